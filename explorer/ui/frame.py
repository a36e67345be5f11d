"""What surrounds every page: the style, notices, the address bar, and sharing."""

import contextlib
from collections.abc import Iterator
from urllib.parse import urlencode

import streamlit as st

from explorer.errors import ExplorerError
from explorer.scenario import links
from explorer.scenario.uploads import MissingFile
from explorer.ui import opening, sharing, state, text, widgets
from explorer.ui.chart import mount, web_asset


@contextlib.contextmanager
def around_page(page: str) -> Iterator[None]:
    session = state.session()
    session.page, session.runs, session.controls = page, session.runs + 1, None
    sheets = ["style.css", *["presenter.css"] * session.view.presenter]
    st.html(f"<style>{''.join(map(web_asset, sheets))}</style>")
    address, notices = st.container(key="address"), st.container(key="notices")
    try:
        yield
    except MissingFile as error:
        text.caution(str(error))
        opening.uploader(error.kind, place="asked")
        widgets.button("Go on without it", opening.forget(error.kind))
    except ExplorerError as error:
        text.problem(str(error))
    with notices:
        for notice in session.notices:
            text.problem(notice)
    if session.controls:
        with st.sidebar:
            session.controls()
    sharing.sidebar_section()
    with address:
        _keep_address_bar()


def _keep_address_bar() -> None:
    session = state.session()
    parameters = links.to_parameters(session.scenario, session.view)
    if session.fingerprint:
        parameters["arg"] = session.fingerprint

    def on_width() -> None:
        session.narrow = st.session_state["page"].get("narrow") == "yes"

    # Streamlit clears the address on a change of page; the run count has it written again.
    data = {
        "query": urlencode(parameters, safe=":,"),
        "narrow": session.narrow,
        "run": session.runs,
    }
    mount("page", "page", data, on_narrow_change=on_width)
