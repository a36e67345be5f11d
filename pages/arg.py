"""The ARG itself, as one graph."""

import streamlit as st

from explorer.ui.kit import state, text, widgets
from explorer.ui.sections import caveats, choices
from explorer.ui.shell import sharing, sidebar
from explorer.views import arg

st.title(arg.TITLE)
text.say(
    "A recombination pieces a chromosome together from its parent's two. So going back in time "
    "lineages split as well as join, into a graph: the ARG. Each position picks one tree out of it."
)
with st.container(horizontal=True, vertical_alignment="center"):
    tab = widgets.segments(
        "Which ARG", "arg_tab", {"small": "A small ARG", "scenario": "The other pages' ARG"}
    )
    choices.statistic_box()
    key = st.container()
if tab != "small":
    sidebar.show()
chosen = arg.Small.chosen() if tab == "small" else arg.Own.chosen(state.study())
with key:
    chosen.key()
chosen.picture()
chosen.sums()
if tab == "scenario":
    caveats.show(chosen.study, chosen.named.chi)
sharing.python_for_this_view(chosen.script)
