"""The parts of /paths."""

import dataclasses
import math
from dataclasses import dataclass
from itertools import chain

import streamlit as st

from explorer import formats
from explorer.calculus import pair_times, statistics
from explorer.calculus.arg import measure_of
from explorer.calculus.functions import TestFunction, inherits, path
from explorer.calculus.local_trees import local_trees
from explorer.errors import ExplorerError
from explorer.experiments.one_draw import Mutation
from explorer.figures.trees import Leaf, TreeStyle, tree_strip
from explorer.scenario import scripts
from explorer.scenario.study import Groups, Study
from explorer.sources.figure1 import figure1
from explorer.ui import ancestry, choices, chromosome, results, state, text, widgets
from explorer.ui.chart import Event, chart
from explorer.ui.chromosome import Strip
from explorer.ui.text import Card

_STEPS = {1: "1. Multiply", 2: "2. Multiply again", 3: "3. Subtract", 4: "4. The four-point form"}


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
    others = [*_candidates(ends.study)[:8], *ends.X, *ends.Y]
    shown = chromosome.strip(ends.study, chi, groups, others, most_trees=1, like=like)
    # Leaves keep their places when they change group.
    leaves = dict(sorted(shown.style.leaves.items()))
    return shown.styled(
        leaves=leaves,
        largest=1,
        label=lambda value: formats.ratio(value, chi.denominator),
        click_branches=True,
        click_leaves=True,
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
        chart("pair", pair.figure(300), "One tree, with the path from x to y marked.", ends.respond)
    with right:
        text.heading(f"[X↔Y]: groups of {len(ends.X)} and {len(ends.Y)}")
        alt = "The same tree; each branch has the share of pairs whose path uses it."
        chart("groups", groups.figure(300), alt, ends.respond)
    chromosome.navigation(
        groups, "Click a leaf to move it between X, Y and neither, or a branch for its pairs."
    )
    with st.container():
        if whole and (tree := groups.selected_tree()):
            node = state.view().node
            assert node is not None
            below = set(tree.below(node, [s for s in groups.style.leaves if node in tree.branches]))
            pairs = [f"#{x}–#{y}" for x in ends.X for y in ends.Y if (x in below) != (y in below)]
            total = formats.counted(len(ends.X) * len(ends.Y), "pair")
            text.caution(
                f"Above node {node} pass {len(pairs)} of "
                f"{total}{': ' * bool(pairs)}{formats.listed(pairs, 12)}."
            )


def _summed(ends: Ends) -> tuple[statistics.Additive, str, Groups]:
    if state.view().path_sum == "diversity":
        return statistics.diversity(ends.X), "π", {"X": ends.X}
    return statistics.divergence(ends.X, ends.Y), "divergence", ends.groups


def _choose_sum() -> None:
    options = {
        "divergence": "Divergence: the path [X↔Y]",
        "diversity": "Diversity π: the path [X↔X]",
    }
    widgets.segments("Which path to add up", "path_sum", options)


def integral(ends: Ends) -> None:
    _choose_sum()
    (stat, name, groups), study = _summed(ends), ends.study
    text.say(
        f"A mutation on a pair's path makes them differ. So {name} is μ times the path, summed "
        "over all ancestors and averaged along the chromosome."
    )
    shown = chromosome.strip(study, stat.chi, groups)
    track, bars = chromosome.track_of(study, stat.chi, name)
    chromosome.draw("path-trees", shown, track, bars, height=210)
    text.caption(bars)
    results.side_by_side(study, stat, name)
    if len(ends.X) > 1:
        _against_time(study, ends.X)


def _against_time(study: Study, X: list[int]) -> None:
    text.heading("π measures the time back to a common ancestor")
    pi = statistics.diversity(X).mean(study.arg)
    time = study.remember(
        ("time", tuple(X)), lambda: pair_times.mean_time_to_ancestor(study.measure, X)
    )
    if time is None:
        text.say(
            "Here some pair in X has no recorded ancestor above both, so there is no such mean "
            "time."
        )
        return
    twice = 2 * pair_times.mean_rate(study.measure) * time
    text.cards(
        Card("Expected π(X), from the path", pi),
        Card("2μ × mean time to the common ancestor", twice, "that time, in generations:", time),
    )
    if not math.isclose(pi, twice, rel_tol=1e-6):
        text.caption("They differ because the rate is uneven: π weighs each tree by its own rate.")


def by_ancestor(ends: Ends) -> None:
    _choose_sum()
    stat, name, groups = _summed(ends)
    ancestry.by_ancestor(ends.study, stat.chi, name, groups)


def one_pair(ends: Ends) -> None:
    study, stat = ends.study, statistics.divergence(ends.X[0], ends.Y[0])
    text.say(
        "For one pair every mutation on the path counts 1. Their number is Poisson, with mean "
        "and variance 2μt̄G, where t̄ is the mean time to their common ancestor (half the path) "
        "and G the region's length."
    )
    text.cards(
        Card("Expected count, 2μt̄G", study.arg.integrate(stat.chi), "mutations between x and y"),
        Card(
            "√(2μt̄/G)",
            math.sqrt(stat.mean(study.arg) / study.measure.length),
            "the sd of their divergence",
        ),
    )
    results.side_by_side(study, stat, "divergence")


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
            chart(f"step-{i}", shown.figure(240), f"One tree, with {title.lstrip('×−= ')} marked.")
    text.caption(f"{model.shown} {_outcome(step, shown)}")
    last = statistics.additive(list(panels.values())[-1])
    text.cards(
        Card("The third picture, over the whole region", last.mean(study.arg)),
        Card("Expected f₄(x,y;u,v)", statistics.f4(*quartet).mean(study.arg)),
    )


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


def script(ends: Ends) -> str:
    view = state.view()
    statistic = "ex.diversity(X)" if view.path_sum == "diversity" else "ex.divergence(X, Y)"
    body = {
        "integral": scripts.side_by_side(view, statistic),
        "ancestor": f'stat = {statistic}\nprint("total:", stat.mean(arg))',
        "pair": scripts.side_by_side(view, "ex.divergence(X[0], Y[0])")
        + '    print("expected count:", arg.integrate(ex.path(X[0], Y[0])))',
        "f4": f'print("f4 of the quartet:", ex.f4{choices.current_quartet(ends.study)}.mean(arg))',
        "unseen": "left, right = arg.region\n"
        + (
            "total = rate * (right - left)\n"
            if isinstance(ends.study.arg.mutation_rate, float)
            else "total = rate.get_cumulative_mass(right) - rate.get_cumulative_mass(left)\n"
        )
        + 'print("new mutations in the samples:", len(X + Y) * total)',
    }[view.paths_tab]
    return scripts.script(dataclasses.replace(ends.study, groups=ends.groups), body)
