"""The two frozen values that say what is on screen: the scenario, and its display.

A field's name is its name in links and saved files, and a link leaves out display fields that are
at their defaults. So renaming a field, or changing a default or a history, needs a new FORMAT.
"""

import dataclasses
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Annotated, Any, get_args

from explorer.catalogue.entries import CATALOGUE, OPENING, SUMS, UNOBSERVABLE
from explorer.readers.group_tables import ID_KINDS
from explorer.readers.readings import AUTOMATIC, Choices
from explorer.scenario import codecs
from explorer.scenario.codecs import (
    Codec,
    FileName,
    Stretch,
    Windows,
    bounded,
    one_of,
    optional,
    several,
    whole,
)
from explorer.sources import pedigrees
from explorer.sources.coalescent import Sampling, spread_over
from explorer.sources.histories import HISTORIES, History, Slider, history
from explorer.sources.nested_trees import Node
from explorer.sources.published import is_published, published
from explorer.sources.sandbox import OPENING_BASES, OPENING_TREES
from explorer.sources.small_args import RECOMBINATIONS, SAMPLES

FORMAT = 4
MOST_FOLDS, MOST_STEPS, MOST_ADDED = 40, 30, 30
HUMAN_RATE = 1.25e-8  # mutations per base per generation
FILE_OF = {"file": "tree_file", "demes": "demes_file", "genotypes": "genotype_file"}  # by source
OWN_SOURCES = ("file", "demes")  # the user's
NOT_SIMULATED = ("file", "figure1", "sandbox", "genotypes")
SOURCES = (*HISTORIES, "pedigree", "figure1", "sandbox", "genotypes", *OWN_SOURCES)
ROLES = ("X", "Y", "U", "V")
Members = tuple[str, ...]  # population or sample names, "#7", "#0-9"
Ids = tuple[int, ...]

_MEMBERS = several(codecs.TEXT)
_ID = whole(0)
_STATISTIC = one_of([*SUMS, "yours"])


def _read_source(text: str) -> str:
    if is_published(text):
        published(text)  # which refuses a name that is not known
        return text
    return str(one_of(SOURCES).read(text))


@dataclass(frozen=True)
class Scenario:
    """The ARG and what is asked of it. None stands for the source's own default."""

    source: Annotated[str, Codec(_read_source)] = "archaic"
    # Which edition of the histories and defaults is meant. It stays until the source is changed.
    format: Annotated[int, whole(1, FORMAT)] = FORMAT
    parameters: Annotated[tuple[tuple[str, float], ...], several(codecs.PARAMETER)] = ()
    samples: Annotated[tuple[Sampling, ...], several(codecs.SAMPLING)] = ()
    length: Annotated[float, codecs.LENGTH] = 1e5
    recombination_rate: Annotated[float, bounded(0, 1)] = 1e-8
    seed: Annotated[int, whole(1)] = 5333  # typical of every history, which a test holds
    trees: Annotated[tuple[Node, ...], codecs.TREES] = ()  # of the sandbox
    bases: Annotated[Ids, several(whole(1))] = ()  # under each of those
    X: Annotated[Members | None, _MEMBERS] = None
    Y: Annotated[Members | None, _MEMBERS] = None
    U: Annotated[Members | None, _MEMBERS] = None
    V: Annotated[Members | None, _MEMBERS] = None
    region: Annotated[tuple[float, float] | None, optional(codecs.REGION)] = None
    windows: Annotated[Windows | None, codecs.WINDOWS] = None
    mutation_rate: Annotated[float, bounded(0, 1)] = 1e-7
    stretches: Annotated[tuple[Stretch, ...], several(codecs.STRETCH, most=50)] = ()
    generation_time: Annotated[float | None, optional(bounded(1e-06, 1000000.0))] = None
    tree_file: Annotated[FileName | None, codecs.FILE] = None
    demes_file: Annotated[FileName | None, codecs.FILE] = None
    genotype_file: Annotated[FileName | None, codecs.FILE] = None
    # The bases that were searched for its variable sites, if it has all that were found.
    genotype_length: Annotated[float | None, optional(codecs.LENGTH)] = None
    group_file: Annotated[FileName | None, codecs.FILE] = None
    group_ids: Annotated[str, one_of(["auto", *ID_KINDS])] = "auto"
    group_reading: Annotated[Choices, codecs.CHOICES] = AUTOMATIC
    rate_file: Annotated[FileName | None, codecs.FILE] = None
    rate_reading: Annotated[Choices, codecs.CHOICES] = AUTOMATIC
    offset: Annotated[float | None, optional(codecs.POSITION)] = None
    fill_gaps: Annotated[bool, codecs.SWITCH] = False
    # Samples that are isolated on a greater share of the region are left out of the groups.
    most_missing: Annotated[float | None, optional(bounded(0, 1))] = None

    def choices(self, kind: str) -> Choices:
        """For the "group_file" or the "rate_file"."""
        if kind == "rate_file":
            return self.rate_reading
        ids = None if self.group_ids == "auto" else self.group_ids
        return dataclasses.replace(self.group_reading, ids=ids)

    @property
    def rates(self) -> Hashable:
        """All that sets the mutation rate along the chromosome."""
        table = self.rate_file, self.rate_reading, self.offset, self.fill_gaps
        return self.mutation_rate, self.stretches, table


