"""Plain text and maths as LaTeX, noting whether they need more than pdflatex offers."""

import re
from functools import lru_cache
from itertools import groupby

from pylatex.utils import escape_latex

from generator.tex.symbols import AS_MATHS
from generator.tex.typst import to_typst
from generator.writers import fonts
from generator.writers.layout import RIGHT_TO_LEFT, breakable_pieces

# pylatex leaves these to become accents or curly quotes.
_LITERAL = {
    "^": r"\textasciicircum{}",
    "'": r"\textquotesingle{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
}
_SPECIAL = re.compile(r"""[&%$#_{}~\\\xa0^'"`]|([-<>,])(?=\1)|[^\x00-\x7f]""")
_PDFLATEX = re.compile(r"(?![ĦħĸĿŀŉŦŧſ])[\x00-\x7f\xa0-\u017fȘșȚț–—‘’‚“”„†‡•…‰‹›€™]")
_LATIN_MODERN = re.compile(r"[ĦħĿŀſƠơƯư\u1ea0-\u1ef9]")
_GREEK_WORD = re.compile(r"[Α-ω]{4}")
_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]+")
_WORDS = re.compile(r"( +)")
_TEXT_IN_MATHS = re.compile(r"(\\(?:text[a-z]{0,2}|mbox)\s*\{(?:[^{}]|\{[^{}]*\})*\})")
_SHAPED = (
    *("Arabic", "Hebrew", "Syriac", "Thaana", "Devanagari", "Bengali", "Gurmukhi", "Gujarati", "Oriya"),
    *("Tamil", "Telugu", "Kannada", "Malayalam", "Sinhala", "Thai", "Lao", "Khmer", "Myanmar", "Tibetan"),
)


@lru_cache(maxsize=4096)
def _needs_other_font(text: str) -> bool:
    unusual = _LATIN_MODERN.sub("", _PDFLATEX.sub("", text))
    return any(character not in AS_MATHS for character in unusual) or bool(_GREEK_WORD.search(text))


@lru_cache(maxsize=8192)
def _for_pdflatex(text: str) -> str:
    """The escaped text, or nothing if it changes a document's engine and so cannot be remembered."""
    trial = LatexText()
    escaped = trial.escape_afresh(text)
    return "" if trial.needs_unicode or trial.families else escaped


class LatexText:
    """`families` gathers the installed fonts that the text uses, as {(family, script): command}."""

    def __init__(self) -> None:
        self.needs_unicode = False
        self.families: dict[tuple[str, str], str] = {}

    def escape(self, text: str) -> str:
        return _for_pdflatex(text) or self.escape_afresh(text)

    def escape_afresh(self, text: str) -> str:
        return r"\allowbreak{}".join(map(self._piece, breakable_pieces(text)))

    def maths(self, tex: str) -> str:
        to_typst(tex)  # TeX gets only what the strict reader accepts, so no command can read a file.
        tex = re.sub(r"\s+", " ", tex)
        if tex.isascii():
            return tex or "{}"
        parts = _TEXT_IN_MATHS.split(tex)
        parts[::2] = [_BEYOND_ASCII.sub(self._symbol, part) for part in parts[::2]]
        parts[1::2] = [_BEYOND_ASCII.sub(lambda run: self.escape(run[0]), part) for part in parts[1::2]]
        return "".join(parts)

    def _symbol(self, run: re.Match[str]) -> str:
        return "".join(AS_MATHS[c] + " " if c in AS_MATHS else rf"\text{{{self.escape(c)}}}" for c in run[0])

    def _piece(self, text: str) -> str:
        if not _needs_other_font(text):
            return _SPECIAL.sub(self._character, text)
        if run := RIGHT_TO_LEFT.search(text):
            before, after = self._piece(text[: run.start()]), self._piece(text[run.end() :])
            return rf"{before}\mbox{{}}\beginR{{}}{self._words(run[0])}\endR{{}}{after}"
        return self._words(text)

    def _words(self, text: str) -> str:
        written = ""
        for word in _WORDS.split(text):
            font = self._foreign_font(word)
            # A font for one script often lacks Latin letters and punctuation.
            for is_latin, group in groupby(word, key=lambda character: bool(_PDFLATEX.match(character))):
                part = "".join(group)
                written += (
                    f"{{{font} {part}}}" if font and not is_latin else _SPECIAL.sub(self._character, part)
                )
        return written

    def _foreign_font(self, word: str) -> str:
        """The command that selects a font for this word, or nothing if Latin Modern will do."""
        if not _needs_other_font(word):
            return ""
        own = "".join(sorted({c for c in word if not _PDFLATEX.match(c)}))
        first = max(own, key=str.isalpha)
        family = fonts.installed_family(own) or fonts.recommended(first)
        script = fonts.script(first)
        self.needs_unicode = True
        key = family, script if script in _SHAPED else ""
        return self.families.setdefault(key, r"\otherfont" + "I" * (len(self.families) + 1))

    def _character(self, match: re.Match[str]) -> str:
        character = match[0]
        if match[1]:
            return character + "{}"  # Two of these would form a ligature.
        if character.isascii() or character == "\xa0":
            return _LITERAL.get(character) or str(escape_latex(character))
        if _PDFLATEX.match(character):
            return character
        if character in AS_MATHS:
            return rf"\ensuremath{{{AS_MATHS[character]}}}"
        self.needs_unicode = True
        return character
