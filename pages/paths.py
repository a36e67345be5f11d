"""Definition 1, Figure 2, and Examples 1 and 2."""

import streamlit as st

from explorer.ui.kit import state, text, widgets
from explorer.ui.sections import asking, caveats, chromosome
from explorer.ui.shell import failures, sharing, sidebar
from explorer.views.paths import example1, picture, python, steps, sums

st.title("Which ancestors lie between two samples?")
tab = state.display().paths_tab
sidebar.show(
    chromosome.PER_TREE if tab == "integral" else None,
    sidebar.EVERYTHING if tab == "f4" else sidebar.WITHOUT_GROUPS,
)
study = state.study()
ends = picture.Ends.chosen(study)

tabs = {
    "integral": "π and divergence",
    "f4": "From paths to f₄",
    "unseen": "What cannot be observed",
}

if asking.enable():
    asking.question(
        "On which branches would a mutation make p and q differ? And which branch would make the "
        "most pairs from P and Q differ?"
    )
    picture.figure2(ends)
else:
    text.say(
        "A mutation makes p and q differ only if it falls on the path between them. Between "
        "groups, each branch gets the share of pairs whose path uses it."
    )
    picture.figure2(ends)
    ends.check()
    caveats.show(study)
    with failures.explained():
        match widgets.segments("What paths are for", "paths_tab", tabs):
            case "integral":
                sums.integral(ends)
            case "f4":
                steps.towards_f4(study)
            case "unseen":
                example1.unseen(ends)
    sharing.python_for_this_view(lambda: python.script(ends))
