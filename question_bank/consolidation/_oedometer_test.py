"""The test of oedometer-tank: from the readings to the clay's stress history and compressibility."""

from generator.model import NOT_NEGATIVE, call, cases, ln, log10
from generator.soil.oedometer import casagrande
from generator.soil.phases import saturated_unit_weight

from ._oedometer_data import H0, Gs, H_clay, H_moist, H_submerged, d, dz, gamma_moist, gamma_sand, gamma_w, nu, q, stress, t, w
from ._oedometer_figures import casagrande_construction, compression_curve, root_time_curve, site, strain_curve

q.text("""
    A specimen of saturated clay, with {{ w.eq }} and {{ Gs.eq }}, is tested in an oedometer between two porous stones.
    Its initial height is {{ H0.eq }}. The first table gives its total compression at the end of each load step. The second
    gives the compression within the step that raised the stress to {{ stress_timed }}.
""")
q.table(stress, dz, caption="Total compression at the end of each load step.", across=True)
q.table(t, d, caption="Compression since the start of the step to {{ stress_timed }}.", across=True)

with q.part(
    """Find the initial void ratio $e_0$, and complete the table. Refer strains to the initial height, and give void
    ratios to three decimals.""",
    id="void-ratios",
    marks=6,
    space=35,
):
    e0 = q.step("e0", w * Gs, marks=2, ask=True, say="Initial void ratio, with $S_r = 1$")
    strain = q.step(
        "strain", dz / H0, marks=2, tex=r"\varepsilon", labels=stress, ask=True, possible=NOT_NEGATIVE, say="Vertical strains"
    )
    e = q.step("e", e0 - (1 + e0) * strain, marks=2, labels=stress, ask=True, say="Void ratios: only the voids change in volume")
    q.table(stress, strain, e, caption="Strain and void ratio at the end of each step.", across=True, on="paper")
    e.mistake("strain-for-void-ratio", e0 - strain, credit=0.5, say="The strain was not multiplied by $1 + e_0$.")

with q.part(
    r"Plot $e$ against $\sigma'$ on the logarithmic paper, and $\varepsilon$ against $\sigma'$ on the linear paper.",
    id="compression-plots",
    marks=6,
    space=0,
):
    q.rubric(
        "compression_plots",
        (2, "Every void ratio is plotted to within one small division, and the logarithmic scale is read correctly."),
        (1, "A smooth curve joins them: shallow at first, then a bend, then a straight virgin line."),
        (2, "Every strain is plotted to within one small division."),
        (1, "A smooth curve joins them. It steepens at the bend, then flattens as the clay stiffens."),
    )
    q.graph("Void ratio against effective stress.")(compression_curve)
    q.graph("Strain against effective stress.")(strain_curve)

with q.part(
    r"For the timed step, plot $d$ against $\sqrt{t}$. Leave out any reading that is beyond the end of the axis.",
    id="root-time-plot",
    marks=3,
    space=0,
):
    q.rubric(
        "root_time_plot",
        (2, "The readings are plotted against the square roots of the times, to within one small division."),
        (1, "A smooth curve joins them: straight at first, then flattening."),
    )
    q.graph("Compression against root time.")(root_time_curve)

q.text("""
    The specimen is from the middle of a clay layer {{ H_clay.eq }} thick, which lies on
    {{ "gravel" if drained_faces == 2 else "impervious rock" }}. Over the clay is sand: {{ H_moist.eq }} of it above the water
    table, with {{ gamma_moist.eq }}, and {{ H_submerged.eq }} below, with {{ gamma_sat_sand.eq }}. The pore pressure is
    hydrostatic, with {{ gamma_w.eq }}. The clay in the ground has the specimen's initial void ratio.
""")
q.figure("The site. Widths are not to scale.")(site)


def casagrande_reading(v):
    found = casagrande(v.stress, v.e)
    return f"""
        The curve bends most sharply at A, near {v.text("stress", found.bend)}, where its tangent falls by
        {-found.tangent.slope:.3f} per log cycle. Bisect the angle between that tangent and the horizontal through A. The
        virgin line, produced backwards, meets the bisector at B.
    """


