"""Test functions: a number for every ancestor at every position (the paper's χ)."""

from __future__ import annotations

import math
import numbers
import reprlib
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from explorer.calculus import observability
from explorer.errors import ExplorerError
from explorer.genealogy import checks
from explorer.genealogy.arrays import Floats, cancel
from explorer.genealogy.checks import Counts, Group, GroupLike
from explorer.memo import cached_property


class TestFunction(ABC):
    """A function of an ancestor and a position. Combine with `+ - * **`, scale with `* /`."""

    __test__ = False  # not a test case, whatever pytest makes of the name
    __array_ufunc__ = None  # a numpy number on the left defers to the operators below

    @abstractmethod
    def evaluate(self, counts: Counts, position: Floats) -> Floats:
        """The value for each ancestor, given who inherits from it and where."""

    def factors(self) -> Iterator[TestFunction]:
        """The elementary functions that this one is made of, repeats included."""
        yield self

    @property
    def groups(self) -> tuple[Group, ...]:
        return ()

    @property
    def cuts(self) -> tuple[float, ...]:
        """Positions where the value can change although the tree does not."""
        return ()

    @property
    def denominator(self) -> int:
        """A whole number that makes every value whole when multiplied by it."""
        return 1

    @property
    def magnitude(self) -> float:
        """A bound on the size of the terms that make up a value."""
        return 1.0

    def degree(self, sample: int) -> int:
        """A bound on the degree, as a polynomial in how many samples like this one inherit."""
        return sum(sample in group for group in self.groups)

    @cached_property
    def observable(self) -> bool:
        """Whether genotypes alone determine M(χ): the paper's Definition 2."""
        return observability.counterexample(self) is None

    def __add__(self, other: TestFunction | float) -> TestFunction:
        return Sum(_flatten(Sum, self, other))

    def __radd__(self, other: float) -> TestFunction:
        return Sum(_flatten(Sum, other, self))

    def __mul__(self, other: TestFunction | float) -> TestFunction:
        return Product(_flatten(Product, self, other))

    def __rmul__(self, other: float) -> TestFunction:
        return Product(_flatten(Product, other, self))

    def __neg__(self) -> TestFunction:
        return -1 * self

    def __sub__(self, other: TestFunction | float) -> TestFunction:
        return self + -_lift(other)

    def __rsub__(self, other: float) -> TestFunction:
        return other + -self

    def __truediv__(self, divisor: float) -> TestFunction:
        if isinstance(divisor, TestFunction):
            raise ExplorerError("A test function can be divided only by a number.")
        if checks.as_number(divisor, "A divisor") == 0:
            raise ExplorerError("A test function cannot be divided by zero.")
        return self * (1 / divisor)

    def __pow__(self, power: int) -> TestFunction:
        return Product(_flatten(Product, *[self] * checks.as_whole(power, "A power", 1)))


@dataclass(frozen=True)
class Constant(TestFunction):
    value: float

    def evaluate(self, counts: Counts, position: Floats) -> Floats:
        return np.full(len(position), self.value)

    @property
    def denominator(self) -> int:
        exact = Fraction(self.value)
        simple = exact.limit_denominator(10**6)
        return (simple if math.isclose(simple, exact, rel_tol=1e-15) else exact).denominator

    @property
    def magnitude(self) -> float:
        return abs(self.value)


@dataclass(frozen=True)
class Inherits(TestFunction):
    X: Group

    def evaluate(self, counts: Counts, position: Floats) -> Floats:
        return counts[self.X] / len(self.X)

    @property
    def groups(self) -> tuple[Group, ...]:
        return (self.X,)

    @property
    def denominator(self) -> int:
        return len(self.X)


@dataclass(frozen=True)
class Path(TestFunction):
    X: Group
    Y: Group

    def evaluate(self, counts: Counts, position: Floats) -> Floats:
        # A pair's path passes through an ancestor when exactly one of the two inherits from it.
        k_x, k_y = counts[self.X].astype(float), counts[self.Y].astype(float)
        return (k_x * (len(self.Y) - k_y) + (len(self.X) - k_x) * k_y) / self.denominator

    @property
    def groups(self) -> tuple[Group, ...]:
        return (self.X, self.Y)

    @cached_property
    def denominator(self) -> int:
        """Definition 1's C(X, Y): the number of pairs with x ≠ y."""
        return len(self.X) * len(self.Y) - len(self.X & self.Y)


