"""The lines of a marked script: one for each step, cell or rubric."""

from collections.abc import Iterable
from typing import NamedTuple

from generator.marking.verdicts import Mark


class MarkedEntry(NamedTuple):
    """One place where marks are given, with what was entered there.

    `number` is its question's, such as 2.1, and `part` is such as 2.1(a). A rubric or a derivation is
    `by_hand`: its answer is its marks. `pen` is the label of the pen mark that covers it, if one does.

    `mark` is out of the printed marks, which are what markers work with. `marks` and `out_of` are what count,
    once a part has been dropped or reweighted.

    An optional question may be left unanswered, or not be counted. It `cannot_count` if settling it would not change that.
    """

    question: str
    number: str
    part: str
    bonus: bool
    by_hand: bool
    is_final: bool
    mark: Mark
    answer: str
    override: str
    comment: str
    ticks: str
    weight: float = 1
    is_given: bool = False
    pen: str = ""
    is_unanswered: bool = False
    is_counted: bool = True
    cannot_count: bool = False

    @property
    def label(self) -> str:
        return self.mark.entry.label

    @property
    def marks(self) -> float:
        return self.mark.marks * self.weight

    @property
    def out_of(self) -> float:
        return self.mark.entry.out_of * self.weight

    @property
    def doubt(self) -> str:
        return self.mark.doubt if self.weight else ""

    @property
    def awaited(self) -> bool:
        """Whether the script's total waits for a person to give these marks."""
        return self.lacks_marks and not (self.is_unanswered or self.cannot_count)

    @property
    def lacks_marks(self) -> bool:
        """Whether nobody has given these marks. A bonus rubric left empty was not attempted."""
        unentered = self.by_hand and self.mark.verdict == "blank" and not (self.answer or self.bonus)
        return (unentered and self.out_of > 0) or bool(self.doubt) or self.is_unanswered


def earned(lines: Iterable[MarkedEntry]) -> float:
    """The sum of the marks, without the error of adding thirds."""
    return round(sum(line.marks for line in lines), 9)


def available(lines: Iterable[MarkedEntry]) -> float:
    return round(sum(line.out_of for line in lines), 6)
