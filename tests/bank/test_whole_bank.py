"""What holds for every question of the bank."""

import json
from pathlib import Path

import pytest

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


@pytest.mark.parametrize("id", BANK.paths)
def test_check_is_clean(id):
    assert BANK.find(id).id == id
    assert check_file(BANK.paths[id], 25).faults == []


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
