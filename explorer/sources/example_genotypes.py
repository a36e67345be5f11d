"""Genotypes of seven made-up populations, with enough chromosome for a reliable test."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import demes
import tskit

from explorer.calculus.arg import Arg, simulated, variant
from explorer.experiments.mutations.letters import mutate
from explorer.genealogy.calls import Calls
from explorer.genealogy.calls_from_trees import calls_of
from explorer.genealogy.trees import Simulation
from explorer.locations import ASSETS
from explorer.long_work import long_work
from explorer.sources.coalescent import Coalescent, Sampling

POPULATIONS = "South", "Coast", "West", "Far", "North", "East", "Island"
FOR_THE_RATIO = "Coast", "North", "West", "South", "Far"  # the f4-ratio's five groups
TWO_PEOPLE = "Coast_1", "Coast_2"
CHROMOSOMES, LENGTH, PEOPLE_EACH, RATE = 5, 20e6, 5, 1e-8


@dataclass(frozen=True)
class Example:
    calls: Calls
    first: tskit.TreeSequence  # the trees of chromosome 1
    simulation: Simulation

    @property
    def arg(self) -> Arg:
        return variant(simulated(self.first, self.simulation), RATE, None)


@cache
def history() -> demes.Graph:
    return demes.load(ASSETS / "seven-populations.yaml")


@long_work("Simulating the genotypes", "")
def simulate_example() -> Example:
    return genotypes_under(history(), POPULATIONS, 1)


def genotypes_under(
    graph: demes.Graph, populations: Sequence[str], seed: int, recombination_rate: float = RATE
) -> Example:
    samples = tuple(Sampling(name, 2 * PEOPLE_EACH) for name in populations)
    model = Coalescent(graph, samples, LENGTH, recombination_rate)
    first, simulation = model.simulate(seed)
    args = [Arg(ts, RATE) for ts in (first, *model.replicates(seed + 1, CHROMOSOMES - 1))]
    mutated = [mutate(arg, CHROMOSOMES * seed + number).ts for number, arg in enumerate(args)]
    groups = {name: args[0].groups[name] for name in populations}
    return Example(calls_of(mutated, groups, (0, LENGTH)), first, simulation)
