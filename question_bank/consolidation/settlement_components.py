import math

from generator.drawing import Axis, Plot
from generator.model import Question
from generator.soil.consolidation import degree_of_consolidation

q = Question("settlement-components", topic="consolidation", title="The parts of a settlement", marks=3)

with q.part("""A foundation on saturated clay undergoes immediate, primary and secondary settlement. For each, say what makes the
    clay settle, and what happens to its volume and to its pore pressure.""", id="components", marks=3, space=42):
    q.rubric("components",
        (1, """**Immediate settlement.** The clay distorts as the load goes on. No water has time to leave, so its
        volume stays the same and its pore pressure rises."""),
        (1, """**Primary consolidation.** Water drains out, and the load passes to the skeleton. The volume falls as the excess
        pore pressure decays."""),
        (1, """**Secondary compression.** The skeleton creeps as its grains slowly rearrange. The volume falls at constant
        effective stress, with no excess pore pressure to speak of."""),
        say="Give half a mark for the cause, and half for the volume and the pore pressure")

    @q.figure("The three parts in time. The answer needs no sketch.", on="key")
    def history(v):
        def settlement(log_time):
            return 0.5 + 1.5 * degree_of_consolidation(10 ** (log_time - 3)) + 0.07 * math.log10(1 + 10 ** (3 * (log_time - 3.2)))

        x, y = Axis(r"$\log t$", 0, 7.6), Axis("Settlement", 0, 2.9, reverse=True)
        plot = Plot("Settlement against log time: a jump, an S-shaped curve, then a straight tail", x, y, qualitative=True,
                    width=270, height=115)
        plot.function(settlement, 0, 6, style="accent")
        for name, start, end in (("Immediate", 0, 0.5), ("Primary", 0.5, 2), ("Secondary", 2, settlement(6))):
            plot.line([(0, end), (6.2, end)], style="thin dotted")
            plot.arrow([(6.1, start), (6.1, end)], name, side="right", both=True, style="thin")
        return plot
