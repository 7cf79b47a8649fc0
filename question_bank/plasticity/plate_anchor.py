import math

from generator.drawing import Axis, Plot, Sketch, panels, polar
from generator.model import Question, USUnits, between, const, cos, diff, evaluated, integral, pi, sin, sqrt, symbol
from generator.soil.figures.footing import mirrored

q = Question("plate-anchor", topic="plasticity", title="Bounds on the capacity of a plate anchor", marks=20,
    us=USUnits({"kPa": "ksf", "kN/m": "kip/ft"}))

width = q.given("width", "m", between(0.6, 4, step=0.1), original=2, tex="B", say="width of the plate")
strength = q.given("su", "kPa", between(15, 100, step=5), original=40, tex="s_u", say="undrained strength")
Nc_strip = q.given("Nc_strip", "", 5.14, tex=r"N_{c,\mathrm{strip}}", say="bearing factor of a strip footing")
Nc_circle = q.given("Nc_circle", "", 6.05, tex=r"N_{c,\mathrm{circle}}", say="bearing factor of a rough circular footing")
q.possible(Nc_circle > Nc_strip, "a circular footing has a larger factor than a strip")

q.text("""A long, thin, horizontal plate of width {{ width.eq }} is buried deep in clay of uniform undrained strength {{ su.eq }}.
    It is pulled upwards quickly by a force $T$ per {{ unit.width }} of its length. The ground surface is too far away to matter,
    and the clay stays in contact with both faces, so the clay's weight has no effect. The capacity factor is the net
    pressure on the plate at failure divided by the strength: $N_a = T / (B s_u)$.""")

Na, su, B, T, theta, Theta = symbol("Na", "N_a"), symbol("su", "s_u"), *map(symbol, ("B", "T", "theta", "Theta"))
EDGE, RADIUS, WEDGES = (1, 0), math.sqrt(2), [(-1, 0), (0, 1), (1, 0), (0, -1)]  # The plate runs from x = -1 to x = 1.

def fan(s, side, start, outline):
    """The sector about one edge, from the angle `start` round to the wedge on the plate, with its radial slip lines."""
    edge, *rim = mirrored(side, EDGE, *(polar(EDGE, RADIUS, angle) for angle in range(start, 136, 5)))
    s.polygon([edge, *rim], fill="light", style="none")
    for point in rim[3:-1:3]:
        s.line([edge, point], style="thin grey")
    s.line(rim, style=outline)
    s.line([rim[0], edge, rim[-1]])

def plate_with_fans(alt, start, outline):
    s = Sketch(alt, width=270, height=165)
    for side in (-1, 1):
        fan(s, side, start, outline)
        s.label((side * 1.75, 0.55), "Fan")
    s.rectangle((-1, -0.035), (1, 0.035), fill="black")
    s.force((0, 0.035), 90, "$T$", length=22, pull=True)
    s.angle(EDGE, 135, 180, r"$45^\circ$", radius=18)
    return s

