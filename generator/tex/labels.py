"""A label, text with maths between dollar signs, as runs of characters on one line: a fraction is a/b."""

import re
from collections.abc import Callable
from typing import NamedTuple

from generator.errors import InputError
from generator.tex import symbols
from generator.tex.reader import Atom, Row, read

# Brackets keep one size on a line, so \left and \right need not pair. TeX has no \degree, but labels do.
_RESPELT = {r"\\(left|right)(\s*\.|(?![A-Za-z]))": "", r"\\degree": "°", r"\\operatorname": r"\\mathrm"}
_GLYPHS = {r"\epsilon": "ε", r"\cdot": "·", "·": "·", r"\circ": "°", r"\sum": "Σ", r"\perp": "⊥", "*": "*"}
_RULES = {r"\sqrt": "root", r"\bar": "over", r"\overline": "over", r"\underline": "under", r"\boxed": "box"}
_FACES = (
    dict.fromkeys((r"\mathrm", r"\mathsf", *symbols.TEXTS), "regular")
    | dict.fromkeys((r"\mathit", r"\mathcal", r"\textit"), "italic")
    | dict.fromkeys((r"\mathbf", r"\mathbb", r"\boldsymbol", r"\textbf"), "bold")
)
_SPACED = frozenset(("+", "-", "=", "<", ">", *symbols.OPERATORS))


class Run(NamedTuple):
    text: str
    face: str = "regular"


class Space(NamedTuple):
    ems: float


class Scripts(NamedTuple):
    below: list["Node"]
    above: list["Node"]
    primes: str


class Ruled(NamedTuple):
    """`rule` is "root", "over", "under" or "box"."""

    content: list["Node"]
    rule: str


Node = Run | Space | Scripts | Ruled
_THIN = Space(symbols.SPACES[r"\,"])


def parse(line: str, face: str, rewritten: Callable[[Row], Row] = tuple) -> list[Node]:
    """`rewritten` may change each piece of maths once it is read."""
    pieces = re.split(r"(?<!\\)\$", line)
    if len(pieces) % 2 == 0:
        raise InputError(f"The figure label '{line}' has an unpaired $. Close it, or write \\$ for a dollar.")
    nodes: list[Node] = []
    for index, piece in enumerate(pieces):
        if index % 2:
            for written, meant in _RESPELT.items():
                piece = re.sub(written, meant, piece)
            try:
                nodes += _row(rewritten(read(piece, strict=False)), "italic", tight=False)
            except InputError as error:
                raise InputError(f"The figure label '{line}': {error}") from None
        elif piece:
            nodes.append(Run(piece.replace("\\$", "$"), face))
    return nodes


def _row(row: Row, face: str, tight: bool) -> list[Node]:
    """In a `tight` row, as in a script, signs and commas get no space."""
    nodes: list[Node] = []
    for atom, following in zip(row, [*(atom.token for atom in row[1:]), "}"], strict=False):
        last = nodes[-1] if nodes else Run(" ")
        before = last.text[-1] if isinstance(last, Run) else ""
        is_function = atom.token in symbols.FUNCTIONS
        if is_function and (before.isalnum() or isinstance(last, Scripts | Ruled)):
            nodes.append(_THIN)
        if atom.token in _SPACED:
            sign = _GLYPHS.get(atom.token, atom.text)
            is_unary = sign in "−+±∓" and before in (" ", "(", "[", ",")
            nodes.append(Run(sign if is_unary or tight else f" {sign} "))
        elif atom.token == "," and not tight and not following[:1].isdigit():
            nodes.append(Run(", "))
        else:
            nodes += _atom(atom, face, tight)
        if atom.below or atom.above or atom.raised:
            nodes.append(Scripts(_row(atom.below, face, True), _row(atom.above, face, True), atom.raised))
        if is_function and following not in ("}", "("):
            nodes.append(_THIN)
    return nodes


def _atom(atom: Atom, face: str, tight: bool) -> list[Node]:
    token = atom.token
    tight |= token in ("{", r"\mathord") and len(atom.arguments[0]) == 1
    *others, content = [_row(row, _FACES.get(token, face), tight) for row in atom.arguments or ((),)]
    if token in symbols.FRACTIONS:
        return [*_bracketed(others[0]), Run("/"), *_bracketed(content)]
    if token in _RULES:
        return [*(Scripts([], index, "") for index in others), Ruled(content, _RULES[token])]
    if token in symbols.ACCENTS:
        return [*content, Run(symbols.ACCENTS[token], face)]
    if token in symbols.SPACES:
        return [Run(" ") if token in ("~", "\\ ") else Space(symbols.SPACES[token])]
    if token in symbols.FUNCTIONS:
        return [Run(token[1:])]
    if not atom.text or (token in symbols.BIG and atom.text == "."):
        return content
    is_variable = atom.text.isalpha() and not (token in symbols.GREEK and atom.text.isupper())
    return [Run(_GLYPHS.get(token, atom.text), face if is_variable or face == "bold" else "regular")]


def _bracketed(nodes: list[Node]) -> list[Node]:
    runs = [node.text for node in nodes if isinstance(node, Run)]
    simple = len(runs) == 1 or "".join(runs).replace(".", "").isdigit()
    return nodes if simple else [Run("("), *nodes, Run(")")]
