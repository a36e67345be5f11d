"""Python for these views."""

import dataclasses

from explorer.scenario import python_code
from explorer.ui.kit import state
from explorer.ui.sections import choices
from explorer.views.paths.example1 import newborn
from explorer.views.paths.picture import Ends


def script(ends: Ends) -> str:
    display = state.display()
    statistic = "ex.diversity(P)" if display.path_sum == "diversity" else "ex.divergence(P, Q)"
    body = {
        "integral": python_code.side_by_side(display, statistic),
        "ancestor": f'stat = {statistic}\nprint("total:", stat.mean(arg))',
        "pair": python_code.side_by_side(display, "ex.divergence(P[0], Q[0])")
        + '    print("expected count:", arg.integrate(ex.path(P[0], Q[0])))',
        "f4": f'print("f4 of the quartet:", ex.f4{choices.current_quartet(ends.study)}.mean(arg))',
        "unseen": f"new = {newborn(ends).code}\n"
        'print("new mutations in the samples:", arg.integrate(new))',
    }[display.paths_tab]
    picture = python_code.strip_drawing(ends.study, display, "ex.path(P, Q)")
    return python_code.script(dataclasses.replace(ends.study, groups=ends.groups), body, picture)
