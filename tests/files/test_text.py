import pytest

from generator.errors import InputError
from generator.files.text import MAX_BYTES, decode, read_text

TEXT = "Noémi Łaszko\nሰላም ተስፋ\n"


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_unicode_in_every_form(encoding, line_end, mark):
    decoded = decode((mark + TEXT.replace("\n", line_end)).encode(encoding), "f")
    assert (decoded.text, decoded.encoding, decoded.note) == (TEXT, encoding, "")


@pytest.mark.parametrize(
    "text",
    [
        "Zoë D’Arvel, José Ibáñez, João Conceição, Søren Åkvist, Jürgen Weiß",
        "Françoise Lefèvre, ÉLODIE MÜLLER",
        "Päivi Hämäläinen, Niccolò Simões, Seán Ó Briain, Geneviève Nuñez, Gößling",
        'title = "Stress–strain: 18 kN/m³, 35°, 2 m², 75 µm, ±1 %, £5, “drained”, 1½ hours"',
    ],
)
def test_western_windows_text_just_works_and_says_so(text):
    decoded = decode(text.encode("cp1252"), "f")
    assert decoded.text == text
    assert "cp1252" in decoded.note


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *[
            (name, "cp1250")
            for name in ("Łaszko", "Dvořák", "Michał", "Petrović", "Kovač", "Wiński", "Černý")
        ],
        ("Yıldız", "cp1254"),
        ("Ольга", "cp1251"),
        ("Renée", "mac-roman"),
        ("Zoë", "mac-roman"),
        ("Müller", "cp850"),
        ("Νίκος", "cp1253"),
        ("سلمى", "cp1256"),
        ("王小明", "gbk"),
        ("丰倔忌迪", "gbk"),
    ],
)
def test_another_code_page_is_asked_for_not_guessed(name, encoding):
    data = f"Name\n{name}\n".encode(encoding)
    with pytest.raises(InputError, match=r"list\.csv, line 2: .*--encoding"):
        decode(data, "list.csv")
    assert decode(data, "list.csv", encoding).text == f"Name\n{name}\n"


def test_the_question_shows_each_reading():
    with pytest.raises(InputError, match=r"cp1250 \(Central European\) 'Łaszko'"):
        decode("Łaszko".encode("cp1250"), "f")


def test_utf8_with_one_stray_byte_is_not_read_as_western():
    with pytest.raises(InputError, match="--encoding"):
        decode("Noémi\n".encode() + b"Ren\xe9", "f")


@pytest.mark.parametrize(
    ("data", "encoding", "message"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01", None, "not a text file"),
        (b"a\nb\xe9", "utf-8", "line 2: this is not valid utf-8"),
        (b"a", "klingon", "'klingon' is not known"),
        (b"a", "hex", "'hex' is not known"),
    ],
)
def test_refusals(data, encoding, message):
    with pytest.raises(InputError, match=message):
        decode(data, "f", encoding)


def test_missing_file_folder_and_size_limit(tmp_path):
    with (tmp_path / "big").open("wb") as file:
        file.truncate(MAX_BYTES + 1)
    for name, message in {"none": "does not exist", ".": "is a folder", "big": "limit of 32 MB"}.items():
        with pytest.raises(InputError, match=message):
            read_text(tmp_path / name)
