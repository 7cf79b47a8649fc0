import math

from students.pencil import r3
from students.workings import by_form


def group_of(P10, P40, P200, LL, PI):
    if PI <= 6 and P200 <= 25 and P40 <= 50:
        return "A-1-a" if P10 <= 50 and P40 <= 30 and P200 <= 15 else "A-1-b"
    if PI == 0 and P200 <= 10:
        return "A-3"
    number = 4 + (LL > 40) + 2 * (PI > 10)
    if P200 <= 35:
        return f"A-2-{number}"
    return f"A-{number}" if number < 7 else "A-7-5" if LL - PI >= 30 else "A-7-6"


def classify(g, r=r3, error=""):
    PI = g.PL if error == "PL for PI" else g.LL - g.PL
    group = group_of(g.P10, g.P40, g.P200, g.LL, PI)
    first, second = r((g.P200 - 35) * g.LL / 200), r((g.P200 - 15) * (PI - 10) / 100)
    if error == "one term" and abs(second) < 2:
        return None
    total = first if error == "one term" else second if g.P200 <= 35 else first + second
    return {"PI": PI, "group": group, "GI": max(0, math.floor(total + 0.5 + 1e-9))}


def sieve_masses(g, r=r3, error=""):
    on_each = [r(100 * mass / g.M) for mass in g.retained]
    above = on_each if error == "not cumulative" else [sum(on_each[: n + 1]) for n in range(3)]
    P10, P40, P200 = (r(share if error == "retained" else 100 - share) for share in above)
    return {"P10": P10, "P40": P40, "P200": P200, "group": group_of(P10, P40, P200, 0, 0)}


def by_masses_passing(g, r=r3):
    P10, P40, P200 = (r(100 * (g.M - sum(g.retained[: n + 1])) / g.M) for n in range(3))
    return {"P10": P10, "P40": P40, "P200": P200, "group": group_of(P10, P40, P200, 0, 0)}


FORMS = {
    "silt-clay": ([classify], [("group", "PL for PI"), ("index", "one term")]),
    "clayey-granular": ([classify], [("group", "PL for PI"), ("index", "one term")]),
    "sieve-masses": (
        [sieve_masses, by_masses_passing],
        [("passing", "retained"), ("passing", "not cumulative")],
    ),
}
HONEST, ERRING = by_form(FORMS)
