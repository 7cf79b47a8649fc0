"""What markers have typed in a workbook that a build is about to replace."""

from pathlib import Path
from typing import Any

from generator.entries.columns import PaperSummary
from generator.entries.names import TypedName, is_one_of, typed_names
from generator.entries.sheets import (
    ABSENT_HEADING,
    COMMENT_HEADING,
    NO_ANSWERS,
    OVERRIDES,
    TypedEntry,
    find_grid,
    typed_entries,
)
from generator.errors import InputError
from generator.files.rows import Table
from generator.files.tables import read_tables


class Previous:
    """Each entry is taken out as it is placed. Raises InputError for a file that could not be carried over whole."""

    def __init__(self, path: Path | None) -> None:
        self.overrides: list[TypedEntry] = []
        self._in_grids: dict[tuple[str, str, str], TypedEntry] = {}
        self._names: dict[tuple[str, str], TypedName] = {}
        if not (path and path.exists()):
            return
        tables = read_tables(path)
        if table := next(filter(_has_additions, tables), None):
            raise InputError(f"{table.where()} has a marker's own notes, which a new workbook would lose.")
        for typed in (typed for typed in typed_entries(tables) if typed.text):
            if typed.table.sheet == OVERRIDES:
                self.overrides.append(typed)
            elif self._in_grids.setdefault((typed.paper, typed.question, typed.step), typed) is not typed:
                raise InputError(f"{typed.where}: {typed.step} of {typed.paper} is entered twice.")
        self._names = {(typed.table.sheet, typed.paper): typed for typed in typed_names(tables)}

    def __bool__(self) -> bool:
        return bool(self._in_grids or self.overrides)

    def take(self, paper: str, question: str, label: str) -> TypedEntry | None:
        return self._in_grids.pop((paper, question, "" if label == COMMENT_HEADING else label), None)

    def take_name(self, paper: PaperSummary, sheet: str) -> dict[str, Any] | None:
        """The name and ID in the paper's row, if a marker typed them and nobody has settled whose it is."""
        typed = self._names.get((sheet, paper["code"]))
        if typed and not is_one_of(typed, [paper["student"], *paper.get("former", ())]):
            return {"name": typed.name, "id": typed.id}
        return None

    def check_all_taken(self) -> None:
        if typed := next(iter(self._in_grids.values()), None):
            what = typed.step or ("a comment" if typed.question else "the absence")
            raise InputError(f"{typed.where}: the new workbook has no place for {what} of {typed.paper}.")


def _has_additions(table: Table) -> bool:
    """Whether this is a sheet of the marker's own, or has such a column."""
    if (grid := find_grid(table)) is None:
        return table.sheet not in NO_ANSWERS
    return any(
        cell
        and not grid.questions[index]
        and grid.steps[index] not in ("paper", "name", "ID", ABSENT_HEADING)
        for row in grid.body
        for index, cell in enumerate(row.cells)
    )
