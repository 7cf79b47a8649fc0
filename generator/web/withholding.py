"""Words and formulas of the key, with the results left out."""

from __future__ import annotations

import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from generator.document.prose import ProseFiller
from generator.document.tree import Blocks, Inlines, Paragraph
from generator.errors import InputError
from generator.expression.operations import Op
from generator.expression.printing import ATOM, Printed, Printer, subscripted
from generator.expression.terms import Term
from generator.model.plan import Plan
from generator.model.quantities import Step
from generator.variant.data import Variant

_GAP = "…"
_NUMBER = re.compile(r"(?<![\w.])(?<!_\{)\d+(?:(?:[.\xa0 ]|\\,)\d+)*(?: \\times 10\^\{-?\d+\})?")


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

    def method(self, step: Step) -> Blocks:
        """How a construction is done."""
        if isinstance(step.how, str):
            return (Paragraph(self.inlines(" ".join(step.how.split()), step.place)),)
        return ProseFiller(self._plan, self._values).blocks(_without_readings(step.how), step.place)


def _gaps(value: Any) -> Any:
    return (_GAP,) * len(value) if isinstance(value, tuple) else _GAP


def _own_numbers(function: Callable[[Any], Any]) -> set[str]:
    """Those in its strings and in the module's constants that it names, which no variant changes."""
    if not inspect.isfunction(function):
        return set()
    strings = [text for text in function.__code__.co_consts if isinstance(text, str)]
    named = inspect.getclosurevars(function).globals.values()
    constants = {f"{value:g}" for value in named if isinstance(value, int | float)}
    return constants.union(*map(_NUMBER.findall, strings))


def _without_readings(how: Callable[[Any], Any]) -> Callable[[Any], Any]:
    """A function may work out anything, so every number but its own becomes a gap."""
    kept = _own_numbers(how)

    def gapped(markdown: str) -> str:
        def gap(number: re.Match[str]) -> str:
            in_maths = len(re.findall(r"\$+", markdown[: number.start()])) % 2
            return number[0] if number[0] in kept else r"\ldots " if in_maths else _GAP

        return re.sub(r"\\ldots (?=\$)", r"\\ldots", _NUMBER.sub(gap, markdown))

    def account(values: Any) -> Any:
        said = how(values)
        return gapped(said) if isinstance(said, str) else [gapped(line) for line in said]

    return account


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
