"""Hints in stages. Before the worked solution, no stage shows a result that the student has yet to find."""

from collections.abc import Iterator
from typing import Any

from generator.document.amounts import joined
from generator.document.tree import Block, Blocks, Inlines, ItemList, Maths, Paragraph, Text, Working, plain
from generator.document.views import PartView
from generator.document.working_lines import fitted_curves, formula_lines
from generator.expression.printing import defined, subscripted
from generator.expression.terms import Named, Term
from generator.model.derivation import Derivation
from generator.model.expressions import Expression
from generator.model.plan import Part
from generator.model.quantities import Step
from generator.practice.withholding import WithholdingFiller, WithholdingPrinter
from generator.variant.data import Variant

STAGES = {
    "idea": "The idea",
    "formula": "The formula",
    "substitution": "The substitution",
    "solution": "The worked solution",
}
WAITING = Paragraph(
    plain("Your own results are put in here once you have checked them and they are right."), small=True
)


def stages(part: Part, variant: Variant) -> list[str]:
    """A decision has only its idea, a construction no substitution, and a rubric nothing but its points."""
    if part.choice and part.choice.written:
        return ["solution"]
    has = {
        "idea": part.steps or any(isinstance(item, Derivation) for item in part.marked),
        "formula": any(not step.options and not _is_its_own_answer(step, variant) for step in part.working),
        "substitution": any(_substitutes(step, variant) for step in part.working),
    }
    return [*(stage for stage, content in has.items() if content), "solution"] if has["idea"] else []


def _term(step: Step, variant: Variant) -> Term:
    return step.formula.branch(variant.values).term


def _is_its_own_answer(step: Step, variant: Variant) -> bool:
    """The formula of an expression with no numbers to put in."""
    return isinstance(step, Expression) and not variant.values[step.name].holds_numbers


def _substitutes(step: Step, variant: Variant) -> bool:
    """Numbers put into a mere copy of a value would be the result itself."""
    term = _term(step, variant)
    cells = term.args if term.is_column else (term,)
    return not step.is_word and all(not (cell.is_call or cell.is_copy) and cell.names() for cell in cells)


class Hints:
    """`asked` has the steps that the paper gives marks for, and `known` those that the student already has."""

    def __init__(self, view: PartView, asked: frozenset[str], known: frozenset[str]) -> None:
        self._view, self._plan, self._variant = view, view.placed.plan, view.placed.variant
        # The working behind options is withheld for as long as their letter is.
        choices = (part.choice for part in self._plan.parts.values() if part.choice)
        behind = [(step.name, choice.name in known) for choice in choices for step in choice.working]
        asked |= {name for name, _ in behind}
        self._withheld = asked - known - {name for name, is_known in behind if is_known}
        self._prose = WithholdingFiller(self._plan, self._variant, self._withheld)
        own = {step.name for step in view.part.working if step is not view.part.choice}
        # An exam may leave out a part that this one rests on.
        unasked = frozenset().union(*(self._plan.needs[name] for name in own)) - asked
        self._steps = [step for name, step in self._plan.steps.items() if name in own | unasked]

    def blocks(self, stage: str) -> Blocks:
        if stage == "solution":
            return self._view.worked + self._view.wrong_answers
        if stage == "idea":
            return (ItemList(tuple(self._ideas()), numbered=True),)
        if stage == "formula":
            return tuple(block for step in self._steps for block in self._formula(step))
        lines = tuple(block for step in self.substituted for block in self.substitution(step))
        return (*lines, WAITING) if any(self.substituted.values()) else lines

    def idea(self, step: Step) -> Inlines:
        return self._prose.inlines(step.say, step.place)

    def _ideas(self) -> Iterator[Inlines]:
        for step in self._steps:
            yield joined(filter(None, ((Maths(step.tex),), self.idea(step))), ": ")
        for item in self._view.part.marked:
            if isinstance(item, Derivation):
                yield from (self._prose.inlines(line.say, line.place) for line in item.lines)

    def _formula(self, step: Step) -> Iterator[Block]:
        term = _term(step, self._variant)
        if _is_its_own_answer(step, self._variant):
            yield Paragraph(
                (Maths(step.tex), Text(": the formula is the answer, so it is in the worked solution."))
            )
            return
        if not term.is_call and not step.options and term.names():
            printer = WithholdingPrinter(self._variant.values, withheld=self._withheld)
            yield from fitted_curves(term)
            taken = set(step.formula.branches(self._variant.values))
            if len(taken) > 1:
                yield from map(Working, formula_lines(step, step.formula, printer))
            else:
                yield Working(defined(step.tex, term, printer))
            return
        used = [(Maths(q.tex),) for name, q in self._plan.quantities.items() if name in step.formula.inputs]
        sources = joined(used, last=" and ")
        if step.options:  # How a decision is reached would give it away.
            yield Paragraph((Maths(step.tex), Text(": decide from "), *sources, Text(".")))
        elif used:
            yield Paragraph((Maths(step.tex), Text(" is found from "), *sources, Text(".")))
            yield from self._prose.method(step, self._view.placed.question)
        else:
            yield Paragraph((Maths(step.tex), Text(" needs no formula: it follows from the idea.")))

    @property
    def substituted(self) -> dict[Step, frozenset[str]]:
        """Each step that has a substitution, with the withheld results that it uses."""
        steps = (step for step in self._steps if _substitutes(step, self._variant))
        return {step: _term(step, self._variant).names() & self._withheld for step in steps}

    def substitution(self, step: Step) -> Iterator[Block]:
        def show(named: Named, number: float) -> Any:
            return self._plan.quantities[named.name].numeral(number)

        has_numbers = _term(step, self._variant).names() - self._withheld
        for cell in self._view.solution.worked_cells(step) if has_numbers else ():
            printer = WithholdingPrinter(self._variant.values, show, cell, withheld=self._withheld)
            left = step.tex if cell is None else subscripted(step.tex, cell + 1)
            branch = step.formula.branch(self._variant.values, cell or 0)
            worked = branch if step.formula.rounding else branch.worked(self._variant.values, cell or 0)
            if not worked.term.is_call:
                yield Working(defined(left, worked.term, printer))
