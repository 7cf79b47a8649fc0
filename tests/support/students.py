"""Simulated students: what they write, and what the marker makes of it."""

from generator.expression.numbers import cells
from generator.marking.marker import mark_question
from generator.variant.carrying import applicable, carried


def worked(plan, variant, **options):
    """Every step worked out from the givens. The options are those of `carried`."""
    return carried({name: variant.values[name] for name in plan.givens}, plan.steps.values(), **options)


def labelled(name, value):
    if not isinstance(value, tuple | list):
        return {name: value}
    return {f"{name}[{number}]": cell for number, cell in enumerate(value, start=1)}


def written(plan, variant, values, steps=None):
    """The values as a key prints them, by label."""
    answers = {}
    for step in plan.steps.values() if steps is None else steps:
        if step.name in values:
            value, count = values[step.name], len(cells(variant.values[step.name]))
            for label, cell in labelled(
                step.name, value[:count] if isinstance(value, tuple) else value
            ).items():
                answers[label] = cell if isinstance(cell, str) else str(step.numeral(cell))
    return answers


def finals(plan):
    return [step for part in plan.parts.values() for step in part.finals]


def marked(plan, variant, answers):
    """The mark of each step's cell, by label."""
    marks = {name: step.marks for name, step in plan.steps.items()}
    return {mark.entry.label: mark for mark in mark_question(plan, variant, marks, answers)}


def lost(marks):
    return {
        label: mark.entry.out_of - mark.marks
        for label, mark in marks.items()
        if mark.marks < mark.entry.out_of
    }


def script_of(paper, rng):
    """Rows of a long table for a student of random ability, who makes declared mistakes and slips."""
    fallibility = rng.uniform(0.02, 0.6)
    for id, (first, *_) in paper.by_question.items():
        plan, variant, marks = first.plan, first.variant, paper.marks_of(id)
        mistakes = {}
        for path in variant.wrong:
            if rng.random() < fallibility / 2:
                mistakes.update(applicable(plan.mistakes[path.mistake], variant.values))

        def slip(_, value):
            return (
                value * rng.uniform(0.6, 1.5)
                if isinstance(value, float) and rng.random() < fallibility / 2
                else value
            )

        values = worked(plan, variant, mistakes=mistakes, adjust=slip)
        answers = written(plan, variant, values, [step for name, step in plan.steps.items() if name in marks])
        for name in (name for name in marks if name not in plan.steps):
            answers[name] = str(round(marks[name] * (1 - rng.uniform(0, fallibility)) // 0.5 / 2, 1))
        yield from ((paper.code, id, label, answer) for label, answer in answers.items())
