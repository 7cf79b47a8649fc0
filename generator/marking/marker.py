"""Marks one question of one script, as a careful examiner would."""

import re
from collections.abc import Mapping
from dataclasses import replace

from generator.errors import InputError, nearest
from generator.expression.numbers import Cell, cells, decimals_of, marks_text
from generator.marking.answers import Unreadable, is_blank, read_choice, read_number
from generator.marking.credit import shown_in
from generator.marking.own_working import Cells, OwnWorking, is_absurd, is_short_for
from generator.marking.verdicts import Entry, Mark, Verdict
from generator.model.plan import Plan
from generator.model.quantities import Mistake, Step
from generator.variant.data import Variant
from generator.variant.ranges import as_student_rounds

LEFT_OUT = "none"
"""Entered for a step that the script does not show, so that a right later answer does not credit it."""

_FOLLOWS = "Right on the earlier value."
_CONVERTED = re.compile(r"\[(a date|a formula|an error): .*\]", re.DOTALL)
# Marks are printed to two decimals, so a third of 2 may be entered as 0.67.
_PRINTING_SLACK = 0.00501


class OutOfRange(Unreadable):
    """Marks that are a number, but below 0 or above the maximum."""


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
        raise OutOfRange(wanted)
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
    script.read(answers)
    script.judge()
    script.credit_unwritten_steps()
    return [
        script.marks.get(entry) or Mark(entry, 0, "blank", "Nothing was entered.")
        for entry in places.values()
    ]


