"""Finds the students of an earlier build in a new class list.

An ID is trusted while it keeps its name. Once some ID has another person's name, the list has been renumbered or
is another class's, and then names are trusted first. So a paper never passes to someone else by its number alone.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from itertools import product

from generator.roster.names import is_respelling, words_of
from generator.roster.reading import Student
from generator.words import one_slip_apart

# In a shorter ID, such as a position in a list, one digit is what tells neighbours apart.
_DIGITS_TO_SHOW_A_SLIP = 5
_MOST_COMPARISONS = 20_000


class Recognition:
    """`old` has each earlier student by any label, such as their paper's code. Those in `left` had left the list.

    `found` has the listed student whom each label stands for. `clashes` has each earlier student whose ID now has
    another name, with that student. `renamed` are the keys whose new names a person has confirmed.
    """

    def __init__(
        self,
        old: Mapping[str, Student],
        left: Collection[str],
        new: Sequence[Student],
        renamed: Collection[str],
        *,
        new_ids: bool,
    ) -> None:
        self._old, self._new = dict(old), {student.key: student for student in new}
        self.found: dict[str, Student] = {}
        self._keys_before, self._keys_now = _keys_by_name(old.values()), _keys_by_name(new)
        by_email = _unique(old, lambda student: student.email.casefold())
        self._keys_by_email = {email: old[label].key for email, label in by_email.items()}
        # Where a leaver's ID has been given out again, it stands for its latest holder.
        holders = {old[label].key: label for label in sorted(old, key=lambda label: label not in left)}
        same_key = {holders[key]: student for key, student in self._new.items() if key in holders}
        for label, student in same_key.items():
            if student.key in renamed:
                self._take(label, student)
        unsure = {label: student for label, student in same_key.items() if label not in self.found}
        self.clashes = [
            (old[label], now) for label, now in unsure.items() if not self._is_same(old[label], now)
        ]
        by_name = new_ids or bool(self.clashes)
        if by_name:
            self._pair(_name)
        for label, student in unsure.items():
            if self._is_free(label, student) and self._is_surely_same(old[label], student, by_name):
                self._take(label, student)
        self._pair(lambda student: student.email.casefold(), _share_a_word)
        self._pair(lambda student: student.username.casefold(), _share_a_word)
        # An older geoexam took some lists' logins for their IDs, and others' IDs for a part of the name.
        self._pair(lambda student: (student.username or student.id).casefold(), _had_login_for_id)
        self._pair(lambda student: student.id or _id_in(student.name), _had_id_in_name)
        for trait in (_name, lambda student: (_name(student), student.section)):
            self._pair(trait, lambda was, now: by_name or _ids_agree(was.id, now.id))
        for label, student in unsure.items():  # Namesakes whom nothing else tells apart.
            if not by_name and self._is_free(label, student):
                self._take(label, student)

    def namesakes(self) -> list[tuple[str, Student]]:
        """Each earlier student who was not found, by label, with a newcomer of the same name."""
        newcomers = {_name(student): student for student in self._new.values()}
        return [(label, newcomers[_name(was)]) for label, was in self._old.items() if _name(was) in newcomers]

    def near_namesakes(self) -> list[tuple[str, Student]]:
        """The same, with other spellings too, unless so many were not found that it is another class."""
        if len(self._old) * len(self._new) > _MOST_COMPARISONS:
            return self.namesakes()
        pairs = product(self._old.items(), self._new.values())
        return [(label, now) for (label, was), now in pairs if is_respelling(was.name, now.name)]

    def _is_same(self, was: Student, now: Student) -> bool:
        """Of two students with one key."""
        if _name(was) == _name(now):
            # Only their addresses show that two namesakes have changed places.
            return self._keys_by_email.get(now.email.casefold(), was.key) == was.key
        # However alike the names are, one that has moved to or from another ID is another person's.
        before, after = self._keys_before, self._keys_now
        if after[_name(was)] - before[_name(was)] or before[_name(now)] - after[_name(now)]:
            return False
        accounts = ((was.email, now.email), (was.username, now.username))
        one_account = any(one and one.casefold() == other.casefold() for one, other in accounts)
        return is_respelling(was.name, now.name) or (one_account and _share_a_word(was, now))

    def _is_surely_same(self, was: Student, now: Student, by_name: bool) -> bool:
        if not self._is_same(was, now):
            return False
        if _name(was) != _name(now):
            return True
        if "name:" in was.key:  # With no ID, namesakes are keyed by their order in the list.
            return was.section == now.section
        return not by_name or self._keys_before[_name(was)] == self._keys_now[_name(now)]

    def _pair(
        self,
        trait: Callable[[Student], Hashable],
        accept: Callable[[Student, Student], bool] = lambda was, now: True,
    ) -> None:
        """Pairs those still free who have a value of the trait to themselves, in both lists."""
        keys = _unique(self._new, trait)
        for value, label in _unique(self._old, trait).items():
            if value in keys and accept(self._old[label], self._new[keys[value]]):
                self._take(label, self._new[keys[value]])

    def _is_free(self, label: str, student: Student) -> bool:
        return label in self._old and student.key in self._new

    def _take(self, label: str, student: Student) -> None:
        self.found[label] = self._new.pop(student.key)
        del self._old[label]


def _name(student: Student) -> tuple[str, ...]:
    return words_of(student.name)


def _keys_by_name(students: Collection[Student]) -> defaultdict[tuple[str, ...], set[str]]:
    keys = defaultdict(set)
    for student in students:
        keys[_name(student)].add(student.key)
    return keys


def _unique(students: Mapping[str, Student], trait: Callable[[Student], Hashable]) -> dict[Hashable, str]:
    values = {label: trait(student) for label, student in students.items()}
    uses = Counter(values.values())
    return {value: label for label, value in values.items() if value and uses[value] == 1}


def _share_a_word(was: Student, now: Student) -> bool:
    """Accounts such as student1 are given out again, so they do not settle it alone."""
    is_unnamed = any(one.name in (one.id, one.email, one.username) for one in (was, now))
    return is_unnamed or not set(_name(was)).isdisjoint(_name(now)) or is_respelling(was.name, now.name)


def _had_login_for_id(was: Student, now: Student) -> bool:
    return bool(now.username) and not was.username and _name(was) == _name(now)


def _id_in(name: str) -> str:
    found = re.search(r"[\w/-]*\d{4}[\w/-]*", name)
    return found[0].strip("-") if found else ""


def _had_id_in_name(was: Student, now: Student) -> bool:
    return not was.id and not set(_name(now)).isdisjoint(words_of(was.name.replace(":", " ")))


def _ids_agree(was: str, now: str) -> bool:
    """Whether one name with these IDs is one person, who gained an ID or whose ID had a slip in it."""
    is_long = min(len(was.lstrip("0")), len(now.lstrip("0"))) >= _DIGITS_TO_SHOW_A_SLIP
    return not (was and now) or (is_long and one_slip_apart(was.casefold(), now.casefold()))
