"""Which trees a strip shows, and which of their leaves."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, zip_longest

from explorer import formats
from explorer.calculus.functions import TestFunction
from explorer.calculus.measure import Measure
from explorer.genealogy.coverage import tree_breakpoints
from explorer.scenes.local_trees import LocalTree, local_trees, telling_start, tree_at

Groups = dict[str, list[int]]
MOST_LEAVES, SUBSET = 40, 16


@dataclass(frozen=True)
class Screen:
    narrow: bool = False
    presenter: bool = False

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


@dataclass(frozen=True)
class Leaf:
    letters: tuple[str, ...]  # the groups that it is in
    description: str


@dataclass(frozen=True)
class Scene:
    subject: Subject
    trees: list[LocalTree]
    leaves: dict[int, Leaf]
    total: int  # trees in the region
    candidates: int  # samples that could have been drawn

    @property
    def shown(self) -> str:
        first, last = self.trees[0].index + 1, self.trees[-1].index + 1
        which = f"Tree {first:,}" if first == last else f"Trees {first:,}–{last:,}"
        words = (
            f"{which} of {self.total:,}, at "
            f"{formats.stretch(self.trees[0].left, self.trees[-1].right)}."
        )
        if len(self.leaves) < self.candidates:
            words += (
                f" {len(self.leaves)} of {self.candidates:,} samples are drawn; colours and "
                "numbers use all."
            )
        return words


def _leaves(subject: Subject, others: Sequence[int]) -> tuple[dict[int, Leaf], int]:
    groups = subject.groups
    everyone = list(dict.fromkeys(chain(*groups.values(), others)))
    most, subset = (20, 12) if subject.screen.narrow else (MOST_LEAVES, SUBSET)
    drawn = everyone
    if len(everyone) > most:
        in_turn = chain.from_iterable(
            zip_longest(*(g[:subset] for g in (*groups.values(), others)))
        )
        kept = set(list(dict.fromkeys(s for s in in_turn if s is not None))[:subset])
        drawn = [sample for sample in everyone if sample in kept]
    subject.measure.check_samples((frozenset(drawn),))
    leaves = {
        s: Leaf(tuple(name for name, group in groups.items() if s in group), subject.labels[s])
        for s in drawn
    }
    return leaves, len(everyone)


def neighbours(
    subject: Subject,
    position: float | None = None,
    others: Sequence[int] = (),
    most_trees: int = 5,
    like: Scene | None = None,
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
            ("start", chi, count), lambda: telling_start(measure, chi, count)
        )
    else:
        first = tree_at(measure, position)
    first = min(first, total - count)
    indexes, stems = range(first, first + count), len(leaves) == measure.ts.num_samples
    trees = local_trees(measure, chi, indexes, list(leaves), subject.groups, stems=stems)
    return Scene(subject, trees, leaves, total, candidates)
