"""The sandbox's trees, which the browser lets the user drag, and the numbers that answer."""

import zlib
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from explorer import formats
from explorer.calculus.functions import TestFunction
from explorer.catalogue.expressions import parse
from explorer.errors import ExplorerError
from explorer.figures import palette
from explorer.figures.svg.editor import EditorPicture
from explorer.figures.svg.moving import sheet_data
from explorer.scenario.display import Display
from explorer.scenario.settings import Scenario
from explorer.scenario.source_kinds.sandbox import sandbox_of
from explorer.scenes.dna import SPLIT_BASES
from explorer.scenes.edited_trees import OPENING_SEED, EditedTrees, Groups
from explorer.sources import edits
from explorer.sources.edits import Move
from explorer.studies import sandboxes
from explorer.ui.kit import state, text
from explorer.ui.kit.chart import Event, picture
from explorer.ui.kit.text import Card, Rounded
from explorer.ui.sections import motion
from explorer.ui.server.endpoints import Query

SHARE = 0.73  # of the page's width
_HINT = "Drag a fork up or down, or a branch onto another. Click a ✂ to cut the chromosome."


def scene_of(
    scenario: Scenario, expression: str, groups: sandboxes.LeafGroups | None = None
) -> EditedTrees:
    def function(samples: Groups) -> TestFunction:
        chi = parse(expression, samples).chi
        if chi.homes:
            raise ExplorerError("The sandbox has no populations for ancestors to live in.")
        return chi

    return EditedTrees(
        sandbox_of(scenario),
        groups or sandboxes.leaf_groups(scenario),
        function,
        scenario.mutation_rate,
        OPENING_SEED if (draw := state.display().draw) == Display.draw else draw,
    )


def _preview(shown: EditorPicture, name: str, query: Query, _: object) -> dict[str, Any]:
    """What a move would give, for the browser to show before it is made."""
    scene = shown.scene
    move = edits.find(scene.sandbox, query.get("move", ""))
    moved = scene.after(edits.after(scene.sandbox, move))
    before, after = (formats.brief(each.mean) for each in (scene, moved))
    change = f"stays {before}" if scene.total == moved.total else f"{before} becomes {after}"
    removed = "Removes a tree. " * (len(moved.sandbox.roots) < len(scene.sandbox.roots))
    return {
        "marks": replace(shown, scene=moved).marks(),
        "sentence": removed + ("Let go to move it here." if shown.hidden else f"{name} {change}"),
        "spoken": _destination(scene, move),
    }


def _destination(scene: EditedTrees, move: Move) -> str:
    if move.kind == "boundary":
        return f"To position {move.to}."
    leaves = scene.sandbox.trees[move.tree][move.target].leaves
    onto = f" on the lineage of {formats.joined(sorted(leaves))}" * (move.kind == "graft")
    return f"To generation {move.to}{onto}."


def show(
    scene: EditedTrees,
    name: str,
    on_move: Callable[[Move], None],
    undo: Callable[[], None],
    redo: Callable[[], None] = lambda: None,
    share: float = SHARE,
) -> None:
    sandbox, screen = scene.sandbox, state.screen(share)
    version = zlib.crc32(sandbox.newick.encode())

    def respond(event: Event) -> None:
        if event[0] in ("undo", "redo"):
            (undo if event[0] == "undo" else redo)()
        elif event[2] == version:  # or else it was made in trees that have gone
            on_move(edits.find(sandbox, event[1]))

    shown = EditorPicture(scene, screen, edits.reach(sandbox), state.is_asking())
    data = sheet_data(shown.sheet()) | {
        "handles": shown.handles(),
        "version": version,
        "run": state.session().run.number,
        "address": motion.endpoint_for("editor", partial(_preview, shown, name)),
        "opens_on": {"hover": _HINT + " Drag a ◆ sideways." * (len(sandbox.roots) > 1)},
        "arg": "sandbox",
        "ink": palette.INK,
        "ring": palette.GROUP["Y"],
        "legend": text.legend(swatches=text.signs(name)),
    }
    alt = f"Trees to edit: {sandbox.newick} Up and down choose a part, and Enter picks it up."
    picture("editor", "editor", alt, data, event=respond)
    if len(scene.columns) > scene.length:
        text.caption(SPLIT_BASES)


def _difference(plus: float, minus: float) -> str:
    return f"({formats.brief(plus)} − {formats.brief(minus)})" if minus else formats.brief(plus)


def expected(scene: EditedTrees, name: str) -> None:
    written = f"{_difference(*scene.blue_and_red)} μ / {scene.length} = {formats.brief(scene.mean)}"
    sd = Rounded(scene.sd, formats.brief(scene.sd))
    detail = f"μ is {formats.brief(scene.rate)}; sd over mutation"
    text.cards(Card(f"{name} expected from the trees", Rounded(scene.mean, written), detail, sd))


def counted(scene: EditedTrees, name: str) -> None:
    blue, red = scene.counted
    value = (blue - red) / scene.length
    written = f"{_difference(blue, red)} / {scene.length} = {formats.brief(value)}"
    where = "in this DNA" if scene.chi.observable else "on the trees: DNA cannot give it"
    text.cards(Card(f"{name} counted {where}", Rounded(value, written)))
