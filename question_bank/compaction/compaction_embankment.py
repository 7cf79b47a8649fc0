import math

from generator.model import (
    ANY,
    NOT_NEGATIVE,
    Limits,
    Question,
    Refuse,
    USUnits,
    between,
    call,
    cases,
    choice,
    const,
    derived,
    ln,
    log10,
    maximum,
    number_of,
    simulated,
)
from generator.soil.compaction import WATER_DENSITY, air_content, compacted_dry_density, peak, top_three
from generator.soil.figures import Layer, WaterTable, soil_profile
from generator.soil.figures.compaction import compaction_plot
from generator.soil.figures.kappa_lambda import kappa_lambda_plot
from generator.soil.fitting import interpolate, intersection
from generator.soil.kappa_lambda import compression_lines, volume_lost
from generator.soil.phases import SPECIFIC_GRAVITY, dry_from_bulk, saturation, void_ratio
from generator.soil.symbols import PERCENTAGE, SOIL

q = Question("compaction-embankment", topic="compaction", title="A compacted flood bank on clay", marks=20, symbols=SOIL,
    us=USUnits(H_clay=("ft", 2), stress=("psf", 50), h=("in", 0.0001), settlement="in"))

STRESS_UNIT = q.either("kPa", "psf")
# In the unit that the paper prints densities in.
PRINTED_WATER = 62.4 if q.units == "us" else WATER_DENSITY


def water_contents(v, rng):
    """No reading is near the optimum, so the curve has to be drawn."""
    gap = rng.uniform(2.9, 3.2)
    middle = v.true_w_opt + rng.choice((-1, 1)) * gap * rng.uniform(0.43, 0.5)
    return [middle + gap * index + rng.scatter(0.15) for index in range(-2, 3)]


def bulk_densities(v, rng):
    curve = {"w_opt": v.true_w_opt, "Sr_opt": v.true_Sr_opt, "Sr_wet": v.true_Sr_wet}
    return [compacted_dry_density(w, v.Gs_fill, **curve) * (1 + w / 100) + rng.scatter(2) for w in v.w]


def preconsolidation_stress(v, rng):
    """Well below the final stress in one regime, and well above it in the other."""
    start = (v.gamma_sat - v.gamma_w) * v.z_sample
    final = start + max(v.rho) / WATER_DENSITY * v.gamma_w * v.H_bank
    low, high = (2.4 * start, final / 1.4) if v.regime == "yielding" else (1.25 * final, math.inf)
    low, high = max(low, final / 2.6), min(high, 4.5 * start)
    if low > high:
        raise Refuse("a lightly over-consolidated clay suits the regime")
    return rng.uniform(low, high)


def load_stages(v, rng):
    """Three round stresses on each side of the bend, starting from the stress in the ground."""
    start, bend = (v.gamma_sat - v.gamma_w) * v.z_sample, v.true_sigma_c
    last_stiff, first_soft, ratio = bend * rng.uniform(0.75, 0.85), bend * rng.uniform(1.2, 1.4), rng.uniform(1.5, 1.7)
    later = [math.sqrt(start * last_stiff), last_stiff, first_soft, first_soft * ratio, first_soft * ratio**2]
    steps = [5 if stress < 100 else 10 if stress < 300 else 25 for stress in later]
    return [start, *(step * round(stress / step) for stress, step in zip(later, steps, strict=True))]


def specimen_heights(v, rng):
    first = rng.uniform(19.6, 20)
    lost = volume_lost(v.stress, v.true_kappa, v.true_lambda, v.true_sigma_c)
    return [first * (1 - fall / v.true_v0) + rng.scatter(0.003) for fall in lost]


def highest_reading(w, density):
    return w[density.index(max(density))]


def pointed_peak(w, density):
    """The readings also fit a curve that rises half as far again above the highest of them."""
    return max(density) + 1.5 * (peak(w, density)[1] - max(density))


def through_ends(stress, v):
    """The lines through the first and the last point of each branch."""
    split = compression_lines(stress, v).split
    return compression_lines(*(tuple(column[i] for i in (0, split - 1, split, -1)) for column in (stress, v)))


