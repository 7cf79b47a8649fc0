"""A table as plain rows of text, whatever kind of file it came from."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import Enum

from generator.errors import InputError

MAX_COLUMNS = 2_000
MAX_CELLS = 12_000_000


class Kind(Enum):
    """What a workbook held in a cell. Every cell of a text file is TEXT."""

    TEXT = "text"
    NUMBER = "number"  # "0.114", "1.2e-09", "0041207" or "70%": never a comma
    DATE = "date"  # in ISO form; often a typed 1/3 that the spreadsheet converted
    FORMULA = "formula"  # saved without its result, so the text is the formula: "=A1*2"
    ERROR = "error"  # such as "#DIV/0!"


@dataclass(frozen=True, slots=True)
class Row:
    """A row that is not empty. Cells are trimmed, and `row[column]` is "" past the end or for None."""

    line: int
    cells: list[str]
    kinds: Mapping[int, Kind] = field(default_factory=dict)

    def __getitem__(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    # Without this, Python would iterate through __getitem__, which never ends.
    __iter__ = None

    def kind(self, column: int) -> Kind:
        return self.kinds.get(column, Kind.TEXT)


@dataclass(frozen=True)
class Table:
    """A text file or one sheet. `delimiter` is "" for a sheet, and ", " for commas spaced as in prose."""

    source: str
    rows: list[Row]
    sheet: str = ""
    hidden: bool = False
    delimiter: str = ""
    notes: tuple[str, ...] = ()

    def where(self, row: Row | None = None) -> str:
        """The place, to start a message with: "class.csv, line 7" or "class.xlsx, sheet 'A', row 7"."""
        place = f"{self.source}, sheet '{self.sheet}'" if self.sheet else self.source
        return f"{place}, {self.line(row)}" if row else place

    def line(self, row: Row) -> str:
        return f"{'row' if self.sheet else 'line'} {row.line}"


def within_limits(rows: Iterable[Row], source: str, max_rows: int) -> list[Row]:
    """Collect rows, and stop at the first one that passes a limit."""
    kept: list[Row] = []
    cells = 0
    for row in rows:
        kept.append(row)
        cells += len(row.cells)
        if len(kept) > max_rows:
            raise too_large(source, f"{max_rows:,} rows")
        if any(row.cells[MAX_COLUMNS:]):
            raise too_large(source, f"{MAX_COLUMNS:,} columns")
        if cells > MAX_CELLS:
            raise too_large(source, f"{MAX_CELLS:,} cells")
    return kept


def too_large(source: str, limit: str) -> InputError:
    return InputError(f"{source} is over the limit of {limit}. Remove what is not needed, or split the file.")
