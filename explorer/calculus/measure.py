"""μ: the expected number of mutations on each stretch of each ancestor."""

from dataclasses import dataclass

import numpy as np
import tskit

from explorer.calculus import arrays
from explorer.calculus.arrays import Floats, Ints
from explorer.calculus.checks import Group, Region
from explorer.calculus.classes import Classes
from explorer.calculus.functions import TestFunction, cuts_of, evaluate_all, groups_of
from explorer.calculus.pieces import Pieces, find_pieces
from explorer.calculus.rates import Rate
from explorer.calculus.sizes import SMALLER_ARG, is_small
from explorer.calculus.spectrum import find_spectrum
from explorer.errors import ExplorerError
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
class Measure:
    ts: tskit.TreeSequence
    region: Region
    rate: Rate
    generation_time: float | None
    tables: Memo  # what depends on ts alone, shared by all regions and rates
    results: Memo  # what depends on the region and the rate too

    @property
    def length(self) -> float:
        """G, in bases."""
        return self.region[1] - self.region[0]

    @property
    def whole(self) -> Floats:
        """The region as one window."""
        return np.array(self.region)

    @property
    def is_dated(self) -> bool:
        """Whether branches have a length in generations."""
        convertible = self.generation_time and self.ts.time_units != tskit.TIME_UNITS_UNCALIBRATED
        return is_in_generations(self.ts) or has_unknown_unit(self.ts) or bool(convertible)

    def check_dated(self) -> None:
        generations_per_unit(self.ts, self.generation_time)

    @cached_property
    def generations(self) -> Floats:
        """Each node's age in generations."""
        return np.asarray(self.ts.nodes_time * generations_per_unit(self.ts, self.generation_time))

    def branch_length(self, edge: Ints) -> Floats:
        age = self.generations
        return age[self.ts.edges_parent[edge]] - age[self.ts.edges_child[edge]]

    def check_samples(self, groups: tuple[Group, ...]) -> None:
        samples = self.tables.get("samples", lambda: frozenset(self.ts.samples().tolist()))
        for group in groups:
            if strangers := group - samples:
                raise ExplorerError(
                    f"Node {min(strangers)} is not a sample of this ARG. Its {len(samples):,} "
                    f"samples have ids between {min(samples)} and {max(samples)}."
                )

    def pieces(self, groups: tuple[Group, ...]) -> Pieces:
        self.check_samples(groups)
        return self.tables.get(frozenset(groups), lambda: find_pieces(self.ts, groups))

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
            if (found := self._from_spectrum((chi,), np.array(self.region))) is not None:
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
        stretches = _refine(np.array(self.region), cuts_of(functions))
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


def is_small_measure(measure: Measure, *_: object) -> bool:
    return is_small(measure.ts)


def _refine(breakpoints: Floats, cuts: tuple[float, ...]) -> Floats:
    inside = [cut for cut in cuts if breakpoints[0] < cut < breakpoints[-1]]
    return np.union1d(breakpoints, inside) if inside else breakpoints


def is_in_generations(ts: tskit.TreeSequence) -> bool:
    return ts.time_units.strip().lower() in {"generations", "generation", "gen", "ticks", "tick"}


def has_unknown_unit(ts: tskit.TreeSequence) -> bool:
    """Such times are taken as generations, unless a generation time is given."""
    return ts.time_units.strip().lower() in {tskit.TIME_UNITS_UNKNOWN, ""}


def generations_per_unit(ts: tskit.TreeSequence, generation_time: float | None) -> float:
    if ts.time_units == tskit.TIME_UNITS_UNCALIBRATED:
        raise ExplorerError(
            "This ARG's times are uncalibrated, so its branches have no length in generations. "
            "Date the ARG first (with tsdate, for example) to get analytic values."
        )
    if is_in_generations(ts) or (has_unknown_unit(ts) and generation_time is None):
        return 1.0
    if generation_time is None:
        unit = ts.time_units[:40]
        raise ExplorerError(
            f"This ARG's times are in {unit}. Give a generation time, in {unit}, "
            "to turn them into generations."
        )
    return 1 / generation_time
