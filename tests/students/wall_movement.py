def sound(g, rng):
    states = ("active", "passive") if g.wall_A == "away" else ("Passive", "Active")
    return dict(zip(("state_A", "state_B"), states, strict=True))


def swapped(g, rng):
    right = sound(g, rng)
    return {"state_A": right["state_B"], "state_B": right["state_A"]}


HONEST = [sound]
ERRING = [("states", swapped)]
