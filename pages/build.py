"""Definition 2, and Lemmas 3 and 4: a statistic from any test function."""

import streamlit as st

from explorer import additive
from explorer.ui.kit import state, text, widgets
from explorer.ui.sections import breakdowns, caveats, chromosome, results
from explorer.ui.shell import failures, sharing, sidebar
from explorer.views import build

st.title("What would your own statistic measure?")
sidebar.show(chromosome.PER_TREE)
study = state.study()
text.say(
    "Combine F(X), the share of X that inherits from an ancestor, path(X,Y), interval(0, 5000), "
    "epoch(0, 3000) and lived_in(Neanderthal) with + − * and ^."
)

if expression := build.editor(study):
    chi, name = expression.chi, "the statistic"
    build.observable(study, expression)
    chromosome.first_look(study, chi, name)
    chromosome.group_key(study, name, *filter(None, [build.meaning()]))
    chromosome.show(study, chi, name, height=240)
    build.counterexample(study, chi)
    caveats.show(study, chi)
    results.side_by_side(study, additive(chi), "value")

    tabs = {
        "ancestor": "By ancestor",
        "time": "By time",
        "moments": "Products of sums",
    }
    with failures.explained():
        match widgets.segments("Go further", "build_tab", tabs):
            case "ancestor":
                breakdowns.by_ancestor(study, chi, name)
            case "time":
                breakdowns.by_time(study, chi, name)
            case "moments":
                build.products(study)

    sharing.python_for_this_view(lambda: build.script(study))
