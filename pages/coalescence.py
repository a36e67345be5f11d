"""Theorems 2 and 3: the covariance of coalescence times, and of heterozygosities."""

import streamlit as st

from explorer.ui import caveats, sharing, sidebar, text, widgets
from explorer.ui.views import coalescence as view

st.title("Do two pairs' coalescence times rise and fall together?")
study = sidebar.study(view.WINDOWS)
text.say(
    "Mutations measure each pair's path, window by window. But one on both paths makes the pairs "
    "look alike by itself; the statistic C takes that out."
)
pairs = view.choose_pairs(study)
view.paths_on_trees(pairs)

tabs = {
    "bias": "C and the naive covariance",
    "windows": "Window by window",
    "sweep": "Window size",
    "heterozygosity": "Heterozygosities",
    "rates": "Uneven mutation",
}
with text.mistakes_explained():
    match widgets.segments("What to look at", "coalescence_tab", tabs):
        case "bias":
            view.bias(pairs)
        case "windows":
            view.windows(pairs)
        case "sweep":
            view.sweep(pairs)
        case "heterozygosity":
            view.heterozygosity(pairs)
        case "rates":
            view.uneven_rates(pairs)

caveats.show(study)
sharing.python_for_this_view(lambda: view.script(pairs))
