import re
from io import BytesIO

import pytest
from pypdf import PdfReader, PdfWriter
from support import pdf
from support.builds import CLASS, contents, givens, record_in

from generator.errors import InputError
from generator.production import allocation, lists
from generator.record.saved_build import open_build
from generator.writers import fonts

LATE = (*CLASS, "004,Abe Late")
AWKWARD = (
    "Zoë O'Varrin",
    r"A&B 5% _x #1 $y$ \z {w} @v <u =t",
    "CON",
    "../../up",
    "Ann " + "Long " * 30 + "End",
)


def by_name(record):
    return {paper["student"]["name"]: paper for paper in record["papers"] if paper["student"]}


def own_files(folder):
    return {name: data for name, data in contents(folder).items() if re.match("papers|keys|tex", name)}


@pytest.mark.parametrize("engine", ["typst", pytest.param("latex", marks=pytest.mark.tex)])
def test_awkward_names_print_as_typed_and_make_safe_file_names(course, engine):
    names = AWKWARD if engine == "typst" else AWKWARD[:2]
    course.build([f"00{n},{name}" for n, name in enumerate(names)], engine=engine)
    for name in names:
        paper = by_name(course.record)[name]
        for path in (
            paper["paper"],
            paper["key"],
            "print/all-papers.pdf",
            "print/sign-in.pdf",
            "markers/answer-table.pdf",
        ):
            assert name.replace(" ", "") in pdf.squeezed(course.out / path).replace("’", "'"), path
        assert re.fullmatch(r"papers/\w[\w-]{5,70}\.pdf", paper["paper"], re.ASCII)


def test_a_name_with_no_font_is_named_before_anything_is_made(course, monkeypatch):
    monkeypatch.setattr(fonts, "installed_family", lambda _: None)
    with pytest.raises(InputError, match=r"አበበ \(005\)\. Install Noto Sans Ethiopic"):
        course.build((*CLASS, "005,አበበ"))
    assert not course.out.exists()


def test_the_pack_and_the_sign_in_list_are_by_name_with_the_spares_last(course):
    course.build(CLASS, spares=2)
    papers = course.record["papers"]
    assert [paper["who"] for paper in papers] == [
        "student:id:3",
        "student:id:1",
        "student:id:2",
        "spare:1",
        "spare:2",
    ]
    codes = [papers[index]["code"] for index in (1, 2, 0, 3, 4)]
    for path in ("print/all-papers.pdf", "print/sign-in.pdf"):
        assert list(dict.fromkeys(re.findall("|".join(codes), pdf.text(course.out / path)))) == codes


def test_the_answer_table_has_each_papers_own_answers_also_in_parts(course, monkeypatch):
    monkeypatch.setattr(lists, "_CELLS_PER_PART", 8)
    course.build(variants=3)
    table = pdf.text(course.out / "markers/answer-table.pdf")
    assert "3 to 3 of 3 papers" in table
    for paper in course.record["papers"]:
        fill, pond = givens(paper).values()
        row = re.search(rf"{paper['code']} Variant \d (\S+) \(.*?\) (\S+)", table)
        assert list(map(float, row.groups())) == pytest.approx(
            [fill["H"] * fill["gamma"], 9.81 * pond["h"]], rel=1e-3
        )


def test_a_pool_is_restored_and_tabled_question_by_question(course):
    course.write(
        "quiz.toml", 'title = "Quiz"\nbanks = ["bank"]\n[[question]]\npool = ["fill", "pond"]\nmarks = 4\n'
    )
    course.build(variants=6, seed=1)
    saved, table = open_build(course.out), pdf.text(course.out / "markers/answer-table.pdf")
    assert {paper["places"][0] for paper in course.record["papers"]} == {"fill", "pond"}
    for paper in course.record["papers"]:
        assert saved.paper(paper["code"]).summaries() == paper["questions"]
        assert table.count(paper["code"]) == 1


def test_equal_papers_are_drawn_again_whatever_the_order_of_the_list(course):
    course.set_questions("pond")
    outcome = course.build(CLASS, seed=1)
    course.build(CLASS[::-1], seed=1, out=course.folder / "other")
    assert sorted(givens(paper)["pond"]["h"] for paper in course.record["papers"]) == [1, 2, 3]
    assert any(paper["draw"].startswith("again:") for paper in course.record["papers"])
    assert any("Drawn again" in note for note in outcome.notes)
    assert by_name(record_in(course.folder / "other")) == by_name(course.record)


