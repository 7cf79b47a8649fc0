import shutil

import pytest
from support.boxed_exam import boxed_course

from generator.record.saved_build import open_build
from generator.scanning.scans import Scans


@pytest.fixture(scope="session")
def boxed(tmp_path_factory):
    """Two papers, each of a cover, a page of questions and an answer sheet. No test may change it."""
    course = boxed_course(tmp_path_factory.mktemp("boxed"))
    course.build(["001,Ada Okoro", "002,Bo Berg"], seed=1)
    return course


@pytest.fixture
def folder(boxed, tmp_path):
    return shutil.copytree(boxed.out, tmp_path / "build")


@pytest.fixture
def scans(folder):
    return Scans(open_build(folder))


@pytest.fixture
def codes(boxed):
    return [paper["code"] for paper in boxed.record["papers"]]
