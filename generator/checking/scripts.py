"""Marks the scripts that a question carries, and compares the marks with those that its author states."""

import math
from collections.abc import Iterator

from generator.checking.audit import Fault
from generator.errors import InputError, nearest
from generator.expression.numbers import marks_text
from generator.marking.marker import mark_question
from generator.model.question import Question
from generator.model.scripts import ExampleScript
from generator.variant.solver import changed, original

# Marks are stated to two decimals.
_SLACK = 0.00501


def script_faults(question: Question) -> Iterator[Fault]:
    for script in question.scripts:
        try:
            differences = list(_differences(question, script))
        except InputError as error:
            differences = [str(error)]
        if differences:
            yield Fault(
                "script",
                script.place + script.why,
                f"{script.place}: '{script.why}': {'; '.join(differences)}",
            )


def _differences(question: Question, script: ExampleScript) -> Iterator[str]:
    variant = changed(question, original(question), script.given)
    plan = question.plan(variant.regime)
    marks = mark_question(
        plan, variant, {name: item.marks for name, item in plan.marked.items()}, script.answers
    )
    groups = {
        id: [m for m in marks if any(item.name == m.entry.name for item in p.marked)]
        for id, p in plan.parts.items()
    }
    groups |= {name: [mark for mark in marks if mark.entry.name == name] for name in plan.marked}
    groups |= {mark.entry.label: [mark] for mark in marks}
    for name, stated in script.earns.items():
        if name not in groups:
            raise InputError(f"there is no step or part '{name}'. {nearest(name, groups)}")
        earned, out_of = sum(m.marks for m in groups[name]), sum(m.entry.out_of for m in groups[name])
        expected = out_of if stated == "full" else 0 if stated == "none" else stated
        if not math.isclose(earned, expected, abs_tol=_SLACK):
            verdicts = ", ".join(dict.fromkeys(f"{m.verdict}: {m.reason}".strip(": ") for m in groups[name]))
            yield f"{name} earns {marks_text(earned)}, not {marks_text(expected)} ({verdicts})"
