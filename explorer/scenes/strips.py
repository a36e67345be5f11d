"""Which trees a strip shows, and which of their leaves."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, zip_longest

from explorer import formats
from explorer.calculus.functions import TestFunction
from explorer.calculus.measure import Measure
from explorer.genealogy.coverage import tree_breakpoints
from explorer.scenes.local_trees import LocalTree, local_trees, telling_start, tree_at
from explorer.scenes.placing import Placing
from explorer.scenes.populations import Landscape

Groups = dict[str, list[int]]
MOST_LEAVES, SUBSET = 40, 16


@dataclass(frozen=True)
class Screen:
    narrow: bool = False
    presenter: bool = False

    @property
    def pixels(self) -> int:
        """About how wide the trees are together, in ordinary type."""
        return 280 if self.narrow else 720 if self.presenter else 930

    @property
    def most_leaves(self) -> int:
        return 20 if self.narrow else MOST_LEAVES

    @property
    def subset(self) -> int:
        """How many leaves are drawn, where not all can be."""
        return 12 if self.narrow else SUBSET

    @property
    def columns(self) -> int:
        """How many leaves fit side by side."""
        return 22 if self.narrow else 62 if self.presenter else 82


@dataclass(frozen=True)
class Subject:
    """A test function on an ARG, with the names by which a picture knows its samples."""

    measure: Measure
    chi: TestFunction
    groups: Groups
    labels: Mapping[int, str]
    screen: Screen = Screen()

    @property
    def sizes(self) -> dict[str, int]:
        return {name: len(samples) for name, samples in self.groups.items()}

    def leaves(self, samples: Iterable[int]) -> dict[int, "Leaf"]:
        return {
            s: Leaf(tuple(name for name, g in self.groups.items() if s in g), self.labels[s])
            for s in samples
        }


@dataclass(frozen=True)
class Leaf:
    letters: tuple[str, ...]  # the groups that it is in
    description: str


@dataclass(frozen=True)
class Heading:
    value: float  # per base of this tree
    cause: str = ""
    where: str = ""


@dataclass(frozen=True)
class Scene:
    subject: Subject
    trees: list[LocalTree]
    leaves: dict[int, Leaf]
    total: int  # trees in the region
    candidates: int  # samples that could have been drawn
    headings: Sequence[Heading] = ()  # one a tree, where they have any
    are_typical: bool = False  # and so need not be neighbours
    landscape: Landscape | None = None  # if they are drawn inside their populations
    placings: Sequence[Placing] = ()  # there

    @property
    def is_folded(self) -> bool:
        return bool(self.trees[0].wedges)

    @property
    def shown(self) -> str:
        first, last = self.trees[0].index + 1, self.trees[-1].index + 1
        which = f"Tree {first:,}" if first == last else f"Trees {first:,}–{last:,}"
        words = (
            f"{which} of {self.total:,}, at "
            f"{formats.stretch(self.trees[0].left, self.trees[-1].right)}."
        )
        if self.are_typical:
            words = f"{formats.counted(len(self.trees), 'typical tree')} of {self.total:,}."
        if self.is_folded:
            words += f" All {self.candidates:,} samples are in each; a wedge is a folded clade."
        elif (drawn := len(self.trees[0].leaves)) < self.candidates:
            words += (
                f" {drawn} of {self.candidates:,} samples are drawn; colours and numbers use all."
            )
        if self.landscape and self.landscape.left_out:
            words += f" {self.landscape.left_out} demes are drawn as one."
        return words


def _leaves(subject: Subject, others: Sequence[int]) -> tuple[dict[int, Leaf], int]:
    groups = subject.groups
    everyone = list(dict.fromkeys(chain(*groups.values(), others)))
    most, subset = subject.screen.most_leaves, subject.screen.subset
    drawn = everyone
    if len(everyone) > most:
        in_turn = chain.from_iterable(
            zip_longest(*(g[:subset] for g in (*groups.values(), others)))
        )
        kept = set(list(dict.fromkeys(s for s in in_turn if s is not None))[:subset])
        drawn = [sample for sample in everyone if sample in kept]
    subject.measure.check_samples((frozenset(drawn),))
    return subject.leaves(drawn), len(everyone)


def neighbours(
    subject: Subject,
    position: float | None = None,
    others: Sequence[int] = (),
    most_trees: int = 5,
    like: Scene | None = None,
    typical: bool = True,
    longest: float = math.inf,
) -> Scene:
    """The trees from a position on, or the same trees and leaves as `like`.

    `others` are drawn too, though they are in no group.
    """
    measure, chi = subject.measure, subject.chi
    others = [*(like.leaves if like else others), *sorted(chain(*chi.groups))]
    leaves, candidates = _leaves(subject, others)
    if like:
        leaves = {**{s: leaves[s] for s in like.leaves if s in leaves}, **leaves}
    total = len(tree_breakpoints(measure)) - 1
    count = max(1, min(most_trees, total, subject.screen.columns // (len(leaves) + 1)))
    if like:
        first, count = like.trees[0].index, len(like.trees)
    elif position is None:
        first = measure.results.get(
            ("start", chi, count, typical, longest),
            lambda: telling_start(measure, chi, count, typical, longest),
        )
    else:
        first = tree_at(measure, position)
    first = min(first, total - count)
    indexes, stems = range(first, first + count), len(leaves) == measure.ts.num_samples
    trees = local_trees(measure, chi, indexes, list(leaves), subject.groups, stems=stems)
    return Scene(subject, trees, leaves, total, candidates)