with q.part(r"""{{ field }} shows a stress field. Zone P has the same stress $\sigma_P$ in all directions. Zones Q and R are at
        failure with the major principal stress vertical, and fans join them. Show that the mean stress
        $s = (\sigma_1 + \sigma_3)/2$ changes by $2 s_u \Theta$ across a fan of angle $\Theta$, and sketch the Mohr circles of P,
        Q and R. Hence find lower bounds on $N_a$ and on $T$ (in {{ units.T_lower }}). Assume that the field can be extended
        safely away from the plate.""", id="lower-bound", marks=7, sketch=True):

    @q.figure("The stress field near the plate. Heavy dashed lines are stress discontinuities.", name="field")
    def stress_field(v):
        s = plate_with_fans("Zone P lies under the plate, between vertical discontinuities from its edges. Outside each is a "
            "zone Q, 45 degrees wide. From Q a fan runs round the edge to zone R, a triangle on the plate with base angles of "
            "45 degrees.", -45, "thin dotted")
        for side in (-1, 1):
            s.line([(side, 0), (side, -1.45)], style="heavy dashed")
            s.number((side * 1.42, -1.08), "Q")
        s.number((0, -0.75), "P")
        s.number((-0.42, 0.24), "R")
        s.angle(EDGE, -90, -45, r"$45^\circ$", radius=22)
        s.dimension((-1, -1.45), (1, -1.45), "$B$", side="below", offset=6)
        return s

    s_a, s_b, s, gain = symbol("s_a"), symbol("s_b"), symbol("s", of=[theta]), symbol("gain", r"\Delta s")
    d = q.derivation("fan_rule", say="**The fan.** Taking moments about its centre, for the whole fan, earns the same marks")
    normal = d.state(s_a + su * cos(pi / 2 - theta), s_b + su * cos(pi / 2 + theta), marks=0.5,
        say=r"""Let $\sigma_1$ turn by $\theta$ across one discontinuity. The Mohr circles on its two sides, centred at $s_a$ and
        $s_b$, cross at the stresses on it. Both radii to that point are $s_u$, and they are $2\theta$ apart, so each is at
        $\theta$ to the $\tau$ axis. The normal stress is the same on both sides.""")
    d.follows(s_b - s_a, 2 * su * sin(theta), using=[normal.solved_for(s_b)], marks=0.5, say="Jump in the mean stress")
    rate = d.state(diff(s, theta), evaluated(diff(2 * su * sin(theta), theta), theta, 0), 2 * su,
        say="A fan is a great many such discontinuities, each with a tiny turn")
    summed = d.state(gain, integral(diff(s, theta), theta, 0, Theta),
        say=r"In the limit they lie at 45° to $\sigma_1$, so it turns through the fan's own angle. Add up the jumps")
    d.follows(gain, 2 * su * Theta, using=[summed, rate], marks=0.5, say=r"So, with $\Theta$ in radians:")
    q.rubric("circles",
        (0.5, r"P is a point at $\sigma_P$, and the circle of Q, of radius $s_u$, starts from it."),
        (1, r"R has the same radius, with its centre $2 s_u \Theta$ further on. Its major stress $\sigma_R$ acts on the plate."),
        say="**Mohr circles**")

    @q.figure("Mohr circles of total stress.", on="key")
    def stress_circles(v):
        near, far = 2.2, 2.2 + 2 * math.pi
        x, y = Axis(r"$\sigma$", 0, far + 2), Axis(r"$\tau$", -1.3, 1.9, ticks={1: "$s_u$", -1: "$-s_u$"})
        plot = Plot("A point for zone P, a circle for Q that starts from it, and an equal circle for R further along the axis",
            x, y, width=370, height=130, equal=True, qualitative=True)
        for level in (-1, 1):
            plot.line([(0, level), (far + 1.6, level)], style="thin dashed")
        for centre, name in ((near, "Q"), (far, "R")):
            plot.circle((centre, 0), 1, style="accent")
            plot.label((centre, 0.5), name)
            plot.dot((centre, 0), f"$s_{name}$", side="below")
        plot.dot((near - 1, 0), r"P, $\sigma_P$", side="above left")
        plot.dot((far + 1, 0), r"$\sigma_R$", side="above right")
        plot.dimension((near, 1), (far, 1), r"$2 s_u \Theta$", offset=9)
        return plot

    back, front, s_Q, s_R = symbol("back", r"\sigma_P"), symbol("front", r"\sigma_R"), symbol("s_Q"), symbol("s_R")
    d = q.derivation("lower_bound", say="**From the back of the plate to the front**")
    beside = d.state(s_Q, back + su, marks=0.5,
        say=r"The horizontal stress $\sigma_P$ passes from P into Q, where it is the minor stress")
    across = d.state(s_R, s_Q + 2 * su * Theta,
        say=r"""The mean stress rises from Q to R. With $\sigma_1$ vertical at both ends, the shear on the fan's rim turns it
        towards R, and only a greater pressure from R can balance that moment about the edge.""")
    face = d.state(front, s_R + su, marks=0.5, say="In R the major stress is vertical again, and presses on the plate")
    balance = d.state(T, (front - back) * B, say="The plate is in equilibrium")
    factor = d.state(Na, T / (B * su), say="Definition of the factor")
    d.follows(Na, 2 + 2 * Theta, using=[factor, balance, face, across, beside], marks=0.5,
        say=r"Together. The stress $\sigma_P$ cancels")
    Theta_lower = q.step("Theta_lower", 2 * pi - pi / 2 - pi / 4 - pi / 4, "rad", marks=0.5, tex=r"\Theta",
        say="The fan fills what P, Q and R leave of a full turn about the edge")
    Theta_lower.mistake("footing-fan", pi / 2, say="This is the fan of a surface footing. Here it reaches round the edge.")
    Na_lower = q.step("Na_lower", 2 + 2 * Theta_lower, marks=1, ask=True, tex=r"N_{a,L}", say="Lower bound on the factor")
    Na_lower.bounded(at_most=2 + 3 * pi, say="A lower bound cannot be above the load at which a mechanism fails.")
    Na_lower.mistake("degrees", 2 + 2 * const(180), say="The fan's angle was put in degrees.")
    Na_lower.mistake("mean-stresses", 2 * Theta_lower, credit=0.5,
        say="Only the fan was counted, without the step of $s_u$ at each end.")
    q.step("T_lower", Na_lower * width * strength, "kN/m", marks=1, ask=True, tex="T_L", say="Lower bound on the force")

