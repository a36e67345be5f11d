"""Values along the chromosome, window by window."""

import numpy as np

from explorer.figures import marks, palette
from explorer.figures.marks import Figure
from explorer.genealogy.arrays import Floats


def beside_expected(
    edges: Floats,
    mean: Floats,
    sd: Floats,
    found: Floats,
    name: str,
    title: str,
    found_sd: Floats | None = None,
) -> Figure:
    """Analytic means with their spread, and the values that some other method found."""
    x = np.repeat(edges, 2)[1:-1]
    spread = {} if found_sd is None else {"error_y": marks.error_bars(found_sd, palette.SLATE)}
    band = palette.faded(palette.BARS, 0.6)
    return marks.figure(
        [
            marks.band(
                x, np.repeat(mean - sd, 2), np.repeat(mean + sd, 2), band, "analytic ± 1 sd"
            ),
            marks.steps(edges, mean, palette.INK, "analytic mean"),
            {
                **marks.dots((edges[1:] + edges[:-1]) / 2, found, palette.SLATE, name, size=7),
                **spread,
            },
        ],
        marks.position_axis(edges[0], edges[-1], 4),
        marks.value_axis(title),
    )


def rate_map(edges: Floats, rate: Floats) -> Figure:
    """Stretches with no rate are left empty."""
    stretches = np.column_stack((edges[:-1], edges[1:], rate))[~np.isnan(rate)].tolist()
    runs = ([(left, height), (right, height)] for left, right, height in stretches)
    y = marks.value_axis("μ, per base per generation", rangemode="tozero")
    return marks.figure(
        [marks.strokes(runs, palette.SLATE, width=3)],
        marks.position_axis(edges[0], edges[-1], 4),
        y,
        220,
    )
