"""Reads which option an answer names: in any case and word form, by a synonym, or in a short sentence.

A sentence is read clause by clause. A clause counts only if it holds an option and nothing but small, harmless
words, so "the slope will slide" is read and "sliding is prevented" goes to a person.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from functools import cache

from generator.marking.answers.text import MAX_LENGTH, Unreadable, plain

# Each line is one meaning.
_SYNONYMS = (
    "yes|y|true",
    "no|n|false",
    "NC|normally consolidated|normal consolidation",
    "OC|overconsolidated|overconsolidation|preconsolidated",
    "increases|rises|goes up|grows",
    "decreases|falls|drops|goes down|reduces",
    "unchanged|same|no change|does not change|constant",
    "up|upwards",
    "down|downwards",
    "clockwise|cw",
    "anticlockwise|counterclockwise|acw|ccw",
    "tension|tensile",
    "compression|compressive",
    "dilates|dilation|dilatant|dilative",
    "contracts|contraction|contractant|contractive",
    "NP|non-plastic",
    "PT|peat",
)
# Where the only two options are the sides of one of these, each side's words are synonyms, and "not" swaps them.
_OPPOSITES = (
    (
        "stands|stable|safe|holds|ok|passes|adequate|acceptable|satisfactory|sufficient|safe against sliding",
        "slides|slips|fails|failure|collapses|unstable|unsafe|inadequate|unacceptable|unsatisfactory|insufficient",
    ),
    ("yes", "no"),
    ("NC", "OC"),
)
_SMALL_WORDS = frozenset(
    """the a an it this that is are was be will would does do did can remains has of to use choose select ans answer
    in state condition earth pressure marginally barely
    just clearly still lightly heavily slightly up borrow pit site option choice soil sample source case phase type
    group class symbol uscs zone slope wall footing design clay sand occur occurs cheapest cheaper best most economical
    """.split()  # noqa: SIM905
)
_NEGATIONS = frozenset(("not", "no", "never", "cannot", "non", "nor", "neither", "false"))
_DOUBT = re.compile(
    r"\?|\b(or|either|maybe|may|might|perhaps|possibly|probably|if|unless|borderline)\b", re.I
)
_CLAUSE_END = re.compile(
    r"[,;:=()\[\]→∴]|\.(?!\d)| - |\b(?:so|as|since|because|hence|thus|therefore|but)\b", re.IGNORECASE
)


def read_choice(
    text: str, options: Iterable[str], synonyms: Mapping[str, Iterable[str]] | None = None
) -> str:
    """The option that the text names. `synonyms` has an author's own, by option. Raises Unreadable."""
    options = list(options)
    if text.strip() in options:
        return text.strip()
    text = plain(text)
    names = _names(tuple((option, tuple((synonyms or {}).get(option, ()))) for option in options))
    alike = [option for option in options if plain(option[:MAX_LENGTH]).casefold() == text.casefold()]
    if option := (alike[0] if len(alike) == 1 else names.option_in(text)):
        return option
    raise Unreadable(f"'{text}' is not one of the choices. Write one of: {', '.join(options)}.")


def _words(text: str) -> list[str]:
    """Without accents or punctuation, but with the signs that tell "<1" from ">1"."""
    text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    text = re.sub(r"(?i)\b(?:wo|ca)n'?t\b|n't\b|(?<=\bdoes)nt\b|(?<=\bis)nt\b", " not", text)
    return re.findall(r"(?<!\w)-?\d+(?:\.\d+)?|[^\W_]+|[<>≤≥+]", text)


def _stem(words: Iterable[str]) -> str:
    """The same for "slides", "Sliding" and "slide", and for "over consolidated" and "overconsolidated"."""
    joined = "".join(words).casefold()
    return re.sub(r"(?<=[a-z]{3})(?:(?<=([pt]))\1(?:ing|ed)|ing|e[sd]?|(?<!s)s)$", "", joined)


