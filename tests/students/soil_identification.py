from itertools import accumulate
from math import log10

from students.graphs import balanced_line, between_points
from students.pencil import r3
from students.uscs_classification import is_well_graded, symbol_of, zone_of


def sieve_table(g, route, error):
    def rounded(value):
        return r3(value) if route == "calculator" else round(value, 1)

    held = [full - empty for full, empty in zip(g.mass_full, g.mass_empty, strict=True)]
    if error == "sieves weighed in":
        held = list(g.mass_full)
    mass = sum(held[:-1] if error == "pan left out" else held)
    share = [rounded(100 * soil / mass) for soil in held]
    if route == "masses":
        coarser = [rounded(100 * soil / mass) for soil in accumulate(held)]
        finer = [rounded(100 * (mass - soil) / mass) for soil in accumulate(held[:-1])]
    else:
        coarser = [rounded(value) for value in accumulate(share)]
        finer = [rounded(100 - value) for value in (share if error == "not cumulative" else coarser)[:-1]]
    if error == "coarser for finer":
        finer = coarser[:-1]
    return {
        "retained": held,
        "total_mass": mass,
        "percent_retained": share,
        "cumulative": coarser,
        "finer": finer,
    }


def size_at(share, sizes, finer, route, rng):
    """By eye, the curve is good to 0.3 mm upwards, and the scale to 0.3 mm across, of 28 mm to a decade."""
    up, across = (0, 0) if route == "calculator" else (rng.uniform(-0.3, 0.3), rng.uniform(-0.3, 0.3) / 28)
    points = {percentage: log10(size) for size, percentage in zip(sizes, finer, strict=True)}
    return r3(10 ** (between_points(points, points.values(), share + up) + across))


def liquid_limit(g, route, error, rng):
    logs = [log10(count) for count in g.blows]
    if error == "mean of trials":
        return sum(g.w_cup) / len(g.w_cup)
    if error == "one trial":
        return min((abs(count - 25), w) for count, w in zip(g.blows, g.w_cup, strict=True))[1]
    if route == "calculator":
        return between_points(logs, g.w_cup, log10(25))
    slope, intercept = balanced_line(logs, g.w_cup)
    # A millimetre of the graph's 74 mm, which span about a third of the limit.
    return (intercept + slope * log10(25)) * (1 + rng.uniform(-1, 1) / 74 / 3)


def work(g, rng, *, route="", error=""):
    written = sieve_table(g, route, error)
    sizes, finer = list(g.opening), list(written["finer"])
    passing = dict(zip(sizes, finer, strict=True))
    if g.size_hyd[0]:
        scale = 100 if error == "hydrometer not scaled" else finer[-1]
        written["finer_hyd"] = [round(share * scale / 100, 1) for share in g.pan_finer]
        sizes, finer = sizes + list(g.size_hyd), finer + written["finer_hyd"]
    elif error == "hydrometer not scaled":
        return None
    shares = (90, 70, 40) if error == "read as retained" else (10, 30, 60)
    D10, D30, D60 = (size_at(share, sizes, finer, route, rng) for share in shares)
    if not D10 * D60:
        return written
    Cu = r3(D10 / D60 if error == "Cu inverted" else D60 / D10)
    Cz = r3(D30 ** (1 if error == "not squared" else 2) / (D10 * D60))
    LL = round(liquid_limit(g, route, error, rng), 1)
    PL = round(sum(g.w_thread) / len(g.w_thread), 1)
    fines, gravel, PI = passing[0.075], round(100 - passing[4.75], 2), round(LL - PL, 1)
    sand = round(100 - gravel - (0 if error == "fines left in" else fines), 2)
    line = r3(0.9 * (LL - 8) if error == "U-line" else 0.73 * (LL - 20))
    zone = zone_of(LL, PI, line)
    if (error == "chart only" and fines >= 50) or (error == "grading only" and fines > 12):
        return None
    counted = {"chart only": 100, "grading only": 0}.get(error, fines)
    symbol = symbol_of(counted, gravel > sand, is_well_graded(gravel > sand, Cu, Cz), zone)
    written |= {"D10": D10, "D30": D30, "D60": D60, "Cu": Cu, "Cz": Cz, "LL": LL, "PL": PL, "PI": PI}
    written |= {"fines": fines, "below_gravel": passing[4.75], "gravel": gravel, "sand": sand}
    return written | {"PI_A": line, "zone": zone, "symbol": symbol}


def student(**how):
    def sit(g, rng):
        return work(g, rng, **how)

    sit.__name__ = " ".join(how.values()) or "table and graphs"
    return sit


HONEST = [student(), student(route="masses"), student(route="calculator")]
ERRING = [
    (part, student(error=error))
    for part, errors in {
        "sieve-table": ("pan left out", "sieves weighed in", "not cumulative", "coarser for finer"),
        "grading-curve": ("hydrometer not scaled",),
        "grading-coefficients": ("read as retained", "Cu inverted", "not squared"),
        "atterberg-limits": ("mean of trials", "one trial"),
        "group-symbol": ("fines left in", "U-line", "chart only", "grading only"),
    }.items()
    for error in errors
]
