"""Answers that are formulas. Each expected verdict is from algebra by hand."""

import math
import random
import sys

import pytest
from support.questions import write_question

from generator.checking.audit import number_faults
from generator.errors import InputError
from generator.marking.marker import mark_question
from generator.variant.bank import load
from generator.variant.solver import draw, original
from generator.variant.us_units import in_units

# By hand: γ' = 10.19, and σ' = 37 + 10.19 (z − 2) = 16.62 + 10.19 z.
QUESTION = r"""
gamma = q.given("gamma", "kN/m^3", between(17, 19, step=0.1), original=18.5)
sat = q.given("gamma_sat", "kN/m^3", between(19.5, 21, step=0.1), original=20)
water = q.given("gamma_w", "kN/m^3", 9.81)
d = q.given("d", "m", between(1.5, 3, step=0.5), original=2)
H = q.given("H", "m", between(5, 9, step=1), original=8)
phi = q.given("phi", "deg", between(28, 38, step=1), original=30, tex=r"\phi'")
w = q.given("w", "%", between(10, 30, step=1), original=20)
z = q.variable("z", "m", d, H)
t = q.variable("t", "year", 1, 20)
cv = q.variable("cv", "m^2/year", 0.5, 5)
s0 = q.variable("s0", "kPa", 50, 200, tex=r"\sigma'_0")
ds = q.variable("ds", "kPa", 20, 200, tex=r"\Delta\sigma")
beta = q.variable("beta", "deg", 5, 25)
with q.part("Stress.", id="stress"):
    buoyant = q.step("buoyant", sat - water, "kN/m^3", tex=r"\gamma'", marks=1, say="Buoyant weight")
    buoyant.mistake("total", sat, say="Take off the water.")
    sigma = q.expression("sigma", gamma * d + buoyant * (z - d), "kPa", marks=2, say="Stress")
    sigma.mistake("from-the-top", gamma * d + buoyant * z, credit=1, say="Measure from the water table.")
with q.part("Base.", id="base"):
    q.step("base", sigma.at(H), "kPa", marks=1, say="At the base", how="Put $z = H$.")
with q.part("Symbols.", id="symbols"):
    Ka = q.expression("Ka", tan(deg(45) - phi / 2) ** 2, of=phi, marks=1, ask=True, say="Coefficient")
    q.expression("P", Ka * gamma * H**2 / 2, "kN/m", of=[gamma, H, phi], marks=1, ask=True, say="Thrust")
    q.expression("W", gamma * H**2 / 2, "N/m", of=[gamma, H], marks=1, ask=True, say="Weight")
    q.expression("dry", gamma / (1 + w), "kN/m^3", of=[gamma, w], marks=1, ask=True, say="Dry weight")
    q.expression("U", sqrt(4 * cv * t / (pi * H**2)), of=H, marks=1, ask=True, say="Degree")
    q.expression("de", log10((s0 + ds) / s0), marks=1, ask=True, say="Cycles")
    q.expression("F", tan(phi) / tan(beta), of=phi, marks=1, ask=True, say="Safety")
    q.expression("Nq", exp(pi * tan(phi)) / Ka, of=phi, marks=1, ask=True, say="Factor")
    q.expression("angle", deg(45) + phi / 2, "deg", of=phi, marks=1, ask=True, say="Plane")
    q.expression("shape", sin(pi * z / (2 * H)), marks=1, ask=True, say="Isochrone")
    q.expression("area", integral(gamma * symbol("s"), symbol("s"), 0, z), "kN/m", marks=1, ask=True, say="Area")
    q.expression("open", maximum(0, z - 2 * d), "m", marks=1, ask=True, say="Depth")
"""


@pytest.fixture(scope="module")
def question(tmp_path_factory):
    return load(write_question(tmp_path_factory.mktemp("bank"), QUESTION))


@pytest.fixture(scope="module")
def mark(question):
    plan, variant = question.plan(), original(question)
    out_of = {name: item.marks for name, item in plan.marked.items()}
    return lambda **answers: {m.entry.name: m for m in mark_question(plan, variant, out_of, answers)}


def cases(table):
    return [(name, text) for name, texts in table.items() for text in texts.split("|")]


