"""Reads a formula as people write one: 2z, gamma H^2/2, σ'_0 + √z, or Ka = tan^2(45 - phi/2)."""

import re
from collections.abc import Iterator
from dataclasses import replace

from generator.expression.algebra import OF_AN_ANGLE, PI, TO_AN_ANGLE, Node, number
from generator.expression.units import unit_text
from generator.marking.answers.formula_parser import ROOT_SIGNS, Parser, Token
from generator.marking.answers.formula_words import Vocabulary
from generator.marking.answers.numerals import out_of_scale
from generator.marking.answers.text import MAX_LENGTH, Unreadable, plain

_TOKEN = re.compile(
    r"(?P<space> )?(?:(?P<number>(?:\d+(?:\.\d*)?|\.\d+)(?P<tens>[eE][-+]?\d+)?)|(?P<word>[^\W\d_][\w']*)|(?P<sign>.))"
)
_LABEL = re.compile(r"(?P<symbol>(?:Delta |Δ )?[^\W\d][\w',]*) ?(?:\([\w', ;]+\))?")
_TIDYING = (
    (r"\\(?:cdot|times)", "*"),
    (r"\\d?frac ?\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))"),
    (r"\\left|\\right|\\[,; ]|[\\$]", " "),
    (r"_ ?[({] ?([\w,' ]+)[)}]", lambda found: "_" + re.sub("[, ]", "", found[1])),
    (r"(?<=[^\W\d])(_[^\W_]+),(?=[^\W_]+\b(?<!_))", r"\1"),
    (r"(Delta|Δ) +(?=[^\W\d])", r"\1"),
    (r"(?<=[\d)]) ?deg(?:rees?)?\b", "°"),
    (r"(sin|cos|tan|cot|ln|sqrt|exp|log_?10|log(?!_?10))(?=\d)", r"\1 "),
    ('"', "''"),
    ("[‘`]", "'"),
    (" +", " "),
)
_SMALLEST, _LARGEST = 1e-100, 1e100


def read_formula(text: str, vocabulary: Vocabulary, unit: str, *, in_degrees: bool = True) -> Node:
    """Raises Unreadable. `in_degrees` is for the angles whose unit the text itself does not show."""
    # These would otherwise run into what follows them, as H²2 into H^22 and ½z into 1/2z.
    spaced = re.sub("([⁰¹²³⁴⁵⁶⁷⁸⁹¼-¾⅐-⅞]+)(?=\\w)", r"\1 ", text.replace("∆", "Δ").replace("´", "'"))
    text = plain(spaced if len(spaced) <= MAX_LENGTH else text)
    text = _with_decimal_points(_without_unit(text.removesuffix("."), unit, vocabulary))
    for pattern, tidy in _TIDYING:
        text = re.sub(pattern, tidy, text)
    tokens = _tokens(_right_side(text, vocabulary), vocabulary)
    return _with_angles(Parser(tokens).whole(), in_degrees)


def _without_unit(text: str, unit: str, vocabulary: Vocabulary) -> str:
    for spelling in dict.fromkeys((unit, plain(unit_text(unit)), unit.replace("^", ""))) if unit else ():
        if unit != "deg" and not vocabulary.allows(spelling):
            written = re.escape(spelling)
            text = re.sub(
                rf"(?: |(?<=[\d)])){written}$| ?[(\[]{written}[)\]]$", "", text, flags=re.IGNORECASE
            )
    return re.sub(r"(?<=[^\d ]) ?(?:°|\bdeg(?:rees)?)$", "", text) if unit == "deg" else text


def _with_decimal_points(text: str) -> str:
    if re.search(r"(?<![\w])(?:min|max) ?\(", text) and ";" not in text:
        return text.replace(",", ";")
    if thousands := re.search(r"(?<![\w.])([1-9]\d{0,2}),(\d{3})(?!\d)", text):
        whole, rest = thousands.groups()
        raise Unreadable(f"'{thousands[0]}' could mean {whole}{rest} or {whole}.{rest}. Write one of those.")
    return re.sub(r"(?<=\d),(?=\d)", ".", text)


def _right_side(text: str, vocabulary: Vocabulary) -> str:
    *left, right = (side.strip() for side in re.split("[=≈]", text))
    label = _LABEL.fullmatch(left[0]) if left else None
    if len(left) > 1 or (any(left) and (not label or vocabulary.allows(label["symbol"]))):
        raise Unreadable("Give one formula, with at most the answer's own symbol and = before it.")
    return right


def _tokens(text: str, vocabulary: Vocabulary) -> Iterator[Token]:
    for found in _TOKEN.finditer(text):
        if found["number"]:
            tokens = [_number(found, vocabulary)]
        elif found["word"] == "x" and not vocabulary.meanings("x") and _is_between_values(text, found):
            tokens = [Token("*", "x")]
        elif found["word"]:
            before_a_power = text[found.end() :].lstrip().startswith("^")
            tokens = vocabulary.tokens(found["word"], before_a_power=before_a_power)
        elif (sign := found["sign"]) in ROOT_SIGNS:
            tokens = [Token("function", ROOT_SIGNS[sign])]
        elif sign in "+-*/^()[]{};°":
            tokens = [Token(sign, sign)]
        else:
            raise Unreadable(f"'{sign}' cannot be part of a formula. {vocabulary.advice}")
        yield replace(tokens[0], is_spaced=bool(found["space"]))
        yield from tokens[1:]


def _is_between_values(text: str, found: re.Match[str]) -> bool:
    """An x with a space on each side is a times sign."""
    return bool(
        found["space"]
        and re.match(r" [\w(√.]", text[found.end() :])
        and text[found.start() - 1] not in "+-*/^("
    )


def _number(found: re.Match[str], vocabulary: Vocabulary) -> Token:
    digits = found["number"]
    if found["tens"] and any(symbol.spelling == found["tens"][0] for symbol in vocabulary.allowed):
        raise Unreadable(f"In '{digits}', {found['tens'][0]} could be the symbol. Use * or 10^ to say which.")
    if (value := float(digits)) and not _SMALLEST < value < _LARGEST:
        raise out_of_scale(digits)
    return Token("value", digits, number(value))


def _with_angles(node: Node, in_degrees: bool) -> Node:
    """Settles the unit of each angle. Beside an angle in degrees, as in tan(pi/4 - phi/2), π is 180°."""
    if not node.args:
        return node
    node = replace(node, args=tuple(_with_angles(arg, in_degrees) for arg in node.args))
    if node.op not in OF_AN_ANGLE:
        return replace(node, degrees=in_degrees) if node.op in TO_AN_ANGLE else node
    (angle,) = node.args
    parts = list(_parts_of_angle(angle))
    if any(part.degrees for part in parts if part.op not in OF_AN_ANGLE):
        half_turn = replace(PI, value=180)
        angle = angle.changed(
            lambda n: half_turn if n == PI else n if n.op in (*OF_AN_ANGLE, *TO_AN_ANGLE) else None
        )
        return replace(node, args=(angle,), degrees=True)
    return replace(node, degrees=PI not in parts and (in_degrees or not angle.has_symbols))


def _parts_of_angle(node: Node) -> Iterator[Node]:
    yield node
    for arg in () if node.op in (*OF_AN_ANGLE, *TO_AN_ANGLE) else node.args:
        yield from _parts_of_angle(arg)
