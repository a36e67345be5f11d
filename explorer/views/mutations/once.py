"""One set of mutations, on the trees and as genotypes; and Play, which drops many."""

import math
from dataclasses import replace
from functools import partial

import streamlit as st

from explorer import formats
from explorer.calculus.measure import expected_mutations
from explorer.experiments.mutations import engines
from explorer.experiments.mutations.one_draw import Mutation, OneDraw, one_draw
from explorer.figures.plots.mutations import genotype_matrix
from explorer.figures.svg.strips import Strip
from explorer.scenario.study import Study
from explorer.scenes.local_trees import LocalTree, Typical
from explorer.ui.kit import state, text
from explorer.ui.kit.chart import chart
from explorer.ui.kit.text import Card
from explorer.ui.sections import animation, chromosome, replicates, results
from explorer.ui.sections.choices import Named

_MOST_STARS, _COLUMNS = 100, 45
_SHARE_OF_WIDTH = 0.72  # that the trees take


def animation_engine(study: Study, named: Named) -> str:
    """The one that was chosen, unless it would keep the user waiting."""
    display, measure = state.display(), study.measure
    seconds = display.replicates * engines.seconds_each(
        measure, (named.chi,), measure.whole, display.engine
    )
    return display.engine if 2 * seconds <= replicates.UNASKED_SECONDS else "poisson"


def show(study: Study, named: Named) -> None:
    display, measure = state.display(), study.measure
    draw = study.remember(
        ("draw", named.chi, display.draw), lambda: one_draw(measure, named.chi, display.draw)
    )
    chromosome.group_key(study, named.name, "★ a mutation")
    trees, numbers = st.columns([_SHARE_OF_WIDTH, 1 - _SHARE_OF_WIDTH], gap="small")
    with trees:
        shown = _trees(study, named, draw)
    with numbers:
        with st.container(horizontal=True):
            results.redraw_button(width="stretch")
            animation.button()
        how = display.replicates, display.draw, animation_engine(study, named)
        animation.Animation(study.arg, named.stat, named.name, *how, 190).show(
            partial(animation.screen_of, shown)
        )
        mean, sd = named.stat.mean(study.arg), math.sqrt(named.stat.variance(study.arg))
        text.cards(Card(f"Analytic {named.name}", mean, "sd over mutation", sd))
        with st.container(key="one-set"):
            count, length = formats.counted(len(draw.values), "mutation"), measure.length
            label, note = f"{named.name} in this one set", f", divided by {formats.bases(length)}"
            text.cards(
                Card(label, draw.total / length, f"Its {count} add up to", draw.total, note=note)
            )


def _trees(study: Study, named: Named, draw: OneDraw) -> Strip:
    display, measure = state.display(), study.measure
    uncrowded = measure.length * _COLUMNS / max(1, expected_mutations(measure))
    # Links of format 1 point at mutations in the four trees that they opened on.
    count = 3 if study.scenario.format > 1 else 4
    shown = chromosome.strip(study, named.chi, most_trees=count, typical=Typical(uncrowded))
    on_trees, samples = (
        draw.between(shown.trees[0].left, shown.trees[-1].right),
        shown.series.samples,
    )

    def stars(tree: LocalTree) -> list[Mutation]:
        return draw.mutations(draw.between(tree.left, tree.right)[:_MOST_STARS], samples)

    chosen = None
    if display.mutation is not None and display.mutation in on_trees:
        (chosen,) = draw.mutations(range(display.mutation, display.mutation + 1), samples)
    track, bars = chromosome.track_of(study, named.chi, named.name)
    shown = shown.styled(mutations=stars, chosen_mutation=chosen, quiet_nodes=True)
    shown = shown.sized(250, replace(track, ticks=4))
    is_crowded = any(len(draw.between(t.left, t.right)) > _MOST_STARS for t in shown.trees)
    hint = bars + f" Stars: each tree's first {_MOST_STARS}." * is_crowded
    chromosome.draw("trees", shown, f"Stars are mutations. {bars}", hint)
    chromosome.navigation(shown, plays=False)
    _genotypes(draw, on_trees, shown, chosen)
    chromosome.node_arithmetic(shown)
    if chosen:
        carriers = (
            formats.listed([study.naming.labels[s] for s in sorted(chosen.carriers)]) or "none"
        )
        text.caution(
            f"Mutation {chosen.index + 1:,}, at {chosen.position:,.1f} bp, adds "
            f"{formats.simple_fraction(chosen.value)} to the sum. Carriers among the samples "
            f"drawn: {carriers}."
        )
    return shown


def _genotypes(draw: OneDraw, on_trees: range, shown: Strip, chosen: Mutation | None) -> None:
    sites = on_trees[: 20 if state.screen().narrow else _COLUMNS]
    if not sites:
        text.caption("No mutation fell on these trees.")
        return
    running = draw.running_total()[sites.start : sites.stop + 1]
    chart(
        "genotypes",
        genotype_matrix(
            draw.mutations(sites, shown.series.samples), shown.trees, shown.leaves, running, chosen
        ),
        "The genotype matrix of these mutations, above the running sum of their values.",
        chromosome.respond,
    )
    part = f"the first {len(sites)} of " * (len(sites) < len(on_trees))
    count = formats.counted(len(on_trees), "mutation")
    text.caption(
        f"Columns: {part}the {count} on these trees, "
        "each tied to its place and filled for its carriers. Click one."
    )
