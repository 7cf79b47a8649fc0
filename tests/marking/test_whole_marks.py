"""Pen marks, absence, doubts and adjustments, on a paper that is marked by hand here.

1(a) is A, p and net, for 1 + 2 + 3 marks. 1(b) has 3 marks. 1(c) is FS, safe and reason, for 2 + 1 + 4. 1(d) is a
bonus of 2. Question 2 is W, for 4.
"""

from dataclasses import replace

import pytest
from support.marked_builds import BANK
from support.questions import write_question

from generator.errors import InputError
from generator.exam.loading import load_exam
from generator.exam.paper import original_paper
from generator.marking.adjustments import Adjustment
from generator.marking.keys import Key, absent_key
from generator.marking.pen_marks import pen_label
from generator.marking.script import check_value, mark_script

PAPER = original_paper(load_exam(BANK / "quiz.toml"))
ABSENT = absent_key(PAPER.code)


def key(label, field="answer"):
    return Key(PAPER.code, "pad-load", label, field)


PART, QUESTION = key("part:pressure", "override"), key("question:1", "override")


def marked(entered=None, *changes, **answers):
    adjustments = [
        Adjustment(action, "pad-load", *rest, number=number)
        for number, (action, *rest) in enumerate(changes, 1)
    ]
    answers = {key(label): text for label, text in {"reason": "0", **answers}.items()}
    return mark_script(PAPER, answers | (entered or {}), adjustments)


def standing(script):
    return script.status, script.total, script.out_of


def paper_of(folder, exam, **bodies):
    for name, body in bodies.items():
        write_question(folder, body, name)
    (folder / "exam.toml").write_text(f'title = "Test"\n{exam}', encoding="utf-8")
    return original_paper(load_exam(folder / "exam.toml"))


def test_a_pen_mark_replaces_the_steps_of_its_part_only():
    assert standing(marked({PART: "4.5"}, net="130", FS="3", safe="yes")) == ("marked", 7.5, 20)


def test_a_questions_pen_mark_needs_no_other_entry_and_leaves_its_bonus_apart():
    script = mark_script(PAPER, {QUESTION: "11/16", key("half"): "450"})
    assert (*standing(script), script.bonus) == ("marked", 11, 20, 2)
    assert standing(mark_script(PAPER, {QUESTION: "0"})) == ("marked", 0, 20)


@pytest.mark.parametrize(
    ("whole", "status"), [("4", "incomplete"), ("5", "marked"), ("15", "marked"), ("16", "incomplete")]
)
def test_a_questions_pen_mark_must_be_possible_beside_its_parts(whole, status):
    assert standing(marked({PART: "5", QUESTION: whole})) == (status, float(whole), 20)


@pytest.mark.parametrize(
    ("place", "text"), [(PART, "6.5"), (PART, "good"), (QUESTION, "17"), (QUESTION, "9/18")]
)
def test_a_pen_mark_that_cannot_be_is_refused_or_doubted(place, text):
    with pytest.raises(InputError, match=r"Question 1(\(a\))? takes 0 to 1?6 marks"):
        check_value(PAPER, place, text)
    script = marked({place: text}, net="130")
    assert standing(script) == ("incomplete", 6, 20) and script.doubts[0].typed == text


def test_the_ways_to_name_a_pen_mark(tmp_path):
    for typed in ("(a)", "a", "1(a)", "Q1 (A)", "part a", "pressure", "part:pressure"):
        assert pen_label(PAPER, "pad-load", typed) == "part:pressure"
    assert {pen_label(PAPER, "pad-load", typed) for typed in ("", "Total", "1")} == {"question:1"}
    assert pen_label(PAPER, "pad-load", "(e)") is None
    path = (BANK / "pad_load.py").as_posix()
    split = paper_of(
        tmp_path, "".join(f'[[question]]\nid = "{path}"\nparts = ["{id}"]\n' for id in ("pressure", "safety"))
    )
    assert pen_label(split, "pad-load", "safety") == "question:2"
    with pytest.raises(InputError, match="write 1 or 2"):
        pen_label(split, "pad-load", "")


@pytest.mark.parametrize(
    ("settling", "total"),
    [({key("A"): "none"}, 0), ({key("p"): "150"}, 3), ({key("net", "override"): "1"}, 1), ({PART: "2"}, 2)],
)
def test_unseen_working_is_a_doubt_until_a_person_has_looked(settling, total):
    script = marked(net="99")
    assert script.status == "incomplete" and [doubt.label for doubt in script.doubts] == ["A", "p"]
    assert standing(marked(settling, net="99")) == ("marked", total, 20)


def test_an_override_settles_nothing_that_it_has_not_seen():
    assert [doubt.label for doubt in marked({key("FS", "override"): "1"}, net="99").doubts] == ["A", "p"]
    assert [doubt.label for doubt in marked({key("A", "override"): "1"}, net="12 or 13").doubts] == ["net"]


