"""Which questions the practice site offers, from the names given to --only and --hide."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from generator.errors import InputError, nearest
from generator.exam.definition import Exam
from generator.exam.loading import bundled_exams, find_exam
from generator.model.question import Question
from generator.record.saved_build import open_build


def offered(
    questions: Mapping[str, Question], only: Sequence[str], hide: Sequence[str]
) -> dict[str, Question]:
    """Those that `only` names, or all if it is empty, less those that `hide` names."""
    wanted = set() if only else set(questions)
    for name in only:
        ids = _named("--only", name, questions)
        if missing := sorted(ids - questions.keys()):
            raise InputError(
                f"--only {name}: the site does not have {', '.join(missing)}. Add the folder with --bank."
            )
        wanted |= ids
    for name in hide:
        wanted -= _named("--hide", name, questions)
    if not wanted:
        raise InputError("No question is left to practise. Hide fewer, or name more with --only.")
    return {id: question for id, question in questions.items() if id in wanted}


def _ids(exam: Exam) -> set[str]:
    """A file that stands in an exam twice is one question to the site, under its first id."""
    return set({q.path or q.id: q.id for q in reversed(exam.questions.values())}.values())


def _named(option: str, name: str, questions: Mapping[str, Question]) -> set[str]:
    """The ids behind a name. One that is a topic and also a question or an exam stands for them all."""
    ids = {id for id, question in questions.items() if name in (id, question.topic)}
    if name in bundled_exams() or Path(name).is_file():
        ids.update(_ids(find_exam(name)))
    elif name and not ids and Path(name).is_dir():
        ids.update(_ids(open_build(Path(name)).exam))
    if not ids:
        known = {*questions, *(question.topic for question in questions.values()), *bundled_exams()}
        raise InputError(
            f"{option}: '{name}' is no question, topic, exam or build folder. {nearest(name, sorted(known))}"
        )
    return ids
