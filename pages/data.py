"""The user's own tree sequence, history, groups and rate map."""

import streamlit as st

from explorer.ui import sharing, sidebar, text, widgets
from explorer.ui.views import data as view

st.title("Which ancestors make the statistics of your data?")
text.say("What you open here serves every page, and only this browser tab can see it.")

tabs = {
    "trees": "Tree sequence",
    "demes": "Demes history",
    "groups": "Group table",
    "rates": "Rate map",
}
tab = widgets.segments("Kind of file", "data_tab", tabs)
view.upload(tab)
view.use_or_drop(tab)

view.settings_of_the_file(tab)

study = sidebar.study(view.BLOCKS)
match tab:
    case "trees":
        view.summary(study)
        sharing.python_for_this_view(lambda: view.script(study))
    case "demes":
        view.history(study)
    case "groups":
        view.groups(study)
