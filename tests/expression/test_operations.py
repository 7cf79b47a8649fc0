"""Each function in the table is offered to authors, evaluated, printed and read back."""

import math

import pytest

from generator import model
from generator.checking.calculator import keyed_in
from generator.expression import operations
from generator.expression.formula import Formula
from generator.expression.printing import formula_tex
from generator.model import Question, call, symbol
from generator.tex.typst import to_typst
from generator.variant.solver import original
from generator.variant.verification import line_fault
from generator.variant.working import line_of

FUNCTIONS = [name for name, row in vars(operations).items() if isinstance(row, operations.Function)]
NAMED_OTHERWISE = {"ln": math.log, "cot": lambda x: math.cos(x) / math.sin(x)}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_has_the_value_of_its_namesake_in_the_key_and_on_a_calculator(name):
    expected = pytest.approx((NAMED_OTHERWISE.get(name) or getattr(math, name))(0.4))
    q = Question("trial", topic="test", title="Trial")
    x = q.given("x", "", 0.4)
    with q.part("Find it."):
        step = q.step("y", getattr(model, name)(x), marks=1, say="It")
    values = original(q).values
    (substitution,) = line_of(q.plan(), step, values).substitution
    assert values["y"] == expected
    assert keyed_in(substitution) == expected
    assert to_typst(substitution)
    assert name in model.__all__


def test_a_hyperbolic_function_needs_a_plain_number_and_can_be_derived_with():
    q = Question("trial", topic="test", title="Trial")
    with pytest.raises(ValueError, match="argument of sinh must be a plain number"):
        Formula(model.sinh(q.given("H", "m", 2)), "")
    x = symbol("x")
    with q.part("Show it."):
        derivation = q.derivation("d")
    assert not line_fault(derivation.follows(model.cosh(x) ** 2 - model.sinh(x) ** 2, 1, say="So"))
    assert "not algebra" in line_fault(derivation.follows(call(abs, x), x, say="So"))


def test_an_error_message_can_print_any_term():
    assert formula_tex(call(abs, symbol("x"))) == "call(x)"
