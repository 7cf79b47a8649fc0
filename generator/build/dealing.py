"""Deals out papers so that no two have the same code or the same data."""

from __future__ import annotations

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import count, islice
from typing import Any

from generator.build.names import pdf_paths
from generator.errors import InputError
from generator.exam.codes import code_for
from generator.exam.definition import Exam
from generator.exam.paper import Paper, Sitting, original_paper
from generator.exam.record_format import Entry, packed
from generator.exam.roster import Student

_MOST_DRAWS = 1000


class Dealer:
    """`earlier` papers stand as they are. Without a seed, there is only the original paper."""

    def __init__(self, exam: Exam, seed: int | None, earlier: Iterable[Entry]) -> None:
        self._exam, self._seed, self._sitting = exam, seed, Sitting(exam, seed)
        self._codes: set[str] = set()
        self._papers: set[frozenset[tuple[str, bytes]]] = set()
        self._uses: dict[str, Counter[bytes]] = {id: Counter() for id in exam.questions}
        for entry in earlier:
            self._take(entry.code, self._data(entry.places, entry.questions.values()))

    def deal(self, who: str, student: Student | None) -> Entry:
        for draw in islice(_tries(who), _MOST_DRAWS):
            paper = original_paper(self._exam) if self._seed is None else self._sitting.paper(draw)
            places, summaries = _places(paper), paper.summaries()
            data = self._data(places, summaries)
            if data not in self._papers:
                break
        else:
            raise InputError(
                f"{self._exam.path or self._exam.id} has too few variants: after {len(self._papers):,} different "
                f"paper{'s' * (len(self._papers) != 1)}, {_MOST_DRAWS:,} more draws gave no new one. "
                "Widen the ranges of its givens, add a question or ask for fewer papers."
            )
        codes = (paper.code if self._seed is None else code_for(self._seed, name) for name in _tries(who))
        code = next(code for code in codes if code not in self._codes)
        self._take(code, data)
        return Entry(
            code=code, who=who, draw=draw, student=student, listed=True, places=places,
            packed=packed(summaries), **pdf_paths(who, student, code),
        )  # fmt: skip

    def sharing(self) -> Iterator[str]:
        """A sentence on each question whose data are on more than one paper."""
        for id, uses in self._uses.items():
            shared = [times for times in uses.values() if times > 1]
            if shared and len(uses) == 1:
                yield f"{id} is the same on all {uses.total():,} papers that have it."
            elif shared:
                yield (
                    f"{id} has {len(uses):,} sets of data for {uses.total():,} papers: "
                    f"{sum(shared):,} papers share theirs, at most {max(shared):,} to a set."
                )

    def _take(self, code: str, data: frozenset[tuple[str, bytes]]) -> None:
        self._codes.add(code)
        self._papers.add(data)
        for id, digest in data:
            self._uses[id][digest] += 1

    def _data(
        self, places: tuple[str, ...], summaries: Iterable[dict[str, Any]]
    ) -> frozenset[tuple[str, bytes]]:
        """A digest of each question's givens. Those that only its unused parts need tell no papers apart."""
        slots = [slot for section in self._exam.sections for slot in section.slots]
        questions, data = self._exam.questions, set()
        for summary in summaries:
            id = summary["question"]
            plan = questions[id].plan(summary["regime"] or "")
            used = {
                p
                for slot, at in zip(slots, places, strict=True)
                if at == id
                for p in slot.parts or plan.parts
            }
            names = set(plan.givens)
            if used != set(plan.parts):
                names &= {
                    name for p in used for step in plan.parts[p].steps for name in plan.needs[step.name]
                }
            values = [summary["given"][name]["value"] for name in sorted(names)]
            data.add((id, hashlib.sha256(packed(values).encode()).digest()))
        return frozenset(data)


def _places(paper: Paper) -> tuple[str, ...]:
    return tuple(item.question.id for item in paper.items)


def _tries(who: str) -> Iterator[str]:
    yield who
    yield from (f"again:{number}:{who}" for number in count(1))
