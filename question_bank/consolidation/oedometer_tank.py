import math

from generator.model import NOT_NEGATIVE, Limits, Question, between, call, cases, choice, const, derived, ln, log10, simulated
from generator.soil.consolidation import drainage_path, log_compression
from generator.soil.figures import Layer, WaterTable, soil_profile
from generator.soil.figures.consolidation import casagrande_plot, compression_curve, root_time_curve, strain_curve, taylor_plot
from generator.soil.oedometer import TAYLOR_STRETCH, casagrande, ends_of_step, taylor
from generator.soil.oedometer_simulation import Specimen
from generator.soil.phases import saturated_unit_weight
from generator.soil.symbols import SOIL

q = Question("oedometer-tank", topic="consolidation", title="From an oedometer test to the settlement of a tank", marks=35,
             symbols=SOIL)

# Each series has three loads on the recompression line, one at the bend and three on the virgin line.
LOADS = [[6, 12, 25, 50, 100, 200, 400], *([bend * 2.0**n for n in range(-3, 4)] for bend in (40, 60, 80, 100, 120, 160, 200))]
QUICK_TIMES = [0, 0.25, 1, 2.25, 4, 6.25, 9, 16, 25, 36, 240, 480, 1440]
SLOW_TIMES = [0, 1, 2.25, 4, 9, 16, 25, 36, 49, 81, 240, 480, 1440]
PRESSURES = {"normally-consolidated": (55, 100), "crossing": (100, 160), "over-consolidated": (50, 85)}


def rim_angles(v):
    """For the top and the base of the clay, the angle at which the rim of the tank is seen from its axis."""
    return [math.atan2(v.D / 2, v.H_moist + v.H_submerged + depth) for depth in (0, v.H_clay)]


def boussinesq(face):
    return simulated(lambda v, rng: v.pressure * (1 - math.cos(rim_angles(v)[face]) ** 3), step=1)


def influence_factor(v, rng):
    """The undrained elastic compression of the clay alone, referred to the stress on its top."""
    top, base = rim_angles(v)
    return (math.sin(top) - math.sin(base)) * v.pressure / v.d_sigma_top


def preconsolidation(v, rng):
    buoyant_clay = (v.Gs - 1) * v.gamma_w / (1 + v.true_e0)
    before = v.gamma_moist * v.H_moist + (v.gamma_sat_sand - v.gamma_w) * v.H_submerged + buoyant_clay * v.H_clay / 2
    if v.regime == "over-consolidated":
        return (before + (v.d_sigma_top + v.d_sigma_bottom) / 2) * rng.uniform(1.2, 1.6)
    return before * (rng.uniform(1.35, 1.7) if v.regime == "crossing" else rng.uniform(0.98, 1.03))


def specimen(v):
    return Specimen(v.H0, v.true_e0, v.true_Cr, v.true_Cc, v.true_C_alpha, v.true_cv, v.true_pc)


def timed_ends(v):
    return ends_of_step(v.stress, v.dz, v.stress_timed)


H_moist = q.given("H_moist", "m", between(1.5, 3.5, step=0.5), original=2, tex="H_1", possible=NOT_NEGATIVE,
                  say="depth of the water table")
H_submerged = q.given("H_submerged", "m", between(1, 3, step=0.5), original=1, tex="H_2", possible=NOT_NEGATIVE,
                      say="thickness of the submerged sand")
H_clay = q.given("H_clay", "m", between(2, 6, step=0.5), original=3)
gamma_moist = q.given("gamma_moist", "kN/m^3", between(16.8, 18.6, step=0.1), original=18, tex=r"\gamma_1",
                      say="unit weight of the moist sand")
heavier = between(gamma_moist + const(1.4, "kN/m^3"), gamma_moist + const(2.2, "kN/m^3"), step=0.1)
gamma_sand = q.given("gamma_sat_sand", "kN/m^3", heavier, original=19.4, tex=r"\gamma_2", say="unit weight of the saturated sand")
gamma_w = q.given("gamma_w", "kN/m^3", 9.81)
faces = q.given("drained_faces", "", choice(1, 2), original=2)

D = q.given("D", "m", between(12, 30, step=1), original=10, say="diameter of the tank")
q.hidden("pressure", "kPa", simulated(lambda v, rng: rng.uniform(*PRESSURES[v.regime])))
top = q.given("d_sigma_top", "kPa", boussinesq(0), original=90, tex=r"\Delta\sigma_t",
              say="stress increase at the top of the clay")
