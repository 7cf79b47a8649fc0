"""Lecturers' own questions in US units. By hand: 1 ft = 0.3048 m, 1 psf = 0.0478803 kPa, 1 pcf = 0.157087 kN/m³."""

import pytest
from support.students import marked

from generator.checking.audit import page_faults
from generator.errors import InputError
from generator.variant.bank import load
from generator.variant.solver import draw, solve
from generator.variant.us_units import in_units

QUESTION = """from generator.model import *
from generator.soil.figures import *
q = Question("own", topic="t", title="Own"{us})
H = q.given("H", "m", between(3, 9, step=0.5))
gamma = q.given("gamma", "kN/m^3", between(18, 21, step=0.1))
gamma_w = q.given("gamma_w", "kN/m^3", 9.81)
{before}
q.text("Clay {{{{ H }}}} thick has {{{{ gamma.eq }}}}, and {{{{ gamma_w.eq }}}}.")
with q.part("Find the stress, in {{{{ units.s }}}}."):
    s = q.step("s", (gamma - gamma_w) * H, "kPa", marks=2, say="Stress", ask=True)
    {inside}
"""
DATA = {"H": 20, "gamma": 122.4, "gamma_w": 62.4}


@pytest.fixture
def own(tmp_path):
    def in_us(before="", inside="", us=None):
        path = tmp_path / "own.py"
        text = QUESTION.format(before=before, inside=inside, us=f", us={us}" if us else "")
        path.write_text(text, encoding="utf-8")
        return in_units(load(path), "us")

    return in_us


def test_a_plain_question_needs_no_declaration(own):
    question = own()
    assert [one.unit for one in question.plan().quantities.values()] == ["ft", "pcf", "pcf", "psf"]
    for seed in range(20):
        v = draw(question, seed).values
        assert v["H"] in range(10, 30) and v["gamma"] in range(115, 134) and v["gamma_w"] == 62.4
        assert v["s"] == pytest.approx((v["gamma"] - 62.4) * v["H"])
    assert load(question.path).plan().steps["s"].unit == "kPa"


def test_a_bare_number_in_a_condition_keeps_its_declared_unit(own):
    question = own("q.require(H > 8, 'thick'); q.require(lambda v: v.gamma < 19, 'light')")
    drawn = [draw(question, seed).values for seed in range(30)]
    assert {v["H"] for v in drawn} == {27, 28, 29} and max(v["gamma"] for v in drawn) == 120


@pytest.mark.parametrize(
    "before,inside,cause",
    [
        ("q.text('Answer in kPa.')", "", "line 7: it says 'kPa'"),
        ("q.text('It is 3 m wide.')", "", "it says 'm'"),
        (r"q.text(r'Take $p = 5\,\mathrm{kN/m^2}$.')", "", "it says 'kN'"),
        ("q.text('Take $g = 9.81$.')", "", "it says '9.81'"),
        ("q.text('The sand weighs 18.')", "", "the number 18"),
        ("q.text('{% if H > 5 %}It is thick.{% endif %}')", "", "uses a value without its unit"),
        ("q.figure('Site')(lambda v: soil_profile('Clay', [Layer(v.H, 'clay')]))", "", "a function makes"),
        ("q.given('B', 'm', 2)", "", "B is fixed or worked out"),
        ("q.given('z', 'm', derived(H / 2, step=0.25))", "", "z is fixed or worked out"),
        ("q.given('D', 'mm', between(0.1, 0.5, step=0.01))", "", "may be a grain size"),
        ("q.given('E', 'J', between(1, 5, step=1))", "", "J has no usual US unit"),
        ("", "q.step('t', s + const(10, 'kPa'), 'kPa', say='T')", "would still hold 10 kPa"),
        ("", "q.step('t', ln(number_of(s, 'kPa')), say='T')", "a number of kPa"),
        ("", "q.step('t', empirical(2 * H), 'kPa', say='T')", "a correlation in m"),
        ("", "q.step('t', 5, 'm', say='T')", "a bare number in its SI unit"),
        (
            "",
            "q.step('t', cases((H > 5, s), otherwise=2 * s), 'kPa', say='T')",
            "a bare number in its SI unit",
        ),
        ("", "q.step('t', call(lambda h: 9.81 * h, H), 'kPa', say='T', how='So')", "may hold SI constants"),
        ("", "q.step('t', H, 'm', say='T', kind='design', round_up=0.1)", "rounded to a place"),
        ("", "q.step('t', const(9.81, 'kN/m^3') * H, 'kPa', say='T')", "t comes out differently"),
        ("", "s.mistake('m', gamma * H, say='Off by 30 kPa')", "it says 'kPa'"),
    ],
)
def test_what_cannot_be_seen_to_be_safe_is_refused(own, before, inside, cause):
    with pytest.raises(InputError, match="own cannot be set in US units") as error:
        own(before, inside)
    assert cause in str(error.value)


def test_a_question_says_why_it_is_si_only(own):
    with pytest.raises(InputError, match=r"US units: it follows Eurocode 7\.$"):
        own(us="SIOnly('it follows Eurocode 7')")


