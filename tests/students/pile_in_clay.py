from math import pi

from students.pencil import r3


def work(g, *ways):
    around, end = (4 * g.side, g.side**2) if hasattr(g, "side") else (pi * g.D, pi * (g.D / 2) ** 2)
    around, end = r3(around), r3(end)
    w = {"perimeter": around, "Ap": end, "Qp": 0 if "no tip" in ways else r3(9 * g.cu[-1] * end)}
    if not hasattr(g, "alpha"):
        w["Qs"] = r3(g.Qu - w["Qp"])
        return w | {"alpha": [r3(w["Qs"] / (around * g.L) / g.cu[0])]}
    friction = [cu * (1 if "no alpha" in ways else alpha) for cu, alpha in zip(g.cu, g.alpha, strict=True)]
    if hasattr(g, "Q_all"):
        w["Qu"] = r3(g.Q_all * g.FS)
        w |= {"Qs": r3(w["Qu"] - w["Qp"]), "Q_above": r3(friction[0] * around * g.H_above[0])}
        w["L_b"] = r3((w["Qs"] - w["Q_above"]) / (friction[1] * around))
        return w | {"L": r3(w["L_b"] + g.H_above[0])}
    lengths = g.H if hasattr(g, "H") else [g.L]
    w["Q_layer"] = r3([f * around * length for f, length in zip(friction, lengths, strict=True)])
    w["Qs"] = r3(sum(w["Q_layer"]))
    w["Qu"] = r3(w["Qs"] + w["Qp"])
    return w | {"Q_all": r3(w["Qu"] / g.FS)}


def layer_by_layer(g, rng):
    return work(g)


def leaves_out_alpha(g, rng):
    return work(g, "no alpha")


def leaves_out_the_tip(g, rng):
    return work(g, "no tip")


ERRING = {
    "layered": [("resistances", leaves_out_alpha)],
    "uniform": [("resistances", leaves_out_alpha)],
    "length": [("length", leaves_out_alpha), ("length", leaves_out_the_tip)],
    "load-test": [("adhesion", leaves_out_the_tip)],
}
HONEST = {form: [layer_by_layer] for form in ERRING}
