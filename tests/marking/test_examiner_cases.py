"""Short scripts on bundled questions, with the marks that an examiner gives. Each is on a one-question exam."""

import json
from pathlib import Path

import pytest

from generator.exam.definition import exam_of
from generator.exam.paper import assemble
from generator.marking.keys import Key
from generator.marking.script import mark_script
from generator.variant.bank import Bank
from generator.variant.solver import changed, original

CASES = json.loads((Path(__file__).parents[1] / "data" / "examiner_scripts.json").read_text(encoding="utf-8"))
MEETS = {
    "full": lambda mark: mark.marks == mark.entry.out_of,
    "none": lambda mark: mark.marks == 0,
    "not-full": lambda mark: mark.marks < mark.entry.out_of,
    "correct": lambda mark: (
        mark.verdict == "correct" and mark.marks == mark.entry.out_of and not mark.mistake
    ),
    "full-or-unreadable": lambda mark: mark.marks == mark.entry.out_of or mark.verdict == "unreadable",
}


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['question']}: {case['why'][:40]}")
def test_a_script_earns_what_an_examiner_gives(case):
    question = Bank().find(case["question"])
    variant = changed(question, original(question), case.get("given", {}))
    assert variant.regime == case.get("regime", variant.regime)
    paper = assemble(exam_of(question), "CODE", lambda _: question, lambda _: variant)
    entered = {Key("CODE", question.id, label): text for label, text in case["answers"].items()}
    if "status" in case:
        # With these given, only the working can be what is left to do.
        entered |= {
            Key("CODE", question.id, name): "0"
            for name in paper.marks_of(question.id)
            if name not in variant.values
        }
    script = mark_script(paper, entered)
    marks = {line.label: line.mark for line in script.lines}
    assert {
        label: marks[label] for label, wanted in case["expect"].items() if not MEETS[wanted](marks[label])
    } == {}
    assert script.status == case.get("status", script.status)
