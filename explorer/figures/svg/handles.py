"""The parts of a sheet that can be dragged. `assets/web/editor.js` does the dragging.

A mark whose `click` is `hold(name)` picks up the handle of that name. One whose `click` is
`make(move)` makes that move at once. A move's name means something only to the page.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from explorer.figures import palette
from explorer.figures.labels import Point
from explorer.figures.svg import sheets
from explorer.figures.svg.sheets import Extras, Mark


@dataclass
class Handle:
    motion: Literal["vertical", "horizontal", "free"]
    at: Point
    sideways: str | None = None  # the handle that takes over if this is dragged sideways
    rearranges: bool = False  # if so, a move's picture is shown only once it is made
    moves: list[dict[str, object]] = field(default_factory=list)

    def add(self, move: str, at: Point, fault: str = "") -> None:
        """A place where it can be put down. Add them from the bottom, or from the left.

        With a `fault` the place gets no ring, and a hand that goes there is told why.
        """
        place: dict[str, object] = {"move": move, "at": (round(at[0], 4), round(at[1], 1))}
        self.moves.append(place | {"fault": fault} if fault else place)


def hold(handle: str) -> list[str]:
    return ["hold", handle]


def make(move: str) -> list[str]:
    return ["move", move]


def of_a_branch(is_adding: bool) -> tuple[str, str]:
    """In a history: the kind of move that dragging a branch makes, and how to say so."""
    if is_adding:
        return "add", "Drag from here to the branch that gets the genes."
    return "graft", "Drag it onto another branch."


def arrow_buttons(
    places: Sequence[Point], share: str, on_share: Extras, reverse: str, remove: str
) -> list[Mark]:
    """An arrow's share, between the signs that reverse it and remove it."""
    left, middle, right = places
    return [
        sheets.words(middle, share, palette.INK, 16),
        sheets.target(middle, "") | on_share,
        sheets.words(left, "⇄", palette.MUTED, 15, light=True),
        sheets.target(left, "Click to reverse this arrow.", make(reverse)),
        sheets.words(right, "✕", palette.MUTED, 13, light=True),
        sheets.target(right, "Click to remove this arrow.", make(remove)),
    ]
