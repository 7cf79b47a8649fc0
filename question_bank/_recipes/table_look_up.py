"""A fitted line, a table, a chart and a count

The paper shows a table or a chart from the same numbers that the key interpolates in.
"""

from generator.model import Question, atan, between, ceil, fitted, simulated

q = Question("table-look-up", topic="foundations", title="Pads on sand")

sigma = q.given("sigma", "kPa", [50, 100, 200, 300])
friction = q.hidden("friction", "", between(0.6, 0.8))
peaks = simulated(lambda v, rng: [v.friction * stress + rng.scatter(2) for stress in v.sigma], step=1)
tau = q.given("tau", "kPa", peaks, original=[33, 63, 128, 188])
B = q.given("B", "m", between(1.1, 1.9, step=0.1), original=1.3)
q0 = q.given("q0", "kPa", between(14, 26, step=2), original=18)
Q = q.given("Q", "kN", between(1500, 2500, step=50), original=2000)

q.text("Shear-box tests on a sand gave these peak stresses.")
q.table(sigma, tau, across=True)
with q.part("Fit a line through the origin, and find the friction angle.", id="angle"):
    line = fitted(sigma, tau, through_origin=True)
    phi = q.step("phi", atan(line.slope), "deg", marks=2, tol_abs=0.5, say="Friction angle")

factors = q.lookup("Nq", "", {25: 10.7, 30: 18.4, 35: 33.3, 40: 64.2}, by=phi, caption="Bearing factor")
allowed = q.lookup("r", "", {1: 0.4, 1.5: 0.34, 2: 0.3}, by=B, chart=True, caption="Share that may be used")
with q.part("A pad of side {{ B.eq }} under {{ q0.eq }} may carry $r N_q q_0 B^2$. How many carry {{ Q }}?", id="pads"):
    Nq = q.step("Nq", factors(phi), marks=2, say="Bearing factor")
    r = q.step("r", allowed(B), marks=1, tol_abs=0.003, say="Share")
    q.step("n", ceil(Q / (r * Nq * q0 * B**2)), marks=2, say="Number of pads")

q.script(
    "A count must be rounded up.",
    {"phi": "32.3", "Nq": "25.3", "r": "0.364", "n": "7"},
    earns={"phi": "full", "Nq": "full", "r": "full", "n": 0},
)
