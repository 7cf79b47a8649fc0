"""The work of `geoexam adjust`: find the place that a lecturer names, check the change, and store it."""

import math
from collections.abc import Iterator, Sequence

from generator.entries.store import Store
from generator.errors import InputError, nearest
from generator.exam.paper import Placed
from generator.marking.adjustments import (
    WIDENINGS,
    Action,
    Adjustment,
    described,
    is_optional,
    is_pooled,
    weights,
)
from generator.marking.keys import question_label
from generator.marking.pen_marks import spellings
from generator.record.outline import every_placed
from generator.record.saved_build import SavedBuild

_MOST_MARKS, _LONGEST_REASON = 1000, 500


def places_of(build: SavedBuild) -> list[Placed]:
    """Each place of the exam, with each question that some paper has there."""
    regimes: dict[str, str] = {}
    for entry in build.entries.values():
        if not regimes.keys() >= set(entry.places):
            regimes.update({id: summary["regime"] or "" for id, summary in entry.questions.items()})
    return every_placed(build.exam, regimes)


def adjust(build: SavedBuild, action: Action, place: str, amount: float = 0, why: str = "") -> Adjustment:
    """Raises InputError, and stores nothing, if the change cannot be made."""
    store, places = Store(build.folder), places_of(build)
    placed, label = _find(place, places)
    new = Adjustment(action, placed.question.id, label, amount, " ".join(why.split()))
    if len(new.why) > _LONGEST_REASON:
        raise InputError(f"--why has at most {_LONGEST_REASON} characters, as it is printed in all feedback.")
    if action not in ("give", "drop") and not (math.isfinite(amount) and amount > 0):
        raise InputError(f"{amount:g} is not above 0. To make something count for nothing, use drop.")
    if action == "reweight" and amount > _MOST_MARKS:
        raise InputError(f"--marks is {_MOST_MARKS:,} at most.")
    if action in WIDENINGS:
        _require_number(place, placed, label)
    elif not sum(placed.marks[name] for name in new.names_at(placed)):
        raise InputError(f"{place} has no marks, so there is nothing to {action}.")
    is_whole = label == question_label(placed.number) or set(new.names_at(placed)) == set(placed.marks)
    if action == "reweight" and is_whole and is_optional(build.exam, placed):
        raise InputError(
            f"Question {placed.number} is optional, so it must keep the same marks as the others."
        )
    in_force = store.adjustments()
    latest = [one for one in in_force if (one.question, one.label) == (new.question, new.label)][-1:]
    if twin := next((one for one in latest if (one.action, one.amount) == (action, amount)), None):
        raise InputError(f"That is already in force, as adjustment {twin.number}.")
    _require_marks_left(build, places, [*in_force, new])
    return store.add_adjustment(new)


def undo(build: SavedBuild, number: int) -> Adjustment:
    store = Store(build.folder)
    found = next((one for one in store.adjustments(with_undone=True) if one.number == number), None)
    if found is None or found.undone:
        numbers = ", ".join(str(one.number) for one in store.adjustments()) or "none"
        fault = f"Adjustment {number} is undone already" if found else f"There is no adjustment {number}"
        raise InputError(f"{fault}. In force: {numbers}.")
    _require_marks_left(build, places_of(build), [one for one in store.adjustments() if one != found])
    return store.undo_adjustment(found)


def sentences(build: SavedBuild, adjustments: Sequence[Adjustment]) -> list[str]:
    """Each with its number, by which it is undone."""
    places = places_of(build) if adjustments else []
    gone = "{0.action} {0.question}/{0.label}: the exam no longer has this, so it changes nothing."
    return [f"{one.number}. {described(one, build.exam, places) or gone.format(one)}" for one in adjustments]


def _names(placed: Placed) -> Iterator[tuple[str, str]]:
    """Each way to name the question, a part or a step, with its label. A step's name keeps its case."""
    id, wholes = placed.question.id, spellings(placed)
    yield id, question_label(placed.number)
    for name, label in (*((name, name) for name in placed.marks), *wholes.items()):
        yield from ((lead + name, label) for lead in ("", f"{id}/", f"{placed.number}/"))


def _find(typed: str, places: Sequence[Placed]) -> tuple[Placed, str]:
    text = "".join(typed.split())
    names = [(name, placed, label) for placed in places for name, label in _names(placed)]
    fitting = [(placed, label) for name, placed, label in names if name == text] or [
        (placed, label) for name, placed, label in names if name.lower() == text.lower()
    ]
    # A step keeps its name where a part is called the same, since a part has its letter too.
    steps = [(placed, label) for placed, label in fitting if label in placed.marks]
    found = {(placed.number, placed.question.id, label): placed for placed, label in steps or fitting}
    if len(found) == 1:
        (((*_, label), placed),) = found.items()
        return placed, label
    if found:
        offers = " or ".join(
            dict.fromkeys(f"{id}/{label.removeprefix('question:')}" for _, id, label in found)
        )
        raise InputError(f"'{typed:.60}' fits more than one place. Write {offers}.")
    if within := dict.fromkeys(p.number for p in places if p.number.startswith(f"{text}.")):
        raise InputError(f"Question {text} is made of {', '.join(within)}. Adjust each on its own.")
    usual = {p.number + p.label(part).strip("()") for p in places for part in p.parts}
    usual |= {name for placed in places for name in (placed.question.id, *placed.marks)}
    raise InputError(f"The exam has no question, part or step '{typed:.60}'. {nearest(text[:60], usual)}")


def _require_number(typed: str, placed: Placed, label: str) -> None:
    numeric = [name for name, step in placed.plan.steps.items() if name in placed.marks and not step.is_word]
    if label not in numeric:
        offers = f"Those of question {placed.number} are {', '.join(numeric)}." if numeric else "Use give."
        raise InputError(
            f"Only a step with a number for its answer has a range, and {typed} is not one. {offers}"
        )


def _require_marks_left(
    build: SavedBuild, places: Sequence[Placed], adjustments: Sequence[Adjustment]
) -> None:
    def left(placed: Placed) -> float:
        weight = weights(build.exam, placed, adjustments)
        counted = (item.name for part in placed.parts if not placed.is_bonus(part) for item in part.marked)
        return sum(placed.marks[name] * weight[name] for name in counted)

    for placed in places:
        if is_optional(build.exam, placed) and placed.total and not left(placed):
            raise InputError(
                f"Question {placed.number} is optional, so it must keep the same marks as the others. "
                "Use give, so that all who answered it get its marks."
            )
        if is_pooled(build.exam, placed) and placed.total and not left(placed):
            raise InputError(
                f"Only some papers have {placed.question.id}, so without it they would be out of fewer marks than "
                "the others. Use give, so that all who had it get its marks."
            )
    if any(placed.total for placed in places) and not any(map(left, places)):
        raise InputError("That would leave the exam with no marks.")
