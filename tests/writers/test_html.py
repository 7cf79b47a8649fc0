"""The HTML fragment."""

import shutil
from xml.etree import ElementTree

import pytest
from support.documents import FORMULAS, awkward, key, paragraph, profile, step, table

from generator.document import tree
from generator.resources import TEMPLATES
from generator.writers import html

MARKUP = '<b onclick="x">&amp;</b>'


def _parsed(fragment):
    return ElementTree.fromstring(f"<main>{fragment}</main>")


def test_text_stays_text_in_every_place():
    typed = tree.plain(MARKUP)
    blocks = (
        tree.Heading(1, typed, MARKUP),
        tree.Task(MARKUP, (tree.Paragraph(typed), tree.ItemList((typed,))), MARKUP),
        tree.MarkedLine((tree.Table((typed,), ((typed,),), typed),), MARKUP, typed),
        tree.Callout(MARKUP, (tree.AnswerSpace(10, ((typed, typed),)),)),
    )
    root = _parsed(html.render(blocks))
    assert "".join(root.itertext()).count(MARKUP) == 14
    assert root.find(".//b") is None


def test_text_inside_maths_stays_text():
    root = _parsed(html.inline((tree.Maths(r"a < b \text{<b>c</b>} \sigma"),)))
    assert "".join(root.itertext()) == "a<b<b>c</b>σ"


def test_units_and_function_names_are_upright_and_signs_in_text_lose_their_backslash():
    root = _parsed(html.inline((tree.Maths(r"H \mathrm{m} \operatorname{atan} x \text{5\%}"),)))
    letters = {token.text: token.get("mathvariant") for token in root.iterfind(".//{*}mi")}
    assert letters == {"H": None, "m": "normal", "atan": "normal", "x": None}
    assert root.find(".//{*}mtext").text == "5%"


def test_a_table_has_a_caption_and_column_headers():
    root = _parsed(html.render((table(["t", "S"], [["1", "2"]], caption=tree.plain("Data"), align="lr"),)))
    assert root.find(".//caption").text == "Data"
    assert [cell.get("scope") for cell in root.iter("th")] == ["col", "col"]
    assert [(cell.text, cell.get("class")) for cell in root.iter("td")] == [("1", "left"), ("2", "right")]


def test_a_figure_has_its_text_alternative():
    assert 'alt="Sand over clay &amp; &quot;gravel&quot;"' in html.render((tree.Picture(profile()),))


def test_hooks_replace_maths_and_pictures():
    blocks = paragraph("Find $x$."), tree.Working(("x", "= 2")), tree.Picture(profile())
    fragment = html.render(blocks, maths=lambda tex: rf"\({tex}\)", picture=lambda figure: "<i>file</i>")
    texts = [text for text in _parsed(fragment).itertext() if text.strip()]
    assert texts == [r"Find \(x\).", r"\(\displaystyle x\)", r"\(\displaystyle {}= 2\)", "file"]


@pytest.mark.browser
def test_working_wraps_on_a_phone_and_nothing_widens_the_page():
    from playwright.sync_api import sync_playwright

    blocks = (step(5, long=True), *(tree.Working((f,)) for f in FORMULAS), *key().blocks, *awkward().blocks)
    style = (TEMPLATES / "html" / "document.css").read_text(encoding="utf-8")
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=program) as browser:
        page = browser.new_page(viewport={"width": 360, "height": 700})
        page.set_content(f"<!doctype html><style>{style}</style>{html.render(blocks)}")
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        chunks = [chunk.bounding_box() for chunk in page.locator(".working").first.locator(".chunk").all()]
    assert chunks[-1]["y"] > chunks[0]["y"] + 60
    assert all(chunk["x"] + chunk["width"] <= 360 for chunk in chunks)
