"""Find a table's header row, under any title and in any case or spelling."""

import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from generator.files.rows import Row, Table

SEARCHED_ROWS = 50


def fold(text: str) -> str:
    """Letters and digits only, with no case or accents: "E-mail_Address" equals "email address"."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


@dataclass(frozen=True)
class Header:
    """The header row, the rows around it, and the columns that match each field, best spelling first."""

    row: Row
    above: list[Row]
    body: list[Row]
    matches: dict[str, list[int]]

    def column(self, field: str) -> int | None:
        return self.matches[field][0] if field in self.matches else None


def find_header(table: Table, spellings: Mapping[str, Iterable[str]]) -> Header | None:
    """The row near the top that names the most fields, or None. `spellings` lists each field's headings."""
    folded = {field: list(dict.fromkeys(map(fold, names))) for field, names in spellings.items()}
    best, best_score = None, (0, 0)
    for index, row in enumerate(table.rows[:SEARCHED_ROWS]):
        neighbours = table.rows[max(index - 1, 0) : index] + table.rows[index + 1 : index + 2]
        columns: dict[str, list[int]] = {}
        for column, cell in enumerate(row.cells):
            # A word that runs down a column, such as the role "Student", is data.
            if cell and not any(other[column] == cell and other.cells != row.cells for other in neighbours):
                # "Student #" is a number, and "Student" is a name.
                heading = f"{cell}no" if len(cell) > 1 and cell.endswith("#") else cell
                columns.setdefault(fold(heading), []).append(column)
        matches = {
            field: found
            for field, names in folded.items()
            if (found := [column for name in names if name for column in columns.get(name, ())])
        }
        score = (len(matches), len(columns))
        if matches and score > best_score:
            best, best_score = (index, matches), score
    if best is None:
        return None
    index, matches = best
    return Header(table.rows[index], table.rows[:index], table.rows[index + 1 :], matches)
