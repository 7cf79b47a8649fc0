from generator.model import Question

q = Question("rankine-and-coulomb", topic="earth-pressure", title="Rankine's and Coulomb's theories", marks=4)

with q.part("State four conditions under which Rankine's and Coulomb's theories give the same thrust on a retaining wall.",
        id="conditions", marks=4):
    q.rubric("conditions",
        (1, r"The wall is smooth: there is no friction or adhesion between it and the soil ($\delta = 0$)."),
        (1, "The back of the wall is vertical."),
        (1, "The surface of the backfill is level, and any surcharge on it is uniform."),
        (1, "The backfill is one uniform, isotropic soil. Accept “uniform and cohesionless”, as both theories first assumed."))
    q.text(r"""Coulomb's critical wedge is then bounded by one of Rankine's slip planes, and both theories give
        $K_a = \tan^2(45^\circ - \phi'/2)$ and $K_p = \tan^2(45^\circ + \phi'/2)$.

        The soil need not be dry: under still water both theories work in effective stress, so “dry” earns no mark of its own.
        Give the first and third marks also for this case: behind a vertical wall with a sloping backfill, the active thrusts
        agree if the angle of wall friction equals the slope of the fill.""", on="key")
