"""Reads LaTeX maths strictly and writes it as Typst. What it refuses, no writer prints."""

import re
from functools import lru_cache

from generator.errors import InputError, nearest
from generator.tex import symbols

_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|[0-9]+(?:\.[0-9]+)?|.", re.DOTALL)
_TEXT_ESCAPES = {f"\\{sign}": sign for sign in "%&#_${} "} | {"~": "\u00a0", r"\,": "\u2009"}
_SIGNS = {"-": "−", "*": "∗", "·": "⋅", r"\%": "%", r"\#": "#", r"\&": "&", r"\_": "_", r"\$": "$"}
_MISPLACED = {
    "}": "a } has no {",
    r"\right": r"a \right has no \left",
    **{sign: f"write \\{sign} for a {sign} sign" for sign in "%#&$"},
}
_KNOWN = (
    *symbols.SYMBOLS,
    *symbols.FUNCTIONS,
    *symbols.WRAPPERS,
    *symbols.FRACTIONS,
    *symbols.TEXTS,
    *(r"\sqrt", r"\left", r"\right", r"\quad"),
)
# Typst keeps a space that stands beside text or a bar, so an empty comment separates atoms instead.
_JOIN = "/**/"
_EMPTY = 'class("normal",zws)'


def quoted(text: str) -> str:
    """A Typst string, in which nothing is markup."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


@lru_cache(maxsize=4096)
def to_typst(tex: str) -> str:
    """Typst maths, without its dollar signs. Raises InputError for anything outside the supported set."""
    return _Reader(tex).sequence(until="")


def _glyph(character: str) -> str:
    if character == "|":
        return r'class("normal",\|)'
    return character if character.isalnum() or not character.isascii() else "\\" + character


class _Reader:
    def __init__(self, tex: str) -> None:
        self.tex = tex
        self.tokens: list[str] = _TOKEN.findall(tex)[::-1]

    def fault(self, cause: str) -> InputError:
        return InputError(
            f"cannot print the maths ${self.tex}$: {cause.rstrip('.')}" + "." * (cause[-1] != "?")
        )

    def peek(self) -> str:
        while self.tokens and self.tokens[-1].isspace():
            self.tokens.pop()
        return self.tokens[-1] if self.tokens else ""

    def take(self) -> str:
        return self.tokens.pop() if self.peek() else ""

    def sequence(self, until: str) -> str:
        """Everything before the token `until`, which is consumed."""
        atoms: list[str] = []
        while (token := self.peek()) != until:
            if not token:
                raise self.fault(f"a {until} is missing")
            if token in symbols.STYLES:
                return _JOIN.join([*atoms, symbols.STYLES[self.take()] % self.sequence(until)])
            atoms.append(self.scripted())
        self.take()
        return _JOIN.join(atoms) or _EMPTY

    def scripted(self) -> str:
        first = self.peek()
        base = "zws" if first in ("^", "_", "'") else self.atom()
        primes = ""
        scripts: dict[str, str] = {}
        while (token := self.peek()) in ("^", "_", "'", r"\limits"):
            self.take()
            if token == r"\limits":
                base = f"limits({base})"
            elif token in scripts or (token == "'" and "^" in scripts):
                raise self.fault("a symbol has two subscripts or two superscripts; group them with { }")
            elif token == "'":
                primes += token
            else:
                scripts[token] = self.argument(token)
        if set(scripts.get("^", "").split(_JOIN)) == {"′"}:
            primes += "'" * scripts.pop("^").count("′")
        degree = ""
        if scripts.get("^") == "∘":
            del scripts["^"]
            degree = _JOIN + "°"
        if (primes or scripts) and (first == "{" or base.startswith("#")):
            # Without the empty glyph, Typst would move these scripts in among the group's own.
            base = f"scripts({base}{_JOIN}zws)"
        return base + primes + "".join(f"{mark}({script})" for mark, script in scripts.items()) + degree

    def argument(self, command: str) -> str:
        token = self.peek()
        if token in ("", "}", "^", "_", "'"):
            raise self.fault(f"{command} lacks its argument")
        if token == "{":
            self.take()
            return self.sequence(until="}")
        if token in symbols.FUNCTIONS or token in (r"\sqrt", r"\left", r"\operatorname"):
            raise self.fault(f"put {{ }} around the {token} that follows {command}")
        if token[0].isdigit() and len(token) > 1:  # As in TeX, \frac12 takes one digit at a time.
            self.tokens[-1:] = [*_TOKEN.findall(token[1:])[::-1], token[0]]
        return self.atom()

    def atom(self) -> str:
        token = self.take()
        if token == "{":
            group = self.sequence(until="}")
            is_sign = len(group.lstrip("\\")) == 1 and not group.isalnum()
            return f'class("normal",{group})' if is_sign else group
        if token in _MISPLACED:
            raise self.fault(_MISPLACED[token])
        if token in symbols.SPACES:
            return symbols.SPACES[token]
        for table in (symbols.SYMBOLS, symbols.DELIMITERS, _SIGNS):
            if token in table:
                return _glyph(table[token])
        if token.startswith("\\"):
            return self.command(token)
        if not (token.isascii() and token.isprintable()) and token not in symbols.AS_MATHS:
            raise self.fault(f"put '{token}' inside \\text{{ }}")
        return token if token[0].isdigit() else _glyph(token)

    def command(self, name: str) -> str:
        if name in symbols.FUNCTIONS:
            return name[1:]
        if name in symbols.FRACTIONS:
            return symbols.FRACTIONS[name] % (self.argument(name), self.argument(name))
        if name in symbols.WRAPPERS:
            return symbols.WRAPPERS[name] % self.argument(name)
        if name in symbols.TEXTS:
            return symbols.TEXTS[name] % quoted(self.words(name))
        if name in symbols.BIG:
            return f"lr({self.delimiter(name)},size:#{symbols.BIG[name]})"
        if name == r"\left":
            parts = self.delimiter(name), self.sequence(until=r"\right"), self.delimiter(r"\right")
            return f"lr({_JOIN.join(parts)})"
        if name == r"\sqrt":
            if self.peek() != "[":
                return f"sqrt({self.argument(name)})"
            self.take()
            return f"root({self.sequence(until=']')},{self.argument(name)})"
        advice = nearest(name, _KNOWN)
        hint = advice if advice.endswith("?") else "docs/layouts.md lists those that are."
        raise self.fault(f"{name} is not a supported command. {hint}")

    def delimiter(self, command: str) -> str:
        token = self.take()
        if token == ".":
            return "zws"
        if token not in symbols.DELIMITERS:
            raise self.fault(f"{command} must be followed by a bracket, a bar or a full stop")
        return "\\" + symbols.DELIMITERS[token]

    def words(self, command: str) -> str:
        if self.take() != "{":
            raise self.fault(f"{command} needs its text in {{ }}")
        text, depth = "", 1
        while self.tokens:
            token = self.tokens.pop()
            depth += (token == "{") - (token == "}")
            if not depth:
                return re.sub(r"[ \t\r\n]+", " ", text).replace("---", "—").replace("--", "–")
            if token in _TEXT_ESCAPES:
                text += _TEXT_ESCAPES[token]
            elif token[0] in "\\%#&$^_":
                raise self.fault(f"{token} cannot stand inside {command}{{ }}")
            elif token not in "{}":
                text += token
        raise self.fault("a } is missing")
