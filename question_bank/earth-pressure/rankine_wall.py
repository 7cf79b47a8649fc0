from generator.model import ANY, NOT_NEGATIVE, Question, between, const, deg, number_of, simulated, sin, tan
from generator.soil.strength import FRICTION_ANGLE, active_coefficient, passive_coefficient

from ._wall_figures import pressure_diagram, section

q = Question("rankine-wall", topic="earth-pressure", title="A smooth wall with soil on both sides", marks=20)


def by_regime(*, stands, tips, step):
    """A low wall with a deep toe in strong soil stands. A high one with a shallow toe in weak soil does not."""

    def draw(v, rng):
        low, high = stands if v.regime == "stands" else tips
        return low + step * rng.integer(0, round((high - low) / step))

    return simulated(draw, step=step)


def unlike_soil_2(v, rng):
    """So that the pressure jumps visibly at the interface."""
    return rng.choice([angle for angle in range(28, 39) if abs(angle - v.phi_2) >= 3])


H1 = q.given(
    "H1", "m", by_regime(stands=(2, 3), tips=(3.5, 5), step=0.5), original=3, possible=NOT_NEGATIVE, say="thickness of soil 1"
)
H2 = q.given("H2", "m", by_regime(stands=(5.5, 7), tips=(2.5, 3.5), step=0.5), original=5, say="depth of the wall in soil 2")
phi_2 = q.given(
    "phi_2",
    "deg",
    by_regime(stands=(31, 37), tips=(24, 30), step=1),
    original=25,
    tex=r"\phi'_2",
    say="friction angle of soil 2",
    possible=FRICTION_ANGLE,
)
phi_1 = q.given(
    "phi_1",
    "deg",
    simulated(unlike_soil_2, step=1),
    original=30,
    tex=r"\phi'_1",
    say="friction angle of soil 1",
    possible=FRICTION_ANGLE,
)

# A denser soil is both stronger and heavier.
lightest_1, lightest_2 = (const(0.2, "kN/m^3") * (number_of(phi, "deg") + offset) for phi, offset in ((phi_1, 52), (phi_2, 67)))
spread = const(1.5, "kN/m^3")
gamma_1 = q.given(
    "gamma_1", "kN/m^3", between(lightest_1, lightest_1 + spread, step=0.1), original=19, say="unit weight of soil 1"
)
gamma_2 = q.given(
    "gamma_sat_2",
    "kN/m^3",
    between(lightest_2, lightest_2 + spread / 1.5, step=0.1),
    original=20,
    say="saturated unit weight of soil 2",
)
load = q.given("q", "kPa", between(10, 50, step=5), original=30, possible=NOT_NEGATIVE, say="surcharge behind the wall")
gamma_w = q.given("gamma_w", "kN/m^3", 9.81, say="unit weight of water")

q.possible(gamma_2 > gamma_w, "saturated soil is heavier than water")

q.text("""
    A smooth vertical wall retains {{ H1.eq }} of soil 1 ({{ gamma_1.eq }}, {{ phi_1.eq }}), whose level surface carries
    a surcharge {{ q.eq }}. Below that, the wall goes {{ H2.eq }} into soil 2 ({{ gamma_sat_2.eq }}, {{ phi_2.eq }}), which
    lies on both sides of it. Neither soil has cohesion. The water table is at the top of soil 2 on both sides, and
    {{ gamma_w.eq }}. Use Rankine's theory, with the soil fully active behind the wall and fully passive in front.
""")
q.figure("The wall and the soils.")(section)

