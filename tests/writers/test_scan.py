"""The scan that other tests rely on can fail in each way."""

import pytest
import typst
from support import pdf


def _compiled(source):
    return typst.compile(source.encode(), ignore_system_fonts=True)


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        ("#move(dx: 440pt)[overflowing]", "page 1: text beyond the margins"),
        ("A name: 王", "page 1: missing glyph"),
        (r'#"\\frac"', "page 1: stray markup"),
        ("S = nan mm", "page 1: not a number"),
        ("#set page(footer: [Page 2 of 3])\na#pagebreak()#pagebreak()b", "page 2: empty page"),
    ],
)
def test_each_fault_is_found(source, fault):
    assert [found[: len(fault)] for found in pdf.scan(_compiled(source))] == [fault]


def test_duplex_padding_is_allowed_only_on_even_pages():
    assert pdf.scan(_compiled("a#pagebreak()#pagebreak()#pagebreak()b"), padding=True) == [
        "page 3: empty page"
    ]
