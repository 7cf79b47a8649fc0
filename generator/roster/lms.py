"""Recognise which learning management system exported a class list."""

import re
from dataclasses import dataclass

from generator.files.headers import Header, fold
from generator.files.rows import Row

# The columns that each system's upload identifies a student by, with their other spellings.
_UPLOAD_COLUMNS = {
    "canvas": {"Student": "", "ID": "", "SIS User ID": "", "SIS Login ID": "", "Section": ""},
    "blackboard": {"Last Name": "family", "First Name": "given", "Username": "username", "Student ID": "id"},
    "brightspace": {"OrgDefinedId": "", "Username": "username"},
    "moodle": {"ID number": "id", "Email address": "email", "Username": "username"},
}
_GRADE_HEADINGS = {
    "canvas": re.compile(r"(?P<title>.+) \(\d+\)"),
    # A calculated total says "up to"; it and a column of percentages or letters take no points.
    "blackboard": re.compile(r"(?P<title>.+?) ?\[[^\]:]*: *(?P<maximum>\d[\d.,]*)(?: Score)?\] ?\|\d+"),
    "brightspace": re.compile(
        r"(?P<title>.+) Points Grade(?: ?<.*?MaxPoints:(?P<maximum>[\d.,]+).*>)?", re.I
    ),
    "moodle": re.compile(r"(?:[^:]+: )?(?P<title>.+)(?<! total) \(Real\)", re.I),
}
# A row's label is in its first cell, unless someone has moved the columns about.
_LABEL_COLUMNS = 30
_CLASSROOM_ROWS = {
    *("date", "fecha", "datum", "data"),
    *("points", "puntos", "punkte", "pontos", "punti", "punten"),
}


@dataclass(frozen=True)
class GradeColumn:
    """A grade column of the export: its exact heading, the assignment's title, and its maximum if stated."""

    heading: str
    title: str
    maximum: float | None = None


@dataclass(frozen=True)
class LmsShape:
    """`system` is moodle, canvas, blackboard, brightspace, classroom, or "" for any other list."""

    system: str = ""
    grade_columns: tuple[GradeColumn, ...] = ()
    tab_separated: bool = False


def recognise(header: Header, delimiter: str) -> LmsShape:
    system = _system(header)
    points = next((row for row in header.body[:3] if _is_points_row(row)), Row(0, []))
    columns = []
    for column, heading in enumerate(header.row.cells if system in _GRADE_HEADINGS else ()):
        if len(heading) < 500 and (match := _GRADE_HEADINGS[system].fullmatch(heading)):
            stated = (match.groupdict().get("maximum") or points[column]).replace(",", ".")
            maximum = float(stated) if re.fullmatch(r"\d{1,9}(\.\d+)?", stated) else None
            columns.append(GradeColumn(heading, match["title"], maximum))
    return LmsShape(system, tuple(columns), tab_separated=delimiter == "\t")


def upload_columns(system: str, header: Header) -> dict[str, int]:
    """Where the file holds each column that the system's upload needs."""
    by_heading = {fold(heading): column for column, heading in enumerate(header.row.cells)}
    found = {
        heading: by_heading.get(fold(heading), header.column(field))
        for heading, field in _UPLOAD_COLUMNS.get(system, {}).items()
    }
    return {heading: column for heading, column in found.items() if column is not None}


def why_not_a_student(system: str, row: Row, name: str, username: str, number: str) -> str:
    """What the row is, if the system itself added it; otherwise an empty string."""
    if _is_points_row(row):
        return "the points row"
    if system == "canvas" and fold(name) in ("teststudent", "studenttest") and not number:
        return "Canvas's test student"
    if system == "blackboard" and username.endswith("_previewuser"):
        return "Blackboard's preview user"
    if system == "classroom" and _is_classroom_row(row):
        return "a row about the assignments"
    return ""


def _system(header: Header) -> str:
    headings = [fold(cell) for cell in header.row.cells]
    present = set(headings)
    if present & {"orgdefinedid", "endoflineindicator"}:
        return "brightspace"
    if "id" in present and (
        present & {"sisuserid", "sisloginid"}
        or any(map(_is_points_row, header.body[:3]))
        or (headings[:3] == ["student", "id", "section"] and _has_grade_heading("canvas", header))
    ):
        return "canvas"
    if "username" in header.matches and (
        present & {"lastaccess", "availability"} or _has_grade_heading("blackboard", header)
    ):
        return "blackboard"
    # Beside a surname, "Nombre" or "Name" is the given name.
    has_two_names = "family" in header.matches and bool(header.matches.keys() & {"given", "full"})
    if has_two_names and "email" in header.matches and any(map(_is_classroom_row, header.body[:2])):
        return "classroom"
    # Moodle's headings follow the user's language, but its grade export always ends with a Unix time.
    ends_with_time = header.body and re.fullmatch(r"[12]\d{9}", header.body[0][len(headings) - 1])
    if has_two_names and (
        "lastdownloadedfromthiscourse" in present
        or {"idnumber", "emailaddress"} <= present
        or (headings[-1] == "groups" and header.column("given") == 0)
        or (ends_with_time and len(headings) > 6 and header.column("email") == 5)
    ):
        return "moodle"
    return ""


def _has_grade_heading(system: str, header: Header) -> bool:
    return any(_GRADE_HEADINGS[system].fullmatch(heading[:500]) for heading in header.row.cells)


def _is_points_row(row: Row) -> bool:
    return "points possible" in map(str.casefold, row.cells[:_LABEL_COLUMNS])


def _is_classroom_row(row: Row) -> bool:
    cells = row.cells[:_LABEL_COLUMNS]
    is_labelled = any(fold(cell) in _CLASSROOM_ROWS for cell in cells)
    return is_labelled and cells.count("") >= 2 and "@" not in "".join(cells)