def reading_fields(kind: str, choices: Choices) -> dict[str, Any]:
    """The changes after which `Scenario.choices` gives these."""
    if kind == "rate_file":
        return {"rate_reading": choices}
    reading = dataclasses.replace(choices, ids=None)
    return {"group_reading": reading, "group_ids": choices.ids or "auto"}


@dataclass(frozen=True)
class Display:
    """Where the user is looking. None lets the page choose."""

    presenter: Annotated[bool, codecs.SWITCH] = False
    ask: Annotated[bool, codecs.SWITCH] = False  # hide the answers, on the pages that can
    position: Annotated[float | None, optional(codecs.POSITION)] = None
    axis: Annotated[str, one_of(["auto", "linear", "log", "rank"])] = "auto"
    layout: Annotated[str | None, one_of(["populations", "trees"])] = None
    dna: Annotated[bool, codecs.SWITCH] = False
    skip: Annotated[bool, codecs.SWITCH] = False
    folds: Annotated[tuple[tuple[int, bool], ...], several(codecs.FOLD, most=MOST_FOLDS)] = ()
    node: Annotated[int | None, _ID] = None
    node_tree: Annotated[int | None, _ID] = None
    statistic: Annotated[str, _STATISTIC] = "f4"
    replicates: Annotated[int, whole(2, 100000)] = 1000
    engine: Annotated[str, one_of(["poisson", "msprime"])] = "poisson"
    draw: Annotated[int, whole(0)] = 1

    roles: Annotated[Ids, several(whole(0, 3), 4, 4)] = (0, 1, 2, 3)
    figure_rate: Annotated[float, bounded(0, 1)] = 0.05
    ancestor: Annotated[int | None, _ID] = None
    mutated: Annotated[str, one_of(["no", "once", "often"])] = "no"
    added: Annotated[Ids, several(whole(0), most=MOST_ADDED)] = ()  # 10 × node + base, by clicks
    trees_hidden: Annotated[bool, codecs.SWITCH] = False

    sandbox_statistic: Annotated[str, one_of(["path", *SUMS, "yours"])] = "f4"
    path_ends: Annotated[Members | None, several(codecs.TEXT, 2, 2)] = None  # two leaves' names
    challenge: Annotated[int | None, whole(1, MOST_STEPS)] = None
    moves_made: Annotated[int, whole(0)] = 0  # in that challenge

    arg_tab: Annotated[str, one_of(["auto", "small", "scenario"])] = "auto"
    small_seed: Annotated[int, whole(1)] = 133  # blue and red, with no crossing
    small_samples: Annotated[int, whole(min(SAMPLES), max(SAMPLES))] = 4
    recombinations: Annotated[int, whole(0, max(RECOMBINATIONS))] = 2
    small_position: Annotated[float | None, optional(codecs.POSITION)] = None
    f4_tab: Annotated[
        str,
        one_of(
            ["ancestor", "time", "population", "quartet", "window", "history", "maths", "ratios"]
        ),
    ] = "ancestor"
    # What the tabs by ancestor and by time take apart.
    breakdown: Annotated[str, one_of([*SUMS, "yours", "paths"])] = "f4"
    cutoff: Annotated[float | None, bounded(1e-9, 1e12)] = None
    relative: Annotated[Members | None, _MEMBERS] = None  # the f4-ratio's group A
    quartet: Annotated[Ids | None, several(_ID, 4, 4)] = None

    paths_tab: Annotated[str, one_of(["integral", "ancestor", "pair", "f4", "unseen"])] = "integral"
    path_x: Annotated[Ids | None, several(_ID)] = None
    path_y: Annotated[Ids | None, several(_ID)] = None
    path_sum: Annotated[str, one_of(["divergence", "diversity", "pair"])] = "divergence"
    path_step: Annotated[int, whole(1, 4)] = 1

    mutations_tab: Annotated[str, one_of(["once", "often", "campbell", "covariance", "noise"])] = (
        "once"
    )
    mutation: Annotated[int | None, _ID] = None
    second: Annotated[str, _STATISTIC] = "BABA"
    products: Annotated[bool, codecs.SWITCH] = False

    build_tab: Annotated[str, one_of(["ancestor", "time", "ratios", "moments"])] = "ancestor"
    expression: Annotated[str, codecs.TEXT] = OPENING.expression
    factors: Annotated[Members, several(_STATISTIC, 1, 4)] = (
        "yours",
        "divergence",
    )

    coalescence_tab: Annotated[
        str, one_of(["bias", "windows", "sweep", "heterozygosity", "rates"])
    ] = "bias"
    pairs: Annotated[Ids | None, several(_ID, 4, 4)] = None

    randomness_tab: Annotated[str, one_of(["sources", "theta", "jackknife", "histories"])] = (
        "sources"
    )
    repeats: Annotated[int, whole(20, 100000)] = 100
    own_source: Annotated[bool, codecs.SWITCH] = False
    rival: Annotated[str, one_of(HISTORIES)] = "tree"

    assumptions_tab: Annotated[
        str, one_of(["finite", "counts", "uneven", "selection", "selected"])
    ] = "finite"
    hits: Annotated[float, bounded(0.01, 2)] = 0.1
    error_rate: Annotated[float, bounded(0, 0.05)] = 0.0
    unevenness: Annotated[float, bounded(0, 2)] = 0.0
    selection: Annotated[float, bounded(0.01, 0.5)] = 0.05

    genotypes_tab: Annotated[str, one_of(["one", "scan", "people", "files"])] = "one"
    query: Annotated[str, one_of(CATALOGUE)] = "f4"
    places: Annotated[Members | None, several(codecs.TEXT, 1, 5)] = None  # groups' names
    open_places: Annotated[Ids, several(whole(0, 4), 1, 2)] = (1,)  # in a scan
    people: Annotated[Members | None, several(codecs.TEXT, 2, 2)] = None
    revealed: Annotated[bool, codecs.SWITCH] = False

    data_tab: Annotated[str, one_of(["trees", "demes", "groups", "rates"])] = "trees"
    notation_tab: Annotated[str, one_of(["symbols", "terms", "results", "differences"])] = "symbols"
    lesson: Annotated[str, codecs.TEXT] = "arg"
    own_lesson: Annotated[str, codecs.TEXT] = ""  # its file, as lessons/packing.py writes it
    lesson_format: Annotated[int, whole(1, FORMAT)] = FORMAT  # which edition of it is meant
    step: Annotated[int, whole(1)] = 1
    exercise: Annotated[int, whole(1)] = 1
    answer: Annotated[str | None, codecs.TEXT] = None
    # The lesson's steps whose first answer was right, and those whose first answer was wrong.
    right: Annotated[Ids, several(whole(1), most=MOST_STEPS)] = ()
    wrong: Annotated[Ids, several(whole(1), most=MOST_STEPS)] = ()
    lesson_position: Annotated[float | None, optional(codecs.POSITION)] = None

    join: Annotated[bool, codecs.SWITCH] = False  # as a student, even in the lecturer's browser
    draft: Annotated[str, codecs.TEXT] = ""  # a round's name, and then an answer not yet sent


