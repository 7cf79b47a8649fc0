from generator.model import NOT_NEGATIVE, Question, between, cases, choice, equals, pi, total

q = Question("footing", topic="foundations", title="A footing")

shape = q.quantity("shape", "", choice("square", "rectangle"), say="shape")
B = q.quantity("B", "m", between(1, 3, step=0.1), say="width")
L = q.quantity("L", "m", between(3, 6, step=0.1), say="length")
e = q.quantity("e", "m", between(0.05, 0.15, step=0.01), default=0, say="eccentricity")
cu = q.quantity("cu", "kPa", between(30, 90, step=1), say="undrained strength", possible=NOT_NEGATIVE)
H = q.quantity(
    "H", "m", choice([1, 0.5], [0.5, 1.5]), column=True, say="thickness of each layer above the base"
)
gamma = q.quantity(
    "gamma", "kN/m^3", choice([17, 19], [18, 20]), column=True, say="unit weight of each layer"
)
lid = q.quantity("lid", "kPa", between(200, 300, step=10), say="greatest pressure allowed")
Nc = q.quantity("Nc", "", say="bearing factor")
B_eff = q.quantity("B_eff", "m", say="effective width")
A = q.quantity("A", "m^2", say="area")
sigma = q.quantity("sigma", "kPa", say="overburden", possible=NOT_NEGATIVE)
qu = q.quantity("qu", "kPa", say="bearing capacity")
Q = q.quantity("Q", "kN", say="load")

q.relation(Nc, 2 + pi, estimate=True)
q.relation(B_eff, B - 2 * e)
q.relation(A, cases((equals(shape, "square"), B_eff * B), otherwise=B_eff * L))
q.relation(sigma, total(gamma * H))
q.relation(qu, cu * Nc + sigma, marks=2)
q.relation(Q, qu * A, without=[lid])
q.relation(Q, cases((qu < lid, qu * A), otherwise=lid * A))

q.form("load", known=[shape, B, cu, H, gamma], find=[Q], draw={shape: "square"})
q.form("eccentric", known=[shape, B, L, e, cu, H, gamma], find=[Q])
q.form("width", known=[shape, Q, e, cu, H, gamma], find=[B], draw={shape: "square"})
