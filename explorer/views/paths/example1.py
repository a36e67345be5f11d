"""A count that has a mean, yet cannot be observed."""

import streamlit as st

from explorer.calculus import pair_times
from explorer.calculus.arg import measure_of
from explorer.calculus.functions import path
from explorer.experiments.one_draw import Mutation
from explorer.figures.trees import TreeStyle, tree_strip
from explorer.scenes.local_trees import local_trees
from explorer.scenes.strips import Leaf
from explorer.sources.figure1 import figure1
from explorer.ui import text
from explorer.ui.chart import chart
from explorer.ui.text import Card
from explorer.views.paths.picture import Ends


def unseen(ends: Ends) -> None:
    study, samples = ends.study, len(ends.X) + len(ends.Y)
    mean = samples * pair_times.mean_rate(study.measure) * study.measure.length
    text.say(
        "Count the mutations that are new in the samples: give 1 to a sampled chromosome and 0 "
        "to every ancestor (the paper's Example 1). That count has a mean."
    )
    text.cards(Card(f"Expected new mutations in the {samples} samples", mean, "samples × μ × G"))
    text.say(
        "But it cannot be observed. These two histories give the same genotypes: x alone carries "
        "the mutation. Only a parent's genome would tell them apart."
    )
    arg = figure1()
    (tree,) = local_trees(measure_of(arg), 0 * path(0, 1), range(1), range(4), {})
    leaves = {sample: Leaf((name,), name) for name, (sample,) in arg.groups.items()}
    cases = ("Arose in x itself: counts 1", "Arose in x's parent: counts 0")
    for column, title, node in zip(st.columns(2), cases, tree.lineage(0), strict=False):
        mutation = Mutation(
            0,
            tree.left,
            node,
            tree.time[node] + 0.4,
            float(node == 0),
            frozenset(tree.below(node, leaves)),
        )
        style = TreeStyle(leaves, 1, node_size=17, mutations=[mutation], chosen_mutation=mutation)
        with column:
            text.heading(title)
            chart(
                f"unseen-{node}", tree_strip([tree], style, {}, 220), f"{title}. Only x carries it."
            )
