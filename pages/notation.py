"""Symbols, where the paper's results live, and how the app differs from its text."""

import streamlit as st

from explorer.ui.kit import widgets
from explorer.views import notation

st.title("What do the symbols mean?")

tabs = {
    "symbols": "Symbols",
    "terms": "Terms",
    "results": "The paper's results",
    "differences": "Differences from the paper",
}
match widgets.segments("Section", "notation_tab", tabs):
    case "symbols":
        notation.symbols()
    case "terms":
        notation.terms()
    case "results":
        notation.where_results_live()
    case "differences":
        notation.differences()

notation.citation()
