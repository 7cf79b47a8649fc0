"""Moodle's syntax for a box inside a question's text, and the escaping that keeps text out of it."""

import math
import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from html import escape

from generator.document.multiple_choice import Options
from generator.document.translation import translated
from generator.document.tree import Inlines, Text
from generator.export.boxes import Band, Box
from generator.export.mistakes import WrongAnswer
from generator.language import Language, worded
from generator.writers.html import inline

# Moodle stores a question's mark, which is the sum of its weights, with five digits before the point.
_LARGEST_SUM = 99_999
_ROUNDED_SUM = 10_000
_TEXT = re.compile(r"(\\(?:text(?:rm|bf|it)?|mbox))\{((?:\\.|[^{}\\])*)\}")
_SIGN_IN_TEXT = re.compile(r"\\.|~")
_DELIMITER = re.compile(r"\\(?=[()\[\]])|\$(?=\$)")
_LIKE_A_BOX = re.compile(r"\{(?=[0-9]*:|#)")


def maths(tex: str) -> str:
    """Wraps maths in temporary <tex> tags, which `finished` turns into MathJax's delimiters."""

    def signs_outside(text: re.Match[str]) -> str:
        # MathJax would print the backslash of a \% that stands inside \text.
        content, count = _SIGN_IN_TEXT.subn(lambda sign: f"}}{sign[0]}{text[1]}{{", text[2])
        return f"{{{text[1]}{{{content}}}}}" if count else text[0]

    return f"<tex>{escape(_TEXT.sub(signs_outside, tex), quote=False)}</tex>"


def finished(written: str) -> str:
    """Escapes text that Moodle would take for maths or a box, then puts in the real maths delimiters."""
    written = _LIKE_A_BOX.sub("&#123;", _DELIMITER.sub("\\g<0>\u2060", written))
    return written.replace("<tex>", r"\(").replace("</tex>", r"\)")


def words(content: Inlines) -> str:
    return finished(inline(content, maths=maths))


def weights(marks: Sequence[Fraction]) -> list[int]:
    """Whole numbers in the proportion of `marks`: the marks themselves where they are whole."""
    scale = Fraction(math.lcm(*(share.denominator for share in marks)))
    if sum(marks) * scale > _LARGEST_SUM:
        scale = _ROUNDED_SUM / sum(marks, Fraction())
    return [max(round(share * scale), 1) for share in marks]


def is_clear(answer: WrongAnswer) -> bool:
    """Whether its band is apart from the right ones, and from the 0 that anyone might type."""
    if answer.box.step.options:
        return True
    return not (any(map(answer.band.meets, answer.box.bands)) or answer.band.low <= 0 <= answer.band.high)


def field(box: Box, weight: int, answers: Sequence[WrongAnswer], language: Language) -> str:
    if box.step.options:
        return f"{{{weight}:MULTICHOICE:{'~'.join(_choices(box, answers, language))}}}"
    # The first match wins, so a narrow band must come before a wide one.
    ordered = sorted(answers, key=lambda answer: (answer.inherited, answer.band.high - answer.band.low))
    wrong = (
        _earning(answer, _whole(band), language)
        for answer in ordered
        for band in answer.band.forms(box.step.kind)
    )
    other_forms = (f"={_whole(band)}" for band in box.bands[1:])
    return f"{{{weight}:NUMERICAL:{'~'.join([*_right(box.band), *other_forms, *wrong])}}}"


def radio_buttons(options: Options, weight: int, language: Language) -> str:
    """Moodle numbers no options inside a text, so each starts with the letter that the solution uses."""
    answers = []
    for letter in options.by_letter:
        said = _inside_a_box((Text(letter + ".", bold=True), Text(" "), *options.says(letter)), language)
        feedback = _inside_a_box(options.cause(letter), language)
        share = "=" if letter in options.right else "%0%"
        answers.append(share + said.replace("#", r"\#") + (feedback and "#" + feedback))
    return f"{{{weight}:MULTICHOICE_V:{'~'.join(answers)}}}"


def _right(band: Band) -> Iterator[str]:
    """Moodle shows the first as the answer. A range that is lopsided about it needs a second."""
    below, above = band.value - band.low, band.high - band.value
    yield f"={_number(band.value)}:{_number(min(below, above))}"
    if below != above:
        yield f"={_whole(band)}"


def _whole(band: Band) -> str:
    return f"{_number((band.low + band.high) / 2)}:{_number((band.high - band.low) / 2)}"


def _number(number: Decimal) -> str:
    return format(number.normalize() + 0, "f" if abs(number.adjusted()) < 7 else "e")


def _choices(box: Box, answers: Sequence[WrongAnswer], language: Language) -> Iterator[str]:
    by_word = {answer.value: answer for answer in reversed(answers)}
    for word in box.step.options:
        # A numeric entity's # would open the feedback, so it is escaped in turn.
        shown = re.sub(
            r"[~{}\\]",
            lambda sign: f"&#{ord(sign[0])};",
            finished(escape(worded(word, language), quote=False)),
        )
        answer = shown.replace("&", "&amp;").replace("#", r"\#")
        if word in box.words:
            yield f"={answer}"
        else:
            yield _earning(by_word[word], answer, language) if word in by_word else f"%0%{answer}"


def _earning(wrong: WrongAnswer, answer: str, language: Language) -> str:
    return f"%{math.floor(wrong.share * 100 + 0.5)}%{answer}#{_inside_a_box(wrong.feedback, language)}"


def _inside_a_box(content: Inlines, language: Language) -> str:
    # Moodle decodes entities, then drops a backslash before } or #, and only then reads the text as HTML.
    written = re.sub(r"\\(?=[}#]|$)", "&#92;", words(translated(content, language)))
    return written.replace("&", "&amp;").replace("}", "&#125;").replace("~", "&#126;")
