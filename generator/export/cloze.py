"""Moodle's syntax for a box inside a question's text, and the escaping that keeps text out of it."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from html import escape

from generator.document.multiple_choice import Options
from generator.document.translation import translated
from generator.document.tree import Inlines, Text
from generator.export.boxes import Band, Box
from generator.export.line_maths import line_maths
from generator.export.mistakes import WrongAnswer, bands_apart
from generator.language import Language, worded
from generator.writers.html import MathsWriter, inline

_TEXT = re.compile(r"(\\(?:text(?:rm|bf|it)?|mbox))\{((?:\\.|[^{}\\])*)\}")
_SIGN_IN_TEXT = re.compile(r"\\.|~")
_DELIMITER = re.compile(r"\\(?=[()\[\]])|\$(?=\$)")
_LIKE_A_BOX = re.compile(r"\{(?=[0-9]*:|#)")
# What Moodle's emoticon filter turns into pictures, as it is installed.
_EMOTICONS = (
    *(":-)", ":)", ":-D", ";-)", ":-/", "V-.", ":-P", ":-p", "B-)", "^-)", "8-)", ":o)", ":-(", ":(", "8-."),
    *(":-I", ":-X", "8-o", "P-|", "8-[", "(grr)", "xx-P", "|-.", "}-]", "(h)", "(heart)", "(y)", "(n)"),
    *("(martin)", "( )"),
)
_IN_AN_EMOTICON = re.compile("|".join(f"(?<={re.escape(e[:-1])})(?={re.escape(e[-1])})" for e in _EMOTICONS))
_UNSEEN = "\u2060"


def maths(tex: str) -> str:
    """Wraps maths in temporary <tex> tags, which `finished` turns into MathJax's delimiters."""

    def signs_outside(text: re.Match[str]) -> str:
        # MathJax would print the backslash of a \% that stands inside \text.
        said = _IN_AN_EMOTICON.sub(_UNSEEN, text[2])
        content, count = _SIGN_IN_TEXT.subn(lambda sign: f"}}{sign[0]}{text[1]}{{", said)
        return f"{{{text[1]}{{{content}}}}}" if count else f"{text[1]}{{{content}}}"

    written = escape(_TEXT.sub(signs_outside, tex), quote=False)
    return f"<tex>{_IN_AN_EMOTICON.sub('{}', written)}</tex>"


def finished(written: str) -> str:
    """Escapes text that Moodle would take for maths, a box or an emoticon, then puts in the real maths delimiters."""
    written = _LIKE_A_BOX.sub("&#123;", _DELIMITER.sub(rf"\g<0>{_UNSEEN}", written))
    written = _IN_AN_EMOTICON.sub(_UNSEEN, written)
    return written.replace("<tex>", r"\(").replace("</tex>", r"\)")


def words(content: Inlines, maths: MathsWriter = maths) -> str:
    return finished(inline(content, maths=maths))


def field(box: Box, weight: int, answers: Sequence[WrongAnswer], language: Language) -> str:
    if box.step.options:
        return f"{{{weight}:MULTICHOICE:{'~'.join(_choices(box, answers, language))}}}"
    # The first match wins, so a mistake's band may reach into the right ones, which stand before it.
    wrong = (
        _earning(answer, _whole(form), language)
        for answer, band in bands_apart(answers)
        for form in band.forms(box.step.kind)
    )
    other_forms = (f"={_whole(band)}" for band in box.bands[1:])
    return f"{{{weight}:NUMERICAL:{'~'.join([*_right(box.band), *other_forms, *wrong])}}}"


def radio_buttons(options: Options, weight: int, language: Language) -> str:
    """Moodle numbers no options inside a text, so each starts with the letter that the solution uses."""
    answers = []
    for letter in options.by_letter:
        said = _inside_a_box(
            (Text(letter + ".", bold=True), Text(" "), *options.says(letter)), language, maths
        )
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
    return f"%{wrong.percent}%{answer}#{_inside_a_box(wrong.feedback, language)}"


def _inside_a_box(content: Inlines, language: Language, maths: MathsWriter = line_maths) -> str:
    """Feedback opens in a pop-up, where MathJax does not run and MathML is stripped."""
    # Moodle decodes entities, then drops a backslash before } or #, and only then reads the text as HTML.
    written = re.sub(r"\\(?=[}#]|$)", "&#92;", words(translated(content, language), maths))
    return written.replace("&", "&amp;").replace("}", "&#125;").replace("~", "&#126;")
