"""A class of five who sat a short quiz with room to write. Every number is worked by hand from its fixed givens."""

import sqlite3
from contextlib import closing

from support.builds import Course
from support.sheets import filled, save_pdf
from support.site import CLAY_STRESS

from generator.record.saved_build import open_build
from generator.scanning.scans import Scans

QUESTION = "clay-stress"
# The effective stress is 133 - 70 = 63 kPa, and the table's stresses are 38 and 57 kPa.
EFFECTIVE = {"Ada": "63", "Bo": "133", "Cy": "47", "Dara": "", "Zoë": "63"}
CLASS = (
    "1,Ada Okoro,ada@example.edu",
    "2,Bo Okoro,bo@example.edu",
    "3,Cy <i>Chen</i>,cy@example.edu",
    "4,Dara de_Vries,dara@example.edu",
    "5,Zoë O'Varrin,zoe@example.edu",
)


def unscanned_class(folder):
    """The build's folder, and the codes by given name."""
    course = Course(folder)
    course.write("bank/clay_stress.py", CLAY_STRESS.replace('"red"', '"red", "black", "green", "yellow"'))
    course.set_questions(QUESTION)
    course.write("quiz.toml", 'answers = "space"\n' + course.exam.read_text())
    course.build(CLASS, header="ID,Name,Email")
    entries = open_build(course.out).entries
    return course.out, {x.student.name.split()[0]: code for code, x in entries.items() if x.student}


def pages_of(folder, codes, name):
    written = {"effective": EFFECTIVE[name], "stresses[1]": "38", "stresses[2]": "57"}
    return filled(folder, codes[name], {(QUESTION, label): text for label, text in written.items()})


def scan(folder, codes, names):
    pages = [page for name in names for page in pages_of(folder, codes, name)]
    Scans(open_build(folder)).add([save_pdf(pages, folder.parent / "scans.pdf")], jobs=1)
    # What the reader doubts is its own affair. Here it is sure of all but Dara's last stress.
    with closing(sqlite3.connect(folder / "scanned/scans.sqlite")) as database, database:
        database.execute("UPDATE boxes SET state = 'read', doubt = '' WHERE text IS NOT NULL")
        database.execute(
            "UPDATE boxes SET state = 'unsure', doubt = 'A digit is unclear.' "
            "WHERE step = 'stresses[2]' AND scan IN (SELECT id FROM scans WHERE paper = ?)",
            (codes["Dara"],),
        )
