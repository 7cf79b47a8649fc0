"""Any two of three, beside a compulsory question. Every total is worked by hand."""

import shutil

import openpyxl
import pytest
from support import pdf
from support.builds import Course
from support.marked_builds import Build, run

from generator.entries.store import Store
from generator.errors import InputError
from generator.exam.loading import load_exam
from generator.exam.paper import original_paper
from generator.export.exporting import export
from generator.marking.keys import Key
from generator.marking.script import mark_script

SUMS = """
from generator.model import Question, between

q = Question("sums", topic="stress", title="Sums")
z = q.given("z", "m", 7)
gamma = q.given("gamma", "kN/m^3", 19)
h = q.given("h", "m", between(1, 900, step=1), original=2)
with q.part("Find the stress at {{ z.eq }} with {{ gamma.eq }}."):
    q.step("sigma", gamma * z, "kPa", marks=3, say="Stress")
with q.part("Find it at {{ h.eq }}."):
    q.step("deeper", gamma * h, "kPa", marks=7, say="Stress")
"""
EXAM = """title = "Quiz"
banks = ["bank"]
total = 25

[[optional]]
any = 2
of = [2, 3, 4]

[[question]]
title = "Must"
text = "Say."
points = [[5, "It."]]

[[question]]
id = "sums"

[[question]]
title = "Essay"
[[question.part]]
text = "Say."
points = [[8, "It."]]
[[question.part]]
text = "Add."
points = [[2, "It."]]

[[question]]
title = "Notes"
any = 1
marks = 10
[[question.item]]
title = "Clay"
text = "Say."
points = ["It."]
[[question.item]]
title = "Sand"
text = "Say."
points = ["It.", "More."]
"""


def course_in(folder):
    course = Course(folder)
    course.write("bank/sums.py", SUMS)
    course.write("quiz.toml", EXAM)
    return course


@pytest.fixture(scope="module")
def unmarked(tmp_path_factory):
    course = course_in(tmp_path_factory.mktemp("optional"))
    course.build(["1,Ada Okoro", "2,Bo Berg"], seed=1)
    return course


@pytest.fixture
def built(unmarked, tmp_path):
    return Build(shutil.copytree(unmarked.out, tmp_path / "out"))


@pytest.fixture(scope="module")
def marked(unmarked):
    paper = original_paper(load_exam(unmarked.exam))

    def marked(*entries):
        split = (entry.split(" ", 2) for entry in ("must answer 4", *entries))
        keys = {Key(paper.code, q, s, "override" if ":" in s else "answer"): text for q, s, text in split}
        return mark_script(paper, keys)

    return marked


ESSAY = ("essay answer_a 6", "essay answer_b 1")


@pytest.mark.parametrize(
    ("entries", "total", "status", "passed_over"),
    [
        (("sums sigma 133", *ESSAY), 14, "marked", []),
        (("sums sigma 133", *ESSAY, "clay answer 5"), 16, "marked", ["2"]),
        ((*ESSAY, "clay answer 5", "sand answer 9"), 20, "marked", ["4.1"]),
        ((*ESSAY,), 11, "marked", []),
        # A question that was begun is awaited while it counts, or could.
        (("essay answer_a 6",), 10, "incomplete", []),
        (("sums deeper 38", "clay answer 8", "essay answer_a 6"), 19, "incomplete", ["3"]),
        (("sums deeper 38", "clay answer 8", "essay answer_a 5"), 19, "marked", ["3"]),
        # The doubtful value is worth 3, and then 7.
        (("sums sigma 12 or 13", *ESSAY, "clay answer 5"), 16, "marked", ["2"]),
        (("sums deeper 12 or 13", *ESSAY, "clay answer 5"), 16, "incomplete", ["2"]),
        (("sums question:2 lots", "essay question:3 10", "clay answer 10"), 24, "marked", ["2"]),
        (("sums question:2 lots", "essay question:3 10", "clay answer 9"), 23, "incomplete", ["2"]),
        (("sums question:2 9", *ESSAY, "clay answer 5"), 20, "marked", ["4"]),
    ],
)
def test_the_best_count(marked, entries, total, status, passed_over):
    script = marked(*entries)
    assert (script.total, script.out_of, script.status, script.passed_over) == (
        total,
        25,
        status,
        passed_over,
    )


def test_too_few_answers_are_pointed_out(marked):
    assert "2 of questions 2, 3, 4 are to be answered, and 1 has entries" in marked(*ESSAY).notes[0]
    assert not marked("sums sigma 133", *ESSAY).notes


