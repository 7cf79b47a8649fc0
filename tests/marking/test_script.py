from pathlib import Path

import pytest

from generator.errors import InputError
from generator.exam.loading import load_exam
from generator.exam.paper import original_paper
from generator.marking.keys import Key
from generator.marking.script import check_value, mark_script
from generator.results.analysis import mistake_counts, step_figures

PAPER = original_paper(load_exam(Path(__file__).parents[1] / "data" / "small_bank" / "quiz.toml"))


def key(label, field="answer"):
    return Key(PAPER.code, "pad-load", label, field)


def script(overrides=None, **answers):
    entered = {key(label): text for label, text in answers.items()}
    return mark_script(
        PAPER, entered | {key(label, "override"): text for label, text in (overrides or {}).items()}
    )


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ({}, ("unmarked", None, None)),
        ({"net": "none", "reason": "0"}, ("marked", 0, 0)),
        ({"net": "130"}, ("incomplete", 6, 0)),
        ({"net": "1,300", "reason": "4"}, ("incomplete", 4, 0)),
        ({"net": "130", "reason": "2,5", "half": "450"}, ("marked", 8.5, 2)),
        ({"reason": "3/4"}, ("marked", 3, 0)),
    ],
)
def test_totals_tell_zero_from_not_marked_and_keep_the_bonus_apart(answers, expected):
    marked = script(**answers)
    assert (marked.status, marked.total, marked.bonus) == expected


def test_an_override_sets_one_step_and_settles_an_unreadable_answer():
    marked = script({"net": "1.5"}, net="1,300", p="150", reason="0")
    assert (marked.status, marked.total) == ("marked", 1 + 2 + 1.5)


def test_entries_that_a_corrected_question_has_outgrown_are_reported():
    marked = script({"net": "5"}, gone="1", reason="0")
    assert marked.notes == ("'1' was entered for gone of pad-load, which the paper no longer has.",)
    assert [line.label for line in marked.awaited] == ["net"]


@pytest.mark.parametrize("text", ["4.5", "-1", "3/5", "50%", "good"])
def test_marks_are_checked_against_the_maximum(text):
    with pytest.raises(InputError, match="reason takes 0 to 4 marks"):
        check_value(PAPER, key("reason"), text)


def test_difficulty_discrimination_and_mistakes():
    results = [
        script(net=net, reason=reason, A="none" if net == "99" else "")
        for net, reason in (("99", "0"), ("99", "1"), ("130", "2"), ("130", "3"), ("130", "4"))
    ]
    figures = step_figures([*results, script()])
    reason = figures["pad-load", "reason"]
    assert (reason.scripts, reason.difficulty) == (5, 0.5)
    # The marks 0 to 4 against 0, 0, 6, 6, 6 on the rest: 18 / sqrt(10 × 43.2).
    assert reason.discrimination == pytest.approx(0.8660, abs=1e-4)
    assert (figures["pad-load", "A"].blank, figures["pad-load", "FS"].discrimination) == (0.4, None)
    mistaken = [script(net=net) for net in ("205", "205", "170")]
    assert mistake_counts(mistaken) == {("pad-load", "square"): 2, ("pad-load", "added"): 1}
    assert ("pad-load", "reason") not in step_figures(mistaken)
