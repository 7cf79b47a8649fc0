"""Settles what a typed formula means in its question: which symbols it may hold, and in which units."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from generator.expression.algebra import OF_AN_ANGLE, TO_AN_ANGLE, Algebraic, Node
from generator.expression.algebra_printing import spelt, text_of
from generator.expression.equivalence import distance
from generator.expression.terms import Constant
from generator.expression.units import parse
from generator.marking.answers.formula_words import Symbol, Vocabulary
from generator.marking.answers.formulas import read_formula
from generator.model.expressions import Expression, symbol_node
from generator.model.plan import Plan


def meant_formula(text: str, plan: Plan, values: Mapping[str, Any], step: Expression) -> Algebraic:
    """Raises Unreadable. `values` are the variant's."""
    key: Algebraic = values[step.name]
    known = list(known_symbols(plan, values, step))
    angles = [node for node in key.tree.walk() if node.op in (*OF_AN_ANGLE, *TO_AN_ANGLE)]
    in_degrees = step.unit == "deg" or all(node.degrees for node in angles)
    tree = read_formula(text, Vocabulary([symbol for symbol, _ in known]), step.unit, in_degrees=in_degrees)
    units = {symbol.name: unit for symbol, unit in known}
    typed = {node.name for node in tree.walk()}
    # A formula in symbols alone holds in any units, so nobody writes w/100, or the 1000 between lb and kips.
    if not any(node.is_put_in for node in key.tree.walk()) or all(
        name in typed or not plan.quantities[name].unit for name in step.formula.inputs
    ):
        tree = min(tree, _in_coherent_units(tree, units, step.unit), key=lambda one: distance(one, key))
    return Algebraic(text_of(tree), tree, key.ranges)


def known_symbols(plan: Plan, values: Mapping[str, Any], step: Expression) -> Iterator[tuple[Symbol, str]]:
    """Each with its unit. A given that the answer rests on may be left as its letter, and a result may not."""
    for one in step.symbols:
        yield Symbol(one.name, one.tex, symbol_node(one)), one.unit
    for name, one in {**plan.givens, **plan.steps}.items():
        if all(name != symbol.name for symbol in step.symbols):
            node = None
            if (
                name in plan.givens
                and name in plan.may_need[step.name]
                and isinstance(values[name], int | float)
            ):
                node = replace(symbol_node(one), op="number", value=values[name], source=(name, 0))
            yield Symbol(name, one.tex, node), one.unit
    constants = (n for n in step.formula.term.walk() if isinstance(n, Constant) and n.tex not in ("", r"\pi"))
    for tex, constant in {constant.tex: constant for constant in constants}.items():
        name = spelt(tex, "constant")
        node = Node("number", value=float(constant.value), name=name, tex=tex, degrees=constant.unit == "deg")
        yield Symbol(name, tex, node), constant.unit


def _in_coherent_units(tree: Node, units: Mapping[str, str], unit: str) -> Node:
    def scale(spelling: str) -> float:
        return 1 if spelling == unit == "deg" else parse(spelling).scale

    def converted(node: Node, *, in_angle: bool = False) -> Node:
        if node.name in units and not (in_angle and node.degrees):
            return Node("conversion", (node,), scale(units[node.name]))
        in_angle = in_angle or (node.op in OF_AN_ANGLE and node.degrees)
        return replace(node, args=tuple(converted(arg, in_angle=in_angle) for arg in node.args))

    return Node("conversion", (converted(tree),), 1 / scale(unit))
