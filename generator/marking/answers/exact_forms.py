"""Works out an exact form with π or a root, such as 2+2π or √3/2, by recursive descent over floats.

Other arithmetic is left alone: 3-4 is as likely a range, and 297-142 is a sum that the student did not finish.
"""

import math
import re
from collections import deque

from generator.marking.answers.text import Unreadable

MAX_DEPTH = 10

_WORDS = {"pi": "π", "sqrt": "√", "root": "√", "cbrt": "∛", "x": "*", "[": "(", "{": "(", "]": ")", "}": ")"}
_WORD = r"\\?(?:pi|sqrt|root|cbrt|x)(?![a-z])"
_NUMBER = r"\d+(?:[.,]\d+)?(?:e[+-]?\d+)?|\.\d+"
_OPERAND = r"(?:[-+*/^([{] ?|x ?)*(?:\.?\d|[π√∛]|\\?(?:pi|sqrt|root|cbrt)(?![a-z]))"
# A sign or an opening bracket belongs to the form only if a value follows: not in "π (exact)" or "π/m".
_TOKEN = re.compile(rf" ?(?:(?={_OPERAND})({_NUMBER}|{_WORD}|[-+*/^([{{π√∛])|([)\]}}]))", re.IGNORECASE)
_IS_EXACT = re.compile(r"[π√∛]|\^(0?[.,]5(?!\d)|\((0?[.,]5|1/[23])\))")


def leading_form(text: str) -> tuple[list[float], str] | None:
    """Each reading of the exact form that starts the text, and the rest of the text."""
    tokens: list[str] = []
    position = 0
    while found := _TOKEN.match(text, position):
        token = (found[1] or found[2]).lower().lstrip("\\")
        # In "2π (6.28)", the bracket opens a remark.
        if tokens and re.match(r" \([\d.,]+[^-+*/^π√]*\)", text[position:]) and _ends_value(tokens[-1]):
            break
        tokens.append(_WORDS.get(token, token))
        position = found.end()
    if not _IS_EXACT.search("".join(tokens)):
        return None
    try:
        # 1/2π is written both for 1/(2π) and for half of π.
        values = [_Parser(tokens, products_first).whole() for products_first in (True, False)]
    except (ArithmeticError, ValueError, IndexError):
        raise Unreadable(f"'{text}' cannot be worked out. Check its brackets, or write its value.") from None
    # 8.28 (2+2π) gives one value twice, and is no product.
    first = re.match(r"(\d+\.\d+) ?\(", text)
    is_repeat = first and math.isclose(values[0], float(first[1]) ** 2, rel_tol=0.01)
    return None if is_repeat else (values, text[position:])


def _ends_value(token: str) -> bool:
    return token in ("π", ")") or token[-1].isdigit()


class _Parser:
    """With `products_first`, factors that stand side by side are multiplied before any division."""

    def __init__(self, tokens: list[str], products_first: bool) -> None:
        self._tokens, self._products_first = deque([*tokens, ""]), products_first

    def whole(self) -> float:
        value = self._sum(0)
        if self._tokens[0]:
            raise ValueError("something is left over")
        return value

    def _take(self, *wanted: str) -> str:
        return self._tokens.popleft() if self._tokens[0] in wanted else ""

    def _sum(self, depth: int) -> float:
        value = self._product(depth)
        while self._tokens[0] in ("+", "-"):
            value += self._product(depth)
        return value

    def _product(self, depth: int) -> float:
        value = self._power(depth)
        while True:
            if self._take("/"):
                value /= self._power(depth)
                while self._products_first and self._factor_follows():
                    value /= self._power(depth)
            elif self._take("*") or self._factor_follows():
                value *= self._power(depth)
            else:
                return value

    def _factor_follows(self) -> bool:
        return self._tokens[0] in ("π", "√", "∛", "(")

    def _power(self, depth: int) -> float:
        sign = -1 if self._take("+", "-") == "-" else 1
        value = self._atom(depth)
        return sign * (math.pow(value, self._power(depth + 1)) if self._take("^") else value)

    def _atom(self, depth: int) -> float:
        if depth > MAX_DEPTH:
            raise ValueError("nested too deeply")
        match token := self._tokens.popleft():
            case "π":
                return math.pi
            case "√":
                return math.sqrt(self._atom(depth + 1))
            case "∛":
                return math.cbrt(self._atom(depth + 1))
            case "(":
                value = self._sum(depth + 1)
                if not self._take(")"):
                    raise ValueError("a bracket is not closed")
                return value
        return float(token.replace(",", "."))
