import re

import pytest
from support import pdf
from support.builds import contents, givens, record_in
from support.command import geoexam

from generator.exam.codes import is_valid


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    geoexam("build", "stress-and-settlement", "--variants", 4, "--seed", 7, "--jobs", 2, cwd=home)
    return home / "output" / "stress-and-settlement"


def test_the_folder_and_the_record_are_as_promised(built):
    record = record_in(built)
    assert (record["format"], record["exam"], record["seed"]) == (1, "stress-and-settlement", 7)
    assert [paper["who"] for paper in record["papers"]] == [f"variant:{n}" for n in (1, 2, 3, 4)]
    assert all(paper["student"] is None and is_valid(paper["code"]) for paper in record["papers"])
    assert len({str(givens(paper)) for paper in record["papers"]}) == 4
    for kind in ("paper", "key"):
        assert {built / paper[kind] for paper in record["papers"]} == set((built / f"{kind}s").iterdir())
    sources = list((built / "tex").glob("*.tex"))
    figures = {name for tex in sources for name in re.findall(r"figures/\w+\.pdf", tex.read_text("utf-8"))}
    assert len(sources) == 8
    assert figures and all((built / "tex" / name).is_file() for name in figures)
    assert not [path.name for path in built.iterdir() if path.name.startswith(".")]


def test_the_numbers_on_each_paper_are_those_of_its_key_and_its_record(built):
    for paper in record_in(built)["papers"]:
        sheet, key = (pdf.squeezed(built / paper[kind]).replace("−", "-") for kind in ("paper", "key"))
        assert paper["code"] in sheet and paper["code"] in key
        data = givens(paper)
        printed = {
            ("strip-load", "q"): r"withq=([\d.]+)kPa",
            ("strip-load", "B"): r"widthB=([\d.]+)m",
            ("strip-load", "x"): r"atx=(-?[\d.]+)m",
            ("water-table-drop", "Cc"): r"Cc=(\d\.\d+)",
            ("sheet-pile-failure", "u"): r"pressureisu=([\d.]+)kPa",
        }
        for (question, name), pattern in printed.items():
            assert float(re.search(pattern, sheet)[1]) == data[question][name]
            assert float(re.search(pattern, key)[1]) == data[question][name]
        steps = next(q["steps"] for q in paper["questions"] if q["question"] == "strip-load")
        answer = re.search(r"Finalanswers.*?σ1\(kPa\)([\d.]{5})", key)[1]
        assert float(answer) == pytest.approx(steps["sigma_1"]["value"], rel=1e-3)


def test_every_byte_is_the_same_with_another_job_count(built, tmp_path):
    geoexam("build", "stress-and-settlement", "--variants", 4, "--seed", 7, "--jobs", 1, "--out", tmp_path)
    assert contents(tmp_path) == contents(built)


def test_the_print_files_hold_each_document_from_an_odd_page(built):
    papers = record_in(built)["papers"]
    for merged, kind in (("print/all-papers.pdf", "paper"), ("markers/all-keys.pdf", "key")):
        expected = []
        for paper in papers:
            pages = pdf.page_texts(built / paper[kind])
            expected += pages + [""] * (len(pages) % 2)
        assert pdf.page_texts(built / merged) == expected
    assert "Marking key" not in pdf.text(built / "print/all-papers.pdf")
    assert pdf.scan(built / "print/sign-in.pdf") == pdf.scan(built / "markers/answer-table.pdf") == []


def test_givens_survive_another_process_and_another_order_of_questions(course):
    course.build(variants=3, seed=11)
    course.set_questions("pond", "fill")
    geoexam("build", course.exam, "--variants", 3, "--seed", 11, "--out", course.folder / "other")
    assert list(map(givens, record_in(course.folder / "other")["papers"])) == list(
        map(givens, course.record["papers"])
    )


def test_the_command_passes_on_its_roster_options_and_prints_the_notes(course):
    roster = course.folder / "list.csv"
    roster.write_bytes("x;y\n7;Łucja Żak\n8;Bo Berg\n9;Cy Chen\n".encode("cp1250"))
    options = (
        "--id-column",
        "x",
        "--name-column",
        "y",
        "--encoding",
        "cp1250",
        "--skip",
        "8",
        "--skip",
        "Cy Chen",
    )
    done = geoexam("build", course.exam, "--roster", roster, *options, "--spares", 1, "--out", course.out)
    assert "Read 1 student" in done.stdout and "named by --skip" in done.stdout
    assert [paper["student"] for paper in course.record["papers"]] == [{"id": "7", "name": "Łucja Żak"}, None]
    assert f"seed {course.record['seed']}" in done.stdout


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--variants", 2, "--original"), "only one of"),
        (("--original", "--seed", 0), "neither --seed"),
        (("--skip", "Bo"), "go with --roster"),
        (("--variants", 0), "--variants"),
    ],
)
def test_options_that_do_not_go_together_are_refused(tmp_path, options, message):
    assert message in geoexam("build", "stress-and-settlement", *options, cwd=tmp_path, status=2).stderr
    assert not list(tmp_path.iterdir())


def test_one_paper_and_a_fresh_seed_by_default(course):
    first, second = (course.build(out=course.folder / name).record for name in "ab")
    assert len(first.papers) == 1
    assert first.seed != second.seed


def test_the_original_paper_has_no_seed(course):
    course.edit("bank/fill.py", "step=0.1))\ngamma", "step=0.1), original=4)\ngamma")
    course.build(original=True)
    assert course.record["seed"] is None
    assert givens(course.record["papers"][0])["fill"]["H"] == 4
