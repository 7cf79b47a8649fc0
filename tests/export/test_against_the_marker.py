"""The same scripts, graded by a model of Moodle that shares no code with the export, and marked by the marker."""

import re
from functools import cache

import pytest
from support.lms import read_moodle

from generator.exam.loading import find_exam
from generator.exam.paper import Sitting
from generator.export.exporting import export
from generator.marking.marker import mark_question

SEED = 7
EXAMS = ("stress-and-settlement", "walls-footings-slopes", "index-properties", "settlement-and-strength")


def by_label(values):
    """Each cell under the marker's name for it, to four figures."""
    return {
        f"{name}[{n + 1}]" if isinstance(value, list) else name: x
        if isinstance(x, str)
        else float(f"{x:.4g}")
        for name, value in values.items()
        for n, x in enumerate(value if isinstance(value, list) else [value])
    }


class Sat:
    """One exported question. Moodle sees a script's boxes, and the marker also the steps that its mistake changes."""

    def __init__(self, paper, group, notes):
        self.question, self.notes, self.place = group.questions[0], notes, group.name.split()[0]
        self.out_of = float(re.search(r"\(([\d.]+) marks?\)$", group.name)[1])
        id = self.question.name.split()[0]
        self.placed, self.marks = paper.by_question[id][0], paper.marks_of(id)
        solved = next(summary for summary in paper.summaries() if summary["question"] == id)
        steps = {name: step for name, step in solved["steps"].items() if name in self.marks}
        self.right = by_label({name: step["value"] for name, step in steps.items()})
        self.boxes = list(by_label({name: step["value"] for name, step in steps.items() if step["final"]}))
        self.mistakes = {
            id: {label: x for label, x in by_label(values).items() if label in self.right}
            for id, values in solved["mistakes"].items()
        }
        self.rounding = 0.005 * self.out_of + 0.05  # Whole per cents, and a note's one decimal.

    def in_moodle(self, changes):
        script = self.right | changes
        return self.out_of * self.question.fraction([script[label] for label in self.boxes])

    def on_the_key(self, changes):
        written = {label: self.right[label] for label in self.boxes} | changes
        script = {label: str(value) for label, value in written.items()}
        return sum(m.marks for m in mark_question(self.placed.plan, self.placed.variant, self.marks, script))

    def at_stake(self, words):
        note = next((note for note in self.notes if words in note), "")
        found = re.search(rf" {re.escape(self.place)} \(([\d.]+) of", note)
        return (float(found[1]) if found else 0) + self.rounding


@cache
def sat(exam, follow_through):
    done = export(find_exam(exam), "moodle", 1, SEED, follow_through=follow_through)
    paper = Sitting(find_exam(exam), SEED).paper("variant:1")
    groups = [
        g for g in read_moodle(done.content) if g.questions[0].kind == "cloze" and "bonus" not in g.name
    ]
    return [Sat(paper, group, done.notes) for group in groups]


@pytest.mark.parametrize("exam", EXAMS)
def test_a_right_script_earns_all_in_both(exam):
    for one in sat(exam, 50):
        assert one.in_moodle({}) == pytest.approx(one.out_of) == one.on_the_key({})


@pytest.mark.parametrize("follow_through", [50, 100])
@pytest.mark.parametrize("exam", EXAMS)
def test_a_mistake_is_never_further_from_the_key_than_the_export_says(exam, follow_through):
    for one in sat(exam, follow_through):
        for id, changes in one.mistakes.items():
            gap = one.in_moodle(changes) - one.on_the_key(changes)
            assert -one.at_stake("marks less than") <= gap <= one.at_stake("wrong answers can"), (
                one.place,
                id,
            )


@pytest.mark.parametrize("exam", EXAMS[:2])
def test_with_full_follow_through_a_mistake_earns_what_the_key_gives_unless_it_empties_a_box(exam):
    compared = 0
    for one in sat(exam, 100):
        for id, changes in one.mistakes.items():
            boxes = zip(one.boxes, one.question.boxes, strict=True)
            if all(box.mark(changes[label]).percent for label, box in boxes if label in changes):
                compared += 1
                assert one.in_moodle(changes) == pytest.approx(one.on_the_key(changes), abs=one.rounding), id
    assert compared > 5


@pytest.mark.parametrize("exam", EXAMS)
def test_a_value_that_only_looks_like_follow_through_does_not_earn_all(exam):
    tried = 0
    for one in sat(exam, 50):
        for changes in one.mistakes.values():
            for label, box in zip(one.boxes, one.question.boxes, strict=True):
                if label in changes and "earlier mistake" in getattr(
                    box.mark(changes[label]).feedback, "text", ""
                ):
                    tried += 1
                    assert box.mark(changes[label]).percent <= 50, (one.place, label)
    assert tried


@pytest.mark.parametrize("exam", EXAMS)
def test_a_question_is_out_of_its_marks_or_at_most_four_times_them(exam):
    for one in sat(exam, 50):
        scale = one.question.marks / one.out_of
        assert scale in (1, 2, 4)
        assert ("The boxes share" in one.question.text.text) == (scale > 1)
