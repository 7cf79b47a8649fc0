"""Questions that are written in the exam file."""

import shutil

import pytest
from support import pdf
from support.builds import Course
from support.marked_builds import Build, run

from generator.errors import InputError
from generator.exam.loading import load_exam
from generator.production.rekeying import rekey

EXAM = r"""title = "Quiz"
total = 12

[[question]]
title = "Piping"
text = '''
Explain why sand boils at $i = \gamma^\prime/\gamma_w$.
marks = {{ 7 * 7 }} {H} {% raw %}
'''
points = [[2, "Seepage balances the weight."], { marks = 1, text = "No effective stress." }]

[[question]]
title = "Investigation"
text = "A warehouse is planned on **soft** clay."

[[question.part]]
text = "Name two tests."
points = ["Vane", "Piezocone", "Dilatometer"]
any = 2

[[question.part]]
text = "Sketch a sampler."
points = [[3, "Tube and piston."]]
sketch = true
space = 90

[[question]]
[[question.item]]
text = "Define porosity."
points = ["Voids over the whole volume."]
marks = 4
"""


@pytest.fixture
def course(tmp_path):
    course = Course(tmp_path)
    course.write("quiz.toml", EXAM)
    return course


def only(course, kind):
    (path,) = (course.out / kind).glob("*.pdf")
    return pdf.text(path)


def test_parts_have_their_marks_and_space(course):
    tests, sketch = load_exam(course.exam).questions["investigation"].plan().parts.values()
    assert (tests.marks, tests.sketch, sketch.marks, sketch.space, sketch.sketch) == (2, False, 3, 90, True)
    assert run("check", course.exam, "--seeds", 2, "--jobs", 1).exit_code == 0


def test_it_is_printed_as_typed_and_marked_from_the_build_alone(course):
    course.build()
    assert "marks = {{ 7 * 7 }} {H} {% raw %}" in only(course, "papers")
    assert "Piezocone" in only(course, "keys") and "Piezocone" not in only(course, "papers")
    course.exam.unlink()
    build = Build(course.out)
    code = build.codes["spare"]
    build.mark(f"{code},piping,answer,2", f"{code},investigation,answer_b,3")
    assert build.grades() == {code: "5"}


def test_a_correction_in_the_exam_file_is_rekeyed_wherever_the_question_now_stands(course):
    course.build(["1,Ada Okoro"])
    course.edit("quiz.toml", "total = 12", "# A comment changes nothing.\n")
    assert not rekey(course.out, jobs=1).corrected
    course.edit("quiz.toml", "Dilatometer", "Pressuremeter")
    with pytest.raises(InputError, match="geoexam rekey"):
        course.build(["1,Ada Okoro", "2,Bo Berg"])
    assert list(rekey(course.out, jobs=1).corrected) == ["investigation"]
    assert "Pressuremeter" in only(course, "keys")
    assert len(course.build(["1,Ada Okoro", "2,Bo Berg"]).added) == 1

    course.edit("quiz.toml", "Piezocone", "Flat blade")
    moved = shutil.move(course.exam, course.folder / "moved.toml")
    assert list(rekey(course.out, [moved], jobs=1).corrected) == ["investigation"]


def test_a_correction_that_changes_the_id_says_which_to_add(course):
    course.build()
    course.edit("quiz.toml", 'title = "Piping"', 'title = "Boiling"')
    with pytest.raises(InputError, match='add id = "piping"'):
        rekey(course.out, jobs=1)


def test_a_fault_that_shows_only_on_the_page_names_the_exam_files_line(course):
    course.edit("quiz.toml", "Name two tests.", "Is it $5 or $6?")
    with pytest.raises(InputError, match=r"quiz\.toml, line 17: .*For money"):
        course.build()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("any = 2", "any = 4", "line 19: any 4 needs that many points, but there are 3"),
        ("any = 2", "marks = 2", "line 19: the points of this part are worth 3, not 2"),
        ("sketch = true", "skech = true", "line 24: there is no key 'skech'. Did you mean 'sketch'"),
        ('points = [[3, "Tube and piston."]]', "", "line 21: say what earns the marks"),
        ('[[3, "Tube and piston."]]', "[3]", "line 23: 'points' must each be"),
        ('"Name two tests."', r'"Find $\tau$."', r"line 17: \\tau loses its backslash"),
        ('"Name two tests."', r'"Find $\sigma$."', "line 17: .* single quotes"),
        (r"\gamma_w", r"\gama_w", r"line 7: .*\\gama"),
        ('"Investigation"', '"Piping"', "line 12: an earlier question also goes by 'piping'"),
        ("marks = 4", 'regime = "wet"', "line 31: 'regime' is not for a question that has its own text"),
        ('text = "Define porosity."', 'id = "strip-load"', "line 30: 'points' is for a question in words"),
        ('clay."', 'clay."\nsketch = true', "line 15: with parts, 'sketch' belongs in each part"),
        ("[[question.part]]", "[[question.parts]]", r"write \[\[question.part\]\], with no s"),
    ],
)
def test_errors_name_the_line(course, old, new, message):
    course.edit("quiz.toml", old, new)
    with pytest.raises(InputError, match=message):
        load_exam(course.exam)
