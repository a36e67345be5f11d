"""What surrounds every page: the style, notices, the address bar, and sharing."""

from collections.abc import Callable, Mapping
from copy import copy
from functools import cache
from urllib.parse import urlencode

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from explorer.locations import PAGES
from explorer.scenario import links
from explorer.ui.kit import state, text
from explorer.ui.kit.chart import mount
from explorer.ui.sections import motion
from explorer.ui.server import endpoints
from explorer.ui.server.browser_files import style
from explorer.ui.shell import failures, sharing, sidebar, uploading
from explorer.ui.shell.menu import ONWARD, ROUTES
from explorer.ui.work import memory
from explorer.ui.work.waiting import Waiting


@cache
def _found_pages() -> dict[str, StreamlitPage]:
    return {route: st.Page(PAGES / f"{route}.py", title=title) for route, title in ROUTES.items()}


def all_pages() -> dict[str, StreamlitPage]:
    """Their files are looked for once. Each run gets copies, since Streamlit marks its choice."""
    return {route: copy(page) for route, page in _found_pages().items()}


def show(pages: Mapping[str, StreamlitPage], route: str, page: Callable[[], None]) -> None:
    session = state.session()
    address, notices = st.container(key="address"), st.container(key="notices")
    run = session.run = state.Run(route, session.run.number + 1, Waiting(session.patience, notices))
    with endpoints.page_running(), run.waiting.in_charge():
        run.waiting.await_turn()
        with notices, failures.explained():
            uploading.take_arrivals()
        session.patience.large_file = session.scenario.source == "file" or bool(session.stalled)
        st.html(style("style.css", "pictures.css", *["presenter.css"] * session.view.presenter))
        with failures.explained(whole_page=True):
            page()
        failures.note_what_worked()
        onward, reason = ONWARD[route]
        st.page_link(
            pages[onward],
            label=f"Next, **{ROUTES[onward]}**: {reason}",
            icon=":material/arrow_forward:",
        )
        with notices:
            for notice in session.notices:
                text.problem(notice)
        with st.sidebar:
            if run.controls:
                run.controls()
            elif run.mistakes:
                sidebar.controls()
            with failures.explained():
                sharing.sidebar_section()
    with address, failures.explained():
        _keep_address_bar()
    if session.patience.large_file:
        memory.give_back()


def _keep_address_bar() -> None:
    session = state.session()
    parameters = links.to_parameters(session.scenario, session.view)
    if session.fingerprint:
        parameters["arg"] = session.fingerprint

    def on_width(narrow: str) -> None:
        session.narrow = narrow == "yes"

    # Streamlit clears the address on a change of page; the run count has it written again.
    data = {
        "query": urlencode(parameters, safe=":,"),
        "narrow": session.narrow,
        "ticket": session.ticket,
        "run": session.run.number,
    }
    mount("page", "page", data, narrow=on_width, moved=motion.moved)
