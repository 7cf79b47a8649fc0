import pytest
from support.site import CLAY_STRESS, EXAM, ROSTER

from generator.entries.store import Store
from generator.parallel import WorkerPool
from generator.production.building import build
from generator.production.request import BuildRequest
from generator.roster.reading import read_roster
from generator.web.app import create_app
from generator.web.catalogue import Catalogue


@pytest.fixture(scope="session")
def bank(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course") / "bank"
    folder.mkdir()
    (folder / "clay_stress.py").write_text(CLAY_STRESS, encoding="utf-8")
    return folder


@pytest.fixture(scope="session")
def catalogue(bank):
    return Catalogue([bank])


@pytest.fixture(scope="session")
def client(catalogue):
    return create_app(catalogue, "127.0.0.1").test_client()


@pytest.fixture(scope="session")
def unmarked_build(bank):
    exam, roster, out = (bank.with_name(name) for name in ("test.toml", "class.csv", "built"))
    exam.write_text(EXAM, encoding="utf-8")
    roster.write_text(ROSTER, encoding="utf-8")
    build(BuildRequest(str(exam), out=out, roster=read_roster(roster), seed=7), WorkerPool(1))
    return out


@pytest.fixture
def built(unmarked_build):
    yield unmarked_build
    Store(unmarked_build).path.unlink(missing_ok=True)
