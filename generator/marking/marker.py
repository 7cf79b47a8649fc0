"""Marks one question of one script, as a careful examiner would."""

from collections.abc import Mapping

from generator.errors import InputError, nearest
from generator.marking.answers import Unreadable, is_blank, read_choice, read_number
from generator.marking.trail import Trail, is_absurd
from generator.marking.verdicts import Entry, Mark, Verdict
from generator.model.numbers import Cell, cells, marks_text
from generator.model.plan import Part, Plan
from generator.model.quantities import Mistake, Step
from generator.variant.data import Variant

LEFT_OUT = "none"
"""Entered for a step that the script does not show, so that a right later answer does not credit it."""

_SOUND = ("correct", "follow-through", "known-mistake")
# Marks are printed to two decimals, so a third of 2 may be entered as 0.67.
_PRINTING_SLACK = 0.00501


def entries(plan: Plan, variant: Variant, marks: Mapping[str, float]) -> list[Entry]:
    """Where marks are given, in the key's order. The cells of a column share its marks equally."""
    found = []
    for name in (name for name in plan.marked if name in marks):
        value = variant.values.get(name)
        if isinstance(value, tuple):
            found += [Entry(name, cell, marks[name] / len(value)) for cell in range(len(value))]
        else:
            found.append(Entry(name, None, marks[name]))
    return found


def read_marks(entry: Entry, text: str) -> float:
    """The marks that a person typed, as 2.5 or as 2.5/4 with the entry's own maximum. Raises Unreadable."""
    wanted = f"{entry.label} takes 0 to {marks_text(entry.out_of)} marks, not '{text.strip():.40}'."
    given, slash, out_of = text.partition("/")
    try:
        marks = read_number(given, "")
        if "%" in text or (slash and abs(read_number(out_of, "") - entry.out_of) > _PRINTING_SLACK):
            raise Unreadable
    except Unreadable:
        raise Unreadable(wanted) from None
    if not 0 <= marks <= entry.out_of + _PRINTING_SLACK:
        raise Unreadable(wanted)
    return entry.out_of if marks > entry.out_of - _PRINTING_SLACK else marks


def mark_question(
    plan: Plan,
    variant: Variant,
    marks: Mapping[str, float],
    answers: Mapping[str, str],
) -> list[Mark]:
    """A mark for each of `entries`. `answers` are by label; a rubric's answer is its marks."""
    places = {entry.label: entry for entry in entries(plan, variant, marks)}
    for label in answers:
        if label not in places:
            raise InputError(f"{variant.question} has no step '{label}'. {nearest(label, places)}")
    script = _Script(plan, variant, list(places.values()))
    script.judge(answers)
    return [
        script.marks.get(entry) or Mark(entry, 0, "blank", "Nothing was entered.")
        for entry in places.values()
    ]


