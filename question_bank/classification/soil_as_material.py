from generator.model import Question, choice

q = Question("soil-as-material", topic="classification", title="Soil as an engineering material", marks=5)

q.given("other", "", choice("steel", "concrete", "steel and concrete"), original="steel and concrete")

with q.part("Describe five ways in which soil, as an engineering material, differs from {{ other }}.",
            id="differences", space=88):
    q.rubric("differences",
        (1, "**Particulate.** Its grains are not bonded, or only weakly. They slide and roll, and it has almost no tensile "
            "strength."),
        (1, "**Several phases.** Solids, water and air share the load, and the water and air can flow in or out."),
        (1, "**Natural and variable.** It is not made to a specification. It changes with place and direction, so each site "
            "must be investigated."),
        (1, "**Sensitive to water.** Pore pressure changes its effective stress, and water content changes a clay's "
            "consistency and volume."),
        (1, "**Stiffness depends on stress.** It is stiffer when more confined, and is non-linear and inelastic from small "
            "strains."),
        (1, "**Frictional strength.** It fails in shear, at a stress that grows with the effective normal stress."),
        (1, "**Dilatancy.** Shearing changes its volume: a dense soil expands, and a loose one contracts."),
        (1, "**Time.** It goes on deforming for years under a steady load, by consolidation and by creep."),
        (1, "**Memory.** Its fabric and void ratio record past loads, so an over-consolidated soil is stiffer and stronger."),
        best=5, say="A point needs its explanation: a bare keyword earns half. Credit any other sound difference")
