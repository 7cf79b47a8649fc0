"""A question's forms on the served site."""

import pytest
from support.command import ROOT

from generator.web.app import create_app
from generator.web.catalogue import Catalogue


@pytest.fixture(scope="module")
def catalogue():
    return Catalogue([ROOT / "tests/relations/questions"], only=["permeameter"])


def form_at(catalogue, seed):
    return catalogue.exercise(kind="question", id="permeameter", seed=seed).paper.items[0].question.form_name


def test_practice_draws_every_form(catalogue):
    assert {form_at(catalogue, str(seed)) for seed in range(15)} == {"permeability", "time", "head"}


def test_a_student_may_pick_a_form_and_stay_with_it(catalogue):
    client = create_app(catalogue, "127.0.0.1").test_client()
    address = client.get("/question/permeameter?form=head").location
    assert form_at(catalogue, address.rpartition("/")[2]) == "head"
    assert 'id="another" href="/question/permeameter?form=head"' in client.get(address).text
    assert 'id="another" href="/question/permeameter"' in client.get("/question/permeameter/abc").text
    for wrong in ("?form=heads", "/heads-abc", "/-abc", "/head-"):
        assert client.get(f"/question/permeameter{wrong}").status_code == 404