class _Script:
    def __init__(self, plan: Plan, variant: Variant, places: list[Entry]) -> None:
        self.plan, self.variant = plan, variant
        self.trail = Trail(plan, variant)
        self.marks: dict[Entry, Mark] = {}
        self.by_name: dict[str, list[Entry]] = {}
        for entry in places:
            self.by_name.setdefault(entry.name, []).append(entry)

    def judge(self, answers: Mapping[str, str]) -> None:
        for name, column in self.by_name.items():
            written: dict[int, Cell] = {}
            known = set(self.trail.made)
            for entry in column:
                text = answers.get(entry.label, "")
                if text.strip().lower() == LEFT_OUT:
                    self.marks[entry] = Mark(entry, 0, "blank", "The script does not show this.")
                elif not is_blank(text):
                    self.marks[entry] = self._read_and_mark(entry, text, written, known)
            if written:
                self.trail.written[name] = written
        self._credit_unwritten_steps()

    def _read_and_mark(self, entry: Entry, text: str, written: dict[int, Cell], known: set[str]) -> Mark:
        step = self.plan.steps.get(entry.name)
        try:
            if step is None:
                return Mark(entry, read_marks(entry, text), "manual", "Marked by hand.")
            answer = read_choice(text, step.options) if step.options else read_number(text, step.unit)
        except Unreadable as unreadable:
            return Mark(entry, 0, "unreadable", unreadable.reason)
        cell = entry.cell or 0
        mark = self._mark(entry, step, answer, known)
        if mark.verdict == "wrong" and is_absurd(step, answer, cells(self.variant.values[step.name])[cell]):
            return Mark(entry, 0, "wrong", "This value is not credible, so nothing follows through from it.")
        written[cell] = answer
        return mark

    def _mark(self, entry: Entry, step: Step, answer: Cell, known: set[str]) -> Mark:
        """`known` has the steps whose mistakes were found before this step was reached."""
        cell, trail = entry.cell or 0, self.trail
        if self.variant.accepts(step.name, answer, cell):
            return Mark(entry, entry.out_of, "correct")
        if (trail.written or trail.made) and trail.leads_to(step, cell, answer):
            if found_here := [name for name in trail.made if name not in known]:
                return Mark(
                    entry,
                    entry.out_of,
                    "known-mistake",
                    mistake=(trail.made[found_here[0]].id, found_here[0]),
                )
            return Mark(entry, entry.out_of, "follow-through", "Right on the earlier value.")
        for suspect in trail.suspects(step):
            if trail.leads_to(step, cell, answer, suspect):
                trail.made.update({name: mistake for name, mistake in suspect.items() if name != step.name})
                if step.name in suspect:
                    return self._mistaken(entry, suspect[step.name])
                origin, mistake = next(iter(suspect.items()))
                return Mark(entry, entry.out_of, "known-mistake", mistake=(mistake.id, origin))
        return Mark(
            entry, 0, "wrong", "Outside the accepted range." if not step.options else "Not the right choice."
        )

    def _mistaken(self, entry: Entry, mistake: Mistake, *, implied: bool = False) -> Mark:
        share = mistake.credit / (self.plan.steps[entry.name].marks or 1)
        return Mark(
            entry, entry.out_of * share, "known-mistake", mistake=(mistake.id, entry.name), implied=implied
        )

    def _credit_unwritten_steps(self) -> None:
        shown = {entry for part in self.plan.parts.values() for entry in self._shown_by_later_answers(part)}
        shown.update(entry for name in self.trail.made for entry in self.by_name.get(name, ()))
        all_right = all(mark.verdict in ("correct", "manual") for mark in self.marks.values())
        values = self.variant.values if all_right else self.trail.values()
        for entry in shown - self.marks.keys():
            own = cells(values.get(entry.name, ()))[entry.cell or 0 :]
            right = bool(own) and self.variant.accepts(entry.name, own[0], entry.cell or 0)
            if entry.name in self.trail.made and not right:
                self.marks[entry] = self._mistaken(entry, self.trail.made[entry.name], implied=True)
            else:
                verdict: Verdict = "correct" if right else "follow-through"
                self.marks[entry] = Mark(
                    entry, entry.out_of, verdict, "Credited from a later answer.", implied=True
                )

    def _shown_by_later_answers(self, part: Part) -> set[Entry]:
        """The whole part if its final answers are sound, and else the steps that a sound value rests on."""
        own = [entry for step in part.steps for entry in self.by_name.get(step.name, ())]
        sound = {entry for entry in own if entry in self.marks and self.marks[entry].verdict in _SOUND}
        if all(entry in sound for step in part.finals for entry in self.by_name.get(step.name, ())):
            return set(own)
        # A choice among a few words may be a guess, so it vouches for nothing.
        shown = {entry for entry in sound if not self.plan.steps[entry.name].options}
        for entry in reversed(own):
            if entry in shown and (entry in sound or entry not in self.marks):
                shown.update(used for used in self._inputs(entry) if used in own)
        return shown

    def _inputs(self, entry: Entry) -> list[Entry]:
        term = self.plan.steps[entry.name].formula.branch(self.variant.values).term
        used = []
        for name in term.names():
            column = self.by_name.get(name, [])
            row_by_row = entry.cell is not None and len(column) == len(self.by_name[entry.name])
            used += [column[entry.cell or 0]] if row_by_row else column
        return used
