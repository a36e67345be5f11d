"""Definition 2: can M(χ) be worked out from genotypes alone?

It can when χ is zero where no sample inherits, and unchanged when carriers and non-carriers swap.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from explorer.genealogy.arrays import Floats, Ints
from explorer.genealogy.checks import Counts, Group
from explorer.long_work import long_work

MOST_PATTERNS = 200_000


class Polynomial(Protocol):
    """A test function, as far as it matters here: a polynomial in the counts."""

    @property
    def groups(self) -> tuple[Group, ...]: ...
    @property
    def cuts(self) -> tuple[float, ...]: ...
    @property
    def magnitude(self) -> float: ...
    def degree(self, sample: int) -> int: ...
    def factors(self) -> Iterator[object]: ...
    def evaluate(self, counts: Counts, position: Floats) -> Floats: ...


@dataclass(frozen=True)
class Counterexample:
    """Two events at one position that look the same in the genotypes, yet count differently.

    The first is a mutation carried by `carriers`. The second is one carried by `others`,
    or no mutation at all where `others` is None.
    """

    position: float
    carriers: Group
    value: float
    others: Group | None
    other_value: float


def _has_few_patterns(chi: Polynomial) -> bool:
    patterns = math.prod(chi.degree(cell[0]) + 1 for cell in _cells(chi.groups))
    return patterns * len(_positions(chi)) * sum(1 for _ in chi.factors()) <= 200_000


@long_work(
    "Checking whether it can be observed", "Use a shorter expression.", unless=_has_few_patterns
)
def counterexample(chi: Polynomial) -> Counterexample | None:
    cells = _cells(chi.groups)
    sizes = np.array([len(cell) for cell in cells], dtype=np.int64)
    patterns = _patterns(chi, cells)

    def values(inheriting: Ints, position: float) -> Floats:
        counts = {
            group: inheriting[:, [cell[0] in group for cell in cells]].sum(axis=1)
            for group in chi.groups
        }
        return chi.evaluate(counts, np.full(len(inheriting), position))

    def carriers(pattern: Ints) -> Group:
        return frozenset(s for cell, k in zip(cells, pattern, strict=True) for s in cell[:k])

    rounding = 1e-13 * chi.magnitude
    for position in _positions(chi):
        direct, swapped = values(patterns, position), values(sizes - patterns, position)
        differ = np.flatnonzero(np.abs(direct - swapped) > rounding)
        if differ.size:
            # A site that varies among the samples makes the clearer example.
            varies = patterns[differ].any(axis=1) & (patterns[differ] < sizes).any(axis=1)
            row = differ[np.argmax(varies)]
            some = carriers(patterns[row])
            return Counterexample(position, some, direct[row], carriers(sizes) - some, swapped[row])
        if abs(direct[0]) > rounding:
            return Counterexample(position, frozenset(), direct[0], None, 0.0)
    return None


def is_bounded(chi: Polynomial) -> bool:
    """Whether χ is zero where no sample inherits and where all do, so that μ(χ) is finite."""
    counts = {group: np.array([0, len(group)]) for group in chi.groups}
    return not any(chi.evaluate(counts, np.full(2, position)).any() for position in _positions(chi))


def _positions(chi: Polynomial) -> list[float]:
    """One in each stretch on which χ does not depend on position."""
    return [0.0, *(cut for cut in chi.cuts if 0 < cut < math.inf)]


def _cells(groups: tuple[Group, ...]) -> list[list[int]]:
    """Samples that are in exactly the same groups: χ sees only how many of them inherit."""
    cells = defaultdict(list)
    for sample in sorted(frozenset().union(*groups)):
        cells[tuple(sample in group for group in groups)].append(sample)
    return list(cells.values())


def _patterns(chi: Polynomial, cells: list[list[int]]) -> Ints:
    """Counts to try, one column a cell. The first row is all zero."""
    # A polynomial of degree d that is zero at d + 1 counts is zero at every count.
    steps = [min(len(cell), chi.degree(cell[0])) for cell in cells]
    total = math.prod(step + 1 for step in steps)
    if total <= MOST_PATTERNS:
        grid = np.indices([step + 1 for step in steps]).reshape(len(cells), total).T
    else:
        rng = np.random.default_rng(0)
        rows = 10 * MOST_PATTERNS // len(cells)
        grid = rng.binomial(steps, rng.beta(0.5, 0.5, (rows, 1)))
        grid[0] = 0
    return (grid * [len(cell) for cell in cells] // np.array(steps)).astype(np.int64)
