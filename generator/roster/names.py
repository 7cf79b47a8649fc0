"""Whether two spellings can be one person's name."""

import re
from difflib import SequenceMatcher

from generator.files.headers import fold
from generator.words import one_slip_apart

_LEAST_LIKENESS = 0.8


def words_of(name: str) -> tuple[str, ...]:
    """Without case, accents or punctuation, and sorted, so that "OKORO, Ada" equals "Ada Okoro"."""
    return tuple(sorted(filter(None, map(fold, re.split(r"[\s,.]+", name)))))


def is_respelling(one: str, other: str) -> bool:
    """Whether each word of the shorter name is in the longer: as it is, as an initial, or with a slip.

    A shared surname alone is not enough, as relatives stand next to each other in a list.
    """
    if fold(one) == fold(other):
        return True
    short, long = sorted((words_of(name.replace("-", " ")) for name in (one, other)), key=len)
    unused, differing = list(long), []
    for word in short:
        if word in unused:
            unused.remove(word)
        else:
            differing.append(word)
    for word in differing:
        alike = [candidate for candidate in unused if _is_alike(word, candidate)]
        if not alike:
            return False
        unused.remove(alike[0])
    # Two slips at once, as from "Jan Berg" to "Jon Borg", are more likely two people.
    return bool(short) and len(differing) <= max(1, len(short) - 1)


def _is_alike(one: str, other: str) -> bool:
    short, long = sorted((one, other), key=len)
    if any(map(str.isdigit, one + other)):
        return False
    if len(short) == 1:
        return long.startswith(short)
    likeness = SequenceMatcher(None, short, long).ratio()
    return likeness >= _LEAST_LIKENESS or (len(short) > 2 and one_slip_apart(short, long))
