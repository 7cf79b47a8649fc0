from generator.model import Question

q = Question("rankine-and-coulomb", topic="earth-pressure", title="Rankine's and Coulomb's theories", marks=4)

with q.part("""State four conditions under which Rankine's and Coulomb's theories give the same thrust on a retaining wall. For
        each, say how the two theories differ when it is not met.""", id="conditions", marks=4):
    q.rubric("conditions",
        (1, r"""The wall is smooth ($\delta = 0$). Coulomb's wedge allows for friction or adhesion on the wall, and Rankine's
            stresses cannot."""),
        (1, "The back of the wall is vertical. Coulomb finds the thrust on the back, and Rankine that on a vertical plane."),
        (1, r"""The backfill is level, and any surcharge on it is uniform. Under a slope, Rankine's thrust is parallel to the
            surface, and Coulomb's is at $\delta$ to the wall's normal."""),
        (1, """The backfill is one uniform soil; accept “cohesionless”, as both theories first assumed. Rankine finds the stress
            at each depth, layer by layer, but Coulomb only the thrust of one wedge on a plane."""),
        say="Give half a mark for a condition and half for the difference")
    q.text(r"""Coulomb's critical wedge is then bounded by one of Rankine's slip planes, and both theories give
        $K_a = \tan^2(45^\circ - \phi'/2)$ and $K_p = \tan^2(45^\circ + \phi'/2)$.

        The soil need not be dry: under still water both theories work in effective stress, so “dry” earns no mark of its own.
        Give the first and third marks also for this case: behind a vertical wall with a sloping backfill, the active thrusts
        agree if the angle of wall friction equals the slope of the fill.""", on="key")
