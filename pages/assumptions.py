"""The paper's assumptions, dropped one at a time."""

import streamlit as st

from explorer.ui import sharing, sidebar, text, widgets
from explorer.ui.views import assumptions as view

st.title("When does the theory stop holding?")
study = sidebar.study()
text.say("It survives uneven mutation and linked selection. It fails where one site is hit twice.")

tabs = {
    "finite": "Finite sites",
    "counts": "Counting repeated hits",
    "uneven": "Uneven mutation",
    "selection": "Linked selection",
}
with text.mistakes_explained():
    match widgets.segments("Assumption", "assumptions_tab", tabs):
        case "finite":
            view.finite(study)
        case "counts":
            view.counts(study)
        case "uneven":
            view.uneven(study)
        case "selection":
            view.sweep(study)

sharing.python_for_this_view(lambda: view.script(study))
