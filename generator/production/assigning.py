"""The command `assign`: gives papers to whoever sat them, or corrects an ID.

Answers and marks belong to a paper's code and never move. What changes is the student whom the record has for it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from generator.errors import InputError, as_typed, some_of
from generator.parallel import WorkerPool
from generator.production import guards, names
from generator.production.outputs import Progress, no_progress, produce
from generator.production.owners import handed_to, marked_papers, students_called, with_id
from generator.production.paper_maker import PaperMaker
from generator.record.folder import Stage, staged
from generator.record.format import Record, SavedPaper, read_record
from generator.record.saved_build import SavedBuild, assign_command, folder_of
from generator.record.source import SOURCE
from generator.roster.names import is_respelling, words_of
from generator.roster.reading import Student

NOBODY = "nobody"
_HOW = {
    "list": "by the class list",
    "given": "assigned",
    "added": "assigned, not on the list",
    "id": "ID corrected",
}


def assign(
    folder: Path,
    pairs: Sequence[tuple[str, str]],
    *,
    new: bool = False,
    id: str = "",
    progress: Progress = no_progress,
) -> list[str]:
    """Returns what to tell the user. Each pair is a code and who sat it, who is `new` if they are on no list.

    With `id`, there is one pair. If its student is left empty, that is the paper's own.
    """
    folder = folder_of(folder)
    read_record(folder)  # Refuses a wrong folder before anything is made in it.
    with staged(folder) as stage:
        build = SavedBuild(folder, read_record(folder))
        papers = _given(build, pairs, new, id.strip())
        changed = [entry for entry in papers.values() if entry != build.entries[entry.code]]
        if not changed:
            return ["The record has that already. Nothing has changed."]
        record = build.record.but(papers=tuple(papers.values()))
        if record.roster:
            record = record.but(roster=record.roster.but(without_paper=_without_paper(build, papers, id)))
        notes = [f"{e.code}: {build.entries[e.code].label} -> {e.label}" for e in changed]
        notes += _advice(build, record, changed)
        notes += _remake(stage, build, record, changed, progress)
    return [
        *notes,
        f"Run `geoexam mark {as_typed(folder)}` to bring the gradebook, the upload and the feedback up to date.",
    ]


def history(folder: Path) -> list[str]:
    """Every change of a paper's student, oldest first."""
    papers = read_record(folder_of(folder)).papers
    changes = sorted(
        ((c, entry.code) for entry in papers for c in entry.history), key=lambda pair: pair[0].time
    )
    lines = [
        f"{c.time}  {code}: {c.was or NOBODY} -> {c.now or NOBODY} ({_HOW[c.how]})" for c, code in changes
    ]
    return lines or ["Every paper is with the student whom it was made for."]


def _given(build: SavedBuild, pairs: Sequence[tuple[str, str]], new: bool, id: str) -> dict[str, SavedPaper]:
    """All of the build's papers, as they are to be."""
    papers = dict(build.entries)
    codes = [build.find(code) for code, _ in pairs]
    sitters = [
        _newcomer(build, who, id) if new else _sitter(build, code, who)
        for code, (_, who) in zip(codes, pairs, strict=True)
    ]
    named = [*codes, *filter(None, sitters)]
    if twice := next((item for item in named if named.count(item) > 1), None):
        raise InputError(f"{twice} is named twice. One student has one paper.")
    freed = [code for code, e in papers.items() if e.student and e.student in sitters and code not in codes]
    if freed and (lost := [code for code in freed if code in marked_papers(build)]):
        raise InputError(
            f"{papers[lost[0]].label} has paper {lost[0]}, which has marks. Say in the same command who sat that "
            f"one, by adding: {lost[0]} WHO. If its marks are no one's, add: {lost[0]} {NOBODY}"
        )
    leavers = [entry.student for entry in papers.values() if not entry.listed]
    for code, student in zip([*codes, *freed], [*sitters, *(None for _ in freed)], strict=True):
        if student != papers[code].student:
            by_hand = new or any(
                c.how == "added" and c.now == student for e in build.entries.values() for c in e.history
            )
            papers[code] = handed_to(papers[code], student, "added" if student and by_hand else "given")
            if student and student in leavers:
                papers[code] = papers[code].but(listed=False)
    if id and not new:
        papers[codes[0]] = _with_corrected_id(build, papers[codes[0]], id)
    return papers


