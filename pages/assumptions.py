"""The paper's assumptions, dropped one at a time."""

import streamlit as st

from explorer.ui.kit import state, text, widgets
from explorer.ui.sections import caveats
from explorer.ui.shell import failures, sharing, sidebar
from explorer.views.assumptions import hits, python, rates, selection
from explorer.views.coalescence import two_pairs

st.title("When does the theory stop holding?")
pair = sidebar.WITHOUT_GROUPS | {"X", "Y"}
acting = {"finite": sidebar.EVERYTHING, "selection": {"seed", "rate"}, "selected": set()}
tab = state.display().assumptions_tab
sidebar.show(two_pairs.WINDOWS if tab == "uneven" else None, acting.get(tab, pair))
study = state.study()
text.say(
    "It survives uneven mutation and linked selection. It fails where one site is hit twice, and "
    "for mutations that are themselves selected."
)

tabs = {
    "finite": "Finite sites",
    "counts": "Counting repeated hits",
    "uneven": "Uneven mutation",
    "selection": "Linked selection",
    "selected": "A selected site",
}
with failures.explained():
    match widgets.segments("Assumption", "assumptions_tab", tabs):
        case "finite":
            hits.finite(study)
        case "counts":
            hits.counts(study)
        case "uneven":
            rates.uneven(study)
            rates.false_covariance(two_pairs.choose_pairs(study))
        case "selection":
            selection.sweep(study)
        case "selected":
            selection.selected_site()

if tab != "selected":
    caveats.show(study)
    sharing.python_for_this_view(lambda: python.script(study))
