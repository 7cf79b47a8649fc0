"""Numbers of figures and tables, references to them, and a key's graph over the paper's."""

import re

import pytest
from support import pdf
from support.questions import write_question

from generator.document import tree
from generator.document.pages import Pages
from generator.errors import InputError
from generator.exam.loading import find_exam
from generator.exam.paper import original_paper
from generator.writers import html
from generator.writers.pdf import Typesetter

START = """
from generator.drawing import Axis, Plot, Sketch, panels
H = q.given("H", "m", 4)
t = q.given("t", "min", (1, 4, 9))
d = q.given("d", "mm", (10, 20, 30))
def sketch(text):
    s = Sketch("A sketch")
    s.line([(0, 0), (1, 1)], text)
    return s
"""
NUMBERED = """
q.text("The site is in {{ site }}, and the readings in {{ readings }}.")
q.figure("The site.", name="site")(lambda v: sketch(v.label("H")))
q.table(t, d, name="readings")
with q.part("Double the depth.", id="first"):
    q.step("twice", 2 * H, "m", marks=1, say="See {{ answer }} and {{ site }}")
    q.figure("The answer.", on="key", name="answer")(lambda v: sketch("key"))
    q.figure("The wall.", name="wall")(lambda v: sketch("wall"))
with q.part("Add up the readings.", id="second"):
    q.step("all", total(d), "mm", marks=1, say="The sum")
with q.part("Describe the wall in {{ wall }}.", id="third", sketch=True):
    q.rubric("words", (1, "It is tall."))
"""
EVERY_PART = ["first", "second", "third"]


def pages_of(folder, body, parts=None):
    path = write_question(folder, START + body)
    if parts:
        path = folder / "exam.toml"
        path.write_text(
            f'title = "Trial"\nanswers = "space"\n[[question]]\nid = "trial.py"\nparts = {parts}\n',
            encoding="utf-8",
        )
    return Pages(original_paper(find_exam(str(path))))


def words(document):
    return " ".join(re.sub(r"<[^>]*>", "", html.render(document.blocks)).split())


def numbers(document):
    return [b.number for b in tree.walk(document.blocks) if getattr(b, "number", "")]


def test_paper_and_key_share_their_numbers_and_wording_can_use_them(tmp_path):
    pages = pages_of(tmp_path, NUMBERED)
    assert numbers(pages.paper()) == ["Figure 1", "Table 1", "Figure 2"]
    assert numbers(pages.key()) == ["Figure 1", "Table 1", "Figure K1", "Figure 2"]
    for expected in (
        "is in Figure 1, and the readings in Table 1.",
        "Figure 2. The wall.",
        "wall in Figure 2.",
    ):
        assert expected in words(pages.paper()) and expected in words(pages.key())
    assert "See Figure K1 and Figure 1" in words(pages.key())


def test_a_part_refers_to_what_it_uses_or_names(tmp_path):
    [view] = pages_of(tmp_path, NUMBERED).views
    assert [part.refers_to for part in view.parts[::2]] == [("Figure 1",), ("Figure 2",)]
    assert "Table 1" in view.parts[1].refers_to and "Figure 1" not in view.parts[1].refers_to


def test_a_corrected_formula_moves_a_page_reference_but_leaves_the_papers_content(tmp_path):
    def blocks(name, old, new):
        (tmp_path / name).mkdir()
        return pages_of(tmp_path / name, NUMBERED.replace(old, new)).paper().blocks

    first, corrected = blocks("first", "", ""), blocks("corrected", "total(d)", "2 * H")
    reworded = blocks("reworded", "Add up", "Sum")
    assert first != corrected
    assert tree.content_of(first) == tree.content_of(corrected) != tree.content_of(reworded)


def test_a_named_figure_is_shown_though_its_own_part_is_left_out(tmp_path):
    paper = pages_of(tmp_path, NUMBERED, ["third"]).paper()
    assert "Figure 2. The wall. Describe the wall in Figure 2." in words(paper)
    assert "The wall." not in words(pages_of(tmp_path, NUMBERED, ["second"]).paper())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("wall in {{ wall }}", "wall in {{ answer }}", "answer is in the key only"),
        ('name="wall"', 'name="H"', "The name H is used twice"),
        ("wall in {{ wall }}", "wall in {{ wal }}", "Did you mean 'wall'"),
    ],
)
def test_a_bad_reference_is_named(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        pages_of(tmp_path, NUMBERED.replace(old, new)).paper()


def test_only_a_sketch_gets_a_blank_space(tmp_path):
    spaces = [
        b
        for b in tree.walk(pages_of(tmp_path, NUMBERED, EVERY_PART).paper().blocks)
        if isinstance(b, tree.AnswerSpace)
    ]
    assert [(space.sketch, space.height) for space in spaces] == [(False, 35), (False, 35), (True, 80)]


def test_the_closing_line_never_has_a_page_to_itself(tmp_path):
    typesetter, counts = Typesetter(), set()
    for space in range(80, 153, 8):
        body = f"""
for id, space in (("first", 100), ("last", {space})):
    with q.part(f"The {{id}} part.", id=id, space=space):
        q.rubric(id, (1, "A point."))
"""
        pages = pdf.page_texts(typesetter.pdf(pages_of(tmp_path, body, ["first", "last"]).paper()))
        assert "The last part." in pages[-1] and "End of the questions." in pages[-1]
        counts.add(len(pages))
    assert counts == {2, 3}


GRAPH = """
def plot(v, solved, title="Time"):
    p = Plot("Graph", Axis(title, 0, 12 if solved else 20), "Dial", width=300 if solved else 400, grid="none")
    if solved:
        p.points(zip(v.t, v.d))
        p.line([(0, 0), (9, 30), (0, 30), (9, 0)])
        p.legend("A legend that is far too long to stand in a corner or beside the plot")
    return p
def empty(v):
    p = plot(v, False)
    p.include((0, 0), (1, 50))
    return p
with q.part("Plot the readings."):
    q.rubric("plotted", (1, "They are plotted."))
"""


def axes(picture):
    """The frame's size in points, and the numbers along its axes."""
    svg = picture.figure.svg
    return re.search(r"M0.0 -?0.0 ([\d.]+) -?0.0 \1 -([\d.]+)", svg).groups(), re.findall(
        r'"8">([\d.]+)<', svg
    )


@pytest.mark.parametrize(
    "declared",
    [
        "q.graph()(plot)",
        "q.graph()(lambda v, solved: panels('Two', [plot(v, solved)]))",
        "q.graph()(plot); q.figure(on='key')(lambda v: plot(v, True))",
        "q.figure(on='paper')(empty); q.figure(on='key')(lambda v: plot(v, True))",
    ],
)
def test_a_keys_graph_has_the_papers_axes_and_size(tmp_path, declared):
    pages = pages_of(tmp_path, f"{GRAPH}    {declared}\n")
    [blank], solved = tree.pictures(pages.paper().blocks), list(tree.pictures(pages.key().blocks))
    assert {"20", "30"} <= set(axes(blank)[1])
    assert solved and all(axes(picture) == axes(blank) for picture in solved)
    assert all(picture.figure.faults == () for picture in solved)


def test_a_key_figure_with_other_axes_keeps_its_own(tmp_path):
    pages = pages_of(
        tmp_path, GRAPH + "    q.graph()(plot); q.figure(on='key')(lambda v: plot(v, True, 'Root'))\n"
    )
    graph, other = tree.pictures(pages.key().blocks)
    assert axes(graph)[0][0] == "400.0" and float(axes(other)[0][0]) <= 300
