"""Put a figure on the page, and pass its clicks and drags to a callback."""

import json
from collections.abc import Callable
from functools import cache
from typing import Any

import streamlit as st

from explorer.figures import palette
from explorer.figures.marks import Figure
from explorer.locations import ASSETS
from explorer.ui import launch, state, widgets

Event = list[Any]  # a kind, such as "node" or "region", and its numbers


@cache
def web_asset(name: str) -> str:
    return (ASSETS / "web" / name).read_text(encoding="utf-8")


def mount(script: str, key: str, data: dict[str, Any], **callbacks: Any) -> None:
    component = st.components.v2.component(
        script, js=web_asset(f"{script}.js"), isolate_styles=False
    )
    # As bytes: Streamlit would search a dict for data frames, and import pandas to do so.
    component(key=key, data=json.dumps(data).encode(), **callbacks)


def chart(
    name: str,
    figure: Figure,
    alt: str,
    on_event: Callable[[Event], None] | None = None,
    *,
    track: bool = False,
) -> None:
    """`name` is also the file name of the figure's downloads; `alt` is its text alternative."""
    key = f"chart-{name}"

    def report() -> None:
        if on_event and (event := st.session_state[key].get("event")):
            on_event(event)

    data = {
        "figure": json.dumps(figure, allow_nan=False, separators=(",", ":"), ensure_ascii=False),
        "height": figure["layout"]["height"],
        "name": name,
        "alt": alt,
        "interactive": on_event is not None,
        "track": track,
        "presenter": state.view().presenter,
        "dark": palette.DARK,
        "plotly": launch.plotly_route(),
    }
    mount("chart", key, data, on_event_change=widgets.action(report))
