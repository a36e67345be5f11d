"""The parts of a sheet that can be dragged. `assets/web/editor.js` does the dragging.

A mark whose `click` is `hold(name)` picks up the handle of that name. One whose `click` is
`make(move)` makes that move at once. A move's name means something only to the page.
"""

from dataclasses import dataclass, field
from typing import Literal

from explorer.figures.labels import Point


@dataclass
class Handle:
    """A free one draws a line to the hand, and shows its move's picture only when it is let go."""

    motion: Literal["vertical", "horizontal", "free"]
    at: Point
    sideways: str | None = None  # the handle that takes over if this is dragged sideways
    moves: list[dict[str, object]] = field(default_factory=list)

    def add(self, move: str, at: Point) -> None:
        """A place where it can be put down. Add them from the bottom, or from the left."""
        self.moves.append({"move": move, "at": (round(at[0], 4), round(at[1], 1))})


def hold(handle: str) -> list[str]:
    return ["hold", handle]


def make(move: str) -> list[str]:
    return ["move", move]
