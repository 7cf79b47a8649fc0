"""The marker's rules, on a question whose numbers are worked out by hand in its file."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.students import marked

from generator.errors import InputError
from generator.variant.bank import load
from generator.variant.solver import original

QUESTION = load(Path(__file__).parents[1] / "data" / "small_bank" / "pad_load.py")
PLAN, VARIANT = QUESTION.plan(), original(QUESTION)


def outcome(answers):
    marks = marked(PLAN, VARIANT, answers)
    return {label: (mark.verdict, mark.marks) for label, mark in marks.items() if mark.verdict != "blank"}


def test_a_right_final_answer_earns_its_own_part_only():
    assert outcome({"net": "0.13 MPa"}) == {"A": ("correct", 1), "p": ("correct", 2), "net": ("correct", 3)}
    assert outcome({"FS": "3,0"}) == {"FS": ("correct", 2)}


def test_a_step_that_the_script_leaves_out_is_not_credited():
    assert outcome({"A": "None", "net": "130"}) == {"p": ("correct", 2), "net": ("correct", 3)}


def test_a_slip_follows_through_a_blank_and_into_later_parts():
    assert outcome({"A": "5", "net": "160", "added[2]": "80", "FS": "2.44"}) == {
        "A": ("wrong", 0),
        "p": ("follow-through", 2),
        "net": ("follow-through", 3),
        "added[2]": ("follow-through", 1),
        "FS": ("follow-through", 2),
    }


def test_two_slips_cost_two_steps():
    assert outcome({"A": "5", "p": "200", "net": "180"}) == {
        "A": ("wrong", 0),
        "p": ("wrong", 0),
        "net": ("follow-through", 3),
    }


def test_working_behind_a_wrong_value_must_be_entered_to_earn_marks():
    assert outcome({"p": "200", "net": "180"}) == {"p": ("wrong", 0), "net": ("follow-through", 3)}


def test_a_right_intermediate_earns_what_it_rests_on():
    assert outcome({"p": "150", "net": "99"}) == {
        "A": ("correct", 1),
        "p": ("correct", 2),
        "net": ("wrong", 0),
    }


def test_a_decision_follows_through():
    assert outcome({"FS": "2", "safe": "No"})["safe"] == ("follow-through", 1)
    assert outcome({"FS": "3", "safe": "no"})["safe"] == ("wrong", 0)


def test_a_wrong_choice_alone_is_no_evidence_of_a_mistake():
    # A square pad would give FS = 390 / 205 = 1.9, and so "no".
    assert outcome({"safe": "no"}) == {"safe": ("wrong", 0)}


@pytest.mark.parametrize(("p", "net"), [("0", "-20"), ("-150", "-170"), ("9e9", "9e9")])
def test_nothing_follows_through_from_an_absurd_value(p, net):
    answers = {"p": p, "net": net, "FS": f"{390 / float(net):.3e}"}
    assert set(outcome(answers).values()) == {("wrong", 0)}


def test_an_absurd_value_does_not_block_a_right_answer():
    assert outcome({"p": "0", "net": "130"})["net"] == ("correct", 3)


def test_a_slip_that_makes_a_step_zero_earns_nothing_there():
    assert set(outcome({"p": "20", "net": "0", "added[1]": "0"}).values()) == {("wrong", 0)}


def test_a_slip_of_units_follows_through():
    assert outcome({"p": "150000", "net": "149980"})["net"] == ("follow-through", 3)


def test_a_value_rounded_to_two_figures_is_taken_for_itself():
    # 0.8 × 205 = 164, and 390 / 160 = 2.4375.
    assert outcome({"net": "205", "added[1]": "160"})["added[1]"] == ("follow-through", 1)
    assert outcome({"net": "160", "FS": "2.4"})["FS"] == ("follow-through", 2)
    assert outcome({"net": "160", "FS": "2.5"})["FS"] == ("wrong", 0)
    # Two figures lose too much of 104.
    assert outcome({"added[1]": "100"}) == {"added[1]": ("wrong", 0)}


def test_a_mistake_is_named_downstream_and_charged_where_it_was_made():
    marks = marked(PLAN, VARIANT, {"net": "205"})
    assert [marks[name].marks for name in ("A", "p", "net")] == [0.5, 2, 3]
    assert marks["net"].mistake == marks["A"].mistake == ("square", "A")


def test_a_mistake_earns_nothing_in_a_part_that_a_right_answer_would_not():
    assert outcome({"FS": "1.90"}) == {"FS": ("known-mistake", 2)}


def test_a_mistake_is_not_supposed_against_a_right_answer():
    assert outcome({"added[1]": "104", "FS": "1.90"})["FS"] == ("wrong", 0)


def test_an_answer_just_outside_the_printed_range_is_wrong():
    _, high = VARIANT.ranges["net"][0]
    assert outcome({"A": "6", "p": "150", "net": f"{high:g}"})["net"] == ("correct", 3)
    assert outcome({"A": "6", "p": "150", "net": f"{high + 0.1:g}"})["net"] == ("wrong", 0)


@pytest.mark.parametrize("text", ["1,300", "130 m", "about a hundred", "__import__('os')", "65*2"])
def test_an_unclear_answer_is_unreadable_and_blocks_nothing(text):
    assert outcome({"net": text, "FS": "3"}) == {"net": ("unreadable", 0), "FS": ("correct", 2)}


def test_an_unknown_step_gets_the_nearest_name():
    with pytest.raises(InputError, match="Did you mean 'net'"):
        outcome({"nett": "130"})


@given(st.dictionaries(st.sampled_from(["A", "p", "net", "added[1]", "FS"]), st.floats().map(repr)))
def test_any_numbers_get_marks_within_the_maximum(answers):
    assert all(0 <= mark.marks <= mark.entry.out_of for mark in marked(PLAN, VARIANT, answers).values())
