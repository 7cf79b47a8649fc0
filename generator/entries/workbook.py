"""The workbook that markers fill in: a row for each paper, and a column for each step."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Border, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from generator.document.amounts import marks_phrase
from generator.entries.columns import Column, PaperSummary, columns
from generator.entries.sheets import COMMENT_HEADING, NOT_ON_PAPER, TypedEntry, find_grid, typed_entries
from generator.errors import InputError
from generator.exam.definition import Exam
from generator.expression.numbers import marks_text
from generator.expression.units import unit_text
from generator.files.rows import Table
from generator.files.spreadsheets import NAVY, PALE, fill, styled, xlsx_bytes
from generator.files.tables import read_tables
from generator.marking.keys import WHOLE_QUESTION
from generator.model.quantities import Step
from generator.tex.plain_text import lettered, pieces

FILE_NAME = "marking.xlsx"

_TEXT = "@"
_LONGEST_DESCRIPTION = 60
_FINAL, _BY_HAND, _GREY = "FFF2CC", "DDEBF7", "BFBFBF"
_HAIR, _RULE = Side("thin", color="D0D0D0"), Side("medium", color=NAVY)
_LEAD_COLUMNS = {"paper": 9, "name": 24, "ID": 11}
_INSTRUCTIONS = (
    ("Find the row", "On the Answers sheet, find the code that is printed on the script (Ctrl+F). Tab moves along the row."),
    ("Yellow columns", "The final answers. Type them as the student wrote them. A right final answer earns its part's working."),
    ("White columns", "The working. Where a final answer is wrong, type these too: a slip then costs only its own step."),
    ("Blue columns", "Answers in words, sketches and derivations. Mark them from the key and type the marks, 0 included."),
    ("Grey cells", "These are not on that student's paper."),
    ("Numbers", "A bare number is in the column's unit. 114 mm, 0,114 and 1.2x10^-3 are all understood."),
    ("none", "Type none for a step that the script leaves out, when a right final answer should not earn it."),
    ("Empty rows", "These are not marked. For an empty script, type none in a yellow cell, and 0 in the blue."),
    ("Comments", "Each question ends with a column for a comment, which the student's feedback shows."),
    ("Overrides", "To set a step's marks yourself, or to comment on one step, add a row to the Overrides sheet."),
    ("Several markers", "Each can fill in a copy under a name of its own. Sort and filter freely, but leave the headings alone."),
    ("Then", "Save as .xlsx, and run: geoexam mark FOLDER FILE. Correct any cell and run it again as often as you like."),
)  # fmt: skip


def workbook_bytes(exam: Exam, papers: Sequence[PaperSummary], previous: Path | None = None) -> bytes:
    """`papers` are as in record.json, and become the rows in that order. The same input gives the same bytes.

    What was typed in the workbook `previous` is carried over. Raises InputError if some of it has no place.
    """
    in_grid, listed = _typed_in(previous) if previous and previous.exists() else ({}, [])
    blocks = columns(exam, papers)
    book = Workbook(write_only=True)
    _instructions(book.create_sheet("Instructions"), exam.title)
    _answers(book.create_sheet("Answers"), blocks, papers, in_grid)
    _overrides(book.create_sheet("Overrides"), blocks, len(papers), listed)
    content = xlsx_bytes(book)
    if typed := next(iter(in_grid.values()), None):
        raise InputError(f"{typed.where}: the new workbook has no place for {typed.step} of {typed.paper}.")
    return content


def _typed_in(path: Path) -> tuple[dict[tuple[str, str, str], TypedEntry], list[TypedEntry]]:
    """The filled cells of the Answers sheet by their places, and the rows of the Overrides sheet."""
    tables = read_tables(path)
    in_grid: dict[tuple[str, str, str], TypedEntry] = {}
    listed = []
    if table := next(filter(_has_additions, tables), None):
        raise InputError(f"{table.where()} has a marker's own notes, which a new workbook would lose.")
    for typed in (typed for typed in typed_entries(tables) if any(typed.values.values())):
        if typed.table.sheet == "Overrides":
            listed.append(typed)
        elif in_grid.setdefault((typed.paper, typed.question, typed.step), typed) is not typed:
            raise InputError(f"{typed.where}: {typed.step} of {typed.paper} is entered twice.")
    return in_grid, listed


def _has_additions(table: Table) -> bool:
    """Whether this is a sheet of the marker's own, or has such a column."""
    if (grid := find_grid(table)) is None:
        return table.sheet not in ("Instructions", "Overrides")
    return any(
        cell and not grid.questions[index] and grid.steps[index] not in _LEAD_COLUMNS
        for row in grid.body
        for index, cell in enumerate(row.cells)
    )


