"""How the students round."""

from decimal import ROUND_HALF_UP, Context, Decimal

_THREE_FIGURES = Context(prec=3, rounding=ROUND_HALF_UP)


def r3(value):
    """A number, or each of a list, to three figures."""
    if isinstance(value, list | tuple):
        return [r3(cell) for cell in value]
    return float(_THREE_FIGURES.create_decimal(Decimal(f"{value:.12g}")))
