import math

from generator.drawing import Axis, Plot, Sketch, polar
from generator.model import Limits, Question, asin, between, cos, diff, evaluated, exp, integral, ln, pi, sin, symbol, tan
from generator.soil.figures.footing import log_spiral
from generator.soil.symbols import SOIL

q = Question("inclined-load-fan", topic="plasticity", title="An inclined load on weightless sand", marks=20, symbols=SOIL)

phi = q.given("phi", "deg", between(28, 42, step=1), original=35, possible=Limits(above=0, below=90),
    say="friction angle of the sand")
delta = q.given("delta", "deg", between(8, 0.75 * phi, step=1), original=20, possible=Limits(at_least=0),
    say="inclination of the load")
q.possible(delta <= phi, "the load is inclined at no more than the friction angle, or the footing slides")

q.text(r"""A rough strip footing rests on dry sand of friction angle $\phi'$. The sand is taken as weightless, and its surface
    beside the footing carries a surcharge $\sigma_0$. The load is inclined at $\delta$ to the vertical, and at failure it applies
    the normal stress $\sigma_F$ and the shear stress $\tau_F$ to the sand. The major principal stress under the footing is then
    inclined at $\psi$ to the vertical. A stress field with one fan gives

    $$\text{(1)}\quad \sin(2\psi - \delta) = \frac{\sin\delta}{\sin\phi'}, \qquad
    \text{(2)}\quad \frac{\sigma_F}{\sigma_0} = \frac{1 + \sin\phi' \cos 2\psi}{1 - \sin\phi'}
    \exp\left[(\pi - 2\psi)\tan\phi'\right].$$""")

def sine(degrees):
    return math.sin(math.radians(degrees))

def tangent(degrees):
    return math.tan(math.radians(degrees))

def direction(phi, delta):
    return (delta + math.degrees(math.asin(min(1, sine(delta) / sine(phi))))) / 2

# The sketches have fixed angles, so they give nothing away. The load pushes left, which is positive shear on a Mohr diagram.
PHI, DELTA, ORIGIN = 32, 13, (0, 0)
PSI = direction(PHI, DELTA)

def loaded_surface(s, left, right):
    """The footing runs from x = 0 to x = 1."""
    s.line([(left, 0), (right, 0)], style="thick")
    s.load((left, 0), (-0.05, 0), r"$\sigma_0$", height=9)
    s.load((1.05, 0), (right, 0), height=9)
    s.rectangle(ORIGIN, (1, 0.12), fill="concrete")
    s.force((0.5, 0.12), -90 - DELTA, length=44)

def mohr_axes(alt, right, bottom, top, size):
    plot = Plot(alt, Axis(r"$\sigma$", 0, right), Axis(r"$\tau$", bottom, top), width=size, height=size, equal=True,
        qualitative=True)
    plot.line([ORIGIN, (top / tangent(PHI), top)], "Envelope", side="right", along=1)
    plot.label(ORIGIN, "O", side="below left")
    return plot

@q.figure("The footing. Not to scale.")
def footing(v):
    s = Sketch("A strip footing with a load inclined to the vertical, and a surcharge on the sand beside it", width=260)
    s.rectangle((-1.2, 0), (2.2, -0.55), fill="sand", style="none")
    loaded_surface(s, -1.2, 2.2)
    s.line([(0.5, 0.12), (0.5, 0.72)], style="thin dashed")
    s.angle((0.5, 0.12), 90 - DELTA, 90, radius=34)
    s.label((0.5, 0.56), r"$\delta$", side="left")
    s.label((0.5, -0.28), r"Weightless sand, $\phi'$")
    return s

# The derivations hold for any angles, so they are written in symbols and not in the givens.
friction, lean, psi, eta, theta, Theta = symbol("phi", r"\phi'"), *map(symbol, ("delta", "psi", "eta", "theta", "Theta"))
s_a, s_b, s_P, s_F, R, sigma_0, sigma_F, tau_F = map(symbol, ("s_a", "s_b", "s_P", "s_F", "R", "sigma_0", "sigma_F", "tau_F"))

