"""A lecturer's own readings, in place of those that are simulated from a hidden soil."""

import pytest
from support.questions import write_question

from generator.model.sampling import Choice
from generator.variant.bank import load
from generator.variant.solver import NoDraw, draw

LABORATORY = """
    true = q.hidden("true", "", between(10, 20, step=1))
    readings = q.given("readings", "", simulated(lambda v, rng: [v.true - 1, v.true + 1], step=1))
    load = q.given("load", "", between(1, 90, step=1))
    with q.part("Average."):
        middle = q.step("middle", mean(readings), marks=1, say="Mean")
        q.require(abs(middle - true) < 1, "the readings give the soil's own value")
        q.require(middle < 30, "the soil is ordinary")
        q.require(load > middle, "the load matters")
        q.require(load < 80, "the load is moderate")
"""


def test_they_are_not_held_to_the_hidden_soil_and_the_other_conditions_stand(tmp_path):
    question = load(write_question(tmp_path, LABORATORY))
    for seed in range(20):
        values = draw(question, seed, samplers={"readings": Choice(((50, 54),))}).values
        assert values["middle"] == 52 < values["load"] < 80


def test_an_ordinary_given_that_breaks_a_condition_is_still_refused(tmp_path):
    with pytest.raises(NoDraw, match="the load is moderate"):
        draw(load(write_question(tmp_path, LABORATORY)), 1, samplers={"load": Choice((85,))})
