"""Whatever a class list holds, it gives students or an error that names the file."""

import io

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from generator.errors import InputError
from generator.roster.reading import read_roster
from generator.roster.uploads import make_upload

HEADINGS = "Name|Surname|First name|Initials|ID|Reg No|Email|Role|Status|Student|SIS User ID|OrgDefinedId|Last Access|Groups"
CELLS = st.sampled_from(
    [
        *HEADINGS.split("|"),
        *(
            "",
            "",
            "Ada",
            "Okoro",
            "Okoro, Ada",
            ",",
            "Jr.",
            "1",
            "2",
            "007",
            "1234567",
            "2.03E+11",
            "a@x.edu",
        ),
        *(
            "Points Possible",
            "Total",
            "dropped",
            '"',
            '"a\nb"',
            "#",
            "=1",
            "\u200b",
            "²",
            "ስም",
            "x" * 300,
            "sep=:",
        ),
    ]
)
ROWS = st.lists(st.lists(CELLS, max_size=4), min_size=1, max_size=5)
CHOICES = st.none() | st.sampled_from(["", "1", "9", "2+1", "+", "none", "Name", "²"])


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("odd") / "odd.csv"


def assert_students_or_an_error(path, content, **options):
    path.write_bytes(content)
    try:
        roster = read_roster(path, **options)
    except InputError as error:
        assert "odd.csv" in str(error)
    else:
        keys = {student.key for student in roster.students}
        assert len(keys) == len(roster.students) > 0
        assert all(student.name for student in roster.students)
        assert make_upload(roster, dict.fromkeys(keys, 1.0), "Quiz", 10).content


@settings(max_examples=400)
@given(ROWS, st.sampled_from([",", ", ", ";", "\t", ":"]), CHOICES, CHOICES)
def test_any_table(path, rows, delimiter, id_column, name_column):
    text = "\n".join(map(delimiter.join, rows))
    assert_students_or_an_error(path, text.encode(), id_column=id_column, name_column=name_column)
    assert_students_or_an_error(path, text.encode())


@given(st.sampled_from([b"", b"\xff\xfe", b"PK\x03\x04", b"Name\n", b"sep="]), st.binary())
def test_any_bytes(path, start, rest):
    assert_students_or_an_error(path, start + rest)


@given(ROWS, st.integers(0, 4000), st.binary(max_size=2))
def test_any_workbook_whole_or_damaged(path, rows, position, damage):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(saved)
    saved.seek(position)
    saved.write(damage)
    assert_students_or_an_error(path, saved.getvalue())
