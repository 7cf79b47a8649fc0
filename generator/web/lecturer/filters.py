"""What the page's templates call."""

import re
from datetime import datetime
from functools import lru_cache
from urllib.parse import quote, urlencode

from jinja2 import Environment

from generator.exam.draft import Fault, is_in_words
from generator.exam.listing import ListedForm, listed, listing
from generator.exam.multiple_choice import can_be_lettered
from generator.files.toml_source import Location
from generator.model.plan import Part
from generator.model.question import Question
from generator.resources import BANK
from generator.tex.plain_text import lettered
from generator.web.lecturer.class_lists import known_by
from generator.web.lecturer.folder import Folder
from generator.web.lecturer.wording import for_lecturer
from generator.words import counted


class FaultsToShow:
    """Each is shown once: beside its field, or else with the nearest table around it."""

    def __init__(self, faults: list[Fault]) -> None:
        self._waiting = list(faults)

    def has(self, location: Location, *keys: str) -> bool:
        """Whether one is still to be shown at these keys of a table, or with no keys anywhere in it."""
        places = [(*location, key) for key in keys] or [location]
        return any(fault[: len(place)] == place for fault, _ in self._waiting for place in places)

    def within(self, location: Location) -> list[str]:
        taken = [fault for fault in self._waiting if fault[0][: len(location)] == tuple(location)]
        self._waiting = [fault for fault in self._waiting if fault not in taken]
        return [message for _, message in taken]


def address(*steps: str, **query: object) -> str:
    """Of a view, for a link."""
    asked = urlencode({name: value for name, value in query.items() if value not in (None, "")})
    return "/".join(("#", *(quote(step, safe="") for step in steps))) + (f"?{asked}" if asked else "")


def form_name(form: ListedForm, title: str) -> str:
    """Its own title, where it has one."""
    return form.title if form.title != title else form.name.replace("-", " ").capitalize()


@lru_cache(maxsize=256)
def forms_of(question: Question) -> dict[str, str]:
    """What each is called, by its name. The index spares deriving every form of a bundled question."""
    bundled = listing().questions if question.path.is_relative_to(BANK) else []
    one = next((one for one in bundled if one.id == question.id), None) or listed(question)
    return {form.name: f"{form_name(form, one.title)} ({counted(form.marks, 'mark')})" for form in one.forms}


def parts_of(question: Question, regime: str | None) -> dict[str, Part]:
    """Those of the regime that is held, or else of any."""
    regimes = [regime] if regime and regime in question.regimes else question.regime_names
    parts: dict[str, Part] = {}
    for plan in map(question.plan, regimes):
        parts |= {id: part for id, part in plan.parts.items() if id not in parts}
    return parts


@lru_cache(maxsize=2048)
def gist(part: Part) -> str:
    """What a part asks, with no paper's numbers."""
    if not isinstance(part.prompt, str):
        return part.id.replace("-", " ").capitalize()
    return lettered(
        re.sub(r"\{\{(?! *units?\.).*?\}\}", "…", re.sub(r",? in \{\{ *units?\..*?\}\}", "", part.prompt))
    )


def when(timestamp: float) -> str:
    time = datetime.fromtimestamp(timestamp)
    return f"{time.day} {time:%B %Y, %H:%M}"


def set_up(templates: Environment, folder: Folder) -> None:
    templates.filters.update(
        plain=lambda message: for_lecturer(folder.short(message)),
        counted=counted,
        form_name=form_name,
        gist=gist,
        known_by=known_by,
        when=when,
    )
    templates.tests.update(in_words=is_in_words, numeric=can_be_lettered)
    templates.globals.update(address=address, forms_of=forms_of, parts_of=parts_of)
