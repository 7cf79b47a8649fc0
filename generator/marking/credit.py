"""Which steps a script has shown without their values being entered."""

from collections.abc import Mapping

from generator.marking.verdicts import Entry, Mark
from generator.model.plan import Part, Plan
from generator.variant.data import Variant

_SOUND = ("correct", "follow-through", "known-mistake")


def shown_in(
    part: Part, plan: Plan, variant: Variant, by_name: Mapping[str, list[Entry]], marks: Mapping[Entry, Mark]
) -> set[Entry]:
    """The steps that a sound value rests on. Sound final answers show the rest of the part too,
    except that only right ones show the steps behind a wrong value."""
    columns = {step.name: by_name.get(step.name, []) for step in part.steps}
    own = [entry for column in columns.values() for entry in column]
    verdicts = {entry: marks[entry].verdict for entry in own if entry in marks}
    finals = {verdicts.get(entry) for step in part.finals for entry in columns[step.name]}
    if finals == {"correct"}:
        return set(own)

    def inputs(entry: Entry) -> list[Entry]:
        used = []
        for name in plan.steps[entry.name].formula.branch(variant.values).term.names():
            column = columns.get(name, [])
            row_by_row = entry.cell is not None and len(column) == len(columns[entry.name])
            used += [column[entry.cell or 0]] if row_by_row else column
        return used

    def behind(starts: set[Entry]) -> set[Entry]:
        found = set(starts)
        for entry in reversed(own):
            if entry in starts or (entry in found and entry not in verdicts):
                found.update(inputs(entry))
        return found

    # A choice among a few words may be a guess, so it vouches for nothing.
    shown = behind(
        {e for e, verdict in verdicts.items() if verdict in _SOUND and not plan.steps[e.name].options}
    )
    if finals <= set(_SOUND):
        shown |= set(own) - behind({entry for entry, verdict in verdicts.items() if verdict == "wrong"})
    return shown
