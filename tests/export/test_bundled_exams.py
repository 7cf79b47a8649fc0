"""Every bundled exam, exported, read back and compared with the solver."""

import re
from collections import Counter
from decimal import Decimal
from functools import cache

import pytest
from support.lms import read_moodle, read_qti

from generator.document.views import item_views
from generator.exam.loading import bundled_exams, find_exam
from generator.exam.paper import Sitting
from generator.export.exporting import export
from generator.expression.numbers import cells
from generator.variant.carrying import carried, with_cell

SEED, VARIANTS = 11, 2
every_exam = pytest.mark.parametrize("exam", bundled_exams())
# That one has no box for a number. tests/exam/test_multiple_choice.py covers its kind of question.
with_numbers = pytest.mark.parametrize(
    "exam", [id for id in bundled_exams() if id != "multiple-choice-paper"]
)


@cache
def exported(exam, to):
    read = read_moodle if to == "moodle" else read_qti
    return read(export(find_exam(exam), to, VARIANTS, SEED, follow_through=100).content)


@cache
def paper(exam, number):
    return Sitting(find_exam(exam), SEED).paper(f"variant:{number}")


def source(exam, question):
    """The paper and the solver's summary behind an exported question."""
    id, *_, number = question.name.split()
    drawn = paper(exam, int(number))
    return drawn, next(summary for summary in drawn.summaries() if summary["question"] == id)


def listed(value):
    return value if isinstance(value, list) else [value]


def asked(solved):
    """The name, cell, value and accepted answers of each final value of the exam's parts."""
    set_parts = {step["part"] for step in solved["steps"].values() if step["marks"]}
    for name, step in solved["steps"].items():
        if step["final"] and step["part"] in set_parts:
            accepts = step["accept"] if isinstance(step["value"], list) else [step["accept"]]
            for cell, (value, accept) in enumerate(zip(listed(step["value"]), accepts, strict=True)):
                yield name, cell, value, accept


def clozes(exam):
    return [q for group in exported(exam, "moodle") for q in group.questions if q.kind == "cloze"]


def assert_accepts_just(box, accept, drawn, solved, name, cell, power=0):
    """The key's range, the same mirrored or turned where the step's kind allows it, and other valid methods."""
    placed = drawn.by_question[solved["question"]][0]
    kind = placed.plan.steps[name].kind
    others = [cells(values[name])[cell] for values in placed.variant.other_methods.values() if name in values]
    right = [
        answer
        for answer in box.answers
        if answer.percent == 100 and not (answer.feedback and answer.feedback.text)
    ]
    if isinstance(accept[0], str):
        assert {answer.word for answer in right} == {*accept, *others}
        return
    if kind == "exact":
        others.append(float(f"{accept[0] * (1 + 1e-9):.3g}"))
    signs = (1, -1) if kind in ("magnitude", "plane-pair") else (1,)
    turns = (0, 180, -180, 360, -360) if kind in ("plane", "plane-pair") else (0,)
    bands = [[float(end.scaleb(power)) for end in (answer.low, answer.high)] for answer in right]
    assert accept in bands
    for band in bands:
        as_the_key = [sorted(sign * (end - turn) for end in band) for sign in signs for turn in turns]
        assert any(
            (accept[0] - 1e-9 <= low and high <= accept[1] + 1e-9) or any(low <= x <= high for x in others)
            for low, high in as_the_key
        ), name


@with_numbers
def test_moodle_accepts_the_keys_ranges_and_shows_its_values(exam):
    assert clozes(exam)
    for question in clozes(exam):
        drawn, solved = source(exam, question)
        for box, (name, cell, value, accept) in zip(question.boxes, asked(solved), strict=True):
            assert_accepts_just(box, accept, drawn, solved, name, cell)
            assert box.mark(value).percent == 100
            if not isinstance(value, str):
                shown = (box.answers[0].low + box.answers[0].high) / 2
                assert float(shown) == pytest.approx(value, rel=6e-3, abs=(accept[1] - accept[0]) / 4)


@with_numbers
def test_moodle_weights_follow_the_marks_of_the_parts(exam):
    for question in clozes(exam):
        solved = source(exam, question)[1]
        marks, weights = Counter(), Counter()
        for step in solved["steps"].values():
            marks[step["part"]] += step["marks"]
        for box, (name, *_) in zip(question.boxes, asked(solved), strict=True):
            weights[solved["steps"][name]["part"]] += box.weight
        for part in marks:
            assert weights[part] / question.marks == pytest.approx(marks[part] / marks.total(), abs=1e-3)


@with_numbers
def test_a_mistake_earns_what_the_keys_table_gives(exam):
    compared = 0
    for question in clozes(exam):
        drawn, solved = source(exam, question)
        boxes = list(zip(question.boxes, asked(solved), strict=True))
        for view in (
            v
            for item in item_views(drawn)
            if item.placed.question.id == solved["question"]
            for v in item.parts
        ):
            own = [(box, *rest) for box, rest in boxes if solved["steps"][rest[0]]["part"] == view.part.id]
            if not view.wrong_answers or any(isinstance(value, str) for _, _, _, value, _ in own):
                continue
            marks = sum(solved["steps"][step.name]["marks"] for step in view.part.steps)
            rows = [row for row in view.wrong_answers[0].blocks[0].rows if row[2][0].text != "all"]
            losses = [view.marks - float(re.search(r"([\d.]+) of", row[2][0].text)[1]) for row in rows]
            for wrong in solved["mistakes"].values():
                typed = [
                    listed(wrong[name])[cell] if name in wrong else value for _, name, cell, value, _ in own
                ]
                hits = [
                    [a for a in box.answers if a.matches(given)]
                    for (box, *_), given in zip(own, typed, strict=True)
                ]
                named = [{answer.feedback.text for answer in found} for found in hits]
                if any(len(texts) != 1 for texts in named) or not any(map(any, named)):
                    continue
                if len({text.split("earlier mistake. ")[-1] for (text,) in named} - {""}) > 1:
                    continue  # In one box it has no band of its own, and lands in another mistake's.
                shares = [(box.weight, found[0].percent) for (box, *_), found in zip(own, hits, strict=True)]
                if any(percent == 0 for _, percent in shares):
                    continue  # A box cannot lose more than it has.
                lost = (
                    marks
                    * sum(w * (100 - percent) for w, percent in shares)
                    / sum(100 * w for w, _ in shares)
                )
                assert any(abs(lost - loss) <= 0.005 * marks + 0.006 for loss in [0, *losses]), question.name
                compared += lost > 0
    assert compared


