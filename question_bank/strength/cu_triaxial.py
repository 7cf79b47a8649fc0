import math

from generator.model import ANY, Limits, Question, USUnits, asin, atan, choice, cos, deg, derived, mean, simulated, sin, tan
from generator.soil.figures import Circle, mohr_circles
from generator.soil.figures.mohr import EFFECTIVE_STRESS
from generator.soil.strength import PROTRACTOR
from generator.soil.symbols import SOIL

q = Question("cu-triaxial", topic="strength", title="Consolidated undrained triaxial tests", marks=22, symbols=SOIL,
    us=USUnits({"kPa": "psi"}))

# The ranges of the friction angle and of Skempton's A at failure. Neither soil has effective cohesion. At a lower
# angle, a protractor could not tell the envelope from the line through the tops of the circles.
SOILS = {"normally consolidated clay": ((23, 28), (0.7, 1.05)), "loose silty sand": ((28, 33), (0.6, 0.95))}

def cell_pressures(v, rng):
    """In psi they are lower, so that every stress is exact in three figures."""
    first = rng.integer(9, 14) if q.units == "us" else 10 * rng.integer(8, 20)
    return [first, first * rng.uniform(1.8, 2.2), first * rng.uniform(3.1, 3.5)]

def skempton_coefficients(v, rng):
    typical = rng.uniform(*SOILS[v.soil][1])
    return [typical + rng.scatter(0.02) for _ in v.sigma_3]

def deviator_stresses(v, rng):
    sines = [math.sin(math.radians(v.true_phi + rng.scatter(0.2))) for _ in v.sigma_3]
    return [2 * sine * cell / (1 + (2 * A - 1) * sine) for sine, cell, A in zip(sines, v.sigma_3, v.true_A, strict=True)]

q.given("soil", "", choice(*SOILS), original="normally consolidated clay")
sigma_3 = q.given("sigma_3", "kPa", simulated(cell_pressures, step=10), original=[210, 360, 685], say="cell pressures",
    us=simulated(cell_pressures, step=1))
q.hidden("true_phi", "deg", simulated(lambda v, rng: rng.uniform(*SOILS[v.soil][0])))
true_A = q.hidden("true_A", "", simulated(skempton_coefficients))
deviator = q.given("deviator", "kPa", simulated(deviator_stresses, step=1), original=[123, 252, 448], tex="q",
    say="deviator stresses at failure")
du = q.given("du", "kPa", derived(true_A * deviator, step=1), original=[112, 162, 323], tex=r"\Delta u", possible=ANY,
    say="pore pressures at failure")
test = q.given("test", "", choice(1, 2, 3), original=2, tex="n", possible=Limits(at_least=1, whole=True),
    say="number of the test")
q.possible(lambda v: len(v.sigma_3) == len(v.deviator) == len(v.du),
    "each test has a cell pressure, a deviator stress and a pore pressure")
q.possible(lambda v: v.test <= len(v.sigma_3), "the chosen test is one of those listed")
q.possible(du < sigma_3, "the pore pressure is below the cell pressure")

q.text("""Saturated specimens of a {{ soil }} are consolidated in a triaxial cell, with no back pressure. Each is then compressed
    vertically to failure without drainage, with its cell pressure unchanged. {{ readings }} gives the readings at failure.
    Take $c' = 0$.""")
q.table(sigma_3, deviator, du, label_heading="Test", caption="Readings at failure.", name="readings",
    headings={sigma_3: "Cell pressure", deviator: "Deviator stress", du: "Pore pressure"})

