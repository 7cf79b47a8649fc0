import math
import random
import subprocess
import sys

import pytest

from generator.marking.answers import Unreadable, is_blank, read_answer, read_choice, read_number
from generator.marking.marker import read_marks
from generator.marking.verdicts import Entry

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
    (0, "m"): ["0", "0,000", "0 mm", "zero"],
    (0.698, ""): [
        "0·698",
        "·698",
        "6·98·10^-1",
        "6·98 × 10⁻¹",
        "e: 0.698",
        "e0: 0.698",
        "e is 0.698",
        "ans 0.698",
    ],
    (2000, ""): ["2·10^3", "2·10³", "2 thousand"],
    (1.5, ""): ["1½", "1 1/2", "1 ½"],
    (-1.5, "m"): ["-1½ m", "minus 1.5", "'-1500 mm.", "‘-1.5"],
    (2 + 2 * math.pi, ""): [
        "2+2π",
        "2 + 2 pi",
        "2(1+π)",
        "Na = 2*PI + 2",
        "2+2×π",
        "2 + 2\\pi",
        "2[π+1]",
        "2+2 x pi",
    ],
    (math.pi - 2, ""): ["-2+π", "−(2 − π)"],
    (math.sqrt(3) / 2, ""): ["√3/2", "sqrt(3)/2", "root 3 / 2", "3^0.5/2", "√(3/4)", "\\sqrt{3}/2"],
    (20 * math.sqrt(2), "kPa"): ["20√2 kPa", "20√2 kN/m2", "0.02√2 MPa"],
    (45, "deg"): ["π/4 rad"],
    (1706, "kg/m^3"): [
        "1.706 Mg/m3",
        "1.706 mg/m3",
        "1706 kgm-3",
        "1706 kg m⁻³",
        "1.706 gcm-3",
        "1.706 gm/cc",
        "1706 kg/cum",
    ],
    (0.00028, "m^2/kN"): [
        "0.28 1/MPa",
        "0.28 MPa-1",
        "0.28 m2MN-1",
        "0.28 per MPa",
        "mv (10^-4 m2/kN) = 2.8",
    ],
    (2e-7, "m/s"): ["2e-7 ms-1", "2e-5 cms⁻¹", "k (×10⁻⁷ m/s) = 2"],
    (409.4, "kN/m"): ["409.4 kN", "0.4094 MN", "409.4 kN/m run", "409.4 kN per metre of wall", "409.4 kNm-1"],
    (950, "kN*m/m"): ["950 kNm", "950 kN·m", "950 kN m", "950 kN-m"],
    (881000, "currency"): ["881k", "0.881 million birr", "Rs. 8.81 lakh", "₹8,81,000/-", "$0.881M"],
    (5, "g"): ["5000 mg", "5 gms"],
    (20, "degC"): ["20 °C", "20℃", "20 degrees C"],
    (3, "kJ/m^3"): ["3 kJ/m3", "3 kj/m³", "3 kPa"],
}
# From 1 lbf = 4.448222 N, 1 ft = 0.3048 m and g = 9.80665 m/s².
OTHER_PRACTICE = {
    (98.0665, "kPa"): [
        "10 t/m2",
        "10 T/sqm",
        "10 tf/m²",
        "10 tons/m2",
        "1 kg/cm2",
        "1 kgf/cm²",
        "1 ksc",
        "1 kg/sq.cm",
    ],
    (95.7605, "kPa"): [
        "2000 psf",
        "2 ksf",
        "1 tsf",
        "1 ton/ft2",
        "1 t/sq ft",
        "2,000.0 lb/ft²",
        "2 kips/ft2",
    ],
    (18.8505, "kN/m^3"): ["120 pcf", "120 lb/ft3", "0.12 kcf", "120 lbs per cubic foot"],
    (19.6133, "kN/m^3"): ["2 t/m3", "2 g/cc", "2 Mg/m3", "2000 kg/m3"],
    (1922.22, "kg/m^3"): ["120 pcf", "120 lb/ft3", "18.8505 kN/m3"],
    (44.4822, "kN"): ["10 kips", "10000 lb", "10000 lbf"],
    (145.939, "kN/m"): ["10 kip/ft", "10 klf", "10000 plf"],
    (98.0665, "kN/m"): ["10 t/m", "10 t", "10 tonnes"],
    (98.0665, "kN*m/m"): ["10 t-m", "10 tm/m"],
    (0.1143, "m"): ["4.5 in", "4.5 in.", "4½ inches", "0.375 ft"],
}
IN_CONTEXT = {
    (0.114, "m"): [
        *(
            "Sc (mm) = 114",
            "Sc [mm]: 114",
            "Sc/mm = 114",
            "Sc in mm = 114",
            "Sc, cm = 11.4",
            "Sc (in mm) = 114 mm",
        ),
        *(
            "S(t) = 0.114",
            "Sc at 3 cm = 0.114",
            "S(1 yr) = 114 mm",
            "0.114 m = 114 mm",
            "0.114 = 114 mm",
            "Sc = 0.5 x 5/1.9 x log(1.22) = 0.114",
        ),
        *(
            "114 mm at t = 1 year",
            "0.114 m (114 mm)",
            "0.114 m or 114 mm",
            "114 mm (3 s.f.)",
            "114 mm to 3 sf",
        ),
        *(
            "0.114 in the clay",
            "114 mm settlement",
            "113.6 mm, say 114 mm",
            "114 mm ± 2 mm",
            "114 mm > 25 mm limit",
        ),
    ],
    (45, "kPa"): [
        "45 kPa (down)",
        "45 downwards",
        "45 kPa in compression",
        "45 (compressive)",
        "45 kPa, acting on the wall",
    ],
    (1.19, ""): [
        *(
            "1.19 > 1",
            "FS = 1.19 >= 1, safe",
            "1.19 < 1.5 so not adequate",
            "1.19 (>1)",
            "1.19 => stable",
            "1.19 OK",
        ),
        *("119/100 = 1.19", "1.19 ∴ stands", "1.19 (since r = 0.3)", "1.19 ✓", "1.19 - safe", "z/H = 1.19"),
    ],
    (8.28, ""): ["8.28 (2+2π)", "2+2π = 8.28"],
    (9, ""): ["9 trucks", "9 nos", "8.3 → 9", "8.3, say 9 passes"],
    (18, "%"): ["w% = 18", "w (%) = 18", "18 % dry of optimum", "0.18 = 18%"],
    (35, "deg"): ["35° to the horizontal", "35 clockwise", "35° anticlockwise from the x axis"],
    (2 + 2 * math.pi, ""): ["2+2π (exact)", "2+2π (8.28)"],
}


