import pytest
from support.command import geoexam, geoexam_json


def test_solve_prints_the_contracts_json():
    solved = geoexam_json("solve", "strip-load", "--original")
    assert (solved["question"], solved["marks"]) == ("strip-load", 33)
    assert solved["given"]["q"] == {"value": 100, "unit": "kPa"}
    assert solved["steps"]["sigma_1"]["value"] == pytest.approx(146.213, rel=1e-5)
    assert solved["steps"]["sigma_1"]["accept"] == [144.7, 147.7]


def test_set_replaces_a_list_of_another_length():
    solved = geoexam_json(
        "solve", "water-table-drop", "--original", "--set", "t=[5,100]", "--set", "drained_faces=1"
    )
    assert solved["steps"]["Tv"]["value"] == pytest.approx([0.1, 2])


def test_a_seed_gives_the_same_variant_in_another_process():
    runs = [geoexam_json("solve", "strip-load", "--seed", 7, env={"PYTHONHASHSEED": salt}) for salt in "12"]
    assert runs[0] == runs[1]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["strip-lode"], "Did you mean 'strip-load'"),
        (["strip-load", "--set", "z=-1"], "z must be above 0"),
        (["strip-load", "--set", "z"], "NAME=VALUE"),
        (["strip-load", "--original", "--seed", "1"], "--original"),
        (["missing.py"], "missing.py"),
    ],
)
def test_bad_input_exits_with_2_and_keeps_standard_output_empty(arguments, message):
    done = geoexam("solve", *arguments, "--json", status=2)
    assert message in done.stderr and done.stdout == ""


def test_list_names_exams_and_questions():
    listed = geoexam_json("list")
    exams = {exam["id"]: exam["questions"] for exam in listed["exams"]}
    assert "strip-load" in exams["stress-and-settlement"]
    assert {id for ids in exams.values() for id in ids} < {question["id"] for question in listed["questions"]}
