"""An answer that is an expression: what the paper asks for, and the key's working."""

from generator.document.amounts import AND, heading, joined
from generator.document.tree import Blocks, Inlines, Maths, Paragraph, Text, Working, phrase
from generator.expression.algebra import Algebraic
from generator.expression.algebra_printing import pieces_of
from generator.expression.formula import Scope
from generator.expression.operations import Method
from generator.expression.printing import Printer, chained, text_tex
from generator.expression.units import unit_text
from generator.model.expressions import Expression
from generator.model.plan import Part


def request(step: Expression, values: Scope) -> Inlines:
    """The symbols to use. Their units matter only where the formula holds numbers."""
    if values[step.name].holds_numbers:
        answer, symbols = heading(step), joined(map(heading, step.symbols), last=AND)
        return phrase("expressions.with_numbers", formula=(*answer, *_in_terms_of(symbols)))
    symbols = joined(((Maths(symbol.tex),) for symbol in step.symbols), last=AND)
    return phrase("expressions.in_symbols", formula=(Maths(step.tex), *_in_terms_of(symbols)))


def _in_terms_of(symbols: Inlines) -> Inlines:
    return (Text(" "), *phrase("expressions.in_terms_of", symbols=symbols))


def requests(part: Part, values: Scope) -> Blocks:
    asked = [request(step, values) for step in part.finals if isinstance(step, Expression)]
    return (Paragraph(joined(asked, " "), small=True, keep=True),) if asked else ()


def expression_line(step: Expression, values: Scope) -> Working:
    """The author's formula, and then the answer with its numbers."""
    value: Algebraic = values[step.name]
    term = step.formula.branch(values).term
    written = () if term.op is Method.ROOT else (Printer()(term).pieces,)
    *start, last = chained((step.tex,), *written, pieces_of(value.tree))
    if value.holds_numbers and step.unit:
        last += r"\quad" + text_tex(f"({unit_text(step.unit)})")
    return Working((*start, last))
