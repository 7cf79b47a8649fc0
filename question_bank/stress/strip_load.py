from generator.model import (
    ANY,
    NOT_NEGATIVE,
    Aid,
    Question,
    atan,
    between,
    cases,
    const,
    cos,
    deg,
    derived,
    equals,
    number_of,
    pi,
    sin,
    sqrt,
)

from ._strip_figures import initial_circle, loaded_circle, notation, strip

q = Question("strip-load", topic="stress", title="Stresses under a strip load", marks=33)

FORMULAE = Aid(
    "stresses under a uniform strip load",
    notation,
    r"""
    The angles are in radians, and $x$ is positive to the right. The angle $\beta$ is negative where A lies to the left
    of the strip's right edge. Compression is positive.

    $$\tan\beta = \frac{x - B/2}{z} \qquad \tan(\alpha + \beta) = \frac{x + B/2}{z}$$

    $$\Delta\sigma_z = \frac{q}{\pi}\,[\alpha + \sin\alpha \cos(\alpha + 2\beta)] \qquad
    \Delta\sigma_x = \frac{q}{\pi}\,[\alpha - \sin\alpha \cos(\alpha + 2\beta)]$$

    $$\Delta\tau = \frac{q}{\pi} \sin\alpha \sin(\alpha + 2\beta)$$

    A positive $\Delta\tau$ turns the principal planes anticlockwise.
    """,
)

z = q.given("z", "m", between(2, 8, step=0.5), original=5, say="depth of A")
B = q.given("B", "m", between(3, 12, step=1), original=10, say="width of the strip")
x = q.given("x", "m", between(-0.8 * B, 0.8 * B, step=0.5), original=5, possible=ANY)
load = q.given("q", "kPa", between(60, 250, step=10), original=100, possible=NOT_NEGATIVE)
gamma = q.hidden("gamma", "kN/m^3", between(16, 20))
K0 = q.hidden("K0", "", between(0.4, 0.7))
sigma_v = q.given("sigma_v", "kPa", derived(gamma * z, step=1), original=90, possible=NOT_NEGATIVE)
sigma_h = q.given("sigma_h", "kPa", derived(K0 * sigma_v, step=1), original=45, possible=NOT_NEGATIVE)

q.require(abs(x) >= 0.2 * B, "A is well off the centreline")
q.require((3 * z >= B) & (z <= 1.5 * B), "the strip and the depth are of like size")

q.text("""
    Point A lies {{ z.eq }} below the level surface of a dry sand, where the stresses are {{ sigma_v.eq }} vertically and
    {{ sigma_h.eq }} horizontally. A long strip of width {{ B.eq }} is then loaded with {{ q.eq }}. The point is at
    {{ x.eq }}, {{ "under" if x == 0 else "to the right of" if x > 0 else "to the left of" }} the strip's centreline.
    Consider only the stresses in the plane of the figure.
""")


@q.figure("The strip and the point A.")
def section(v):
    alt = f"A strip {v.text('B')} wide. Point A is {v.text('z')} deep, at x = {v.text('x')} from the centreline."
    return strip(alt, v.B, v.x, v.z, load=v.label("q"), width=v.label("B"), offset=v.label("x"), depth=v.label("z"))


with q.part("Draw Mohr's circle for A before the strip is loaded, and find the largest shear stress.", id="initial", marks=11):
    q.step(
        "s_0",
        (sigma_v + sigma_h) / 2,
        "kPa",
        marks=3,
        say="Centre of the circle: under level ground, the vertical and horizontal stresses are principal",
    )
    tau_max_0 = q.step(
        "tau_max_0",
        cases((sigma_v >= sigma_h, (sigma_v - sigma_h) / 2), otherwise=(sigma_h - sigma_v) / 2),
        "kPa",
        marks=5,
        tex=r"\tau_{\max}",
        say="The largest shear stress is the circle's radius",
    )
    tau_max_0.mistake("diameter", abs(sigma_v - sigma_h), credit=2, say="This is the circle's diameter, not its radius.")
    q.rubric(
        "initial_circle",
        (2, "A circle through both stresses on the $\\sigma$ axis, drawn with equal scales."),
        (1, "The largest shear stress marked at the top of the circle."),
    )
    q.figure("Mohr's circle before loading.", on="key")(initial_circle)

