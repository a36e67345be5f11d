"""Trees side by side, each branch coloured by a test function."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from explorer import formats
from explorer.experiments.one_draw import Mutation
from explorer.figures import marks, palette
from explorer.figures.marks import Figure, Point, Trace
from explorer.figures.tree_layout import TimeScale, across
from explorer.scenes.local_trees import LocalTree
from explorer.scenes.strips import Leaf

_LINE = 16  # pixels
_GAP = 0.012  # between panels, as a share of the figure's width


@dataclass(frozen=True)
class TreeStyle:
    leaves: dict[int, Leaf]
    largest: float  # the size of χ that gets the full colour
    axis: str = "linear"
    time_title: str = "generations ago"
    node_size: float = 13
    every_node: bool = True  # or only where lineages join or the value is not zero
    selected: int | None = None
    label: Callable[[float], str] | None = None  # writes each branch's value beside it
    mutations: Sequence[Mutation] = ()
    chosen_mutation: Mutation | None = None
    click_branches: bool = False  # anywhere along a branch, and not only at its node
    click_leaves: bool = False  # a leaf then reports itself, and not its branch
    quiet_nodes: bool = False  # so that mutations stand out
    hidden: bool = False  # no colour and no arithmetic: the student is to work them out
    colours: dict[float, str] | None = None  # by value, where values are kinds and not amounts


def arithmetic(tree: LocalTree, node: int, sizes: dict[str, int]) -> list[str]:
    """How a branch comes by its contribution, a line at a time."""
    title = f"Node {node} in tree {tree.index + 1:,}"
    branch = tree.branches.get(node)
    if branch is None:
        return [title, "Nothing above it counts, so it contributes nothing"]
    shares = ", ".join(f"F_{name} = {k}/{sizes[name]}" for name, k in branch.inheriting.items())
    lines = [title, *filter(None, [shares]), f"χ = {formats.simple_fraction(branch.value)}"]
    if branch.contribution is not None:
        span = formats.bases(tree.right - tree.left)
        lines.append(f"branch {formats.brief(branch.length, 4)} generations, span {span}")
        lines.append(
            f"χ × branch × span × μ / G = {formats.number(branch.contribution, signed=True)}"
        )
    return lines


def panel_edges(count: int) -> list[tuple[float, float]]:
    width = (1 + _GAP) / count
    return [(i * width, (i + 1) * width - _GAP) for i in range(count)]


class _Drawing:
    """Gathers all the trees' marks, so that each kind of mark becomes one trace."""

    def __init__(
        self, style: TreeStyle, scale: TimeScale, sizes: dict[str, int], line: float
    ) -> None:
        self.style, self.scale, self.sizes = style, scale, sizes
        self.line = line  # the height of a line of text
        self.lines: dict[tuple[str, float], list[list[Point]]] = defaultdict(list)
        self.guides: list[list[Point]] = []
        self.rings: list[Point] = []
        self.nodes: list[dict[str, Any]] = []
        self.targets: list[tuple[float, float, str, list[Any]]] = []
        self.texts: dict[str, list[tuple[float, float, str, str]]] = defaultdict(list)

    def add(self, tree: LocalTree, left: float, right: float) -> None:
        style, margin = self.style, 0.04 * (right - left)
        place = across(tree, list(style.leaves))
        x = {n: round(left + margin + p * (right - left - 2 * margin), 4) for n, p in place.items()}
        y = dict(zip(tree.time, self.scale.heights(list(tree.time.values())), strict=True))
        children: dict[int, int] = defaultdict(int)
        for node, branch in tree.branches.items():
            children[branch.parent] += 1
            foot, corner = (x[node], y[node]), (x[node], y[branch.parent])
            self.lines[palette.GREY, 1.4].append([foot, corner, (x[branch.parent], corner[1])])
            if style.click_branches:
                hover, click = self._describe(tree, node), ["node", node, tree.index]
                heights = (y[node] + share * (corner[1] - y[node]) for share in (0.25, 0.5, 0.75))
                self.targets += [(x[node], height, hover, click) for height in heights]
            for young, old, value in () if style.hidden else tree.runs(node):
                ends = [(x[node], height) for height in self.scale.heights([young, old])]
                self.lines[self._stroke(value)].append(ends)
        for node in tree.time:
            value = tree.branches[node].value if node in tree.branches and not style.hidden else 0
            if (
                style.every_node
                or children[node] != 1
                or node in style.leaves
                or (value and not style.label)
            ):
                self._add_node(tree, node, (x[node], y[node]), value, children[node] == 1)
        if style.label:
            self._add_values(tree, children, x, y, style.label)
        for sample, leaf in style.leaves.items():
            self._add_leaf(tree, sample, leaf, (x[sample], y[sample]))
        for mutation in style.mutations:
            if tree.left <= mutation.position < tree.right and mutation.node in tree.branches:
                self._add_mutation(mutation, x[mutation.node])

    def _add_values(
        self,
        tree: LocalTree,
        children: dict[int, int],
        x: dict[int, float],
        y: dict[int, float],
        label: Callable[[float], str],
    ) -> None:
        """One label for each unbroken run of one value, away from the line to the parent."""

        def runs_on(node: int) -> bool:
            below = tree.branches[node]
            above = tree.branches.get(below.parent)
            return children[below.parent] == 1 and above is not None and above.value == below.value

        continued = {branch.parent for node, branch in tree.branches.items() if runs_on(node)}
        for foot, branch in tree.branches.items():
            if branch.value and foot not in continued:
                node = foot
                while runs_on(node):
                    node = tree.branches[node].parent
                top = tree.branches[node].parent
                side = "left" if x[top] > x[foot] and y[top] - y[foot] < 0.1 else "right"
                text = f"\u2002{label(branch.value)}\u2002"
                self.texts[f"middle {side}"].append(
                    (x[foot], (y[foot] + y[top]) / 2, text, palette.INK)
                )

    def _stroke(self, value: float) -> tuple[str, float]:
        if self.style.colours:
            return self.style.colours[value], 5
        level = palette.strength(value, self.style.largest)
        return palette.shade(level), 2.5 + abs(level)

    def _describe(self, tree: LocalTree, node: int) -> str:
        lines = arithmetic(tree, node, self.sizes)[: 1 if self.style.hidden else None]
        if node in self.style.leaves:
            lines.insert(1, marks.plain(self.style.leaves[node].description))
        hover = f"<b>{lines[0]}</b><br>" + "<br>".join(lines[1:])
        for name in self.sizes:
            hover = hover.replace(f"F_{name} =", f"F<sub>{name}</sub> =")
        return hover

    def _add_node(self, tree: LocalTree, node: int, at: Point, value: float, unary: bool) -> None:
        style = self.style
        if unary and not style.every_node and node not in style.leaves and node != style.selected:
            # Other samples join here: the value can change, but a mark would only clutter.
            self.targets.append((*at, self._describe(tree, node), ["node", node, tree.index]))
            return
        is_switch = style.click_leaves and node in style.leaves
        prominent = value and not (style.quiet_nodes or style.label)
        colour = style.colours[value] if style.colours and value else palette.of_sign(value)
        self.nodes.append(
            {
                "at": at,
                "colour": colour,
                "size": style.node_size * (1 if prominent else 0.5),
                "symbol": "circle",
                "hover": self._describe(tree, node),
                "click": ["leaf", node] if is_switch else ["node", node, tree.index],
            }
        )
        if prominent:
            self.texts["middle center"].append((*at, palette.sign(value), palette.PAPER))
        if node == style.selected:
            self.rings.append(at)

    def _add_leaf(self, tree: LocalTree, sample: int, leaf: Leaf, at: Point) -> None:
        if at[1] > 0.02:
            self.guides.append([at, (at[0], -0.02)])
        if self.style.click_leaves:
            hover = f"{marks.plain(leaf.description)}<br>Click to move it between X, Y and neither"
            self.targets.append((at[0], -1.2 * self.line, hover, ["leaf", sample]))
        chosen = self.style.chosen_mutation
        if chosen and tree.left <= chosen.position < tree.right and sample in chosen.carriers:
            self.rings.append((at[0], -1.2 * self.line))
        for row, letter in enumerate(leaf.letters or ("○",)):
            colour = palette.GROUP.get(letter[0].upper(), palette.MUTED)
            self.texts["middle center"].append((at[0], -self.line * (1.2 + row), letter, colour))

    def _add_mutation(self, mutation: Mutation, x: float) -> None:
        at = (x, self.scale.heights([mutation.time])[0])
        self.nodes.append(
            {
                "at": at,
                "colour": palette.of_sign(mutation.value) if mutation.value else palette.MUTED,
                "size": self.style.node_size * (1.25 if mutation.value else 0.85),
                "symbol": "star",
                "hover": describe_mutation(mutation),
                "click": ["mutation", mutation.index],
            }
        )
        if mutation.value:
            sign = f"\u2002{palette.sign(mutation.value)}"
            self.texts["middle right"].append((*at, sign, palette.of_sign(mutation.value)))
        if mutation == self.style.chosen_mutation:
            self.rings.append(at)

    def traces(self) -> list[Trace]:
        size = self.style.node_size
        traces = [
            marks.strokes(self.guides, palette.GREY, width=1, dash="dot"),
            *(marks.strokes(runs, colour, width=w) for (colour, w), runs in self.lines.items()),
        ]
        if self.rings:
            x, y = zip(*self.rings, strict=True)
            traces.append(marks.dots(x, y, palette.HIGHLIGHT, size=size + 11, cliponaxis=False))
        column = {key: [node[key] for node in self.nodes] for key in self.nodes[0]}
        x, y = zip(*column["at"], strict=True)
        traces.append(
            marks.dots(
                x,
                y,
                column["colour"],
                size=column["size"],
                symbol=column["symbol"],
                outline=palette.PANEL,
                hovertext=column["hover"],
                customdata=column["click"],
            )
        )
        if self.targets:
            x, y, hover, click = zip(*self.targets, strict=True)
            traces.append(marks.dots(x, y, palette.CLEAR, hovertext=hover, customdata=click))
        for position, texts in self.texts.items():
            x, y, text, colour = zip(*texts, strict=True)
            traces.append(marks.words(x, y, list(text), list(colour), min(15, size + 1), position))
        return traces


