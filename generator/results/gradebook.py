"""The class's marks as tables: by question, by part and by step."""

from collections.abc import Callable, Sequence
from operator import attrgetter

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.utils import get_column_letter

from generator.expression.numbers import marks_text, round_decimals
from generator.files.spreadsheets import NAVY, styled, xlsx_bytes
from generator.files.writing import Value, csv_bytes, set_cell
from generator.marking.absence import ABSENT
from generator.marking.keys import FIELDS, question_label
from generator.marking.lines import MarkedEntry, available, earned
from generator.marking.script import Script
from generator.roster.reading import Student

Rows = list[list[Value]]

_STUDENT_COLUMNS = {"ID": "id", "Name": "name", "Section": "section", "Email": "email"}
_WIDTHS = {"Name": 28, "Email": 30, "Paper": 9}


def rounded(marks: float | None) -> float | None:
    return None if marks is None else round_decimals(marks, 2)


def _table(
    scripts: Sequence[Script], group: Callable[[MarkedEntry], str], without_paper: Sequence[Student]
) -> Rows:
    """A row for each paper. Marks that nobody has given are empty cells, never zeros."""
    students = [script.student for script in scripts if script.student]
    known = {head: name for head, name in _STUDENT_COLUMNS.items() if any(getattr(s, name) for s in students)}
    grouped: list[dict[tuple[str, bool], list[MarkedEntry]]] = [{} for _ in scripts]
    maxima: dict[tuple[str, bool], set[str]] = {}
    for groups, script in zip(grouped, scripts, strict=True):
        for line in script.lines:
            groups.setdefault((group(line), line.bonus), []).append(line)
        for place, lines in groups.items():
            maxima.setdefault(place, set()).add(marks_text(available(lines)))
    # The questions of a pool may differ in their parts, so no one paper need have them all.
    first_seen = list(dict.fromkeys(place.partition("(")[0] for place, _ in maxima))
    order = sorted(maxima, key=lambda place: (first_seen.index(place[0].partition("(")[0]), place))
    headings = {}
    for name, bonus in order:
        maximum = " or ".join(sorted(maxima[name, bonus]))
        headings[name, bonus] = f"Q{name}{' bonus' if bonus else ''} (out of {maximum})"
    rows = []
    for groups, script in zip(grouped, scripts, strict=True):
        total, out_of = script.total, script.out_of
        row: dict[str, Value] = {"Paper": script.code}
        row |= {heading: getattr(script.student, name, "") for heading, name in known.items()}
        row["Status"] = script.status
        row |= {
            headings[place]: None if total is None else _earned(groups.get(place, []), place[0])
            for place in order
        }
        if script.chosen:
            row["Not counted"] = ", ".join(f"Q{number}" for number in script.passed_over)
        row |= {"Total": rounded(total), "Out of": out_of}
        row["Percent"] = round_decimals(100 * total / out_of, 1) if total is not None and out_of else None
        if any(bonus for _, bonus in order):
            row |= {"Bonus": rounded(script.bonus), "Total with bonus": rounded(script.with_bonus)}
        rows.append(row)
    for student in without_paper:
        details = {heading: getattr(student, name) for heading, name in known.items()}
        rows.append({**dict.fromkeys(rows[0]), **details, "Status": "no paper"})
    return [list(rows[0]), *(list(row.values()) for row in rows)]


def _earned(lines: list[MarkedEntry], place: str) -> float | None:
    """A pen mark for a whole question does not tell the marks of its parts."""
    is_unknown = (x.lacks_marks or (place != x.number and x.pen == question_label(x.number)) for x in lines)
    return None if all(is_unknown) else rounded(earned(lines))


def gradebooks(scripts: Sequence[Script], without_paper: Sequence[Student] = ()) -> dict[str, bytes]:
    """The files by name."""
    groups = {"Grades": attrgetter("number"), "Parts": attrgetter("part")}
    sheets = {title: _table(scripts, group, without_paper) for title, group in groups.items()}
    book = Workbook(write_only=True)
    for title, (headings, *rows) in sheets.items():
        sheet = book.create_sheet(title)
        for index, heading in enumerate(headings, start=1):
            sheet.column_dimensions[get_column_letter(index)].width = _WIDTHS.get(str(heading), 13)
        sheet.row_dimensions[1].height = 48
        frozen = headings.index("Name") + 1 if "Name" in headings else 1
        sheet.freeze_panes = f"{get_column_letter(frozen + 1)}2"
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(headings))}{len(rows) + 1}"
        sheet.append(
            [styled(sheet, heading, NAVY, wrap=True, bold=True, color="FFFFFF") for heading in headings]
        )
        for row in rows:
            sheet.append(
                [set_cell(WriteOnlyCell(sheet), v or None) if isinstance(v, str) else v for v in row]
            )
    return {
        "gradebook.xlsx": xlsx_bytes(book),
        "gradebook.csv": csv_bytes(sheets["Grades"]),
        "steps.csv": csv_bytes(_steps(scripts)),
    }


def _steps(scripts: Sequence[Script]) -> Rows:
    """A long table that `mark` can read again. A pen mark has a row, and its marks stand at the steps."""
    headings: list[Value] = [
        "paper",
        "question",
        "step",
        *FIELDS,
        "marks",
        "out_of",
        "verdict",
        "mistake",
        "ticks",
        *(["counted"] if any(script.chosen for script in scripts) else []),
    ]
    rows: Rows = []
    for script in scripts:
        if script.is_absent:
            rows.append([script.code, "", "", ABSENT])
        for line in script.lines if script.is_started else ():
            mark = line.mark
            entered = script.code, line.question, line.label, line.answer, line.override, line.comment
            counted = ["yes" if line.is_counted else "no"] if script.chosen else []
            marks = round(line.marks, 4), round(line.out_of, 4)
            rows.append(
                [*entered, *marks, mark.verdict, mark.mistake and mark.mistake[0], line.ticks, *counted]
            )
        for place, typed in script.pen_marks.items() if script.is_started else ():
            rows.append([script.code, *place, "", typed, script.comments.get(place)])
    return [headings, *([*row, *[None] * (len(headings) - len(row))] for row in rows)]
