"""A sample paper or key as it would print, with a picture of each page."""

from base64 import b64encode
from threading import Lock

from flask import render_template

from generator.document.pages import Pages
from generator.document.tree import answer_boxes
from generator.exam.definition import Exam
from generator.exam.paper import Sitting
from generator.pictures.vectors import page_images
from generator.production.stamping import stamped
from generator.web.engine_lock import ENGINE
from generator.writers.pdf import Typesetter

_PIXELS_PER_INCH = 144


class Previews:
    def __init__(self) -> None:
        self._typesetter, self._printing = Typesetter(), Lock()

    def html(self, exam: Exam, seed: str, *, key: bool, cover: bool, most: int | None = None) -> str:
        """No real exam can have this seed, so a sample never shows a student's paper."""
        with ENGINE:
            paper = Sitting(exam, f"sample:{seed}").paper("sample")
            pages = Pages(paper, cover=cover, boxes=exam.answer_boxes and (cover or exam.answers == "space"))
            document = pages.key() if key else pages.paper()
        with self._printing:
            pdf = (Typesetter(templates=exam.templates) if exam.templates else self._typesetter).pdf(document)
        if boxes := answer_boxes(document.blocks):
            pdf, _ = stamped(pdf, boxes, paper.code, None)
        shown = [
            (b64encode(image).decode(), text) for image, text in page_images(pdf, _PIXELS_PER_INCH, most)
        ]
        return render_template("lecturer/sheets.html", pages=shown, what="key" if key else "paper")