bottom = q.given("d_sigma_bottom", "kPa", boussinesq(1), original=75, tex=r"\Delta\sigma_b", possible=NOT_NEGATIVE,
                 say="stress increase at its base")
q.possible(bottom <= top, "the stress increase does not grow with depth")
Ip = q.given("Ip", "", simulated(influence_factor, figures=2), original=0.73, say="influence factor")
life = q.given("design_life", "year", choice(30, 40, 50, 60), original=50, tex="t_d", say="design life")

H0 = q.given("H0", "mm", choice(19, 20, 22, 25), original=20, tex="H_0", say="initial height of the specimen")
wetness = simulated(lambda v, rng: rng.uniform(30, 46) if v.regime == "over-consolidated" else rng.uniform(36, 68), step=0.5)
w = q.given("w", "%", wetness, original=62, say="initial water content")
Gs = q.given("Gs", "", between(2.65, 2.78, step=0.01), original=2.7)
nu = q.given("nu", "", between(0.25, 0.35, step=0.01), original=0.3)
true_e0 = q.hidden("true_e0", "", derived(w * Gs))
true_Cc = q.hidden("true_Cc", "", between(0.26 * true_e0, 0.36 * true_e0))
q.hidden("true_Cr", "", between(0.09 * true_Cc, 0.17 * true_Cc))
q.hidden("true_C_alpha", "", between(0.03 * true_Cc, 0.045 * true_Cc))
q.hidden("true_cv", "mm^2/min", between(1.8, 7.5, log=True))
q.hidden("true_pc", "kPa", simulated(preconsolidation))

loads = simulated(lambda v, rng: min(LOADS, key=lambda series: abs(math.log(v.true_pc / series[3] / 1.2))))
stress = q.given("stress", "kPa", loads, original=[15, 30, 60, 120, 240, 480])
q.require(lambda v: 1.03 < v.true_pc / v.stress[3] < 1.38, "one reading marks the bend of the curve")
dz = q.given("dz", "mm", simulated(lambda v, rng: specimen(v).compressions(v.stress, rng), step=0.001),
             original=[0.1, 0.11, 0.21, 1.13, 2.17, 3.15], tex=r"\Delta z", possible=NOT_NEGATIVE)
timed = q.given("stress_timed", "kPa", simulated(lambda v, rng: rng.choice(v.stress[-2:])), original=240, tex=r"\sigma'_t",
                say="stress in the timed step")
q.possible(lambda v: len(v.dz) == len(v.stress), "there is one compression for each stress")
q.possible(lambda v: v.stress_timed in v.stress, "the timed step is one of the test's loads")
t = q.given("t", "min", simulated(lambda v, rng: QUICK_TIMES if specimen(v).time_scale(*timed_ends(v)) < 18 else SLOW_TIMES),
            original=[0, 0.25, 1, 4, 9, 16, 36, 64, 100], possible=Limits(at_least=0, rising=True, min_cells=4))
d = q.given("d", "mm", simulated(lambda v, rng: specimen(v).dial_readings(v.t, *timed_ends(v), rng), step=0.001),
            original=[0, 0.22, 0.42, 0.6, 0.71, 0.79, 0.86, 0.91, 0.93], possible=NOT_NEGATIVE)
q.possible(lambda v: len(v.d) == len(v.t), "there is one dial reading for each time")
q.possible(dz[1:] >= dz[:-1], "the specimen does not swell as the load rises")
q.possible(d[1:] >= d[:-1], "the specimen does not swell during the timed step")
q.possible(dz[-1] < H0 * w * Gs / (1 + w * Gs), "the compression is less than the height of the voids")
q.possible(gamma_sand > gamma_w, "saturated sand is heavier than water")

q.text("""A specimen of saturated clay, with {{ w.eq }} and {{ Gs.eq }}, is tested in an oedometer between two porous stones.
    Its initial height is {{ H0.eq }}. The first table gives its total compression at the end of each load step. The second
    gives the compression within the step that raised the stress to {{ stress_timed }}.""")
q.table(stress, dz, caption="Total compression at the end of each load step.", across=True)
q.table(t, d, caption="Compression since the start of the step to {{ stress_timed }}.", across=True)