RIGHT = {
    "sigma": "37 + 10.19(z - 2)|16.62+10.19z|10.2z + 16.6|σ'(z) = 16.6 + 10.2 z kPa|16,6 + 10,2z|16.6 + 10.2 x z"
    "|18.5*2 + (20 - 9.81)[z - 2]|10.2 (z + 1.63)|=16.6+10.2Z|γd + (γ_sat − γw)(z − d)|16.6 + 10.2·z (kPa).",
    "Ka": "tan^2(45 - phi/2)|Ka = tan²(45° − φ'/2)|K_a=(1-sin phi)/(1+sin phi)|(1−sinφ′)/(1+sinφ′)|tan(pi/4 - phi/2)^2"
    r"|1/tan^2(45+ϕ/2)|cot²(45 + 0.5φ)|\frac{1-\sin\phi'}{1+\sin\phi'}|(sec phi - tan phi)**2|TAN^2(45deg-Phi/2)"
    "|tan((45 - phi/2)*pi/180)^2|cos^2 phi/(1 + sin phi)^2",
    "P": "0.5 gamma H^2 tan^2(45 - phi/2)|½γH²(1 - sin φ)/(1 + sin φ)",
    "W": "gamma H^2/2|1/2 gamma H^2|γH²/2|(1/2)γHH|.5*gamma*h^2|500 gamma H^2|gammaH^2/2|H²γ/2",
    "dry": "gamma/(1+w)|gamma/(1 + w/100)|γ(1+w)^-1",
    "U": "sqrt(4 cv t/(pi H^2))|2√(c_v t/π)/H|1.13 (c_{v}t)^0.5/H|(2/H)(cᵥt/pi)^(1/2)|1.128√cv √t/H",
    "de": "log((σ'_0 + Δσ)/σ'_0)|log10(1 + Delta sigma/sigma_0')|0.434 ln(1+Δσ/σ₀′)|lg(sigma0+Deltasigma) - log sigma'0"
    "|log₁₀(1 + ∆σ/σ'0)|ln(1 + ds/s0)/ln 10",
    "F": "tan phi/tan beta|tanφ cotβ|sin φ cos β/(cos φ sin β)",
    "Nq": "e^(pi tan phi) tan^2(45 + phi/2)|exp(π tanφ)(1+sinφ)/(1-sinφ)",
    "angle": "45 + phi/2|45° + φ/2|(90+phi)/2|atan((1 + sin phi)/cos phi)|tan^-1(sec phi + tan phi)",
    "shape": "sin(pi z/16)|sin(0.196z)|sin(11.25° z)|sin(πz/(2H))",
    "area": "9.25z^2|18.5 z²/2",
    "open": "max(0, z - 4)|max(z-4; 0)|(z - 4 + abs(z - 4))/2",
}
LOOK_ALIKES = {
    "sigma": "17 + 10z|37 + 10(z - 2)|16.6 - 10.2z|10.2z|18.5z|16.6 + 10.5z|19 + 10.19z|67.6|16.6 + 10.2z + 0.05z^2"
    "|16.6 + 1000z - 988z|16600 + 10200z|16.6 + 10.2z + sqrt(z - 7.5)",
    "Ka": "1 - sin phi|tan(45 - phi/2)|tan^2(45 + phi/2)|tan^2(45 - phi)|tan^2(44.5 - phi/2)|1/3|tan((45 - phi/2)^2)"
    "|(1 - tan phi)/(1 + tan phi)|0.333 - 0.0125(phi - 30)|1.02 tan^2(45 - phi/2)",
    "W": "gamma H^2|gamma H/2|(gamma H)^2/2|gamma H^2/3|0.505 gamma H^2|9 H^2|gamma H^2.01/2|gamma H^2/2 + 1",
    "dry": "gamma (1 - w)|gamma (1 + w)|gamma/1 + w|gamma exp(-w)",
    "U": "sqrt(cv t)/H|1.15 sqrt(cv t)/H|4 cv t/(pi H^2)",
    "de": "ln(1 + ds/s0)|log(ds/s0)|log(s0 + ds)/log(s0)|0.434 ds/s0",
    "F": "tan phi/sin beta|phi/beta|tan(phi - beta)",
    "shape": "sin(pi z/8)|z/8|sin(0.196° z)",
    "open": "z - 4|abs(z - 4)|max(0, z - 4.2)",
}


@pytest.mark.parametrize(("name", "text"), cases(RIGHT))
def test_an_equivalent_form_is_right(mark, name, text):
    found = mark(**{name: text})[name]
    assert (found.verdict, found.marks) == ("correct", found.entry.out_of), found


@pytest.mark.parametrize(("name", "text"), cases(LOOK_ALIKES))
def test_a_look_alike_is_wrong(mark, name, text):
    found = mark(**{name: text})[name]
    assert (found.verdict, found.marks) == ("wrong", 0), found


