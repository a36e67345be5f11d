"""The ARG itself, as one graph."""

import streamlit as st

from explorer.ui.kit import state, text
from explorer.ui.sections import caveats
from explorer.ui.shell import sharing, sidebar
from explorer.views import arg

st.title(arg.TITLE)
text.say(
    "Recombination mixes a parent's two chromosomes, so each piece has its own tree. Together "
    "they are the ancestral recombination graph (ARG)."
)
with st.container(horizontal=True, vertical_alignment="center"):
    tab = arg.which_arg()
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
