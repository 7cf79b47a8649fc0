"""Builds the tree of a typed formula from its tokens, by recursive descent. Nothing is ever run as code.

Where people mean two things by one text, as by a/2b, the parser says so and does not choose.
"""

import math
from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass, replace

from generator.expression.algebra import OF_AN_ANGLE, Node, applied, number
from generator.marking.answers.text import Unreadable

MAX_DEPTH = 10
MAX_POWER = 50

RECIPROCALS = {"sec": "cos", "csc": "sin"}
_OF_AN_ANGLE = (*OF_AN_ANGLE, *RECIPROCALS)
ROOT_SIGNS = {"√": "sqrt", "∛": "cbrt"}
_ROOTS = tuple(ROOT_SIGNS.values())
_CLOSING = {"(": ")", "[": "]", "{": "}"}
EULER = Node("number", value=math.e, name="e", tex=r"\mathrm{e}")


@dataclass(frozen=True)
class Token:
    """`kind` is "value", "function", a sign, a bracket, or empty at the end. `is_spaced` is from what came before."""

    kind: str
    text: str = ""
    node: Node | None = None
    is_spaced: bool = False

    @property
    def is_digits(self) -> bool:
        return self.node is not None and _is_digits(self.node)


def _is_digits(node: Node) -> bool:
    return node.op == "number" and not node.name


