"""The manual agrees with the bank, and its links lead somewhere."""

import re
import runpy

import pytest
from support.bank import SOURCE_PAPERS
from support.command import ROOT

from generator.exam.loading import bundled_exams, load_exam
from generator.exam.paper import original_paper

DOCS = ROOT / "docs"


@pytest.mark.parametrize("page", ["catalogue.md", "recipes.md", "soil.md"])
def test_a_generated_page_is_current(page, monkeypatch):
    monkeypatch.syspath_prepend(DOCS)
    written = runpy.run_path(str(DOCS / "make_pages.py"))["PAGES"][page]()
    assert (DOCS / page).read_text(encoding="utf-8") == written, "Run `make catalogue`."


@pytest.mark.parametrize("id", SOURCE_PAPERS)
def test_every_sub_question_is_in_its_exam_with_its_marks(id):
    section = (DOCS / "source-papers.md").read_text(encoding="utf-8").split(f"## `{id}`")[1].split("\n## ")[0]
    paper = original_paper(load_exam(bundled_exams()[id]))
    unmapped = {
        (item.question.id, part.id): item.part_marks(part) for item in paper.items for part in item.parts
    }
    for source, marks, question, parts in re.findall(
        r"^\| (.+?) \| ([\d.]+) \| `(.+?)` \| (.+) \|$", section, re.M
    ):
        if not source.startswith("Practice"):
            assert sum(unmapped.pop((question, part)) for part in re.findall("`(.+?)`", parts)) == float(
                marks
            ), source
    assert unmapped == {}


def links(page):
    """Each as the file that it leads to, and the heading there or ""."""
    prose = re.sub(r"(`+).+?\1", "", page.read_text(encoding="utf-8"), flags=re.S)
    found = re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", prose)
    return [((page.parent / file).resolve() if file else page, heading) for file, heading in found]


def anchors(page):
    headings = re.findall(r"^#+ (.+)$", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    assert [file for file, _ in links(page) if not file.exists()] == []
    assert [(file.name, name) for file, name in links(page) if name and name not in anchors(file)] == []


def test_the_readme_links_to_every_page():
    assert set(DOCS.resolve().glob("*.md")) <= {file for file, _ in links(ROOT / "README.md")}


def test_the_students_page_has_no_links_so_it_can_be_handed_out_alone():
    assert links(DOCS / "students.md") == []
