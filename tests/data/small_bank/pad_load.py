"""Small enough to mark by hand. The original gives A = 6 m², p = 150 kPa, net = 130 kPa and FS = 3."""

from generator.model import Question, between, call, simulated

q = Question("pad-load", topic="footings", title="A loaded pad")

B = q.given("B", "m", between(1.5, 2.5, step=0.1), original=2)
L = q.given("L", "m", between(3, 4, step=0.1), original=3)
P = q.given("P", "kN", between(800, 1000, step=10), original=900)
p0 = q.given("p0", "kPa", 20)
qu = q.given("qu", "kPa", 390)
shares = q.given(
    "shares", "", simulated(lambda v, rng: [0.8, 0.5, 0.2][: rng.integer(2, 3)]), original=[0.8, 0.5, 0.2]
)

with q.part("Find the net pressure.", id="pressure"):
    A = q.step("A", B * L, "m^2", marks=1, say="Area")
    p = q.step("p", P / A, "kPa", marks=2, say="Gross pressure")
    net = q.step("net", p - p0, "kPa", marks=3, say="Net pressure")
    A.mistake("square", B * B, credit=0.5, say="The pad is not square.")
    net.mistake("added", p + p0, credit=1, say="The overburden was added.")

with q.part("Find the added stress at each depth.", id="depths"):
    added = q.step("added", shares * net, "kPa", marks=3, say="Added stress")

with q.part("Is the pad safe?", id="safety"):
    FS = q.step("FS", qu / net, marks=2, ask=True, say="Factor of safety")
    safe = call(lambda factor: "yes" if factor > 2.3 else "no", FS)
    q.decision("safe", safe, ("yes", "no"), marks=1, ask=True, say="Verdict", how="Compare with 2.3.")
    q.rubric("reason", (2, "It names the margin."), (2, "It names settlement."))

with q.part("Find the force on half of the pad.", id="half", bonus=True):
    q.step("half", P / 2, "kN", marks=2, say="Half of the load")
