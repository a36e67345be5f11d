"""A lesson's step that is answered by editing trees. Its `answer` is the list of moves."""

import streamlit as st

from explorer.lessons.model import Lesson
from explorer.ui.kit import state, text
from explorer.ui.sections import challenge
from explorer.ui.sections.board import SHARE, Board
from explorer.views.lessons import progress, steps


def _keep(board: Board) -> None:
    """It counts as right if it is first solved within its number of moves."""
    if board.attempt.is_solved:
        progress.count(is_right=board.is_within_moves)
    state.change(answer=board.written or None)


def show(lesson: Lesson, number: int) -> None:
    board = Board.read(lesson.steps[number - 1], state.display().answer or "", _keep)
    words, picture = st.columns([1 - SHARE, SHARE], gap="medium")
    with words:
        text.heading(f"Step {number} of {len(lesson.steps)}: {board.step.title}")
        challenge.show(board.attempt, len(board.moves))
        board.total()
        with st.container(horizontal=True, vertical_alignment="center"):
            board.undo_button()
            challenge.hint(board.attempt)
        steps.navigation(lesson, number, board.attempt.is_solved)
    with picture:
        board.picture()
