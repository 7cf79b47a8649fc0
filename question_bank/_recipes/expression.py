"""An answer that is a formula

Students type it as they write it, and any equivalent form is right. What is in `of=` stays a symbol, a variable always
does, and all else is put in as this paper's numbers.
"""

from generator.model import Question, USUnits, between, sin

q = Question("expression", topic="earth-pressure", title="Pressure on a wall, as a formula", us=USUnits())

H = q.given("H", "m", between(4, 8, step=0.5), original=6)
gamma = q.given("gamma", "kN/m^3", between(17, 20, step=0.1), original=18)
phi = q.given("phi", "deg", between(28, 38, step=1), original=30, tex=r"\phi'")
load = q.given("q", "kPa", between(10, 40, step=1), original=15)
z = q.variable("z", "m", 0, H)

q.text("A smooth wall retains {{ H.eq }} of dry sand, with {{ gamma.eq }} and {{ phi.eq }}, under a surcharge {{ q.eq }}.")

with q.part("Write down Rankine's active coefficient.", id="coefficient"):
    K = q.expression("K", (1 - sin(phi)) / (1 + sin(phi)), of=phi, tex="K_a", marks=1, say="Active coefficient")
    K.mistake("passive", (1 + sin(phi)) / (1 - sin(phi)), say="This is the passive coefficient.")

with q.part("Find the active pressure at a depth $z$, and from it the pressure at the base.", id="pressure"):
    Ka = q.step("Ka", K.at(phi), marks=1, say="The coefficient of this sand", how=r"Put {{ phi.eq }} into the formula.")
    sigma = q.expression("sigma", Ka * load + Ka * gamma * z, "kPa", tex=r"\sigma'_a", marks=3, ask=True, say="Pressure")
    sigma.mistake("no-surcharge", Ka * gamma * z, credit=1, say="The surcharge adds $K_a q$ at every depth.")
    q.step("base", sigma.at(H), "kPa", tex=r"\sigma'_{a,H}", marks=1, ask=True, say="At the base", how="Put $z = H$.")

q.script(
    "Other forms are right, and the numbers in a formula show the step before it.",
    {"K": "Ka = tan^2(45 - phi/2)", "sigma": "(18z + 15)/3", "base": "41"},
    earns={"coefficient": "full", "pressure": "full"},
)
q.script(
    "A slip follows through into a formula, and out of it.",
    {"Ka": "0.5", "sigma": "7.5 + 9z", "base": "61.5"},
    earns={"Ka": 0, "sigma": "full", "base": "full"},
)
