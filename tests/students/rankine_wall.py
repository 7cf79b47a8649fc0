from students.angles import sin, tan
from students.pencil import r3


def by_tangents(phi, sign):
    return tan(45 + sign * phi / 2) ** 2


def by_sines(phi, sign):
    return r3(1 + sign * r3(sin(phi))) / r3(1 - sign * r3(sin(phi)))


def pressures(g, coefficient=by_tangents, error=""):
    Ka_1, Ka_2, Kp = r3([coefficient(g.phi_1, -1), coefficient(g.phi_2, -1), coefficient(g.phi_2, 1)])
    u = r3(g.gamma_w * g.H2)
    B = r3(g.gamma_1 * g.H1 + (0 if error == "no surcharge" else g.q))
    D = r3((g.gamma_sat_2 - (0 if error == "total stress" else g.gamma_w)) * g.H2)
    C = r3(B + D)
    w = {"Ka_1": Ka_1, "Ka_2": Ka_2, "Kp": Kp, "u": u, "sigma_v_B": B, "sigma_v_C": C, "sigma_v_D": D}
    below = Ka_1 if error == "no jump" else Ka_2
    points = {"A": Ka_1 * g.q, "B1": Ka_1 * B, "B2": below * B, "C": Ka_2 * C, "D": Kp * D}
    return w | {f"sigma_h_{point}": r3(stress) for point, stress in points.items()}


def finish(w, P_A, P_P, M_A, M_P):
    R = r3(P_P - P_A)
    heights = {"z_A": r3(M_A / P_A), "z_P": r3(M_P / P_P), "z_R": r3((M_P - M_A) / R) if R else None}
    return w | {"P_A": P_A, "P_P": P_P, "M_A": M_A, "M_P": M_P, "R": R} | heights


def eight_areas(g, w, *, water=(1, 1), base=1, triangle=1 / 3):
    """`water` multiplies its two thrusts, `base` the arms' share in soil 2, and `triangle` is the front's arm."""
    A, B1, B2, C, D = (w[f"sigma_h_{point}"] for point in ("A", "B1", "B2", "C", "D"))
    H1, H2, surcharge, pore = g.H1, g.H2, r3(w["Ka_2"] * g.q), w["u"] * g.H2 / 2
    behind = [A * H1, surcharge * H2, (B1 - A) * H1 / 2, (B2 - surcharge) * H2, (C - B2) * H2 / 2]
    P = r3([*behind, water[0] * pore, D * H2 / 2, water[1] * pore])
    arms = r3([base * H2 + H1 / 2, H2 / 2, base * H2 + H1 / 3, H2 / 2, H2 / 3, H2 / 3, *[triangle * H2] * 2])
    M = r3([force * arm for force, arm in zip(P, arms, strict=True)])
    w = w | {f"P_{number}": force for number, force in enumerate(P, 1) if force}
    return finish(w, *r3([sum(P[:6]), sum(P[6:]), sum(M[:6]), sum(M[6:])]))


def by_eight_areas(g, rng):
    return eight_areas(g, pressures(g))


def by_trapezia(g, rng):
    """The water is added to the earth pressure first, and each trapezium acts at its centroid."""
    w = pressures(g, by_sines)
    forces, moments = [], []
    layers = (
        (w["sigma_h_A"], w["sigma_h_B1"], g.H1, g.H2),
        (w["sigma_h_B2"], r3(w["sigma_h_C"] + w["u"]), g.H2, 0),
    )
    for top, bottom, height, foot in layers:
        forces.append(r3((top + bottom) * height / 2))
        moments.append(r3(forces[-1] * r3(foot + height / 3 * (2 * top + bottom) / (top + bottom))))
    front = r3(r3(w["sigma_h_D"] + w["u"]) * g.H2 / 2)
    return finish(w, r3(sum(forces)), front, r3(sum(moments)), r3(front * r3(g.H2 / 3)))


def from_the_heights(g, rng):
    w = eight_areas(g, pressures(g, lambda phi, sign: r3(tan(45 + sign * phi / 2)) ** 2))
    return w | {"z_R": r3((r3(w["P_P"] * w["z_P"]) - r3(w["P_A"] * w["z_A"])) / w["R"])}


def swaps_the_sides(g, rng):
    return eight_areas(g, pressures(g, lambda phi, sign: by_tangents(phi, -sign)))


def takes_the_soil_at_rest(g, rng):
    return eight_areas(g, pressures(g, lambda phi, sign: by_tangents(phi, 1) if sign > 0 else 1 - sin(phi)))


def uses_total_stress(g, rng):
    return eight_areas(g, pressures(g, error="total stress"))


def forgets_the_surcharge_below(g, rng):
    return eight_areas(g, pressures(g, error="no surcharge"))


def has_no_jump(g, rng):
    return eight_areas(g, pressures(g, error="no jump"))


def leaves_out_the_water(g, rng):
    return eight_areas(g, pressures(g), water=(0, 0))


def puts_a_coefficient_on_the_water(g, rng):
    w = pressures(g)
    return eight_areas(g, w, water=(w["Ka_2"], w["Kp"]))


def measures_arms_from_the_interface(g, rng):
    return eight_areas(g, pressures(g), base=0)


def measures_an_arm_from_the_apex(g, rng):
    return eight_areas(g, pressures(g), triangle=2 / 3)


def guesses_a_third_of_the_height(g, rng):
    return by_eight_areas(g, rng) | {"M_A": None, "M_P": None, "z_A": r3((g.H1 + g.H2) / 3), "z_R": None}


def subtracts_in_opposite_orders(g, rng):
    w = by_eight_areas(g, rng)
    return w | {"z_R": -w["z_R"]}


def adds_the_moments(g, rng):
    w = by_eight_areas(g, rng)
    return w | {"z_R": r3((w["M_P"] + w["M_A"]) / w["R"])}


HONEST = [by_eight_areas, by_trapezia, from_the_heights]
ERRING = [
    ("pressures", swaps_the_sides),
    ("pressures", takes_the_soil_at_rest),
    ("pressures", uses_total_stress),
    ("pressures", forgets_the_surcharge_below),
    ("pressures", has_no_jump),
    ("thrusts", leaves_out_the_water),
    ("thrusts", puts_a_coefficient_on_the_water),
    ("thrusts", measures_arms_from_the_interface),
    ("thrusts", measures_an_arm_from_the_apex),
    ("thrusts", guesses_a_third_of_the_height),
    ("resultant", subtracts_in_opposite_orders),
    ("resultant", adds_the_moments),
]
