"""The built-in challenges, one after another."""

from dataclasses import replace
from functools import partial

import streamlit as st

from explorer.lessons import challenges, reader
from explorer.lessons.challenges import Attempt
from explorer.scenario.source_kinds.sandbox import sandbox_of
from explorer.ui.kit import state, text, widgets
from explorer.ui.sections import challenge
from explorer.ui.shell import editing


def begin(number: int) -> None:
    step = reader.sandbox_challenges().steps[number - 1]
    editing.edit(challenges.start(step), challenge=number, moves_made=0)


def current() -> Attempt | None:
    number, steps = state.display().challenge, reader.sandbox_challenges().steps
    if number is None or number > len(steps):
        return None
    session, first = state.session(), challenges.start(step := steps[number - 1])
    now, then = (sandbox_of(each) for each in (session.scenario, first))
    # A link may name a challenge and leave its trees out.
    if now != then and (not session.display.moves_made or {*now.names} != {*then.names}):
        session.move_to(first, replace(session.display, moves_made=0))
    return challenges.attempt(step, session.scenario)


def start_button() -> None:
    count = len(reader.sandbox_challenges().steps)
    widgets.button(f"Try {count} challenges", partial(begin, 1), type="primary", width="stretch")


def show(attempt: Attempt) -> None:
    display, count = state.display(), len(reader.sandbox_challenges().steps)
    number = display.challenge or 1
    with st.container(key="challenge"):
        text.caption(f"Challenge {number} of {count}: {attempt.step.title}")
        challenge.show(attempt, display.moves_made)
        with st.container(horizontal=True, vertical_alignment="center"):
            challenge.hint(attempt)
            if number < count:
                label, kind = (
                    ("Next challenge", "primary")
                    if attempt.is_solved and not state.is_asking()
                    else ("Skip", "tertiary")
                )
                widgets.button(label, partial(begin, number + 1), type=kind, key="next-challenge")
            widgets.button("Free play", {"challenge": None, "moves_made": 0}, type="tertiary")
