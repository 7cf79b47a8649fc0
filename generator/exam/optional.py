"""Optional questions, as in "answer any three of five": groups of which the best few count."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class AnyOf:
    """`options` are the numbers of questions, such as "2", or of one question's items, such as "2.1".

    All are worth the same. An exam lists its groups of items first, as their question may be an option itself.
    """

    count: int
    options: tuple[str, ...]

    @property
    def is_of_items(self) -> bool:
        return "." in self.options[0]

    def option_at(self, number: str) -> str | None:
        """The option that a place of the paper belongs to."""
        return next((option for option in self.options if is_within(number, option)), None)


def is_within(number: str, option: str) -> bool:
    return option in (number, number.partition(".")[0])


def option_at(groups: Sequence[AnyOf], number: str) -> str | None:
    """The smallest option that a place belongs to, or None if it is compulsory."""
    return next(filter(None, (group.option_at(number) for group in groups)), None)


def best_total(groups: Sequence[AnyOf], marks: Mapping[str, float]) -> float:
    """The sum of the places' `marks`, with only the best options of each group."""
    counted = dict(marks)
    for group in groups:
        sums = {o: sum(m for number, m in counted.items() if is_within(number, o)) for o in group.options}
        others = sorted(sums, key=lambda option: -sums[option])[group.count :]
        counted = {number: m for number, m in counted.items() if group.option_at(number) not in others}
    return sum(counted.values())
