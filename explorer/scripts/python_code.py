"""“Python for this view”: a script on the public interface that prints the numbers on screen."""

import pprint
import re
import textwrap

import msprime
import numpy as np

from explorer.calculus.functions import TestFunction
from explorer.genealogy.arrays import Floats
from explorer.readers.demes_files import default_samples
from explorer.readers.readings import AUTOMATIC
from explorer.scenario import settings
from explorer.scenario.codecs import write_number
from explorer.scenario.settings import Display, Scenario, is_superseded
from explorer.sources.coalescent import Coalescent
from explorer.sources.nested_trees import as_newick
from explorer.sources.published import is_published, published
from explorer.sources.small_args import SmallArg
from explorer.studies.study import Study


def script(study: Study, *body: str) -> str:
    return with_imports(_source(study), _groups(study), *body)


def small_script(small: SmallArg, study: Study, *body: str) -> str:
    keywords = ",\n    ".join(f"{name}={value!r}" for name, value in small.keywords.items())
    return with_imports(
        f"ts = msprime.sim_ancestry(\n    {keywords},\n)\n"
        f"arg = ex.Arg(ts, {study.arg.mutation_rate})\n"
        f"{', '.join(study.groups)} = {', '.join(map(str, study.groups.values()))}",
        *body,
    )


def with_imports(*parts: str) -> str:
    code = "\n\n".join(textwrap.dedent(part).strip() for part in parts if part)
    uses = {
        "from math import inf": r"[:,] inf\b",
        "import demes": r"demes\.Graph",
        "import msprime": r"msprime\.",
        "import numpy as np": r"\bnp\.",
    }
    imports = [line for line, sign in uses.items() if re.search(sign, code)]
    return "\n".join([*imports, "import explorer as ex", "", code, ""])


def monte_carlo(display: Display, statistic: str = "stat") -> str:
    options = f'replicates={display.replicates}, seed={display.draw}, engine="{display.engine}"'
    return f"ex.monte_carlo({statistic}, arg, {options})"


def side_by_side(display: Display, statistic: str) -> str:
    return f"""
        stat = {statistic}
        print("analytic mean and sd:", stat.mean(arg), stat.variance(arg) ** 0.5)
        draws = {monte_carlo(display)}
        print("Monte-Carlo mean and sd:", draws.mean(), draws.std(ddof=1))
    """


def literal(value: object) -> str:
    return pprint.pformat(value, width=96, compact=True, sort_dicts=False)


def numbers(values: Floats) -> str:
    return literal(values.tolist()).replace("nan", "np.nan")


def drawing(view: str = "trees", position: float | None = None, what: str = "stat") -> str:
    options = f", view={view!r}" * (view != "trees") + f", position={position!r}" * (
        position is not None
    )
    return f"ex.draw({what}, arg{options}).show()"


def strip_drawing(study: Study, display: Display, what: str = "stat", layout: str = "trees") -> str:
    position = display.position
    inside = None if position is None else float(np.clip(position, *study.arg.region))
    return drawing(layout, inside, what)


def dna_drawing(study: Study, display: Display, what: str = "stat") -> str:
    """The letters under the trees, from the file's own sites or else from the page's mutations."""
    arg = "arg" if study.arg.ts.num_sites else f"ex.mutate(arg, seed={display.draw})"
    return f"ex.draw({what}, {arg}, view='dna').show()"


def tab_drawing(study: Study, chi: TestFunction, tab: str) -> list[str]:
    """The picture under "By ancestor" or "When and where", where there is one."""
    if tab == "ancestor" and study.arg.ancestors(chi).any():
        return [drawing("ancestors")]
    return [drawing("time")] * (tab == "time")


def _source(study: Study) -> str:
    scenario, (rate, lines) = study.scenario, _rate(study)
    options = {"mutation_rate": rate, "region": repr(scenario.region)}
    if scenario.source == "figure1":
        call = "ex.Arg(ex.figure1().ts"
    elif scenario.source == "sandbox":
        lines += [f"trees = {literal([as_newick(root) for root in scenario.trees])}"]
        call = f"ex.Arg(ex.from_newick(trees, {list(scenario.bases)}).ts"
    elif scenario.source == "file" and scenario.tree_file:
        call = f"ex.load({scenario.tree_file.name!r}"
        options["generation_time"] = repr(scenario.generation_time)
        options["groups"] = repr(_group_file(scenario))
        is_own_map = scenario.rate_file and rate == repr(scenario.rate_file.name)
        options["offset"] = repr(scenario.offset if is_own_map else None)
    else:
        call, own = _simulation(study)
        options = own | options
    arguments = [f"{name}={value}" for name, value in options.items() if value != "None"]
    return "\n".join([*lines, _folded([f"arg = {call}", *arguments]) + ")"])


