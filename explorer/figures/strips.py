"""A strip of trees, alone or over its track: one drawing for pages and notebooks."""

import dataclasses
from dataclasses import dataclass
from typing import Any

import numpy as np

from explorer.figures.marks import Figure
from explorer.figures.track import Track, with_track
from explorer.figures.trees import TreeStyle, tree_strip
from explorer.genealogy.arrays import Floats
from explorer.genealogy.coverage import tree_breakpoints
from explorer.scenes.local_trees import LocalTree
from explorer.scenes.strips import Scene, Subject

MOST_BARS = 2000


@dataclass(frozen=True)
class Strip:
    """A scene, and how to draw it."""

    scene: Scene
    style: TreeStyle

    @classmethod
    def of(cls, scene: Scene, axis: str = "linear", selected: int | None = None) -> "Strip":
        subject, marks = scene.subject, len(scene.trees) * len(scene.leaves)
        measure = subject.measure
        style = TreeStyle(
            scene.leaves,
            measure.paint(subject.chi).largest,
            axis,
            "generations ago" if measure.is_dated else "time, not in generations",
            node_size=14 if marks <= (12 if subject.screen.narrow else 50) else 11,
            every_node=len(scene.leaves) == measure.ts.num_samples,
            selected=selected,
        )
        return cls(scene, style)

    @property
    def trees(self) -> list[LocalTree]:
        return self.scene.trees

    @property
    def shown(self) -> str:
        return self.scene.shown

    def styled(self, **changes: Any) -> "Strip":
        return dataclasses.replace(self, style=dataclasses.replace(self.style, **changes))

    def figure(self, height: int = 290) -> Figure:
        return tree_strip(self.trees, self.style, self.scene.subject.sizes, height)

    def over(self, track: Track, height: int = 290, ticks: int = 6) -> Figure:
        ticks = min(ticks, 3) if self.scene.subject.screen.narrow else ticks
        return with_track(self.figure(height), self.trees, track, ticks=ticks)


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
