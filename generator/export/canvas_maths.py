"""Maths for Canvas: letters with sub and sup where those will do, and MathML for the rest."""

import re
from functools import lru_cache
from html import escape
from xml.etree.ElementTree import Element, fromstring

from generator.writers.mathml import mathml

_SPACE = re.compile('<mspace width="([^"]+)"></mspace>')
_SPACED = frozenset("=<>≤≥≠≈→⇒+−±×")
_SCRIPTS = {"msub": ("sub",), "msup": ("sup",), "msubsup": ("sub", "sup")}
# These are raised already.
_RAISED = {"′": "′", "″": "″", "∘": "°"}


class _NeedsMathml(Exception):
    pass


@lru_cache(maxsize=4096)
def canvas_maths(tex: str) -> str:
    markup = mathml(tex)
    try:
        return _flat(fromstring(markup)).replace("</i><i>", "")
    except _NeedsMathml:
        # Canvas drops the width of an mspace.
        spaced = _SPACE.sub(lambda space: f"<mtext>{_gap(space[1])}</mtext>", markup)
        return spaced.replace(' xmlns="http://www.w3.org/1998/Math/MathML" display="inline"', "")


def _gap(width: str) -> str:
    return "\u202f" if width.startswith("0") else "\u2003" if width[0].isdigit() else ""


def _flat(element: Element) -> str:
    tag, text = element.tag.rpartition("}")[2], element.text or ""
    style = element.get("mathvariant", "normal")
    if tag in ("math", "mrow", "mstyle"):
        return "".join(map(_flat, element))
    if tag in _SCRIPTS:
        base, *scripts = map(_flat, element)
        pairs = list(zip(_SCRIPTS[tag], scripts, strict=True))
        raised = "".join(_RAISED.get(script, "") for _, script in pairs)
        return base + raised + "".join(f"<{name}>{s}</{name}>" for name, s in pairs if s not in _RAISED)
    if tag == "mspace":
        return _gap(element.get("width", "0"))
    if tag not in ("mi", "mn", "mo", "mtext") or style != "normal" or text in ("∑", "∫", "∏"):
        raise _NeedsMathml
    if tag == "mi" and len(text) == 1 and text.isalpha() and "mathvariant" not in element.attrib:
        return f"<i>{text}</i>"
    if tag == "mo" and text in _SPACED and element.get("lspace") != "0":
        return f"\u00a0{escape(text)} "
    return ", " if (tag, text) == ("mo", ",") else escape(text, quote=False)
