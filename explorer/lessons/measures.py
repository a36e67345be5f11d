"""The numbers that a lesson can ask for, by name."""

import math
from collections.abc import Callable

import numpy as np

from explorer.calculus import covariances, pair_times
from explorer.calculus.functions import TestFunction
from explorer.calculus.statistics import additive
from explorer.errors import ExplorerError
from explorer.experiments import resampling
from explorer.experiments.one_draw import one_draw
from explorer.genealogy.arrays import Floats
from explorer.scenario.codecs import Windows
from explorer.scenario.study import Study

REDRAWN = 40
_MOST_SECONDS = 3


def redrawn(study: Study, chi: TestFunction) -> Floats:
    model, question = (
        study.origin.model,
        resampling.Question(chi, study.arg.mutation_rate, study.arg.region),
    )
    if model is None:
        raise ExplorerError("This source has no model from which to draw other ARGs.")
    if REDRAWN * study.origin.seconds > _MOST_SECONDS:
        raise ExplorerError(
            f"Drawing {REDRAWN} such ARGs is too slow for a lesson. Lower the length."
        )
    batches = resampling.new_populations(model, question, REDRAWN, study.scenario.seed + 1)
    return study.remember(("redrawn", chi), lambda: np.concatenate(list(batches)))


def pair_covariance(study: Study) -> covariances.CoalescenceCovariance:
    """Theorem 2's C, with the groups X and Y as the two pairs."""
    windows = study.windows(Windows("count", 100))
    return covariances.coalescence_covariance(study.groups["X"], study.groups["Y"], windows)


def _naive_covariance(study: Study) -> float:
    stat = pair_covariance(study)
    shared = covariances.shared_mutation_term(
        stat.expected_counts(study.arg), np.diff(stat.windows)
    )
    return stat.mean(study.arg) + float(shared)


def _side(study: Study, chi: TestFunction, side: int) -> float:
    everything = np.array(study.measure.time_span(chi))
    return abs(float(study.measure.by_time(chi, everything)[side].sum())) / study.measure.length


MEASURES: dict[str, Callable[[Study, TestFunction], float]] = {
    "mean": lambda s, chi: additive(chi).mean(s.arg),
    "sd": lambda s, chi: math.sqrt(additive(chi).variance(s.arg)),
    "blue": lambda s, chi: _side(s, chi, 0),
    "red": lambda s, chi: _side(s, chi, 1),
    "generations": lambda s, chi: float(
        pair_times.path_lengths(s.measure, chi, s.measure.whole)[0]
    ),
    "sum": lambda s, chi: s.arg.integrate(chi),
    "sum_variance": lambda s, chi: s.arg.integrate(chi**2),
    "mean_of_square": lambda s, chi: s.arg.moment([chi, chi]),
    "square_of_mean": lambda s, chi: s.arg.integrate(chi) ** 2,
    "one_draw": lambda s, chi: one_draw(s.measure, chi, s.scenario.seed).total / s.measure.length,
    "observable": lambda s, chi: float(chi.observable),
    "mean_over_args": lambda s, chi: float(redrawn(s, chi)[:, resampling.MEAN].mean()),
    "sd_over_args": lambda s, chi: resampling.total_spread(redrawn(s, chi)).value,
    "true_covariance": lambda s, chi: pair_covariance(s).mean(s.arg),
    "naive_covariance": lambda s, chi: _naive_covariance(s),
}
