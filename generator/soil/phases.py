"""Phase relations, as formulas for steps."""

from generator.model import Limits, Term

SPECIFIC_GRAVITY = Limits(above=1)
"""For `possible=`."""


def dry_unit_weight(Gs: Term, e: Term, gamma_w: Term) -> Term:
    """Gs γw / (1 + e)."""
    return Gs * gamma_w / (1 + e)


def saturated_unit_weight(Gs: Term, e: Term, gamma_w: Term) -> Term:
    """(Gs + e) γw / (1 + e)."""
    return (Gs + e) * gamma_w / (1 + e)


def dry_from_bulk(bulk: Term, w: Term) -> Term:
    """The dry density from the bulk density, or the dry unit weight from the bulk unit weight."""
    return bulk / (1 + w)


def void_ratio(Gs: Term, dry: Term, water: Term) -> Term:
    """From the densities of the dry soil and of water, or from their unit weights."""
    return Gs * water / dry - 1


def saturation(w: Term, Gs: Term, e: Term) -> Term:
    """w Gs / e."""
    return w * Gs / e
