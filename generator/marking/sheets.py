"""Finds what was typed in the marking workbook or in a long table, before any of it is checked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from generator.errors import InputError
from generator.files.headers import SEARCHED_ROWS, Header, find_header, fold
from generator.files.rows import Kind, Row, Table
from generator.marking.store import WHOLE_QUESTION, Field

COMMENT_HEADING = "(comment)"
NOT_ON_PAPER = "·"

_PLACE = ("paper", "question", "step")
_FIELDS: tuple[Field, ...] = ("answer", "override", "comment")
_SPELLINGS = {
    "paper": ("paper", "paper code", "code", "script"),
    "question": ("question", "question id"),
    "step": ("step", "step name", "label"),
    "answer": ("answer", "answers", "student answer", "response", "value"),
    "override": ("override", "overrides", "override marks", "marks override"),
    "comment": ("comment", "comments", "feedback"),
}
_CONVERTED = {Kind.DATE: "a date", Kind.FORMULA: "a formula", Kind.ERROR: "an error"}


@dataclass(frozen=True, slots=True)
class Typed:
    """What a file holds for one step of one paper. `values` has each field that the file has a cell for."""

    table: Table
    row: Row
    paper: str
    question: str
    step: str
    values: dict[Field, str]

    @property
    def where(self) -> str:
        return self.table.where(self.row)


def rows_of(tables: Sequence[Table]) -> Iterator[Typed]:
    """The entries of every sheet that is a grid like the workbook's, or a long table."""
    found = False
    for table in tables:
        if grid := _grid_headings(table):
            yield from _grid(table, *grid)
        elif (header := find_header(table, _SPELLINGS)) and len(header.matches) > 2:
            yield from _long(table, header)
        else:
            continue
        found = True
    if not found:
        raise InputError(
            f"{tables[0].source} is neither the marking workbook nor a table of answers. "
            "A table needs the headings paper, question, step and answer."
        )


def _grid_headings(table: Table) -> tuple[Row, Row] | None:
    top = table.rows[:SEARCHED_ROWS]
    steps = next((row for row in top if COMMENT_HEADING in row.cells or row[0] == "paper"), None)
    questions = next((row for row in top if row[0] == "question"), None)
    return (questions, steps) if questions and steps and questions.line < steps.line else None


def _grid(table: Table, questions: Row, steps: Row) -> Iterator[Typed]:
    columns = [index for index in range(1, len(questions.cells)) if questions[index]]
    for row in (row for row in table.rows if row.line > steps.line):
        for index in columns:
            if row[index] == NOT_ON_PAPER:
                continue
            if steps[index] == COMMENT_HEADING:
                yield Typed(table, row, row[0], questions[index], WHOLE_QUESTION, {"comment": row[index]})
            else:
                yield Typed(table, row, row[0], questions[index], steps[index], {"answer": _text(row, index)})


def _long(table: Table, header: Header) -> Iterator[Typed]:
    fields = {field: column for field in _FIELDS if (column := header.column(field)) is not None}
    if missing := [name for name in _PLACE if name not in header.matches] + ["answer"] * (not fields):
        raise InputError(
            f"{table.where(header.row)}: there is no column '{missing[0]}'. "
            "The headings must include paper, question, step and answer."
        )
    for name, columns in header.matches.items():
        if len(columns) > 1 and fold(header.row[columns[0]]) == fold(header.row[columns[1]]):
            raise InputError(
                f"{table.where(header.row)}: two columns are headed '{name}'. Rename or remove one."
            )
    width = max(index for index, cell in enumerate(header.row.cells) if cell) + 1
    for row in header.body:
        if table.delimiter and any(row.cells[width:]):
            raise InputError(
                f"{table.where(row)}: there are more cells than headings. "
                f'Put quotation marks round a value that holds "{table.delimiter[0]}", or use a decimal point.'
            )
        paper, question, step = (row[header.column(name)] for name in _PLACE)
        if row.cells[:width] != header.row.cells[:width]:
            values = {
                field: row[at] if field == "comment" else _text(row, at) for field, at in fields.items()
            }
            yield Typed(table, row, paper, question, step, values)


def _text(row: Row, column: int) -> str:
    """A cell that the spreadsheet converted is kept in a form that no reader takes for an answer."""
    kind = row.kind(column)
    return f"[{_CONVERTED[kind]}: {row[column]}]" if kind in _CONVERTED else row[column]
