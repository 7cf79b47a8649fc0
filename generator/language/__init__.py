"""The fixed words of papers, keys and feedback, and how numbers are written.

Code asks for words with `say`, and need not know the language. It gets a `Phrase`: the English text, which can
say itself again in another `Language`. `document/translation.py` has a finished document do that.
"""

from generator.language.catalogue import Decimal, Language, bundled_languages, english
from generator.language.phrases import (
    BETWEEN_NUMBERS,
    Phrase,
    changed,
    dated,
    grouped,
    listed,
    say,
    verbatim,
    worded,
)

__all__ = [
    "BETWEEN_NUMBERS",
    "Decimal",
    "Language",
    "Phrase",
    "bundled_languages",
    "changed",
    "dated",
    "english",
    "grouped",
    "listed",
    "say",
    "verbatim",
    "worded",
]
