"""Stresses in an elastic half-space, on whole arrays of points, and their contours for figures."""

from collections.abc import Callable
from typing import Any

import numpy as np

Field = Callable[[Any, Any], Any]
"""A function of x and z that takes arrays."""

_HALVINGS = 40


def strip_vertical_stress(x: Any, z: Any) -> Any:
    """The added vertical stress as a share of a strip's load. x is from the centreline, z is down, both in widths."""
    far, near = np.arctan2(np.add(x, 0.5), z), np.arctan2(np.subtract(x, 0.5), z)
    return (far - near + np.sin(far - near) * np.cos(far + near)) / np.pi


def isobar(field: Field, level: float, *, reach: float = 100, count: int = 61) -> list[tuple[float, float]]:
    """The points (x, z), from left to right, at which a field that falls away from the origin has this value."""
    angles = np.linspace(-np.pi / 2, np.pi / 2, count)
    across, down = np.sin(angles), np.cos(angles)
    inside, outside = np.zeros(count), np.full(count, float(reach))
    if not field(0, 1e-9) > level > np.max(field(reach * across, reach * down)):
        raise ValueError(f"The field does not fall through {level:g} within {reach:g} of the origin.")
    for _ in range(_HALVINGS):
        middle = (inside + outside) / 2
        is_inside = field(middle * across, middle * down) > level
        inside, outside = np.where(is_inside, middle, inside), np.where(is_inside, outside, middle)
    return list(zip((inside * across).tolist(), (inside * down).tolist(), strict=True))


def corner_influence(m: Any, n: Any) -> Any:
    """Newmark's factor under a corner of a uniformly loaded rectangle, whose sides are m and n times the depth."""
    m, n = np.asarray(m, dtype=float), np.asarray(n, dtype=float)
    slope = m * n / np.sqrt(1 + m**2 + n**2)
    return (np.arctan(slope) + slope * (1 / (1 + m**2) + 1 / (1 + n**2))) / (2 * np.pi)
