"""Works out an exact form with π or a root, such as 2+2π or √3/2.

Other arithmetic is left alone: 3-4 is as likely a range, and 297-142 is a sum that the student did not finish.
"""

import math
import re

from generator.expression.algebra import PI, number
from generator.marking.answers.formula_parser import ROOT_SIGNS, Parser, Token
from generator.marking.answers.text import Unreadable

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
        values = [Parser(map(_token, tokens), first).whole().at({}) for first in (True, False)]
    except Unreadable:
        values = [math.nan]
    if not all(map(math.isfinite, values)):
        raise Unreadable(f"'{text}' cannot be worked out. Check its brackets, or write its value.")
    # 8.28 (2+2π) gives one value twice, and is no product.
    first = re.match(r"(\d+\.\d+) ?\(", text)
    is_repeat = first and math.isclose(values[0], float(first[1]) ** 2, rel_tol=0.01)
    return None if is_repeat else (values, text[position:])


def _ends_value(token: str) -> bool:
    return token in ("π", ")") or token[-1].isdigit()


def _token(text: str) -> Token:
    if text in ROOT_SIGNS:
        return Token("function", ROOT_SIGNS[text])
    if text in "+-*/^()":
        return Token(text, text)
    return Token("value", text, PI if text == "π" else number(float(text.replace(",", "."))))