with q.part(r"""Complete {{ results }} with the principal stresses at failure and the friction angle $\phi'$ that each test
        gives. Draw the Mohr circles of effective stress and the failure envelope on {{ diagram }}.""",
        id="friction-angle", marks=12, space=30):
    sigma_1 = q.step("sigma_1", sigma_3 + deviator, "kPa", marks=1.5, ask=True, kind="exact",
        say="Major total principal stress. The last subscript is the test's number")
    sigma_1.bounded(at_least=sigma_3, say="The major principal stress cannot be below the cell pressure.")
    major = q.step("sigma_1_eff", sigma_1 - du, "kPa", marks=1.5, ask=True, kind="exact")
    minor = q.step("sigma_3_eff", sigma_3 - du, "kPa", marks=1.5, ask=True, kind="exact")
    minor.mistake("one-stress-corrected", sigma_3, say="The pore pressure acts in all directions, so it comes off both stresses.")
    for step, total in ((major, sigma_1), (minor, sigma_3)):
        step.mistake("pore-pressure-added", total + du, say="The pore pressure was added to the total stress, not taken off it.")
    phi = q.step("phi", asin((major - minor) / (major + minor)), "deg", marks=4.5, tol_abs=PROTRACTOR, ask=True,
        say="The envelope passes through the origin and touches the circle. Its angle may be measured on the drawing")
    q.require(abs(phi - mean(phi)) < 0.35, "one envelope, read to a degree, gives the angle of each test")
    phi.mistake("total-stress", asin((sigma_1 - sigma_3) / (sigma_1 + sigma_3)), credit=1.5,
        say=r"Total stresses were used, but $\phi'$ goes with effective stresses.")
    phi.mistake("tops-of-circles", replace={asin: atan}, credit=1.5,
        say=r"This line passes through the top of the circle: radius over centre is $\sin\phi'$, not $\tan\phi'$.")
    q.table(sigma_1, major, minor, phi, label_heading="Test", caption="Stresses at failure and friction angles.", on="paper",
        name="results")
    q.rubric("circles",
        (2, r"A circle for each test, from $\sigma'_3$ to $\sigma'_1$, with its centre on the axis."),
        (1, "One straight envelope from the origin that touches the circles as nearly as the scatter allows."))

    @q.graph("Mohr circles of effective stress at failure.", name="diagram")
    def failure_circles(v, solved):
        circles = [Circle(*pair, f"Test {n}") for n, pair in enumerate(zip(v.sigma_3_eff, v.sigma_1_eff, strict=True), 1)]
        mean_phi = sum(v.phi) / len(v.phi)
        plot = mohr_circles("Mohr circles of effective stress, touching one envelope through the origin", circles,
            envelope=(0, mean_phi), envelope_label=rf"Mean $\phi' = {mean_phi:.1f}^\circ$", half=True,
            x_label=EFFECTIVE_STRESS, grid="paper", width=390)
        plot.include((0, 0.45 * max(v.sigma_1_eff)))
        return plot if solved else plot.blank("Graph paper with equal scales of normal stress and shear stress")

