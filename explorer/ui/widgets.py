"""Widgets that show a setting and change it. The session's state leads; a widget only follows."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import streamlit as st

from explorer.errors import ExplorerError
from explorer.scenario.codecs import Codec
from explorer.scenario.settings import CODECS
from explorer.ui import state

Setter = Callable[[Any], None]


def bound(name: str, value: Any, setter: Setter | None = None) -> dict[str, Any]:
    """Keywords that make a widget show `value`, and hand a new one to `setter` or the setting."""
    key = f"set-{name}"
    # On another page the key keeps its value, but the browser makes a new widget that lacks it.
    session = state.session()
    is_new = key not in st.session_state or session.widget_pages.get(key) != session.page
    if is_new or st.session_state[key] != value:
        st.session_state[key], session.widget_pages[key] = value, session.page

    def on_change() -> None:
        new = st.session_state[key]
        setter(new) if setter else state.change(**{name: new})

    return {"key": key, "on_change": on_change}


def typed_value(
    label: str, name: str, value: Any, codec: Codec, setter: Setter, **options: Any
) -> None:
    def read(typed: str) -> None:
        try:
            setter(codec.read(typed))
        except ExplorerError as error:
            kept = f"It stays {shown}." if shown else "It stays as it was."
            state.refuse(f"{label}: {error} {kept}")

    shown = codec.write(value)
    st.text_input(label, autocomplete="off", **bound(name, shown, read), **options)


def typed(label: str, name: str, **options: Any) -> None:
    """A text box, so that 1e-8 and 20 kb can be typed as people write them."""
    typed_value(
        label, name, state.get(name), CODECS[name], lambda v: state.change(**{name: v}), **options
    )


def select(label: str, name: str, choices: Mapping[Any, str], **options: Any) -> None:
    value = state.get(name)
    choices = choices if value in choices else {**choices, value: f"{value:,}"}
    st.selectbox(
        label, list(choices), format_func=choices.__getitem__, **bound(name, value), **options
    )


def segments(label: str, name: str, choices: Mapping[Any, str], *, labelled: bool = False) -> Any:
    """Tabs, in effect: only the chosen part of the page is worked out."""
    value = state.get(name)
    choices = choices if value in choices else {**choices, value: f"{value:,}"}
    st.segmented_control(
        label,
        list(choices),
        format_func=choices.__getitem__,
        required=True,
        label_visibility="visible" if labelled else "collapsed",
        wrap=True,
        **bound(name, value),
    )
    return value


def slider(label: str, name: str, least: float, most: float, step: float, **options: Any) -> None:
    st.slider(label, least, most, step=step, **bound(name, state.get(name)), **options)


def button(label: str, changes: Mapping[str, Any], **options: Any) -> None:
    st.button(label, on_click=lambda: state.change(**changes), **options)


def sample_pickers(
    name: str, chosen: Sequence[int], choices: Mapping[str, Mapping[int, str]]
) -> None:
    """One box for each place in a tuple of samples; `choices` has their labels and samples."""
    with st.container(horizontal=True):
        for place, (label, samples) in enumerate(choices.items()):

            def put(sample: int, place: int = place) -> None:
                state.change(**{name: (*chosen[:place], sample, *chosen[place + 1 :])})

            binding = bound(f"{name}-{place}", chosen[place], put)
            st.selectbox(label, list(samples), format_func=samples.__getitem__, **binding)


def folded(label: str, name: str, *, expanded: bool = False) -> Any:
    """An expander whose contents need be made only while its `open` is true."""
    return st.expander(label, expanded, key=name, on_change="rerun")


def upload(label: str, name: str, read: Callable[[bytes, str], None], **options: Any) -> None:
    """The box empties itself, so that the server does not hold the file twice."""
    key = f"upload-{name}-{st.session_state.get('uploads', 0)}"

    def on_change() -> None:
        st.session_state.uploads = st.session_state.get("uploads", 0) + 1
        if file := st.session_state[key]:
            try:
                read(file.getvalue(), file.name)
            except ExplorerError as error:
                state.refuse(f"{error} Nothing was changed.")

    st.file_uploader(label, key=key, on_change=on_change, **options)