def fall_on_plot(stress, v, start, end):
    """Along straight lines from point to point, by way of the bend."""
    lines = compression_lines(stress, v)
    bend = intersection(lines.reloading, lines.normal)
    logs, volumes = zip(*sorted([bend, *zip(map(math.log, stress), v, strict=True)]), strict=True)
    return interpolate(logs, volumes, math.log(max(start, stress[0]))) - interpolate(logs, volumes, math.log(end))


def density_text(v, density, decimals):
    """`decimals` is for kg/m³. A density in lb/ft³ needs one more."""
    decimals += 1 if q.units == "us" else 0
    return f"{round(density, decimals):.{max(decimals, 0)}f} {v.unit_of('rho')}"


def how_peak(v):
    dry, middle, wet = (f"({w:g} %, {density_text(v, density, 0)})" for w, density in top_three(v.w, v.rho_d))
    return f"Draw a smooth curve. The key takes the top of the parabola through {dry}, {middle} and {wet}."


def how_slope(symbol, which, v):
    lines = compression_lines(v.stress, v.v)
    line, stresses = (lines.reloading, v.stress[: lines.split]) if which == "first" else (lines.normal, v.stress[lines.split :])
    low, high, unit = stresses[0], stresses[-1], v.unit_of("stress")
    top, bottom = line.y_at(math.log(low)), line.y_at(math.log(high))
    return (f"The best straight line through the {which} {len(stresses)} points falls from $v = {top:.4f}$ at {low:g} {unit} to "
            rf"${bottom:.4f}$ at {high:g} {unit}, and ${symbol} = -\Delta v / \Delta\ln\sigma'$.")


def wet_of_optimum(v):
    """What the first part's curve gives a little on the wet side."""
    readings = sorted({v.w_opt: v.rho_d_max, **dict(zip(v.w, v.rho_d, strict=True))}.items())
    w = min(round(v.w_opt + 2), readings[-1][0])
    density = interpolate(*zip(*readings, strict=True), w)
    Sr = w * v.Gs_fill / (v.Gs_fill * PRINTED_WATER / density - 1)
    air_before, air = (air_content(*point, v.Gs_fill, PRINTED_WATER) for point in ((v.w_opt, v.rho_d_max), (w, density)))
    return (f"For example, at $w$ = {w:g} % the dry density is about {density_text(v, density, -1)}, which is "
            f"{100 * density / v.rho_d_max:.0f} % of the maximum. The saturation rises from {v.Sr_opt:.0f} % at the optimum to "
            f"{Sr:.0f} %, and the air falls from {air_before:.0f} % to {air:.0f} % of the volume.")


rho_w = const(WATER_DENSITY, "kg/m^3", r"\rho_w")
Gs_fill = q.given("Gs_fill", "", between(2.65, 2.74, step=0.01), original=2.68, tex="G_{s,f}", possible=SPECIFIC_GRAVITY,
    say="specific gravity of the fill's grains")
q.hidden("true_w_opt", "%", between(13, 20))
q.hidden("true_Sr_opt", "%", between(78, 82))
q.hidden("true_Sr_wet", "%", between(94, 96))
w = q.given("w", "%", simulated(water_contents, step=0.1), original=[11, 14, 17, 20, 23],
    possible=Limits(at_least=0, min_cells=3), say="water contents in the compaction test")
rho = q.given("rho", "kg/m^3", simulated(bulk_densities, step=1), original=[1835, 1938, 1989, 1980, 1950],
    say="their bulk densities")
q.possible(lambda v: len(v.w) == len(v.rho), "each water content has one bulk density")
q.possible(rho / (1 + w) * (1 / Gs_fill + w) <= rho_w, "no compacted specimen is more than saturated")

gamma_w = q.given("gamma_w", "kN/m^3", 9.81, original=9.8)
H_clay = q.given("H_clay", "m", between(6, 12, step=1), original=10)
H_bank = q.given("H_bank", "m",
    simulated(lambda v, rng: rng.uniform(3.8, 7.2) if v.regime == "yielding" else rng.uniform(2.3, 4.2), step=0.5),
    original=5, tex="H_b", say="height of the bank")
