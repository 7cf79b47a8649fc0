"""Answer boxes, page codes and squares, as they stand in the PDFs."""

import shutil
from pathlib import Path

import numpy as np
import pypdfium2
import pytest
import zxingcpp
from pypdf import PdfReader
from support import pdf
from support.boxed_exam import CHOICE, STEPS, boxed_course, boxes_in
from support.builds import Course, contents

from generator.errors import InputError
from generator.production.rekeying import rekey

SCALE = 4
RELEASED = Path(__file__).parents[1] / "data" / "released_templates"
ENGINES = ["typst", pytest.param("latex", marks=pytest.mark.tex)]


def pages_of(course, number=0):
    with pypdfium2.PdfDocument(course.out / course.record["papers"][number]["paper"]) as document:
        return [np.array(page.render(scale=SCALE).to_pil().convert("L")) for page in document]


def codes_on(page):
    return [code.text for code in zxingcpp.read_barcodes(page)]


def assert_boxes_are_drawn(course):
    pages, code = pages_of(course), course.record["papers"][0]["code"]
    boxes = [box for box in boxes_in(course.out) if box["paper"] == code]
    assert [(box["question"], box["step"]) for box in boxes] == STEPS
    for box in boxes:
        assert list(box) == ["paper", "page", "question", "step", "box"]
        left, top, width, height = (round(side * SCALE) for side in box["box"])
        around = pages[box["page"] - 1][top - 2 : top + height + 3, left - 2 : left + width + 3] < 128
        assert not around[6:-6, 6:-6].any()
        assert all(
            side.any(axis=0)[2:-2].all() for side in (around[:5], around[-5:], around.T[:5], around.T[-5:])
        )
    return boxes


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("answers", "templates"), [("booklet", None), ("space", None), ("space", RELEASED)])
def test_every_answer_has_an_empty_frame_where_the_list_says(tmp_path, engine, answers, templates):
    course = boxed_course(tmp_path, f'answers = "{answers}"\npaper = "{"letter" if templates else "a4"}"')
    course.build(seed=1, engine=engine, templates=templates)
    boxes, (paper,) = assert_boxes_are_drawn(course), course.record["papers"]
    pages, file = pages_of(course), course.out / paper["paper"]
    on_last_page = {box["page"] for box in boxes} == {len(pages)}
    assert on_last_page == ("Answer sheet" in pdf.page_texts(file)[-1]) == (answers == "booklet")
    assert "(kPa)" in pdf.page_texts(file)[boxes[0]["page"] - 1]
    assert pdf.scan(file) == []
    assert not any("/Annots" in page for page in PdfReader(file, strict=True).pages)
    unprinted = round(7 / 25.4 * 72 * SCALE)
    for number, page in enumerate(pages, start=1):
        assert codes_on(page) == [f"GX{course.record['build_id']}-{paper['code']}-{number}"]
        assert (page < 128).sum() == (page[unprinted:-unprinted, unprinted:-unprinted] < 128).sum()
        assert page[27 * SCALE, 27 * SCALE] == 0


@pytest.mark.tex
def test_xelatex_places_them_too(tmp_path):
    course = boxed_course(tmp_path)
    course.build(["001,Ελένη Παππά"], seed=1, engine="latex")
    assert "xelatex" in next((course.out / "tex").glob("*[!y].tex")).read_text(encoding="utf-8")[:40]
    assert_boxes_are_drawn(course)


def test_thirty_choices_make_one_sheet_of_six_even_rows(tmp_path):
    course = Course(tmp_path)
    course.write("quiz.toml", 'title = "Quiz"\n' + "".join(CHOICE.format(id=f"pick-{n}") for n in range(30)))
    course.build(seed=1)
    boxes = boxes_in(course.out)
    pages, lefts, tops = (
        set(side) for side in zip(*((box["page"], *box["box"][:2]) for box in boxes), strict=True)
    )
    assert (len(boxes), len(pages), len(lefts), len(tops)) == (30, 1, 5, 6)


def test_an_exam_file_turns_off_the_boxes_and_the_codes(tmp_path):
    course = boxed_course(tmp_path, "answer_boxes = false")
    course.build(seed=1)
    assert boxes_in(course.out) == [] and all(map(codes_on, pages_of(course)))
    assert "sheet" not in pdf.text(course.out / course.record["papers"][0]["paper"])
    course.edit("quiz.toml", "answer_boxes", "page_codes")
    assert "answer boxes and page codes changed" in course.build().notes[-1]
    assert_boxes_are_drawn(course)
    assert not any(map(codes_on, pages_of(course)))


def test_a_late_student_and_a_rekey_keep_the_list_and_a_lost_one_is_made_again(tmp_path):
    course = boxed_course(tmp_path)
    course.build(["001,Ada Okoro"], seed=1)
    first, printed = boxes_in(course.out), contents(course.out / "papers")
    course.build(["001,Ada Okoro", "002,Bo Berg"])
    both = boxes_in(course.out)
    assert both[: len(first)] == first and len(both) == 2 * len(first)
    assert codes_on(pages_of(course, 1)[0])[0].startswith(f"GX{course.record['build_id']}-")
    course.edit("bank/fill.py", "marks=2", "marks=3")
    rekey(course.out, jobs=1)
    assert boxes_in(course.out) == both
    (course.out / "markers/boxes.json").unlink()
    course.build(["001,Ada Okoro", "002,Bo Berg"])
    assert boxes_in(course.out) == both
    assert printed.items() <= contents(course.out / "papers").items()


def test_a_build_from_before_the_boxes_never_gets_them(tmp_path):
    course = boxed_course(tmp_path, "answer_boxes = false\npage_codes = false")
    course.build(["001,Ada Okoro"], seed=1)
    course.edit("quiz.toml", "answer_boxes = false\npage_codes = false", "")
    course.edit("out/record.json", ',\n  "answer_boxes": false,\n  "page_codes": false', "")
    course.edit("out/record.json", f' "build_id": "{course.record["build_id"]}",\n', "")
    printed = contents(course.out / "papers")
    assert not course.build(["001,Ada Okoro", "002,Bo Berg"]).notes
    assert printed.items() <= contents(course.out / "papers").items()
    assert boxes_in(course.out) == []
    assert len(pages_of(course, 1)) == len(pages_of(course)) and not any(map(codes_on, pages_of(course, 1)))


def test_a_template_that_hides_the_boxes_places_is_refused(tmp_path):
    course = boxed_course(tmp_path)
    shutil.copytree(RELEASED, tmp_path / "own")
    course.write("own/typst/boxes.typ", "#let answer-boxes(columns, boxes) = none\n")
    with pytest.raises(InputError, match="leave out some answer boxes"):
        course.build(seed=1, templates=tmp_path / "own")