class Parser:
    """With `products_first` set, no text is refused as ambiguous: factors that stand side by side are multiplied
    before any division if it is true, and in their order if it is false."""

    def __init__(self, tokens: Iterable[Token], products_first: bool | None = None) -> None:
        self._tokens, self._products_first = deque([*tokens, Token("")]), products_first

    def whole(self) -> Node:
        tree = self._sum(0)
        if self._next.kind:
            raise self._misplaced()
        return tree

    @property
    def _next(self) -> Token:
        return self._tokens[0]

    def _take(self, *kinds: str) -> str:
        return self._tokens.popleft().kind if self._next.kind in kinds else ""

    def _misplaced(self) -> Unreadable:
        if self._next.is_digits:
            return Unreadable(f"Put a sign, such as * or ^, before {self._next.text}.")
        if not self._next.kind:
            return Unreadable("The formula stops short. Check its end and its brackets.")
        return Unreadable(f"'{self._next.text}' is out of place. Check the signs and brackets round it.")

    def _ambiguous(self, what: str, one: str, other: str) -> None:
        if self._products_first is None:
            raise Unreadable(f"It is not clear {what}. Use brackets, as in {one} or {other}.")

    @property
    def _factor_follows(self) -> bool:
        return self._next.kind in ("value", "function", *_CLOSING) and not self._next.is_digits

    def _sum(self, depth: int) -> Node:
        tree = self._product(depth)
        while sign := self._take("+", "-"):
            tree = applied(sign, tree, self._product(depth))
        return tree

    def _product(self, depth: int) -> Node:
        tree = last = self._signed(depth)
        while True:
            if self._take("/"):
                divisor = self._signed(depth)
                # In "1/2 gamma H^2", the half is a coefficient.
                above = last.args[0] if last.op == "negation" else last
                is_set_apart = self._next.is_spaced or self._next.kind in _CLOSING
                if self._factor_follows and not (_is_digits(above) and _is_digits(divisor) and is_set_apart):
                    self._ambiguous("how much is under the / sign", "a/(2b)", "(a/2)b")
                while self._products_first and self._factor_follows:
                    divisor = applied("*", divisor, self._signed(depth))
                tree = last = applied("/", tree, divisor)
            elif self._take("*") or self._factor_follows:
                last = self._signed(depth)
                tree = applied("*", tree, last)
            else:
                return tree

    def _signed(self, depth: int) -> Node:
        is_negative = self._take("+", "-") == "-"
        tree = self._atom(depth)
        if self._take("^"):
            tree = self._raised(tree, depth)
        return applied("negation", tree) if is_negative else tree

    def _raised(self, base: Node, depth: int) -> Node:
        is_bracketed = self._next.kind in _CLOSING
        power = self._signed(depth + 1)
        runs_on = self._factor_follows and not self._next.is_spaced
        if not is_bracketed and (
            (runs_on and not _is_digits(power))
            or (base == EULER and (self._factor_follows or self._next.kind == "/"))
            or (self._next.kind == "/" and power == number(1))
        ):
            self._ambiguous("where the power ends", "a^(1/2)", "e^(-2z)")
        if self._products_first is None and not power.has_symbols and not abs(power.at({})) <= MAX_POWER:
            raise Unreadable(f"A power must be a number from -{MAX_POWER} to {MAX_POWER}.")
        return applied("exp", power) if base == EULER else applied("**", base, power)

    def _atom(self, depth: int) -> Node:
        if depth > MAX_DEPTH:
            raise Unreadable(f"Brackets, functions and powers may be nested {MAX_DEPTH} deep at most.")
        if self._next.kind in _CLOSING:
            return self._bracketed(depth, 1)[0]
        if self._next.kind == "function":
            return self._function(self._tokens.popleft().text, depth)
        if (node := self._next.node) is None:
            raise self._misplaced()
        self._tokens.popleft()
        return replace(node, degrees=True) if self._take("°") else node

    def _bracketed(self, depth: int, count: int) -> list[Node]:
        self._tokens.popleft()
        inside = [self._sum(depth + 1)]
        while len(inside) < count and self._take(";"):
            inside.append(self._sum(depth + 1))
        if not self._take(*_CLOSING.values()):
            raise self._misplaced()
        if len(inside) < count:
            raise Unreadable("min and max take two values, as in max(0; z - 2).")
        return inside

    def _function(self, name: str, depth: int) -> Node:
        power = self._power_of_function() if name not in _ROOTS and self._take("^") else 1
        if power == -1 and name in ("sin", "cos", "tan"):
            name, power = "a" + name, 1
        if self._next.kind in _CLOSING:
            args = self._bracketed(depth, 2 if name in ("min", "max") else 1)
        elif name in ("min", "max"):
            raise self._misplaced()
        else:
            args = [self._bare_argument(name, depth + 1)]
        if name in RECIPROCALS:
            tree = applied("/", number(1), applied(RECIPROCALS[name], *args))
        else:
            tree = (
                applied("**", *args, applied("/", number(1), number(3)))
                if name == "cbrt"
                else applied(name, *args)
            )
        return tree if power == 1 else applied("**", tree, number(power))

    def _power_of_function(self) -> float:
        is_bracketed, sign = self._take(*_CLOSING), -1 if self._take("-") else 1
        node = self._next.node
        if node is None or not _is_digits(node) or node.value > MAX_POWER:
            raise Unreadable("The power of a function is a small number, as in tan^2(x).")
        self._tokens.popleft()
        if is_bracketed and not self._take(*_CLOSING.values()):
            raise self._misplaced()
        return sign * node.value

    def _bare_argument(self, name: str, depth: int) -> Node:
        """As in sin 2θ, ln t or √3. What follows an angle is outside the function, unless it could scale the angle."""
        tree = self._atom(depth)
        if name in _OF_AN_ANGLE and _is_digits(tree) and self._next.node and self._next.node.degrees:
            tree = applied("*", tree, self._atom(depth))
        runs_on = self._factor_follows and self._next.kind != "function"
        divisor = self._tokens[1] if self._next.kind == "/" else None
        if name in _ROOTS:
            is_unclear = runs_on and not (_is_digits(tree) and self._next.is_spaced)
        elif name in _OF_AN_ANGLE and any(node.degrees for node in tree.walk()):
            is_unclear = bool(divisor and divisor.is_digits)
        else:
            is_unclear = runs_on or bool(divisor and divisor.kind != "function")
        if is_unclear or self._next.kind == "^":
            self._ambiguous(f"how much is inside {name}", f"{name}(a/2)", f"{name}(a)/2")
        return tree
