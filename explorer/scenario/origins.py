"""The ARG that a scenario's source gives, before any group, region or rate is chosen."""

import time
import weakref
from collections.abc import Hashable
from dataclasses import dataclass

import demes
import tskit

from explorer.calculus.arg import Arg
from explorer.genealogy import metadata
from explorer.long_work import long_work
from explorer.memo import Memo, cached_property
from explorer.readers import demes_files
from explorer.readers.tree_files import TreeFile
from explorer.scenario import links
from explorer.scenario.settings import Scenario
from explorer.scenario.uploads import Uploads
from explorer.sources.coalescent import Coalescent
from explorer.sources.figure1 import figure1_trees
from explorer.sources.histories import HISTORIES, history
from explorer.sources.pedigrees import Pedigrees

Model = Coalescent | Pedigrees

# Built-in sources only, so a class on one link simulates once and no upload is ever shared.
_SIMULATED = Memo(100_000_000, least=2_000_000)
_MODELS = Memo(64, least=1)
_simulating = long_work(
    "Simulating the ARG",
    "Lower the length, the recombination rate, the population sizes, the migration rates or the "
    "age of the samples.",
)


@dataclass(frozen=True, eq=False)
class Origin:
    arg: Arg
    model: Model | None = None  # what would draw another such ARG
    seconds: float = 0.0  # and roughly how long that takes
    repairs: tuple[str, ...] = ()
    has_pedigree: bool = False

    @property
    def graph(self) -> demes.Graph | None:
        return self.model.graph if isinstance(self.model, Coalescent) else None

    @cached_property
    def fingerprint(self) -> str:
        return links.fingerprint(self.arg.ts)

    @cached_property
    def sample_names(self) -> dict[int, list[str]]:
        return metadata.sample_names(self.arg.ts)


# An ARG's tables serve every tab that has it. A file's last for as long as the file is open.
_IN_USE: weakref.WeakValueDictionary[Hashable, Origin] = weakref.WeakValueDictionary()
_OF_FILES: weakref.WeakKeyDictionary[TreeFile, Origin] = weakref.WeakKeyDictionary()


def origin_key(scenario: Scenario) -> Hashable:
    if scenario.source in ("file", "figure1"):
        return scenario.source, scenario.tree_file if scenario.source == "file" else None
    uploaded = scenario.demes_file if scenario.source == "demes" else None
    return *_model_key(scenario), scenario.seed, uploaded


def _model_key(scenario: Scenario) -> tuple[Hashable, ...]:
    s = scenario
    return s.source, s.parameters, s.samples, s.length, s.recombination_rate


@_simulating
def _checked_seconds(model: Model) -> float:
    model.check()
    return model.seconds


@_simulating
def _timed_draw(model: Model, seed: int) -> tuple[tskit.TreeSequence, float]:
    start = time.perf_counter()
    return model.draw(seed), time.perf_counter() - start


def built_in_model(scenario: Scenario) -> tuple[Model, float]:
    """The model, and roughly how many seconds one of its ARGs takes."""

    def build() -> tuple[Model, float]:
        values = dict(scenario.parameters)
        chromosome = scenario.samples, scenario.length, scenario.recombination_rate
        model: Model
        if scenario.source in HISTORIES:
            model = Coalescent(history(scenario.source).graph(values), *chromosome)
        else:
            size, depth = int(values["individuals"]), int(values["generations"])
            model = Pedigrees(size, depth, values["migration"], *chromosome)
        return model, _checked_seconds(model)

    return _MODELS.get(_model_key(scenario), build)


def make_origin(scenario: Scenario, uploads: Uploads) -> Origin:
    if scenario.source == "figure1":
        return Origin(Arg(figure1_trees()), has_pedigree=True)
    if scenario.source == "file":
        file = uploads.get("tree_file", scenario.tree_file)
        return _OF_FILES.setdefault(file, Origin(Arg(file.ts), repairs=file.repairs))
    if scenario.source == "demes":
        graph = uploads.get("demes_file", scenario.demes_file)
        samples = scenario.samples or demes_files.default_samples(graph)
        own = Coalescent(graph, samples, scenario.length, scenario.recombination_rate)
        _checked_seconds(own)
        ts, seconds = _timed_draw(own, scenario.seed)
        return Origin(Arg(ts), own, seconds)
    key = origin_key(scenario)
    if (in_use := _IN_USE.get(key)) is not None:
        return in_use
    model, seconds = built_in_model(scenario)
    ts = _SIMULATED.get(key, lambda: _timed_draw(model, scenario.seed)[0])
    origin = Origin(Arg(ts), model, seconds, has_pedigree=isinstance(model, Pedigrees))
    return _IN_USE.setdefault(key, origin)
