"""Makes a build's keys again from its saved givens, with the questions as they are now."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from generator.errors import InputError, nearest
from generator.files.writing import csv_bytes, write_atomic
from generator.model.question import Question
from generator.production import names
from generator.production.differences import Difference, differences
from generator.production.outputs import Progress, no_progress, produce
from generator.production.workers import workers_for
from generator.record.folder import staged
from generator.record.format import Record, Source, installed_version, packed, read_record
from generator.record.saved_build import folder_of, solved_again
from generator.record.source import (
    corrected_origin,
    exam_from,
    origin_of,
    question_hash,
    save_look,
    save_question,
)
from generator.variant.bank import load
from generator.variant.question_faults import require_sound


@dataclass(frozen=True)
class Rekeyed:
    """`corrected` has the file of each question that has changed. With no `backup`, nothing was written."""

    corrected: Mapping[str, Path]
    differences: Sequence[Difference]
    notes: Sequence[str] = ()
    report: Path | None = None
    backup: Path | None = None


def rekey(
    folder: Path,
    files: Sequence[Path] = (),
    *,
    dry_run: bool = False,
    jobs: int | None = None,
    progress: Progress = no_progress,
) -> Rekeyed:
    """`files` are corrected questions, for when they are not where the build found them."""
    folder = folder_of(folder)
    with staged(folder) as stage:
        old = read_record(folder)
        questions = _questions(old, folder, files)
        sources = {id: _saved(q, old.sources[id], folder, stage.new) for id, q in questions.items()}
        corrected = {
            id: q.path for id, q in questions.items() if q.path and sources[id].hash != old.sources[id].hash
        }
        exam = exam_from(old.exam, old.definition, old.look, questions, folder)
        entries, found, wanted = [], [], set()
        for entry in progress(old.papers, len(old.papers), "Solving again"):
            entries.append(entry.but(packed=packed(solved_again(exam, entry, folder).summaries())))
            changes = list(differences(entry, entries[-1]))
            found += changes
            if changes or not corrected.keys().isdisjoint(entry.places):
                wanted.add(entry.key)
        outcome = Rekeyed(corrected, found)
        whole = all((folder / source.file).is_file() for source in old.sources.values())
        if dry_run or (whole and not corrected and not found):
            return outcome

        look = save_look(exam, old.look.engine, stage.new)
        record = old.but(geoexam=installed_version(), look=look, sources=sources, papers=tuple(entries))
        with workers_for(len(wanted), jobs) as workers:
            notes = produce(stage, record, questions, workers, progress, wanted=wanted, adding=True)
        report = next(name for n in count(1) if not (folder / (name := f"markers/changes-{n}.csv")).exists())
        write_atomic(stage.new / report, csv_bytes([Difference._fields, *found]))
        stage.carry_over(names.FOLDERS)
        return replace(outcome, notes=notes, report=folder / report, backup=stage.commit(backup=True))


def _questions(record: Record, folder: Path, files: Sequence[Path]) -> dict[str, Question]:
    named = {question.id: question for question in map(load, files)}
    for id, question in named.items():
        if id not in record.sources:
            raise InputError(
                f"{question.path}: this exam has no question '{id}'. {nearest(id, record.sources)}"
            )
    questions = {id: named.get(id) or load(_latest(id, s, folder)) for id, s in record.sources.items()}
    for id, question in questions.items():
        if question.id != id:
            raise InputError(
                f"{question.path}: the question's id is now '{question.id}'. Change it back to '{id}'."
            )
        require_sound(question)
    return questions


def _latest(id: str, source: Source, folder: Path) -> Path:
    """Whichever of the saved copy and the question's own file has been corrected."""
    copy, corrected = folder / source.file, corrected_origin(source)
    digest = question_hash(copy)
    if digest is None:
        origin = origin_of(source)
        if origin and origin.is_file():
            return origin
        raise InputError(f"{copy} is missing. Give the file of {id} with --question FILE.")
    if corrected and digest not in (source.hash, question_hash(corrected)):
        raise InputError(
            f"Both {copy} and {corrected} have changed. Give the right one with --question FILE."
        )
    return corrected or copy


def _saved(question: Question, old: Source, folder: Path, new: Path) -> Source:
    assert question.path
    source = save_question(question.id, question.path, new)
    if question.path != (folder / old.file).resolve():
        return source
    # The question's own file counts as corrected only once it changes again.
    origin = origin_of(old)
    return source.but(origin=old.origin, origin_hash=(origin and question_hash(origin)) or old.origin_hash)
