"""Matches the candidates of a build with the papers that are already in its folder."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from generator.errors import some_of
from generator.production.names import pdf_paths
from generator.production.request import BuildRequest
from generator.record.format import SavedPaper
from generator.roster.reading import Student


@dataclass
class Enrolment:
    """`kept` has every earlier paper, and `waiting` those who have none yet, by `who`."""

    kept: list[SavedPaper] = field(default_factory=list)
    waiting: dict[str, Student | None] = field(default_factory=dict)
    renamed: list[SavedPaper] = field(default_factory=list)

    def notes(self) -> Iterator[str]:
        if self.renamed:
            yield (
                "Made again with a new name, ID or section, and the same code and data: "
                f"{some_of([entry.label for entry in self.renamed])}."
            )
        if left := [entry.label for entry in self.kept if not entry.listed]:
            yield f"No longer listed, so kept for marking but left out of print/: {some_of(left)}."


def enrol(request: BuildRequest, earlier: tuple[SavedPaper, ...]) -> Enrolment:
    enrolment = Enrolment(waiting=request.candidates)
    present = _recognised(earlier, enrolment.waiting)
    for entry in earlier:
        if entry.code not in present:
            enrolment.kept.append(entry.but(listed=entry.who.startswith("spare:")))
            continue
        student = enrolment.waiting.pop(present[entry.code])
        enrolment.kept.append(entry.but(student=student, listed=True))
        if _as_printed(student) != _as_printed(entry.student):
            enrolment.kept[-1] = enrolment.kept[-1].but(**pdf_paths(entry.who, student, entry.code))
            enrolment.renamed.append(enrolment.kept[-1])
    return enrolment


def _as_printed(student: Student | None) -> tuple[str, ...]:
    return (student.name, student.id, student.section) if student else ()


def _recognised(earlier: tuple[SavedPaper, ...], candidates: Mapping[str, Student | None]) -> dict[str, str]:
    """The candidate whom each earlier paper belongs to, by code. One who has gained an ID keeps their paper."""
    now = {entry.code: f"student:{entry.student.key}" if entry.student else entry.who for entry in earlier}
    found = {code: who for code, who in now.items() if who in candidates}
    for trait in ("email", "username", "name"):
        taken = set(found.values())
        old = {entry.code: entry.student for entry in earlier if entry.student and entry.code not in found}
        new = {who: student for who, student in candidates.items() if student and who not in taken}
        by_trait = _unique(new, trait)
        for value, code in _unique(old, trait).items():
            who = by_trait.get(value)
            # Namesakes with different IDs are different people.
            if who and not (trait == "name" and old[code].id and new[who].id):
                found[code] = who
    return found


def _unique(students: Mapping[str, Student], trait: str) -> dict[str, str]:
    values = {name: getattr(student, trait).casefold() for name, student in students.items()}
    uses = Counter(values.values())
    return {value: name for name, value in values.items() if value and uses[value] == 1}
