"""The file that takes the totals back to the system that the class list came from."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field

from generator.errors import InputError, some_of
from generator.files.headers import fold
from generator.files.writing import Value, csv_bytes
from generator.roster.lms import GradeColumn, LmsShape
from generator.roster.reading import Roster, Student

# Canvas drops a column whose heading holds one of these phrases.
_CANVAS_RESERVED = re.compile(r"(Final|Current|Override) (Score|Grade|Points)", re.IGNORECASE)


@dataclass(frozen=True)
class Upload:
    """A file name, the file's bytes, and sentences on how to use it and who is not in it."""

    name: str
    content: bytes
    notes: tuple[str, ...]


@dataclass
class _Grades:
    """What each LMS's writer works from. `existing` is the export's column for them. Writers add `notes`."""

    shape: LmsShape
    students: list[Student]
    totals: dict[str, float]
    title: str
    maximum: float
    existing: GradeColumn | None
    absent: Collection[str]
    notes: list[str] = field(default_factory=list)

    def rows(self, headings: list[str], identifying: list[str]) -> list[list[Value]]:
        """The LMS's own cells and the total, for each marked student whom the LMS can identify."""
        rows: list[list[Value]] = []
        unknown = []
        # One ambiguous key stops a whole import.
        keys = {
            one.key: tuple(one.lms.get(key, "").casefold() for key in identifying) for one in self.students
        }
        uses = Counter(keys.values())
        for student in self.students:
            if student.key not in self.totals:
                continue
            if uses[keys[student.key]] > 1 or not any(_has(student, key) for key in identifying):
                unknown.append(student)
            else:
                cells = {"Student": student.sort_name, **student.lms}
                rows.append([*(cells.get(heading, "") for heading in headings), self.totals[student.key]])
        # An empty cell could erase a grade that is already there, so the whole row is left out.
        self.note_those_with_no_grade("Left out")
        if unknown:
            missing, everyone = " or ".join(identifying), "; ".join(map(str, unknown))
            self.notes.append(f"Left out, having no {missing} of their own; enter by hand: {everyone}.")
        return rows

    def note_those_with_no_grade(self, fate: str) -> None:
        ungraded = [student for student in self.students if student.key not in self.totals]
        for reason, is_absent in (("not marked", False), ("absent", True)):
            if students := [student for student in ungraded if (student.key in self.absent) == is_absent]:
                self.notes.append(f"{fate}, as {reason}: {some_of(students)}.")

    def best_key(self, *headings: str) -> str:
        """The first of the headings that tells the most students apart."""
        told = {key: {one.lms[key].casefold() for one in self.students if _has(one, key)} for key in headings}
        return max(told, key=lambda key: len(told[key]))


def make_upload(
    roster: Roster,
    totals: Mapping[str, float | None],
    title: str,
    maximum: float,
    *,
    column: str | None = None,
    absent: Collection[str] = (),
) -> Upload:
    """`totals` and `absent` are by `Student.key`; None or no entry means no grade. `column` names the grade column.

    A column of the export is reused only if `column`, or failing that `title`, is its title or heading.
    """
    title = " ".join((column or title).split())
    marked = {key: round(total, 2) for key, total in totals.items() if total is not None}
    grades = _Grades(
        roster.shape, list(roster.students), marked, title, maximum, _existing(roster.shape, title), absent
    )
    system = roster.shape.system
    can_identify = any(student.lms for student in roster.students)
    name, content = (_WRITERS[system] if system in _WRITERS and can_identify else _plain_list)(grades)
    return Upload(name, content, (*_column_notes(grades), *grades.notes))


def _column_notes(grades: _Grades) -> Iterator[str]:
    if existing := grades.existing:
        yield f"The grades go in the existing column '{existing.heading}'."
        if existing.maximum not in (None, grades.maximum):
            is_canvas = grades.shape.system == "canvas"
            effect = "The upload changes its maximum" if is_canvas else "Change that before you upload"
            yield f"That column is out of {existing.maximum:g}, and this exam out of {grades.maximum:g}. {effect}."
    elif titles := some_of([f"'{item.title}'" for item in grades.shape.grade_columns]):
        yield f"No column is called '{grades.title}'. To fill another, name it with --column: {titles}."


def _existing(shape: LmsShape, title: str) -> GradeColumn | None:
    # Punctuation counts here: "Test 1.1" is not "Test 11".
    wanted = title.casefold()
    found = [item for item in shape.grade_columns if item.heading.casefold() == wanted] or [
        item for item in shape.grade_columns if " ".join(item.title.casefold().split()) == wanted
    ]
    if len(found) > 1:
        headings = some_of([f"'{item.heading}'" for item in found])
        raise InputError(
            f"The class list has several columns called '{title}'. Give --column one of: {headings}."
        )
    return found[0] if found else None