def cases(table):
    return [(text, unit, value) for (value, unit), texts in table.items() for text in texts]


@pytest.mark.parametrize(("text", "unit", "value"), cases(SPELLINGS))
def test_numbers_as_people_type_them(text, unit, value):
    assert read_answer(text, unit).values == (read_number(text, unit),)
    assert read_number(text, unit) == pytest.approx(value, rel=1e-12, abs=0)


@pytest.mark.parametrize(("text", "unit", "value"), cases(OTHER_PRACTICE) + cases(IN_CONTEXT))
def test_other_units_labels_working_and_remarks(text, unit, value):
    assert read_answer(text, unit).values == pytest.approx((value,), rel=1e-5)


@pytest.mark.parametrize(
    ("text", "unit", "values"),
    [
        ("881,100", "currency", (881100, 881.1)),
        ("1,250 mm", "m", (1.25, 0.00125)),
        ("1/2π", "", (1 / (2 * math.pi), math.pi / 2)),
        ("π/4", "deg", (45, math.pi / 4)),
    ],
)
def test_two_readings_are_left_for_the_key_to_settle(text, unit, values):
    assert read_answer(text, unit).values == pytest.approx(values)
    with pytest.raises(Unreadable, match="could mean"):
        read_number(text, unit)


@pytest.mark.parametrize("text", ["±35", "+/- 35°", "θ = +-35", "+35 and -35", "35, -35", "35° and 145°"])
def test_either_sign(text):
    reading = read_answer(text, "deg")
    assert (reading.values, reading.either_sign) == ((35,), True)


def test_a_reading_says_whether_a_unit_was_given():
    texts = ["114", "Sc = 114 (down)", "114 mm", "Sc (mm) = 114", "114 (m)"]
    assert [read_answer(text, "m").has_unit for text in texts] == [False, False, True, True, True]


