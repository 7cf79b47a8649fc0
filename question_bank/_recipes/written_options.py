"""Multiple choice with written options

Each paper shuffles the options, but for one that is `last`. A student's feedback has the words for the option that they chose.
A numeric part needs none of this: an exam file [makes it multiple choice](multiple-choice.md).
"""

from generator.model import Question, option

q = Question("written-options", topic="consolidation", title="Doubling a clay layer", marks=2)

with q.part("""Two layers of one clay drain in the same way, but the second is twice as thick as the first. How long does the
        second take to reach half of its final settlement, compared with the first?""", id="time"):
    q.multiple_choice(
        "time_taken",
        option("Four times as long", r"The time goes with $H_{dr}^2$.", right=True),
        option("Twice as long", "The water goes twice as far, and under half the hydraulic gradient as well."),
        option("Just as long, as $c_v$ is the same", "It is the time factor that is the same, and not the time."),
        option("Half as long", "A thicker layer has a longer drainage path, so it is slower."),
        option("It cannot be told without the load", "The degree of consolidation does not depend on the load.", last=True),
        marks=2,
        how=r"Both layers have the same $T_v = c_v t / H_{dr}^2$ at half of their settlement.",
    )

q.script("The right option earns all the marks.", {"time_taken": "Four times as long"}, earns={"time": 2})
q.script("In a script, the letters are in the order written.", {"time_taken": "B"}, earns={"time": 0})
