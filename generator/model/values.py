"""What an author's functions receive as `v`."""

from collections.abc import Mapping, Sequence
from typing import Any

from generator.errors import nearest
from generator.expression.algebra import Algebraic
from generator.expression.algebra_printing import tex_of
from generator.expression.customary import is_us
from generator.expression.numbers import NO_BREAK, Numeral, cells
from generator.expression.units import parse, plural, reconciled, unit_text
from generator.language import english
from generator.model.quantities import Quantity

# A question may have a value of one of these names, which then comes first.
_HELPERS = ("form", "get", "annotation")


class UnknownValue(LookupError):
    """A name that does not exist here. On a paper, the steps do not."""


def spoken_unit(unit: str, number: float) -> str:
    """The unit as it follows a number in a sentence."""
    text = unit_text(plural(unit, number))
    return text if unit in ("", "deg") else NO_BREAK + text


def markdown(shown: Numeral) -> str:
    return f"${shown.tex}$" if shown.power else shown.text


def unit_of_data(values: "Values", usual: str, numbers: Sequence[float]) -> str:
    """For a figure: the unit of `numbers`, judged by the values that it has read which measure what `usual` does."""
    read = (values._quantities[name] for name in values.read if name in values._quantities)
    alike = [
        one
        for one in read
        if one.unit and len({u.dimension for u in reconciled(parse(one.unit), parse(usual))}) == 1
    ]
    same = {one.unit for one in alike if set(numbers) & set(cells(values.scope[one.name])) - {0}}
    units = {one.unit for one in alike}
    if not any(map(is_us, units)):  # Its author may have converted other SI units by hand.
        return unit_text(same.pop() if len(same) == 1 and usual not in units else usual)
    if len(candidates := same or units) > 1:
        raise ValueError(
            f"The figure reads values in {' and '.join(sorted(candidates))}. Say which with unit=."
        )
    return unit_text(candidates.pop())


class Values:
    """The plain values of a variant: `v.H`, or `v["lambda"]`. `read` collects the names that were used."""

    def __init__(
        self, scope: Mapping[str, Any], quantities: Mapping[str, Quantity], regime: str, form: str = ""
    ) -> None:
        self._form = form
        self.scope, self._quantities, self._regime = scope, quantities, regime
        self.read: set[str] = set()
        self.put_in_words: set[str] = set()
        self.told_in_other_words: set[str] = set()

    @property
    def regime(self) -> str:
        self.read.add("regime")
        return self._regime

    def __getitem__(self, name: str) -> Any:
        if name not in self.scope:
            if name in self._quantities:
                raise UnknownValue(
                    f"'{name}' is not known here: it comes later, or it would give an answer away."
                )
            raise UnknownValue(f"There is no given or step '{name}'. {nearest(name, self.scope)}")
        self.read.add(name)
        return self.scope[name]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        if name in _HELPERS and name not in self._quantities:
            return getattr(self, f"_{name}")
        return self[name]

    def __contains__(self, name: str) -> bool:
        return name in self.scope

    def _get(self, name: str, otherwise: Any = None) -> Any:
        return self[name] if name in self.scope else otherwise

    def _annotation(self, name: str, cell: int | None = None) -> str:
        """For a figure: the symbol with its value, or with "?" if it is sought, or nothing if this form lacks it."""
        if name in self.scope:
            return self.label(name, cell)
        return f"${self._quantities[name].tex}$ = ?" if name in self._quantities else ""

    def text(self, name: str, cell: int | None = None) -> str:
        """A value with its unit, as the page prints it. `cell` counts from 0."""
        value = self[name] if cell is None else self[name][cell]
        self.put_in_words.add(name)
        if isinstance(value, Algebraic):
            return f"${tex_of(value.tree)}$"
        if isinstance(value, str):
            return value
        quantity = self._quantities[name]
        unit = spoken_unit(quantity.unit, value).replace("$", r"\$")  # A bare $ would open maths.
        # By its no-break space, a unit of time is told from the author's own words, and put into the exam's language.
        is_word = unit.removesuffix("s")[1:] in english().table("units")
        return markdown(quantity.numeral(value)).replace(NO_BREAK, " ") + (
            unit if is_word else unit.replace(NO_BREAK, " ")
        )

    def in_other_words(self, *names: str) -> None:
        """For a function of wording: its words give students all that they need of these givens."""
        for name in names:
            self[name]
            self.told_in_other_words.add(name)

    def unit_of(self, name: str) -> str:
        """The unit as the page prints it, for an axis or a sentence. A step's is known on the paper too."""
        if name not in self._quantities:
            raise UnknownValue(f"There is no given or step '{name}'. {nearest(name, self._quantities)}")
        return unit_text(plural(self._quantities[name].unit, 0))

    def label(self, name: str, cell: int | None = None) -> str:
        """The symbol and its value, for a figure."""
        text = self.text(name, cell)
        return f"${self._quantities[name].tex}$ = {text}"
