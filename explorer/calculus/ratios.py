"""Ratios of two sums over mutations, such as D. Their moments are only approximate."""

import math
from dataclasses import dataclass

from explorer.calculus.arg import Arg
from explorer.calculus.functions import TestFunction, path
from explorer.calculus.statistics import f3, f4
from explorer.genealogy.checks import GroupLike


@dataclass(frozen=True)
class Ratio:
    above: TestFunction
    below: TestFunction

    def delta_method(self, arg: Arg) -> tuple[float, float] | None:
        """The approximate mean and sd, or None where the denominator's mean is zero."""
        denominator = arg.integrate(self.below)
        if denominator**2 == 0:
            return None
        ratio = arg.integrate(self.above) / denominator
        residual = self.above - ratio * self.below
        bias = -arg.integrate(residual * self.below) / denominator**2
        return ratio + bias, math.sqrt(arg.integrate(residual**2)) / abs(denominator)

    def steadiness(self, arg: Arg) -> float:
        """The denominator's mean in standard deviations. The approximation needs it large."""
        return abs(arg.integrate(self.below)) / math.sqrt(arg.integrate(self.below**2))


def d_statistic(X: GroupLike, Y: GroupLike, U: GroupLike, V: GroupLike) -> Ratio:
    """(BABA − ABBA)/(BABA + ABBA), which has f4's sign."""
    return Ratio(f4(X, Y, U, V).chi, path(X, Y) * path(U, V))


def f4_ratio(X: GroupLike, Y: GroupLike, U: GroupLike, V: GroupLike) -> Ratio:
    """f4(X,Y;U,V) over what it would be were Y wholly from U: the share of Y that came from U.

    That denominator is f4(X,u;u′,V) over pairs of different samples in U, which is −f3(U;X,V).
    """
    return Ratio(f4(X, Y, U, V).chi, -f3(U, X, V).chi)
