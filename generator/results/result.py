"""A marked script as plain data, which is cheap to pass between processes."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from generator.marking.script import MarkedEntry, Script, Status
from generator.marking.verdicts import Verdict
from generator.roster.reading import Student


class Scored(NamedTuple):
    """One line of a script. `number` is its question's, such as 2.1, and `part` is such as 2.1(a)."""

    question: str
    name: str
    label: str
    number: str
    part: str
    bonus: bool
    marks: float
    out_of: float
    verdict: Verdict
    reason: str
    mistake: tuple[str, str] | None
    answer: str
    override: str
    comment: str
    awaited: bool


@dataclass(frozen=True)
class Result:
    """`untraced` has the parts with a wrong final answer and none of their working entered."""

    code: str
    student: Student | None
    status: Status
    total: float | None
    bonus: float | None
    lines: tuple[Scored, ...]
    untraced: tuple[str, ...]
    notes: tuple[str, ...]

    @property
    def who(self) -> str:
        return f"{self.code} {self.student}" if self.student else self.code

    @property
    def out_of(self) -> float:
        return round(sum(line.out_of for line in self.lines if not line.bonus), 6)

    @property
    def with_bonus(self) -> float | None:
        return None if self.total is None else self.total + (self.bonus or 0)


def _part(line: MarkedEntry) -> str:
    return line.placed.number + line.placed.label(line.part)


def _is_untraced(lines: list[MarkedEntry]) -> bool:
    working = [line for line in lines if not line.by_hand and not line.is_final]
    wrong = any(line.is_final and line.mark.verdict == "wrong" for line in lines)
    return (
        wrong
        and any(line.mark.verdict == "blank" for line in working)
        and not any(line.answer or line.override for line in working)
    )


def result_of(script: Script, notes: Iterable[str] = ()) -> Result:
    awaited = {id(line) for line in script.awaited} if script.status != "unmarked" else set()
    lines = tuple(
        Scored(
            line.question,
            line.mark.entry.name,
            line.label,
            line.placed.number,
            _part(line),
            line.bonus,
            line.mark.marks,
            line.mark.entry.out_of,
            line.mark.verdict,
            line.mark.reason,
            line.mark.mistake,
            line.answer,
            line.override,
            line.comment,
            id(line) in awaited,
        )
        for line in script.lines
    )
    parts: dict[str, list[MarkedEntry]] = {}
    for line in script.lines:
        parts.setdefault(_part(line), []).append(line)
    strays = (
        f"'{value:.40}' was entered for {key.label or 'a comment'} of {key.question}, which the paper no longer has."
        for key, value in script.strays.items()
    )
    untraced = tuple(part for part, own in parts.items() if _is_untraced(own))
    paper = script.paper
    return Result(
        paper.code,
        paper.student,
        script.status,
        script.total,
        script.bonus,
        lines,
        untraced,
        (*strays, *notes),
    )
