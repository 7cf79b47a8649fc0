"""The scheme, the short keys and the answer table of a build. Expected values are worked from the printed givens."""

import re
import shutil

import pytest
from support import pdf
from support.builds import CLASS, Course, givens

from generator.document.short_key import short_key
from generator.exam.loading import bundled_exams, find_exam
from generator.exam.paper import Sitting
from generator.expression.numbers import cells
from generator.production.rekeying import rekey
from generator.production.scheme_task import scheme_of
from generator.record.format import SavedPaper, packed
from generator.writers.pdf import Typesetter

WALL = """
from generator.model import Question, between, call, cases, choice

q = Question("wall", topic="stress", title="A wall")
H = q.given("H", "m", between(101, 899, step=2))
q.given("way", "", choice("away", "towards"), say="the wall's movement")
gamma = q.given("gamma", "kN/m^3", 20)
q.text("A wall {{ H }} high retains soil of {{ gamma }}.")
with q.part("Find the stresses.", id="stresses"):
    sigma = q.step("sigma", gamma * H, "kPa", marks=2, say="Vertical stress")
    sigma.mistake("half-depth", gamma * H / 2, credit=0.5, say="This is at half the depth.")
    half = q.step("half", call(lambda s: s / 2, sigma), "kPa", marks=1, say="Half", how=lambda v: f"Divide {v.sigma:g} by 2.")
    q.step("top", cases((H > 0 * H, 3 * half), otherwise=half), "kPa", marks=1, kind="magnitude", say="Thrice"
        ).route("generous", 5 * half, differs=True, say="Five times")
with q.part("Name the state.", id="state"):
    q.rubric("state",
        (1, "{% if way == 'away' %}Active{% else %}Passive{% endif %}. The soil has failed."),
        (1, "The wall's middle is {{ H.value / 2 }} m down, which is 1 of 2 halves."))
with (high := q.regime("high")), q.part("Why is it high?", id="why"):
    q.rubric("why", (1, "It is a dam."))
with (low := q.regime("low")), q.part("Why is it low?", id="why"):
    q.rubric("why", (1, "It is a kerb."))
"""
EXAM = """
title = "Quiz"
banks = ["bank"]
[[question]]
id = "wall"
regime = "low"
[[question]]
pool = ["fill", "pond"]
marks = 2
"""
ENGINES = ["typst", pytest.param("latex", marks=pytest.mark.tex)]


def set_up(folder):
    course = Course(folder)
    course.write("bank/wall.py", WALL)
    course.write("quiz.toml", EXAM)
    return course


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """With 16 papers, the chance that a version of the wall or of the pool is missing is 1 in 16,000."""
    course = set_up(tmp_path_factory.mktemp("pack"))
    course.build(variants=16, seed=1)
    return course


def short_keys(course):
    """Each sheet's text, by the code at its head."""
    pages = pdf.page_texts(course.out / "markers/short-keys.pdf")
    assert len(pages) == 2 * len(course.record["papers"]) and not any(pages[1::2])
    return {re.search(r"Short key (\w{5})\b", page)[1]: page for page in pages[::2]}


def test_the_scheme_has_each_method_and_model_answer_once_and_no_papers_numbers(built):
    text = pdf.text(built.out / "markers/scheme.pdf")
    for phrase in (
        "A wall H high retains soil of 20 kN/m3",
        "Divide ... by 2.",
        "[the wall’s movement: away] Active.",
        "[the wall’s movement: towards] Passive.",
        "middle is ... m down, which is 1 of 2 halves",
        "#1 half depth σ This is at half the depth. 0.5 of 2",
        "otherwise",
        "It is a kerb.",
        "Question 2: A fill (on some papers)",
        "Question 2: A pond (on some papers)",
    ):
        assert text.replace(" ", "").count(phrase.replace(" ", "")) == 1, phrase
    assert "dam" not in text and not re.search(r"\d{3}", text)


