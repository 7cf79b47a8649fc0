"""Declaring relations, and the forms in which a question is set: what each states, and what it asks for."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Self

from generator.expression.numbers import require_numbers
from generator.expression.terms import Operand, Term, as_term
from generator.model.boundary import takes_plain_values
from generator.model.content import Prose
from generator.model.declarations import Confinement, Declarations, Entry, check_id
from generator.model.kinds import Kind
from generator.model.limits import Limits
from generator.model.meanings import Meaning
from generator.model.places import caller
from generator.model.plan import Part
from generator.model.quantities import Quantity, Wording
from generator.model.relations import OpenQuantity, Relation, names_of
from generator.model.sampling import Rounding


@dataclass(frozen=True, eq=False)
class Form:
    """`sources` are its own, by name. `skipped` has relations, and ids of mistakes."""

    name: str
    known: tuple[str, ...] = ()
    place: str = ""
    text: Prose | None = None
    title: str = ""
    sources: Mapping[str, Any] = field(default_factory=dict)
    preferred: tuple[Relation, ...] = ()
    skipped: tuple[Relation | str, ...] = ()


@dataclass(frozen=True, eq=False)
class Ask:
    """It stands in a part for the steps that find `sought`, after those that find `via`."""

    sought: tuple[str, ...]
    via: tuple[str, ...] = ()
    marks: Mapping[str, float] = field(default_factory=dict)
    place: str = ""


@dataclass(frozen=True)
class FormChoice:
    """How an exam sets a question: in a named form, or with its own `known` and `find`.

    For the latter, `name` and `regime` say whose steps to use, and `words` fixes the known words. `id` replaces
    that `of` its file, where an exam has several of its forms.
    """

    name: str = ""
    known: tuple[str, ...] = ()
    find: tuple[str, ...] = ()
    regime: str = ""
    words: tuple[tuple[str, str], ...] = ()
    id: str = ""
    of: str = ""


class RelationDeclarations(Declarations):
    choice = FormChoice()
    _declared: Self | None = None

    @property
    def declared(self) -> Self:
        """The question as its file has it, with all of its forms."""
        return self._declared or self

    def as_set(self, choice: FormChoice, entries: list[Entry]) -> Self:
        """An ordinary question of these entries, which remembers where it came from."""
        question = self.with_entries(entries)
        question._declared, question.choice, question.id = self, choice, choice.id or self.id
        return question

    @property
    def forms(self) -> dict[str, Form]:
        return {item.name: item for item in self.declared.items if isinstance(item, Form)}

    @property
    def reference(self) -> str:
        """As a command names it, such as falling-head/time."""
        return f"{self.declared.id}/{self.form_name}" if self.form_name else self.declared.id

    @takes_plain_values
    def quantity(
        self,
        name: str,
        unit: str,
        source: Any = None,
        *,
        tex: str | None = None,
        say: str | None = None,
        possible: Limits | None = None,
        step: float | None = None,
        figures: int | None = None,
        default: Any = None,
        column: bool = False,
        options: Sequence[str] = (),
        us: Any = None,
        original: Any = None,
        kind: Kind | None = None,
        rounded_to: float | None = None,
        round_up: float | None = None,
        labels: Quantity | Sequence[Quantity | str] = (),
    ) -> OpenQuantity:
        """A value that one form states and another asks for. With no `source`, it follows from the relations."""
        usual = self._symbols.get(name, Meaning())
        if not (say := usual.say if say is None else say):
            raise TypeError(f"The quantity {name} needs say=..., the words for it.")
        sought: dict[str, Any] = {
            "kind": kind,
            "rounded_to": rounded_to,
            "round_up": round_up,
            "options": options,
        }
        sought["labels"] = (labels,) if isinstance(labels, Quantity) else tuple(labels)
        quantity = OpenQuantity(
            name, unit, source, tex=tex or usual.tex, say=say, possible=possible or usual.possible,
            rounding=Rounding(step, figures), default=default, is_column=column, us=us, original=original,
            step_options={key: value for key, value in sought.items() if value},
        )  # fmt: skip
        quantity.quantities = self.quantities
        return self._add(quantity)

    @takes_plain_values
    def relation(
        self,
        left: Operand,
        right: Operand,
        *,
        marks: float = 1,
        say: str = "",
        states: str = "",
        when: Term | None = None,
        without: Quantity | Sequence[Quantity] = (),
        estimate: bool = False,
        route: bool = True,
        how: Wording = "",
        tol: float = 0.0,
        tol_abs: float = 0.0,
        kind: Kind | None = None,
        also: Callable[[Any], Sequence[str]] | None = None,
        synonyms: Mapping[str, Sequence[str]] | None = None,
    ) -> Relation:
        """`left = right`, to be solved for whichever quantity is missing. Papers that use it print `states`."""
        self._require_no_regime("A relation")
        require_numbers(marks=marks, tol=tol, tol_abs=tol_abs)
        forwards = {"tol": tol, "tol_abs": tol_abs, "kind": kind, "also": also, "synonyms": synonyms}
        relation = Relation(
            as_term(left), as_term(right), marks, say, caller(), states, when, frozenset(names_of(without, "without")),
            estimate or bool(tol or tol_abs), how, {key: value for key, value in forwards.items() if value},
            is_route=route, quantities=self.quantities,
        )  # fmt: skip
        relation.check_units()
        if relation.right.is_call and not (how and relation.subject):
            raise ValueError(
                "A construction needs one quantity on its left, and how=..., for the key to explain it."
            )
        return self._add(relation)

    @takes_plain_values
    def form(
        self,
        name: str,
        *,
        known: Sequence[Quantity] = (),
        find: Quantity | Sequence[Quantity] = (),
        text: Wording = "",
        ask: Wording = "",
        title: str = "",
        draw: Mapping[Quantity, Any] | None = None,
        using: Relation | Sequence[Relation] = (),
        marks: Mapping[Quantity, float] | None = None,
        via: Quantity | Sequence[Quantity] = (),
        skip: Sequence[Relation | str] = (),
    ) -> Confinement:
        """One way to set the question. With `find` it has that one part; `with` it, more can be declared."""
        check_id(name, "form")
        self._require_no_regime("A form")
        if name in self.forms:
            raise ValueError(f"There is already a form '{name}'.")
        preferred = (using,) if isinstance(using, Relation) else tuple(using)
        if not all(isinstance(one, Relation) for one in preferred):
            raise TypeError("using= lists relations, as q.relation() returns them.")
        form = Form(
            name, names_of(known, "known"), caller(), Prose(text, "both", caller()) if text else None, title,
            dict(zip(names_of(list(draw or ()), "draw"), (draw or {}).values(), strict=True)), preferred,
            (skip,) if isinstance(skip, Relation | str) else tuple(skip),
        )  # fmt: skip
        with Confinement(self, "forms", frozenset([name])) as confinement:
            self._add(form)
            if sought := [find] if isinstance(find, Quantity) else find:
                self.ask(ask, *sought, via=via, marks=marks)
        return confinement

    @takes_plain_values
    def ask(
        self,
        prompt: Wording,
        *sought: Quantity,
        id: str | None = None,
        via: Quantity | Sequence[Quantity] = (),
        marks: Mapping[Quantity, float] | None = None,
        space: float | None = None,
        bonus: bool = False,
    ) -> None:
        """A part whose steps are derived from the relations."""
        self._require_no_regime("q.ask")
        if not sought or not all(isinstance(one, OpenQuantity) for one in sought) or isinstance(prompt, Term):
            raise TypeError(
                'Give the prompt, and then what is sought, each from q.quantity: q.ask("Find k.", k).'
            )
        own = dict(zip(names_of(list(marks or ()), "marks"), (marks or {}).values(), strict=True))
        require_numbers(space=space, **{f"marks[{name}]": value for name, value in own.items()})
        part = Part(self._new_part_id(id), prompt or plain_prompt(sought), None, bonus, space, caller())
        with self._opened(self._add(part)):
            self._add(Ask(names_of(sought, "find"), names_of(via, "via"), own, caller()))

    def _require_no_regime(self, what: str) -> None:
        if self._open.regimes is not None:
            raise ValueError(f"{what} cannot stand inside a regime. Use cases(), when=, or another form.")


def plain_prompt(sought: Sequence[Quantity]) -> str:
    def named(one: Quantity) -> str:
        words = one.say if one.is_word else f"{one.say}, ${one.tex}$"
        return f"the {words}" + (f", in {{{{ units.{one.name} }}}}" if one.unit not in ("", "deg") else "")

    *others, last = map(named, sought)
    return f"Find {'; '.join(others)}; and {last}." if others else f"Find {last}."
