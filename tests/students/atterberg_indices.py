from students.pencil import r3
from students.workings import by_form


def indices(g, r=r3, error=""):
    PI = g.LL - g.PL
    LI, CI = r((g.w - g.PL) / (g.LL if error == "over LL" else PI)), r((g.LL - g.w) / PI)
    state = "semi-solid" if g.w < g.PL else "plastic" if g.w <= g.LL else "liquid"
    LI, CI = (CI, LI) if error == "swapped" else (LI, CI)
    return {"PI": PI, "LI": LI, "CI": CI, "state": state}


def one_index_from_the_other(g, r=r3):
    found = indices(g, r)
    return found | {"CI": r(1 - found["LI"])}


def activity(g, r=r3, error=""):
    PI = g.LL - g.PL
    A = r({"": PI / g.clay, "LL": g.LL / g.clay, "inverted": g.clay / PI}[error])
    return {
        "PI": PI,
        "activity": A,
        "rating": "inactive" if A < 0.75 else "normal" if A <= 1.25 else "active",
    }


def limits(g, r=r3, error=""):
    PL = r(g.w - {"": g.LI, "sign": -g.LI, "consistency": 1 - g.LI}[error] * g.PI)
    return {"PL": PL, "LL": r(PL + g.PI)}


def shrinkage_limit(g, r=r3, error=""):
    w = r(100 * (g.M_wet - g.M_dry) / (g.M_wet if error == "wet basis" else g.M_dry))
    lost = r(100 * (g.V_wet - g.V_dry) / g.M_dry)
    SL, SR = lost if error == "loss" else r(w - lost), r(g.M_dry / g.V_dry)
    return {"w": w, "SL": SL, "SR": SR, "Gs": r(1 / (1 / SR - SL / 100))}


def from_the_phase_diagram(g, r=r3):
    water = g.M_wet - g.M_dry
    left = water - (g.V_wet - g.V_dry)
    return shrinkage_limit(g, r) | {"SL": r(100 * left / g.M_dry), "Gs": r(g.M_dry / (g.V_wet - water))}


FORMS = {
    "indices": ([indices, one_index_from_the_other], [("indices", "swapped"), ("indices", "over LL")]),
    "activity": ([activity], [("activity", "LL"), ("activity", "inverted")]),
    "limits": ([limits], [("limits", "sign"), ("limits", "consistency")]),
    "shrinkage-limit": (
        [shrinkage_limit, from_the_phase_diagram],
        [("limit", "wet basis"), ("limit", "loss")],
    ),
}
HONEST, ERRING = by_form(FORMS)