@pytest.mark.parametrize(
    "entered",
    [
        {ABSENT: "Yes"},
        {key("net"): "Absent"},
        {key("reason"): "ABS."},
        {PART: "absent"},
        {ABSENT: "x", key("reason"): "0"},
    ],
)
def test_an_absent_student_has_no_total(entered):
    assert standing(mark_script(PAPER, entered, [Adjustment("give", "pad-load", "net")])) == (
        "absent",
        None,
        20,
    )
    for place, text in entered.items():
        check_value(PAPER, place, text)


def test_absence_beside_answers_or_in_odd_words_is_a_doubt():
    assert standing(marked({ABSENT: "no"}, net="130")) == ("marked", 6, 20)
    for entered in ({ABSENT: "yes"}, {key("FS"): "absent"}, {ABSENT: "late"}):
        script = marked(entered, net="130")
        assert standing(script) == ("incomplete", 6, 20) and "absent?" in script.doubts[0].text


def test_absent_may_be_the_answer(tmp_path):
    body = """
        with q.part("Is there a crust?"):
            found = call(lambda a: "absent" if a > 1 else "present", q.given("a", "m", 4))
            q.decision("crust", found, ("present", "absent"), marks=1, say="Crust", how="Look.")
    """
    paper = paper_of(tmp_path, '[[question]]\nid = "trial.py"', trial=body)
    assert standing(mark_script(paper, {Key(paper.code, "trial", "crust"): "absent"})) == ("marked", 1, 1)


def test_a_dash_clears():
    assert mark_script(PAPER, {key("net"): "-", PART: "-", ABSENT: "-"}).status == "unmarked"


@pytest.mark.parametrize(
    ("changes", "total", "out_of"),
    [
        ([("give", "net")], 1 + 2 + 3 + 3, 20),
        ([("give", "p")], 6, 20),
        ([("give", "added")], 9, 20),
        ([("give", "question:1")], 16, 20),
        ([("drop", "part:pressure")], 3, 14),
        ([("drop", "net")], 6, 17),
        ([("reweight", "part:pressure", 9)], 4.5 + 3, 23),
        ([("reweight", "question:1", 8)], 3, 12),
        ([("drop", "part:pressure"), ("reweight", "part:pressure", 2)], 1 + 3, 16),
        ([("give", "net"), ("reweight", "part:pressure", 3)], 3 + 3, 17),
        ([("widen-percent", "net", 10)], 9, 20),
        ([("widen-percent", "net", 9)], 6, 20),
        ([("widen", "net", 13)], 9, 20),
        ([("widen", "net", 12.9)], 6, 20),
        ([("give", "gone"), ("drop", "part:gone"), ("widen", "gone", 50)], 6, 20),
    ],
)
def test_adjustments(changes, total, out_of):
    """Unadjusted, 143 for 130 is wrong, which leaves 3 marks for p and 3 for the reason."""
    assert standing(marked({}, *changes, p="150", net="143", reason="3")) == ("marked", total, out_of)


def test_widening_never_narrows_and_earns_the_working():
    assert marked({}, ("widen", "net", 0.01), net="131").total == 6
    assert standing(marked({}, ("widen", "net", 20), net="112")) == ("marked", 6, 20)


@pytest.mark.parametrize("action", ["give", "drop"])
def test_nobody_need_mark_what_is_given_or_dropped(action):
    entered = {key("net"): "130", key("FS"): "2 or 3"}
    assert mark_script(PAPER, entered).status == "incomplete"
    assert mark_script(PAPER, entered, [Adjustment(action, "pad-load", "part:safety")]).status == "marked"
    assert mark_script(PAPER, {}, [Adjustment(action, "pad-load", "part:safety")]).status == "unmarked"


@pytest.mark.parametrize(
    ("pen", "change", "total", "to_check"),
    [
        ("4", ("give", "net"), 4, {1}),
        ("1", ("give", "net"), 3, {1}),
        ("6", ("give", "net"), 6, set()),
        ("1", ("give", "part:pressure"), 6, set()),
        ("4", ("reweight", "part:pressure", 3), 2, set()),
        ("4", ("widen", "net", 9), 4, {1}),
    ],
)
def test_an_adjustment_inside_a_pen_mark_is_put_to_a_person(pen, change, total, to_check):
    script = marked({PART: pen}, change)
    assert (script.total, script.inside_pen_marks) == (total, to_check)


def test_a_question_from_a_pool_keeps_its_total():
    first, second = PAPER.exam.sections
    pooled = replace(first, slots=(replace(first.slots[0], pool=first.slots[0].pool + second.slots[0].pool),))
    paper = replace(PAPER, exam=replace(PAPER.exam, sections=(pooled, second)))
    script = mark_script(paper, {key("reason"): "2"}, [Adjustment("drop", "pad-load", "part:pressure")])
    assert standing(script) == ("marked", pytest.approx(2 * 16 / 10), 20)
