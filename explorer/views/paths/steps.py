"""From paths to f4's internal branch."""

import streamlit as st

from explorer import formats
from explorer.calculus import statistics
from explorer.calculus.functions import path
from explorer.figures.svg.strips import Strip
from explorer.studies.study import Study
from explorer.ui.kit import text, widgets
from explorer.ui.kit.chart import chart
from explorer.ui.kit.text import Card
from explorer.ui.sections import choices, chromosome

_STEPS = {1: "1. Multiply", 2: "2. Multiply again", 3: "3. Subtract", 4: "4. The four-point form"}


def _outcome(step: int, third: Strip) -> str:
    values = {branch.value for branch in third.trees[0].branches.values()}
    if step <= 2:
        return (
            "The product is 1 only on both paths."
            if 1 in values
            else "These two paths do not meet here, so their product is zero."
        )
    if 1 in values:
        return "It joins x with u, so f₄'s branch is blue."
    if -1 in values:
        return "It joins x with v, so f₄'s branch is red."
    return "No branch of it counts for f₄, so everything cancels. Try the next tree."


def towards_f4(study: Study) -> None:
    step = widgets.segments("Step", "path_step", _STEPS)
    x, y, u, v = quartet = choices.quartet(study)
    xv, yu, xu, yv = path(x, v), path(y, u), path(x, u), path(y, v)
    f4 = xv * yu - xu * yv
    panels = {
        1: {"[x↔v]": xv, "× [y↔u]": yu, "= where they overlap": xv * yu},
        2: {"[x↔u]": xu, "× [y↔v]": yv, "= where they overlap": xu * yv},
        3: {"[x↔v][y↔u]": xv * yu, "− [x↔u][y↔v]": xu * yv, "= f₄'s internal branch": f4},
        4: {
            "([x↔v] + [y↔u])/2": (xv + yu) / 2,
            "− ([x↔u] + [y↔v])/2": (xu + yv) / 2,
            "= the same branch": (xv + yu - xu - yv) / 2,
        },
    }[step]
    singles = {letter: [sample] for letter, sample in zip("xyuv", quartet, strict=True)}
    # Until the user moves, show a tree on which the first step has something to show.
    start = chromosome.strip(study, statistics.internal_branch(x, u, y, v), singles, most_trees=1)
    model = chromosome.strip(study, f4, singles, like=start)
    for i, (column, (title, chi)) in enumerate(zip(st.columns(3), panels.items(), strict=True)):
        with column:
            text.heading(title)
            shown = chromosome.strip(study, chi, singles, like=model)
            shown = shown.styled(largest=1, label=formats.simple_fraction)
            alt = f"One tree, with {title.lstrip('×−= ')} marked."
            chart(f"step-{i}", shown.sized(240).sheet(), alt)
    text.caption(f"{model.shown} {_outcome(step, shown)}")
    last = statistics.additive(list(panels.values())[-1])
    text.cards(
        Card("The third picture, over the whole region", last.mean(study.arg), unit=study.unit),
        Card("Expected f₄(x,y;u,v)", statistics.f4(*quartet).mean(study.arg), unit=study.unit),
    )
