"""What papers, keys and pages say about optional questions."""

from collections.abc import Iterable

from generator.document.tree import Blocks, Paragraph, plain
from generator.exam.definition import Exam
from generator.exam.optional import AnyOf
from generator.language import listed, say, verbatim


def numbers_text(numbers: Iterable[str]) -> str:
    return listed([verbatim(number) for number in numbers])


def rule(group: AnyOf, *, for_marker: bool = False) -> str:
    key = "optional.best_count" if for_marker else "optional.answer_any"
    return say(key, count=group.count, numbers=numbers_text(group.options))


def rules(exam: Exam, *, for_marker: bool = False) -> list[str]:
    return [rule(group, for_marker=for_marker) for group in _in_order(exam)]


def _in_order(exam: Exam) -> list[AnyOf]:
    return sorted(exam.optional, key=lambda group: [int(n) for n in group.options[0].split(".")])


def rules_for_markers(exam: Exam) -> Blocks:
    return tuple(Paragraph(plain(text, bold=True)) for text in rules(exam, for_marker=True))


def rules_before(exam: Exam, number: str) -> list[str]:
    """The rule that stands before this question or item, if it is the first of a group."""
    return [rule(group) for group in exam.optional if group.options[0] == number]


def with_optional(exam: Exam, number: str, text: str) -> str:
    """Adds "(optional)" to the name of a question or item that is."""
    is_option = any(number in group.options for group in exam.optional)
    return say("optional.title", title=text) if is_option else text


def what_to_answer(exam: Exam) -> list[str]:
    """The cover's instructions. A choice within an optional question is left to that question."""
    options = {option.partition(".")[0] for group in exam.optional for option in group.options}
    numbered = enumerate(exam.sections, start=1)
    whole = [str(n) for n, section in numbered if str(n) not in options and not section.bonus]
    compulsory = [say("optional.compulsory", count=len(whole), numbers=numbers_text(whole))] if whole else []
    outer = {option for group in exam.optional for option in group.options}
    due = (g for g in _in_order(exam) if not (g.is_of_items and g.options[0].partition(".")[0] in outer))
    return [*compulsory, *map(rule, due)] if exam.optional else []
