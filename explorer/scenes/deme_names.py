"""What to call a deme at a given time.

Many published histories let one deme carry on through a split, under the name of one of its
descendants. Before the split it is not that population, but the ancestors of all of them.
"""

from collections.abc import Set
from dataclasses import dataclass
from typing import NamedTuple

import demes
import numpy as np

from explorer import formats
from explorer.calculus.measure import Measure
from explorer.sources.histories import deme_at, main_ancestor

_MOST_LISTED = 4


class Name(NamedTuple):
    full: str
    short: str  # for a picture with little room

    @property
    def is_of_ancestors(self) -> bool:
        return self.full != self.short


@dataclass(frozen=True)
class DemeNames:
    graph: demes.Graph  # in generations
    sampled: Set[str]

    @classmethod
    def of(cls, measure: Measure, graph: demes.Graph) -> "DemeNames":
        homes = np.unique(measure.ts.nodes_population[measure.ts.samples()])
        return cls(graph, {measure.population_names[home] for home in homes})

    def at(self, name: str, time: float) -> Name:
        if not self._has_split(self.graph[name], time):
            return Name(name, name)
        below = [
            deme.name
            for deme in self.graph.demes
            if deme.end_time < time and deme_at(self.graph, deme.name, time) == name
        ]
        named = [each for each in below if each in self.sampled] or below
        is_long = len(named) > _MOST_LISTED
        listed = formats.listed(named, _MOST_LISTED - 1) if is_long else formats.joined(named)
        is_all = len(named) > 1 and set(named) == self.sampled
        return Name(
            f"ancestors of {listed}", "common ancestors" if is_all else f"anc. {'+'.join(named)}"
        )

    def _has_split(self, deme: demes.Deme, time: float) -> bool:
        """A deme that died out unsampled keeps its name, which can mean nothing else."""
        return (deme.end_time == 0 or deme.name in self.sampled) and any(
            main_ancestor(other) == deme.name and deme.end_time < other.start_time <= time
            for other in self.graph.demes
        )
