"""A step that is answered by editing the sandbox's trees until its goal holds."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import lru_cache

from explorer import formats
from explorer.catalogue.expressions import parse
from explorer.errors import ExplorerError
from explorer.experiments.comparison import Estimate
from explorer.lessons.exercises import PLACEHOLDER, scenario_of
from explorer.lessons.measures import MEASURES
from explorer.lessons.model import Step
from explorer.scenario.settings import Scenario
from explorer.scenario.source_kinds.sandbox import sandbox_of
from explorer.sources import edits
from explorer.studies import sandboxes
from explorer.studies.study import Studies


@dataclass(frozen=True)
class Attempt:
    step: Step
    values: dict[str, float]

    @property
    def is_solved(self) -> bool:
        return bool(self.step.challenge and self.step.challenge.goal.holds(self.values))

    def fill(self, text: str) -> str:
        return PLACEHOLDER.sub(lambda name: formats.brief(self.values[name[1]]), text)


def value_names(own: Collection[str]) -> list[str]:
    return [*own, *(f"start_{name}" for name in own), "changed"]


def start(step: Step) -> Scenario:
    return scenario_of(step.settings, Scenario.seed)


def after(step: Step, moves: Iterable[str]) -> Scenario:
    scenario = start(step)
    for written in moves:
        sandbox = sandbox_of(scenario)
        scenario = sandboxes.holding(scenario, edits.after(sandbox, edits.find(sandbox, written)))
    return scenario


def attempt(step: Step, scenario: Scenario) -> Attempt:
    first = start(step)
    values = _values(step, scenario) | {f"start_{k}": v for k, v in _values(step, first).items()}
    is_same = sandbox_of(scenario).is_same_arg(sandbox_of(first))
    return Attempt(step, values | {"changed": float(not is_same)})


def check(step: Step) -> None:
    scenario = start(step)
    parse(step.function, Studies().study(scenario).groups)
    if attempt(step, scenario).is_solved:
        raise ExplorerError("Its “goal” holds before any move is made.")


def _values(step: Step, scenario: Scenario) -> dict[str, float]:
    asked = ((name, v.measure, v.function or step.function) for name, v in step.values.items())
    return dict(_measured(tuple(asked), scenario))


@lru_cache(100)
def _measured(asked: tuple[tuple[str, str, str], ...], scenario: Scenario) -> dict[str, float]:
    study, found = Studies().study(scenario), {}
    for name, measure, function in asked:
        value = MEASURES[measure](study, parse(function, study.groups).chi)
        found[name] = value.value if isinstance(value, Estimate) else value
    return found
