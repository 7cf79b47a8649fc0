"""Checks a whole file of answers against a build, before any of it is stored."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from generator.entries.damage import Damage
from generator.entries.names import name_notes
from generator.entries.sheets import NO_ANSWERS, TypedEntry, typed_entries
from generator.errors import InputError, nearest, some_of
from generator.exam.paper import Paper
from generator.files.headers import fold
from generator.files.tables import read_tables
from generator.marking.absence import ABSENT
from generator.marking.answers import is_blank
from generator.marking.keys import WHOLE_QUESTION, Key, absent_key
from generator.marking.marker import OutOfRange
from generator.marking.pen_marks import pen_label, pen_places
from generator.marking.script import fault_in_marks, places
from generator.marking.verdicts import Entry
from generator.record.outline import outline
from generator.record.saved_build import SavedBuild

_MOST_FAULTS = 20


@dataclass(frozen=True)
class AnswerFile:
    """`source` is what the store knows the file by. `values` has its blank cells too."""

    source: str
    values: dict[Key, str]
    notes: list[str]

    @property
    def papers(self) -> list[str]:
        return list(dict.fromkeys(key.paper for key in self.values))


def read_answers(
    build: SavedBuild, path: Path, *, encoding: str | None = None, sheet: str | None = None
) -> AnswerFile:
    """Raises InputError with every fault of the file, up to a screenful."""
    tables = read_tables(path, encoding=encoding, sheet=sheet)
    reader = _Reader(build)
    faults: dict[str, str] = {}
    used = set()
    for typed in typed_entries(tables):
        used.add(typed.table.sheet)
        try:
            reader.take(typed)
        except InputError as error:
            # An empty cell loses nothing, wherever it stands.
            if not all(map(is_blank, typed.values.values())) or ABSENT in (typed.question, typed.step):
                faults.setdefault(str(error), typed.where)
        if len(faults) == _MOST_FAULTS:
            break
    if faults:
        more = "There may be more. " if len(faults) == _MOST_FAULTS else ""
        lines = (f"{where}: {fault}" for fault, where in faults.items())
        raise InputError("\n".join((*lines, f"{more}Nothing was imported.")))
    notes = [note for table in tables for note in table.notes] + name_notes(build, tables)
    if unused := [f"'{t.sheet}'" for t in tables if t.sheet not in (*used, "", *NO_ANSWERS)]:
        notes.append(f"No answers were found on these sheets: {some_of(unused)}.")
    if used and not reader.values and not reader.unasked:
        notes.append(f"{path} has no row for a paper of this build. Check that it is the right file.")
    if reader.unasked:
        notes.append(f"Passed over, as this exam gives them no marks: {some_of(sorted(reader.unasked))}.")
    return AnswerFile(_source_name(build.folder, path), reader.values, notes)


def _source_name(folder: Path, path: Path) -> str:
    """Relative inside the build folder, so that the folder can be moved."""
    path, folder = path.resolve(), folder.resolve()
    name = (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()
    return name.encode(errors="backslashreplace").decode()


class _Known(NamedTuple):
    """A paper, with its steps, its places for pen marks and its saved summaries, each by question."""

    paper: Paper
    steps: dict[str, dict[str, Entry]]
    pens: dict[str, dict[str, Entry]]
    summaries: dict[str, dict[str, Any]]


class _Reader:
    """Gathers `values` by key. `unasked` are the steps that were typed but that this exam leaves out."""

    def __init__(self, build: SavedBuild) -> None:
        self._build = build
        self._papers: dict[str, _Known | str] = {}
        self._first: dict[Key, TypedEntry] = {}
        self._damage = Damage()
        self.values: dict[Key, str] = {}
        self.unasked: set[str] = set()

    def take(self, typed: TypedEntry) -> None:
        known = self._paper(typed.paper)
        paper = known.paper
        if (absence := _absence(typed, paper)) is not None:
            self._keep(typed, absent_key(paper.code), absence)
            return
        question = _question(typed.question, paper)
        label = self._label(typed, known, question)
        if label is None:
            return
        entry = known.steps[question].get(label) or known.pens[question].get(label)
        for field, value in typed.values.items():
            key = Key(paper.code, question, label, field)
            if label in known.pens[question] and field == "answer":
                key = key._replace(field="override")
            elif not typed.step and field == "comment":
                key = key._replace(label=WHOLE_QUESTION)
            if value and entry:
                fault = fault_in_marks(paper, key, entry, value)
                if isinstance(fault, OutOfRange):
                    raise InputError(f"paper {paper.code}: {fault.reason}")
                if key.field == "answer":
                    value = self._undamaged(typed, known.summaries[question], entry, value)
            self._keep(typed, key, value)

    def _undamaged(self, typed: TypedEntry, summary: dict[str, Any], entry: Entry, value: str) -> str:
        if step := summary["steps"].get(entry.name):
            accepted = step["accept"] if entry.cell is None else step["accept"][entry.cell]
            if not isinstance(accepted[0], str):
                return self._damage.undone(typed, value, step["unit"], accepted)
        return value

    def _keep(self, typed: TypedEntry, key: Key, value: str) -> None:
        if not value:
            self.values.setdefault(key, "")
            return
        first = self._first.setdefault(key, typed)
        if (earlier := self.values.get(key) or value) != value:
            other = first.table.line(first.row) if first.table is typed.table else first.where
            raise InputError(
                f"the {key.field} for {key.label or key.question or 'the absence'} of {key.paper} is "
                f"'{value:.40}' here, but '{earlier:.40}' at {other}. Remove one of them."
            )
        self.values[key] = value

    def _paper(self, typed_code: str) -> _Known:
        if not typed_code:
            raise InputError("the paper's code is missing. Give it on every row.")
        if typed_code not in self._papers:
            try:
                saved = self._build.entries[self._build.find(typed_code)]
                paper = outline(self._build.exam, saved)
                self._papers[typed_code] = _Known(paper, places(paper), pen_places(paper), saved.questions)
            except InputError as error:
                self._papers[typed_code] = str(error)
        found = self._papers[typed_code]
        if isinstance(found, str):
            raise InputError(found)
        return found

    def _label(self, typed: TypedEntry, known: _Known, question: str) -> str | None:
        """A step's label before a part's or the question's. None for a step of a part that the exam leaves out."""
        steps = known.steps[question]
        label = "".join(typed.step.split())
        if label in steps or label in known.pens[question]:
            return label
        if not label:
            if typed.values.get("answer", "").casefold() not in ("", ABSENT):
                raise InputError(
                    "the step's name is missing. Only a comment or a pen mark can do without it."
                )
            has_marks = typed.values.get("override") or typed.values.get("answer")
            return pen_label(known.paper, question, "") if has_marks else WHOLE_QUESTION
        plan, name = known.paper.by_question[question][0].plan, label.partition("[")[0]
        own = [other for other, entry in steps.items() if entry.name == name]
        if name in plan.marked and not own:
            if typed.text:
                self.unasked.add(f"{name} of {question}")
            return None
        # Case tells some names apart, such as s and S, so it is ignored only where no name fits as typed.
        alike = [other for other in steps if other.casefold() == label.casefold()]
        if name not in plan.quantities:
            if len(alike) == 1:
                return alike[0]
            if pen := pen_label(known.paper, question, label):
                return pen
        mend = (
            f"Write {own[0]} to {own[-1]}, one on each row." if len(own) > 1 else nearest(label, own or steps)
        )
        raise InputError(f"{question} has no step '{typed.step:.40}'. {mend}")


def _absence(typed: TypedEntry, paper: Paper) -> str | None:
    """What a row that is about no question says of the student's absence. None for any other row."""
    if typed.question in paper.by_question:
        return None
    place = (typed.question + typed.step).casefold()
    answer = typed.values.get("answer") or typed.values.get("override", "")
    if place == ABSENT:
        return answer or ABSENT
    return answer if not place and not typed.values.get("comment") else None


def _question(typed: str, paper: Paper) -> str:
    if typed in paper.by_question:
        return typed
    alike = [id for id in paper.by_question if fold(id) == fold(typed)]
    if len(alike) == 1:
        return alike[0]
    if typed in paper.exam.questions:
        raise InputError(f"paper {paper.code} does not have {typed}. It has {', '.join(paper.by_question)}.")
    raise InputError(f"there is no question '{typed:.40}'. {nearest(typed, paper.by_question)}")
