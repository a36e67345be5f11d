"""μ: the expected number of mutations on each stretch of each ancestor."""

from dataclasses import dataclass

import numpy as np

from explorer.calculus.classes import Classes
from explorer.calculus.functions import TestFunction, cuts_of, evaluate_all, groups_of
from explorer.calculus.rates import Rate
from explorer.genealogy import arrays
from explorer.genealogy.arrays import Floats, Ints
from explorer.genealogy.pieces import Pieces
from explorer.genealogy.sizes import SMALLER_ARG
from explorer.genealogy.spectrum import find_spectrum
from explorer.genealogy.trees import Genealogy, generations_per_unit
from explorer.long_work import long_work
from explorer.memo import Memo, cached_property

Functions = tuple[TestFunction, ...]
_PIECES_AT_ONCE, _PARTS_AT_ONCE = 100_000, 2_000_000


@dataclass(frozen=True)
class Painting:
    """The pieces in the region where any of some test functions is not zero."""

    edge: Ints
    left: Floats
    right: Floats
    values: Floats  # one column a function

    @cached_property
    def largest(self) -> float:
        return float(np.abs(self.values).max(initial=0))

    @property
    def nbytes(self) -> int:
        return 3 * self.edge.nbytes + self.values.nbytes


@dataclass(frozen=True, eq=False)
class Measure(Genealogy):
    rate: Rate
    results: Memo  # what depends on the region and the rate too

    def paint(self, *functions: TestFunction) -> Painting:
        return self.results.get(("paint", functions), lambda: self._paint(functions))

    def expected(self, painting: Painting) -> Floats:
        """The expected number of mutations on each painted piece."""
        return self.rate.between(painting.left, painting.right) * self.branch_length(painting.edge)

    def classes(self, functions: Functions, windows: Floats) -> Classes:
        key = ("classes", functions, windows.tobytes())
        return self.results.get(key, lambda: self._classes(functions, windows))

    def total(self, chi: TestFunction, power: int = 1) -> float:
        """μ(χ^power) over the region."""

        def table() -> Classes:
            if (found := self._from_spectrum((chi,), self.whole)) is not None:
                return Classes(*found)
            painting = self.paint(chi)
            return Classes(
                np.zeros(len(painting.edge), np.int64), painting.values, self.expected(painting)
            )

        def add_up() -> float:
            unmerged = self.results.get(("unmerged", chi), table)
            return arrays.signed_sum(unmerged.values[:, 0] ** power * unmerged.expected)

        return self.results.get(("total", chi, power), add_up)

    def by_window(self, chi: TestFunction, windows: Floats, power: int = 1) -> Floats:
        painting = self.paint(chi)
        weight = painting.values[:, 0] ** power * self.branch_length(painting.edge)
        return self.rate.spread(painting.left, painting.right, weight, windows)

    def by_ancestor(self, chi: TestFunction) -> Floats:
        painting = self.paint(chi)
        shares = painting.values[:, 0] * self.expected(painting)
        return arrays.signed_sum_by(self.ts.edges_child[painting.edge], shares, self.ts.num_nodes)

    def time_span(self, chi: TestFunction) -> tuple[float, float]:
        """From the youngest node to the oldest ancestor for whom χ is not zero."""
        painted = self.ts.edges_parent[self.paint(chi).edge]
        ages = self.generations[painted] if len(painted) else self.generations
        return float(self.generations.min()), float(ages.max())

    def by_time(self, chi: TestFunction, times: Floats) -> tuple[Floats, Floats]:
        """What the ancestors alive between each two times add to μ(χ), and what they take away."""
        painting = self.paint(chi)
        young = self.generations[self.ts.edges_child[painting.edge]]
        old = self.generations[self.ts.edges_parent[painting.edge]]
        density = painting.values[:, 0] * self.rate.between(painting.left, painting.right)
        return (
            arrays.spread(young, old, np.maximum(density, 0), times),
            arrays.spread(young, old, np.minimum(density, 0), times),
        )

    def _paint(self, functions: Functions) -> Painting:
        stretches = _refine(self.whole, cuts_of(functions))
        return _painted(self.pieces(groups_of(functions)), stretches, functions)

    def _classes(self, functions: Functions, windows: Floats) -> Classes:
        if (table := self._from_spectrum(functions, windows)) is not None:
            return Classes.merged(*table)
        painting = self.paint(*functions)
        return _classified(painting, windows, self.branch_length(painting.edge), self.rate)

    def _from_spectrum(
        self, functions: Functions, windows: Floats
    ) -> tuple[Ints, Floats, Floats] | None:
        """Each class's window, values and expected mutations, where the short cut applies."""
        groups = groups_of(functions)
        self.check_samples(groups)
        if not self.rate.is_uniform:
            return None
        scale = self.rate.rate[0] * generations_per_unit(self.ts, self.generation_time)
        stretches = _refine(windows, cuts_of(functions))
        key = ("spectrum", groups, stretches.tobytes())
        spectrum = self.results.get(key, lambda: find_spectrum(self.ts, groups, stretches))
        if spectrum is None:
            return None
        stretch, counts, area = spectrum
        left = stretches[stretch]
        return (
            windows.searchsorted(left, "right") - 1,
            evaluate_all(functions, counts, left),
            area * scale,
        )


