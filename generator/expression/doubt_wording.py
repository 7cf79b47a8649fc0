"""What an author is told about a doubt: how the formula is read, and how to settle it either way."""

from generator.expression.empirical import ADVICE
from generator.expression.printing import formula_tex
from generator.expression.shapes import in_percent, leaves, named, powers
from generator.expression.terms import Named, Term


def _name_among(terms: list[Term]) -> str:
    return next((source.name for source in named(terms)), "...")


def as_fraction(term: Term) -> str:
    name = _name_among(in_percent(leaves(term)))
    return (
        f"In {formula_tex(term)}, a percentage is read as a fraction, so that 30 % counts as 0.3. {ADVICE} "
        f'If the fraction is meant, write number_of({name}, "").'
    )


def as_radians(term: Term) -> str:
    name = _name_among([leaf for leaf in leaves(term) if powers(leaf).angle])
    return (
        f"In {formula_tex(term)}, an angle is taken in radians, so that 30° counts as 0.524. {ADVICE} "
        f'If radians are meant, write number_of({name}, "rad").'
    )


def from_fraction(term: Term) -> str:
    return (
        f"{formula_tex(term)} is read as a fraction, and multiplied by 100 to give per cent. {ADVICE} "
        'If it does give a fraction, write with_unit(..., "") round it.'
    )


def from_radians(term: Term) -> str:
    return (
        f"{formula_tex(term)} is read as an angle in radians. {ADVICE} "
        'If it does give radians, write with_unit(..., "rad") round it.'
    )


def bare_one(term: Term) -> str:
    return f"In {formula_tex(term)}, the 1 is read as 100 %. {ADVICE} Otherwise write percent(1) or percent(100)."


def unconverted(term: Term, quantities: list[Named]) -> str:
    units = ", ".join(f'{quantity.name}: "{quantity.unit}"' for quantity in quantities)
    taken = " and ".join(f"{quantity.name} is its bare number of {quantity.unit}" for quantity in quantities)
    return (
        f"Inside empirical() nothing is converted, so in {formula_tex(term)}, {taken}. Keep only the correlation "
        f"inside, or state the units that it takes, as in units={{{units}}}."
    )


def degrees_already(term: Term) -> str:
    return f"Inside empirical(), the calculator is in degrees, so leave out the conversion in {formula_tex(term)}."


def fraction_or_percent(term: Term) -> str:
    return (
        f"{formula_tex(term)} could give a fraction or a number of per cent. "
        'Say which, with empirical(..., "") or empirical(..., "%").'
    )
