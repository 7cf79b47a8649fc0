"""The class's marks as tables: by question, by part and by step."""

from collections.abc import Callable, Sequence
from operator import attrgetter

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.utils import get_column_letter

from generator.expression.numbers import marks_text, round_decimals
from generator.files.spreadsheets import NAVY, styled, xlsx_bytes
from generator.files.writing import Value, csv_bytes, set_cell
from generator.results.result import Result, Scored

Rows = list[list[Value]]

_STUDENT_COLUMNS = {"ID": "id", "Name": "name", "Section": "section", "Email": "email"}
_WIDTHS = {"Name": 28, "Email": 30, "Paper": 9}


def rounded(marks: float | None) -> float | None:
    return None if marks is None else round_decimals(marks, 2)


def _table(results: Sequence[Result], group: Callable[[Scored], str]) -> Rows:
    """A row for each paper. Marks that nobody has given are empty cells, never zeros."""
    students = [result.student for result in results if result.student]
    known = {
        heading: name for heading, name in _STUDENT_COLUMNS.items() if any(getattr(s, name) for s in students)
    }
    grouped: list[dict[tuple[str, bool], list[Scored]]] = [{} for _ in results]
    maxima: dict[tuple[str, bool], set[str]] = {}
    for groups, result in zip(grouped, results, strict=True):
        for line in result.lines:
            groups.setdefault((group(line), line.bonus), []).append(line)
        for place, lines in groups.items():
            maxima.setdefault(place, set()).add(marks_text(sum(line.out_of for line in lines)))
    # The questions of a pool may differ in their parts, so no one paper need have them all.
    first_seen = list(dict.fromkeys(place.partition("(")[0] for place, _ in maxima))
    order = sorted(maxima, key=lambda place: (first_seen.index(place[0].partition("(")[0]), place))
    has_bonus = any(bonus for _, bonus in order)
    rows: Rows = [
        [
            "Paper",
            *known,
            "Status",
            *(
                f"Q{name}{' bonus' * bonus} (out of {' or '.join(sorted(maxima[name, bonus]))})"
                for name, bonus in order
            ),
            "Total",
            "Out of",
            "Percent",
            *["Bonus", "Total with bonus"] * has_bonus,
        ]
    ]
    for groups, result in zip(grouped, results, strict=True):
        total, out_of = result.total, result.out_of
        rows.append(
            [
                result.code,
                *(getattr(result.student, name, "") for name in known.values()),
                result.status,
                *(None if total is None else _earned(groups.get(place, [])) for place in order),
                rounded(total),
                out_of,
                round_decimals(100 * total / out_of, 1) if total is not None and out_of else None,
                *[rounded(result.bonus), rounded(result.with_bonus)] * has_bonus,
            ]
        )
    return rows


def _earned(lines: list[Scored]) -> float | None:
    return None if all(line.awaited for line in lines) else rounded(sum(line.marks for line in lines))


def gradebooks(results: Sequence[Result]) -> dict[str, bytes]:
    """The files by name."""
    sheets = {"Grades": _table(results, attrgetter("number")), "Parts": _table(results, attrgetter("part"))}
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
        "steps.csv": csv_bytes(_steps(results)),
    }


def _steps(results: Sequence[Result]) -> Rows:
    """A long table that `mark` can read again."""
    rows: Rows = [
        [
            "paper",
            "question",
            "step",
            "answer",
            "override",
            "comment",
            "marks",
            "out_of",
            "verdict",
            "mistake",
        ]
    ]
    for result in (result for result in results if result.total is not None):
        rows += (
            [
                *(result.code, line.question, line.label, line.answer, line.override, line.comment),
                *(
                    round(line.marks, 4),
                    round(line.out_of, 4),
                    line.verdict,
                    line.mistake and line.mistake[0],
                ),
            ]
            for line in result.lines
        )
    return rows
