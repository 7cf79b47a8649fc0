"""Describes what users can name: Python calls, commands and routes. It also runs on the release."""

import inspect
import re
from importlib import import_module

import typer

KINDS = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD", "VAR_POSITIONAL")


def find(name):
    """The object of a name such as "generator.drawing:Plot.guide"."""
    module, _, path = name.partition(":")
    found = _owner(path.partition(".")[0]) if module == "made" else import_module(module)
    for attribute in path.split(".")[module == "made" :]:
        found = getattr(found, attribute)
    return found


def _owner(kind):
    """The classes that authors get from a call, and never import."""
    from generator.model import Question, symbol

    q = Question("q", topic="t", title="T")
    with q.part("P"):
        derivation = q.derivation("d")
        made = {
            "step": q.step("s", q.given("x", "", 1), say="S"),
            "derivation": derivation,
            "line": derivation.state(symbol("a"), symbol("b"), say="L"),
        }
    return type(made[kind])


def parameters(function):
    """Each parameter as [name, whether it can be given by position, its default as text or None]."""
    return [
        [p.name, p.kind.name in KINDS, None if p.default is p.empty else _default(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def _default(value):
    return "a function" if callable(value) else repr(value)


def commands():
    """Each command's arguments in order, and its flags."""
    from generator.cli.app import app

    group = typer.main.get_command(app)
    return {
        name: {
            "arguments": [[p.required, p.nargs] for p in command.params if p.param_type_name == "argument"],
            "flags": {
                flag: {"value": not p.is_flag, "choices": _choices(p, command)}
                for p in command.params
                if p.param_type_name == "option"
                for flag in p.opts
            },
        }
        for name, command in {"": group, **group.commands}.items()
    }


def _choices(option, command):
    usage, _ = option.get_help_record(typer.Context(command))
    return sorted(re.findall(r"\w+(?=\|)|(?<=\|)\w+", usage))


def routes(build):
    from generator.web import marking
    from generator.web.app import create_app
    from generator.web.catalogue import Catalogue

    app = create_app(Catalogue(), "127.0.0.1", marking.blueprint(build, "token", "127.0.0.1"))
    return sorted(
        f"{method} {rule.rule}"
        for rule in app.url_map.iter_rules()
        for method in rule.methods & {"GET", "POST"}
    )
