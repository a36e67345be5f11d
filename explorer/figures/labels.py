"""What both kinds of figure use for their words: the font, round ticks and safe text."""

import html

import numpy as np

from explorer import formats

Point = tuple[float, float]
FONT = '"Source Sans", "Source Sans Pro", Arial, sans-serif'


def plain(text: str, most: int = 60) -> str:
    """A user's text, which plotly must not read as markup."""
    return html.escape(formats.shortened(text, most), quote=False)


def round_values(low: float, high: float, most: int) -> list[float]:
    """Multiples of 1, 2 or 5 times a power of ten, between two numbers."""
    rough = (high - low) / most
    steps = 10 ** np.floor(np.log10(rough)) * np.array([1, 2, 5, 10])
    step = steps[np.argmax(steps >= rough * (1 - 1e-9))]
    multiples = np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1)
    values: list[float] = (multiples * step + 0.0).tolist()
    return values


def position_ticks(left: float, right: float, most: int) -> list[tuple[float, str]]:
    scale, unit = formats.base_unit(right if right < 1e4 * (right - left) else 1)
    return [(at, f"{at / scale:,.12g} {unit}") for at in round_values(left, right, most)]