with q.part("Draw the Mohr circle for the sand under the footing at failure, and mark its pole. Hence derive relation (1).",
        id="principal-direction", marks=6, sketch=True):
    q.rubric("circle",
        (1, r"A circle that touches the envelope, with the footing's stress F at the **far** crossing of a line at $\delta$."),
        (1, r"The pole, level with F. The plane of $\sigma_1$ is at $\psi$ to the horizontal, so CF is at $2\psi$ to the axis."))

    @q.figure("The Mohr circle under the footing, with anticlockwise shear positive.", on="key")
    def active_circle(v):
        radius, centre = sine(PHI), (1, 0)
        F, pole, major = (polar(centre, radius, angle) for angle in (2 * PSI, 180 - 2 * PSI, 0))
        plot = mohr_axes("A Mohr circle that touches the envelope, with the footing's stress and the pole", 1.8, -0.56, 0.72, 250)
        plot.circle(centre, radius)
        plot.line([ORIGIN, F, centre], style="accent")
        plot.line([F, pole, major], style="dashed")
        plot.angle(ORIGIN, 0, DELTA, r"$\delta$", radius=48, style="accent thin")
        plot.angle(ORIGIN, 0, PHI, radius=26)
        plot.label(polar(ORIGIN, 0.27, 22), r"$\phi'$", fixed=True)
        plot.angle(centre, 0, 2 * PSI, r"$2\psi$", radius=12, style="accent thin")
        plot.angle(pole, -PSI, 0, r"$\psi$", radius=28)
        plot.dot(centre, "C, $s_F$", side="below")
        plot.dot(F, r"F $(\sigma_F, \tau_F)$", side="above right")
        plot.dot(pole, "Pole", side="above left", marker="open circle")
        plot.dot(major, r"$\sigma_1$", side="below right")
        return plot

    d = q.derivation("inclination")
    radius = d.state(R, s_F * sin(friction), marks=0.5, say="The circle, with its centre at $s_F$, touches the envelope")
    normal = d.state(sigma_F, s_F + R * cos(2 * psi), marks=0.5, say="Normal stress on the horizontal plane")
    shear = d.state(tau_F, R * sin(2 * psi), marks=0.5, say="Shear stress on it")
    slope = d.state(tan(lean), tau_F / sigma_F, marks=0.5, say="Their resultant acts along the load")
    ratio = d.follows(tan(lean), sin(friction) * sin(2 * psi) / (1 + sin(friction) * cos(2 * psi)),
        using=[slope, normal, shear, radius], marks=0.5, say="Together").solved_for(sin(friction))
    d.follows(sin(lean), sin(friction) * (sin(2 * psi) * cos(lean) - cos(2 * psi) * sin(lean)), using=[ratio], marks=1,
        say="Multiply out, and collect the terms")
    d.follows(sin(2 * psi - lean), sin(lean) / sin(friction), using=[ratio], marks=0.5,
        say="The bracket is the sine of a difference. The sine rule in the triangle OCF earns the marks of all these lines")