z_sample = q.given("z_sample", "m", derived(H_clay / 2, step=0.5), original=2.5, tex="z", say="depth of the sample")
q.possible(z_sample <= H_clay, "the sample comes from the clay")
Gs_clay = q.given("Gs_clay", "", between(2.65, 2.76, step=0.01), original=2.65)
gamma_sat = q.given("gamma_sat", "kN/m^3", between(16.4, 18.6, step=0.1), original=20, say="unit weight of the clay")
q.possible((gamma_sat > gamma_w) & (gamma_sat < Gs_clay * gamma_w), "the clay is heavier than water and lighter than its grains")

in_situ_volume = (Gs_clay - 1) * gamma_w / (gamma_sat - gamma_w)
true_v0 = q.hidden("true_v0", "", derived(in_situ_volume))
true_lambda = q.hidden("true_lambda", "", between(0.15 * (true_v0 - 1), 0.2 * (true_v0 - 1)))
q.hidden("true_kappa", "", between(0.17 * true_lambda, 0.25 * true_lambda))
q.hidden("true_sigma_c", "kPa", simulated(preconsolidation_stress))
stress = q.given("stress", "kPa", simulated(load_stages, step=1), original=[25, 50, 75, 100, 125, 150])
h = q.given("h", "mm", simulated(specimen_heights, step=0.01), original=[20.0, 19.8, 19.7, 19.2, 18.6, 18.2],
    say="heights of the specimen")
q.possible(lambda v: len(v.stress) == len(v.h), "each stress has one specimen height")
q.possible(h[1:] <= h[:-1], "the specimen does not grow as it is loaded")
q.possible(in_situ_volume * h[-1] > h[0], "the specimen keeps some voids")
unloading = q.given("unloading", "kPa", choice(10, 12, 15, 18, 20), original=10, tex=r"\Delta u", possible=NOT_NEGATIVE,
    say="rise of pore pressure in the flood", us=choice(200, 250, 300, 350, 400))

q.text("""
    A wide flood bank, {{ H_bank }} high, is to be built slowly from a clayey fill whose grains have a specific gravity of
    {{ Gs_fill }}. It stands on {{ H_clay }} of saturated clay over rock ({{ section }}). The clay has a unit weight of
    {{ gamma_sat }}, and its grains a specific gravity of {{ Gs_clay }}. The water table is at the ground surface. Take
    {{ gamma_w.eq }}, and the density of water as {{ either("1000 kg/m³", "62.4 lb/ft³") }}.
""")


@q.figure("Section through the bank.", name="section")
def bank_on_clay(v):
    breadth = 4.2 * (v.H_bank + v.H_clay)
    crest = 0.43 * breadth - 2 * v.H_bank * min(1, 0.15 * breadth / v.H_bank)
    alt = f"A bank {v.text('H_bank')} high on {v.text('H_clay')} of clay, with the water table at the ground surface"
    s = soil_profile(alt, [Layer(v.H_clay, "clay")], [WaterTable(0)], base="impervious", base_label="Rock", breadth=breadth,
        width=340)
    s.polygon([(-0.43 * breadth, 0), (-crest, v.H_bank), (crest, v.H_bank), (0.43 * breadth, 0)], "Compacted fill", fill="fill")
    s.line([(crest, v.H_bank), (breadth / 2, v.H_bank)], style="thin dotted")
    s.dimension((breadth / 2, 0), (breadth / 2, v.H_bank), v.text("H_bank"), side="right", offset=8)
    s.label((-0.3 * breadth, -v.H_clay / 2), "Clay")
    s.dot((0, -v.z_sample), f"Sample, {v.text('z_sample')} deep", side="right")
    return s


