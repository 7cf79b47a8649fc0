"""Steps that are roots, derivatives, integrals and iterations. Each expected value is a closed form."""

import math
import sys

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from support.methods import in_a_part, lines, one_step, printed, value

from generator.checking.audit import number_faults
from generator.errors import InputError
from generator.expression.effort import TooMuchWork, limited
from generator.expression.numerical import bracketed_roots
from generator.variant.unit_doubts import unit_doubts
from generator.variant.working import Remark, Trials

PHI = math.radians(32)
BOUSSINESQ = "3 * Q * {z}**3 / (2 * pi * ({r}**2 + {z}**2) ** 2.5)"


@pytest.mark.parametrize(
    ("equation", "unit", "expected", "rearranged"),
    [
        ("Q / H, K * gamma * d**2 / 2", "m", 50 / 9, r"\sqrt{\frac{2 \, Q}{H \, K \, \gamma}}"),
        ("K, L / H * ln(h / d)", "mm", 1500 * math.exp(-15), r"h \, \exp\left(-\frac{K \, H}{L}\right)"),
        ("e, d / (1 - d)", "%", 70 / 1.7, r"\frac{e}{1 + e}"),
        ("K, tan(deg(45) - d / 2) ** 2", "deg", math.degrees(math.asin(7 / 13)), r"2 \, (45^{\circ} - \tan^{-1}(\sqrt{K}))"),
        ("L, H * K * log10((s + d) / s)", "kPa", 64 * (10 ** (1 / 15) - 1), r"s \, (10^{L / (H \, K)} - 1)"),
        ("K, empirical(0.009 * (d - 10))", "%", 130 / 3, r"10 + \frac{K}{0.009}"),
        ("K, 0.2 * d**1.7", "", 1.5 ** (1 / 1.7), r"\left(\frac{K}{0.2}\right)^{10 / 17}"),
        ("Q, 2 * gamma * d**3", "m", (500 / 36) ** (1 / 3), r"\left(\frac{Q}{2 \, \gamma}\right)^{1 / 3}"),
        ("d**2 + H * d, h**2", "m", math.sqrt(11.25) - 3, r"\frac{\sqrt{H^{2} + 4 \, h^{2}} - H}{2}"),
        ("integral(gamma * z, z, 0, d), Q / H", "m", math.sqrt(1000 / 108), r"\sqrt{\frac{2 \, Q}{\gamma \, H}}"),
        ("diff(d * (H - d), d), 0", "m", 3, r"\frac{H}{2}"),
    ],
)  # fmt: skip
def test_a_root_is_rearranged(tmp_path, equation, unit, expected, rearranged):
    trial = one_step(tmp_path, f"root(equals({equation}), d)", unit)
    assert value(trial) == pytest.approx(expected)
    assert printed(trial)[-2] == rearranged


def test_a_root_with_no_closed_form_prints_its_equation_and_a_check(tmp_path):
    trial = one_step(tmp_path, "root(d**3 - K * (H + d) ** 3, d)", "m")
    ratio = 0.3 ** (1 / 3)
    assert value(trial) == pytest.approx(6 * ratio / (1 - ratio))
    assert printed(trial)[:2] == [r"y^{3} - K \, (H + y)^{3} = 0", r"y^{3} - 0.3 \times (6 + y)^{3} = 0"]
    assert [str(line.result) for line in lines(trial)[-2:]] == ["1794", "1794"]


def test_boussinesq_turns_round_for_the_radius_and_for_the_depth(tmp_path):
    stress = f"const({3 * 500 * 4**3 / (2 * math.pi * 5**5)}, 'kPa')"
    radius = BOUSSINESQ.format(r="d", z="const(4, 'm')")
    assert value(one_step(tmp_path, f"root(equals({stress}, {radius}), d)", "m")) == pytest.approx(3)
    stress = f"const({3 * 500 * 6**3 / (2 * math.pi * 45**2.5)}, 'kPa')"
    depth = f"equals({stress}, {BOUSSINESQ.format(r='(2 * h)', z='d')})"
    assert value(one_step(tmp_path, f"root({depth}, d, between=(3 * h, 50))", "m")) == pytest.approx(6)
    with pytest.raises(InputError, match="2 roots from 0 up"):
        one_step(tmp_path, f"root({depth}, d)", "m")


