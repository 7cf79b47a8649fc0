from generator.model import Question
from generator.soil.figures.footing import terzaghi_mechanism

q = Question("terzaghi-bearing", topic="foundations", title="Terzaghi's theory of bearing capacity", marks=10)

with q.part("Sketch the failure mechanism that Terzaghi assumed under a strip footing, and name its zones.",
        id="mechanism", marks=3, sketch=True):
    q.rubric("zones",
        (1, r"""Zone I: a rigid wedge that moves down with the footing, with its sides at $\phi'$ to the horizontal. Accept
            $45^\circ + \phi'/2$, as in Prandtl's mechanism."""),
        (1, "Zones II: fans of radial shear, centred on the footing's edges and bounded by logarithmic spirals."),
        (1, r"""Zones III: Rankine passive wedges, with sides at $45^\circ - \phi'/2$ to the horizontal. They end at the level of
            the base, and the soil above acts as a surcharge."""))
    q.figure(r"Terzaghi's mechanism, drawn for $\phi' = 30^\circ$.", on="key")(lambda v: terzaghi_mechanism(30))

with q.part("State four assumptions of Terzaghi's theory of bearing capacity.", id="assumptions", marks=4):
    q.rubric("assumptions",
        (1, "The footing is so long that the soil is in plane strain. “A strip” alone repeats the paper, and earns nothing."),
        (1, "The footing is shallow: its depth is no more than its width."),
        (1, "Its base is rough and rigid."),
        (1, "The load is vertical and central, and the ground and the base are level."),
        (1, "The soil is homogeneous and isotropic, to well below the failure zones."),
        (1, "The soil is rigid and perfectly plastic, obeys the Mohr–Coulomb criterion, and fails in general shear."),
        (1, "The soil above the base adds its weight as a surcharge, but none of its strength."),
        (1, "The effects of cohesion, surcharge and self-weight can be found separately and added."), best=4)
    q.text(r"""“The soil is weightless” earns a mark only if it is limited to the derivation of $N_c$ and $N_q$: the term in
        $N_\gamma$ comes from the soil's weight.""", on="key")

with q.part("""Write down Terzaghi's equation for the gross ultimate bearing pressure $q_u$ of a strip footing, and explain what
        each of its terms stands for.""", id="equation", marks=3):
    q.text(r"$$q_u = c' N_c + \gamma D_f N_q + 0.5\,\gamma B N_\gamma$$", on="key")
    q.rubric("terms",
        (1, "$c' N_c$ is the resistance from the cohesion along the slip surfaces."),
        (1, r"$\gamma D_f N_q$ is that from the surcharge: the weight of the soil above the base, which is $D_f$ deep."),
        (1, r"$0.5\,\gamma B N_\gamma$ is that from the weight of the failure zones, whose size grows with the width $B$."),
        say=r"Give half a mark for a term and half for its meaning. The three factors depend on $\phi'$ alone")