with q.part("""
    {{ compaction_test }} gives a standard compaction test on the fill. Complete it. On {{ compaction_graph }}, plot the
    compaction curve and as much of the saturation line as fits. Find the optimum water content, the maximum dry density, and
    the degree of saturation at the optimum. Give all densities to the nearest {{ either("1 kg/m³", "0.1 lb/ft³") }}.
""", id="optimum", marks=5):
    rho_d = q.step("rho_d", dry_from_bulk(rho, w), "kg/m^3", marks=1.25, labels=w, rounded_to=1, say="Dry densities")
    rho_d.bounded(at_most=rho, say="A dry density cannot exceed the bulk density.")
    rho_d.mistake("water-of-total-mass", rho * (1 - w), say="The water content was taken as a share of the total mass.")
    rho_sat = q.step("rho_sat", Gs_fill * rho_w / (1 + w * Gs_fill), "kg/m^3", labels=w, tex=r"\rho_{d,\mathrm{sat}}",
        rounded_to=1, say="Dry densities with no air, which earn their marks as the saturation line. "
        "The driest may lie above the graph paper")
    rho_sat.route("void-ratio", Gs_fill * rho_w / (1 + q.interim("e_sat", w * Gs_fill, tex="e")), say="Through the void ratio")
    headings = {w: "Water content", rho: "Bulk density", rho_d: "Dry density", rho_sat: "Saturation line"}
    q.table(*headings, headings=headings, across=True, caption="Compaction test.", name="compaction_test")
    q.rubric("compaction_plot",
        (0.5, "A smooth curve through the candidate's points, with one peak."),
        (0.5, "The saturation line, through the right values, and clear of the curve on the wet side."))
    q.graph("Compaction curve.", name="compaction_graph")(
        lambda v, solved: compaction_plot(v.w, v.rho_d, v.Gs_fill, solved=solved, water=PRINTED_WATER))
    w_opt = q.step("w_opt", call(lambda w, density: peak(w, density)[0], w, rho_d), "%", marks=0.5, ask=True, tol_abs=0.5,
        figures=3, say="Optimum water content", how=how_peak)
    w_opt.bounded(at_least=call(min, w), at_most=call(max, w), say="The peak lies between the readings.")
    rho_d_max = q.step("rho_d_max", call(lambda w, density: peak(w, density)[1], w, rho_d), "kg/m^3", marks=0.75, ask=True,
        tol_abs=5, rounded_to=1, tex=r"\rho_{d,\max}", say="Maximum dry density", how="Read the height of the same peak.")
    rho_d_max.route("pointed-curve", call(pointed_peak, w, rho_d), say="From a curve with a more pointed top")
    rho_d_max.bounded(at_least=call(max, rho_d), say="A maximum cannot be below a measured point.")
    rho_d_max.bounded(at_most=Gs_fill * rho_w / (1 + w_opt * Gs_fill), say="The peak cannot lie above the saturation line.")
    for step, highest in ((w_opt, call(highest_reading, w, rho_d)), (rho_d_max, call(max, rho_d))):
        step.mistake("bulk-peak", replace={rho_d: rho}, say="This is the peak of the bulk density, not of the dry density.")
        step.mistake("highest-reading", highest, say="This is the highest reading. The curve peaks between the readings.")
    q.possible(rho_d_max * (1 / Gs_fill + w_opt) <= rho_w, "the peak of the curve is no more than saturated")
    e_opt = q.step("e_opt", void_ratio(Gs_fill, rho_d_max, rho_w), marks=0.5, say="Void ratio at the optimum")
    e_opt.mistake("void-ratio-from-bulk", replace={rho_d_max: rho_d_max * (1 + w_opt)},
        say="The void ratio needs the dry density, not the bulk.")
    Sr_opt = q.step("Sr_opt", saturation(w_opt, Gs_fill, e_opt), "%", marks=1, ask=True, tex="S_r", possible=PERCENTAGE,
        say="Degree of saturation there")
    Sr_opt.route("volumes", w_opt * rho_d_max / rho_w / q.interim("n", 1 - rho_d_max / (Gs_fill * rho_w)),
        say="As the volume of water over the porosity")

with q.part("Recommend a water content at which to compact the fill for this bank, and give your reasons.",
            id="placement", marks=2):
    q.rubric("advice", (1, "Slightly wet of the optimum, by about 1 to 3 percentage points."))
    q.rubric("advice_reasons",
        (0.5, "There is less air, so the fill is less likely to collapse or soften when a flood first wets it."),
        (0.5, "The lumps are kneaded together, so the fill is much less permeable."),
        (0.5, "The fill is more ductile, and follows the settlement of the clay without cracking."),
        (0.5, "Little density is lost. Much wetter fill would be too weak to roll, and would shrink and crack as it dried."),
        say="Reasons", best=2)
    q.text(wet_of_optimum, on="key")

