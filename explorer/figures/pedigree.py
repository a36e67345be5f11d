"""A pedigree with each individual's two chromosomes painted."""

import itertools
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from explorer.experiments.one_draw import Mutation
from explorer.figures import marks, palette
from explorer.figures.ancestors import Box, lights, paint
from explorer.figures.marks import Figure
from explorer.figures.notes import describe_mutation
from explorer.genealogy.checks import Region
from explorer.scenes.family import Family
from explorer.scenes.painted_chromosomes import PaintedChromosome

Links = Sequence[tuple[int, int]]  # child, parent
_HALF_HEIGHT = 16  # pixels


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
                places = [near[other] for other in relatives[person] if other in near]
                pull[person] = sum(places) / len(places) if places else (i + 0.5) / len(rows[level])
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
    half = min((0.27 if narrow else 0.3) / widest, 0.1)
    tall = _HALF_HEIGHT / row_height
    centre = {
        person: ((i + 0.5 + (widest - len(row)) / 4) / ((widest + len(row)) / 2), level)
        for level, row in enumerate(rows)
        for i, person in enumerate(row)
    }
    placed: list[tuple[PaintedChromosome, Box]] = []
    texts = []
    for person, (x, y) in centre.items():
        for chromosome, shift in zip(
            family.chromosomes[person], (0.43 * tall, -0.43 * tall), strict=False
        ):
            placed.append(
                (
                    chromosome,
                    (
                        x - 0.9 * half,
                        x + 0.9 * half,
                        y + shift - 0.3 * tall,
                        y + shift + 0.3 * tall,
                    ),
                )
            )
            if chromosome.share:
                texts.append(
                    (
                        x + half,
                        y + shift,
                        amount(chromosome),
                        palette.of_sign(chromosome.share),
                        "right",
                    )
                )
            if letter := letters.get(chromosome.node):
                texts.append(
                    (x - half, y + shift, letter, palette.GROUP[letter[0].upper()], "left")
                )

    def describe(chromosome: PaintedChromosome) -> str:
        return f"<b>Node {chromosome.node}</b><br>adds {amount(chromosome)}"

    descent = (
        [
            (centre[child][0], centre[child][1] + tall),
            (centre[parent][0], centre[parent][1] - tall),
        ]
        for child, parent in family.links
    )
    frames = [(x - half, x + half, y - tall, y + tall) for x, y in centre.values()]
    traces = [
        marks.strokes(descent, palette.GREY, width=1.3),
        marks.boxes(frames, palette.PAPER, palette.GREY),
        *paint(placed, region, largest, selected, describe),
    ]
    for side, group in itertools.groupby(sorted(texts, key=lambda t: t[4]), lambda t: t[4]):
        xs, ys, words, colours, _ = zip(*group, strict=True)
        bold = [f"\u2009{word}\u2009" for word in words]
        traces.append(
            marks.words(
                xs,
                ys,
                bold,
                list(colours),
                7 if narrow and widest > 5 else 11 if narrow or widest > 5 else 14,
                f"middle {side}",
            )
        )
    box_of = {chromosome.node: box for chromosome, box in placed}
    if shown := [mutation for mutation in mutations if mutation.node in box_of]:
        traces.append(
            marks.dots(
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
    return marks.figure(
        traces,
        marks.hidden_axis(0, 1),
        marks.axis(
            "generations ago", range=[-0.4, len(rows) - 0.6], tickvals=levels, automargin=False
        ),
        row_height * len(rows) - 4,
        margin={"l": 62, "r": 26, "t": 4, "b": 4},
        meta=lights(placed),
    )