with q.part("""Find the initial void ratio $e_0$, and complete the table. Refer strains to the initial height, and give void
    ratios to three decimals.""", id="void-ratios", marks=6, space=35):
    e0 = q.step("e0", w * Gs, marks=2, ask=True, say="Initial void ratio, with $S_r = 1$")
    strain = q.step("strain", dz / H0, marks=2, tex=r"\varepsilon", labels=stress, ask=True, possible=NOT_NEGATIVE,
                    say="Vertical strains")
    e = q.step("e", e0 - (1 + e0) * strain, marks=2, labels=stress, ask=True, say="Void ratios: only the voids change in volume")
    e.mistake("strain-for-void-ratio", e0 - strain, credit=0.5, say="The strain was not multiplied by $1 + e_0$.")
    q.table(stress, strain, e, caption="Strain and void ratio at the end of each step.", across=True, on="paper")

with q.part(r"Plot $e$ against $\sigma'$ on the logarithmic paper, and $\varepsilon$ against $\sigma'$ on the linear paper.",
            id="compression-plots", marks=6, space=0):
    q.rubric("compression_plots",
        (2, "Every void ratio is plotted to within one small division, and the logarithmic scale is read correctly."),
        (1, "A smooth curve joins them: shallow at first, then a bend, then a straight virgin line."),
        (2, "Every strain is plotted to within one small division."),
        (1, "A smooth curve joins them. It steepens at the bend, then flattens as the clay stiffens."))
    q.graph("Void ratio against effective stress.")(lambda v, solved: compression_curve(v.stress, v.e, solved))
    q.graph("Strain against effective stress.")(lambda v, solved: strain_curve(v.stress, v.strain, solved))

with q.part(r"For the timed step, plot $d$ against $\sqrt{t}$. Leave out any reading that is beyond the end of the axis.",
            id="root-time-plot", marks=3, space=0):
    q.rubric("root_time_plot",
        (2, "The readings are plotted against the square roots of the times, to within one small division."),
        (1, "A smooth curve joins them: straight at first, then flattening."))
    q.graph("Compression against root time.")(lambda v, solved: root_time_curve(v.t, v.d, v.t90, solved))

q.text("""The specimen is from the middle of a clay layer {{ H_clay.eq }} thick, which lies on
    {{ "gravel" if drained_faces == 2 else "impervious rock" }}. Over the clay is sand: {{ H_moist.eq }} of it above the water
    table, with {{ gamma_moist.eq }}, and {{ H_submerged.eq }} below, with {{ gamma_sat_sand.eq }}. The pore pressure is
    hydrostatic, with {{ gamma_w.eq }}. The clay in the ground has the specimen's initial void ratio.""")


@q.figure("The site. Widths are not to scale.")
def site(v):
    sands = [(v.H_moist, f"Moist sand, {v.label('gamma_moist')}"), (v.H_submerged, f"Sand, {v.label('gamma_sat_sand')}")]
    layers = [*(Layer(thickness, "sand", text) for thickness, text in sands if thickness), Layer(v.H_clay, "clay", "Clay")]
    depth = v.H_moist + v.H_submerged + v.H_clay
    base, label = ("pervious", "Gravel") if v.drained_faces == 2 else ("impervious", "Impervious rock")
    # The width is not to scale, so that thin layers stay legible below a wide tank.
    breadth, rim, roof = 2.5 * depth, 0.6 * depth, 0.25 * depth
    alt = f"A tank on sand over clay over {label.lower()}. The sample is from the middle of the clay, below the tank's centre."
    s = soil_profile(alt, layers, [WaterTable(v.H_moist)], base=base, base_label=label, breadth=breadth, width=350, height=140)
    s.rectangle((-rim, 0), (rim, roof), "Proposed tank", fill="light")
    s.dimension((-rim, roof), (rim, roof), v.label("D"), side="above")
    s.dot((0, v.H_clay / 2 - depth), "Sample", side="left", marker="square")
    return s


def casagrande_reading(v):
    found = casagrande(v.stress, v.e)
    return f"""The curve bends most sharply at A, near {v.text("stress", found.bend)}, where its tangent falls by
        {-found.tangent.slope:.3f} per log cycle. Bisect the angle between that tangent and the horizontal through A. The
        virgin line, produced backwards, meets the bisector at B."""


