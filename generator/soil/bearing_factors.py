"""The factors of the general bearing capacity equation, by the methods of Terzaghi, Meyerhof and Vesic.

Each function declares some of them on a question, with a relation for each method. A paper states the formulas of the
factors that it leaves to be found, and a known factor replaces its formula.
"""

from generator import model as m
from generator.model import NOT_NEGATIVE, Limits, Question, Term, cases, equals, sin, tan
from generator.model.quantities import Quantity
from generator.soil.bearing import surcharge_factor
from generator.soil.strength import passive_coefficient

METHODS = ("terzaghi", "meyerhof", "vesic")
"""The words for the three methods."""


def _displayed(words: str, *lines: str, after: str = "") -> str:
    return "\n\n".join([words, *(f"$${line}$$" for line in lines), after])


_COHESION = r"\qquad N_c = (N_q - 1)\cot\phi \qquad "
_PRANDTL = r"N_q = \exp(\pi\tan\phi)\tan^2(45^\circ + \phi/2)" + _COHESION
_TERZAGHI = _displayed(
    r"Terzaghi's bearing factors, with $\phi$ in radians in the exponent, are",
    r"N_q = \frac{e^{(3\pi/2 - \phi)\tan\phi}}{2\cos^2(45^\circ + \phi/2)}"
    + _COHESION
    + r"N_\gamma \approx \frac{2(N_q + 1)\tan\phi}{1 + 0.4\sin 4\phi}",
)
_MEYERHOF = _displayed("Meyerhof's bearing factors are", _PRANDTL + r"N_\gamma = (N_q - 1)\tan(1.4\phi)")
_VESIC = _displayed("Vesic's bearing factors are", _PRANDTL + r"N_\gamma = 2(N_q + 1)\tan\phi")
_MEYERHOF_SHAPE = _displayed(
    r"With $K_p = \tan^2(45^\circ + \phi/2)$ and the effective width $B'$, the shape and depth factors are",
    r"s_c = 1 + 0.2 K_p \frac{B'}{L} \qquad s_q = s_\gamma = 1 + 0.1 K_p \frac{B'}{L}",
    r"d_c = 1 + 0.2 \sqrt{K_p} \frac{D_f}{B'} \qquad d_q = d_\gamma = 1 + 0.1 \sqrt{K_p} \frac{D_f}{B'}",
    after=r"Below $\phi = 10^\circ$, only $s_c$ and $d_c$ differ from 1.",
)
_VESIC_SHAPE = _displayed(
    "The shape and depth factors are",
    r"s_c = 1 + \frac{B}{L}\frac{N_q}{N_c} \qquad s_q = 1 + \frac{B}{L}\tan\phi \qquad s_\gamma = 1 - 0.4\frac{B}{L}",
    r"d_c = 1 + 0.4 k \qquad d_q = 1 + 2 k \tan\phi\,(1 - \sin\phi)^2 \qquad d_\gamma = 1",
    after="Here $k = D_f/B$ with the full width, or its inverse tangent in radians if that exceeds 1.",
)


