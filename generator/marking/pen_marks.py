"""Marks that a person gave to a whole part or question, on the script itself. They replace those of its steps."""

from collections.abc import Sequence

from generator.errors import InputError
from generator.exam.paper import Paper, Placed
from generator.language import say
from generator.marking.keys import part_label, question_label
from generator.marking.lines import MarkedEntry
from generator.marking.verdicts import Entry, Mark

_WORDS_FOR_A_QUESTION = ("", "total", "question", "(total)", "(question)")


def names_in(placed: Placed, label: str) -> list[str]:
    """The steps and rubrics that a label covers at this place. A question's label leaves out its bonus parts."""
    if label == question_label(placed.number):
        parts = [part for part in placed.parts if not part.bonus] or list(placed.parts)
    else:
        parts = [part for part in placed.parts if part_label(part.id) == label]
    return [item.name for part in parts for item in part.marked] or ([label] if label in placed.marks else [])


def pen_entries(placed: Placed) -> dict[str, Entry]:
    """By label: the parts, and then the question. Each entry is named as on the paper, such as 2.1(a)."""
    names = {part_label(p.id): placed.number + placed.label(p) for p in placed.parts if placed.label(p)}
    names[question_label(placed.number)] = placed.number
    return {
        label: Entry(f"Question {name}", None, sum(placed.marks[item] for item in names_in(placed, label)))
        for label, name in names.items()
    }


def pen_places(paper: Paper) -> dict[str, dict[str, Entry]]:
    """By question and label."""
    return {
        id: {label: entry for placed in places for label, entry in pen_entries(placed).items()}
        for id, places in paper.by_question.items()
    }


def spellings(placed: Placed) -> dict[str, str]:
    """The ways to write a part or the question, in lower case and with no spaces, each with its label."""
    whole = question_label(placed.number)
    found = dict.fromkeys((whole, placed.number, f"q{placed.number}"), whole)
    for part in placed.parts:
        letter = placed.label(part)
        names = [part_label(part.id), part.id]
        if letter:
            leads = ("", "part", placed.number, f"q{placed.number}")
            names += [lead + form for lead in leads for form in (letter, letter.strip("()"))]
        label = part_label(part.id) if letter else whole
        found = {name.lower(): label for name in names} | found
    return found


def pen_label(paper: Paper, question: str, typed: str) -> str | None:
    """The label of the part or question that a marker means by "(a)", "2.1(a)", "total" and the like."""
    text, places = "".join(typed.split()).lower(), paper.by_question[question]
    fitting = {
        placed.number: label
        for placed in places
        if (label := spellings(placed).get(placed.number if text in _WORDS_FOR_A_QUESTION else text))
    }
    if len(fitting) > 1:
        examples = " or ".join(
            number + (text if text not in _WORDS_FOR_A_QUESTION else "") for number in fitting
        )
        raise InputError(f"{question} stands in several places. As the step, write {examples}.")
    return next(iter(fitting.values()), None)


def spread(marks: float, label: str, lines: Sequence[MarkedEntry]) -> list[MarkedEntry]:
    """Shares a pen mark among the lines that it covers. Those that everyone was given keep their full marks."""
    given = sum(line.mark.marks for line in lines if line.is_given)
    rest = sum(line.mark.entry.out_of for line in lines if not line.is_given)
    share = max(marks - given, 0) / rest if rest else 0

    def shared(line: MarkedEntry) -> Mark:
        entry = line.mark.entry
        return (
            line.mark
            if line.is_given
            else Mark(entry, entry.out_of * share, "manual", say("reasons.pen_share"))
        )

    return [line._replace(mark=shared(line), pen=label) for line in lines]
