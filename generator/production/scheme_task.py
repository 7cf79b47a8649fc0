"""Chooses what the marking scheme is made from. The record has it all, so nothing is solved again."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from generator.document.scheme import scheme
from generator.document.tree import Document
from generator.exam.definition import Exam
from generator.expression.formula import frozen
from generator.record.format import SavedPaper
from generator.record.outline import every_placed

# Of a larger class, a paper is looked at only if it has a word that none of these has.
_PAPERS_COMPARED = 40


def sample_of(entries: Iterable[SavedPaper]) -> Iterator[SavedPaper]:
    """Enough papers to show every version of each question's wording."""
    counts: Counter[str] = Counter()
    seen: set[tuple[str, str, str]] = set()
    for entry in entries:
        questions = entry.questions
        counts.update(questions.keys())
        values = ((id, *pair) for id, saved in questions.items() for pair in _values(saved).items())
        words = {found for found in values if isinstance(found[2], str)}
        if any(counts[id] <= _PAPERS_COMPARED for id in questions) or not words <= seen:
            seen |= words
            yield entry


def scheme_of(exam: Exam, entries: Iterable[SavedPaper]) -> Document:
    papers: dict[str, list[dict[str, Any]]] = {}
    regimes: dict[str, str] = {}
    for entry in entries:
        for id, saved in entry.questions.items():
            regimes[id] = saved["regime"] or ""
            papers.setdefault(id, []).append(_values(saved))
    return scheme(exam, every_placed(exam, regimes), papers)


def _values(saved: dict[str, Any]) -> dict[str, Any]:
    return {name: frozen(found["value"]) for name, found in (saved["given"] | saved["steps"]).items()}
