"""In metres and days. The givens tell which form is set."""

from students.pencil import r3


def work(g, error=""):
    def pore_share(n):
        return {"no porosity": 1, "times n": 1 / n}.get(error, n)

    if hasattr(g, "e"):
        i, n, v_s = r3(g.dh / g.L), g.e if error == "e for n" else r3(g.e / (1 + g.e)), r3(g.L / g.t)
        v = r3(v_s * pore_share(n))
        return {"i": i, "n": n, "v_s": v_s, "v": v, "k": r3(v / i)}
    A = r3((g.L if error == "plan area" else g.b) * g.W)
    path = 1 if error == "no length" else g.L
    if hasattr(g, "Q"):
        i = r3(g.Q / (g.k * A))
        return {"A": A, "i": i, "dh": r3(i * path)}
    i = r3(g.dh / path)
    w = {"i": i, "A": A, "Q": r3(g.k * i * A)}
    if hasattr(g, "n"):
        v = r3(g.k * i)
        v_s = r3(v / pore_share(g.n))
        w |= {"v": v, "v_s": v_s, "t": r3(g.distance / v_s)}
    return w


def step_by_step(g, rng):
    return work(g)


def in_one_line(g, rng):
    if hasattr(g, "e"):
        return {"k": r3(g.L**2 * g.e / ((1 + g.e) * g.t * g.dh))}
    if hasattr(g, "Q"):
        return {"dh": r3(g.Q * g.L / (g.k * g.b * g.W))}
    w = {"Q": r3(g.k * g.dh * g.b * g.W / g.L)}
    if hasattr(g, "n"):
        w |= {"v_s": r3(w["Q"] / (g.n * g.b * g.W)), "t": r3(g.distance * g.n * g.L / (g.k * g.dh))}
    return w


def takes_the_area_in_plan(g, rng):
    return work(g, "plan area")


def takes_the_head_for_the_gradient(g, rng):
    return work(g, "no length")


def leaves_out_the_porosity(g, rng):
    return work(g, "no porosity")


def multiplies_by_the_porosity(g, rng):
    return work(g, "times n")


def takes_the_void_ratio_for_the_porosity(g, rng):
    return work(g, "e for n")


ERRING = {
    "flow-and-travel": [
        ("flow", takes_the_area_in_plan),
        ("flow", takes_the_head_for_the_gradient),
        ("travel", leaves_out_the_porosity),
        ("travel", multiplies_by_the_porosity),
    ],
    "flow": [("flow", takes_the_area_in_plan), ("flow", takes_the_head_for_the_gradient)],
    "tracer": [
        ("permeability", leaves_out_the_porosity),
        ("permeability", multiplies_by_the_porosity),
        ("permeability", takes_the_void_ratio_for_the_porosity),
    ],
    "head-loss": [("head-loss", takes_the_area_in_plan), ("head-loss", takes_the_head_for_the_gradient)],
}
HONEST = dict.fromkeys(ERRING, (step_by_step, in_one_line))
