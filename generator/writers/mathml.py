"""LaTeX maths as MathML: latex2mathml's tree, mended where a browser would misprint it."""

import re
from functools import lru_cache
from html import escape, unescape
from xml.etree.ElementTree import Element

from generator.tex.symbols import FUNCTIONS

_NAMED = "\ue000"  # Marks a piece of text as the name of a function.
_REWRITES = (
    (re.compile(r"\\arg(?![A-Za-z])"), r"\\operatorname{arg}"),
    (re.compile(r"\\operatorname\s*\{"), rf"\\text{{{_NAMED}"),
    (re.compile(r"\\mathrm\s*\{(\w)\}"), r"\\mathrm{{}\1}"),  # Alone, the m of metres would be italic.
    (re.compile(r"\\[bB]igg?[lr]?\s*(?=\\)"), ""),
)
_SCRIPTED = ("msub", "msup", "msubsup", "munder", "mover", "munderover")
_OPERATORS = frozenset("±∓×÷≤≥≠≈→⇒")
_CLOSERS = frozenset(")]}|⟩!%")


@lru_cache(maxsize=4096)
def mathml(tex: str) -> str:
    from latex2mathml.converter import convert_to_element

    for pattern, replacement in _REWRITES:
        tex = pattern.sub(replacement, tex)
    root = convert_to_element(tex if tex.strip() else "{}")
    for element in root.iter():
        _mend_token(element)
    for row in [*root.iter("mrow"), *root.iter("mstyle")]:
        _mend_spacing(row)
    return _markup(root)


def _mend_token(element: Element) -> None:
    text = re.sub(r"&#x\w+;", lambda entity: unescape(entity[0]), element.text or "")
    if element.tag == "mtext":
        text = re.sub(r"\\(.)|~", lambda sign: {None: "\xa0", ",": "\u2009"}.get(sign[1], sign[1]), text)
    if text.startswith(_NAMED) or (element.tag != "mtext" and f"\\{text}" in FUNCTIONS):
        element.tag, element.attrib = "mi", {"mathvariant": "normal", "class": "function"}
    elif text in _OPERATORS and element.tag == "mi":
        element.tag = "mo"
    elif text in ("/", "|"):
        element.attrib |= {"lspace": "0", "rspace": "0"}
    elif text in ("′", "″"):
        element.set("class", "prime")
    elif re.fullmatch("[Α-Ω]", text):
        element.attrib.setdefault("mathvariant", "normal")
    element.text = text.removeprefix(_NAMED)


def _mend_spacing(row: Element) -> None:
    """A sign sits close to its number, and a function's name stands clear of its neighbours."""
    spaced: list[Element] = []
    for item in row:
        before = spaced[-1] if spaced else None
        opens = before is None or (before.tag == "mo" and before.text not in _CLOSERS)
        if item.tag == "mo" and (len(row) == 1 or (opens and item.text in ("−", "+", "±"))):
            item.attrib |= {"lspace": "0", "rspace": "0"}
        elif not opens and (_is_function(item) or (_is_function(spaced[-1]) and item.tag != "mo")):
            spaced.append(Element("mspace", width="0.167em"))
        spaced.append(item)
    row[:] = spaced


def _is_function(element: Element) -> bool:
    return (element[0] if element.tag in _SCRIPTED else element).get("class") == "function"


def _markup(element: Element) -> str:
    # latex2mathml's own serialiser leaves a < in \text unescaped.
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in element.attrib.items())
    content = escape(element.text or "") + "".join(map(_markup, element))
    return f"<{element.tag}{attributes}>{content}</{element.tag}>"
