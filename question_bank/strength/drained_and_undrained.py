from generator.model import Question

q = Question("drained-and-undrained", topic="strength", title="Drained and undrained loading", marks=5)

with q.part("""Explain drained and undrained loading of a saturated soil, and what decides which of them occurs in the ground. Say
        how each is reproduced in a triaxial test.""", id="comparison", marks=5, space=88):
    q.rubric("drainage",
        (1, """**Drained:** water is free to flow in or out, so no excess pore pressure builds up. The volume changes,
            and the effective stress follows the load."""),
        (1, """**Undrained:** water has no time to flow. The saturated soil keeps its volume and water content, and
            excess pore pressure develops."""),
        (1, """The rate of loading against the rate of drainage decides. Sand is drained except under very quick
            loads; clay is undrained during construction and drained in the long term."""),
        (1, """A drained test is sheared with the drainage valve **open**, slowly enough for the pore pressure to stay
            steady. The change of volume is measured."""),
        (1, """An undrained test is sheared with the valve **shut**. The pore pressure is measured if effective stresses are
            wanted."""))
