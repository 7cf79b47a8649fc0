"""The lines of a step's working as blocks, with the sentences that say how its value was found."""

from collections.abc import Iterator, Sequence

from generator.document.amounts import amount, joined
from generator.document.tree import Block, Inlines, Maths, Paragraph, Table, Text, Working, phrase, plain
from generator.expression.branches import Branch
from generator.expression.formula import Formula, Scope
from generator.expression.numbers import Numeral
from generator.expression.operations import Method, Rounder
from generator.expression.printing import Printer, chained, defined, formula_tex
from generator.expression.terms import Term
from generator.expression.units import plural, tex_with_unit
from generator.language import say
from generator.model.quantities import Quantity, Step
from generator.variant.working import Chunks, Line, PrintedStep, Remark, Statement, Trials, curve_of

_INTERPOLATIONS = {
    (False, False): "working.interpolated_linear",
    (True, False): "working.interpolated_log_x",
    (False, True): "working.interpolated_log_y",
    (True, True): "working.interpolated_log_xy",
}
_DIRECTIONS: dict[object, str] = {
    Rounder.CEIL: "up",
    Rounder.UP: "up",
    Rounder.FLOOR: "down",
    Rounder.DOWN: "down",
}


def formula_lines(
    quantity: Quantity, formula: Formula, printer: Printer, only: Sequence[Branch] = ()
) -> Iterator[Chunks]:
    """A line in symbols for each case, or for `only` some. A construction has none."""
    for condition, branch in formula.cases:
        if not branch.term.is_call and (not only or branch in only):
            chunks = defined(quantity.tex, branch.term, printer)
            if condition:
                chunks += (rf"\quad\text{{if }} {formula_tex(condition.term)}",)
            yield (*chunks, r"\quad\text{otherwise}") if formula.has_cases and not condition else chunks


def line_blocks(lines: Sequence[Line], step: Step, left: str, *, with_symbols: bool) -> Iterator[Block]:
    """`left` names the step or its cell. A column's formula stands once above its cells, so they are not `with_symbols`."""
    for line in lines:
        match line:
            case PrintedStep():
                yield Working(_calculation(line, step, left, with_symbols))
            case Statement() if with_symbols or not line.is_stated_above:
                yield Working(line.chunks)
            case Remark():
                yield Paragraph(plain(say(line.key)), keep=True)
            case Trials():
                yield _trial_table(line, step)


def _calculation(line: PrintedStep, step: Step, left: str, with_symbols: bool) -> Chunks:
    def shown(number: Numeral) -> str:
        return number.tex if line.left else tex_with_unit(number.tex, plural(step.unit, float(number)))

    formula = line.formula if with_symbols or line.is_derived or line.left else ()
    # A substitution that is only the result again, as in a copied value, is left out.
    repeats = ((line.result.tex,), (line.result.tex + r"^{\circ}",))
    sides = (line.definition if with_symbols else (), formula, line.substitution)
    middle = [side for side in sides if side and side not in repeats]
    chunks = chained(line.left or (left,), *middle, (shown(line.result),))
    if line.rounded is None:
        return chunks
    name, first, *rest = chunks
    return (
        name,
        line.sign + first.removeprefix("="),
        *rest,
        rf"\Rightarrow {step.tex} = {shown(line.rounded)}",
    )


def _trial_table(trials: Trials, step: Step) -> Table:
    numbers, assumed, found = zip(*trials.rows, strict=True)
    rows = (("working.assumed", assumed), ("working.calculated", found))
    return Table(
        (plain(say("working.trial")), *(plain(str(number)) for number in numbers)),
        tuple(
            (phrase(key, symbol=(Maths(step.tex),)), *((Maths(value.tex),) for value in values))
            for key, values in rows
        ),
        align="l" + "c" * len(numbers),
        small=True,
    )


def method_remarks(step: Step, term: Term, papers: Sequence[Scope]) -> Inlines:
    """How a table is read, and what the result is rounded to if that is the same on all these papers."""
    keys: list[str] = []
    for how in (node.data for node in term.walk() if node.op is Method.INTERPOLATION):
        keys += ["working.from_chart"] if how.from_chart else []
        keys.append(_INTERPOLATIONS[how.log_x, how.log_y])
    sentences = [plain(say(key)) for key in dict.fromkeys(keys)]
    if (rounding := step.formula.rounding) and len(sizes := set(map(rounding.size, papers))) == 1:
        size, key = sizes.pop(), f"working.rounded_{_DIRECTIONS.get(rounding.term.op, 'nearest')}"
        if size == 1 and not step.unit:
            sentences.append(plain(say(f"{key}_whole")))
        else:
            sentences.append(
                phrase(key + ("_size" if isinstance(size, tuple) else "_multiple"), size=amount(step, size))
            )
    return (Text(" "), *joined(sentences, " ")) if sentences else ()


def fitted_curves(term: Term) -> Iterator[Block]:
    """What the coefficients in a formula belong to, where its working is not printed."""
    fits = (node for node in term.walk() if node.op is Method.FIT)
    curves = ((node.args[1], curve_of(node, node.args[0])) for node in fits)
    for chunks in dict.fromkeys(chained(*(Printer()(side).pieces for side in sides)) for sides in curves):
        yield from (Paragraph(plain(say("working.least_squares")), keep=True), Working(chunks))
