"""What was understood of a group table."""

from explorer import formats
from explorer.readers.group_tables import ID_KINDS
from explorer.scenario.members import as_members
from explorer.scenario.study import Study
from explorer.ui.kit import tables, text

_MOST_ROWS = 200


def groups_table(name: str, groups: dict[str, list[int]]) -> None:
    def rows(most: int | None) -> list[list[tables.Cell]]:
        return [
            [
                group,
                len(samples),
                formats.listed(list(as_members(samples)), 6 if most else len(samples)),
            ]
            for group, samples in list(groups.items())[:most]
        ]

    header = ["Group", "Chromosomes", "Node ids"]
    tables.table(name, header, rows(_MOST_ROWS), lambda: tables.as_csv(header, rows(None)))
    if len(groups) > _MOST_ROWS:
        text.caption(f"The table scrolls through {_MOST_ROWS} of {len(groups):,}; the CSV has all.")
    elif len(groups) > 12:
        text.caption(f"The table scrolls through all {len(groups)} groups.")


def show(study: Study) -> None:
    table, file = study.naming.table, study.scenario.group_file
    if table is None or file is None:
        text.heading("Until you open a table: the ARG's own populations")
        groups_table("groups", study.arg.groups)
        return
    text.success(
        f"{file.name}: {formats.counted(len(table.groups), 'group')}, with samples taken as "
        f"{ID_KINDS[table.id_kind]}. Choose them as X, Y, U and V in the settings."
    )
    for notice in table.notices(study.naming.labels.__getitem__):
        text.caution(notice)
    if table.unmatched:
        tables.download(
            "unmatched",
            lambda: tables.as_csv(["row", "sample"], table.unmatched),
            "Unmatched rows, CSV",
        )
    groups_table("groups", table.groups)