def test_a_short_key_has_its_own_answers_first_and_then_every_step(built):
    sheets = short_keys(built)
    for paper in built.record["papers"]:
        wall = givens(paper)["wall"]
        H, state = int(wall["H"]), "Active" if wall["way"] == "away" else "Passive"
        finals, steps = sheets[paper["code"]].replace(" ", "").split("Everystep")
        assert f"(kPa){30 * H}±(" in finals
        assert f"anothermethod{50 * H})" in finals
        assert f"1(b){state};" in finals and f"middleis{H / 2}m" in finals
        low, high = re.search(rf"σ\(kPa\){20 * H}(\d+)to(\d+)2{10 * H}#1halfdepth\(−1.5\)", steps).groups()
        assert (int(low), int(high)) == pytest.approx((19.8 * H, 20.2 * H), abs=1)
        assert f"{15 * H}#1(−1.5)" in steps


def test_each_short_key_has_its_latex_source(built):
    sources = [path.read_text(encoding="utf-8") for path in (built.out / "tex/short-keys").iterdir()]
    assert len(sources) == 16 and all("Every step" in source for source in sources)


def test_a_full_key_opens_with_its_final_answers(built):
    text = pdf.text(built.out / built.record["papers"][0]["key"])
    assert text.count("Final answers") == 1 and text.index("Final answers") < text.index("Question 1")


def test_the_answer_table_has_ranges_and_says_which_state_each_wall_is_in(built):
    text = pdf.squeezed(built.out / "markers/answer-table.pdf")
    for paper in built.record["papers"]:
        wall = givens(paper)["wall"]
        H, state = int(wall["H"]), "Active" if wall["way"] == "away" else "Passive"
        row = rf"{paper['code']}Variant\d+?{30 * H}\((\d+)to(\d+),orbyanothermethod{50 * H}\){state}"
        low, high = re.search(row, text).groups()
        assert 29 * H < int(low) < 30 * H < int(high) < 31 * H


def test_a_late_student_a_rekey_and_a_build_without_the_pack_all_get_it(tmp_path):
    course = set_up(tmp_path)
    course.build(CLASS, seed=1)
    shutil.rmtree(course.out / "markers")
    course.build([*CLASS, "004,Di Abara"])
    assert sum("Di Abara (004)" in sheet for sheet in short_keys(course).values()) == 1

    course.edit("bank/wall.py", "3 * half", "4 * half")
    course.edit("bank/wall.py", "Thrice", "Four times")
    rekey(course.out, jobs=1)
    assert "Four times" in pdf.text(course.out / "markers/scheme.pdf")
    for paper in course.record["papers"]:
        assert f"(kPa){40 * givens(paper)['wall']['H']:g}" in short_keys(course)[paper["code"]].replace(
            " ", ""
        )


def test_the_steps_of_a_part_that_is_left_out_are_given_without_marks(tmp_path):
    course = Course(tmp_path)
    course.write(
        "quiz.toml", 'title = "Quiz"\n[[question]]\nid = "sheet-pile-failure"\nparts = ["plane-stresses"]'
    )
    course.build(original=True)
    (sheet,) = short_keys(course).values()
    assert re.search(r"2\.040 [\d.]+ to [\d.]+ –", sheet)  # tan²(45° + 20°/2)
    assert "tan2" in pdf.squeezed(course.out / "markers/scheme.pdf")


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("id", bundled_exams())
def test_a_bundled_exam_has_a_clean_scheme_and_short_keys_of_three_pages_at_most(id, engine):
    exam, typesetter = find_exam(id), Typesetter(engine)
    sitting = Sitting(exam, 2)
    papers = [sitting.paper(f"variant:{number}") for number in range(3)]
    sheet = typesetter.pdf(short_key(papers[0]))
    assert len(pdf.page_texts(sheet)) <= 3 and pdf.scan(sheet) == []
    printed = pdf.squeezed(sheet)
    for placed in papers[0].items:
        for step in (step for part in placed.parts for step in part.steps if not step.options):
            for cell in cells(placed.variant.values[step.name]):
                assert step.numeral(cell).digits.lstrip("-") in printed, step.name
    entries = [SavedPaper.model_construct(packed=packed(paper.summaries())) for paper in papers]
    assert pdf.scan(typesetter.pdf(scheme_of(exam, entries))) == []
