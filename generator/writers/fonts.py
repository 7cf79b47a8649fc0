"""Which font draws which character. Installed fonts are looked at only when the built-in ones fall short."""

import re
from functools import cache, lru_cache

import typst

from generator.errors import InputError
from generator.tex.typst import quoted
from generator.writers.layout import printable

_ALWAYS_DRAWN = re.compile(r"[\x00-\x7f\xa0-\u017fΑ-ΡΣ-Ωα-ω–—‘’“”•…‰′−≤≥≈→\u2009\u200c\u200d]+")
_CJK = {"Han": "SC", "Bopomofo": "TC", "Hiragana": "JP", "Katakana": "JP", "Hangul": "KR"}
# Windows and macOS come with these.
_USUAL = (
    *("Times New Roman", "Nyala", "Ebrima", "Kefa", "Geeza Pro", "SimSun", "Microsoft YaHei", "Songti SC"),
    *("Malgun Gothic", "Nirmala UI", "DejaVu Serif", "DejaVu Sans"),
)


@cache
def built_in() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False)


@cache
def installed() -> typst.Fonts:
    return typst.Fonts()


def missing_font(text: str) -> str | None:
    """The font to install so that `text` can be printed, or None when nothing is missing."""
    return next((recommended(c) for c in _beyond_built_in(text) if installed_family(c) is None), None)


def require(source: str) -> list[str]:
    """The installed families that `source` needs. Raises InputError rather than let a box be printed."""
    families = set()
    for character in _beyond_built_in(source):
        family = installed_family(character)
        if family is None:
            word = re.findall(rf'[^\s"<>{{}}]*{character}[^\s"<>{{}}]*', printable(source))[0]
            raise InputError(f"No installed font can print '{word}'. Install {recommended(character)}.")
        families.add(family)
    return sorted(families)


def _beyond_built_in(text: str) -> list[str]:
    """The characters of `text` that need an installed font."""
    unusual = set(printable(_ALWAYS_DRAWN.sub("", text)))
    return sorted(character for character in unusual if not _is_built_in(character))


@cache
def _is_built_in(character: str) -> bool:
    if character.isspace():
        return True
    if script(character) not in ("Latin", "Greek", "Cyrillic", "Common", "Inherited"):
        return False
    # The built-in fonts have no files to read, but the PDF/A export refuses a missing glyph.
    probe = f"#set document(date: datetime(year: 2000, month: 1, day: 1))\n#{quoted(character)}"
    try:
        typst.Compiler(font_paths=built_in()).compile(probe.encode(), pdf_standards="a-2b")
    except typst.TypstError:
        return False
    return True


def script(character: str) -> str:
    from fontTools import unicodedata

    return str(unicodedata.script_name(unicodedata.script(character)))


def recommended(character: str) -> str:
    """The free Noto family that covers this character's script."""
    name = script(character)
    if name in _CJK or "\u3000" <= character <= "\u303f" or "\uff00" <= character <= "\uffef":
        return f"Noto Serif CJK {_CJK.get(name, 'SC')}"
    if name in ("Latin", "Greek", "Cyrillic", "Inherited"):
        return "Noto Serif"
    if name in ("Common", "Unknown"):
        return "Noto Emoji" if character >= "\U0001f000" else "Noto Sans Symbols2"
    return "Noto Naskh Arabic" if name == "Arabic" else f"Noto Sans {name}"


@lru_cache(maxsize=4096)
def installed_family(characters: str) -> str | None:
    """The best installed family that has all of `characters`."""
    best = recommended(max(characters, key=lambda character: (character.isalpha(), character)))
    liked = (best.replace("Sans", "Serif"), best, best.replace("Serif", "Sans"), *_USUAL)
    faces = _regular_faces()
    for family in (*(name for name in liked if name in faces), *faces):
        if _coverage(*faces[family]).issuperset(map(ord, characters)):
            return family
    return None


@cache
def _regular_faces() -> dict[str, tuple[str, int]]:
    faces: dict[str, tuple[str, int]] = {}
    for font in sorted(
        installed().fonts(),
        key=lambda f: (f.family, f.style != "normal", abs(f.weight - 400), abs(f.stretch - 1), f.path or ""),
    ):
        if font.path and "lastresort" not in font.family.lower().replace(" ", ""):  # It draws only boxes.
            faces.setdefault(font.family, (font.path, font.index))
    return faces


@lru_cache(maxsize=16)
def _coverage(path: str, index: int) -> frozenset[int]:
    from fontTools.ttLib import TTFont, TTLibError

    try:
        with TTFont(path, fontNumber=index, lazy=True) as font:
            # Naming the glyphs by number spares reading their outlines.
            font.setGlyphOrder([str(number) for number in range(font["maxp"].numGlyphs)])
            return frozenset(font.getBestCmap() or ())
    except (TTLibError, OSError, KeyError):
        return frozenset()
