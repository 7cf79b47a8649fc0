from generator.drawing import Sketch
from generator.model import Question, USUnits, between, ln, log10, pi

q = Question("permeameter", topic="seepage", title="Falling-head test", us=USUnits(k="in/s"))

d = q.quantity("d", "mm", between(5, 12, step=1), say="diameter of the standpipe")
D = q.quantity("D", "mm", between(50, 100, step=5), say="diameter of the specimen")
L = q.quantity("L", "mm", between(100, 200, step=10), say="length of the specimen")
h1 = q.quantity("h1", "mm", between(800, 1500, step=10), say="first head")
h2 = q.quantity("h2", "mm", between(0.3 * h1, 0.7 * h1, step=10), say="last head")
k = q.quantity("k", "m/s", between(1e-8, 1e-6, log=True, figures=2), say="permeability")
a = q.quantity("a", "mm^2", say="area of the standpipe")
A = q.quantity("A", "mm^2", say="area of the specimen")
t = q.quantity("t", "s", step=1, say="duration of the test")
q.require(t > 600, "the test can be timed")
q.possible(h2 < h1, "the head falls")

q.relation(a, pi * d**2 / 4, marks=1).mistake(
    "radius", pi * d**2, say="This takes the diameter for the radius."
)
q.relation(A, pi * D**2 / 4, marks=1)
flow = q.relation(
    k, a * L / (A * t) * ln(h1 / h2), marks=3, say="falling-head equation", states="Ignore evaporation."
)
flow.mistake("base-ten", replace={ln: log10}, credit=1, say="The logarithm is natural.")


@q.figure("The heads.", completed=True)
def heads(v):
    s = Sketch("Two heads", width=120)
    s.dimension((0, 0), (0, 2), v.annotation("h1"))
    s.dimension((2, 0), (2, 1), v.annotation("h2"))
    return s


q.form(
    "permeability",
    known=[d, D, L, h1, h2, t],
    find=[k],
    text="The head falls from {{ h1 }} to {{ h2 }} in {{ t }}.",
)
q.form(
    "time", known=[a, A, L, h1, h2, k], find=[t], ask="How long does it take, in {{ units.t }}?", marks={t: 4}
)

with q.form("head", known=[d, D, L, h1, t, k], title="The last head", draw={L: 150}):
    q.ask("Find the two areas.", a, A, id="areas")
    q.ask("Find the last head.", h2, id="head")
    with q.part("How far does the water fall?", id="fall"):
        q.step("fall", h1 - h2, "mm", marks=1, say="Fall")
    q.script(
        "Base-ten logarithms cost two marks.",
        {"a": "78.5", "A": "1963", "h2": "464"},
        earns={"areas": "full", "h2": 1},
        given={"d": 10, "D": 50, "L": 150, "h1": 1000, "t": 2000, "k": 1e-6},
    )
