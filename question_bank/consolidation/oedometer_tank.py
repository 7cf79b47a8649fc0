"""The settlement of the tank. The givens, and the parts on the test itself, are declared in the helpers."""

from generator.model import NOT_NEGATIVE, cases, const, ln, log10
from generator.soil.consolidation import drainage_path, log_compression

from ._oedometer_data import D, H_clay, Ip, bottom, faces, life, nu, q, top
from ._oedometer_test import OCR, Cc, Cr, E, e0, pc, sigma_0
from ._oedometer_time import C_alpha, H_lab, t90

OTHER_CASE = r"A candidate whose own $\sigma'_c$ gives another case earns the marks by working that case correctly."

q.text("""
    A tank of diameter {{ D.eq }} is built on the site. Below its centre it raises the vertical stress by
    {{ d_sigma_top.eq }} at the top of the clay and by {{ d_sigma_bottom.eq }} at the base. Treat the clay as one layer,
    and ignore the compression of the sand.
""")

with q.part(
    "How many days will the clay take to reach 90 % of its primary consolidation, if it has the specimen's $c_v$?",
    id="field-time",
    marks=4,
    space=42,
):
    H_dr = q.step(
        "H_dr",
        drainage_path(H_clay, faces),
        "mm",
        marks=1.5,
        say="Drainage path: the clay drains {{ 'into the sand and the gravel' if drained_faces == 2 else 'into the sand only' }}",
    )
    t_field = q.step(
        "t_field",
        t90 * (H_dr / H_lab) ** 2,
        "day",
        marks=2.5,
        tex="t_f",
        say=r"""For the same degree of consolidation, time grows with the square of the drainage path. Using
        $T_{90} H_{\mathrm{dr}}^2 / c_v$ earns the same marks""",
    )
    q.require(life > 3 * t_field, "creep has time to matter")
    H_dr.mistake(
        "drainage-path",
        drainage_path(H_clay, 3 - faces),
        say="The path is half the layer if both faces drain, and all of it if one does.",
    )
    t_field.mistake("path-not-squared", t90 * H_dr / H_lab, credit=1, say="The ratio of the drainage paths was not squared.")

with q.part(
    r"""
    Find the immediate settlement of the clay below the centre, with $\nu_u = 0.5$ and the layer's influence factor
    {{ Ip.eq }}, from

    $$S_i = \frac{\Delta\sigma_t D (1 - \nu_u^2) I_p}{E_u}, \qquad E_u = \frac{1.5 E'}{1 + \nu'}$$
    """,
    id="immediate-settlement",
    marks=1.5,
    space=42,
):
    Eu = q.step("Eu", 1.5 * E / (1 + nu), "kPa", marks=0.5, say="Undrained modulus, which keeps the shear modulus the same")
    Si = q.step(
        "Si",
        top * D * (1 - const(0.5, "", r"\nu_u") ** 2) * Ip / Eu,
        "mm",
        marks=1,
        say="Immediate settlement, at constant volume",
    )
    Si.mistake("no-influence-factor", top * D * 0.75 / Eu, say="The influence factor was left out.")
    Si.mistake(
        "drained-poisson",
        top * D * (1 - nu**2) * Ip / Eu,
        credit=0.5,
        say="The drained Poisson's ratio was used for undrained loading.",
    )

