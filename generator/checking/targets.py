"""Works out which questions a `check` is about, and runs it on all cores."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from generator.checking.options import lettered_slots, option_faults
from generator.checking.rehearsal import exam_rehearsal_faults
from generator.checking.report import Report, check_file
from generator.errors import InputError, nearest
from generator.exam.loading import bundled_exams, load_exam
from generator.exam.paper import Sitting
from generator.model.forms import FormChoice
from generator.model.unit_systems import Units
from generator.parallel import WorkerPool, cores
from generator.variant.bank import Bank, declared_afresh, question_files


class _Target(NamedTuple):
    """A question's file and form, and the exam file whose settings it is drawn under."""

    path: Path
    choice: FormChoice | None = None
    exam: Path | None = None


def _every_form(path: Path) -> list[_Target]:
    try:
        return [_Target(path, FormChoice(name)) for name in declared_afresh(path.resolve(), "si").forms] or [
            _Target(path)
        ]
    except InputError:  # Its report names the fault.
        return [_Target(path)]


def _targets(reference: str, units: Units) -> list[_Target]:
    exams, questions, path = bundled_exams(), Bank().paths, Path(reference)
    whole, _, form = reference.rpartition("/")
    if reference in questions:
        return _every_form(questions[reference])
    if not path.exists() and (whole in questions or whole.endswith(".py")):
        return [_Target(Bank().find(reference).path, FormChoice(form))]
    if reference in exams or path.suffix.lower() == ".toml":
        exam = load_exam(exams.get(reference, path), units)
        settled = {*exam.samplers, *exam.regimes}
        return [
            _Target(
                q.path,
                q.choice,
                exam.path if id in settled or exam.units == "us" or lettered_slots(exam, q) else None,
            )
            for id, q in exam.questions.items()
        ]
    if path.is_dir() and (found := question_files(path)):
        return [target for file in found for target in _every_form(file)]
    if path.is_file():
        return _every_form(path)
    if path.suffix or path.exists():
        raise InputError(f"{path}: there is no question file there.")
    raise InputError(
        f"There is no question, exam or folder '{reference}'. {nearest(reference, [*questions, *exams])}"
    )


def _check(task: tuple[_Target, int, Units]) -> Report:
    (path, choice, exam_path), seeds, units = task
    if exam_path is None:
        return check_file(path, seeds, units=units, choice=choice)
    exam = load_exam(exam_path, units)
    question = next(q for q in exam.questions.values() if (q.path, q.choice) == (path, choice))
    sittings = (Sitting(exam, seed) for seed in range(4 * len(question.regime_names)))
    regimes = dict.fromkeys(sitting.regime(question) for sitting in sittings)
    report = check_file(
        path, seeds, tuple(regimes), exam.samplers.get(question.id), exam.units, choice=choice
    )
    if not report.faults:
        report.add(option_faults(exam, question, seeds))
    return report


def _exam_file(reference: str) -> Path | None:
    if reference in Bank().paths:
        return None
    return bundled_exams().get(reference) or (
        Path(reference) if reference.lower().endswith(".toml") else None
    )


def check_all(
    references: Sequence[str], seeds: int, jobs: int | None, units: Units = "si"
) -> Iterator[Report]:
    """A report for each question, and one for each exam whose questions are sound but which fails as a whole."""
    files = {reference: _targets(reference, units) for reference in references or Bank().paths}
    every = list(dict.fromkeys(file for found in files.values() for file in found))
    faulty = set()
    with WorkerPool(min(jobs or cores(), len(every))) as workers:
        reports = workers.map(_check, [(target, seeds, units) for target in every])
        for file, report in zip(every, reports, strict=True):
            if report.faults:
                faulty.add(file)
            yield report
    for reference, found in files.items():
        path = _exam_file(reference)
        if path and faulty.isdisjoint(found) and (faults := exam_rehearsal_faults(path)):
            yield Report(path.name, faults=faults)
