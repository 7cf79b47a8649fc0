import math

from generator.model import ANY, call, cases, ln, log10, number_of
from generator.soil.compaction import peak
from generator.soil.kappa_lambda import compression_lines
from generator.soil.phases import dry_from_bulk, saturation, void_ratio

from ._embankment_data import (
    Gs_fill,
    H_bank,
    H_clay,
    gamma_sat,
    gamma_w,
    h,
    in_situ_volume,
    q,
    rho,
    rho_w,
    stress,
    unloading,
    w,
    z_sample,
)
from ._embankment_figures import bank_on_clay, compaction_curve, compression_plot
from ._embankment_lab import how_kappa, how_lambda, how_peak, how_preconsolidation, three_figures_find_kappa, wet_of_optimum

q.text("""
    A wide flood bank of height {{ H_bank.eq }} is to be built slowly from a clayey fill ({{ Gs_fill.eq }}). It stands on
    {{ H_clay.eq }} of saturated clay ({{ gamma_sat.eq }}, {{ Gs_clay.eq }}) over rock. The water table is at the ground
    surface. Take {{ gamma_w.eq }}, and the density of water as 1000 kg/m³.
""")
q.figure("Section through the bank.")(bank_on_clay)

with q.part(
    """
    The table gives a standard compaction test on the fill. Plot the compaction curve, and as much of the saturation line as
    fits on the graph. Find the optimum water content, the maximum dry density, and the degree of saturation at the optimum.
    """,
    id="optimum",
    marks=5,
):
    q.table(w, rho, across=True, on="key")
    rho_d = q.step("rho_d", dry_from_bulk(rho, w), "kg/m^3", marks=1, labels=w, say="Dry densities")
    rho_sat = q.step(
        "rho_sat",
        Gs_fill * rho_w / (1 + w * Gs_fill),
        "kg/m^3",
        marks=0.5,
        labels=w,
        tex=r"\rho_{d,\mathrm{sat}}",
        say="Dry densities with no air, for the saturation line. The driest may lie above the graph paper",
    )
    headings = {w: "Water content", rho: "Bulk density", rho_d: "Dry density", rho_sat: "Saturation line"}
    q.table(*headings, headings=headings, across=True, on="paper")
    q.rubric("compaction_plot", (1, "A smooth curve with one peak, and the saturation line clear of it on the wet side."))
    q.graph("Compaction curve.")(compaction_curve)
    w_opt = q.step(
        "w_opt",
        call(lambda w, density: peak(w, density)[0], w, rho_d),
        "%",
        marks=0.5,
        ask=True,
        tol_abs=0.5,
        figures=3,
        say="Optimum water content",
        how=how_peak,
    )
    rho_d_max = q.step(
        "rho_d_max",
        call(lambda w, density: peak(w, density)[1], w, rho_d),
        "kg/m^3",
        marks=0.5,
        ask=True,
        tol_abs=6,
        tex=r"\rho_{d,\max}",
        say="Maximum dry density",
        how="Read the height of the same peak.",
    )
    q.possible(rho_d_max * (1 / Gs_fill + w_opt) <= rho_w, "the peak of the curve is no more than saturated")
    e_opt = q.step("e_opt", void_ratio(Gs_fill, rho_d_max, rho_w), marks=0.5, say="Void ratio at the optimum")
    Sr_opt = q.step(
        "Sr_opt", saturation(w_opt, Gs_fill, e_opt), "%", marks=1, ask=True, tex="S_r", say="Degree of saturation there"
    )

    rho_d.mistake("water-of-total-mass", rho * (1 - w), say="The water content was taken as a share of the total mass.")
    w_opt.mistake(
        "bulk-peak",
        call(lambda w, density: peak(w, density)[0], w, rho),
        say="This is the peak of the bulk density, which lies wet of the optimum.",
    )
    e_opt.mistake(
        "void-ratio-from-bulk",
        replace={rho_d_max: rho_d_max * (1 + w_opt)},
        say="The void ratio needs the dry density, not the bulk.",
    )

