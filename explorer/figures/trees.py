"""Trees side by side, each in a panel under its heading."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from explorer import formats
from explorer.figures import marks, palette
from explorer.figures.branches import Drawing, TreeStyle
from explorer.figures.marks import Figure, Trace
from explorer.figures.time_scale import TimeScale
from explorer.scenes.local_trees import LocalTree
from explorer.scenes.placing import upright
from explorer.scenes.strips import Heading

_LINE = 16  # pixels
_GAP = 0.012  # between panels, as a share of the figure's width


def panel_edges(count: int) -> list[tuple[float, float]]:
    width = (1 + _GAP) / count
    return [(i * width, (i + 1) * width - _GAP) for i in range(count)]


@dataclass(frozen=True)
class Headings:
    headings: Sequence[Heading] = ()
    name: str = ""  # of the statistic
    pixels: int = 930  # about, for all the panels together

    @property
    def rows(self) -> int:
        return bool(self.headings) + any(
            heading.cause for heading in self.headings if heading.value
        )

    def traces(self, top: float, line: float) -> list[Trace]:
        room, texts = int(self.pixels / max(1, len(self.headings)) / 7.6), []
        for heading, (left, _) in zip(
            self.headings, panel_edges(len(self.headings) or 1), strict=False
        ):
            value = formats.brief(heading.value, signed=True)
            named = f"{self.name} = {value}" if len(self.name) + len(value) < room - 3 else value
            cause = f"{heading.cause} {heading.where}".strip()
            lines = [cause if len(cause) <= room else heading.cause, named][-self.rows :]
            colour = palette.of_sign(heading.value) if heading.value else palette.MUTED
            for row, words in enumerate(reversed(lines)):
                texts.append(
                    (left, top + line * (0.6 + 1.05 * row), marks.plain(words, room), colour)
                )
        if not texts:
            return []
        x, y, text, colours = zip(*texts, strict=True)
        return [marks.words(x, y, list(text), list(colours), 14, "middle right")]


@dataclass
class Panels:
    """The room for some trees: heights run from 0 to 1, with rows of text below and above."""

    trees: Sequence[LocalTree]
    style: TreeStyle
    sizes: dict[str, int]
    scale: TimeScale
    height: int
    rows_below: float
    headings: Headings = field(default_factory=Headings)

    def __post_init__(self) -> None:
        rows = self.rows_below + 1.7 + 1.15 * self.headings.rows
        self.line = _LINE / max(40, self.height - 8 - _LINE * rows)
        self.bottom, self.top = -self.line * (self.rows_below + 0.9), 1 + 0.8 * self.line
        self.edges = panel_edges(len(self.trees))
        self.drawing = Drawing(self.trees, self.style, self.scale, self.sizes, self.line)

    def backgrounds(self, bottom: float) -> list[dict[str, Any]]:
        corners = ((*panel, bottom, self.top) for panel in self.edges)
        return [marks.rectangle(panel, palette.PANEL, layer="below") for panel in corners]

    def add_upright(self) -> list[dict[int, tuple[float, float]]]:
        """Gives where each tree's nodes are."""
        margin = 0.04 * (self.edges[0][1] - self.edges[0][0])
        return [
            self.drawing.add(tree, upright(tree), left + margin, right - margin)
            for tree, (left, right) in zip(self.trees, self.edges, strict=True)
        ]

    def figure(
        self,
        shapes: list[dict[str, Any]],
        under: Sequence[Trace] = (),
        row_names: Sequence[tuple[float, str]] = (),
    ) -> Figure:
        heights, labels = self.scale.ticks()
        traces = [*under, *self.drawing.traces(), *self.headings.traces(self.top, self.line)]
        if self.style.cutoff is not None and self.style.cutoff < self.scale.times[-1]:
            at = self.scale.heights([self.style.cutoff]) * 2
            traces.append(marks.line([0, 1], at, palette.INK, width=1.2, dash="dot"))
        how = {"rank": ", by rank", "epochs": ", not to scale"}.get(self.scale.kind, "")
        return marks.figure(
            traces,
            marks.hidden_axis(0, 1),
            marks.axis(
                self.style.time_title
                + how * (len(self.scale.times) > 2 or self.scale.kind == "rank"),
                range=[self.bottom, self.top + 1.15 * self.line * self.headings.rows],
                tickvals=[*heights, *(height for height, _ in row_names)],
                ticktext=[*labels, *(name for _, name in row_names)],
                automargin=False,
            ),
            self.height,
            margin={"l": 62, "r": 26, "t": 4, "b": 4},
            shapes=shapes,
        )


def letter_rows(style: TreeStyle) -> int:
    return max(1, *(len(leaf.letters) for leaf in style.leaves.values()))


def tree_strip(
    trees: Sequence[LocalTree],
    style: TreeStyle,
    sizes: dict[str, int],
    height: int = 290,
    headings: Headings | None = None,
) -> Figure:
    scale = TimeScale.of(trees, style.axis)
    panels = Panels(trees, style, sizes, scale, height, letter_rows(style), headings or Headings())
    panels.add_upright()
    return panels.figure(panels.backgrounds(panels.bottom))
