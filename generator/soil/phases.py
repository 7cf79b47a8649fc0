"""Phase relations, as formulas for steps."""

from generator.model import Limits, Term

SPECIFIC_GRAVITY = Limits(above=1)


def dry_unit_weight(Gs: Term, e: Term, gamma_w: Term) -> Term:
    return Gs * gamma_w / (1 + e)


def saturated_unit_weight(Gs: Term, e: Term, gamma_w: Term) -> Term:
    return (Gs + e) * gamma_w / (1 + e)
