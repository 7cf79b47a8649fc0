"""Bearing capacity of a rough footing on drained soil: the factors as formulas for steps, and their sheet."""

from generator.expression.formula import Formula
from generator.expression.numbers import result
from generator.expression.terms import Named
from generator.model import Aid, Term, atan, exp, number_of, pi, sin, tan
from generator.soil.strength import passive_coefficient

_TABLE_ROWS = (range(25, 32), range(32, 39), range(39, 46))


def surcharge_factor(phi: Term) -> Term:
    """Nq, after Prandtl and Reissner."""
    return exp(pi * tan(phi)) * passive_coefficient(phi)


def self_weight_factor(phi: Term) -> Term:
    """N-gamma for a rough base, after Davis and Booker."""
    return 0.1054 * exp(9.6 * number_of(phi, "rad"))


def depth_factor(phi: Term, depth: Term, width: Term) -> Term:
    """dq, after Brinch Hansen, in the form with the arctangent of depth over width."""
    return 1 + 2 * tan(phi) * (1 - sin(phi)) ** 2 * atan(depth / width)


def _factor_table() -> str:
    """Worked out from the formulas that the key uses, so that the two cannot differ."""
    phi = Named("phi", "deg", None)
    factors = [Formula(factor(phi), "") for factor in (surcharge_factor, self_weight_factor)]
    lines = [r"| $\phi'$ | $N_q$ | $N_\gamma$ " * len(_TABLE_ROWS) + "|", "|:-:" * 3 * len(_TABLE_ROWS) + "|"]
    for angles in zip(*_TABLE_ROWS, strict=True):
        groups = ([f"**{a}°**", *(result(factor({"phi": a}), 4).text for factor in factors)] for a in angles)
        lines.append("| " + " | ".join(cell for group in groups for cell in group) + " |")
    return "\n".join(lines)


_FACTORS = r"""
    **Shape and depth factors**, with the inverse tangent in radians:

    $$s_q = 1 + \frac{B}{L}\tan\phi' \qquad s_\gamma = 1 - 0.4\,\frac{B}{L} \qquad
    d_q = 1 + 2\tan\phi'\,(1 - \sin\phi')^2\,\tan^{-1}\left(\frac{D_f}{B}\right)$$

    **Inclination factors:**

    $$n = \frac{2 + B/L}{1 + B/L} \qquad i_q = (1 - \tan\omega)^n \qquad i_\gamma = (1 - \tan\omega)^{n+1}$$

    **Bearing capacity factors**, with $\phi'$ in radians in $N_\gamma$:

    $$N_q = \exp(\pi\tan\phi')\,\tan^2\left(45^\circ + \frac{\phi'}{2}\right) \qquad N_\gamma = 0.1054\,\exp(9.6\,\phi')$$
    """

BEARING_FORMULAE = Aid(
    "bearing capacity of a footing on sand",
    r"""
    The footing is $B$ wide and $L$ long, with $B \le L$, and its rough base is $D_f$ deep. The vertical effective stress in
    the ground at that depth is $\sigma'_D$, and $\gamma_e$ is the mean effective unit weight over a depth $B$ below it.

    **Net ultimate bearing pressure** under a vertical load, and under a load that leans across the width at $\omega$ to the
    vertical. The second is the vertical component, and its inclination factors replace the shape and depth factors.

    $$q_{\mathrm{net}} = \sigma'_D\,(N_q - 1)\,s_q\,d_q + 0.5\,\gamma_e\,B\,N_\gamma\,s_\gamma$$

    $$q_{\mathrm{net},i} = \sigma'_D\,(N_q - 1)\,i_q + 0.5\,\gamma_e\,B\,N_\gamma\,i_\gamma$$

    **Allowable bearing pressure**, gross and in total stress, for either load:

    $$q_a = \frac{q_{\mathrm{net}}}{\mathrm{FS}} + \gamma\,D_f$$
    """,
    _FACTORS,
    _factor_table(),
)

BEARING_SHEET = Aid(
    "bearing capacity of a footing on sand",
    r"""
    The footing is $B$ wide and $L$ long, with $B \le L$, and its base is $D_f$ deep. The sand's total unit weight is $\gamma$.

    **Net ultimate bearing pressure.** Start from Terzaghi's equation for a strip, and adapt it to groundwater where that matters.

    - For $q_{\mathrm{net}}$, under a vertical load, replace $N_q$ by $(N_q - 1)\,s_q\,d_q$
      and $N_\gamma$ by $N_\gamma\,s_\gamma$.
    - For $q_{\mathrm{net},i}$, the vertical component under a load that leans across the width at $\omega$ to the vertical,
      replace $N_q$ by $(N_q - 1)\,i_q$ and $N_\gamma$ by $N_\gamma\,i_\gamma$, with no shape or depth factors.

    **Gross allowable bearing pressure**, for either load:

    $$q_a = \frac{q_{\mathrm{net}}}{\mathrm{FS}} + \gamma\,D_f$$
    """,
    _FACTORS,
    _factor_table(),
)
"""This one leaves Terzaghi's equation and groundwater to the student, for an exam that asks about them."""
