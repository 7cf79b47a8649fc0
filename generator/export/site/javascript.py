"""Prints formulas and data as JavaScript. Sympy prints the algebra, and templates/web/offline/operations.js has the rest.

A formula becomes a function of `v`, the values by name, and `o`, those operations.
"""

import json
import math
from collections.abc import Mapping
from functools import cache
from typing import Any

import sympy

from generator.expression.branches import Branch, Iteration, Root, Rounded
from generator.expression.evaluation import NOT_ALGEBRA, input_key
from generator.expression.formula import Condition, Formula
from generator.expression.operations import Logic, Method, Op
from generator.expression.symbolic import with_arguments
from generator.expression.terms import Constant, Named, Term
from generator.model.expressions import ExpressionFormula
from generator.model.quantities import RouteFormula


class Code(str):
    """JavaScript, which `literal` does not put in quotes."""


def literal(value: Any) -> str:
    match value:
        case Code():
            return value
        case Mapping():
            return "{" + ",".join(f"{json.dumps(key)}:{literal(item)}" for key, item in value.items()) + "}"
        case list() | tuple():
            return f"[{','.join(map(literal, value))}]"
    return json.dumps(value)


@cache
def function(formula: Formula | RouteFormula) -> Code | None:
    """None for what only Python can work out: an author's function, an integral, a curved fit or an expression."""
    try:
        if isinstance(formula, Formula):
            return Code(f"(v,o)=>{_formula(formula)}")
        interims = "".join(
            f"v={{...v,{literal(one.name)}:{_formula(one.formula)}}}," for one in formula.interims
        )
        return Code(f"(v,o)=>({interims}{_formula(formula.last)})")
    except NotImplementedError:  # Sympy's printer raises it too.
        return None


def _call(name: str, *arguments: str) -> str:
    return f"o.{name}({','.join(arguments)})"


def _formula(formula: Formula) -> str:
    if isinstance(formula, ExpressionFormula):
        raise NotImplementedError
    if not formula.has_cases:
        return _branch(formula.cases[0][1])
    conditions = ",".join(f"()=>{_condition(condition)}" for condition, _ in formula.cases if condition)
    branches = ",".join(f"()=>{_branch(branch)}" for _, branch in formula.cases)
    return _call("cases", f"[{conditions}]", f"[{branches}]", literal(bool(formula.term.data)))


def _condition(condition: Condition) -> str:
    op = condition.term.op
    assert isinstance(op, Logic)
    return _call(op.name.lower(), *map(_condition, condition.parts), *map(_term, condition.sides))


def _branch(branch: Branch) -> str:
    term = branch.term
    if isinstance(branch, Rounded):
        way = {math.ceil: "ceil", math.floor: "floor"}.get(term.op.apply, "round")
        return _call(
            "rounded", literal(way), _branch(branch.unrounded), *map(_term, term.args[1:] or [Constant(1)])
        )
    if isinstance(branch, Root):
        left, right = term.args[0].args
        closed = f"[{','.join(_term(one.term) for one in branch.rearrangements)}]"
        difference = f"u=>{_term(left - right, branch.unknown.name)}"
        return _call("root", difference, closed, literal(branch.fixed_limits), *map(_term, term.args[2:]))
    if isinstance(branch, Iteration):
        return _call("iteration", f"u=>{_term(term.args[0], branch.unknown.name)}", _term(term.args[2]))
    return _term(term)


def _term(term: Term, unknown: str = "") -> str:
    """The value that is called `unknown` is the variable `u`."""
    if isinstance(term, Constant):
        return literal(term.value)
    if isinstance(term, Named):
        return "u" if term.name == unknown else f"v[{literal(term.name)}]"
    if term.op not in NOT_ALGEBRA:
        expression, symbols, nodes = with_arguments(term, input_key)
        algebra = f"({','.join(map(str, symbols))})=>{sympy.jscode(expression, strict=True)}"
        return _call("each", algebra, *(_term(node, unknown) for node in nodes))
    args, data = [_term(arg, unknown) for arg in term.args], term.data
    match term.op:
        case Op.COLUMN:
            return f"[{','.join(args)}]"
        case Op.INDEX if isinstance(data, slice):
            return f"{args[0]}.slice({data.start or 0},{'Infinity' if data.stop is None else data.stop})"
        case Op.INDEX:
            return f"{args[0]}.at({data})"
        case Op.AT | Op.TOTAL | Op.MEAN | Op.CUMULATIVE:
            return _call(term.op.spelling, *args)
        case Method.INTERPOLATION:
            return _call("interpolated", literal(data.log_x), literal(data.log_y), *args)
        case Method.FIT if data.degree == 1:
            return _call("fittedLine", literal(data.through_origin), literal(data.power), *args)
    raise NotImplementedError
