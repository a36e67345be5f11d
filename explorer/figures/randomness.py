"""Where a statistic's variance comes from, and what each kind of standard error sees of it."""

import numpy as np

from explorer.experiments.ancestry.resampling import Contrast, Errors, VarianceParts
from explorer.experiments.comparison import Estimate
from explorer.figures import marks, palette
from explorer.figures.marks import Figure
from explorer.genealogy.arrays import Floats

_PART_COLOURS = (palette.INK, palette.SLATE, palette.BARS)
_BAND = palette.faded(palette.BARS, 0.6)


def variance_bars(result: VarianceParts) -> Figure:
    traces, start = [], 0.0
    ends: list[tuple[float, float, float]] = []
    for (name, part), colour in zip(result.parts.items(), _PART_COLOURS, strict=False):
        box = (start, start + part.value, 0.68, 1.32)
        traces.append(marks.boxes([box], palette.faded(colour, 0.7), palette.PAPER, name=name))
        start += part.value
        ends.append((start, 1.2 - 0.2 * len(ends), part.error))
    x, y, errors = zip(*ends, (result.direct.value, 0, result.direct.error), strict=True)
    traces += [
        marks.boxes([(0, result.direct.value, -0.32, 0.32)], palette.PANEL, palette.SLATE),
        marks.dots(x, y, size=5, error_x=marks.error_bars(errors)),
    ]
    rows = marks.axis(
        tickvals=[1, 0], ticktext=["the parts ", "measured directly "], range=[-0.5, 1.5]
    )
    return marks.figure(traces, marks.axis("variance", rangemode="tozero", nticks=5), rows, 190)


def one_tree(thetas: Floats, mean: float, variance: float, found: Floats) -> Figure:
    """`mean` and `variance` are those of π on the tree at θG = 1."""
    reach = 2 * np.sqrt(variance / thetas)
    return marks.figure(
        [
            marks.band(thetas, (mean - reach).clip(min=0), mean + reach, _BAND, "this tree ± 2 sd"),
            marks.line(thetas[[0, -1]], [1, 1], name="θ itself", dash="dash"),
            marks.dots(thetas, found / thetas, palette.SLATE, "one set of mutations"),
        ],
        marks.log_axis("θG, which grows with the mutation rate", thetas),
        marks.value_axis("π ÷ θ"),
    )


def all_trees(
    thetas: Floats, mutation: Floats, total: Floats, found: Floats, errors: Floats
) -> Figure:
    bars = marks.error_bars(2 * errors / thetas**2, palette.SLATE)
    return marks.figure(
        [
            marks.line(thetas, total / thetas**2, name="Tajima"),
            marks.line(thetas, mutation / thetas**2, name="mutation alone", dash="dot"),
            marks.dots(thetas, found / thetas**2, palette.SLATE, "simulated", error_y=bars),
        ],
        marks.log_axis("θG, which grows with the mutation rate", thetas),
        marks.value_axis("variance of π ÷ θ", rangemode="tozero"),
    )


def _by_block(
    sizes: Floats, flat: dict[str, Estimate], jackknife: list[Estimate], y: dict[str, object]
) -> Figure:
    """Bands and bars reach two standard errors."""
    traces, ends = [], sizes[[0, -1]]
    for (name, level), dash in zip(flat.items(), ("dash", "dot"), strict=True):
        low, high = ([level.value + errors * level.error] * 2 for errors in (-2, 2))
        traces += [
            marks.band(ends, low, high, _BAND),
            marks.line(ends, [level.value] * 2, name=name, dash=dash),
        ]
    values, errors = np.transpose([(each.value, each.error) for each in jackknife])
    traces += [
        marks.line(sizes, values, palette.SLATE, "jackknife"),
        marks.dots(
            sizes, values, palette.SLATE, error_y=marks.error_bars(2 * errors, palette.SLATE)
        ),
    ]
    return marks.figure(traces, marks.log_axis("block size (bp)", sizes), y)


def standard_errors(sizes: Floats, errors: Errors) -> Figure:
    flat = {"spread over ARGs": errors.spread, "mutation only": errors.mutation_only}
    return _by_block(
        sizes, flat, errors.jackknife, marks.value_axis("standard error", rangemode="tozero")
    )


def false_alarms(sizes: Floats, errors: Errors) -> Figure:
    flat = {"0.27%, as intended": Estimate(0.0027, 0), "mutation only": errors.mutation_alarms}
    y = marks.value_axis("how often |Z| > 3", rangemode="nonnegative", tickformat=".0%")
    return _by_block(sizes, flat, errors.jackknife_alarms, y)


def mistakes(contrast: Contrast, length: float) -> Figure:
    chromosomes = np.geomspace(1, max(10.0, 4.0 * contrast.chromosomes_needed()), 40)
    return marks.figure(
        [
            marks.line(
                length * chromosomes,
                contrast.mistakes(chromosomes),
                palette.SLATE,
                "normal approximation",
            ),
            marks.line(
                length * chromosomes[[0, -1]], [0.05] * 2, name="one time in twenty", dash="dash"
            ),
        ],
        marks.log_axis("genome used (bp)", length * chromosomes),
        marks.value_axis("chance of the wrong history", rangemode="tozero", tickformat=".0%"),
    )


def signal_to_noise(ages: Floats, ratio: Floats, title: str, cutoff: float | None) -> Figure:
    traces = [marks.line(ages, ratio), marks.dots(ages, ratio, size=6)]
    if cutoff is not None and ages[0] <= cutoff <= ages[-1]:
        there = np.interp(np.log(cutoff), np.log(ages), ratio)
        traces.append(
            marks.dots(
                [cutoff], [there], palette.HIGHLIGHT, "your cut-off", size=15, outline=palette.INK
            )
        )
    y = marks.value_axis(title, range=[0, 1.15 * float(ratio.max()) or 1])
    return marks.figure(traces, marks.log_axis("cut-off, generations ago", ages), y, 330)