def test_a_code_that_is_taken_is_not_given_again(course, monkeypatch):
    real = allocation.code_for
    monkeypatch.setattr(
        allocation, "code_for", lambda seed, who: real(seed, who if "again" in who else "all")
    )
    course.build(CLASS)
    assert len({paper["code"] for paper in course.record["papers"]}) == 3


def test_too_few_variants_are_refused(course):
    course.set_questions("pond")
    with pytest.raises(InputError, match=r"quiz\.toml has too few variants: after 3 different papers"):
        course.build(variants=4)
    assert not course.out.exists()


def test_shared_data_are_reported(course):
    (note,) = course.build(variants=6, seed=1).notes
    depths = [givens(paper)["pond"]["h"] for paper in course.record["papers"]]
    assert note.startswith(f"pond has {len(set(depths))} sets of data for 6 papers")
    assert f"{sum(depths.count(depth) > 1 for depth in depths)} papers share" in note


@pytest.mark.parametrize("seed", [None, 5])
def test_a_late_enrolment_adds_one_paper_and_changes_no_other(course, seed):
    course.build(CLASS, seed=5, spares=1, paper="letter")
    course.write("out/tex/notes.txt", "mine")
    before, papers = own_files(course.out), course.record["papers"]
    outcome = course.build(LATE, seed=seed)
    after = own_files(course.out)
    assert before.items() <= after.items() and len(after) == len(before) + 5
    assert course.record["papers"][:-1] == papers
    assert outcome.backup is None
    assert PdfReader(course.out / outcome.added[0].paper).pages[0].mediabox.width == 612
    assert "Abe Late" in pdf.page_texts(course.out / "print/all-papers.pdf")[0]


def test_someone_who_leaves_keeps_their_paper_and_can_come_back(course):
    course.build(CLASS)
    before, code = own_files(course.out), by_name(course.record)["Bo Berg"]["code"]
    assert any("Bo Berg" in note for note in course.build(CLASS[:2]).notes)
    saved = open_build(course.out)
    assert saved.student(code).name == "Bo Berg" and len(saved.roster.students) == 2
    assert "Bo Berg" not in pdf.text(course.out / "print/all-papers.pdf")
    assert course.build(CLASS).added == ()
    assert own_files(course.out) == before
    assert "Bo Berg" in pdf.text(course.out / "print/all-papers.pdf")


@pytest.mark.parametrize(
    ("was", "now"), [("004,Dee Smyth", "004,Dee Smith"), (",Dee Smith", "004,Dee Smith")]
)
def test_a_corrected_name_or_a_new_id_keeps_the_code_and_the_data(course, was, now):
    course.build((*CLASS, was))
    old = course.record["papers"][3]
    outcome = course.build((*CLASS, now))
    new = course.record["papers"][3]
    assert (new["code"], new["questions"], outcome.added) == (old["code"], old["questions"], ())
    assert "Dee Smith ID 004" in pdf.text(course.out / new["paper"])
    assert (outcome.backup / old["paper"]).is_file() and not (course.out / old["paper"]).exists()


def test_a_namesake_with_another_id_gets_a_paper_of_their_own(course):
    course.build(CLASS)
    assert len(course.build((*CLASS[:2], "009,Bo Berg")).added) == 1


def test_a_lost_pdf_is_made_again_and_a_resaved_one_is_merged(course):
    course.build(CLASS)
    lost, resaved = (course.out / paper["key"] for paper in course.record["papers"][:2])
    content, text = lost.read_bytes(), pdf.text(course.out / "markers/all-keys.pdf")
    lost.unlink()
    writer = PdfWriter(BytesIO(resaved.read_bytes()), incremental=True)
    writer.add_metadata({"/Subject": "Seen"})
    writer.write(resaved)
    course.build(CLASS)
    assert lost.read_bytes() == content
    assert pdf.text(course.out / "markers/all-keys.pdf") == text
    resaved.write_bytes(b"%PDF-1.7 cut short")
    with pytest.raises(InputError, match=f"{resaved.name} cannot be merged"):
        course.build(CLASS)
