"""What holds for every question of the bank."""

import json
from pathlib import Path

import pytest
from support.bank import bundled_forms

from generator.checking.report import check_file
from generator.variant.bank import Bank
from generator.variant.data import summary
from generator.variant.solver import draw, givens_of, original, solve

BANK = Bank()
SOURCE = json.loads((Path(__file__).parents[1] / "data" / "source_answers.json").read_text(encoding="utf-8"))
FEW_GIVENS = ("plate-anchor", "inclined-load-fan")


@pytest.mark.parametrize("id", SOURCE)
def test_the_original_matches_the_source_paper(id):
    question = BANK.find(id)
    variant = original(question)
    solved = summary(question.plan(variant.regime), variant)
    assert {name: solved["given"][name] for name in SOURCE[id]["given"]} == SOURCE[id]["given"]
    for name, expected in SOURCE[id]["steps"].items():
        step = solved["steps"][name]
        assert step["unit"] == expected["unit"], name
        if isinstance(step["value"], str):
            assert step["value"] in expected.get("within", [expected.get("value")]), name
        elif "within" in expected:
            assert expected["within"][0] <= step["value"] <= expected["within"][1], name
        else:
            assert step["value"] == pytest.approx(expected["value"], rel=0.002), name


@pytest.mark.parametrize("form", bundled_forms(), ids=lambda form: form.reference)
def test_check_is_clean(form):
    assert BANK.paths[form.id] == form.path
    # The forms of a question share their figures and relations, so fewer seeds of each cover as much.
    assert check_file(form.path, 8 if form.forms else 25, choice=form.choice).faults == []


@pytest.mark.parametrize(
    "form", [form for form in bundled_forms() if form.forms], ids=lambda form: form.reference
)
def test_a_form_has_whole_marks_two_mistakes_and_variety(form):
    variants = [draw(form, seed) for seed in range(40)]
    assert form.plan().marks in range(3, 23)
    assert len({path.mistake for variant in variants for path in variant.wrong}) >= 2
    # From a pool of 1,000 variants, 40 draws repeat one of them on average; from a pool of 100, seven.
    assert len({tuple(givens_of(form, variant).values()) for variant in variants}) >= 37


@pytest.mark.parametrize("id", SOURCE)
def test_a_draw_is_solved_from_its_printed_givens_alone(id):
    question = BANK.find(id)
    for regime in question.regime_names:
        drawn = draw(question, 3, regime=regime)
        again = solve(question, json.loads(json.dumps(givens_of(question, drawn))), regime=regime)
        assert (again.regime, again.values, again.ranges) == (regime, drawn.values, drawn.ranges)


@pytest.mark.parametrize("id", SOURCE)
def test_a_numeric_question_has_mistakes_and_variety(id):
    question = BANK.find(id)
    assert all(len(question.plan(regime).mistakes) >= 2 for regime in question.regime_names)
    # From a pool of 1,000 variants, 60 draws repeat two of them on average; from a pool of 100, fifteen.
    distinct = {tuple(givens_of(question, draw(question, seed)).values()) for seed in range(60)}
    assert len(distinct) >= (45 if id in FEW_GIVENS else 58)
