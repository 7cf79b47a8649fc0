"""The units inside an author's Python functions, and where doubts about units are shown."""

from math import tan

import numpy as np
import pytest
from support.formulas import objections, question_of, solved, value_of
from support.marked_builds import run
from support.questions import write_question

from generator.checking.report import check_file
from generator.document.pages import Pages
from generator.errors import InputError
from generator.exam.definition import exam_of
from generator.exam.paper import original_paper
from generator.resources import BANK
from generator.variant.bank import load, question_files
from generator.variant.solver import draw, solve
from generator.variant.unit_doubts import unit_doubts
from generator.variant.us_units import in_units


def passive(phi):
    return tan(45 + phi / 2) ** 2


def thrust(phi, depth):
    return passive(phi) * depth


NAMES = {"np": np, "thrust": thrust}


@pytest.mark.parametrize(
    ("formula", "unit", "message"),
    [
        ("call(lambda p: math.tan(p), phi)", "", "in degrees"),
        ("call(math.sin, phi)", "", "in degrees"),
        ("call(thrust, phi, H)", "m", "in degrees"),
        ("call(lambda p: math.tan(math.radians(p))*math.cos(p), phi)", "", "in degrees"),
        ("call(lambda p: float(np.sin(np.array(p)*2/3).sum()), slices)", "", "in degrees"),
        ("call(lambda b, h: math.atan(b/h), B, H)", "deg", "radians, which is taken as degrees"),
        ("call(lambda h, d: h - d, H, Se)", "m", "different units"),
        ("call(max, H, Se)", "m", "different units"),
        ("call(math.hypot, H, Se)", "m", "different units"),
        ("call(lambda h, d: 0.3*math.log(h/d), H, Se)", "", "different units"),
        ("call(lambda p, d: p/d**2, P, Se)", "kPa", "a factor of 1e+06"),
        ("call(lambda x: sum(x)/3, x)", "mm", "a factor of 1000"),
        ("call(lambda g, w: g/(1 + w), gamma, w)", "kN/m^3", "as if it were a fraction"),
        ("call(lambda w, g: w*g, w, Gs)", "", "a factor of 0.01"),
        ("call(lambda e: e/(1 + e), e)", "%", "a factor of 100"),
        ("call(lambda p: math.tan(p), phi, takes=['deg'])", "", "in degrees"),
    ],
)
def test_a_slip_of_units_in_a_function_is_faulted(formula, unit, message):
    (found,) = objections(formula, unit, **NAMES)
    assert message in found and "takes=" in found


@pytest.mark.parametrize(
    ("formula", "unit", "value"),
    [
        ("call(lambda p: math.tan(math.radians(p)), phi)", "", 0.6249),
        ("call(lambda p: math.tan(p*math.pi/180), phi)", "", 0.6249),
        ("call(lambda p: float(np.tan(np.deg2rad(p))), phi)", "", 0.6249),
        ("call(lambda b, h: math.degrees(math.atan(b/h)), B, H)", "deg", 18.43),
        ("call(lambda h, d: h - d/1000, H, Se)", "m", 5.975),
        ("call(lambda g, w: g/(1 + w/100), gamma, w)", "kN/m^3", 15),
        ("call(lambda ll: 0.009*(ll - 10), LL)", "", 0.405),
        ("call(lambda n: 27.1 + 0.3*n, N)", "deg", 33.1),
        ("call(lambda p: 25 if p > 30 else 15, phi)", "", 25),
        ("call(math.tan, phi, takes=['rad'])", "", 0.6249),
        ("call(math.hypot, H, Se, takes=['mm', 'mm'], gives='mm')", "m", 6),
        ("call(lambda b, h: math.atan(b/h), B, H, gives='rad')", "deg", 18.43),
        ("call(lambda g, w: g/(1 + w), gamma, w, takes=[None, ''])", "kN/m^3", 15),
        ("call(lambda x: x[1:], x, takes=['cm'], gives='cm')", "mm", (2000, 3000)),
    ],
)
def test_a_function_that_minds_its_units_is_right_and_is_not_faulted(formula, unit, value):
    assert objections(formula, unit, **NAMES) == []
    assert value_of(formula, unit, **NAMES) == pytest.approx(value, rel=1e-3)


