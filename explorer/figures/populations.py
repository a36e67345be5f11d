"""Trees drawn inside the populations of their history."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from explorer import formats
from explorer.figures import marks, palette
from explorer.figures.branches import TreeStyle
from explorer.figures.marks import Figure, Trace
from explorer.figures.time_scale import TimeScale
from explorer.figures.trees import Headings, Panels, letter_rows
from explorer.scenes.local_trees import LocalTree
from explorer.scenes.placing import Placing
from explorer.scenes.populations import Block, Landscape
from explorer.scenes.strips import Scene
from explorer.sources.histories import main_ancestor

_LETTER = 6.3  # pixels
_MOST_ARROWS = 8
_ACROSS, _DOWN = np.linspace(0, 1, 13)[:, None], np.linspace(0, 1, 7)[:, None, None]  # to try


class _Bridge(NamedTuple):
    """Gene flow at one time, from the edge of one block to the edge of another."""

    start: float
    end: float
    time: float
    share: float


def _bridges(land: Landscape) -> list[_Bridge]:
    flows = [
        (p.dest, p.time, *part)
        for p in land.graph.pulses
        for part in zip(p.sources, p.proportions, strict=True)
    ]
    flows += [
        (deme.name, deme.start_time, source, share)
        for deme in land.graph.demes
        for source, share in zip(deme.ancestors, deme.proportions, strict=True)
        if source != main_ancestor(deme)
    ]
    found = []
    for dest, time, source, share in flows:
        giver, taker = land.block(source, time), land.block(dest, np.nextafter(time, 0))
        if giver and taker and (giver.right < taker.left or taker.right < giver.left):
            ends = (
                (giver.right, taker.left) if giver.left < taker.left else (giver.left, taker.right)
            )
            found.append(_Bridge(*ends, time, share))
    return sorted(found, key=lambda bridge: -bridge.share)[:_MOST_ARROWS]


def _channels(land: Landscape) -> Iterator[Block]:
    """The gaps between neighbours, while migrants cross them."""
    pairs = {
        (flow.source, flow.dest, flow.end_time, flow.start_time) for flow in land.graph.migrations
    }
    spans: dict[frozenset[str], list[tuple[float, float]]] = {}
    for source, dest, young, old in sorted(pairs):
        spans.setdefault(frozenset((source, dest)), []).append((young, old))
    for a in land.blocks:
        for b in land.blocks:
            if 0 < b.left - a.right < 1 and (own := spans.get(frozenset((a.deme, b.deme)))):
                young = max(a.young, b.young, min(young for young, _ in own))
                old = min(a.old, b.old, max(old for _, old in own))
                if young < old:
                    yield Block("", a.right, b.left, young, old)


def _scale(scene: Scene, land: Landscape, bridges: list[_Bridge]) -> TimeScale:
    oldest = max(time for tree in scene.trees for time in tree.time.values())
    knots = np.unique([*(block.young for block in land.blocks), *(b.time for b in bridges)])
    knots = knots[knots < oldest]
    top = oldest + 0.1 * (oldest - knots[-1])
    # Events that nearly coincide share an epoch, named by the older.
    apart = np.diff(np.append(knots, np.inf)) > 0.05 * knots
    # Most lineages meet soon after the last event, so a long last epoch is cut in two.
    soon = [5 * knots[-1]] * bool(0 < 10 * knots[-1] < top)
    return TimeScale("epochs", np.unique([knots[0], *knots[apart], *soon, top]))


class _Backdrop:
    def __init__(self, scene: Scene, land: Landscape, panels: Panels, pixels: float) -> None:
        self.scene, self.land, self.panels = scene, land, panels
        self.unit = pixels / land.width  # pixels for one lineage
        self.fills: dict[str, list[tuple[float, float, float, float]]] = {}
        self.labels: list[tuple[float, float, str, str]] = []
        self.heads: list[tuple[float, float, str]] = []
        self.arrows: list[list[tuple[float, float]]] = []
        self.hovers: list[tuple[float, float, str]] = []

    def height(self, time: float) -> float:
        scale = self.panels.scale
        return self.panels.top if time > scale.times[-1] else scale.heights([time])[0]

    def add(
        self,
        tree: LocalTree,
        placing: Placing,
        left: float,
        right: float,
        bridges: list[_Bridge],
        rows: float,
    ) -> None:
        def at(x: float) -> float:
            return round(left + (right - left) * x / self.land.width, 4)

        line = self.panels.line
        for colour, blocks in (
            (palette.LAND, self.land.blocks),
            (palette.faded(palette.LAND, 0.4), _channels(self.land)),
        ):
            for block in blocks:
                low, high = self.height(block.young), self.height(block.old)
                self.fills.setdefault(colour, []).append(
                    (at(block.left), at(block.right), low, high)
                )
                if block.deme and low < high:
                    self.hovers.append(
                        (at(block.left + 0.2), (low + high) / 2, marks.plain(block.deme))
                    )
        for x, row, name, colour in self._column_names():
            self.labels.append((at(x), -line * (rows + 1.1 + 0.85 * row), name, colour))
        taken: list[tuple[float, float, float]] = []  # x, y and half the width of each label
        heights: list[float] = []
        for start, end, time, share in bridges:
            y, way = self.height(time) - 0.45 * line, np.sign(end - start)
            is_clear = all(abs(y - other) > 0.7 * line for other in heights)
            if is_clear and time < self.panels.scale.times[-1]:
                heights.append(y)
                self.arrows.append([(at(start), y), (at(end), y)])
                self.heads.append((at(end), y, "triangle-right" if way > 0 else "triangle-left"))
                x, words = end - way * 0.4, formats.percent(float(f"{share:.2g}"))
                if y > 0.8 * line and self._claim(taken, x, y - 0.8 * line, words):
                    self.labels.append((at(x), y - 0.8 * line, words, palette.INK))
        for x, y, name in self._inner_names(tree, placing):
            if self._claim(taken, x, y, name):
                self.labels.append((at(x), y, marks.plain(name), palette.MUTED))

    def _claim(
        self, taken: list[tuple[float, float, float]], x: float, y: float, words: str
    ) -> bool:
        half = (len(words) + 1) * _LETTER / self.unit / 2
        line = self.panels.line
        if any(abs(x - a) < half + other and abs(y - b) < 0.85 * line for a, b, other in taken):
            return False
        taken.append((x, y, half))
        return True

    def _column_names(self) -> Iterator[tuple[float, int, str, str]]:
        subject, columns = self.scene.subject, self.land.columns
        names, ts = subject.measure.population_names, subject.measure.ts
        colours = {
            names[ts.nodes_population[group[0]]]: palette.GROUP.get(letter, palette.MUTED)
            for letter, group in reversed(subject.groups.items())
        }
        rows = name_rows(self.land, self.unit * self.land.width)
        for place, block in enumerate(columns):
            room = int(rows * (block.right - block.left + 0.7) * self.unit / _LETTER)
            if rows > 1 and place in (0, len(columns) - 1):
                room = room * 3 // 4
            name = marks.plain(block.deme, max(3, room))
            yield (
                (block.left + block.right) / 2,
                place % rows,
                name,
                colours.get(block.deme, palette.MUTED),
            )

    def _inner_names(self, tree: LocalTree, placing: Placing) -> Iterator[tuple[float, float, str]]:
        """Each ancestral population's, inside its widest block and clear of the lineages."""
        line, width = self.panels.line, self.land.width
        below = {block.deme for block in self.land.columns}
        strokes = []  # left, right, bottom, top
        for node, legs in placing.legs.items():
            onward = [*(leg.x for leg in legs[1:]), placing.x[tree.branches[node].parent]]
            for leg, to in zip(legs, onward, strict=True):
                at, top = leg.x * width, self.height(leg.old)
                strokes += [
                    (at, at, self.height(leg.young), top),
                    (*sorted((at, to * width)), top, top),
                ]
        left, right, bottom, upper = np.reshape(strokes, (-1, 4)).T
        for block in {block.deme: block for block in self.land.blocks}.values():
            low, high = self.height(block.young), self.height(block.old)
            half = len(block.deme) * _LETTER / self.unit / 2
            if (
                block.deme in below
                or high - low < 0.9 * line
                or 2 * half > block.right - block.left
            ):
                continue
            x = block.right - half - 0.15 - (block.right - block.left - 2 * half - 0.3) * _ACROSS
            y = high - 0.5 * line - (high - low - line) * _DOWN
            across = (left < x + half + 0.3) & (x - half - 0.3 < right)
            crossed = (across & (bottom < y + line / 2) & (y - line / 2 < upper)).sum(axis=2)
            row, column = np.unravel_index(crossed.argmin(), crossed.shape)
            yield x[column].item(), y[row].item(), block.deme

    def traces(self) -> list[Trace]:
        x, y, names, colours = zip(*self.labels, strict=True)
        traces = [
            *(marks.boxes(boxes, colour) for colour, boxes in self.fills.items()),
            marks.strokes(self.arrows, palette.MUTED, width=1.5),
            marks.words(x, y, list(names), list(colours), 11.5),
        ]
        spots = [(*head, "") for head in self.heads] + [
            (x, y, "circle", name) for x, y, name in self.hovers
        ]
        x, y, symbols, hovers = zip(*spots, strict=True)
        inks = [palette.CLEAR if hover else palette.MUTED for hover in hovers]
        texts = [hover or "Gene flow, forwards in time" for hover in hovers]
        return [*traces, marks.dots(x, y, inks, symbol=list(symbols), hovertext=texts)]


def name_rows(land: Landscape, pixels: float) -> int:
    """Two, if the names under the columns would not fit in one."""
    unit = pixels / land.width
    return 1 + any(len(b.deme) * _LETTER > (b.right - b.left + 0.7) * unit for b in land.columns)


def population_strip(scene: Scene, style: TreeStyle, height: int, headings: Headings) -> Figure:
    land = scene.landscape
    assert land
    pixels, bridges, letters = (
        0.94 * headings.pixels / len(scene.trees),
        _bridges(land),
        letter_rows(style),
    )
    below = letters + 0.85 * name_rows(land, pixels) - 0.1
    panels = Panels(
        scene.trees,
        style,
        scene.subject.sizes,
        _scale(scene, land, bridges),
        height,
        below,
        headings,
    )
    backdrop = _Backdrop(scene, land, panels, pixels)
    for tree, placing, (left, right) in zip(scene.trees, scene.placings, panels.edges, strict=True):
        right -= 0.04 * (right - left) * (len(scene.trees) > 1)
        backdrop.add(tree, placing, left, right, bridges, letters)
        panels.drawing.add(tree, placing, left, right, inside=True)
    return panels.figure([], backdrop.traces())
