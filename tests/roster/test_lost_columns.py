"""Lists that could lose their IDs or given names are read rightly, or a note names the unused column."""

from pathlib import Path

import pytest

from generator.errors import InputError
from generator.roster.reading import read_roster

LISTS = Path(__file__).parent / "lists"
OKOROS = [("Ada Okoro", "1234567"), ("Ben Okoro", "1234568")]


@pytest.fixture
def read(tmp_path):
    def read(*lines, **options):
        (tmp_path / "class.csv").write_text("\n".join(lines), encoding="utf-8")
        return read_roster(tmp_path / "class.csv", **options)

    return read


def people(roster):
    return [(student.name, student.id) for student in roster.students]


@pytest.mark.parametrize("name", ["colons", "hash-initials", "login-as-id", "numero", "other-names"])
def test_lists_that_were_misread(name):
    roster = read_roster(LISTS / f"{name}.csv")
    initials = [("A Okoro", "1234567"), ("B Okoro", "1234568")]
    assert people(roster) == (initials if name == "hash-initials" else OKOROS)
    assert len(roster.notes) == 1


def test_logins_under_id_become_usernames():
    assert [one.username for one in read_roster(LISTS / "login-as-id.csv").students] == ["ada_okoro", "ben_o"]


@pytest.mark.parametrize(
    "lines",
    [
        ("Name,Exam number", "Ada Okoro,1234567", "Ben Okoro,1234568"),
        ("ID,Name,Matric", "1,Ada Okoro,1234567", "2,Ben Okoro,1234568"),
        ("Name,Phone number,N°", "Ada Okoro,0711000001,1234567", "Ben Okoro,0711000002,1234568"),
        ("Student,Student #", "Ada Okoro,1234567", "Ben Okoro,1234568"),
        ("Name,Initials,Roll", "Ada Okoro,AO,1234567", "Ben Okoro,BO,1234568"),
        ("Surname,Name,Initials,Roll", "Okoro,Ada,A,1234567", "Okoro,Ben,B,1234568"),
        ("Name,Other names,ID", "Okoro,Ada,1234567", "Okoro,Ben,1234568"),
        ("1234567 Ada Okoro", "1234568 - Ben Okoro"),
        ("Name", "Ada Okoro (1234567)", "Ben Okoro 1234568"),
        ("Soils 2027", "1. Ada Okoro 1234567", "2. Ben Okoro 1234568"),
        ("Course: Soils", "Time: 10:30", "Name;ID", "Ada Okoro;1234567", "Ben Okoro;1234568"),
    ],
)
def test_their_relatives(read, lines):
    assert people(read(*lines)) == OKOROS


def test_ids_under_an_unknown_heading_are_named_and_not_guessed(read):
    lines = ("Name,Tunnus", "Ada Okoro,1234567", "Ben Okoro,1234568")
    assert read(*lines).notes[1:] == (
        "'Tunnus' looks like students' IDs, and is not used. To use it, give --id-column 2.",
    )
    assert people(read(*lines, id_column="2")) == OKOROS
    assert len(read(*lines, id_column="none").notes) == 1


def test_ids_that_a_spreadsheet_has_reformatted_are_not_lost(read):
    assert "thousands separators" in read("Name;Numero", "Ada Okoro;1,234,567").notes[1]
    assert people(read("Name;Numero", "Ada Okoro;１２３４５６７")) == OKOROS[:1]
    with pytest.raises(InputError, match="has rounded the ID"):
        read("Name;Numero", "Ada Okoro;1.23457E+11")


def test_marks_dates_and_phones_are_no_ids(read):
    roster = read(
        "Name,Registered,Mobile no,Student average,Cohort code",
        "Ada Okoro,2027-01-05,0711000001,71.25,2027",
        "Ben Okoro,2027-01-06,0711000002,64.75,2027",
    )
    assert people(roster) == [("Ada Okoro", ""), ("Ben Okoro", "")]
    assert len(roster.notes) == 1


@pytest.mark.parametrize("heading", ["Surname", "Name"])
def test_half_a_name_names_the_column_that_may_hold_the_rest(read, heading):
    lines = (f"ID,{heading},Etunimi", "1234567,Okoro,Ada", "1234568,Okoro,Ben")
    assert "Not used: 'Etunimi'" in read(*lines).notes[1] and "--name-column 3+2" in read(*lines).notes[1]
    joined = read(*lines, name_column="3+2")
    assert (people(joined), len(joined.notes)) == (OKOROS, 1)


def test_surnames_alone_are_noted(read):
    assert "surnames alone" in read("ID,Surname", "7,Okoro", "8,ter Haske").notes[1]


@pytest.mark.parametrize(
    ("heading", "here", "gone"),
    [
        ("Status", "Enrolled", "Dropped"),
        ("Enrolment status", "A", "W"),
        ("Remarks", "", "withdrew in May"),
        ("Suspended", "No", "Yes"),
        ("Availability", "Yes", "No"),
    ],
)
def test_a_student_who_has_left_gets_a_paper_and_a_note(read, heading, here, gone):
    lines = (f"Name,ID,{heading}", f"Ada Okoro,1234567,{here}", f"Ben Okoro,1234568,{gone}")
    roster = read(*lines)
    assert people(roster) == OKOROS
    assert "left the course: Ben Okoro (1234568)" in roster.notes[-1] and "Ada" not in roster.notes[-1]
    assert not any("left the course" in note for note in read(*lines, skip=["1234568"]).notes)
