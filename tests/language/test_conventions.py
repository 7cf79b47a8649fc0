import pickle
from pathlib import Path

import pytest

from generator.checking.calculator import keyed_in
from generator.document.translation import translated
from generator.document.tree import Maths, Text, phrase
from generator.exam.language_file import find_language
from generator.language import dated, listed, say, verbatim, worded
from generator.language.conventions import styled_maths
from generator.marking.answers.local_forms import as_marker_reads
from generator.tex.typst import to_typst
from generator.words import join_present

COMMA = find_language("en", Path(), "comma")
FRENCH = find_language("fr", Path(), "comma")
SPANISH = find_language("es", Path())


@pytest.mark.parametrize(
    ("written", "printed"),
    [
        ("A 0.075 mm sieve, and 2.5.", "A 0,075 mm sieve, and 2,5."),
        ("0.5, 1, −2.5 and 3", "0,5; 1; −2,5 and 3"),
        ("In 2020, 3 tests at (24, 5) and (1.5,2.5)", "In 2020, 3 tests at (24; 5) and (1,5;2,5)"),
        ("1,250.5, or 1,250,000, or 1,250", "1\xa0250,5, or 1\xa0250\xa0000, or 1,250"),
        ("1V:1.5H", "1V:1,5H"),
        ("Section 2.5 m wide", "Section 2,5 m wide"),
        *((kept, kept) for kept in ("Question 2.1", "2.1(a)", "K2.1", "6.5.2", "20.12.2026", "Eq. 4.2")),
    ],
)
def test_a_decimal_comma_in_text(written, printed):
    assert worded(written, COMMA) == printed


@pytest.mark.parametrize(
    ("written", "printed"),
    [
        (r"0.009 \times 10^{-1.5}", r"0{,}009 \times 10^{-1{,}5}"),
        (r"\max(0.5, x) + \min(x,\; 2)", r"\max(0{,}5; x) + \min(x;\; 2)"),
        (r"(1.5,2.5)", r"(1{,}5;2{,}5)"),
        (r"0,5 + 0{,}5", r"0{,}5 + 0{,}5"),
        (r"12\,500.5\,\mathrm{m}", r"12\,500{,}5\,\mathrm{m}"),
        (r"D_{0.075} \text{ at 2.5 m}", r"D_{0{,}075} \text{ at 2,5 m}"),
        *((kept, kept) for kept in ("M_{2,4}", "u(z, t)", "2{.}1")),
    ],
)
def test_a_decimal_comma_in_maths(written, printed):
    assert styled_maths(written, COMMA) == printed
    assert to_typst(printed)


def test_a_substitution_with_commas_still_gives_its_result():
    printed = styled_maths(r"\frac{1.2 \times 0.5}{2.5^{2}}", COMMA)
    assert "." not in printed and keyed_in(printed.replace("{,}", ".")) == pytest.approx(0.096)


def test_plurals_follow_the_language():
    marks = [say("marks.marks", count=count) for count in (0.5, 1, 1.5, 2)]
    assert marks == ["0.5 marks", "1 mark", "1.5 marks", "2 marks"]
    assert [worded(m, FRENCH) for m in marks] == ["0,5 point", "1 point", "1,5 point", "2 points"]
    assert [worded(m, SPANISH) for m in marks] == ["0.5 puntos", "1 punto", "1.5 puntos", "2 puntos"]


def test_units_of_time_change_and_an_authors_sentence_does_not():
    said = "1.5\xa0years, 20\xa0years, 2\xa0m²/year, t (day), in years of 365 days"
    assert worded(said, FRENCH) == "1,5\xa0an, 20\xa0ans, 2\xa0m²/an, t (jours), in years of 365 days"
    tex = styled_maths(r"S_{year} = 3\,\mathrm{years}", SPANISH)
    assert tex == r"S_{year} = 3\,\mathrm{\text{años}}"


def test_quotes_and_spaces():
    assert worded("“Argile” : molle? 1:2", FRENCH) == "«\xa0Argile\xa0»\xa0: molle\xa0? 1:2"
    assert worded("“Arcilla”: blanda", SPANISH) == "«Arcilla»: blanda"


def test_a_phrase_survives_joining_and_another_process():
    text = join_present(" · ", verbatim("2.1: a"), "2.5", listed(["1", "2", "3"]), dated("1 June 2027"))
    copy = pickle.loads(pickle.dumps(text))
    assert copy == "2.1: a · 2.5 · 1, 2 and 3 · 1 June 2027"
    assert worded(copy, FRENCH) == "2.1: a · 2,5 · 1, 2 et 3 · 1er juin 2027"
    assert worded(dated("20 May 2027"), SPANISH) == "20 de mayo de 2027"


def test_maths_inside_a_sentence_and_an_authors_list():
    content = (*phrase("feedback.key_has", values=(Maths("x = 0.5"),)), Text("1"), Text(", "), Text("2"))
    texts = [getattr(node, "text", None) or node.tex for node in translated(content, FRENCH)]
    assert texts == ["Le corrigé donne ", "x = 0{,}5", ".", "1", "\xa0; ", "2"]


@pytest.mark.parametrize(
    ("decimal", "typed", "read"),
    [
        ("comma", "1,250", "1.250"),
        ("comma", "1.250", "1.250"),
        ("comma", "1.250,5 kN", "1.250,5 kN"),
        ("comma", "2,5 Ans", "2.5 year"),
        ("comma", "1,2 m²/an", "1.2 m²/year"),
        ("point", "1,250", "1250"),
        ("point", "0,698", "0,698"),
        ("point", "1,200e-3", "1,200e-3"),
        (None, "1,250", "1,250"),
        (None, "ans = 3", "ans = 3"),
    ],
)
def test_typed_answers(decimal, typed, read):
    assert as_marker_reads(typed, find_language("fr", Path(), decimal), None) == read
