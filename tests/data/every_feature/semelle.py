"""A fit, a look-up in a table, and a count."""

import numpy as np

from generator.model import Question, atan, between, ceil, fitted, simulated

q = Question("semelle", topic="foundations", title="Essais de cisaillement et pieux")

angle = q.hidden("angle", "deg", between(27, 33, step=0.1))
sigma = q.given("sigma", "psf", np.arange(1, 4) * 1000, say="Contrainte normale")
tau = q.given(
    "tau",
    "psf",
    simulated(lambda v, rng: np.array(v.sigma) * np.tan(np.radians(v.angle)) + rng.scatter(15), step=5),
    say="Résistance",
)
p = q.given("p", "ksf", between(2.5, 4, step=0.1), tex=r"\sigma'_v")
A = q.given("A", "ft^2", between(1.2, 1.8, step=0.1))
Q = q.given("Q", "kip", between(400, 700, step=10))

q.text("Un sable a donné les résultats du {{ essais }}.")
q.table(sigma, tau, caption="Cisaillement direct", name="essais")

with q.part(
    "Trouvez l'angle de frottement par une droite des moindres carrés passant par l'origine.", id="angle"
):
    line = fitted(sigma, tau, through_origin=True)
    phi = q.step("phi", atan(line.slope), "deg", marks=4, say="Angle de frottement")

with q.part(
    "Chaque pieu a {{ A.eq }} et {{ p.eq }} en pointe. Combien en faut-il pour {{ Q.eq }} ?", id="pieux"
):
    factors = q.lookup("Nq", "", np.array([[25, 10.7], [30, 18.4], [35, 33.3]]), by=phi, caption="Portance")
    Nq = q.step("Nq", factors(phi), marks=2, say="Facteur de portance")
    R = q.step("R", Nq * p * A, "kip", marks=2, say="Résistance d'un pieu")
    q.step("n", ceil(Q / R), marks=2, say="Nombre de pieux")
