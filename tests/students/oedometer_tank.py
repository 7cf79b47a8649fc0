"""Students of oedometer-tank. They make both constructions with a pencil, on a sheet of about 135 by 85 mm."""

import math
from itertools import pairwise
from statistics import linear_regression

from students.pencil import r3

PENCIL = 0.3
"""Millimetres by which a plotted point or a reading may be out."""


def freehand(points):
    """A Catmull-Rom curve through the points, as many short segments."""
    padded = [points[0], *points, points[-1]]

    def blend(a, b, c, d, s):
        return b + s * (c - a + s * (2 * a - 5 * b + 4 * c - d + s * (3 * (b - c) + d - a))) / 2

    return [
        tuple(blend(*values, step / 20) for values in zip(*padded[i : i + 4], strict=True))
        for i in range(len(points) - 1)
        for step in range(20)
    ] + [points[-1]]


def casagrande(g, e, rng):
    """The stresses at the sharpest bend and where the bisector meets the virgin line."""
    across, down = 120 / math.log10(g.stress[-1] / g.stress[0]), rng.uniform(65, 88) / (e[0] - e[-1])
    points = [
        (across * math.log10(load), down * (e[0] - ratio) + rng.uniform(-PENCIL, PENCIL))
        for load, ratio in zip(g.stress, e, strict=True)
    ]
    curve = freehand(points)

    def heading(a, b):
        return math.atan2(curve[b][1] - curve[a][1], curve[b][0] - curve[a][0])

    at = max(range(20, len(curve) - 20), key=lambda i: heading(i, i + 16) - heading(i - 16, i))
    at += rng.randint(-3, 3)
    (x, y), tangent = curve[at], heading(at - 2, at + 2) + math.radians(rng.uniform(-3, 3))
    slope, intercept = linear_regression(*zip(*points[-3:], strict=True))
    bisector = math.tan(tangent / 2)
    crossing = (y - bisector * x - intercept) / (slope - bisector) + rng.uniform(-PENCIL, PENCIL)
    return 10 ** (x / across), 10 ** (crossing / across)


def taylor(g, rng):
    """The root of t90."""
    record = [(t, d) for t, d in zip(g.t, g.d, strict=True) if 0 < t < 150]
    across, down = 130 / math.sqrt(record[-1][0]), 80 / record[-1][1]
    points = [(across * math.sqrt(t), down * d + rng.uniform(-PENCIL, PENCIL)) for t, d in record]
    straight = max(3, sum(y < 0.55 * 80 for _, y in points))
    slope, zero = linear_regression(*zip(*points[:straight], strict=True))
    leads = [(x, y - zero - slope / 1.15 * x) for x, y in freehand(points) if x >= points[straight - 1][0]]
    crossing = next(a[0] for a, b in pairwise(leads) if b[1] <= 0)
    return (crossing + rng.uniform(-PENCIL, PENCIL)) / across


def third_or_second(g):
    """The paper names the third load as the end of recompression, unless the curve bends before it."""
    steps = [after - before for before, after in pairwise(g.dz)]
    return 2 if steps[1] - steps[0] < 0.09 * max(steps) else 1


def field_readings(g):
    """The paper names the two loads nearest to the stresses in the field."""
    buoyant = (g.Gs - 1) * g.gamma_w / (1 + g.w / 100 * g.Gs)
    before = (
        g.gamma_moist * g.H_moist + (g.gamma_sat_sand - g.gamma_w) * g.H_submerged + buoyant * g.H_clay / 2
    )
    after, logs = before + (g.d_sigma_top + g.d_sigma_bottom) / 2, [math.log(load) for load in g.stress]
    pairs = [(a, b) for b in range(len(logs)) for a in range(b)]
    return min(pairs, key=lambda p: math.hypot(logs[p[0]] - math.log(before), logs[p[1]] - math.log(after)))


