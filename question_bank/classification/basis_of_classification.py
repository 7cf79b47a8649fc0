from generator.model import Question

q = Question("basis-of-classification", topic="classification", title="The basis of classification", marks=6)

with q.part("Which index property is the main basis for classifying a coarse-grained soil, and which for a fine-grained soil? "
            "Explain why in each case.", id="governing-properties", space=65):
    q.rubric("governing_properties",
        (1, "A coarse-grained soil is classified by its **grading**: the sizes of its particles, and their spread."),
        (1, "Its grains are bulky and have little surface for their mass, so weight and contact friction govern them, not "
            "surface forces."),
        (1, "The grading sets how they pack and how large the pores are, and so the density, strength, stiffness and "
            "permeability."),
        (1, "A fine-grained soil is classified by its **plasticity**: its liquid limit and plasticity index."),
        (1, "Clay particles are tiny charged plates with a very large specific surface, so surface forces and adsorbed water "
            "govern them."),
        (1, "Soils of one grading can therefore behave quite differently. The limits reflect the kind and amount of clay "
            "mineral, and correlate with compressibility, swelling and strength."))
