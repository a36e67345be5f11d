"""Theorem 1 along a chromosome."""

import streamlit as st

from explorer import f4
from explorer.ui.kit import state, text, widgets
from explorer.ui.sections import breakdowns, caveats, chromosome, results
from explorer.ui.shell import failures, sharing, sidebar
from explorer.views.f4 import chance, cutoff, headline, parts, python, ratios

st.title("Which branches make f₄(X,Y;U,V)?")
sidebar.show(chromosome.PER_TREE)
study = state.study()
stat = cutoff.limited(study, f4(*study.groups.values()).chi)

chromosome.first_look(study, stat.chi, "f₄")
text.say(headline.headline(study, stat))
headline.key(study)
chromosome.show(study, stat.chi, "f₄", populations_first=True, cutoff=state.display().cutoff)
headline.sliders(study)

caveats.show(study)
results.side_by_side(study, stat, "f₄", beside=lambda: chance.history_mean(study, stat))
parts.variance_bound(study, stat)
with failures.explained():
    chance.show(study)

tabs = {
    "ancestor": "By ancestor",
    "time": "By time",
    "population": "By population",
    "quartet": "By quartet",
    "window": "By window",
    "ratios": "D and the f₄-ratio",
    "history": "The history",
    "maths": "The maths",
}
with failures.explained():
    match widgets.segments("Take the total apart", "f4_tab", tabs):
        case "ancestor":
            breakdowns.by_ancestor(study, stat.chi, "f₄")
        case "time":
            cutoff.by_time(study, stat)
        case "population":
            parts.by_population(study, stat)
        case "quartet":
            parts.by_quartet(study, stat)
        case "window":
            parts.by_window(study, stat)
        case "ratios":
            ratios.show(study)
        case "history":
            parts.the_history(study)
        case "maths":
            parts.the_maths()

sharing.python_for_this_view(lambda: python.script(study, stat))
