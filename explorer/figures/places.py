"""What the ancestors in each population add and take away, beside a track."""

from collections.abc import Mapping
from typing import Any

from explorer import formats
from explorer.figures import marks, outlines, palette
from explorer.figures.marks import Figure

_ROWS, _WORTH_A_ROW = 4, 0.005  # a smaller share would be an empty row
_INSET: dict[str, Any] = {"xaxis": "x3", "yaxis": "y3"}


def _fewer(places: Mapping[str, tuple[float, float]]) -> dict[str, tuple[float, float]]:
    """The largest, in the history's order, and then the rest as one."""
    least = _WORTH_A_ROW * sum(blue - red for blue, red in places.values())
    places = {name: sums for name, sums in places.items() if sums[0] - sums[1] > least}
    if len(places) <= _ROWS:
        return dict(places)
    large = sorted(places, key=lambda name: places[name][1] - places[name][0])[: _ROWS - 1]
    rest = [sums for name, sums in places.items() if name not in large]
    together = sum(blue for blue, _ in rest), sum(red for _, red in rest)
    return {name: places[name] for name in places if name in large} | {
        f"{len(rest)} others": together
    }


def with_places(figure: Figure, places: Mapping[str, tuple[float, float]]) -> Figure:
    """`figure` has a track that leaves room at its right."""
    layout, shown = figure["layout"], _fewer(places)
    rows = [-(row + 0.5) / max(2, len(shown)) for row in range(len(shown))]
    half = 0.4 / max(2, len(shown))
    most, least = max(blue for blue, _ in shown.values()), min(red for _, red in shown.values())
    traces, signs = [], []
    for side, colour in enumerate((palette.BLUE, palette.RED)):
        bars = [
            (0, sums[side], y - half, y + half)
            for y, sums in zip(rows, shown.values(), strict=True)
        ]
        traces.append(marks.boxes(bars, colour, **_INSET))
        signs += [
            (end / 2, low + half) for _, end, low, _ in bars if abs(end) > 0.1 * (most - least)
        ]
    x, y = zip(*signs, strict=True)
    hovers = [
        f"<b>{marks.plain(name)}</b><br>blue adds {formats.number(blue)}"
        f"<br>red takes away {formats.number(-red)}"
        for name, (blue, red) in shown.items()
    ]
    traces += [
        marks.words(x, y, [palette.sign(end) for end in x], palette.PAPER, **_INSET),
        marks.dots([0] * len(rows), rows, palette.CLEAR, hovertext=hovers, **_INSET),
    ]
    data, shapes = outlines.separate(traces)
    top = layout["yaxis2"]["domain"][1]
    title = {"x": 1, "y": 0, "xref": "paper", "yref": "paper", "xanchor": "right", "yanchor": "top"}
    added = {
        "xaxis3": marks.hidden_axis(least, most, domain=[0.85, 1], anchor="y3"),
        "yaxis3": marks.axis(
            range=[-1, 0],
            domain=[0, top],
            anchor="x3",
            tickvals=rows,
            ticktext=[marks.plain(name, 14) for name in shown],
            tickfont={"size": 12, "color": palette.INK},
            automargin=False,
        ),
        "shapes": [*layout["shapes"], *shapes],
        "annotations": [{**title, "text": "<b>Where the ancestors lived</b>", "showarrow": False}],
    }
    return {"data": [*figure["data"], *data], "layout": layout | added}
