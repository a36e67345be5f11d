"""Three sources of noise, and which of them each question is about."""

import streamlit as st

from explorer.ui import caveats, choices, sharing, sidebar, text, widgets
from explorer.ui.views import randomness as view

st.title("What is random: the mutations, or the ARG too?")
study = sidebar.study()
text.say(
    "Mutations measure this one ARG. Run history again and the ARG itself differs, so an f₄ that "
    "is clearly not zero need not mean gene flow."
)

tabs = {
    "sources": "Sources of noise",
    "theta": "π and θ",
    "jackknife": "Standard errors",
    "histories": "Two histories",
}
with st.container(horizontal=True):
    tab = widgets.segments("Question", "randomness_tab", tabs)
    chooser = st.container(width="content")

with text.mistakes_explained():
    match tab:
        case "sources":
            with chooser:
                named = choices.statistic(study)
            view.three_sources(study, named)
            caveats.show(study, named.chi)
        case "theta":
            view.pi_and_theta(study)
        case "jackknife":
            view.jackknife(study)
        case "histories":
            view.two_histories(study)

view.controls()
sharing.python_for_this_view(lambda: view.script(study))
