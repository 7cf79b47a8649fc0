"""A script's entries, verdicts and totals, as the page shows them beside its key."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from generator.document.optional import rules
from generator.document.tree import Inlines, plain
from generator.document.wrong_answers import explanation
from generator.exam.paper import Placed
from generator.marking.absence import says_absent
from generator.marking.adjustments import described
from generator.marking.keys import absent_key
from generator.marking.lines import MarkedEntry, available, earned
from generator.marking.script import Script
from generator.marking.verdicts import Mark
from generator.practice.feedback import notes
from generator.web.engine_lock import ENGINE
from generator.web.marking.marked_build import MarkedBuild


def state_of(marked: MarkedBuild, code: str) -> dict[str, Any]:
    state = marked.one(code)
    script, entered = state.script, state.entered
    with ENGINE:
        paper = marked.build.paper(code)
        questions = {id: _question_state(script, own) for id, own in paper.by_question.items()}
        said = [text for one in state.adjustments if (text := described(one, paper.exam, paper.items))]
    return {
        "status": script.status,
        "total": script.total,
        "bonus": script.bonus,
        "out_of": script.out_of,
        "awaited": [doubt[:2] for doubt in script.own_doubts]
        + [(x.question, x.label) for x in script.awaited],
        "values": [[*key[1:], value] for key, value in entered.items()],
        "questions": questions,
        "adjustments": [*rules(paper.exam, for_marker=True), *said],
        "doubts": [doubt.text for doubt in script.own_doubts if doubt[:2] not in state.unconfirmed],
        "is_ticked_absent": says_absent(paper, absent_key(code), entered.get(absent_key(code), "")),
        "rubric_changes": len(marked.store.rubric_changes()),
    }


def _standing(line: MarkedEntry) -> str:
    return "not answered" if line.is_unanswered else "" if line.is_counted else "not counted"


def _question_state(script: Script, own: Sequence[Placed]) -> dict[str, Any]:
    """Marks are out of the printed ones, as the marker enters them. `counted` has what adjustments make of them."""
    lines = [line for placed in own for line in script.lines_of(placed)]
    parts = {part.id: script.lines_of(placed, part) for placed in own for part in placed.parts}

    def explain(mark: Mark) -> Inlines:
        return plain(mark.doubt) or explanation(own[0].plan, own[0].variant, mark)

    shown = [
        line.mark if line.weight and not line.cannot_count else replace(line.mark, doubt="")
        for line in lines
        if not line.pen
    ]
    return {
        "entries": {
            line.label: {
                "marks": None if line.pen else line.mark.marks,
                "verdict": line.mark.verdict,
                "is_void": line.mark.is_void,
            }
            for line in lines
        },
        "parts": {id: round(sum(line.mark.marks for line in part), 9) for id, part in parts.items()},
        "counted": {
            id: [earned(x), available(x)] for id, x in parts.items() if any(line.weight != 1 for line in x)
        },
        "standing": _standing(lines[0]) if script.is_started else "",
        "notes": notes(shown, explain, with_doubts=True),
    }
