"""A calculator set to degrees, and a protractor."""

import math


def sin(degrees):
    return math.sin(math.radians(degrees))


def cos(degrees):
    return math.cos(math.radians(degrees))


def tan(degrees):
    return math.tan(math.radians(degrees))


def asin(ratio):
    return math.degrees(math.asin(ratio))


def atan(ratio):
    return math.degrees(math.atan(ratio))


def measured(degrees, rng):
    """On a drawing that is up to half a degree out, to the nearest degree."""
    return round(degrees + rng.uniform(-0.5, 0.5))
