"""Mutations one by one, and what many sets of them settle down to."""

from collections.abc import Mapping, Sequence

import numpy as np

from explorer import formats
from explorer.experiments.mutations.campbell import GeneratingFunction
from explorer.experiments.mutations.one_draw import Mutation
from explorer.figures import palette
from explorer.figures.labels import Point
from explorer.figures.plots import plotting
from explorer.figures.plots.plotting import Figure, Trace
from explorer.figures.tooltips import describe_mutation
from explorer.genealogy.arrays import Floats
from explorer.scenes.local_trees import LocalTree
from explorer.scenes.subjects import Leaf

_MOST_DOTS = 1000


def _places(
    mutations: Sequence[Mutation], trees: Sequence[LocalTree], across: tuple[float, float]
) -> list[Trace]:
    """The trees' stretch of chromosome, to scale, with a line from each site to its column."""
    stretch = trees[0].left, trees[-1].right

    def x(position: float) -> float:
        return float(np.interp(position, stretch, across))

    blocks = [(x(tree.left), x(tree.right), 3.3, 4.5) for tree in trees]
    named = [
        ((left + right) / 2, f"tree {tree.index + 1:,}")
        for tree, (left, right, _, _) in zip(trees, blocks, strict=True)
        if right - left > 0.13 * (across[1] - across[0])
    ]
    ties: dict[str, list[list[Point]]] = {}
    for column, mutation in enumerate(mutations):
        run = [(x(mutation.position), 3.3), (column, 1.5), (column, 1.5 if mutation.value else 0.5)]
        ties.setdefault(palette.of_sign(mutation.value), []).append(run)
    ends = [formats.position(end, stretch) for end in stretch]
    return [
        plotting.boxes(blocks, palette.LAND, palette.PAPER, 2),
        *(plotting.strokes(runs, colour, width=1.2) for colour, runs in ties.items()),
        plotting.words(
            [at for at, _ in named], [3.9] * len(named), [name for _, name in named], size=12
        ),
        *(
            plotting.words([at], [5.1], [end], palette.MUTED, 12, f"middle {side}")
            for at, end, side in zip(across, ends, ("right", "left"), strict=True)
        ),
    ]


def genotype_matrix(
    mutations: Sequence[Mutation],
    trees: Sequence[LocalTree],
    leaves: dict[int, Leaf],
    running: Floats,
    chosen: Mutation | None,
) -> Figure:
    """A column a site, filled for its carriers, over the running sum from before the first site."""
    rows, count = {sample: -i for i, sample in enumerate(leaves)}, len(mutations)
    cells: dict[str, list[tuple[float, float, float, float]]] = {}
    ancestors: dict[str, dict[str, list[tuple[float, ...]]]] = {}
    targets = []
    for x, mutation in enumerate(mutations):
        hover, click = describe_mutation(mutation), ["mutation", mutation.index, mutation.node]
        own = ancestors.setdefault(str(mutation.node), {"boxes": []})
        own["boxes"].append((x - 0.4, x + 0.4, 0.6 - len(rows), 0.4))
        targets += [(x, y, hover, click) for y in range(1, -len(rows), -2)]
        for sample, y in rows.items():
            colour = (
                palette.of_sign(mutation.value) if sample in mutation.carriers else palette.PANEL
            )
            cells.setdefault(colour, []).append((x - 0.44, x + 0.44, y - 0.44, y + 0.44))
    marked = [
        (x - 0.5, x + 0.5, 0.5 - len(rows), 1.5) for x, m in enumerate(mutations) if m == chosen
    ]
    xs, ys, hovers, clicks = zip(*targets, strict=True)
    signs = [palette.sign(mutation.value) or "\u2002" for mutation in mutations]
    labels = [f"{''.join(leaf.letters)} #{sample}" for sample, leaf in leaves.items()]
    tall, low, across = 15 * (len(rows) + 5), 60, (-0.8, max(count, 12) - 0.4)
    return plotting.figure(
        [
            *_places(mutations, trees, across),
            plotting.boxes(marked, palette.HIGHLIGHT, palette.HIGHLIGHT, 3),
            *(plotting.boxes(boxes, colour) for colour, boxes in cells.items()),
            plotting.words(
                range(count), [1] * count, signs, [palette.of_sign(m.value) for m in mutations], 14
            ),
            plotting.dots(xs, ys, palette.CLEAR, hovertext=hovers, customdata=clicks),
            plotting.steps(np.arange(-1.0, count + 1), running, palette.INK, yaxis="y2"),
        ],
        plotting.hidden_axis(*across),
        plotting.axis(
            range=[0.4 - len(rows), 5.6],
            domain=[(low + 12) / (tall + low + 12), 1],
            tickvals=list(rows.values()),
            ticktext=labels,
        ),
        tall + low + 24,
        yaxis2=plotting.value_axis("sum so far", domain=[0, low / (tall + low + 12)], nticks=4),
        margin={"l": 62, "r": 26, "t": 4, "b": 8},
        hoverdistance=30,
        meta={"ancestors": ancestors},
    )


