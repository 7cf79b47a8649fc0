import math

from generator.model import Question, cos, sin, sum_over, symbol, tan
from generator.soil.figures.slices import CENTRE, RIGHT, TOE, on_circle, on_ground, slice_forces, slip_circle

q = Question("fellenius", topic="slopes", title="Fellenius's method of slices", marks=20)

frictional = q.regime("frictional", say="the soil has no cohesion")
cohesive = q.regime("cohesive", say="the soil has cohesion")

i, R, FS, phi, c = symbol("i"), symbol("R"), symbol("FS"), symbol("phi", r"\phi'"), symbol("c", "c'")
W, T, T_f, U, u, length, alpha = (symbol(name, of=[i]) for name in ("W", "T", "T_f", "U", "u", "l", "alpha"))
N, rise = symbol("N", "N'", of=[i]), symbol("du", r"\Delta u", of=[i])
driving, effective = sum_over(W * sin(alpha)), W * cos(alpha) - u * length

def resistance(regime, normal):
    """The shear force that a slice's base can carry under an effective normal force."""
    return normal * tan(phi) if regime is frictional else c * length + normal * tan(phi)

q.text(r"""A slope may fail on a circle of radius $R$ about O. Its soil has a friction angle $\phi'$ and
    {{ "no cohesion" if regime == "frictional" else "a cohesion $c'$" }}. The mass above the circle is cut into vertical slices.
    A typical slice weighs $W$ per {{ either("metre", "foot") }} run. Its base has a length $l$, is inclined at $\alpha$ to the
    horizontal, and carries a pore pressure $u$. Fellenius's factor of safety is

    $$\mathrm{FS} = \frac{\sum {% if regime == "cohesive" %}[c'\,l + (W\cos\alpha - u\,l)\tan\phi']{% else %}
    (W\cos\alpha - u\,l)\tan\phi'{% endif %}}{\sum W\sin\alpha}$$""")
q.figure("The slip circle and its slices.")(lambda v: slip_circle(
    "A slip circle of radius R about O, cut into vertical slices. The base of one slice is inclined at alpha.", 135, sliced=True))

with q.part("Sketch all the forces on a typical slice, and state what Fellenius assumed about them.",
        id="slice-forces", marks=4, sketch=True):
    q.rubric("forces",
        (1, "The weight $W$, vertical and through the middle of the slice."),
        (1, "On the base: the effective normal force $N'$, the water's force $U$, and the shear $T$ that opposes sliding."),
        (1, "On each side: a normal force $E$ and a shear force $X$ from the next slice."),
        (1, "Fellenius ignored the side forces. Accept: their resultant on each slice is parallel to its base."))
    q.figure("The forces on a slice. The dashed ones are ignored.", on="key")(lambda v: slice_forces(28))

with q.part("""Derive Fellenius's factor of safety. Use the equilibrium of each slice normal to its base, and the moments about
        O of the whole mass. Say what each line rests on.""", id="factor-of-safety", marks=11):
    for regime in (frictional, cohesive):
        with regime:
            d, resisting = q.derivation("derivation"), resistance(regime, effective)
            water = d.state(U, u * length, marks=1, say="The pore pressure gives a force on the base")
            balance = d.state(N + U, W * cos(alpha), marks=1.5, say="Resolve normal to the base, with no side forces")
            normal = d.follows(N, effective, using=[balance.solved_for(N), water], marks=0.5,
                say="This gives the effective normal force")
            strength = d.state(T_f, resistance(regime, N), marks=1, say="The Mohr–Coulomb criterion gives the base's strength")
            mobilised = d.state(T, T_f / FS, marks=1, say="The same share of the strength is mobilised on every slice")
            shear = d.follows(T, resisting / FS, using=[mobilised, strength, normal], marks=1,
                say="Together, these give the shear force on a base")
            moments = d.state(R * driving, R * sum_over(T), marks=2, say=r"""Take moments about O. Each weight has the arm
                $R\sin\alpha$ and each shear force the arm $R$. The normal forces pass through O, and the side forces cancel in
                pairs""")
            combined = d.follows(R * driving, R / FS * sum_over(resisting), using=[moments.solved_for(driving), shear], marks=1.5,
                say="Put in $T$. FS is the same for every slice, so it comes out of the sum")
            d.follows(FS, sum_over(resisting) / driving, using=[combined.solved_for(FS)], marks=1.5, say=r"""Cancel $R$ and
                rearrange. Each sum is taken on its own, and $\alpha$ is negative where a base rises towards the toe""")

with q.part("Use Fellenius's factor of safety to explain why slopes often fail during or soon after heavy rain.",
        id="rainfall", marks=5):
    q.rubric("rain",
        (1, "Rain soaks in, removes the suction above the water table and raises the table, so $u$ rises on the slip surface."),
        (1, r"The effective normal force $W\cos\alpha - u\,l$ falls, and with it the friction that each base can give."),
        (1, r"The driving sum $\sum W\sin\alpha$ does not fall. It grows a little, as the wet soil is heavier."))
    for regime in (frictional, cohesive):
        with regime:
            before, after = (sum_over(resistance(regime, W * cos(alpha) - p * length)) / driving for p in (u, u + rise))
            q.derivation("fall").follows(after - before, -(sum_over(rise * length * tan(phi)) / driving), marks=1,
                say=r"""So FS falls. Saying so earns the mark, without this proof that a rise $\Delta u$ at constant weight
                makes the change in FS negative""")
    q.rubric("failure",
        (1, "The slope slides once FS is down to 1. Water takes time to seep down, so that may be after the rain."))

    @q.figure("Rain raises the water table, and with it the water's forces on the slip surface.", on="key")
    def rising_water(v):
        s = slip_circle("Rain raises the water table, so that more of the slip circle lies under water, and deeper", 120)
        s.curve([(0, -0.9), (6, -0.2), (12, 0.5), (RIGHT, 1)], "Before", side="above", along=0.9, style="water dashed")
        s.curve([TOE, (5, 2.1), (11, 3.9), (RIGHT, 4.7)], "After", side="below", along=0.9, style="water")
        s.water_table((11, 3.9))
        for x, y in map(on_circle, (4, 7, 10)):
            s.force((x, y), math.degrees(math.atan2(CENTRE[1] - y, CENTRE[0] - x)), "$U$", length=15, style="water thick")
        for x, y in map(on_ground, range(2, RIGHT, 2)):
            s.force((x, y + 0.4), -90, "Rain" if x == 14 else "", length=12, style="water thin")
        return s