def _is_little_paint(pieces: Pieces, stretches: Floats, functions: Functions) -> bool:
    factors = sum(1 for chi in functions for _ in chi.factors())
    return len(pieces.edge) * (len(stretches) - 1) * (4 + factors) <= 5_000_000


@long_work("Colouring the ancestors", SMALLER_ARG, unless=_is_little_paint)
def _painted(pieces: Pieces, stretches: Floats, functions: Functions) -> Painting:
    def part(rows: Ints) -> tuple[Ints, Floats, Floats, Floats]:
        left, right = pieces.left[rows], pieces.right[rows]
        if len(stretches) == 2:
            left, right = left.clip(*stretches), right.clip(*stretches)
        else:
            piece, _, left, right = arrays.split(left, right, stretches)
            rows = rows[piece]
        values = evaluate_all(functions, pieces.counts(rows), left)
        painted = np.flatnonzero(values.any(axis=1))
        return pieces.edge[rows[painted]], left[painted], right[painted], values[painted]

    inside = np.flatnonzero((pieces.left < stretches[-1]) & (pieces.right > stretches[0]))
    parts = map(part, np.array_split(inside, 1 + len(inside) // _PIECES_AT_ONCE))
    return Painting(*map(np.concatenate, zip(*parts, strict=True)))


def _count_parts(painting: Painting, windows: Floats) -> int:
    first, stop = arrays.bins_touched(painting.left, painting.right, windows)
    return int((stop - first).sum())


@long_work(
    "Sorting the branches into classes",
    "Lower the number of windows, the length or the sample sizes.",
    unless=lambda paint, ends, *_: _count_parts(paint, ends) * paint.values.shape[1] <= 400_000,
)
def _classified(painting: Painting, windows: Floats, length: Floats, rate: Rate) -> Classes:
    parts, batches = [], 1 + _count_parts(painting, windows) // _PARTS_AT_ONCE
    for rows in np.array_split(np.arange(len(length)), batches):
        piece, window, left, right = arrays.split(
            painting.left[rows], painting.right[rows], windows
        )
        expected = rate.between(left, right) * length[rows[piece]]
        parts.append(Classes.merged(window, painting.values[rows[piece]], expected))
    return Classes.joined(parts)


def _refine(breakpoints: Floats, cuts: tuple[float, ...]) -> Floats:
    inside = [cut for cut in cuts if breakpoints[0] < cut < breakpoints[-1]]
    return np.union1d(breakpoints, inside) if inside else breakpoints
