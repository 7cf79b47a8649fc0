from math import exp, log, log10

from students.graphs import balanced_line, between_points, curve_through
from students.pencil import r3


def top_of_curve(w, density, rng):
    """The flat top of a curve is found to about 1.5 mm across and 0.7 mm upwards."""
    tried = [min(w) + (max(w) - min(w)) * i / 200 for i in range(201)]
    height, at = max((curve_through(w, density, x), x) for x in tried)
    return round(at + rng.uniform(-0.2, 0.2), 1), round(height + rng.uniform(-2, 2))


def compaction(g, rng, route, error):
    pairs = list(zip(g.w, g.rho, strict=True))
    dry = [
        round(rho * (1 - w / 100) if error == "water of the total" else rho / (1 + w / 100))
        for w, rho in pairs
    ]
    no_air = [
        1000 * g.Gs_fill / (1 + (r3 if route == "void ratios" else float)(w * g.Gs_fill / 100)) for w in g.w
    ]
    w_opt, top = top_of_curve(g.w, g.rho if error == "bulk peak" else dry, rng)
    if error == "highest reading":
        top, w_opt = max(zip(dry, g.w, strict=True))
    written = {"rho_d": dry, "rho_sat": [round(value) for value in no_air], "w_opt": w_opt, "rho_d_max": top}
    if route == "plot":
        return written | {"Sr_opt": r3(w_opt * top / 1000 / r3(1 - top / (1000 * g.Gs_fill)))}
    e = r3(1000 * g.Gs_fill / (top * (1 + w_opt / 100) if error == "e from bulk" else top) - 1)
    return written | {"e_opt": e, "Sr_opt": r3(w_opt * g.Gs_fill / e)}


def oedometer(g, rng, route, error):
    if route == "void ratios":
        v0 = round(1 + r3((g.Gs_clay * g.gamma_w - g.gamma_sat) / (g.gamma_sat - g.gamma_w)), 3)
        v = [round(h / r3(g.h[0] / v0), 3) for h in g.h]
    else:
        v0 = r3((g.Gs_clay - 1) * g.gamma_w / (g.gamma_sat - g.gamma_w))
        v = [round(1 + (v0 - 1) * h / g.h[0] if error == "e scaled" else v0 * h / g.h[0], 3) for h in g.h]
    x = [r3(log(stress)) for stress in g.stress]
    # Each point is plotted to 0.25 mm on a graph whose 78 mm span a little more than the readings.
    y = [value + rng.uniform(-0.25, 0.25) * 1.3 * (v[0] - v[-1]) / 78 for value in v]
    if route == "void ratios":
        y = v
    (flat, a), (steep, b) = balanced_line(x[:3], y[:3]), balanced_line(x[3:], y[3:])
    crossing = (b - a) / (flat - steep) + rng.uniform(-0.01, 0.01)
    scale = log(10) if error == "base ten" else 1
    sign = 1 if route == "plot" else -1
    slopes = {"kappa": r3(sign * scale * flat), "lambda": r3(sign * scale * steep)}
    return {"v0": v0, "v": v, "ln_stress": x, **slopes, "sigma_c": r3(exp(crossing))}


def work(g, rng, *, route="", error=""):
    written = compaction(g, rng, route, error) | oedometer(g, rng, route, error)
    v0, kappa, lam, pc = written["v0"], abs(written["kappa"]), abs(written["lambda"]), written["sigma_c"]
    wet = 1 if error == "dry weight" else 1 + written["w_opt"] / 100
    weight = r3(written["rho_d_max"] * wet * g.gamma_w / 1000)
    added = r3(weight * g.H_bank)
    total, pore = r3(g.gamma_sat * g.z_sample), r3(g.gamma_w * g.z_sample)
    if route == "void ratios":
        start, end = r3(total - pore), r3(r3(total + added) - pore)
    else:
        start = total if error == "total stress" else r3((g.gamma_sat - g.gamma_w) * g.z_sample)
        end = r3(start + added)
    if end <= pc and error in ("no reloading", "all reloading"):
        return None
    first, second = kappa * log(min(end, pc) / start), lam * log(max(end, pc) / pc)
    wrong = {
        "no reloading": second,
        "all reloading": kappa * log(end / start),
        "all virgin": lam * log(end / start),
    }
    dv = r3(wrong.get(error, r3(first) + r3(second)))
    if route == "plot":
        dv = round(v0 - between_points(written["ln_stress"], written["v"], log(end)), 3)
    settlement = r3(g.H_clay * dv / (v0 + 1 if error == "1 + v" else v0))
    before = start if error == "swelling from the start" else end
    if before <= g.unloading:
        return None
    flooded = r3(before - g.unloading)
    slope, logarithm = lam if error == "swelling on lambda" else kappa, log10 if error == "log10" else log
    swell = r3(slope * logarithm(before / flooded))
    per_volume = r3(g.H_clay - settlement) / r3(v0 - dv) if route == "void ratios" else g.H_clay / v0
    written |= {"gamma_bank": weight, "d_sigma": added, "sigma_0": start, "sigma_f": end, "dv": dv}
    return written | {
        "settlement": settlement,
        "sigma_u": flooded,
        "dv_swell": swell,
        "heave": r3(1000 * swell * per_volume),
    }


def student(**how):
    def sit(g, rng):
        return work(g, rng, **how)

    sit.__name__ = " ".join(how.values()) or "formulas"
    return sit


HONEST = [student(), student(route="void ratios"), student(route="plot")]
ERRING = [
    (part, student(error=error))
    for part, errors in {
        "optimum": ("water of the total", "bulk peak", "highest reading", "e from bulk"),
        "oedometer": ("e scaled", "base ten"),
        "settlement": ("dry weight", "total stress", "no reloading", "all reloading", "all virgin", "1 + v"),
        "heave": ("swelling from the start", "swelling on lambda", "log10"),
    }.items()
    for error in errors
]