with q.part(r"""
    Find the preconsolidation stress $\sigma'_c$ by Casagrande's construction, the vertical effective stress $\sigma'_0$
    at the depth of the sample, and the over-consolidation ratio.""", id="stress-history", marks=3, space=42):
    pc = q.step("pc", call(lambda stresses, ratios: casagrande(stresses, ratios).stress, stress, e), "kPa", marks=1.5, tol=0.1,
                figures=3, ask=True, how=casagrande_reading)
    q.figure("Casagrande's construction.", on="key")(
        lambda v: casagrande_plot(v.stress, v.e, casagrande(v.stress, v.e), v.label("pc")))
    gamma_c = q.step("gamma_sat_clay", saturated_unit_weight(Gs, e0, gamma_w), "kN/m^3", marks=0.5, tex=r"\gamma_c",
                     say="Unit weight of the clay")
    in_sand = gamma_moist * H_moist + (gamma_sand - gamma_w) * H_submerged
    sigma_0 = q.step("sigma_0", in_sand + (gamma_c - gamma_w) * H_clay / 2, "kPa", marks=0.5, ask=True)
    sigma_0.mistake("total-stress", gamma_moist * H_moist + gamma_sand * H_submerged + gamma_c * H_clay / 2,
                    say="This is the total stress: the pore pressure was not taken off.")
    sigma_0.mistake("base-of-clay", in_sand + (gamma_c - gamma_w) * H_clay,
                    say="This is the stress at the base of the clay, not at its middle.")
    OCR = q.step("OCR", pc / sigma_0, marks=0.5, figures=3, ask=True)

with q.part("""
    Find the recompression index $C_r$ from the first three readings, leaving out any beyond the bend, and the compression
    index $C_c$.
    For the range from {{ stress[-3] }} to {{ stress[-1] }}, find the coefficient of volume compressibility $m_v$ from your
    strains, the constrained modulus $M$, and the drained Young's modulus $E'$, with {{ nu.eq }}.""",
    id="compressibility", marks=3.5, space=58):
    slopes = {i: (dz[i + 1] - dz[i]) / log10(stress[i + 1] / stress[i]) for i in (0, 1, -2)}
    to_second, to_third = ((1 + e0) * (strain[i] - strain[0]) / log10(stress[i] / stress[0]) for i in (1, 2))
    Cr = q.step("Cr", cases((slopes[1] - slopes[0] < 0.12 * slopes[-2], to_third), otherwise=to_second), marks=0.5,
                tol_abs=0.002, figures=3, ask=True, possible=NOT_NEGATIVE,
                say=r"Slope before the bend, where $\Delta e = (1 + e_0)\,\Delta\varepsilon$. Subscripts number the readings")
    last_three, last_two = ((e[i] - e[-1]) / log10(stress[-1] / stress[i]) for i in (-3, -2))
    Cc = q.step("Cc", cases((pc <= stress[-3], last_three), otherwise=last_two), marks=1, tol=0.02, figures=3, ask=True,
                say="Slope of the virgin line, where $n$ is the last reading")
    Cc.mistake("index-from-natural-log", replace={log10: ln}, credit=0.5, say="$C_c$ is the slope against logarithms to base 10.")
    mv = q.step("mv", (strain[-1] - strain[-3]) / (stress[-1] - stress[-3]), "m^2/kN", marks=1, ask=True,
                say="Coefficient of volume compressibility: the strain per unit of stress")
    mv.mistake("void-ratio-for-strain", (e[-3] - e[-1]) / (stress[-1] - stress[-3]), credit=0.5,
               say="This is $a_v$: the change of void ratio was not divided by $1 + e_0$.")
    M = q.step("M", 1 / mv, "kPa", marks=0.5, ask=True, say="Constrained modulus")
    E = q.step("E", M * (1 + nu) * (1 - 2 * nu) / (1 - nu), "kPa", marks=0.5, tex="E'", ask=True,
               say="Young's modulus, for an isotropic elastic soil")
    E.mistake("constrained-for-youngs", M,
              say="The ring stops lateral strain, so the oedometer's modulus is not Young's modulus.")


def taylor_reading(v):
    found = taylor(v.t, v.d)
    return rf"""The readings up to {v.text("t", found.last)} lie on a straight line, which meets the axis at the corrected zero,
        {found.initial.intercept:.3f} mm. From there, draw a line with abscissae {TAYLOR_STRETCH} times as great. It
        cuts the curve at $\sqrt{{t_{{90}}}} = {found.root_t90:.3f}$, which is then squared."""