with q.part(
    r"""
    Find the preconsolidation stress $\sigma'_c$ by Casagrande's construction, the vertical effective stress $\sigma'_0$
    at the depth of the sample, and the over-consolidation ratio.
    """,
    id="stress-history",
    marks=3,
    space=42,
):
    pc = q.step(
        "pc",
        call(lambda stresses, ratios: casagrande(stresses, ratios).stress, stress, e),
        "kPa",
        marks=1.5,
        tex=r"\sigma'_c",
        tol=0.1,
        figures=3,
        ask=True,
        say="Preconsolidation stress",
        how=casagrande_reading,
    )
    q.figure("Casagrande's construction.", on="key")(casagrande_construction)
    gamma_c = q.step(
        "gamma_sat_clay",
        saturated_unit_weight(Gs, e0, gamma_w),
        "kN/m^3",
        marks=0.5,
        tex=r"\gamma_c",
        say="Unit weight of the clay",
    )
    in_sand = gamma_moist * H_moist + (gamma_sand - gamma_w) * H_submerged
    sigma_0 = q.step(
        "sigma_0",
        in_sand + (gamma_c - gamma_w) * H_clay / 2,
        "kPa",
        marks=0.5,
        tex=r"\sigma'_0",
        ask=True,
        say="Effective stress at the middle of the clay",
    )
    OCR = q.step("OCR", pc / sigma_0, marks=0.5, figures=3, ask=True, say="Over-consolidation ratio")
    sigma_0.mistake(
        "total-stress",
        gamma_moist * H_moist + gamma_sand * H_submerged + gamma_c * H_clay / 2,
        say="This is the total stress: the pore pressure was not taken off.",
    )
    sigma_0.mistake(
        "base-of-clay",
        in_sand + (gamma_c - gamma_w) * H_clay,
        say="This is the stress at the base of the clay, not at its middle.",
    )


def recompression_chord(end):
    return (1 + e0) * (strain[end] - strain[0]) / log10(stress[end] / stress[0])


def dial_slope(start):
    return (dz[start + 1] - dz[start]) / log10(stress[start + 1] / stress[start])


def virgin_chord(start):
    return (e[start] - e[-1]) / log10(stress[-1] / stress[start])


with q.part(
    r"""
    Find the recompression index $C_r$ from the first three readings, leaving out any beyond the bend, and the compression
    index $C_c$.
    For the range from {{ stress[-3] }} to {{ stress[-1] }}, find the coefficient of volume compressibility $m_v$ from your
    strains, the constrained modulus $M$, and the drained Young's modulus $E'$, with {{ nu.eq }}.
    """,
    id="compressibility",
    marks=3.5,
    space=58,
):
    third_is_before_bend = dial_slope(1) - dial_slope(0) < 0.12 * dial_slope(-2)
    Cr = q.step(
        "Cr",
        cases((third_is_before_bend, recompression_chord(2)), otherwise=recompression_chord(1)),
        marks=0.5,
        tol_abs=0.002,
        figures=3,
        ask=True,
        possible=NOT_NEGATIVE,
        say=r"Slope before the bend, where $\Delta e = (1 + e_0)\,\Delta\varepsilon$. Subscripts number the readings",
    )
    Cc = q.step(
        "Cc",
        cases((pc <= stress[-3], virgin_chord(-3)), otherwise=virgin_chord(-2)),
        marks=1,
        tol=0.02,
        figures=3,
        ask=True,
        say="Slope of the virgin line, where $n$ is the last reading",
    )
    mv = q.step(
        "mv",
        (strain[-1] - strain[-3]) / (stress[-1] - stress[-3]),
        "m^2/kN",
        marks=1,
        ask=True,
        say="Coefficient of volume compressibility: the strain per unit of stress",
    )
    M = q.step("M", 1 / mv, "kPa", marks=0.5, ask=True, say="Constrained modulus")
    E = q.step(
        "E",
        M * (1 + nu) * (1 - 2 * nu) / (1 - nu),
        "kPa",
        marks=0.5,
        tex="E'",
        ask=True,
        say="Young's modulus, for an isotropic elastic soil",
    )
    Cc.mistake("index-from-natural-log", replace={log10: ln}, credit=0.5, say="$C_c$ is the slope against logarithms to base 10.")
    mv.mistake(
        "void-ratio-for-strain",
        (e[-3] - e[-1]) / (stress[-1] - stress[-3]),
        credit=0.5,
        say="This is $a_v$: the change of void ratio was not divided by $1 + e_0$.",
    )
    E.mistake(
        "constrained-for-youngs", M, say="The ring stops lateral strain, so the oedometer's modulus is not Young's modulus."
    )
