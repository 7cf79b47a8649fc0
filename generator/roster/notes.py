"""What the build says about a class list: which columns it used, and what a person should check."""

import re
from collections.abc import Iterator

from generator.errors import some_of
from generator.files.headers import fold
from generator.files.rows import Row, Table
from generator.roster.columns import Layout
from generator.roster.contents import GROUPED_DIGITS, holds_names, holds_single_words
from generator.roster.headings import SPELLINGS
from generator.roster.students import Student
from generator.words import counted

_GARBLED = re.compile(r"\ufffd|[ÃÅÄ][¡-¿]|\w\?|\?\w")
_LEFT = re.compile(
    r"\b(drop(ped|-?out)?|withdr[ae]wn?|withdrawal|(un|dis|not )-?(enroll?ed|registered)|deregistered|inactive"
    r"|suspended|deferred|discontinued|dismissed|cancell?ed|on leave|leave of absence)\b",
    re.IGNORECASE,
)
_STILL_HERE = ("availability", "available", "active", "enrolled", "registered")


def columns_note(table: Table, layout: Layout, students: list[Student]) -> str:
    used = [f"names from {' + '.join(map(layout.label, layout.name))}" if layout.name else "no names"]
    used.append("no IDs" if layout.id is None else f"IDs from {layout.label(layout.id)}")
    others = {"e-mail": layout.email, "usernames": layout.username, "sections": layout.section}
    used += [f"{what} from {layout.label(column)}" for what, column in others.items() if column is not None]
    origin = f" from a {layout.shape.system.title()} export" if layout.shape.system else ""
    origin += f" on the sheet '{table.sheet}'" if table.sheet else ""
    origin += "" if layout.headings else f", with no header row and {students[0].name} first"
    return f"Read {counted(len(students), 'student')}{origin}: {', '.join(used)}."


def student_warnings(layout: Layout, students: list[Student]) -> list[str]:
    notes = []
    if layout.id is not None and (missing := [student for student in students if not student.id]):
        notes.append(
            f"Kept with no ID: {some_of(missing)}. Leave out anyone who is not a student with --skip."
        )
    elif layout.shape.system == "moodle" and not layout.shape.grade_columns:
        notes.append("Moodle's list of participants can include staff. Leave them out with --skip.")
    if unnamed := [one for one in students if one.name in (one.id, one.email, one.username)]:
        notes.append(f"No name, so the paper shows the username, e-mail or ID: {some_of(unnamed)}.")
    if twins := [student.name for student in students if re.match(r"\d+:name:", student.key)]:
        notes.append(f"Listed more than once with no ID, and given a paper each time: {some_of(twins)}.")
    if grouped := [student for student in students if GROUPED_DIGITS.fullmatch(student.id)]:
        notes.append(f"A spreadsheet may have put thousands separators in these IDs: {some_of(grouped)}.")
    if garbled := [student for student in students if _GARBLED.search(student.name)]:
        notes.append(f"Letters seem lost or garbled in: {some_of(garbled)}. Export the list again as UTF-8.")
    return notes


def unused_column_warnings(layout: Layout, *, ids_chosen: bool, names_chosen: bool) -> Iterator[str]:
    """Names each unused column that may hold the IDs, or the missing half of the names."""
    for column in () if ids_chosen else layout.unused_ids:
        yield (
            f"{layout.label(column)} looks like students' IDs, and is not used. "
            f"To use it, give --id-column {column + 1}."
        )
    if names_chosen or len(layout.name) != 1:
        return
    (name,) = layout.name
    heading = fold(layout.headings[name]) if layout.headings else ""
    is_surname = heading in map(fold, SPELLINGS["family"])
    if not holds_single_words(layout.body, name) and not (is_surname and "," not in layout.body[0][name]):
        return
    others = [column for column in layout.unused if holds_names(layout.body, column)]
    if others:
        given_first = heading in map(fold, SPELLINGS["given"])
        pair = (name, others[0]) if given_first else (others[0], name)
        yield (
            f"{layout.label(name)} seems to hold only part of each name. Not used: "
            f"{some_of([layout.label(column) for column in others])}. To join columns, given name first, "
            f"give for example --name-column {pair[0] + 1}+{pair[1] + 1}."
        )
    elif is_surname:
        yield f"The papers show surnames alone, from {layout.label(name)}: no column holds given names."


def leaver_warnings(layout: Layout, listed: list[tuple[Row, Student]]) -> Iterator[str]:
    """Students whom the list shows as having left still get papers, as a list may be out of date."""
    headings = [fold(cell) for cell in layout.headings.cells] if layout.headings else []
    # In these columns, such cells say that the student has left.
    signs = {
        column: ("no", "n", "false") for column, heading in enumerate(headings) if heading in _STILL_HERE
    }
    flags = {
        c: ("yes", "y", "true", "x", "1") for c, heading in enumerate(headings) if _LEFT.fullmatch(heading)
    }
    codes = {c: ("w", "wd", "left") for c, heading in enumerate(headings) if heading.endswith("status")}
    by_column: dict[int, tuple[str, ...]] = {**signs, **flags, **codes}
    leavers = []
    for row, student in listed:
        said = [
            f"{layout.label(c)} is '{row[c]}'" for c, cells in by_column.items() if row[c].casefold() in cells
        ]
        short_cells = " | ".join(cell for cell in row.cells if len(cell) < 80 and "@" not in cell)
        said += [f"'{found[0]}'" for found in _LEFT.finditer(short_cells)]
        if said:
            leavers.append(f"{student}, {said[0]}")
    if leavers:
        yield f"Given papers, though they seem to have left the course: {some_of(leavers)}. Leave them out with --skip."
