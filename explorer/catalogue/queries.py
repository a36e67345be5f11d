"""A statistic of named groups, with perhaps an open place, such as f4(South, ?; West, Far)."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from explorer import formats
from explorer.calculus import statistics
from explorer.calculus.statistics import Additive, Ratio
from explorer.catalogue.expressions import parse
from explorer.errors import ExplorerError

OPEN = "?"
Groups = Mapping[str, Sequence[int]]


class Kind(NamedTuple):
    symbol: str
    form: str  # with a {} for each place
    letters: str  # of the places
    make: Callable[..., Additive | Ratio]


def _typed(expression: str, X: list[int], Y: list[int], U: list[int], V: list[int]) -> Additive:
    return statistics.additive(parse(expression, {"X": X, "Y": Y, "U": U, "V": V}).chi)


KINDS = {
    "f4": Kind("f₄", "({}, {}; {}, {})", "XYUV", statistics.f4),
    "D": Kind("D", "({}, {}; {}, {})", "XYUV", statistics.D),
    "f3": Kind("f₃", "({}; {}, {})", "XYU", statistics.f3),
    "f2": Kind("f₂", "({}, {})", "XY", statistics.f2),
    "fst": Kind("FST", "({}, {})", "XY", statistics.fst),
    "f4_ratio": Kind("f₄-ratio", "({}; {}, {}, {}, {})", "XABCO", statistics.f4_ratio),
    "yours": Kind("Your function", "({}, {}, {}, {})", "XYUV", _typed),
}


@dataclass(frozen=True)
class Query:
    key: str  # among KINDS
    places: tuple[str, ...]  # a group's name, or OPEN
    expression: str = ""  # for "yours"

    @classmethod
    def read(cls, text: str) -> "Query":
        found = re.fullmatch(r"\s*(\w+)\((.*)\)\s*", text)
        places = tuple(part.strip() for part in re.split("[,;]", found[2])) if found else ()
        if (
            not found
            or found[1] not in KINDS.keys() - {"yours"}
            or len(places) != len(KINDS[found[1]].letters)
        ):
            raise ExplorerError(f"{formats.quoted(text)} should look like f4(South, ?; West, Far).")
        return cls(found[1], places)

    @property
    def kind(self) -> Kind:
        return KINDS[self.key]

    @property
    def make(self) -> Callable[..., Additive | Ratio]:
        return partial(self.kind.make, self.expression) if self.key == "yours" else self.kind.make

    @property
    def open_places(self) -> list[int]:
        return [place for place, name in enumerate(self.places) if name == OPEN]

    def __str__(self) -> str:
        return self.kind.symbol + self.kind.form.format(
            *(formats.shortened(p, 24) for p in self.places)
        )

    def opened(self, places: Sequence[int]) -> "Query":
        return replace(
            self, places=tuple(OPEN if i in places else n for i, n in enumerate(self.places))
        )

    def renamed(self, names: Mapping[str, str]) -> "Query":
        return replace(self, places=tuple(names.get(place, place) for place in self.places))

    def check_names(self, known: Groups) -> None:
        if unknown := [name for name in self.places if name not in known and name != OPEN]:
            raise ExplorerError(f"There is no group named {formats.quoted(unknown[0])}.")

    def groups(self, known: Groups) -> list[list[int]]:
        self.check_names(known)
        if self.open_places:
            raise ExplorerError(f"{self} has an open place, so it has no one value.")
        return [list(known[name]) for name in self.places]

    def statistic(self, known: Groups) -> Additive | Ratio:
        return self.make(*self.groups(known))