@pytest.mark.parametrize("text", ["KSh 500", "500 ksh", "Ksh.500/=", "cost (KSh) = 500"])
def test_the_exams_own_currency(text):
    assert read_answer(text, "currency{KSh}") == ((500,), True, False)


def test_a_currency_that_is_spelt_like_a_unit_hides_no_unit():
    assert read_answer("E 1.2E5", "currency{E}").values == (120_000,)


@pytest.mark.parametrize("text", ["2 (check)", "2 > 1", "±2", "3(b)"])
def test_a_lone_number_takes_no_remark(text):
    with pytest.raises(Unreadable, match="not one number"):
        read_number(text, "")


@pytest.mark.parametrize(
    ("text", "unit", "reason"),
    [
        ("45 kN/m", "kPa", "wrong kind"),
        ("45 kN", "kPa", "wrong kind"),
        ("45 kPa", "kN/m", "wrong kind"),
        ("45 kN/m", "kN*m/m", "wrong kind"),
        ("45 kNm", "kN/m", "wrong kind"),
        ("45 kN", "kg", "wrong kind"),
        ("Sc (kPa) = 114", "m", "wrong kind"),
        ("Sc (cm) = 114 mm", "m", "different units"),
        ("k x 10^7 = 3", "m/s", "either way"),
        ("45 kPaa", "kPa", "not a known unit"),
        ("5.14 cu", "", "not a known unit"),
        *[
            (text, "", "cannot be worked out")
            for text in ("√(-1)", "π/0", "(1+π", "π^999^999", "√" * 50 + "2", "π 2")
        ],
        ("114 kPa", "m", "wrong kind of unit here. Give the answer in m"),
        ("35°", "", "Give a plain number"),
        ("70 %", "deg", "wrong kind"),
        ("$5", "m", "wrong kind"),
        ("3 furlongs", "m", "not a known unit"),
        ("3 m^999999999", "m", "not one number"),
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
                *(
                    "3 to 4",
                    "3 m or 4 m",
                    "3 (4)",
                    "3 (or 4)",
                    "3?",
                    "3(b)",
                    "45 ± 10",
                    "a = 3, b = 4",
                    "1 < x < 2",
                ),
                *(
                    "0.114 m = 11.4 mm",
                    "3 m/furlong",
                    "3 m (negative)",
                    "5 ft 6 in",
                    "3 m at A or 4 m",
                    "3 m at A and 4 m at B",
                    "1:2",
                ),
                "1.2x103",
                "3 4",
                "2²",
            )
        ],
    ],
)
def test_what_is_unreadable_says_why(text, unit, reason):
    with pytest.raises(Unreadable) as caught:
        read_answer(text, unit)
    assert reason in caught.value.reason


def test_any_typing_gives_finite_numbers_a_choice_or_a_reason():
    chance = random.Random(1)
    pieces = [
        *"0123456789" * 3,
        *" ,.-+/^*()[]'°%$=ex²⁻①½·±π√<:→¤İſ",
        "10",
        "000",
        "\0",
        "e308",
        " or ",
        " say ",
    ]
    pieces += [
        "m",
        "kN",
        "yr",
        "rad",
        "ETB",
        "t",
        "mg",
        "pi",
        "sqrt",
        " in ",
        " million",
        "Sc (mm) = ",
        "not ",
        "slides",
    ]
    values, choices, reasons = [], [], []
    for _ in range(5000):
        text = "".join(chance.choices(pieces, k=chance.choice([1, 2, 3, 4, 5, 7, 30])))
        try:
            values += read_answer(text, chance.choice(["", "m", "deg", "currency", "kN/m", "kg/m^3"])).values
        except Unreadable as unreadable:
            reasons.append(unreadable.reason)
        try:
            choices.append(read_choice(text, ["stands", "slides"]))
        except Unreadable as unreadable:
            reasons.append(unreadable.reason)
    assert len(values) > 250 and all(map(math.isfinite, values))
    assert "slides" in choices and set(choices) <= {"stands", "slides"}
    assert all(reason.endswith(".") for reason in reasons)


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


