"""Papers' codes: short, free of look-alike characters, and with a check character."""

from generator.model.sampling import Rng

# A prime number of characters, so that the check catches any one wrong character and any swapped pair.
ALPHABET = "34679ACDEFHJKMNPQRTVWXY"
_LENGTH = 5


def _checksum(characters: str) -> int:
    total = sum(weight * ALPHABET.index(c) for weight, c in enumerate(reversed(characters), start=1))
    return total % len(ALPHABET)


def code_for(seed: object, who: str) -> str:
    rng = Rng(seed, who, "code")
    while True:
        body = "".join(rng.choice(ALPHABET) for _ in range(_LENGTH - 1))
        code = body + ALPHABET[-_checksum(body + ALPHABET[0]) % len(ALPHABET)]
        # A spreadsheet would turn 34679 or 34E67 into a number.
        if code[0].isalpha():
            return code


def is_valid(code: str) -> bool:
    return len(code) == _LENGTH and all(c in ALPHABET for c in code) and _checksum(code) == 0
