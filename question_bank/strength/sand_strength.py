from generator.model import Question

q = Question("sand-strength", topic="strength", title="The strength of sand", marks=3)

with q.part("Name three things that control the friction angle of a clean sand, and say which way each acts.",
        id="controls", marks=3, space=45):
    q.rubric("controls",
        (1, "**Density.** A dense sand must dilate to shear, so its peak angle is higher than a loose one's."),
        (1, "**Grading.** A well-graded sand packs and interlocks better than a uniform one, so its angle is higher."),
        (1, """**Grain shape.** Angular, rough grains interlock and resist rolling, so they give a higher angle than rounded
            ones."""),
        (1, "**Stress level.** High effective stress suppresses dilation and crushes grains, so the peak angle falls."),
        (1, """**Mineral.** Friction between grains depends on it: feldspar gives a higher angle than quartz, and mica a lower
            one."""),
        best=3, say="Give half a mark for a control and half for its effect")