with q.part(r"""For test {{ test }}, sketch the Mohr circle with its pole. Find the angle $\theta_f$ of the failure plane and
        the angle $\theta_m$ of the plane of greatest shear stress, both in degrees from the horizontal. Calculate the greatest
        shear stress $\tau_{\max}$ and the shear stress $\tau_f$ on the failure plane, in {{ units.tau_f }}. Why does the
        specimen not fail where the shear stress is greatest?""", id="planes", marks=10, space=170, sketch=True):
    q.rubric("pole",
        (1, r"The pole is at $(\sigma'_3, 0)$, since $\sigma'_1$ acts on the horizontal plane."),
        (1, "Lines from the pole to the point of contact and to the top of the circle give the two planes."))
    theta_f = q.step("theta_f", deg(45) + phi.at(test) / 2, "deg", marks=3, ask=True, kind="plane-pair", tol_abs=PROTRACTOR,
        say="The failure plane is parallel to the line from the pole to the point of contact")
    theta_f.mistake("from-the-vertical", deg(45) - phi.at(test) / 2, credit=1, say="This is the angle to the vertical.")
    theta_f.mistake("angle-not-halved", deg(45) + phi.at(test), credit=1, say="The friction angle was not halved.")
    theta_m = q.step("theta_tau_max", deg(90) / 2, "deg", marks=2, tex=r"\theta_m", ask=True, kind="plane-pair",
        tol_abs=PROTRACTOR,
        say=r"The top of the circle is a quarter turn from $\sigma'_1$, and a plane turns through half of that")
    theta_m.mistake("angle-on-the-circle", deg(90),
        say="This is the angle at the centre of the circle, which is twice the plane's.")
    tau_max = q.step("tau_max", (major.at(test) - minor.at(test)) / 2, "kPa", marks=1, tex=r"\tau_{\max}", ask=True,
        kind="magnitude", say="The greatest shear stress is the circle's radius")
    tau_max.mistake("diameter", deviator.at(test), say="This is the diameter of the circle, not its radius.")
    tau_f = q.step("tau_f", tau_max * cos(phi.at(test)), "kPa", marks=1, ask=True, kind="magnitude",
        say="Shear stress at the point of contact")
    normal = q.interim("sigma_n", (major.at(test) + minor.at(test)) / 2 - tau_max * sin(phi.at(test)), "kPa", tex=r"\sigma'_n")
    tau_f.route("from-the-envelope", normal * tan(phi.at(test)), say="From the envelope")
    tau_f.route("from-the-angle", tau_max * sin(2 * theta_f), say="From the angle of the plane")
    tau_f.bounded(at_most=tau_max, say="No shear stress is greater than the greatest.")
    tau_f.mistake("largest-shear", tau_max, say="This is the greatest shear stress, which acts on another plane.")
    tau_f.mistake("sine-for-cosine", replace={cos: sin},
        say="This is the distance of the point of contact from the centre along the axis, not its height.")
    q.rubric("obliquity", (1, r"""A frictional soil fails where $\tau / \sigma'$ is greatest, not $\tau$. The plane of greatest
        shear stress also carries more normal stress, so its point lies below the envelope."""))

    @q.figure("The circle of test {{ test }}, with its pole and the two planes.", on="key")
    def planes(v):
        index = int(v.test) - 1
        circle, pole = Circle(v.sigma_3_eff[index], v.sigma_1_eff[index]), (v.sigma_3_eff[index], 0)
        plot = mohr_circles("Mohr circle, with lines from the pole to the point of contact and to the top", [circle], half=True,
            envelope=(0, v.phi[index]), pole=pole, planes=[(v.theta_f, ""), (v.theta_tau_max, "")],
            x_label=rf"$\sigma'$ ({v.unit_of('tau_f')})", y_label=rf"$\tau$ ({v.unit_of('tau_f')})")
        contact, summit = (circle.across(pole, angle) for angle in (v.theta_f, v.theta_tau_max))
        plot.leader(contact, f"Failure plane\n{v.label('tau_f')}", side="above left")
        plot.leader(summit, v.label("tau_max"), side="above right")
        plot.angle(pole, 0, summit, v.text("theta_tau_max"), radius=20, style="accent")
        plot.angle(pole, 0, contact, v.text("theta_f"), radius=58, style="accent")
        return plot

ROWS = {"sigma_1": (333, 612, 1133), "sigma_1_eff": (221, 450, 810), "sigma_3_eff": (98, 198, 362)}
TABLE = {f"{name}[{n}]": stress for name, row in ROWS.items() for n, stress in enumerate(row, 1)}
q.script("612 - 162 is 450.", TABLE | {"sigma_1_eff[2]": 452}, earns={"sigma_1_eff[2]": "none"})
q.script("One envelope is measured to the nearest degree, and used throughout.",
    TABLE | {"phi[1]": 23, "phi[2]": 23, "phi[3]": 23, "theta_f": 56.5, "theta_tau_max": 45, "tau_max": 126, "tau_f": 116},
    earns={"friction-angle": 9, "planes": 7})
q.script("The other plane of each pair.", {"theta_f": 123.6, "theta_tau_max": 135, "tau_max": -126, "tau_f": -116},
    earns={"planes": 7})
q.script("The total stresses of test 2 give 15.0°, and the failure plane follows from that.",
    TABLE | {"phi[2]": 15.0, "theta_f": 52.5}, earns={"phi[2]": 0.5, "theta_f": "full"})
q.script("The deviator stress is taken for the major stress, which is then below the cell pressure.",
    {"sigma_1[2]": 252, "sigma_1_eff[2]": 90, "tau_max": 54}, earns={"sigma_1_eff[2]": "none", "tau_max": "none"})
