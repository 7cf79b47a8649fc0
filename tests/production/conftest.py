import pytest
from support.builds import Course


@pytest.fixture
def course(tmp_path):
    return Course(tmp_path / "Géotechnique 2")
