"""Prices an exam in its own currency.

A question only knows the unit `currency`. An exam takes its own copy of it, whose units say which currency that
is, so every page, sheet and export prints it without being told.
"""

from copy import deepcopy
from dataclasses import replace
from typing import Any

from generator.exam.definition import Exam, Slot
from generator.expression.terms import Constant, Named
from generator.expression.units import DEFAULT_CURRENCY, in_currency
from generator.model.question import Question


def priced(exam: Exam, currency: str) -> Exam:
    questions = {id: _priced(question, currency) for id, question in exam.questions.items()}

    def slot(old: Slot) -> Slot:
        return replace(old, pool=tuple(questions[question.id] for question in old.pool))

    sections = tuple(replace(section, slots=tuple(map(slot, section.slots))) for section in exam.sections)
    return replace(exam, sections=sections, currency=currency)


def _priced(question: Question, currency: str) -> Question:
    quantities = (q for regime in question.regime_names for q in question.plan(regime).quantities.values())
    if currency == DEFAULT_CURRENCY or all(q.unit == in_currency(q.unit, currency) for q in quantities):
        return question
    copies: dict[int, Any] = {}
    copy = deepcopy(question, copies)
    for value in copies.values():
        if isinstance(value, Named | Constant):
            value.unit = in_currency(value.unit, currency)
    return copy
