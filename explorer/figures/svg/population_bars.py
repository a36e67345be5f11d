"""What the ancestors in each population add and take away, beside a track."""

from collections.abc import Mapping

from explorer import formats
from explorer.figures import labels, palette
from explorer.figures.svg import sheets
from explorer.figures.svg.sheets import Mark, Span
from explorer.scenes.deme_names import Name

_ROWS, _WORTH_A_ROW = 4, 0.005  # a smaller share would be an empty row
TRACK_ENDS, _BARS_START = 0.72, 0.85


def _fewer(sums: Mapping[Name, tuple[float, float]]) -> dict[Name, tuple[float, float]]:
    """The largest, in the history's order, and then the rest as one."""
    size = {name: blue - red for name, (blue, red) in sums.items()}
    names = [name for name in sums if size[name] > _WORTH_A_ROW * sum(size.values())]
    if len(names) <= _ROWS:
        return {name: sums[name] for name in names}
    rest = sorted(names, key=lambda name: -size[name])[_ROWS - 1 :]
    others = Name(formats.listed([name.full for name in rest], 3), f"{len(rest)} others")
    together = sum(sums[name][0] for name in rest), sum(sums[name][1] for name in rest)
    return {name: sums[name] for name in names if name not in rest} | {others: together}


def population_marks(by_population: Mapping[Name, tuple[float, float]], up: Span) -> list[Mark]:
    """To the right of a track that ends at TRACK_ENDS."""
    shown, (bottom, top) = _fewer(by_population), up
    most, least = max(blue for blue, _ in shown.values()), min(red for _, red in shown.values())
    row = (top - bottom) / max(2, len(shown))

    def x(amount: float) -> float:
        return _BARS_START + (1 - _BARS_START) * (amount - least) / (most - least)

    found = [sheets.words((1, bottom - 12), "Where the ancestors lived", anchor="end")]
    for place, (name, (blue, red)) in enumerate(shown.items()):
        y = top - row * (place + 0.5)
        for amount, colour in ((blue, palette.BLUE), (red, palette.RED)):
            found.append(sheets.box((x(0), x(amount)), (y - 0.4 * row, y + 0.4 * row), colour))
            if abs(amount) > 0.1 * (most - least):
                value = formats.brief(amount, 2, signed=True).replace("\u00a0", "")
                label = value if abs(amount) > 0.55 * (most - least) else palette.sign(amount)
                found.append(sheets.words((x(amount / 2), y), label, palette.PAPER, 12))
        hover = (
            f"<b>{labels.plain(name.full)}</b><br>blue adds {formats.number(blue)}"
            f"<br>red takes away {formats.number(-red)}"
        )
        found.append(sheets.target((x(0), y), hover))
        found.append(sheets.tick((_BARS_START, y), formats.shortened(name.short, 18)))
    return found
