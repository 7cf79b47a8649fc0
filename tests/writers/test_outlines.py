"""A figure in a browser looks as it does in print, whatever fonts the browser has."""

import shutil
from io import BytesIO

import pytest
from PIL import Image, ImageChops, ImageFilter

from generator.drawing import Sketch
from generator.writers.html import embedded_image
from generator.writers.outlines import outlined
from generator.writers.pdf import Typesetter

LONG_LABEL = (
    r"Normally consolidated clay: $G_s = 2.65$, $\sigma'_{v0} = 152$ kPa $\therefore \mathbf{OK}$ & <safe>"
)


def labelled(text):
    sketch = Sketch("A label")
    sketch.label((0, 0), text, side="right")
    return sketch.render()


def ink(png):
    return Image.open(BytesIO(png)).convert("L").point(lambda level: 255 if level < 128 else 0)


def seen_in_a_browser(figure):
    from playwright.sync_api import sync_playwright

    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))))
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program)
        page = browser.new_page(device_scale_factor=3)
        page.set_content(embedded_image(figure))
        return ink(page.locator("img").screenshot())


@pytest.mark.browser
def test_a_browser_keeps_long_labels_inside_the_figure_and_as_they_are_printed():
    figure = labelled(LONG_LABEL)
    seen = seen_in_a_browser(figure)
    assert "<text" not in outlined(figure.svg)
    left, _, right, _ = seen.getbbox()
    assert 0 < left < 0.05 * seen.width and 0.95 * seen.width < right < seen.width
    printed = ink(Typesetter().png(figure, 288)).resize(seen.size)
    for one, other in ((seen, printed), (printed, seen)):  # Kerning moves a letter by up to a point.
        assert ImageChops.subtract(one, other.filter(ImageFilter.MaxFilter(9))).getbbox() is None


def test_a_letter_is_stored_once_however_often_it_is_used():
    svg = outlined(labelled("aaaa bbbb").svg)
    assert (svg.count("<path id="), svg.count("<use "), svg.count("<text")) == (2, 8, 0)


def test_a_label_in_a_script_that_the_font_lacks_stays_text():
    assert ">土 clay</tspan>" in outlined(labelled("土 clay").svg)
