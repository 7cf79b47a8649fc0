from generator.model import Question

q = Question("basis-of-classification", topic="classification", title="The basis of classification", marks=6)

# The table of groups, which an exam attaches, shows which property is used. So the marks are all for the reasons.
with q.part("A coarse-grained soil is classified mainly by its grading, and a fine-grained soil by its plasticity. Explain why "
            "in each case, from the nature of the particles and from what an engineer needs to predict.",
            id="governing-properties", space=65):
    q.rubric("governing_properties",
        (1, "**Coarse soil.** Its grains are bulky and have little surface for their mass, so weight and contact friction "
            "govern them, not surface forces."),
        (1, "The sizes of the grains, and their spread, set how they pack and how large the pores are."),
        (1, "So the grading indicates the density that can be reached, the strength, the stiffness and the permeability."),
        (1, "**Fine soil.** Clay particles are tiny charged plates with a very large specific surface, so surface forces and "
            "adsorbed water govern them."),
        (1, "Soils of one grading can therefore behave quite differently. The limits reflect the kind and amount of clay "
            "mineral, which size alone does not."),
        (1, "So the plasticity indicates the compressibility, the swelling and shrinkage, and the strength at a water content."),
        say="Restating which property is used earns nothing")