with q.part(r"""
    {{ oedometer_test }} gives an oedometer test on a sample of the clay from a depth of {{ z_sample }}. At the first reading the
    specimen has the same specific volume $v = 1 + e$ as in the ground. Plot $v$, worked to three decimal places, against
    $x = \ln\sigma'$ on {{ compression_graph }}. Find the slopes $\kappa$ and $\lambda$ of the reloading and normal
    compression lines, and the preconsolidation stress in {{ units.sigma_c }}.
""", id="oedometer", marks=6):
    v0 = q.step("v0", in_situ_volume, marks=1, possible=Limits(above=1),
        say=r"Specific volume in the ground, from $\gamma_{\mathrm{sat}} = (G_{s,c} + v_0 - 1)\,\gamma_w / v_0$")
    v0.route("void-ratio-first", 1 + q.interim("e0", (Gs_clay * gamma_w - gamma_sat) / (gamma_sat - gamma_w)),
        say="Through the void ratio")
    v = q.step("v", v0 * h / h[0], marks=1.5, labels=stress, rounded_to=0.001, possible=Limits(above=1),
        say="The specific volume is in proportion to the height")
    v.route("solids", h / q.interim("h_s", h[0] / v0, "mm"), say="From the height of the solids")
    v.mistake("voids-scaled", 1 + (v0 - 1) * h / h[0],
        say="It is $1 + e$ that is in proportion to the height, not $e$.")
    ln_stress = q.step("ln_stress", ln(number_of(stress, STRESS_UNIT)), labels=stress, tex="x", possible=ANY,
        say=f"Natural logarithms of the stresses in {STRESS_UNIT}, for the plot")
    headings = {stress: "Stress", h: "Height", ln_stress: "Logarithm", v: "Specific volume"}
    q.table(*headings, headings=headings, across=True, caption="Oedometer test.", name="oedometer_test")
    q.rubric("compression_plot", (0.5, "The points, with a straight line through each branch."))
    q.graph("Compression of the clay.", name="compression_graph")(
        lambda v, solved: kappa_lambda_plot(v.stress, v.v, solved=solved))

    def from_lines(name, factor=1, lines=compression_lines):
        return call(lambda stress, v: factor * getattr(lines(stress, v), name), stress, v)

    kappa = q.step("kappa", from_lines("kappa"), marks=1, ask=True, kind="magnitude", tol=0.08, figures=3,
        say="Slope of the reloading line", how=lambda v: how_slope(r"\kappa", "first", v))
    lam = q.step("lambda", from_lines("lambda_"), marks=1, ask=True, kind="magnitude", tol=0.05, figures=3,
        say="Slope of the normal compression line", how=lambda v: how_slope(r"\lambda", "last", v))
    for slope, name in ((kappa, "kappa"), (lam, "lambda_")):
        slope.mistake("base-ten", from_lines(name, math.log(10)), credit=0.5,
            say="The slopes were measured against logarithms to base 10, which gives $C_s$ and $C_c$.")
    kappa.bounded(at_most=from_lines("lambda_"), say="The reloading line cannot be steeper than the normal compression line.")
    sigma_c = q.step("sigma_c", from_lines("preconsolidation"), "kPa", marks=1, ask=True, tol=0.05, figures=3, tex=r"\sigma'_c",
        say="Preconsolidation stress", how=lambda v: rf"The two lines cross at $\ln\sigma' = {math.log(v.sigma_c):.3f}$.")
    sigma_c.bounded(at_least=stress[0], at_most=stress[-1], say="The bend lies within the stresses of the test.")
    for step, name in ((kappa, "kappa"), (lam, "lambda_"), (sigma_c, "preconsolidation")):
        step.route("end-points", from_lines(name, lines=through_ends), say="With each line through its two end points")

