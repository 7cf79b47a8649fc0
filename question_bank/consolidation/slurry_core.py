import math

from generator.drawing import Axis, Plot, Sketch, panels
from generator.model import (
    NOT_NEGATIVE,
    Limits,
    Question,
    USUnits,
    between,
    cases,
    choice,
    const,
    exp,
    ln,
    log10,
    pi,
    simulated,
    sqrt,
)

# isort: split
from generator.model import call, diff, evaluated, integral, symbol
from generator.soil.consolidation import time_factor
from generator.soil.figures.consolidation import settlement_history
from generator.soil.symbols import SOIL

q = Question("slurry-core", topic="consolidation", title="Self-weight consolidation of a slurry core", marks=20, symbols=SOIL,
    us=USUnits(cv="ft^2/day"))

ROUND_YEARS = (0.2, 0.25, 0.3, 0.4, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12)
SECONDS_PER_YEAR = 365 * 24 * 3600
half, third, sixth, two_thirds = const(1) / 2, const(1) / 3, const(1) / 6, const(2) / 3


def round_time(v, rng):
    """A round time that is well inside the regime's phase."""
    Tv = rng.uniform(0.04, 0.12) if v.regime == "phase-i" else rng.uniform(0.3, 0.6)
    years = Tv * v.H**2 * v.gamma_w / (v.E0 * v.k) / SECONDS_PER_YEAR
    return min(ROUND_YEARS, key=lambda candidate: abs(candidate - years))


H = q.given("H", "m", between(6, 18, step=0.5), original=10, say="height of the core")
gamma = q.given("gamma", "kN/m^3", between(14, 18, step=0.5), original=16, say="saturated unit weight of the slurry")
gamma_w = q.given("gamma_w", "kN/m^3", 9.81, original=10)
q.possible(gamma > gamma_w, "the slurry is heavier than water")
stiffness = between(8 * (gamma - gamma_w) * H + const(300, "kPa"), 16 * (gamma - gamma_w) * H + const(600, "kPa"), step=50)
E0 = q.given("E0", "kPa", stiffness, original=800, tex="E_0", say="one-dimensional stiffness")
q.possible((gamma - gamma_w) * H < E0, "the strain at the base is below 100 %")
slowest, quickest = (H**2 * gamma_w / (E0 * const(years, "year")) for years in (18, 4))
k = q.given("k", "m/s", between(slowest, quickest, figures=2, log=True), original=1e-8)
q.require((k >= 1e-9) & (k <= 5e-8), "the permeability is that of a clay slurry")
t = q.given("t", "year", simulated(round_time), original=0.5, possible=NOT_NEGATIVE, say="time since placing")
# At 80 % the usual table, which does not apply, happens to give the right time.
U_target = q.given("U_target", "%", choice(70, 75, 85, 90, 95), original=90, tex="U^*", possible=Limits(at_least=0, below=100),
                   say="degree of consolidation to be reached")
first_phase = E0 * k * t / (gamma_w * H**2) <= sixth
q.regime("phase-i", when=first_phase, say="the time asked for is in phase (i)")
q.regime("phase-ii", when=~first_phase, say="the time asked for is in phase (ii)")

q.text("""The core of a dam is made by quickly filling a slot of depth {{ H.eq }} with clay slurry. The slurry has saturated
    unit weight {{ gamma.eq }}, one-dimensional stiffness {{ E0.eq }} and permeability {{ k.eq }}, all taken as constant.
    It starts with no effective stress. The sides of the slot are smooth, its sides and base are impervious, and the water
    level stays at the top of the slurry. Treat the strains as small, and take {{ gamma_w.eq }}.""")


