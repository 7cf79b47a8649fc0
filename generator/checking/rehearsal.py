"""Really builds one paper in a temporary folder, marks it and exports it, to meet now what would fail later."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import tomli_w

from generator.checking.audit import Fault, described
from generator.entries.importing import AnswerFile, read_answers
from generator.errors import InputError
from generator.exam.loading import load_exam
from generator.exam.paper import Paper
from generator.export.exporting import export
from generator.expression.numbers import cells
from generator.marking.keys import Key
from generator.marking.script import mark_script, places
from generator.model.question import Question
from generator.parallel import WorkerPool
from generator.production.building import build
from generator.production.names import WORKBOOK
from generator.production.request import BuildRequest
from generator.record.saved_build import open_build
from generator.results.feedback import Feedback
from generator.results.marking_run import mark_build
from generator.writers.pdf import Typesetter

_SEED = 1
# A slip of arithmetic, of sign and of unit, and a value that has been lost.
_SLIPS = (1.3, -1, 1000, 0)

Entered = dict[Key, str]


class _Failed(Exception):
    def __init__(self, fault: Fault) -> None:
        self.fault = fault


def question_rehearsal_faults(question: Question, regimes: Iterable[str]) -> Iterator[Fault]:
    """Sets the question as an exam of its own, in each of these regimes."""
    for regime in regimes:
        with TemporaryDirectory(prefix="geoexam-") as folder:
            table = {"id": str(question.path)} | ({"regime": regime} if regime else {})
            table |= {"form": question.form_name} if question.form_name else {}
            exam = {"title": question.title or question.id, "units": question.units, "question": [table]}
            path = Path(folder, "trial.toml")
            path.write_text(tomli_w.dumps(exam), encoding="utf-8")
            yield from exam_rehearsal_faults(path)


def exam_rehearsal_faults(path: Path) -> list[Fault]:
    with TemporaryDirectory(prefix="geoexam-") as folder:
        try:
            _rehearse(path, Path(folder).resolve() / "build")
        except _Failed as failed:
            return [failed.fault]
    return []


@contextmanager
def _trying(kind: str, doing: str) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        raise _Failed(Fault(kind, "", f"{doing} fails: {described(error)}")) from error


def _rehearse(path: Path, folder: Path) -> None:
    with _trying("build", "A trial build"):
        build(BuildRequest(str(path), out=folder, seed=_SEED), WorkerPool(1))
    with _trying("mark", "Opening a trial build"):
        saved = open_build(folder)
        paper = saved.paper(saved.codes[0])
        read_answers(saved, folder / WORKBOOK)
    right = _right_script(paper)
    with _trying("mark", "Marking the key's own answers"):
        answers = AnswerFile("trial", right, [])
        (script,), _ = mark_build(folder, lambda _: answers, None, WorkerPool(1), tell=lambda _: None)
        for line in script.lines:
            if line.answer and line.mark.marks < line.mark.entry.out_of - 1e-9:
                raise InputError(
                    f"{line.label} = {line.answer} loses marks in {line.question}. {line.mark.reason}"
                )
    typesetter = Typesetter("typst", saved.exam.templates)
    for name, entered, is_typeset in _erring_scripts(paper, right):
        with _trying("mark", f"Marking {name}"):
            feedback = Feedback(paper, mark_script(paper, entered), ()).document()
            if is_typeset:
                typesetter.pdf(feedback)
    exam = load_exam(path)
    for kind in ("moodle", "qti"):
        with _trying("export", f"The export to {kind}"):
            export(exam, kind, 1, _SEED)


def _right_script(paper: Paper) -> Entered:
    entered = {}
    for id, entries in places(paper).items():
        values = paper.by_question[id][0].variant.values
        for label, entry in entries.items():
            value = cells(values[entry.name])[entry.cell or 0] if entry.name in values else entry.out_of
            entered[Key(paper.code, id, label)] = str(value)
    return entered


def _erring_scripts(paper: Paper, right: Entered) -> Iterator[tuple[str, Entered, bool]]:
    """Each with its name, and whether its feedback is to be typeset too."""
    wrong, mistaken, steps = dict(right), dict(right), places(paper)
    numbers: dict[Key, float] = {}
    for key, text in right.items():
        placed, entry = paper.by_question[key.question][0], steps[key.question][key.label]
        step = placed.plan.steps.get(entry.name)
        if step is None:
            wrong[key] = "0"
        elif step.options:
            wrong[key] = next((option for option in step.options if option != text), text)
        elif isinstance(value := cells(placed.variant.values[step.name])[entry.cell or 0], int | float):
            wrong[key] = str(1.7 * value + 1)
            numbers[key] = value
        for path in placed.variant.wrong:
            if found := cells(path.values.get(entry.name, ()))[entry.cell or 0 :]:
                mistaken[key] = str(found[0])
    # Later answers are judged by working the question again, author's functions and all, from each slip.
    for factor, start in product(_SLIPS, (0, 1)):
        if slips := {key: f"{factor * numbers[key]:.4g}" for key in list(numbers)[start::2]}:
            yield f"a script with every other number {factor} times its value", right | slips, False
    if mistaken != right:
        yield "a script with the declared mistakes", mistaken, True
    yield "a script that is all wrong", wrong, True
