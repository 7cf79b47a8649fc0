from generator.drawing import panels
from generator.model import (
    NOT_NEGATIVE,
    Limits,
    Question,
    USUnits,
    between,
    call,
    cases,
    choice,
    const,
    ln,
    log10,
    minimum,
    simulated,
)
from generator.soil.consolidation import TIME_FACTORS, degree_of_consolidation, drainage_path, log_compression
from generator.soil.figures import Layer, WaterTable, soil_profile
from generator.soil.figures.consolidation import settlement_history
from generator.soil.phases import SPECIFIC_GRAVITY, dry_unit_weight, saturated_unit_weight
from generator.soil.symbols import SOIL

q = Question("water-table-drop", topic="consolidation", title="Settlement from a lowered water table", marks=33, symbols=SOIL,
    us=USUnits(Sc="in", S_t="in"))

ROUND_YEARS = (0.25, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60)


def spread_times(v, rng):
    """Round times that fall early, midway and late in the consolidation."""
    scale = (v.H_clay / v.drained_faces) ** 2 / v.cv
    targets = (rng.uniform(0.04, 0.13), rng.uniform(0.25, 0.5), rng.uniform(0.8, 1.5))
    return [min(ROUND_YEARS, key=lambda years: abs(years / scale - Tv)) for Tv in targets]


H_sand = q.given("H_sand", "m", between(7, 14, step=1), original=10, say="thickness of the sand")
H_clay = q.given("H_clay", "m", between(4, 12, step=1), original=10, tex=r"H_{\mathrm{clay}}")
z_w0 = q.given("z_w0", "m", between(1, 3, step=0.5), original=2, tex=r"z_{\mathrm{before}}", possible=NOT_NEGATIVE,
               say="depth of the water table before")
z_w1 = q.given("z_w1", "m", between(z_w0 + const(4, "m"), z_w0 + const(6, "m"), step=0.5), original=6, tex=r"z_{\mathrm{after}}",
               possible=NOT_NEGATIVE, say="depth of the water table after")
Gs_sand = q.given("Gs_sand", "", between(2.63, 2.68, step=0.01), original=2.65, tex="G_s", possible=SPECIFIC_GRAVITY,
                  say="specific gravity of the sand's grains")
e_sand = q.given("e_sand", "", between(0.55, 0.85, step=0.01), original=0.7, tex="e", say="void ratio of the sand")
Gs_clay = q.given("Gs_clay", "", between(2.68, 2.78, step=0.01), original=2.74, tex="G_s")
# Near 1.3, natural logarithms and a lost 1 + e0 would give the same wrong answer.
e_clay = q.given("e_clay", "", between(0.75, 1.2, step=0.01), original=0.88, tex="e_0", say="void ratio of the clay")
Cc = q.given("Cc", "", between(0.28 * e_clay, 0.42 * e_clay, step=0.01), original=0.35, say="compression index")
cv = q.given("cv", "m^2/year", between(0.8, 6, step=0.1), original=2)
faces = q.given("drained_faces", "", choice(1, 2), original=2)
t = q.given("t", "year", simulated(spread_times), original=[1, 5, 20], possible=NOT_NEGATIVE, say="times after the drop")
gamma_w = q.given("gamma_w", "kN/m^3", 9.81)
q.possible(z_w1 >= z_w0, "the water table falls")
q.require(z_w1 <= H_sand - const(1, "m"), "the water table stays in the sand")
q.require(lambda v: len(set(v.t)) == 3, "the three times differ")

q.text("""A site has {{ H_sand }} of sand ({{ Gs_sand.eq }}, {{ e_sand.eq }}) over {{ H_clay }} of saturated,
    normally consolidated clay ({{ Gs_clay.eq }}, {{ e_clay.eq }}, {{ Cc.eq }}, {{ cv.eq }}).
    {% if drained_faces == 2 %}The clay lies on gravel, so it drains through both faces.
    {% else %}The clay lies on impervious rock, so it drains upwards only.
    {% endif %}Pumping lowers the water table permanently, from {{ z_w0 }} to {{ z_w1 }} below the ground.
    Treat the drop as instant, the sand above the water table as dry, and the pore pressure as hydrostatic
    before the drop and long after it.{% if z_w1.value > H_sand.value %} The clay stays saturated.{% endif %}
    Take {{ gamma_w.eq }}.""")


