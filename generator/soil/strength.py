"""Mohr-Coulomb strength and Rankine's coefficients, as formulas for steps."""

from generator.model import Limits, Term, deg, tan

FRICTION_ANGLE = Limits(at_least=0, below=90)
"""For `possible=`, in degrees."""
PROTRACTOR = 1.5
"""How well an angle can be measured on a Mohr diagram drawn by hand, in degrees."""


def active_coefficient(phi: Term) -> Term:
    """Rankine's Ka, for level ground."""
    return tan(deg(45) - phi / 2) ** 2


def passive_coefficient(phi: Term) -> Term:
    """Rankine's Kp, for level ground."""
    return tan(deg(45) + phi / 2) ** 2