@dataclass(frozen=True)
class Interval(TestFunction):
    left: float
    right: float

    def evaluate(self, counts: Counts, position: Floats) -> Floats:
        return ((self.left <= position) & (position < self.right)).astype(float)

    @property
    def cuts(self) -> tuple[float, ...]:
        return (self.left, self.right)


@dataclass(frozen=True)
class Combination(TestFunction):
    parts: tuple[TestFunction, ...]

    def factors(self) -> Iterator[TestFunction]:
        for part in self.parts:
            yield from part.factors()

    @cached_property
    def groups(self) -> tuple[Group, ...]:
        return groups_of(self.parts)

    @cached_property
    def cuts(self) -> tuple[float, ...]:
        return cuts_of(self.parts)


@dataclass(frozen=True)
class Sum(Combination):
    def evaluate(self, counts: Counts, position: Floats) -> Floats:
        total, size = np.zeros((2, len(position)))
        for part in self.parts:
            term = part.evaluate(counts, position)
            total += term
            size += np.abs(term)
        return cancel(total, size, rounding=2e-15)

    @property
    def denominator(self) -> int:
        return math.lcm(*(part.denominator for part in self.parts))

    @property
    def magnitude(self) -> float:
        return sum(part.magnitude for part in self.parts)

    def degree(self, sample: int) -> int:
        return max(part.degree(sample) for part in self.parts)


@dataclass(frozen=True)
class Product(Combination):
    def evaluate(self, counts: Counts, position: Floats) -> Floats:
        values = {part: part.evaluate(counts, position) for part in set(self.parts)}
        product = np.ones(len(position))
        for part in self.parts:
            product *= values[part]
        return product

    @property
    def denominator(self) -> int:
        return math.prod(part.denominator for part in self.parts)

    @property
    def magnitude(self) -> float:
        return math.prod(part.magnitude for part in self.parts)

    def degree(self, sample: int) -> int:
        return sum(part.degree(sample) for part in self.parts)


def _lift(operand: Any) -> TestFunction:
    if isinstance(operand, numbers.Real):
        return Constant(checks.as_number(operand, "A coefficient"))
    return as_function(operand)


def _flatten(kind: type[Combination], *operands: Any) -> tuple[TestFunction, ...]:
    lifted = map(_lift, operands)
    return tuple(part for f in lifted for part in (f.parts if isinstance(f, kind) else (f,)))


def as_function(chi: Any) -> TestFunction:
    if not isinstance(chi, TestFunction):
        raise ExplorerError(
            f"Expected a test function, such as path(X, Y), not {reprlib.repr(chi)}."
        )
    return chi


def groups_of(functions: Iterable[TestFunction]) -> tuple[Group, ...]:
    return tuple(dict.fromkeys(group for chi in functions for group in chi.groups))


def cuts_of(functions: Iterable[TestFunction]) -> tuple[float, ...]:
    return tuple(sorted({cut for chi in functions for cut in chi.cuts}))


def evaluate_all(functions: Iterable[TestFunction], counts: Counts, position: Floats) -> Floats:
    """One row an ancestor, one column a function."""
    return np.column_stack([chi.evaluate(counts, position) for chi in functions])


def constant_value(chi: TestFunction) -> float:
    """The value of a function that is made of numbers alone."""
    return float(chi.evaluate({}, np.zeros(1))[0])


def inherits(X: GroupLike) -> TestFunction:
    """F_X: the share of group X that inherits from an ancestor at a position."""
    return Inherits(checks.as_group(X))


def path(X: GroupLike, Y: GroupLike) -> TestFunction:
    """[X↔Y]: the share of pairs x ≠ y whose path passes through an ancestor (Definition 1)."""
    chi = Path(checks.as_group(X, "Group X"), checks.as_group(Y, "Group Y"))
    if chi.denominator == 0:
        raise ExplorerError(
            f"A path needs two different samples, but both its ends are only sample {min(chi.X)}. "
            "Add a sample to the group."
        )
    return chi


def interval(left: float, right: float) -> TestFunction:
    """One at positions from `left` up to, but not including, `right`; zero elsewhere."""
    return Interval(*checks.as_interval((left, right), "interval", finite=False))
