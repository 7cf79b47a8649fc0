"""The one table of units' names, for the authors of questions and for typed answers.

An author may also use any unit that pint knows. An answer may not, as pint would read "kn" as knots.
"""

SPELLINGS = {
    "km": "kilometre kilometer",
    "m": "metre meter",
    "cm": "centimetre centimeter",
    "mm": "millimetre millimeter",
    "um": "μm micron micrometre micrometer",
    "ft": "foot feet",
    "inch": "in inches",
    "yd": "yard",
    "liter": "l litre",
    "ml": "cc",
    "mg": "",
    "g": "gm gms gram gramme",
    "kg": "kgs kilogram kilogramme",
    "Mg": "megagram",
    "tonne": "t",
    "lb": "lbs pound",
    "ton": "",
    "N": "newton",
    "kN": "kilonewton",
    "MN": "meganewton",
    "kgf": "",
    "tf": "",
    "lbf": "",
    "kip": "",
    "plf": "",
    "klf": "",
    "Pa": "pascal",
    "kPa": "kilopascal",
    "MPa": "megapascal",
    "GPa": "",
    "bar": "",
    "atm": "",
    "ksc": "",
    "psi": "",
    "ksi": "",
    "psf": "",
    "ksf": "",
    "tsf": "",
    "pcf": "",
    "kcf": "",
    "cumec": "",
    "cfs": "cusec",
    "gpm": "",
    "s": "sec second",
    "min": "minute",
    "hour": "h hr hrs",
    "day": "d",
    "week": "wk wks",
    "month": "mo",
    "year": "y yr yrs a annum",
    "deg": "° degree",
    "rad": "radian",
    "%": "percent pct",
    "degC": "°C ℃ celsius Celsius degreeC degree_Celsius degree_celsius degreeCelsius",
    "degF": "°F fahrenheit Fahrenheit degreeF degree_Fahrenheit degree_fahrenheit degreeFahrenheit",
    "currency": "",
}
"""Each name, which is pint's or is defined below, with its other spellings. Plurals of words are understood."""

DEFINITIONS = {
    "currency": "[currency]",
    "weight": "[weight]",  # Marks the units in WEIGHTS.
    # Pint's year has 365.25 days; students use 365.
    "year": "common_year",
    "month": "common_year / 12",
    "plf": "lbf / ft",
    "klf": "kip / ft",
    "ksc": "kgf / cm**2",
    "psf": "lbf / ft**2",
    "ksf": "kip / ft**2",
    "tsf": "2000 * lbf / ft**2",
    "pcf": "lbf / ft**3",
    "kcf": "kip / ft**3",
    "cumec": "m**3 / s",
    "cfs": "ft**3 / s",
    "gpm": "gallon / minute",
    # No factor takes these to kelvins, hertz or a ratio, so each is a dimension of its own.
    **{name: f"[{name}]" for name in ("degC", "degF", "rpm", "dB")},
}
"""In pint's notation, the units that it lacks or has otherwise."""

WEIGHTS = ("lb", "ton")
"""Masses to pint, and forces to a US engineer."""

_NAMES = {word: name for name, spellings in SPELLINGS.items() for word in (name, *spellings.split())}
_NAMES_IN_ANY_CASE = {word.casefold(): name for word, name in _NAMES.items()}


def unit_name(word: str, *, any_case: bool = False) -> str | None:
    """`any_case` is for answers, in which nobody means megametres or millipascals."""
    names, word = (_NAMES_IN_ANY_CASE, word.casefold()) if any_case else (_NAMES, word)
    # Words take a plural, but "ms" is not metres.
    return names.get(word) or (names.get(word.removesuffix("s")) if len(word) > 3 else None)
