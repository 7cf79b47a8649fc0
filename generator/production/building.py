"""Carries out an order: a new build, or more papers for the one that is in the folder."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from generator.entries.workbook import has_entries
from generator.errors import InputError, some_of
from generator.exam.definition import Exam
from generator.exam.loading import find_exam
from generator.exam.seeds import fresh_seed
from generator.parallel import WorkerPool
from generator.production import guards, names
from generator.production.allocation import PaperAllocator
from generator.production.enrolment import enrol
from generator.production.outputs import Progress, no_progress, produce
from generator.production.request import BuildRequest
from generator.record.folder import staged
from generator.record.format import ClassList, Record, SavedPaper, installed_version
from generator.record.source import definition_of, save_look, save_question
from generator.roster.reading import Student
from generator.variant.question_faults import require_sound
from generator.writers.source import environment


@dataclass(frozen=True)
class Outcome:
    """`added` are the papers that are new. `backup` holds whatever was replaced and might be missed."""

    folder: Path
    record: Record
    added: tuple[SavedPaper, ...]
    notes: tuple[str, ...]
    backup: Path | None


def build(request: BuildRequest, workers: WorkerPool, progress: Progress = no_progress) -> Outcome:
    exam = find_exam(request.exam)
    for question in exam.questions.values():
        require_sound(question)
    if request.roster:
        guards.require_fonts(request.roster)
    folder = request.out or Path("output", exam.id)
    guards.require_sources_outside(exam, folder)

    with staged(folder) as stage, workers:
        earlier = None if request.force else guards.earlier_build(request, exam, folder)
        styled = _as_ordered(exam, request, earlier, folder)
        seed = earlier.seed if earlier else request.seed
        if seed is None and not request.original:
            seed = fresh_seed()
        enrolment = enrol(request, earlier.papers if earlier else ())
        allocator = PaperAllocator(exam, seed, enrolment.kept)
        waiting = enrolment.waiting
        draws = progress(
            allocator.first_draws(request.exam, _in_turn(waiting), workers), len(waiting), "Drawing data"
        )
        allocated = {draw.name: allocator.allocate(draw, waiting[draw.name]) for draw in draws}
        added = tuple(allocated[who] for who in waiting)
        record = Record(
            exam=exam.id,
            seed=seed,
            geoexam=installed_version(),
            definition=earlier.definition if earlier else definition_of(exam),
            look=save_look(
                styled, request.engine or (earlier.look.engine if earlier else "typst"), stage.new
            ),
            sources={id: save_question(id, q.path, stage.new) for id, q in exam.questions.items() if q.path},
            roster=ClassList(notes=request.roster.notes, shape=request.roster.shape)
            if request.roster
            else None,
            papers=(*enrolment.kept, *added),
        )
        restyled = earlier is not None and earlier.look != record.look
        afresh = record.papers if restyled else (*added, *enrolment.renamed)
        wanted = {pdf for entry in afresh for pdf in (entry.paper, entry.key)}
        try:
            notes = produce(
                stage, record, exam.questions, workers, progress, wanted=wanted, adding=bool(earlier)
            )
        except InputError as error:
            # The mend is to be made in the lecturer's own template or logo, not in its copy.
            message = str(error)
            for copy, own in ((record.look.templates, styled.templates), (record.look.logo, styled.logo)):
                if copy:
                    message = message.replace(str(stage.new / copy), str(own))
            raise InputError(message) from error

        if earlier:
            stage.carry_over(names.FOLDERS, without=_files(earlier) - _files(record))
            replaces = stage.alters(names.EDITABLE) or has_entries(folder / names.WORKBOOK)
            backup = stage.commit(backup=replaces)
        else:
            backup = stage.commit(also_remove=(*names.BUILT, *names.MARKED), backup=request.force)
    notes += [*enrolment.notes(), *_drawn_again(added), *allocator.sharing()]
    if restyled:
        notes.append(
            "The engine, paper size, logo or templates changed, so all pages were made again with the same data."
        )
    return Outcome(folder, record, added, tuple(notes), backup)


def _as_ordered(exam: Exam, request: BuildRequest, earlier: Record | None, folder: Path) -> Exam:
    """A late paper looks like the others, without the options being given again."""
    paper, templates = exam.paper, exam.templates
    if earlier:
        paper = earlier.look.paper
        if earlier.look.templates and not templates:
            templates = folder / earlier.look.templates
    exam = replace(exam, paper=request.paper or paper, templates=request.templates or templates)
    environment(exam.templates)  # Refuses a folder of templates with a fault, under its own name.
    return exam


def _in_turn(waiting: dict[str, Student | None]) -> list[str]:
    """Students take their turns by key, so that the order of the list settles no clash."""
    return sorted(waiting, key=lambda who: (0, who) if waiting[who] else (1, ""))


def _drawn_again(added: tuple[SavedPaper, ...]) -> Iterator[str]:
    if again := [entry.label for entry in added if entry.draw != entry.who]:
        yield f"Drawn again, as the first draw was the same as another paper: {some_of(again)}."


def _files(record: Record) -> set[str]:
    return {file for entry in record.papers for file in names.files_of(entry)}
