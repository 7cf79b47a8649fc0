"""The standard symbols of a subject, which a question takes by name."""

from dataclasses import dataclass

from generator.model.limits import Limits


@dataclass(frozen=True)
class Meaning:
    """What a given or a step of this name has, unless it states its own. A step's `say` gets a capital."""

    tex: str | None = None
    say: str = ""
    possible: Limits | None = None
