"""A lesson's step that is answered by editing trees. Its `answer` is the list of moves."""

from functools import partial

import streamlit as st

from explorer.errors import ExplorerError
from explorer.lessons import challenges
from explorer.lessons.model import Lesson, Step
from explorer.sources.edits import Move
from explorer.ui.kit import state, text, widgets
from explorer.ui.sections import challenge, editor
from explorer.views.lessons import steps

_MOST_MOVES, _SHARE = 60, 0.68


def _moves(step: Step) -> list[str]:
    """None, if a link's are not moves of this step."""
    moves = (state.display().answer or "").split()[:_MOST_MOVES]
    try:
        challenges.after(step, moves)
    except ExplorerError:
        return []
    return moves


def _set(step: Step, moves: list[str]) -> None:
    """It counts as right if it is first solved within its number of moves."""
    if len(moves) > _MOST_MOVES:
        raise ExplorerError(f"That is {_MOST_MOVES} moves. Undo some, or start again.")
    assert step.challenge
    if challenges.attempt(step, challenges.after(step, moves)).is_solved:
        steps.count(is_right=len(moves) <= step.challenge.moves)
    state.change(answer=" ".join(moves) or None)


def show(lesson: Lesson, number: int) -> None:
    step = lesson.steps[number - 1]
    moves = _moves(step)
    scenario = challenges.after(step, moves)
    attempt, scene = challenges.attempt(step, scenario), editor.scene_of(scenario, step.function)
    name, undo = challenge.statistic_name(attempt), partial(_set, step, moves[:-1])

    def make(move: Move) -> None:
        _set(step, [*moves, str(move)])

    words, picture = st.columns([1 - _SHARE, _SHARE], gap="medium")
    with words:
        text.heading(f"Step {number} of {len(lesson.steps)}: {step.title}")
        challenge.show(attempt, len(moves))
        editor.expected(scene, name)
        with st.container(horizontal=True, vertical_alignment="center"):
            widgets.button("Undo", undo, disabled=not moves)
            challenge.hint(attempt)
        steps.navigation(lesson, number, attempt.is_solved)
    with picture:
        editor.show(scene, name, make, undo, share=_SHARE)