@q.figure("The site before and after pumping.")
def site(v):
    layers = [Layer(v.H_sand, "sand", "Sand"), Layer(v.H_clay, "clay", "Clay")]
    base, label = ("pervious", "Gravel") if v.drained_faces == 2 else ("impervious", "Impervious rock")
    profiles = [soil_profile("Profile", layers, [WaterTable(depth)], base=base, base_label=label, width=140, height=140)
                for depth in (v.z_w0, v.z_w1)]
    alt = f"Sand over clay. The water table falls from {v.text('z_w0')} to {v.text('z_w1')} below the ground."
    return panels(alt, profiles, ["Before", "After"])


with q.part("""Find the final consolidation settlement $S_c$ of the clay, in {{ units.Sc }}. Treat it as one layer, with the
    stresses at its mid-depth.""", id="final-settlement", marks=24):
    gamma_d = q.step("gamma_d_sand", dry_unit_weight(Gs_sand, e_sand, gamma_w), "kN/m^3", marks=3, tex=r"\gamma_{\mathrm{dry}}",
                     say="Unit weight of the dry sand")
    gamma_s = q.step("gamma_sat_sand", saturated_unit_weight(Gs_sand, e_sand, gamma_w), "kN/m^3", marks=3,
                     tex=r"\gamma_{\mathrm{sat}}", say="Unit weight of the saturated sand")
    gamma_c = q.step("gamma_sat_clay", saturated_unit_weight(Gs_clay, e_clay, gamma_w), "kN/m^3", marks=3,
                     tex=r"\gamma_{\mathrm{clay}}", say="Unit weight of the saturated clay")
    gamma_d.bounded(at_most=Gs_sand * gamma_w, say="A soil cannot weigh more than its grains.")
    for gamma, Gs in ((gamma_s, Gs_sand), (gamma_c, Gs_clay)):
        gamma.bounded(at_least=gamma_w, at_most=Gs * gamma_w, say="Saturated soil is between water and its grains in weight.")
    gamma_s.bounded(at_least=gamma_d, say="Filling its voids cannot make the sand lighter.")
    gamma_s.route("dry-plus-water", gamma_d + e_sand / (1 + e_sand) * gamma_w, say="The dry weight, and the water in the voids")
    buoyant_sand, buoyant_clay = (
        q.interim(f"buoyant_{soil}", (Gs - 1) * gamma_w / (1 + e), "kN/m^3", tex=rf"\gamma'_{{\mathrm{{{soil}}}}}")
        for soil, Gs, e in (("sand", Gs_sand, e_sand), ("clay", Gs_clay, e_clay)))

    def effective_stress(state, z_w, say):
        half_clay, dry = (gamma_c - gamma_w) * H_clay / 2, minimum(z_w, H_sand)
        # Clay stays saturated above a water table that is inside it.
        formula = cases((z_w <= H_sand, gamma_d * z_w + (gamma_s - gamma_w) * (H_sand - z_w) + half_clay),
                        otherwise=gamma_d * H_sand + half_clay + gamma_w * (z_w - H_sand))
        step = q.step(f"sigma_{state}", formula, "kPa", marks=5, say=say)
        total_stress = gamma_d * dry + gamma_s * (H_sand - dry) + gamma_c * H_clay / 2
        total = q.interim(f"total_{state}", total_stress, "kPa", tex=rf"\sigma_{state}")
        u = q.interim(f"u_{state}", gamma_w * (H_sand + H_clay / 2 - z_w), "kPa")
        step.route("total-less-pore", total - u, say="Total stress less pore pressure")
        step.route("buoyant-weights", gamma_d * z_w + buoyant_sand * (H_sand - z_w) + buoyant_clay * H_clay / 2,
                   when=z_w <= H_sand, say="From the buoyant unit weights")
        step.mistake("total-stress", total_stress, credit=2, say="This is the total stress: the pore pressure was not taken off.")
        step.mistake("base-of-clay", replace={half_clay: (gamma_c - gamma_w) * H_clay}, credit=3.5 if state == "0" else 5,
                     say="This is the stress at the base of the clay, not at its middle.")
        return step

    sigma_0 = effective_stress("0", z_w0, "Effective stress at the middle of the clay, before the drop")
    sigma_f = effective_stress("f", z_w1, "Effective stress there, long after the drop")
    sigma_f.bounded(at_least=sigma_0, say="Lowering the water table cannot lower the effective stress.")
    sigma_f.route("change-of-stress", sigma_0 + (gamma_d - (gamma_s - gamma_w)) * (z_w1 - z_w0), when=z_w1 <= H_sand,
                  say="Add the weight that the drained sand gains by losing its buoyancy")
    sigma_f.mistake("sand-stays-saturated", sigma_0 + gamma_w * (z_w1 - z_w0), when=z_w1 <= H_sand, credit=3,
                    say="The pore pressure falls, but the drained sand also becomes lighter.")
    Sc = q.step("Sc", log_compression(H_clay, e_clay, Cc, sigma_0, sigma_f), "m", marks=5,
                say="The clay is normally consolidated, so it follows the virgin line")
    Sc.mistake("natural-log", replace={log10: ln}, credit=2, say="$C_c$ goes with logarithms to base 10.")
    Sc.mistake("no-specific-volume", Cc * H_clay * log10(sigma_f / sigma_0), credit=2,
               say="The change of void ratio was not divided by $1 + e_0$.")
    d_e = q.interim("d_e", Cc * log10(sigma_f / sigma_0), tex=r"\Delta e")
    Sc.route("fall-in-void-ratio", d_e * H_clay / (1 + e_clay), say="From the fall in void ratio")
    Sc.mistake("half-the-layer", log_compression(H_clay / 2, e_clay, Cc, sigma_0, sigma_f), credit=3,
               say="Only half the thickness was used, but the whole layer compresses.")
    voids = H_clay * e_clay / (1 + e_clay)
    Sc.bounded(at_most=voids, say="A layer cannot settle by more than the height of its voids.")
    q.possible(Sc < voids, "the settlement is less than the height of the clay's voids")

