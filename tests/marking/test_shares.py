"""Every mark in a key is an amount that a person can give. The expected shares are worked by hand."""

from dataclasses import replace

import pytest
from support.questions import write_question

from generator.document.pages import Pages
from generator.document.solution import sharing
from generator.exam.definition import Exam, Section, Slot
from generator.exam.loading import bundled_exams, find_exam
from generator.exam.paper import Sitting, original_paper
from generator.exam.scaling import cell_marks, point_marks
from generator.marking.declared_mistakes import marks_after
from generator.marking.marker import mark_question
from generator.variant.bank import load

TABLE = """
    a = q.given("a", "m", [1, 2, 3, 4, 5, 6, 7])
    with q.part("Triple them.", id="triple"):
        b = q.step("b", 3 * a, "m", marks=2, say="Thrice")
        b.mistake("double", 2 * a, credit=1, say="Doubled.")
    with q.part("Add them.", id="add"):
        c = q.step("c", total(b), "m", marks=3, say="Sum")
        c.mistake("mean", mean(b), credit=1, say="The mean.")
        q.rubric("why", (1, "One."), (1, "Two."), (1, "Three."))
"""
RIGHT = {f"b[{n}]": str(3 * n) for n in range(1, 8)}


def placed_with(tmp_path, marks=None, **settings):
    slot = Slot((load(write_question(tmp_path, TABLE)),), marks=marks)
    paper = original_paper(replace(Exam("trial", "Trial", (Section((slot,)),)), **settings))
    return paper, paper.items[0]


def earned(placed, answers, name):
    marks = mark_question(placed.plan, placed.variant, placed.marks, answers)
    return [mark.marks for mark in marks if mark.entry.name == name]


@pytest.mark.parametrize(
    ("marks", "shares", "sentence"),
    [
        (3, [1, 1, 1], "Each of the 3 values earns 1."),
        (2, [0.75, 0.75, 0.5], "The first 2 values each earn 0.75, and the last 0.5."),
        (1.5, [0.5, 0.25, 0.25, 0.25, 0.25], "The first value earns 0.5, and each of the others 0.25."),
        (0.5, [0.2, 0.1, 0.1, 0.1], "The first value earns 0.2, and each of the others 0.1."),
    ],
)
def test_a_column_is_shared_in_quarters_where_they_go_round(marks, shares, sentence):
    assert cell_marks(marks, len(shares), equal=False) == shares
    assert sharing(marks, len(shares), equal=False) == sentence


def test_a_wrong_cell_costs_its_own_share(tmp_path):
    _, placed = placed_with(tmp_path)
    assert earned(placed, RIGHT | {"b[7]": "25"}, "b") == [0.5, 0.25, 0.25, 0.25, 0.25, 0.25, 0]


def test_a_mistake_in_a_column_earns_its_credit_as_a_whole_and_never_all(tmp_path):
    _, placed = placed_with(tmp_path)
    doubled = earned(placed, {f"b[{n}]": str(2 * n) for n in range(1, 8)}, "b")
    assert sum(doubled) == 1 and set(doubled) == {0, 0.25}
    assert sum(earned(placed, RIGHT | {"b[7]": "14"}, "b")) == 1.75


def test_rescaled_credit_and_rubric_points_are_in_quarters(tmp_path):
    paper, placed = placed_with(tmp_path, marks=5.5)  # 1.5 and 4 for the parts; 2 each for c and the rubric.
    assert earned(placed, {"c": "12"}, "c") == [0.75]
    view = Pages(paper).views[0].parts[1]
    assert [share for share, _ in view.solution.points(placed.plan.marked["why"], 2)] == [0.75, 0.75, 0.5]
    assert point_marks([1, 1, 1, 1], 3, 2, best=True) == [0.75, 0.75, 0.75, 0.75]


def test_an_older_build_keeps_its_equal_shares(tmp_path):
    _, placed = placed_with(tmp_path, equal_shares=True)
    assert earned(placed, RIGHT, "b") == [2 / 7] * 7


@pytest.mark.parametrize("exam", bundled_exams())
def test_every_mistake_in_a_bundled_exam_leaves_quarters_or_tenths(exam):
    totals = [
        round(100 * sum(marks_after(placed.plan, placed.variant, placed.marks, part, path).values()), 6)
        for placed in Sitting(find_exam(exam), 1).paper("variant:1").items
        for part in placed.parts
        for path in placed.variant.wrong
        if part.steps
    ]
    assert totals and [total for total in totals if total % 25 and total % 10] == []