with q.part("""
    For an estimate of settlement, take the fill to be at its optimum, and ignore its buoyancy. Treat the clay as one layer, with
    the stresses and properties at the sample's depth of {{ z_sample }}. Find the vertical stress that the bank applies and the
    final vertical effective stress at that depth, in {{ units.sigma_f }}, and the final settlement of the clay, in
    {{ units.settlement }}.
""", id="settlement", marks=4):
    gamma_bank = q.step("gamma_bank", rho_d_max * (1 + w_opt) * gamma_w / rho_w, "kN/m^3", marks=0.5, tex=r"\gamma_b",
        say="Bulk unit weight of the fill")
    gamma_bank.mistake("dry-weight", rho_d_max * gamma_w / rho_w, say="The weight of the water in the fill was left out.")
    d_sigma = q.step("d_sigma", gamma_bank * H_bank, "kPa", marks=0.5, ask=True, say="Stress from the bank")
    sigma_0 = q.step("sigma_0", (gamma_sat - gamma_w) * z_sample, "kPa", marks=0.5, say="Effective stress before building")
    total_0, u_0 = q.interim("total_0", gamma_sat * z_sample, "kPa", tex=r"\sigma_0"), q.interim("u_0", gamma_w * z_sample, "kPa")
    sigma_0.route("total-less-pore", total_0 - u_0, say="Total stress less pore pressure")
    sigma_0.mistake("total-stress", gamma_sat * z_sample, say="This is the total stress: the pore pressure was not taken off.")
    sigma_f = q.step("sigma_f", sigma_0 + d_sigma, "kPa", marks=0.5, ask=True, say="Effective stress long afterwards")
    sigma_f.route("total-less-pore", q.interim("total_f", total_0 + d_sigma, "kPa", tex=r"\sigma_f") - u_0,
        say="Total stress less pore pressure")
    sigma_f.bounded(at_least=maximum(sigma_0, d_sigma), say="The bank's stress and the clay's own stress add up.")
    yielding = q.regime("yielding", when=sigma_f > sigma_c, say="the bank takes the clay past its preconsolidation stress")
    reloading = q.regime("reloading", when=sigma_f <= sigma_c, say="the clay stays below its preconsolidation stress")
    with yielding:
        q.require(sigma_f > 1.3 * sigma_c, "the final stress is well above the preconsolidation stress")
    with reloading:
        q.require(sigma_f < 0.85 * sigma_c, "the final stress is well below the preconsolidation stress")
        q.require(sigma_f <= stress[2], "readings on the reloading line span the final stress")
    q.require(sigma_f < stress[-1], "the test covers the final stress")
    all_virgin = lam * ln(sigma_f / sigma_0)
    fall = cases((sigma_f <= sigma_c, kappa * ln(sigma_f / sigma_0)), (sigma_0 >= sigma_c, all_virgin),
        otherwise=kappa * ln(sigma_c / sigma_0) + lam * ln(sigma_f / sigma_c))
    dv = q.step("dv", fall, marks=1, tex=r"\Delta v", kind="magnitude", say="Fall of specific volume", how=r"""
        {% if sigma_f <= sigma_c %}The stress stays below $\sigma'_c$, so the clay stays on the reloading line.
        {% elif sigma_0 >= sigma_c %}The stress starts at $\sigma'_c$ or above, so the clay is on the normal compression line.
        {% else %}The clay reloads as far as $\sigma'_c$, and then follows the normal compression line.
        {% endif %}
    """)
    on_plot = q.interim("dv_plot", call(fall_on_plot, stress, v, sigma_0, sigma_f), tex=r"\Delta v_p", rounded_to=0.001)
    dv.route("from-plot", on_plot, say="Read from the plot at the two stresses")
    dv.bounded(at_most=v0 - 1, say="The clay cannot lose more than all its voids.")
    dv.mistake("normally-consolidated", all_virgin, say="The clay was taken as normally consolidated.")
    crosses = (sigma_0 < sigma_c) & (sigma_f > sigma_c)
    dv.mistake("no-reloading", lam * ln(sigma_f / sigma_c), credit=0.5, when=crosses,
        say=r"The compression on the reloading line, up to $\sigma'_c$, was left out.")
    dv.mistake("all-reloading", kappa * ln(sigma_f / sigma_0), when=crosses,
        say=r"The clay was kept on the reloading line beyond $\sigma'_c$.")
    q.possible(v0 - dv > 1, "the clay keeps some voids under the bank")
    settlement = q.step("settlement", H_clay * dv / v0, "m", marks=1, ask=True, tex="S", say="Settlement of the layer")
    settlement.bounded(at_most=H_clay * (v0 - 1) / v0, say="The clay cannot settle by more than the height of its voids.")
    settlement.mistake("volume-for-void-ratio", H_clay * dv / (1 + v0), credit=0.5,
        say="$v_0$ was treated as a void ratio, but it already is $1 + e_0$.")

