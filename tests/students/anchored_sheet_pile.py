from students.pencil import r3
from students.sheet_piles import force_and_moment, halved, net_diagram, written


def bending(g, w, *ways):
    def above(depth):
        last = (g.L1 + depth, w["sigma_1"] + w["Ka"] * w["gamma_sub"] * depth)
        return force_and_moment([(0, 0), (g.L1, w["sigma_1"]), last], g.L1 + depth)

    z_0 = r3(halved(lambda depth: above(depth)[0] - g.F, 0, 2 * g.L2))
    arm = g.L1 + z_0 - (0 if "top" in ways else g.z_anchor)
    return written(w | {"z_0": z_0, "M_max": g.F * arm - above(z_0)[1]})


def finished(g, w, D, F):
    increase, spacing = getattr(g, "increase", 0), getattr(g, "spacing", 1)
    return written(w | {"D": D, "F": F, "D_design": r3(D) * (1 + increase / 100), "T": r3(F) * spacing})


def work(g, *ways):
    w, diagram = net_diagram(g, buoyant="saturated" not in ways)
    if hasattr(g, "F"):
        return bending(g, w, *ways)
    arm = w["arm"] = r3(diagram[-1][0] - (0 if "top" in ways else g.z_anchor))
    constant = r3(3 * w["P"] * (arm - w["z_bar"]) / w["k"])
    L4 = w["L4"] = r3(halved(lambda x: x**3 + 1.5 * arm * x**2 - constant, 0, arm))
    return finished(g, w, w["L3"] + L4, w["P"] - (0 if "whole" in ways else w["k"] * L4**2 / 2))


def by_the_net_diagram(g, rng):
    return work(g)


def by_both_sides_apart(g, rng):
    w, diagram = net_diagram(g, float)
    if hasattr(g, "F"):
        return bending(g, w)
    H, weight = diagram[2][0], w["gamma_sub"]

    def unbalanced(D):
        behind = force_and_moment([*diagram[:3], (H + D, w["sigma_2"] + w["Ka"] * weight * D)], g.z_anchor)
        front = force_and_moment([(H, 0), (H + D, w["Kp"] * weight * D)], g.z_anchor)
        return behind[0] - front[0], behind[1] - front[1]

    D = halved(lambda depth: unbalanced(depth)[1], 0, H)
    return finished(g, w, D, unbalanced(D)[0])


def takes_the_saturated_weight(g, rng):
    return work(g, "saturated")


def takes_moments_about_the_top(g, rng):
    return work(g, "top")


def gives_the_anchor_the_whole_thrust(g, rng):
    return work(g, "whole")


ERRING = {
    "depth-and-force": [
        ("thrust", takes_the_saturated_weight),
        ("wall", takes_moments_about_the_top),
        ("wall", gives_the_anchor_the_whole_thrust),
    ],
    "tie-rods": [("wall", takes_moments_about_the_top), ("wall", gives_the_anchor_the_whole_thrust)],
    "bending": [("bending", takes_moments_about_the_top)],
}
HONEST = {form: [by_the_net_diagram, by_both_sides_apart] for form in ERRING}
