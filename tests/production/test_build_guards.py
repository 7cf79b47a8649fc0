import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from functools import partial
from pathlib import Path

import openpyxl
import pytest
from support import pdf
from support.builds import CLASS, contents
from support.command import ROOT

from generator.entries.store import Store
from generator.errors import InputError
from generator.marking.keys import Key
from generator.record import folder as record_folder
from generator.record.saved_build import open_build
from generator.resources import TEMPLATES

LATE = (*CLASS, "004,Abe Late")
posix = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")


def enter_marks(course):
    code = course.record["papers"][0]["code"]
    Store(course.out).save({Key(code, "pond", "u"): "19.6"})
    book = openpyxl.load_workbook(course.out / "marking.xlsx")
    rows = list(book["Answers"].iter_rows())
    column = next(cell.column for row in rows for cell in row if cell.value == "sigma")
    next(row for row in rows if row[0].value == code)[column - 1].value = 77.7
    book.save(course.out / "marking.xlsx")
    return code


def row_of(workbook, code):
    return next(row for row in openpyxl.load_workbook(workbook)["Answers"].values if row[0] == code)


@pytest.mark.parametrize(
    ("edit", "options", "message"),
    [
        (("quiz.toml", "title", 'id = "resit"\ntitle'), {}, "a different exam, 'quiz'"),
        (("quiz.toml", 'id = "pond"', 'id = "pond"\nmarks = 3'), {}, "a change in its questions or marks"),
        (("quiz.toml", 'id = "pond"', 'id = "pond"\ngiven.h = 2'), {}, "a change in its givens"),
        (("bank/_weights.py", "21", "20.5"), {}, r"different version of .*fill\.py.* geoexam rekey"),
        (None, {"seed": 2}, "drawn with seed 1"),
        (None, {"rows": None}, "not unnamed variants"),
        (None, {"rows": ("007,Di Dunn", "008,Ed East")}, "a different class: 3 of its 3"),
    ],
)
def test_a_different_exam_is_not_overwritten(course, edit, options, message):
    course.build(CLASS, seed=1)
    before = contents(course.out)
    if edit:
        course.edit(*edit)
    with pytest.raises(InputError, match=f"(?s){message}.*--force"):
        course.build(**{"rows": CLASS, **options})
    assert contents(course.out) == before


def test_entered_marks_outlast_a_late_enrolment(course):
    course.build(CLASS)
    code = enter_marks(course)
    (late,) = course.build(LATE).added
    assert 77.7 in row_of(course.out / "marking.xlsx", code)
    assert "Abe Late" in row_of(course.out / "marking.xlsx", late.code)
    assert Store(course.out).entered(code) == {Key(code, "pond", "u"): "19.6"}


def test_a_workbook_that_cannot_be_carried_over_is_left_alone(course):
    course.build(CLASS)
    course.write("out/marking.xlsx", "not a workbook")
    outcome = course.build(LATE)
    assert (course.out / "marking.xlsx").read_bytes() == b"not a workbook"
    assert "left as it was" in outcome.notes[0]
    assert row_of(course.out / "markers/blank-marking.xlsx", outcome.added[0].code)


def test_force_keeps_the_earlier_build_and_its_marks_in_a_backup(course):
    course.build(CLASS, seed=1)
    enter_marks(course)
    course.write("out/results/grades.csv", "1")
    before = contents(course.out)
    notes = course.write("out/notes.txt", "mine")
    with pytest.raises(InputError, match="Marks have been entered"):
        course.build(CLASS, seed=2)
    backup = course.build(CLASS, seed=2, force=True).backup
    assert contents(backup) == before
    assert (open_build(backup).seed, open_build(course.out).seed) == (1, 2)
    assert notes.exists() and not (course.out / "marks.sqlite").exists()
    assert course.build(force=True).backup == course.out / "backup" / "2"


@pytest.mark.parametrize("name", ["papers/thesis.pdf", "tex/notes.tex", "marking.xlsx", "record.json"])
def test_files_that_no_build_made_are_not_overwritten(course, name):
    course.write(f"out/{name}", "mine")
    with pytest.raises(InputError, match="--force"):
        course.build()
    assert contents(course.out) == {name: b"mine"}
    assert contents(course.build(force=True).backup) == {name: b"mine"}


def test_a_build_shares_a_folder_but_never_replaces_its_own_inputs(course):
    before = contents(course.folder)
    course.build(out=course.folder)
    assert before.items() <= contents(course.folder).items()
    course.exam = course.write(
        "out/source/quiz.toml", 'title = "Quiz"\n[[question]]\nid = "../../bank/pond.py"'
    )
    with pytest.raises(InputError, match="which a build replaces"):
        course.build(force=True)


def test_an_unsound_question_stops_the_build(course):
    course.edit("bank/pond.py", 'title="A pond"', 'title="A pond", marks=5')
    with pytest.raises(InputError, match="add up to 1, not 5"):
        course.build()
    assert not course.out.exists()


def test_a_failed_compile_leaves_the_earlier_output_and_nothing_else(course):
    layout = (TEMPLATES / "typst/cover.typ").read_text(encoding="utf-8")
    broken = course.write("layouts/typst/cover.typ", layout + "\n#no-such-function()\n").parents[1]
    with pytest.raises(InputError, match="Typst"):
        course.build(templates=broken, out=course.out / "deep")
    assert not course.out.exists()
    course.build(CLASS)
    before = contents(course.out)
    with pytest.raises(InputError, match="Typst"):
        course.build(LATE, templates=broken)
    assert contents(course.out) == before