with q.part(r"""
    For the timed step, find $t_{90}$ by Taylor's construction from the corrected zero. Find the coefficient of consolidation
    $c_v$, with $T_{90} = 0.848$ and the specimen's mean height in that step. Find the secondary compression index
    $C_\alpha = -\Delta e / \Delta\log_{10} t$ between {{ t[-3] }} and {{ t[-1] }}.""", id="rate-and-creep", marks=3.5, space=50):
    t90 = q.step("t90", call(lambda minutes, readings: taylor(minutes, readings).root_t90 ** 2, t, d), "min", marks=1.5,
                 tol=0.15, figures=3, ask=True, say="Time for 90 % of the primary consolidation", how=taylor_reading)
    q.require(lambda v: 3 * v.t[3] < v.t90 < v.t[-5], "three readings are on the straight part, and two are plotted after t90")
    q.figure("Taylor's construction.", on="key")(lambda v: taylor_plot(v.t, v.d, taylor(v.t, v.d)))
    dz_mean = q.step("dz_mean", call(lambda *test: sum(ends_of_step(*test)) / 2, stress, dz, timed), "mm", tex=r"\Delta z_m",
        possible=NOT_NEGATIVE, say="Total compression midway through the timed step",
        how=lambda v: "Take the mean of the total compressions before and after it, {:.3f} mm and {:.3f} mm.".format(
            *timed_ends(v)))
    H_lab = q.step("H_dr_lab", (H0 - dz_mean) / 2, "mm", marks=0.5, tex=r"H_{\mathrm{lab}}",
                   say="Drainage path: the specimen drains through both faces")
    H_lab.mistake("whole-specimen", H0 - dz_mean, say="This is the specimen's whole height, but it drains through both faces.")
    cv = q.step("cv", const(0.848, "", "T_{90}") * H_lab**2 / t90, "mm^2/min", marks=1, figures=3, ask=True)
    creep_cycles = log10(t[-1] / t[-3])
    C_alpha = q.step("C_alpha", (1 + e0) * (d[-1] - d[-3]) / (H0 * creep_cycles), marks=0.5, tol=0.02, figures=3, ask=True,
                     possible=NOT_NEGATIVE, say="Fall in void ratio per log cycle of time, where $n$ is the last reading")
    C_alpha.mistake("creep-strain", (d[-1] - d[-3]) / (H0 * creep_cycles),
                    say="This is the strain per log cycle: it was not multiplied by $1 + e_0$.")

q.text("""A tank of diameter {{ D.eq }} is built on the site. Below its centre it raises the vertical stress by
    {{ d_sigma_top.eq }} at the top of the clay and by {{ d_sigma_bottom.eq }} at the base. Treat the clay as one layer,
    and ignore the compression of the sand.""")

with q.part("How many days will the clay take to reach 90 % of its primary consolidation, if it has the specimen's $c_v$?",
            id="field-time", marks=4, space=42):
    H_dr = q.step("H_dr", drainage_path(H_clay, faces), "mm", marks=1.5,
        say="Drainage path: the clay drains {{ 'into the sand and the gravel' if drained_faces == 2 else 'into the sand only' }}")
    H_dr.mistake("drainage-path", drainage_path(H_clay, 3 - faces),
                 say="The path is half the layer if both faces drain, and all of it if one does.")
    t_field = q.step("t_field", t90 * (H_dr / H_lab) ** 2, "day", marks=2.5, tex="t_f",
        say=r"""For the same degree of consolidation, time grows with the square of the drainage path. Using
        $T_{90} H_{\mathrm{dr}}^2 / c_v$ earns the same marks""")
    t_field.mistake("path-not-squared", t90 * H_dr / H_lab, credit=1, say="The ratio of the drainage paths was not squared.")
    q.require(life > 3 * t_field, "creep has time to matter")

with q.part(r"""Find the immediate settlement of the clay below the centre, with $\nu_u = 0.5$ and the layer's influence factor
    {{ Ip.eq }}, from

    $$S_i = \frac{\Delta\sigma_t D (1 - \nu_u^2) I_p}{E_u}, \qquad E_u = \frac{1.5 E'}{1 + \nu'}$$""",
    id="immediate-settlement", marks=1.5, space=42):
    Eu = q.step("Eu", 1.5 * E / (1 + nu), "kPa", marks=0.5, say="Undrained modulus, which keeps the shear modulus the same")
    Si = q.step("Si", top * D * (1 - const(0.5, "", r"\nu_u") ** 2) * Ip / Eu, "mm", marks=1,
                say="Immediate settlement, at constant volume")
    Si.mistake("no-influence-factor", top * D * 0.75 / Eu, say="The influence factor was left out.")
    Si.mistake("drained-poisson", top * D * (1 - nu**2) * Ip / Eu, credit=0.5,
               say="The drained Poisson's ratio was used for undrained loading.")

