"""Python for this view."""

import math

from explorer.calculus.statistics import Additive
from explorer.experiments.ancestry.z_test import z_test
from explorer.scripts import python_code
from explorer.studies.study import Study
from explorer.ui.kit import state
from explorer.ui.sections import chromosome, observation
from explorer.views.f4 import chance
from explorer.views.f4.cutoff import young_end


def script(study: Study, stat: Additive, *, over_args: bool = True) -> str:
    display, code, lines = state.display(), "ex.f4(X, Y, U, V)", []
    if stat.chi.ages:
        code = f"ex.additive({code}.chi * ex.epoch({young_end(study)}, {display.cutoff!r}))"
        code = code.replace("-inf", '-float("inf")')
    if observed := observation.is_possible(study, stat):
        lines.append('print("observed:", stat.observe(arg))')
    if over_args and chance.history_mean(study, stat) is not None:
        lines.append('print("mean over ARGs:", ex.mean_over_args(stat, arg))')
    if over_args and not math.isnan(z_test(stat, study.arg, observed).z):
        lines.append(f'print("Z:", ex.z_test(stat, arg{", observed=True" * observed}).z)')
    if over_args and display.f4_tab == "ratios":
        lines.append(
            f'print("D:", ex.z_test(ex.D(X, Y, U, V), arg{", observed=True" * observed}).value)'
        )
    layout = "populations" if chromosome.is_in_populations(study, by_default=True) else "trees"
    lines.append(python_code.strip_drawing(study, display, layout=layout))
    lines += [python_code.dna_drawing(study, display)] * display.dna
    if display.breakdown == "f4":
        lines += python_code.tab_drawing(study, stat.chi, display.f4_tab)
    return python_code.script(study, python_code.side_by_side(display, code), "\n".join(lines))