with q.part("Find the principal stresses at A under the load. Use the attached formulae.", id="principal-stresses", marks=11):
    q.attach(FORMULAE)
    beta = q.step("beta", atan((x - B / 2) / z), "rad", marks=0.5, possible=ANY, say="Angle from the vertical to the right edge")
    alpha = q.step("alpha", atan((x + B / 2) / z) - beta, "rad", marks=1, say="Angle that the strip subtends at A")
    swing = sin(alpha) * cos(alpha + 2 * beta)
    d_sigma_z = q.step(
        "d_sigma_z", load / pi * (alpha + swing), "kPa", marks=1.5, tex=r"\Delta\sigma_z", say="Added vertical stress"
    )
    d_sigma_x = q.step(
        "d_sigma_x", load / pi * (alpha - swing), "kPa", marks=1.5, tex=r"\Delta\sigma_x", say="Added horizontal stress"
    )
    d_tau = q.step(
        "d_tau",
        load / pi * sin(alpha) * sin(alpha + 2 * beta),
        "kPa",
        marks=1.5,
        tex=r"\Delta\tau",
        possible=ANY,
        say="Shear stress, all of it from the load",
    )
    sigma_z = q.step("sigma_z", sigma_v + d_sigma_z, "kPa", marks=0.5, say="Vertical stress under the load")
    sigma_x = q.step("sigma_x", sigma_h + d_sigma_x, "kPa", marks=0.5, say="Horizontal stress under the load")
    s = q.step("s", (sigma_z + sigma_x) / 2, "kPa", marks=0.5, say="Centre of the circle under the load")
    R = q.step("R", sqrt(((sigma_z - sigma_x) / 2) ** 2 + d_tau**2), "kPa", marks=1.5, say="Radius of the circle under the load")
    q.step("sigma_1", s + R, "kPa", marks=1, ask=True, say="Major principal stress")
    q.step("sigma_3", s - R, "kPa", marks=1, ask=True, say="Minor principal stress")
    q.require(0.55 * s > R, "the stresses stay inside the sand's strength envelope")

    degrees = r"The $\alpha$ that stands alone must be in radians, not degrees."
    d_sigma_z.mistake("degrees", load / pi * (number_of(alpha, "deg") + swing), credit=0.5, say=degrees)
    d_sigma_x.mistake("degrees", load / pi * (number_of(alpha, "deg") - swing), credit=1.5, say=degrees)
    d_tau.mistake(
        "cosine-for-sine", load / pi * swing, credit=0.5, say="The shear stress has a sine, not a cosine, as its second factor."
    )
    for stress, added in ((sigma_z, d_sigma_z), (sigma_x, d_sigma_x)):
        stress.mistake("no-initial-stress", added, say="The stresses that were there before the load were left out.")
    R.mistake(
        "no-shear", abs(sigma_z - sigma_x) / 2, say=r"With shear on them, $\sigma_z$ and $\sigma_x$ are not principal stresses."
    )

with q.part(
    r"""
    Draw Mohr's circle for A under the load, with its pole and both principal planes. Find the angle $\theta$ from the
    horizontal to the major principal plane, anticlockwise positive.
    """,
    id="principal-planes",
    marks=11,
):
    half_turn = atan(2 * d_tau / (sigma_z - sigma_x)) / 2
    theta = q.step(
        "theta",
        cases(
            (sigma_z > sigma_x, half_turn),
            ((sigma_z < sigma_x) & (d_tau >= 0), deg(90) + half_turn),
            (sigma_z < sigma_x, half_turn - deg(90)),
            (equals(d_tau, 0), deg(0)),
            (d_tau > 0, deg(45)),
            otherwise=deg(-45),
        ),
        "deg",
        marks=5,
        tol_abs=0.5,
        possible=ANY,
        say="The plane turns through half the angle at the circle's centre. An angle measured at the pole earns the same marks",
    )
    theta.mistake("double-angle", 2 * half_turn, credit=2, say=r"This is $2\theta$, the angle at the centre of the circle.")
    theta.mistake("sense", -half_turn, credit=3, say="The sign is wrong: the major principal stress leans towards the load.")
    q.require(sigma_z - sigma_x > const(12, "kPa"), "the vertical stress stays clearly the larger")
    q.rubric(
        "pole",
        (
            2,
            r"""The circle, through $(\sigma_z, -\Delta\tau)$ for the horizontal plane and $(\sigma_x, \Delta\tau)$ for the
            vertical plane.""",
        ),
        (2, "The pole, where a horizontal line through the horizontal plane's point meets the circle again."),
        (2, r"Lines from the pole to $\sigma_1$ and $\sigma_3$, at right angles, named as the principal planes."),
    )
    q.figure("Mohr's circle under the load. Anticlockwise shear is plotted upwards.", on="key")(loaded_circle)
