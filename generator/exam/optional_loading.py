"""Reads an exam file's optional questions, and refuses a choice that would be unfair."""

from collections.abc import Mapping, Sequence

from generator.errors import InputError
from generator.exam.definition import Section
from generator.exam.optional import AnyOf, best_total, is_within, option_at
from generator.exam.schema import ExamFile
from generator.files.toml_source import TomlSource


def optional_groups(
    source: TomlSource, file: ExamFile, sections: Sequence[Section], marks: Mapping[str, float]
) -> tuple[AnyOf, ...]:
    """`marks` has those of each place, by its number."""
    groups: list[AnyOf] = []
    for index, table in enumerate(file.question):
        if table.item and table.any:
            with source.at("question", index, "any"):
                options = tuple(sections[index].numbers(index + 1))
                groups.append(_checked(AnyOf(table.any, options), groups, marks))
    usual = [number for number, section in enumerate(sections, start=1) if not section.bonus]
    for index, optional in enumerate(file.optional):
        with source.at("optional", index, "of"):
            numbers = usual if optional.of is None else optional.of
            _check_numbers(numbers, sections, groups)
        with source.at("optional", index, "any"):
            groups.append(_checked(AnyOf(optional.any, tuple(map(str, sorted(numbers)))), groups, marks))
    _refuse_shared_data(source, sections, groups)
    return tuple(groups)


def _check_numbers(numbers: Sequence[int], sections: Sequence[Section], earlier: Sequence[AnyOf]) -> None:
    for number in numbers:
        if not 1 <= number <= len(sections):
            raise InputError(f"there is no question {number}. They run from 1 to {len(sections)}.")
        if sections[number - 1].bonus:
            raise InputError(f"question {number} is a bonus, so it is optional already. Leave it out.")
        if numbers.count(number) > 1 or any(str(number) in group.options for group in earlier):
            raise InputError(f"question {number} is listed twice. List each once, in one of = [...].")


def _checked(group: AnyOf, earlier: Sequence[AnyOf], marks: Mapping[str, float]) -> AnyOf:
    if group.count >= len(group.options):
        raise InputError(
            f"any {group.count} of {len(group.options)} leaves no choice. Offer more questions, or ask for fewer."
        )
    worth = {
        option: round(best_total(earlier, {n: m for n, m in marks.items() if is_within(n, option)}), 6)
        for option in group.options
    }
    if len(set(worth.values())) > 1:
        listed = ", ".join(f"{option} has {total:g}" for option, total in worth.items())
        raise InputError(f"questions to choose from need equal marks, but {listed}. Give them marks = ...")
    return group


def _refuse_shared_data(source: TomlSource, sections: Sequence[Section], groups: Sequence[AnyOf]) -> None:
    """Later parts rest on earlier ones, which a candidate must not be free to leave out."""
    first: dict[str, str] = {}
    for index, section in enumerate(sections):
        for number, slot in section.numbers(index + 1).items():
            for id in (question.id for question in slot.pool):
                if option_at(groups, first.setdefault(id, number)) != option_at(groups, number):
                    with source.at("question", index):
                        raise InputError(
                            f"{first[id]} and {number} are parts of {id}, which share their data, and a "
                            "candidate may leave one out. Put them in one question."
                        )
