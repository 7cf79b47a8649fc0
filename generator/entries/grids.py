"""Writes a grid of the marking workbook: a row for each paper, under seven rows of headings.

LibreOffice completes what is typed from any text in the same column, so 0 can become 0.5. To leave it nothing
to complete from:
- Columns of numbers are not formatted as text, and columns of marks refuse text that could start a number.
- Headings, and text carried over from an earlier workbook, start with a no-break space, which nobody types.
- Hidden rows hold each choice, since a cell that equals another is left alone: CL does not become CL-ML.
What is left, such as 11 after "114 mm", is found by `damage`.
"""

import math
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import groupby, zip_longest
from typing import Any

from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Border, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from generator.document.amounts import marks_phrase
from generator.entries.columns import Column, PaperSummary, Role
from generator.entries.previous import Previous
from generator.entries.sheets import ABSENT_HEADING, NOT_ON_PAPER, TypedEntry
from generator.expression.numbers import marks_text
from generator.files.spreadsheets import NAVY, PALE, fill, styled
from generator.files.writing import set_cell
from generator.marking.absence import ABSENT
from generator.marking.marker import LEFT_OUT
from generator.tex.plain_text import Piece

HEADING_ROWS = 7
TEXT = "@"
GREY = "BFBFBF"
COLOURS = {Role.FINAL: "FFF2CC", Role.BEHIND_A_WORD: "FCE0C8", Role.BY_HAND: "DDEBF7", Role.PEN: "E2EFDA"}

_LEAD_WIDTHS = {"paper": 9, "name": 24, "ID": 11, ABSENT_HEADING: 9}
_HAIR, _RULE = Side("thin", color="D0D0D0"), Side("medium", color=NAVY)
_DESCRIPTION_LINES = 5
# The letters of the descriptions' small type that fit in one unit of a column's width, after wrapping.
_LETTERS_PER_UNIT = 1.05


def write_grid(
    sheet: Any, columns: Sequence[Column], papers: Sequence[PaperSummary], previous: Previous, *, absent: bool
) -> None:
    """`absent` adds the column for that. Takes each entry that it places out of `previous`."""
    lead = ["paper", "name", "ID"] if any(paper["student"] for paper in papers) else ["paper"]
    sheet.freeze_panes = f"{get_column_letter(min(len(lead), 2) + 1)}{HEADING_ROWS + 1}"
    lead += [ABSENT_HEADING] if absent else []
    for index, heading in enumerate(lead, start=1):
        set_up_column(sheet, index, _LEAD_WIDTHS[heading], TEXT)
    stacks = [_lead_headings(sheet, heading) for heading in lead]
    last_row = HEADING_ROWS + len(papers)
    for before, column in zip([None, *columns], columns, strict=False):
        stacks.append(_headings(sheet, column, is_first=not before or before.placed is not column.placed))
        border = Border(left=_HAIR if before and column.place in (before.place, "") else _RULE, bottom=_HAIR)
        for cell in stacks[-1][2:]:
            cell.border = Border(left=border.left)
        style = set_up_column(sheet, len(stacks), _width(column, columns), _number_format(column))
        style.border = border
        if column.role in COLOURS:
            style.fill = fill(COLOURS[column.role])
        if column.takes_marks:
            accept_only_marks(sheet, len(stacks), HEADING_ROWS + 1, last_row, max(column.maxima))
    for number, points in {1: 20, 4: 11.5 * _DESCRIPTION_LINES + 4, 5: 19}.items():
        sheet.row_dimensions[number].height = points
    sheet.row_dimensions[2].hidden = True
    sheet.auto_filter.ref = f"A{HEADING_ROWS}:{get_column_letter(len(stacks))}{last_row}"
    for row in zip(*stacks, strict=True):
        sheet.append(row)
    # Empty cells take their column's style, so only what is printed or greyed is written out.
    greyed = styled(sheet, NOT_ON_PAPER, GREY, across="center", color="7F7F7F")
    for paper in papers:
        questions = {summary["question"]: summary for summary in paper["questions"]}
        cells = [
            _entry(sheet, column, previous.take(paper["code"], column.placed.question.id, column.label))
            if column.is_on(questions)
            else greyed
            for column in columns
        ]
        sheet.append([*_lead_cells(sheet, lead, paper, previous), *cells])
    choices = {len(lead) + index: column.options for index, column in enumerate(columns)}
    append_hidden_choices(sheet, choices, after_row=last_row, gap=1)


def set_up_column(sheet: Any, index: int, width: float, number_format: str) -> Any:
    style = sheet.column_dimensions[get_column_letter(index)]
    style.width, style.number_format = width, number_format
    return style


def accept_only_marks(sheet: Any, index: int, first_row: int, last_row: int, most: float) -> None:
    """This also stops 2/4, which would become a date."""
    cell = f"{get_column_letter(index)}{first_row}"
    words = ",".join(f'{cell}="{word}"' for word in (LEFT_OUT, ABSENT, "-"))
    rule = DataValidation(
        type="custom",
        formula1=f"IF(ISNUMBER({cell}),AND({cell}>=0,{cell}<={most + 0.005:.3f}),OR({words}))",
        sqref=f"{cell}:{get_column_letter(index)}{last_row}",
        allow_blank=True,
        showErrorMessage=True,
        errorTitle="Marks",
        error=f"Type the marks as one number, from 0 to {marks_text(most)}.",
    )
    sheet.data_validations.append(rule)


