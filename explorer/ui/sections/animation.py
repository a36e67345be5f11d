"""Play: set after set of mutations on a page's trees, each value falling into a histogram."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from explorer.calculus.arg import Arg, measure_of
from explorer.calculus.statistics import Additive
from explorer.experiments.comparison import mean_of
from explorer.experiments.mutations.monte_carlo import monte_carlo
from explorer.experiments.mutations.one_draw import Mutation
from explorer.experiments.mutations.replays import replayed
from explorer.figures.plots.summaries import law_of
from explorer.figures.svg.filling import Filling, Stars, counts_to_show
from explorer.figures.svg.moving import sheet_data
from explorer.figures.svg.strips import Strip
from explorer.figures.svg.trees import stars_on
from explorer.genealogy.arrays import Floats
from explorer.genealogy.checks import Region
from explorer.scenario.codecs import read_number
from explorer.ui.kit import state, text
from explorer.ui.kit.chart import mount, picture
from explorer.ui.sections import motion, results
from explorer.ui.server.endpoints import Query

# From the place of the first tree on screen: their stretch, and how to mark mutations on them.
Screen = Callable[[int], tuple[Region, Callable[[Sequence[Mutation]], Stars]]]


def screen_of(shown: Strip, place: int) -> tuple[Region, Callable[[Sequence[Mutation]], Stars]]:
    arranged_trees = shown.series.starting(place).arranged_trees
    marked = stars_on(shown.renderer, arranged_trees)
    stretch = arranged_trees[0].tree.left, arranged_trees[-1].tree.right
    return stretch, lambda mutations: {"trees": marked(mutations), "track": []}


def button() -> None:
    mount("animation-button", "animation-button", {}, width="content")


@dataclass(frozen=True)
class Animation:
    arg: Arg
    stat: Additive
    name: str
    replicates: int
    seed: int
    engine: str
    height: int

    def _draws(self) -> Floats:
        key = "animation", self.stat, self.replicates, self.seed, self.engine
        return measure_of(self.arg).results.get(
            key, lambda: monte_carlo(self.stat, self.arg, self.replicates, self.seed, self.engine)
        )

    def _filling(self, draws: Floats) -> Filling:
        measure = measure_of(self.arg)
        return Filling(
            law_of(measure, self.stat.chi), measure.length, draws, self.name, self.height
        )

    def _steps(self, screen: Screen, query: Query) -> dict[str, Any]:
        (stretch, marked), counts = (
            screen(int(read_number(query.get("place", "0")))),
            counts_to_show(self.replicates),
        )
        how = self.replicates, self.seed, self.engine
        sets = replayed(measure_of(self.arg), self.stat.chi, stretch, [n - 1 for n in counts], *how)
        return self._filling(self._draws()).animation(counts, lambda number: marked(sets[number]))

    def show(self, screen: Screen) -> None:
        """The histogram is empty until it has been played, and its numbers come then too."""
        draws = self._draws() if state.display().mutated == "often" else np.zeros(0)
        data = sheet_data(self._filling(draws).sheet())
        data["address"] = motion.endpoint_for(
            "animation",
            lambda query, _: self._steps(screen, query),
            "position",
            "lesson_position",
            "mutated",
        )
        alt = (
            f"Histogram of {self.name} over {len(draws):,} sets of mutations, under its exact "
            "distribution."
        )
        picture("animation", "histogram", alt, data, played=lambda _: state.change(mutated="often"))
        if len(draws):
            engine = "msprime" if self.engine == "msprime" else "Poisson counts"
            text.cards(results.monte_carlo_card(draws, engine))
            mean, variance = self.stat.mean(self.arg), self.stat.variance(self.arg)
            text.verdict(results.agreement(mean_of(draws, variance), mean))