def laboratory(g, rng, ways):
    e0, strain = round(g.w / 100 * g.Gs, 3), r3([dz / g.H0 for dz in g.dz])
    e0 = r3(e0) if "short e0" in ways else e0
    per_strain = 1 if "strain for void ratio" in ways else 1 + e0
    e = [round(e0 - per_strain * cell, 3) for cell in strain]
    if "solids" in ways:
        e = [round(e0 - dz / r3(g.H0 / (1 + e0)), 3) for dz in g.dz]
    bend, pc = casagrande(g, e, rng)
    pc = min(g.stress, key=lambda load: abs(math.log(load / bend))) if "bend" in ways else r3(pc)
    clay = r3((g.Gs + e0) * g.gamma_w / (1 + e0))
    depth = g.H_clay if "base" in ways else g.H_clay / 2
    total = g.gamma_moist * g.H_moist + g.gamma_sat_sand * g.H_submerged + clay * depth
    u = 0 if "total stress" in ways else g.gamma_w * (g.H_submerged + depth)
    sigma_0 = r3(r3(total) - r3(u) if "less pore" in ways else total - u)

    def index(a, b):
        log = math.log if "natural index" in ways else math.log10
        fall = (1 + e0) * (strain[b] - strain[a]) if "indices from strains" in ways else e[a] - e[b]
        return r3(fall / log(g.stress[b] / g.stress[a]))

    def compressibility(a, b):
        rise = g.stress[b] - g.stress[a]
        av = r3((e[a] - e[b]) / rise)
        for way, volume in (("av", 1), ("initial volume", 1 + e0), ("current volume", 1 + e[a])):
            if way in ways:
                return r3(av / volume)
        return r3((strain[b] - strain[a]) / rise)

    mv = compressibility(*field_readings(g))
    M, sign = r3(1 / mv), -1 if "negative slopes" in ways else 1
    E = M if "constrained" in ways else r3(M * (1 + g.nu) * (1 - 2 * g.nu) / (1 - g.nu))
    root, step = taylor(g, rng), g.stress.index(g.stress_timed)
    t90 = r3(root if "root" in ways else r3(root) ** 2)
    path = r3((g.H0 - (g.dz[step - 1] + g.dz[step]) / 2) / (1 if "whole specimen" in ways else 2))
    if "creep from the table" in ways:
        early, late = (round(e[step - 1] - (1 + e0) * g.d[i] / g.H0, 3) for i in (-3, -1))
    elif "creep from heights" in ways:
        early, late = (round(e0 - (1 + e0) * (g.dz[step - 1] + g.d[i]) / g.H0, 3) for i in (-3, -1))
    else:
        early, late = (-(1 if "creep strain" in ways else 1 + e0) * g.d[i] / g.H0 for i in (-3, -1))
    return {
        "e0": e0, "strain": strain, "e": e, "pc": pc, "gamma_sat_clay": clay, "sigma_0": sigma_0, "OCR": r3(pc / sigma_0),
        "Cr": sign * index(0, third_or_second(g)), "mvr": compressibility(0, third_or_second(g)),
        "Cc": sign * index(rng.choice([-3, -2]), -1), "mv": mv,
        "M": M, "nu_chosen": g.nu, "E": E, "t90": t90, "H_dr_lab": path, "cv": r3(0.848 * path**2 / t90),
        "C_alpha": sign * r3((early - late) / math.log10(g.t[-1] / g.t[-3])),
    }  # fmt: skip


def script(g, rng, *ways):
    """None if a way belongs to a case that this site is not in."""
    lab = laboratory(g, rng, ways)
    Cr, Cc, C_alpha, pc, before = (abs(lab[name]) for name in ("Cr", "Cc", "C_alpha", "pc", "sigma_0"))
    path = 1000 * g.H_clay / (3 - g.drained_faces if "other path" in ways else g.drained_faces)
    minutes = lab["t90"] * (path / lab["H_dr_lab"]) ** (1 if "not squared" in ways else 2)
    days = r3(r3(0.848 * path**2 / lab["cv"] if "from cv" in ways else minutes) / 1440)
    nu = g.nu if "drained" in ways else 0.5
    Eu = r3((1 + nu) * lab["E"] / (1 + g.nu))
    Si = r3(1000 * g.d_sigma_top * g.D * (1 - nu**2) * (1 if "no influence" in ways else g.Ip) / Eu)
    rise = r3((g.d_sigma_top + g.d_sigma_bottom) / 2)
    after, solids = r3(before + rise), 1000 * g.H_clay / (1 + lab["e0"])
    case = "normal" if lab["OCR"] < 1.2 else "crossing" if after > pc else "over"
    needs = {"no recompression": ["crossing"], "no history": ["crossing", "over"], "virgin creep": ["over"]}
    if any(way in ways and case not in cases for way, cases in needs.items()):
        return None
    if case == "normal" or "no history" in ways:
        falls = [Cc * math.log10(after / before)]
    elif case == "crossing":
        falls = [
            0 if "no recompression" in ways else Cr * math.log10(pc / before),
            Cc * math.log10(after / pc),
        ]
    else:
        falls = [Cr * math.log10(after / before)]
    factor = math.log(10) if "natural" in ways else 1 + lab["e0"] if "no volume" in ways else 1
    Sc = r3(sum(r3(factor * solids * fall) for fall in falls))
    creep = r3(C_alpha * Cr / Cc) if case == "over" and "virgin creep" not in ways else C_alpha
    Ss = r3(
        creep * solids * (math.log if "natural creep" in ways else math.log10)(g.design_life * 365 / days)
    )
    return lab | {
        "H_dr": path, "t_field": days, "nu_u": nu, "Eu": Eu, "Si": Si, "d_sigma": rise, "sigma_f": after, "Sc": Sc,
        "Ss": Ss, "S": r3(Si + Sc + Ss),
    }  # fmt: skip


def student(*ways):
    def sit(g, rng):
        return script(g, rng, *ways)

    sit.__name__ = ", ".join(ways) or "as the key"
    return sit


HONEST = [
    student(),
    student("less pore", "creep from the table", "initial volume", "from cv"),
    student("solids", "creep from heights", "current volume"),
    student("indices from strains", "negative slopes", "short e0"),
]
ERRING = [
    (part, student(error))
    for part, errors in {
        "void-ratios": ["strain for void ratio"],
        "stress-history": ["bend", "total stress", "base"],
        "compressibility": ["natural index", "av", "constrained"],
        "rate-and-creep": ["root", "whole specimen", "creep strain"],
        "field-time": ["other path", "not squared"],
        "immediate-settlement": ["drained", "no influence"],
        "primary-settlement": ["no recompression", "no history", "natural", "no volume"],
        "total-settlement": ["natural creep", "virgin creep"],
    }.items()
    for error in errors
]