with q.part(r"""Sketch the stress field, with the direction of the major principal stress in each zone. Show that the mean stress
        $s = (\sigma_1 + \sigma_3)/2$ grows by the factor $\exp(2\Theta\tan\phi')$ across a fan of angle $\Theta$, and hence
        derive relation (2).""", id="stress-fan", marks=8, sketch=True):
    q.rubric("field",
        (1, "An active zone, a fan centred on the edge that the load pushes towards, and a passive zone beyond that edge."),
        (1, r"$\sigma_1$ at $\psi$ to the vertical in the active zone, and horizontal in the passive zone."))

    @q.figure("The stress field. The other edge is not critical: a fan there could turn further.", on="key")
    def stress_field(v):
        start, sweep, top = -45 - PSI - PHI / 2, 90 - PSI, (0.42, -0.05)
        spiral = log_spiral(ORIGIN, sine(45 - PSI + PHI / 2) / sine(90 - PHI), start, -sweep, PHI, 24)
        passive = spiral[-1][0]  # the middle of that zone
        s = Sketch("An active wedge under the footing, a fan about its edge, and a passive wedge beyond", width=400, height=190)
        s.polygon([ORIGIN, *spiral], fill="light")
        for point in spiral[4:-1:4]:
            s.line([ORIGIN, point], style="thin grey")
        s.line([(1, 0), *spiral, (2 * passive, 0)])
        loaded_surface(s, 2 * passive - 0.1, 1.4)
        s.angle(ORIGIN, start - sweep, start, r"$\Theta$", radius=26)
        s.label(polar(ORIGIN, 0.85, start - sweep / 2), "Fan")
        s.label((passive, -0.15), "Passive")
        s.arrow([(passive - 0.25, -0.42), (passive + 0.25, -0.42)], r"$\sigma_1$", side="below", both=True, style="accent")
        s.arrow([top, polar(top, 0.5, -90 - PSI)], r"$\sigma_1$", side="left", along=0.3, both=True, style="accent")
        s.line([top, polar(top, 0.38, -90)], style="thin dashed")
        s.angle(top, -90 - PSI, -90, r"$\psi$", radius=26)
        s.leader((0.68, -0.14), "Active", side="below right", length=26)
        return s

    @q.figure("The Mohr circles on the two sides of one discontinuity.", on="key")
    def discontinuity(v):
        eta = math.degrees(math.asin(sine(PHI) * sine(60)))  # for a turn of 30 degrees
        far, X = sine(60 + eta) / sine(60 - eta), polar((1, 0), sine(PHI), 60 + eta)
        plot = mohr_axes("Two circles that touch the envelope and cross at X", 3.2, 0, 1.2, 320)
        for centre, name in ((1, "a"), (far, "b")):
            plot.arc((centre, 0), centre * sine(PHI), 0, 180)
            plot.line([(centre, 0), X], style="dashed")
            plot.dot((centre, 0), f"{name.upper()}, $s_{name}$", side="below")
        plot.line([ORIGIN, X], style="accent")
        plot.angle(ORIGIN, 0, eta, r"$\eta$", radius=28, style="accent thin")
        plot.angle(X, (1, 0), (far, 0), r"$2\theta$", radius=18)
        plot.dot(X, "X", side="above")
        return plot

    d, s = q.derivation("capacity"), symbol("s", of=[theta])
    shared = d.state(s_a * cos(theta - eta), s_b * cos(theta + eta), marks=1,
        say=r"""Let $\sigma_1$ turn by $\theta$ across one discontinuity, on which the stress is inclined at $\eta$. The failure
        circles on its two sides cross at that stress, X, where the angles OXA and OXB are $\pi/2 - \theta$ and
        $\pi/2 + \theta$. By the sine rule, $\sin\eta = \sin\phi' \cos\theta$. Equate the side OX of the two triangles:""")
    d.follows(s_b / s_a, cos(theta - eta) / cos(theta + eta), using=[shared.solved_for(s_b)], say="Ratio of the mean stresses")
    rate = evaluated(diff(cos(theta - friction) / cos(theta + friction), theta), theta, 0)
    d.state(1 / s * diff(s, theta), rate, 2 * tan(friction), marks=1,
        say=r"In a fan each turn is tiny, so $\eta$ tends to $\phi'$. Any sound argument to here earns both marks")
    summed = d.state(ln(s_F / s_P), integral(2 * tan(friction), theta, 0, Theta), 2 * Theta * tan(friction), marks=1,
        say="Integrate through the fan, from $s_P$ in the passive zone to $s_F$ under the footing")
    turn = d.state(Theta, pi / 2 - psi, marks=1,
        say=r"The fan's radii are slip lines, so its angle is the turn of $\sigma_1$: from horizontal to $\psi$ off the vertical")
    passive = d.state(sigma_0, s_P * (1 - sin(friction)), marks=1,
        say="In the passive zone the surcharge is the minor principal stress")
    active = d.state(sigma_F, s_F * (1 + sin(friction) * cos(2 * psi)), marks=0.5, say="Under the footing, from its Mohr circle")
    d.follows(sigma_F / sigma_0, (1 + sin(friction) * cos(2 * psi)) / (1 - sin(friction)) * exp((pi - 2 * psi) * tan(friction)),
        using=[active, passive, summed.solved_for(s_F), turn], marks=0.5, say="Together")

