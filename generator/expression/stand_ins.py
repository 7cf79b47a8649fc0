"""Plain arithmetic with the same units as a root, an integral, a fit or the like, for `doubts.py` to read."""

from generator.expression.empirical import with_result_unit
from generator.expression.operations import Calculus, Method, Op, Rounder
from generator.expression.terms import Named, Term


def as_arithmetic(term: Term, unit: str) -> Term:
    """`unit` is that of the value that the term gives. A root becomes its equation."""
    if isinstance(term.op, Rounder):
        return as_arithmetic(with_result_unit(term.args[0], unit), unit)
    if term.op in (Method.ROOT, Method.ITERATION):
        body, unknown = term.args[:2]
        assert isinstance(unknown, Named)
        body = body.replaced({unknown: Named(unknown.name, unit, unknown.tex)})
        return as_arithmetic(with_result_unit(body, unit if term.op is Method.ITERATION else ""), unit)
    args = [as_arithmetic(arg, unit) for arg in term.args]
    match term.op:
        case Method.FIT:
            return Op.MEAN(args[1]) / Op.MEAN(args[0]) ** term.data.power if term.data.power else args[1]
        case Method.INTERPOLATION:
            return args[2]
        case Calculus.DIFF:
            return args[0] / args[1] ** (len(args) - 1)
        case Calculus.INTEGRAL | Calculus.EVALUATED:
            point = next((limit for limit in args[:1:-1] if limit.names()), args[-1])
            body = args[0].replaced({args[1]: point})
            return body * point if term.op is Calculus.INTEGRAL else body
    return term.with_args(args)
