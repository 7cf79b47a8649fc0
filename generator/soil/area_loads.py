"""Newmark's solution for a corner of a uniformly loaded rectangle: the formula, its wording and its chart."""

from generator.model import Aid, Term, atan, number_of, pi, sqrt
from generator.soil.figures.surface_loads import corner_chart


def corner_factor(m: Term, n: Term) -> Term:
    """Newmark's factor for sides of m and n times the depth, in the form whose angle never passes 90°."""
    slope = m * n / sqrt(1 + m**2 + n**2)
    return 1 / (2 * pi) * (number_of(atan(slope), "rad") + slope * (1 / (1 + m**2) + 1 / (1 + n**2)))


NEWMARK = r"""At a depth $z$ under a corner of a rectangle with sides $m z$ and $n z$, Newmark's influence factor is
$I = \frac{1}{2\pi} [\arctan s + s/(1 + m^2) + s/(1 + n^2)]$ in radians, where $s = m n/\sqrt{1 + m^2 + n^2}$."""
"""What a paper says of the method."""

CORNER_CHART = Aid(
    "stress under a corner of a loaded rectangle",
    """
    At a depth $z$ under a corner of a rectangle with a uniform pressure $q$, the added vertical stress is $I q$. The
    sides are $m z$ and $n z$, in either order.
    """,
    corner_chart,
)
