"""A small exam with every kind of answer box, which builds quickly."""

import json

from support.builds import Course

SEEPAGE = """
from generator.model import Question, between, cases

q = Question("seepage", topic="water", title="Seepage")
H = q.given("H", "m", between(2, 9, step=0.1))
k = q.given("k", "m/s", between(1e-7, 9e-7, step=1e-8))
z = q.given("z", "m", [1, 2, 3])
L = q.given("L", "m", 1)
with q.part("Find the velocity and the change in head."):
    q.step("v", k * H / L, "m/s", marks=1, say="Darcy's law", ask=True)
    q.step("dh", -H, "m", marks=1, say="Head is lost", ask=True)
with q.part("Find the head at each depth."):
    q.step("h", H + z, "m", marks=3, say="Head", labels=z)
with q.part("Is the layer safe or unsafe?"):
    q.decision("state", cases((H < 20 * L, "safe"), otherwise="unsafe"), ["safe", "unsafe"], marks=1, say="State")
"""
STEPS = [
    ("fill", "sigma"),
    *(("seepage", step) for step in ("v", "dh", "h[1]", "h[2]", "h[3]", "state")),
    ("pick", "answer"),
]
CHOICE = """
[[question]]
id = "{id}"
text = "Which soil drains most quickly?"
options = [{{ text = "Gravel", right = true }}, "Silt", "Clay", "Peat"]
marks = 1
"""


def boxed_course(folder, settings=""):
    course = Course(folder)
    course.write("bank/seepage.py", SEEPAGE)
    course.set_questions("fill", "seepage")
    course.write("quiz.toml", f"{settings}\n{course.exam.read_text()}{CHOICE.format(id='pick')}")
    return course


def boxes_in(folder):
    return json.loads((folder / "markers/boxes.json").read_text(encoding="utf-8"))
