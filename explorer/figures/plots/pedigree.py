"""A pedigree with painted chromosomes, and a band from each stretch to where it came from."""

from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np

from explorer.experiments.mutations.one_draw import Mutation
from explorer.figures import palette
from explorer.figures.labels import Point
from explorer.figures.plots import plotting
from explorer.figures.plots.contributions import Box, lights, paint
from explorer.figures.plots.plotting import Figure, Trace
from explorer.figures.tooltips import describe_mutation
from explorer.genealogy.checks import Region
from explorer.scenes.family import Family, Gift
from explorer.scenes.painted_chromosomes import PaintedChromosome

Links = Sequence[tuple[int, int]]  # child, parent
_HALF_HEIGHT = 10  # pixels


def crossings(rows: Sequence[Sequence[int]], links: Links) -> int:
    place = {person: (level, i) for level, row in enumerate(rows) for i, person in enumerate(row)}
    level, child = np.array([place[c] for c, _ in links], dtype=int).reshape(-1, 2).T
    parent = np.array([place[p][1] for _, p in links], dtype=int)
    crossed = (child[:, None] < child) & (parent[:, None] > parent) & (level[:, None] == level)
    return int(crossed.sum())


def untangled(generations: Sequence[Sequence[int]], links: Links) -> list[list[int]]:
    """Sweep up and down, putting each individual at the mean place of its relatives."""
    rows = [list(row) for row in generations]
    best = [row.copy() for row in rows]
    upward = [(level, level - 1) for level in range(1, len(rows))]
    downward = [(below, level) for level, below in reversed(upward)]
    relatives: dict[int, set[int]] = {person: set() for row in rows for person in row}
    for child, parent in links:
        relatives[child].add(parent)
        relatives[parent].add(child)
    for sweep in (upward, downward) * 4:
        for level, fixed in sweep:
            near = {person: (i + 0.5) / len(rows[fixed]) for i, person in enumerate(rows[fixed])}
            pull = {}
            for i, person in enumerate(rows[level]):
                pulls = [near[other] for other in relatives[person] if other in near]
                pull[person] = sum(pulls) / len(pulls) if pulls else (i + 0.5) / len(rows[level])
            rows[level].sort(key=pull.__getitem__)
        if crossings(rows, links) < crossings(best, links):
            best = [row.copy() for row in rows]
    fewest = crossings(best, links)
    for row in best * 2:
        for i in range(len(row) - 1):
            row[i : i + 2] = row[i + 1], row[i]
            if (count := crossings(best, links)) < fewest:
                fewest = count
            else:
                row[i : i + 2] = row[i + 1], row[i]
    return best


def _left_to_right(family: Family, centre: Mapping[int, Point]) -> dict[int, list[int]]:
    """Each individual's two nodes, on the sides where their relatives are."""
    x = {c.node: centre[person][0] for person, pair in family.chromosomes.items() for c in pair}
    pull = dict.fromkeys(x, 0.0)
    for gift in family.gifts:
        pull[gift.child] += (gift.right - gift.left) * (x[gift.parent] - x[gift.child])
        pull[gift.parent] += (gift.right - gift.left) * (x[gift.child] - x[gift.parent]) / 2
    return {
        person: sorted((c.node for c in pair), key=pull.__getitem__)
        for person, pair in family.chromosomes.items()
    }


def _band(gift: Gift, box_of: Mapping[int, Box], region: Region) -> list[Point]:
    def edge(node: int, side: int) -> list[Point]:
        across = np.interp([gift.left, gift.right], region, box_of[node][:2])
        return [(x, box_of[node][side]) for x in across.tolist()]

    foot = edge(gift.child, 3)
    return [*foot, *edge(gift.parent, 2)[::-1], foot[0]]


def pedigree(
    family: Family,
    region: Region,
    largest: float,
    letters: Mapping[int, str],
    amount: Callable[[PaintedChromosome], str],
    selected: int | None = None,
    mutations: Sequence[Mutation] = (),
    row_height: int = 58,
    narrow: bool = False,
) -> Figure:
    rows = untangled(family.generations, family.links)
    widest = max(map(len, rows))
    half, tall = min(0.45 / widest, 0.14), _HALF_HEIGHT / row_height
    centre = {
        person: ((i + 0.5 + (widest - len(row)) / 4) / ((widest + len(row)) / 2), float(level))
        for level, row in enumerate(rows)
        for i, person in enumerate(row)
    }
    box_of: dict[int, Box] = {}
    sides = _left_to_right(family, centre)
    on_the_left = {nodes[0] for nodes in sides.values()}
    for person, nodes in sides.items():
        x, y = centre[person]
        for node, left in zip(nodes, (x - 0.95 * half, x + 0.05 * half), strict=False):
            box_of[node] = left, left + 0.9 * half, y - 0.65 * tall, y + 0.65 * tall
    placed = [(c, box_of[c.node]) for pair in family.chromosomes.values() for c in pair]

    texts = []
    for chromosome, (left, right, _, _) in placed:
        x, y = (left + right) / 2, sum(box_of[chromosome.node][2:]) / 2
        if chromosome.share:
            texts.append((x, y + 1.8 * tall, amount(chromosome), palette.of_sign(chromosome.share)))
        if letter := letters.get(chromosome.node):
            texts.append((x, y - 1.8 * tall, letter, palette.GROUP[letter[0].upper()]))

    def describe(chromosome: PaintedChromosome) -> str:
        return f"<b>Node {chromosome.node}</b><br>adds {amount(chromosome)}"

    def bands(gifts: Iterable[Gift], colour: str, is_lit: bool = False) -> Trace:
        bands = (_band(gift, box_of, region) for gift in gifts)
        rim, fill = (palette.faded(colour, opacity) for opacity in (0.7, 0.5 if is_lit else 0.2))
        return plotting.strokes(bands, rim, width=0.7, fill="toself", fillcolor=fill)

    borders = [(x - half, x + half, y - tall, y + tall) for x, y in centre.values()]
    traces = [
        plotting.boxes(borders, palette.LAND, palette.GREY),
        bands((g for g in family.gifts if g.parent in on_the_left), palette.GROUP["P"]),
        bands((g for g in family.gifts if g.parent not in on_the_left), palette.GROUP["Q"]),
        bands((g for g in family.gifts if selected in g[:2]), palette.HIGHLIGHT, is_lit=True),
        *paint(placed, region, largest, selected, describe),
    ]
    if texts:
        xs, ys, words, colours = zip(*texts, strict=True)
        size = 8 if narrow and widest > 5 else 12 if narrow or widest > 5 else 14
        traces.append(plotting.words(xs, ys, list(words), list(colours), size))
    if shown := [mutation for mutation in mutations if mutation.node in box_of]:
        traces.append(
            plotting.dots(
                [float(np.interp(m.position, region, box_of[m.node][:2])) for m in shown],
                [sum(box_of[m.node][2:]) / 2 for m in shown],
                [palette.of_sign(m.value) for m in shown],
                size=12,
                symbol="star",
                outline=palette.INK,
                hovertext=[describe_mutation(m) for m in shown],
            )
        )
    levels = list(range(len(rows)))
    return plotting.figure(
        traces,
        plotting.hidden_axis(0, 1),
        plotting.axis(
            "generations ago", range=[-0.5, len(rows) - 0.55], tickvals=levels, automargin=False
        ),
        row_height * len(rows) - 4,
        margin={"l": 62, "r": 26, "t": 4, "b": 4},
        meta=lights(placed),
    )
