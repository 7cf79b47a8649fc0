"""The marker's verdicts, worded for a page."""

from collections.abc import Callable, Iterable, Iterator

from flask import get_template_attribute

from generator.document.tree import Inlines
from generator.marking.verdicts import Mark

_WORDS = {
    "correct": "Right",
    "follow-through": "Follows through",
    "known-mistake": "A common mistake",
    "wrong": "Not right",
    "blank": "Blank",
    "unreadable": "Not understood",
    "manual": "Marked by hand",
}


def notes(marks: Iterable[Mark], explain: Callable[[Mark], Inlines]) -> dict[str, str]:
    """HTML for each step. A column's cells with the same outcome share a line."""
    by_step: dict[str, list[Mark]] = {}
    for mark in marks:
        by_step.setdefault(mark.entry.name, []).append(mark)
    write = get_template_attribute("fields.html", "verdicts")
    return {name: str(write(list(_lines(column, explain)))) for name, column in by_step.items()}


def _word(mark: Mark) -> str:
    # Such a step keeps its marks, which would be puzzling beside "A common mistake".
    made_earlier = mark.mistake and mark.mistake[1] != mark.entry.name
    return "Follows from a mistake in an earlier step" if made_earlier else _WORDS[mark.verdict]


def _lines(column: list[Mark], explain: Callable[[Mark], Inlines]) -> Iterator[dict[str, object]]:
    alike: dict[tuple[str, Inlines], list[Mark]] = {}
    for mark in column:
        alike.setdefault((mark.verdict, explain(mark)), []).append(mark)
    for (verdict, reason), marks in alike.items():
        if verdict != "blank":
            yield {
                "verdict": verdict,
                "word": _word(marks[0]),
                "reason": reason,
                "cells": [(mark.entry.cell or 0) + 1 for mark in marks if len(alike) > 1],
                "marks": sum(mark.marks for mark in marks),
                "out_of": sum(mark.entry.out_of for mark in marks),
            }
