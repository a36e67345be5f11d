"""Trees whose clades are folded into wedges, over each group's share of every wedge."""

from collections import defaultdict

from explorer import formats
from explorer.figures import marks, palette
from explorer.figures.branches import TreeStyle
from explorer.figures.marks import Figure, Point
from explorer.figures.time_scale import TimeScale
from explorer.figures.trees import Headings, Panels
from explorer.scenes.local_trees import Wedge
from explorer.scenes.strips import Scene

_ROW = 0.85  # of a line of text
_WORTH_A_SIGN = 0.2  # of what the strongest branch adds
Box = tuple[float, float, float, float]


def _describe(wedge: Wedge, scene: Scene) -> str:
    sizes = scene.subject.sizes
    lines = [
        f"<b>{formats.counted(wedge.samples, 'sample')}</b>",
        ", ".join(f"{name} {count}/{sizes[name]}" for name, count in wedge.members.items()),
    ]
    if scene.subject.measure.is_dated:
        lines.append(f"The branches inside add {formats.number(wedge.contribution, signed=True)}")
    return "<br>".join(lines + ["Click to unfold it"] * wedge.can_unfold)


def folded_strip(scene: Scene, style: TreeStyle, height: int, headings: Headings) -> Figure:
    sizes, scale = scene.subject.sizes, TimeScale.of(scene.trees, style.axis)
    panels = Panels(scene.trees, style, sizes, scale, height, _ROW * len(sizes) + 0.8, headings)
    drawing, line = panels.drawing, panels.line
    rows = {name: -line * (0.9 + _ROW * row) for row, name in enumerate([*sizes, "all"])}
    shapes: dict[str, list[list[Point]]] = defaultdict(list)
    bars: dict[str, list[Box]] = defaultdict(list)
    counts, lone = [], []
    for tree, places, (left, right) in zip(
        scene.trees, panels.add_upright(), panels.edges, strict=True
    ):
        half = 0.4 * 0.92 * (right - left) / len(tree.leaves)
        # On the branches' own scale: what one generation with χ = 1 adds in this tree.
        unit = next(
            (
                b.contribution / (b.value * b.length)
                for b in tree.branches.values()
                if b.contribution
            ),
            1,
        )
        for key, wedge in tree.wedges.items():
            (x, apex), (foot,) = places[key], scale.heights([wedge.youngest])
            strength = wedge.contribution / unit / (drawing.strongest or 1)
            if wedge.samples > 1:
                shapes[_tint(strength)].append(
                    [(x, apex), (x - half, foot), (x + half, foot), (x, apex)]
                )
            else:
                lone.append([(x, apex), (x, foot)])
            click = ["unfold", wedge.node] if wedge.can_unfold else ["node", wedge.node, tree.index]
            for y in (foot + (apex - foot) / 4, rows["all"]):
                drawing.targets.append((x, y, _describe(wedge, scene), click))
            if abs(strength) >= _WORTH_A_SIGN and apex - foot > 2 * line:
                sign = x, foot + 0.6 * line, palette.sign(strength), palette.INK
                drawing.texts["middle center"].append(sign)
            for name, count in wedge.members.items():
                low, high = rows[name] - 0.35 * line, rows[name] + 0.35 * line
                bars[palette.GRID].append((x - half, x + half, low, high))
                if count:
                    share = max(0.06, count / sizes[name])
                    colour = palette.GROUP.get(name[0].upper(), palette.MUTED)
                    bars[colour].append((x - half, x + half * (2 * share - 1), low, high))
            if 2.4 * half * headings.pixels > 6.5 * len(str(wedge.samples)):
                counts.append((x, str(wedge.samples)))
    under = [
        marks.strokes(lone, palette.GREY, width=1.4),
        *(
            marks.strokes(runs, c, width=0, fill="toself", fillcolor=c)
            for c, runs in shapes.items()
        ),
        *(marks.boxes(boxes, colour) for colour, boxes in bars.items()),
        marks.words(
            [x for x, _ in counts],
            [rows["all"]] * len(counts),
            [n for _, n in counts],
            palette.MUTED,
            11,
        ),
    ]
    return panels.figure(panels.backgrounds(0), under, [(y, name) for name, y in rows.items()])


def _tint(strength: float) -> str:
    if abs(strength) < 0.02:
        return palette.faded(palette.GREY, 0.45)
    return palette.faded(palette.of_sign(strength), round(0.2 + 0.45 * min(1, abs(strength)), 1))
