"""The work on one script, which any process can do."""

from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from generator.marking.adjustments import Adjustment
from generator.marking.keys import Key
from generator.marking.script import Script, mark_script
from generator.record.format import read_record
from generator.record.outline import outline
from generator.record.saved_build import SavedBuild
from generator.results.feedback import Feedback
from generator.writers.pdf import Typesetter

FEEDBACK = "feedback"


@dataclass(frozen=True)
class Task:
    """`folder` is the build's, and `results` is where the outputs are being made."""

    folder: Path
    results: Path
    code: str
    entered: dict[Key, str]
    adjustments: list[Adjustment]


@lru_cache(maxsize=1)
def opened_build(folder: Path) -> tuple[SavedBuild, Typesetter]:
    """Opened once in each process. Results are always set with Typst, which needs nothing installed."""
    build = SavedBuild(folder, read_record(folder))
    return build, Typesetter("typst", build.exam.templates)


def feedback_path(stem: str) -> str:
    return f"{FEEDBACK}/{stem}-feedback.pdf"


def mark_one(task: Task) -> Script:
    """Also writes the script's feedback, if it is marked."""
    build, typesetter = opened_build(task.folder)
    entry = build.entries[task.code]
    paper = build.paper(task.code) if task.entered else outline(build.exam, entry)
    script = mark_script(paper, task.entered, task.adjustments)
    if not script.is_started:
        return script
    feedback = Feedback(paper, script, task.adjustments)
    (task.results / feedback_path(Path(entry.paper).stem)).write_bytes(typesetter.pdf(feedback.document()))
    fonts = (f"The feedback shows ? for some characters. Install {font}." for font in sorted(feedback.fonts))
    return replace(script, notes=(*script.notes, *fonts))
