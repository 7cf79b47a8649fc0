"""Label text: how it is measured and where it goes."""

import io
import re
from itertools import combinations

import pdfplumber
import pytest
import typst

from generator.drawing import Sketch
from generator.drawing.text import typeset


def alone(text, **options):
    sketch = Sketch("A label")
    sketch.label((0, 0), text, **options)
    return sketch.render()


def printed(figure):
    """The characters that Typst puts on the page."""
    data = ",".join(map(str, figure.svg.encode()))
    source = f"#set page(width: auto, height: auto, margin: 0pt)\n#image(bytes(({data})))"
    pdf = typst.compile(source.encode(), ignore_system_fonts=True, pdf_standards="a-2b")
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        return [char for char in document.pages[0].chars if char["text"].strip()]


@pytest.mark.parametrize(
    "source", ["Normally consolidated clay", r"$\sigma'_{v0} = 152.1$ kPa", "$H_{dr}^2 c$"]
)
def test_the_measured_width_is_the_printed_width(source):
    chars = printed(alone(source))
    assert max(c["x1"] for c in chars) - chars[0]["x0"] == pytest.approx(typeset(source).width, abs=1)


def test_variables_are_italic_and_subscripts_are_smaller_and_lower():
    sigma, one = printed(alone(r"$\sigma_1$"))
    assert "Italic" in sigma["fontname"] and "Regular" in one["fontname"]
    assert one["size"] < 0.8 * sigma["size"] and one["matrix"][5] < sigma["matrix"][5] - 1


def test_an_accent_is_raised_over_a_tall_letter():
    def levels(label):
        return [float(y) for y in re.findall(r'<tspan x="[^"]*" y="([^"]*)"', alone(label).svg)]

    (letter, arrow), (short_letter, short_arrow) = levels(r"$\vec F$"), levels(r"$\vec u$")
    assert letter - arrow > 1.5 and short_letter == short_arrow


def test_crowded_labels_are_printed_apart_and_on_the_page():
    sketch = Sketch("A crowd", width=100)
    sketch.line([(0, 0), (10, 0)])
    for index, letter in enumerate("ABCDEFGHKL"):
        sketch.dot((index / 20, 0), letter * 4)
    figure = sketch.render()
    chars = printed(figure)
    assert len(chars) == 40 and figure.faults == ()
    assert all(c["x0"] >= 0 and c["x1"] <= figure.width and 0 <= c["top"] <= figure.height - 8 for c in chars)
    for a, b in combinations(chars, 2):
        if a["text"] != b["text"]:
            assert a["x1"] <= b["x0"] or b["x1"] <= a["x0"] or abs(a["top"] - b["top"]) > 8.9


def test_a_label_leaves_its_side_to_clear_a_line():
    sketch = Sketch("A corner", width=100, height=100)
    sketch.line([(0, 0), (0, 100)])
    sketch.label((0, 50), "wide label", side="above")
    left = float(re.search(r'<tspan x="(.+?)"', sketch.render().svg)[1])
    assert left > 1 or left + typeset("wide label").width < -1


def test_fixed_labels_that_overlap_are_a_fault():
    sketch = Sketch("Two labels")
    sketch.label((0, 0), "one", fixed=True)
    sketch.label((0, 0), "two", fixed=True, rotate=40)
    assert sketch.render().faults == ("The labels 'one' and 'two' overlap.",)


def test_a_missing_glyph_and_a_label_wider_than_the_page_are_faults():
    assert "no '土'" in alone("土").faults[0]
    assert "a page holds" in alone("wide " * 40).faults[0]
