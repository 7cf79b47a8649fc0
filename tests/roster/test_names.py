import pytest

from generator.roster.names import is_respelling


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Dee Smyth", "Dee Smith"),
        ("Ada Okoro", "OKORO, Ada"),
        ("Zoe O'Varrin", "Zoë OVarrin"),
        ("A. Okoro", "Ada Okoro"),
        ("Okoro", "Ada Okoro"),
        ("Ada Okoro", "Ada Nkem Okoro"),
        ("Ada Okoro", "Ada Okoro-Berg"),
        ("Xiao Ming Li", "Xiaoming Li"),
        ("Mohamed Ali", "Mohammed Ali"),
        ("Aad Okoro", "Ada Okoro"),
        ("አበበ ከበደ", "ከበደ አበበ"),
    ],
)
def test_a_corrected_name_is_the_same_name(one, other):
    assert is_respelling(one, other) and is_respelling(other, one)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Ada Okoro", "Ben Okoro"),
        ("A Okoro", "B Okoro"),
        ("Ada Okoro", "Ada Smith"),
        ("Bo Berg", "Jo Berg"),
        ("Jan Berg", "Jon Borg"),
        ("Student 11", "Student 12"),
        ("Abebe Kebede Tadesse", "Almaz Kebede Tadesse"),
        ("王伟", "王芳"),
        ("-", "Ada Okoro"),
    ],
)
def test_relatives_and_neighbours_have_other_names(one, other):
    assert not is_respelling(one, other) and not is_respelling(other, one)