CODECS: dict[str, Codec] = {
    field.name: get_args(field.type)[1]
    for field in (*dataclasses.fields(Scenario), *dataclasses.fields(Display))
}
SCENARIO_FIELDS = tuple(field.name for field in dataclasses.fields(Scenario))
# Display fields that point into one particular ARG.
POINTERS = ("position", "node", "node_tree", "mutation")
SAMPLE_POINTERS = ("quartet", "relative", "path_x", "path_y", "pairs")

# Tabs that older links may name: the route that had each, and the route and settings that have it.
MOVED_TABS: dict[tuple[str, str], tuple[str, str, dict[str, Any]]] = {
    ("build_tab", "ratios"): ("build", "f4", {"f4_tab": "ratios"}),
    ("build_tab", "time"): ("build", "f4", {"f4_tab": "time", "breakdown": "yours"}),
    ("build_tab", "moments"): (
        "build",
        "mutations",
        {"mutations_tab": "covariance", "products": True},
    ),
    ("coalescence_tab", "rates"): ("coalescence", "assumptions", {"assumptions_tab": "uneven"}),
    ("f4_tab", "population"): ("f4", "f4", {"f4_tab": "time"}),
    ("f4_tab", "history"): ("f4", "data", {"data_tab": "demes"}),
    ("mutations_tab", "often"): ("mutations", "mutations", {"mutated": "often"}),
    ("paths_tab", "ancestor"): ("paths", "f4", {"f4_tab": "ancestor", "breakdown": "paths"}),
    ("paths_tab", "pair"): ("paths", "paths", {"path_sum": "pair"}),
}

