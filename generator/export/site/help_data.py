"""All that the served site would send when asked for help with one variant, by the path of the request."""

from collections.abc import Iterator
from typing import Any

from generator.document.views import PartView
from generator.practice import markup, replies
from generator.practice.exercise import Exercise
from generator.practice.hints import STAGES, WAITING, Hints, stages


def help_data(exercise: Exercise) -> dict[str, Any]:
    asked = frozenset(step.name for view in exercise.parts.values() for step in view.part.steps)
    return {
        f"{id}/{wanted}": reply
        for (_, id), view in exercise.parts.items()
        for wanted, reply in _replies(exercise, view, asked)
    }


def _replies(
    exercise: Exercise, view: PartView, asked: frozenset[str]
) -> Iterator[tuple[str, dict[str, Any]]]:
    hints = Hints(view, asked, frozenset())
    yield "steps", {"html": replies.step_fields(exercise.sheet, view, hints)}
    yield "points", {"html": replies.model_answer(view)}
    for stage in stages(view.part, view.placed.variant):
        if stage == "substitution":
            lines = list(_substitutions(view, hints, asked))
            yield stage, {"title": STAGES[stage], "lines": lines, "waiting": markup.render((WAITING,))}
        else:
            yield stage, {"title": STAGES[stage], "html": markup.render(hints.blocks(stage))}


def _substitutions(view: PartView, hints: Hints, asked: frozenset[str]) -> Iterator[dict[str, Any]]:
    """Each line before the student has the results that it `needs`, and after."""
    choices = (part.choice for part in view.placed.plan.parts.values() if part.choice)
    letters = {step.name: choice.name for choice in choices for step in choice.working}
    for step, withheld in hints.substituted.items():
        needs = frozenset(letters.get(name, name) for name in withheld)
        yield {
            "needs": sorted(needs),
            "before": markup.render(tuple(hints.substitution(step))) if needs else "",
            "after": markup.render(tuple(Hints(view, asked, needs).substitution(step))),
        }
