"""The object that a question file builds."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from copy import copy
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, Literal, TypeVar

from generator.expression.formula import Condition
from generator.expression.numbers import FIGURES, require_numbers
from generator.expression.operations import Interpolation
from generator.expression.printing import subscripted
from generator.expression.terms import Constant, Operand, Term, default_tex
from generator.model.boundary import takes_plain_values
from generator.model.content import Aid, Audience, DataTable, Drawing, Exhibit, Illustration, Prose, Rubric
from generator.model.derivation import Derivation
from generator.model.expressions import Expression, FreeSymbol
from generator.model.kinds import Kind
from generator.model.limits import Limits
from generator.model.lookups import LookUp, checked_columns, drawn_chart, heading_tex
from generator.model.meanings import Meaning
from generator.model.methods import log_scales
from generator.model.multiple_choice import MultipleChoice, WrittenOption, written_choice
from generator.model.pictures import picture
from generator.model.places import caller
from generator.model.plan import Constraint, Content, Item, Marked, Part, Plan
from generator.model.quantities import Given, Interim, Quantity, Step, Wording
from generator.model.reads import FilesRead, reads_of_caller
from generator.model.references import check_references
from generator.model.sampling import Choice, Sampler
from generator.model.scripts import Earned, ExampleScript
from generator.model.unit_systems import SIOnly, USUnits, wanted_units
from generator.plain_values import plain_value

Test = Term | Callable[[Any], bool]
Draw = TypeVar("Draw", bound=Callable[..., Drawing])
Form = TypeVar("Form")

ONLY_REGIME = ""
ID = re.compile(r"[a-z0-9]+(-[a-z0-9]+)*")
_RESERVED = ("regime", "text", "label", "scope", "read")


@dataclass(frozen=True)
class _Entry:
    """Something declared, with the regimes it belongs to (None for all) and the part it is in."""

    item: Any
    regimes: frozenset[str] | None
    part: Part | None

    def meets(self, regimes: frozenset[str] | None) -> bool:
        return self.regimes is None or regimes is None or bool(self.regimes & regimes)


class Regime:
    """`with regime:` confines what is declared inside to it. `a | b` stands for either."""

    def __init__(self, question: Question, names: frozenset[str]) -> None:
        self._question, self._names = question, names

    def __or__(self, other: Regime) -> Regime:
        return Regime(self._question, self._names | other._names)

    def __enter__(self) -> Regime:
        if self._question._open_regimes is not None:
            raise ValueError("One regime cannot be opened inside another. Join them with |.")
        self._question._open_regimes = self._names
        return self

    def __exit__(self, *_: object) -> None:
        self._question._open_regimes = None


class Question:
    """Everything is declared through its methods, in the order in which it is worked out and shown."""

    def __init__(
        self,
        id: str,
        *,
        topic: str,
        title: str,
        marks: float | None = None,
        symbols: Mapping[str, Meaning] | None = None,
        us: USUnits | SIOnly | None = None,
    ) -> None:
        _check_id(id, "question")
        require_numbers(marks=(marks := plain_value(marks)))
        self.id, self.topic, self.title, self.stated_marks = id, topic, title, marks
        self._symbols = symbols or {}
        if not isinstance(us, USUnits | SIOnly | None):
            raise TypeError('Write us=USUnits(), or us=SIOnly("why").')
        self.us, self.units = us, wanted_units()
        # Once it is set in US units: whether any value changed its unit, and the SI units that it may still print.
        self.is_converted = False
        self.metric_kept: frozenset[str] | None = None
        self.place = caller()
        self.path = Path()
        self.files = reads_of_caller() or FilesRead(Path())
        self._shows_pictures = True
        self.regimes: dict[str, str] = {}
        self.scripts: list[ExampleScript] = []
        self.quantities: dict[str, Quantity] = {}
        self._entries: list[_Entry] = []
        self._open_regimes: frozenset[str] | None = None
        self._open_part: Part | None = None
        self._plans: dict[str, Plan] = {}

    @takes_plain_values
    def given(
        self,
        name: str,
        unit: str,
        source: Any,
        *,
        tex: str | None = None,
        say: str | None = None,
        original: Any = None,
        possible: Limits | None = None,
        us: Any = None,
    ) -> Given:
        """Data: a fixed value, or `between`, `choice`, `derived` or `simulated`. `us` is its source in US units."""
        usual = self._symbols.get(name, Meaning())
        tex, say, possible = tex or usual.tex, usual.say if say is None else say, possible or usual.possible
        given = Given(name, unit, source, tex=tex, say=say, original=original, possible=possible)
        given.us_source = us
        return self._add(given)

    def either(self, si: Form, us: Form) -> Form:
        """Words, a formula or a sheet, in the form for the exam's units."""
        if isinstance(us, int | float | list | tuple | dict | Sampler | Limits):
            raise TypeError(
                "q.either takes no bare numbers or samplers. Write const(3, 'ft'), or us= on a given."
            )
        if self.units == "us" and isinstance(si, Constant) and isinstance(us, Constant):
            us.declared = si.unit
        return us if self.units == "us" else si

    @takes_plain_values
    def hidden(self, name: str, unit: str, source: Any) -> Given:
        """A true value that shapes the givens and is never printed."""
        return self._add(Given(name, unit, source, hidden=True))

    @takes_plain_values
    def require(self, condition: Test, say: str) -> None:
        """A random draw is kept only if this holds."""
        self._constrain("fair", condition, say)

    @takes_plain_values
    def possible(self, condition: Test, say: str) -> None:
        """Data that break this are impossible, and refused wherever they come from."""
        self._constrain("possible", condition, say)

    @takes_plain_values
    def regime(self, name: str, *, when: Test | None = None, say: str = "") -> Regime:
        """A case with steps of its own. `when` recognises it from the values."""
        _check_id(name, "regime")
        if name in self.regimes:
            raise ValueError(f"There is already a regime '{name}'.")
        self.regimes[name] = say or name.replace("-", " ")
        regime = Regime(self, frozenset([name]))
        if when is not None:
            with regime:
                self._constrain("regime", when, f"the data are in the regime '{name}'")
        return regime

    @takes_plain_values
    def part(
        self,
        prompt: Wording,
        *,
        id: str | None = None,
        marks: float | None = None,
        bonus: bool = False,
        space: float | None = None,
        sketch: bool = False,
    ) -> AbstractContextManager[None]:
        """A sub-question. Its steps must add up to `marks`, where stated.

        `space` is the answer space in millimetres. It is left blank, not ruled, for a `sketch`.
        """
        require_numbers(marks=marks, space=space)
        if self._open_part:
            raise ValueError("A part cannot be opened inside another part.")
        parts = (entry for entry in self._entries if isinstance(entry.item, Part))
        earlier = [entry.item.id for entry in parts if entry.meets(self._open_regimes)]
        id = id or chr(ord("a") + len(earlier))
        _check_id(id, "part")
        if id in earlier:
            raise ValueError(f"There is already a part '{id}'.")
        return self._opened(self._add(Part(id, prompt, marks, bonus, space, caller(), sketch)))

    @contextmanager
    def _opened(self, part: Part) -> Iterator[None]:
        self._open_part = part
        try:
            yield
        finally:
            self._open_part = None

    @takes_plain_values
    def step(
        self,
        name: str,
        formula: Operand,
        unit: str = "",
        *,
        marks: float = 0,
        say: str | None = None,
        tex: str | None = None,
        ask: bool = False,
        how: Wording = "",
        tol: float = 0.0,
        tol_abs: float = 0.0,
        figures: int = FIGURES,
        labels: Quantity | Sequence[Quantity | str] = (),
        possible: Limits | None = None,
        kind: Kind | None = None,
        rounded_to: float | None = None,
        round_up: float | None = None,
    ) -> Step:
        """A line of working. With `call(...)` as its formula it is a construction, explained by `how`."""
        usual = self._symbols.get(name, Meaning())
        if say is None and not usual.say:
            raise TypeError(f"The step {name} needs say=..., the key's sentence for it.")
        say = usual.say[0].upper() + usual.say[1:] if say is None else say
        tex, possible = tex or usual.tex, possible or usual.possible
        step = Step(
            name, formula, unit, marks=marks, say=say, tex=tex, ask=ask, how=how,
            tol=tol, tol_abs=tol_abs, figures=figures, labels=labels, possible=possible,
            kind=kind, rounded_to=rounded_to, round_up=round_up,
        )  # fmt: skip
        if step.formula.term.is_call and not how:
            raise ValueError(f"The construction {name} needs how=..., so that the key can explain it.")
        return self._add(step)

    @takes_plain_values
    def interim(
        self,
        name: str,
        formula: Operand,
        unit: str = "",
        *,
        tex: str | None = None,
        rounded_to: float | None = None,
    ) -> Interim:
        """An unmarked value for `step.route(...)`, which students round to three figures or to `rounded_to`."""
        tex = tex or self._symbols.get(name, Meaning()).tex
        return self._add(Interim(name, formula, unit, tex, rounded_to))

    @takes_plain_values
    def decision(
        self,
        name: str,
        rule: Term,
        options: Sequence[str],
        *,
        marks: float = 0,
        say: str,
        how: Wording = "",
        label: str = "",
        ask: bool = False,
        also: Callable[[Any], Sequence[str]] | None = None,
        synonyms: Mapping[str, Sequence[str]] | None = None,
    ) -> Step:
        """A step whose result is one of `options`. `also(v)` lists other answers that earn the marks."""
        if not options or isinstance(options, str):
            raise ValueError(f"The decision {name} needs a list of its options.")
        tex = rf"\text{{{label or name.replace('_', ' ')}}}"
        step = Step(
            name, rule, "", marks=marks, say=say, tex=tex, ask=ask, how=how,
            options=options, also=also, synonyms=synonyms,
        )  # fmt: skip
        return self._add(step)

    @takes_plain_values
    @takes_plain_values
    def variable(
        self, name: str, unit: str, low: Operand, high: Operand, *, tex: str | None = None
    ) -> FreeSymbol:
        """A symbol with no value, for `q.expression`. An answer must hold from `low` to `high`."""
        return self._add(FreeSymbol(name, unit, low, high, tex or self._symbols.get(name, Meaning()).tex))

    @takes_plain_values
    def expression(
        self,
        name: str,
        formula: Operand,
        unit: str = "",
        *,
        of: Quantity | Sequence[Quantity] = (),
        marks: float = 0,
        say: str,
        tex: str | None = None,
        ask: bool = False,
        how: Wording = "",
    ) -> Expression:
        """A step whose answer is a formula in its variables, and in the givens and steps that `of` lists."""
        tex = tex or self._symbols.get(name, Meaning()).tex
        return self._add(Expression(name, formula, unit, of, marks=marks, say=say, tex=tex, ask=ask, how=how))

    def multiple_choice(
        self, name: str, *options: WrittenOption | str, marks: float = 1, how: str = ""
    ) -> None:
        """Written options, which each paper shuffles. `how` is the key's explanation."""
        self._add(written_choice(name, options, marks, how))

    @takes_plain_values
    def rubric(self, name: str, *points: tuple[float, str], say: str = "", best: int | None = None) -> None:
        """The model answer as (marks, text) points. With `best=5`, any five of them earn full marks."""
        paired = all(len(p) == 2 and isinstance(p[0], int | float) and p[0] >= 0 for p in points)
        if not points or not paired or (best and not 0 < best <= len(points)):
            raise ValueError(f"The rubric {name} needs (marks, text) points, and no fewer than `best`.")
        self._add(Rubric(name, say, points, best, caller()))

    def derivation(self, name: str, *, say: str = "") -> Derivation:
        return self._add(Derivation(name, say, caller()))

    def text(self, wording: Wording, *, on: Audience = "both") -> None:
        """Prose. On the paper it may use givens only; with on="key", steps too."""
        self._add(Prose(wording, _audience(on), caller()))

    @takes_plain_values
    def table(
        self,
        *columns: Quantity,
        caption: str = "",
        headings: Mapping[Quantity, str] | None = None,
        labels: Sequence[str] = (),
        label_heading: str = "",
        padding: Mapping[Quantity, str] | None = None,
        across: bool = False,
        on: Audience = "both",
        name: str = "",
    ) -> None:
        """Columns of givens and steps. `padding` fills the foot of a short column; `across` lays them as rows."""
        if not columns or not all(isinstance(column, Quantity) for column in columns):
            raise TypeError("The columns of a table are givens and steps, as in q.table(t, h).")
        titles, fillers = (
            {c.name: text for c, text in (texts or {}).items()} for texts in (headings, padding)
        )
        layout = (
            titles,
            tuple(x if isinstance(x, str) else f"{x:g}" for x in labels),
            label_heading,
            fillers,
            across,
        )
        self._add(DataTable(columns, caption, *layout, _audience(on), caller(), name))

    @takes_plain_values
    def lookup(
        self,
        name: str,
        unit: str,
        rows: Any,
        *,
        by: Quantity,
        across: tuple[Quantity, Sequence[float]] | None = None,
        log: str = "",
        chart: bool = False,
        tex: str | None = None,
        caption: str = "",
    ) -> LookUp:
        """Shows a table or a chart of `rows`, such as {20: 6.4, 25: 10.7}, and returns what reads from it.

        `by` lends its symbol and unit to the values down the side. `across` makes a table two-way: the second
        quantity, and its values along the top.
        """
        second, headings = across or (by, ())
        if not isinstance(by, Quantity) or not isinstance(second, Quantity):
            raise TypeError(
                "A table is looked up by a given or a step, as in by=phi or across=(n, [0.5, 1, 2])."
            )
        if log and not chart and not caption:
            raise ValueError("Students interpolate linearly unless told otherwise. Tell them in caption=.")
        tex = tex or self._symbols.get(name, Meaning()).tex or default_tex(name)
        how = Interpolation(*log_scales(log), from_chart=chart, tex=tex if across else "")
        side, *values = checked_columns(rows, headings, how)
        labels = [heading_tex(second, value) for value in headings]
        symbols = [subscripted(tex, label) for label in labels] or [tex]
        names = [f"{name}_table_{number + 1}" for number in range(len(labels))] or [f"{name}_table"]
        table = LookUp(
            self.given(f"{name}_rows", by.unit, side, tex=by.tex, say=""),
            tuple(
                self.given(n, unit, v, tex=s, say="") for n, v, s in zip(names, values, symbols, strict=True)
            ),
            tuple(Constant(value, second.unit) for value in headings),
            how,
        )
        if chart:
            self.figure(caption, shows=[table.rows, *table.columns])(partial(drawn_chart, table, tex, labels))
        else:
            self.table(table.rows, *table.columns, caption=caption, across=not across and len(side) <= 12)
        return table

    def figure(
        self, caption: str = "", *, on: Audience = "both", name: str = "", shows: Sequence[Given] = ()
    ) -> Callable[[Draw], Draw]:
        """Decorates `draw(v)`. On the paper it sees givens only; with on="key", steps too.

        `shows` are givens that are read off it, so the paper does not print them as data.
        """
        return self._illustrator(caption, _audience(on), name, shows, graph=False)

    def graph(
        self, caption: str = "", *, name: str = "", shows: Sequence[Given] = ()
    ) -> Callable[[Draw], Draw]:
        """Decorates `draw(v, solved)`: empty graph paper for the paper, the completed graph for the key."""
        return self._illustrator(caption, "both", name, shows, graph=True)

    def picture(
        self,
        file: str,
        alt: str = "",
        *,
        caption: str = "",
        width: float | None = None,
        page: int | None = None,
        on: Audience = "both",
        name: str = "",
        shows: Sequence[Given] = (),
    ) -> None:
        """A numbered figure from a PNG, JPEG, SVG or PDF beside this file. `width` is in millimetres."""
        found = picture(file, alt, width=width, page=page)
        self.figure(caption, on=on, name=name, shows=shows)(lambda _: found)

    def attach(self, aid: Aid) -> None:
        self._add(aid)

    @takes_plain_values
    def script(
        self,
        why: str,
        answers: Mapping[str, str | float],
        *,
        earns: Mapping[str, Earned],
        given: Mapping[str, Any] | None = None,
    ) -> None:
        """A test that `check` runs: on the original data, changed by `given`, these answers earn these marks."""
        typed = {label: str(answer) for label, answer in answers.items()}
        self.scripts.append(ExampleScript(why, typed, earns, given or {}, caller()))

    @property
    def items(self) -> list[Any]:
        """All that is declared, in every regime."""
        return [entry.item for entry in self._entries]

    def replace_items(self, change: Callable[[Any], Any]) -> None:
        self._entries = [replace(entry, item=change(entry.item)) for entry in self._entries]
        self._plans.clear()

    def with_pictures_as_text(self) -> Question:
        """As a geoexam that knew no pictures printed it."""
        twin = copy(self)
        twin._shows_pictures, twin._plans = False, {}
        return twin

    @property
    def regime_names(self) -> list[str]:
        return list(self.regimes) or [ONLY_REGIME]

    def plan(self, regime: str | None = None) -> Plan:
        """The question in one regime; by default the first."""
        regime = self.regime_names[0] if regime is None else regime
        if regime not in self._plans:
            entries = [entry for entry in self._entries if entry.meets(frozenset([regime]))]
            body: list[Content | Part] = []
            for entry in entries:
                if isinstance(entry.item, Part):
                    inside = (e.item for e in entries if e.part is entry.item and isinstance(e.item, Item))
                    body.append(replace(entry.item, items=tuple(inside)))
                elif entry.part is None and isinstance(entry.item, Content):
                    body.append(entry.item)
            sequence = (entry.item for entry in entries if isinstance(entry.item, Given | Step | Constraint))
            self._plans[regime] = Plan(regime, sequence, body)
            self._plans[regime].metric_kept = self.metric_kept
            self._plans[regime].files = self.files if self._shows_pictures else None
        return self._plans[regime]

    def check_references(self) -> None:
        own = {entry.item for entry in self._entries if isinstance(entry.item, Quantity)}
        for regime in self.regime_names:
            check_references(self.plan(regime), own)

    def _illustrator(
        self, caption: str, on: Audience, name: str, shows: Sequence[Given], *, graph: bool
    ) -> Callable[[Draw], Draw]:
        if callable(caption):
            raise TypeError(f"Write @q.{'graph' if graph else 'figure'}(), with its brackets.")
        listed = [shows] if isinstance(shows, Given) else shows
        if not all(
            isinstance(g, Given) and not g.hidden and any(g is own for own in self.items) for g in listed
        ):
            raise TypeError("shows= lists givens of this question, without quotes, as in shows=[H].")
        if listed and on == "key":
            raise ValueError("A figure in the key shows nothing to a candidate. Remove shows=.")
        place, shown = (
            caller(),
            {
                g.name: (
                    g.unit,
                    g.sampler.options[0] if isinstance(g.sampler, Choice) and g.is_fixed else None,
                )
                for g in listed
            },
        )

        def register(draw: Draw) -> Draw:
            self._add(Illustration(draw, caption, on, graph, place, name, shown))
            return draw

        return register

    def _constrain(self, kind: Literal["fair", "possible", "regime"], test: Test, say: str) -> None:
        if callable(test):
            self._add(Constraint(kind, lambda v: _is_true(test(v)), frozenset(), say, caller()))
            return
        condition = Condition(test)
        self._add(
            Constraint(kind, lambda v: condition.holds(v.scope), test.names(), say, caller(), condition.term)
        )

    def _add(self, item: Any) -> Any:
        if isinstance(item, Given) and self._open_regimes is not None:
            raise ValueError(
                f"Declare the given {item.name} outside the regime. Its sampler can read v.regime."
            )
        if isinstance(item, Step):
            self._check_choice_is_alone(item)
        if isinstance(item, Marked) and self._open_part is None:
            raise ValueError(f"{item.name} must be declared inside `with q.part(...):`.")
        if isinstance(item, Quantity | Marked) or (isinstance(item, Exhibit) and item.name):
            self._check_name(item)
        if isinstance(item, Quantity):
            self.quantities[item.name] = item
        if isinstance(item, Step):
            item.quantities = self.quantities
        self._entries.append(_Entry(item, self._open_regimes, self._open_part))
        self._plans.clear()
        return item

    def _check_choice_is_alone(self, step: Step) -> None:
        beside = (e.item for e in self._entries if e.part is self._open_part and e.meets(self._open_regimes))
        for other in (item for item in beside if isinstance(item, Step)):
            if isinstance(step, MultipleChoice) or isinstance(other, MultipleChoice):
                raise ValueError(
                    f"Written options need a part of their own. Put {other.name} and {step.name} in two."
                )

    def _check_name(self, item: Quantity | Marked | Exhibit) -> None:
        if item.name in _RESERVED or not item.name.isidentifier():
            raise ValueError(
                f"'{item.name}' cannot be a name. Use letters, digits and _, and none of {_RESERVED}."
            )
        for entry in self._entries:
            if isinstance(entry.item, Quantity | Marked | Exhibit) and entry.item.name == item.name:
                if entry.meets(self._open_regimes):
                    raise ValueError(f"The name {item.name} is used twice.")
                if getattr(entry.item, "unit", "") != getattr(item, "unit", ""):
                    raise ValueError(f"{item.name} must have the same unit in every regime.")


def _is_true(outcome: Any) -> bool:
    """An array must be true in every cell, as a column must."""
    return bool(outcome.all() if hasattr(outcome, "dtype") else outcome)


def _check_id(id: str, kind: str) -> None:
    if not ID.fullmatch(id):
        raise ValueError(f"'{id}' cannot be the id of a {kind}. Use small letters, digits and hyphens.")


def _audience(on: Audience) -> Audience:
    if on not in ("both", "paper", "key"):
        raise ValueError(f'on must be "both", "paper" or "key", not {on!r}.')
    return on
