"""Multiple choice from the exam file to the marks, the pages and the LMS."""

import pytest
from support.lms import read_moodle, read_qti
from support.multiple_choice import FILL, WRITTEN, letter_of, options, papers, write_exam

from generator.document.amounts import as_text
from generator.document.pages import Pages
from generator.document.tree import Paragraph, Table, walk
from generator.errors import InputError
from generator.exam.loading import find_exam
from generator.export.exporting import export
from generator.marking.keys import Key
from generator.marking.script import mark_script
from generator.results.feedback import Feedback


def text_of(document):
    lines = []
    for block in walk(document.blocks):
        if isinstance(block, Table):
            lines += [" | ".join(map(as_text, row)) for row in block.rows]
        elif isinstance(block, Paragraph):
            lines.append(as_text(block.content))
    return "\n".join(lines).replace("\u00a0", " ")


def marked(paper, **answers):
    script = mark_script(paper, {Key(paper.code, "trial", label): text for label, text in answers.items()})
    return script, {line.label: line.mark for line in script.lines}


def with_water(path):
    """A paper on which the weight of water is among the options."""
    return next(p for p in papers(path, 12) if any(o.mistakes == ("water",) for o in options(p).values()))


@pytest.mark.parametrize(
    ("setting", "marks", "count"),
    [
        ("multiple_choice = true", {"stress_option": 3, "force_option": 2, "sketch": 1, "reason": 1}, 4),
        ('multiple_choice = ["stress"]', {"stress_option": 3, "F": 2, "sketch": 1, "reason": 1}, 4),
        (
            "multiple_choice = { options = 6, letter_only = true }",
            {"stress_option": 3, "force_option": 3, "reason": 1},
            6,
        ),
        ('multiple_choice = 3\nparts = ["force"]\nmarks = 6', {"force_option": 4, "sketch": 2}, 3),
    ],
)
def test_the_letter_takes_the_marks_of_the_steps(tmp_path, setting, marks, count):
    (paper,) = papers(write_exam(tmp_path, setting))
    assert paper.marks_of("trial") == marks and len(options(paper)) == count


def test_a_questions_setting_holds_for_items_that_have_none(tmp_path):
    path = write_exam(tmp_path)
    item = '[[question.item]]\nid = "trial.py"\nparts = ["{}"]\n'.format
    items = item("stress") + item("force") + "multiple_choice = false\n" + item("why")
    path.write_text(f'title = "T"\n[[question]]\nmultiple_choice = 5\n{items}', encoding="utf-8")
    assert list(papers(path)[0].marks_of("trial")) == ["stress_option", "F", "sketch", "reason"]


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("multiple_choice = 1", "from 2 to 6"),
        ('multiple_choice = "yes"', "must be true, a number of options"),
        ("multiple_choice = []", "must list a part"),
        ("multiple_choice = { optoins = 3 }", "Did you mean 'options'"),
        ('multiple_choice = ["stres"]', "no part 'stres' here. Did you mean 'stress'"),
        ('multiple_choice = ["why"]', "part 'why' has no numeric answer"),
        ('multiple_choice = true\nparts = ["why"]', "no part here has a numeric answer"),
    ],
)
def test_a_setting_that_cannot_work_is_refused_at_its_line(tmp_path, setting, message):
    with pytest.raises(InputError, match=f"line 5: .*{message}"):
        find_exam(str(write_exam(tmp_path, setting)))


def test_a_letter_or_its_value_earns_all_or_nothing(tmp_path):
    paper = with_water(write_exam(tmp_path))
    right, wrong = (letter_of(options(paper), value) for value in (87.3, 48.5))
    for typed in (right, f"({right.lower()})", f"option {right}", "87.3", "0.0873 MPa", "87"):
        assert marked(paper, stress_option=typed)[1]["stress_option"].marks == 3
    for typed in (wrong, "48.5 kPa"):
        mark = marked(paper, stress_option=typed)[1]["stress_option"]
        assert (mark.marks, mark.mistake, mark.doubt) == (0, ("water", "sigma"), "")
    mark = marked(paper, stress_option=f"{right} and {wrong}")[1]["stress_option"]
    assert (mark.marks, mark.verdict) == (0, "wrong")
    for typed in ("E", "1234", "the big one"):
        assert "from A to D" in marked(paper, stress_option=typed)[1]["stress_option"].doubt


def test_an_open_part_follows_through_from_any_chosen_option(tmp_path):
    for paper in papers(write_exam(tmp_path, 'multiple_choice = ["stress"]'), 3):
        for letter, option in options(paper).items():
            force = f"{option.values['sigma'] * 2.5:.3g}"
            script, _ = marked(paper, stress_option=letter, F=force, sketch="0", reason="0")
            assert (script.total, script.status) == (5 if option.is_right else 2, "marked")


