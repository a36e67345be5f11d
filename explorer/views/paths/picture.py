"""The paper's Figure 2, whose leaves choose the two groups."""

from dataclasses import dataclass
from itertools import chain, islice

import streamlit as st

from explorer import formats
from explorer.calculus.functions import TestFunction, inherits, path
from explorer.errors import ExplorerError
from explorer.figures.strips import Strip
from explorer.scenario.study import Groups, Study
from explorer.ui import chromosome, state, text, widgets
from explorer.ui.chart import Event


@dataclass(frozen=True)
class Ends:
    """The two groups that the user has put together, leaf by leaf."""

    study: Study
    X: list[int]
    Y: list[int]

    @classmethod
    def chosen(cls, study: Study) -> "Ends":
        view, samples = state.view(), _candidates(study)
        if view.path_x is None or view.path_y is None:
            split = min(2, len(samples) - 1)
            return cls(study, samples[:split], samples[split:][:3])
        X = sorted({s for s in view.path_x if s in study.cast.labels})
        return cls(study, X, sorted({s for s in view.path_y if s in study.cast.labels} - set(X)))

    @property
    def groups(self) -> Groups:
        return {"X": self.X, "Y": self.Y}

    def check(self) -> None:
        for name, group in self.groups.items():
            if not group:
                raise ExplorerError(f"Group {name} is empty: click a leaf until it reads {name}.")

    def respond(self, event: Event) -> None:
        if event[0] != "leaf":
            chromosome.respond(event)
            return
        X, Y, leaf = set(self.X), set(self.Y), event[1]
        if leaf in X:
            X, Y = X - {leaf}, Y | {leaf}
        elif leaf in Y:
            Y = Y - {leaf}
        else:
            X = X | {leaf}
        state.change(path_x=tuple(sorted(X)), path_y=tuple(sorted(Y)))


def _candidates(study: Study) -> list[int]:
    """The scenario's groups two at a time, then the other samples: at most ten."""
    pairs = [group[:2] for group in study.groups.values()]
    return list(dict.fromkeys(chain(*pairs, list(study.cast.labels)[:8])))[:10]


def _one_tree(ends: Ends, chi: TestFunction, groups: Groups, like: Strip | None = None) -> Strip:
    # Not V's samples: an outgroup's long branch would squeeze the paths into a corner.
    others = [*_candidates(ends.study)[:6], *ends.X, *ends.Y]
    shown = chromosome.strip(ends.study, chi, groups, others, most_trees=1, like=like)
    return shown.sized(300).styled(
        largest=1, label=lambda value: formats.ratio(value, chi.denominator), click_leaves=True
    )


def _members(ends: Ends) -> None:
    labels, scenario = ends.study.cast.labels, ends.study.groups
    with st.container(horizontal=True, vertical_alignment="center"):
        members = [
            (name, formats.listed([labels[s] for s in g], 3)) for name, g in ends.groups.items()
        ]
        text.key(members, more=["(this page's own groups)"])
        own = {"path_x": tuple(scenario["X"]), "path_y": tuple(scenario["Y"])}
        widgets.button(
            "Use the sidebar's X and Y", own, type="tertiary", icon=":material/arrow_back:"
        )


def figure2(ends: Ends) -> None:
    whole = bool(ends.X and ends.Y)
    nothing = 0 * inherits(_candidates(ends.study))
    groups = _one_tree(ends, path(ends.X, ends.Y) if whole else nothing, ends.groups)
    singles = {"x": ends.X[:1], "y": ends.Y[:1]}
    pair = _one_tree(ends, path(*singles.values()) if whole else nothing, singles, groups)
    _members(ends)
    left, right = st.columns(2)
    with left:
        text.heading("[x↔y]: two chromosomes")
        alt = "One tree, with the path from x to y marked."
        chromosome.draw("pair", pair, alt, None, ends.respond, leads=False)
    with right:
        text.heading(f"[X↔Y]: groups of {len(ends.X)} and {len(ends.Y)}")
        alt = "The same tree; each branch has the share of pairs whose path uses it."
        chromosome.draw("groups", groups, alt, "", ends.respond)
    with chromosome.navigation(groups):
        text.caption("Click a leaf to move it between X, Y and neither, or a branch for its pairs.")
    with st.container():
        if whole and (tree := chromosome.selected_tree(groups)):
            node = state.view().node
            assert node is not None
            below = set(tree.below(node, [s for s in groups.leaves if node in tree.branches]))
            inside = [len(below.intersection(group)) for group in (ends.X, ends.Y)]
            count = inside[0] * (len(ends.Y) - inside[1]) + (len(ends.X) - inside[0]) * inside[1]
            pairs = (f"#{x}–#{y}" for x in ends.X for y in ends.Y if (x in below) != (y in below))
            named = formats.listed(list(islice(pairs, min(count, 12))), 12, count)
            total = formats.counted(len(ends.X) * len(ends.Y), "pair")
            text.caution(f"Above node {node} pass {count:,} of {total}{': ' * bool(count)}{named}.")
