from generator.drawing import Sketch
from generator.model import Question, diff, symbol

q = Question("consolidation-equation", topic="consolidation", title="The equation of consolidation", marks=10)

z, t, k, gamma_w, mv, cv = map(symbol, ("z", "t", "k", "gamma_w", "mv", "cv"))
u, flow = symbol("u", of=[z, t]), symbol("v", of=[z, t], positive=False)
strain, effective = symbol("strain", r"\varepsilon", of=[z, t]), symbol("effective", r"\sigma'", of=[z, t])

with q.part(
    "State four assumptions of Terzaghi's theory of one-dimensional consolidation, each with what it allows in the derivation.",
    id="assumptions", marks=4, space=60):
    q.rubric("assumptions",
        (1, "The clay is **saturated**, so its voids shrink only as water leaves them."),
        (1, "The **grains and the water are incompressible**, so the loss of volume equals the net outflow."),
        (1, "The clay is **homogeneous**, so one value of $c_v$ serves at every depth."),
        (1, "**Darcy's law** holds, so the flow is proportional to the gradient of the excess pore pressure."),
        (1, "**Flow and strain are vertical**, so depth is the only coordinate."),
        (1, "**Strains are small**, so the element and the drainage path keep their lengths."),
        (1, "**Permeability and compressibility stay constant** during the step, so the equation is linear."),
        (1, "The **total stress stays constant** after loading, so the effective stress gains what the pore pressure loses."),
        (1, "There is **no creep**, so the strain depends on the effective stress alone."),
        best=4, say="""Give half a mark for an assumption and half for its consequence. Isotropy is not needed, as the flow
        has one direction""")

with q.part(r"""
    From the flow through a thin horizontal slice of clay, derive the equation that
    governs the excess pore pressure $u$ at depth $z$ and time $t$. Express the coefficient of consolidation $c_v$ in
    terms of the permeability $k$, the coefficient of volume compressibility $m_v$ and the unit weight of water
    $\gamma_w$.""", id="derivation", marks=6, space=110):

    @q.figure("A slice of unit area. The depth and the discharge velocity $v$ are positive downwards.", on="key")
    def element(v):
        s = Sketch("Water enters the top of a slice of clay and leaves through its base", width=150, height=70)
        s.rectangle((0, 0), (6, -1.6), fill="clay")
        s.dimension((6, 0), (6, -1.6), r"$\mathrm{d}z$", side="right")
        s.force((3, 0), -90, "Inflow $v$", length=24, style="water")
        s.force((3, -1.6), -90, r"Outflow $v + (\partial v/\partial z)\,\mathrm{d}z$", length=24, pull=True, style="water")
        s.force((-1, 0.6), -90, "$z$", length=34, pull=True, style="thin")
        return s

    d = q.derivation("equation")
    darcy = d.state(flow, -(k / gamma_w) * diff(u, z), marks=1,
                    say=r"Darcy's law. Only the excess head, $u / \gamma_w$, drives flow")
    continuity = d.state(diff(flow, z), diff(strain, t), marks=1, say=r"""
        Continuity. The net outflow equals the rate at which the slice loses volume, with the strain
        $\varepsilon$ positive in compression""")
    skeleton = d.state(diff(strain, t), mv * diff(effective, t), marks=1,
                       say="The skeleton compresses in proportion to the effective stress")
    transfer = d.state(diff(effective, t), -diff(u, t), marks=1, say="The total stress and the hydrostatic pressure are constant")
    rates = [transfer.solved_for(diff(u, t)), skeleton.solved_for(diff(effective, t)), continuity.solved_for(diff(strain, t))]
    balance = d.follows(k / gamma_w * diff(u, z, 2), mv * diff(u, t), using=[*rates, darcy], marks=1,
                        say="Put the other three lines into the equation of continuity, with $k$ the same at all depths")
    definition = d.state(cv, k / (mv * gamma_w), marks=0.5, say="Gather the constants into the coefficient of consolidation")
    d.follows(diff(u, t), cv * diff(u, z, 2), using=[balance.solved_for(diff(u, t)), definition], marks=0.5,
              say="Terzaghi's equation")
