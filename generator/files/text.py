"""The one place where users' text files are read and decoded."""

import codecs
import re
from pathlib import Path
from typing import NamedTuple

from generator.errors import InputError

MEGABYTE = 1024 * 1024
MAX_BYTES = 32 * MEGABYTE
WESTERN = "cp1252"

# UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
_MARKS = {"\ufeff".encode(n): n for n in ("utf-32-le", "utf-32-be", "utf-8", "utf-16-le", "utf-16-be")}
_CODING_LINE = re.compile(rb"#[^\r\n]*?coding[:=][ \t]*(?!utf-?8)([\w-]+)", re.IGNORECASE)
_BINARY = re.compile(r"[\x00-\x06]")
_WORD_BEYOND_ASCII = re.compile(r"(?<![A-Za-z])[A-Za-z]*[^\x00-\x7f][A-Za-z\x80-\U0010ffff]*")
_OTHER_PAGES = {
    WESTERN: "Western", "cp1250": "Central European", "cp1254": "Turkish", "cp1251": "Cyrillic",
    "mac-roman": "Mac", "cp850": "DOS",
}  # fmt: skip
# The accented letters of French, German, Spanish, Portuguese, Italian, Dutch and the Nordic languages.
_WESTERN_ALPHABETS = "àâæçéèêëîïôœùûüÿ äöüßé áéíóúñüïçàèò áâãàçéêíóôõú àèéìòù éëïöü æøåé åäöéšž"
# Spellings that Western words lack, but that other code pages give when they are read as cp1252.
_NOT_WESTERN = re.compile(
    r"[À-ÖØ-öø-ÿ]{3}|[a-zß-öø-ÿ][À-ÖØ-ÞŠŽŒŸ]|[ƒˆ˜¤¦¨¯¸]|[A-Za-z][a-z][‘‚„‰‹¡¿£¥¹]|[a-z]{3}[³±]"
    r"|[^\W\d][†‡•™›«»¬®©¶§¢÷][a-z]|[‰£¥¹³¼½¾¡ª][a-z]{2}|[a-z]Õ|iæ$|[aeou]è|ñ[^aeiouáéíóú]|õ(?!e)|^È[a-z]"
    r"|(?=.{0,3}[À-ÿ])[¡-ÿ]{5}"
)


class Decoded(NamedTuple):
    """A file's text, with `\\n` line ends, its encoding, and a note for the user if that was a guess."""

    text: str
    encoding: str
    note: str = ""


def read_text(path: Path | str, limit: int = MAX_BYTES) -> str:
    """The text of an exam or a question. As in Python, a first line `# coding: NAME` names a code page."""
    data = read_bytes(path, limit)
    line = _CODING_LINE.match(data)
    # An editor that saves the file again as UTF-8 leaves the line in.
    is_utf8 = data.decode("utf-8", "ignore").encode() == data
    encoding = line[1].decode() if line and not is_utf8 else None
    return decode(data, str(path), encoding, named_by="a first line `# coding: NAME`").text


def read_bytes(path: Path | str, limit: int = MAX_BYTES) -> bytes:
    """The content of a user's file, of at most `limit` bytes."""
    path = Path(path)
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Give the path of a file in it.")
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist. Check the name and the folder.") from None
    except OSError as error:
        raise InputError(
            f"{path} cannot be read: {error.strerror}. Check its permissions, and close it in other programs."
        ) from None
    if len(data) > limit:
        raise InputError(
            f"{path} is larger than the limit of {limit // MEGABYTE} MB. Remove what is not needed."
        )
    return data


def decode(data: bytes, source: str, encoding: str | None = None, *, named_by: str = "--encoding") -> Decoded:
    """A byte-order mark outranks `encoding`. Errors name the `source`, and what an encoding is `named_by`."""
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    known = marked or encoding or _wide_encoding(data)
    if known:
        decoded = Decoded(_decode_as(data, source, known, named_by), known)
    elif b"\0" in data:
        raise _not_text(source)
    else:
        try:
            decoded = Decoded(data.decode("utf-8"), "utf-8")
        except UnicodeDecodeError:
            note = f"Read as Western Windows text ({WESTERN}). If accents look wrong, give --encoding."
            decoded = Decoded(_decode_western(data, source, named_by), WESTERN, note)
    if _BINARY.search(decoded.text):
        raise _not_text(source)
    # DOS programs end a file with Ctrl-Z.
    text = decoded.text.lstrip("\ufeff").removesuffix("\x1a")
    return decoded._replace(text=text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"))


def _not_text(source: str) -> InputError:
    return InputError(f"{source} is not a text file. Save it as plain text in UTF-8.")


def _decode_as(data: bytes, source: str, encoding: str, named_by: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(
            f"{source}, line {line}: this is not valid {encoding} text. "
            f"Save the file as UTF-8, or give its real encoding with {named_by}."
        ) from None
    except (LookupError, ValueError):
        raise InputError(
            f"{source}: the encoding '{encoding}' is not known. "
            f"With {named_by}, use a name such as utf-8, cp1252 or cp1250."
        ) from None


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32 with no mark: the reading in which the zero bytes belong to ASCII characters."""
    sample = data[:4096]
    if b"\0" not in sample:
        return None
    ascii_counts = {}
    for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        try:
            text = codecs.getincrementaldecoder(encoding)().decode(sample)
        except UnicodeDecodeError:
            continue
        count = sum(character.isascii() for character in text)
        if not _BINARY.search(text) and count > len(text) / 20:
            ascii_counts[encoding] = count
    return max(ascii_counts, key=ascii_counts.__getitem__, default=None)


def _decode_western(data: bytes, source: str, named_by: str) -> str:
    """Read as cp1252, but only if every word then looks Western."""
    text = data.decode(WESTERN, "replace")
    if _BINARY.search(text):
        raise _not_text(source)
    for word in dict.fromkeys(_WORD_BEYOND_ASCII.findall(text)):
        if not _looks_western(word):
            start = text.index(word)
            line = len(data[: start + 1].splitlines())
            readings = _readings(data[start : start + min(len(word), 24)], data)
            raise InputError(
                f"{source}, line {line}: the file is not UTF-8 and does not say which code page it uses. "
                f"Save it as UTF-8, or use {named_by} to give the one that spells this word correctly: {readings}."
            )
    return text


def _looks_western(word: str) -> bool:
    if "\ufffd" in word or _NOT_WESTERN.search(word):
        return False
    accented = {letter for letter in word.lower() if letter.isalpha() and not letter.isascii()} - set("µºª")
    return any(accented <= set(alphabet) for alphabet in _WESTERN_ALPHABETS.split())


def _readings(word: bytes, data: bytes) -> str:
    from charset_normalizer import from_bytes

    pages = dict(_OTHER_PAGES)
    if likeliest := from_bytes(data[:50_000]).best():
        pages.setdefault(codecs.lookup(likeliest.encoding).name, likeliest.language)
    return ", ".join(f"{page} ({label}) '{word.decode(page, 'replace')}'" for page, label in pages.items())
