from generator.model import ANY, NOT_NEGATIVE, Limits, Question, atan, between, choice, const, number_of, simulated, sin, tan
from generator.soil.bearing import BEARING_FORMULAE, depth_factor, self_weight_factor, surcharge_factor
from generator.soil.strength import FRICTION_ANGLE

from ._footing_figures import both_loads

q = Question("footing-bearing", topic="foundations", title="A footing on sand", marks=25)


def length(v, rng):
    return v.B * rng.choice((1, 1, 1.25, 1.5, 2))


def water_depth(v, rng):
    """Well inside the regime, so that the water plainly does or does not matter."""
    low, high = {
        "deep-water": (v.Df + 1.2 * v.B, v.Df + 2 * v.B),
        "water-below-base": (v.Df + 0.2 * v.B, v.Df + 0.7 * v.B),
        "water-above-base": (0.25 * v.Df, 0.7 * v.Df),
    }[v.regime]
    return rng.uniform(low, high)


B = q.given("B", "m", between(1.2, 3.2, step=0.2), original=2, say="width of the footing")
L = q.given("L", "m", simulated(length, step=0.1), original=2, say="length of the footing")
Df = q.given("Df", "m", between(0.35 * B, 0.9 * B, step=0.1), original=1, possible=NOT_NEGATIVE, say="depth of its base")
q.require((Df >= 0.7) & (Df <= 2), "the base is at a usual depth")
phi = q.given("phi", "deg", between(29, 38, step=1), original=35, tex=r"\phi'", possible=FRICTION_ANGLE, say="friction angle")
# A denser sand is both stronger and heavier.
lightest = const(0.2, "kN/m^3") * (number_of(phi, "deg") + 61)
gamma = q.given(
    "gamma", "kN/m^3", between(lightest, lightest + const(1.2, "kN/m^3"), step=0.5), original=18, say="unit weight of the sand"
)
z_w = q.given("z_w", "m", simulated(water_depth, step=0.1), original=5, possible=NOT_NEGATIVE, say="depth of the water table")
FS = q.given("FS", "", choice(2.5, 3, 3.5), original=3, possible=Limits(at_least=1), say="factor of safety")
omega = q.given(
    "omega",
    "deg",
    between(6, 0.6 * phi, step=1),
    original=20,
    possible=Limits(at_least=0, below=45),
    say="angle of the inclined load to the vertical",
)
gamma_w = q.given("gamma_w", "kN/m^3", 9.81, say="unit weight of water")

q.possible(B <= L, "the width B is the shorter side, so no more than the length L")
deep = q.regime("deep-water", when=z_w >= Df + B, say="the water table is too deep to matter")
below = q.regime("water-below-base", when=(z_w >= Df) & (z_w < Df + B), say="the water table is less than B below the base")
above = q.regime("water-above-base", when=z_w < Df, say="the water table is above the base")
with below | above:
    q.possible(gamma > gamma_w, "saturated sand is heavier than water")

q.text("""
    A {{ "square" if B.value == L.value else "rectangular" }} footing, {{ B.eq }} by {{ L.eq }}, has its base {{ Df.eq }} below
    level ground in a deep, clean sand. The sand has no cohesion, a plane-strain friction angle {{ phi.eq }}, and a unit weight
    {{ gamma.eq }} both above and below the water table, which is {{ z_w.eq }} below the ground. The load acts through the centre
    of the base. It is either vertical, or leans across the width at {{ omega.eq }} to the vertical. Take {{ FS.eq }} and
    {{ gamma_w.eq }}, and use the attached formulae.
""")
q.figure("The footing under each load, not to scale.")(both_loads)
q.attach(BEARING_FORMULAE)

