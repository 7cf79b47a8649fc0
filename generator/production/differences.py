"""What differs between a paper's saved answers and its new ones."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from generator.record.format import SavedPaper
from generator.record.saved_build import same

_OF_A_STEP = {"value": "value", "unit": "unit", "accept": "accepted range", "marks": "marks", "part": "part"}


class Difference(NamedTuple):
    paper: str
    whose: str
    question: str
    step: str
    what: str
    before: str
    after: str


def differences(old: SavedPaper, new: SavedPaper) -> Iterator[Difference]:
    questions = new.questions
    for id, saved in old.questions.items():
        before, after = dict(_facts(saved)), dict(_facts(questions[id]))
        for place in before | after:
            if not same(was := before.get(place), now := after.get(place)):
                # As few figures as show the difference.
                figures = next((n for n in range(4, 12) if _shown(was, n) != _shown(now, n)), 12)
                yield Difference(old.code, old.label, id, *place, _shown(was, figures), _shown(now, figures))


def _facts(question: dict[str, Any]) -> Iterator[tuple[tuple[str, str], Any]]:
    for total in ("regime", "marks", "bonus"):
        yield ("", total), question.get(total)
    for group in ("given", "steps", "manual"):
        for name, fields in question.get(group, {}).items():
            yield from (((name, what), fields[key]) for key, what in _OF_A_STEP.items() if key in fields)
    for mistake, values in question.get("mistakes", {}).items():
        yield from (((name, f"value after the mistake '{mistake}'"), value) for name, value in values.items())


def _shown(value: Any, figures: int) -> str:
    if isinstance(value, list):
        return f"[{', '.join(_shown(cell, figures) for cell in value)}]"
    if isinstance(value, float):
        return f"{float(f'{value:.{figures}g}'):.12g}"
    return "none" if value in (None, "") else str(value)
