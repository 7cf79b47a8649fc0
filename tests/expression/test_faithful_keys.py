"""What a key prints means what its author wrote."""

import math
import random

import pytest

from generator.checking.audit import number_faults
from generator.checking.calculator import keyed_in
from generator.document.markdown import parse_inlines
from generator.document.prose import ProseFiller
from generator.document.tree import Text
from generator.expression.formula import Condition
from generator.expression.numbers import exact
from generator.expression.printing import formula_tex
from generator.expression.terms import default_tex
from generator.expression.units import respelt, tex_with_unit, unit_text
from generator.model import (
    ANY,
    Question,
    atan,
    call,
    cases,
    const,
    cos,
    diff,
    equals,
    ln,
    maximum,
    percent,
    sin,
    sqrt,
    symbol,
    tan,
    total,
    with_unit,
)
from generator.tex.typst import to_typst
from generator.variant.solver import original
from generator.variant.verification import line_fault
from generator.variant.working import line_of

a, b, c, x = map(symbol, "abcx")


def trial(**data):
    q = Question("trial", topic="test", title="Trial")
    return q, *(q.given(name, unit, value, possible=ANY) for name, (value, unit) in data.items())


def solved(q, formula, unit="", **options):
    with q.part("Find it."):
        step = q.step("y", formula, unit, marks=1, say="It", **options)
    variant = original(q)
    return variant.values["y"], " ".join(line_of(q.plan(), step, variant.values).substitution)


@pytest.mark.parametrize(
    ("term", "tex"),
    [
        (2 * symbol("q", r"\sigma_1 - \sigma_3"), r"2 \, (\sigma_1 - \sigma_3)"),
        (symbol("EI", "EI") ** 2, "(EI)^{2}"),
        (symbol("r", "H/B") * a, r"(H/B) \, a"),
        (symbol("s", r"\Delta\sigma_{n-1}") ** 2, r"\Delta\sigma_{n-1}^{2}"),
        (-tan(x) * a, r"-\tan x \times a"),
        (tan(x) * (a * tan(b)), r"\tan x \times a \, \tan b"),
        (-(a / b) * c / x, r"\frac{(-a / b) \, c}{x}"),
        (total(a) * b, r"(\sum a) \, b"),
        (diff(a * x, x) * b, r"\left(\frac{\mathrm{d}}{\mathrm{d} x} \, (a \, x)\right) \, b"),
        (a ** (1 / 3), "a^{1 / 3}"),
        (-2 / 3 * a, r"-\frac{2}{3} \, a"),
        (math.pi * a, r"\pi \, a"),
        (a[-3:], "a_{n-3+i}"),
    ],
)
def test_a_formula_in_symbols_reads_one_way(term, tex):
    assert formula_tex(term) == tex


def test_numbered_names_take_a_subscript():
    assert [default_tex(name) for name in ("D10", "sigma1", "CO2")] == [
        "D_{10}",
        r"\sigma_{1}",
        r"\mathrm{CO2}",
    ]


@pytest.mark.parametrize(
    ("typed", "text", "tex"),
    [
        ("1/min", "min⁻¹", "min^{-1}"),
        ("°C", "°C", r"{}^{\circ}C"),
        ("µm", "µm", r"{\mu}m"),
        ("kohm", "kΩ", r"k{\Omega}"),
        ("kN/m³", "kN/m³", "kN/m^{3}"),
    ],
)
def test_units_print_with_their_signs(typed, text, tex):
    assert unit_text(respelt(typed)) == text
    assert tex_with_unit("2", respelt(typed)) == rf"2\,\mathrm{{{tex}}}"
    assert to_typst(tex_with_unit("2", respelt(typed)))


def test_degrees_keep_their_sign_however_they_arise():
    q, phi = trial(phi=(30, "degrees"))
    assert solved(q, sin(phi)) == (pytest.approx(0.5), r"\sin 30^{\circ}")
    q, n = trial(n=(15, ""))
    assert solved(q, sin(with_unit(2 * n, "deg"))) == (pytest.approx(0.5), r"\sin((2 \times 15)^{\circ})")


def test_a_huge_given_is_not_padded_to_its_step():
    assert [str(exact(number, 1)) for number in (2.5e12, 25)] == ["2.5e12", "25.0"]


def test_a_tiny_value_is_not_taken_for_a_rounding_error():
    q, d = trial(d=(2, "um"))
    assert solved(q, d**4, "m^4")[0] * 1e24 == pytest.approx(16)


def test_a_ratio_of_unlike_units_is_a_plain_number():
    q, length, bore = trial(L=(2, "m"), D=(100, "mm"))
    assert solved(q, cases((length / bore > 10, 1), otherwise=0))[0] == 1
    q, length, bore = trial(L=(2, "m"), D=(100, "mm"))
    assert solved(q, call(float, length / bore), how="So.")[0] == pytest.approx(20)
    q, length, bore = trial(L=(2, "m"), D=(10, "cm"))
    assert solved(q, bore / length + 2)[0] == pytest.approx(2.05)


def test_a_named_factor_is_no_conversion():
    q, span = trial(L=(6, "m"))
    assert solved(q, span * const(1000, tex="1000"), "mm")[0] == 6e6


def test_conditions_on_a_column_go_cell_by_cell():
    scope = {"a": (1, 5), "b": 0.1, "c": 0.3}
    assert Condition((a < 2) | (a > 4)).holds(scope)
    assert not Condition(~(a < 2)).holds(scope)
    assert Condition(equals(b + 0.2, c)).holds(scope)
    assert Condition((b > 0) | (ln(-b) > 0)).holds(scope)


