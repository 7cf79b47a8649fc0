"""`solve --known` on the problems in problems/. Those with a source are from textbooks and exams."""

import json
from pathlib import Path

import pytest

from generator.expression.numbers import cells
from generator.expression.units import factor
from generator.variant.bank import Bank
from generator.variant.own_numbers import solve_known

PROBLEMS = [
    pytest.param(problem, id=f"{problem['question']}-{file.stem}-{number}")
    for file in sorted((Path(__file__).parent / "problems").glob("*.json"))
    for number, problem in enumerate(json.loads(file.read_text(encoding="utf-8")), start=1)
]


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_answer_is_within_two_per_cent(problem):
    solved = solve_known(Bank().find(problem["question"]), problem["known"], list(problem["find"]))
    for name, answer in problem["find"].items():
        step, found = solved.question.plan().steps[name], solved.variant.values[name]
        if step.is_word:
            assert found == answer
            continue
        numbers, _, unit = answer.partition(" ")
        expected = json.loads(numbers) if numbers.startswith("[") else [float(numbers)]
        scale = factor(step.unit, unit)
        assert [cell * scale for cell in cells(found)] == pytest.approx(expected, rel=0.02), name
