"""Checks a whole file of answers against a build, before any of it is stored."""

from dataclasses import dataclass
from pathlib import Path

from generator.entries.sheets import TypedEntry, typed_entries
from generator.errors import InputError, nearest, some_of
from generator.exam.paper import Paper
from generator.files.headers import fold
from generator.files.tables import read_tables
from generator.marking.answers import is_blank
from generator.marking.keys import WHOLE_QUESTION, Key
from generator.marking.marker import OutOfRange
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
            if not all(map(is_blank, typed.values.values())):
                faults.setdefault(str(error), typed.where)
        if len(faults) == _MOST_FAULTS:
            break
    if faults:
        more = "There may be more. " if len(faults) == _MOST_FAULTS else ""
        lines = (f"{where}: {fault}" for fault, where in faults.items())
        raise InputError("\n".join((*lines, f"{more}Nothing was imported.")))
    notes = [note for table in tables for note in table.notes]
    if unused := [f"'{t.sheet}'" for t in tables if t.sheet not in (*used, "", "Instructions", "Overrides")]:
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


class _Reader:
    """Gathers `values` by key. `unasked` are the steps that were typed but that this exam leaves out."""

    def __init__(self, build: SavedBuild) -> None:
        self._build = build
        self._papers: dict[str, tuple[Paper, dict[str, dict[str, Entry]]] | str] = {}
        self._first: dict[Key, TypedEntry] = {}
        self.values: dict[Key, str] = {}
        self.unasked: set[str] = set()

    def take(self, typed: TypedEntry) -> None:
        paper, known = self._paper(typed.paper)
        question = _question(typed.question, paper)
        label = self._label(typed, paper, question, known[question])
        if label is None:
            return
        for field, value in typed.values.items():
            key = Key(paper.code, question, label, field)
            if not value:
                self.values.setdefault(key, "")
                continue
            if label != WHOLE_QUESTION:
                fault = fault_in_marks(paper, key, known[question][label], value)
                if isinstance(fault, OutOfRange):
                    raise InputError(f"paper {paper.code}: {fault.reason}")
            first = self._first.setdefault(key, typed)
            if first.values[field] != value:
                other = first.table.line(first.row) if first.table is typed.table else first.where
                raise InputError(
                    f"the {field} for {label or question} of {paper.code} is '{value:.40}' here, "
                    f"but '{first.values[field]:.40}' at {other}. Remove one of them."
                )
            self.values[key] = value

    def _paper(self, typed_code: str) -> tuple[Paper, dict[str, dict[str, Entry]]]:
        if not typed_code:
            raise InputError("the paper's code is missing. Give it on every row.")
        if typed_code not in self._papers:
            try:
                paper = outline(self._build.exam, self._build.entries[self._build.find(typed_code)])
                self._papers[typed_code] = paper, places(paper)
            except InputError as error:
                self._papers[typed_code] = str(error)
        found = self._papers[typed_code]
        if isinstance(found, str):
            raise InputError(found)
        return found

    def _label(self, typed: TypedEntry, paper: Paper, question: str, known: dict[str, Entry]) -> str | None:
        """None for a step of a part that the exam leaves out."""
        if typed.step in known:
            return typed.step
        label = "".join(typed.step.split())
        if not label:
            if typed.values.get("answer") or typed.values.get("override"):
                raise InputError("the step's name is missing. Only a comment can do without it.")
            return WHOLE_QUESTION
        plan, name = paper.by_question[question][0].plan, label.partition("[")[0]
        own = [other for other, entry in known.items() if entry.name == name]
        if name in plan.marked and not own:
            if any(typed.values.values()):
                self.unasked.add(f"{name} of {question}")
            return None
        # Case tells some names apart, such as s and S, so it is ignored only where no name fits as typed.
        alike = [other for other in known if other.casefold() == label.casefold()]
        if label in known or (len(alike) == 1 and name not in plan.quantities):
            return label if label in known else alike[0]
        mend = (
            f"Write {own[0]} to {own[-1]}, one on each row." if len(own) > 1 else nearest(label, own or known)
        )
        raise InputError(f"{question} has no step '{typed.step:.40}'. {mend}")


def _question(typed: str, paper: Paper) -> str:
    if typed in paper.by_question:
        return typed
    alike = [id for id in paper.by_question if fold(id) == fold(typed)]
    if len(alike) == 1:
        return alike[0]
    if typed in paper.exam.questions:
        raise InputError(f"paper {paper.code} does not have {typed}. It has {', '.join(paper.by_question)}.")
    raise InputError(f"there is no question '{typed:.40}'. {nearest(typed, paper.by_question)}")
