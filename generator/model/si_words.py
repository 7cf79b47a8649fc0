"""Finds an SI unit in what a question says or draws, so that none reaches a paper in US units."""

import re
from collections.abc import Collection
from html import unescape

from generator.drawing.figure import Figure

_MATHS = re.compile(r"(?<!\\)(\$\$?)(.+?)\1", re.DOTALL)
_UPRIGHT = re.compile(r"(?<![_^{])\\(?:mathrm|text|textrm|rm)\b *\{([^{}]*)")
_SI = re.compile(
    r"(?<![^\W\d])(?:[kMG]Pa|[kM]Nm?|kg|Mg|[mck]m|m[²³]|(?:milli|centi|kilo)?metres?|(?:milli|centi|kilo)meters?|meters"
    r"|tonnes?|lit(?:re|er)s?|kilograms?|kilonewtons?|newtons|(?:kilo|mega)?pascals?)(?![A-Za-z_])"
    r"|(?:(?<=[\d}]\s)|(?<=\bin )|(?<=\bper )|(?<=[(/]))(?:m|meter|Pa)(?![\w'’])"
    r"|\b9\.81\b"
)
_SPELT_OUT = {"mm": ("millimet",), "cm": ("centimet",), "kg": ("kilogram",), "liter": ("lit",), "m": ("met",)}


def si_in_text(text: str, kept: Collection[str]) -> str | None:
    """The first SI unit in Markdown, other than those that are `kept`. In maths, only upright letters count."""

    def upright(maths: re.Match[str]) -> str:
        return " ".join(
            [*re.findall(r"9\.81", maths[2]), *("1 " + w.strip() for w in _UPRIGHT.findall(maths[2]))]
        )

    words = _MATHS.sub(
        lambda maths: f" {upright(maths)} 1", re.sub(r"\{\{.*?\}\}|\{%.*?%\}", " 1", text, flags=re.S)
    )
    spellings = tuple(start for unit in kept for start in _SPELT_OUT.get(unit, ()))
    found = (match[0] for match in _SI.finditer(" ".join(words.split())))
    return next((word for word in found if word not in kept and not word.startswith(spellings)), None)


def si_in_figure(figure: Figure, kept: Collection[str]) -> str | None:
    spans = re.findall(r"<tspan ([^<>]*)>([^<]*)", figure.svg)
    labels = "".join(" ? " if "italic" in style else unescape(text) + " " for style, text in spans)
    return si_in_text(f"{labels} {figure.alt}".replace("$", " "), kept)
