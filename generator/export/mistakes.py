"""The wrong answer that each declared mistake gives in each box, and the share of the box's marks it earns.

The key charges a mistake once, and pays for later values only if they follow from the student's own. An LMS marks each
box alone, so it cannot know whether they do. Such a value earns a set share, which the lecturer chooses.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from generator.document.prose import ProseFiller
from generator.document.tree import Inlines, plain
from generator.document.wrong_answers import made_in, marks_lost
from generator.exam.paper import Placed
from generator.export.boxes import Band, Box, essay_steps
from generator.expression.numbers import Cell, cells
from generator.language import say
from generator.marking.rules import reach_of_a_mistake
from generator.variant.carrying import carried, touched_by
from generator.variant.data import Range, WrongPath
from generator.variant.ranges import accepted_ranges
from generator.variant.spread import Spread


@dataclass(frozen=True)
class WrongAnswer:
    """What a mistake gives in one box. It is `inherited` where the mistake was made in an earlier part.

    It is `on_trust` where the key pays for it only if another box shows the mistake too.
    """

    mistake: CarriedMistake
    box: Box
    share: float
    inherited: bool
    on_trust: bool = False

    @property
    def value(self) -> Cell:
        return cells(self.mistake.wrong.values[self.box.step.name])[self.box.cell]

    @cached_property
    def band(self) -> Band:
        """What honest rounding makes of the value, as far as the marker would still name the mistake."""
        step = self.box.step
        band = Band.of(step, self.value, self.mistake.ranges[step.name][self.box.cell])
        reach = Decimal(f"{reach_of_a_mistake(step, float(band.value), float(self.box.band.value)):.3g}")
        return band.within(band.value - reach, band.value + reach)

    @property
    def percent(self) -> int:
        return int(self.share * 100 + 0.5)

    @property
    def feedback(self) -> Inlines:
        lead = say("export.earlier_mistake") + " " if self.inherited or self.on_trust else ""
        return plain(lead) + self.mistake.cause(self.box)


class CarriedMistake:
    """One mistake, carried through a variant."""

    def __init__(self, placed: Placed, wrong: WrongPath) -> None:
        self._placed, self.wrong, self.id = placed, wrong, wrong.mistake
        self._made = made_in(placed, wrong)

    @cached_property
    def ranges(self) -> dict[str, tuple[Range, ...]]:
        """Where honest rounding takes a student who makes this mistake."""
        plan, mistakes = self._placed.plan, {step.name: mistake for step, mistake in self._made.items()}
        values = carried(self._placed.variant.values, touched_by(plan, mistakes), mistakes=mistakes)
        return accepted_ranges(Spread(plan, values, mistakes=mistakes), values)

    def cause(self, box: Box) -> Inlines:
        plan = self._placed.plan
        behind = [s for s in self._made if s is box.step or s.name in plan.needs[box.step.name]]
        step = next((step for step in behind if step in box.part.steps), behind[0])
        return ProseFiller(plan, box.variant.values).inlines(self._made[step].say, step.place)

    def _blame(self, box: Box) -> float:
        made = self._made.items()
        return sum(float(box.carried.get(step.name, 0)) * (1 - step.share_kept(m)) for step, m in made)

    def cost(self, boxes: Sequence[Box]) -> float:
        """What the key takes off the parts of these boxes."""
        return sum(marks_lost(self._placed, part, self.wrong) for part in {box.part for box in boxes})

    def answers(self, boxes: Sequence[Box]) -> Iterator[WrongAnswer]:
        """`boxes` are one part's. An impossible value earns nothing, and the other wrong boxes share the rest of the loss."""
        variant, values = self._placed.variant, self.wrong.values
        wrong = [b for b in boxes if b.cell in variant.wrong_cells(b.step.name, values.get(b.step.name, ()))]
        void = [box for box in wrong if (box.step.name, box.cell) in self.wrong.void]
        blame = {box: self._blame(box) for box in wrong if box not in void}
        lost = marks_lost(self._placed, boxes[0].part, self.wrong) - sum(box.marks for box in void)
        rate = max(lost, 0) / (sum(blame.values()) or 1)
        if essay_steps(boxes[0].part):  # Some of the loss is the essay's.
            rate = min(rate, 1)
        for box in wrong:
            # A wrong choice may be a guess, so it is no evidence of a mistake in the steps before it.
            is_guess = box.step.options and box.step not in self._made
            share = 0 if is_guess or box in void else max(1 - blame[box] * rate / box.marks, 0)
            yield WrongAnswer(self, box, share, all(step.name not in box.carried for step in self._made))


def wrong_answers_of(
    placed: Placed, boxes: Sequence[Box], follow_through: float = 1
) -> dict[Box, list[WrongAnswer]]:
    """For each box, the mistakes made on the way to it, and then those that it inherits."""
    found: dict[Box, list[WrongAnswer]] = {box: [] for box in boxes}
    for wrong in placed.variant.wrong:
        mistake = CarriedMistake(placed, wrong)
        for part in dict.fromkeys(box.part for box in boxes):
            for answer in mistake.answers([box for box in boxes if box.part is part]):
                if answer.percent == 100 and mistake.cost(boxes):
                    answer = replace(answer, share=follow_through, on_trust=True)
                found[answer.box].append(answer)
    return {
        box: sorted(answers, key=lambda answer: (answer.inherited, answer.on_trust, -answer.share))
        for box, answers in found.items()
    }


def bands_apart(answers: Sequence[WrongAnswer]) -> Iterator[tuple[WrongAnswer, Band]]:
    """Where two mistakes' bands overlap, each keeps the side that is nearer its own value, as in the marker."""
    for answer in answers:
        band = answer.band
        for other in (other.band for other in answers):
            middle = (band.value + other.value) / 2
            if other.value > band.value:
                band = band.within(band.low, max(middle, other.low))
            elif other.value < band.value:
                band = band.within(min(middle, other.high), band.high)
        yield answer, band


def worst_differences(answers: Mapping[Box, Sequence[WrongAnswer]]) -> tuple[float, float]:
    """The most marks too few for one mistake that is carried through, and the most too many for any script."""
    lost: dict[CarriedMistake, float] = {}
    for box, own in answers.items():
        for answer in own:
            paid = next(first for first in own if _shown(first) == _shown(answer))
            lost[answer.mistake] = lost.get(answer.mistake, 0) + float(box.marks) * (1 - paid.percent / 100)
    extra = [marks - mistake.cost(list(answers)) for mistake, marks in lost.items()]
    on_trust = sum(
        float(box.marks) * max((answer.share for answer in own if answer.on_trust), default=0)
        for box, own in answers.items()
    )
    return max([0, *extra]), max([on_trust, *(-marks for marks in extra)])


def _shown(answer: WrongAnswer) -> Cell | Decimal:
    return answer.value if answer.box.step.options else answer.band.value