with q.part("Find the settlement $S_t$, in {{ units.S_t }}, at {{ t }} after the drop. Use the attached table.",
            id="settlement-in-time", marks=9):
    q.attach(TIME_FACTORS)
    H_dr = q.step("H_dr", drainage_path(H_clay, faces), "m", marks=1.5,
                  say="Drainage path, with {{ 'both faces' if drained_faces == 2 else 'only the top face' }} draining")
    H_dr.bounded(at_most=H_clay, say="The drainage path cannot be longer than the layer is thick.")
    H_dr.mistake("drainage-path", drainage_path(H_clay, 3 - faces),
                 say="Wrong drainage path: it is half the thickness only where both faces drain.")
    Tv = q.step("Tv", cv * t / H_dr**2, marks=3, labels=t, say="Time factors")
    Tv.mistake("path-not-squared", cv * t / H_dr, credit=1.5, say="The drainage path was not squared.")
    U = q.step("U", call(lambda factors: [degree_of_consolidation(factor) for factor in factors], Tv), marks=1.5, labels=t,
               tol_abs=0.006, possible=Limits(at_least=0, at_most=1), say="Degrees of consolidation",
               how="Interpolate in the table at each time factor, and write the percentage as a fraction.")
    S_t = q.step("S_t", U * Sc, "m", marks=3, labels=t, possible=NOT_NEGATIVE, say="Settlement at each time")
    S_t.bounded(at_most=Sc, say="The settlement cannot pass its final value.")
    q.require((Tv >= 0.02) & (Tv <= 1.75), "the time factors are in the table")
    q.require(Tv[-1] > 0.6, "the last time is late in the consolidation")

    @q.figure("Settlement against time.", on="key")
    def history(v):
        plot = settlement_history("Settlement grows quickly at first, then nears its final value",
                                  lambda years: degree_of_consolidation(v.cv * years / v.H_dr**2), 1.05 * max(v.t), v.Sc,
                                  v.label("Sc"), width=280, height=110, grid="none")
        for index, point in enumerate(zip(v.t, v.S_t, strict=True)):
            plot.dot(point, v.text("S_t", index), side="above right")
        return plot

q.script("Total stress less pore pressure: 280 - 128 and 263 - 88.3.", {"sigma_0": "152", "sigma_f": "175", "Sc": "114 mm"},
         earns={"final-settlement": "full"})
q.script("Total stresses give a heave, from which nothing follows.",
         {"gamma_d_sand": "15.3", "gamma_sat_sand": "19.3", "gamma_sat_clay": "18.9", "sigma_0": "280", "sigma_f": "263",
          "Sc": "-0.0506", "S_t[1]": "-0.0162"}, earns={"sigma_0": 2, "sigma_f": "none", "Sc": "none", "S_t[1]": "none"})
q.script("The whole thickness as the drainage path costs that step only.",
         {"Sc": "0.114", "H_dr": "10", "Tv[2]": "0.1", "U[2]": "0.357", "S_t[2]": "0.0407"},
         earns={"H_dr": "none", "Tv[2]": "full", "U[2]": "full", "S_t[2]": "full"})
q.script("The candidate's own stresses give 0.114, although the key's range reaches 0.125.",
         {"sigma_0": "152", "sigma_f": "175", "Sc": "0.125"}, earns={"Sc": "none"})
q.script("The sand cannot be lighter saturated than dry.", {"gamma_d_sand": "15.3", "gamma_sat_sand": "12", "sigma_0": "93.5"},
         earns={"gamma_sat_sand": "none", "sigma_0": "none"})