@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        (
            "sigma",
            "16.6 + 10.2y",
            "'y' is not a symbol of this question. Write the formula with numbers and z.",
        ),
        ("sigma", "37 + gamma'(z - 2)", "cannot be left in terms of gamma'"),
        ("P", "Ka gamma H^2/2", "cannot be left in terms of Ka"),
        ("W", "gamma' H^2/2", "cannot be left in terms of gamma'"),
        ("W", "1/2gamma H^2", "under the / sign"),
        ("U", "sqrt(4 cv t/pi H^2)", "under the / sign"),
        ("U", "1.13 √cv t/H", "inside sqrt"),
        ("U", "1.13 (cv t)^1/2/H", "where the power ends"),
        ("Nq", "e^pi tan phi", "where the power ends"),
        ("Ka", "tan phi/2", "inside tan"),
        ("de", "log ds/s0", "inside log10"),
        ("W", "gamma H2/2", "'H2' is not a symbol"),
        ("W", "gamma H 2", "Put a sign"),
        ("W", "gamma (H^2/2", "stops short"),
        ("W", "gamma H^2/2 or gamma H", "'or' is not a symbol"),
        ("sigma", "z = (s - 16.6)/10.2", "one formula"),
        ("sigma", "18z = 16.6 + 10.2z", "one formula"),
        ("sigma", "1,019z", "1019 or 1.019"),
        ("sigma", "z^9^9^9", "A power must be"),
        ("sigma", "1e999z", "too large"),
        ("sigma", "(" * 12 + "z" + ")" * 12, "nested 10 deep"),
        ("sigma", "z+" * 50 + "z", "over 100 characters"),
        ("sigma", "z.real", "cannot be part of a formula"),
    ],
)
def test_what_has_no_one_meaning_is_unreadable(mark, name, text, reason):
    found = mark(**{name: text})[name]
    assert found.verdict == "unreadable" and reason in found.doubt


def test_declared_mistakes_are_named_where_they_were_made(mark):
    own = mark(sigma="37 + 10.2z")
    assert (own["sigma"].mistake, own["sigma"].marks, own["buoyant"].marks) == (
        ("from-the-top", "sigma"),
        1,
        1,
    )
    earlier = mark(sigma="20z - 3")
    assert (earlier["sigma"].mistake, earlier["sigma"].marks) == (("total", "buoyant"), 2)
    assert earlier["buoyant"].marks == 0


def test_a_slip_follows_through_into_a_formula_and_out_of_it(mark):
    found = mark(buoyant="11.2", sigma="14.6 + 11.2z", base="104")
    assert [found[name].verdict for name in ("buoyant", "sigma", "base")] == [
        "wrong",
        *["follow-through"] * 2,
    ]
    assert mark(buoyant="11.2", sigma="14.6 + 12z")["sigma"].marks == 0
    assert mark(sigma="15z", base="120")["base"].marks == 1
    assert mark(Ka="1 - sin phi", P="(1 - sin phi) gamma H^2/2")["P"].verdict == "follow-through"
    assert mark(buoyant="-5", sigma="47 - 5z")["sigma"].marks == 0


def test_a_formula_vouches_only_for_the_numbers_that_it_holds(mark):
    assert mark(sigma="16.6 + 10.2z")["buoyant"].marks == 1
    for text in ("gamma d + (gamma_sat - gamma_w)(z - d)", "15z"):
        working = mark(sigma=text)["buoyant"]
        assert working.marks == 0 and working.doubt


def test_a_later_answer_does_not_earn_a_formula_that_was_asked_for(mark):
    found = mark(P="gamma H^2 tan^2(45 - phi/2)/2")
    assert (found["P"].marks, found["Ka"].marks) == (1, 0) and found["Ka"].doubt


def test_a_formula_in_symbols_earns_no_numeric_working(tmp_path):
    body = """
        phi = q.given("phi", "deg", 30)
        H = q.given("H", "m", 5)
        with q.part("Thrust."):
            K = q.step("K", 1 - sin(phi), marks=2, say="At rest")
            q.expression("h", K * H, "m", of=[K, H], marks=1, say="Head")
    """
    question = load(write_question(tmp_path, body))
    marks = mark_question(question.plan(), original(question), {"K": 2, "h": 1}, {"h": "KH"})
    assert [one.marks for one in marks] == [0, 1]


def test_an_entered_reading_holds_the_formula_to_it(tmp_path):
    body = """
        H = q.given("H", "m", 5)
        z = q.variable("z", "m", 0, H)
        with q.part("Line."):
            k = q.step("k", 0.4, tol=0.1, marks=1, say="From the chart")
            q.expression("h", 2 * k * z, "m", marks=2, say="Head")
    """
    question = load(write_question(tmp_path, body))

    def earned(**answers):
        return mark_question(question.plan(), original(question), {"k": 1, "h": 2}, answers)[1].marks

    assert [earned(h=text) for text in ("0.74z", "0.86z", "0.95z")] == [2, 2, 0]
    assert [earned(k="0.43", h=text) for text in ("0.86z", "0.74z")] == [2, 0]


