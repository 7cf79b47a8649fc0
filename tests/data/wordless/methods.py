"""As wordless.py, with the kinds of step whose working the engine words."""

from generator.model import (
    Question,
    atan,
    between,
    ceil,
    empirical,
    equals,
    fitted,
    iteration,
    option,
    root,
    rounded_up,
    sqrt,
    symbol,
)

q = Question("methods", topic="stress", title="Éé")
H = q.given("H", "m", between(5, 9, step=0.5), say="Éé", original=6)
w = q.given("w", "%", 42.5, say="Éé")
s = q.given("s", "kPa", [50, 100, 200], tex=r"\sigma", say="Éé")
t = q.given("t", "kPa", [33.5, 63, 128], tex=r"\tau", say="Éé")
x = symbol("x")

with q.part("Éé.", id="p1"):
    d = q.step("d", root(equals(x**3, H**2 * (x + H)), x), "m", marks=1, say="Éé")
    q.step("L", rounded_up(H + d, to=0.5), "m", marks=1, say="Éé", ask=True)
    y = symbol("y")
    q.step("B", iteration(sqrt(H * (H + y / 2)), y, start=1), "m", marks=1, say="Éé", ask=True)

with q.part("Éé.", id="p2"):
    f = q.step("f", atan(fitted(s, t).slope), "deg", marks=1, tol_abs=0.5, say="Éé")

table = q.lookup("M", "", {25: 10.7, 35: 33.3, 40: 64.2}, by=f, caption="Éé")
chart = q.lookup("R", "", {4: 0.4, 7: 0.34, 10: 0.3}, by=H, chart=True, caption="Éé")
with q.part("Éé.", id="p3"):
    q.step("N", table(f), marks=1, say="Éé", ask=True)
    q.step("r", chart(H), marks=1, tol_abs=0.003, say="Éé", ask=True)
    q.step("n", ceil(H / d * 7), marks=1, say="Éé", ask=True)

with q.part("Éé.", id="p4"):
    C = q.step("C", empirical(0.009 * (w - 10)), marks=1, say="Éé")
    C.mistake("é1", empirical(0.009 * w), say="Éé.")

with q.part("Éé.", id="p5"):
    q.multiple_choice("m", option("É 0.5", "Éé.", right=True), option("È", "Èè."), option("À"), marks=1)

z = q.variable("z", "m", 0, H)
with q.part("Éé.", id="p6"):
    e = q.expression("e", 0.5 * H + 1.25 * z, "m", marks=1, say="Éé")
    e.mistake("é2", 1.25 * z, say="Éé.")
