"""The chromosome under a strip of trees, with each tree tied to its stretch."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from explorer import formats
from explorer.experiments.one_draw import Mutation
from explorer.figures import marks, outlines, palette
from explorer.figures.branches import stars
from explorer.figures.marks import Figure, Trace
from explorer.figures.trees import panel_edges
from explorer.genealogy.arrays import Floats
from explorer.scenes.local_trees import LocalTree

_LOWER: dict[str, Any] = {"xaxis": "x2", "yaxis": "y2"}
_TIES, _LABELS = 24, 24  # pixels


@dataclass(frozen=True)
class Track:
    edges: Floats
    values: Floats
    title: str
    captions: list[str] | None = None  # written on flat blocks, in place of bars
    curves: list[Trace] | None = None  # drawn in place of bars; `values` then gives their range
    tracts: tuple[Floats, Floats] | None = None  # stretches to underline


def signed_bars(edges: Floats, values: Floats, title: str, **on: Any) -> list[Trace]:
    traces = [
        marks.filled_steps(edges, values.clip(min=0), palette.BLUE, **on),
        marks.filled_steps(edges, values.clip(max=0), palette.RED, **on),
    ]
    if len(values) <= 120:
        size = np.maximum(np.abs(values[1:]), np.abs(values[:-1]))
        joints = zip(edges[1:-1].tolist(), size.tolist(), strict=True)
        traces.append(
            marks.strokes(([(x, -h), (x, h)] for x, h in joints), palette.PAPER, width=0.7, **on)
        )
        hover = [
            f"{formats.stretch(a, b)}<br>{title}: {formats.number(v, signed=True)}"
            for a, b, v in zip(edges[:-1], edges[1:], values, strict=True)
        ]
        middle = (edges[1:] + edges[:-1]) / 2
        traces.append(marks.dots(middle, values / 2, palette.CLEAR, hovertext=hover, **on))
    return traces


def _blocks(track: Track, captions: list[str]) -> list[Trace]:
    edges, colours = track.edges.tolist(), [palette.of_sign(value) for value in track.values]
    traces = [
        marks.boxes([(left, right, -1, 1)], colour, palette.PAPER, **_LOWER)
        for left, right, colour in zip(edges, edges[1:], colours, strict=False)
    ]
    inks = [palette.INK if colour == palette.GREY else palette.PAPER for colour in colours]
    middle = (track.edges[1:] + track.edges[:-1]) / 2
    return [*traces, marks.words(middle, 0 * middle, captions, inks, 14, **_LOWER)]


def _underlined(
    tracts: tuple[Floats, Floats], left: float, right: float, low: float, high: float
) -> Trace:
    """Gaps too narrow to see are closed, so that there is a limit to the number of marks."""
    starts, stops = tracts
    seen = np.flatnonzero(starts[1:] - stops[:-1] > (right - left) / 1000)
    runs = zip(
        starts[np.append(0, seen + 1)].tolist(), stops[np.append(seen, -1)].tolist(), strict=True
    )
    return marks.boxes([(a, b, low, high) for a, b in runs], palette.INK, **_LOWER)


def with_track(
    strip: Figure,
    trees: Sequence[LocalTree],
    track: Track,
    *,
    ticks: int = 6,
    marked: Sequence[tuple[float, float]] = (),
    mutations: Sequence[Mutation] = (),
    reach: float = 1,
) -> Figure:
    """`marked` stretches are outlined: those of a selected ancestor. The track takes the first
    `reach` of the width."""
    layout, (left, right) = strip["layout"], track.edges[[0, -1]].tolist()
    tall = 34 if track.captions else 120 if track.curves else 72
    inner = layout["height"] - 8 + _TIES + tall
    track_top, trees_bottom = tall / inner, (tall + _TIES) / inner
    if track.captions:
        traces, low, high = _blocks(track, track.captions), -1.0, 1.0
    else:
        traces = [curve | _LOWER for curve in track.curves or ()]
        traces = traces or signed_bars(track.edges, track.values, track.title, **_LOWER)
        low, high = min(0, track.values.min()), max(0, track.values.max())
        low, high = (low, high) if low < high else (-1, 1)
        low, high = low - 0.08 * (high - low), high + 0.08 * (high - low)
    if track.tracts and len(track.tracts[0]):
        thick = 0.07 * (high - low)
        traces.append(_underlined(track.tracts, left, right, low - thick, low))
        low -= 1.2 * thick
    shapes = [*layout["shapes"]]
    neighbours = trees[-1].index - trees[0].index == len(trees) - 1
    if neighbours and (trees[0].left > left or trees[-1].right < right):
        view, edge = (
            (trees[0].left, trees[-1].right, low, high),
            {"color": palette.INK, "width": 1.3},
        )
        shapes.append(marks.rectangle(view, palette.CLEAR, xref="x2", yref="y2", line=edge))
    frames = [(a, b, low, high) for a, b in marked]
    traces.append(marks.boxes(frames, palette.CLEAR, palette.HIGHLIGHT, 5, **_LOWER))
    if mutations:
        x, colours = [m.position for m in mutations], [palette.of_sign(m.value) for m in mutations]
        traces.append(stars(x, [high] * len(x), colours, **_LOWER))

    for tree, (start, stop) in zip(trees, panel_edges(len(trees)), strict=True):
        a, b = (reach * (end - left) / (right - left) for end in (tree.left, tree.right))
        outline = f"M{start},{trees_bottom}L{stop},{trees_bottom}L{b},{track_top}L{a},{track_top}Z"
        fill = palette.faded(palette.BARS, 0.3 if neighbours and tree.index % 2 == 0 else 0.55)
        on_paper = {"xref": "paper", "yref": "paper", "layer": "below", "line": {"width": 0}}
        shapes.append({"type": "path", "path": outline, "fillcolor": fill, **on_paper})

    extremes = (
        []
        if track.captions
        else sorted({track.values.min().clip(max=0), track.values.max().clip(min=0)})
    )
    # Zero gets a label where there is room for one.
    if extremes and min(map(abs, extremes)) > 0.2 * (high - low):
        extremes.insert(1, 0.0)
    traces, under = outlines.separate(traces)
    return {
        "data": [*strip["data"], *traces],
        "layout": {
            **layout,
            "height": inner + 4 + _LABELS,
            "margin": {**layout["margin"], "b": _LABELS},
            "yaxis": {**layout["yaxis"], "domain": [trees_bottom, 1]},
            "xaxis2": marks.position_axis(
                left, right, ticks, anchor="y2", automargin=False, domain=[0, reach]
            ),
            "yaxis2": marks.axis(
                range=[low, high],
                domain=[0, track_top],
                anchor="x2",
                zeroline=not track.captions,
                zerolinewidth=2,
                tickvals=[float(value) for value in extremes],
                ticktext=[
                    formats.brief(value, 2, signed=not track.curves).replace("\u00a0", "")
                    for value in extremes
                ],
                tickfont={"size": 11, "color": palette.MUTED},
                automargin=False,
            ),
            "shapes": [*under, *shapes],
        },
    }
