"""Forms as ordinary questions: their draws, steps, mistakes and routes."""

import math
from pathlib import Path

import pytest
from support.questions import write_question
from support.students import lost, marked

from generator.checking.report import check_file
from generator.errors import InputError
from generator.model.forms import FormChoice
from generator.variant.bank import load
from generator.variant.forms import all_forms, as_chosen, in_form
from generator.variant.solver import changed, draw, solve
from generator.variant.us_units import in_units
from generator.variant.working import lines_of

HERE = Path(__file__).parent / "questions"
PERMEAMETER, PHASES, FOOTING = (load(HERE / f"{name}.py") for name in ("permeameter", "phases", "footing"))
FORMS = [form for question in (PERMEAMETER, PHASES, FOOTING) for form in all_forms(question)]


@pytest.mark.parametrize("form", FORMS, ids=lambda form: form.reference)
def test_each_form_checks_clean(form):
    assert check_file(form.path, 4, choice=form.choice, trial_build=False).faults == []


def test_a_file_gives_its_first_form_and_each_form_has_its_own_marks():
    assert PERMEAMETER.form_name == "permeability"
    assert [form.plan().marks for form in all_forms(PERMEAMETER)] == [5, 4, 6]
    assert list(PERMEAMETER.plan().steps) == ["a", "A", "k"]


def test_the_steps_are_worked_from_the_rounded_data_of_one_state():
    for seed in range(20):
        v = draw(PERMEAMETER, seed).values
        assert v["t"] == round(v["t"]) > 600
        assert v["k"] == pytest.approx(
            (v["d"] / v["D"]) ** 2 * v["L"] / 1000 / v["t"] * math.log(v["h1"] / v["h2"])
        )
        assert 0.99e-8 < v["k"] < 1.01e-6


def test_a_mistake_turns_round_with_its_relation():
    form = in_form(PERMEAMETER, "head")
    variant = solve(form, {"d": 10, "D": 50, "L": 150, "h1": 1000, "t": 2000, "k": 1e-6})
    wrong = {path.mistake: path.values["h2"] for path in variant.wrong}
    assert variant.values["h2"] == pytest.approx(1000 * math.exp(-1 / 3))
    assert wrong == pytest.approx({"base-ten": 1000 * 10 ** (-1 / 3), "radius": 1000 * math.exp(-1 / 12)})


def test_a_slip_follows_through_a_turned_step():
    form = in_form(PERMEAMETER, "head")
    variant = solve(form, {"d": 10, "D": 50, "L": 150, "h1": 1000, "t": 2000, "k": 1e-6})
    h2 = 1000 * math.exp(-1e-3 * 1963 * 2000 / (90 * 150))
    marks = marked(
        form.plan(), variant, {"a": "90", "A": "1963", "h2": f"{h2:.0f}", "fall": f"{1000 - h2:.0f}"}
    )
    assert lost(marks) == {"a": 1}


def test_the_key_shows_the_relation_then_its_rearrangement():
    form = in_form(PERMEAMETER, "time")
    relation, worked = lines_of(form.plan(), form.plan().steps["t"], draw(form, 1).values)
    assert relation.chunks[0] == "k"
    assert "k" in worked.formula[0] and worked.substitution


def test_another_short_chain_is_a_route():
    form = in_form(PHASES, "saturated-weight")
    variant = solve(form, {"gamma": 18, "w": 20, "Gs": 2.7, "gamma_w": 9.81})
    (route,) = form.plan().steps["gamma_sat"].routes[:1]
    assert route.formula(variant.values) == pytest.approx(15 + 9.81 * (1 - 15 / 26.487))
    assert [interim.tex for interim in route.formula.interims] == ["n"]


def test_relations_are_solved_together_where_no_chain_exists():
    variant = solve(in_form(PHASES, "together"), {"gamma": 17.0694, "Sr": 54, "Gs": 2.7, "gamma_w": 9.81})
    assert variant.values["e"] == pytest.approx(0.8)


def test_a_form_needs_nothing_that_it_has_settled():
    plan = FOOTING.plan()
    assert (list(plan.givens), list(plan.steps)) == (
        ["shape", "B", "cu", "H", "gamma"],
        ["Nc", "sigma", "qu", "A", "Q"],
    )
    with pytest.raises(InputError, match="shape must be one of square"):
        changed(FOOTING, draw(FOOTING, 1), {"shape": "rectangle"})


