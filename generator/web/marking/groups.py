"""One answer across the class, grouped by what the marker would say of each reading if it were confirmed."""

from collections.abc import Sequence

from generator.web.marking.marked_build import Place, ScriptState

MISTAKE = "mistake:"
TITLES = {
    "right": "Right",
    "follow-through": "Follow-through",
    MISTAKE: "Mistake",
    "wrong": "Wrong",
    "blank": "Blank",
    "unsure": "Unsure",
    "by-hand": "Marks given by hand",
    "not-scanned": "Not scanned",
}
ONE_BY_ONE = ("unsure", "not-scanned")
"""The groups that no single key confirms."""
_OF_VERDICT = {"correct": "right", "unreadable": "unsure", "manual": "by-hand"}


def group_of(state: ScriptState, place: Place) -> str:
    """A reading that the reader doubts is unsure, however right it looks, and so is one that is worked from it."""
    reading, line = state.unconfirmed.get(place), state.proposed_lines[place]
    if reading and reading.state != "read":
        return "blank" if reading.state == "blank" else "unsure"
    if reading and state.rests_on_unsure(place):
        return "unsure"
    if line.mark.verdict != "manual" and not line.answer:
        return "not-scanned"
    if line.mark.verdict == "known-mistake":
        return MISTAKE + line.mark.mistake[0] if line.mark.mistake else "wrong"
    return _OF_VERDICT.get(line.mark.verdict, line.mark.verdict)


def title_of(group: str) -> str:
    return TITLES.get(group) or f"{TITLES[MISTAKE]}: {group.removeprefix(MISTAKE).replace('-', ' ')}"


def grouped(states: Sequence[ScriptState], place: Place) -> dict[str, list[ScriptState]]:
    """In the order of `TITLES`. In each group, those that are still to confirm come first."""
    groups: dict[str, list[ScriptState]] = {}
    for state in sorted(states, key=lambda state: place not in state.unconfirmed):
        if place in state.lines:
            groups.setdefault(group_of(state, place), []).append(state)
    order = list(TITLES)
    return dict(
        sorted(groups.items(), key=lambda x: (order.index(x[0] if x[0] in TITLES else MISTAKE), x[0]))
    )
