import math

from generator.drawing import Sketch, panels, polar


def draw_footing(s, width, depth, stem):
    """A pad with its base at y = -depth, and a column that rises to y = stem."""
    half, column, top = width / 2, 0.09 * width, -depth + min(0.16 * width, 0.6 * depth or width)
    right = [(half, -depth), (half, top), (column, top), (column, max(stem, top))]
    s.polygon([*right, *((-x, y) for x, y in reversed(right))], fill="concrete")


def loaded_footing(v, inclined):
    """A water table far below the footing is drawn nearer than it is."""
    water = min(v.z_w, v.Df + 1.3 * v.B)
    bottom = max(water + 0.25 * v.B, v.Df + 0.7 * v.B)
    half = max(1.1 * v.B, 0.55 * bottom)
    s = Sketch("The footing", width=150, height=165)
    s.rectangle((-half, 0), (half, -bottom), fill="sand", style="none")
    s.line([(-half, 0), (half, 0)], style="thick")
    s.line([(-half, -water), (half, -water)], style="water")
    s.water_table((0.8 * half, -water))
    draw_footing(s, v.B, v.Df, 0)
    centre = (0, -v.Df)
    reach = v.Df + 0.6 * half
    s.include((0, reach - v.Df))
    tail = polar(centre, reach, 90 + v.omega * inclined)
    s.arrow([tail, centre], style="thick")
    if inclined:
        s.line([centre, (0, reach - v.Df)], style="thin dashdot")
        s.label((0, 0.35 * half), v.label("omega"), side="right")
        s.arc(centre, v.Df + 0.35 * half, 90, 90 + v.omega, style="thin")
        s.dimension((half, 0), (half, -water), v.label("z_w"), side="right", offset=8)
    else:
        s.dimension((-half, 0), (-half, -v.Df), v.label("Df"), side="left", offset=8)
    s.dimension((-v.B / 2, -v.Df), (v.B / 2, -v.Df), v.label("B"), side="below", offset=8)
    s.label((0, -bottom), "Inclined load" if inclined else "Vertical load", side="below")
    return s


def both_loads(v):
    alt = (
        f"A footing {v.text('B')} wide and {v.text('Df')} deep, under a vertical load and under one at {v.text('omega')} "
        f"to the vertical. The water table is {v.text('z_w')} deep."
    )
    return panels(alt, [loaded_footing(v, False), loaded_footing(v, True)])


def mechanism(_, phi=30):
    """Terzaghi's zones under a strip of width 2, with its base at y = 0."""
    friction, outcrop = math.radians(phi), 45 - phi / 2
    angles = [180 + phi + (180 - phi - outcrop) * index / 30 for index in range(31)]
    spiral = [
        polar((1, 0), math.exp(math.radians(angle - angles[0]) * math.tan(friction)) / math.cos(friction), angle)
        for angle in angles
    ]
    corner = spiral[-1]
    end = (2 * corner[0] - 1, 0)
    s = Sketch("A wedge under the footing, a fan bounded by a spiral on each side, and passive wedges beyond", width=420)
    for sign in (1, -1):

        def mirrored(*points, sign=sign):
            return [(sign * x, y) for x, y in points]

        s.polygon(mirrored((1, 0), *spiral), fill="accent")
        s.polygon(mirrored((1, 0), corner, end), fill="light")
        for point in spiral[5:-1:8]:
            s.line(mirrored((1, 0), point), style="thin grey")
        s.line(mirrored(*spiral, end), style="thick")
        s.load(*mirrored((1.25, 0), end), r"Surcharge $\gamma D_f$", height=10)
        s.label(*mirrored((1.4, -1.6)), "II", bold=True, fixed=True)
        s.label(*mirrored((corner[0], 0.45 * corner[1])), "III", bold=True)
    s.polygon([(-1, 0), (1, 0), spiral[0]], fill="white")
    s.rectangle((-1, 0), (1, 0.35), fill="concrete")
    s.load((-1, 0.35), (1, 0.35), "$q_u$", height=20)
    s.label((0, -0.24), "I", bold=True, fixed=True)
    s.angle((-1, 0), 0, -phi, radius=13)
    s.line([(0, -0.45), (0, -2.6)], style="thin")
    s.label((0, -2.6), r"Wedge, with sides at $\phi'$", side="below", fixed=True)
    s.angle(end, 180, 180 + outcrop, radius=24)
    s.leader(polar(end, 0.85, 180 + outcrop / 2), r"$45^\circ - \phi'/2$", side="below", length=26)
    s.leader(spiral[26], "Logarithmic spiral", side="below right", length=16)
    return s


def layered_ground(v):
    depth, width = 2, 2.4
    water = {"water-above-base": 0.9, "water-below-base": 3.3, "deep-water": 5.1}[v.regime]
    bottom, half = max(water + 0.5, 4.2), 5
    s = Sketch(
        "A strip footing in soil 1 rests on the top of soil 2. The water table is at the depth z w.", width=270, height=170
    )
    s.rectangle((-half, 0), (half, -depth), fill="sand", style="none")
    s.rectangle((-half, -depth), (half, -bottom), fill="light", style="none")
    s.line([(-half, 0), (half, 0)], style="thick")
    s.line([(-half, -depth), (half, -depth)])
    s.line([(-half, -water), (half, -water)], style="water")
    s.water_table((-3.6, -water))
    draw_footing(s, width, depth, 0.3)
    s.force((0, 0.3), -90, length=20)
    s.dimension((-width / 2, -depth), (width / 2, -depth), "$B$", side="below", offset=10)
    s.dimension((-half, 0), (-half, -water), "$z_w$", side="left")
    s.dimension((half, 0), (half, -depth), "$D_f$", side="right")
    s.label((3.2, -1.45), "Soil 1")
    s.label((3.2, -2.6), "Soil 2")
    return s
