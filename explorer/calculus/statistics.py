"""Statistics: what is computed from mutations, and its exact mean and variance on a fixed ARG."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import overload

import numpy as np

from explorer.calculus.arg import Arg, measure_of
from explorer.calculus.formulas import Formula, Notation
from explorer.calculus.functions import TestFunction, as_function, inherits, path
from explorer.calculus.observed import observed_sums
from explorer.calculus.painting import Functions
from explorer.errors import ExplorerError
from explorer.genealogy import checks
from explorer.genealogy.arrays import Floats
from explorer.genealogy.checks import GroupLike, Region, WindowsLike


class Statistic(Formula):
    """A function of the sums M(χ), over some windows, of a few test functions."""

    @property
    @abstractmethod
    def terms(self) -> Functions: ...

    def breakpoints(self, region: Region) -> Floats:
        return np.array(region)

    @abstractmethod
    def combine(self, sums: Floats, widths: Floats) -> Floats:
        """The statistic, from sums indexed [..., window, term]."""

    @abstractmethod
    def mean(self, arg: Arg) -> float:
        """The exact mean over mutation, the ARG fixed."""

    @abstractmethod
    def variance(self, arg: Arg) -> float:
        """The exact variance over mutation, the ARG fixed."""

    def observe(self, arg: Arg) -> float:
        """The value in the genotypes of `arg.ts`.

        A site with more than two alleles among the samples is left out. An isolated sample carries
        the ancestral allele.
        """
        measure = measure_of(arg)
        windows = self.breakpoints(measure.region)
        return float(self.combine(observed_sums(measure, self.terms, windows), np.diff(windows)))


@dataclass(frozen=True, repr=False)
class Additive(Statistic):
    """M(χ)/G. With `windows`, each method gives one value a window, per base of that window."""

    chi: TestFunction

    @property
    def terms(self) -> Functions:
        return (self.chi,)

    def written(self, notation: Notation) -> str:
        return f"M{notation.bracketed(self.chi.written(notation))} / G"

    def combine(self, sums: Floats, widths: Floats) -> Floats:
        return np.asarray(sums[..., 0].sum(axis=-1) / widths.sum())

    @overload
    def mean(self, arg: Arg, windows: None = None) -> float: ...
    @overload
    def mean(self, arg: Arg, windows: WindowsLike) -> Floats: ...
    def mean(self, arg: Arg, windows: WindowsLike | None = None) -> float | Floats:
        return self._cumulant(1, arg, windows)

    @overload
    def variance(self, arg: Arg, windows: None = None) -> float: ...
    @overload
    def variance(self, arg: Arg, windows: WindowsLike) -> Floats: ...
    def variance(self, arg: Arg, windows: WindowsLike | None = None) -> float | Floats:
        return self._cumulant(2, arg, windows)

    @overload
    def observe(self, arg: Arg, windows: None = None) -> float: ...
    @overload
    def observe(self, arg: Arg, windows: WindowsLike) -> Floats: ...
    def observe(self, arg: Arg, windows: WindowsLike | None = None) -> float | Floats:
        if windows is None:
            return super().observe(arg)
        measure = measure_of(arg)
        breakpoints = checks.as_windows(windows, measure.region)
        return observed_sums(measure, self.terms, breakpoints)[:, 0] / np.diff(breakpoints)

    def _cumulant(self, order: int, arg: Arg, windows: WindowsLike | None) -> float | Floats:
        # Lemma 2: E M(χ) = μ(χ) and var M(χ) = μ(χ²).
        measure = measure_of(arg)
        if windows is None:
            return measure.total(self.chi, order) / measure.length**order
        breakpoints = checks.as_windows(windows, measure.region)
        return measure.by_window(self.chi, breakpoints, order) / np.diff(breakpoints) ** order


def additive(chi: TestFunction) -> Additive:
    """M(χ)/G: the test function summed over mutations, per base."""
    return Additive(as_function(chi))


def diversity(X: GroupLike) -> Additive:
    """π(X): differences per base between two members of X."""
    return Additive(_within(X, "X", "Diversity"))


def divergence(X: GroupLike, Y: GroupLike) -> Additive:
    """Differences per base between a member of X and a different sample in Y."""
    return Additive(path(X, Y))


def f2(X: GroupLike, Y: GroupLike) -> Additive:
    """The bias-corrected f2(X, Y), per base."""
    X, Y = _named(X=X, Y=Y)
    drift = (_within(X, "X", "f2") + _within(Y, "Y", "f2")) / 2
    return Additive(path(X, Y) - drift)


def f3(X: GroupLike, Y: GroupLike, U: GroupLike) -> Additive:
    """The bias-corrected f3(X; Y, U), per base."""
    X, Y, U = _named(X=X, Y=Y, U=U)
    within = _within(X, "X", "f3")
    return Additive((path(X, Y) + path(X, U) - path(Y, U) - within) / 2)


def f4(X: GroupLike, Y: GroupLike, U: GroupLike, V: GroupLike) -> Additive:
    """f4(X, Y; U, V): the mean per base of (p_X − p_Y)(p_U − p_V)."""
    F_X, F_Y, F_U, F_V = map(inherits, _named(X=X, Y=Y, U=U, V=V))
    return Additive((F_X - F_Y) * (F_U - F_V))


def internal_branch(X: GroupLike, U: GroupLike, Y: GroupLike, V: GroupLike) -> TestFunction:
    """The share of quartets for which an ancestor separates x and u from y and v: S_xu|yv."""
    F_X, F_Y, F_U, F_V = map(inherits, _named(X=X, Y=Y, U=U, V=V))
    return F_X * F_U * (1 - F_Y) * (1 - F_V) + (1 - F_X) * (1 - F_U) * F_Y * F_V


def f4_variance_bound(arg: Arg, X: GroupLike, Y: GroupLike, U: GroupLike, V: GroupLike) -> float:
    """Theorem 1's bound: the variance for one quartet, averaged over the quartets."""
    groups = _named(X=X, Y=Y, U=U, V=V)
    if len(frozenset[int]().union(*groups)) == sum(map(len, groups)):
        both = path(X, Y) * path(U, V)  # the same for disjoint groups, and far quicker
    else:
        both = internal_branch(X, U, Y, V) + internal_branch(X, V, Y, U)
    return arg.integrate(both) / measure_of(arg).length ** 2


def _named(**groups: GroupLike) -> list[checks.Group]:
    return [checks.as_group(group, f"Group {name}") for name, group in groups.items()]


def _within(members: GroupLike, name: str, statistic: str) -> TestFunction:
    group = checks.as_group(members, f"Group {name}")
    if len(group) < 2:
        raise ExplorerError(
            f"{statistic} compares samples within group {name}, so {name} needs at least two."
        )
    return path(group, group)
