"""The branches, nodes and leaves of trees, each branch coloured by a test function."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from explorer import formats
from explorer.experiments.one_draw import Mutation
from explorer.figures import marks, palette
from explorer.figures.marks import Point, Trace
from explorer.figures.time_scale import TimeScale
from explorer.scenes.local_trees import LocalTree
from explorer.scenes.placing import Placing
from explorer.scenes.strips import Leaf

_WORTH_A_BADGE = 0.2  # of what the strongest branch in its tree adds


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
    weighted: bool = False  # a branch looks as strong as χ × its length; else all badges are alike
    cutoff: float | None = None  # an age to rule across the trees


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


def badged(tree: LocalTree) -> list[int]:
    """The branches that carry their sign: the strong ones, and more of the tree's sign than not."""
    ink = {node: b.value * b.length for node, b in tree.branches.items() if b.value}
    strong = sorted(ink, key=lambda node: -abs(ink[node]))
    lead = math.copysign(1, sum(ink.values()))
    worth = [node for node in strong if abs(ink[node]) >= _WORTH_A_BADGE * abs(ink[strong[0]])]
    leading = [node for node in strong if ink[node] * lead > 0]
    leading = [node for node in leading if node in worth] or leading[:1]
    return leading + [node for node in worth if ink[node] * lead < 0][: len(leading) - 1]