@q.figure("Section through the core.")
def section(v):
    s = Sketch("A slot of slurry between the shoulders of a dam, drained at the top only", width=300, height=130)
    for side in (-1, 1):
        s.polygon([(side * 1.6, 0), (side * 1.6, 8), (side * 3.5, 8), (side * 13, 0)], fill="fill")
        s.line([(side * 1.6, 0), (side * 1.6, 8)], style="heavy")
    s.rectangle((-1.6, 0), (1.6, 8), "Slurry", fill="clay")
    s.support((-14, 0), (14, 0))
    s.label((0, -0.5), "Impervious base", side="below")
    s.water_table((0, 8))
    s.leader((0.9, 8), "Drained top", side="above right")
    s.label((-6, 2), "Shoulder")
    s.leader((1.6, 2), "Smooth,\nsealed side", side="right", length=10)
    s.line([(3.8, 8), (14, 8)], style="thin dotted")
    s.dimension((14, 0), (14, 8), v.label("H"), side="right", offset=4)
    return s


with q.part(r"Find the final settlement $\rho_\infty$ of the top of the core under its own weight, in {{ units.rho_ult }}.",
            id="final-settlement", marks=4):
    gamma_eff = q.step("gamma_eff", gamma - gamma_w, "kN/m^3", marks=1, tex=r"\gamma'", say="Submerged unit weight")
    gamma_eff.bounded(at_most=gamma, say="Buoyancy cannot make the slurry heavier.")
    gamma_eff.mistake("total-stress", gamma, say="The whole unit weight was used, but the water carries the hydrostatic part.")
    sigma_base = q.step("sigma_base", gamma_eff * H, "kPa", marks=1, tex=r"\Delta\sigma'_b",
                        say="Gain of effective stress at the base, once the pore pressure is hydrostatic")
    strain = q.step("strain", sigma_base / (2 * E0), marks=1, tex=r"\bar{\varepsilon}", possible=Limits(above=0, below=1),
                    say="Mean strain, as the gain grows linearly from nothing at the top")
    strain.mistake("base-strain", sigma_base / E0, say="The strain at the base was applied to the whole height.")
    rho_ult = q.step("rho_ult", strain * H, "m", marks=1, tex=r"\rho_\infty", say="Final settlement")
    rho_ult.bounded(at_most=H, say="The core cannot settle by more than its height.")
    rho_ult.route("integrated", gamma_eff * H**2 / (2 * E0), say="By integrating the strain over the height")

q.text(r"""The method of parabolic isochrones gives the core's degree of consolidation $U$ in two phases. The time factor is
    $T_v = c_v t / H^2$, where $c_v$ is the coefficient of consolidation.

    $$\text{(i)}\quad U = 2\,T_v \quad \text{for } T_v \le \tfrac{1}{6}, \qquad
    \text{(ii)}\quad U = 1 - \tfrac{2}{3}\exp\left(\tfrac{1}{2} - 3\,T_v\right) \quad \text{for } T_v \ge \tfrac{1}{6}.$$""")


def isochrones(v):
    """The height and the initial pressure at the base are both 1."""
    heights = [index / 40 for index in range(41)]

    def rounded_triangle(front):
        return [(1 - z if z > front else 1 - front / 2 - z**2 / (2 * front), z) for z in heights]

    def parabola(base):
        return [(base * (1 - z**2), z) for z in heights]

    def phase(shown, others, base_label):
        x = Axis(r"$\bar{u}$", 0, 1.15, ticks={shown[0][0]: base_label, 1: r"$\gamma' H$"})
        plot = Plot("Isochrones", x, Axis("$z$", 0, 1.12, ticks={1: "$H$"}), width=175, height=135, qualitative=True)
        plot.polygon([(1, 0), *shown], fill="light", style="none")
        for isochrone in others:
            plot.line(isochrone, style="thin dashed")
        plot.line([(1, 0), (0, 1)], "$t = 0$", side="above right", along=0.75)
        plot.line(shown, style="accent thick")
        return plot

    first = phase(rounded_triangle(0.7), [rounded_triangle(0.35), rounded_triangle(1)], r"$\gamma'(H - L/2)$")
    first.guide((0.3, 0.7), y="$L$")
    first.dot((0.3, 0.7), style="accent")
    first.leader(rounded_triangle(1)[8], "$L = H$", side="left", length=14)
    second = phase(parabola(0.3), [parabola(0.5), parabola(0.14)], r"$b\,\gamma' H$")
    second.leader(parabola(0.5)[20], "$b = 1/2$", side="right", length=40)
    alt = "A triangle of excess pore pressure is rounded off from the base, and then shrinks as a parabola"
    return panels(alt, [first, second], ["Phase (i): the front rises", "Phase (ii): the parabola shrinks"])


