"""Formulas print as they were written, convert their units and agree with a calculator."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from generator.checking.calculator import keyed_in
from generator.expression.units import UnitError
from generator.model import (
    ANY,
    Question,
    atan,
    cases,
    column,
    const,
    cumulative,
    deg,
    exp,
    ln,
    log10,
    maximum,
    mean,
    number_of,
    percent,
    sin,
    sqrt,
    tan,
    total,
    with_unit,
)
from generator.variant.solver import original
from generator.variant.working import line_of

DATA = {
    "H": ("m", 10), "d": ("mm", 250), "e0": ("", 0.88), "w": ("%", 62), "phi": ("deg", 30), "p": ("kPa", 100),
    "x": ("m", -2), "k": ("m/s", 1e-8), "t": ("year", 0.5), "masses": ("g", [10, 30, 60]), "n": ("", 2),
}  # fmt: skip


def worked(write, unit, cell=None):
    q = Question("trial", topic="test", title="Trial")
    symbols = {
        name: q.given(name, own, value, tex="m" if name == "masses" else None)
        for name, (own, value) in DATA.items()
    }
    with q.part("Find it."):
        step = q.step("y", write(type("Symbols", (), symbols)), unit, marks=1, say="It")
    variant = original(q)
    line = line_of(q.plan(), step, variant.values, cell)
    return " ".join(line.formula), " ".join(line.substitution), variant.values["y"], line


@pytest.mark.parametrize(
    ("write", "unit", "formula", "substitution", "value"),
    [
        (
            lambda s: s.H / (1 + s.e0) * s.e0,
            "m",
            r"\frac{H}{1 + e_{0}} \, e_{0}",
            r"\frac{10}{1 + 0.88} \times 0.88",
            8.8 / 1.88,
        ),
        (
            lambda s: s.H * s.e0 / s.e0,
            "mm",
            r"\frac{H \, e_{0}}{e_{0}}",
            r"\frac{10 \times 0.88}{0.88} \times 1000",
            10000,
        ),
        (lambda s: s.H - s.d, "m", "H - d", r"10 - 250 \times 10^{-3}", 9.75),
        (lambda s: s.H - (s.H + s.x), "m", "H - (H + x)", "10 - (10 + (-2))", 2),
        (lambda s: s.x**2, "m^2", "x^{2}", "(-2)^{2}", 4),
        (lambda s: s.p / (1 + s.w), "kPa", r"\frac{p}{1 + w}", r"\frac{100}{1 + 0.62}", 100 / 1.62),
        (lambda s: 0.73 * (s.w - percent(20)), "%", r"0.73 \, (w - 20)", r"0.73 \times (62 - 20)", 30.66),
        (
            lambda s: tan(deg(45) + s.phi / 2) ** 2,
            "",
            r"\tan^{2}\left(45^{\circ} + \frac{\phi}{2}\right)",
            r"\tan^{2}\left(45^{\circ} + \frac{30^{\circ}}{2}\right)",
            3,
        ),
        (
            lambda s: exp(2 * s.phi),
            "",
            r"\exp(2 \, \phi)",
            r"\exp\left(2 \times 30 \times \frac{\pi}{180}\right)",
            math.exp(math.pi / 3),
        ),
        (
            lambda s: atan(s.H / s.H),
            "deg",
            r"\tan^{-1}\left(\frac{H}{H}\right)",
            r"\tan^{-1}\left(\frac{10}{10}\right)",
            45,
        ),
        (lambda s: sin(s.phi) * s.H, "m", r"\sin \phi \times H", r"\sin 30^{\circ} \times 10", 5),
        (
            lambda s: s.k * s.t,
            "m",
            r"k \, t",
            r"1 \times 10^{-8} \times 0.5 \times 3.1536 \times 10^{7}",
            0.15768,
        ),
        (lambda s: log10(number_of(s.p, "kPa")), "", r"\log_{10}(p)", r"\log_{10}(100)", 2),
        (lambda s: with_unit(2 * s.e0, "m"), "m", r"2 \, e_{0}", r"2 \times 0.88", 1.76),
        (lambda s: maximum(s.x, const(1, "m")), "m", r"\max(x,\; 1)", r"\max(-2,\; 1)", 1),
        (lambda s: total(s.masses), "g", r"\sum m", "10 + 30 + 60", 100),
        (lambda s: mean(s.masses[1:]), "g", r"\frac{\sum m_{i+1}}{n}", r"\frac{30 + 60}{2}", 45),
        (lambda s: s.masses.at(s.n) - s.masses[0], "g", "m_{2} - m_{1}", "30 - 10", 20),
        (lambda s: cases((s.x > 0, s.x), otherwise=-s.x), "m", "-x", "-(-2)", 2),
    ],
)
def test_a_line_of_working(write, unit, formula, substitution, value):
    *printed, line = worked(write, unit)
    assert printed == [formula, substitution, pytest.approx(value)]
    assert keyed_in(substitution, in_degrees=line.in_degrees) == pytest.approx(value)


def test_columns_work_cell_by_cell():
    assert worked(lambda s: cumulative(s.masses) / total(s.masses), "%", cell=1)[1:3] == (
        r"\frac{10 + 30}{10 + 30 + 60} \times 100",
        pytest.approx((10, 40, 100)),
    )
    assert worked(lambda s: column(s.H, s.d), "m", cell=1)[1:3] == (r"250 \times 10^{-3}", (10, 0.25))


def test_a_tiny_angle_keeps_its_degree_sign_off_the_power_of_ten():
    substitution = worked(lambda s: sin(deg(2e-5)), "")[1]
    assert substitution == r"\sin((2 \times 10^{-5})^{\circ})"
    assert keyed_in(substitution) == pytest.approx(math.radians(2e-5))


def test_what_floating_point_leaves_of_zero_is_zero():
    assert worked(lambda s: sin(6 * s.phi), "")[2] == 0


@pytest.mark.parametrize(
    ("write", "unit", "message"),
    [
        (lambda s: s.H + s.p, "m", "a stress meets a length"),
        (lambda s: s.H * s.H, "m", "gives an area"),
        (lambda s: ln(s.p), "", "number_of"),
        (lambda s: sin(s.H), "", "needs an angle"),
        (lambda s: tan(45 + s.phi / 2), "", r"Write deg\("),
        (lambda s: 100 - s.w, "%", r"Write percent\("),
        (lambda s: s.H, "metrez", "not a known unit"),
    ],
)
def test_wrong_dimensions_are_refused(write, unit, message):
    with pytest.raises(UnitError, match=message):
        worked(write, unit)


def test_python_logic_on_a_formula_is_explained():
    with pytest.raises(TypeError, match="maximum"):
        worked(lambda s: max(s.H, s.x), "m")


OPERATIONS = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / (b * b + 1),
    "negative": lambda a, b: -a * b,
    "square": lambda a, b: a**2 - b,
}
TREES = st.recursive(
    st.integers(0, 2), lambda t: st.tuples(st.sampled_from(list(OPERATIONS)), t, t), max_leaves=14
)


@given(TREES, st.lists(st.integers(-30, 30), min_size=3, max_size=3))
def test_any_printed_substitution_has_the_value_of_its_formula(tree, numbers):
    def built(node, leaves):
        return (
            leaves[node]
            if isinstance(node, int)
            else OPERATIONS[node[0]](*(built(n, leaves) for n in node[1:]))
        )

    q = Question("trial", topic="test", title="Trial")
    symbols = [
        q.given(name, "", number / 10, possible=ANY) for name, number in zip("abc", numbers, strict=True)
    ]
    with q.part("Find it."):
        step = q.step("y", built(tree, symbols), marks=1, say="It")
    variant = original(q)
    expected = pytest.approx(built(tree, [number / 10 for number in numbers]), abs=1e-6)
    assert variant.values["y"] == expected
    assert keyed_in(" ".join(line_of(q.plan(), step, variant.values).substitution)) == expected


def test_a_substitution_takes_more_figures_only_where_the_calculator_needs_them():
    q = Question("trial", topic="test", title="Trial")
    a = q.given("a", "", 2)
    with q.part("Find it."):
        root = q.step("r", sqrt(a), marks=1, say="Root")
        double = q.step("double", 2 * root, marks=1, say="Double")
        gap = q.step("gap", root - 1.4, marks=1, say="Gap")
    values = original(q).values
    assert line_of(q.plan(), double, values).substitution == (r"2 \times 1.414",)
    assert line_of(q.plan(), gap, values).substitution == ("1.41421 - 1.4",)
