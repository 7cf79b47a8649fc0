"""Where a paper shows each question's text, tables and figures, and the numbers of the tables and figures.

Numbers run through the paper. The key uses the same ones, and counts what only it shows as K1, K2 and so on.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

from generator.document.prose import names_in
from generator.exam.paper import Paper, Placed
from generator.language import say
from generator.model.content import Aid, Exhibit, Prose
from generator.model.plan import Content, Item, Part, Plan


@dataclass(frozen=True)
class Arrangement:
    """What one place of a question shows `before` each of its parts, and after the last."""

    placed: Placed
    before: dict[Part, list[Content]]
    closing: list[Content]

    @property
    def items(self) -> list[Item]:
        return [*(i for part, lead in self.before.items() for i in (*lead, *part.items)), *self.closing]


def arrangements(paper: Paper) -> list[Arrangement]:
    """One for each of `paper.items`. A question's text is shown once, before the next part that is used."""
    found = [_arranged(placed) for placed in paper.items]
    # Two forms of one file are two questions, though they share items.
    shown_for: dict[str, set[Item]] = {placed.question.id: set() for placed in paper.items}
    for arrangement in found:
        shown = shown_for[arrangement.placed.question.id]
        for lead in arrangement.before.values():
            lead[:] = [item for item in lead if item not in shown]
            shown.update(lead)
    for arrangement in found:
        shown_for[arrangement.placed.question.id].update(arrangement.items)
    # What the wording names is shown, even if it belongs to a part that is left out.
    for arrangement in found:
        shown = shown_for[arrangement.placed.question.id]
        for part, lead in arrangement.before.items():
            missing = [item for item in named_by(arrangement.placed.plan, part, lead) if item not in shown]
            lead += missing
            shown.update(missing)
    return found


def _arranged(placed: Placed) -> Arrangement:
    before: dict[Part, list[Content]] = {}
    pending: list[Content] = []
    for item in placed.plan.body:
        if not isinstance(item, Part):
            pending.append(item)
        elif item in placed.parts:
            before[item], pending = pending, []
    uses_last_part = list(placed.plan.parts.values())[-1] in placed.parts
    return Arrangement(placed, before, pending if uses_last_part else [])


def named_by(plan: Plan, part: Part, lead: list[Content]) -> list[Exhibit]:
    """The tables and figures that the paper's words for a part, and those before it, refer to."""
    names = set(names_in(part.prompt, part.place))
    for item in (*lead, *part.items):
        if isinstance(item, Content) and not isinstance(item, Aid) and item.on != "key":
            names |= names_in(item.wording if isinstance(item, Prose) else item.caption, item.place)
    return [item for name, item in plan.exhibits.items() if name in names and item.on != "key"]


def numbers(arranged: list[Arrangement]) -> dict[Exhibit, str]:
    """Such as "Figure 2", "Table 1" and "Figure K1"."""
    counts: Counter[tuple[str, bool]] = Counter()
    found: dict[Exhibit, str] = {}
    for item in (item for arrangement in arranged for item in arrangement.items):
        if isinstance(item, Exhibit):
            series = item.noun, item.on == "key"
            counts[series] += 1
            number = say("paper.key_only", number=counts[series]) if item.on == "key" else counts[series]
            found[item] = say(f"paper.{item.noun}", number=number)
    return found
