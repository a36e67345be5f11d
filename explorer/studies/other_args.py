"""More ARGs of a scenario's model. All tabs share them.

A page can do without what they give. So where the server `is_busy`, it gets only what is at hand.
"""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from explorer.cache import SHARED_BYTES, Cache
from explorer.calculus.functions import TestFunction
from explorer.experiments.ancestry.ensemble import FEWEST, Ensemble, ensemble
from explorer.experiments.ancestry.over_args import OverArgs, exact_mean, of_sum, rows_of
from explorer.experiments.ancestry.resampling import Question, count_rejections, total_spread
from explorer.genealogy.arrays import Floats
from explorer.scenario.settings import Scenario
from explorer.scenario.source_kinds import kind_of
from explorer.sources.coalescent import Coalescent
from explorer.studies.origins import model_key, model_of, rough_seconds
from explorer.studies.study import Study

T = TypeVar("T")

_KEPT = Cache.of_bytes(SHARED_BYTES["other ARGs of a history"])
_MEANS = 11  # points along a slider
_MOST_SECONDS = 10  # by the estimate, which is on the high side


def other_args(study: Study) -> Ensemble | None:
    """None where there is no model, or its ARGs are too slow to draw."""
    model = study.origin.model
    if model is None or FEWEST * study.origin.seconds > _MOST_SECONDS:
        return None
    return _KEPT.get(model_key(study.scenario), lambda: ensemble(model))


def _kept(key: Hashable, work_out: Callable[[], T], is_busy: bool) -> T | None:
    return _KEPT.get(key, work_out) if key in _KEPT or not is_busy else None


def spread_over_args(study: Study, chi: TestFunction, is_busy: bool = False) -> OverArgs | None:
    """The same for every seed. None where there are no `other_args`."""

    def work_out() -> OverArgs | None:
        others = other_args(study)
        return of_sum(study.measure, chi, others) if others else None

    key = "spread", model_key(study.scenario), chi, study.arg.region, study.scenario.rates
    return _kept(key, work_out, is_busy)


@dataclass(frozen=True)
class Response:
    """A statistic's mean and sd over ARGs, along the range of one of the history's sliders."""

    values: Floats  # of the slider
    means: Floats  # exact
    sds: Floats | None  # from a few ensembles, and straight between those


def response(study: Study, chi: TestFunction, name: str, is_busy: bool = False) -> Response:
    """The same for every seed and every value of that slider. For a built-in history."""
    scenario, measure = study.scenario, study.measure
    slider = kind_of(scenario).sliders(scenario)[name]
    values = np.linspace(slider.least, slider.most, _MEANS)
    steps = [
        replace(scenario, parameters=tuple({**dict(scenario.parameters), name: value}.items()))
        for value in values.tolist()
    ]

    def mean(step: Scenario) -> float:
        model = _KEPT.get(("model", model_key(step)), lambda: model_of(step))
        assert measure.simulation
        assert isinstance(model, Coalescent)
        other = replace(measure, simulation=replace(measure.simulation, history=model.graph))
        return exact_mean(other, chi) or 0.0

    def sd(step: Scenario) -> float:
        others = _KEPT.get(("fewest", model_key(step)), lambda: ensemble(model_of(step), FEWEST))
        return total_spread(rows_of(measure, chi, others)).value if others else np.nan

    def sds() -> Floats | None:
        seconds = FEWEST * rough_seconds(model_of(steps[_MEANS // 2]))  # for one ensemble
        if 2 * seconds > _MOST_SECONDS:
            return None
        # The sd changes fastest near the low end.
        few = [0, 1, _MEANS // 2, -1] if 4 * seconds <= _MOST_SECONDS else [0, -1]
        found = np.array([sd(steps[place]) for place in few])
        return None if np.isnan(found).any() else np.interp(values, values[few], found)

    key = name, model_key(steps[0]), chi, study.arg.region, scenario.rates
    means = _KEPT.get(("means", key), lambda: np.array([mean(step) for step in steps]))
    return Response(values, means, _kept(("sds", key), sds, is_busy))


def rejections(study: Study, chi: TestFunction, is_busy: bool = False) -> tuple[int, int] | None:
    """In how many of how many of the model's ARGs the test rejects zero. None if that is slow."""
    model, arg = study.origin.model, study.arg
    count = next((n for n in (50, 20) if n * study.origin.seconds <= _MOST_SECONDS), 0)
    if model is None or not count:
        return None
    key = "rejections", model_key(study.scenario), chi, arg.region, study.scenario.rates
    question = Question(chi, arg.mutation_rate, arg.region)
    return _kept(key, lambda: (count_rejections(model, question, count), count), is_busy)
