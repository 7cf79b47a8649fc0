"""Pictures and the values that figures show, from a question's file to its pages."""

import json
import shutil
from base64 import b64decode
from xml.etree import ElementTree

import pytest
from PIL import Image
from pypdf import PdfReader
from support import pdf
from support.builds import Course
from support.marked_builds import Build

from generator.document import tree
from generator.document.pages import Pages
from generator.errors import InputError
from generator.exam.loading import find_exam
from generator.exam.paper import Sitting
from generator.export.exporting import export
from generator.production.rekeying import rekey
from generator.record.saved_build import open_build
from generator.web.app import create_app
from generator.web.catalogue import Catalogue

HEAD = """from generator.drawing import Sketch
from generator.model import Aid, Question, between, choice, picture
q = Question("cut", topic="stress", title="A cut")
H = q.given("H", "m", 6, say="depth")
B = q.given("B", "m", 6, say="width")
n = q.given("n", "", between(1, 900, step=1))
"""
TAIL = """
with q.part("Find the area of {{ n }} cuts."):
    q.step("A", n * H * B, "m^2", marks=1, say="Area")
"""
ALL = """
q.text('Look: ![A red wall](art/red wall (1).png "At {{ H }}"){width=3cm}. See {{ site }}.')
q.text("{% if n.value == 0 %}![A rare one](art/rare.png){% endif %}")
q.picture("art/green.png", "Grass", caption="The site", name="site", shows=[B])
q.picture("art/blue.png", "The answer", on="key")
q.attach(Aid("Charts", picture("art/green.png", "A chart", caption="Factors", width=20)))
"""
EXAM = """title = "Quiz"
banks = ["bank"]
[[question]]
id = "cut"
multiple_choice = false
[[question]]
title = "Words"
text = "Name it. ![A sampler](bank/art/green.png)"
points = [[2, "This. ![Its section](bank/art/blue.png)"]]
"""


@pytest.fixture
def course(tmp_path):
    course = Course(tmp_path)
    course.write("quiz.toml", EXAM)
    (tmp_path / "bank/art").mkdir()
    for name, colour in {"red wall (1)": "red", "green": "green", "blue": "blue", "rare": "grey"}.items():
        Image.new("RGB", (120, 60), colour).save(tmp_path / f"bank/art/{name}.png")
    course.write("bank/cut.py", HEAD + ALL + TAIL)
    return course


def colours(path):
    names = {(255, 0, 0): "red", (0, 128, 0): "green", (0, 0, 255): "blue", (0, 0, 0): "black"}
    images = (found.image for page in PdfReader(path).pages for found in page.images)
    return {names[image.convert("RGB").getpixel((3, 3))] for image in images}


def paper_of(course, body):
    path = course.write("bank/cut.py", HEAD + body + TAIL)
    return Pages(Sitting(find_exam(str(path)), 1).paper("one")).paper().blocks


def data_in(blocks):
    lists = (block for block in tree.walk(blocks) if isinstance(block, tree.ItemList))
    return [item[0].text for block in lists for item in block.items]


@pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])
def test_each_page_has_its_own_pictures(course, engine):
    course.build(engine=engine)
    (paper,), (key,) = (course.out / "papers").iterdir(), (course.out / "keys").iterdir()
    assert (colours(paper), colours(key)) == ({"red", "green"}, {"red", "green", "blue"})
    assert "blue" in colours(course.out / "markers/scheme.pdf")
    for words in ("Look: At 6 m See Figure 1", "Figure 1. The site", "Figure A1. Factors"):
        assert words in pdf.text(paper)
    assert "Data" not in pdf.text(paper) and not pdf.scan(paper)


def test_a_build_saves_them_and_a_new_one_is_rekeyed(course):
    course.build(["1,Ada Okoro"])
    assert "art/rare.png" in course.record["sources"]["cut"]["files"]
    Image.new("RGB", (120, 60), "black").save(course.folder / "bank/art/blue.png")
    assert set(rekey(course.out, jobs=1).corrected) == {"cut", "words"}
    assert "black" in colours(next((course.out / "keys").iterdir()))
    shutil.rmtree(course.folder / "bank")
    course.exam.unlink()
    build = Build(course.out)
    build.mark(f"{build.codes['Okoro']},words,answer,1")
    assert colours(next((build.results / "feedback").iterdir())) == {"black"}


