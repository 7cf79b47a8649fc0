"""The Jinja set-up for templates/web, which Flask and the export both use."""

from collections.abc import Callable
from functools import cache

from jinja2 import Environment, FileSystemLoader
from markupsafe import Markup

from generator.document.amounts import marks_phrase
from generator.document.optional import rules_before, with_optional
from generator.document.tree import Maths
from generator.expression.numbers import marks_text
from generator.expression.units import unit_text
from generator.marking.answers import MAX_LENGTH
from generator.practice import boxes, hints, markup
from generator.resources import TEMPLATES

PAGES = TEMPLATES / "web"


def set_up(templates: Environment) -> Environment:
    templates.trim_blocks = templates.lstrip_blocks = True
    templates.filters.update(
        blocks=markup.in_page_language(markup.render),
        inline=markup.in_page_language(markup.inline),
        maths=lambda tex: markup.inline((Maths(tex),)),
        marks=marks_text,
        topic=lambda topic: topic.replace("-", " ").capitalize(),
        unit=unit_text,
    )
    templates.tests.update(graph=boxes.is_graph)
    templates.globals.update(
        boxes=boxes.boxes,
        form_id=boxes.form_id,
        marks_phrase=marks_phrase,
        rules_before=rules_before,
        with_optional=with_optional,
        stages=hints.stages,
        MAX_LENGTH=MAX_LENGTH,
    )
    return templates


@cache
def _environment() -> Environment:
    return set_up(Environment(loader=FileSystemLoader(PAGES), autoescape=True, auto_reload=False))


def macro(template: str, name: str) -> Callable[..., Markup]:
    return getattr(_environment().get_template(template).module, name)
