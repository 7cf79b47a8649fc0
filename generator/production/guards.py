"""What stops a build before it makes anything."""

import os
from collections.abc import Iterable
from pathlib import Path

from generator.entries import store, workbook
from generator.errors import InputError, some_of
from generator.exam.definition import Exam
from generator.production.definitions import changes_in_data, changes_in_wording
from generator.production.names import BUILT, MARKED, WORKBOOK
from generator.production.request import BuildRequest
from generator.record.folder import BACKUP
from generator.record.format import RECORD, Record, read_record
from generator.record.saved_build import rekey_command
from generator.record.source import QUESTIONS, changed_origin, definition_of
from generator.resources import BANK
from generator.roster.reading import Student
from generator.variant.bank import question_hash
from generator.writers.fonts import missing_font


def require_fonts(students: Iterable[Student]) -> None:
    lacking: dict[str, list[str]] = {}
    for student in students:
        if font := missing_font(f"{student.name} {student.id} {student.section}"):
            lacking.setdefault(font, []).append(str(student))
    mend = "or write the name in Latin letters in the class list."
    faults = [
        f"No installed font can print {some_of(who)}. Install {f}, {mend}" for f, who in lacking.items()
    ]
    if faults:
        raise InputError("\n".join(faults))


def _require_sources_outside(exam: Exam, folder: Path) -> None:
    """A build replaces these folders, so nothing that it is made from may be in them."""
    for path in (exam.path, exam.logo, *(question.path for question in exam.questions.values())):
        for name in BUILT:
            if path and path.resolve().is_relative_to((folder / name).resolve()):
                raise InputError(
                    f"{path} is in {folder / name}, which a build replaces. Choose another --out."
                )


def ways_out_of(folder: Path) -> str:
    return (
        "Choose another folder with --out, or add --force to start afresh, "
        f"which moves what is there into {folder / BACKUP}."
    )


def earlier_build(request: BuildRequest, exam: Exam, folder: Path) -> Record | None:
    """The build that this request adds to, or None for an empty folder. Anything else in the way is refused."""
    if request.force or not (folder / RECORD).exists():
        _require_sources_outside(exam, folder)
    if request.force:
        return None
    ways_out = ways_out_of(folder)
    if not (folder / RECORD).exists():
        if found := [name for name in (*BUILT, *MARKED) if _holds_something(folder / name)]:
            raise InputError(f"{folder} has no {RECORD}, but already holds {', '.join(found)}. {ways_out}")
        return None
    try:
        record = read_record(folder)
    except InputError as error:
        raise InputError(f"{error}\n{ways_out}") from None
    if difference := _difference(request, exam, record, folder):
        marked = store.has_marks(folder) or workbook.has_entries(folder / WORKBOOK)
        marks = "\nMarks have been entered for it." if marked else ""
        raise InputError(f"{folder} holds {difference}{marks}\n{ways_out}")
    return record


def own_files(exam: Exam, folder: Path) -> dict[str, Path]:
    """The files of the questions that are neither bundled nor the build's own copies."""
    others = (BANK, (folder / QUESTIONS).resolve())
    return {id: q.path for id, q in exam.questions.items() if not any(map(q.path.is_relative_to, others))}


def is_upgraded(exam: Exam, record: Record) -> bool:
    """Whether what is bundled differs from what the build has saved."""
    if any(source.is_bundled and changed_origin(source) for source in record.sources.values()):
        return True
    versions = record.definition, definition_of(exam)
    return is_bundled(exam) and bool(changes_in_data(*versions) or changes_in_wording(*versions))


def is_bundled(exam: Exam) -> bool:
    return (exam.path or exam.sections[0].slots[0].pool[0].path).is_relative_to(BANK)


def _holds_something(path: Path) -> bool:
    return any(path.iterdir()) if path.is_dir() else os.path.lexists(path)


def _difference(request: BuildRequest, exam: Exam, record: Record, folder: Path) -> str:
    if record.exam != exam.id:
        mend = f' If {exam.path} is that exam, begin it with: id = "{record.exam}"'
        is_copy = not is_bundled(exam) and exam.path and exam.questions.keys() == record.sources.keys()
        return f"a different exam, '{record.exam}'.{mend if is_copy else ''}"
    was, now = _kind(record.seed is None, bool(record.roster)), _kind(request.original, bool(request.roster))
    if was != now:
        mend = " To add to them, give the class list with --roster."
        return f"{was}, not {now}.{mend if record.roster and not request.original else ''}"
    if request.seed not in (None, record.seed):
        return f"different papers, drawn with seed {record.seed}. Leave out --seed to add to them."
    same_draw = (
        "" if record.seed is None else f" With --seed {record.seed}, unchanged questions keep their data."
    )
    changed = changes_in_data(record.definition, definition_of(exam))
    if changed and not is_bundled(exam):
        return f"a different version of this exam, with a change in its {changed}.{same_draw}"
    for id, path in own_files(exam, folder).items():
        source = record.sources[id]
        if question_hash(path, source.files) not in (source.hash, source.origin_hash):
            return (
                f"papers from a different version of {path}.{same_draw} "
                f"If they have been sat, correct their keys with: {rekey_command(folder)}"
            )
    return ""


def _kind(original: bool, named: bool) -> str:
    kind = "the named papers of a class" if named else "unnamed variants"
    return "the original paper" if original else kind
