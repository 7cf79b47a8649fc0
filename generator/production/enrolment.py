"""Decides who keeps which of a folder's papers, and who needs a new one."""

from collections.abc import Iterator
from pathlib import Path

from generator.errors import InputError, as_typed, some_of
from generator.production.owners import corrected_ids, handed_to, marked_papers, students_called
from generator.production.recognition import Recognition
from generator.production.request import BuildRequest
from generator.record.format import ClassList, Record, SavedPaper
from generator.record.saved_build import SavedBuild, assign_command
from generator.roster.reading import Student


class Enrolment:
    """`kept` has every earlier paper, and `waiting` those who need a new one, by `who`.

    `renamed` are the kept papers that now print another name, ID or section.
    """

    def __init__(self, request: BuildRequest, folder: Path, earlier: Record | None) -> None:
        self._request, self._folder, self._earlier = request, folder, earlier
        self._before = {entry.code: entry for entry in earlier.papers} if earlier else {}
        listed = request.roster.students if request.roster else ()
        students = corrected_ids(listed, self._before.values())
        self._still_mistyped = [now for was, now in zip(listed, students, strict=True) if was != now]
        self._keys = {student.key for student in students}
        displaced = earlier.roster.without_paper if earlier and earlier.roster else ()
        without_paper = {student.key: student for student in displaced}
        holders = {code: entry.student for code, entry in self._before.items() if entry.student}
        self._recognition = Recognition(
            holders | without_paper,
            {code for code in holders if not self._before[code].listed},
            students,
            {_listed(who, students).key for who in request.renamed},
            new_ids=request.new_ids,
        )
        found = self._recognition.found
        self._without_paper = tuple(found[label] for label in without_paper if label in found)
        unnamed, taken = request.unnamed_papers, {student.key for student in found.values()}
        self.kept = [self._kept(entry, entry.who in unnamed) for entry in self._before.values()]
        self.renamed = [entry for entry in self.kept if entry.history != self._before[entry.code].history]
        made = {entry.who for entry in self.kept}
        self.waiting: dict[str, Student | None] = {
            **{f"student:{student.key}": student for student in students if student.key not in taken},
            **{who: None for who in unnamed if who not in made},
        }
        self._leaving = [e for e in self.kept if e.student and not e.listed and self._before[e.code].listed]

    @property
    def class_list(self) -> ClassList | None:
        if not (roster := self._request.roster):
            return None
        return ClassList(notes=roster.notes, shape=roster.shape, without_paper=self._without_paper)

    def _kept(self, entry: SavedPaper, is_asked_for: bool) -> SavedPaper:
        if student := self._recognition.found.get(entry.code):
            return handed_to(entry, student, "list")
        if not entry.student or not self._request.roster:
            return entry.but(listed=is_asked_for or entry.who.startswith("spare:"))
        # Someone whom `assign` added is on no list, and stays unless the list gives their ID to another.
        by_hand = [change.how for change in entry.history if change.how != "id"][-1:] == ["added"]
        return entry.but(listed=by_hand and entry.student.key not in self._keys)

    def require_same_class(self, ways_out: str) -> None:
        """Refuses a list that could move marks, or take them out of the upload, unless a person has said how."""
        if not self._earlier or not self._request.roster:
            return
        before = sum(bool(entry.student and entry.listed) for entry in self._before.values())
        mostly_gone = 2 * len(self._leaving) > before
        clashes = [] if self._request.new_ids else self._recognition.clashes
        namesakes = self._leaving_now(self._recognition.namesakes())
        marked = marked_papers(SavedBuild(self._folder, self._earlier)) if clashes or namesakes else set()
        if clashes and (marked or mostly_gone):
            changes = _clashes_text(clashes)
            first = as_typed(clashes[0][1].id or clashes[0][1].name)
            raise InputError(
                f"{self._folder} holds papers whose IDs have other names in this list: {changes}. "
                "Nothing has changed.\n"
                "If the list was renumbered, add --new-ids: each paper and its marks then stay with their name.\n"
                f"If it is the same person with a new name, add --renamed {first}, and likewise for each.\n"
                "If it is another class, choose another folder with --out."
            )
        doubts = [f"{entry.label} is now {now}" for entry, now in namesakes if entry.code in marked]
        if doubts and not self._request.new_ids:
            raise InputError(
                f"{self._folder} has marks for students whose IDs differ in this list: {some_of(doubts)}. "
                "Nothing has changed.\n"
                "If the IDs were corrected, add --new-ids: each paper and its marks then stay with their name.\n"
                f"If that is another person, build once with --skip {as_typed(namesakes[0][1].id)}, and then without."
            )
        if mostly_gone:
            mend = (
                "If only their IDs changed, add --new-ids."
                if namesakes
                else "For a late enrolment, give the whole list."
            )
            raise InputError(
                f"{self._folder} holds the papers of a different class: {len(self._leaving):,} of its {before:,} "
                f"students are not in this list. {mend}\n{ways_out}"
            )

    def _leaving_now(self, pairs: list[tuple[str, Student]]) -> list[tuple[SavedPaper, Student]]:
        """Those who left in an earlier build have been asked about already."""
        leaving = {entry.code: entry for entry in self._leaving}
        return [(leaving[code], newcomer) for code, newcomer in pairs if code in leaving]

    def notes(self) -> Iterator[str]:
        if clashes := self._recognition.clashes:
            changes = _clashes_text(clashes)
            yield f"Each paper stays with the name on it, as IDs have other names in this list: {changes}."
        if self.renamed:
            changes = some_of(
                [f"{self._before[entry.code].label} to {entry.label}" for entry in self.renamed]
            )
            yield f"Made again with a new name, ID or section, and the same code, data and marks: {changes}."
        if left := [entry.label for entry in self.kept if not entry.listed and not entry.is_given_up]:
            yield f"No longer listed, so kept for marking but left out of print/ and the upload: {some_of(left)}."
        for entry, now in self._leaving_now(self._recognition.near_namesakes()):
            command = assign_command(self._folder, entry.code, now.id or now.name)
            yield f"{now} has a new paper. If they sat that of {entry.label}, run: {command}"
        if self._still_mistyped:
            yield f"The list still has an ID that you corrected, which stays as: {some_of(self._still_mistyped)}."
        if self._without_paper:
            yield f"Listed, but with no paper since theirs was given to another: {some_of(self._without_paper)}."


def _clashes_text(clashes: list[tuple[Student, Student]]) -> str:
    return some_of(
        [
            f"{now.id or now.email or now.username} was {was.name} and is now {now.name}"
            for was, now in clashes
        ]
    )


def _listed(who: str, students: list[Student]) -> Student:
    found = students_called(who, students)
    if len(found) != 1:
        fault = f"fits {some_of(found)}" if found else "is not in the class list"
        raise InputError(f"--renamed '{who}' {fault}. Give the ID, or the new name as the list has it.")
    return found[0]
