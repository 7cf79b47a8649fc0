"""Compiles a question file, and refuses what Python would run with another meaning than its author's."""

import re
import warnings
from pathlib import Path
from types import CodeType

from generator.errors import InputError

_RAW = 'Put r before the opening quote of text that holds a backslash, as in r"\\tau".'
# Comments, strings and carets. Walking a syntax tree would double the time that loading takes.
_LEXEME = re.compile(r"""#[^\n]*|("{3}|'{3}|"|')(?:[^\\"']+|\\.|(?!\1)["'])*+\1|\^""", re.DOTALL)
# In a string with no r, Python takes the start of \tau, \beta or \nu for a control character.
# A new line that starts "u = 5", outside maths, is meant as one.
_EATEN = re.compile(r"(?<!\\)\\(?:[abfrtv][a-z]+|n(?:u|eq|abla)(?![a-z]| =[^$]*$))")


def eaten_backslash(typed: str) -> re.Match[str] | None:
    return _EATEN.search(typed)


def compiled(text: str, path: Path) -> CodeType:
    try:
        with warnings.catch_warnings(action="ignore"):  # "\sigma" keeps its backslash, and needs no warning.
            code = compile(text, str(path), "exec", dont_inherit=True)
    except SyntaxError as error:
        advice = f"Python cannot read this text. {_RAW}" if "unicodeescape" in error.msg else f"{error.msg}."
        raise InputError(f"{path}, line {error.lineno}: {advice}") from error
    _refuse_slips(text, path)
    return code


def check_helper(text: str, path: Path) -> None:
    """Python imports a helper by itself, and reads only UTF-8."""
    try:
        path.read_text(encoding="utf-8")
    except UnicodeDecodeError:
        raise InputError(f"{path}: save this helper file as UTF-8.") from None
    _refuse_slips(text, path)


def _refuse_slips(text: str, path: Path) -> None:
    def fault(position: int, advice: str) -> InputError:
        return InputError(f"{path}, line {len(text[: position + 1].splitlines())}: {advice}")

    for lexeme in _LEXEME.finditer(text):
        start = lexeme.start()
        if lexeme[0] == "^":
            raise fault(start, "Write ** for a power, not ^.")
        eaten = lexeme[1] and _EATEN.search(lexeme[0])
        if eaten and not text[max(start - 2, 0) : start].lower().endswith(("r", "rf")):
            raise fault(start + eaten.start(), f"{eaten[0]} loses its backslash. {_RAW}")