_FORMAT_1_SEED = 36
_DISPLAY_OF_FORMAT_3 = Display(
    lesson_format=3, axis="linear", arg_tab="small", expression=UNOBSERVABLE.expression
)
_DISPLAY_BEFORE_FORMAT_3 = dataclasses.replace(
    _DISPLAY_OF_FORMAT_3, expression="path(X,V)*path(Y,U) - path(X,U)*path(Y,V)", lesson="paths"
)
_SCALES: dict[str, dict[str, Any]] = {
    "pedigree": {"length": 1e8, "mutation_rate": 1e-7},
    "figure1": {"mutation_rate": 0.05},
    "sandbox": {"mutation_rate": 0.05, "trees": OPENING_TREES, "bases": OPENING_BASES},
    "file": {"mutation_rate": HUMAN_RATE},
    "demes": {"mutation_rate": HUMAN_RATE},
}


def default_display(link_format: int) -> Display:
    """What a link of this format means by the fields that it leaves out."""
    if link_format < 3:
        return _DISPLAY_BEFORE_FORMAT_3
    return _DISPLAY_OF_FORMAT_3 if link_format == 3 else Display()


def relocated(display: Display, route: str) -> tuple[Display, str]:
    """Without any tab that has moved, and with the route that now shows what `route` did."""
    for (name, tab), (old_route, new_route, fields) in MOVED_TABS.items():
        if getattr(display, name) == tab:
            display = dataclasses.replace(display, **{name: getattr(Display, name)})
            if route == old_route:
                display, route = dataclasses.replace(display, **fields), new_route
    return display, route


def without_pointers(display: Display) -> Display:
    """For another ARG."""
    gone: dict[str, Any] = dict.fromkeys((*POINTERS, *SAMPLE_POINTERS, "ancestor", "cutoff"))
    return dataclasses.replace(display, folds=(), **gone)


def history_of(scenario: Scenario) -> History | None:
    return history(scenario.source, scenario.format) if scenario.source in HISTORIES else None


def is_superseded(scenario: Scenario) -> bool:
    """Whether its history has changed since its link was made."""
    return history_of(scenario) != history_of(dataclasses.replace(scenario, format=FORMAT))


def sliders(scenario: Scenario) -> dict[str, Slider]:
    if entry := history_of(scenario):
        return entry.sliders
    return pedigrees.SLIDERS if scenario.source == "pedigree" else {}


def default_scenario(source: str = "archaic", **fields: Any) -> Scenario:
    scales, bare = _SCALES.get(source, {}), Scenario(source, fields.get("format", FORMAT))
    if entry := history_of(bare):
        scales = {"length": float(entry.length)}
    elif is_published(source):
        model = published(source)
        scales = {
            key: getattr(model, key) for key in ("length", "mutation_rate", "recombination_rate")
        }
    seed = _FORMAT_1_SEED if bare.format == 1 else bare.seed
    return completed(Scenario(source, **{"seed": seed, **scales, **fields}))


