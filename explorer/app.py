"""The script that Streamlit runs: the navigation, and the frame around every page."""

import streamlit as st

from explorer.ui import frame
from explorer.ui.routes import SECTIONS
from explorer.ui.scripts import logo

pages = frame.pages()
menu = {name: [pages[route] for route in routes] for name, routes in SECTIONS.items()}
page = st.navigation(menu, position="top")
st.set_page_config(f"{page.title} · ARG Explorer", logo(), "wide", initial_sidebar_state=290)
frame.show(pages, page.url_path or next(iter(pages)), page.run)
