from pathlib import Path

import pytest

from generator.errors import InputError
from generator.roster.reading import read_roster
from generator.roster.uploads import make_upload

EXPORTS = Path(__file__).parent / "exports"


def upload(path, title="Midterm", maximum=40, **options):
    """The first student has 31.5, the second is not marked, the third has 0."""
    roster = read_roster(path)
    totals = {student.key: total for student, total in zip(roster.students, [31.5, None, 0.0], strict=True)}
    return make_upload(roster, totals, title, maximum, **options)


def edited(tmp_path, system, old, new, encoding="utf-8"):
    text = (EXPORTS / f"{system}.csv").read_text(encoding="utf-8")
    (tmp_path / "class.csv").write_text(text.replace(old, new), encoding=encoding)
    return tmp_path / "class.csv"


def lines(result):
    return result.content.decode("utf-8-sig").splitlines()


EXPECTED = {
    "moodle": [
        "Email address,Assignment: Midterm (Real)",
        "ndarvel@example.org,31.5",
        "aokoro@example.org,0",
    ],
    "canvas": [
        "Student,ID,SIS User ID,SIS Login ID,Section,Midterm (302)",
        "    Points Possible,,,,,40",
        '"D\'Arvel, Noémi",51,00710,ndarvel,Lab 1,31.5',
        '"Okoro, Ada",53,,aokoro,Lab 1,0',
    ],
    "blackboard": [
        '"Last Name","First Name","Username","Student ID","Midterm [Total Pts: 40 Score] |902"',
        '"D\'Arvel","Noémi","ndarvel","00710","31.5"',
        '"Okoro","Ada","aokoro","","0"',
    ],
    "brightspace": ["Username,Midterm Points Grade,End-of-Line Indicator", "#ndarvel,31.5,#", "#aokoro,0,#"],
    "classroom": [
        "Name,Email,Midterm (out of 40)",
        '"D\'Arvel, Noémi",ndarvel@example.org,31.5',
        '"Okoro, Ada",aokoro@example.org,0',
        '"ter Haske, Jr., Wim",whaske@example.org,',
    ],
}


@pytest.mark.parametrize("system", EXPECTED)
def test_each_systems_shape(system):
    result = upload(EXPORTS / f"{system}.csv")
    assert lines(result) == EXPECTED[system]
    assert "not marked: Wim ter Haske, Jr." in result.notes[-1]
    assert lines(upload(EXPORTS / f"{system}.csv", "Soils", column="Midterm")) == EXPECTED[system]


@pytest.mark.parametrize(
    ("system", "title", "heading"),
    [
        ("canvas", "Mid", ",Mid"),
        ("canvas", "Exam Final Score", ",Exam Final-Score"),
        ("canvas", "Soils (301)", ",Soils [301]"),
        ("blackboard", "Total", ',"Total"'),
        ("blackboard", "Soils |901", ',"Soils -901"'),
        ("moodle", "=1+1", ",'=1+1"),
    ],
)
def test_another_title_makes_a_new_column(system, title, heading):
    result = upload(EXPORTS / f"{system}.csv", title)
    assert lines(result)[0].endswith(heading)
    assert "--column: 'Lab report'; 'Midterm'." in result.notes[0]


def test_two_columns_with_one_title_need_the_heading(tmp_path):
    path = edited(tmp_path, "canvas", "Lab report", "Midterm")
    with pytest.raises(InputError, match=r"--column.*'Midterm \(301\)'"):
        upload(path)
    assert lines(upload(path, column="Midterm (302)")) == EXPECTED["canvas"]


def test_a_different_maximum_is_reported():
    assert "out of 40, and this exam out of 33" in upload(EXPORTS / "brightspace.csv", maximum=33).notes[1]


def test_blackboard_goes_back_as_it_came(tmp_path):
    result = upload(edited(tmp_path, "blackboard", '","', '"\t"', "utf-16"))
    assert result.name.endswith(".xls")
    assert result.content.decode("utf-16").replace('"\t"', '","').splitlines() == EXPECTED["blackboard"]


def test_a_student_with_no_key_is_left_out_and_named(tmp_path):
    result = upload(edited(tmp_path, "moodle", "aokoro@example.org", ""))
    assert lines(result)[1:] == ["00710,31.5"]
    assert "by hand: Ada Okoro" in result.notes[-1]


def test_a_plain_list_gets_a_plain_file(tmp_path):
    (tmp_path / "names.txt").write_text("=Cy\nBo\nAl\n", encoding="utf-8")
    assert lines(upload(tmp_path / "names.txt")) == ["Name,Midterm (out of 40)", "Al,0", "Bo,", "'=Cy,31.5"]
