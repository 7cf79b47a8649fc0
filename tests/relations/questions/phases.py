from generator.model import Limits, Question, USUnits, between

q = Question("phases", topic="phase-relations", title="Three phases", us=USUnits())

Gs = q.quantity("Gs", "", between(2.6, 2.8, step=0.01), say="specific gravity")
e = q.quantity("e", "", between(0.5, 1, step=0.01), say="void ratio")
Sr = q.quantity(
    "Sr", "%", between(40, 90, step=1), say="degree of saturation", possible=Limits(at_least=0, at_most=100)
)
n = q.quantity("n", "", say="porosity", possible=Limits(above=0, below=1))
w = q.quantity("w", "%", say="water content", possible=Limits(at_least=0))
gamma = q.quantity("gamma", "kN/m^3", say="unit weight")
gamma_d = q.quantity("gamma_d", "kN/m^3", say="dry unit weight")
gamma_sat = q.quantity("gamma_sat", "kN/m^3", say="saturated unit weight")
gamma_w = q.given("gamma_w", "kN/m^3", 9.81, say="unit weight of water")

q.relation(gamma_d, gamma / (1 + w)).mistake(
    "less-water", gamma * (1 - w), say="The water content is by dry weight."
)
q.relation(gamma_d, Gs * gamma_w / (1 + e), marks=2)
q.relation(n, e / (1 + e))
q.relation(Sr * e, w * Gs, marks=2)
q.relation(gamma_sat, (Gs + e) * gamma_w / (1 + e), marks=2)
q.relation(gamma_sat, gamma_d + n * gamma_w, marks=2)

q.form("saturation", known=[gamma, w, Gs], find=[e, Sr])
q.form("saturated-weight", known=[gamma, w, Gs], find=[gamma_sat])
q.form("together", known=[gamma, Sr, Gs], find=[e])
