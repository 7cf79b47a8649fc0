"""A laboratory table, and a reading from a graph

The readings are simulated from a hidden true value, and the key works from them as printed. `tol_abs` allows for reading by eye.
"""

from generator.drawing import Axis, Plot
from generator.model import Question, between, call, simulated
from generator.soil import index_simulation as lab
from generator.soil.index_tests import flow_line, liquid_limit

q = Question("laboratory-graph", topic="classification", title="A liquid limit test")

q.hidden("true_LL", "%", between(35, 75, step=1))
N = q.given("N", "", simulated(lambda v, rng: [rng.integer(n, n + 4) for n in (12, 19, 28, 37)]), original=[14, 20, 31, 40])
dry = q.given("M_s", "g", simulated(lambda v, rng: [rng.uniform(14, 22) for _ in v.N], step=0.01), original=[20, 16, 15, 18])
weighed = simulated(step=0.01, function=lambda v, rng: [
    mass * (1 + w / 100) for mass, w in zip(v.M_s, lab.cup_water_contents(rng, v.true_LL, v.N), strict=True)])
wet = q.given("M", "g", weighed, original=[31, 24.32, 22.2, 26.28])

with q.part("Complete the table of a Casagrande cup test, plot the flow curve, and read off the liquid limit.", id="limit"):
    w = q.step("w", (wet - dry) / dry, "%", marks=2, say="Water content")
    w.mistake("wet-mass", (wet - dry) / wet, credit=0.5, say="Water content is a share of the dry mass.")
    q.table(N, wet, dry, w, headings={N: "Blows", wet: "Wet soil", dry: "Dry soil", w: "Water content"})
    q.step("LL", call(liquid_limit, N, w), "%", marks=3, tol_abs=1, figures=3, say="Liquid limit",
           how=r"Draw the best straight line of $w$ against $\log N$, and read it at 25 blows.")

    @q.graph("The flow curve.")
    def flow_curve(v, solved):
        axes = Axis("Blows, $N$", 10, 100, log=True), Axis("Water content, $w$ (%)", cover=v.w)
        plot = Plot("Water content against the number of blows", *axes, grid="paper")
        if solved:
            plot.points(list(zip(v.N, v.w, strict=True)))
            plot.straight((10, flow_line(v.N, v.w).y_at(1)), (25, v.LL), style="accent")
            plot.guide((25, v.LL), x="25", y=v.label("LL"))
        return plot

q.script("55, 52, 48 and 46 % give about 50 % at 25 blows.", {"LL": "50.5"}, earns={"limit": "full"})
q.script("The nearest trial is no reading.", {"w[2]": "52", "LL": "52"}, earns={"w[2]": "full", "LL": 0})