def derive_both_phases():
    z, t, H, L, k, cv, Tv, U, gamma_w = map(symbol, ("z", "t", "H", "L", "k", "cv", "Tv", "U", "gamma_w"))
    E0, weight, final = symbol("E0", "E_0"), symbol("weight", r"\gamma'"), symbol("final", r"\rho_\infty")
    initial, u = symbol("u0", r"\bar{u}_0", of=[z]), symbol("u", r"\bar{u}", of=[z])
    rho, b = symbol("rho", of=[t]), symbol("b", of=[t])
    integrate = "Put in the isochrones, and integrate"

    d = q.derivation("phase_i", say=r"**Phase (i).** The excess pore pressure is $\bar{u}$, at the height $z$ above the base")
    triangle = d.state(initial, weight * (H - z), say="At first the water carries all the submerged weight")
    parabola = d.state(u, weight * (H - L / 2 - z**2 / (2 * L)), marks=1,
        say="Below a front at $z = L$, a parabola: it has no gradient at the sealed base, and is tangent to that line at $L$")
    lost = d.state(rho, 1 / E0 * integral(initial - u, z, 0, L), say="The settlement is the area lost, divided by $E_0$")
    area = d.follows(rho, weight * L**2 / (6 * E0), using=[lost, triangle, parabola], marks=1, say=integrate)
    outflow = d.state(rho, k * weight / gamma_w * t, marks=1,
        say=r"It is also the water expelled, by Darcy's law. Above the front the hydraulic gradient stays $\gamma'/\gamma_w$")
    coefficient = d.state(cv, E0 * k / gamma_w, say="Coefficient of consolidation")
    factor = d.state(Tv, cv * t / H**2, say="Time factor")
    d.follows(L**2, 6 * cv * t, using=[area.solved_for(L), outflow, coefficient], marks=0.5,
              say="Equate the two settlements. The front reaches the top, $L = H$, at $T_v = 1/6$, which ends the phase")
    degree = d.state(U, rho / final, say="Degree of consolidation")
    whole = d.state(final, 1 / E0 * integral(weight * (H - z), z, 0, H), weight * H**2 / (2 * E0),
                    say="In the end all the area is lost")
    d.follows(U, 2 * Tv, using=[degree, outflow, whole, factor, coefficient], marks=0.5, say="So in phase (i):")

    d = q.derivation("phase_ii", say="**Phase (ii).** The front has reached the top")
    parabola = d.state(u, b * weight * H * (1 - z**2 / H**2), marks=0.5,
        say=r"The parabola now spans the core, with $b\,\gamma' H$ at the base. Phase (i) ends with $L = H$, which is $b = 1/2$")
    lost = d.state(rho, 1 / E0 * integral(initial - u, z, 0, H), say="The area is lost over the whole height")
    area = d.follows(rho, weight * H**2 / E0 * (half - 2 * b / 3), using=[lost, triangle, parabola], marks=0.5, say=integrate)
    outflow = d.state(diff(rho, t), -(k / gamma_w) * evaluated(diff(u, z, partial=True), z, H),
                      say="The rate of settlement is the outflow at the top, by Darcy's law")
    rate = d.follows(diff(rho, t), 2 * b * k * weight / gamma_w, using=[outflow, parabola], marks=0.5,
                     say="Put in the parabola's gradient there")
    shrinking = d.follows(diff(b, t), -(3 * cv * b / H**2), using=[area.solved_for(b), rate, area, coefficient], marks=0.5,
                          say="Differentiate the settlement, and equate the two rates")
    d.follows(diff(ln(2 * b) + 3 * cv * t / H**2, t), 0, using=[shrinking], say="Divide by $b$, and collect the terms")
    decay = d.state(ln(2 * b) + 3 * Tv, ln(2 * half) + 3 * sixth, half, marks=0.5,
                    say="So the bracket keeps the value that it had at the start of the phase, when $b = 1/2$ and $T_v = 1/6$")
    d.follows(U, 1 - 4 * b / 3, 1 - two_thirds * exp(half - 3 * Tv), using=[degree, area, whole, decay.solved_for(b)],
              marks=0.5, say="So in phase (ii):")