with q.part(r"""{{ flow }} shows a mechanism. Two rigid wedges move with the plate, and clay flows round each edge in a fan. Draw
        the hodograph (displacement diagram) for a small movement $\delta$ of the plate. Use a work equation to find upper bounds
        on $N_a$ and on $T$ (in {{ units.T_upper }}).""", id="upper-bound", marks=8, sketch=True):

    @q.figure("The mechanism. The clay outside it is at rest.", name="flow")
    def mechanism(v):
        s = plate_with_fans("A wedge with 45 degree base angles on each face of the plate. A circular fan about each edge runs "
            "from the upper wedge round to the lower one.", -135, "thick")
        s.polygon(WEDGES, style="thick")
        s.label((0, -0.4), "Wedge")
        s.angle((-1, 0), -45, 0, r"$45^\circ$", radius=18)
        s.dimension((-1, -RADIUS), (1, -RADIUS), "$B$", side="below", offset=8)
        return s

    q.rubric("hodograph",
        (1, r"The wedges move up by $\delta$. A fan moves at right angles to each face that it meets, by $\delta/\sqrt{2}$."),
        (1, r"Each fan maps to an arc of that radius about the origin, and the slip on each face is also $\delta/\sqrt{2}$."),
        say="**Hodograph**")

    @q.figure("Movements of the right-hand half. The left is its mirror image.", on="key")
    def hodograph(v):
        flow, s = Sketch("The flow", width=175, height=150), Sketch("The hodograph", width=175, height=150)
        fan(flow, 1, -135, "thick")
        flow.polygon(WEDGES, style="thick")
        flow.line([(-1, 0), EDGE], style="heavy")
        flow.force((0, 0), 90, r"$\delta$", length=26, pull=True, style="accent thick")
        flow.label((0, -0.4), "w")
        flow.arrow([polar(EDGE, 0.75, angle) for angle in range(125, -126, -10)], style="accent thick")
        for name, angle in (("a", 127), ("b", 0), ("c", -127)):
            flow.label(polar(EDGE, 1.12, angle), name)
        origin, wedge, leaving, joining = (0, 0), (0, 2), (1, 1), (-1, 1)
        s.arc(origin, RADIUS, -225, 45, style="accent thick")
        s.arrow([origin, wedge], r"$\delta$", side="right", along=0.6, style="thick")
        s.arrow([origin, leaving], r"$\delta/\sqrt{2}$", side="below right")
        s.arrow([origin, joining])
        for point, side in ((leaving, "above right"), (joining, "above left")):
            s.line([wedge, point], r"Slip $\delta/\sqrt{2}$", side=side, style="dashed")
        for point, name, side in ((origin, "O", "below"), (wedge, "w", "above"), (leaving, "a", "right"), (joining, "c", "left"),
                ((0, -RADIUS), "b", "below")):
            s.dot(point, name, side=side)
        alt = "Clay flows round the edge. In the hodograph the wedges are one point, and the fan is three quarters of a circle."
        return panels(alt, [flow, s], ["Flow round the edge", "Hodograph (O is the clay at rest)"])

    r, delta, slip = symbol("r"), symbol("delta"), symbol("slip", r"\delta_f")
    faces, arc, inside = (symbol(name, rf"W_{{\mathrm{{{name}}}}}") for name in ("faces", "arc", "fan"))
    d = q.derivation("upper_bound", say="**Work, per {{ unit.width }} of the plate**")
    radius = d.state(r, B / sqrt(2), marks=0.5, say="A wedge's face is also the radius of a fan")
    moves = d.state(slip, delta / sqrt(2), say="Movement of the fans, and slip on the faces, from the hodograph")
    on_faces = d.state(faces, 4 * su * r * slip, marks=0.5, say="Dissipation on the four faces of the wedges")
    on_arcs = d.state(arc, 2 * su * r * Theta * slip, marks=0.5, say=r"On the two arcs, each of length $r\Theta$")
    in_fans = d.state(inside, 2 * integral(su * r * slip, theta, 0, Theta), 2 * su * r * Theta * slip, marks=1,
        say=r"Inside the two fans, where sectors $\mathrm{d}\theta$ apart slip past each other by $\delta_f\,\mathrm{d}\theta$")
    work = d.state(T * delta, faces + arc + inside, marks=0.5, say="The work done by the force is all dissipated")
    factor = d.state(Na, T / (B * su), say="Definition of the factor")
    d.follows(Na, 2 + 2 * Theta, using=[factor, work.solved_for(T), on_faces, on_arcs, in_fans, radius, moves], marks=0.5,
        say=r"Together. The movement $\delta$ cancels")
    Theta_upper = q.step("Theta_upper", 2 * pi - pi / 4 - pi / 4, "rad", marks=0.5, tex=r"\Theta",
        say="Each fan fills what the two wedges leave of a full turn")
    Na_upper = q.step("Na_upper", 2 + 2 * Theta_upper, marks=1, ask=True, tex=r"N_{a,U}", say="Upper bound on the factor")
    Na_upper.bounded(at_least=Na_lower, say="An upper bound cannot be below a lower bound.")
    Na_upper.bounded(at_most=2 + 4 * pi, say="A fan cannot turn through more than a full circle.")
    Na_upper.mistake("rigid-fans", 2 + Theta_upper, say="The shearing inside the fans was left out.")
    Na_upper.mistake("one-wedge", 1 + 2 * Theta_upper, credit=0.5, say="The slip on the faces of one wedge was left out.")
    q.step("T_upper", Na_upper * width * strength, "kN/m", marks=1, ask=True, tex="T_U", say="Upper bound on the force")

