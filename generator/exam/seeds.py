"""Seeds that nobody can guess."""

import secrets


def fresh_seed() -> int:
    """Below 2**53, so that any JSON reader keeps it exact."""
    return secrets.randbelow(9 * 10**14) + 10**14