with q.part(
    r"For the vertical load, find the long-term net ultimate bearing pressure $q_\mathrm{net}$ and allowable pressure $q_a$.",
    id="vertical",
    marks=11,
):
    base_stress = {"unit": "kPa", "marks": 1, "tex": r"\sigma'_D"}
    weight = {"unit": "kN/m^3", "marks": 1, "tex": r"\gamma_e"}
    with deep | below:
        sigma = q.step("sigma_D", gamma * Df, **base_stress, say="Effective stress at the base, where there is no pore pressure")
    with above:
        sigma = q.step(
            "sigma_D", gamma * Df - gamma_w * (Df - z_w), **base_stress, say="Effective stress at the base, which is under water"
        )
        sigma.mistake("total-stress", gamma * Df, say="This is the total stress: the pore pressure was not taken off.")
    with deep:
        gamma_e = q.step("gamma_e", gamma, **weight, say="The water table is at least $B$ below the base, so it has no effect")
        gamma_e.mistake("buoyant", gamma - gamma_w, say="The sand that fails is above the water table, so it is not buoyant.")
    with below:
        gamma_e = q.step(
            "gamma_e",
            gamma - gamma_w * (Df + B - z_w) / B,
            **weight,
            say="Within a depth $B$ below the base, only the sand under the water table is buoyant",
        )
        gamma_e.mistake("water-ignored", gamma, say="The water table is less than $B$ below the base, so it matters.")
        gamma_e.mistake("buoyant", gamma - gamma_w, say="The sand between the base and the water table is not buoyant.")
    with above:
        gamma_e = q.step("gamma_e", gamma - gamma_w, **weight, say="All the sand below the base is buoyant")
        gamma_e.mistake("water-ignored", gamma, say="The sand below the base is under water, so its buoyant weight applies.")

    Nq = q.step("Nq", surcharge_factor(phi), marks=1, say="Surcharge factor, from the table or its formula")
    Ngamma = q.step(
        "Ngamma", self_weight_factor(phi), marks=1, tex=r"N_\gamma", say="Self-weight factor, from the table or its formula"
    )
    sq = q.step("sq", 1 + B / L * tan(phi), marks=1, say="Shape factor on the surcharge term")
    sgamma = q.step("sgamma", 1 - 0.4 * (B / L), marks=1, tex=r"s_\gamma", say="Shape factor on the self-weight term")
    dq = q.step("dq", depth_factor(phi, Df, B), marks=1, say="Depth factor")
    from_surcharge, from_weight = sigma * (Nq - 1), 0.5 * gamma_e * B * Ngamma
    qu = q.step(
        "qu",
        from_surcharge * sq * dq + from_weight * sgamma,
        "kPa",
        marks=2.5,
        tex=r"q_{\mathrm{net}}",
        ask=True,
        say="Net ultimate bearing pressure",
    )
    qa = q.step(
        "qa", qu / FS + gamma * Df, "kPa", marks=1.5, ask=True, say="Allowable pressure. FS applies to the net pressure only"
    )

    dq.mistake(
        "degrees",
        1 + 2 * tan(phi) * (1 - sin(phi)) ** 2 * number_of(atan(Df / B), "deg"),
        say="The inverse tangent must be in radians, not degrees.",
    )
    dq.mistake(
        "no-inverse-tangent",
        1 + 2 * tan(phi) * (1 - sin(phi)) ** 2 * (Df / B),
        credit=0.5,
        when=Df >= 0.7 * B,
        say="$D_f/B$ was used in place of its inverse tangent.",
    )
    qu.mistake("strip", from_surcharge + from_weight, credit=1, say="The shape and depth factors were left out.")
    qa.mistake("net-allowable", qu / FS, credit=0.5, say="This is the net allowable pressure: the overburden was not added back.")

with q.part(
    r"""
    For the inclined load, find the long-term net ultimate bearing pressure $q_{\mathrm{net},i}$ and allowable pressure
    $q_{a,i}$.
    """,
    id="inclined",
    marks=6,
):
    n = q.step("n", (2 + B / L) / (1 + B / L), marks=1, say="Exponent for a load that leans across the width")
    iq = q.step("iq", (1 - tan(omega)) ** n, marks=1, say="Inclination factor on the surcharge term")
    igamma = q.step(
        "igamma", (1 - tan(omega)) ** (n + 1), marks=1, tex=r"i_\gamma", say="Inclination factor on the self-weight term"
    )
    qu_i = q.step(
        "qu_inclined",
        from_surcharge * iq + from_weight * igamma,
        "kPa",
        marks=2,
        tex=r"q_{\mathrm{net},i}",
        ask=True,
        say="Net ultimate bearing pressure, with no shape or depth factors",
    )
    qa_i = q.step("qa_inclined", qu_i / FS + gamma * Df, "kPa", marks=1, tex="q_{a,i}", ask=True, say="Allowable pressure")

    igamma.mistake("exponent", (1 - tan(omega)) ** (n - 1), say="The exponent is $n + 1$, not $n - 1$.")
    qu_i.mistake(
        "factors-kept",
        from_surcharge * sq * dq * iq + from_weight * sgamma * igamma,
        credit=2,
        say="The shape and depth factors were kept. The sheet drops them, but many codes keep them, so no mark is lost.",
    )
    qa_i.mistake("net-allowable", qu_i / FS, credit=1, say="The overburden was again not added back.")

with q.part(
    "By what percentage does inclining the load reduce the allowable pressure? Explain the reduction.", id="compare", marks=3
):
    reduction = q.step(
        "reduction", (qa - qa_i) / qa, "%", marks=1, tex=r"\text{Reduction}", possible=ANY, say="Compare with the vertical load"
    )
    reduction.mistake(
        "wrong-base", (qa - qa_i) / qa_i, say="A reduction is a share of the first value, that for the vertical load."
    )
    q.rubric(
        "reasons",
        (1, "The horizontal part of the load uses some of the sand's shear strength, which leaves less for the vertical part."),
        (1, "The failure zone becomes one-sided, shallower and shorter, so less sand and less overburden resist."),
        (1, "Part of the change comes from the method, which drops the shape and depth factors for an inclined load."),
        best=2,
    )
    q.text(
        r"""
        {% if omega.value >= phi.value %}Here $\omega \ge \phi'$, so the footing would slide before these pressures were reached.
        {% else %}A design would also check sliding, and settlement, which often governs on sand.{% endif %}
        """,
        on="key",
    )

with q.part(
    "How do the allowable pressures in the short term, just after construction, compare with those in the long term? Why?",
    id="short-term",
    marks=5,
):
    q.rubric(
        "drainage",
        (1, "Clean sand is very permeable, so water flows out of it as fast as a building's load is applied."),
        (1, "No excess pore pressure builds up: the sand is drained even in the short term."),
        (1, r"The analysis is thus in effective stress, with $\phi'$. An undrained one, with $s_u$, is for clays and silts."),
        (2, "The short-term values equal the long-term ones: {{ qa.eq }} and {{ qa_inclined.eq }}."),
        say="An answer that they cannot be found, because $s_u$ is not given, earns the third point only",
    )
