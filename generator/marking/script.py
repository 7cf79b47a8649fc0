"""A whole paper, marked from what was entered for it.

The result is plain data, so that worker processes can send it back.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

from generator.errors import InputError, nearest
from generator.exam.paper import Paper, Placed
from generator.marking.answers import Unreadable, is_blank
from generator.marking.keys import FIELDS, WHOLE_QUESTION, Key
from generator.marking.marker import LEFT_OUT, entries, mark_question, read_marks
from generator.marking.verdicts import Entry, Mark
from generator.model.plan import Part
from generator.roster.reading import Student

Status = Literal["unmarked", "incomplete", "marked"]


class MarkedEntry(NamedTuple):
    """One place where marks are given, with what was entered there.

    `number` is its question's, such as 2.1, and `part` is such as 2.1(a). A rubric or a derivation is
    `by_hand`: its answer is its marks.
    """

    question: str
    number: str
    part: str
    bonus: bool
    by_hand: bool
    is_final: bool
    mark: Mark
    answer: str
    override: str
    comment: str

    @property
    def label(self) -> str:
        return self.mark.entry.label

    @property
    def awaited(self) -> bool:
        """Whether a person has yet to give these marks. A bonus rubric left empty was not attempted."""
        unentered = self.by_hand and not (self.answer or self.override or self.bonus)
        return (unentered and self.mark.entry.out_of > 0) or self.mark.verdict == "unreadable"


def earned(lines: Iterable[MarkedEntry]) -> float:
    """The sum of the marks, without the error of adding thirds."""
    return round(sum(line.mark.marks for line in lines), 9)


def available(lines: Iterable[MarkedEntry]) -> float:
    return round(sum(line.mark.entry.out_of for line in lines), 6)


@dataclass(frozen=True)
class Script:
    """`lines` are in the paper's order. `comments` are those on whole questions, by the question's id.
    `notes` are sentences for the marker."""

    code: str
    student: Student | None
    lines: tuple[MarkedEntry, ...]
    comments: Mapping[str, str]
    notes: tuple[str, ...]

    @property
    def who(self) -> str:
        return f"{self.code} {self.student}" if self.student else self.code

    @cached_property
    def is_started(self) -> bool:
        return any(line.answer or line.override for line in self.lines)

    @cached_property
    def awaited(self) -> list[MarkedEntry]:
        return [line for line in self.lines if line.awaited] if self.is_started else []

    @property
    def status(self) -> Status:
        return "incomplete" if self.awaited else "marked" if self.is_started else "unmarked"

    @cached_property
    def total(self) -> float | None:
        """Without the bonus. None for a script that is not marked."""
        return earned(line for line in self.lines if not line.bonus) if self.is_started else None

    @property
    def bonus(self) -> float | None:
        return earned(line for line in self.lines if line.bonus) if self.is_started else None

    @property
    def with_bonus(self) -> float | None:
        return earned(self.lines) if self.is_started else None

    @property
    def out_of(self) -> float:
        return available(line for line in self.lines if not line.bonus)

    def lines_of(self, placed: Placed, part: Part | None = None) -> list[MarkedEntry]:
        if part is None:
            return [line for line in self.lines if line.number == placed.number]
        place = placed.number + placed.label(part)
        return [line for line in self.lines if line.part == place]


def places(paper: Paper) -> dict[str, dict[str, Entry]]:
    """Where marks are given, by question and label."""
    return {
        id: {entry.label: entry for entry in entries(first.plan, first.variant, paper.marks_of(id))}
        for id, (first, *_) in paper.by_question.items()
    }


def check_value(paper: Paper, key: Key, value: str) -> None:
    """Call before saving. Refuses an unknown place, and marks that are not between 0 and the maximum."""
    known = places(paper)
    if key.question not in known:
        raise InputError(
            f"Paper {paper.code} has no question '{key.question}'. {nearest(key.question, known)}"
        )
    if key.field == "comment" and key.label == WHOLE_QUESTION:
        return
    if key.label not in known[key.question]:
        raise InputError(
            f"{key.question} has no step '{key.label}'. {nearest(key.label, known[key.question])}"
        )
    if fault := fault_in_marks(paper, key, known[key.question][key.label], value):
        raise InputError(fault.reason)


def fault_in_marks(paper: Paper, key: Key, entry: Entry, value: str) -> Unreadable | None:
    """What is wrong with a value, if it stands where marks are typed: for a rubric, or as an override."""
    by_hand = entry.name not in paper.by_question[key.question][0].plan.steps
    is_marks = key.field == "override" or (
        key.field == "answer" and by_hand and value.strip().lower() != LEFT_OUT
    )
    if is_marks and not is_blank(value):
        try:
            read_marks(entry, value)
        except Unreadable as unreadable:
            return unreadable
    return None


def mark_script(paper: Paper, entered: Mapping[Key, str]) -> Script:
    """`entered` is `Store.entered(paper.code)`."""
    known = places(paper)
    values, notes = {}, []
    for key, value in entered.items():
        if key.question in known and key.label in (WHOLE_QUESTION, *known[key.question]):
            values[key[1:]] = value
        else:
            place = f"{key.label or 'a comment'} of {key.question}"
            notes.append(f"'{value:.40}' was entered for {place}, which the paper no longer has.")
    marks: dict[tuple[str, str], list[Mark]] = {}
    for id, (first, *_) in paper.by_question.items():
        answers = {label: text for label in known[id] if (text := values.get((id, label, "answer")))}
        for mark in mark_question(first.plan, first.variant, paper.marks_of(id), answers):
            marks.setdefault((id, mark.entry.name), []).append(mark)

    def lines(placed: Placed, part: Part) -> Iterator[MarkedEntry]:
        id = placed.question.id
        place = id, placed.number, placed.number + placed.label(part), placed.is_bonus(part)
        for item in part.marked:
            kind = item.name not in placed.plan.steps, any(item is step for step in part.finals)
            for mark in marks[id, item.name]:
                answer, override, comment = (values.get((id, mark.entry.label, f), "") for f in FIELDS)
                override = "" if is_blank(override) else override
                yield MarkedEntry(*place, *kind, _overridden(mark, override), answer, override, comment)

    every = (line for placed in paper.items for part in placed.parts for line in lines(placed, part))
    comments = {id: text for (id, label, _), text in values.items() if label == WHOLE_QUESTION}
    return Script(paper.code, paper.student, tuple(every), comments, tuple(notes))


def _overridden(mark: Mark, override: str) -> Mark:
    if not override:
        return mark
    try:
        return Mark(mark.entry, read_marks(mark.entry, override), "manual", "Set by the marker.")
    except Unreadable as unreadable:
        # A corrected question may have a lower maximum than when this was entered.
        return replace(mark, marks=0, verdict="unreadable", reason=unreadable.reason, mistake=None)
