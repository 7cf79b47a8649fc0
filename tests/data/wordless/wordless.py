"""A question with no word of its own in Latin letters, so that any on its pages is one of the engine's."""

from generator.drawing import Axis, Plot
from generator.model import Aid, Limits, Question, between, cases, deg, diff, maximum, sin, symbol

q = Question("wordless", topic="stress", title="Éé")
H = q.given("H", "m", 2.5, say="Éé")
g = q.given("g", "kN/m^3", 18.5, tex=r"\gamma", say="Éé")
t = q.given("t", "year", [0.5, 1.5, 20])
c = q.given("c", "m^2/year", 1.2, say="Éé")
z = q.given("z", "m", [0.5, 1, 1.5, 2, 2.5])
n = q.given("n", "", between(2, 9, step=1), say="Éé", original=2)

q.text('Éé "éé": {{ H.eq }}, {{ t }}, {{ f }} é {{ b }}; 0.075 mm.')
q.table(z, caption="Éé", name="b")


@q.figure("Éé", name="f")
def sketch(v):
    plot = Plot("Éé", Axis("$t$ (years)", 0, 2, step=0.5), Axis(v.label("t", 1), 0, 1))
    plot.line([(0, 0), (2, 1)])
    return plot


with q.part("Éé.", id="p1", space=170):
    s = q.step("s", g * H, "kPa", marks=1.5, say="Éé", possible=Limits(above=0, below=500))
    s.mistake("é1", g * H / 2, credit=0.5, say="Éé.")
    s.mistake("é2", -g * H, say="Éé.")
    s.route("é3", H * g, say="Éé")
    d = q.step("d", maximum(0.5 * H, 0.01 * s / g), "mm", marks=2, say="Éé", kind="magnitude")

with q.part("Éé {{ f }}, {{ b }}.", id="p2", space=170):
    T = q.step("T", c * t / H**2, "", marks=2, say="Éé", labels=t, ask=True)
    r = q.step("r", H**2 / c * s / (g * H), "year", marks=1, say="Éé", ask=True)
    u = q.step("u", g * z, "kPa", marks=2, say="Éé", ask=True)

with q.part("Éé.", id="p3"):
    k = q.step("k", cases(((s > 10) & (s < 90), n * sin(deg(30)) * s), otherwise=s), "kPa", marks=1, say="Éé")
    q.decision("w", cases((k > 5, "à"), otherwise="è"), ["à", "è"], marks=1, say="Éé", label="É")
    q.rubric("é4", (1, "Éé."), (1, "Èè."), (1, "Àà."), best=2)

with q.part("Éé.", id="p4", bonus=True):
    x = symbol("x")
    q.derivation("é5").state(diff(x**2, x), 2 * x, marks=1, say="Éé")

q.attach(Aid("Éé", "Éé."))
