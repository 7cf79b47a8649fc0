"""A whole paper, marked from what was entered for it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from generator.errors import InputError, nearest
from generator.exam.paper import Paper, Placed
from generator.marking.answers import Unreadable, is_blank
from generator.marking.keys import WHOLE_QUESTION, Key
from generator.marking.marker import LEFT_OUT, entries, mark_question, read_marks
from generator.marking.verdicts import Entry, Mark
from generator.model.plan import Part

Status = Literal["unmarked", "incomplete", "marked"]


@dataclass(frozen=True)
class MarkedEntry:
    """One place where marks are given, with what was entered there."""

    placed: Placed
    part: Part
    mark: Mark
    answer: str
    override: str
    comment: str

    @property
    def question(self) -> str:
        return self.placed.question.id

    @property
    def label(self) -> str:
        return self.mark.entry.label

    @property
    def bonus(self) -> bool:
        return self.placed.is_bonus(self.part)

    @property
    def by_hand(self) -> bool:
        """A rubric or a derivation, whose answer is its marks."""
        return self.mark.entry.name not in self.placed.plan.steps

    @property
    def is_final(self) -> bool:
        return any(step.name == self.mark.entry.name for step in self.part.finals)

    @property
    def awaited(self) -> bool:
        """Whether a person has yet to give these marks, so that their 0 means nothing."""
        unentered = self.by_hand and not self.answer and not self.override and self.mark.entry.out_of > 0
        return unentered or self.mark.verdict == "unreadable"


def earned(lines: Iterable[MarkedEntry]) -> float:
    """The sum of the marks, without the error of adding thirds."""
    return round(sum(line.mark.marks for line in lines), 9)


@dataclass(frozen=True)
class Script:
    """`lines` are in the paper's order. `comments` are those on whole questions, by the question's id.
    `strays` were entered for steps that the paper no longer has."""

    paper: Paper
    lines: tuple[MarkedEntry, ...]
    comments: Mapping[str, str]
    strays: Mapping[Key, str]

    @cached_property
    def status(self) -> Status:
        """Incomplete while an answer is unreadable, or a rubric that counts has no marks entered."""
        if not any(line.answer or line.override for line in self.lines):
            return "unmarked"
        return "incomplete" if self.awaited else "marked"

    @property
    def awaited(self) -> list[MarkedEntry]:
        """A bonus rubric that is left empty was not attempted."""
        return [
            line for line in self.lines if line.awaited and (line.answer or line.override or not line.bonus)
        ]

    @property
    def total(self) -> float | None:
        """Without the bonus. None for a script that is not marked."""
        return None if self.status == "unmarked" else earned(line for line in self.lines if not line.bonus)

    @property
    def bonus(self) -> float | None:
        return None if self.status == "unmarked" else earned(line for line in self.lines if line.bonus)

    def lines_of(self, placed: Placed, part: Part | None = None) -> list[MarkedEntry]:
        return [line for line in self.lines if line.placed is placed and (part is None or line.part is part)]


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
    strays = {
        key: value
        for key, value in entered.items()
        if key.question not in known or key.label not in (WHOLE_QUESTION, *known[key.question])
    }
    values = {key[1:]: value for key, value in entered.items() if key not in strays}
    marks: dict[tuple[str, str], list[Mark]] = {}
    for id, (first, *_) in paper.by_question.items():
        answers = {
            label: values[id, label, "answer"] for label in known[id] if (id, label, "answer") in values
        }
        for mark in mark_question(first.plan, first.variant, paper.marks_of(id), answers):
            override = values.get((id, mark.entry.label, "override"), "")
            marks.setdefault((id, mark.entry.name), []).append(_overridden(mark, override))
    lines = []
    for placed in paper.items:
        id = placed.question.id
        for part in placed.parts:
            for mark in (mark for item in part.marked for mark in marks[id, item.name]):
                label = mark.entry.label
                answer, override = (
                    values.get((id, label, "answer"), ""),
                    values.get((id, label, "override"), ""),
                )
                comment = values.get((id, label, "comment"), "")
                lines.append(
                    MarkedEntry(placed, part, mark, answer, "" if is_blank(override) else override, comment)
                )
    comments = {id: text for (id, label, _), text in values.items() if label == WHOLE_QUESTION}
    return Script(paper, tuple(lines), comments, strays)


def _overridden(mark: Mark, override: str) -> Mark:
    if is_blank(override):
        return mark
    try:
        return Mark(mark.entry, read_marks(mark.entry, override), "manual", "Set by the marker.")
    except Unreadable as unreadable:
        # A corrected question may have a lower maximum than when this was entered.
        return replace(mark, marks=0, verdict="unreadable", reason=unreadable.reason, mistake=None)