with q.part(
    "Sketch isochrones of excess pore pressure for each phase. Taking them as parabolas, derive both expressions for $U$.",
    id="isochrones", marks=8, sketch=True):
    q.rubric("sketch",
        (0.5, r"Phase (i): a triangle, $\gamma' H$ at the base, that is rounded off from the **base** upwards."),
        (0.5, "Phase (ii): shrinking parabolas, zero at the top and at right angles to the base."))
    q.figure("Isochrones. The shaded area, divided by $E_0$, is the settlement.", on="key")(isochrones)
    derive_both_phases()

with q.part(r"""Use the parabolic isochrones to find the settlement $\rho_t$, in {{ units.rho_t }}, {{ t }} after placing. Find
    also the time $t^*$, in years of 365 days, at which the core reaches {{ U_target }} of its final settlement.""",
    id="settlement-in-time", marks=4):
    two_way = "The drainage path was halved, but the base is impervious."
    cv = q.step("cv", E0 * k / gamma_w, "m^2/s", marks=0.5)
    cv.mistake("no-water-weight", E0 * k / q.either(const(1, "kN/m^3"), const(1, "pcf")),
               say=r"The product was not divided by $\gamma_w$.")
    yearly = q.interim("cv_yearly", E0 * k / gamma_w, "m^2/year", tex="c_v")
    Tv = q.step("Tv", cv * t / H**2, marks=0.5, say="Time factor. Only the top drains, so the path is the whole height")
    Tv.route("in-years", yearly * t / H**2, say="With times in years")
    Tv.mistake("two-way-drainage", cv * t / (H / 2) ** 2, say=two_way)
    late = 1 - two_thirds * exp(half - 3 * Tv)
    U = q.step("U", cases((Tv <= sixth, 2 * Tv), otherwise=late), marks=0.5, possible=Limits(at_least=0, at_most=1),
        say="Degree of consolidation, in the phase that the time factor falls in",
        how="{% if regime == 'phase-i' %}$T_v$ is not above 1/6: phase (i).{% else %}$T_v$ is above 1/6: phase (ii).{% endif %}")
    U.mistake("uniform-pressure", sqrt(4 * Tv / pi), when=Tv < 0.25,
              say="This is the solution for a uniform initial excess pressure, but here it is triangular.")
    U.mistake("wrong-phase", cases((Tv <= sixth, late), otherwise=2 * Tv),
              when=(Tv > 0.035) & (Tv < 0.11) | (Tv > 0.25) & (Tv < 0.5), say="This is the expression for the other phase.")
    rho_t = q.step("rho_t", U * rho_ult, "m", marks=0.5, ask=True, possible=NOT_NEGATIVE, say="Settlement at that time")
    rho_t.bounded(at_most=rho_ult, say="The settlement cannot pass its final value.")
    rho_t.route("water-expelled", k * gamma_eff * t / gamma_w, when=Tv <= sixth, say="As the water expelled, by Darcy's law")
    inverse = cases((U_target <= third, U_target / 2), otherwise=sixth - third * ln(3 * (1 - U_target) / 2))
    Tv_target = q.step("Tv_target", inverse, marks=1, tex="T_v^*",
                       say="Time factor for {{ U_target.eq }}. The phase changes at $U = 1/3$")
    Tv_target.mistake("first-phase-throughout", U_target / 2, say=r"$U = 2\,T_v$ was used beyond $U = 1/3$.")
    Tv_target.mistake("uniform-table", call(lambda share: time_factor(share / 100), U_target),
                      when=(U_target < 77) | (U_target > 83),
                      say="This is from the table for a uniform initial excess pressure, but here it is triangular.")
    Tv_target.mistake("base-ten", replace={ln: log10}, credit=0.5, say="The inverse of exp is the natural logarithm.")
    t_target = q.step("t_target", Tv_target * H**2 / cv, "year", marks=1, ask=True, tex="t^*", say="Time to reach it")
    t_target.route("in-years", Tv_target * H**2 / yearly, say="With times in years")
    t_target.mistake("two-way-drainage", Tv_target * (H / 2) ** 2 / cv, credit=0.5, say=two_way)

    @q.figure("Settlement against time.", on="key")
    def history(v):
        scale = v.H**2 / v.cv / (365 if q.units == "us" else SECONDS_PER_YEAR)
        plot = settlement_history("Settlement grows linearly, then nears its final value",
            lambda years: 2 * years / scale if years <= scale / 6 else 1 - 2 / 3 * math.exp(0.5 - 3 * years / scale),
            1.15 * max(v.t, v.t_target, scale / 2), v.rho_ult, v.label("rho_ult"), room=1.15, width=290, height=115)
        plot.dot((scale / 6, v.rho_ult / 3), marker="open circle")
        plot.legend("End of phase (i)", marker="open circle")
        plot.dot((v.t, v.rho_t), v.text("rho_t"), side="above right")
        plot.dot((v.t_target, v.rho_ult * v.U_target / 100), v.text("t_target"), side="above")
        return plot

