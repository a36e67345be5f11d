"""The paper's Figure 1, with every number worked out from its ARG."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import streamlit as st

from explorer import formats
from explorer.cache import cached_property
from explorer.calculus.arg import Arg, measure_of
from explorer.calculus.statistics import Additive, f4
from explorer.experiments.mutations.monte_carlo import monte_carlo
from explorer.experiments.mutations.one_draw import Mutation, one_draw
from explorer.figures import palette
from explorer.figures.plots.pedigree import pedigree
from explorer.figures.svg.branches import TreeStyle
from explorer.figures.svg.filling import Stars
from explorer.figures.svg.track import Track, tied, with_track
from explorer.figures.svg.trees import TreeRenderer, renderer_for, stars_on
from explorer.genealogy.coverage import tree_breakpoints
from explorer.locations import PAGES
from explorer.scenario import python_code
from explorer.scenario.settings import Display
from explorer.scenes.family import Family, family
from explorer.scenes.local_trees import LocalTree, local_trees
from explorer.scenes.series import ArrangedTree
from explorer.scenes.subjects import Leaf
from explorer.sources.figure1 import figure1
from explorer.ui.kit import state, text, widgets
from explorer.ui.kit.chart import Event, chart
from explorer.ui.kit.text import Card
from explorer.ui.sections import animation, breakdowns
from explorer.views.lessons.steps import start_of

_LETTERS = "xyuv"
_REPLICATES = 1000


@dataclass(frozen=True)
class Figure1:
    display: Display

    @cached_property
    def arg(self) -> Arg:
        return figure1(self.display.figure_rate)

    @cached_property
    def in_units_of_mu(self) -> Arg:
        return figure1(1)

    @cached_property
    def stat(self) -> Additive:
        return f4(*self.display.roles)

    @cached_property
    def groups(self) -> dict[str, list[int]]:
        return {
            letter: [sample] for letter, sample in zip(_LETTERS, self.display.roles, strict=True)
        }

    @cached_property
    def letters(self) -> dict[int, str]:
        return {s: "".join(name for name, g in self.groups.items() if s in g) for s in range(4)}

    @cached_property
    def trees(self) -> list[LocalTree]:
        indexes = range(self.arg.ts.num_trees)
        return local_trees(measure_of(self.arg), self.stat.chi, indexes, range(4), self.groups)

    @cached_property
    def arranged(self) -> tuple[TreeRenderer, list[ArrangedTree]]:
        leaves = {s: Leaf(tuple(letters), f"sample {s}") for s, letters in self.letters.items()}
        style = TreeStyle(
            1,
            node_size=14 if state.screen().narrow else 19,
            selected=self.display.ancestor,
            mutations=lambda _: self.mutations,
        )
        return renderer_for(self.trees, leaves, style, dict.fromkeys(_LETTERS, 1), 205)

    @cached_property
    def family(self) -> Family:
        return family(measure_of(self.in_units_of_mu), self.stat.chi)

    @cached_property
    def track(self) -> Track:
        edges = tree_breakpoints(measure_of(self.arg))
        net = self.stat.mean(self.in_units_of_mu, edges)
        captions = [
            f"{w:g} bp × {formats.brief(n, signed=True)}"
            for w, n in zip(np.diff(edges), net, strict=True)
        ]
        return Track(
            edges,
            net,
            "f₄",
            [c.replace(" bp × ", "×").replace("+", "") for c in captions]
            if state.screen().narrow
            else captions,
        )

    @cached_property
    def mutations(self) -> list[Mutation]:
        if self.display.mutated != "once":
            return []
        draw = one_draw(measure_of(self.arg), self.stat.chi, self.display.draw)
        return _mid_branch(draw.mutations(range(len(draw.values)), range(4)))


def _mid_branch(mutations: Sequence[Mutation]) -> list[Mutation]:
    """A branch is one generation, so when in it a mutation fell is only a matter of drawing."""
    return [replace(m, time=m.time // 1 + 0.5 + 0.3 * (m.time % 1)) for m in mutations]


def introduction() -> None:
    words, offer = st.columns([5, 1], vertical_alignment="center")
    with words:
        text.say(
            "f₄ detects gene flow, by asking whether u is closer to x or to y. It is a sum over "
            "the ARG, the family trees along a chromosome. A mutation in a blue ancestor makes u "
            "like x and raises it; one in a red ancestor makes u like y and lowers it."
        )
    if offer.button("Start lesson 1", type="primary", width="stretch"):
        state.change(**start_of(Display().lesson))
        st.switch_page(PAGES / "lessons.py")


def controls() -> None:
    roles = state.display().roles

    def swap(first: int, second: int) -> None:
        swapped = list(roles)
        swapped[first], swapped[second] = roles[second], roles[first]
        state.change(roles=tuple(swapped))

    with state.sidebar():
        text.caption("Swap the roles of")
        with st.container(horizontal=True, gap="xsmall"):
            for first, second in ((0, 1), (2, 3), (1, 2)):
                label = f"{_LETTERS[first]} and {_LETTERS[second]}"
                widgets.button(label, partial(swap, first, second), width="stretch")
        widgets.typed(
            "Mutation rate μ, per base per generation",
            "figure_rate",
            help="Exaggerated, for ten bases.",
        )


def _select(event: Event) -> None:
    if event[0] in ("node", "ancestor"):
        state.change(ancestor=None if event[1] == state.display().ancestor else event[1])


def panels(figure: Figure1) -> None:
    selected, narrow = figure.display.ancestor, state.screen().narrow
    chosen = [c for pair in figure.family.chromosomes.values() for c in pair if c.node == selected]
    marked = [stretch for chromosome in chosen for stretch in chromosome.inherited]
    track = replace(
        figure.track, ticks=5 if narrow else 10, marked=marked, mutations=figure.mutations
    )
    renderer, arranged_trees = figure.arranged
    ruler = track.ruler(renderer.bottom)
    trees = [
        tied(
            renderer.panel(arranged),
            ruler,
            (arranged.tree.left, arranged.tree.right),
            arranged.tree.index == 1,
        )
        for arranged in arranged_trees
    ]
    chart(
        "trees",
        with_track(renderer.sheet(trees), ruler, track.marks(ruler)),
        "Three trees along ten bases. Bases times net blue ancestors: "
        f"{', '.join(figure.track.captions or [])}.",
        _select,
        genealogy=measure_of(figure.arg),
    )
    text.heading(
        "By ancestor: each box is one person's two chromosomes, and bands show who gave what"
    )
    chart(
        "pedigree",
        pedigree(
            figure.family,
            figure.arg.region,
            1,
            figure.letters,
            lambda chromosome: formats.brief(chromosome.share, signed=True),
            selected,
            figure.mutations,
            narrow=narrow,
        ),
        f"The pedigree with painted chromosomes. Sum over ancestors: {_over_ancestors(figure)}.",
        _select,
    )


def _written_sum(terms: list[tuple[float, str]]) -> str:
    signed = " ".join(f"{'−' if value < 0 else '+'} {words}" for value, words in terms)
    total = formats.brief(sum(value for value, _ in terms))
    return f"{signed.removeprefix('+ ')} = {total}" if terms else total


def _over_ancestors(figure: Figure1) -> str:
    shares = figure.in_units_of_mu.ancestors(figure.stat.chi)
    return _written_sum(
        [(s, f"{abs(s):g}") for s in sorted(shares[shares != 0], key=lambda s: -abs(s))]
    )


def sums(figure: Figure1) -> None:
    stretches = zip(np.diff(figure.track.edges), figure.track.values, strict=True)
    total = formats.brief(figure.in_units_of_mu.integrate(figure.stat.chi))
    text.cards(
        Card(
            "Sum over trees: bases × ancestors",
            _written_sum([(w * n, f"{w:g}×{abs(n):g}") for w, n in stretches]),
        ),
        Card("Sum over ancestors: bases", _over_ancestors(figure)),
        Card(
            f"Expected f₄ = {total} μ / {measure_of(figure.arg).length:g} bp",
            figure.stat.mean(figure.arg),
            "sd from mutation",
            math.sqrt(figure.stat.variance(figure.arg)),
        ),
    )


def mutate(figure: Figure1) -> None:
    display, (renderer, arranged_trees) = figure.display, figure.arranged
    with st.container(horizontal=True):
        once = {"mutated": "once", "draw": state.next_draw()}
        widgets.button("Mutate once", once, width="stretch")
        animation.button()
    with st.container(key="one-set"):
        if display.mutated == "once":
            values = [mutation.value for mutation in figure.mutations]
            blue, red = values.count(1), values.count(-1)
            (value,) = monte_carlo(figure.stat, figure.arg, 1, display.draw, "msprime")
            label = f"{formats.counted(len(values), 'mutation')} (★): {blue} blue, {red} red"
            text.cards(Card(label, value, f"f₄ = ({blue} − {red}) / 10 bp"))

    def marked(mutations: Sequence[Mutation]) -> Stars:
        on_track = Track.stars(figure.track.ruler(renderer.bottom), mutations)
        return {
            "trees": stars_on(renderer, arranged_trees)(_mid_branch(mutations)),
            "track": on_track,
        }

    played = animation.Animation(
        figure.arg, figure.stat, "f₄", _REPLICATES, display.draw, "msprime", 170
    )
    played.show(lambda _: (figure.arg.region, marked))


def selection(figure: Figure1) -> None:
    node = figure.display.ancestor
    chosen = [c for pair in figure.family.chromosomes.values() for c in pair if c.node == node]
    if node is None or not chosen:
        text.caption("Click an ancestor to mark it in every panel.")
        return
    lines = []
    for tree in figure.trees:
        if branch := tree.branches.get(node):
            x, y, u, v = (branch.inheriting[letter] for letter in _LETTERS)
            product = f"({x}−{y})({u}−{v}) = {formats.brief(branch.value, signed=True)}"
            lines.append(f"{product} on {formats.stretch(tree.left, tree.right)}")
    if lines:
        share = formats.brief(chosen[0].share, signed=True)
        text.caution(f"Node {node}: (F_x−F_y)(F_u−F_v) is {'; '.join(lines)}. In all, {share}.")
    else:
        who = "All four samples inherit" if chosen[0].inherited else "No sample inherits"
        text.caution(f"Node {node}: {who.lower()} from it, so a mutation there changes nothing.")


def key() -> None:
    grey = (palette.GREY, "", "inherited, no effect")
    text.key(swatches=[*text.signs("f₄")[:2], grey, *breakdowns.PAINT_KEY])


def script(figure: Figure1) -> str:
    display = figure.display
    lines = [
        f"arg = ex.figure1(mutation_rate={display.figure_rate!r})",
        f"stat = ex.f4{display.roles}",
        'print("expected f4 and its sd:", stat.mean(arg), stat.variance(arg) ** 0.5)',
    ]
    if display.mutated != "no":
        count = 1 if display.mutated == "once" else _REPLICATES
        lines.append(
            f'draws = ex.monte_carlo(stat, arg, {count}, seed={display.draw}, engine="msprime")'
        )
        lines.append('print("from mutations:", draws.mean())')
    return python_code.with_imports("\n".join(lines), python_code.drawing(position=0))
