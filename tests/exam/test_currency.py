"""An exam's currency is on all that it prints, and on nothing else."""

import json

import pytest
from support import pdf
from support.builds import Course
from support.lms import read_moodle

from generator.document.pages import Pages
from generator.errors import InputError
from generator.exam.loading import load_exam
from generator.exam.paper import original_paper
from generator.export.exporting import export
from generator.marking.marker import mark_question
from generator.record.saved_build import open_build
from generator.writers.pdf import Typesetter

HAUL = """
from generator.drawing import Sketch
from generator.model import Question, exp

q = Question("haul", topic="compaction", title="Hauling")
price = q.given("price", "currency/m^3", 12, tex="p")
V = q.given("V", "m^3", 50)
q.text("Fill costs {{ price }}, so $2 {{ price.eq }} \\\\times 2$.")

@q.figure()
def sign(v):
    s = Sketch("A sign")
    s.rectangle((0, 0), (4, 1))
    s.label((2, 0.5), "Pit: " + v.label("price"))
    return s

with q.part("Find the cost of {{ V }}."):
    q.step("cost", price * V * exp(0), "currency", marks=2, say="Cost",
           how=lambda v: f"It is {v.text('cost')}, or {v.text('cost')}.")
    q.table(price, V)
"""


@pytest.fixture
def priced_in(tmp_path):
    course = Course(tmp_path)
    course.write("bank/haul.py", HAUL)

    def set_currency(currency):
        course.set_questions("haul")
        if currency is not None:
            course.edit("quiz.toml", "banks =", f"currency = '{currency}'\nbanks =")
        return course

    return set_currency


@pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])
@pytest.mark.parametrize("currency", ["KSh", "US$", "£"])
def test_prose_maths_tables_figures_and_answers_have_it(priced_in, currency, engine):
    key = Pages(original_paper(load_exam(priced_in(currency).exam))).key()
    text = pdf.squeezed(Typesetter(engine).pdf(key))
    assert "ETB" not in text and "currency" not in text
    for phrase in (
        "costs12¤/m3",
        "=12¤/m3×2",
        "Pit:p=12¤/m3",
        "Itis600¤,or600¤.",
        "p(¤/m3)",
        "594.0to606.0¤",
    ):
        assert phrase.replace("¤", currency) in text


def test_two_exams_in_one_process_keep_their_own(priced_in):
    dollars, usual = load_exam(priced_in("USD").exam), load_exam(priced_in(None).exam)
    for exam, own, other in ((dollars, "USD", "ETB"), (usual, "ETB", "USD")):
        text = read_moodle(export(exam, "moodle", 1, 1).content)[0].questions[0].text.text
        assert own in text and other not in text


def test_a_build_is_marked_in_its_currency_and_an_older_record_is_in_birr(priced_in):
    course = priced_in("KSh")
    course.build(variants=1)
    assert course.record["papers"][0]["questions"][0]["steps"]["cost"]["unit"] == "currency"
    assert "(KSh)" in pdf.text(course.out / "markers/answer-table.pdf")
    build = open_build(course.out)
    (placed,) = build.paper(build.codes[0]).items
    for typed in ("KSh 600", "600 ksh", "600"):
        assert mark_question(placed.plan, placed.variant, placed.marks, {"cost": typed})[0].marks == 2

    record = course.record
    del record["definition"]["currency"]
    (course.out / "record.json").write_text(json.dumps(record), encoding="utf-8")
    assert open_build(course.out).exam.currency == "ETB"


@pytest.mark.parametrize("currency", ["", "100", r"\input", "a b", "<b>", "Thirteenletters"])
def test_what_is_no_currency_is_refused(priced_in, currency):
    with pytest.raises(InputError, match="'currency' must be a code, a sign or one word"):
        load_exam(priced_in(currency).exam)
