"""Which of a script's optional questions count: the best of those that were answered."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from generator.exam.optional import AnyOf, is_within
from generator.marking.lines import MarkedEntry, earned


@dataclass(frozen=True)
class Chosen:
    """What became of a group's options on one script. `passed_over` were answered, and do not count."""

    group: AnyOf
    answered: tuple[str, ...]
    passed_over: tuple[str, ...]


def with_best_counted(
    groups: Sequence[AnyOf], lines: Sequence[MarkedEntry], unreadable: Collection[str]
) -> tuple[list[MarkedEntry], list[Chosen]]:
    """`unreadable` has the questions whose pen marks are in doubt.

    Where too few were answered, unanswered options count with no marks, so that all scripts have one maximum.
    """
    marked, outcomes = list(lines), []
    for group in groups:
        own = {option: [x for x in marked if is_within(x.number, option)] for option in group.options}
        answered = [option for option in own if not all(line.is_unanswered for line in own[option])]
        now = {option: earned(line for line in own[option] if line.is_counted) for option in own}
        most = {option: now[option] + _still_to_gain(own[option], unreadable) for option in own}
        # Of two with the same marks, the settled one counts: it is the other that may yet replace it.
        ranked = sorted(own, key=lambda option: (option not in answered, -now[option], most[option]))
        others, lowest = ranked[group.count :], now[ranked[group.count - 1]]
        for index, line in enumerate(marked):
            if (option := group.option_at(line.number)) in others:
                cannot_count = line.cannot_count or most[option] <= lowest + 1e-9
                marked[index] = line._replace(is_counted=False, cannot_count=cannot_count)
        outcomes.append(Chosen(group, tuple(answered), tuple(o for o in answered if o in others)))
    return marked, outcomes


def _still_to_gain(lines: Sequence[MarkedEntry], unreadable: Collection[str]) -> float:
    """No less than what settling everything could add. A settled value may be followed through in any other part
    of its question that has answers."""
    in_doubt = {line.question for line in lines if line.awaited and not line.by_hand}
    with_answers = {line.part for line in lines if line.answer or line.awaited}

    def may_rise(line: MarkedEntry) -> bool:
        is_set = line.by_hand or line.override or line.pen
        follows = line.question in in_doubt and line.part in with_answers and not is_set
        return line.awaited or follows or (line.question in unreadable and not line.cannot_count)

    return sum(line.out_of - line.marks for line in lines if may_rise(line))
