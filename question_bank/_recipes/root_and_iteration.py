"""A root, an integral and an iteration

Write the equation as the textbook does. The key rearranges it where sympy can, and otherwise solves it numerically.
"""

from generator.model import Question, between, equals, integral, iteration, root, rounded_up, sqrt, symbol

q = Question("root-and-iteration", topic="earth-pressure", title="An anchored wall in sand")

H = q.given("H", "m", between(5, 9, step=0.2), original=6)
a = q.given("a", "m", between(0.8, 1.6, step=0.2), original=1)
gamma = q.given("gamma", "kN/m^3", between(17, 20, step=0.5), original=18)
Ka = q.given("Ka", "", between(0.27, 0.33, step=0.01), original=0.3)
Kp = q.given("Kp", "", between(2, 2.5, step=0.1), original=2.2)
d, z = symbol("d"), symbol("z")

q.text("""A wall retains {{ H.eq }} of dry sand with {{ gamma.eq }}, and is anchored {{ a.eq }} below its top.
    Take {{ Ka.eq }}, and {{ Kp.eq }} for the factored passive pressure. Assume free earth support.""")

with q.part("Find the embedment $d$, the length $L$ of pile to the next half metre, and the anchor force.", id="wall"):
    moments = equals(Ka * (H + d) ** 2 * (2 * (H + d) / 3 - a), Kp * d**2 * (H - a + 2 * d / 3))
    d = q.step("d", root(moments, d), "m", marks=3, ask=True, say="The moments about the anchor balance")
    d.mistake("about-the-top", replace={a: 0}, credit=1, say="Moments were taken about the top of the wall.")
    L = q.step("L", rounded_up(H + d, to=0.5), "m", marks=1, ask=True, say="Length of pile")
    thrust = integral(Ka * gamma * z, z, 0, H + d) - integral(Kp * gamma * z, z, 0, d)
    F = q.step("F", thrust, "kN/m", marks=2, ask=True, say="Active less passive thrust")

with q.part(r"A square plate of side $B$ resists $K_p \gamma (a + B/2) B^2$ and holds {{ s }} of wall. Find $B$.", id="plate"):
    s, B = q.given("s", "m", between(2, 3, step=0.5), original=2.5), symbol("B")
    side = iteration(sqrt(F * s / (Kp * gamma * (a + B / 2))), B, start=1)
    q.step("B", side, "m", marks=2, say="Side of the plate")

q.script(
    "A wrong embedment follows through the rounding, the integrals and the iteration.",
    {"d": "3.2", "L": "9.5", "F": "25.8", "B": "1.035"},
    earns={"d": 0, "L": "full", "F": "full", "B": "full"},
)
