"""Faults that a question has whatever its numbers."""

import math
from functools import cache

from generator.errors import InputError
from generator.model.derivation import Derivation
from generator.model.question import Question
from generator.resources import BANK


@cache
def marks_faults(question: Question) -> tuple[str, ...]:
    faults = []
    expected = question.plan().marks if question.stated_marks is None else question.stated_marks
    for regime in question.regime_names:
        plan = question.plan(regime)
        where = f" in the regime '{regime}'" if regime else ""
        for part in plan.parts.values():
            if part.stated_marks is not None and not math.isclose(part.marks, part.stated_marks):
                faults.append(
                    f"{part.place}: the marks of part '{part.id}' add up to {part.marks:g}{where}, "
                    f"not {part.stated_marks:g}."
                )
            elif part.marks <= 0:
                faults.append(
                    f"{part.place}: part '{part.id}' has no marks{where}. "
                    "Give marks= to the steps inside its `with q.part(...):`."
                )
        if not math.isclose(plan.marks, expected):
            faults.append(f"{question.place}: the marks add up to {plan.marks:g}{where}, not {expected:g}.")
    return tuple(faults)


@cache
def derivation_faults(question: Question) -> tuple[str, ...]:
    marked = (item for regime in question.regime_names for item in question.plan(regime).marked.values())
    lines = dict.fromkeys(line for item in marked if isinstance(item, Derivation) for line in item.lines)
    if not lines:
        return ()

    from generator.variant.verification import line_fault

    faults = {line: line_fault(line) for line in lines}
    return tuple(f"{line.place}: this line does not follow: {why}." for line, why in faults.items() if why)


def require_sound(question: Question) -> None:
    """The bundled derivations are verified before each release, so no time is spent on them."""
    unverified = () if question.path.is_relative_to(BANK) else derivation_faults(question)
    if faults := marks_faults(question) + unverified:
        raise InputError("\n".join(faults))
