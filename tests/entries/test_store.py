import sqlite3
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from support.command import ROOT

from generator.entries.store import MARKING_PAGE, Conflict, Store, has_marks
from generator.errors import InputError
from generator.marking.keys import Key

A, P = Key("K7QFA", "pad-load", "A"), Key("K7QFA", "pad-load", "p")
W = Key("K7QFA", "wall-weight", "W")


@pytest.fixture
def store(tmp_path):
    return Store(tmp_path)


def test_reading_an_empty_store_makes_no_file(store, tmp_path):
    assert (store.by_paper(), store.history(), has_marks(tmp_path)) == ({}, [], False)
    assert list(tmp_path.iterdir()) == []


def test_values_are_kept_with_their_history(store, tmp_path):
    for value in ("5", " 6 ", "6", ""):
        store.save({A: value})
        assert Store(tmp_path).entered(A.paper).get(A, "") == value.strip()
        assert has_marks(tmp_path) == bool(value)
    assert [(change.old, change.new) for change in store.history()] == [
        ("", "5"),
        ("5", "6"),
        ("6", ""),
    ]


def test_a_stale_tab_saves_nothing(store):
    store.save({P: "150"})
    with pytest.raises(Conflict) as conflict:
        store.save({A: "6", P: "140"}, expected={A: "", P: ""})
    assert conflict.value.current == "150"
    assert store.entered(A.paper) == {P: "150"}


def test_writers_at_the_same_time_lose_nothing(tmp_path):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda n: Store(tmp_path).save({A._replace(label=str(n)): "1"}), range(20)))
    assert len(Store(tmp_path).entered(A.paper)) == 20


def test_a_process_that_dies_half_way_leaves_its_earlier_writes_only(store, tmp_path):
    program = f"""
import os, sys
from generator.marking.keys import Key
from generator.entries.store import Store
class Fatal(str):
    def strip(self): os._exit(9)
Store(sys.argv[1]).save({{{A}: "6"}})
Store(sys.argv[1]).save({{{P}: "150", {W}: Fatal()}})
"""
    assert subprocess.run([sys.executable, "-c", program, tmp_path], cwd=ROOT).returncode == 9
    assert store.entered(A.paper) == {A: "6"}


def test_a_file_read_again_corrects_and_clears_its_own_cells(store):
    assert store.import_file("a.csv", {A: "5", P: "180", W: "48"}).added == 3
    imported = store.import_file("a.csv", {A: "6", W: ""})
    assert store.entered(A.paper) == {A: "6"}
    assert {change.key: (change.old, change.new) for change in imported.changed} == {
        A: ("5", "6"),
        P: ("180", ""),
        W: ("48", ""),
    }


def test_a_file_reused_for_another_question_keeps_the_first(store):
    store.import_file("a.csv", {A: "6"})
    assert store.import_file("a.csv", {W: "48"}).dropped == [A[:2]]
    assert store.entered(A.paper) == {A: "6", W: "48"}


def test_blank_cells_never_wipe_what_was_entered_elsewhere(store):
    store.save({A: "6"})
    store.import_file("b.csv", {W: "48"})
    imported = store.import_file("a.csv", {A: "", P: "150", W: ""})
    assert store.entered(A.paper) == {A: "6", P: "150", W: "48"}
    assert [change.key for change in imported.kept] == [A]


@pytest.mark.parametrize("on_the_page", ["6", ""])
def test_an_untouched_cell_does_not_undo_a_later_change(store, on_the_page):
    store.import_file("a.csv", {A: "5"})
    store.save({A: on_the_page})
    (kept,) = store.import_file("a.csv", {A: "5"}).kept
    assert (kept.old, kept.new) == (on_the_page, "5")
    assert store.entered(A.paper).get(A, "") == on_the_page


def test_a_new_value_replaces_one_from_elsewhere_and_says_so(store):
    store.save({A: "6"})
    (change,) = store.import_file("a.csv", {A: "7"}).changed
    assert (change.old, change.old_source, change.new) == ("6", MARKING_PAGE, "7")
    assert store.history()[-1].old == "6"


def test_a_newer_or_damaged_store_is_refused_and_counts_as_marks(store, tmp_path):
    with closing(sqlite3.connect(store.path)) as database:
        database.execute("PRAGMA user_version = 99")
    with pytest.raises(InputError, match="newer geoexam"):
        store.save({A: "6"})
    store.path.write_bytes(b"not a database" * 100)
    with pytest.raises(InputError, match="damaged"):
        store.by_paper()
    assert has_marks(tmp_path)


def grid(**typed):
    """A workbook's cells, blank ones too. `a_x` is step x of paper a."""
    return {Key(paper, "q", step): typed.get(f"{paper}_{step}", "") for paper in "abcd" for step in "xy"}


def held(store):
    return {
        f"{key.paper}_{key.label}": value for own in store.by_paper().values() for key, value in own.items()
    }


@pytest.mark.parametrize(
    "copies",
    [
        [{"a_x": "1"}, {"b_x": "1"}, {"c_x": "3", "d_y": "4"}],
        [{"a_x": "1", "b_x": "2"}, {"a_y": "3", "b_y": "4"}],
        [{"a_x": "1", "b_x": "2"}, {"a_x": "1", "c_x": "3"}],
        [{"a_x": "1", "b_x": "2", "c_x": "3"}, {"a_x": "1"}],
        [{"a_x": "1", "b_x": "2"}, {}],
    ],
    ids=["by script", "by step", "from a half-filled copy", "an older copy", "an empty copy"],
)
def test_copies_that_take_turns_at_one_path_lose_nothing(store, copies):
    for copy in [*copies, copies[-1], *copies, *copies[::-1]]:
        assert store.import_file("marking.xlsx", grid(**copy)).changed == []
    assert held(store) == {place: value for copy in copies for place, value in copy.items()}


def test_a_copy_that_returns_can_still_correct_and_does_not_undo_the_page(store):
    first = {"a_x": "1", "a_y": "2", "b_x": "3"}
    store.import_file("m.xlsx", grid(**first))
    store.save({Key("b", "q", "x"): "9"})
    store.import_file("m.xlsx", grid(c_x="4"))
    store.import_file("m.xlsx", grid(**first))
    store.import_file("m.xlsx", grid(a_x="5", b_x="3"))
    assert held(store) == {"a_x": "5", "b_x": "9", "c_x": "4"}


def test_values_moved_out_of_the_wrong_row_leave_it(store):
    store.import_file("m.xlsx", grid(a_x="1", b_x="2", b_y="3"))
    store.import_file("m.xlsx", grid(a_x="1", c_x="2", c_y="3", d_x="7"))
    assert held(store) == {"a_x": "1", "c_x": "2", "c_y": "3", "d_x": "7"}