with q.part(
    "Recommend a water content at which to compact the fill for this bank, and give your reasons.", id="placement", marks=2
):
    q.rubric("advice", (1, "Slightly wet of the optimum, by about 1 to 3 percentage points."))
    q.rubric(
        "advice_reasons",
        (0.5, "There is less air, so the fill is less likely to collapse or soften when a flood first wets it."),
        (0.5, "The lumps are kneaded together, so the fill is much less permeable."),
        (0.5, "The fill is more ductile, and follows the settlement of the clay without cracking."),
        (0.5, "Little density is lost. Much wetter fill would be too weak to roll, and would shrink and crack as it dried."),
        say="Reasons",
        best=2,
    )
    q.text(wet_of_optimum, on="key")

with q.part(
    r"""
    The table gives an oedometer test on a sample of the clay from depth {{ z_sample.eq }}. At the first reading the
    specimen has the same specific volume $v = 1 + e$ as in the ground. Plot $v$, worked to three decimal places, against
    $x = \ln\sigma'$. Find the slopes $\kappa$ and $\lambda$ of the reloading and normal compression lines, and the
    preconsolidation stress $\sigma'_c$.
    """,
    id="oedometer",
    marks=6,
):
    q.table(stress, h, across=True, on="key")
    v0 = q.step(
        "v0",
        in_situ_volume,
        marks=1,
        say=r"Specific volume in the ground, from $\gamma_{\mathrm{sat}} = (G_{s,c} + v_0 - 1)\,\gamma_w / v_0$",
    )
    v = q.step("v", v0 * h / h[0], marks=1.5, labels=stress, say="The specific volume is in proportion to the height")
    q.require(three_figures_find_kappa, "three figures of the specific volume are enough to find kappa")
    ln_stress = q.step(
        "ln_stress",
        ln(number_of(stress, "kPa")),
        labels=stress,
        tex="x",
        possible=ANY,
        say="Natural logarithms of the stresses in kPa, for the plot",
    )
    headings = {stress: "Stress", h: "Height", ln_stress: "Logarithm", v: "Specific volume"}
    q.table(*headings, headings=headings, across=True, on="paper")
    q.rubric("compression_plot", (0.5, "The points, with a straight line through each branch."))
    q.graph("Compression of the clay.")(compression_plot)

    def from_lines(read):
        return call(lambda stress, v: read(compression_lines(stress, v)), stress, v)

    kappa = q.step(
        "kappa",
        from_lines(lambda lines: lines.kappa),
        marks=1,
        ask=True,
        tol=0.08,
        figures=3,
        say="Slope of the reloading line",
        how=how_kappa,
    )
    lam = q.step(
        "lambda",
        from_lines(lambda lines: lines.lambda_),
        marks=1,
        ask=True,
        tol=0.05,
        figures=3,
        say="Slope of the normal compression line",
        how=how_lambda,
    )
    sigma_c = q.step(
        "sigma_c",
        from_lines(lambda lines: lines.preconsolidation),
        "kPa",
        marks=1,
        ask=True,
        tol=0.05,
        figures=3,
        tex=r"\sigma'_c",
        say="Preconsolidation stress",
        how=how_preconsolidation,
    )

    base_ten = "The slopes were measured against logarithms to base 10, which gives $C_s$ and $C_c$."
    kappa.mistake("base-ten", from_lines(lambda lines: math.log(10) * lines.kappa), credit=0.5, say=base_ten)
    lam.mistake("base-ten", from_lines(lambda lines: math.log(10) * lines.lambda_), credit=0.5, say=base_ten)

