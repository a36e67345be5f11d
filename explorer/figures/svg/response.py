"""A history's mean along the range of a slider, with its spread, and one ARG as a dot."""

import numpy as np

from explorer import formats
from explorer.figures import labels, palette
from explorer.figures.svg import sheets
from explorer.figures.svg.sheets import Sheet
from explorer.genealogy.arrays import Floats

_TALL = 165


def response_sheet(
    values: Floats,
    means: Floats,
    sds: Floats | None,
    this_arg: tuple[float, float],
    name: str,
    unit: formats.Unit,
) -> Sheet:
    """It has no scale along the bottom: the slider stands there."""
    spread = 0 * means if sds is None else sds
    reach = [0, this_arg[1], *(means - spread), *(means + spread)]
    low, high = (min(reach), max(reach)) if any(reach) else (-1 / unit.scale, 1 / unit.scale)
    low, high = low - 0.08 * (high - low), high + 0.08 * (high - low)

    def points(x: Floats, y: Floats) -> list[labels.Point]:
        across, up = np.interp(x, values[[0, -1]], (0, 1)), np.interp(y, (low, high), (0, _TALL))
        return list(zip(across.tolist(), up.tolist(), strict=True))

    marks = [sheets.tick((0, _TALL / 2), f"{name} {unit.short}", "up") | {"inset": 7}]
    for tick in labels.round_values(low, high, 4):
        ends = points(values[[0, -1]], np.array([tick, tick]))
        marks.append(sheets.line(ends, palette.GRID if tick else palette.GREY, 1))
        marks.append(sheets.tick(ends[0], unit.written(tick), size=11))
    band = points(values, means + spread) + points(values, means - spread)[::-1]
    ((x, y),) = points(*(np.array([each]) for each in this_arg))
    side, words = ("start", "\u2003this ARG") if x < 0.7 else ("end", "this ARG\u2003")
    key = "Line: mean over all ARGs" + ", ± 1 sd" * (sds is not None)
    marks += [
        sheets.area(band, palette.faded(palette.BARS, 0.5)),
        sheets.line(points(values, means), palette.INK, 2),
        sheets.line([(x, 0), (x, y)], palette.MUTED, 1, dash=(2, 3)),
        sheets.dot((x, y), palette.of_sign(this_arg[1]), 12, colour=palette.PAPER),
        sheets.words((x, y + 9), words, palette.INK, 12, side),
        sheets.tick((0, _TALL + 9), key, "start"),
    ]
    return Sheet(marks, 0, _TALL + 20, margins=(54, 16))
