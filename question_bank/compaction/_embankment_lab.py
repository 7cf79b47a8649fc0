"""The laboratory tests for the flood bank: simulated readings, and the key's account of each construction."""

import math

from generator.model import Refuse
from generator.soil.compaction import WATER_DENSITY, compacted_dry_density, top_three
from generator.soil.fitting import interpolate
from generator.soil.kappa_lambda import compression_lines

_KNEE = 0.04
"""The breadth of the bend at the preconsolidation stress, in ln σ'."""


def water_contents(v, rng):
    middle, gap = v.true_w_opt + rng.uniform(-1.6, 1.6), rng.uniform(2.1, 2.6)
    return [middle + gap * index + rng.scatter(0.15) for index in range(-2, 3)]


def bulk_densities(v, rng):
    curve = {"w_opt": v.true_w_opt, "Sr_opt": v.true_Sr_opt, "Sr_wet": v.true_Sr_wet}
    return [compacted_dry_density(w, v.Gs_fill, **curve) * (1 + w / 100) + rng.scatter(2) for w in v.w]


def preconsolidation_stress(v, rng):
    """Well below the final stress in one regime, and well above it in the other."""
    start = (v.gamma_sat - v.gamma_w) * v.z_sample
    final = start + max(v.rho) / WATER_DENSITY * v.gamma_w * v.H_bank
    low, high = (2.4 * start, final / 1.4) if v.regime == "yielding" else (1.25 * final, math.inf)
    low, high = max(low, final / 2.6), min(high, 4.5 * start)
    if low > high:
        raise Refuse("a lightly over-consolidated clay suits the regime")
    return rng.uniform(low, high)


def load_stages(v, rng):
    """Three round stresses on each side of the bend, starting from the stress in the ground."""
    start, bend = (v.gamma_sat - v.gamma_w) * v.z_sample, v.true_sigma_c
    last_stiff, first_soft, ratio = bend * rng.uniform(0.75, 0.85), bend * rng.uniform(1.2, 1.4), rng.uniform(1.5, 1.7)
    later = [math.sqrt(start * last_stiff), last_stiff, first_soft, first_soft * ratio, first_soft * ratio**2]
    steps = [5 if stress < 100 else 10 if stress < 300 else 25 for stress in later]
    return [start, *(step * round(stress / step) for stress, step in zip(later, steps, strict=True))]


def specimen_heights(v, rng):
    def fall(stress):
        beyond = _KNEE * math.log1p((stress / v.true_sigma_c) ** (1 / _KNEE))
        return v.true_kappa * math.log(stress / v.stress[0]) + (v.true_lambda - v.true_kappa) * beyond

    first = rng.uniform(19.6, 20)
    return [first * (1 - fall(stress) / v.true_v0) + rng.scatter(0.003) for stress in v.stress]


def three_figures_find_kappa(v):
    """Rounding the ends of the flat line to 0.01 must not swamp its small fall."""
    first, last = v.v[0], v.v[compression_lines(v.stress, v.v).split - 1]
    return abs(first - round(first, 2)) + abs(last - round(last, 2)) < 0.11 * (first - last)


def how_peak(v):
    dry, middle, wet = (f"({w:g} %, {density:.0f} kg/m³)" for w, density in top_three(v.w, v.rho_d))
    return f"Draw a smooth curve. The key takes the top of the parabola through {dry}, {middle} and {wet}."


def _slope(symbol, which, line, stresses):
    low, high = stresses[0], stresses[-1]
    top, bottom = line.y_at(math.log(low)), line.y_at(math.log(high))
    return (
        f"The best straight line through the {which} {len(stresses)} points falls from $v = {top:.4f}$ at {low:g} kPa to "
        rf"${bottom:.4f}$ at {high:g} kPa, and ${symbol} = -\Delta v / \Delta\ln\sigma'$."
    )


def how_kappa(v):
    lines = compression_lines(v.stress, v.v)
    return _slope(r"\kappa", "first", lines.reloading, v.stress[: lines.split])


def how_lambda(v):
    lines = compression_lines(v.stress, v.v)
    return _slope(r"\lambda", "last", lines.normal, v.stress[lines.split :])


def how_preconsolidation(v):
    return rf"The two lines cross at $\ln\sigma' = {math.log(v.sigma_c):.3f}$."


def wet_of_optimum(v):
    """What the first part's curve gives a little on the wet side."""
    readings = sorted({v.w_opt: v.rho_d_max, **dict(zip(v.w, v.rho_d, strict=True))}.items())
    w = min(round(v.w_opt + 2), readings[-1][0])
    density = interpolate(*zip(*readings, strict=True), w)

    def air(w, density):
        return 100 - density / WATER_DENSITY * (100 / v.Gs_fill + w)

    saturation = w * v.Gs_fill / (v.Gs_fill * WATER_DENSITY / density - 1)
    return (
        rf"For example, at $w$ = {w:g} % the dry density is about {round(density, -1):.0f} kg/m³, which is "
        f"{100 * density / v.rho_d_max:.0f} % of the maximum. The saturation rises from {v.Sr_opt:.0f} % at the optimum to "
        f"{saturation:.0f} %, and the air falls from {air(v.w_opt, v.rho_d_max):.0f} % to {air(w, density):.0f} % of the volume."
    )
