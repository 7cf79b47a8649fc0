"""Whose a paper is: finding a student, changing the owner with its history, and which papers have marks."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import UTC, datetime

from generator.entries.importing import read_answers
from generator.entries.store import Store
from generator.errors import InputError
from generator.marking.absence import says_absent
from generator.marking.answers import is_blank
from generator.marking.keys import Key
from generator.production.names import WORKBOOK, pdf_paths
from generator.record.format import How, OwnerChange, SavedPaper
from generator.record.outline import outline
from generator.record.saved_build import SavedBuild
from generator.roster.names import words_of
from generator.roster.reading import Student


def students_called(who: str, students: Iterable[Student]) -> list[Student]:
    """Those with this ID, or else with this e-mail address, username or name."""
    typed, everyone = who.strip().casefold(), list(students)
    tests = (
        lambda student: student.id.casefold() == typed,
        lambda student: student.id and student.id.casefold().lstrip("0") == typed.lstrip("0"),
        lambda student: typed in (student.email.casefold(), student.username.casefold()),
        lambda student: words_of(typed) in (words_of(student.name), words_of(str(student))),
    )
    return next(filter(None, (list(filter(test, everyone)) for test in tests)), []) if typed else []


def handed_to(entry: SavedPaper, student: Student | None, how: How) -> SavedPaper:
    """The paper as this student's. Where that changes what it prints, its history and its files' names follow."""
    changed = entry.but(student=student)
    changed = changed.but(listed=not changed.is_given_up)
    if _as_printed(student) == _as_printed(entry.student) and how != "given":
        return changed
    now = datetime.now(UTC).isoformat(timespec="seconds")
    change = OwnerChange(time=now, how=how, was=entry.student, now=student)
    return changed.but(history=(*entry.history, change), **pdf_paths(entry.who, student, entry.code))


def _as_printed(student: Student | None) -> tuple[str, ...]:
    return (student.name, student.id, student.section) if student else ()


def with_id(student: Student, id: str) -> Student:
    """Also in the cells that the upload names them by."""
    cells = {heading: id if cell and cell == student.id else cell for heading, cell in student.lms.items()}
    return replace(student, id=id, key=f"id:{id.casefold().lstrip('0') or id}", lms=cells)


def corrected_ids(students: Iterable[Student], papers: Iterable[SavedPaper]) -> list[Student]:
    """The class list with the IDs that `assign` has corrected, where it still has the mistyped ones."""
    listed = list(students)
    corrections = [change for entry in papers for change in entry.history if change.how == "id"]
    for change in sorted(corrections, key=lambda change: change.time):
        was, now = change.was, change.now
        if was and now and all(student.key != now.key for student in listed):
            listed = [
                with_id(one, now.id)
                if (one.key, words_of(one.name)) == (was.key, words_of(was.name))
                else one
                for one in listed
            ]
    return listed


def _entered(build: SavedBuild) -> dict[Key, str]:
    """What is in the store, and what is typed in the folder's workbook and not yet read."""
    stored = {
        key: value for values in Store(build.folder).by_paper().values() for key, value in values.items()
    }
    workbook = build.folder / WORKBOOK
    typed = read_answers(build, workbook).values if workbook.exists() else {}
    return stored | {key: value for key, value in typed.items() if not is_blank(value)}


def marked_papers(build: SavedBuild, *, absent: bool = False) -> set[str]:
    """The papers with something entered other than an absence, or with `absent` those with an absence.

    A store or a workbook that cannot be read may hold marks for any paper.
    """
    try:
        entered = _entered(build)
    except InputError:
        return set() if absent else set(build.codes)
    papers = {
        code: outline(build.exam, build.entries[code])
        for code in {key.paper for key in entered} & {*build.codes}
    }
    return {
        key.paper
        for key, value in entered.items()
        if key.paper in papers and says_absent(papers[key.paper], key, value) == absent
    }