def completed(scenario: Scenario) -> Scenario:
    """With a value for exactly the source's sliders, and a size for each of its populations."""
    given = dict(scenario.parameters)
    values = {key: given.get(key, slider.default) for key, slider in sliders(scenario).items()}
    if entry := history_of(scenario):
        usual = tuple(Sampling(name, entry.chromosomes) for name in entry.sampled)
        if entry.relative and entry.has_relative(scenario.samples):
            usual += (Sampling(entry.relative["name"], 0),)
    elif scenario.source == "pedigree":
        names = list(pedigrees.POPULATIONS[: int(values["populations"])])
        most = 2 * int(values["individuals"])
        usual = tuple(Sampling(name, min(size, most)) for name, size in spread_over(names).items())
    elif is_published(scenario.source):
        model = published(scenario.source)
        usual = model.quartet_samples if scenario.format >= 4 else model.samples_before_format_4
    else:
        return dataclasses.replace(scenario, parameters=())
    chosen = {sample.population: sample for sample in scenario.samples}
    samples = tuple(chosen.get(sample.population, sample) for sample in usual)
    return dataclasses.replace(scenario, parameters=tuple(values.items()), samples=samples)


def switched(scenario: Scenario, source: str) -> Scenario:
    """The scenario under another source, keeping whatever still makes sense."""
    if (old := history_of(scenario)) and source in HISTORIES:
        same_samples = old.sampled == history(source).sampled
        reset: dict[str, Any] = {} if same_samples else {**dict.fromkeys(ROLES), "group_file": None}
        if scenario.length == old.length:
            reset["length"] = float(history(source).length)
        return completed(
            dataclasses.replace(scenario, source=source, format=FORMAT, parameters=(), **reset)
        )
    files = {kind: getattr(scenario, kind) for kind in FILE_OF.values()}
    return default_scenario(source, seed=scenario.seed, **files)


def changed(
    scenario: Scenario, display: Display, fields: dict[str, Any]
) -> tuple[Scenario, Display]:
    """After a change to some fields, with whatever pointed into the old ARG let go."""
    before = scenario
    if "source" in fields:
        scenario = switched(scenario, fields["source"])
    own = {key: value for key, value in fields.items() if key in SCENARIO_FIELDS}
    scenario = completed(dataclasses.replace(scenario, **own))
    released: dict[str, Any] = {}
    reset: dict[str, Any] = {}

    def differs(*names: str) -> bool:
        return any(getattr(before, name) != getattr(scenario, name) for name in names)

    if (
        differs("samples", "tree_file", "group_file", "group_ids", "group_reading")
        and "source" not in fields
    ):
        emptied = not all(sample.chromosomes for sample in scenario.samples)
        populations = [[s.population for s in each.samples] for each in (before, scenario)]
        renamed = emptied or populations[0] != populations[1] or not differs("samples")
        for role in set(ROLES) - set(fields):
            if renamed or any(member.startswith("#") for member in getattr(scenario, role) or ()):
                released[role] = None
    if differs("length") and "region" not in fields:
        released["region"] = None
    scenario = dataclasses.replace(scenario, **released)
    if differs("source", "samples", "tree_file", "trees", *ROLES):
        reset |= dict.fromkeys(SAMPLE_POINTERS)
    if differs(
        "source",
        "format",
        "parameters",
        "samples",
        "length",
        "recombination_rate",
        "seed",
        "tree_file",
        "trees",
        "bases",
    ):
        reset |= {**dict.fromkeys((*POINTERS, "ancestor")), "folds": ()}
    if differs("genotype_file", "tree_file", "group_file"):
        reset |= {"places": None, "people": None}
    if differs("source", "tree_file", "demes_file"):
        reset["cutoff"] = None
        if scenario.source in OWN_SOURCES:
            reset["arg_tab"] = "auto"
    if differs("region", *ROLES):  # which change the trees' numbers, or the typical ones
        reset["node_tree"] = None
    if differs("region", "mutation_rate", "stretches") or "draw" in fields:
        reset["mutation"] = None
    looks = {key: value for key, value in fields.items() if key not in SCENARIO_FIELDS}
    return scenario, dataclasses.replace(display, **{**reset, **looks})