with q.part("""On the surface of such a clay, a strip footing has {{ Nc_strip.eq }} and a rough circular one {{ Nc_circle.eq }}.
        Starting from the upper bound for the long plate, estimate the capacity factor and the capacity (in {{ units.T_square }})
        of a deep **square** plate of side {{ width }}. Explain why the factor differs from that of the long plate, and whether
        your estimate is a bound.""", id="square-plate", marks=5):
    shape = q.step("shape_factor", Nc_circle / Nc_strip, marks=1, tex="s_c",
        say="Treat the square as a circle, and borrow the shape factor of the footings")
    shape.route("usual-factor", 1.2, when=abs(Nc_circle / Nc_strip - 1.2) < 0.05, say="The usual value for a square footing")
    shape.mistake("inverted", Nc_strip / Nc_circle, say="The ratio is upside down: a compact plate has the larger factor.")
    Na_square = q.step("Na_square", shape * Na_upper, marks=1, ask=True, tex=r"N_{a,\mathrm{sq}}",
        say="Capacity factor of the square plate")
    Na_square.mistake("from-the-lower-bound", shape * Na_lower, credit=0.5, say="The estimate was to start from the upper bound.")
    T_square = q.step("T_square", Na_square * width**2 * strength, "kN", marks=1, ask=True, tex=r"T_{\mathrm{sq}}",
        say="Its capacity")
    T_square.mistake("per-metre", Na_square * width * strength, when=abs(width - q.either(const(1, "m"), const(1, "ft"))) > 0.05,
        say="The width was used in place of the plate's area.")
    q.rubric("standing",
        (1, "Clay flows round all four edges, and strains in the hoop direction too, so more is dissipated per unit area."),
        (1, """It is not a bound, only an estimate by analogy. An upper bound needs a compatible mechanism in three dimensions,
            and the shape factor comes from another problem."""))

q.text(r"""**Common errors in this question**

    - Taking the stress behind the plate as zero, or adding the overburden. Only the difference between the faces loads the plate.
    - Treating the fans as rigid discs. They dissipate as much inside as on their arcs.
    - Equating the work of the whole force to the dissipation in half of the mechanism.
    - Calling the lower bound the capacity. Better fields give more: one fan of $3\pi/2$ between two wedges gives
      $2 + 3\pi$, the same as the mechanism. Credit any field that is shown to be in equilibrium and nowhere beyond yield.""",
    on="key")

q.script("Exact forms, and a force for a force per metre.", {"Theta_lower": "180°", "Na_lower": "2+2π", "T_lower": "663 kN",
    "Na_upper": "2 + 3 pi", "T_upper": 914}, earns={"Na_lower": "full", "T_lower": "full", "Na_upper": "full", "T_upper": "full"})
q.script("Rigid fans put the upper bound below the lower one.", {"Na_lower": 8.28, "Na_upper": 6.71, "T_upper": 537},
    earns={"Na_lower": "full", "Na_upper": "none", "T_upper": "none"})
q.script("The usual shape factor of 1.2.", {"Na_upper": 11.4, "Na_square": 13.7, "T_square": 2190}, earns={"square-plate": 3})
