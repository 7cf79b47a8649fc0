"""Fixtures that run a test on each engine."""

import pytest

from generator.writers.pdf import Typesetter


@pytest.fixture(scope="session", params=["typst", pytest.param("latex", marks=pytest.mark.tex)])
def engine(request):
    return request.param


@pytest.fixture(scope="session")
def typesetter(engine):
    return Typesetter(engine)
