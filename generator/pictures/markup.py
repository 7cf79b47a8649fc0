"""A picture in Markdown: `![alt](photo.png)`, or in full `![alt](chart.pdf#page=2 "Caption"){width=80mm}`."""

import re
from typing import NamedTuple

# Unlike CommonMark's, this takes a name with spaces or brackets, as cameras and browsers make them.
PICTURE = re.compile(
    r"!\[(?P<alt>(?:[^\[\]]|\[[^\[\]]*\])*+)\]"
    r'\((?P<name>(?:[^()"\n]|\([^()\n]*\))*+)(?:"(?P<caption>[^"]*)" *)?\)'
    r"(?:\{ *(?P<options>\w+ *=[^{}\n]*)\})?"
)
_WIDTH = re.compile(r'width *= *"?(\d+(?:\.\d+)?) *(mm|cm|in)"? *')
_PAGE = re.compile(r"(.+)#page=(\d{1,6})")
_MILLIMETRES = {"mm": 1, "cm": 10, "in": 25.4}


class Mention(NamedTuple):
    """`width` is in millimetres."""

    name: str
    alt: str
    caption: str
    width: float | None
    page: int | None


def name_and_page(found: re.Match[str]) -> tuple[str, int | None]:
    name = found["name"].strip().removeprefix("<").removesuffix(">")
    paged = _PAGE.fullmatch(name)
    return (paged[1], int(paged[2])) if paged else (name, None)


def mention(found: re.Match[str]) -> Mention:
    width = _WIDTH.fullmatch(found["options"] or "")
    if found["options"] and not width:
        raise ValueError(f"Write a picture's width as {{width=80mm}}, not {{{found['options']}}}.")
    name, page = name_and_page(found)
    millimetres = float(width[1]) * _MILLIMETRES[width[2]] if width else None
    return Mention(name, " ".join(found["alt"].split()), found["caption"] or "", millimetres, page)
