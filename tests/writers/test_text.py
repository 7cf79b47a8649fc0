"""Plain text prints as typed, in any script for which there is a font."""

import unicodedata
from io import BytesIO

import pdfplumber
import pytest
from support import pdf
from support.documents import cover, document, paragraph, table

from generator.document import tree
from generator.errors import InputError
from generator.writers import fonts
from generator.writers.pdf import Typesetter

TYPED = r"""[Łukasz] Zoë & % _ # $ \ { } @ < = ~ ^ " ' -- --- // << >> ,, !` ``a'' *b* \input{x} #read("x")"""
PROSE = "φ′ = 30°, 2 m² × 3 ≤ −5‰, σ₁, γ, ½, 10⁻⁷"
UNASSIGNED = "\u0378"


def _squeezed(text):
    return unicodedata.normalize("NFKC", text).replace(" ", "")


def _first_line(sample, folder):
    Typesetter().write_tex(sample, folder / "sample.tex")
    return (folder / "sample.tex").read_text(encoding="utf-8").splitlines()[0]


def test_special_characters_print_as_typed_in_every_place(typesetter):
    typed = tree.plain(TYPED)
    blocks = (
        tree.Heading(3, typed),
        tree.Paragraph((tree.Text(TYPED, bold=True, italic=True),)),
        tree.ItemList((typed,)),
        tree.Table((typed,), ((typed,),), caption=typed),
        tree.MarkedLine((), "1", typed),
        tree.Callout(TYPED, ()),
    )
    front = tree.Cover(*[TYPED] * 4, (("a", TYPED),), (("b", TYPED),), (TYPED,), table(["c"], []), TYPED)
    first, second = pdf.page_texts(typesetter.pdf(document(*blocks, cover=front, header=TYPED)))
    assert [_squeezed(page).count(_squeezed(TYPED)) for page in (first, second)] == [9, 9]


def test_no_ligature_replaces_typed_punctuation(typesetter):
    def width(text):
        with pdfplumber.open(BytesIO(typesetter.pdf(document(paragraph(f"X{text}Y"))))) as printed:
            start, end = (c["x0"] for c in printed.pages[0].chars if c["text"] in "XY")
        return end - start

    assert width("------") - width("---") == pytest.approx(3 * 10.5 / 3, abs=0.1)  # A hyphen is 1/3 em.
    assert width("----") - width("---") == pytest.approx(10.5 / 3, abs=0.1)


def test_greek_and_symbols_in_prose(typesetter):
    assert _squeezed(PROSE) in pdf.squeezed(typesetter.pdf(document(paragraph(PROSE))))


def test_every_character_assumed_to_be_there_is_drawn(typesetter):
    assumed = "".join(c for c in map(chr, range(0xA1, 0x2300)) if fonts._ALWAYS_DRAWN.match(c))
    latin = "".join(c for c in assumed if c not in "ĦħĸĿŀŉŦŧſ\u200c\u200d")
    assert pdf.scan(typesetter.pdf(document(paragraph(" ".join(latin))))) == []
    assert pdf.scan(Typesetter().pdf(document(paragraph(" ".join(assumed))))) == []


@pytest.mark.parametrize(
    ("text", "program"),
    [(TYPED + PROSE, "pdflatex"), ("Zoe\u0308", "pdflatex"), ("Hầu", "xelatex"), ("王", "xelatex")],
)
def test_the_source_asks_for_a_unicode_engine_only_when_it_needs_one(tmp_path, text, program):
    assert _first_line(document(cover=cover(text)), tmp_path) == f"% !TeX program = {program}"


def test_other_scripts_use_installed_fonts(typesetter):
    names = ["Trần Thị Hầu", "አበበ በቀለ", "王小明", "Иванов", "Παπαδόπουλος", "Kɔfi"]
    if missing := fonts.missing_font(" ".join(names) + "سمر"):
        pytest.skip(f"{missing} is not installed")
    printed = typesetter.pdf(document(*map(paragraph, names), paragraph("A سمر بدر Z")))
    assert pdf.scan(printed) == []
    for name in names:
        assert _squeezed(name) in pdf.squeezed(printed)
    with pdfplumber.open(BytesIO(printed)) as opened:
        left_to_right = sorted(opened.pages[0].chars, key=lambda c: c["x0"])
    letters = _squeezed("".join(c["text"] for c in left_to_right))
    assert [letter for letter in letters if letter in "سمد"] == ["د", "م", "س"]


def test_a_character_with_no_font_is_refused(typesetter):
    with pytest.raises(InputError, match=f"can print 'Ab{UNASSIGNED}'. Install Noto"):
        typesetter.pdf(document(cover=cover(f"Zoë Ab{UNASSIGNED}")))


@pytest.mark.parametrize(
    ("name", "font"),
    [
        ("አበበ", "Noto Sans Ethiopic"),
        ("سمر", "Noto Naskh Arabic"),
        ("王", "Noto Serif CJK SC"),
        ("Hầu Ł", None),
    ],
)
def test_the_font_to_install_is_named(monkeypatch, name, font):
    monkeypatch.setattr(fonts, "installed_family", lambda characters: None)
    assert fonts.missing_font(name) == font


def test_ordinary_text_never_scans_the_installed_fonts(monkeypatch, tmp_path):
    monkeypatch.setattr(fonts, "installed", lambda: pytest.fail("scanned"))
    monkeypatch.setattr(fonts, "installed_family", lambda characters: pytest.fail("scanned"))
    sample = document(paragraph(PROSE), cover=cover("Łukasz Trần"))
    Typesetter().write_tex(sample, tmp_path / "sample.tex")
    assert "Łukasz Trần" in pdf.text(Typesetter().pdf(sample))