class Drawing:
    """Gathers all the trees' marks, so that each kind of mark becomes one trace."""

    def __init__(
        self,
        trees: Sequence[LocalTree],
        style: TreeStyle,
        scale: TimeScale,
        sizes: dict[str, int],
        line: float,
    ) -> None:
        self.style, self.scale, self.sizes = style, scale, sizes
        self.line = line  # the height of a line of text
        self.strongest = max(
            (abs(b.value) * b.length for tree in trees for b in tree.branches.values()), default=0
        )
        self.lines: dict[tuple[str, float], list[list[Point]]] = defaultdict(list)
        self.guides: list[list[Point]] = []
        self.crossings: list[list[Point]] = []
        self.rings: list[Point] = []
        self.nodes: list[dict[str, Any]] = []
        self.targets: list[tuple[float, float, str, list[Any]]] = []
        self.texts: dict[str, list[tuple[float, float, str, str]]] = defaultdict(list)

    def add(
        self, tree: LocalTree, placing: Placing, left: float, right: float, *, inside: bool = False
    ) -> dict[int, Point]:
        """Gives where its nodes are. `inside` populations, letters stand under their leaves."""
        style = self.style
        x = {n: round(left + p * (right - left), 4) for n, p in placing.x.items()}
        y = dict(zip(tree.time, self.scale.heights(list(tree.time.values())), strict=True))
        children = Counter(branch.parent for branch in tree.branches.values())
        badges = badged(tree) if style.weighted else []
        for node, branch in tree.branches.items():
            legs = [(round(left + p * (right - left), 4), *ages) for p, *ages in placing.legs[node]]
            self._add_branch(tree, node, legs, x[branch.parent], node in badges)
        for node in tree.time:
            value = tree.branches[node].value if node in tree.branches and not style.hidden else 0
            if tree.wedges:
                self._add_fold(tree, node, (x[node], y[node]), children[node])
            elif (
                style.every_node
                or children[node] != 1
                or node in tree.leaves
                or (value and not style.label)
            ):
                self._add_node(tree, node, (x[node], y[node]), value, children[node] == 1)
        if style.label:
            self._add_values(tree, children, x, y, style.label)
        for sample in () if tree.wedges else tree.leaves:
            self._add_leaf(tree, sample, (x[sample], y[sample]), y[sample] if inside else 0)
        for mutation in style.mutations:
            if tree.left <= mutation.position < tree.right and mutation.node in tree.branches:
                self._add_mutation(mutation, x[mutation.node])
        return {node: (x[node], y[node]) for node in tree.time}

    def _upright(self, x: float, young: float, old: float) -> list[Point]:
        return [(x, height) for height in self.scale.heights([young, old])]

    def _add_branch(
        self,
        tree: LocalTree,
        node: int,
        legs: Sequence[Sequence[float]],
        parent_x: float,
        has_badge: bool,
    ) -> None:
        style, branch = self.style, tree.branches[node]
        upright = [self._upright(*leg) for leg in legs]
        self.crossings += [[below[1], above[0]] for below, above in pairwise(upright)]
        upright[-1].append((parent_x, upright[-1][1][1]))
        self.lines[palette.GREY, 1.4] += upright
        strength = abs(branch.value) * branch.length / (self.strongest or 1)
        coloured = []
        for young, old, value in () if style.hidden else tree.runs(node):
            for x, low, high in legs:
                if max(low, young) < min(high, old):
                    coloured.append(self._upright(x, max(low, young), min(high, old)))
                    self.lines[self._stroke(value, strength)].append(coloured[-1])
        if node < 0:  # the stub that joins a wedge to its node
            return
        (x, foot), (_, top), *_ = max(coloured or upright, key=lambda run: run[1][1] - run[0][1])
        click = ["node", node, tree.index]
        if has_badge:
            size = style.node_size * max(0.8, 1.5 * math.sqrt(strength))
            at, colour = (x, (foot + top) / 2), palette.of_sign(branch.value)
            self._mark(at, colour, size, self._describe(tree, node), click)
            self.texts["middle center"].append((*at, palette.sign(branch.value), palette.PAPER))
        elif style.click_branches or tree.wedges:
            hover, shares = self._describe(tree, node), (0.5,) if tree.wedges else (0.25, 0.5, 0.75)
            self.targets += [(x, foot + share * (top - foot), hover, click) for share in shares]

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

    def _stroke(self, value: float, strength: float) -> tuple[str, float]:
        if self.style.colours:
            return self.style.colours[value], 5
        level = palette.strength(value, self.style.largest)
        if not self.style.weighted:
            return palette.shade(level), 2.5 + abs(level)
        # As wide as χ is large, so that its area is its contribution; and as deep in colour.
        width = max(2, round(9 * abs(value) / self.style.largest))
        return palette.shade(palette.strength(math.copysign(strength or 1e-9, value), 1)), width

    def _describe(self, tree: LocalTree, node: int) -> str:
        lines = arithmetic(tree, node, self.sizes)[: 1 if self.style.hidden else None]
        if node in self.style.leaves:
            lines.insert(1, marks.plain(self.style.leaves[node].description))
        hover = f"<b>{lines[0]}</b><br>" + "<br>".join(lines[1:])
        for name in self.sizes:
            hover = hover.replace(f"F_{name} =", f"F<sub>{name}</sub> =")
        return hover

    def _mark(
        self,
        at: Point,
        colour: str,
        size: float,
        hover: str,
        click: list[Any],
        symbol: str = "circle",
    ) -> None:
        mark = {"at": at, "colour": colour, "size": size, "symbol": symbol}
        self.nodes.append({**mark, "hover": hover, "click": click})

    def _add_node(self, tree: LocalTree, node: int, at: Point, value: float, unary: bool) -> None:
        style, hover, click = self.style, self._describe(tree, node), ["node", node, tree.index]
        if unary and not style.every_node and node not in tree.leaves and node != style.selected:
            # Other samples join here: the value can change, but a mark would only clutter.
            self.targets.append((*at, hover, click))
            return
        if style.click_leaves and node in tree.leaves:
            click = ["leaf", node]
        prominent = value and not (style.quiet_nodes or style.label or style.weighted)
        colour = style.colours[value] if style.colours and value else palette.of_sign(value)
        self._mark(at, colour, style.node_size * (1 if prominent else 0.5), hover, click)
        if prominent:
            self.texts["middle center"].append((*at, palette.sign(value), palette.PAPER))
        if node == style.selected:
            self.rings.append(at)

    def _add_fold(self, tree: LocalTree, node: int, at: Point, children: int) -> None:
        if children > 1:
            hover = f"<b>Node {node}</b><br>Click to fold its clade"
            self._mark(at, palette.MUTED, 6, hover, ["fold", node])
        if node == self.style.selected:
            self.rings.append(at)

    def _add_leaf(self, tree: LocalTree, sample: int, at: Point, floor: float) -> None:
        leaf, under = self.style.leaves[sample], (at[0], floor - 1.2 * self.line)
        if at[1] > floor + 0.02:
            self.guides.append([at, (at[0], -0.02)])
        if self.style.click_leaves:
            hover = f"{marks.plain(leaf.description)}<br>Click to move it between X, Y and neither"
            self.targets.append((*under, hover, ["leaf", sample]))
        chosen = self.style.chosen_mutation
        if chosen and tree.left <= chosen.position < tree.right and sample in chosen.carriers:
            self.rings.append(under)
        for row, letter in enumerate(leaf.letters or ("○",)):
            colour = palette.GROUP.get(letter[0].upper(), palette.MUTED)
            height = under[1] + self.line * (0.45 * bool(floor) - row)
            self.texts["middle center"].append((at[0], height, letter, colour))

    def _add_mutation(self, mutation: Mutation, x: float) -> None:
        at = (x, self.scale.heights([mutation.time])[0])
        colour = palette.of_sign(mutation.value) if mutation.value else palette.MUTED
        size = self.style.node_size * (1.25 if mutation.value else 0.85)
        self._mark(
            at, colour, size, describe_mutation(mutation), ["mutation", mutation.index], "star"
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
            marks.strokes(self.crossings, palette.INK, width=1.5, dash="3px,3px"),
            *(
                marks.strokes(runs, colour, width=w)
                for (colour, w), runs in sorted(self.lines.items(), key=lambda line: line[0][1])
            ),
        ]
        if self.rings:
            x, y = zip(*self.rings, strict=True)
            traces.append(marks.dots(x, y, palette.HIGHLIGHT, size=size + 11, cliponaxis=False))
        self.nodes.sort(key=lambda node: node["size"] > size / 2)  # the large ones on top
        keys = "at", "colour", "size", "symbol", "hover", "click"
        column = {key: [node[key] for node in self.nodes] for key in keys}
        traces.append(
            marks.dots(
                [x for x, _ in column["at"]],
                [y for _, y in column["at"]],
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
