"""Symbols, where the paper's results live, and how the app differs from its text."""

import streamlit as st

from explorer.ui.kit import widgets
from explorer.views import notation

st.title("What do the words and symbols mean?")
notation.citation()
tabs = {"symbols": "Words and symbols", "results": "The results of Ralph (2019)"}
if widgets.segments("Section", "notation_tab", tabs) == "symbols":
    notation.symbols()
    notation.words()
else:
    notation.where_results_live()
    notation.differences()
