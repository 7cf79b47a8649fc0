"""What a lecturer asks `build` for."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from generator.roster.reading import Roster


@dataclass(frozen=True)
class BuildRequest:
    """`exam` is an id, a file or a build's folder. What is None comes from the earlier build, or else the exam."""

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
    new_ids: bool = False
    renamed: tuple[str, ...] = ()

    def folder(self, exam_id: str) -> Path:
        return self.out or Path("output", exam_id)

    @property
    def unnamed_papers(self) -> dict[str, None]:
        """The `who` of each paper that is for no listed student, in order."""
        if self.original:
            return {"original": None}
        variants = () if self.roster else (f"variant:{number + 1}" for number in range(self.variants))
        return dict.fromkeys((*variants, *(f"spare:{number + 1}" for number in range(self.spares))))

    @property
    def size(self) -> int:
        return len(self.unnamed_papers) + (len(self.roster.students) if self.roster else 0)