def test_the_paper_lists_the_options_and_the_key_and_feedback_explain_them(tmp_path):
    paper = with_water(write_exam(tmp_path))
    right, wrong = (letter_of(options(paper), value) for value in (87.3, 48.5))
    shown, key = text_of(Pages(paper).paper()), text_of(Pages(paper).key())
    table = next(block for block in walk(Pages(paper).paper().blocks) if isinstance(block, Table))
    printed = dict(zip(map(as_text, table.header), map(as_text, table.rows[0]), strict=True))
    assert (printed[right], printed[wrong]) == ("87.3", "48.5") and "water" not in shown
    assert "The choice is worth 2 marks, and your drawings and written answers 1 mark." in shown
    assert f"The right option is {right}." in key and "48.5 kPa | That is the weight of water." in key
    feedback = text_of(Feedback(paper, marked(paper, stress_option=wrong)[0]).document())
    assert f"{wrong} (48.5 kPa) | {right} | That is the weight of water. | 0 of 3" in feedback


def test_the_cover_asks_for_working_only_where_some_is_marked(tmp_path):
    for parts, asks in (('"stress"', False), ('"stress", "force"', True)):
        (paper,) = papers(write_exam(tmp_path, f"multiple_choice = true\nparts = [{parts}]"))
        said = " ".join(Pages(paper).paper().cover.instructions)
        assert "give one letter" in said and ("Show your working" in said) == asks


def test_a_decimal_comma_is_printed_and_read(tmp_path):
    (paper,) = papers(write_exam(tmp_path, top='language = "fr"\ndecimal = "comma"'))
    shown = text_of(Pages(paper).paper())
    assert "| 87,3" in shown and "Choisissez" in shown
    assert marked(paper, stress_option="87,3")[1]["stress_option"].marks == 3


def test_written_options_are_shuffled_but_for_the_last(tmp_path):
    every = papers(write_exam(tmp_path, "", WRITTEN), 30)
    assert {options(paper)["D"].text for paper in every} == {"None of these"}
    assert {paper.items[0].variant.values["stress"] for paper in every} == set("ABC")
    for paper in every[:4]:
        for letter, option in options(paper).items():
            assert marked(paper, stress=letter)[0].total == (2 if "R&D" in option.text else 0)
        assert "It ignores" in text_of(
            Feedback(paper, marked(paper, stress="the total stress")[0]).document()
        )
        assert marked(paper, stress="none")[0].status == "incomplete"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ('q.multiple_choice("c", "a", "b")', "must be marked as right"),
        ('q.multiple_choice("c", option("a", right=True))', "2 to 8 options, not 1"),
        ('q.multiple_choice("c", option("a", right=True), "a")', "'a' is there twice"),
        ('q.multiple_choice("c", option("a", True), "b")', "with right=True"),
        (
            'q.step("s", 1, say="S"); q.multiple_choice("c", option("a", right=True), "b")',
            "a part of their own",
        ),
    ],
)
def test_faulty_written_options_are_refused_at_their_line(tmp_path, call, message):
    with pytest.raises(InputError, match=f"trial.py, line 4: .*{message}"):
        find_exam(str(write_exam(tmp_path, "", f'with q.part("Which?"):\n    {call}')))


def test_options_can_be_written_in_the_exam_file(tmp_path):
    path = tmp_path / "exam.toml"
    head = 'title = "T"\n[[question]]\nid = "trial"\ntext = "Which?"\nmarks = 3\n'
    path.write_text(head + 'options = ["{{ 1 + 1 }}", { text = "Clay", right = true }]', encoding="utf-8")
    (paper,) = papers(path)
    assert "| {{ 1 + 1 }}" in text_of(Pages(paper).paper())
    assert marked(paper, answer=letter_of(options(paper), "Clay"))[0].total == 3
    path.write_text(head + 'options = ["Sand", "Clay"]', encoding="utf-8")
    with pytest.raises(InputError, match=r"line 6: .*must be marked as right"):
        find_exam(str(path))


@pytest.mark.parametrize(
    ("to", "setting", "kind"),
    [
        ("moodle", 'multiple_choice = true\nparts = ["stress"]', "multichoice"),
        ("moodle", "multiple_choice = true", "cloze"),
        ("qti", "multiple_choice = true", "multiple_choice_question"),
    ],
)
def test_exports_use_native_multiple_choice_with_feedback(tmp_path, to, setting, kind):
    done = export(find_exam(str(write_exam(tmp_path, setting))), to, 6, 5)
    causes = {"48.5": "That is the weight of water.", "136": "Water was added."}
    for question in (read_moodle if to == "moodle" else read_qti)(done.content)[0].questions:
        box = question.boxes[0]
        assert (question.kind, box.weight, len(box.answers)) == (
            kind,
            3,
            4,
        ) and "87.3" not in question.text.text
        assert [a.percent for a in box.answers] == [100 * ("87.3" in a.word) for a in box.answers]
        told = [
            (a.feedback.text, said)
            for a in box.answers
            for x, said in causes.items()
            if f"\u00a0{x}\u00a0" in a.word
        ]
        assert told and all(feedback == said for feedback, said in told)


def test_maths_and_signs_survive_inside_a_moodle_box(tmp_path):
    done = export(find_exam(str(write_exam(tmp_path, "", FILL + WRITTEN))), "moodle", 1, 5)
    by_word = {a.word[3:]: a for a in read_moodle(done.content)[0].questions[0].boxes[-1].answers}
    assert by_word[r"\(\frac{\sigma}{1} - u\) #1 ~ R&D"].percent == 100
    assert by_word["The total stress"].feedback.text == "It ignores u/1."
