"""What there is to practise, and the variant behind each address."""

import re
import secrets
from collections.abc import Iterable, Sequence
from functools import lru_cache
from pathlib import Path

from werkzeug.exceptions import NotFound

from generator.errors import InputError, nearest
from generator.exam.definition import Exam, exam_of
from generator.exam.loading import bundled_exams, load_exam
from generator.model.question import Question
from generator.model.unit_systems import Units
from generator.practice.exercise import Exercise
from generator.variant.bank import Bank
from generator.variant.us_units import in_units
from generator.web.offer import offered

_SEED = re.compile(r"[a-z0-9]{1,20}")
_SEED_CHARACTERS = "23456789bcdfghjkmnpqrstvwxz"
_VARIANTS_KEPT = 200


def fresh_seed() -> str:
    return "".join(secrets.choice(_SEED_CHARACTERS) for _ in range(6))


class Catalogue:
    def __init__(
        self,
        banks: Iterable[Path] = (),
        units: Units = "si",
        *,
        only: Sequence[str] = (),
        hide: Sequence[str] = (),
    ) -> None:
        """`left_out` says why each question that cannot be set in these units is not offered."""
        self.questions: dict[str, Question] = {}
        self.left_out: list[str] = []
        every = {question.id: question for question in Bank(banks).questions()}
        chosen = offered(every, only, hide)
        for question in chosen.values():
            try:
                self.questions[question.id] = in_units(question, units)
            except InputError as error:
                self.left_out.append(str(error))
        self.topics: dict[str, list[Question]] = {}
        for question in sorted(self.questions.values(), key=lambda q: (q.topic, q.plan().marks, q.title)):
            self.topics.setdefault(question.topic, []).append(question)
        exams = {id: load_exam(path, units) for id, path in bundled_exams().items()}
        # A mock exam would show a hidden question too.
        hidden = every.keys() - chosen.keys()
        self.exams = {id: exam for id, exam in exams.items() if hidden.isdisjoint(exam.questions)}
        self._by_kind = {
            "exam": self.exams,
            "question": {id: exam_of(question) for id, question in self.questions.items()},
        }
        self.exercise = lru_cache(_VARIANTS_KEPT)(self._exercise)

    def find(self, kind: str, id: str) -> Exam:
        known = self._by_kind[kind]
        if id not in known:
            raise NotFound(f"There is no {kind} '{id[:60]}'. {nearest(id[:60], known)}")
        return known[id]

    def _exercise(self, kind: str, id: str, seed: str) -> Exercise:
        exam = self.find(kind, id)
        if not _SEED.fullmatch(seed):
            raise NotFound("A variant's address ends in 1 to 20 small letters or digits.")
        return Exercise(exam, seed)