def test_a_mistake_replaces_a_sub_formula_that_is_written_again():
    q, height, voids = trial(H=(6, "m"), e=(0.5, ""))
    with q.part("Find it."):
        step = q.step("y", height / (1 + voids), "m", marks=1, say="It")
        step.mistake("no-one", replace={1 + voids: voids}, say="The 1 is missing.")
    assert original(q).wrong[0].values == {"y": 12}


signed, u = symbol("s", positive=False), symbol("u")


@pytest.mark.parametrize(
    "sides",
    [
        (sqrt(signed**2), signed),
        (abs(1 - a), 1 - a),
        (maximum(a, 1), 1),
        (percent(20) * a, 20 * a),
        (diff(u, x), a * diff(u, x, 2)),
    ],
)
def test_a_line_that_holds_only_in_part_does_not_follow(sides):
    q = Question("trial", topic="test", title="Trial")
    with q.part("Show it."):
        assert line_fault(q.derivation("d").follows(*sides, say="So"))


def test_a_sum_of_unlike_units_is_worked_in_the_unit_of_its_step():
    q, rise, gap = trial(z=(10, "ft"), d=(500, "mm"))
    assert solved(q, rise + gap, "m") == (pytest.approx(3.548), r"10 \times 0.3048 + 500 \times 10^{-3}")


def test_a_given_counts_as_stated_only_once_all_of_it_is_printed():
    q, *_ = trial(H=(6, "m"), t=([1, 5], "min"))
    prose = ProseFiller(q.plan(), {"H": 6, "t": (1, 5)})
    prose.blocks("{% if H > 5 %}A thick layer{% endif %} at {{ t[0] }}.", "")
    assert prose.stated == set()
    prose.blocks("{{ H.eq }} at {{ t[1] }}.", "")
    assert prose.stated == {"H", "t"}


def test_stars_between_factors_are_not_emphasis():
    assert parse_inlines("2*a*b is *it*") == (Text("2*a*b is "), Text("it", italic=True))


# Each given with its value in metres, radians or as a fraction.
LENGTHS = {"H": (3.5, "m", 3.5), "d": (-240, "mm", -0.24), "f": (4, "ft", 1.2192), "s": (1.5e-4, "km", 0.15)}
RATIOS = {"w": (62, "%", 0.62), "e": (0.83, "", 0.83), "n": (-1.7, "", -1.7)}
ANGLES = {"p": (28, "deg", math.radians(28)), "t": (0.4, "rad", 0.4)}
GIVENS = {"length": LENGTHS, "ratio": RATIOS, "angle": ANGLES}
UNITS = {
    "length": {"m": 1, "cm": 0.01},
    "ratio": {"": 1, "%": 0.01},
    "angle": {"deg": math.pi / 180, "rad": 1},
}
# What makes each kind of value: the kinds that go in, and the formula, with `f` for its functions.
RULES = {
    "length": [
        ("length length", lambda f, a, b: f.sqrt(a**2 + b * b)),
        ("length length", lambda f, a, b: f.maximum(a, b)),
    ],
    "ratio": [
        ("length length", lambda f, a, b: a / b),
        ("angle", lambda f, a: f.cos(a) ** 2),
        ("angle", lambda f, a: f.tan(a)),
        ("ratio", lambda f, a: f.ln(1 + a**2)),
        ("ratio", lambda f, a: abs(a) ** (2 / 3)),
        ("ratio", lambda f, a: 1 / (1 - 0.7 * a)),
    ],
    "angle": [("ratio", lambda f, a: f.atan(a))],
}
for kind, rules in RULES.items():
    rules += [
        (f"{kind} {kind}", lambda f, a, b: a + b),
        (f"{kind} {kind}", lambda f, a, b: a - 0.7 * b),
        (f"ratio {kind}", lambda f, a, b: -a * b),
        (f"{kind} ratio", lambda f, a, b: a / b),
    ]


class Terms:
    sqrt, maximum, cos, tan, ln, atan = map(staticmethod, (sqrt, maximum, cos, tan, ln, atan))


class Floats:
    sqrt, maximum, cos, tan, ln, atan = math.sqrt, max, math.cos, math.tan, math.log, math.atan


def grown(rng, kind, depth, symbols):
    """A random formula, and its value in base units by plain arithmetic."""
    if depth == 0:
        name = rng.choice(list(GIVENS[kind]))
        return symbols[name], GIVENS[kind][name][2]
    kinds, rule = rng.choice(RULES[kind])
    terms, values = zip(
        *(grown(rng, k, rng.randrange(depth // 2, depth), symbols) for k in kinds.split()), strict=True
    )
    return rule(Terms, *terms), rule(Floats, *values)


@pytest.mark.parametrize("seed", range(60))
def test_a_random_formula_in_mixed_units_is_solved_and_printed_rightly(seed):
    rng = random.Random(seed)
    data = {name: given[:2] for givens in GIVENS.values() for name, given in givens.items()}
    q, *symbols = trial(**data)
    kind = rng.choice(list(UNITS))
    unit, scale = rng.choice(list(UNITS[kind].items()))
    term, value = grown(rng, kind, 6, dict(zip(data, symbols, strict=True)))
    assert solved(q, term, unit)[0] == pytest.approx(value / scale)
    variant = original(q)
    assert not list(number_faults(q.plan(), variant))
    line = line_of(q.plan(), q.plan().steps["y"], variant.values)
    assert keyed_in(" ".join(line.substitution), in_degrees=line.in_degrees) == pytest.approx(value / scale)
    assert all(map(to_typst, (*line.formula, *line.substitution)))
