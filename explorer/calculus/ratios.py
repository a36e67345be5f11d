"""The two ratios of four groups that the pages show."""

from explorer.calculus.statistics import D, Ratio, f3, f4
from explorer.genealogy.checks import GroupLike

d_statistic = D


def f4_ratio(X: GroupLike, Y: GroupLike, U: GroupLike, V: GroupLike) -> Ratio:
    """f4(X,Y;U,V) over what it would be were Y wholly from U: the share of Y that came from U.

    That denominator is f4(X,u;u′,V) over pairs of different samples in U, which is −f3(U;X,V).
    """
    return Ratio(f4(X, Y, U, V).chi, -f3(U, X, V).chi)
