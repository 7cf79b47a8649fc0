"""An iteration, a derivative, a chart, a PDF that shows a value, and written options."""

import numpy as np
import sympy

from generator.model import Question, between, cos, diff, iteration, option, sin, symbol, tan

q = Question("talus", topic="slopes", title="Stabilité d'un talus")

alpha = q.given("alpha", "deg", 25, say="Inclinaison de la base")
W = q.given("W", "kip/ft", between(8, 14, step=0.5))
C = q.given("C", "kip/ft", between(1.5, 3, step=0.1))
phi = q.given("phi", "deg", between(18, 26, step=1))
beta = q.given("beta", "deg", between(35, 70, step=5))
cu = q.given("cu", "psf", between(500, 900, step=50))
gamma = q.given("gamma", "pcf", between(110, 125, step=1))

q.text(
    "La tranche de la {{ tranche }} pèse {{ W.eq }}. Sur sa base, {{ phi.eq }} et la cohésion donne {{ C.eq }}."
)
q.picture("pictures/tranche.pdf", "Une tranche", caption="La tranche", name="tranche", shows=[alpha])

with q.part("Calculez le coefficient de sécurité de Bishop.", id="bishop"):
    x = symbol("x")
    m = cos(alpha) + sin(alpha) * tan(phi) / x
    bishop = (C * cos(alpha) + W * tan(phi)) / (m * W * sin(alpha))
    q.step("F", iteration(bishop, x, start=1), marks=3, say="Coefficient de sécurité")

with q.part(
    "Trouvez la hauteur critique d'une argile avec {{ cu.eq }}, {{ gamma.eq }} et {{ beta.eq }}.",
    id="hauteur",
):
    chart = q.lookup("Ns", "", {30: 0.156, 60: 0.191, 90: 0.261}, by=beta, chart=True, caption="Abaque")
    Ns = q.step("Ns", chart(beta), marks=1, tol_abs=0.004, say="Nombre de stabilité")
    Hc = q.step("Hc", cu / (gamma * Ns), "ft", marks=2, say="Hauteur critique")

with q.part("De combien le moteur $W \\sin\\alpha$ croît-il par degré d'inclinaison ?", id="derivee"):
    q.step("k", diff(sympy.Symbol("W") * np.sin(alpha), alpha), "lb/ft/deg", marks=2, say="Dérivée")

with q.part("Que fait une pluie prolongée ?", id="pluie"):
    q.multiple_choice(
        "pluie",
        option("Elle abaisse $F$.", right=True),
        option("Elle multiplie $F$ par 1.5.", "La pression interstitielle monte."),
        option("Rien, tant que {{ phi.eq }}.", "La contrainte effective baisse."),
        marks=2,
    )
