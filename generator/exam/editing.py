"""Changes to an exam file's text that take more than one key: order, grouping and the parts of a question in words.

A choice of optional questions names them by number, so it is renumbered whenever they move.
"""

import secrets
from collections.abc import Callable
from typing import Any

from generator.errors import InputError
from generator.files.toml_editing import TomlEditor, value_at
from generator.files.toml_source import Location

_OF_WHOLE_QUESTION = ("bonus", "new_page")
_OF_AN_ANSWER = ("points", "options", "any", "space", "sketch")
_BLANK_POINT = [1, ""]
_BLANK_OPTION = {"text": ""}


class ExamEditor(TomlEditor):
    def count(self, location: Location) -> int:
        return len(value_at(self.data, location) or ())

    def append(self, location: Location, value: Any) -> None:
        self.insert((*location, self.count(location)), value)

    def add_question(self, reference: str, form: str | None = None) -> None:
        self.append(("question",), {"id": reference} | ({"form": form} if form else {}))

    def add_question_in_words(self, *, with_options: bool = False) -> None:
        """Its id is its own from the start, so that a later correction of its words can be rekeyed."""
        options = [_BLANK_OPTION | {"right": True}, _BLANK_OPTION, _BLANK_OPTION, _BLANK_OPTION]
        answer = {"options": options} if with_options else {"points": [_BLANK_POINT]}
        self.append(("question",), {"id": f"words-{secrets.token_hex(3)}", "text": "", **answer})

    def add_point(self, where: Location) -> None:
        self.append((*where, "points"), _BLANK_POINT)

    def add_option(self, where: Location) -> None:
        self.append((*where, "options"), _BLANK_OPTION)

    def add_part(self, where: Location) -> None:
        """What a question with no parts asks becomes its first."""
        table = value_at(self.data, where)
        if not table.get("part"):
            own = ("text", *_OF_AN_ANSWER, *(["marks"] if table.get("options") else []))
            first = {key: table[key] for key in own if key in table}
            for key in first:
                self.remove((*where, key))
            self.append((*where, "part"), first)
        self.append((*where, "part"), {"text": "", "points": [_BLANK_POINT]})

    def set_in_entry(self, where: Location, key: str, value: Any) -> None:
        """A key of a point or an option, which may be written as "text", as [marks, "text"] or as a table."""
        entry = value_at(self.data, where)
        if isinstance(entry, dict):
            self.set((*where, key), value)
        elif where[-2] == "points":
            marks, text = entry if isinstance(entry, list) else (1, entry)
            self.set(where, [value, text] if key == "marks" else [marks, value])
        elif value is not None:
            self.set(where, value if key == "text" else {"text": entry, key: value})

    def set_form(self, where: Location, form: str | None) -> None:
        """Another form has other parts."""
        self.set((*where, "form"), form)
        for key in ("parts", "known", "find"):
            self.remove((*where, key))
        choice = value_at(self.data, (*where, "multiple_choice"))
        if isinstance(choice, list):
            self.set((*where, "multiple_choice"), True)
        elif isinstance(choice, dict):
            self.remove((*where, "multiple_choice", "parts"))

    def set_units(self, units: str | None) -> None:
        """Values under `given` have no unit of their own, so they would silently change their meaning."""
        tables = (one for table in self.data.get("question", []) for one in (table, *table.get("item", [])))
        if units != str(self.data.get("units", "si")).lower() and any(table.get("given") for table in tables):
            raise InputError(
                "Some questions have data set in the present units. Remove those settings first."
            )
        self.set(("units",), units)

    def set_option_count(self, where: Location, count: int | bool | None) -> None:
        """The parts that the file has chosen for multiple choice stay chosen."""
        place = (*where, "multiple_choice")
        was = value_at(self.data, place)
        if count and isinstance(was, dict):
            self.set((*place, "options"), count)
        else:
            self.set(place, {"options": count, "parts": was} if count and isinstance(was, list) else count)

    def add_choice(self) -> None:
        """Among the questions that are neither a bonus nor in another choice."""
        groups, questions = self.data.get("optional", []), self.data.get("question", [])
        usual = [number for number, table in enumerate(questions, start=1) if not table.get("bonus")]
        free = [number for number in usual if not any(number in group.get("of", usual) for group in groups)]
        if len(free) < 2:
            raise InputError("A choice needs two questions that are neither a bonus nor in another choice.")
        self.append(("optional",), {"any": len(free) - 1, "of": free})

    def discard(self, where: Location) -> None:
        """A question, an item, a part, a point, an option or a choice. A question goes with its last item."""
        if where[-2] == "item" and self.count(where[:-1]) == 1:
            where = where[:-2]
        self.remove(where)
        if where[:-1] == ("question",):
            self._close_gap(int(where[1]) + 1)

    def shift(self, where: Location, by: int) -> None:
        """Changes places with a neighbour: `by` is 1 or -1."""
        index = int(where[-1])
        if not 0 <= index + by < self.count(where[:-1]):
            return
        self.move(where, (*where[:-1], index + by))
        if where[:-1] == ("question",):
            swapped = {index + 1: index + by + 1, index + by + 1: index + 1}
            self._renumber(lambda number: swapped.get(number, number))

    def join_to_previous(self, index: int) -> None:
        """Question 3 becomes 2.2, or the next item of question 2."""
        if not index or self.count(("question", index, "item")):
            raise InputError("Only a single question can be joined to the one before it.")
        before = ("question", index - 1)
        if not self.count((*before, "item")):
            table = value_at(self.data, before)
            self.insert(before, {key: table[key] for key in _OF_WHOLE_QUESTION if key in table})
            self._make_item(index, before)
        self._make_item(index, before)
        self._close_gap(index + 1)

    def separate(self, where: Location) -> None:
        """An item becomes the question after its own."""
        own, is_last = int(where[1]), self.count(where[:-1]) == 1
        is_bonus = value_at(self.data, ("question", own, "bonus"))
        self.move(where, ("question", own + 1))
        self.set(("question", own + 1, "bonus"), is_bonus or None)
        if is_last:
            self.remove(("question", own))
        else:
            self._renumber(lambda number: number + (number > own + 1))

    def _make_item(self, index: int, holder: Location) -> None:
        for key in _OF_WHOLE_QUESTION:
            self.remove(("question", index, key))
        self.move(("question", index), (*holder, "item", self.count((*holder, "item"))))

    def _close_gap(self, gone: int) -> None:
        self._renumber(lambda number: None if number == gone else number - (number > gone))

    def _renumber(self, now: Callable[[int], int | None]) -> None:
        for index, group in enumerate(self.data.get("optional", [])):
            numbers = sorted(filter(None, map(now, group.get("of", []))))
            if numbers != sorted(group.get("of", [])):
                self.set(("optional", index, "of"), numbers)
