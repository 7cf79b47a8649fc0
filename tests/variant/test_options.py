"""Options are possible, well apart and right only once, and a guesser does no better than chance."""

from collections import Counter
from functools import cache
from itertools import combinations

import pytest
from support.bank import bundled_forms
from support.multiple_choice import options, papers, write_exam

from generator.checking.targets import check_all
from generator.errors import InputError
from generator.exam.definition import exam_of
from generator.exam.multiple_choice import as_multiple_choice, can_be_lettered
from generator.exam.paper import assemble
from generator.expression.numbers import cells
from generator.model.kinds import nearest_form
from generator.variant.data import options_of
from generator.variant.options.values import place_of
from generator.variant.solver import draw

NUMERIC = [q for q in bundled_forms() if any(map(can_be_lettered, q.plan().parts.values()))]


@cache
def lettered_parts(question):
    """Each regime, with three shuffles of one draw."""
    found = []
    for regime in question.regime_names:
        variant = draw(question, 11, regime=regime)
        for seed in range(3):
            exam = as_multiple_choice(exam_of(question), 4)
            placed = assemble(exam, "", lambda _: question, lambda _, v=variant: v, seed=[seed]).items[0]
            found += [
                (placed, list(options_of(p.choice, placed.variant).values()))
                for p in placed.parts
                if p.choice
            ]
    return found


def distance(step, one, other):
    return float(one != other) if step.options else abs(nearest_form(step.kind, one, other) - other)


@pytest.mark.parametrize("question", NUMERIC, ids=lambda question: question.reference)
def test_every_honest_result_is_nearest_to_the_right_option(question):
    for placed, found in lettered_parts(question):
        variant, steps = placed.variant, placed.plan.steps
        (right,) = (one for one in found if one.is_right)
        assert len({tuple(one.values.values()) for one in found}) == len(found) > 1
        honest = {}
        for label, value in right.values.items():
            name, cell = place_of(label)
            assert variant.accepts(name, value, cell)
            methods = [cells(m[name])[cell] for m in variant.other_methods.values() if name in m]
            honest[label] = steps[name], [*(variant.words.get(name) or variant.ranges[name][cell]), *methods]
        for wrong in (one for one in found if one is not right):
            assert any(
                wrong.values[label] not in results
                if step.options
                else all(
                    distance(step, right.values[label], x) < distance(step, wrong.values[label], x)
                    for x in results
                )
                for label, (step, results) in honest.items()
            )


def test_across_the_bank_no_way_of_guessing_does_much_better_than_chance():
    hits, count = Counter(), 0
    for found in (found for question in NUMERIC for _, found in lettered_parts(question) if len(found) == 4):
        index = next(n for n, one in enumerate(found) if one.is_right)
        rows = [list(one.values.values()) for one in found]
        count += 1
        hits["letter", index] += 1
        shared = [sum(x == y for other in rows for x, y in zip(row, other, strict=True)) for row in rows]
        hits["most in common"] += (shared[index] == max(shared)) / shared.count(max(shared))
        columns = [column for column in zip(*rows, strict=True) if not isinstance(column[0], str)]
        for column in columns:
            ranks = [rank for rank, x in enumerate(sorted(column)) if x == column[index]]
            hits.update({("rank", rank): 1 / len(ranks) / len(columns) for rank in ranks})
    assert count > 150 and len(hits) == 9
    assert all(0.15 < share / count < 0.35 for share in hits.values()), hits


def test_mistakes_give_the_wrong_options_and_later_parts_follow_from_them(tmp_path):
    ranks, letters = Counter(), Counter()
    for paper in papers(write_exam(tmp_path), 120):
        stresses = {one.values["sigma"]: one for one in options(paper).values()}
        assert len(stresses) == 4 and stresses[87.3].is_right
        explained = {value: one.mistakes for value, one in stresses.items() if one.mistakes}
        assert explained and explained.items() <= {48.5: ("water",), 136: ("both",)}.items()
        assert all(max(pair) > 1.05 * min(pair) for pair in combinations(stresses, 2))
        forces = [one.values["F"] for one in options(paper, 1).values()]
        assert sum(any(abs(F / 2.5 / sigma - 1) < 0.01 for sigma in stresses) for F in forces) >= 2
        ranks[sorted(stresses).index(87.3)] += 1
        letters[paper.items[0].variant.values["stress_option"]] += 1
    assert all(
        15 <= counted[key] <= 45 for counted, keys in ((ranks, range(4)), (letters, "ABCD")) for key in keys
    )


def one_step(tmp_path, step, setting="multiple_choice = true"):
    body = f'x = q.given("x", "", 3)\nwith q.part("Find it."):\n    {step}\n'
    return [
        [one.values["y"] for one in options(paper).values()]
        for paper in papers(write_exam(tmp_path, setting, body), 25)
    ]


@pytest.mark.parametrize(
    ("step", "holds"),
    [
        (
            'q.step("y", x * 0.323, marks=1, say="S", possible=Limits(above=0, at_most=1))',
            lambda y: 0 < y <= 1,
        ),
        ('q.step("y", x * 3, marks=1, say="S", kind="exact")', lambda y: y == int(y)),
        ('q.step("y", x * 50, marks=1, say="S")', lambda y: float(f"{y:.2g}") == y),
        ('q.step("y", x * 0.71, marks=1, say="S", kind="design", round_up=0.25)', lambda y: y % 0.25 == 0),
        ('q.step("y", -x * 1.234, marks=1, say="S", kind="magnitude")', lambda y: y > 0),
        ('q.step("y", x * 10.1, marks=1, say="S", tol=0.2)', lambda y: y == 30.3 or not 18 < y < 42.5),
        (
            'q.step("y", x * 1.23, marks=1, say="S").route("z", x * 1.6, say="R", differs=True)',
            lambda y: not 3.7 < y < 5.9,
        ),
    ],
)
def test_fillers_are_of_the_answers_kind(tmp_path, step, holds):
    assert all(len(values) == 4 and all(map(holds, values)) for values in one_step(tmp_path, step))


def test_digits_that_a_mistake_shares_with_the_right_answer_are_not_the_only_pair(tmp_path):
    step = 'q.step("y", x * 1.23, marks=1, say="S").mistake("unit", x * 1230, say="M")'
    for values in one_step(tmp_path, step):
        assert 3690 in values and list(Counter(f"{y:.2e}"[:4] for y in values).values()) == [2, 2]


def test_a_word_has_no_more_options_than_there_are_words(tmp_path):
    step = 'q.decision("y", cases((x > 1, "stands"), otherwise="slides"), ["stands", "slides"], marks=1, say="S")'
    assert {tuple(words) for words in one_step(tmp_path, step)} == {
        ("stands", "slides"),
        ("slides", "stands"),
    }


def test_an_answer_with_no_possible_wrong_value_is_refused(tmp_path):
    with pytest.raises(InputError, match="no possible wrong answer is well apart from the right one for y"):
        one_step(
            tmp_path, 'q.step("y", x / 3, marks=1, say="S", possible=Limits(at_least=0.99, at_most=1.01))'
        )
    (report,) = check_all([str(tmp_path / "exam.toml")], 2, 1)
    assert [fault.kind for fault in report.faults] == ["options"]
