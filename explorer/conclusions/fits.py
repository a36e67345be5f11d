"""What a fit allows one to say, what a miss shows, and what the graphs that fit agree on."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from explorer import formats
from explorer.cache import cached_property
from explorer.conclusions.verdicts import written
from explorer.graphs.fitted import WORST_ALLOWED, Fitted
from explorer.graphs.graph import Walks
from explorer.graphs.search import Found
from explorer.graphs.shapes import Shape

NO_PROOF = "That does not make it true: others may fit too."


def advice(fit: Fitted) -> str:
    if fit.fits:
        return NO_PROOF
    if fit.worst < WORST_ALLOWED + 1:
        return "But among so many statistics, even the true history can miss one by this much."
    return f"Mend it, until no miss is over {WORST_ALLOWED}."


def headline(fit: Fitted) -> str:
    return f"{written(fit.worst)}: {'fits' if fit.fits else 'does not fit'}"


@dataclass(frozen=True)
class Miss:
    """One statistic, as the data have it and as a graph does."""

    fit: Fitted
    place: int

    @property
    def closer_pairs(self) -> list[tuple[str, str]]:
        """For an f4: the two pairs, either of which could be closer in the data than in the graph.
        That whose own f2 is more overshot comes first."""
        X, Y, U, V = self.fit.table.statistics[self.place].names
        pairs = [(X, U), (Y, V)] if self.fit.misses[self.place] > 0 else [(Y, U), (X, V)]
        table = self.fit.table
        observed = dict(
            zip(map(frozenset, combinations(table.names, 2)), table.values, strict=True)
        )

        def excess(pair: tuple[str, str]) -> float:
            fitted = sum(self.fit.graph.terms(Walks(*pair, *pair)).values())
            return float(observed[frozenset(pair)] - fitted)

        return sorted(pairs, key=excess)

    def numbers(self, unit: formats.Unit) -> str:
        table, error = self.fit.table, self.fit.table.errors[self.place]
        observed = table.as_f2s[self.place] @ table.values
        in_dna, in_graph = (
            formats.rounded_to(unit.scale * value, unit.scale * error)
            for value in (observed, observed - self.fit.misses[self.place] * error)
        )
        statistic = table.statistics[self.place]
        return (
            f"This dot is the statistic {statistic}. The DNA gives {in_dna}, and the two paths "
            f"drawn give {in_graph}."
        )

    @property
    def sentence(self) -> str:
        (kind, names), z = self.fit.table.statistics[self.place], self.fit.misses[self.place]
        if abs(z) <= WORST_ALLOWED:
            return "Chance alone can give a miss of this size."
        if kind == "f4":
            (a, b), (c, d) = self.closer_pairs
            return f"{a} shares more with {b} (or {c} with {d}) than this history allows."
        if kind == "f2":
            how = "differ more" if z > 0 else "are more alike"
            return f"{names[0]} and {names[1]} {how} than this history allows."
        X, Y, U = names
        if z < 0:
            return f"{X} looks more like a mixture of {Y} and {U} than this history allows."
        return f"{X} stands further apart from both {Y} and {U} than this history allows."


class _Features(NamedTuple):
    mixed: frozenset[int]  # the leaves that descend from a mixture
    apart: frozenset[frozenset[int]]  # sets of leaves that one branch cuts off from the rest


def _features(shape: Shape) -> _Features:
    count = shape.leaf_count
    shares = {node: {node: 1.0} if node < count else {} for node in shape.parents}
    for node, above in reversed(shape.parents.items()):
        for parent in above:
            for leaf, share in shares[node].items():
                shares[parent][leaf] = shares[parent].get(leaf, 0) + share / len(above)
    whole = (frozenset(below) for below in shares.values() if min(below.values()) == 1)
    sides = (min(s, frozenset(range(count)) - s, key=lambda s: (len(s), sorted(s))) for s in whole)
    mixed = frozenset(leaf for node in shape.mixtures for leaf in shares[node])
    return _Features(mixed, frozenset(side for side in sides if len(side) > 1))


@dataclass(frozen=True)
class SearchVerdict:
    found: Found
    names: Sequence[str]

    @cached_property
    def _common(self) -> _Features:
        mixed, apart = zip(*map(_features, self.found.fitting), strict=True)
        return _Features(frozenset.intersection(*mixed), frozenset.intersection(*apart))

    @property
    def always_mixed(self) -> list[str]:
        return [self.names[leaf] for leaf in sorted(self._common.mixed)]

    @property
    def always_together(self) -> list[list[str]]:
        return [
            [self.names[leaf] for leaf in side] for side in sorted(map(sorted, self._common.apart))
        ]

    @property
    def sentence(self) -> str:
        found, count = self.found, len(self.found.fitting)
        kind = (
            f"with {formats.counted(found.mixtures, 'arrow')}"
            if found.mixtures
            else "with no arrow"
        )
        start = f"Of {found.tried:,} histories tried, "
        if not count:
            return f"{start}not one {kind} fits. Try more arrows, or fewer populations."
        if found.fewest is not None and found.fewest < found.mixtures:
            fewer = f"one with {found.fewest}" if found.fewest else "a plain tree"
            return (
                f"{start}{count:,} {kind} fit{'s' * (count == 1)}. But {fewer} fits too, so the "
                "data give no reason for so many arrows."
            )
        if count == 1:
            return (
                f"{start}just one fits {kind}. That does not make it true: the search can miss "
                "some, and it did not try more arrows or other populations."
            )
        agreed = [f"{formats.joined(side)} belong together" for side in self.always_together]
        if mixed := self.always_mixed:
            agreed.insert(
                0, f"{formats.joined(mixed)} ha{'ve' if mixed[1:] else 's'} mixed ancestry"
            )
        what = f"All agree that {'; '.join(agreed)}." if agreed else "They agree on no grouping."
        return f"{start}{count:,} {kind} fit, and these data cannot say which is true. {what}"
