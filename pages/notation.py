"""Symbols, where the paper's results live, and how the app differs from its text."""

import streamlit as st

from explorer.ui.kit import text, widgets
from explorer.views import notation

st.title("What do the symbols mean?")
text.say("The pictures show each on the first tree of Figure 1; a number is a branch's value.")

tabs = {
    "symbols": "Symbols and terms",
    "results": "The paper's results",
    "differences": "Differences from the paper",
}
match widgets.segments("Section", "notation_tab", tabs):
    case "symbols":
        notation.symbols()
    case "results":
        notation.where_results_live()
    case "differences":
        notation.differences()

notation.citation()