@pytest.mark.parametrize(
    ("formula", "unit", "options", "expected"),
    [
        ("root(equals(d**2, H * h), d)", "m", "", 3),
        ("root(equals(d**2, H * h), d)", "m", "possible=Limits(below=0)", -3),
        ("root((d - H) * (d - h), d, between=(0, H / 2))", "m", "", 1.5),
        ("root(equals(d**3, -H**3), d)", "m", "possible=ANY", -6),
        ("root(d * (d + H), d)", "m", "possible=NOT_NEGATIVE", 0),
        ("root(equals(sin(d), 0.5), d)", "deg", "", 30),
        ("root(equals(tan(d), 1), d, between=(100, 360))", "deg", "", 225),
        ("root(equals(maximum(d, h) * d, H**2), d)", "m", "", 6),
        ("root(equals(d * exp(d / H), H * exp(1)), d)", "m", "", 6),
        ("root(equals(total(x / (x + d)), 1.1 / 1.2 + 1), d)", "m", "", 1),
        ("root(equals(d**2, x * H), d)", "m", "", (6**0.5, 12**0.5, 18**0.5)),
        ("root(sympy.Eq(sympy.Symbol('u') ** 2, H * h), sympy.Symbol('u'))", "m", "", 3),
    ],
)
def test_the_limits_choose_the_root(tmp_path, formula, unit, options, expected):
    assert value(one_step(tmp_path, formula, unit, options)) == pytest.approx(expected)


@given(st.lists(st.integers(1, 3000), min_size=2, max_size=2, unique=True), st.integers(-9, 5))
def test_the_search_finds_close_roots_of_any_size_and_passes_a_pole(hundredths, power):
    first, second = (10.0**power * (1 + n / 100) for n in hundredths)

    def residual(x):
        difference = (x - first) * (x - second) / (x - 900 * 10.0**power)
        return difference, abs(difference)

    assert sorted(bracketed_roots(residual, 0, math.inf)) == pytest.approx(
        sorted([first, second]), rel=1e-9, abs=0
    )


@pytest.mark.parametrize(
    ("formula", "unit", "expected", "worked"),
    [
        ("integral(K * gamma * z, z, 0, H)", "kN/m", 97.2, r"\frac{K \, \gamma \, H^{2}}{2}"),
        ("integral(z, z, L, h)", "m^2", (1.5**2 - 0.12**2) / 2, r"\frac{h^{2} - L^{2}}{2}"),
        ("integral(sin(z), z, 0, phi)", "", 1 - math.cos(PHI), r"1 - \cos \phi"),
        ("integral(1 / sqrt(z / H), z, 0, H)", "m", 12, r"2 \, H"),
        ("integral(z**2, z, 0, H) / integral(z, z, 0, H)", "m", 4, r"\frac{H^{3} / 3}{H^{2} / 2}"),
        ("integral(H**2, H, 0, H)", "m^3", 72, r"\frac{H^{3}}{3}"),
        ("diff(gamma * H**3, H, 2)", "kPa", 648, r"6 \, \gamma \, H"),
        ("diff(s * sin(phi), phi)", "kPa", 64 * math.cos(PHI), r"s \, \cos \phi"),
        ("diff(s * sin(phi), phi)", "kPa/deg", 64 * math.cos(PHI) * math.pi / 180, r"s \, \cos \phi"),
        ("diff(gamma / (1 + w), w)", "kN/m^3", -12.5, r"-\frac{\gamma}{(1 + w)^{2}}"),
        ("evaluated(diff(s * z**2 / H, z), z, L)", "kPa", 2.56, r"\frac{2 \, s \, L}{H}"),
    ],
)
def test_a_derivative_or_an_integral_is_worked_out(tmp_path, formula, unit, expected, worked):
    trial = one_step(tmp_path, formula, unit)
    assert value(trial) == pytest.approx(expected)
    assert printed(trial)[1] == worked


def test_an_integral_that_cannot_be_printed_is_found_numerically(tmp_path):
    trial = one_step(tmp_path, "integral(exp(-((z / H) ** 2)), z, 0, H)", "m")
    assert value(trial) == pytest.approx(3 * math.sqrt(math.pi) * math.erf(1))
    assert Remark("working.numerically") in lines(trial)
    assert printed(trial)[1].startswith(r"\int_{0}^{6}")


