"""“Python for this view”: a script on the public interface that prints the numbers on screen."""

import pprint
import textwrap

import msprime

from explorer.genealogy.arrays import Floats
from explorer.long_work import long_work
from explorer.scenario.settings import View
from explorer.scenario.study import Study
from explorer.sources.coalescent import Coalescent


def script(study: Study, *body: str) -> str:
    return with_imports(_source(study), _groups(study), *body)


def with_imports(*parts: str) -> str:
    code = "\n\n".join(textwrap.dedent(part).strip() for part in parts if part)
    uses = {
        "from math import inf": " inf",
        "import demes": "demes.Graph",
        "import msprime": "msprime.",
        "import numpy as np": "np.",
    }
    imports = [line for line, sign in uses.items() if sign in code]
    return "\n".join([*imports, "import explorer as ex", "", code, ""])


def monte_carlo(view: View, statistic: str = "stat") -> str:
    options = f'replicates={view.replicates}, seed={view.draw}, engine="{view.engine}"'
    return f"ex.monte_carlo({statistic}, arg, {options})"


def side_by_side(view: View, statistic: str) -> str:
    return f"""
        stat = {statistic}
        print("analytic mean and sd:", stat.mean(arg), stat.variance(arg) ** 0.5)
        draws = {monte_carlo(view)}
        print("Monte-Carlo mean and sd:", draws.mean(), draws.std(ddof=1))
    """


def literal(value: object) -> str:
    return pprint.pformat(value, width=96, compact=True, sort_dicts=False)


def numbers(values: Floats) -> str:
    return literal(values.tolist()).replace("nan", "np.nan")


@long_work("Writing the history out", "Use fewer demes or migrations.")
def model_settings(model: Coalescent, name: str = "model") -> str:
    """A dict of keywords for `msprime.sim_ancestry`."""
    samples = (
        f"        msprime.SampleSet({s.chromosomes}, {s.population!r}, {time!r}, ploidy=1),"
        for s, time in model.sampled_at
    )
    lines = [
        f"history = {literal(model.graph.asdict_simplified())}",
        f"{name} = dict(",
        "    samples=[",
        *samples,
        "    ],",
        "    demography=msprime.Demography.from_demes(demes.Graph.fromdict(history)),",
        f"    sequence_length={model.length!r},",
        f"    recombination_rate={model.recombination_rate!r},",
        ")",
    ]
    return "\n".join(lines)


def _source(study: Study) -> str:
    scenario, model, rate = study.scenario, study.origin.model, study.arg.mutation_rate
    if isinstance(rate, msprime.RateMap):
        lines = [
            f"rate = msprime.RateMap(position={numbers(rate.position)}, rate={numbers(rate.rate)})"
        ]
    else:
        lines = [f"rate = {rate!r}"]
    options = "".join(
        f", {name}={value!r}"
        for name in ("region", "generation_time")
        if (value := getattr(scenario, name)) is not None
    )
    if isinstance(model, Coalescent):
        lines += [
            model_settings(model),
            f"ts = msprime.sim_ancestry(**model, random_seed={scenario.seed})",
            f"arg = ex.Arg(ts, rate{options})",
        ]
    elif scenario.source == "figure1":
        lines.append(f"arg = ex.Arg(ex.figure1().ts, rate{options})")
    elif scenario.source == "file" and scenario.tree_file:
        lines.append(f"arg = ex.load({scenario.tree_file.name!r}, rate{options})")
    else:
        lines.append(
            "# arg.trees comes from “Download the ARG”, in the sidebar under “Share and save”."
        )
        lines.append(f'arg = ex.load("arg.trees", rate{options})')
    return "\n".join(lines)


def _groups(study: Study) -> str:
    def written(samples: list[int]) -> str:
        names = [name for name, members in study.arg.groups.items() if members == samples]
        return f"arg.groups[{names[0]!r}]" if names else literal(samples)

    return "\n".join(f"{role} = {written(samples)}" for role, samples in study.groups.items())
