"""Keys a printed substitution into a calculator.

It reads the LaTeX that is on the page and shares nothing with the solver, so it catches a wrong bracket or a
missing factor as well as too few figures.
"""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

_TOKENS = re.compile(
    r"\d+(?:\.\d+)?|\^\{\\circ\}|\\(?:sin|cos|tan)\^\{-1\}|\\log_\{10\}|\\(?:left|right)\||\\[a-z]+|\S"
)
_DIRECT: dict[str, Callable[[float], float]] = {
    r"\sin": math.sin,
    r"\cos": math.cos,
    r"\tan": math.tan,
    r"\cot": lambda angle: 1 / math.tan(angle),
}
_INVERSE = {r"\sin^{-1}": math.asin, r"\cos^{-1}": math.acos, r"\tan^{-1}": math.atan}
_OTHER: dict[str, Callable[[float], float]] = {
    r"\ln": math.log,
    r"\log_{10}": math.log10,
    **{"\\" + name: getattr(math, name) for name in ("exp", "sinh", "cosh", "tanh")},
}


class _Reading(NamedTuple):
    number: float
    degrees: bool = False


class _Calculator:
    def __init__(self, tex: str, in_degrees: bool) -> None:
        cleaned = re.sub(r"\\(?:left|right)(?=[()])|\\[,;]", "", tex)
        self.tokens = [*_TOKENS.findall(cleaned), "end"][::-1]
        self.in_degrees = in_degrees

    def take(self, *wanted: str) -> str | None:
        return self.tokens.pop() if self.tokens[-1] in wanted else None

    def until(self, closing: str) -> _Reading:
        value = self.sum()
        if not self.take(closing):
            raise ValueError(f"unexpected '{self.tokens[-1]}'")
        return value

    def sum(self) -> _Reading:
        value = self.product()
        while sign := self.take("+", "-"):
            number, degrees = self.product()
            value = _Reading(value.number + (number if sign == "+" else -number), value.degrees or degrees)
        return value

    def product(self) -> _Reading:
        value = self.power()
        while sign := self.take(r"\times", r"\div", "/"):
            other = self.power()
            number = value.number * other.number if sign == r"\times" else value.number / other.number
            value = _Reading(number, value.degrees != other.degrees)
        return value

    def power(self) -> _Reading:
        if self.take("-"):
            number, degrees = self.power()
            return _Reading(-number, degrees)
        value = self.atom()
        if self.take(r"^{\circ}"):
            return _Reading(value.number, True)
        return _Reading(math.pow(value.number, self.atom().number)) if self.take("^") else value

    def atom(self) -> _Reading:
        token = self.tokens.pop()
        if token[0].isdigit():
            return _Reading(float(token))
        if token in ("(", "{"):
            return self.until(")" if token == "(" else "}")
        if token == r"\left|":
            number, degrees = self.until(r"\right|")
            return _Reading(abs(number), degrees)
        if token == r"\pi":
            return _Reading(math.pi)
        if token == r"\frac":
            top, bottom = self.atom(), self.atom()
            return _Reading(top.number / bottom.number, top.degrees != bottom.degrees)
        if token == r"\sqrt":
            return _Reading(math.sqrt(self.atom().number))
        return self.function(token)

    def function(self, name: str) -> _Reading:
        if name in _DIRECT:
            exponent = self.atom().number if self.take("^") else 1
            number, degrees = self.until(")") if self.take("(") else self.power()
            return _Reading(_DIRECT[name](math.radians(number) if degrees else number) ** exponent)
        if name in _INVERSE:
            angle = _INVERSE[name](self.atom().number)
            return _Reading(math.degrees(angle), True) if self.in_degrees else _Reading(angle)
        if name in (r"\min", r"\max") and self.take("("):
            pair = self.until(","), self.until(")")
            return min(pair) if name == r"\min" else max(pair)
        if name in _OTHER and self.take("("):
            return _Reading(_OTHER[name](self.until(")").number))
        raise ValueError(f"unexpected '{name}'")


def keyed_in(tex: str, *, in_degrees: bool = False) -> float:
    """`in_degrees` is the calculator's mode for inverse functions."""
    return _Calculator(tex, in_degrees).until("end").number
