"""Take in an uploaded file. A file that is refused changes nothing."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from explorer.errors import ExplorerError
from explorer.scenario.uploads import KINDS, file_name
from explorer.sources import demes_files, group_tables, rate_tables, tree_files
from explorer.ui import state, widgets

READERS: dict[str, Callable[[bytes, str], Any]] = {
    "tree_file": tree_files.read_tree_bytes,
    "demes_file": demes_files.read_demes,
    "group_file": group_tables.decode_group_table,
    "rate_file": rate_tables.read_rate_table,
}
_SOURCES = {"tree_file": "file", "demes_file": "demes"}
_MEGABYTES = {"tree_file": 1000, "demes_file": 1, "group_file": 50, "rate_file": 50}


def uploader(kind: str, place: str = "page", **options: Any) -> None:
    label = f"Open a {KINDS[kind]}"
    widgets.upload(
        label, f"{place}-{kind}", partial(take, kind), max_upload_size=_MEGABYTES[kind], **options
    )


def take(kind: str, content: bytes, name: str) -> None:
    session, file = state.session(), file_name(content, name)
    scenario, uploads = session.scenario, session.workbench.uploads
    with st.spinner("Reading the file…"):
        contents = READERS[kind](content, file.name)
    wanted = (
        getattr(scenario, kind) if scenario.source == _SOURCES.get(kind, scenario.source) else None
    )
    if wanted and wanted.digest == file.digest:
        uploads.put(kind, wanted, contents)
        session.notices = []
        return
    if wanted and uploads.name_of(kind) != wanted:
        raise ExplorerError(
            f"{file.name} is not the file that this view was made with, {wanted.name}. To use it "
            "anyway, first press “Go on without it”."
        )
    changes: dict[str, Any] = {kind: file}
    if kind in _SOURCES:
        changes["source"] = _SOURCES[kind]
    if kind == "group_file":
        _check_groups(contents, file.name)
    if kind == "demes_file":
        changes["samples"] = demes_files.default_samples(contents)
    uploads.put(kind, file, contents)
    state.change(**changes)
    for other in ("group_file", "rate_file"):
        if (dropped := getattr(scenario, other)) and not getattr(session.scenario, other):
            session.notices.append(
                f"The {KINDS[other]} {dropped.name} was for the old ARG, and is set aside. Its "
                "tab can bring it back."
            )


def _check_groups(text: Any, name: str) -> None:
    session = state.session()
    ts = session.workbench.origin(session.scenario).arg.ts
    group_tables.read_group_table(text, name, ts, session.scenario.group_ids)


def forget(kind: str) -> dict[str, Any]:
    """The changes that stop a file being used."""
    return {"source": "archaic", kind: None} if kind in _SOURCES else {kind: None}
