"""The script that Streamlit runs: the navigation, and the frame around every page."""

import streamlit as st

from explorer.locations import ASSETS, PAGES
from explorer.ui import frame
from explorer.ui.routes import ROUTES, SECTIONS

st.set_page_config(page_icon=str(ASSETS / "logo.svg"), layout="wide", initial_sidebar_state=290)
pages = {route: st.Page(PAGES / f"{route}.py", title=title) for route, title in ROUTES.items()}
menu = {name: [pages[route] for route in routes] for name, routes in SECTIONS.items()}
page = st.navigation(menu, position="top")
st.set_page_config(page_title=f"{page.title} · ARG Explorer")
frame.show(pages, page.url_path or next(iter(pages)), page.run)
