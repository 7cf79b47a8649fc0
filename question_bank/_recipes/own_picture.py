"""Your own picture, with data that only it shows

The file may be a PNG, JPEG, SVG or PDF. The givens in `shows` are read off it, so they are fixed.
"""

from generator.model import Question, between

q = Question("own-picture", topic="seepage", title="Uplift on a weir")
h1 = q.given("h1", "m", 12, tex="h_1", say="depth of water upstream")
h2 = q.given("h2", "m", 3, tex="h_2", say="depth of water downstream")
B = q.given("B", "m", 12, say="width of the base")
L = q.given("L", "m", between(15, 60, step=0.5), original=20)
gamma_w = q.given("gamma_w", "kN/m^3", 9.81)

q.text("The weir in {{ section }} is {{ L }} long. Take {{ gamma_w.eq }}.")
q.picture("own_picture.svg", "A concrete weir on level ground, with water on both sides",
          caption="Section through the weir", width=100, name="section", shows=[h1, h2, B])

with q.part("Find the uplift on the base, if the pressure falls linearly from heel to toe."):
    u = q.step("u", gamma_w * (h1 + h2) / 2, "kPa", marks=2, tex=r"\bar{u}", say="Mean pressure on the base")
    u.mistake("head-lost", gamma_w * (h1 - h2) / 2, credit=1, say="The tailwater adds to the pressure.")
    q.step("U", u * B * L, "kN", marks=2, say="Uplift")

q.script("The slip costs only its own step.", {"u": "44.1", "U": "10600"}, earns={"u": 1, "U": "full"})
