"""The script that Streamlit runs for every click: the menu, and then the chosen page."""

import streamlit as st

from explorer.ui.server.browser_files import logo
from explorer.ui.shell import page
from explorer.ui.shell.menu import SECTIONS

pages = page.all_pages()
menu = {name: [pages[route] for route in routes] for name, routes in SECTIONS.items()}
chosen = st.navigation(menu, position="top")
st.set_page_config(f"{chosen.title} · ARG Explorer", logo(), "wide", initial_sidebar_state=290)
page.show(pages, chosen.url_path or next(iter(pages)), chosen.run)
