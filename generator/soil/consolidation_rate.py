"""The usual approximations to Terzaghi's degree of consolidation, as relations for a question."""

from generator.model import Question, cases, empirical, log10, pi, sqrt
from generator.model.quantities import Quantity

APPROXIMATIONS = r"""With $U$ in per cent, take $T_v = \frac{\pi}{4}(U/100)^2$ up to $U = 60$, and
    $T_v = 1.781 - 0.933\log_{10}(100 - U)$ beyond it."""
"""The convention, as a paper states it."""
_AT_SIXTY = 0.283


def relate_degree(q: Question, Tv: Quantity, U: Quantity, marks: float = 2) -> None:
    """States how the time factor `Tv` and the degree `U`, in per cent, give each other.

    Each direction is written out, as the two formulas do not quite meet: between them lie time factors that neither gives.
    """
    early, late = pi / 4 * (U / 100) ** 2, 1.781 - 0.933 * log10(100 - U)
    factor = q.relation(
        Tv, empirical(cases((U <= 60, early), otherwise=late)), marks=marks, states=APPROXIMATIONS
    )
    factor.mistake("parabola-too-far", empirical(early), when=U > 75, credit=marks / 4, only=[Tv],
                   say="The parabola holds only up to $U$ = 60 %.")  # fmt: skip
    early, late = 100 * sqrt(4 * Tv / pi), 100 - 10 ** ((1.781 - Tv) / 0.933)
    degree = q.relation(
        U, empirical(cases((Tv <= _AT_SIXTY, early), otherwise=late)), marks=marks, states=APPROXIMATIONS
    )
    degree.mistake("parabola-too-far", empirical(early), when=Tv > 0.5, credit=marks / 4, only=[U],
                   say="The parabola holds only up to $U$ = 60 %.")  # fmt: skip
