"""A build's pages as a student hands them in, and as a scanner returns them."""

import pypdfium2
from PIL import ImageDraw, ImageFont
from support.boxed_exam import boxes_in
from support.builds import record_in

SCALE = 150 / 72
PEN = (20, 30, 120)


def pixels_of(box):
    """Left, top, right and bottom."""
    left, top, width, height = (side * SCALE for side in box["box"])
    return left, top, left + width, top + height


def filled(folder, code, answers=None):
    """The paper's pages at 150 dpi, with `answers`, by question and step, printed in their boxes."""
    paper = next(paper for paper in record_in(folder)["papers"] if paper["code"] == code)
    with pypdfium2.PdfDocument(folder / paper["paper"]) as document:
        pages = [page.render(scale=SCALE).to_pil().convert("RGB") for page in document]
    for box in boxes_in(folder):
        if box["paper"] == code and (text := (answers or {}).get((box["question"], box["step"]))):
            left, top, _, bottom = pixels_of(box)
            font = ImageFont.load_default(19 * SCALE)
            ImageDraw.Draw(pages[box["page"] - 1]).text(
                (left + 14, (top + bottom) / 2), text, PEN, font, "lm"
            )
    return pages


def save_pdf(pages, path):
    pages[0].save(path, save_all=True, append_images=pages[1:], resolution=150)
    return path