with q.part(
    r"""
    Find the horizontal effective stress on the wall at A, just above and just below B ($\sigma'_{h,B1}$ and $\sigma'_{h,B2}$),
    at C and at D. Draw the diagrams of earth and water pressure on both sides.
    """,
    id="pressures",
    marks=9,
):
    Ka_1 = q.step("Ka_1", active_coefficient(phi_1), marks=0.5, tex="K_{a1}", say="Active coefficient of soil 1")
    Ka_2 = q.step("Ka_2", active_coefficient(phi_2), marks=0.5, tex="K_{a2}", say="Active coefficient of soil 2")
    Kp = q.step("Kp", passive_coefficient(phi_2), marks=0.5, say="Passive coefficient of soil 2")
    u = q.step("u", gamma_w * H2, "kPa", marks=0.5, say="Pore pressure at the base, the same on both sides")

    def stress(name, formula, say, *, ask=False):
        direction, point = name.split("_")[1:]
        return q.step(name, formula, "kPa", marks=0.5, tex=rf"\sigma'_{{{direction},{point}}}", say=say, ask=ask)

    v_B = stress("sigma_v_B", load + gamma_1 * H1, "Vertical effective stress behind the wall, at the top of soil 2")
    v_C = stress("sigma_v_C", v_B + gamma_2 * H2 - u, "Vertical effective stress behind the wall, at the base")
    v_D = stress("sigma_v_D", gamma_2 * H2 - u, "Vertical effective stress in front of the wall, at the base")
    h_A = stress("sigma_h_A", Ka_1 * load, "Active stress at the surface", ask=True)
    h_B1 = stress("sigma_h_B1", Ka_1 * v_B, "Active stress at the foot of soil 1", ask=True)
    h_B2 = stress("sigma_h_B2", Ka_2 * v_B, "Active stress at the top of soil 2, where the coefficient changes", ask=True)
    h_C = stress("sigma_h_C", Ka_2 * v_C, "Active stress at the base", ask=True)
    h_D = stress("sigma_h_D", Kp * v_D, "Passive stress at the base", ask=True)
    q.rubric(
        "diagram",
        (1, "Behind the wall: the earth pressure is straight within each soil, with a jump where the soils meet."),
        (1, "In front: a triangle of earth pressure, from zero at the ground surface."),
        (1, "Equal triangles of water pressure on both sides, with no coefficient applied to them."),
    )
    q.figure("Pressures in kPa, not to scale. The numbered areas give the thrusts.", on="key")(pressure_diagram)

    for K, phi in ((Ka_1, phi_1), (Ka_2, phi_2)):
        K.mistake("at-rest", 1 - sin(phi), say=r"$1 - \sin\phi'$ is the coefficient at rest, but the wall has yielded.")
    Kp.mistake("not-squared", tan(deg(45) + phi_2 / 2), say="The tangent was not squared.")
    total = "This is the total stress. The coefficients apply to effective stress only."
    v_C.mistake("total-stress", v_B + gamma_2 * H2, say=total)
    v_D.mistake("total-stress", gamma_2 * H2, say=total)
    v_B.mistake("no-surcharge", gamma_1 * H1, say="The surcharge adds to the vertical stress at every depth.")
    h_B2.mistake("no-jump", Ka_1 * v_B, say="Just below the interface, the coefficient is that of soil 2.")

