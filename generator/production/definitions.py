"""How an exam's file differs from the saved one: in its wording, which can be mended, or in its data and marks."""

from typing import Any

from generator.record.format import Definition


def changes_in_data(was: Definition, now: Definition) -> str:
    """Such as "questions or marks and givens", or nothing."""
    return _differing(_data(was), _data(now))


def changes_in_wording(was: Definition, now: Definition) -> str:
    return _differing(_wording(was), _wording(as_printed(was, now)))


def as_printed(was: Definition, now: Definition) -> Definition:
    """`now`, but a build from before there were answer boxes and page codes never gets them."""
    return now.but(answer_boxes=None, page_codes=None) if was.answer_boxes is None else now


def _data(exam: Definition) -> dict[str, Any]:
    places = [(s.bonus, [(slot.pool, slot.parts, slot.marks) for slot in s.slots]) for s in exam.sections]
    # A bundled exam with no file has no givens at all, and a file that sets none has empty ones.
    givens = [(index, given) for index, given in enumerate(exam.given) if given]
    return {
        "questions or marks": places,
        "multiple choice": [
            (n, slot.multiple_choice) for n, slot in enumerate(exam.slots) if slot.multiple_choice
        ],
        "optional questions": exam.optional,
        "forms": exam.forms,
        "regimes": exam.regimes,
        "currency": exam.currency,
        "units": exam.units,
        "givens": givens,
    }


def _wording(exam: Definition) -> dict[str, Any]:
    return {
        "title": exam.title,
        "cover": exam.cover,
        "headings": [(section.title, [slot.title for slot in section.slots]) for section in exam.sections],
        "page breaks": [section.new_page for section in exam.sections],
        "answer space": exam.answers,
        "answer boxes": exam.answer_boxes,
        "page codes": exam.page_codes,
        "paper size": exam.paper,
    }


def _differing(was: dict[str, Any], now: dict[str, Any]) -> str:
    return " and ".join(name for name in was if was[name] != now[name])