def settling(counts: Floats, running: Floats, mean: float, sd: float, title: str) -> Figure:
    reach = 2 * sd / np.sqrt(counts)
    band = palette.faded(palette.BARS, 0.6)
    return plotting.figure(
        [
            plotting.band(counts, mean - reach, mean + reach, band, "analytic ± 2 standard errors"),
            plotting.line(counts, running, palette.SLATE, "running mean"),
        ],
        plotting.log_axis("replicates so far", counts),
        plotting.value_axis(title),
        260,
        shapes=[plotting.rule("y", mean)],
    )


def generating_function(result: GeneratingFunction) -> Figure:
    errors = plotting.error_bars(2 * result.error, palette.SLATE)
    return plotting.figure(
        [
            plotting.line(result.s, result.analytic, name="Campbell's formula"),
            plotting.dots(
                result.s,
                result.estimate,
                palette.SLATE,
                "Monte Carlo ± 2 standard errors",
                error_y=errors,
            ),
        ],
        plotting.axis("s"),
        plotting.value_axis("log E[exp(s (M − mean))]"),
        340,
    )


def cloud(draws: Floats, mean: Floats, covariance: Floats, names: Sequence[str]) -> Figure:
    """The ellipse would hold 95% of a normal distribution with this mean and covariance."""
    sd = np.sqrt(np.diag(covariance))
    angle = np.linspace(0, 2 * np.pi, 91)
    lag = np.arccos(np.clip(covariance[0, 1] / sd.prod(), -1, 1)) if sd.all() else 0
    ellipse = mean[:, None] + 2.4477 * sd[:, None] * np.cos([angle, angle + lag])
    shown = draws[:_MOST_DOTS]
    name = f"first {len(shown):,} replicates" if len(shown) < len(draws) else "replicates"
    return plotting.figure(
        [
            plotting.dots(
                shown[:, 0], shown[:, 1], palette.faded(palette.SLATE, 0.45), name, size=5
            ),
            plotting.line(ellipse[0], ellipse[1], name="analytic ellipse"),
        ],
        plotting.axis(names[0], nticks=5),
        plotting.value_axis(names[1]),
        380,
    )


def shrinking(x: Floats, sd: Floats, x_title: str, y_title: str) -> Figure:
    x, sd = x[sd > 0], sd[sd > 0]
    guide = sd[-1] * np.sqrt(x[-1] / x)
    return plotting.figure(
        [
            plotting.line(x, guide, name="1/√ rule", dash="dot"),
            plotting.dots(x, sd, palette.INK, "exact", size=7),
        ],
        plotting.log_axis(x_title, x),
        plotting.log_axis(y_title, np.append(sd, guide), showgrid=True),
    )


def by_sample_size(n: Floats, shares: Mapping[str, Floats]) -> Figure:
    traces = [plotting.line(n, np.sqrt(n[0] / n), name="1/√ rule", dash="dot")]
    for (name, share), symbol in zip(shares.items(), ("circle", "square-open"), strict=True):
        traces.append(plotting.dots(n, share, name=name, symbol=symbol, outline=palette.INK))
    return plotting.figure(
        traces,
        plotting.log_axis("chromosomes in each group", n),
        plotting.value_axis("sd, against groups of 2", rangemode="tozero", tickformat=".0%"),
    )