with q.part(r"""For {{ phi.eq }} and {{ delta.eq }}, find $\sigma_F/\sigma_0$, and the ratio $r$ of $\sigma_F$ to its value under
        a vertical load. A design rule puts the vertical and horizontal loads at failure on the envelope
        $H = V \tan\phi' \, (1 - V/V_{\mathrm{ult}})$, where $V_{\mathrm{ult}}$ is the capacity under a vertical load. Find
        $V/V_{\mathrm{ult}}$ by this rule for the same inclination, and comment.""", id="loss-of-capacity", marks=6):
    psi = q.step("psi", (delta + asin(sin(delta) / sin(phi))) / 2, "deg", marks=1, possible=Limits(at_least=0, at_most=90),
        say="Direction of the major stress. The acute inverse sine belongs to the far crossing of the circle")
    psi.mistake("along-the-load", delta, say="The major principal stress was taken to act along the load.")
    psi.mistake("sign", (asin(sin(delta) / sin(phi)) - delta) / 2, credit=0.5,
        say=r"In solving for $\psi$, $\delta$ was subtracted, not added.")
    psi.mistake("near-crossing", (delta + pi - asin(sin(delta) / sin(phi))) / 2,
        say="The obtuse inverse sine belongs to the near crossing of the circle, which is a passive state.")
    Theta = q.step("Theta", pi / 2 - psi, "rad", marks=0.5, say="Angle of the fan")
    Theta.mistake("right-angled-fan", pi / 2, say="The fan was kept at a right angle, as for a vertical load.")
    inclined = q.step("ratio_inclined", (1 + sin(phi) * cos(2 * psi)) / (1 - sin(phi)) * exp(2 * Theta * tan(phi)), marks=1,
        ask=True, tex=r"\sigma_F/\sigma_0", possible=Limits(at_least=1), say="Capacity under the inclined load")
    top = q.interim("numerator", 1 + sin(phi) * cos(2 * psi), tex=r"\sigma_F/s_F")
    bottom = q.interim("denominator", 1 - sin(phi), tex=r"\sigma_0/s_P")
    exponent = q.interim("exponent", (pi - 2 * psi) * tan(phi), tex=r"\ln(s_F/s_P)")
    growth = q.interim("growth", exp(exponent), tex="(s_F/s_P)")
    inclined.route("relation-two", top / bottom * growth, say="Relation (2), a factor at a time")
    vertical = q.step("ratio_vertical", (1 + sin(phi)) / (1 - sin(phi)) * exp(pi * tan(phi)), marks=1, tex="N_q",
        possible=Limits(at_least=1), say=r"Capacity under a vertical load, for which $\psi = 0$")
    fraction = Limits(at_least=0, at_most=1)
    q.step("reduction", inclined / vertical, marks=0.5, ask=True, tex="r", possible=fraction,
        say="Fraction of the capacity that is left")
    rule = q.step("reduction_envelope", 1 - tan(delta) / tan(phi), marks=1, ask=True, tex=r"V/V_{\mathrm{ult}}",
        possible=fraction, say=r"Put $H = V\tan\delta$ into the design rule")
    rule.mistake("angles-for-tangents", 1 - delta / phi, credit=0.5, say="The angles were used in place of their tangents.")
    rule.mistake("loss-for-remainder", tan(delta) / tan(phi), credit=0.5, say="This is the fraction lost, not the fraction left.")
    q.rubric("comment",
        (0.5, """{% if (reduction.value - reduction_envelope.value) | abs < 0.015 %}The two agree closely at this inclination.
            {% elif reduction < reduction_envelope %}The rule allows more load than this lower-bound field shows to be safe.
            {% else %}The rule allows less load than this lower-bound field, so it is safe at this inclination.
            {% endif %}Judge the comparison on the student's own numbers."""),
        (0.5, r"""One further point, such as: inclination costs capacity long before the footing slides; as $\delta$ nears
            $\phi'$ the rule falls to nothing, while the surcharge leaves the stress field some capacity;
            or real sand has weight, which the field ignores."""))

    @q.figure("Loads at failure, by the stress field and by the design rule.", on="key")
    def envelopes(v):
        field = []
        for lean in (v.phi * sine(90 * index / 40) for index in range(41)):
            turn = math.radians(2 * direction(v.phi, lean))
            V = (1 + sine(v.phi) * math.cos(turn)) / (1 + sine(v.phi)) * math.exp(-turn * tangent(v.phi))
            field.append((V, V * tangent(lean)))
        top = 1.25 * max(tangent(v.phi) / 4, *(H for _, H in field))
        x, y = Axis(r"$V/V_{\mathrm{ult}}$", 0, 1), Axis(r"$H/V_{\mathrm{ult}}$", low=0, cover=[top])
        plot = Plot("Two failure envelopes, cut by the line of the inclined load", x, y, width=270, height=115)
        plot.line([*field, ORIGIN], style="accent")
        plot.function(lambda V: V * tangent(v.phi) * (1 - V), 0, 1, style="dashed")
        plot.straight(ORIGIN, (1, tangent(v.delta)), style="thin")
        plot.dot((v.reduction, v.reduction * tangent(v.delta)), style="accent")
        plot.dot((v.reduction_envelope, v.reduction_envelope * tangent(v.delta)), marker="open circle")
        plot.legend("Stress field, then sliding", style="accent")
        plot.legend("Design rule", style="dashed")
        plot.legend(f"Load at {v.text('delta')}", style="thin")
        return plot

q.text(r"""**Common errors in this question**

    - Taking the near crossing of the Mohr circle. It has the smaller normal stress, and belongs to a passive state.
    - Using $\Delta s = 2 s_u \Theta$, which is for undrained clay. In sand the mean stress grows by a factor.
    - Putting degrees into the exponent. As a check, $\delta = 0$ must give the usual $N_q$.
    - Treating $\sigma_F$ as the resultant stress. It is the normal component, so it compares directly with $V$.""", on="key")

q.script("The fractions are given as percentages.",
    {"ratio_inclined": 13.9, "reduction": "41.9 %", "reduction_envelope": "48 %"}, earns={"loss-of-capacity": 5})
q.script("The fan is kept at a right angle: 3.085 exp(2.200).", {"psi": 28.3, "ratio_inclined": 27.8, "reduction": 0.836},
    earns={"psi": "full", "Theta": "none", "ratio_inclined": "full", "reduction": "full"})
q.script("An inclined load cannot be safer than a vertical one.", {"ratio_inclined": 13.9, "reduction": 2.39},
    earns={"ratio_inclined": "full", "reduction": "none"})
q.script("A footing cannot fail under less than the surcharge beside it.", {"ratio_inclined": 0.6, "reduction": 0.018},
    earns={"loss-of-capacity": 0})
