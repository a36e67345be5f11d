"""Graphs to and from other programs, the table of misses, and Python for this view."""

from functools import partial

import streamlit as st

from explorer.formats import python_literal
from explorer.graphs import as_text
from explorer.readers.graph_files import read_graph
from explorer.scenes.fitted_history import FittedHistory
from explorer.scripts import python_code
from explorer.studies import fitting
from explorer.studies.genotype_sets import GenotypeSet
from explorer.studies.graph_fits import COLUMNS, residual_rows
from explorer.ui.kit import state, tables, widgets
from explorer.ui.sections import genotype_source
from explorer.ui.shell import sharing
from explorer.views.fit import graph, searching


def _open(found: GenotypeSet, content: bytes, name: str) -> None:
    opened, notes = read_graph(content, name)
    scene, remarks = fitting.from_graph(found, opened)
    graph.keep(scene, [*notes, *remarks])


def popover(found: GenotypeSet, scene: FittedHistory) -> None:
    with (box := st.popover("Open, download", key="fit-files", on_change="rerun")):
        if not box.open:
            return
        label = "A graph from ADMIXTOOLS 2, qpGraph, Newick or Demes"
        widgets.upload(label, "graph", partial(_open, found), max_upload_size=1)
        for program, write, name in (
            ("ADMIXTOOLS 2", as_text.edge_table, "graph.tsv"),
            ("qpGraph", as_text.qpgraph_file, "graph.graph"),
        ):
            st.download_button(
                f"Download for {program}", write(scene.fit.graph), name, on_click="ignore"
            )
        rows = partial(residual_rows, scene.fit)
        tables.download("misses", lambda: tables.as_csv(COLUMNS, rows()), "The table of misses")


def python(found: GenotypeSet, scene: FittedHistory) -> None:
    sharing.python_for_this_view(partial(_script, found, scene))


def _script(found: GenotypeSet, scene: FittedHistory) -> str:
    display = state.display()
    if display.searched:
        body = (
            f"groups = {list(scene.table.names)!r}\n"
            f"found = ex.find_graphs(data, groups, {display.search_arrows}, "
            f"{searching.outgroup(scene)!r}, seed={display.search_seed})\n"
            'print("worst miss and score:", found[0].worst_z, found[0].score)\n'
            "found[0].graph.draw().show()"
        )
    else:
        body = (
            f"edges = {python_literal(scene.fit.graph.edges)}\n"
            "fit = ex.fit_graph(ex.AdmixtureGraph(edges), data)\n"
            'print("worst miss and score:", fit.worst_z, fit.score)\n'
            "misses, ranges = fit.residuals, fit.ranges\n"
            "fit.graph.draw().show()"
        )
    return python_code.with_imports(genotype_source.loading(found), body)
