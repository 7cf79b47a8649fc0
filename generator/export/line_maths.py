"""Maths on one line, in plain HTML, for where an LMS shows neither TeX nor MathML, or has no room for them."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from html import escape

from generator.tex import symbols
from generator.tex.labels import Node, Ruled, Run, Scripts, parse
from generator.tex.reader import Atom, Row

_STYLE = re.compile(r"\\(?:display|text)style")
_OPEN, _CLOSE, _SLASH = (Atom(sign, sign) for sign in "()/")
_SEPARATORS = frozenset(("", "+", "-", "=", "<", ">", ",", r"\approx", r"\le", r"\ge", r"\leq", r"\geq"))


@lru_cache(maxsize=4096)
def line_maths(tex: str) -> str:
    written = _html(parse(f"${_STYLE.sub('', tex)} $", "regular", _with_slashes))
    return re.sub(" +", " ", written).strip()


def _with_slashes(row: Row) -> Row:
    """Each fraction as a/b, with every bracket that keeps its meaning: (1/2)γ, and a/(2b)."""

    def atoms() -> Iterator[Atom]:
        tokens = ["", *(atom.token or atom.text for atom in row), ""]
        for before, atom, after in zip(tokens, row, tokens[2:], strict=False):
            arguments = tuple(map(_with_slashes, atom.arguments))
            atom = atom._replace(
                arguments=arguments, below=_with_slashes(atom.below), above=_with_slashes(atom.above)
            )
            if atom.token not in symbols.FRACTIONS:
                yield atom
                continue
            quotient = (*_operand(arguments[0]), _SLASH, *_operand(arguments[1]))
            stands_alone = before in {*_SEPARATORS, "(", "["} and after in {*_SEPARATORS, ")", "]"}
            if stands_alone and not (atom.above or atom.below or atom.raised):
                yield from quotient
            else:
                yield from (_OPEN, *quotient)
                yield _CLOSE._replace(below=atom.below, above=atom.above, raised=atom.raised)

    return tuple(atoms())


def _operand(row: Row) -> Row:
    return row if _is_one_factor(row) else (_OPEN, *row, _CLOSE)


def _is_one_factor(row: Row) -> bool:
    """A root brings its own brackets. A group or a change of face does not."""
    return len(row) == 1 and (row[0].token == r"\sqrt" or all(map(_is_one_factor, row[0].arguments)))


def _html(nodes: Iterable[Node]) -> str:
    written = ""
    for node in nodes:
        if isinstance(node, Run):
            written += escape(node.text, quote=False)
        elif isinstance(node, Scripts):
            below, above = _html(node.below), _html(node.above)
            written += node.primes + (below and f"<sub>{below}</sub>") + (above and f"<sup>{above}</sup>")
        elif isinstance(node, Ruled):
            content = _html(node.content)
            written += {"root": f"√({content})", "over": f"{content}\u0304"}.get(node.rule, content)
        elif node.ems > 0:
            written += "\u202f"
    return written