with q.part(
    """
    Find the total thrusts of soil and water per metre of wall, $P_A$ on its back and $P_P$ on its front, and the heights
    $z_A$ and $z_P$ above its base at which they act.
    """,
    id="thrusts",
    marks=8,
):
    areas = (
        (h_A * H1, "the surcharge, through soil 1"),
        (Ka_2 * load * H2, "the surcharge, through soil 2"),
        ((h_B1 - h_A) * H1 / 2, "the weight of soil 1"),
        ((h_B2 - Ka_2 * load) * H2, "the weight of soil 1, bearing on soil 2"),
        ((h_C - h_B2) * H2 / 2, "the buoyant weight of soil 2"),
        (u * H2 / 2, "the water behind the wall"),
        (h_D * H2 / 2, "the soil in front"),
        (u * H2 / 2, "the water in front"),
    )
    q.text("Any other division of the diagrams that gives the same thrusts and moments earns the same marks.", on="key")
    P1, P2, P3, P4, P5, P6, P7, P8 = (
        q.step(f"P_{number}", area, "kN/m", marks=0.5, say=f"Area {number}: {cause}")
        for number, (area, cause) in enumerate(areas, start=1)
    )
    P_A = q.step("P_A", P1 + P2 + P3 + P4 + P5 + P6, "kN/m", marks=0.5, ask=True, say="Thrust on the back")
    P_P = q.step("P_P", P7 + P8, "kN/m", marks=0.5, ask=True, say="Thrust on the front")
    upper = q.step(
        "M_upper",
        P1 * (H2 + H1 / 2) + P3 * (H2 + H1 / 3),
        "kN*m/m",
        marks=0.5,
        tex="M_{1,3}",
        say="Moment of areas 1 and 3 about the base. A rectangle acts at half its height, and a triangle at a third",
    )
    lower = q.step(
        "M_lower",
        (P2 + P4) * H2 / 2 + (P5 + P6) * H2 / 3,
        "kN*m/m",
        marks=0.5,
        tex="M_{2,4,5,6}",
        say="Moment of the other areas behind the wall",
    )
    M_A = q.step("M_A", upper + lower, "kN*m/m", marks=0.5, say="Whole moment on the back")
    M_P = q.step("M_P", P_P * H2 / 3, "kN*m/m", marks=0.5, say="Moment on the front, where both areas are triangles")
    z_A = q.step("z_A", M_A / P_A, "m", marks=0.5, ask=True, say="Height of the thrust on the back")
    q.require(abs(z_A - (H1 + H2) / 3) > 0.02 * z_A, "guessing a third of the height does not come close")
    q.step("z_P", M_P / P_P, "m", marks=0.5, ask=True, say="Height of the thrust on the front")

    for water in (P6, P8):
        water.mistake("no-water", const(0, "kN/m"), say="The water's thrust was left out.")
    upper.mistake(
        "arms-from-interface", P1 * H1 / 2 + P3 * H1 / 3, say="These arms reach only to the top of soil 2, not to the base."
    )
    M_P.mistake("arm-from-apex", P_P * 2 * H2 / 3, say="A triangle acts at two thirds of its height from the apex, not the base.")
    z_A.mistake("third-of-height", (H1 + H2) / 3, say="A third of the height holds only for a single triangle.")

stands = q.regime("stands", when=M_P >= M_A, say="the soil in front can hold the wall")
tips = q.regime("tips", when=M_P < M_A, say="the wall needs a prop")
with stands:
    q.require(M_P > 1.3 * M_A, "the net moment is not a small difference")
with tips:
    q.require(P_P < 0.75 * P_A, "the resultant is not a small difference")

with q.part(
    """
    Find the resultant $R = P_P - P_A$ of the two thrusts, and the height $z_R$ of its line of action above the base (negative
    if below). Can the wall stand without a prop?
    """,
    id="resultant",
    marks=3,
):
    R = q.step("R", P_P - P_A, "kN/m", marks=1, ask=True, possible=ANY, say="Resultant, positive towards the retained soil")
    q.possible(abs(R) > 1e-9 * P_A, "the two thrusts differ, or they would have no single line of action")
    z_R = q.step(
        "z_R",
        (M_P - M_A) / R,
        "m",
        marks=1,
        ask=True,
        possible=ANY,
        say="Its moment about the base is the net moment, taken in the same sense",
    )
    with stands:
        q.rubric(
            "stability",
            (
                1,
                """Yes. About the base, the soil and water in front can resist {{ M_P.eq }}, against {{ M_A.eq }}. Only part of
                the passive resistance is needed, so $R$ is a reserve and not a force that acts.""",
            ),
        )
    with tips:
        q.rubric(
            "stability",
            (
                1,
                """No. About the base, the soil and water in front can resist only {{ M_P.eq }}, against {{ M_A.eq }}, so the wall
                would tip forwards{% if R > 0 %}, although $P_P$ exceeds $P_A${% endif %}. It needs a prop or a deeper toe.""",
            ),
        )

    z_R.mistake(
        "opposite-senses", (M_A - M_P) / R, credit=0.5, say="The moments and the forces were subtracted in opposite orders."
    )
    z_R.mistake("moments-added", (M_P + M_A) / R, say="The two moments turn opposite ways, so one is taken from the other.")
