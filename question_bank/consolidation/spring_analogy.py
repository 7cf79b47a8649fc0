import math

from generator.drawing import Axis, Plot, Sketch, panels
from generator.model import Limits, Question, USUnits, between, choice

q = Question("spring-analogy", topic="consolidation", title="The spring analogy", marks=12, us=USUnits())

q.given("load", "kPa", between(40, 200, step=20), original=100, tex=r"\Delta\sigma", say="added pressure")
q.given("travel", "%", choice(20, 25, 30, 40, 60, 70, 75, 80), original=40, tex="U", possible=Limits(above=0, below=100),
        say="share of the final travel")

q.text("""Terzaghi likened the consolidation of a saturated clay to a piston, with a valve in it, that rests on a spring in a
    cylinder of water.""")


def model(drop, *, is_open, named=False):
    """The cylinder, with its piston `drop` below where it starts."""
    s = Sketch("A piston on a spring in a cylinder of water", width=95, height=125)
    underside = 7 - drop
    face = underside + 0.7
    s.rectangle((0, 0), (7, face + drop), fill="water", style="none")
    s.spring((2.8, 0), (2.8, underside), coils=6, width=18)
    s.rectangle((0, underside), (5.4, face), fill="grey")
    s.rectangle((6.1, underside), (7, face), fill="grey")
    s.line([(0, 9), (0, 0), (7, 0), (7, 9)], style="thick")
    s.arrow([(2.8, 10), (2.8, face)], r"$\Delta\sigma$", side="above", along=0, style="thick")
    if not is_open:
        s.rectangle((5.2, face), (6.3, face + 0.4), fill="black")
    if named:
        s.leader((5.75, face + 0.2), "Valve", side="right", length=20)
        s.leader((6.6, underside + 0.2), "Piston", side="below right")
        s.leader((6, 2), "Water", side="right")
        s.leader((2.2, 3.5), "Spring", side="left", length=28)
    return s


with q.part("Sketch the model, and say what each of its parts stands for in the soil.", id="model", marks=5, space=80,
            sketch=True):
    q.rubric("model",
        (1, "A labelled sketch, with a rigid cylinder full of water, a spring, a loaded piston and a valve."),
        (1, "The **spring** is the soil skeleton, and the force in it stands for the effective stress."),
        (1, "The **water** is the pore water, and its pressure stands for the pore pressure."),
        (1, "The **valve** is the permeability: the narrower the opening, the slower the drainage."),
        (1, "The **load on the piston** is the total stress, and the piston's travel is the settlement."))
    q.figure("The model.", on="key")(lambda v: model(0, is_open=False, named=True))

with q.part(r"""
    A pressure {{ load.eq }} is put on the piston with the valve shut, and then the valve is opened. The spring is linear. Say
    what happens, and give the excess pore pressure $\Delta u$ and the rise in effective stress $\Delta\sigma'$, at three stages:
    before the valve is opened, when the piston has made {{ travel }} of its final travel, and long afterwards.""",
    id="stages", marks=5, space=65):
    q.rubric("stages",
        (1,
         "With the valve shut, the water can neither leave nor compress. The piston stays still, so the spring takes no load."),
        (0.5, r"Then $\Delta u = {{ load }}$ and $\Delta\sigma' = 0$."),
        (1, """With the valve open, the excess pressure drives water out. The piston sinks, ever more slowly, and load
        passes to the spring."""),
        (1, r"""The spring's share of the load is its share of the travel:
        $\Delta\sigma' = {{ "%g" % (load.value * travel.value / 100) }}\,\mathrm{ {{- units.load -}} }$, which leaves
        $\Delta u = {{ "%g" % (load.value * (100 - travel.value) / 100) }}\,\mathrm{ {{- units.load -}} }$."""),
        (1, "In the end no excess pressure is left, so the flow and the settlement stop. The spring carries the whole load."),
        (0.5, r"Then $\Delta u = 0$ and $\Delta\sigma' = {{ load }}$."))

    @q.figure("The three stages.", on="key")
    def stages(v):
        draining = model(1.3, is_open=True)
        draining.arrow([(5.75, 4), (5.75, 9.3)], "Flow", side="above", along=1, style="water")
        drawings = [model(0, is_open=False), draining, model(2.8, is_open=True)]
        alt = "The piston sinks as water leaves through the valve"
        return panels(alt, drawings, ["Valve shut", "Draining", "Long afterwards"])

with q.part(r"""On one pair of axes, sketch $\Delta\sigma$, $\Delta u$ and $\Delta\sigma'$ against the time since the valve was
    opened.""", id="stress-and-time", marks=2, space=55, sketch=True):
    q.rubric("curves",
        (1, r"$\Delta\sigma$ is constant. $\Delta u$ starts at $\Delta\sigma$ and decays towards zero, quickly at first."),
        (1, r"""$\Delta\sigma'$ rises from zero as its mirror image, so that $\Delta\sigma' + \Delta u = \Delta\sigma$
        at all times."""))

    @q.figure("The load passes from the water to the skeleton.", on="key")
    def transfer(v):
        alt = "The pore pressure decays as the effective stress rises to the constant total stress"
        plot = Plot(alt, Axis("Time", 0, 4.4), Axis("Stress", 0, 1.25), qualitative=True, width=240, height=105)
        plot.line([(0, 1), (4, 1)], r"$\Delta\sigma$", side="above")
        plot.function(lambda t: 1 - math.exp(-t), 0, 4, r"$\Delta\sigma'$", side="below", style="accent")
        plot.function(lambda t: math.exp(-t), 0, 4, r"$\Delta u$", side="above", style="water dashed")
        return plot