with q.part(
    r"""
    Find the primary consolidation settlement $S_c$ from the compression indices, with the mean stress increase. Treat the clay
    as normally consolidated if its over-consolidation ratio is below 1.2.
    """,
    id="primary-settlement",
    marks=3,
    space=56,
):
    d_sigma = q.step("d_sigma", (top + bottom) / 2, "kPa", marks=0.5, tex=r"\Delta\sigma", say="Mean stress increase")
    sigma_f = q.step(
        "sigma_f", sigma_0 + d_sigma, "kPa", marks=0.5, tex=r"\sigma'_f", say="Final effective stress at the middle of the clay"
    )

    normal = q.regime("normally-consolidated", when=OCR < 1.2, say="normally consolidated")
    crossing = q.regime(
        "crossing", when=(OCR >= 1.2) & (sigma_f > pc), say="over-consolidated, and loaded past the preconsolidation stress"
    )
    over = q.regime("over-consolidated", when=(OCR >= 1.2) & (sigma_f <= pc), say="over-consolidated throughout")
    all_virgin = log_compression(H_clay, e0, Cc, sigma_0, sigma_f)

    def primary_step(why, normal_below=1.2):
        """Every regime has all three cases, so that a student's own values follow through to their own case."""
        formula = cases(
            (normal_below > OCR, all_virgin),
            (sigma_f > pc, H_clay / (1 + e0) * (Cr * log10(pc / sigma_0) + Cc * log10(sigma_f / pc))),
            otherwise=log_compression(H_clay, e0, Cr, sigma_0, sigma_f),
        )
        return q.step("Sc", formula, "mm", marks=2, how=OTHER_CASE, possible=NOT_NEGATIVE, say=why)

    # The margins keep a preconsolidation stress that is read 10 % out in the same case.
    with normal:
        q.require((OCR >= 1) & (OCR < 1.09), "the clay is clearly normally consolidated")
        # The jump between cases is kept beyond the reading tolerance, or it would swell the range of a ratio just under 1.2.
        Sc = primary_step("The ratio is below 1.2, so the clay follows the virgin line from the start", normal_below=1.33)
        Sc.mistake(
            "no-specific-volume",
            Cc * H_clay * log10(sigma_f / sigma_0),
            credit=1,
            say="The change of void ratio was not divided by $1 + e_0$.",
        )
    with crossing:
        q.require((OCR > 1.35) & (sigma_f > 1.35 * pc), "the loading clearly crosses the preconsolidation stress")
        Sc = primary_step(
            r"Since $\sigma'_0 < \sigma'_c < \sigma'_f$, the clay recompresses up to $\sigma'_c$ and then follows the virgin line"
        )
        Sc.mistake("history-ignored", all_virgin, credit=0.5, say="The clay was treated as normally consolidated.")
    with over:
        q.require(sigma_f < 0.88 * pc, "the clay clearly stays over-consolidated")
        Sc = primary_step(r"Since $\sigma'_f \le \sigma'_c$, the clay stays on the recompression line")
        Sc.mistake("history-ignored", all_virgin, credit=0.5, say="The clay was treated as normally consolidated.")
    q.possible(Sc < H_clay * e0 / (1 + e0), "the settlement is less than the height of the clay's voids")
    q.require(Sc < 0.12 * H_clay, "the strain in the field is moderate")
    q.require(Si < 1.5 * Sc, "the immediate settlement is in proportion to the primary")

with q.part(
    r"""
    Find the secondary settlement $S_s$ and the total settlement $S$ at {{ design_life.eq }} after loading. Count creep from
    the time of 90 % consolidation, and use the layer's initial thickness and void ratio. If the clay stays on its
    recompression line, multiply $C_\alpha$ by $C_r / C_c$.
    """,
    id="total-settlement",
    marks=1.5,
    space=66,
):
    on_virgin_line = log_compression(H_clay, e0, C_alpha, t_field, life)
    creep = cases(
        (life <= t_field, const(0, "mm")), ((OCR < 1.2) | (sigma_f > pc), on_virgin_line), otherwise=Cr / Cc * on_virgin_line
    )
    for regime, why in (
        (normal | crossing, "The clay ends on the virgin line, so it creeps as the specimen did"),
        (over, "The clay stays on the recompression line, where creep is slower"),
    ):
        with regime:
            Ss = q.step("Ss", creep, "mm", marks=1, figures=3, ask=True, possible=NOT_NEGATIVE, say=why)
            Ss.mistake(
                "creep-from-natural-log", replace={log10: ln}, credit=0.5, say=r"$C_\alpha$ goes with logarithms to base 10."
            )
    q.step("S", Si + Sc + Ss, "mm", marks=0.5, ask=True, say="Total settlement")