def _folded(parts: list[str]) -> str:
    lines = parts[:1]
    for part in parts[1:]:
        if len(lines[-1]) + len(part) > 92:
            lines[-1:] = f"{lines[-1]},", f"    {part}"
        else:
            lines[-1] += f", {part}"
    return "\n".join(lines)


def _simulation(study: Study) -> tuple[str, dict[str, str]]:
    """Only what differs from the source's defaults is written out."""
    scenario, model = study.scenario, study.origin.model
    assert model is not None
    usual = settings.default_scenario(scenario.source, parameters=scenario.parameters)
    history, samples, sliders = repr(scenario.source), usual.samples, settings.sliders(scenario)
    if is_published(scenario.source):
        samples = published(scenario.source).samples
    if isinstance(model, Coalescent) and (scenario.source == "demes" or is_superseded(scenario)):
        usual, samples, sliders = (
            settings.default_scenario("demes"),
            default_samples(model.graph),
            {},
        )
        # A history that has changed since the link was made no longer goes by its name.
        spelled_out = is_superseded(scenario) and literal(model.graph.asdict_simplified())
        file = scenario.demes_file and scenario.demes_file.name
        history = f"demes.Graph.fromdict(\n{spelled_out}\n)" if spelled_out else repr(file)
    sampled = {
        s.population: s.chromosomes if s.time is None else (s.chromosomes, s.time)
        for s in model.samples
        if s.chromosomes
    }
    options = {"samples": repr(sampled)} if model.samples != samples else {}
    options |= {
        name: write_number(value)
        for name in ("length", "recombination_rate")
        if (value := getattr(scenario, name)) != getattr(usual, name)
    }
    values = dict(scenario.parameters)
    options |= {k: write_number(values[k]) for k in sliders if values[k] != sliders[k].default}
    return f"ex.simulate({history}", options | {"seed": str(scenario.seed)}


def _rate(study: Study) -> tuple[str, list[str]]:
    """The argument, and any lines that must come first."""
    scenario, rate = study.scenario, study.arg.mutation_rate
    if not isinstance(rate, msprime.RateMap):
        return repr(rate), []
    if scenario.source not in ("figure1", "sandbox"):
        is_placed = scenario.source == "file" or not scenario.offset
        is_plain = scenario.rate_reading == AUTOMATIC and not (
            scenario.stretches or scenario.fill_gaps
        )
        if scenario.rate_file and is_plain and is_placed:
            return repr(scenario.rate_file.name), []
        if len(rate.rate) > 200:
            where = "in the settings under “Share and save”"
            return '"rates.csv"', [f"# rates.csv comes from “Download the rate map”, {where}."]
    steps = f"position={numbers(rate.position)}, rate={numbers(rate.rate)}"
    return "rate", [f"rate = msprime.RateMap({steps})"]


def _group_file(scenario: Scenario) -> str | None:
    """One that `load` reads as the page did."""
    is_plain = scenario.source == "file" and scenario.choices("group_file") == AUTOMATIC
    return scenario.group_file.name if scenario.group_file and is_plain else None


def _groups(study: Study) -> str:
    known = study.naming.named if _group_file(study.scenario) else study.arg.groups
    if list(known.values()) == list(study.groups.values()) and len(known) > 1:
        return f"{', '.join(study.groups)} = arg.groups.values()"

    def written(samples: list[int]) -> str:
        if names := [name for name, members in known.items() if members == samples]:
            return f"arg.groups[{names[0]!r}]"
        is_run = len(samples) > 4 and samples == list(range(samples[0], samples[-1] + 1))
        return f"list(range({samples[0]}, {samples[-1] + 1}))" if is_run else literal(samples)

    return "\n".join(f"{role} = {written(samples)}" for role, samples in study.groups.items())
