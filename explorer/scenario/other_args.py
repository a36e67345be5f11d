"""More ARGs of a scenario's model. All tabs share them."""

import math
from dataclasses import dataclass, replace

import numpy as np

from explorer.cache import Cache
from explorer.calculus.functions import TestFunction
from explorer.experiments.ancestry.ensemble import FEWEST, Ensemble, ensemble
from explorer.experiments.ancestry.over_args import OverArgs, exact_mean, of_sum, rows_of
from explorer.experiments.ancestry.resampling import Question, count_rejections, total_spread
from explorer.genealogy.arrays import Floats
from explorer.scenario import settings
from explorer.scenario.origins import model_key, model_of, rough_seconds
from explorer.scenario.settings import Scenario
from explorer.scenario.study import Study
from explorer.sources.coalescent import Coalescent

_KEPT = Cache.of_bytes(300_000_000)
_MEANS = 11  # points along a slider
_MOST_SECONDS = 10  # by the estimate, which is on the high side


def other_args(study: Study) -> Ensemble | None:
    """None where there is no model, or its ARGs are too slow to draw."""
    model = study.origin.model
    if model is None or FEWEST * study.origin.seconds > _MOST_SECONDS:
        return None
    return _KEPT.get(model_key(study.scenario), lambda: ensemble(model))


def spread_over_args(study: Study, chi: TestFunction) -> OverArgs | None:
    """The same for every seed. None where there are no `other_args`."""
    if (others := other_args(study)) is None:
        return None
    key = "spread", model_key(study.scenario), chi, study.arg.region, study.scenario.rates
    return _KEPT.get(key, lambda: of_sum(study.measure, chi, others))


@dataclass(frozen=True)
class Response:
    """A statistic's mean and sd over ARGs, along the range of one of the history's sliders."""

    values: Floats  # of the slider
    means: Floats  # exact
    sds: Floats | None  # from a few ensembles, and straight between those


def response(study: Study, chi: TestFunction, name: str) -> Response:
    """The same for every seed and every value of that slider. For a built-in history."""
    scenario, measure = study.scenario, study.measure
    slider = settings.sliders(scenario)[name]

    def at(value: float) -> Scenario:
        return replace(
            scenario, parameters=tuple({**dict(scenario.parameters), name: value}.items())
        )

    seconds = FEWEST * rough_seconds(model_of(at(slider.default)))  # for one ensemble

    def mean(value: float) -> float:
        model = model_of(at(value))
        assert measure.simulation
        assert isinstance(model, Coalescent)
        other = replace(measure, simulation=replace(measure.simulation, history=model.graph))
        return exact_mean(other, chi) or 0.0

    def sd(value: float) -> float:
        others = ensemble(model_of(at(value)), FEWEST) if 2 * seconds <= _MOST_SECONDS else None
        return total_spread(rows_of(measure, chi, others)).value if others else math.nan

    def work_out() -> Response:
        values = np.linspace(slider.least, slider.most, _MEANS)
        # The sd changes fastest near the low end.
        few = values[[0, 1, _MEANS // 2, -1] if 4 * seconds <= _MOST_SECONDS else [0, -1]]
        sds = np.array([sd(value) for value in few.tolist()])
        between = None if np.isnan(sds).any() else np.interp(values, few, sds)
        return Response(values, np.array([mean(value) for value in values.tolist()]), between)

    key = "response", model_key(at(slider.default)), chi, study.arg.region, scenario.rates
    return _KEPT.get(key, work_out)


def rejections(study: Study, chi: TestFunction) -> tuple[int, int] | None:
    """In how many of how many of the model's ARGs the test rejects zero. None if that is slow."""
    model, arg = study.origin.model, study.arg
    count = next((n for n in (50, 20) if n * study.origin.seconds <= _MOST_SECONDS), 0)
    if model is None or not count:
        return None
    key = "rejections", model_key(study.scenario), chi, arg.region, study.scenario.rates
    question = Question(chi, arg.mutation_rate, arg.region)
    return _KEPT.get(key, lambda: (count_rejections(model, question, count), count))
