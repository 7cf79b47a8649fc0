"""Read a class list: find its students, pass over its other rows, and refuse rows that were damaged."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from generator.errors import InputError, nearest, some_of
from generator.files.headers import SEARCHED_ROWS, fold
from generator.files.rows import Kind, Row, Table, too_large
from generator.files.tables import read_tables
from generator.roster.columns import Layout, find_layout, find_roster_header, without_bullet
from generator.roster.lms import why_not_a_student
from generator.roster.notes import columns_note, leaver_warnings, student_warnings, unused_column_warnings
from generator.roster.students import Roster, Student

MAX_STUDENTS = 50_000
MAX_FIELD_LENGTH = 200

_INVISIBLE = re.compile(
    r"[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]"
)
_SUFFIX = re.compile(r"(jr|sr|jnr|snr|ii|iii|iv|phd|ph\.d)\.?", re.IGNORECASE)
_NO_VALUE = {"", "-", "–", "—", "?", "n/a", "#n/a", "na", "none", "null", "nan", "tba", "tbd", "pending"}
_STAFF = re.compile(
    r"teach|instructor|lecturer|professor|tutor|grader|marker|manager|observer|designer|staff|^ta$"
)
_SUMMARY = re.compile(
    r"(grand |class )?(totals?|count|average)( (number )?(of )?students)?\W*\d*"
    r"|\d+ (students|rows|records)\W*"
    r"|number of students.*|(generated|exported|printed|downloaded)( on| by| at|:| \d).*"
    r"|end of (list|report)|# \D.*",
    re.IGNORECASE,
)


def read_roster(
    path: Path | str,
    *,
    id_column: str | None = None,
    name_column: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    skip: Iterable[str] = (),
) -> Roster:
    """Read a class list. Each of `skip` leaves out one row, by ID, e-mail, username, name or "line 7"."""
    tables = read_tables(path, encoding=encoding, sheet=sheet, max_rows=MAX_STUDENTS + SEARCHED_ROWS)
    table = _choose_sheet(tables, id_column, name_column)
    layout = find_layout(table, id_column, name_column)
    skipped: dict[str, list[Row]] = {"above the class list": layout.above}
    found = []
    for row in layout.body:
        student = _student(row, layout)
        if reason := _why_skipped(row, student, layout):
            skipped.setdefault(reason, []).append(row)
        else:
            found.append((row, student))
    left_out = {_row_to_skip(table, found, who).line for who in skip}
    skipped["named by --skip"] = [row for row, _ in found if row.line in left_out]
    found = [(row, student) for row, student in found if row.line not in left_out]
    for row, student in found:
        _check(table, layout, row, student)
    students, skipped["a student who is already listed"] = _with_keys(table, found)
    if not students:
        raise InputError(f"{table.where()} lists no students. Check that this is the right file.")
    if len(students) > MAX_STUDENTS:
        raise too_large(table.source, f"{MAX_STUDENTS:,} students")
    notes = [*table.notes, columns_note(table, layout, students)]
    for reason, rows in skipped.items():
        if rows:
            quoted = [f"{table.line(row)} ('{_first_cells(row)}')" for row in rows]
            notes.append(f"Skipped {some_of(quoted)}: {reason}.")
    notes += student_warnings(layout, students)
    notes += unused_column_warnings(layout, ids_chosen=bool(id_column), names_chosen=bool(name_column))
    notes += leaver_warnings(layout, found)
    return Roster(tuple(students), tuple(notes), layout.shape)


def _choose_sheet(tables: list[Table], id_column: str | None, name_column: str | None) -> Table:
    visible = [table for table in tables if not table.hidden] or tables
    lists = [table for table in visible if find_roster_header(table, id_column, name_column)] or visible
    if len(lists) > 1:
        names = some_of([f"'{table.sheet}'" for table in lists])
        raise InputError(
            f"{lists[0].source}: several sheets could be the class list: {names}. Choose one with --sheet."
        )
    return lists[0]


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def _identifier(text: str) -> str:
    # Brightspace starts with #, and people with an apostrophe, to keep the zeros; data tools add ".0".
    text = re.sub("[０-９]", lambda digit: str(int(digit[0])), _tidy(text))
    return "" if text.casefold() in _NO_VALUE else re.sub(r"^[#']|(?<=\d{3})\.0$", "", text)


def _student(row: Row, layout: Layout) -> Student:
    number, email, username = (_identifier(row[at]) for at in (layout.id, layout.email, layout.username))
    parts = [part for column in layout.name if (part := _tidy(row[column]))]
    if len(layout.name) == 1 and parts:
        parts = _name_parts(without_bullet(parts[0]))
    name = " ".join(parts) or username or email or number
    sort_name = f"{parts[-1]}, {' '.join(parts[:-1])}" if len(parts) > 1 else name
    lms = {heading: row[column] for heading, column in layout.upload.items()}
    return Student(number, name, sort_name, "", _tidy(row[layout.section]), email, username, lms)


def _name_parts(full: str) -> list[str]:
    """Split "Last, First" into the given and the family name. "Jr." stays with the family name."""
    pieces = [piece.strip() for piece in full.split(",") if piece.strip()]
    suffixes = [piece for piece in pieces[1:] if _SUFFIX.fullmatch(piece)]
    names = [piece for piece in pieces if piece not in suffixes]
    if len(names) < 2:
        return [full.strip(", ")]
    return [names[-1], ", ".join(names[:-1] + suffixes)]


def _why_skipped(row: Row, student: Student, layout: Layout) -> str:
    if reason := why_not_a_student(layout.shape.system, row, student.name, student.username, student.id):
        return reason
    if not fold(student.name + student.id):
        return "no name or ID"
    if layout.headings and row.cells == layout.headings.cells:
        return "the header again"
    role = row[layout.role].casefold()
    if _STAFF.search(role) and "student" not in role:
        return "staff"
    filled = list(filter(None, row.cells))
    label = filled[0] if len(filled) <= 2 else student.name
    if "@" not in student.email and _SUMMARY.fullmatch(label[:MAX_FIELD_LENGTH]):
        return "a summary or comment"
    return ""


def _row_to_skip(table: Table, found: list[tuple[Row, Student]], who: str) -> Row:
    wanted = _tidy(who).casefold()
    rows = []
    for row, one in found:
        names = (one.id, one.email, one.username, one.name, one.sort_name)
        if wanted in (f"line {row.line}", f"row {row.line}", *map(str.casefold, filter(None, names))):
            rows.append(row)
    if not rows:
        hint = nearest(who, [student.name for _, student in found]) if len(found) < 2000 else ""
        hint = hint if len(hint) < 2 * MAX_FIELD_LENGTH else ""
        raise InputError(
            f"{table.where()}: --skip '{who}' matches no ID, e-mail, username or name. {hint}".strip()
        )
    if len(rows) > 1:
        lines = some_of([table.line(row) for row in rows])
        raise InputError(
            f"{table.where()}: --skip '{who}' matches {lines}. Give one, as --skip '{table.line(rows[0])}'."
        )
    return rows[0]


def _check(table: Table, layout: Layout, row: Row, student: Student) -> None:
    """Refuse a row that was damaged on its way here, rather than print a wrong name or number."""
    columns = [*layout.name, *([] if layout.id is None else [layout.id])]
    problem = ""
    if table.delimiter and layout.headings and any(row.cells[len(layout.headings.cells) :]):
        problem = "there are more cells than headings. Put quotation marks round a name with a comma in it"
    elif table.delimiter and any("\n" in row[c] and table.delimiter[0] in row[c] for c in columns):
        problem = 'a cell runs on into the next lines. Close or remove its quotation mark (")'
    elif max(map(len, (student.name, student.id, student.email, student.username))) > MAX_FIELD_LENGTH:
        problem = (
            f"a name or ID is over {MAX_FIELD_LENGTH} characters long. Check --name-column and --id-column"
        )
    elif re.fullmatch(r"\d([.,]\d+)?[eE]\+\d+", student.id):
        problem = f"a spreadsheet has rounded the ID to {student.id}. Export the list again, with IDs as text"
    for column in columns:
        if row.kind(column) in (Kind.DATE, Kind.FORMULA, Kind.ERROR) and _identifier(row[column]):
            problem = (
                f"{layout.label(column)} holds the {row.kind(column).value} {row[column]}. "
                "Format the column as text, type the value and save the workbook"
            )
    if problem:
        raise InputError(f"{table.where(row)}: {problem}.")


def _with_keys(table: Table, found: list[tuple[Row, Student]]) -> tuple[list[Student], list[Row]]:
    """Give each student a unique key. Also returns the rows that only repeat a student."""
    # Leading zeros do not count, so that a list keeps its keys after a spreadsheet has dropped them.
    unpadded = Counter(number.lstrip("0") for number in {student.id.casefold() for _, student in found})
    first_seen: dict[str, tuple[Row, Student]] = {}
    uses: Counter[str] = Counter()
    students, repeats = [], []
    for row, student in found:
        number = student.id.casefold()
        identities = {
            "id": number.lstrip("0") or number if unpadded[number.lstrip("0")] == 1 else number,
            "email": student.email,
            "user": student.username,
            "lms": student.lms.get("ID", ""),
            "name": student.name,
        }
        kind, value = next(item for item in identities.items() if item[1])
        key = f"{kind}:{value.casefold()}"
        earlier_row, earlier = first_seen.setdefault(key, (row, student))
        if earlier_row is not row and kind != "name" and fold(earlier.name) == fold(student.name):
            repeats.append(row)
            continue
        if earlier_row is not row and kind == "id":
            raise InputError(
                f"{table.where(row)}: {student.name} has the ID {student.id}, as has {earlier.name} on "
                f"{table.line(earlier_row)}. Correct one, or choose another column with --id-column."
            )
        uses[key] += 1
        # The count goes in front, where no name can imitate it.
        students.append(replace(student, key=key if uses[key] == 1 else f"{uses[key]}:{key}"))
    return students, repeats


def _first_cells(row: Row) -> str:
    return _tidy(", ".join([cell for cell in row.cells if cell][:2])[:50])
