import pytest
from support.lecturer import QUIZ, LecturerPage


@pytest.fixture
def page(tmp_path):
    (folder := tmp_path / "exams").mkdir()
    (folder / "quiz.toml").write_text(QUIZ, encoding="utf-8")
    return LecturerPage(folder)