def test_the_papers_say_so(unmarked):
    cover, *pages = pdf.page_texts(next((unmarked.out / "papers").glob("*.pdf")))
    rule = "Answer any 2 of questions 2, 3 and 4."
    assert all(words in cover for words in ("25 marks", "Answer question 1.", rule, "Essay (optional)"))
    assert "Answer all" not in cover
    for words in (rule, "Question 4 (optional): Notes 10 marks", "any one of questions 4.1 and 4.2"):
        assert words in " ".join(pages)
    for name in ("scheme", "short-keys"):
        assert "2, 3 and 4, the best 2 count" in pdf.text(unmarked.out / f"markers/{name}.pdf")
    instructions = openpyxl.load_workbook(unmarked.out / "marking.xlsx").worksheets[0]
    assert "the best 2 count" in instructions["B3"].value
    notes = export(load_exam(unmarked.exam), "moodle", 1, 1).notes
    assert any("any 2 of 2, 3, 4" in note for note in notes)


def test_the_results_agree(built):
    ada, bo = built.codes["Okoro"], built.codes["Berg"]
    own = ("must,answer,4", "sums,sigma,133", "essay,answer_a,6", "essay,answer_b,1", "clay,answer,5")
    built.mark(*(f"{ada},{row}" for row in own), f"{bo},must,answer,5", f"{bo},sand,answer,2")
    row = next(row for row in built.table("gradebook.csv") if row["Paper"] == ada)
    wanted = {
        "Q2 (out of 10)": "3",
        "Q4.2 (out of 10)": "",
        "Not counted": "Q2",
        "Total": "16",
        "Percent": "64",
    }
    assert {heading: row[heading] for heading in wanted} == wanted
    assert ",16" in next(built.results.glob("upload*")).read_text(encoding="utf-8-sig")
    assert sum(float(r["marks"]) for r in built.table("steps.csv") if r["counted"] == "yes") == 16 + 7
    feedback = pdf.text(next(built.results.glob(f"feedback/*{ada}*")))
    for words in ("16 of 25", "question 2 was not counted", "3 of 10, not counted", "Sand not answered"):
        assert words in feedback
    # Bo left the essay out, which must not halve its mean.
    assert "Essay 1 7.0 of 10" in pdf.text(built.results / "class-report.pdf")


def test_adjustments_keep_the_options_equal(built):
    ada, bo = built.codes["Okoro"], built.codes["Berg"]
    rows = f"{ada},essay,answer_a,6", f"{ada},essay,answer_b,1", f"{bo},sand,answer,2"
    run("adjust", built.folder, "give", "3b")
    built.mark(*rows)
    assert built.grades() == {ada: "8", bo: "2"}
    run("adjust", built.folder, "drop", "3b")
    built.mark(*rows)
    assert (built.grades()[ada], built.grades("Out of")[ada]) == ("7.5", "25")
    for change in (("drop", "2"), ("reweight", "2", "--marks", 5)):
        with pytest.raises(InputError, match="is optional, so it must keep the same marks"):
            run("adjust", built.folder, *change)
    assert len(Store(built.folder).adjustments()) == 2


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("[2, 3, 4]", "[1, 2, 3]", "line 6: .* equal marks, but 1 has 5, 2 has 10, 3 has 10"),
        ("marks = 10\n", "", "line 28: .* equal marks, but 4.1 has 1, 4.2 has 2"),
        ("[2, 3, 4]", "[2, 3]", "line 6: any 2 of 2 leaves no choice"),
        ("[2, 3, 4]", "[2, 3, 5]", "line 7: there is no question 5"),
        ("[2, 3, 4]", "[2, 3, 3]", "line 7: question 3 is listed twice"),
        ("[2, 3, 4]", '["sums"]', "line 7: list the questions by their numbers"),
        ("[[optional]]", "[optional]", "with double brackets"),
        ("total = 25", "total = 35", "line 3: the marks add up to 25, not 35"),
        ('id = "sums"', 'id = "sums"\nbonus = true', "line 7: question 2 is a bonus"),
        (
            'id = "sums"',
            'id = "sums"\nparts = ["a"]\nmarks = 10\n[[question]]\nid = "sums"\nparts = ["b"]\nmarks = 10',
            "2 and 3 are parts of sums",
        ),
    ],
)
def test_an_unfair_choice_is_refused(tmp_path, old, new, message):
    course = course_in(tmp_path)
    course.edit("quiz.toml", old, new)
    with pytest.raises(InputError, match=message):
        load_exam(course.exam)
