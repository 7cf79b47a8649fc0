"""The givens tell which form is set."""

from itertools import accumulate

from students.pencil import r3

DAY = 86_400


def work(g, error="", from_the_bottom=False):
    depth = sum(g.H)
    resistances = [r3(H / k) for H, k in zip(g.H, g.k, strict=True)]
    kh = r3(sum(r3(H * k) for H, k in zip(g.H, g.k, strict=True)) / depth)
    kv = r3(depth / sum(resistances))
    if error == "swapped":
        kh, kv = kv, kh
    if error == "mean":
        kh = kv = r3(sum(g.k) / len(g.k))
    if hasattr(g, "i"):
        return {"kh": kh, "q_h": r3(kh * g.i * depth * DAY)}
    if not hasattr(g, "dh"):
        return {"kh": kh, "kv": kv, "anisotropy": r3(kh / kv)}
    v = r3(kv * r3(g.dh / depth))
    if hasattr(g, "A"):
        return {"kv": kv, "v": v, "Q": r3(v * g.A * DAY)}
    loss = r3(
        [g.dh * H / depth for H in g.H]
        if error == "even"
        else [v * H / k for H, k in zip(g.H, g.k, strict=True)]
    )
    if from_the_bottom:
        loss = r3([g.dh * resistance / sum(resistances) for resistance in resistances])
        return {"kv": kv, "v": v, "loss": loss, "head": r3([sum(loss[n:]) for n in range(1, len(loss))])}
    lost = list(accumulate(loss))[:-1]
    return {"kv": kv, "v": v, "loss": loss, "head": r3(lost if error == "lost" else [g.dh - x for x in lost])}


def from_the_top(g, rng):
    return work(g)


def by_shares_of_the_resistance(g, rng):
    return work(g, from_the_bottom=True)


def swaps_the_directions(g, rng):
    return work(g, "swapped")


def takes_a_plain_mean(g, rng):
    return work(g, "mean")


def spreads_the_loss_evenly(g, rng):
    return work(g, "even")


def gives_the_head_lost(g, rng):
    return work(g, "lost")


ERRING = {
    "equivalent": [("permeabilities", swaps_the_directions), ("permeabilities", takes_a_plain_mean)],
    "flow-across": [("flow", swaps_the_directions), ("flow", takes_a_plain_mean)],
    "heads": [
        ("velocity", swaps_the_directions),
        ("velocity", takes_a_plain_mean),
        ("heads", spreads_the_loss_evenly),
        ("heads", gives_the_head_lost),
    ],
    "flow-along": [("flow", swaps_the_directions), ("flow", takes_a_plain_mean)],
}
HONEST = dict.fromkeys(ERRING, (from_the_top, by_shares_of_the_resistance))