class _Names:
    """The options, by the stem of everything that names one."""

    def __init__(self, synonyms: Mapping[str, Iterable[str]]) -> None:
        options = list(synonyms)
        self._options: dict[str, str | None] = {}
        self._opposite: dict[str, str] = {}
        self._with_commas = [
            name for option in options for name in (option, *synonyms[option]) if "," in name
        ]
        self._add({option: [option] for option in options})
        self._add(synonyms)
        self._add({option: _other_forms(option) for option in options})
        for sides in _OPPOSITES if len(options) == 2 else ():
            by_side = {_side(option, sides): option for option in options}
            if by_side.keys() == {0, 1}:
                self._add({by_side[side]: sides[side].split("|") for side in (0, 1)})
                self._opposite = {options[0]: options[1], options[1]: options[0]}

    def _add(self, names: Mapping[str, Iterable[str]]) -> None:
        """Names that were added earlier stand. One that two options share names neither."""
        found: dict[str, str | None] = {}
        for option, phrases in names.items():
            for stem in filter(None, (_stem(_words(plain(phrase[:MAX_LENGTH]))) for phrase in phrases)):
                found[stem] = option if found.get(stem, option) == option else None
        self._options = found | self._options

    def option_in(self, text: str) -> str | None:
        if "?" not in text and (option := self._options.get(_stem(_words(text)))):
            return option
        if _DOUBT.search(text):
            return None
        for name in self._with_commas:  # The comma of "silty, clayey sand" ends no clause.
            text = re.sub(re.escape(name), lambda found: found[0].replace(",", " "), text, flags=re.I)
        stated: set[str] = set()
        mentioned: set[str] = set()
        denied: set[str] = set()
        for words in filter(None, map(_words, _CLAUSE_END.split(text))):
            options, others = self._split(words)
            negations = sum(word.casefold() in _NEGATIONS for word in others)
            is_plain = all(word.casefold() in _SMALL_WORDS | _NEGATIONS for word in others)
            if negations and options and is_plain and negations == len(options) == 1:
                (stated if self._opposite else denied).update(self._opposite.get(o, o) for o in options)
            elif negations and (options or (is_plain and {o.casefold() for o in stated} - {"no"})):
                return None  # Such as "slides: no".
            elif is_plain or _is_symbol_and_name(words, options, others):
                stated |= options
            else:
                mentioned |= options
        return min(stated) if len(stated | mentioned) == 1 and stated and not stated & denied else None

    def _split(self, words: list[str]) -> tuple[set[str], list[str]]:
        """The options that a clause names, the longest names first, and its other words."""
        options, others, start = set(), [], 0
        while start < len(words):
            for end in range(len(words), start, -1):
                option = self._options.get(_stem(words[start:end]))
                is_article = words[start:end] == ["a"] and end < len(words)
                if option and not is_article:
                    options.add(option)
                    break
            else:
                others.append(words[start])
            start = end
        return options, others


@cache
def _names(synonyms: tuple[tuple[str, tuple[str, ...]], ...]) -> _Names:
    return _Names(dict(synonyms))


def _other_forms(option: str) -> Iterator[str]:
    words = _words(option)
    yield " ".join(word for word in words if word.casefold() not in _SMALL_WORDS or word == "A")
    if re.fullmatch(r"[A-Z]{2}-[A-Z]{2}", option):
        yield " ".join(reversed(words))
    for line in _SYNONYMS:
        if _stem(words) in _stems(line):
            yield from line.split("|")


def _stems(line: str) -> set[str]:
    return {_stem(_words(phrase)) for phrase in line.split("|")}


def _side(option: str, sides: tuple[str, str]) -> int | None:
    """Which of two opposites an option is. "Not safe" is on the other side from "safe"."""
    words = _words(option.casefold())
    denies = len(words) > 1 and bool(_NEGATIONS & set(words))
    core = " ".join(word for word in words if len(words) == 1 or word not in _SMALL_WORDS | _NEGATIONS)
    forms = {_stem(_words(form)) for form in (core, *_other_forms(core))}
    return next((side ^ denies for side in (0, 1) if forms & _stems(sides[side])), None)


def _is_symbol_and_name(words: list[str], options: set[str], others: list[str]) -> bool:
    """Such as "CH fat clay" or "silty sand SM"."""
    is_symbol = all(re.fullmatch(r"[A-Z]{2}(-[A-Z]{2})?", option) for option in options)
    is_name = all((len(word) > 2 and word.isalpha()) or word == "of" for word in others)
    at_an_end = words[: len(others)] == others or words[-len(others) :] == others
    return is_symbol and is_name and at_an_end and not {"than", "except", "between"} & set(others)
