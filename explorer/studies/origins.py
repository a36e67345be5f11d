"""The ARG that a scenario's source gives, before any group, region or rate is chosen."""

import math
import weakref
from collections.abc import Hashable
from dataclasses import dataclass

import demes
import tskit

from explorer.cache import Cache, cached_property
from explorer.calculus.arg import Arg, simulated
from explorer.errors import ExplorerError
from explorer.genealogy import metadata
from explorer.genealogy.trees import Simulation
from explorer.long_work import long_work
from explorer.readers import demes_files
from explorer.readers.tree_files import TreeFile
from explorer.scenario import links
from explorer.scenario.settings import Scenario
from explorer.sources.coalescent import Coalescent
from explorer.sources.figure1 import figure1_trees
from explorer.sources.histories import history
from explorer.sources.pedigrees import Pedigrees
from explorer.sources.published import is_published, published
from explorer.sources.sandbox import Sandbox
from explorer.studies.uploads import Uploads

Model = Coalescent | Pedigrees

# Built-in sources only, so a class on one link simulates once and no upload is ever shared.
_SIMULATED = Cache.of_bytes(100_000_000)
_MODELS = Cache.of_items(64)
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

    @cached_property
    def null_genomes(self) -> frozenset[int]:
        return frozenset(self.arg.ts.samples().tolist()).difference(self.sample_names)


# An ARG's tables serve every tab that has it. A file's last for as long as the file is open.
_IN_USE: weakref.WeakValueDictionary[Hashable, Origin] = weakref.WeakValueDictionary()
_OF_FILES: weakref.WeakKeyDictionary[TreeFile, Origin] = weakref.WeakKeyDictionary()


def origin_key(scenario: Scenario) -> Hashable:
    if scenario.source == "sandbox":
        return scenario.source, scenario.trees, scenario.bases
    if scenario.source in ("file", "figure1"):
        return scenario.source, scenario.tree_file if scenario.source == "file" else None
    return model_key(scenario), scenario.seed


def model_key(scenario: Scenario) -> tuple[Hashable, ...]:
    s = scenario
    uploaded = s.demes_file if s.source == "demes" else None
    return s.source, s.format, uploaded, s.parameters, s.samples, s.length, s.recombination_rate


@_simulating
def checked_seconds(model: Model) -> float:
    model.check()
    return model.seconds


@_simulating
def rough_seconds(model: Model) -> float:
    """For one ARG; infinite if the model would be refused."""
    try:
        return checked_seconds(model)
    except ExplorerError:
        return math.inf


@dataclass(frozen=True)
class _Drawn:
    ts: tskit.TreeSequence
    simulation: Simulation | None

    @property
    def nbytes(self) -> int:
        """The moves are about as large as the trees, and tables are added as pages use it."""
        return 2 * int(self.ts.nbytes) + 2_000_000


@_simulating
def _draw(model: Model, seed: int) -> _Drawn:
    return _Drawn(*model.simulate(seed))


def model_of(scenario: Scenario, graph: demes.Graph | None = None) -> Model:
    """`graph` is the user's own history, where that is the source."""
    values, source = dict(scenario.parameters), scenario.source
    chromosome = scenario.length, scenario.recombination_rate
    if source == "pedigree":
        size, depth = int(values["individuals"]), int(values["generations"])
        return Pedigrees(size, depth, values["migration"], scenario.samples, *chromosome)
    graph = graph or (
        published(source).graph
        if is_published(source)
        else history(source, scenario.format).graph(values, scenario.samples)
    )
    return Coalescent(graph, scenario.samples or demes_files.default_samples(graph), *chromosome)


def built_in_model(scenario: Scenario) -> tuple[Model, float]:
    """The model, and roughly how many seconds one of its ARGs takes."""

    def build() -> tuple[Model, float]:
        model = model_of(scenario)
        return model, checked_seconds(model)

    return _MODELS.get(model_key(scenario), build)


class NoTrees(ExplorerError):
    """The source is a file of genotypes."""


def make_origin(scenario: Scenario, uploads: Uploads) -> Origin:
    if scenario.source == "genotypes":
        raise NoTrees("This page needs trees, and a file of genotypes has none.")
    if scenario.source == "figure1":
        return Origin(Arg(figure1_trees()), has_pedigree=True)
    if scenario.source == "sandbox":
        return Origin(Arg(Sandbox(scenario.trees, scenario.bases).ts))
    if scenario.source == "file":
        file = uploads.get("tree_file", scenario.tree_file)
        return _OF_FILES.setdefault(file, Origin(Arg(file.ts), repairs=file.repairs))
    if scenario.source == "demes":
        own = model_of(scenario, uploads.get("demes_file", scenario.demes_file))
        seconds, drawn = checked_seconds(own), _draw(own, scenario.seed)
        return Origin(simulated(drawn.ts, drawn.simulation), own, seconds)
    key = origin_key(scenario)
    if (in_use := _IN_USE.get(key)) is not None:
        return in_use
    model, seconds = built_in_model(scenario)
    drawn = _SIMULATED.get(key, lambda: _draw(model, scenario.seed))
    origin = Origin(
        simulated(drawn.ts, drawn.simulation),
        model,
        seconds,
        has_pedigree=isinstance(model, Pedigrees),
    )
    return _IN_USE.setdefault(key, origin)