def test_a_fault_in_a_template_names_the_lecturers_own_file(course):
    own = course.write("layouts/typst/cover.typ", "<% if %>")
    with pytest.raises(InputError, match=r"layouts.typst.cover\.typ, line 1"):
        course.build(templates=own.parents[1])


def test_a_late_paper_has_the_templates_of_the_others(course):
    layout = (TEMPLATES / "typst/cover.typ").read_text(encoding="utf-8")
    own = course.write("layouts/typst/cover.typ", layout + "\nOur own words\n")
    course.build(CLASS, templates=own.parents[1])
    own.unlink()
    outcome = course.build(LATE)
    assert "Our own words" in pdf.text(course.out / outcome.added[0].paper)
    assert outcome.backup is None


def test_two_builds_do_not_write_in_one_folder(course):
    with record_folder.staged(course.out) as stage:
        with pytest.raises(InputError, match="another geoexam is writing here"):
            course.build()
        assert stage.new.is_dir()
    assert len(course.build().added) == 1


class Killed(BaseException):
    pass


@pytest.mark.parametrize("renames", range(8))
def test_a_kill_between_any_two_moves_gives_the_old_folder_or_the_new(course, monkeypatch, renames):
    for name in "abc":
        course.write(f"out/{name}", "old")
    real, left = Path.rename, iter(range(renames))

    def rename(path, target):
        if next(left, None) is None:
            raise Killed
        return real(path, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "rename", rename)
        try:
            with record_folder.staged(course.out) as stage:
                for name in "abc":
                    (stage.new / name).write_bytes(b"new")
                stage.commit(backup=True)
        except Killed:
            pass
    with record_folder.staged(course.out):
        pass
    old = dict.fromkeys("abc", b"old")
    new = dict.fromkeys("abc", b"new") | {f"backup/1/{name}": b"old" for name in "abc"}
    assert contents(course.out) == (old if renames < 3 else new)


def test_a_file_that_cannot_be_moved_changes_nothing(course, monkeypatch):
    course.build(CLASS)
    before, real = contents(course.out), Path.rename

    def rename(path, target):
        if path == course.out / "print":
            raise PermissionError(13, "In use")
        return real(path, target)

    monkeypatch.setattr(Path, "rename", rename)
    with pytest.raises(InputError, match="print cannot be replaced: In use"):
        course.build(LATE)
    assert contents(course.out) == before


def test_a_file_that_cannot_be_deleted_stops_no_later_command(course, monkeypatch):
    course.build(CLASS)
    real = os.unlink

    def unlink(path, **options):
        if Path(path).name == "sign-in.pdf":
            raise PermissionError(13, "In use")
        real(path, **options)

    with monkeypatch.context() as patch:
        patch.setattr(os, "unlink", unlink)
        assert len(course.build(LATE).added) == 1
        assert len(course.build((*LATE, "005,Eve Later")).added) == 1
        assert "Eve Later" in pdf.text(course.out / "print/sign-in.pdf")
    # Version 0.1.0 left such a file here.
    course.write("out/.geoexam-work/replaced/results/upload.csv", "old")
    course.build(LATE)
    assert not list(course.out.glob(".*")) and not (course.out / "results").exists()


def start(course, *options, **streams):
    command = [sys.executable, "-m", "generator", "build", course.exam, "--out", course.out, *options]
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "TERM": "xterm"}
    # A shell's background job ignores SIGINT, and so would a build that the tests start from there.
    as_on_a_terminal = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    return subprocess.Popen(
        command,
        env=environment,
        start_new_session=True,
        preexec_fn=as_on_a_terminal,
        stdout=subprocess.PIPE,
        **streams,
    )


@posix
@pytest.mark.parametrize("how", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_an_interrupted_build_leaves_the_earlier_output_whole(course, how):
    course.build(seed=1)
    before = contents(course.out)
    process = start(course, "--variants", "200", "--force", "--jobs", "2", stderr=subprocess.PIPE)
    while not list(course.out.glob(".*/new/keys/*.pdf")):
        assert process.poll() is None
        time.sleep(0.02)
    # Ctrl-C reaches every process of the build, and `kill` only the first.
    (os.killpg if how == "SIGINT" else os.kill)(process.pid, getattr(signal, how))
    _, errors = process.communicate(timeout=120)  # The pipes close only when the worker has ended too.
    assert b"Traceback" not in errors
    if how == "SIGKILL":
        assert {name: data for name, data in contents(course.out).items() if name[0] != "."} == before
        course.build()
    else:
        assert process.returncode == 130
    assert contents(course.out) == before


@posix
def test_a_terminal_shows_progress(course):
    reading, terminal = os.openpty()
    process = start(course, stderr=terminal)
    os.close(terminal)
    shown = b""
    with open(reading, "rb", buffering=0) as screen, suppress(OSError):
        while chunk := screen.read(4096):
            shown += chunk
    assert b"Made 1 paper" in process.communicate()[0]
    assert b"Making papers and keys" in shown