def has_entries(path: Path) -> bool:
    """Whether a marker has typed in this workbook. One that cannot be read may hold marks, so it counts."""
    try:
        return path.exists() and any(_typed_in(path))
    except InputError:
        return True


def _instructions(sheet: Any, title: str) -> None:
    sheet.sheet_view.showGridLines = False
    sheet.column_dimensions["A"].width, sheet.column_dimensions["B"].width = 18, 110
    sheet.append([styled(sheet, title, bold=True, size=15, color=NAVY)])
    sheet.append([])
    colours = {"Yellow": _FINAL, "Blue": _BY_HAND, "Grey": _GREY}
    for number, (topic, text) in enumerate(_INSTRUCTIONS, start=3):
        sheet.row_dimensions[number].height = 24
        sheet.append(
            [styled(sheet, topic, colours.get(topic.split()[0], ""), bold=True), styled(sheet, text)]
        )


def _colour(column: Column) -> str:
    return _FINAL if column.item in column.part.finals else "" if isinstance(column.item, Step) else _BY_HAND


def _symbol(sheet: Any, column: Column) -> Any:
    cell = styled(sheet, "marks", _colour(column) or PALE, across="center", bold=True)
    if isinstance(step := column.item, Step):
        parts = pieces(f"${step.tex}$")
        if column.cell is not None:
            parts.append((f" [{column.cell + 1}]", "baseline"))
        if step.unit:
            parts.append((f" ({unit_text(step.unit)})", "baseline"))
        cell.value = CellRichText(
            *(
                TextBlock(InlineFont(rFont="Calibri", sz=11, b=True, vertAlign=level), text)
                for text, level in parts
            )
        )
    return cell


def _description(column: Column) -> str:
    item = column.item
    if not isinstance(item, Step):
        return "Marked by hand, from the key"
    say = lettered(item.say)
    # Labels that come from another column differ from paper to paper.
    if item.labelled_by is None and column.cell in range(len(item.labels)):
        say = f"{item.labels[column.cell or 0]}: {say}"
    return say if len(say) <= _LONGEST_DESCRIPTION else say[: _LONGEST_DESCRIPTION - 1].rstrip() + "…"


def _headings(sheet: Any, block: list[Column]) -> list[list[Any]]:
    """The seven heading cells of each of a question's columns, and of its column for comments."""
    placed = block[0].placed
    title = f"{placed.number}  {placed.title} ({marks_phrase(placed.total, placed.bonus_total)})"
    stacks: list[list[Any]] = []
    for column in [*block, None]:
        cell = partial(styled, sheet, colour=(column and _colour(column)) or PALE, across="center")
        stacks.append(
            [
                styled(sheet, None if stacks else title, NAVY, bold=True, color="FFFFFF"),
                styled(sheet, placed.question.id),
                cell(placed.number + placed.label(column.part) if column else "", bold=True),
                cell(_description(column) if column else "", wrap=True, size=8),
                _symbol(sheet, column) if column else cell("Comment", bold=True),
                cell(f"out of {' or '.join(map(marks_text, column.maxima))}" if column else "", size=9),
                cell(column.label if column else COMMENT_HEADING, across="left", size=9, color="595959"),
            ]
        )
    return stacks


