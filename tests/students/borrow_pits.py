from students.pencil import r3


def work(g, *, route="", error=""):
    def dry(bulk, w):
        return r3(bulk * (1 - w / 100) if error == "water of the total" else bulk / (1 + w / 100))

    fill = g.gamma_fill if error == "bulk fill" else dry(g.gamma_fill, g.w_fill)
    loose, dense = g.gamma_d_min, g.gamma_d_max
    if error == "linear":
        A = r3(loose + g.Dr * (dense - loose))
    elif route == "void ratios":
        e_max, e_min = (r3(2.65 * g.gamma_w / weight - 1) for weight in (loose, dense))
        A = r3(2.65 * g.gamma_w / (1 + r3(e_max - g.Dr * (e_max - e_min))))
    elif route == "reciprocals":
        A = r3(1 / r3(r3(1 / loose) - g.Dr * (r3(1 / loose) - r3(1 / dense))))
    else:
        A = r3(loose / (1 - g.Dr * (dense - loose) / dense))
    PI = g.LL - g.PL
    w = r3({"from LL": g.LL - g.LI * PI, "sign": g.PL - g.LI * PI}.get(error, g.PL + g.LI * PI))
    B = g.gamma_B if error == "bulk pit" else dry(g.gamma_B, w)
    C = r3(g.Gs * g.gamma_w * (1 - r3(g.e / (1 + g.e)) if route == "void ratios" else 1 / (1 + g.e)))
    if error == "saturated":
        C = r3((g.Gs + g.e) * g.gamma_w / (1 + g.e))
    written = {"gamma_d_fill": fill, "gamma_d_A": A, "PI": PI, "w_B": w, "gamma_d_B": B, "gamma_d_C": C}

    if error == "inverted":
        volume = [r3(g.V_fill * pit / fill) for pit in (A, B, C)]
    elif route == "reciprocals":
        volume = [r3(g.V_fill * r3(fill / pit)) for pit in (A, B, C)]
    else:
        written["W_s"] = r3((g.gamma_fill if error == "water dug" else fill) * g.V_fill)
        volume = [r3(written["W_s"] / pit) for pit in (A, B, C)]
    priced = [g.V_fill] * 3 if error == "priced on fill" else volume
    cost = [r3(price * amount) for price, amount in zip(g.price, priced, strict=True)]
    compared = list(g.price) if error == "lowest price" else cost
    return written | {"volume": volume, "cost": cost, "choice": "ABC"[compared.index(min(compared))]}


def student(**how):
    def sit(g, rng):
        written = work(g, **how)
        return None if "error" in how and written == work(g) else written

    sit.__name__ = " ".join(how.values()) or "direct"
    return sit


HONEST = [student(), student(route="void ratios"), student(route="reciprocals")]
ERRING = [
    (part, student(error=error))
    for part, errors in {
        "dry-unit-weights": (
            "water of the total",
            "bulk fill",
            "bulk pit",
            "linear",
            "from LL",
            "sign",
            "saturated",
        ),
        "cheapest-pit": ("inverted", "water dug", "priced on fill", "lowest price"),
    }.items()
    for error in errors
]
