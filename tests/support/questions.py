"""Small questions written for a test."""

from textwrap import dedent

HEAD = 'from generator.model import *\nq = Question("trial", topic="test", title="Trial")\n'


def write_question(folder, body, name="trial"):
    """The body starts on line 3."""
    path = folder / f"{name}.py"
    path.write_text(HEAD.replace('"trial"', f'"{name}"') + dedent(body).lstrip("\n"), encoding="utf-8")
    return path
