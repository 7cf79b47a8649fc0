import shutil

import pytest
from support.marked_builds import BANK, Build, build_class, run


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    return build_class(tmp_path_factory.mktemp("built"), BANK / "quiz.toml")


@pytest.fixture
def build(built, tmp_path):
    return Build(shutil.copytree(built.folder, tmp_path / "build"))


@pytest.fixture
def original(tmp_path):
    shutil.copytree(BANK, tmp_path / "bank")
    run("build", tmp_path / "bank" / "quiz.toml", "--original", "--out", tmp_path / "build")
    return Build(tmp_path / "build")
