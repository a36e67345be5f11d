"""Cutting branches by when and where their ancestors lived."""

from dataclasses import dataclass

import numpy as np

from explorer.genealogy.arrays import Bools, Floats, Ints, split
from explorer.genealogy.moves import Stays


@dataclass(frozen=True)
class Patches:
    """Rectangles of position and time, each cut from one `row` of what was given."""

    row: Ints
    left: Floats
    right: Floats
    young: Floats
    old: Floats
    population: Ints | None


@dataclass(frozen=True)
class Lives:
    """For each edge, the ages that it spans in generations and, if asked for, its populations."""

    child: Ints
    young: Floats
    old: Floats
    generations_per_unit: float
    stays: Stays | None
    populations: dict[str, list[int]]  # the ids behind each name that was asked for

    def cut(self, edge: Ints, left: Floats, right: Floats, ages: tuple[float, ...]) -> Patches:
        row, young, old, population = np.arange(len(edge)), self.young[edge], self.old[edge], None
        if self.stays:
            row, stay, left, right = self.stays.above(self.child[edge], left, right)
            young = self.stays.young[stay] * self.generations_per_unit
            old = self.stays.old[stay] * self.generations_per_unit
            population = self.stays.population[stay]
        part, _, young, old = split(young, old, np.unique([-np.inf, *ages, np.inf]))
        populations = None if population is None else population[part]
        return Patches(row[part], left[part], right[part], young, old, populations)

    def homes(self, population: Ints | None) -> dict[str, Bools]:
        if population is None:
            return {}
        return {name: np.isin(population, ids) for name, ids in self.populations.items()}

    def homes_at(self, node: Ints, position: Floats, age: Floats) -> dict[str, Bools]:
        """For single points on the branches, such as mutations."""
        if not self.stays:
            return {}
        row, stay, _, _ = self.stays.above(node, position, np.nextafter(position, np.inf))
        begun = self.stays.young[stay] * self.generations_per_unit <= age[row]
        latest = np.zeros(len(node), dtype=np.int64)
        np.maximum.at(latest, row[begun], stay[begun])
        return self.homes(self.stays.population[latest])
