"""Works out which questions a `check` is about, and runs it on all cores."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from generator.checking.options import lettered_slots, option_faults
from generator.checking.rehearsal import exam_rehearsal_faults
from generator.checking.report import Report, check_file
from generator.errors import InputError, nearest
from generator.exam.loading import bundled_exams, load_exam
from generator.exam.paper import Sitting
from generator.model.unit_systems import Units
from generator.parallel import WorkerPool, cores
from generator.variant.bank import Bank, question_files

# A question's file, the exam file whose settings it is drawn under, the number of seeds, and the units.
_Target = tuple[Path, Path | None, int, Units]


def _files(reference: str, units: Units) -> list[tuple[Path, Path | None]]:
    exams, questions, path = bundled_exams(), Bank().paths, Path(reference)
    if reference in questions:
        return [(questions[reference], None)]
    if reference in exams or path.suffix.lower() == ".toml":
        exam = load_exam(exams.get(reference, path), units)
        settled = {*exam.samplers, *exam.regimes}
        return [
            (q.path, exam.path if id in settled or exam.units == "us" or lettered_slots(exam, q) else None)
            for id, q in exam.questions.items()
        ]
    if path.is_dir() and (found := question_files(path)):
        return [(file, None) for file in found]
    if path.is_file():
        return [(path, None)]
    if path.suffix or path.exists():
        raise InputError(f"{path}: there is no question file there.")
    raise InputError(
        f"There is no question, exam or folder '{reference}'. {nearest(reference, [*questions, *exams])}"
    )


def _check(target: _Target) -> Report:
    path, exam_path, seeds, units = target
    if exam_path is None:
        return check_file(path, seeds, units=units)
    exam = load_exam(exam_path, units)
    question = next(question for question in exam.questions.values() if question.path == path)
    sittings = (Sitting(exam, seed) for seed in range(4 * len(question.regime_names)))
    regimes = dict.fromkeys(sitting.regime(question) for sitting in sittings)
    report = check_file(path, seeds, tuple(regimes), exam.samplers.get(question.id), exam.units)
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
    files = {reference: _files(reference, units) for reference in references or Bank().paths}
    every = list(dict.fromkeys(file for found in files.values() for file in found))
    faulty = set()
    with WorkerPool(min(jobs or cores(), len(every))) as workers:
        reports = workers.map(_check, [(path, exam, seeds, units) for path, exam in every])
        for file, report in zip(every, reports, strict=True):
            if report.faults:
                faulty.add(file)
            yield report
    for reference, found in files.items():
        path = _exam_file(reference)
        if path and faulty.isdisjoint(found) and (faults := exam_rehearsal_faults(path)):
            yield Report(path.name, faults=faults)
