"""“Python for this view”: a script on the public interface that prints the numbers on screen."""

import re
import textwrap

import msprime
import numpy as np

from explorer.calculus.functions import TestFunction
from explorer.formats import python_literal
from explorer.genealogy.arrays import Floats
from explorer.readers.readings import AUTOMATIC
from explorer.scenario.display import Display
from explorer.scenario.source_kinds import kind_of
from explorer.scenario.source_kinds.base import Call
from explorer.sources.small_args import SmallArg
from explorer.studies.study import Study


def script(study: Study, *body: str) -> str:
    return with_imports(source(study), _groups(study), *body)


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


def numbers(values: Floats) -> str:
    return python_literal(values.tolist()).replace("nan", "np.nan")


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


def _call(study: Study) -> Call:
    return kind_of(study.scenario).call(study.scenario, study.origin.model)


def source(study: Study) -> str:
    call = _call(study)
    rate, lines = _rate(study, call)
    keywords = {**call.keywords, "mutation_rate": rate, "region": repr(study.scenario.region)}
    if lines or not study.scenario.rate_file:  # it only places a map that is read from its file
        keywords.pop("offset", None)
    arguments = [f"{name}={value}" for name, value in keywords.items() if value != "None"]
    return "\n".join([*lines, *call.before, _folded([f"arg = {call.start}", *arguments]) + ")"])


def _folded(parts: list[str]) -> str:
    lines = parts[:1]
    for part in parts[1:]:
        if len(lines[-1]) + len(part) > 92:
            lines[-1:] = f"{lines[-1]},", f"    {part}"
        else:
            lines[-1] += f", {part}"
    return "\n".join(lines)


def _rate(study: Study, call: Call) -> tuple[str, list[str]]:
    """The argument, and any lines that must come first."""
    scenario, rate = study.scenario, study.arg.mutation_rate
    if not isinstance(rate, msprime.RateMap):
        return repr(rate), []
    if not call.start.startswith("ex.Arg("):  # which takes no file
        is_placed = "offset" in call.keywords or not scenario.offset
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


def _groups(study: Study) -> str:
    has_table = _call(study).keywords.get("groups", "None") != "None"
    known = study.naming.named if has_table else study.arg.groups
    if list(known.values()) == list(study.groups.values()) and len(known) > 1:
        return f"{', '.join(study.groups)} = arg.groups.values()"

    def written(samples: list[int]) -> str:
        if names := [name for name, members in known.items() if members == samples]:
            return f"arg.groups[{names[0]!r}]"
        is_run = len(samples) > 4 and samples == list(range(samples[0], samples[-1] + 1))
        return (
            f"list(range({samples[0]}, {samples[-1] + 1}))" if is_run else python_literal(samples)
        )

    return "\n".join(f"{role} = {written(samples)}" for role, samples in study.groups.items())
