"""`check` meets what `build`, `mark` or `export` would fail on."""

import pytest
from support.questions import write_question

from generator.checking import rehearsal
from generator.checking.report import check_file
from generator.checking.targets import check_all
from generator.marking.answers import Unreadable

SOUND = """
a = q.given("a", "m", between(2, 9, step=1))
with q.part("Find it."):
    x = q.step("x", 2 * a, "m", marks=1, say="Twice")
    y = q.step("y", 3 * x, "m", marks=1, say="It")
"""


def only_fault(folder, source):
    (fault,) = check_file(write_question(folder, source), 3).faults
    return fault.kind, fault.message


def test_a_copy_that_would_not_load(tmp_path):
    (tmp_path / "marker").mkdir()
    source = 'from pathlib import Path\nassert (Path(__file__).parent / "marker").is_dir(), "no marker here"'
    kind, message = only_fault(tmp_path, source + SOUND)
    assert kind == "build" and "does not load once it is copied" in message


def test_a_figure_that_cannot_be_typeset(tmp_path):
    source = """
from dataclasses import replace
from generator.drawing import Sketch
class Raw:
    def render(self):
        sketch = Sketch("A line")
        sketch.line([(0, 0), (1, 1)])
        return replace(sketch.render(), svg="<svg><g></svg>")
q.figure()(lambda v: Raw())
"""
    assert only_fault(tmp_path, source + SOUND)[0] == "build"


def test_a_function_that_cannot_be_solved_from_the_saved_givens(tmp_path):
    source = 'k = q.hidden("k", "", 2)\nq.possible(lambda v: v.k > 1, "it is stiff")'
    assert "record" in [
        fault.kind for fault in check_file(write_question(tmp_path, source + SOUND), 3).faults
    ]


def test_a_key_whose_own_answers_the_marker_cannot_read(tmp_path, monkeypatch):
    def unreadable(*_):
        raise Unreadable("It is no number.")

    monkeypatch.setattr("generator.marking.marker.meant", unreadable)
    kind, message = only_fault(tmp_path, SOUND)
    assert kind == "mark" and "loses marks in trial. It is no number." in message


@pytest.mark.parametrize(("name", "kind"), [("Feedback", "mark"), ("export", "export")])
def test_a_failure_of_the_engine_is_a_fault_and_no_traceback(tmp_path, monkeypatch, name, kind):
    monkeypatch.setattr(rehearsal, name, lambda *_: 1 / 0)
    found, message = only_fault(tmp_path, SOUND)
    assert found == kind and "ZeroDivisionError" in message


def test_an_exam_is_built_with_its_own_layout(tmp_path):
    write_question(tmp_path, SOUND)
    (tmp_path / "own/typst").mkdir(parents=True)
    (tmp_path / "own/typst/document.typ").write_text("#no-such-function()")
    exam = tmp_path / "quiz.toml"
    exam.write_text('title = "Quiz"\ntemplates = "own"\n[[question]]\nid = "trial.py"\n')
    reports = check_all([str(exam)], 2, 1)
    assert [(r.question, [fault.kind for fault in r.faults]) for r in reports] == [
        ("trial", []),
        ("quiz.toml", ["build"]),
    ]
