"""Plain arithmetic with the same units as an integral, a fit or a rounding, for `doubts.py` to read."""

from generator.expression.operations import Calculus, Method, Op, Rounder
from generator.expression.terms import Named, Term, Variable


def as_arithmetic(term: Term, unit: str) -> Term:
    """`unit` is that of the value that the term gives."""
    if isinstance(term.op, Rounder):
        return as_arithmetic(term.args[0], unit)
    if term.op in (Method.ROOT, Method.ITERATION):
        body, unknown, *limits = term.args
        assert isinstance(unknown, Named)
        body = as_arithmetic(body.replaced({unknown: Variable(unknown.name, unit, unknown.tex)}), unit)
        return body if term.op is Method.ITERATION else Term(Method.ROOT, body, unknown, *limits)
    args = [as_arithmetic(arg, unit) for arg in term.args]
    match term.op:
        case Method.FIT:
            return Op.MEAN(args[1]) / Op.MEAN(args[0]) ** term.data.power if term.data.power else args[1]
        case Calculus.DIFF:
            return args[0] / args[1] ** (len(args) - 1)
        case Calculus.INTEGRAL | Calculus.EVALUATED:
            point = next((limit for limit in args[:1:-1] if limit.names()), args[-1])
            body = args[0].replaced({args[1]: point})
            return body * point if term.op is Calculus.INTEGRAL else body
    return term.with_args(args)
