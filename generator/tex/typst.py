"""TeX maths as Typst maths, spaced as pdflatex spaces it."""

import re
from functools import lru_cache

from generator.tex import symbols
from generator.tex.reader import Atom, Row, read

# Typst keeps a space that stands beside text or a bar, so an empty comment separates atoms instead.
_JOIN = "/**/"
_FORMS = symbols.FRACTIONS | symbols.WRAPPERS | symbols.STYLES | {"^": "zws"}


def quoted(text: str) -> str:
    """A Typst string, in which nothing is markup."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


@lru_cache(maxsize=4096)
def to_typst(tex: str) -> str:
    """Typst maths, without its dollar signs."""
    return _row(read(tex))


def _row(row: Row) -> str:
    return _JOIN.join(map(_with_scripts, row)) or 'class("normal",zws)'


def _with_scripts(atom: Atom) -> str:
    base = f"limits({_base(atom)})" if atom.limits else _base(atom)
    scripts = "'" * atom.raised.count("′")
    scripts += "".join(f"{mark}({_row(row)})" for mark, row in (("_", atom.below), ("^", atom.above)) if row)
    if scripts and (atom.token == "{" or base.startswith("#")):
        # Without the empty glyph, Typst would move these scripts in among the group's own.
        base = f"scripts({base}{_JOIN}zws)"
    return _JOIN.join([base + scripts, *atom.raised.replace("′", "")])


def _base(atom: Atom) -> str:
    token, text = atom.token, atom.text
    if token in symbols.TEXTS:
        words = re.sub(r"[ \t\r\n]+", " ", "".join(piece.text for piece in atom.arguments[0]))
        return symbols.TEXTS[token] % quoted(words.replace("---", "—").replace("--", "–"))
    arguments = tuple(map(_row, atom.arguments))
    if token in _FORMS:
        return _FORMS[token] % arguments
    if token == "{":
        is_sign = len(arguments[0].lstrip("\\")) == 1 and not arguments[0].isalnum()
        return f'class("normal",{arguments[0]})' if is_sign else arguments[0]
    if token == r"\sqrt":
        return f"{'root' if len(arguments) == 2 else 'sqrt'}({','.join(arguments)})"
    if token == r"\left" or token in symbols.BIG:
        opening, *closing = ("zws" if bracket == "." else "\\" + bracket for bracket in text)
        size = f",size:#{symbols.BIG[token]}" if token in symbols.BIG else ""
        return f"lr({_JOIN.join([opening, *arguments, *closing])}{size})"
    if token in symbols.SPACES:
        return f"#h({symbols.SPACES[token]:.4g}em)"
    if token in symbols.FUNCTIONS:
        return token[1:]
    if text == "|":
        return r'class("normal",\|)'
    return text if text[0].isalnum() or not text.isascii() else "\\" + text
