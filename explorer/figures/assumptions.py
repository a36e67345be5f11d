"""What happens when the paper's assumptions fail."""

import numpy as np

from explorer.experiments.finite_sites import HitCounts
from explorer.figures import marks, palette
from explorer.figures.marks import Figure
from explorer.genealogy.arrays import Floats


def against_rate(
    hits: Floats,
    found: Floats,
    title: str,
    slope: float | None = None,
    exact: tuple[Floats, Floats] | None = None,
) -> Figure:
    traces = [marks.dots(hits, found, palette.SLATE, "msprime")]
    if exact:
        traces.insert(0, marks.line(*exact, palette.INK, "exact"))
    if slope is not None:
        traces.insert(
            0, marks.line([0, hits[-1]], [0, slope * hits[-1]], name="infinite sites", dash="dash")
        )
    x = marks.axis("mutations per site on the path, μt", rangemode="tozero")
    return marks.figure(traces, x, marks.value_axis(title, rangemode="tozero"), 330)


def hit_shares(counts: HitCounts) -> Figure:
    n, found = np.arange(len(counts.expected)), counts.simulated.mean(axis=0)
    seen, possible = found > 0, counts.expected > 0
    return marks.figure(
        [
            marks.line(n[possible], counts.expected[possible], name="analytic"),
            marks.dots(n[seen], found[seen], palette.SLATE, "simulated", size=10),
        ],
        marks.axis("mutations at a site, n", tickvals=n.tolist()),
        marks.log_axis("share of sites, ξ<sub>n</sub>", counts.expected[possible], showgrid=True),
    )


def confounded(edges: Floats, times: Floats, apparent: Floats, factors: Floats) -> Figure:
    return marks.figure(
        [
            marks.steps(edges, times, palette.INK, "true path length"),
            marks.steps(
                edges,
                apparent,
                palette.SLATE,
                "what the mutations suggest, were the rate even",
                dash="dot",
            ),
            marks.filled_steps(edges, factors, palette.BARS, "mutation rate", yaxis="y2"),
        ],
        marks.position_axis(edges[0], edges[-1], 4, anchor="y2"),
        marks.value_axis("generations", domain=[0.3, 1], rangemode="tozero", exponentformat="SI"),
        330,
        yaxis2=marks.value_axis("rate ×", domain=[0, 0.22], nticks=3, rangemode="tozero"),
    )
