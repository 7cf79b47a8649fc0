"""Words and formulas of the key, with the results left out."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from generator.document.gaps import GAP, Numbers, common_numbers, gapped
from generator.document.prose import ProseFiller
from generator.document.tree import Blocks, Inlines, Paragraph, Picture
from generator.errors import InputError
from generator.expression.operations import Op
from generator.expression.printing import ATOM, Printed, Printer, subscripted
from generator.expression.terms import Term
from generator.model.plan import Plan
from generator.model.quantities import Step
from generator.model.question import Question
from generator.pictures.markup import PICTURE
from generator.variant.data import Variant
from generator.variant.solver import draw

_VARIANTS_COMPARED = 12


class WithholdingFiller:
    """An author's words for the key, with a gap in place of each step in `withheld`."""

    def __init__(self, plan: Plan, variant: Variant, withheld: frozenset[str]) -> None:
        self._plan, self._values, self._withheld = plan, variant.values, withheld
        self._scope = {name: _gaps(v) if name in withheld else v for name, v in variant.values.items()}

    def inlines(self, source: str, place: str) -> Inlines:
        """Nothing where the words themselves turn on a withheld step."""
        prose = ProseFiller(self._plan, self._scope)
        try:
            said = prose.inlines(source, place)
        except InputError:
            return ()
        return () if "{%" in source and prose.values.read & self._withheld else said

    def method(self, step: Step, question: Question) -> Blocks:
        """How a construction is done, with a gap for every number that depends on the variant, and no picture."""
        if isinstance(step.how, str):
            return (Paragraph(self.inlines(" ".join(PICTURE.sub("", step.how).split()), step.place)),)
        how, fixed = step.how, _fixed_numbers(question, self._plan.regime, step.name)
        said = ProseFiller(self._plan, self._values).blocks(lambda v: gapped(how(v), fixed), step.place)
        return tuple(block for block in said if not isinstance(block, Picture))


def _gaps(value: Any) -> Any:
    return (GAP,) * len(value) if isinstance(value, tuple) else GAP


@cache
def _fixed_numbers(question: Question, regime: str, step: str) -> Numbers:
    """The numbers of a step's method that are the same in many other variants, such as the 25 of N = 25."""
    plan = question.plan(regime)
    how: Any = plan.steps[step].how
    variants = (draw(question, f"hints:{seed}", regime=regime) for seed in range(_VARIANTS_COMPARED))
    return common_numbers(how(plan.values(variant.values)) for variant in variants)


@dataclass(frozen=True)
class WithholdingPrinter(Printer):
    """Leaves the steps in `withheld` as symbols."""

    withheld: frozenset[str] = frozenset()

    def __call__(self, term: Term) -> Printed:
        if term.op is Op.AT and term.args[1].names() & self.withheld:
            column, position = (Printer()(side).tex for side in term.args)
            return Printed(subscripted(column, position), ATOM, 4)
        if self.show and term.is_lookup and term.names() & self.withheld:
            return replace(self, show=None)(term)
        return super().__call__(term)