def _has(student: Student, heading: str) -> bool:
    return bool(fold(student.lms.get(heading, "")))


def _moodle(grades: _Grades) -> tuple[str, bytes]:
    key = grades.best_key("ID number", "Email address", "Username")
    heading = grades.existing.heading if grades.existing else grades.title
    grades.notes.append(
        f"In Moodle's Grades > Import > CSV file, map from '{key}' to the same user field, "
        f"and '{heading}' to a grade item out of {grades.maximum:g}."
    )
    return "upload-moodle.csv", csv_bytes([[key, heading], *grades.rows([key], [key])], encoding="utf-8")


def _canvas(grades: _Grades) -> tuple[str, bytes]:
    # Canvas wants this order, and knows SIS User ID only when SIS Login ID follows it.
    sis = ["SIS User ID", "SIS Login ID"]
    has_sis = any(_has(student, heading) for student in grades.students for heading in sis)
    headings = ["Student", "ID", *(sis if has_sis else []), "Section"]
    # A number in round brackets would be taken for the id of some other assignment.
    heading = grades.existing.heading if grades.existing else re.sub(r"\((\d+)\)", r"[\1]", grades.title)
    heading = _CANVAS_RESERVED.sub(r"\1-\2", heading)
    grades.notes.append(
        "In Canvas, choose Grades > Import."
        + ("" if grades.existing else f" It offers '{heading}' as a new assignment.")
    )
    points: list[Value] = ["    Points Possible", *("" for _ in headings[1:]), grades.maximum]
    rows = grades.rows(headings, ["ID", *sis])
    return "upload-canvas.csv", csv_bytes([[*headings, heading], points, *rows], encoding="utf-8")


def _blackboard(grades: _Grades) -> tuple[str, bytes]:
    headings = ["Last Name", "First Name", "Username", "Student ID"]
    # A number after a bar would be taken for the id of some other column.
    heading = grades.existing.heading if grades.existing else grades.title.replace("|", "-")
    grades.notes.append("In Blackboard's gradebook, choose Upload.")
    if not grades.existing:
        grades.notes.append(
            f"Blackboard makes '{heading}' a text column worth 0 points, which totals ignore. "
            f"After the upload, edit it to be a score out of {grades.maximum:g}."
        )
    rows: list[list[Value]] = [[*headings, heading], *grades.rows(headings, ["Username"])]
    if grades.shape.tab_separated:
        return "upload-blackboard.xls", csv_bytes(rows, delimiter="\t", encoding="utf-16", quote_all=True)
    return "upload-blackboard.csv", csv_bytes(rows, quote_all=True)


def _brightspace(grades: _Grades) -> tuple[str, bytes]:
    key = grades.best_key("OrgDefinedId", "Username")
    item = grades.existing.title if grades.existing else re.sub("[<>]", "", grades.title)
    grades.notes.append(
        "In Brightspace, choose Grades > Import."
        + ("" if grades.existing else f" Let it create the numeric item '{item}', out of {grades.maximum:g}.")
    )
    rows = [[*row, "#"] for row in grades.rows([key], [key])]
    header = [key, f"{item} Points Grade", "End-of-Line Indicator"]
    return "upload-brightspace.csv", csv_bytes([header, *rows], encoding="utf-8")


def _plain_list(grades: _Grades) -> tuple[str, bytes]:
    """Everyone, sorted by name, for typing in or for any other system."""
    if grades.shape.system == "classroom":
        grades.notes.append(
            "Google Classroom imports no grade file, so this list is sorted by name for typing in."
        )
    grades.note_those_with_no_grade("Left blank")
    fields = {"ID": "id", "Name": "sort_name", "Email": "email", "Username": "username", "Section": "section"}
    fields = {key: name for key, name in fields.items() if any(getattr(one, name) for one in grades.students)}
    rows: list[list[Value]] = [[*fields, f"{grades.title} (out of {grades.maximum:g})"]]
    for student in sorted(grades.students, key=lambda one: [fold(part) for part in one.sort_name.split(",")]):
        rows.append([*(getattr(student, name) for name in fields.values()), grades.totals.get(student.key)])
    return "upload.csv", csv_bytes(rows)


_WRITERS: dict[str, Callable[[_Grades], tuple[str, bytes]]] = {
    "moodle": _moodle,
    "canvas": _canvas,
    "blackboard": _blackboard,
    "brightspace": _brightspace,
}
