"""Verifies the lines of a derivation with sympy."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from generator.expression.operations import Calculus
from generator.expression.symbolic import to_sympy
from generator.expression.terms import Constant, Named, Term
from generator.model.derivation import Equation, Solved, Symbol
from generator.model.sampling import Rng

# A sum over any number of items is tried on three.
_ITEMS = (1, 2, 3)
_TRIALS = 3
# With abs, minimum or maximum, a false line can hold over half of the points.
_TRIALS_WITH_CORNERS = 24


def _expression(term: Term) -> Any:
    def leaf(node: Term) -> Any:
        if isinstance(node, Symbol) and node.of:
            return sympy.Function(node.name, real=True)(*map(_expression, node.of))
        if isinstance(node, Named):
            positive = node.positive if isinstance(node, Symbol) else True
            return sympy.Symbol(node.name, positive=True) if positive else sympy.Symbol(node.name, real=True)
        if isinstance(node, Constant) and node.unit == "deg":
            return sympy.Rational(repr(node.value)) * sympy.pi / 180
        if isinstance(node, Constant) and node.unit == "%":
            return sympy.Rational(repr(node.value)) / 100
        if node.op is Calculus.SUM_OVER:
            indices = {index for part in node.walk() if isinstance(part, Symbol) for index in part.of}
            if len(indices) != 1:
                raise ValueError("sum_over() needs symbols that are functions of one and the same index")
            return sympy.Sum(_expression(node.args[0]), (_expression(indices.pop()), _ITEMS[0], _ITEMS[-1]))
        return None

    return to_sympy(term, leaf)


def _replaced(expression: Any, old: Any, new: Any) -> Any:
    """Also inside sums and integrals, where `subs` leaves functions of the bound variable alone."""
    if isinstance(old, AppliedUndef):
        return expression.replace(old.func, sympy.Lambda(old.args, new))
    return expression.xreplace({old: new}).subs(old, new)


def _rewritten(expression: Any, rules: tuple[Equation | Solved, ...]) -> Iterator[Any]:
    """The expression after all the rules: once for each root, where an equation has several."""
    if not rules:
        yield expression
        return
    rule = rules[0]
    line = rule.line if isinstance(rule, Solved) else rule
    left, right = _expression(line.sides[0]), _expression(line.sides[-1])
    if isinstance(rule, Solved):
        unknown, stand_in = _expression(rule.unknown), sympy.Dummy(real=True)
        equation = (left - right).subs(unknown, stand_in)
        left, roots = unknown, sympy.solve(equation, stand_in, simplify=False, check=False)
    else:
        roots = [right]
    for root in roots:
        # A rule for a derivative may only match once the derivatives around it are worked out.
        current = expression if expression.has(left) else expression.doit()
        yield from _rewritten(_replaced(current, left, root), rules[1:])


def _vanishes(difference: Any) -> bool:
    """Whether it is zero at random points, to 20 digits. That is far quicker than `simplify`, and surer."""
    difference = difference.doit()
    for kind in (sympy.Integral, sympy.Subs, sympy.Derivative, AppliedUndef):
        difference = difference.xreplace({atom: sympy.Dummy(str(atom)) for atom in difference.atoms(kind)})
    rng = Rng("derivation")
    unknowns = sorted(difference.free_symbols, key=str)
    cornered = difference.has(sympy.Abs, sympy.Min, sympy.Max)
    for _ in range(_TRIALS_WITH_CORNERS if cornered else _TRIALS):
        point = {unknown: sympy.Float(rng.uniform(0.15, 0.65), 40) for unknown in unknowns}
        for x in unknowns if cornered else ():
            point[x] *= rng.choice((1, 10) if x.is_positive else (1, -1, 10, -10))
        size = sympy.Abs(difference.xreplace(point).evalf(40))
        if not (size.is_number and size.is_finite and size < 1e-20):
            return False
    return True


def _derivative_of_constant(expression: Any) -> str:
    """A symbol that is differentiated but was declared a constant, which makes any line about it 0 = 0."""
    for derivative in expression.atoms(sympy.Derivative):
        if derivative.expr.is_Symbol and derivative.expr not in derivative.variables:
            return f"{derivative.expr} is differentiated, so declare it with of=[{derivative.variables[0]}]"
    return ""


def line_fault(line: Equation) -> str:
    """Why the line does not hold, or nothing."""
    sides = line.sides[1:] if line.using is None else line.sides
    try:
        for left, right in pairwise(map(_expression, sides)):
            proof = next(filter(_vanishes, _rewritten(left - right, line.using or ())), None)
            if proof is None:
                return "its sides are not equal, given the lines that it uses"
            if right != 0 and (fault := _derivative_of_constant(proof)):
                return fault
    except (NotImplementedError, ValueError, TypeError) as error:
        return f"sympy could not work it out ({error})"
    return ""
