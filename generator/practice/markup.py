"""Blocks and inlines as HTML that a template may trust."""

import json
import re
from collections.abc import Callable
from dataclasses import asdict
from html import escape
from typing import Any

from jinja2 import pass_context
from jinja2.runtime import Context
from markupsafe import Markup

from generator.document.translation import translated
from generator.document.tree import Blocks, Inlines
from generator.drawing.figure import Figure
from generator.language import english
from generator.writers import html

# Browsers break a line beside any maths, even at a bracket, a full stop or a no-break space.
_MATHS_WITH_TAIL = re.compile(r"\(?<math\b(?:(?!</math>).)*+</math>[^ \n<]{1,24}+(?=[ \n<]|$)")
_MOST_SYMBOLS_ON_A_PHONE = 20


def _unbroken(written: str) -> Markup:
    def kept_together(maths: re.Match[str]) -> str:
        is_long = len(re.findall("<m[ion][ >]", maths[0])) > _MOST_SYMBOLS_ON_A_PHONE
        return f'<span class="{"unbroken long" if is_long else "unbroken"}">{maths[0]}</span>'

    return Markup(_MATHS_WITH_TAIL.sub(kept_together, written))


def _with_axes(figure: Figure) -> str:
    """static/plotting.js lets a student draw on a graph, or on the empty axes of a sketch."""
    axes = [asdict(one) for one in figure.axes if one.x or one.is_empty]
    described = escape(json.dumps({"width": figure.width, "height": figure.height, "axes": axes}))
    image = html.embedded_image(figure)
    return f'{image.removesuffix(">")} data-graph="{described}">' if axes else image


def render(blocks: Blocks, *, to_draw_on: bool = False) -> Markup:
    return _unbroken(html.render(blocks, picture=_with_axes if to_draw_on else html.embedded_image))


def inline(inlines: Inlines) -> Markup:
    return _unbroken(html.inline(inlines))


def in_page_language(write: Callable[[Any], Markup]) -> Callable[..., Markup]:
    """A filter that follows the page's `language`, so that a marker sees the key as it was printed."""

    @pass_context
    def written(page: Context, content: Any) -> Markup:
        return write(translated(content, page.get("language") or english()))

    return written
