import json
import shutil
import tarfile
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def release(tmp_path_factory):
    """The unpacked archive, which no test may change."""
    folder = tmp_path_factory.mktemp("release")
    with tarfile.open(Path(__file__).parent / "data" / "release.tar.xz") as archive:
        for member in archive:
            (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
            (folder / member.name).write_bytes(archive.extractfile(member).read())
    return folder


@pytest.fixture
def course(release, tmp_path):
    """A copy of the lecturer's folder. Its record names their own question where it now is."""
    folder = Path(shutil.copytree(release / "course", tmp_path / "course")).resolve()
    record = folder / "build" / "record.json"
    text = record.read_text(encoding="utf-8")
    own = json.dumps(str(folder / "bank" / "surcharge.py"))
    record.write_text(text.replace('"/home/lecturer/course/bank/surcharge.py"', own), encoding="utf-8")
    return folder