@with_numbers
def test_no_mistake_takes_marks_from_a_right_answer_and_no_feedback_is_tex(exam):
    for question in clozes(exam):
        for box, (*_, accept) in zip(question.boxes, asked(source(exam, question)[1]), strict=True):
            assert {(box.mark(end).percent, box.mark(end).feedback.text) for end in accept} == {(100, "")}
            assert not any("\\" in answer.feedback.text for answer in box.answers)


@every_exam
def test_canvas_can_save_the_comments_of_every_question_that_it_marks(exam):
    for question in (q for group in exported(exam, "qti") for q in group.questions if q.boxes):
        assert max(len(question.solution.source), len(question.if_wrong.source)) <= 5120


@with_numbers
def test_canvas_accepts_the_keys_ranges_in_units_that_it_can_hold(exam):
    covered = set()
    for question in (q for group in exported(exam, "qti") for q in group.questions if q.boxes):
        drawn, solved = source(exam, question)
        name, _, cell = question.name.split()[1].rstrip("]").partition("[")
        accept = next(accept for *place, _, accept in asked(solved) if place == [name, int(cell or 1) - 1])
        request = question.text.source.rpartition("For this question")[2]
        power = re.search(r"in units of 10<sup>−(\d+)</sup>", request)
        assert_accepts_just(
            question.boxes[0], accept, drawn, solved, name, int(cell or 1) - 1, -int(power[1]) if power else 0
        )
        if question.kind == "numerical_question":
            answer = question.boxes[0].answers[0]
            assert all(end == 0 or abs(end) >= Decimal("0.0001") for end in (answer.low, answer.high))
        covered.add((solved["question"], name))
    assert covered == {(s["question"], name) for s in paper(exam, 1).summaries() for name, *_ in asked(s)}


@every_exam
def test_the_marks_add_up_to_the_exams(exam):
    stated = [re.search(r"\(([\d.]+) (bonus )?marks?\)$", group.name) for group in exported(exam, "moodle")]
    assert sum(float(found[1]) for found in stated if not found[2]) == pytest.approx(
        paper(exam, 1).total, abs=0.02
    )
    assert sum(float(found[1]) for found in stated if found[2]) == pytest.approx(paper(exam, 1).bonus_total)
    assert sum(group.points for group in exported(exam, "qti")) == pytest.approx(paper(exam, 1).total)


@every_exam
def test_essays_have_the_marks_that_a_person_gives(exam):
    essays = [q for group in exported(exam, "moodle") for q in group.questions if q.kind == "essay"]
    assert {q.name.split()[0] for q in essays} == {
        s["question"] for s in paper(exam, 1).summaries() if s["manual"]
    }
    for essay in essays:
        manual = source(exam, essay)[1]["manual"]
        assert essay.marks == pytest.approx(sum(item["marks"] for item in manual.values()))
        assert essay.grader.text.strip()


@pytest.mark.parametrize("to", ["moodle", "qti"])
@every_exam
def test_a_question_states_its_data_and_keeps_its_solution_back(exam, to):
    for question in (q for group in exported(exam, to) for q in group.questions):
        text = question.text.text
        assert "Accept " not in text and question.solution.text.strip()
        assert not {image["src"] for image in question.text.images} & {
            i["src"] for i in question.solution.images
        }
        if to == "qti":
            assert len(question.text.source) < 16_000 and "\\" not in text + question.solution.text
        if not question.boxes:
            continue
        drawn, solved = source(exam, question)
        plan = drawn.by_question[solved["question"]][0].plan
        names = (
            [question.name.split()[1].partition("[")[0]] if to == "qti" else [n for n, *_ in asked(solved)]
        )
        digits = re.sub(r"(?<=\d)(\u00a0|\u202f|\\,)(?=\d{3})", "", question.text.source)
        numbers = {figures(number) for number in re.findall(r"\d+\.?\d*", digits)}
        for given in {name for step in names for name in plan.needs[step]} & solved["given"].keys():
            value = solved["given"][given]["value"]
            # Small counts, such as the number of drained faces, are put in words.
            wanted = {
                figures(f"{cell:.10e}")
                for index, cell in enumerate(listed(value))
                if not isinstance(cell, str)
                and cell not in (0, 1, 2)
                and matters(drawn, solved, given, index)
            }
            assert wanted <= numbers, (question.name, given)


def matters(drawn, solved, given, index):
    """Not a cell of a column that no step uses, such as the moist unit weight of a layer under water."""
    placed = drawn.by_question[solved["question"]][0]
    values = placed.variant.values
    if not isinstance(values[given], tuple):
        return True
    other = {**values, given: with_cell(values[given], index, 1.01 * values[given][index])}
    again = carried(other, placed.plan.steps.values())
    return any(again.get(name) != values[name] for name in placed.plan.steps)


def figures(number):
    return number.partition("e")[0].replace(".", "").strip("-0")
