from students.pencil import r3


def zone_of(LL, PI, a_line):
    if LL >= 50:
        return "CH" if a_line <= PI else "MH"
    return "ML" if max(a_line, 4) > PI else "CL-ML" if PI <= 7 else "CL"


def is_well_graded(gravelly, Cu, Cz):
    return Cu >= (4 if gravelly else 6) and 1 <= Cz <= 3


def symbol_of(fines, gravelly, well_graded, zone):
    main = "G" if gravelly else "S"
    if fines >= 50:
        return zone
    if fines > 12:
        return f"{main}C-{main}M" if zone == "CL-ML" else main + zone[0]
    graded = main + ("W" if well_graded else "P")
    return graded if fines < 5 else f"{graded}-{main}{zone[0]}"


def work(g, rng, *, route="", error=""):
    gravel = 100 - g.sand - (0 if error == "fines left in" else g.fines)
    PI = (g.LL_oven if error == "oven-dried limit" and g.LL_oven else g.LL) - g.PL
    gravelly, peat = gravel > g.sand, g.matter == "plant tissue"
    division = (
        "highly organic" if peat else "fine-grained" if g.fines >= 50 else "gravel" if gravelly else "sand"
    )
    written = {"gravel": gravel, "PI": PI, "division": division}
    well = zone = None
    if g.fines <= 12:
        Cu = r3(g.D10 / g.D60 if error == "Cu inverted" else g.D60 / g.D10)
        Cz = r3(r3(g.D30 ** (1 if error == "not squared" else 2)) / r3(g.D10 * g.D60))
        well = is_well_graded(gravelly, Cu, Cz) != (error == "grading misjudged")
        written |= {"Cu": Cu, "Cz": Cz, "gradation": "well graded" if well else "poorly graded"}
    if g.fines >= 5:
        line = r3({"U-line": 0.9 * (g.LL - 8), "no bracket": 0.73 * g.LL - 20}.get(error, 0.73 * (g.LL - 20)))
        if route == "chart" and 26 <= g.LL <= 100:
            line = round(2 * (line + rng.uniform(-0.2, 0.2))) / 2
        zone = zone_of(g.LL, PI, line)
        written |= {"PI_A": line, "zone": zone}
    fines = g.fines
    if 5 <= fines <= 12:
        fines = {"grading only": 0, "fines only": 13}.get(error, fines)
    symbol = zone if error == "chart only" and zone else symbol_of(fines, gravelly, well, zone)
    if g.LL_oven:
        ratio = g.LL / g.LL_oven if error == "ratio inverted" else g.LL_oven / g.LL
        ratio = round(ratio, 2) if route == "chart" else r3(ratio)
        organic = (ratio < 0.75) != (error == "oven misjudged")
        written |= {"LL_ratio": ratio, "organic": "organic" if organic else "inorganic"}
        if organic:
            symbol = "OH" if g.LL >= 50 else "OL"
    return written | {"symbol": "PT" if peat else symbol}


def student(**how):
    def sit(g, rng):
        written = work(g, rng, **how)
        return None if "error" in how and written == work(g, rng) else written

    sit.__name__ = " ".join(how.values()) or "formulas"
    return sit


HONEST = [student(), student(route="chart")]
ERRING = [
    (part, student(error=error))
    for part, errors in {
        "index-values": ("fines left in", "oven-dried limit"),
        "group-symbol": (
            *("Cu inverted", "not squared", "grading misjudged", "U-line", "no bracket"),
            *("grading only", "fines only", "chart only", "ratio inverted", "oven misjudged"),
        ),
    }.items()
    for error in errors
]
