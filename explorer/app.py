"""The script that Streamlit runs: the navigation, and the frame around every page."""

import streamlit as st

from explorer.locations import ASSETS, PAGES
from explorer.ui import frame
from explorer.ui.routes import ROUTES

st.set_page_config(page_icon=str(ASSETS / "logo.svg"), layout="wide", initial_sidebar_state=290)
pages = [st.Page(PAGES / f"{route}.py", title=title) for route, title in ROUTES.items()]
page = st.navigation(pages, expanded=True)
st.set_page_config(page_title=f"{page.title} · ARG Explorer")
frame.show(page.title, page.run)
