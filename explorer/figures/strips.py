"""A strip of trees, alone or over its track: one drawing for pages and notebooks."""

import dataclasses
from dataclasses import dataclass
from typing import Any

import numpy as np

from explorer.figures.branches import TreeStyle
from explorer.figures.folded import folded_strip
from explorer.figures.marks import Figure
from explorer.figures.places import with_places
from explorer.figures.populations import population_strip
from explorer.figures.track import Track, with_track
from explorer.figures.trees import Headings, tree_strip
from explorer.genealogy.arrays import Floats
from explorer.genealogy.coverage import tree_breakpoints
from explorer.scenes import flows
from explorer.scenes.local_trees import LocalTree
from explorer.scenes.strips import Scene, Subject

MOST_BARS = 2000
HEIGHT = 312  # of a page's main trees


@dataclass(frozen=True)
class Strip:
    """A scene, and how to draw it."""

    scene: Scene
    style: TreeStyle
    name: str = ""  # of the statistic, for the headings

    @classmethod
    def of(
        cls, scene: Scene, axis: str = "linear", selected: int | None = None, name: str = ""
    ) -> "Strip":
        subject, marks = scene.subject, len(scene.trees) * len(scene.trees[0].leaves)
        measure = subject.measure
        style = TreeStyle(
            scene.leaves,
            measure.paint(subject.chi).largest,
            axis,
            "generations ago" if measure.is_dated else "time, not in generations",
            node_size=14 if marks <= (12 if subject.screen.narrow else 50) else 11,
            every_node=len(scene.leaves) == measure.ts.num_samples,
            selected=selected,
            # Where every branch is one generation, counting badges is counting ancestors.
            weighted=bool(name)
            and any(b.length != 1 for t in scene.trees for b in t.branches.values()),
        )
        return cls(scene, style, name)

    @property
    def trees(self) -> list[LocalTree]:
        return self.scene.trees

    @property
    def shown(self) -> str:
        return self.scene.shown

    @property
    def hint(self) -> str:
        """What the marks mean that only trees inside their populations have."""
        land = self.scene.landscape
        if land is None:
            return ""
        if len(flows.pulse_tracts(self.scene.subject.measure, land.graph)[0]):
            return "Black: DNA that came by gene flow, dashed above."
        return "Dashed: a lineage migrates." * bool(land.graph.migrations)

    def styled(self, **changes: Any) -> "Strip":
        return dataclasses.replace(self, style=dataclasses.replace(self.style, **changes))

    def figure(self, height: int = 290) -> Figure:
        scene = self.scene
        name = self.name if len(self.name) < 8 else "value"
        headings = Headings(scene.headings, name, scene.subject.screen.pixels)
        if scene.landscape:
            return population_strip(scene, self.style, height, headings)
        if scene.is_folded:
            return folded_strip(scene, self.style, height, headings)
        return tree_strip(self.trees, self.style, scene.subject.sizes, height, headings)

    def over(self, track: Track, height: int = 290, ticks: int = 6) -> Figure:
        ticks = min(ticks, 3) if self.scene.subject.screen.narrow else ticks
        subject, places = self.scene.subject, None
        if self.scene.landscape:
            tracts = flows.pulse_tracts(subject.measure, self.scene.landscape.graph)
            track = dataclasses.replace(track, tracts=tracts)
            if not subject.screen.narrow:
                places = flows.by_population(subject.measure, subject.chi)
        figure = with_track(
            self.figure(height), self.trees, track, ticks=ticks, reach=0.72 if places else 1
        )
        return with_places(figure, places) if places else figure


def track_of(subject: Subject, name: str, windows: Floats | None = None) -> tuple[Track, str]:
    """The statistic in each window, or else in each tree, with a sentence that says which."""
    measure, chi = subject.measure, subject.chi
    per = "tree" if windows is None else "window"
    edges = tree_breakpoints(measure) if windows is None else windows
    if len(edges) > MOST_BARS + 1:
        edges, per = np.unique(np.linspace(*measure.region, 1001)), "thousandth of the region"
    if not measure.is_dated:
        return Track(edges, 0 * edges[1:], name), "The track is empty until the ARG is dated."
    values = measure.results.get(
        ("track", chi, edges.tobytes()), lambda: measure.by_window(chi, edges) / np.diff(edges)
    )
    return Track(edges, values, name), f"Bars: {name} in each {per}."
