"""Chooses what the marking scheme is made from. The record has it all, so nothing is solved again."""

from collections.abc import Iterable
from typing import Any

from generator.document.scheme import scheme
from generator.document.tree import Document
from generator.exam.definition import Exam
from generator.expression.formula import frozen
from generator.record.format import SavedPaper
from generator.record.outline import every_placed

# Of a larger class, a paper is looked at only if it has a word that none of these has.
_PAPERS_COMPARED = 40


def scheme_of(exam: Exam, entries: Iterable[SavedPaper]) -> Document:
    papers: dict[str, list[dict[str, Any]]] = {}
    regimes: dict[str, str] = {}
    seen: set[tuple[str, str, str]] = set()
    for entry in entries:
        for id, saved in entry.questions.items():
            regimes[id] = saved["regime"] or ""
            values = {name: frozen(q["value"]) for name, q in (saved["given"] | saved["steps"]).items()}
            words = {(id, name, value) for name, value in values.items() if isinstance(value, str)}
            if len(papers.setdefault(id, [])) < _PAPERS_COMPARED or not words <= seen:
                papers[id].append(values)
                seen |= words
    return scheme(exam, every_placed(exam, regimes), papers)