def test_an_iteration_prints_its_trials_and_any_start_gives_the_same(tmp_path):
    trial = one_step(tmp_path, "iteration((d + H * h / d) / 2, d, start=h)", "m")
    (trials,) = (line for line in lines(trial) if isinstance(line, Trials))
    assert [str(found) for _, _, found in trials.rows][:3] == ["3.75", "3.075", "3.001"]
    assert value(trial) == pytest.approx(3)
    assert value(one_step(tmp_path, "iteration((d + H * h / d) / 2, d, start=9000)", "mm")) == pytest.approx(
        3000
    )


def test_check_faults_an_iteration_that_needs_a_lucky_start(tmp_path):
    trial = in_a_part(tmp_path, 'q.step("y", iteration(d - K * sin(3 * d), d, start=4), marks=1, say="It")')
    assert [fault.kind for fault in number_faults(trial.plan, trial.variant)] == ["iteration"]


@pytest.mark.parametrize(
    ("formula", "unit", "advice"),
    [
        ("root(equals(d, s), d)", "m", "a stress meets a length"),
        ("root(equals(d**2, -H * h), d)", "m", "no root from 0 up"),
        ("root(equals(H / (d - h), 0), d)", "m", "no root"),
        ("root((d - H) * (d - h), d)", "m", "2 roots.*between="),
        ("root(d * K == H, d)", "m", r"equals\(left, right\)"),
        ("root(equals(H, h), d)", "m", "a symbol that the formula holds"),
        ("root(equals(symbol('H'), 2 * H), symbol('H'))", "m", "Rename the unknown"),
        ("2 * root(equals(d, H), d)", "m", "step of its own"),
        ("integral(gamma * z, z, 0, H)", "kPa", "gives a force per length"),
        ("integral(z, z, 2, H)", "m^2", r'const\(2, "m"\)'),
        ("integral(1 / (z - H / 2), z, 0, H)", "", "no finite value"),
        ("integral(z * d, z, 0, H)", "m^2", "d is not on the paper"),
        ("diff(total(x * H), H)", "m", "cannot reach H"),
        ("diff(gamma * h, H)", "kN/m^3", "holds the variable"),
        ("iteration(2 * d + H, d, start=1)", "m", "do not settle"),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused(tmp_path, formula, unit, advice):
    with pytest.raises(InputError, match=advice):
        one_step(tmp_path, formula, unit)


def test_a_step_that_rests_on_the_variable_is_not_taken_for_a_constant(tmp_path):
    steps = (
        'p = q.step("p", gamma * H, "kPa", say="It")\nq.step("y", diff(p * H, H), "kPa", marks=1, say="It")'
    )
    with pytest.raises(InputError, match="p rests on H"):
        in_a_part(tmp_path, steps)


def test_a_correlation_inside_an_equation_is_doubted(tmp_path):
    trial = one_step(tmp_path, "root(equals(K, 0.19 + 0.233 * log10(d)), d)", "%")
    assert "read as a fraction" in unit_doubts(trial.question)[0]


def test_ranges_mistakes_and_follow_through_pass_through(tmp_path):
    trial = in_a_part(
        tmp_path,
        """p = q.step("p", gamma * H, "kPa", marks=1, say="It", tol=0.1)
y = q.step("y", root(equals(gamma * d**3, p * H**2 * 8), d), "m", marks=2, say="It")
y.mistake("no-factor", root(equals(gamma * d**3, p * H**2), d), credit=1, say="No.")
q.step("F", integral(gamma * z, z, 0, y), "kN/m", marks=4, say="It")""",
    )
    low, high = trial.range("y")
    assert 11.55 < low <= 12 * 0.9 ** (1 / 3) and 12 * 1.1 ** (1 / 3) <= high < 12.45
    assert trial.earned(p=108, y=6, F=324) == {"p": 1, "y": 1, "F": 4}
    assert trial.earned(p=13.5, y=6, F=324) == {"y": 2, "F": 4}
    assert trial.earned(p=13.5, y=7, F=324) == {}


def test_sympy_is_stopped_after_a_count_of_calls():
    tracer, x = sys.gettrace(), sympy.Symbol("x")
    with pytest.raises(TooMuchWork):
        limited(lambda: sympy.integrate(sympy.exp(sympy.sin(x) ** 3) / (1 + x**5), x), 10_000)
    assert sys.gettrace() is tracer
    assert limited(lambda: sympy.diff(x**2, x), 10_000) == 2 * x