@pytest.mark.parametrize(
    "then",
    [
        "q.given('g', '', simulated(lambda v, rng: 2 + math.sin(v.phi), step=0.1))",
        "q.require(lambda v: math.tan(v.phi) > 0, 'so')",
        "y.route('r', call(math.tan, phi), say='.')",
    ],
)
def test_simulations_conditions_and_routes_are_traced(then):
    (found,) = objections("tan(phi)", then=then)
    assert "in degrees" in found


def test_a_swapped_function_keeps_the_stated_units():
    then = "y.mistake('m', replace={max: min}, say='.')"
    variant = solved(question_of("call(max, H, Se, takes=['m', 'm'], gives='m')", "mm", then))
    assert (variant.values["y"], variant.wrong[0].values["y"]) == pytest.approx((6000, 25))


def test_stated_units_must_fit():
    assert "needed" in objections("call(float, H, gives='kPa')", "m")[0]
    assert "not a stress" in objections("call(float, H, takes=['kPa'])", "m")[0]
    with pytest.raises(TypeError, match="one for each argument"):
        question_of("call(max, H, B, takes=['m'])", "m")


@pytest.mark.parametrize("path", question_files(BANK), ids=lambda path: path.stem)
def test_the_bundled_questions_leave_no_doubt(path):
    assert unit_doubts(load(path)) == []


DOUBTED = """
    LL = q.given("LL", "%", between(40, 80, step=1))
    with q.part("Find it."):
        q.step("Cc", 0.009 * (LL - percent(10)), marks=1, say="It")
"""


def test_check_faults_a_doubt_and_other_commands_warn_of_it(tmp_path):
    path = write_question(tmp_path, DOUBTED)
    (tmp_path / "quiz.toml").write_text('title = "Quiz"\n[[question]]\nid = "trial.py"\n')
    assert [fault.kind for fault in check_file(path, 2).faults] == ["units"]
    for command in (["solve", path], ["preview", path], ["build", tmp_path / "quiz.toml", "--jobs", 1]):
        done = run(*command, *(() if command[0] == "solve" else ("--out", tmp_path / command[0])))
        assert done.exit_code == 0
        assert f"warning: {path}, line 5: " in done.output and "empirical(" in done.output


def test_the_key_says_which_units_a_correlation_takes():
    q = question_of("empirical(2*PI*sqrt(qc)/phi, units={qc: 'kPa'})", "kPa")
    key = repr(Pages(original_paper(exam_of(q))).key().blocks)
    assert all(
        words in key for words in ("is empirical", " in %", " in kPa", " in degrees", "its result in kPa")
    )


def test_a_correlation_keeps_its_units_in_a_us_exam(tmp_path):
    body = """
        s = q.given("s", "kPa", between(50, 150, step=5))
        PI = q.given("PI", "%", 30)
        with q.part("Find it."):
            q.step("y", s * empirical(0.11 + 0.0037 * PI), "kPa", marks=1, say="It")
    """
    question = in_units(load(write_question(tmp_path, body)), "us")
    plan, values = question.plan(), draw(question, 1).values
    assert (plan.givens["s"].unit, plan.steps["y"].unit) == ("psf", "psf")
    assert values["y"] == pytest.approx(0.221 * values["s"])


def test_a_negative_angle_points_to_possible(tmp_path):
    body = """
        alpha = q.given("alpha", "deg", simulated(lambda v, rng: [-8, 12, 30]))
        with q.part("Find it."):
            q.step("y", total(sin(alpha)), marks=1, say="It")
    """
    question = load(write_question(tmp_path, body))
    with pytest.raises(InputError, match=r"line 3.*Say what alpha may be with possible="):
        draw(question, 1)
    with pytest.raises(InputError, match="possible=ANY"):
        solve(question, {"alpha": [-5, 10]})