def capacity_factors(q: Question, method: Term, phi: Term) -> tuple[Term, Term, Term]:
    """Declares Nc, Nq and Ngamma. Terzaghi gave the last only as a chart, so his is Coduto's fit to it."""
    Nc = q.quantity("Nc", "", step=0.01, say="bearing factor for cohesion")
    Nq = q.quantity("Nq", "", step=0.01, say="bearing factor for the overburden", possible=Limits(at_least=1))
    Ng = q.quantity(
        "Ngamma",
        "",
        step=0.01,
        tex=r"N_\gamma",
        say="bearing factor for the soil's weight",
        possible=NOT_NEGATIVE,
    )
    spiral = m.exp((3 * m.pi / 2 - m.number_of(phi, "rad")) * tan(phi))
    rough_base = spiral / (2 * m.cos(m.deg(45) + phi / 2) ** 2)
    for name, overburden, weight, undrained, states in (
        ("terzaghi", rough_base, 2 * (Nq + 1) * tan(phi) / (1 + 0.4 * sin(4 * phi)), 5.7, _TERZAGHI),
        ("meyerhof", surcharge_factor(phi), (Nq - 1) * tan(1.4 * phi), 5.14, _MEYERHOF),
        ("vesic", surcharge_factor(phi), 2 * (Nq + 1) * tan(phi), 5.14, _VESIC),
    ):
        chosen = equals(method, name)
        for factor, formula in ((Nq, overburden), (Ng, weight)):
            q.relation(factor, formula, marks=1, estimate=True, when=chosen, states=states)
        cohesion = cases((phi > 0, (Nq - 1) / tan(phi)), otherwise=undrained)
        q.relation(Nc, cohesion, marks=1, estimate=True, when=chosen, states=states)
    return Nc, Nq, Ng


def shape_factors(
    q: Question, method: Term, phi: Term, ratio: Term, Nc: Term, Nq: Term
) -> tuple[Term, Term, Term]:
    """Declares Meyerhof's and Vesic's sc, sq and sgamma. `ratio` is the effective width over the length."""
    sc, sq, sg = _three(q, "s", "shape")
    Kp = passive_coefficient(phi)
    meyerhof = {sc: 1 + 0.2 * Kp * ratio, sq: cases((phi >= 10, 1 + 0.1 * Kp * ratio), otherwise=1), sg: sq}
    vesic = {sc: 1 + ratio * (Nq / Nc), sq: 1 + ratio * tan(phi), sg: 1 - 0.4 * ratio}
    for name, formulas, states in (("meyerhof", meyerhof, _MEYERHOF_SHAPE), ("vesic", vesic, _VESIC_SHAPE)):
        for factor, formula in formulas.items():
            q.relation(factor, formula, marks=0.5, estimate=True, when=equals(method, name), states=states)
    return sc, sq, sg


def depth_factors(
    q: Question, method: Term, phi: Term, Df: Term, B: Term, B_eff: Term, e: Quantity
) -> tuple[Term, Term, Term]:
    """Declares dc, dq and dgamma. Meyerhof's take the effective width, and Vesic's the full width."""
    dc, dq, dg = _three(q, "d", "depth")
    k = q.quantity("k", "", say="depth ratio", possible=NOT_NEGATIVE)
    meyerhof, vesic = equals(method, "meyerhof"), equals(method, "vesic")
    for width, absent in ((B, [e]), (B_eff, [])):
        depth = m.sqrt(passive_coefficient(phi)) * (Df / width)
        for factor, formula in (
            (dc, 1 + 0.2 * depth),
            (dq, cases((phi >= 10, 1 + 0.1 * depth), otherwise=1)),
        ):
            q.relation(
                factor,
                formula,
                marks=0.5,
                estimate=True,
                when=meyerhof,
                without=absent,
                states=_MEYERHOF_SHAPE,
            )
    q.relation(dg, dq, marks=0.5, estimate=True, when=meyerhof)
    q.relation(
        k, cases((Df <= B, Df / B), otherwise=m.number_of(m.atan(Df / B), "rad")), marks=0.5, when=vesic
    )
    for factor, formula in ((dc, 1 + 0.4 * k), (dq, 1 + 2 * k * tan(phi) * (1 - sin(phi)) ** 2)):
        q.relation(factor, formula, marks=0.5, estimate=True, when=vesic, states=_VESIC_SHAPE)
    return dc, dq, dg


def _three(q: Question, letter: str, kind: str) -> tuple[Term, ...]:
    terms = (("c", "c", "cohesion"), ("q", "q", "the overburden"), ("gamma", r"\gamma", "the soil's weight"))
    return tuple(
        q.quantity(letter + name, "", tex=f"{letter}_{tex}", say=f"{kind} factor for {words}")
        for name, tex, words in terms
    )
