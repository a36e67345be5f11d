"""Statistics: what is computed from mutations, and its exact mean and variance on a fixed ARG."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import ClassVar, overload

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
    """A number that is computed from the mutations in a region.

    Functions such as `f4` and `coalescence_covariance` make one. It names samples but no ARG, so
    the same statistic can be put to many ARGs.
    """

    _public: ClassVar[tuple[str, ...]] = ("mean", "observe", "variance")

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
        """The mean over all the ways that mutations can fall, the ARG fixed.

        :param arg: The ARG, with its mutation rate and its region.
        :return: The mean, in the statistic's own unit.
        """

    @abstractmethod
    def variance(self, arg: Arg) -> float:
        """The variance over all the ways that mutations can fall, the ARG fixed.

        It leaves out how ARGs differ from each other; `jackknife` estimates that.

        :param arg: The ARG, with its mutation rate and its region.
        :return: The variance, in the square of the statistic's unit.
        """

    def observe(self, arg: Arg) -> float:
        """The value in the genotypes at the tree sequence's own sites.

        A site with more than two alleles among the statistic's samples is left out. An isolated
        sample carries the ancestral allele. The test functions must be observable.

        :param arg: The ARG, with its region. Its mutation rate is not used.
        :return: The value, in the statistic's own unit.
        """
        measure = measure_of(arg)
        windows = self.breakpoints(measure.region)
        return float(self.combine(observed_sums(measure, self.terms, windows), np.diff(windows)))


@dataclass(frozen=True, repr=False)
class Additive(Statistic):
    """M(χ)/G: a test function summed over the mutations in a region, per base.

    `additive`, `diversity`, `divergence`, `f2`, `f3` and `f4` make one.

    :param chi: The test function χ, which is kept as the attribute `chi`.
    """

    chi: TestFunction
    _public = (*Statistic._public, "chi")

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
        """μ(χ)/G: the exact mean over mutation, the ARG fixed.

        :param arg: The ARG, with its mutation rate and its region.
        :param windows: Increasing breakpoints inside the region, in bases.
        :return: The mean per base. With `windows`, an array with one value a window.

        >>> ex.f4(0, 1, 2, 3).mean(ex.figure1(), windows=[0, 5, 10])
        array([ 0.12, -0.02])
        """
        return self._cumulant(1, arg, windows)

    @overload
    def variance(self, arg: Arg, windows: None = None) -> float: ...
    @overload
    def variance(self, arg: Arg, windows: WindowsLike) -> Floats: ...
    def variance(self, arg: Arg, windows: WindowsLike | None = None) -> float | Floats:
        """μ(χ²)/G²: the exact variance over mutation, the ARG fixed.

        It leaves out how ARGs differ from each other; `jackknife` estimates that.

        :param arg: The ARG, with its mutation rate and its region.
        :param windows: Increasing breakpoints inside the region, in bases.
        :return: The variance of the value per base. With `windows`, an array with one value a
            window.

        >>> round(ex.f4(0, 1, 2, 3).variance(ex.figure1()), 9)
        0.007
        """
        return self._cumulant(2, arg, windows)

    @overload
    def observe(self, arg: Arg, windows: None = None) -> float: ...
    @overload
    def observe(self, arg: Arg, windows: WindowsLike) -> Floats: ...
    def observe(self, arg: Arg, windows: WindowsLike | None = None) -> float | Floats:
        """The value in the genotypes at the tree sequence's own sites.

        A site with more than two alleles among the statistic's samples is left out. An isolated
        sample carries the ancestral allele. The test functions must be observable.

        :param arg: The ARG, with its region. Its mutation rate is not used.
        :param windows: Increasing breakpoints inside the region, in bases.
        :return: The value per base. With `windows`, an array with one value a window.

        >>> tables = ex.figure1().ts.dump_tables()
        >>> _ = tables.mutations.add_row(tables.sites.add_row(2, "A"), node=0, derived_state="T")
        >>> ex.divergence(0, 1).observe(ex.Arg(tables.tree_sequence()))  # one site in ten bases
        0.1
        """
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
    """Make a statistic of your own from a test function.

    :param chi: The test function: what a mutation in each ancestor adds.
    :return: M(χ)/G, its sum over the mutations in the region, per base.

    >>> ex.additive(ex.path(0, 1) * ex.path(2, 3))
    M(path(0, 1) * path(2, 3)) / G
    """
    return Additive(as_function(chi))


def diversity(X: GroupLike) -> Additive:
    """π(X): how much two different members of a group differ, on average.

    :param X: The group: a sequence of at least two sample node ids.
    :return: An additive statistic, in differences per base.

    >>> round(ex.diversity([0, 1, 2, 3]).mean(ex.figure1()), 3)
    0.33
    """
    return Additive(_within(X, "X", "Diversity"))


def divergence(X: GroupLike, Y: GroupLike) -> Additive:
    """How much a member of one group differs from a member of another, on average.

    :param X: One group: one sample node id, or a sequence of them.
    :param Y: The other. If the two overlap, no sample is compared with itself.
    :return: An additive statistic, in differences per base.

    >>> round(ex.divergence(0, [2, 3]).mean(ex.figure1()), 3)
    0.29
    """
    return Additive(path(X, Y))


def f2(X: GroupLike, Y: GroupLike) -> Additive:
    """f2(X, Y): the squared difference in allele frequency, corrected for the samples' sizes.

    :param X: One group: a sequence of at least two sample node ids.
    :param Y: The other, also of at least two.
    :return: An additive statistic, per base.

    >>> round(ex.f2([0, 2], [1, 3]).mean(ex.figure1()), 3)
    0.045
    """
    X, Y = _named(X=X, Y=Y)
    drift = (_within(X, "X", "f2") + _within(Y, "Y", "f2")) / 2
    return Additive(path(X, Y) - drift)


def f3(X: GroupLike, Y: GroupLike, U: GroupLike) -> Additive:
    """f3(X; Y, U): the mean of (p_X − p_Y)(p_X − p_U), corrected for the size of X.

    Each p is a group's allele frequency. A value below zero suggests that X is a mixture of
    relatives of Y and U.

    :param X: The group that is tested: a sequence of at least two sample node ids.
    :param Y: One possible source: one sample node id, or a sequence of them.
    :param U: The other possible source.
    :return: An additive statistic, per base.

    >>> round(ex.f3([0, 2], 1, 3).mean(ex.figure1()), 3)
    0.045
    """
    X, Y, U = _named(X=X, Y=Y, U=U)
    within = _within(X, "X", "f3")
    return Additive((path(X, Y) + path(X, U) - path(Y, U) - within) / 2)


def f4(X: GroupLike, Y: GroupLike, U: GroupLike, V: GroupLike) -> Additive:
    """f4(X, Y; U, V): the mean of (p_X − p_Y)(p_U − p_V), where p is an allele's frequency.

    Ancestors that X shares with U, or Y with V, raise it. Those that X shares with V, or Y with U,
    lower it. Over ARGs its mean is zero if the populations form the tree ((X, Y), (U, V)).

    :param X: A group of the first pair: one sample node id, or a sequence of them.
    :param Y: The other group of the first pair.
    :param U: A group of the second pair.
    :param V: The other group of the second pair.
    :return: An additive statistic, per base and not per SNP.

    >>> round(ex.f4(0, 1, 2, 3).mean(ex.figure1(mutation_rate=0.05)), 9)
    0.05
    """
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