with q.part("""
    Find the primary consolidation settlement $S_c$ from the compression indices, with the mean stress increase. Treat the clay
    as normally consolidated if its over-consolidation ratio is below 1.2.""",
    id="primary-settlement", marks=3, space=56):
    d_sigma = q.step("d_sigma", (top + bottom) / 2, "kPa", marks=0.5)
    sigma_f = q.step("sigma_f", sigma_0 + d_sigma, "kPa", marks=0.5)
    normal = q.regime("normally-consolidated", when=OCR < 1.2, say="normally consolidated")
    crossing = q.regime("crossing", when=(OCR >= 1.2) & (sigma_f > pc),
                        say="over-consolidated, and loaded past the preconsolidation stress")
    over = q.regime("over-consolidated", when=(OCR >= 1.2) & (sigma_f <= pc), say="over-consolidated throughout")
    all_virgin = log_compression(H_clay, e0, Cc, sigma_0, sigma_f)

    def primary_step(why, normal_below=1.2):
        """Every regime has all three cases, so that a student's own values follow through to their own case."""
        formula = cases((normal_below > OCR, all_virgin),
                        (sigma_f > pc, H_clay / (1 + e0) * (Cr * log10(pc / sigma_0) + Cc * log10(sigma_f / pc))),
                        otherwise=log_compression(H_clay, e0, Cr, sigma_0, sigma_f))
        return q.step("Sc", formula, "mm", marks=2, say=why,
            how=r"A candidate whose own $\sigma'_c$ gives another case earns the marks by working that case correctly.")

    # The margins keep a preconsolidation stress that is read 10 % out in the same case.
    with normal:
        q.require((OCR >= 1) & (OCR < 1.09), "the clay is clearly normally consolidated")
        # The jump between cases is kept beyond the reading tolerance, or it would swell the range of a ratio just under 1.2.
        Sc = primary_step("The ratio is below 1.2, so the clay follows the virgin line from the start", normal_below=1.33)
        Sc.mistake("no-specific-volume", Cc * H_clay * log10(sigma_f / sigma_0), credit=1,
                   say="The change of void ratio was not divided by $1 + e_0$.")
    for regime, clear, condition, why in (
        (crossing, (OCR > 1.35) & (sigma_f > 1.35 * pc), "the loading clearly crosses the preconsolidation stress",
         r"Since $\sigma'_0 < \sigma'_c < \sigma'_f$, the clay recompresses up to $\sigma'_c$ and then follows the virgin line"),
        (over, sigma_f < 0.88 * pc, "the clay clearly stays over-consolidated",
         r"Since $\sigma'_f \le \sigma'_c$, the clay stays on the recompression line"),
    ):
        with regime:
            q.require(clear, condition)
            Sc = primary_step(why)
            Sc.mistake("history-ignored", all_virgin, credit=0.5, say="The clay was treated as normally consolidated.")
    q.possible(Sc < H_clay * e0 / (1 + e0), "the settlement is less than the height of the clay's voids")
    q.require(Sc < 0.12 * H_clay, "the strain in the field is moderate")
    q.require(Si < 1.5 * Sc, "the immediate settlement is in proportion to the primary")

with q.part(r"""
    Find the secondary settlement $S_s$ and the total settlement $S$ at {{ design_life.eq }} after loading. Count creep from
    the time of 90 % consolidation, and use the layer's initial thickness and void ratio. If the clay stays on its
    recompression line, multiply $C_\alpha$ by $C_r / C_c$.""", id="total-settlement", marks=1.5, space=66):
    on_virgin_line = log_compression(H_clay, e0, C_alpha, t_field, life)
    creep = cases((life <= t_field, const(0, "mm")), ((OCR < 1.2) | (sigma_f > pc), on_virgin_line),
                  otherwise=Cr / Cc * on_virgin_line)
    for regime, why in ((normal | crossing, "The clay ends on the virgin line, so it creeps as the specimen did"),
                        (over, "The clay stays on the recompression line, where creep is slower")):
        with regime:
            Ss = q.step("Ss", creep, "mm", marks=1, figures=3, ask=True, possible=NOT_NEGATIVE, say=why)
            Ss.mistake("creep-from-natural-log", replace={log10: ln}, credit=0.5,
                       say=r"$C_\alpha$ goes with logarithms to base 10.")
    q.step("S", Si + Sc + Ss, "mm", marks=0.5, ask=True, say="Total settlement")
