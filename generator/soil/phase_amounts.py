"""How much of each phase a sample holds, from whatever is known of it. A key's phase diagram is drawn from this.

A sample is four amounts: the volumes of its solids, water and air, and the mass of its solids. Every other quantity
is a sum of those or a ratio of two sums, so each known value is one linear equation in the four.
"""

from collections.abc import Mapping

import numpy as np

_SOLIDS, _WATER, _AIR, _DRY = np.eye(4)
_VOIDS = _WATER + _AIR
_WHOLE = _SOLIDS + _VOIDS
_SUMS = {
    "V": _WHOLE,
    "V_s": _SOLIDS,
    "V_v": _VOIDS,
    "V_w": _WATER,
    "V_air": _AIR,
    "M": _DRY + _WATER,
    "M_dry": _DRY,
}
_RATIOS = {
    "Gs": (_DRY, _SOLIDS),
    "e": (_VOIDS, _SOLIDS),
    "n": (_VOIDS, _WHOLE),
    "w": (_WATER, _DRY),
    "Sr": (_WATER, _VOIDS),
    "A": (_AIR, _WHOLE),
    "rho": (_DRY + _WATER, _WHOLE),
    "rho_d": (_DRY, _WHOLE),
    "rho_sat": (_DRY + _VOIDS, _WHOLE),
    "rho_sub": (_DRY - _SOLIDS, _WHOLE),
}
_INDEPENDENT = 2e-3
"""Rounded data that repeat each other differ by less than this, and must not pass for news."""


def phase_amounts(known: Mapping[str, float]) -> tuple[float, ...] | None:
    """The volumes of solids, water and air, and the dry mass; or None if `known` does not fix them.

    Ratios are fractions, and masses and densities are divided by the density of water.
    """
    rows = [
        _SUMS[name] if name in _SUMS else _RATIOS[name][0] - x * _RATIOS[name][1] for name, x in known.items()
    ]
    sums = [x if name in _SUMS else 0 for name, x in known.items()]
    amounts, _, rank, _ = np.linalg.lstsq(np.array(rows), np.array(sums, dtype=float), rcond=_INDEPENDENT)
    return tuple(np.maximum(amounts, 0).tolist()) if rank == 4 and any(sums) else None
