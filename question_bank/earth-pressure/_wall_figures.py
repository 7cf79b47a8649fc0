from generator.drawing import Axis, Plot, Sketch, panels


def section(v):
    """The base of the wall is at y = 0, and the retained soil is on the right."""
    top = v.H1 + v.H2
    front, back, below, half = -0.75 * top, 1.1 * top, -0.12 * top, 0.018 * top
    alt = (
        f"A wall retains {v.text('H1')} of soil 1 under a surcharge, and goes {v.text('H2')} into soil 2. "
        "A is behind the wall at the surface, B at the top of soil 2 and C at the base. D is in front at the base."
    )
    s = Sketch(alt, width=310, height=170)
    s.rectangle((front, v.H2), (back, below), fill="light", style="none")
    if v.H1:
        s.rectangle((0, top), (back, v.H2), fill="sand", style="none")
        s.label((0.6 * back, v.H2 + 0.55 * v.H1), f"Soil 1\n{v.label('gamma_1')},  {v.label('phi_1')}")
        s.dimension((back, top), (back, v.H2), v.label("H1"), side="right")
    s.label((0.6 * back, 0.4 * v.H2), f"Soil 2\n{v.label('gamma_sat_2')},  {v.label('phi_2')}")
    s.label((0.55 * front, 0.4 * v.H2), "Soil 2")
    s.dimension((back, v.H2), (back, 0), v.label("H2"), side="right")
    s.line([(0, top), (back, top)], style="thick")
    s.line([(front, v.H2), (0, v.H2)], style="thick")
    s.line([(0, v.H2), (back, v.H2)], style="water")
    for x in (0.55 * front, 0.17 * back):
        s.water_table((x, v.H2))
    if v.q:
        s.load((half, top), (back, top), v.label("q"))
    s.rectangle((-half, top), (half, 0), fill="dark")
    for name, height, side in (("A", top, "below right"), ("B", v.H2, "below right"), ("C", 0, "right")):
        s.dot((half, height), name, side=side)
    s.dot((-half, 0), "D", side="left")
    return s


def pressure_diagram(v):
    """The passive triangle has a fixed breadth and the surcharge a least one, so that every area can hold its number."""
    top = v.H1 + v.H2
    behind = max(v.sigma_h_B1, v.sigma_h_C)
    span = (behind + 2 * v.u) / 0.64
    passive = 0.36 * span
    alt = "Earth and water pressure on both sides of the wall, divided into eight numbered rectangles and triangles"
    s = Sketch(alt, width=420, height=190)
    surcharge_2 = v.Ka_2 * v.q
    water_behind, water_front = behind + 0.05 * span, -passive - 0.05 * span

    widening = max(0, 16 - 360 * min(v.sigma_h_A, surcharge_2) / span) if v.q else 0

    def at(pressure, height):
        return 360 * pressure / span + widening * (pressure > 0), 190 * height / top

    def area(number, corners, fill):
        points = [at(*corner) for corner in corners]
        xs, ys = zip(*points, strict=True)
        if max(xs) > min(xs) and max(ys) > min(ys):
            s.polygon(points, fill=fill, style="thin")
            s.number((sum(xs) / len(xs), sum(ys) / len(ys)), number)

    area(1, [(0, top), (v.sigma_h_A, top), (v.sigma_h_A, v.H2), (0, v.H2)], "light")
    area(2, [(0, v.H2), (surcharge_2, v.H2), (surcharge_2, 0), (0, 0)], "light")
    area(3, [(v.sigma_h_A, top), (v.sigma_h_B1, v.H2), (v.sigma_h_A, v.H2)], "accent")
    area(4, [(surcharge_2, v.H2), (v.sigma_h_B2, v.H2), (v.sigma_h_B2, 0), (surcharge_2, 0)], "accent")
    area(5, [(v.sigma_h_B2, v.H2), (v.sigma_h_C, 0), (v.sigma_h_B2, 0)], "accent")
    area(6, [(water_behind, v.H2), (water_behind + v.u, 0), (water_behind, 0)], "water")
    area(7, [(0, v.H2), (-passive, 0), (0, 0)], "accent")
    area(8, [(water_front, v.H2), (water_front - v.u, 0), (water_front, 0)], "water")
    s.line([at(0, top), at(0, 0)], style="heavy")

    def number(name):
        return v.text(name).removesuffix(" kPa")

    s.label(at(v.sigma_h_A, top), number("sigma_h_A"), side="above right")
    s.leader(at(v.sigma_h_B1, v.H2), f"{number('sigma_h_B1')} above, {number('sigma_h_B2')} below", side="above right", length=26)
    for left, right, name, text in (
        (0, v.sigma_h_C, "sigma_h_C", "Active"),
        (-passive, 0, "sigma_h_D", "Passive"),
        (water_behind, water_behind + v.u, "u", "Water"),
        (water_front - v.u, water_front, "u", "Water"),
    ):
        s.dimension(at(left, 0), at(right, 0), f"{number(name)}\n{text}", side="below", offset=8)
    return s


def moved_wall(towards, turning):
    """The wall starts at x = 0, dashed, with the soil on its right."""
    shift = 0.9 if towards else -0.9
    foot = 0 if turning else shift
    s = Sketch("A wall", width=150, height=95)
    s.include((-3, 0), (9, 6.6))
    s.polygon([(foot, 0), (shift, 6), (9, 6), (9, 0)], fill="sand", style="none")
    s.line([(shift, 6), (9, 6)], style="thick")
    s.polygon([(foot - 0.5, 0), (shift - 0.5, 6), (shift, 6), (foot, 0)], fill="dark")
    s.rectangle((-0.5, 0), (0, 6), style="thin dashed")
    s.support((-3, 0), (9, 0))
    s.arrow([(-0.25, 6.7), (-0.25 + 2.2 * shift, 6.7)], style="thick")
    return s


def two_walls(v):
    towards = [v.wall_A == "towards", v.wall_A != "towards"]
    turning = v.movement == "turns"
    first, second = ("towards" if case else "away from" for case in towards)
    alt = f"Wall A {v.movement} {first} the soil that it retains. Wall B {v.movement} {second} it."
    return panels(alt, [moved_wall(case, turning) for case in towards], ["Wall A", "Wall B"])


def pressure_against_movement(v):
    away, towards = ("B", "A") if v.wall_A == "towards" else ("A", "B")
    active, at_rest, passive = 0.33, 0.8, 3
    plot = Plot(
        "From its value at rest, the pressure falls quickly to the active limit and rises slowly to the passive limit",
        Axis("Movement towards the soil", low=-4.5, high=10),
        Axis(r"$\sigma'_h$", low=0, high=3.6),
        qualitative=True,
        width=330,
        height=150,
    )
    falling = [(x / 10, active + (at_rest - active) * max(0, 1 + x / 13) ** 2) for x in range(-42, 0)]
    rising = [(x / 4, passive - (passive - at_rest) * max(0, 1 - x / 28) ** 2.3) for x in range(39)]
    plot.line(falling + rising, style="accent thick")
    plot.dot((0, at_rest), r"At rest, $K_0\,\sigma'_v$", side="below right")
    plot.label((-2.7, active), f"Wall {away}: active,\n$K_a\\,\\sigma'_v$", side="above")
    plot.label((7.5, passive), f"Wall {towards}: passive, $K_p\\,\\sigma'_v$", side="above")
    plot.guide((-1.3, active), x="Small")
    plot.guide((7, passive), x="Large")
    return plot