def test_in_us_units_a_formula_holds_us_numbers(tmp_path):
    body = """
        H = q.given("H", "m", between(4, 8, step=0.5))
        gamma = q.given("gamma", "kN/m^3", between(17, 20, step=0.1))
        z = q.variable("z", "m", 0, H)
        with q.part("Stress."):
            sigma = q.expression("sigma", gamma * z, "kPa", marks=1, ask=True, say="Stress")
            q.step("base", sigma.at(H), "kPa", marks=1, ask=True, say="Base", how="Put $z = H$.")
    """
    question = in_units(load(write_question(tmp_path, body)), "us")
    variant = draw(question, 1)
    pcf, feet = variant.values["gamma"], variant.values["H"]
    answers = {"sigma": f"{pcf}z psf", "base": f"{pcf * feet} psf"}
    assert pcf > 100
    assert [m.marks for m in mark_question(question.plan(), variant, {"sigma": 1, "base": 1}, answers)] == [
        1,
        1,
    ]


def test_three_figures_pass_and_three_per_cent_does_not(question):
    plan = question.plan()
    for seed in range(12):
        variant = draw(question, seed)
        assert not list(number_faults(plan, variant))
        v = variant.values
        slope = float(f"{v['gamma_sat'] - 9.81:.3g}")
        start = (v["gamma"] - slope) * v["d"]
        for scale, verdict in ((1, "correct"), (1.03, "wrong"), (0.97, "wrong")):
            typed = {"sigma": f"{start * scale:.3g} + {slope * scale:.3g}z"}
            assert mark_question(plan, variant, {"sigma": 2}, typed)[0].verdict == verdict


def test_any_text_gets_a_verdict_in_a_bounded_number_of_steps(mark):
    pieces = [*"zzzH290ed+-*/^^()√²'_,;=°½ ", "0.5", "1e99", "pi", "gamma", "sin", "exp", "ln"]
    rng = random.Random(11)

    def formula(depth):
        if not depth:
            return rng.choice(["z", "9.9", "0", "1e99", "1e-99", "pi", "d"])
        shape = rng.choice(
            ["{}+{}", "{}-{}", "{}*{}", "{}/({})", "({})^({})", "exp({})", "tan({})", "ln({})"]
        )
        return shape.format(formula(depth - 1), formula(depth - 1))

    texts = ["".join(rng.choices(pieces, k=rng.randint(1, 12))) for _ in range(300)]
    texts += [formula(rng.randint(1, 4)) for _ in range(100)]
    texts += ["z" * 100, "zd" * 50, "z^" * 49 + "z", "√" * 99 + "z", "9*" * 49 + "z", "z+9" * 33, "_{" * 50]
    calls = most = 0

    def count(*_):
        nonlocal calls
        calls += 1

    for index, text in enumerate(texts):
        calls = 0
        sys.setprofile(count if index >= 390 else None)
        try:
            found = mark(sigma=text, base="50")["sigma"]
        finally:
            sys.setprofile(None)
        most = max(most, calls)
        assert found.verdict in ("wrong", "unreadable", "blank"), text
    assert 0 < most < 5_000_000


def test_the_key_has_the_numbers_multiplied_out(question):
    values = original(question).values
    assert values["sigma"] == "37 + 10.19*(z - 2)"
    assert values["dry"] == "gamma/(1 + w)"
    assert values["area"] == "9.25*z^2"
    assert math.isclose(values["base"], 98.14)


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ('q.expression("a", 2 * H, "m", say="A")', "has no symbols"),
        ('q.step("a", 2 * z, "m", say="A")', "only q.expression can use it"),
        ('q.expression("a", z * H, "m", say="A")', "Wrong dimension"),
        ('q.expression("a", cases((z > H / 2, z), otherwise=H), "m", say="A")', "one over each range"),
        ('q.expression("a", call(abs, z), "m", say="A")', "no call"),
        ('q.expression("a", B + H, "m", of=H, say="A")', "B rests on H"),
        ('q.step("b", 2 * q.expression("a", z, "m", say="A"), "m", say="B")', r"a\.at"),
        ('q.expression("a", sqrt(-z * H), "m", say="A")', "most of the range"),
        ('q.expression("a", z, "m", say="A").route("other", z, say="B")', "without a route"),
        ('q.expression("a", z + H, "m", say="A").mistake("same", H + z, say="B")', "lands outside"),
    ],
)
def test_an_author_is_told_what_cannot_be_an_expression(tmp_path, lines, message):
    body = f"""
        H = q.given("H", "m", 5)
        z = q.variable("z", "m", 0, H)
        with q.part("Find it."):
            B = q.step("B", H / 2, "m", marks=1, say="Half")
            {lines}
    """
    with pytest.raises(InputError, match=message):
        draw(load(write_question(tmp_path, body)), 1)
