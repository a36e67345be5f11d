"""Theorem 1 along a chromosome."""

import streamlit as st

from explorer import f4
from explorer.ui import (
    ancestry,
    caveats,
    chromosome,
    mistakes,
    results,
    sharing,
    sidebar,
    text,
    widgets,
)
from explorer.views import f4 as view

st.title("Which branches make f₄(X,Y;U,V)?")
study = sidebar.study(chromosome.PER_TREE)
stat = f4(*study.groups.values())

text.say(view.headline(study, stat))
chromosome.group_key(study, "f₄")
chromosome.show(study, stat.chi, "f₄")

caveats.show(study)
results.side_by_side(study, stat, "f₄")
view.variance_bound(study, stat)

tabs = {
    "ancestor": "By ancestor",
    "time": "By time",
    "quartet": "By quartet",
    "window": "By window",
    "history": "The history",
    "maths": "The maths",
}
with mistakes.explained():
    match widgets.segments("Take the total apart", "f4_tab", tabs):
        case "ancestor":
            ancestry.by_ancestor(study, stat.chi, "f₄")
        case "time":
            ancestry.by_time(study, stat.chi, "f₄")
        case "quartet":
            view.by_quartet(study, stat)
        case "window":
            view.by_window(study, stat)
        case "history":
            view.the_history(study)
        case "maths":
            view.the_maths()

sharing.python_for_this_view(lambda: view.script(study, stat))
