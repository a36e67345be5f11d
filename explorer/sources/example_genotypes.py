"""Genotypes of seven made-up populations, with enough chromosome for a reliable test."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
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
_MOST_SITES, _MOST_SECONDS = 600_000, 30  # the seconds are by an estimate that is on the high side


@dataclass(frozen=True)
class Example:
    calls: Calls
    first: tskit.TreeSequence  # the trees of chromosome 1
    simulation: Simulation
    mutation_rate: float

    @property
    def arg(self) -> Arg:
        return variant(simulated(self.first, self.simulation), self.mutation_rate, None)


@cache
def history() -> demes.Graph:
    return demes.load(ASSETS / "seven-populations.yaml")


@long_work("Simulating the genotypes", "")
def simulate_example() -> Example:
    return genotypes_under(history(), POPULATIONS, 1)


def genotypes_under(
    graph: demes.Graph,
    populations: Sequence[str],
    seed: int,
    recombination_rate: float = RATE,
    *,
    mutation_rate: float = RATE,
    length: float = LENGTH,
) -> Example:
    model = _model(graph, populations, length, recombination_rate)
    first, simulation = model.simulate(seed)
    others = model.replicates(seed + 1, CHROMOSOMES - 1)
    args = [Arg(ts, mutation_rate) for ts in (first, *others)]
    mutated = [mutate(arg, CHROMOSOMES * seed + number).ts for number, arg in enumerate(args)]
    groups = {name: args[0].groups[name] for name in populations}
    return Example(calls_of(mutated, groups, (0, length)), first, simulation, mutation_rate)


def _model(
    graph: demes.Graph, populations: Sequence[str], length: float, rate: float
) -> Coalescent:
    return Coalescent(
        graph, tuple(Sampling(name, 2 * PEOPLE_EACH) for name in populations), length, rate
    )


@long_work("Simulating the genotypes", "Lower the population sizes or the mutation rate.")
def genotypes_that_fit(
    graph: demes.Graph,
    populations: Sequence[str],
    seed: int,
    recombination_rate: float,
    mutation_rate: float,
) -> Example:
    """With shorter chromosomes, if the usual ones would be slow or have too many sites."""
    model = _model(graph, populations, LENGTH, recombination_rate)
    trees = [ts.first().total_branch_length for ts in model.replicates(1, 10, linked=True)]
    per_base = CHROMOSOMES * mutation_rate * sum(trees) / len(trees)
    while model.length > 1000 and (
        per_base * model.length > _MOST_SITES or CHROMOSOMES * model.seconds > _MOST_SECONDS
    ):
        model = replace(model, length=model.length // 2)
    model.check()
    return genotypes_under(
        graph,
        populations,
        seed,
        recombination_rate,
        mutation_rate=mutation_rate,
        length=model.length,
    )
