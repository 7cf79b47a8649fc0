"""Which files are taken, and what becomes of them."""

import random
from io import BytesIO

import pytest
import typst
from PIL import Image

from generator.errors import InputError
from generator.pictures import files, rasters
from generator.pictures.converting import conversions_shared_in
from generator.pictures.files import picture_file

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="40mm" height="20mm" viewBox="0 0 40 20">{}</svg>'
RED = '<rect width="40" height="20" fill="red"/>'
MM = 72 / 25.4


def encoded(image, kind, **options):
    content = BytesIO()
    image.save(content, kind, **options)
    return content.getvalue()


def noise(width, height):
    return Image.frombytes("RGB", (width, height), random.Random(1).randbytes(3 * width * height))


def pdf(*pages):
    return typst.compile("#pagebreak()".join(pages).encode(), ignore_system_fonts=True)


@pytest.fixture
def figure(tmp_path):
    def figure(name, content, **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return picture_file(tmp_path, name, "A picture", **options).render()

    return figure


def pixels(figure):
    return Image.open(BytesIO(figure.raster))


def test_a_phone_photo_comes_upright_small_and_without_its_notes(figure):
    photo, notes = noise(300, 200).resize((2400, 1600)), Image.Exif()
    photo.paste("red", (0, 0, 300, 1600))
    notes[0x0112], notes[0x010F] = (
        6,
        "Some camera",
    )  # To be turned a quarter clockwise: the left goes to the top.
    made = figure("photo.JPG", encoded(photo, "JPEG", exif=notes, quality=95), width=50.8)
    assert (made.width, made.height) == pytest.approx((144, 216))
    assert pixels(made).size == (400, 600)
    assert pixels(made).getpixel((200, 20)) == pytest.approx((255, 0, 0), abs=6)
    assert b"Some camera" not in made.raster and len(made.raster) < 150_000


@pytest.mark.parametrize(
    ("mode", "colour", "kind", "shown"),
    [
        ("RGBA", (0, 0, 0, 0), "PNG", (255, 255, 255)),
        ("I;16", 32896, "PNG", (128, 128, 128)),
        ("1", 0, "PNG", (0, 0, 0)),
        ("CMYK", (0, 255, 255, 0), "JPEG", (255, 0, 0)),
    ],
)
def test_every_kind_of_pixel_prints_on_white(figure, mode, colour, kind, shown):
    made = figure(f"a.{kind.lower()}", encoded(Image.new(mode, (150, 75), colour), kind))
    assert (made.width, made.height) == (72, 36)
    assert pixels(made).getpixel((5, 5)) == pytest.approx(shown, abs=2)


def test_a_pdf_keeps_its_scale_and_loses_its_margins(figure):
    pages = pdf("Text", "#rect(width: 60mm, height: 30mm, fill: blue)")
    made = figure("chart.pdf", pages, page=2)
    assert (made.width, made.height) == pytest.approx((60 * MM, 30 * MM), abs=5)
    with pytest.raises(InputError, match=r"has 2 pages\. Choose one"):
        figure("chart.pdf", pages)
    with pytest.raises(InputError, match="has 2 pages"):
        figure("chart.pdf", pages, page=3)


def test_an_svg_loses_its_scripts_and_links(figure):
    made = figure("a.svg", SVG.format(f'<script>run()</script><a href="page.html" onclick="run()">{RED}</a>'))
    assert (made.width, made.height) == pytest.approx((40 * MM, 20 * MM))
    assert "run()" not in made.svg and "page.html" not in made.svg
    assert pixels(made).getpixel((50, 50)) == (255, 0, 0)


def test_another_process_takes_the_shared_conversion(figure, tmp_path, monkeypatch):
    content = encoded(noise(40, 40), "PNG")
    with conversions_shared_in(tmp_path / "shared"):
        first = figure("own.png", content)
        monkeypatch.delattr(rasters, "from_pixels")
        assert figure("copy.png", content) == first


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.png", encoded(noise(9, 9), "JPEG"), r"is in JPEG format\. End its name in \.jpg"),
        ("a.jpg", b"\0\0\0\x18ftypheic", r"is in HEIC format\. Save it as PNG"),
        ("a.gif", encoded(noise(9, 9), "GIF"), "is in GIF format"),
        ("a.png", b"", "is damaged, or is no picture"),
        ("a.png", encoded(noise(90, 90), "PNG")[:9000], "damaged or cut short"),
        ("a.jpg", encoded(noise(90, 90), "JPEG")[:2000], "damaged or cut short"),
        ("a.png", encoded(Image.new("1", (9000, 9000)), "PNG"), "over 80 megapixels"),
        ("a.pdf", b"%PDF-1.7 and no more", "damaged, or needs a password"),
        ("a.pdf", pdf(""), "nothing on that page"),
        ("a.svg", SVG.format("<g>"), "is damaged: mismatched tag"),
        ("a.svg", SVG.format('<image href="other.png"/>'), r"needs another file, 'other\.png'"),
        ("a.svg", '<!DOCTYPE svg [<!ENTITY a "b">]>' + SVG.format("&a;"), "declares XML entities"),
        ("a.svg", SVG.format("<foreignObject>Clay</foreignObject>"), "would not print"),
        ("a.svg", '<svg xmlns="http://www.w3.org/2000/svg"/>', "has no size"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 45 else "",
)
def test_a_bad_file_is_named_with_its_fault(figure, name, content, message):
    with pytest.raises((ValueError, InputError), match=f"{name} .*{message}"):
        figure(name, content)


def test_an_oversize_file_is_refused(figure, monkeypatch):
    monkeypatch.setattr(files, "MOST_BYTES", 100)
    with pytest.raises(ValueError, match="and the limit is"):
        figure("a.svg", SVG.format(RED))