class _Script:
    def __init__(self, plan: Plan, variant: Variant, places: list[Entry]) -> None:
        self.plan, self.variant = plan, variant
        self.trail = OwnWorking(plan, variant)
        self.marks: dict[Entry, Mark] = {}
        self.answers: Cells = {}
        self.absurd: Cells = {}
        self.slips: set[str] = set()
        self.by_name: dict[str, list[Entry]] = {}
        for entry in places:
            self.by_name.setdefault(entry.name, []).append(entry)

    def read(self, answers: Mapping[str, str]) -> None:
        for entry in (entry for column in self.by_name.values() for entry in column):
            text, step = answers.get(entry.label, ""), self.plan.steps.get(entry.name)
            options = step.options if step is not None else ()
            try:
                if text.strip().lower() == LEFT_OUT and LEFT_OUT not in map(str.lower, options):
                    self.marks[entry] = Mark(entry, 0, "blank", "The script does not show this.")
                elif is_blank(text):
                    continue
                elif converted := _CONVERTED.fullmatch(text):
                    raise Unreadable(
                        f"The spreadsheet holds {converted[1]} here. Format the cell as text, and type it again."
                    )
                elif step is None:
                    self.marks[entry] = Mark(entry, read_marks(entry, text), "manual", "Marked by hand.")
                else:
                    answer = read_choice(text, options) if options else read_number(text, step.unit)
                    self.answers.setdefault(entry.name, {})[entry.cell or 0] = answer
            except Unreadable as unreadable:
                self.marks[entry] = Mark(entry, 0, "unreadable", unreadable.reason)

    def judge(self) -> None:
        for name, column in self.answers.items():
            step, known = self.plan.steps[name], set(self.trail.made)
            for cell, answer in column.items():
                entry = self.by_name[name][cell]
                mark = self._sound_mark(entry, step, answer, known) or self._wrong_mark(entry, step, answer)
                self.marks[entry] = mark
                if cell not in self.absurd.get(name, ()):
                    self.trail.written.setdefault(name, {})[cell] = answer

    def _sound_mark(self, entry: Entry, step: Step, answer: Cell, known: set[str]) -> Mark | None:
        """`known` has the steps whose mistakes were found before this step was reached."""
        if self.variant.accepts(step.name, answer, entry.cell or 0):
            return Mark(entry, entry.out_of, "correct")
        if answer == 0 and not self.slips.isdisjoint(self.plan.needs[step.name]):
            return None  # An earlier slip has made the step trivial.
        if self._is_on_course(step) or not self._follows(self.trail, entry, answer):
            suspect = self._likeliest_mistake(entry, step, answer)
            if suspect is None:
                return self._two_figure_mark(entry, step, answer)
            self.trail.made.update({name: mistake for name, mistake in suspect.items() if name != step.name})
            if step.name in suspect:
                return self._mistaken(entry, suspect[step.name])
        for name, mistake in self.trail.made.items():
            if name not in known:
                return Mark(entry, entry.out_of, "known-mistake", mistake=(mistake.id, name))
        return Mark(entry, entry.out_of, "follow-through", _FOLLOWS)

    def _two_figure_mark(self, entry: Entry, step: Step, answer: Cell) -> Mark | None:
        """Two figures are not three, but an examiner takes 0.19 for 0.1875, and 1.2 for the 1.21 that was used."""
        cell = entry.cell or 0
        if is_short_for(answer, cells(self.variant.values[step.name])[cell]):
            return Mark(entry, entry.out_of, "correct", "Right to the two figures given.")
        if self._is_on_course(step):
            return None
        own = cells(self.trail.values(step).get(step.name, ()))[cell : cell + 1]
        if any(is_short_for(answer, value) for value in own) or any(
            trail.leads_to(step, cell, answer) for trail in self.trail.with_a_third_figure(step)
        ):
            return Mark(entry, entry.out_of, "follow-through", _FOLLOWS)
        return None

    def _is_on_course(self, step: Step) -> bool:
        """Whether all before it is right to three figures, which the key's range has allowed for already."""
        needs = self.plan.needs[step.name]
        pairs = (
            (answer, cells(self.variant.values[name])[cell])
            for name in needs & self.trail.written.keys()
            for cell, answer in self.trail.written[name].items()
        )
        return (
            not step.options
            and needs.isdisjoint(self.trail.made)
            and all(
                as_student_rounds(step, answer) == as_student_rounds(step, true) for answer, true in pairs
            )
        )

    def _follows(self, trail: OwnWorking, entry: Entry, answer: Cell) -> bool:
        """A student who writes 0.33 may go on with that, or with the 0.3333 that is in the calculator."""
        step, cell = self.plan.steps[entry.name], entry.cell or 0
        if trail.leads_to(step, cell, answer):
            return True
        unrounded = {
            name: {
                index: cells(self.variant.values[name])[index] if self._is_rounded(name, index) else value
                for index, value in column.items()
            }
            for name, column in trail.written.items()
        }
        return unrounded != trail.written and replace(trail, written=unrounded).leads_to(step, cell, answer)

    def _is_rounded(self, name: str, cell: int) -> bool:
        """Whether the answer is the true value, cut short."""
        answer, true = self.answers[name][cell], cells(self.variant.values[name])[cell]
        if isinstance(answer, str) or isinstance(true, str):
            return False
        right = self.marks[self.by_name[name][cell]].verdict == "correct"
        return right and abs(answer - true) < 10.0 ** -decimals_of(answer)

    def _likeliest_mistake(self, entry: Entry, step: Step, answer: Cell) -> dict[str, Mistake] | None:
        """Of the mistakes that give this answer, the one that comes nearest to it and to the later answers."""
        fitting = [
            suspect
            for suspect in self.trail.suspects(step)
            if self._follows(self.trail.supposing(suspect), entry, answer)
            and self._fits_earlier_answers({name: m for name, m in suspect.items() if name != step.name})
        ]
        if len(fitting) < 2:
            return next(iter(fitting), None)
        earlier = {name: column for name, column in self.trail.written.items() if name != step.name}
        trail = replace(self.trail, written=earlier)
        later = {name: column for name, column in self.answers.items() if name not in earlier}
        named = {mark.mistake for mark in self.marks.values()}

        def doubt(suspect: dict[str, Mistake]) -> tuple[float, int]:
            # Mistakes with one id are made together, so the id's other steps count for it or against it.
            id = next(iter(suspect.values())).id
            others = self.plan.mistakes[id].keys() - suspect.keys()
            against = sum(-1 if (id, name) in named else 1 for name in others)
            return round(trail.supposing(suspect).misfit(later), 9), against

        return min(fitting, key=doubt)

    def _fits_earlier_answers(self, suspect: Mapping[str, Mistake]) -> bool:
        """A sound answer that rests on a step shows that no mistake was made there."""
        trail = self.trail.supposing(suspect)
        return all(
            self._follows(trail, entry, self.answers[entry.name][entry.cell or 0])
            for entry, mark in self.marks.items()
            if mark.verdict in ("correct", "follow-through")
            and not self.plan.needs[entry.name].isdisjoint(suspect)
        )

    def _wrong_mark(self, entry: Entry, step: Step, answer: Cell) -> Mark:
        cell = entry.cell or 0
        if self._rests_on_absurd(step, cell, answer):
            reason = "This comes from a value that is not credible, so it earns no follow-through."
        elif is_absurd(step, answer, cells(self.variant.values[step.name])[cell]):
            reason = "This value is not credible, so nothing follows through from it."
        else:
            self.slips.add(step.name)
            return Mark(
                entry, 0, "wrong", "Not the right choice." if step.options else "Outside the accepted range."
            )
        self.absurd.setdefault(step.name, {})[cell] = answer
        return Mark(entry, 0, "wrong", reason)

    def _rests_on_absurd(self, step: Step, cell: int, answer: Cell) -> bool:
        if self.plan.needs[step.name].isdisjoint(self.absurd):
            return False
        written = {name: self.answers[name] for name in (*self.trail.written, *self.absurd)}
        return replace(self.trail, written=written).leads_to(step, cell, answer)

    def _mistaken(self, entry: Entry, mistake: Mistake, *, implied: bool = False) -> Mark:
        share = self.plan.steps[entry.name].share_kept(mistake)
        return Mark(
            entry, entry.out_of * share, "known-mistake", mistake=(mistake.id, entry.name), implied=implied
        )

    def credit_unwritten_steps(self) -> None:
        shown = {
            entry
            for part in self.plan.parts.values()
            for entry in shown_in(part, self.plan, self.variant, self.by_name, self.marks)
        }
        unwritten = shown - self.marks.keys()
        all_right = all(mark.verdict in ("correct", "manual") for mark in self.marks.values())
        values = self.variant.values if all_right or not unwritten else self.trail.values()
        for entry in unwritten:
            own = cells(values.get(entry.name, ()))[entry.cell or 0 :]
            right = bool(own) and self.variant.accepts(entry.name, own[0], entry.cell or 0)
            if entry.name in self.trail.made and not right:
                self.marks[entry] = self._mistaken(entry, self.trail.made[entry.name], implied=True)
            else:
                verdict: Verdict = "correct" if right else "follow-through"
                self.marks[entry] = Mark(
                    entry, entry.out_of, verdict, "Credited from a later answer.", implied=True
                )
