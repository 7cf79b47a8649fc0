"""Formulas as their author wrote them.

Sympy reorders and cancels as it builds, so a formula is first kept as this tree, which prints in the
author's order. `symbolic.py` turns the same tree into the sympy expression that is evaluated.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

from generator.expression.units import respelt

TRIGONOMETRIC = ("sin", "cos", "tan", "cot")
INVERSE_TRIGONOMETRIC = ("asin", "acos", "atan")


class Term:
    """A node: the operation `op` on `args`. `data` holds what is no term, such as a number's value."""

    def __init__(self, op: str, *args: Operand, data: Any = None) -> None:
        self.op = op
        self.args = tuple(map(as_term, args))
        self.data = data

    def __add__(self, other: Operand) -> Term:
        return Term("add", self, other)

    def __radd__(self, other: float) -> Term:
        return Term("add", other, self)

    def __sub__(self, other: Operand) -> Term:
        return Term("sub", self, other)

    def __rsub__(self, other: float) -> Term:
        return Term("sub", other, self)

    def __mul__(self, other: Operand) -> Term:
        return Term("mul", self, other)

    def __rmul__(self, other: float) -> Term:
        return Term("mul", other, self)

    def __truediv__(self, other: Operand) -> Term:
        return Term("div", self, other)

    def __rtruediv__(self, other: float) -> Term:
        return Term("div", other, self)

    def __pow__(self, other: Operand) -> Term:
        return Term("pow", self, other)

    def __rpow__(self, other: float) -> Term:
        return Term("pow", other, self)

    def __neg__(self) -> Term:
        return Term("neg", self)

    def __abs__(self) -> Term:
        return Term("abs", self)

    def __lt__(self, other: Operand) -> Term:
        return Term("lt", self, other)

    def __le__(self, other: Operand) -> Term:
        return Term("le", self, other)

    def __gt__(self, other: Operand) -> Term:
        return Term("gt", self, other)

    def __ge__(self, other: Operand) -> Term:
        return Term("ge", self, other)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int | float | str):
            raise TypeError("A formula has no value yet, so == and != cannot use it. Write equals(a, b).")
        return self is other

    __hash__ = object.__hash__

    def __and__(self, other: Term) -> Term:
        return Term("and", self, other)

    def __or__(self, other: Term) -> Term:
        return Term("or", self, other)

    def __invert__(self) -> Term:
        return Term("not", self)

    def __getitem__(self, index: int | slice) -> Term:
        """A cell or a run of cells of a column, counting from 0 as Python does."""
        if isinstance(index, Term):
            raise TypeError("For a position that is a given or a step, write x.at(n), counting from 1.")
        if isinstance(index, slice) and index.step not in (None, 1):
            raise ValueError("A run of a column takes every cell, in order. Use column() to pick others.")
        return Term("slice" if isinstance(index, slice) else "pick", self, data=index)

    def at(self, position: Operand) -> Term:
        """The cell at a position that counts from 1, and may be a given or a step."""
        if any(node.op not in ("name", "constant", "add", "sub") for node in as_term(position).walk()):
            raise ValueError("A position may only add or subtract. Make it a step of its own.")
        return Term("at", self, position)

    def __bool__(self) -> bool:
        raise TypeError(
            "A formula has no value yet, so if, and, or, min, max and a < b < c cannot use it. "
            "Write (a < b) & (b < c), minimum(), maximum() or cases()."
        )

    def __float__(self) -> float:
        raise TypeError(
            "A formula has no value yet. Use the functions of generator.model, not those of math."
        )

    def __round__(self, digits: int = 0) -> float:
        raise TypeError("A formula has no value yet. Give a step figures=, or round inside call().")

    def __format__(self, spec: str) -> str:
        raise TypeError("A formula has no value yet. Write {{ H }} in a string with no f before it.")

    def __iter__(self) -> Iterator[Term]:
        raise TypeError("A formula cannot be looped over. Use total(), mean() or cumulative() on a column.")

    def walk(self) -> Iterator[Term]:
        yield self
        for arg in self.args:
            yield from arg.walk()

    def names(self) -> frozenset[str]:
        return frozenset(node.name for node in self.walk() if isinstance(node, Named))

    def matches(self, other: object) -> bool:
        """Whether it is written the same way. Names match by name."""
        if not isinstance(other, Term) or (self.op, self.data) != (other.op, other.data):
            return False
        if isinstance(self, Named) and isinstance(other, Named):
            return self.name == other.name
        if isinstance(self, Constant) and isinstance(other, Constant):
            return (self.value, self.unit, self.tex) == (other.value, other.unit, other.tex)
        return len(self.args) == len(other.args) and all(map(Term.matches, self.args, other.args))

    def replaced(self, swaps: Mapping[Any, Any]) -> Term:
        """A copy with terms swapped for terms, and functions for functions."""
        for old, new in swaps.items():
            if self.matches(old):
                return as_term(new)
        if not self.args:
            return self
        args = [arg.replaced(swaps) for arg in self.args]
        for old, new in swaps.items():
            if isinstance(old, Function) and old.op == self.op:
                return new(*args)
            if self.op == "call" and old is self.data:
                return Term("call", *args, data=new)
        if all(new is old for new, old in zip(args, self.args, strict=True)):
            return self
        return Term(self.op, *args, data=self.data)


Operand = Term | float | str


class Constant(Term):
    """A number or a word. With `tex` it shows as that symbol until the numbers are put in."""

    def __init__(self, value: float | str, unit: str = "", tex: str = "") -> None:
        super().__init__("constant")
        self.value, self.unit, self.tex = value, respelt(unit), tex


class Named(Term):
    """A given, a step or a symbol of a derivation."""

    def __init__(self, name: str, unit: str, tex: str | None) -> None:
        super().__init__("name")
        if not name.isidentifier():
            raise ValueError(f"'{name}' cannot be a name. Use letters, digits and _, starting with a letter.")
        self.name, self.unit, self.tex = name, respelt(unit), default_tex(name) if tex is None else tex


class Function:
    """A function of one argument that formulas may use, and that a mistake may swap for another."""

    def __init__(self, op: str) -> None:
        self.op = op

    def __call__(self, argument: Operand) -> Term:
        return Term(self.op, argument)


def as_term(operand: Operand) -> Term:
    if isinstance(operand, Term):
        return operand
    if isinstance(operand, int | float | str):
        return Constant(operand)
    raise TypeError(f"A formula is made of givens, steps and numbers, not of {type(operand).__name__}.")


_GREEK = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "epsilon",
    "zeta",
    "eta",
    "theta",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "rho",
    "sigma",
    "tau",
    "phi",
    "chi",
    "psi",
    "omega",
    "Gamma",
    "Delta",
    "Theta",
    "Lambda",
    "Sigma",
    "Phi",
    "Psi",
    "Omega",
]


def default_tex(name: str) -> str:
    """gamma_sat becomes a gamma with the subscript sat, and Cc or e0 a letter with a subscript."""

    def piece(word: str) -> str:
        if word in _GREEK:
            return "\\" + word
        return word if len(word) == 1 or word.isdigit() else rf"\mathrm{{{word}}}"

    base, *subscripts = filter(None, name.split("_"))
    if (numbered := re.fullmatch(r"(\D+)(\d+)", base)) and (len(numbered[1]) == 1 or numbered[1] in _GREEK):
        base, subscripts = numbered[1], [numbered[2], *subscripts]
    elif len(base) == 2 and base not in _GREEK and not base[1].isupper():
        base, subscripts = base[0], [base[1], *subscripts]
    return piece(base) + ("_{" + ",".join(map(piece, subscripts)) + "}" if subscripts else "")
