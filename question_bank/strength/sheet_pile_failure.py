from generator.drawing import Sketch, panels
from generator.model import ANY, NOT_NEGATIVE, Question, USUnits, between, cos, deg, derived, sin, sqrt, tan
from generator.soil.figures import Circle, mohr_circles
from generator.soil.figures.mohr import EFFECTIVE_STRESS
from generator.soil.strength import PROTRACTOR, active_coefficient, passive_coefficient
from generator.soil.symbols import SOIL

q = Question("sheet-pile-failure", topic="strength", title="A wall pushed into the soil", marks=33, symbols=SOIL,
    us=USUnits(c=("psf", 50)))

sigma_v = q.given("sigma_v", "kPa", between(50, 200, step=5), original=85, possible=NOT_NEGATIVE)
u = q.given("u", "kPa", between(0.15 * sigma_v, 0.42 * sigma_v, step=1), original=0, possible=ANY)
phi = q.given("phi", "deg", between(26, 36, step=1), original=20)
c = q.given("c", "kPa", between(5, 25, step=1), original=180)
sigma_h = q.given("sigma_h", "kPa", derived(u + (1 - sin(phi)) * (sigma_v - u), step=1), original=40, possible=NOT_NEGATIVE)
q.possible((u <= sigma_v) & (u <= sigma_h), "the pore pressure is no more than the total stresses")
q.possible(abs(sigma_v - sigma_h) <= (sigma_v + sigma_h - 2 * u) * sin(phi) + 2 * c * cos(phi),
    "the soil has not failed before the wall moves")

q.text("""An element of soil beside a smooth sheet-pile wall carries the total stresses {{ sigma_v.eq }} and {{ sigma_h.eq }},
    and its pore pressure is {{ u.eq }}. The soil has {{ c.eq }} and {{ phi.eq }}. The wall is pushed slowly into the
    soil until the element fails. The vertical stress and the pore pressure do not change.""")

def wall(v, shift):
    """The arrows of the given stresses are in proportion to them. That of the unknown one is not."""
    vertical, horizontal = (max(30 * stress / (max(v.sigma_v, v.sigma_h) or 1), 8) for stress in (v.sigma_v, v.sigma_h))
    s = Sketch("The wall", width=170, height=120)
    s.rectangle((shift, 0), (10, -7), fill="light", style="none")
    s.line([(shift, 0), (10, 0)], style="thick")
    s.rectangle((shift - 0.3, 0.7), (shift, -7), fill="dark")
    s.include((-2.2, 0))
    if shift:
        s.line([(-0.3, 0.7), (-0.3, -7)], style="thin dashed")
        s.force((-0.4, -2), 0, "Push", length=22, style="thick")
    s.rectangle((3.2, -3.9), (4.6, -5.3), fill="white")
    s.label((3.9, -5.3), v.label("u"), side="below")
    s.force((3.9, -3.9), -90, v.label("sigma_v"), length=vertical)
    s.force((4.6, -4.6), 180, r"$\sigma_{h,f}$ = ?" if shift else v.label("sigma_h"), length=36 if shift else horizontal)
    return s

@q.figure("The wall and the element.")
def before_and_after(v):
    alt = "An element of soil beside a wall, at rest and after the wall is pushed towards it."
    return panels(alt, [wall(v, 0), wall(v, 0.5)], ["At rest", "At failure"])

with q.part("Find the total horizontal stress on the element when it fails, in {{ units.u }}.",
        id="failure-stress", marks=11):
    minor = q.step("sigma_3_eff", sigma_v - u, "kPa", marks=2, kind="exact",
        say="The push raises the horizontal stress, so the vertical effective stress is the minor one")
    Kp = q.step("Kp", passive_coefficient(phi), marks=3)
    top = q.interim("top", 1 + sin(phi), tex=r"(1 + \sin\phi')")
    bottom = q.interim("bottom", 1 - sin(phi), tex=r"(1 - \sin\phi')")
    Kp.route("from-the-sine", top / bottom, say="From the sine")
    active = "This is for the active state, but the wall moves into the soil."
    Kp.mistake("active", active_coefficient(phi), credit=1, say=active)
    major = q.step("sigma_1_eff", minor * Kp + 2 * c * sqrt(Kp), "kPa", marks=4,
        say="Horizontal effective stress at which the circle touches the envelope")
    major.bounded(at_least=minor, say="A push fails the soil only when the horizontal stress is above the vertical one.")
    major.mistake("active", minor * Kp - 2 * c * sqrt(Kp), credit=2, when=c > 0, say=active)
    major.mistake("no-cohesion", minor * Kp, credit=2, when=c > 0, say="The cohesion term was left out.")
    major.mistake("no-root", minor * Kp + 2 * c * Kp, credit=2, when=c > 0, say="The cohesion term has the square root of $K_p$.")
    sigma_h_f = q.step("sigma_h_f", major + u, "kPa", marks=2, say="Total horizontal stress")
    total = "The strength depends on effective stress, but total stress was used throughout."
    minor.mistake("total-stress", sigma_v, when=abs(u) > 0, say=total)
    sigma_h_f.mistake("total-stress", major, when=abs(u) > 0, say=total)
    sigma_h_f.mistake("effective-for-total", major, when=abs(u) > 0,
        say="This is the effective stress: the pore pressure was not added back.")

