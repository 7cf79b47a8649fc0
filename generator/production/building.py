"""The command `build`: a new build, or more papers for the one that is in the folder."""

from dataclasses import dataclass, replace
from pathlib import Path

from generator.entries.workbook import has_entries
from generator.errors import InputError
from generator.exam.definition import Exam
from generator.exam.loading import bundled_exams, find_exam
from generator.exam.seeds import fresh_seed
from generator.parallel import WorkerPool
from generator.production import guards, names
from generator.production.allocation import PaperAllocator
from generator.production.copies import files_to_make_from, named_as_own, proven_copy
from generator.production.definitions import as_printed, changes_in_wording
from generator.production.enrolment import Enrolment
from generator.production.outputs import Progress, no_progress, produce
from generator.production.paper_maker import PaperMaker
from generator.production.request import BuildRequest
from generator.record.folder import Stage, staged
from generator.record.format import RECORD, Definition, Record, SavedPaper, Source, installed_version
from generator.record.page_marks import new_build_id
from generator.record.saved_build import SavedBuild, open_build
from generator.record.source import QUESTIONS, definition_of, save_look
from generator.roster.reading import Student
from generator.variant.question_faults import require_sound
from generator.variant.unit_doubts import unit_warnings
from generator.variant.us_units import require_original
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
    if names_a_build := _names_a_build(request.exam):
        request = _in_its_own_folder(request)
        exam = open_build(request.exam).exam
    else:
        exam = find_exam(request.exam, None if request.force else lambda id: request.folder(id) / QUESTIONS)
    if request.roster:
        guards.require_fonts(request.roster.students)
    folder = request.folder(exam.id)

    with staged(folder) as stage, workers:
        earlier = guards.earlier_build(request, exam, folder)
        enrolment = Enrolment(request, folder, earlier)
        enrolment.require_same_class(guards.ways_out_of(folder))
        # Later papers come from the saved exam and questions, whatever an upgrade has done to the bundled ones.
        definition = earlier.definition if earlier and names_a_build else _definition(exam, earlier)
        questions = (SavedBuild(folder, earlier).exam if earlier else exam).questions
        for question in questions.values():
            require_sound(question)
            if request.original:
                require_original(question)
        styled = _styled(exam, request, earlier, folder)
        look = save_look(styled, request.engine or (earlier.look.engine if earlier else "typst"), stage.new)
        sources = _sources(exam, earlier, stage)
        files = files_to_make_from(questions, sources, stage.new)
        maker = PaperMaker(stage.new, exam.id, definition, look, files, exam.path)
        seed = earlier.seed if earlier else request.seed
        if seed is None and not request.original:
            seed = fresh_seed()
        allocator, waiting = PaperAllocator(maker, seed, enrolment.kept), enrolment.waiting
        with named_as_own(questions, stage.new):
            draws = progress(allocator.first_draws(_in_turn(waiting), workers), len(waiting), "Drawing data")
            allocated = {draw.name: allocator.allocate(draw, waiting[draw.name]) for draw in draws}
        added = tuple(allocated[who] for who in waiting)
        record = Record(
            exam=exam.id,
            seed=seed,
            geoexam=installed_version(),
            build_id=earlier.build_id if earlier else new_build_id(exam.id, seed, definition, sources),
            definition=definition,
            look=look,
            sources=sources,
            roster=enrolment.class_list,
            papers=(*enrolment.kept, *added),
        )
        restyled = _changes_to_pages(earlier, record) if earlier else ""
        afresh = record.papers if restyled else (*added, *enrolment.renamed)
        wanted = {pdf for entry in afresh for pdf in (entry.paper, entry.key)}
        try:
            with named_as_own(questions, stage.new):
                notes = produce(stage, record, maker, workers, progress, wanted=wanted, adding=bool(earlier))
        except InputError as error:
            # The mend is to be made in the lecturer's own template or logo, not in its copy.
            message = str(error)
            for copy, own in ((look.templates, styled.templates), (look.logo, styled.logo)):
                if copy:
                    message = message.replace(str(stage.new / copy), str(own))
            raise InputError(message) from error

        if earlier:
            stage.carry_over(names.FOLDERS, without=names.outdated_files(earlier, record))
            replaces = stage.alters(names.EDITABLE) or has_entries(folder / names.WORKBOOK)
            backup = stage.commit(backup=replaces)
        else:
            backup = stage.commit(also_remove=(*names.BUILT, *names.MARKED), backup=request.force)
    notes += [*enrolment.notes(), *allocator.notes(added), *unit_warnings(*exam.questions.values())]
    if restyled:
        notes.append(
            f"The {restyled} changed, so all pages were made again, with the same codes, data and marks."
        )
    if earlier and guards.is_upgraded(exam, earlier):
        notes.append(
            "This geoexam has another version of the exam or its questions. All papers here keep to the one that "
            "was built. For the new one, choose another folder with --out."
        )
    return Outcome(folder, record, added, tuple(notes), backup)


def _names_a_build(reference: str) -> bool:
    """A bundled exam's id means that exam, even beside a folder of the same name."""
    return reference not in bundled_exams() and Path(reference, RECORD).is_file()


def _in_its_own_folder(request: BuildRequest) -> BuildRequest:
    folder = Path(request.exam)
    if request.force or (request.out and request.out.resolve() != folder.resolve()):
        raise InputError(
            f"{folder} is a build, which can only be added to. With --force or another --out, give the exam's file."
        )
    return replace(request, out=folder)


def _definition(exam: Exam, earlier: Record | None) -> Definition:
    """The lecturer's own file may have new wording. The guards have seen that it has the same data."""
    if not earlier:
        return definition_of(exam)
    saved = earlier.definition
    if guards.is_bundled(exam):
        return saved
    own = as_printed(saved, definition_of(exam))
    return own.but(equal_shares=saved.equal_shares, shows_pictures=saved.shows_pictures)


def _changes_to_pages(was: Record, now: Record) -> str:
    look = "engine, paper size, logo or templates" if was.look != now.look else ""
    if look and (was.look.language or now.look.language or was.look.decimal != now.look.decimal):
        look = f"language, decimal sign, {look}"
    return changes_in_wording(was.definition, now.definition) or look


def _styled(exam: Exam, request: BuildRequest, earlier: Record | None, folder: Path) -> Exam:
    """A late paper looks like the others, without the options being given again."""
    paper, templates = exam.paper, exam.templates
    if earlier:
        if guards.is_bundled(exam) or exam.paper == earlier.definition.paper:
            paper = earlier.look.paper
        if earlier.look.templates and not templates:
            templates = folder / earlier.look.templates
    exam = replace(exam, paper=request.paper or paper, templates=request.templates or templates)
    environment(exam.templates)  # Refuses a folder of templates with a fault, under its own name.
    return exam


def _sources(exam: Exam, earlier: Record | None, stage: Stage) -> dict[str, Source]:
    if not earlier:
        return {id: proven_copy(q, stage.new, exam.samplers.get(id)) for id, q in exam.questions.items()}
    stage.carry_over([QUESTIONS])
    # The lecturer's own files may have moved.
    own = guards.own_files(exam, stage.folder)
    return {id: s.but(origin=str(own[id])) if id in own else s for id, s in earlier.sources.items()}


def _in_turn(waiting: dict[str, Student | None]) -> list[str]:
    """Students take their turns by key, so that the order of the list settles no clash."""
    return sorted(waiting, key=lambda who: (0, who) if waiting[who] else (1, ""))
