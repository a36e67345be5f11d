"""A lesson's step that is answered by editing trees. Its `answer` is the list of moves."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import streamlit as st

from explorer.cache import cached_property
from explorer.errors import ExplorerError
from explorer.lessons import challenges
from explorer.lessons.model import Lesson, Step
from explorer.scenario.settings import Scenario
from explorer.scenes.edited_trees import EditedTrees
from explorer.ui.kit import state, text, widgets
from explorer.ui.sections import challenge, editor, tree_editor
from explorer.views.lessons import progress, steps

_MOST_MOVES, SHARE = 60, 0.68


@dataclass(frozen=True)
class Board:
    """A challenge after some moves. `on_change` gets the board that the user's next edit gives."""

    step: Step
    moves: tuple[str, ...]
    on_change: Callable[["Board"], None]

    @classmethod
    def read(cls, step: Step, written: str, on_change: Callable[["Board"], None]) -> "Board":
        """With no moves, if a link's are not moves of this step."""
        moves = tuple(written.split()[:_MOST_MOVES])
        try:
            challenges.after(step, moves)
        except ExplorerError:
            moves = ()
        return cls(step, moves, on_change)

    @property
    def written(self) -> str:
        return " ".join(self.moves)

    @cached_property
    def scenario(self) -> Scenario:
        return challenges.after(self.step, self.moves)

    @cached_property
    def attempt(self) -> challenges.Attempt:
        return challenges.attempt(self.step, self.scenario)

    @cached_property
    def scene(self) -> EditedTrees:
        return tree_editor.scene_of(self.scenario, self.step.function)

    @property
    def is_within_moves(self) -> bool:
        return bool(self.step.challenge and len(self.moves) <= self.step.challenge.moves)

    def _make(self, move: str) -> None:
        if len(self.moves) >= _MOST_MOVES:
            raise ExplorerError(f"That is {_MOST_MOVES} moves. Undo some, or start again.")
        self.on_change(replace(self, moves=(*self.moves, move)))

    def _undo(self) -> None:
        self.on_change(replace(self, moves=self.moves[:-1]))

    def total(self) -> None:
        tree_editor.expected(self.scene, challenge.statistic_name(self.attempt))

    def undo_button(self) -> None:
        widgets.button("Undo", self._undo, disabled=not self.moves)

    def trees(self) -> None:
        name = challenge.statistic_name(self.attempt)
        tree_editor.show(self.scene, name, editor.Actions(self._make, self._undo), SHARE)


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
        board.trees()
