"""Finds a script by its code or its student. While names are hidden, the server sends and searches none."""

from flask import request
from werkzeug.exceptions import NotFound

from generator.errors import InputError, some_of
from generator.files.headers import fold
from generator.marking.answers import MAX_LENGTH
from generator.record.saved_build import SavedBuild


def are_names_hidden() -> bool:
    return request.headers.get("X-Names") == "hidden"


def by_code(build: SavedBuild, typed: str) -> str:
    try:
        return build.find(typed[:MAX_LENGTH])
    except InputError as error:
        if are_names_hidden():  # The error offers similar codes, with their students.
            raise NotFound(f"There is no paper '{typed:.40}'. While names are hidden, type a code.") from None
        raise NotFound(str(error)) from None


def search(build: SavedBuild, typed: str) -> list[str]:
    """The paper with this code or ID, or else all whose student's name or address holds each word. Never empty."""
    try:
        return [by_code(build, typed)]
    except NotFound as unknown:
        if are_names_hidden():
            raise
        words = list(filter(None, map(fold, typed[:MAX_LENGTH].replace(",", " ").split())))
        students = {code: entry.student for code, entry in build.entries.items() if entry.student}
        exact = [code for code, one in students.items() if [fold(one.id)] == words]
        near = [
            c for c, one in students.items() if all(x in f"{fold(one.name)} {fold(one.email)}" for x in words)
        ]
        if words and (exact or near):
            return exact or near
        if students:
            raise NotFound(f"{unknown.description} No student has that name or ID either.") from None
        raise


def only_one(build: SavedBuild, typed: str) -> str:
    code, *others = codes = search(build, typed)
    if others:
        fitting = some_of([f"{one} ({build.entries[one].label})" for one in codes])
        raise NotFound(f"'{typed:.40}' fits {fitting}. Type one of their codes.")
    return code
