"""The object that a question file builds."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from functools import partial
from typing import Any, Literal, TypeVar

from generator.expression.formula import Condition
from generator.expression.numbers import FIGURES, require_numbers
from generator.expression.operations import Interpolation
from generator.expression.printing import subscripted
from generator.expression.terms import Constant, Operand, Term, default_tex
from generator.model.boundary import takes_plain_values
from generator.model.content import Aid, Audience, DataTable, Drawing, Illustration, Prose, Rubric
from generator.model.declarations import ID as ID
from generator.model.declarations import Confinement, check_id
from generator.model.derivation import Derivation
from generator.model.expressions import Expression, FreeSymbol
from generator.model.forms import RelationDeclarations
from generator.model.kinds import Kind
from generator.model.limits import Limits
from generator.model.lookups import LookUp, checked_columns, drawn_chart, heading_tex
from generator.model.meanings import Meaning
from generator.model.methods import log_scales
from generator.model.multiple_choice import WrittenOption, written_choice
from generator.model.pictures import picture
from generator.model.places import caller
from generator.model.plan import Constraint, Part
from generator.model.quantities import Given, Interim, Quantity, Step, Wording
from generator.model.relations import OpenQuantity
from generator.model.sampling import Choice, Sampler
from generator.model.scripts import Earned, ExampleScript

Test = Term | Callable[[Any], bool]
Draw = TypeVar("Draw", bound=Callable[..., Drawing])
Form = TypeVar("Form")


class Question(RelationDeclarations):
    """Everything is declared through its methods, in the order in which it is worked out and shown."""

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
    def regime(self, name: str, *, when: Test | None = None, say: str = "") -> Confinement:
        """A case with steps of its own. `when` recognises it from the values."""
        check_id(name, "regime")
        if name in self.regimes:
            raise ValueError(f"There is already a regime '{name}'.")
        self.regimes[name] = say or name.replace("-", " ")
        regime = Confinement(self, "regimes", frozenset([name]))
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
        return self._opened(
            self._add(Part(self._new_part_id(id), prompt, marks, bonus, space, caller(), sketch))
        )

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
        self,
        caption: str = "",
        *,
        on: Audience = "both",
        name: str = "",
        shows: Sequence[Given] = (),
        completed: bool = False,
    ) -> Callable[[Draw], Draw]:
        """Decorates `draw(v)`. On the paper it sees givens only; in the key, with on="key" or `completed`, steps too.

        `shows` are givens that are read off it, so the paper does not print them as data.
        """
        return self._illustrator(caption, _audience(on), name, shows, graph=False, completed=completed)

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
        self.scripts.append(ExampleScript(why, typed, earns, given or {}, caller(), self._open.forms))

    def _illustrator(
        self,
        caption: str,
        on: Audience,
        name: str,
        shows: Sequence[Given],
        *,
        graph: bool,
        completed: bool = False,
    ) -> Callable[[Draw], Draw]:
        if callable(caption):
            raise TypeError(f"Write @q.{'graph' if graph else 'figure'}(), with its brackets.")
        listed = [shows] if isinstance(shows, Quantity) else shows
        if not all(
            isinstance(g, Given | OpenQuantity) and not g.hidden and any(g is own for own in self.items)
            for g in listed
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
            self._add(Illustration(draw, caption, on, graph, place, name, shown, completed=completed))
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


def _is_true(outcome: Any) -> bool:
    """An array must be true in every cell, as a column must."""
    return bool(outcome.all() if hasattr(outcome, "dtype") else outcome)


def _audience(on: Audience) -> Audience:
    if on not in ("both", "paper", "key"):
        raise ValueError(f'on must be "both", "paper" or "key", not {on!r}.')
    return on
