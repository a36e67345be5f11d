"""A tree sequence on a region, with its times in generations and the tables made from it."""

from dataclasses import dataclass

import numpy as np
import tskit

from explorer.errors import ExplorerError
from explorer.genealogy.arrays import Floats, Ints
from explorer.genealogy.checks import Group, Region
from explorer.genealogy.pieces import Pieces, find_pieces
from explorer.genealogy.sizes import is_small
from explorer.memo import Memo, cached_property


@dataclass(frozen=True, eq=False)
class Genealogy:
    ts: tskit.TreeSequence
    region: Region
    generation_time: float | None
    tables: Memo  # what depends on ts alone, shared by all regions and rates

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


def has_small_trees(genealogy: Genealogy, *_: object) -> bool:
    return is_small(genealogy.ts)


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
