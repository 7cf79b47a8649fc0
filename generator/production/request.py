"""What a lecturer asks `build` for."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from generator.roster.reading import Roster, Student


@dataclass(frozen=True)
class BuildRequest:
    """`exam` is an id or a file. What is None comes from the folder's earlier build, or else the exam."""

    exam: str
    out: Path | None = None
    variants: int = 1
    roster: Roster | None = None
    original: bool = False
    spares: int = 0
    seed: int | None = None
    engine: Literal["typst", "latex"] | None = None
    paper: Literal["a4", "letter"] | None = None
    templates: Path | None = None
    force: bool = False

    def folder(self, exam_id: str) -> Path:
        return self.out or Path("output", exam_id)

    @property
    def candidates(self) -> dict[str, Student | None]:
        """Everyone who gets a paper, by `who`."""
        if self.original:
            return {"original": None}
        spares = dict.fromkeys(f"spare:{number + 1}" for number in range(self.spares))
        if self.roster:
            return {f"student:{student.key}": student for student in self.roster.students} | spares
        return dict.fromkeys(f"variant:{number + 1}" for number in range(self.variants)) | spares
