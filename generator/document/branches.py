"""Finds the branches of a wording that tell a value: the words after `{% if faces == 2 %}` say that there are two.

The other branch says only what the value is not, and a test whose branch is not taken says nothing. So each branch is
made to report, when it is printed, what its test has settled.
"""

from collections.abc import Iterator

from jinja2 import nodes

from generator.expression.numbers import Cell
from generator.expression.operations import Logic
from generator.model.plan import Plan
from generator.model.sampling import Choice

TELLS = "_tells"
"""The name of the function that is called with the branch's text, the placeholder, the constant, and whether they are equal."""


def report_branches(tree: nodes.Template) -> None:
    for choice in list(tree.find_all(nodes.If)):
        _report_in(choice.body, choice.test, holds=True)
        branches = [*(later.body for later in choice.elif_), choice.else_]
        for index, failed in enumerate((choice, *choice.elif_)):
            for branch in branches[index:]:
                _report_in(branch, failed.test, holds=False)
    for inline in list(tree.find_all(nodes.CondExpr)):
        inline.expr1 = _reporting(inline.expr1, inline.test, holds=True)
        if inline.expr2:
            inline.expr2 = _reporting(inline.expr2, inline.test, holds=False)


def is_told_by_exclusion(plan: Plan, name: str, ruled_out: set[Cell]) -> bool:
    """Words for "not sand" can tell that it is clay, and so for a number that only picks a case. "Not 0" tells no load."""
    given = plan.givens.get(name)
    if given is None:
        return False
    options = given.sampler.options if isinstance(given.sampler, Choice) else ()
    if len(set(options) - ruled_out) > 1:
        return False
    if all(isinstance(value, str) for value in ruled_out):
        return True
    terms = (node for step in plan.steps.values() for node in step.formula.term.walk())
    users = (node for node in terms if any(argument is given for argument in node.args))
    is_switch = bool(given.possible.one_of) or all(node.op is Logic.EQUALS for node in users)
    return bool(options) and not given.unit and is_switch


def _report_in(branch: list[nodes.Node], test: nodes.Node, *, holds: bool) -> None:
    if branch:
        branch.insert(
            0, nodes.Output([_reporting(nodes.Const(""), test, holds=holds)]).set_lineno(test.lineno)
        )


def _reporting(text: nodes.Expr, test: nodes.Node, *, holds: bool) -> nodes.Expr:
    for subject, constant, is_equal in _settled(test, holds):
        text = nodes.Call(
            nodes.Name(TELLS, "load"), [text, subject, constant, nodes.Const(is_equal)], [], None, None
        )
    return text


def _settled(test: nodes.Node, holds: bool) -> Iterator[tuple[nodes.Expr, nodes.Const, bool]]:
    """What is known to equal a constant, or not to, once the test has come out this way."""
    if isinstance(test, nodes.Not):
        yield from _settled(test.node, not holds)
    elif isinstance(test, nodes.And if holds else nodes.Or):
        yield from _settled(test.left, holds)
        yield from _settled(test.right, holds)
    elif isinstance(test, nodes.Compare) and len(test.ops) == 1 and test.ops[0].op in ("eq", "ne"):
        for subject, other in ((test.expr, test.ops[0].expr), (test.ops[0].expr, test.expr)):
            if isinstance(other, nodes.Const):
                held = (
                    subject.node
                    if isinstance(subject, nodes.Getattr) and subject.attr == "value"
                    else subject
                )
                yield held, other, holds == (test.ops[0].op == "eq")
