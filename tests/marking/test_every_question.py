"""What must hold for every question of the bank, in each of its regimes."""

from functools import cache

import pytest
from support.students import finals, labelled, lost, marked, worked, written

from generator.document.wrong_answers import marks_lost
from generator.exam.definition import exam_of
from generator.exam.paper import assemble
from generator.expression.numbers import cells, round_figures
from generator.marking.own_working import is_absurd
from generator.variant.bank import Bank
from generator.variant.carrying import applicable
from generator.variant.solver import draw

SEEDS = range(3)
SLIPS = (1.13, 0.87, 1.31, 0.69, 1.05, 0.95, 1.9, 0.4)

pytestmark = pytest.mark.parametrize("id", sorted(Bank().paths))


@cache
def variants(id):
    question = Bank().find(id)
    return [
        (question.plan(regime), draw(question, seed, regime=regime))
        for regime in question.regime_names
        for seed in SEEDS
    ]


def test_the_printed_answers_earn_full_marks(id):
    for plan, variant in variants(id):
        for steps in (None, finals(plan)):
            marks = marked(plan, variant, written(plan, variant, variant.values, steps))
            assert lost(marks) == {}
            assert {mark.verdict for mark in marks.values()} <= {"correct"}


def to_three_figures(_, value):
    if isinstance(value, tuple):
        return tuple(to_three_figures(_, cell) for cell in value)
    return round_figures(value, 3) if isinstance(value, float | int) else value


def test_rounding_each_step_to_three_figures_earns_full_marks(id):
    for plan, variant in variants(id):
        values = worked(plan, variant, adjust=to_three_figures)
        for steps in (None, finals(plan)):
            assert lost(marked(plan, variant, written(plan, variant, values, steps))) == {}


def clear_slips(variant, step, index):
    """Credible values for a cell that are near neither the answer nor a declared mistake."""
    true = cells(variant.values[step.name])[index]
    taken = [
        true,
        *(
            cell
            for path in variant.wrong
            for cell in cells(path.values.get(step.name, ()))[index : index + 1]
        ),
    ]
    if step.options:
        return [word for word in step.options if word not in (*taken, *variant.words[step.name])]
    low, high = variant.ranges[step.name][index]
    return [
        slip
        for slip in (round_figures((true or high * 20) * factor, 3) for factor in SLIPS)
        if not is_absurd(step, slip, true)
        and all(abs(slip - cell) > 0.02 * abs(cell) + high - low for cell in taken)
    ]


def slipped(plan, variant, step, index, rounds):
    """Working with one wrong cell, from which the rest can be done and is not trivial. None if there is none."""
    for slip in clear_slips(variant, step, index):

        def adjust(current, value, slip=slip):
            if current is not step:
                return to_three_figures(current, value) if rounds else value
            return (*value[:index], slip, *value[index + 1 :]) if isinstance(value, tuple) else slip

        values = worked(plan, variant, adjust=adjust)
        if all(
            name in values
            and len(cells(values[name])) == len(cells(variant.values[name]))
            and all(
                new or not old
                for new, old in zip(cells(values[name]), cells(variant.values[name]), strict=True)
            )
            for name in plan.steps
        ):
            return values
    return None


def test_one_slip_costs_only_its_own_step(id):
    for number, (plan, variant) in enumerate(variants(id)):
        tried = 0
        for step in plan.steps.values():
            labels = list(labelled(step.name, variant.values[step.name]))
            index = (len(labels) // 2 + number) % len(labels)
            if values := slipped(plan, variant, step, index, rounds=number % 2):
                tried += 1
                marks = marked(plan, variant, written(plan, variant, values))
                assert [label for label, mark in marks.items() if mark.verdict == "wrong"] == [labels[index]]
                assert lost(marks).keys() <= {labels[index]}, step.name
                assert marks[labels[index]].marks == 0
        assert tried >= len(plan.steps) / 2


def each_mistake(id):
    """With the marks that it loses in each part, by the key's table of likely wrong answers."""
    question = Bank().find(id)
    for plan, variant in variants(id):
        (placed,) = assemble(exam_of(question), "", lambda _: question, lambda _, same=variant: same).items
        for path in variant.wrong:
            values = worked(plan, variant, mistakes=applicable(plan.mistakes[path.mistake], variant.values))
            yield plan, variant, path, values, {part: marks_lost(placed, part, path) for part in placed.parts}


def assert_named_and_credited(marks, path, table, values):
    assert {mark.mistake[0] for mark in marks.values() if mark.mistake} == {path.mistake}
    for part, expected in table.items():
        names = {step.name for step in part.steps}
        # A mistake can leave a later step with no value, and then there is nothing to enter.
        if names <= values.keys():
            given_up = sum(loss for label, loss in lost(marks).items() if marks[label].entry.name in names)
            assert given_up == pytest.approx(expected), (path.mistake, part.id)


def test_a_declared_mistake_entered_in_full_earns_what_the_key_says(id):
    for plan, variant, path, values, table in each_mistake(id):
        assert_named_and_credited(marked(plan, variant, written(plan, variant, values)), path, table, values)


def test_a_declared_mistake_is_found_from_final_answers_alone(id):
    for plan, variant, path, values, table in each_mistake(id):
        made = plan.mistakes[path.mistake].keys() & path.values.keys()
        telling = [s for s in finals(plan) if s.name in path.values and (s.name in made or not s.options)]
        # A mistake that moves no final number out of its range cannot be seen in them.
        if all(any(name in (step.name, *plan.needs[step.name]) for step in telling) for name in made):
            answers = written(plan, variant, values, finals(plan))
            assert_named_and_credited(marked(plan, variant, answers), path, table, values)
