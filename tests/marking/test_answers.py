import contextlib
import math
import random
import subprocess
import sys

import pytest

from generator.marking.answers import Unreadable, is_blank, read_choice, read_number

SPELLINGS = {
    (0.114, "m"): [
        "0.114",
        "0,114",
        ".114",
        "114 mm",
        "114MM",
        "11.4cm",
        "Sc = 0.114 m",
        "=0.114",
        "≈ 114 mm.",
        "0.114 (m)",
        "0.114 metres",
        "S_t[2] ≈ +0.114",
        "０.１１４",
        "٠٫١١٤",
    ],
    (0.0012, ""): [
        "1.2e-3",
        "1,2E-03",
        "1.2x10^-3",
        "1.2 × 10⁻³",
        "1.2*10**-3",
        "1.2 X 10^(−3)",
        "1.2·10^{-3}",
        "1.2x10-3",
        "1,200e-3",
        "0.12 %",
    ],
    (1234.5, "kPa"): [
        "1,234.5",
        "1.234,5",
        "1 234,5",
        "1\u202f234.5",
        "1'234.5",
        "1234,500",
        "1.2345 MPa",
        "1234.5 KPa",
        "1234.5 kN/m²",
        "1234.5 kN m-2",
        "1234.5 kN/sq m",
        "1.2345 N/mm2",
    ],
    (1234567, "currency"): [
        "1,234,567",
        "1.234.567",
        "12,34,567",
        "ETB 1,234,567",
        "$1234567",
        "1 234 567 birr",
    ],
    (12, "currency/m^3"): ["12 ETB/m3", "$12/m³", "12 birr per cubic metre"],
    (-3.5, "kN*m/m"): ["-3.5 kNm/m", "−3,5 kN·m/m", "– 3.5 kN-m/m", "-3.5 kN.m per m run", "-3500 Nm/m"],
    (18, "kN/m^3"): ["18 kN/m3", "18kn/m^3", "18 kN m⁻³", "18000 N/m3", "18."],
    (2, "m^2/year"): ["2 m2/yr", "2 m²/a", "20000 cm2/year"],
    (3.2, "year"): ["3.2 years", "3.2 yrs", "1168 days"],
    (35.5, "deg"): ["35.5°", "35.5º", "35.5 degrees", "35°30'", "35° 30′ 0″", "φ' = 35.5"],
    (0.61 * 180 / math.pi, "deg"): ["0.61 rad"],
    (70, "%"): ["70", "70 %", "70 per cent"],
    (0.7, ""): ["70 %", "7/10"],
    (1 / 3, ""): ["1/3", "=1 / 3", "⅓"],
    (1e-7, "m/s"): ["10^-7", "10⁻⁷ m/s", "1e-5 cm/sec", "1e-7 m s^-1"],
    (1850, "kg/m^3"): ["1.85 g/cm3", "1.85 g/cc", "1.85 t/m3"],
    (0.0003, "m^2/kN"): ["0.3 m2/MN", "0.3 /MPa", "3e-4 kPa^-1"],
    (0, "m"): ["0", "0,000", "0 mm"],
}


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [(text, unit, value) for (value, unit), texts in SPELLINGS.items() for text in texts],
)
def test_numbers_as_people_type_them(text, unit, value):
    assert read_number(text, unit) == pytest.approx(value, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("text", "unit", "reason"),
    [
        ("1,234", "kPa", "could mean 1234 or 1.234"),
        ("$12,500", "currency", "could mean 12500 or 12.500"),
        ("114 kPa", "m", "wrong kind of unit here. Give the answer in m"),
        ("35°", "", "Give a plain number"),
        ("70 %", "deg", "wrong kind"),
        ("$5", "m", "wrong kind"),
        ("3 furlongs", "m", "not a known unit"),
        ("3 m^999999999", "m", "not a known unit"),
        ("1/0", "", "divides by zero"),
        ("1e999", "", "too large"),
        ("1e-999", "", "too small"),
        ("1e308 km", "mm", "too large"),
        ("1" * 101, "", "over 100 characters"),
        *[(text, "m", "not a number") for text in ("nan", "inf", "", "__import__('os')", "x <= 3", "--3")],
        *[
            (text, "m", "not one number")
            for text in (
                "1.2.3",
                "1,2,3",
                "3 or 4",
                "3-4",
                "2*3",
                "9^9^9",
                "1 1/2",
                "1½",
                "1.2x103",
                "3 4",
                "2²",
            )
        ],
    ],
)
def test_what_is_unreadable_says_why(text, unit, reason):
    with pytest.raises(Unreadable) as caught:
        read_number(text, unit)
    assert reason in caught.value.reason


def test_any_typing_gives_a_finite_number_or_a_reason():
    chance = random.Random(1)
    pieces = [*"0123456789" * 2, *" ,.-+/^*()'°%$=ex²⁻①", "10", "m", "kN", "yr", "rad", "000", "\0", "ETB"]
    values = []
    for _ in range(10_000):
        with contextlib.suppress(Unreadable):
            text = "".join(chance.choices(pieces, k=chance.randint(1, 7)))
            values.append(read_number(text, chance.choice(["", "m", "deg", "currency", "kN/m^3"])))
    assert len(values) > 500
    assert all(map(math.isfinite, values))


def test_a_bare_number_or_the_steps_own_unit_loads_no_unit_library():
    code = (
        "import sys; from generator.marking.answers import read_number as read; "
        "print(read('1,5', 'm'), read('18 kN/m3', 'kN/m^3'), 'pint' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == [
        "1.5",
        "18.0",
        "False",
    ]


def test_blank():
    assert all(map(is_blank, ["", " \u00a0", "-", "—", "N/A"]))
    assert not any(map(is_blank, ["0", "-1", "A", "?"]))


SOILS = ["SW", "SC", "SM", "SW-SC"]


@pytest.mark.parametrize(
    ("text", "options", "choice"),
    [
        *[(text, SOILS, "SW-SC") for text in ("SW-SC", "sw sc", "SW–SC", "swsc.", "symbol = SW/SC")],
        *[(text, ["A", "B"], "A") for text in ("a", "Pit A", "borrow pit (a)")],
        ("b", ["Pit A", "Pit B"], "Pit B"),
    ],
)
def test_choices(text, options, choice):
    assert read_choice(text, options) == choice


@pytest.mark.parametrize("text", ["SW-SM", "not SW", "SW or SC", "SC-SW", "", "soil"])
def test_a_choice_is_never_guessed(text):
    with pytest.raises(Unreadable, match="Write one of: SW, SC, SM, SW-SC"):
        read_choice(text, SOILS)