def append_hidden_choices(sheet: Any, choices: Mapping[int, Sequence[str]], after_row: int, gap: int) -> None:
    """`choices` are by column, from 0. The `gap` of empty rows keeps them out of a sort."""
    rows = list(zip_longest(*(choices.get(index, ()) for index in range(1, max(choices) + 1))))
    for _ in range(gap if rows else 0):
        sheet.append([])
    for number, row in enumerate(rows, start=after_row + gap + 1):
        sheet.row_dimensions[number].hidden = True
        sheet.append([text and styled(sheet, text) for text in (NOT_ON_PAPER, *row)])


def carried(sheet: Any, text: str, *, is_number: bool, number_format: str, colour: str = "") -> Any:
    """A cell that reads back exactly as `text`, and is of the kind that it was."""
    is_plain = is_number and text.lstrip("-").replace(".", "", 1).isdigit() and f"{float(text):.15g}" == text
    cell = styled(sheet, float(text) if is_plain else _not_completed(text), colour, across="general")
    cell.number_format, cell.border = number_format, Border(left=_HAIR, bottom=_HAIR)
    return cell


def _not_completed(text: str) -> str | None:
    return f"\xa0{text}" if text else None


def _number_format(column: Column) -> str:
    return TEXT if column.options or column.takes_formula or column.role is Role.COMMENT else "General"


def _width(column: Column, columns: Sequence[Column]) -> float:
    if column.role is Role.COMMENT:
        # It ends its question, so it makes up the room that the title above needs.
        steps = (other for other in columns if other.placed is column.placed and other is not column)
        return min(max(24, len(_title(column)) * 1.1 - sum(_width(step, columns) for step in steps)), 120)
    for_description = len(column.description) / (_DESCRIPTION_LINES - 0.5) / _LETTERS_PER_UNIT
    for_symbol = sum(len(text) for text, _ in column.symbol) * 1.1 + 2
    # The filter's button covers the end of the label.
    return math.ceil(
        min(
            max(
                28 if column.takes_formula else 13, for_description, for_symbol, len(column.label) * 0.85 + 4
            ),
            120,
        )
    )


def _lead_headings(sheet: Any, heading: str) -> list[Any]:
    return [
        styled(sheet, None, NAVY),
        styled(sheet, "question" if heading == "paper" else None),
        *(styled(sheet, None, PALE) for _ in range(HEADING_ROWS - 3)),
        styled(sheet, heading, PALE, bold=True),
    ]


def _title(column: Column) -> str:
    placed = column.placed
    if column.role is Role.PEN:  # A question may have only one narrow column here.
        return f"Question {placed.number}"
    return f"{placed.number}  {placed.title} ({marks_phrase(placed.total, placed.bonus_total)})"


def _headings(sheet: Any, column: Column, is_first: bool) -> list[Any]:
    cell = partial(styled, sheet, colour=COLOURS.get(column.role, PALE), across="center")
    symbol = cell(None, bold=True)
    symbol.value = _rich_text(column.symbol)
    return [
        styled(sheet, _not_completed(_title(column)) if is_first else None, NAVY, bold=True, color="FFFFFF"),
        styled(sheet, column.placed.question.id),
        cell(_not_completed(column.place), bold=True),
        cell(_not_completed(column.description), wrap=True, size=8),
        symbol,
        cell(f"out of {' or '.join(map(marks_text, column.maxima))}" if column.maxima else None, size=9),
        cell(column.label, across="left", size=9, color="595959"),
    ]


def _rich_text(symbol: Sequence[Piece]) -> CellRichText:
    """Spaces join a neighbour, as Excel is reported to take a run that is only a space for damage."""
    runs: list[Piece] = []
    spaces = "\xa0"
    for level, group in groupby(symbol, key=lambda piece: piece[1]):
        text = spaces + "".join(text for text, _ in group)
        spaces = "" if text.strip() else text
        runs += [] if spaces else [(text, level)]
    font = partial(InlineFont, rFont="Calibri", sz=11, b=True)
    return CellRichText(*(TextBlock(font(vertAlign=level), text) for text, level in runs))


def _lead_cells(sheet: Any, lead: list[str], paper: PaperSummary, previous: Previous) -> list[Any]:
    student = previous.take_name(paper, sheet.title) or paper["student"] or {}
    texts = {"paper": paper["code"], "name": student.get("name"), "ID": student.get("id")}
    if ABSENT_HEADING in lead and (absence := previous.take(paper["code"], "", "")):
        texts[ABSENT_HEADING] = absence.text
    return [
        set_cell(WriteOnlyCell(sheet), text) if (text := texts.get(heading)) else None for heading in lead
    ]


def _entry(sheet: Any, column: Column, typed: TypedEntry | None) -> Any:
    if typed is None:
        return None
    colour, number_format = COLOURS.get(column.role, ""), _number_format(column)
    return carried(sheet, typed.text, is_number=typed.is_number, number_format=number_format, colour=colour)
