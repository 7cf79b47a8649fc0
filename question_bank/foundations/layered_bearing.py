from generator.drawing import Sketch
from generator.model import Question, symbol
from generator.soil.figures.footing import draw_footing

q = Question("layered-bearing", topic="foundations", title="Bearing capacity with two soils and groundwater", marks=5)

above = q.regime("water-above-base", say="the water table is above the base")
below = q.regime("water-below-base", say="the water table is less than B below the base")
deep = q.regime("deep-water", say="the water table is too deep to matter")

B, Df, z_w, qu, Nc, Nq, gamma_w, gamma_e = map(symbol, ("B", "Df", "z_w", "qu", "Nc", "Nq", "gamma_w", "gamma_e"))
gamma_1, gamma_2, sat_1, sat_2 = map(symbol, ("gamma_1", "gamma_2", "gamma_sat_1", "gamma_sat_2"))
Ngamma, c_2 = symbol("Ngamma", r"N_\gamma"), symbol("c_2", "c'_2")
total, effective = symbol("sigma_D"), symbol("sigma_D_eff", r"\sigma'_D")

q.text(r"""A strip footing of width $B$ is founded at a depth $D_f$, where soil 1 gives way to a deep layer of soil 2.
    Soil 1 has the strength parameters $c'_1$ and $\phi'_1$, and weighs $\gamma_1$ above the water table and
    $\gamma_{\mathrm{sat},1}$ below it. Soil 2 has $c'_2$, $\phi'_2$, $\gamma_2$ and $\gamma_{\mathrm{sat},2}$. Water weighs
    $\gamma_w$, and the water table is at a depth $z_w$, where
    {% if regime == "water-above-base" %}$z_w < D_f$.
    {% elif regime == "water-below-base" %}$D_f < z_w < D_f + B$.
    {% else %}$z_w > D_f + B$.{% endif %}""")

@q.figure("The footing and the ground.")
def layered_ground(v):
    water = {"water-above-base": 0.9, "water-below-base": 3.3, "deep-water": 5.1}[v.regime]
    s = Sketch("A strip footing in soil 1 rests on the top of soil 2. The water table is at the depth z w.",
        width=270, height=170)
    s.rectangle((-5, 0), (5, -2), fill="sand", style="none")
    s.rectangle((-5, -2), (5, -max(water + 0.5, 4.2)), fill="light", style="none")
    for depth, style in ((0, "thick"), (2, "solid"), (water, "water")):
        s.line([(-5, -depth), (5, -depth)], style=style)
    s.water_table((-3.6, -water))
    draw_footing(s, 2.4, 2, stem=0.3)
    s.force((0, 0.3), -90, length=20)
    s.dimension((-1.2, -2), (1.2, -2), "$B$", side="below", offset=10)
    s.dimension((-5, 0), (-5, -water), "$z_w$", side="left")
    s.dimension((5, 0), (5, -2), "$D_f$", side="right")
    s.label((3.2, -1.45), "Soil 1")
    s.label((3.2, -2.6), "Soil 2")
    return s

def general_equation():
    d = q.derivation("equation")
    say = r"""The failure zones lie in soil 2, so the cohesion is $c'_2$ and all three factors come from $\phi'_2$. Soil 1 is
        only a surcharge $\sigma'_D$, and $\gamma_e$ is the effective unit weight in the zones"""
    return d, d.state(qu, c_2 * Nc + effective * Nq + 0.5 * gamma_e * B * Ngamma, marks=1.5, say=say)

with q.part("""Adapt Terzaghi's equation to give the gross ultimate bearing pressure $q_u$ of this footing, in effective stress.
        Take the failure zones to reach a depth $B$ below the base, and say which friction angle gives the bearing capacity
        factors.""", id="equation", marks=5):
    TOGETHER = r"Put these into the equation. Accept $\gamma'$ for any $\gamma_{\mathrm{sat}} - \gamma_w$"
    DRY = "Soil 1 is wholly above the water table"
    with above:
        d, general = general_equation()
        overburden = d.state(total, gamma_1 * z_w + sat_1 * (Df - z_w), marks=0.5, say="Total stress at the base")
        water = d.state(effective, total - gamma_w * (Df - z_w), marks=0.5, say="Take off the pore pressure there")
        stress = gamma_1 * z_w + (sat_1 - gamma_w) * (Df - z_w)
        surcharge = d.follows(effective, stress, using=[water, overburden], marks=0.5, say="So soil 1 is buoyant under water")
        weight = d.state(gamma_e, sat_2 - gamma_w, marks=1, say="The failure zones are wholly under water")
        adapted = c_2 * Nc + stress * Nq + 0.5 * (sat_2 - gamma_w) * B * Ngamma
        d.follows(qu, adapted, using=[general, surcharge, weight], marks=1, say=TOGETHER)
    with below:
        d, general = general_equation()
        surcharge = d.state(effective, gamma_1 * Df, marks=1, say=DRY)
        zones = gamma_2 * (z_w - Df) + (sat_2 - gamma_w) * (Df + B - z_w)
        weight = d.state(gamma_e, zones / B, marks=1.5, say="Take the mean over the depth $B$, whose lower part is buoyant")
        adapted = c_2 * Nc + gamma_1 * Df * Nq + 0.5 * zones * Ngamma
        d.follows(qu, adapted, using=[general, surcharge, weight], marks=1, say=TOGETHER)
    with deep:
        d, general = general_equation()
        surcharge = d.state(effective, gamma_1 * Df, marks=1, say=DRY)
        weight = d.state(gamma_e, gamma_2, marks=1.5, say="The water table is below the failure zones, so it has no effect")
        adapted = c_2 * Nc + gamma_1 * Df * Nq + 0.5 * gamma_2 * B * Ngamma
        d.follows(qu, adapted, using=[general, surcharge, weight], marks=1, say="Put these into the equation")