with q.part(
    """
    The fill is placed at its optimum. Treat the clay as one layer, with the stresses and properties at the sample's depth,
    {{ z_sample.eq }}. Find the vertical stress that the bank applies, the final vertical effective stress at that depth, and the
    final settlement of the clay. Ignore any buoyancy of the fill.
    """,
    id="settlement",
    marks=4,
):
    gamma_bank = q.step(
        "gamma_bank",
        rho_d_max * (1 + w_opt) * gamma_w / rho_w,
        "kN/m^3",
        marks=0.5,
        tex=r"\gamma_b",
        say="Bulk unit weight of the fill",
    )
    d_sigma = q.step("d_sigma", gamma_bank * H_bank, "kPa", marks=0.5, ask=True, tex=r"\Delta\sigma", say="Stress from the bank")
    sigma_0 = q.step(
        "sigma_0", (gamma_sat - gamma_w) * z_sample, "kPa", marks=0.5, tex=r"\sigma'_0", say="Effective stress before building"
    )
    sigma_f = q.step(
        "sigma_f", sigma_0 + d_sigma, "kPa", marks=0.5, ask=True, tex=r"\sigma'_f", say="Effective stress long afterwards"
    )
    yielding = q.regime("yielding", when=sigma_f > sigma_c, say="the bank takes the clay past its preconsolidation stress")
    reloading = q.regime("reloading", when=sigma_f <= sigma_c, say="the clay stays below its preconsolidation stress")
    with yielding:
        q.require(sigma_f > 1.3 * sigma_c, "the final stress is well above the preconsolidation stress")
    with reloading:
        q.require(sigma_f < 0.85 * sigma_c, "the final stress is well below the preconsolidation stress")
    q.require(sigma_f < stress[-1], "the test covers the final stress")
    dv = q.step(
        "dv",
        cases(
            (sigma_f <= sigma_c, kappa * ln(sigma_f / sigma_0)),
            (sigma_0 >= sigma_c, lam * ln(sigma_f / sigma_0)),
            otherwise=kappa * ln(sigma_c / sigma_0) + lam * ln(sigma_f / sigma_c),
        ),
        marks=1,
        tex=r"\Delta v",
        say="Fall of specific volume. Reading it from the plot earns the same marks",
        how=r"""
            {% if sigma_f <= sigma_c %}The stress stays below $\sigma'_c$, so the clay stays on the reloading line.
            {% elif sigma_0 >= sigma_c %}The stress starts at $\sigma'_c$ or above, so the clay is on the normal compression line.
            {% else %}The clay reloads as far as $\sigma'_c$, and then follows the normal compression line.
            {% endif %}
        """,
    )
    q.possible(v0 - dv > 1, "the clay keeps some voids under the bank")
    settlement = q.step("settlement", H_clay * dv / v0, "m", marks=1, ask=True, tex="S", say="Settlement of the layer")

    gamma_bank.mistake("dry-weight", rho_d_max * gamma_w / rho_w, say="The weight of the water in the fill was left out.")
    sigma_0.mistake("total-stress", gamma_sat * z_sample, say="This is the total stress: the pore pressure was not taken off.")
    dv.mistake("normally-consolidated", lam * ln(sigma_f / sigma_0), say="The clay was taken as normally consolidated.")
    settlement.mistake(
        "volume-for-void-ratio",
        H_clay * dv / (1 + v0),
        credit=0.5,
        say="$v_0$ was treated as a void ratio, but it already is $1 + e_0$.",
    )

with q.part(
    """
    Years later, a long flood raises the pore pressure throughout the clay by {{ unloading.eq }}, while the total stress under the
    bank stays the same. Find the heave of the clay, in millimetres.
    """,
    id="heave",
    marks=3,
):
    q.possible(unloading < sigma_f, "the flood leaves the clay some effective stress")
    sigma_u = q.step(
        "sigma_u", sigma_f - unloading, "kPa", marks=1, tex=r"\sigma'_u", say="Effective stress under the bank in the flood"
    )
    dv_swell = q.step(
        "dv_swell",
        kappa * ln(sigma_f / sigma_u),
        marks=1,
        tex=r"\Delta v_u",
        say="The clay swells along a line parallel to the reloading line",
    )
    q.step(
        "heave",
        H_clay * dv_swell / v0,
        "mm",
        marks=1,
        say="Heave. Thickness and specific volume have fallen in proportion, so their ratio is still $H_c/v_0$",
    )

    dv_swell.mistake("swelling-on-lambda", replace={kappa: lam}, say="Clay does not swell back up the normal compression line.")
    dv_swell.mistake("swelling-base-ten", replace={ln: log10}, credit=0.5, say=r"$\kappa$ goes with natural logarithms.")

q.text(
    r"""
    **Common errors in this question**

    - Taking the highest reading as the optimum without drawing the curve, or letting the curve cross the saturation line.
    - Rounding $v$ to two decimal places, which hides much of the small fall that gives $\kappa$.
    - Drawing one line through all the oedometer points, or not comparing the final stress with $\sigma'_c$.
    - Starting the swelling from the stress before the bank was built.
    """,
    on="key",
)