def test_a_form_in_us_units_draws_round_us_data():
    v = draw(in_units(in_form(PHASES, "saturation"), "us"), 3).values
    assert v["gamma_w"] == 62.4
    assert v["e"] == pytest.approx(v["Gs"] * 62.4 * (1 + v["w"] / 100) / v["gamma"] - 1)


def test_a_question_in_steps_can_be_asked_backwards(tmp_path):
    body = """
    H = q.given("H", "m", between(2, 9, step=0.1), say="height")
    gamma = q.given("gamma", "kN/m^3", between(16, 21, step=0.1), say="unit weight")
    q.require(H > 5, "it is high")
    with q.part("Find the thrust."):
        p = q.step("p", gamma * H, "kPa", marks=1, say="Pressure")
        q.step("P", p * H / 2, "kN/m", marks=2, say="Thrust").mistake("whole", p * H, say="It is a triangle.")
    """
    question = as_chosen(load(write_question(tmp_path, body)), FormChoice(known=("P", "gamma"), find=("H",)))
    variant = draw(question, 1)
    v = variant.values
    assert v["H"] == pytest.approx(math.sqrt(2 * v["P"] / v["gamma"])) and v["H"] > 5
    assert variant.wrong[0].values["H"] == pytest.approx(v["H"] / math.sqrt(2))


def test_forms_written_in_steps_have_their_own_givens(tmp_path):
    body = """
    x = q.given("x", "m", between(1, 9, step=1))
    with q.form("square"), q.part("Find the area."):
        q.step("A", x**2, "m^2", marks=1, say="Area")
    with q.form("oblong"):
        y = q.given("y", "m", between(x, 12, step=1))
        with q.part("Find the area."):
            q.step("A", x * y, "m^2", marks=2, say="Area")
    """
    square, oblong = all_forms(load(write_question(tmp_path, body)))
    assert (list(square.plan().givens), list(oblong.plan().givens)) == (["x"], ["x", "y"])
    assert solve(oblong, {"x": 2, "y": 5}).values["A"] == 10


THEORY = """
x = q.quantity("x", "m", between(1, 9, step=1), say="width")
y = q.quantity("y", "m", between(1, 9, step=1), say="length")
A = q.quantity("A", "m^2", say="area")
area = q.relation(A, x * y)
"""


@pytest.mark.parametrize(
    ("rest", "message"),
    [
        ("", "relations but no form"),
        (
            'q.form("f", known=[x], find=[A])',
            r"line 7: in the form 'f', that is too little to find A.*y \(length\)",
        ),
        ('q.form("f", known=[x, y], find=[x])', "x is asked for but is known"),
        ('q.form("f", known=[x, y])', "asks for nothing"),
        ('q.form("f", known=["x"], find=[A])', "without quotes"),
        ('q.form("f", known=[x, A], find=[y], draw={y: None})', "A is known, but it has no source"),
        ("q.relation(A, x + y)", "line 7: Wrong dimension"),
        ('area.mistake("m", replace={ln: log10}, say="No.")', "changes nothing"),
        ('q.form("f", known=[x, y], find=[A]); q.form("f")', "already a form"),
        ('with q.regime("r"): q.relation(A, y * x)', "cannot stand inside a regime"),
    ],
)
def test_a_faulty_file_is_refused_with_the_cause(tmp_path, rest, message):
    with pytest.raises(InputError, match=message):
        load(write_question(tmp_path, THEORY + rest))


def test_a_relation_that_makes_one_quantity_a_copy_of_another_is_not_used_to_find_it(tmp_path):
    file = tmp_path / "boiling.py"
    file.write_text(
        "from generator.model import *\n"
        "q = Question('boiling', topic='seepage', title='Boiling')\n"
        "e = q.quantity('e', '', between(0.5, 0.8, step=0.01), say='void ratio')\n"
        "i, i_cr, FS = (q.quantity(name, '', say=name) for name in ('i', 'i_cr', 'FS'))\n"
        "q.relation(i, i_cr, marks=1, without=[FS])\n"
        "q.relation(i_cr, 1.65 / (1 + e), marks=3)\n"
        "q.form('critical', known=[e], find=[i_cr])\n"
    )
    assert solve(load(file), {"e": 0.65}).values["i_cr"] == pytest.approx(1)
