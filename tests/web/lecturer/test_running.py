"""Building, marking and exporting from the page, which runs the real commands."""

import csv
import io
import re
import shutil

import pytest
from support.lecturer import CLASS, QUIZ, LecturerPage
from support.site import words

from generator.entries.store import Store
from generator.marking.keys import Key
from generator.record.format import read_record
from generator.web.lecturer.wording import for_lecturer


@pytest.fixture(scope="module")
def first_build(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built")
    (folder / "quiz.toml").write_text(QUIZ, encoding="utf-8")
    # The commands run in this folder, and must import nothing from it.
    (folder / "typer.py").write_text("raise SystemExit('imported')", encoding="utf-8")
    page = LecturerPage(folder)
    page.upload("class-list", "class.csv", CLASS + "0041299,Late Leaver\n")
    page.post("class", name="sits", who="0041299", value="")
    page.post("class", name="spares", value="0")
    assert page.build() == 0, page.words("print")
    return page


@pytest.fixture
def built(first_build):
    """The build, with 3 marks entered for its first paper. The folder is put back afterwards."""
    folder = first_build.folder
    shutil.copytree(folder, saved := folder.with_name("saved"))
    Store(folder / "output/quiz").save({Key(codes(first_build)[0], "piping", "answer", "answer"): "3"})
    yield LecturerPage(folder)
    shutil.rmtree(folder)
    saved.rename(folder)


def codes(page, build="output/quiz"):
    return [entry.code for entry in read_record(page.folder / build).papers]


def totals(page, **query):
    gradebook = page.download(file="results/gradebook.csv", **query).data.decode("utf-8-sig")
    return {row["id"]: row["total"] for row in csv.DictReader(io.StringIO(gradebook.lower()))}


def test_the_packs_hold_what_each_reader_may_see(first_build):
    shown = first_build.words("print")
    assert "Made 2 papers and their keys." in shown and "out of date" not in shown
    assert first_build.jobs.latest["quiz.toml"].doing == "Making the print pack"
    assert first_build.zipped(file="print-pack").namelist() == ["print/all-papers.pdf", "print/sign-in.pdf"]
    markers = first_build.zipped(file="markers-pack").namelist()
    assert {"markers/scheme.pdf", "markers/short-keys.pdf", "marking.xlsx"} < set(markers)


def test_nothing_else_can_be_downloaded(built, tmp_path):
    (tmp_path / "private.pdf").write_text("private")
    (built.folder / "output/quiz/print/private.pdf").symlink_to(tmp_path / "private.pdf")
    for name in (
        "print/private.pdf",
        "../../quiz.toml",
        "print/../record.json",
        str(tmp_path / "private.pdf"),
    ):
        assert built.download(file=name).status_code == 404
    assert built.download(file="print-pack", build="..").status_code == 404
    assert "print/private.pdf" not in built.zipped(file="print-pack").namelist()


def test_a_new_cover_and_a_late_student_keep_the_papers_and_marks(built):
    before = codes(built)
    built.set(["cover", "date"], "3 May")
    built.upload("class-list", "class.csv", CLASS + "0041209,Ed East\n")
    assert "Changed since they were made: cover; class." in built.words("print")
    assert built.build() == 0
    assert codes(built)[:2] == before and len(codes(built)) == 3
    assert "out of date" not in built.words("print") and "Set aside" not in built.words("mark")
    built.post("mark")
    assert built.finished() == 0
    assert totals(built)["0041207"] == "3"


def test_new_papers_over_marks_are_asked_about_and_the_marks_can_still_be_had(built):
    before = codes(built)
    built.set(["question", 1, "marks"], "8")
    assert built.build() == 2
    shown = built.words("print")
    assert (
        "questions or marks have changed" in shown
        and "Marks have been entered" in shown
        and "--" not in shown
    )
    assert "Tick the box" in built.change("build", 422, afresh="yes")["error"]
    assert codes(built) == before
    assert built.build(afresh="yes", marks_may_move="on") == 0
    assert codes(built) != before == codes(built, "output/quiz/backup/1")
    assert "Set aside: 2 papers" in built.words("mark")
    built.post("mark", build="output/quiz/backup/1")
    assert built.finished() == 0
    assert totals(built, build="output/quiz/backup/1")["0041207"] == "3"


def test_a_stopped_build_changes_nothing_and_the_exam_is_held_meanwhile(built):
    before = (built.folder / "output/quiz/record.json").read_bytes()
    built.change("build", afresh="yes", marks_may_move="on")
    assert "still working" in built.set(["title"], "Other", 422)["error"]
    built.post("stop")
    assert "Stopped." in built.words("print")
    assert (built.folder / "output/quiz/record.json").read_bytes() == before


def test_a_corrected_question_is_rekeyed_and_the_old_marking_tab_is_shut_out(built):
    def marking():
        prefix, token = re.search(r'href="(/builds/\w+/marking)#token=([^"]+)', built.html("mark")).groups()
        return lambda: built.client.get(f"{prefix}/scripts", headers={"Authorization": f"Bearer {token}"})

    old_tab = marking()
    assert "Zoë O'Varrin" in words(old_tab().json["html"])
    built.set(["question", 0, "points", 0, "text"], "Upward seepage force.")
    assert built.build() == 2
    assert "Correct the keys" in built.words("print") and "geoexam" not in built.words("print")
    built.post("rekey")
    assert built.finished() == 0
    assert (old_tab().status_code, marking()().status_code) == (503, 200)
    assert "out of date" not in built.words("print")


def test_papers_are_swapped_and_marks_adjusted(built):
    built.post("assign", code="; ".join(codes(built)), who="0041208; 0041207")
    assert built.finished() == 0
    built.post("adjust", how="reweight", place="1", amount="6", why="--json")
    assert built.finished() == 0
    built.upload("answers", "marks.csv", f"paper,question,step,answer\n{codes(built)[1]},piping,answer,1\n")
    assert built.finished() == 0
    assert totals(built) == {"0041208": "6", "0041207": "2"}


def test_an_export_is_offered_and_replaces_no_earlier_one(page):
    earlier = page.folder / "exports/quiz/moodle-1/quiz-moodle.xml"
    earlier.parent.mkdir(parents=True)
    earlier.write_text("handed out")
    page.change("export", to="moodle", variants="1")
    assert page.finished() == 0
    assert b"Why does sand boil?" in page.download(export="moodle").data
    assert earlier.read_text() == "handed out"
    assert "It is ready." in page.words("online") and "--" not in page.words("online")


@pytest.mark.parametrize(("to", "file"), [("site", "quiz-site/index.html"), ("scorm", "imsmanifest.xml")])
def test_practice_is_downloaded_as_one_zip(page, to, file):
    page.change("export", to=to, variants="1")
    assert page.finished() == 0
    assert file in page.zipped(export=to).namelist()
    assert "--" not in page.words("online")


def test_a_list_that_needs_help_names_the_pages_own_fields(page):
    page.upload("class-list", "class.csv", "id,name\n1001,Łukasz Wiśniewski\n".encode("cp1250"))
    assert "use “Code page”" in page.words("class")
    assert "cannot be read" in page.change("build", 422)["error"]
    page.post("class", name="encoding", value="cp1250")
    assert "Łukasz Wiśniewski" in page.words("class")


def test_a_message_that_no_rule_fits_is_shown_whole():
    assert for_lecturer("error: the disk is on fire.\nRun.") == "The disk is on fire.\nRun."
