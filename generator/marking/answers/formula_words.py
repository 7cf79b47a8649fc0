"""Cuts a run of letters, such as Kagammaz or sinphi, into a question's symbols and the names of functions.

A symbol may be typed with a Greek letter or its name, with or without the mark of its subscript, and with its primes
before or after that. Its primes may be left out, or its case changed, where the question has nothing else so spelt.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from unicodedata import normalize

from generator.expression.algebra import OPERATIONS, PI, Node
from generator.expression.algebra_printing import spelt
from generator.marking.answers.formula_parser import EULER, RECIPROCALS, Token
from generator.marking.answers.text import Unreadable
from generator.tex.symbols import GREEK

_LETTERS = {command[1:]: normalize("NFKC", letter) for command, letter in GREEK.items()}
_LETTER_NAMES = re.compile("|".join(sorted(_LETTERS, key=len, reverse=True)))
_FUNCTIONS = {
    name: name for name in (*OPERATIONS, *RECIPROCALS, "cbrt") if name.isalnum() and name != "negation"
}
_FUNCTIONS |= {"log": "log10", "lg": "log10", "log_10": "log10", "log_e": "ln", "loge": "ln", "cosec": "csc"}
_FUNCTIONS |= {"arcsin": "asin", "arccos": "acos", "arctan": "atan", "tg": "tan", "sen": "sin"}
_LONGEST_SYMBOL = 24


@dataclass(frozen=True)
class Symbol:
    """One of a question's. It has no `node` if this answer may not hold it."""

    name: str
    tex: str
    node: Node | None

    @property
    def spelling(self) -> str:
        return spelt(self.tex, self.name)


def _forms(spelling: str) -> tuple[str, ...]:
    """From the strictest to the loosest."""

    def lettered(text: str) -> str:
        return re.sub("[_' ]", "", _LETTER_NAMES.sub(lambda name: _LETTERS[name[0]], text))

    primes = "".join(re.findall("'", spelling))
    return lettered(spelling) + primes, lettered(spelling.lower()).lower() + primes


class Vocabulary:
    def __init__(self, symbols: Sequence[Symbol]) -> None:
        self.allowed = [symbol for symbol in symbols if symbol.node]
        # Each table is tried only if those before it have nothing. Students never see names, so symbols come first.
        self._tables: list[tuple[int, dict[str, list[Symbol]]]] = []
        for looseness in (0, 1):
            for way in (lambda s: s.spelling, lambda s: s.spelling.replace("'", ""), lambda s: s.name):
                table: dict[str, list[Symbol]] = {}
                for symbol in symbols:
                    table.setdefault(_forms(way(symbol))[looseness], []).append(symbol)
                self._tables.append((looseness, table))

    def meanings(self, piece: str) -> list[Symbol]:
        forms = _forms(piece)
        found = next(filter(None, (table.get(forms[looseness]) for looseness, table in self._tables)), [])
        return [symbol for symbol in found if symbol.node] or found

    def allows(self, piece: str) -> bool:
        return any(symbol.node for symbol in self.meanings(piece))

    def tokens(self, word: str, *, before_a_power: bool) -> list[Token]:
        """The fewest pieces that make the word. Raises Unreadable if there are none, or two sets of them."""
        ways: dict[int, list[tuple[str, ...]]] = {len(word): [()]}
        for start in reversed(range(len(word))):
            ends = (
                range(start + 1, min(start + _LONGEST_SYMBOL, len(word)) + 1) if word[start].isalpha() else ()
            )
            found = [
                (word[start:end], *rest)
                for end in ends
                if ways[end] and self._is_known(word[start:end], before_a_power and end == len(word))
                for rest in ways[end]
            ]
            fewest = min(map(len, found), default=0)
            ways[start] = [way for way in found if len(way) == fewest][:2]
        if not ways[0]:
            raise Unreadable(f"'{word:.30}' is not a symbol of this question. {self.advice}")
        for way in ways[0][1:] or self._halves(ways[0][0]):
            raise Unreadable(
                f"'{word:.30}' could be {' '.join(ways[0][0])} or {' '.join(way)}. "
                "Put * between symbols, and _ before a subscript."
            )
        return [self._token(piece, before_a_power) for piece in ways[0][0]]

    @property
    def advice(self) -> str:
        kept = (symbol.spelling for symbol in self.allowed if symbol.node and symbol.node.op == "symbol")
        return f"Write the formula with numbers and {', '.join(kept)}."

    def _is_known(self, piece: str, before_a_power: bool) -> bool:
        is_constant = piece.lower() in ("pi", "π") or (piece == "e" and before_a_power)
        return not piece.endswith("_") and (
            is_constant or piece.lower() in _FUNCTIONS or bool(self.meanings(piece))
        )

    def _halves(self, pieces: tuple[str, ...]) -> list[tuple[str, ...]]:
        """Where c, v and c_v are all allowed, cv is either."""
        return [
            (*pieces[:index], piece[:cut], piece[cut:], *pieces[index + 1 :])
            for index, piece in enumerate(pieces)
            if piece not in _LETTERS and piece not in _FUNCTIONS and "_" not in piece
            for cut in range(1, len(piece))
            if piece[cut].isalpha() and self.allows(piece[:cut]) and self.allows(piece[cut:])
        ]

    def _token(self, piece: str, before_a_power: bool) -> Token:
        symbols = self.meanings(piece)
        is_own = any(symbol.node and symbol.spelling == piece for symbol in symbols)
        if piece.lower() in _FUNCTIONS and not is_own:
            return Token("function", _FUNCTIONS[piece.lower()])
        if piece in ("pi", "π") or (piece.lower() == "pi" and not symbols):
            if piece == "pi" and any(symbol.node and "_" in symbol.spelling for symbol in symbols):
                raise Unreadable(f"'pi' could be π or {symbols[0].spelling}. Write one of those.")
            return Token("value", piece, PI)
        if piece == "e" and before_a_power and not is_own:
            return Token("value", piece, EULER)
        if not symbols[0].node:
            raise Unreadable(f"This answer cannot be left in terms of {piece}. {self.advice}")
        if len(symbols) > 1:
            listed = " or ".join(symbol.spelling for symbol in symbols)
            raise Unreadable(f"'{piece}' could be {listed}. Write the one that is meant.")
        return Token("value", piece, symbols[0].node)