with q.part("Give four reasons why a real slurry core would settle differently from this model, and say what effect each has.",
            id="limits", marks=4):
    q.rubric("reasons",
        (1,
         "Friction on the sides carries part of the weight (arching). The core gains less effective stress, and settles less."),
        (1, "The stiffness rises with effective stress. The soft top strains more, and the base less, than one $E_0$ implies."),
        (1, "The permeability falls as the voids close, so the later stages are slower, unless the stiffness rises as fast."),
        (1, "Water also leaves sideways into the shoulders. In a narrow core that path is far shorter, so it settles sooner."),
        (1, "The strains are not small. The drainage path shortens as the core settles, so it consolidates sooner."),
        (1, "Filling takes time, so some consolidation is over before the top is reached, and less settlement follows."),
        (1, "The water level may fall, or the crest may dry. Either adds effective stress, and so settlement."),
        (1, "The clay creeps, so settlement goes on after the excess pore pressure has gone."),
        say="A reason without its effect earns half its marks", best=4)

q.text(r"""**Common errors in this question**

    - Starting the front at the drained top, as under a surcharge. Here the initial gradient is uniform, so as much water
      enters an element as leaves it. Only the base, which nothing feeds, can begin to consolidate.
    - Putting the pressure gradient into Darcy's law without dividing it by $\gamma_w$.
    - Starting phase (ii) from $b = 1$ or from $t = 0$. It starts from $b = 1/2$ at $T_v = 1/6$.
    - Reading $T_v$ from the usual table, which is for a uniform excess pressure. The exact series for the triangle is
      sound, but is not the method asked for: it gives $T_v = 0.946$ at 90 %, where the parabolas give 0.799.""", on="key")

q.script("The strain at the base was used throughout, and the later settlement follows.",
         {"gamma_eff": "6", "sigma_base": "60", "strain": "0.075", "rho_ult": "0.75", "rho_t": "0.189", "t_target": "3.17"},
         earns={"final-settlement": 3, "settlement-in-time": "full"})
q.script("The usual table gives 0.848, but it is for a uniform pressure.", {"Tv_target": "0.848", "t_target": "3.36"},
         earns={"Tv_target": "none", "t_target": "full"})
q.script("The units are the candidate's own.", {"rho_ult": "375 mm", "rho_t": "94.6 mm", "t_target": "1156 days"},
         earns={"final-settlement": "full", "settlement-in-time": "full"})
