"""A challenge's drawing after some moves. The moves are all that a link or a phone has to keep."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from explorer.cache import cached_property
from explorer.errors import ExplorerError
from explorer.lessons import challenges
from explorer.lessons.model import Step
from explorer.ui.kit import widgets
from explorer.ui.sections import challenge, editor, history_editor, tree_editor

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
    def drawing(self) -> Any:
        return challenges.after(self.step, self.moves)

    @cached_property
    def attempt(self) -> challenges.Attempt:
        return challenges.attempt(self.step, self.drawing)

    @property
    def is_within_moves(self) -> bool:
        return bool(self.step.challenge and len(self.moves) <= self.step.challenge.moves)

    def _make(self, move: str) -> None:
        if len(self.moves) >= _MOST_MOVES:
            raise ExplorerError(f"That is {_MOST_MOVES} moves. Undo some, or start again.")
        challenges.after(self.step, (*self.moves, move))  # which refuses one that cannot be made
        self.on_change(replace(self, moves=(*self.moves, move)))

    def _undo(self) -> None:
        self.on_change(replace(self, moves=self.moves[:-1]))

    def undo_button(self) -> None:
        widgets.button("Undo", self._undo, disabled=not self.moves)

    @cached_property
    def _editor(self) -> tuple[Any, Any]:
        """The section that shows this kind of drawing, and the scene that it takes."""
        assert self.step.challenge
        if self.step.challenge.drawing == "drawn":
            return history_editor, challenges.scene_of(self.drawing, self.step.function)
        return tree_editor, tree_editor.scene_of(self.drawing, self.step.function)

    def total(self) -> None:
        section, scene = self._editor
        section.expected(scene, challenge.statistic_name(self.attempt))

    def picture(self, share: float = SHARE) -> None:
        (section, scene), actions = self._editor, editor.Actions(self._make, self._undo)
        section.show(scene, challenge.statistic_name(self.attempt), actions, share)
        if section is not tree_editor:
            section.add_arrow_button(scene)
