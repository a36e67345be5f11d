"""Python for these views."""

import dataclasses

from explorer.scenario import scripts
from explorer.ui import choices, state
from explorer.views.paths.example1 import newborn
from explorer.views.paths.picture import Ends


def script(ends: Ends) -> str:
    view = state.view()
    statistic = "ex.diversity(P)" if view.path_sum == "diversity" else "ex.divergence(P, Q)"
    body = {
        "integral": scripts.side_by_side(view, statistic),
        "ancestor": f'stat = {statistic}\nprint("total:", stat.mean(arg))',
        "pair": scripts.side_by_side(view, "ex.divergence(P[0], Q[0])")
        + '    print("expected count:", arg.integrate(ex.path(P[0], Q[0])))',
        "f4": f'print("f4 of the quartet:", ex.f4{choices.current_quartet(ends.study)}.mean(arg))',
        "unseen": f"new = {newborn(ends).code}\n"
        'print("new mutations in the samples:", arg.integrate(new))',
    }[view.paths_tab]
    picture = scripts.strip_drawing(ends.study, view, "ex.path(P, Q)")
    return scripts.script(dataclasses.replace(ends.study, groups=ends.groups), body, picture)
