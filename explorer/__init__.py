"""ARG Explorer: population-genetic statistics as sums over the ancestors in a fixed ARG.

The names below are the public interface. The inner modules are private.
"""

from explorer.calculus.arg import Arg
from explorer.calculus.covariances import coalescence_covariance, heterozygosity_covariance
from explorer.calculus.functions import inherits, interval, path
from explorer.calculus.statistics import additive, divergence, diversity, f2, f3, f4
from explorer.errors import ExplorerError
from explorer.experiments.monte_carlo import monte_carlo
from explorer.readers.tree_files import load
from explorer.sources.figure1 import figure1

__all__ = [
    "Arg",
    "ExplorerError",
    "additive",
    "coalescence_covariance",
    "divergence",
    "diversity",
    "f2",
    "f3",
    "f4",
    "figure1",
    "heterozygosity_covariance",
    "inherits",
    "interval",
    "load",
    "monte_carlo",
    "path",
]
