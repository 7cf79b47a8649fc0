"""The marker's verdicts, worded for a page."""

from collections.abc import Callable, Iterable, Iterator

from generator.document.tree import Inlines, plain
from generator.expression.algebra_printing import tex_of
from generator.marking.verdicts import Mark
from generator.practice.templating import macro

WORDS = {
    "correct": "Right",
    "follow-through": "Follows through",
    "known-mistake": "A common mistake",
    "wrong": "Not right",
    "blank": "Blank",
    "unreadable": "Not understood",
    "manual": "Marked by hand",
}


def notes(
    marks: Iterable[Mark], explain: Callable[[Mark], Inlines], *, with_doubts: bool = False
) -> dict[str, str]:
    """HTML for each step. A column's cells with the same outcome share a line.

    Blank cells get none, unless `with_doubts` and the marker is asked about them.
    """
    by_step: dict[str, list[Mark]] = {}
    for mark in marks:
        by_step.setdefault(mark.entry.name, []).append(mark)
    write = macro("fields.html", "verdicts")
    return {name: str(write(list(_lines(column, explain, with_doubts)))) for name, column in by_step.items()}


def _word(mark: Mark) -> str:
    if mark.doubt and (mark.verdict == "blank" or mark.doubt != mark.reason):
        return "Not marked yet"
    if mark.mistake and not mark.is_where_made:
        # Such a step may keep its marks, which would be puzzling beside "A common mistake".
        return f"{'Comes' if mark.is_void else 'Follows'} from a mistake in an earlier step"
    return WORDS[mark.verdict]


def _lines(
    column: list[Mark], explain: Callable[[Mark], Inlines], with_doubts: bool
) -> Iterator[dict[str, object]]:
    alike: dict[tuple[str, Inlines], list[Mark]] = {}
    for mark in column:
        alike.setdefault((mark.verdict, explain(mark)), []).append(mark)
    for (verdict, reason), marks in alike.items():
        if verdict != "blank" or (with_doubts and marks[0].doubt):
            yield {
                "verdict": "unreadable" if marks[0].doubt else verdict,
                "word": _word(marks[0]),
                "reason": () if reason == plain(f"{WORDS[verdict]}.") else reason,
                "cells": [(mark.entry.cell or 0) + 1 for mark in marks if len(alike) > 1],
                "read_as": tex_of(marks[0].formula.tree) if marks[0].formula else "",
                "marks": sum(mark.marks for mark in marks),
                "out_of": sum(mark.entry.out_of for mark in marks),
            }
