"""In US units alone: sympy values, an answer that is a formula, an integral, a root and a practical size."""

import sympy

from generator.model import Question, between, deg, equals, integral, root, rounded_up, symbol, tan

q = Question("rideau", topic="earth-pressure", title="Rideau de palplanches")

H = q.given("H", "ft", between(10, 16, step=0.5))
gamma = q.given("gamma", "pcf", between(105, 125, step=1))
phi = q.given("phi", "deg", between(28, 36, step=1))
z = q.variable("z", "ft", 0, H)

q.text("Le rideau de la {{ rideau }} retient {{ H.eq }} de sable sec, avec {{ gamma.eq }} et {{ phi.eq }}.")
q.picture("pictures/rideau.svg", "Un rideau fiché dans le sable", caption="Le rideau", name="rideau")

with q.part("Exprimez la pression active à la profondeur $z$.", id="pression"):
    Ka = q.step("Ka", tan(deg(45) - phi / 2) ** 2, marks=1, say="Coefficient de poussée")
    p = q.expression("p", Ka * gamma * z, "psf", marks=2, say="Pression active")
    p.mistake("verticale", gamma * z, say="C'est la contrainte verticale.")

with q.part("Calculez la poussée au-dessus du fond de fouille.", id="poussee"):
    y = symbol("y")
    P = q.step("P", integral(Ka * gamma * y, y, 0, H), "kip/ft", marks=2, say="Poussée")
    P.mistake("rectangle", Ka * gamma * H**2, credit=0.5, say="Le diagramme est un triangle.")

with q.part(
    "Calculez la fiche d'équilibre, puis majorez-la d'un cinquième, au demi-pied supérieur.", id="fiche"
):
    x = symbol("x")
    d = q.step(
        "d", root(equals(x**3 / Ka, Ka * (H + x) ** 3), x), "ft", marks=3, ask=True, say="Moments au pied"
    )
    q.step("D", rounded_up(sympy.Rational(6, 5) * d, to=0.5), "ft", marks=2, ask=True, say="Fiche retenue")
