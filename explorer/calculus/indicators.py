"""Test functions that are 1 or 0: of an ancestor's position, its age and its population."""

import reprlib
from dataclasses import dataclass

from explorer.calculus.ancestors import Ancestors
from explorer.calculus.formulas import Notation, latex_text
from explorer.calculus.functions import TestFunction
from explorer.errors import ExplorerError
from explorer.genealogy import checks
from explorer.genealogy.arrays import Floats


@dataclass(frozen=True, repr=False)
class Interval(TestFunction):
    left: float
    right: float

    def evaluate(self, who: Ancestors) -> Floats:
        return ((self.left <= who.position) & (who.position < self.right)).astype(float)

    @property
    def cuts(self) -> tuple[float, ...]:
        return (self.left, self.right)

    def written(self, notation: Notation) -> str:
        ends = f"{notation.number(self.left)}, {notation.number(self.right)}"
        return notation.choose(f"interval({ends})", rf"\mathbf{{1}}_{{[{ends})}}")


@dataclass(frozen=True, repr=False)
class Epoch(TestFunction):
    young: float
    old: float

    def evaluate(self, who: Ancestors) -> Floats:
        assert who.age is not None
        return ((self.young <= who.age) & (who.age < self.old)).astype(float)

    @property
    def ages(self) -> tuple[float, ...]:
        return (self.young, self.old)

    def written(self, notation: Notation) -> str:
        young, old = notation.number(self.young), notation.number(self.old)
        return notation.choose(f"epoch({young}, {old})", rf"\mathbf{{1}}_{{{young} \le t < {old}}}")


@dataclass(frozen=True, repr=False)
class LivedIn(TestFunction):
    population: str

    def evaluate(self, who: Ancestors) -> Floats:
        return who.homes[self.population].astype(float)

    @property
    def homes(self) -> tuple[str, ...]:
        return (self.population,)

    def written(self, notation: Notation) -> str:
        name = self.population
        return notation.choose(f"lived_in({name!r})", rf"\mathbf{{1}}_{{{latex_text(name)}}}")


def interval(left: float, right: float) -> TestFunction:
    """Pick out a stretch of the chromosome. Multiply another test function by it.

    :param left: The first position, in bases.
    :param right: The position at which it stops, which is not included.
    :return: A test function that is 1 on the stretch and 0 elsewhere.

    >>> ex.figure1(mutation_rate=1).integrate(ex.f4(0, 1, 2, 3).chi * ex.interval(0, 4))
    12.0
    """
    return Interval(*checks.as_interval((left, right), "interval", finite=False))


def epoch(young: float, old: float) -> TestFunction:
    """Pick out the ancestors of one period. Multiply another test function by it.

    :param young: The period's recent end, in generations ago.
    :param old: Its old end, which is not included. It may be `math.inf`.
    :return: A test function that is 1 for ancestors that lived then and 0 for others.

    >>> ex.figure1(mutation_rate=1).integrate(ex.inherits(0) * ex.epoch(0, 1))
    10.0
    """
    young = checks.as_number(young, "An epoch's young end", finite=False)
    old = checks.as_number(old, "An epoch's old end", finite=False)
    if young >= old:
        raise ExplorerError(
            f"An epoch runs from young to old, in generations ago, so {young:,.12g} must be less "
            f"than {old:,.12g}."
        )
    return Epoch(young, old)


def lived_in(population: str) -> TestFunction:
    """Pick out the ancestors of one population. Multiply another test function by it.

    The ARG must record how lineages moved, as one from `simulate` does.

    :param population: The population's name in the ARG. It need not have been sampled.
    :return: A test function that is 1 for ancestors that lived there and 0 for others.
    """
    if not isinstance(population, str) or not population:
        raise ExplorerError(f"lived_in takes a population's name, not {reprlib.repr(population)}.")
    return LivedIn(population)
