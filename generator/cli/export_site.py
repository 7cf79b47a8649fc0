"""The command `export`, for practice that is handed out."""

import sys
from collections.abc import Sequence
from pathlib import Path

from generator.exam.loading import find_exam
from generator.export.site import folder, scorm
from generator.export.site.pages import Offered, Site
from generator.files.writing import write_atomic
from generator.variant.unit_doubts import unit_warnings
from generator.words import counted

_HEAVIEST_PAGE = 500_000


def export_site(
    references: Sequence[str], out: Path, variants: int, seed: int, *, as_scorm: bool, force: bool
) -> None:
    (scorm if as_scorm else folder).check_place(out, force=force)
    exams = [find_exam(reference) for reference in references]
    for warning in unit_warnings(*(question for exam in exams for question in exam.questions.values())):
        print(warning, file=sys.stderr)
    site = Site(exams, variants, seed, _report)
    if as_scorm:
        write_atomic(out, scorm.package(site))
        print(
            f"Wrote {out} ({out.stat().st_size / 1e6:.1f} MB) with seed {seed}. Add it to a course as a SCORM package."
        )
        if out.suffix.lower() != ".zip":
            print("End its name with .zip before you upload it.")
    else:
        folder.write_site(site.files, out, force=force)
        size = sum(map(len, site.files.values())) / 1e6
        print(
            f"Wrote {out} ({size:.1f} MB) with seed {seed}. Open {out / 'index.html'}, or copy the folder to a web host."
        )
    print("Anyone who has it can read its answers, so it is for practice only.")
    if fixed := [question.id for question in site.questions if not question.has_random_data]:
        print(f"These have no random data, so an exam would have the same answers: {', '.join(fixed)}.")
    for question in site.questions:
        if question.heaviest > _HEAVIEST_PAGE:
            print(
                f"A page of {question.id} loads {question.heaviest / 1000:.0f} kB, which is slow on a poor connection."
            )
    if any(
        exam.optional or len(slot.pool) > 1
        for exam in exams
        for section in exam.sections
        for slot in section.slots
    ):
        print(
            "Every question of a pool or an optional group is offered"
            + (", and counts." if as_scorm else ".")
        )
    if not all(exam.language.is_default for exam in exams):
        print("The site's own words are in English, and its numbers have a decimal point.")


def _report(question: Offered) -> None:
    limit = (
        f". It cannot follow a slip into {', '.join(sorted(question.looked_up))}."
        if question.looked_up
        else ""
    )
    forms = f" in {count} forms" if (count := len(set(question.forms))) > 1 else ""
    print(f"  {question.id}: {counted(len(question.forms), 'variant')}{forms}{limit}", flush=True)
