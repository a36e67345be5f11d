"""Monte Carlo beside an analytic value."""

import math
from dataclasses import dataclass

import numpy as np

from explorer import formats
from explorer.genealogy.arrays import Floats


@dataclass(frozen=True)
class Estimate:
    value: float
    error: float  # its standard error

    def distance(self, exact: float) -> float | None:
        """In standard errors; None where there is no error to measure by."""
        return abs(self.value - exact) / self.error if self.error else None

    def scaled(self, factor: float) -> "Estimate":
        return Estimate(factor * self.value, abs(factor) * self.error)

    def __str__(self) -> str:
        return formats.estimate(self.value, self.error)

    @property
    def percent(self) -> str:
        return f"{self.scaled(100)}%" if self.error else formats.percent(self.value)


def spread_of(draws: Floats) -> float:
    """The sample standard deviation: exactly zero where all the draws are the same."""
    return float(draws.std(ddof=1)) if np.ptp(draws) > 1e-13 * np.abs(draws).max() else 0.0


def mean_of(draws: Floats, exact_variance: float | None = None) -> Estimate:
    sd = spread_of(draws) if exact_variance is None else math.sqrt(exact_variance)
    return Estimate(float(draws.mean()), sd / math.sqrt(len(draws)))


def covariance_of(first: Floats, second: Floats) -> Estimate:
    if not (spread_of(first) and spread_of(second)):
        return Estimate(0.0, 0.0)
    n = len(first)
    return mean_of((first - first.mean()) * (second - second.mean()) * n / (n - 1))


def root_of(variance: Estimate) -> Estimate:
    sd = math.sqrt(max(0, variance.value))
    return Estimate(sd, variance.error / (2 * sd) if sd else 0.0)


def sd_of(draws: Floats) -> Estimate:
    return root_of(covariance_of(draws, draws))


def total_sd(means: Floats, variances: Floats) -> Estimate:
    """Over ARGs and mutations, from each ARG's mean and variance: the law of total variance.

    Its error allows for the rare ARGs that lie far out."""
    n = len(means)
    return root_of(mean_of((means - means.mean()) ** 2 * n / (n - 1) + variances))


def shape_of(draws: Floats) -> tuple[Estimate, Estimate] | None:
    """Skewness and excess kurtosis, with errors from their influence functions."""
    if not spread_of(draws):
        return None
    z = (draws - draws.mean()) / draws.std()
    skew, kurtosis = float((z**3).mean()), float((z**4).mean())
    skew_influence = z**3 - 3 * z - 1.5 * skew * z**2
    kurtosis_influence = z**4 - 4 * skew * z - 2 * kurtosis * z**2
    return (
        Estimate(skew, mean_of(skew_influence).error),
        Estimate(kurtosis - 3, mean_of(kurtosis_influence).error),
    )