with q.part(r"""Draw Mohr's circle of effective stress at failure, with the envelope. Use the pole to draw both failure planes,
        and measure or calculate their angle $\theta_f$ to the horizontal, in degrees.""", id="failure-planes", marks=11,
        sketch=True):
    q.rubric("pole",
        (3, r"The circle from $\sigma'_3$ to $\sigma'_1$, touching the envelope, drawn with equal scales."),
        (2, r"The pole at $(\sigma'_1, 0)$, since $\sigma'_3$ acts on the horizontal plane."),
        (2, "Both planes, drawn from the pole to the two points of contact."))
    theta_f = q.step("theta_f", deg(45) - phi / 2, "deg", marks=4, kind="plane-pair", tol_abs=PROTRACTOR,
        say="The planes lie on either side of the horizontal. Their angle may be measured at the pole")
    theta_f.mistake("from-the-vertical", deg(45) + phi / 2, credit=1,
        say="This is the angle to the major principal plane, which is vertical here.")

    @q.figure("Mohr's circle at failure, with the pole and the failure planes.", on="key")
    def failure_circle(v):
        pole, contact = (v.sigma_1_eff, 0), (v.sigma_n, v.tau_f)
        plot = mohr_circles("Mohr circle touching the envelope, with the failure planes drawn from the pole",
            [Circle(v.sigma_3_eff, v.sigma_1_eff)], envelope=(v.c, v.phi), x_label=EFFECTIVE_STRESS, height=210,
            points={r"$\sigma'_3$": (v.sigma_3_eff, 0), r"$\sigma'_1$": pole, r"$(\sigma'_n, \tau_f)$": contact},
            pole=pole, planes=[(v.theta_f, "Failure plane"), (-v.theta_f, "Failure plane")])
        plot.angle(pole, 180, contact, v.text("theta_f"), radius=38, style="accent")
        return plot

with q.part("Calculate the effective normal stress and the shear stress on the failure planes, in {{ units.u }}.",
        id="plane-stresses", marks=11):
    s = q.step("s", (major + minor) / 2, "kPa", marks=2, tex="s'", say="Centre of the circle")
    R = q.step("R", (major - minor) / 2, "kPa", marks=2, say="Radius of the circle")
    sigma_n = q.step("sigma_n", s - R * sin(phi), "kPa", marks=3.5, tex=r"\sigma'_n", ask=True,
        say="Normal stress at the point of contact")
    sigma_n.route("from-the-angle", s - R * cos(2 * theta_f), say="From the angle of the plane")
    sigma_n.bounded(at_least=minor, at_most=major, say="A normal stress lies between the principal stresses.")
    sigma_n.mistake("far-side", s + R * sin(phi), credit=1, say="The point of contact is on the origin's side of the centre.")
    tau_f = q.step("tau_f", R * cos(phi), "kPa", marks=3.5, ask=True, kind="magnitude",
        say="Shear stress at the point of contact, which has opposite signs on the two planes")
    tau_f.route("from-the-angle", R * sin(2 * theta_f), say="From the angle of the plane")
    tau_f.route("from-the-envelope", c + sigma_n * tan(phi), say="From the envelope")
    tau_f.bounded(at_most=R, say="No shear stress is greater than the circle's radius.")
    tau_f.mistake("largest-shear", R, credit=1, say="This is the largest shear stress, which acts on another plane.")
    tau_f.mistake("friction-only", sigma_n * tan(phi), credit=1.5, when=c > 0, say="The cohesion was left out of the strength.")

q.script("There are two planes, and their shear stresses have opposite signs.", {"theta_f": "±35", "sigma_n": 283, "tau_f": -283},
    earns={"theta_f": "full", "plane-stresses": 11})
q.script("A measured angle, from the other end of the plane, is carried into the stresses.",
    {"sigma_h_f": 688, "theta_f": 146, "sigma_n": 273, "tau_f": 279}, earns={"theta_f": "full", "plane-stresses": 11})
q.script("The active state: 100/3 - 20/√3 = 21.8 kPa, which is less than the vertical stress.",
    {"sigma_3_eff": 100, "Kp": 0.333, "sigma_1_eff": 21.8, "sigma_h_f": 41.8}, earns={"failure-stress": 3},
    given={"sigma_v": 120, "sigma_h": 70, "u": 20, "c": 10, "phi": 30})
q.script("Total stress throughout: 360 + 20√3.", {"sigma_h_f": 395}, earns={"failure-stress": 7},
    given={"sigma_v": 120, "sigma_h": 70, "u": 20, "c": 10, "phi": 30})
