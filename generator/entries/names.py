"""Names that markers type beside a paper's code. They never move a script: only `geoexam assign` does that."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from generator.entries.sheets import find_grid, find_long_table
from generator.errors import InputError, as_typed
from generator.files.headers import fold
from generator.files.rows import Row, Table
from generator.record.saved_build import SavedBuild
from generator.words import join_present

_NAME_HEADINGS = ("name", "student", "studentname")
_ID_HEADINGS = ("id", "studentid", "idnumber")


class TypedName(NamedTuple):
    table: Table
    row: Row
    paper: str
    name: str
    id: str


def typed_names(tables: Sequence[Table]) -> Iterator[TypedName]:
    """Every row of a grid or a long table that has a name or an ID."""
    for table in tables:
        codes: int | None
        if grid := find_grid(table):
            # A step, too, may be called ID.
            headings = ["" if grid.questions[n] else fold(cell) for n, cell in enumerate(grid.steps.cells)]
            body, codes = grid.body, grid.codes
        elif header := find_long_table(table):
            headings = list(map(fold, header.row.cells))
            body, codes = header.body, header.column("paper")
        else:
            continue
        name, id = (
            next((headings.index(h) for h in known if h in headings), None)
            for known in (_NAME_HEADINGS, _ID_HEADINGS)
        )
        yield from (
            TypedName(table, row, row[codes], row[name], row[id]) for row in body if row[name] or row[id]
        )


def is_one_of(typed: TypedName, students: Iterable[Mapping[str, Any] | None]) -> bool:
    """Whether all that was typed belongs to one of them, in any order, case or accents."""
    return any(_words(typed.name, typed.id) <= _words(one["name"], one["id"]) for one in students if one)


def _words(*texts: str) -> set[str]:
    return {fold(word).lstrip("0") for word in re.split(r"[\s,()]+", " ".join(texts))} - {""}


def name_notes(build: SavedBuild, tables: Sequence[Table]) -> list[str]:
    """A sentence for each paper whose row names someone that it is not under."""
    notes: dict[str, str] = {}
    for typed in {(one.paper, one.name, one.id): one for one in typed_names(tables)}.values():
        # A row with an unknown code is reported with its answers, if it has any.
        with suppress(InputError):
            entry = build.entries[build.find(typed.paper)]
            if is_one_of(typed, [vars(one) for one in (entry.student, *entry.former) if one]):
                continue
            # A name typed over another leaves the old ID beside it.
            is_old_id = entry.student and entry.student.id == typed.id
            who = re.sub(r"[^\w .,'/@-]", "", typed.name if is_old_id or not typed.id else typed.id)
            owner = f"is under {entry.student}" if entry.student else "is under nobody's name"
            notes[entry.code] = (
                f"{typed.table.where(typed.row)}: '{join_present(', ', typed.name, typed.id):.80}' is typed beside "
                f"paper {entry.code}, which {owner}. If they sat it, give it to them with: "
                f'geoexam assign {as_typed(build.folder)} {entry.code} "{who:.80}"'
            )
    return list(notes.values())
