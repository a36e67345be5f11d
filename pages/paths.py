"""Definition 1, Figure 2, and Examples 1 and 2."""

import streamlit as st

from explorer.ui import caveats, chromosome, sharing, sidebar, text, widgets
from explorer.ui.views import paths as view

st.title("Which ancestors lie between two samples?")
study = sidebar.study(chromosome.PER_TREE)
ends = view.Ends.chosen(study)

text.say(
    "A mutation makes x and y differ only if it falls on the path between them. Between groups, "
    "each branch gets the share of pairs whose path uses it."
)
view.figure2(ends)
ends.check()
caveats.show(study)

tabs = {
    "integral": "π and divergence",
    "ancestor": "By ancestor",
    "pair": "One pair",
    "f4": "From paths to f₄",
    "unseen": "What cannot be observed",
}
with text.mistakes_explained():
    match widgets.segments("What paths are for", "paths_tab", tabs):
        case "integral":
            view.integral(ends)
        case "ancestor":
            view.by_ancestor(ends)
        case "pair":
            view.one_pair(ends)
        case "f4":
            view.towards_f4(study)
        case "unseen":
            view.unseen(ends)

sharing.python_for_this_view(lambda: view.script(ends))