@pytest.mark.parametrize(
    "us,cause",
    [
        ("USUnits(S='ksf')", "names S, which is no given or step"),
        ("USUnits(s='ft')", "a stress, but a length"),
    ],
)
def test_a_wrong_declaration_is_named(own, us, cause):
    with pytest.raises(InputError, match=cause):
        own(us=us)


def test_a_root_and_a_table_change_unit(own):
    inside = """x = symbol("x")
    q.step("z", root(equals(gamma * x, s), x, between=(0.1, 4)), "m", say="Z")
    q.step("p", table(H), "kPa", say="P")"""
    question = own("table = q.lookup('table', 'kPa', {3: 48, 9: 96}, by=H)", inside, "USUnits()")
    table = {"table_rows": (10, 30), "table_table": (1000, 2000)}
    assert {name: question.plan().givens[name].original for name in table} == table
    values = solve(question, DATA | table).values
    assert (values["z"], values["p"]) == pytest.approx((1200 / 122.4, 1500))


def test_numbers_that_rounding_would_merge_are_refused(own):
    with pytest.raises(InputError, match="line 7: In round US values, two of its numbers"):
        own("q.given('z', 'm', [6, 6.1])", us="USUnits()")


def test_functions_keep_their_declared_units(own):
    inside = """q.step("t", call(lambda h, s: s / h**2, H, s), "kN/m", say="T", how="So")
    q.step("u", call(lambda h: h, H, takes=["cm"], gives="cm"), "m", say="U", how="So")"""
    values = solve(own(inside=inside, us="USUnits(s='ksf', u='in')"), DATA).values
    assert (values["s"], values["u"]) == pytest.approx((1.2, 240))
    assert values["t"] == pytest.approx(1200 * 0.0478803 / 6.096**2 * 68.52177, rel=1e-5)


def test_tolerances_limits_bounds_routes_and_mistakes_change_unit(own):
    inside = """t = q.step("t", H / 4, "m", marks=1, say="T", ask=True, tol_abs=0.03, possible=Limits(at_most=3))
    t.bounded(at_least=1, say="Too small")
    t.mistake("half", H / 2, say="Halved", when=H < 7)
    t.route("twice", q.interim("half", H / 2, "m") / 2, say="Halve it twice")
    q.step("B", H / 3, "m", marks=1, say="B", ask=True, kind="design", round_up=0.1)"""
    question = own(inside=inside, us="USUnits(t='in')")
    variant, step = solve(question, DATA), question.plan().steps["t"]
    assert (step.tol_abs, step.possible.at_most) == pytest.approx((1.2, 118.11), rel=1e-4)
    assert step.bounds[0].formula(variant.values) == pytest.approx(39.37, rel=1e-4)
    assert step.routes[0].formula(variant.values) == pytest.approx(60)
    assert [path.values["t"] for path in variant.wrong] == pytest.approx([120])
    assert solve(question, DATA | {"H": 24}).wrong == ()
    assert variant.accepts("B", 7) and not variant.accepts("B", 7.5)


@pytest.mark.parametrize(
    "typed,marks",
    [("1200", 2), ("1,200 psf", 2), ("1.2 ksf", 2), ("0.6 tsf", 2), ("1.2 k/ft2", 2), ("8.33 psi", 2), ("57.5 kPa", 2),
     ("1200 kPa", 0), ("1.2 tsf", 0)],
)  # fmt: skip
def test_answers_in_either_system_are_marked(own, typed, marks):
    question = own()
    assert marked(question.plan(), solve(question, DATA), {"s": typed})["s"].marks == marks


def test_the_right_digits_in_another_us_unit_go_to_a_person(own):
    question = own()
    assert "tsf" in marked(question.plan(), solve(question, DATA), {"s": "0.6"})["s"].reason


@pytest.mark.parametrize(
    "shown",
    [
        "q.text(lambda v: f'It is {v.H} m thick.')",
        "q.text('{{ \"In kPa\" if H > 0 }}')",
        "q.figure('Site')(lambda v: soil_profile('Clay', [Layer(v.H, 'clay')], unit='m'))",
    ],
)
def test_an_si_unit_from_a_function_never_prints(own, shown):
    question = own(shown, us="USUnits()")
    assert any("In US units" in fault.message for fault in page_faults(question, solve(question, DATA)))


def test_a_question_in_us_units_stands_as_written_and_its_figures_follow(tmp_path):
    figures = """q.figure("Site")(lambda v: soil_profile("Clay", [Layer(v.H / 2, "clay")]))
q.figure("Circle")(lambda v: mohr_circles("Circle", [Circle(0, v.p)]))
p = q.given("p", "tsf", 2)"""
    text = QUESTION.format(before=figures, inside="", us="")
    for si, us in (('"m"', '"ft"'), ("kN/m^3", "pcf"), ("kPa", "psf")):
        text = text.replace(si, us)
    (tmp_path / "own.py").write_text(text, encoding="utf-8")
    question = load(tmp_path / "own.py")
    assert in_units(question, "us") is question
    plan = question.plan()
    profile, circle = (item.drawing(plan.values(DATA | {"p": 2})).render().svg for item in plan.body[:2])
    assert ">10 ft<" in profile and "(tsf)" in circle and "kPa" not in circle