def stars(x: list[float], y: list[float], colours: list[str], **extra: Any) -> Trace:
    return marks.dots(
        x, y, colours, size=12, symbol="star", outline=palette.INK, cliponaxis=False, **extra
    )


def describe_mutation(mutation: Mutation) -> str:
    return (
        f"<b>Mutation {mutation.index + 1:,}</b> at {mutation.position:,.1f} bp"
        f"<br>above node {mutation.node}<br>χ = {formats.simple_fraction(mutation.value)}"
    )


def tree_strip(
    trees: Sequence[LocalTree], style: TreeStyle, sizes: dict[str, int], height: int = 290
) -> Figure:
    scale = TimeScale.of(trees, style.axis)
    rows = max(1, *(len(leaf.letters) for leaf in style.leaves.values()))
    line = _LINE / (height - 8 - _LINE * (rows + 1.7))
    drawing, panels = _Drawing(style, scale, sizes, line), panel_edges(len(trees))
    for tree, (left, right) in zip(trees, panels, strict=True):
        drawing.add(tree, left, right)
    bottom, top = -line * (rows + 0.9), 1 + 0.8 * line
    shapes = [
        marks.rectangle((*panel, bottom, top), palette.PANEL, layer="below") for panel in panels
    ]
    heights, labels = scale.ticks()
    return marks.figure(
        drawing.traces(),
        marks.hidden_axis(0, 1),
        marks.axis(
            style.time_title + ", by rank" * (style.axis == "rank"),
            range=[bottom, top],
            tickvals=heights,
            ticktext=labels,
            automargin=False,
        ),
        height,
        margin={"l": 62, "r": 26, "t": 4, "b": 4},
        shapes=shapes,
    )