def _students(build: SavedBuild) -> tuple[list[Student], list[Student]]:
    """Those on the class list, and those who have left it."""
    named = [(entry.student, entry.listed) for entry in build.record.papers if entry.student]
    listed = build.roster.students if build.roster else [student for student, listed in named if listed]
    return list(listed), [student for student, listed in named if not listed]


def _sitter(build: SavedBuild, code: str, who: str) -> Student | None:
    if not who:
        return build.entries[code].student
    listed, leavers = _students(build)
    found = students_called(who, listed) or students_called(who, leavers)
    if len(found) > 1:
        raise InputError(f"'{who}' fits several students: {some_of(found)}. Give an ID or an e-mail address.")
    if found or who.casefold() == NOBODY:
        return found[0] if found else None
    alike = [student for student in listed if is_respelling(who, student.name)]
    offer = f"Did you mean {some_of(alike)}?" if alike else "Give an ID or a whole name."
    command = assign_command(build.folder, code, "NAME" if any(map(str.isdigit, who)) else who)
    raise InputError(
        f"There is no student '{who}' in {build.folder}. {offer}\n"
        f"For someone who is on no class list, run: {command} --new --id ID"
    )


def _newcomer(build: SavedBuild, typed: str, id: str) -> Student:
    name = " ".join(typed.split())
    if not words_of(name):
        raise InputError("With --new, give the student's name after the paper's code.")
    student = Student("", name, name, f"name:{name.casefold()}")
    student = with_id(student, id) if id else student
    listed, _ = _students(build)
    if taken := students_called(id or name, listed):
        raise InputError(f"{taken[0]} is here already. Leave out --new, or give the newcomer's own --id.")
    guards.require_fonts([student])
    return student


def _with_corrected_id(build: SavedBuild, entry: SavedPaper, id: str) -> SavedPaper:
    if not entry.student:
        raise InputError(f"Paper {entry.code} has no student whose ID could be corrected. Say who sat it.")
    student = with_id(entry.student, id)
    others = (other for other in _students(build)[0] if other != entry.student)
    if taken := next((other for other in others if other.key == student.key), None):
        command = assign_command(build.folder, entry.code, taken.id)
        raise InputError(f"That is the ID of {taken}. If they sat this paper, run: {command}")
    if entry.student.name == entry.student.id:
        student = replace(student, name=id, sort_name=id)
    guards.require_fonts([student])
    return handed_to(entry, student, "id").but(listed=entry.listed)


def _without_paper(build: SavedBuild, papers: dict[str, SavedPaper], id: str) -> tuple[Student, ...]:
    holders = [entry.student for entry in papers.values()]
    # The student whose ID has just been corrected is not missing.
    holders += [c.was for entry in papers.values() for c in entry.history[-1:] if id and c.how == "id"]
    return tuple(student for student in _students(build)[0] if student not in holders)


def _advice(build: SavedBuild, record: Record, changed: Sequence[SavedPaper]) -> Iterator[str]:
    before = build.record.roster.without_paper if build.record.roster else ()
    free = next((entry.code for entry in changed if not entry.student), "CODE")
    for student in record.roster.without_paper if record.roster else ():
        if student not in before:
            command = assign_command(build.folder, free, student.id or student.name)
            yield f"{student} now has no paper, and so no grade. If they sat one, say which, as in: {command}"
    absent = marked_papers(build, absent=True)
    for entry in (entry for entry in changed if entry.student and entry.history[-1].how != "id"):
        if entry.code in absent:
            yield f"{entry.code} is entered as absent. If {entry.label} sat it, clear that where it was entered."
        if not entry.listed:
            yield f"{entry.label} has left the class list, so the upload leaves them out."


def _remake(
    stage: Stage, build: SavedBuild, record: Record, changed: Sequence[SavedPaper], progress: Progress
) -> list[str]:
    """Everything that shows a name. The pages as they were printed go to the backup."""
    stage.carry_over([SOURCE])
    files = tuple((id, question.path) for id, question in build.exam.questions.items())
    maker = PaperMaker(stage.new, record.exam, record.definition, record.look, files)
    wanted = {pdf for entry in changed for pdf in (entry.paper, entry.key)}
    notes = produce(stage, record, maker, WorkerPool(1), progress, wanted=wanted, adding=True)
    stage.carry_over(names.FOLDERS, without=names.outdated_files(build.record, record))
    return [*notes, f"The papers and keys as they were printed are in {stage.commit(backup=True)}."]