def test_a_build_that_printed_the_name_as_text_goes_on_doing_so(course):
    course.set_questions("cut")
    course.write("bank/cut.py", HEAD + 'q.text("![](photo.png)")' + TAIL)
    with pytest.raises(InputError, match=r"cut\.py, line 7: There is no picture .*bank.photo\.png"):
        course.build()
    course.write(
        "bank/cut.py", HEAD + 'q.text("{% if n.value == 0 %}!{% endif %}[](photo.png)") # ![](a)' + TAIL
    )
    course.build()
    record = course.record
    del record["definition"]["shows_pictures"]
    (course.out / "record.json").write_text(json.dumps(record), encoding="utf-8")
    course.edit("bank/cut.py", "{% if n.value == 0 %}", "{% if n.value %}")
    rekey(course.out, jobs=1)
    build = open_build(course.out)
    assert "![](photo.png)" in pdf.text(course.out / build.entries[build.codes[0]].key)


def test_practice_and_exports_have_pixels_and_alt_text(course):
    page = (
        create_app(Catalogue([course.folder / "bank"]), "127.0.0.1")
        .test_client()
        .get("/question/cut/abc")
        .text
    )
    assert page.count('src="data:image/png') == 3 and 'alt="Grass. width: 6 m."' in page
    assert "The answer" not in page
    quiz = ElementTree.fromstring(export(find_exam(str(course.exam)), "moodle", 1, 1).content)
    assert 'alt="A red wall"' in "".join(quiz.itertext())
    saved = {file.get("name"): b64decode(file.text)[:4] for file in quiz.iter("file")}
    assert len(saved) >= 3 and set(saved.values()) == {b"\x89PNG"}


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ('q.text("![](art/green.png)")', "needs alt text"),
        ('q.picture("art/green.png")', "needs alt text"),
        ('q.picture("art/gren.png", "Grass")', r"no picture .* Did you mean 'green\.png'"),
        ('q.text("![A](../quiz.png)")', "Keep it in .*bank or a subfolder"),
        ('q.text("![A](https://example.invalid/a.png)")', "is a file beside this one"),
        ('q.text("![{{ H }} deep](art/green.png)")', "takes no placeholder"),
        ('q.text("![A](art/green.png){width=50%}")', r"width as \{width=80mm\}"),
        ('q.picture("art/green.png", "A", width=400)', "from 5 to 165 millimetres"),
        ('q.picture("art/green.png", "A", caption="![A](art/blue.png)")', "cannot hold a picture"),
        ('q.picture("art/green.png", "A", shows=["H"])', "lists givens"),
        ('q.picture("art/green.png", "A", shows=[n])', "is to show n, but is not drawn from it"),
    ],
)
def test_errors_name_the_line(course, body, message):
    with pytest.raises(InputError, match=f"cut.py, line 7: .*{message}"):
        paper_of(course, body)


def test_an_exam_files_picture_is_named_by_its_line(course):
    course.edit("quiz.toml", "art/blue", "art/bleu")
    with pytest.raises(InputError, match=r"quiz\.toml, line 9: .* Did you mean 'blue\.png'"):
        find_exam(str(course.exam))


def test_an_exam_cannot_change_what_a_picture_shows(course):
    course.edit("quiz.toml", "multiple_choice = false", "given = { B = 8 }")
    with pytest.raises(InputError, match="this paper has 8 m"):
        course.build()


def sketch(alt, label, options=""):
    return f"""
@q.figure({options})
def drawn(v):
    s = Sketch({alt})
    s.line([(0, 0), (v.H, v.B)], {label})
    return s
"""


@pytest.mark.parametrize(
    ("body", "data", "alt"),
    [
        (sketch('"A cut"', 'v.label("H")'), ["width"], "A cut. depth: 6 m."),
        # H is only in the alt text, and the label's 6 m is B's.
        (sketch('v.text("H")', 'v.text("B")'), ["depth"], "6 m. width: 6 m."),
        (sketch('"A cut"', '"6 m"'), ["depth", "width"], "A cut"),
        (sketch('"A cut"', 'v.text("H").split()[0]'), ["depth", "width"], "A cut"),
        (sketch('"A cut"', 'v.label("H")', 'on="key"'), ["depth", "width"], None),
        (sketch('"A cut"', 'f"{v.B:g} m"', "shows=[B]"), ["depth"], "A cut. width: 6 m."),
    ],
)
def test_a_figure_states_what_it_labels_or_shows(course, body, data, alt):
    blocks = paper_of(course, body)
    assert data_in(blocks) == data
    assert next((found.figure.alt for found in tree.pictures(blocks)), None) == alt


def test_a_figure_in_a_part_that_is_left_out_states_nothing(course):
    first = 'with q.part("Why?"):\n    q.picture("art/green.png", "A", shows=[H, B])\n    q.rubric("why", (1, "So."))'
    assert data_in(paper_of(course, first)) == []
    course.edit("quiz.toml", "multiple_choice = false", 'parts = ["b"]')
    assert data_in(Pages(Sitting(find_exam(str(course.exam)), 1).paper("one")).paper().blocks) == [
        "depth",
        "width",
    ]