SOILS = ["SW", "SC", "SM", "SW-SC", "CL", "ML", "CL-ML", "CH", "PT"]
SLOPE, PITS, HISTORY = ["stands", "slides"], ["A", "B", "C"], ["normally consolidated", "overconsolidated"]
CHOICES = [
    (
        SOILS,
        "SW-SC",
        ["SW-SC", "sw sc", "SW–SC", "swsc.", "symbol = SW/SC", "SC-SW", "SW-SC (well-graded sand with clay)"],
    ),
    (
        SOILS,
        "CH",
        ["CH (fat clay)", "fat clay (CH)", "CH - clay of high plasticity", "CH fat clay", "CH, not CL"],
    ),
    (SOILS, "CL-ML", ["ML-CL", "ml/cl", "silty clay CL-ML"]),
    (SOILS, "PT", ["Pt", "peat"]),
    (PITS, "A", ["a", "Pit A", "borrow pit (a)", "A is the cheapest", "A (881,100 ETB)"]),
    (PITS, "B", ["use pit B", "B, as it has a lower cost"]),
    (["Pit A", "Pit B"], "Pit B", ["b"]),
    (["Pit A", "Pit B"], "Pit A", ["a"]),
    (
        SLOPE,
        "slides",
        ["slide", "Sliding", "it will slide", "fails", "unstable", "not safe", "FS = 0.9 < 1 so it slips"],
    ),
    (SLOPE, "slides", ["No, it slides", "does not stand", "slides (FS < 1)", "failure occurs"]),
    (
        SLOPE,
        "stands",
        [
            "stand",
            "stable",
            "does not slide",
            "doesn't slide",
            "won't fail",
            "no sliding",
            "safe against sliding",
        ],
    ),
    (SLOPE, "stands", ["sliding does not occur", "stands, does not slide", "the slope is safe"]),
    (["safe", "not safe"], "not safe", ["unsafe", "it is not safe", "fails", "not stable"]),
    (["yes", "no"], "yes", ["Y", "true", "Yes, since FS > 1"]),
    (["yes", "no"], "no", ["n", "False", "No, it is not"]),
    (
        HISTORY,
        "overconsolidated",
        ["OC", "O.C.", "over-consolidated", "lightly overconsolidated clay", "not NC"],
    ),
    (["NC", "OC"], "NC", ["normally consolidated", "N/C", "NC (OCR = 1)"]),
    (["increases", "decreases", "unchanged"], "unchanged", ["no change", "it does not change"]),
    (["<1", "1-2"], "<1", ["< 1"]),
]


@pytest.mark.parametrize(
    ("text", "options", "choice"),
    [(text, options, choice) for options, choice, texts in CHOICES for text in texts],
)
def test_choices(text, options, choice):
    assert read_choice(text, options) == choice


NO_CHOICE = [
    (
        SOILS,
        ["SW-SM", "not SW", "SW or SC", "", "soil", "CL/CH", "CL-CI", "CH (or CL)", "CH?", "finer than SM"],
    ),
    (
        SLOPE,
        [
            "yes",
            "almost slides",
            "sliding is prevented",
            "slides: no",
            "may slide",
            "stands, slides",
            "not unlikely to slide",
        ],
    ),
    (PITS, ["A is dearest", "not A", "A and B", "a pit"]),
    (["sliding", "overturning"], ["fails", "does not slide"]),
    (["increases", "decreases"], ["does not increase"]),
    (["<1", "12"], [">1", "1.2"]),
]


@pytest.mark.parametrize(
    ("text", "options"), [(text, options) for options, texts in NO_CHOICE for text in texts]
)
def test_a_choice_is_never_guessed(text, options):
    with pytest.raises(Unreadable, match=f"Write one of: {options[0]}, {options[1]}"):
        read_choice(text, options)


def test_an_authors_synonyms_are_read_and_can_contradict_a_symbol():
    names = {"CH": ["fat clay"], "CL": ["lean clay"]}
    assert [read_choice(text, SOILS, names) for text in ("Fat clay", "CL (lean clay)")] == ["CH", "CL"]
    with pytest.raises(Unreadable):
        read_choice("CH (lean clay)", SOILS, names)


@pytest.mark.parametrize("text", ["1½", "1 1/2", "1½/4", "1 1/2 / 4", "1·5", "1,5 marks", "1.5 out of 4"])
def test_marks_as_markers_write_them(text):
    assert read_marks(Entry("reason", None, 4), text) == 1.5
