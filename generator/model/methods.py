"""Roots, iterations, fits and interpolation: formulas whose working the key sets out in several lines."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.expression.operations import Coefficient, Interpolation, Logic, Method
from generator.expression.terms import Constant, Named, Operand, Term, as_term
from generator.plain_values import plain_value

__all__ = ["fitted", "interpolated", "iteration", "root"]

_HIGHEST_DEGREE = 6


def _unknown_of(body: Term, unknown: Operand) -> Term:
    unknown = as_term(unknown)
    if not isinstance(unknown, Named) or unknown.name not in body.names():
        raise TypeError('The unknown must be a symbol that the formula holds, such as d = symbol("d").')
    if len({type(node) for node in body.walk() if node.matches(unknown)}) > 1:
        raise ValueError(f"{unknown.name} names both the unknown and a known value. Rename the unknown.")
    return unknown


def root(equation: Operand, unknown: Operand, *, between: Sequence[Operand] = ()) -> Term:
    """The value of `unknown` for which `equals(left, right)` holds, or for which a formula is zero."""
    if isinstance(equation, bool):
        raise TypeError("Write the equation as equals(left, right), and not with ==.")
    term = as_term(equation)
    if isinstance(term.op, Logic) and term.op is not Logic.EQUALS:
        raise TypeError("root() needs an equation, written equals(left, right).")
    if not isinstance(limits := plain_value(between), tuple) or len(limits) not in (0, 2):
        raise TypeError("between= takes the lowest and the highest value, as in between=(0, 3 * H).")
    term = term if term.op is Logic.EQUALS else Term(Logic.EQUALS, term, 0)
    return Term(Method.ROOT, term, _unknown_of(term, unknown), *limits)


def iteration(formula: Operand, unknown: Operand, *, start: Operand) -> Term:
    """The value of `unknown` that the formula gives back, found by trials from `start`."""
    return Term(Method.ITERATION, formula, _unknown_of(as_term(formula), unknown), start)


@dataclass(frozen=True, eq=False)
class Fit:
    """A least-squares polynomial. Each of its members is a formula, with the unit that follows from x and y."""

    x: Term
    y: Term
    degree: int
    through_origin: bool

    @property
    def _powers(self) -> range:
        return range(1 if self.through_origin else 0, self.degree + 1)

    def coefficient(self, power: int) -> Term:
        if (power := plain_value(power)) not in self._powers:
            raise ValueError(
                f"This fit has the powers {self._powers[0]} to {self.degree} of x, and not {power}."
            )
        return Term(Method.FIT, self.x, self.y, data=Coefficient(power, self.degree, self.through_origin))

    def _require_degree(self, degree: int, member: str) -> None:
        if self.degree != degree:
            raise ValueError(f"Only a fit of degree {degree} has {member}. Use coefficient(power) or at(x).")

    @property
    def slope(self) -> Term:
        self._require_degree(1, "a slope")
        return self.coefficient(1)

    @property
    def intercept(self) -> Term:
        return self.coefficient(0)

    @property
    def turning_point(self) -> Term:
        """The x of a parabola's peak or trough."""
        self._require_degree(2, "one turning point")
        return -(self.coefficient(1) / (2 * self.coefficient(2)))

    def at(self, x: Operand) -> Term:
        """The fitted y. A bare number is in the unit of the column x."""
        x = as_term(x)
        if isinstance(x, Constant) and isinstance(self.x, Named) and not x.unit:
            x = Constant(x.value, self.x.unit)
        first, *others = (
            self.coefficient(k) * (x if k == 1 else x**k) if k else self.intercept for k in self._powers
        )
        return sum(others, first)


def fitted(x: Operand, y: Operand, *, degree: int = 1, through_origin: bool = False) -> Fit:
    """The least-squares line, or polynomial, of the column y on the column x."""
    if (degree := plain_value(degree)) not in range(1, _HIGHEST_DEGREE + 1):
        raise ValueError(f"degree must be a whole number from 1 to {_HIGHEST_DEGREE}, not {degree!r}.")
    return Fit(as_term(x), as_term(y), int(degree), through_origin)


def log_scales(log: str) -> tuple[bool, bool]:
    if log not in ("", "x", "y", "xy"):
        raise ValueError(f'log must be "x", "y" or "xy", for the scales that are logarithmic; not {log!r}.')
    return "x" in log, "y" in log


def interpolated(x: Operand, xs: Operand, ys: Operand, *, log: str = "") -> Term:
    """The value of the column `ys` where the column `xs` reaches x."""
    return Term(Method.INTERPOLATION, x, xs, ys, data=Interpolation(*log_scales(log)))