with q.part("""
    Years later, a long flood raises the pore pressure throughout the clay by {{ unloading }}, while the total stress under the
    bank stays the same. Find the heave of the clay, in {{ units.heave }}.
""", id="heave", marks=3):
    q.possible(unloading < sigma_f, "the flood leaves the clay some effective stress")
    sigma_u = q.step("sigma_u", sigma_f - unloading, "kPa", marks=1, tex=r"\sigma'_u",
        say="Effective stress under the bank in the flood")
    sigma_u.bounded(at_most=sigma_f, say="A rise of pore pressure cannot raise the effective stress.")
    dv_swell = q.step("dv_swell", kappa * ln(sigma_f / sigma_u), marks=1, tex=r"\Delta v_u", kind="magnitude",
        say="The clay swells along a line parallel to the reloading line")
    dv_swell.mistake("swelling-on-lambda", replace={kappa: lam}, say="Clay does not swell back up the normal compression line.")
    dv_swell.mistake("swelling-base-ten", replace={ln: log10}, credit=0.5, say=r"$\kappa$ goes with natural logarithms.")
    dv_swell.mistake("swelling-from-start", kappa * ln(sigma_0 / (sigma_0 - unloading)), when=sigma_0 > unloading,
        say="The swelling starts from the stress under the bank, not from the stress before it was built.")
    heave = q.step("heave", H_clay * dv_swell / v0, "mm", marks=1, kind="magnitude",
        say="Heave. Thickness and specific volume have fallen in proportion, so their ratio is still $H_c/v_0$")
    heave.route("settled", (H_clay - settlement) * dv_swell / q.interim("v_f", v0 - dv),
        say="From the thickness and the specific volume under the bank")

q.text(r"""
    **Common errors in this question**

    - Taking the highest reading as the optimum without drawing the curve, or letting the curve cross the saturation line.
    - Rounding $v$ to two decimal places, which hides much of the small fall that gives $\kappa$.
    - Drawing one line through all the oedometer points, or not comparing the final stress with $\sigma'_c$.
    - Starting the swelling from the stress before the bank was built.
""", on="key")

q.script("The source's readings, with 1 + e = 2680 / 1705 and a fraction for the saturation.",
    {"w_opt": "15.5", "rho_d_max": "1.705 Mg/m3", "e_opt": "0.572", "Sr_opt": "0.726"},
    earns={"w_opt": "full", "rho_d_max": "full", "e_opt": "full", "Sr_opt": "full"})
q.script("The peak of the bulk density gives a saturation over 100 %.", {"w_opt": "18.1", "rho_d_max": "1992", "Sr_opt": "140.5"},
    earns={"w_opt": "none", "rho_d_max": "none", "e_opt": "none", "Sr_opt": "none"})
q.script("A maximum cannot be below two measured points of 1700.", {"rho_d_max": "1689"}, earns={"rho_d_max": "none"})
q.script("The lines fall, and the paper sets no sign.", {"kappa": "-0.022", "lambda": "-0.196", "sigma_c": "82"},
    earns={"kappa": "full", "lambda": "full", "sigma_c": "full"})
q.script("10 × 0.196 × ln(122 / 82) / 1.585 leaves out the reloading.",
    {"kappa": "0.022", "lambda": "0.196", "sigma_c": "82", "d_sigma": "96.5", "sigma_f": "122", "settlement": "0.491"},
    earns={"dv": 0.5, "settlement": "full"})
q.script("A reloading line that is steeper than the normal one passes nothing on.", {"kappa": "0.3", "heave": "162"},
    earns={"kappa": "none", "heave": "none"})
q.script("The clay's own stress is taken from the bank's.", {"d_sigma": "96.5", "sigma_f": "71", "settlement": "0.141"},
    earns={"sigma_f": "none", "settlement": "none"})