def _answers(
    sheet: Any,
    blocks: list[list[Column]],
    papers: Sequence[PaperSummary],
    in_grid: dict[tuple[str, str, str], TypedEntry],
) -> None:
    """Takes each entry that it places out of `in_grid`."""
    named = any(paper["student"] for paper in papers)
    lead = list(_LEAD_COLUMNS)[: None if named else 1]
    stacks = [
        [
            styled(sheet, None, NAVY),
            styled(sheet, "question" if heading == "paper" else None),
            *(styled(sheet, None, PALE) for _ in range(4)),
            styled(sheet, heading, PALE, bold=True),
        ]
        for heading in lead
    ]
    for index, heading in enumerate(lead, start=1):
        _text_column(sheet, index, _LEAD_COLUMNS[heading])
    order: list[tuple[Column, str]] = []
    for block in blocks:
        for position, stack in enumerate(_headings(sheet, block)):
            stacks.append(stack)
            is_comment = position == len(block)
            column = block[0 if is_comment else position]
            order.append((column, WHOLE_QUESTION if is_comment else column.label))
            starts_part = not is_comment and (position == 0 or block[position - 1].part is not column.part)
            style = _text_column(sheet, len(stacks), 24 if is_comment else 14)
            style.border = Border(left=_RULE if starts_part else _HAIR, bottom=_HAIR)
            for cell in stack[2:]:
                cell.border = Border(left=style.border.left)
            if not is_comment and _colour(column):
                style.fill = fill(_colour(column))
    height = len(stacks[0])
    for number, points in {1: 20, 4: 46, 5: 19}.items():
        sheet.row_dimensions[number].height = points
    sheet.row_dimensions[2].hidden = True
    sheet.freeze_panes = f"{get_column_letter(min(len(lead), 2) + 1)}{height + 1}"
    sheet.auto_filter.ref = f"A{height}:{get_column_letter(len(stacks))}{height + len(papers)}"
    for row in zip(*stacks, strict=True):
        sheet.append(row)
    # Empty cells take their column's style, so only what is printed or greyed is written out.
    greyed = styled(sheet, NOT_ON_PAPER, _GREY, across="center", color="7F7F7F")
    for paper in papers:
        student = paper["student"] or {}
        questions = {summary["question"]: summary for summary in paper["questions"]}
        who = (paper["code"], student.get("name"), student.get("id"))[: len(lead)]
        cells = [styled(sheet, text or None) for text in who]
        for column, label in order:
            if not column.is_on(questions):
                cells.append(greyed)
            elif typed := in_grid.pop((paper["code"], column.placed.question.id, label), None):
                cells.append(
                    _text_cell(sheet, "".join(typed.values.values()), _colour(column) if label else "")
                )
            else:
                cells.append(None)
        sheet.append(cells)


def _text_cell(sheet: Any, text: str, colour: str = "") -> Any:
    cell = styled(sheet, text or None, colour)
    cell.number_format, cell.border = _TEXT, Border(left=_HAIR, bottom=_HAIR)
    return cell


def _text_column(sheet: Any, index: int, width: float) -> Any:
    """In a text column, a spreadsheet turns no answer into a date or a formula."""
    style = sheet.column_dimensions[get_column_letter(index)]
    style.width, style.number_format = width, _TEXT
    return style


def _overrides(sheet: Any, blocks: list[list[Column]], papers: int, listed: list[TypedEntry]) -> None:
    widths = {"paper": 10, "question": 28, "step": 18, "override": 10, "comment": 80}
    for index, width in enumerate(widths.values(), start=1):
        _text_column(sheet, index, width)
    sheet.freeze_panes = "A3"
    ids = ",".join(dict.fromkeys(block[0].placed.question.id for block in blocks))
    lists = {"A": f"Answers!$A$8:$A${7 + papers}", "B": f'"{ids}"' if len(ids) < 250 else ""}
    for letter, formula in lists.items():
        if formula:
            offer = DataValidation(
                type="list", formula1=formula, allow_blank=True, sqref=f"{letter}3:{letter}5000"
            )
            sheet.data_validations.append(offer)
    note = "One row for each step whose marks you set yourself. A step's name is the last heading of its column in Answers."
    sheet.append([styled(sheet, note, italic=True, color="595959")])
    sheet.append([styled(sheet, heading, NAVY, bold=True, color="FFFFFF") for heading in widths])
    for typed in listed:
        override, comment = typed.values.get("override"), typed.values.get("comment")
        texts = (typed.paper, typed.question, typed.step, override, comment)
        sheet.append([_text_cell(sheet, text or "") for text in texts])
