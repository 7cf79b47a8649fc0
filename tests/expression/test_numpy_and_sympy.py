"""An author may use numpy's and sympy's numbers, arrays and expressions. The engine meets only plain values."""

import json
import math
import subprocess
import sys

import numpy as np
import pytest
import sympy
from support.command import ROOT
from support.methods import in_a_part, one_step, printed, value

from generator.checking.audit import page_faults
from generator.errors import InputError
from generator.plain_values import plain_value
from generator.variant.data import summary
from generator.variant.solver import draw

TAN = math.tan(math.radians(32))
FORMULAS = [
    ("call(lambda y: np.polyfit([1, 2, 3], y, 1)[0], x)", "m", 1),
    ("H*np.sqrt(2)", "m", 8.485),
    ("call(lambda h: sympy.Rational(1, 3)*sympy.sqrt(h), H)", "", 0.8165),
    ("H*sympy.Rational(1, 3)", "m", 2),
    ("s", "psf", 1336.7),
    ("np.float64(2) * H - H / np.int64(3) + np.float32(0.5) * H", "m", 13),
    ("sympy.Rational(1, 3) * H + sympy.Integer(2) * L", "m", 2.24),
    ("sympy.pi * H**2 / 4", "m^2", 9 * math.pi),
    ("H * sympy.sqrt(2) * sympy.E", "m", 6 * math.sqrt(2) * math.e),
    ("np.sqrt(H * h)", "m", 3),
    ("sympy.sqrt(H * h) * sympy.tan(phi)", "m", 3 * TAN),
    ("np.tan(np.radians(phi)) + np.tan(np.radians(45 * e / 0.7))", "", TAN + 1),
    ("np.degrees(np.arctan(h / h))", "deg", 45),
    ("np.sum(x * np.array([1, 2, 3])) + np.mean(x)", "m", 16),
    ("np.array([3, 2, 1]) * x", "m", (3, 4, 3)),
    ("np.clip(np.cumsum(x), h, H - h)", "m", (1.5, 3, 4.5)),
    ("np.where(x > h, s, 2 * s)", "kPa", (128, 64, 64)),
    ("np.interp(s, sigma, tau)", "kPa", 48.4),
    ("x[np.int64(1)] + x.at(np.int64(3))", "m", 5),
    ("sympy.Symbol('gamma') * sympy.Symbol('H')**2 / 2", "kN/m", 324),
    ("sympy.sympify('H + L')", "m", 6.12),
    ("sympy.diff(gamma * H**3 / 6, H)", "kN/m", 324),
    ("sympy.Piecewise((H, sympy.Symbol('e') > 0.5), (L, True))", "m", 6),
    ("sympy.Integral(gamma * sympy.Symbol('u'), (sympy.Symbol('u'), 0, H))", "kN/m", 324),
    ("call(lambda y: np.array(y) ** 2, x)", "", (1, 4, 9)),
    ("call(lambda y: sympy.Matrix(y) / 2, x)", "m", (0.5, 1, 1.5)),
    ("call(lambda y: [np.int64(n) for n in y], x)", "m", (1, 2, 3)),
    ("abs(exp(K))", "", math.exp(0.3)),
]


def is_plain(found):
    return all(map(is_plain, found)) if type(found) is tuple else type(found) in (int, float, str)


@pytest.mark.parametrize(("formula", "unit", "expected"), FORMULAS)
def test_a_formula_has_its_value(tmp_path, formula, unit, expected):
    trial = one_step(tmp_path, formula, unit, 'how="So."')
    assert value(trial) == pytest.approx(expected, rel=1e-4)
    assert is_plain(value(trial))


def test_a_sympy_number_keeps_the_written_order_and_its_own_form(tmp_path):
    trial = one_step(tmp_path, "sympy.Rational(1, 3) * sympy.pi * h**2 * H", "m^3")
    assert printed(trial)[0] == r"\frac{\pi}{3} \, h^{2} \, H"


@pytest.mark.parametrize(
    ("formula", "advice"),
    [
        ("np.median(x)", r"call\(np.median, x\)"),
        ("np.polyfit(sigma, tau, 1)[0]", r"fitted\(x, y\).slope"),
        ("sympy.Symbol('Hh') * K", "symbol Hh is no earlier given or step"),
        ("sympy.erf(e)", r"erf cannot be printed.*call\(\)"),
        ("sympy.diff(total(x * K), K)", "cannot be printed"),
        ("call(lambda k: k * sympy.Symbol('u'), K)", "still has symbols"),
        ("call(lambda k: sympy.sqrt(-k), K)", "no finite value"),
        ("call(lambda k: np.nan, K)", "not finite"),
    ],
)
def test_what_cannot_be_used_is_explained(tmp_path, formula, advice):
    with pytest.raises(InputError, match=advice):
        one_step(tmp_path, formula, "", 'how="So."')


def test_every_other_place_takes_them_and_the_variant_is_plain(tmp_path):
    before = """
from generator.drawing import Axis, Plot
depth = q.given("depth", "m", np.linspace(0, 3, 4), possible=Limits(at_least=np.int64(0), at_most=sympy.Integer(9)))
a = q.given("a", "m", between(np.float64(1), sympy.Symbol("H") / 2, step=sympy.Rational(1, 2)), original=np.float32(2.1))
b = q.given("b", "", choice(*np.arange(1, 4)), original=sympy.Integer(2))
c = q.given("c", "m", derived(sympy.Symbol("a") * np.sqrt(2), figures=np.int64(3)), original=3)
r = q.given("r", "m", simulated(lambda v, rng: np.array(v.x) * rng.uniform(1, 2), step=0.1), original=np.ones(3))
q.require(np.float64(0.5) < a, "a is large")
q.require(sympy.Symbol("b") > 0, "b is positive")
q.require(lambda v: np.array(v.r) > 0, "r is positive")
q.table(x, r, labels=np.arange(3))
@q.figure()
def plot(v):
    p = Plot("A plot", Axis("x", sympy.Integer(0), np.int64(4), ticks=np.array([0, 2])), "r")
    p.line(np.column_stack([v.x, v.r]))
    p.function(np.sin, 0, sympy.pi)
    return p
"""
    steps = """y = q.step("y", a * b + c, "m", marks=np.int64(3), say="It", tol=sympy.Rational(1, 50))
y.mistake("half", replace={sympy.Symbol("b"): b / np.int64(8)}, credit=np.float32(0.5), say="No.", when=b > np.int64(0))
q.rubric("why", (sympy.Integer(1), "So."))"""
    trial = in_a_part(tmp_path, steps, before)
    assert value(trial) == pytest.approx(7.2) and value(trial, "a") == 2.1
    assert trial.earned(y=3.525) == {"y": 0.5}
    variant = draw(trial.question, 1)
    assert all(map(is_plain, variant.values.values()))
    assert json.loads(json.dumps(summary(trial.plan, variant)))["marks"] == 4
    assert not list(page_faults(trial.question, variant))


@pytest.mark.parametrize(
    ("given", "plain"),
    [
        (np.bool_(True), True),
        (sympy.true, True),
        (np.str_("clay"), "clay"),
        (np.array(2.5), 2.5),
        (range(2), (0, 1)),
    ],
)
def test_plain_values(given, plain):
    assert (found := plain_value(given)) == plain and type(found) is type(plain)


def test_the_command_line_starts_without_either_library():
    code = "import sys, generator.cli.app; print(sorted({'numpy', 'sympy'} & sys.modules.keys()))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).strip() == "[]"
