"""Finds what was typed in the marking workbook or in a long table, before any of it is checked."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from generator.errors import InputError
from generator.files.headers import SEARCHED_ROWS, Header, find_header, fold
from generator.files.rows import Kind, Row, Table
from generator.marking.keys import FIELDS, WHOLE_QUESTION, Field

INSTRUCTIONS, OVERRIDES = "Instructions", "Overrides"
NO_ANSWERS = (INSTRUCTIONS, OVERRIDES)
"""The sheets of the workbook that may well hold no entry."""
COMMENT_HEADING = "(comment)"
ABSENT_HEADING = "absent"
NOT_ON_PAPER = "·"
"""In a grey cell, and in place of a paper's code in the hidden rows."""

_PLACE = ("paper", "question", "step")
_SPELLINGS = {
    "paper": ("paper", "paper code", "code", "script"),
    "question": ("question", "question id"),
    "step": ("step", "step name", "label"),
    "answer": ("answer", "answers", "student answer", "response", "value"),
    "override": ("override", "overrides", "override marks", "marks override"),
    "comment": ("comment", "comments", "feedback"),
}
_PEN_LABEL = re.compile(r"question:[\d.]+")
_CONVERTED = {Kind.DATE: "a date", Kind.FORMULA: "a formula", Kind.ERROR: "an error"}


@dataclass(frozen=True, slots=True)
class TypedEntry:
    """What a file holds for one step of one paper. `values` has each field that the file has a cell for.

    `column` is that of the answer. With no question and no step, the answer is whether the student was absent.
    """

    table: Table
    row: Row
    paper: str
    question: str
    step: str
    values: dict[Field, str]
    column: int | None = None

    @property
    def text(self) -> str:
        """In a grid, what its one cell holds."""
        return "".join(self.values.values())

    @property
    def is_number(self) -> bool:
        return self.column is not None and self.row.kind(self.column) is Kind.NUMBER

    @property
    def where(self) -> str:
        return self.table.where(self.row)


def typed_entries(tables: Sequence[Table]) -> Iterator[TypedEntry]:
    """The entries of every sheet that is a grid like the workbook's, or a long table."""
    found = False
    for table in tables:
        if grid := find_grid(table):
            yield from grid.entries()
        elif header := find_long_table(table):
            yield from _long_table_entries(table, header)
        else:
            continue
        found = True
    if not found:
        raise InputError(
            f"{tables[0].source} is neither the marking workbook nor a table of answers. "
            "A table needs the headings paper, question, step and answer."
        )


@dataclass(frozen=True)
class Grid:
    """The Answers or the Pen marks sheet. `codes` is the column of papers, and each step's column has its question's id."""

    table: Table
    questions: Row
    steps: Row
    codes: int

    @property
    def body(self) -> list[Row]:
        return [
            row for row in self.table.rows if row.line > self.steps.line and row[self.codes] != NOT_ON_PAPER
        ]

    def entries(self) -> Iterator[TypedEntry]:
        columns = [index for index, id in enumerate(self.questions.cells) if id and index != self.codes]
        absences = [
            n for n, cell in enumerate(self.steps.cells) if cell == ABSENT_HEADING and n not in columns
        ]
        for row in self.body:
            for index in absences:
                yield TypedEntry(self.table, row, row[self.codes], "", "", {"answer": row[index]})
            for index in (index for index in columns if row[index] != NOT_ON_PAPER):
                place = (self.table, row, row[self.codes], self.questions[index])
                if self.steps[index] == COMMENT_HEADING:
                    yield TypedEntry(*place, WHOLE_QUESTION, {"comment": row[index]})
                else:
                    yield TypedEntry(*place, self.steps[index], {"answer": _text(row, index)}, index)


def find_grid(table: Table) -> Grid | None:
    top = table.rows[:SEARCHED_ROWS]
    for index, steps in enumerate(top):
        codes = steps.cells.index("paper") if "paper" in steps.cells else None
        for questions in top[:index]:
            if codes is not None and questions[codes] == "question":
                return Grid(table, questions, steps, codes)
        if COMMENT_HEADING in steps.cells or _is_pen_headings(steps):
            raise InputError(
                f"{table.where(steps)}: the heading 'paper', or the hidden row of questions above it, is missing. "
                "Undo that change, or paste the answers into a copy of the workbook that has its headings."
            )
    return None


def _is_pen_headings(row: Row) -> bool:
    return "paper" in row.cells and any(map(_PEN_LABEL.fullmatch, row.cells))


def find_long_table(table: Table) -> Header | None:
    header = find_header(table, _SPELLINGS)
    return header if header and len(header.matches) > 2 else None


def _long_table_entries(table: Table, header: Header) -> Iterator[TypedEntry]:
    fields = {field: column for field in FIELDS if (column := header.column(field)) is not None}
    needed = _PLACE if fields else (*_PLACE, "answer")
    if missing := [name for name in needed if name not in header.matches]:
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
        if row.cells[:width] != header.row.cells[:width] and paper != NOT_ON_PAPER:
            values = {
                field: row[at] if field == "comment" else _text(row, at) for field, at in fields.items()
            }
            yield TypedEntry(table, row, paper, question, step, values, fields.get("answer"))


def _text(row: Row, column: int) -> str:
    """A cell that the spreadsheet converted is kept in a form that no reader takes for an answer."""
    kind = row.kind(column)
    return f"[{_CONVERTED[kind]}: {row[column]}]" if kind in _CONVERTED else row[column]
