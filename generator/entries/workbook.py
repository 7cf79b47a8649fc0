"""The workbook that markers fill in: instructions, a grid of answers, a grid of pen marks, and overrides."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.worksheet.datavalidation import DataValidation

from generator.document.optional import rules
from generator.entries import grids
from generator.entries.columns import Column, PaperSummary, Role, columns
from generator.entries.previous import Previous
from generator.entries.sheets import INSTRUCTIONS, OVERRIDES, TypedEntry
from generator.errors import InputError
from generator.exam.definition import Exam
from generator.files.spreadsheets import NAVY, styled, xlsx_bytes

FILE_NAME = "marking.xlsx"

_OVERRIDE_ROWS = 1000
_IF_OPTIONAL = "Enter all that were answered, and geoexam takes the best. Leave the others empty."
_INSTRUCTIONS = {
    "Find the row": "On the Answers sheet, find the code that is printed on the script (Ctrl+F). Tab moves along the row.",
    "Yellow columns": "The final answers. Type them as the student wrote them. A right number earns the working behind it.",
    "Orange columns": "Working that leads to an answer in words. Always type these, as a word alone earns no working.",
    "White columns": "The other working. Where a yellow or orange answer is wrong, type these too: a slip then costs only "
    "its own step. Until you type one of them, or none, the script is incomplete.",
    "Blue columns": "Explanations, sketches and derivations. Type their marks from the key as one number, 0 included.",
    "Green columns": "On the Pen marks sheet. If you marked a part or a question on the script itself, type its marks "
    "there, and nothing else for it.",
    "Grey cells": "These are not on that student's paper.",
    "Numbers": "A bare number is in the column's unit, so type a unit only where the student used another. "
    "114 mm, 1.2x10^-3 and 2+2pi are all understood.",
    "Watch the cell": "LibreOffice completes words from other rows until you turn off Tools > AutoInput. Start with an "
    "apostrophe if an answer has both a sign and a unit, as in '-48 mm, or if the spreadsheet changes it.",
    "none": "Type none for a step that the script leaves out. For an empty script, give each question a pen mark of 0.",
    "Absent": "Type yes in the absent column, and the student gets no grade. An empty row is simply not marked yet.",
    "Spare papers": "Type the name of whoever sat one in its row. geoexam mark then says how to give it to them.",
    "Comments": "Each question ends with a column for a comment, which the student's feedback shows.",
    "Overrides": "To set a step's marks yourself, or to comment on one step, add a row to the Overrides sheet.",
    "Several markers": "Each can fill in a copy. Sort and filter freely, but leave the headings alone. Empty cells never "
    "clear another marker's scripts: to clear a value for certain, type - over it.",
    "Then": "Save as .xlsx, and run: geoexam mark FOLDER FILE. Correct any cell and run it again as often as you like.",
}


def workbook_bytes(exam: Exam, papers: Sequence[PaperSummary], previous: Path | None = None) -> bytes:
    """`papers` become the rows, in that order. The same input gives the same bytes.

    What was typed in the workbook `previous` is carried over. Raises InputError if some of it has no place.
    """
    typed = Previous(previous)
    answers, pen_marks = columns(exam, papers)
    book = Workbook(write_only=True)
    _instructions(book.create_sheet(INSTRUCTIONS), exam)
    grids.write_grid(book.create_sheet("Answers"), answers, papers, typed, absent=True)
    grids.write_grid(book.create_sheet("Pen marks"), pen_marks, papers, typed, absent=False)
    _overrides(book.create_sheet(OVERRIDES), answers, len(papers), typed.overrides)
    content = xlsx_bytes(book)
    typed.check_all_taken()
    return content


def has_entries(path: Path) -> bool:
    """Whether a marker has typed in this workbook. One that cannot be read may hold marks, so it counts."""
    try:
        return bool(Previous(path))
    except InputError:
        return True


def _instructions(sheet: Any, exam: Exam) -> None:
    sheet.sheet_view.showGridLines = False
    sheet.column_dimensions["A"].width, sheet.column_dimensions["B"].width = 18, 115
    sheet.row_dimensions[1].height = 26
    sheet.append([styled(sheet, exam.title, bold=True, size=15, color=NAVY)])
    sheet.append([])
    roles = {"Yellow": Role.FINAL, "Orange": Role.BEHIND_A_WORD, "Blue": Role.BY_HAND, "Green": Role.PEN}
    colours = {"Grey": grids.GREY} | {name: grids.COLOURS[role] for name, role in roles.items()}
    optional = [("Optional questions", f"{rule} {_IF_OPTIONAL}") for rule in rules(exam, for_marker=True)]
    for number, (topic, text) in enumerate((*optional, *_INSTRUCTIONS.items()), start=3):
        sheet.row_dimensions[number].height = 34 if len(text) > 115 else 22
        colour = colours.get(topic.split()[0], "")
        sheet.append([styled(sheet, topic, colour, bold=True), styled(sheet, text, wrap=True)])


def _overrides(sheet: Any, answers: Sequence[Column], papers: int, listed: list[TypedEntry]) -> None:
    widths = {"paper": 10, "question": 28, "step": 18, "override": 10, "comment": 80}
    formats = {heading: "General" if heading == "override" else grids.TEXT for heading in widths}
    for index, (heading, width) in enumerate(widths.items(), start=1):
        grids.set_up_column(sheet, index, width, formats[heading])
    sheet.freeze_panes = "A3"
    last = len(listed) + _OVERRIDE_ROWS
    marked = [column for column in answers if column.maxima]
    ids = list(dict.fromkeys(column.placed.question.id for column in answers))
    offers = {
        "A": f"Answers!$A${grids.HEADING_ROWS + 1}:$A${grids.HEADING_ROWS + papers}",
        "B": f"$B${last + 1}:$B${last + len(ids)}",
    }
    for letter, formula in offers.items():
        cells = f"{letter}3:{letter}{last}"
        sheet.data_validations.append(DataValidation("list", formula, allow_blank=True, sqref=cells))
    most = max(column.placed.total + column.placed.bonus_total for column in answers)
    grids.accept_only_marks(sheet, 4, 3, last, most)
    note = "One row for each step whose marks you set yourself. A step's name is the last heading of its column in Answers."
    sheet.append([styled(sheet, note, italic=True, color="595959")])
    sheet.append([styled(sheet, heading, NAVY, bold=True, color="FFFFFF") for heading in widths])
    for typed in listed:
        override, comment = typed.values.get("override", ""), typed.values.get("comment", "")
        texts = (typed.paper, typed.question, typed.step, override, comment)
        sheet.append(
            [
                grids.carried(sheet, text, is_number=format != grids.TEXT, number_format=format)
                for text, format in zip(texts, formats.values(), strict=True)
            ]
        )
    names = {1: ids, 2: list(dict.fromkeys(column.label for column in marked))}
    grids.append_hidden_choices(sheet, names, after_row=len(listed) + 2, gap=_OVERRIDE_ROWS - 2)
