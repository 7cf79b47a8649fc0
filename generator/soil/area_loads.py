"""Newmark's solution for a corner of a uniformly loaded rectangle: the formula, its wording and its chart."""

from generator.model import Aid, Term, atan, number_of, pi, sqrt
from generator.soil.figures.surface_loads import corner_chart


def corner_factor(m: Term, n: Term) -> Term:
    """Newmark's factor for sides of m and n times the depth, in the form whose angle never passes 90°."""
    slope = m * n / sqrt(1 + m**2 + n**2)
    return 1 / (2 * pi) * (number_of(atan(slope), "rad") + slope * (1 / (1 + m**2) + 1 / (1 + n**2)))


NEWMARK = r"""At a depth $z$ under a corner of a rectangle of width $m z$ and length $n z$, Newmark's influence factor
is as follows, with the angle in radians.

$$I = \frac{1}{2\pi} \left[ \arctan s + \frac{s}{1 + m^2} + \frac{s}{1 + n^2} \right]
\qquad s = \frac{m n}{\sqrt{1 + m^2 + n^2}}$$"""
"""What a paper says of the method."""

CORNER_CHART = Aid(
    "stress under a corner of a loaded rectangle",
    """
    At a depth $z$ under a corner of a rectangle with a uniform pressure $q$, the added vertical stress is $I q$. The
    sides are $m z$ and $n z$. To exchange $m$ and $n$ does not change $I$.
    """,
    corner_chart,
)
