from students.angles import cos, sin, tan
from students.pencil import r3


def table(g, sign=lambda force: force, slant=cos):
    W = r3([g.gamma * b * h for b, h in zip(g.b, g.h, strict=True)])
    T = r3([weight * sin(alpha) for weight, alpha in zip(W, g.alpha, strict=True)])
    lengths = r3([b / slant(alpha) for b, alpha in zip(g.b, g.alpha, strict=True)])
    return {"W": W, "T": T, "driving": r3(sum(map(sign, T))), "l": lengths}


def ordinary(g, rng, wet=1, **slips):
    w = table(g, **slips)
    N = r3([W * cos(a) - wet * u * base for W, a, u, base in zip(w["W"], g.alpha, g.u, w["l"], strict=True)])
    resisting = r3(g.c * sum(w["l"]) + sum(N) * tan(g.phi))
    return w | {"N": N, "resisting": resisting, "FS_ordinary": r3(resisting / w["driving"])}


def bishop(g, rng, wet=1, start=None, trials=20, **slips):
    w = table(g, **slips) | {"l": None}
    S = r3([g.c * b + (W - wet * u * b) * tan(g.phi) for b, W, u in zip(g.b, w["W"], g.u, strict=True)])
    F = start or rng.choice([1, 1.2, 1.5, 2])
    for _ in range(trials):
        m_alpha = r3([cos(alpha) * (1 + tan(alpha) * tan(g.phi) / F) for alpha in g.alpha])
        last, F = F, r3(sum(r3(top / m) for top, m in zip(S, m_alpha, strict=True)) / w["driving"])
        if abs(F - last) < 0.01:
            break
    return w | {"S": S, "FS_bishop": F}


def both(g, rng, **slips):
    first = ordinary(g, rng, **slips)
    return bishop(g, rng, start=first["FS_ordinary"], **slips) | first


def undrained(g, rng, **slips):
    w = table(g, **slips)
    return w | {"FS_u": r3(g.cu * r3(sum(w["l"])) / w["driving"])}


def stops_at_the_first_trial(g, rng):
    return bishop(g, rng, start=1, trials=1) if bishop(g, rng)["FS_bishop"] > 1.32 else None


def erring(part, honest, name, **slips):
    def student(g, rng):
        return honest(g, rng, **slips)

    student.__name__ = name
    return part, student


HONEST = {"ordinary": [ordinary], "bishop": [bishop], "both": [both], "undrained": [undrained]}
ERRING = {
    "ordinary": [
        erring("ordinary", ordinary, "ignores_signs", sign=abs),
        erring("ordinary", ordinary, "ignores_water", wet=0),
    ],
    "bishop": [("bishop", stops_at_the_first_trial), erring("bishop", bishop, "ignores_water", wet=0)],
    "both": [
        erring("ordinary", both, "ignores_signs", sign=abs),
        erring("bishop", both, "ignores_water", wet=0),
    ],
    "undrained": [
        erring("undrained", undrained, "ignores_signs", sign=abs),
        erring("undrained", undrained, "takes_widths_as_lengths", slant=lambda alpha: 1),
    ],
}
