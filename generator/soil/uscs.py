"""The Unified Soil Classification System, after ASTM D2487. Fractions and limits are in per cent."""

import math
from dataclasses import dataclass

from generator.expression.numbers import result
from generator.model import Term, percent

GRAVEL_SIEVE, FINES_SIEVE = 4.75, 0.075
"""Openings in millimetres."""
ORGANIC_RATIO = 0.75
"""A soil is organic if oven-drying takes its liquid limit below this share."""

_FINE_NAMES = {
    "CL": "lean clay",
    "CL-ML": "silty clay",
    "ML": "silt",
    "CH": "fat clay",
    "MH": "elastic silt",
}
ZONES = tuple(_FINE_NAMES)
"""The zones of the plasticity chart."""
DIVISIONS = ("gravel", "sand", "fine-grained", "highly organic")
"""The major divisions, as options of a decision."""
GRADATIONS = ("well graded", "poorly graded")
"""The options of a decision on grading."""
_COARSE_NAMES = {
    "#W": ["well-graded {}"],
    "#P": ["poorly graded {}"],
    "#M": ["silty {}"],
    "#C": ["clayey {}"],
    "#C-#M": ["silty, clayey {}", "clayey, silty {}"],
    "#W-#M": ["well-graded {} with silt"],
    "#W-#C": ["well-graded {} with clay", "well-graded {} with silty clay"],
    "#P-#M": ["poorly graded {} with silt"],
    "#P-#C": ["poorly graded {} with clay", "poorly graded {} with silty clay"],
}
SYMBOLS = (*(group.replace("#", main) for main in "GS" for group in _COARSE_NAMES), *ZONES, "OL", "OH", "PT")
"""Every group symbol, as options of a decision."""
SYMBOL_NAMES = {
    **{
        group.replace("#", noun[0].upper()): [name.format(noun) for name in names]
        for noun in ("gravel", "sand")
        for group, names in _COARSE_NAMES.items()
    },
    **{zone: [name] for zone, name in _FINE_NAMES.items() if zone != "ML"},  # "Silt" is in many names.
    "PT": ["peat"],
}
"""The names that belong to one symbol only, which an answer may give in its place."""


def a_line(LL: Term) -> Term:
    """The plasticity index on the A-line."""
    return 0.73 * (LL - percent(20))


def u_line(LL: Term) -> Term:
    """The plasticity index on the U-line."""
    return 0.9 * (LL - percent(8))


def _reaches(value: float, boundary: float) -> bool:
    """Whether value >= boundary on paper: in floating point, 0.6 / 0.1 falls short of 6."""
    return value >= boundary - 1e-9


def _shown(value: float, *boundaries: float, figures: int = 4) -> str:
    """With more figures where rounding would put it on a boundary that it only comes near."""
    while any(float(result(value, figures)) == edge and abs(value - edge) > 1e-9 for edge in boundaries):
        figures += 1
    return result(value, figures).text


def chart_zone(LL: float, PI: float, PI_A: float) -> str:
    """Where a soil plots on the plasticity chart. `PI_A` is the A-line's height at its liquid limit."""
    clay = _reaches(PI, max(PI_A, 4))
    if _reaches(LL, 50):
        return "CH" if clay else "MH"
    if not clay:
        return "ML"
    return "CL-ML" if _reaches(7, PI) else "CL"


def zone_reason(LL: float, PI: float, PI_A: float) -> str:
    """The key's sentences on why the limits fall in their zone. `PI_A` is the A-line's value."""
    zone = chart_zone(LL, PI, PI_A)
    plasticity = "50 % or more (H)" if "H" in zone else "below 50 % (L)"
    if zone == "CL-ML":
        place = "on or above the A-line and between 4 and 7 %, in the band of silty clay"
    elif "C" in zone:
        place = f"above 7 % and on or above the A-line's {result(PI_A).text} %, which marks a clay (C)"
    elif _reaches(PI, 4):
        place = f"below the A-line's {result(PI_A).text} %, which marks a silt (M)"
    else:
        place = "below 4 %, which marks a silt (M)"
    reason = f"The liquid limit, {_shown(LL, 50)} %, is {plasticity}. The plasticity index, {_shown(PI, 4, 7)} %, is {place}."
    if _reaches(max(0.9 * (LL - 8), 0), PI):
        return reason
    return f"{reason} No known soil plots above the U-line, as this does, so the tests should be repeated."


def _least_Cu(division: str) -> int:
    return 4 if division == "gravel" else 6


def _Cz_passes(Cz: float) -> bool:
    return _reaches(Cz, 1) and _reaches(3, Cz)


def gradation(division: str, Cu: float, Cz: float) -> str:
    """Whether a gravel or a sand is well or poorly graded."""
    return "well graded" if _reaches(Cu, _least_Cu(division)) and _Cz_passes(Cz) else "poorly graded"


def organic_or_not(LL_ratio: float) -> str:
    """From the liquid limit after oven-drying over the natural one."""
    return "inorganic" if _reaches(LL_ratio, ORGANIC_RATIO) else "organic"


def group_symbol(division: str, gradation: str = "", zone: str = "", organic: str = "") -> str:
    """From the outcome of each test. A test that does not count for this soil is left empty."""
    if division == "highly organic":
        return "PT"
    if division == "fine-grained":
        return ("OH" if "H" in zone else "OL") if organic == "organic" else zone
    letters = "CM" if zone == "CL-ML" and not gradation else gradation[:1].upper() + zone[:1]
    return "-".join(division[0].upper() + letter for letter in letters)


@dataclass(frozen=True)
class Sample:
    """What classifies a soil. `zone` matters from 5 % of fines, and `Cu` and `Cz` up to 12 %."""

    gravel: float
    sand: float
    fines: float
    zone: str = ""
    Cu: float = math.nan
    Cz: float = math.nan
    LL_ratio: float | None = None
    """The liquid limit after oven-drying over the natural one, where it was measured."""
    peat: bool = False

    @property
    def fine_grained(self) -> bool:
        """Whether half or more is fines."""
        return _reaches(self.fines, 50)

    @property
    def division(self) -> str:
        """One of `DIVISIONS`."""
        if self.peat:
            return "highly organic"
        return "fine-grained" if self.fine_grained else "gravel" if self._gravelly else "sand"

    @property
    def symbol(self) -> str:
        """Its group symbol."""
        graded, zone = self._gradation if self._grading_counts else "", self.zone if self._fines_count else ""
        return group_symbol(self.division, graded, zone, "organic" if self._organic else "")

    @property
    def name(self) -> str:
        """The group name, such as "sandy fat clay"."""
        if self.peat:
            return "peat"
        main, other = ("gravel", "sand") if self._gravelly else ("sand", "gravel")
        extras = [other] if _reaches(min(self.gravel, self.sand), 15) else []
        if self.fine_grained:
            noun = _FINE_NAMES[self.zone]
            if self._organic:
                noun = "organic clay" if "C" in self.zone else "organic silt"
            if _reaches(70, self.fines):
                noun = f"{'gravelly' if self._gravelly else 'sandy'} {noun}"
            else:
                extras = [main] if _reaches(85, self.fines) else []
        elif self._grading_counts:
            noun = f"{'well-graded' if self._gradation == 'well graded' else 'poorly graded'} {main}"
            if self._fines_count:
                extras.insert(0, self._by_fines("silt", "silty clay", "clay"))
        else:
            noun = f"{self._by_fines('silty', 'silty, clayey', 'clayey')} {main}"
            if self._organic:
                extras.append("organic fines")
        return f"{noun} with {' and '.join(extras)}" if extras else noun

    def decision_path(self) -> list[str]:
        """Each test in turn with its numbers, as Markdown."""
        path = self.division_reasons()
        if self.fine_grained and not self.peat:
            path.append(self.organic_reason())
        elif self._grading_counts and not self.peat:
            path.append(self.gradation_reason())
        return path + self.symbol_reasons()

    def division_reasons(self) -> list[str]:
        """The key's sentences on its major division."""
        if self.peat:
            return [
                "The soil is mainly plant tissue, dark and with an organic smell, so it is highly organic.",
                "That is decided by inspection, before the grading and the limits, and overrides them.",
            ]
        if self.fine_grained:
            return [
                f"Fines are {result(self.fines).text} %, which is 50 % or more: the soil is fine-grained."
            ]
        gravel, sand, fines = (
            f"{_shown(share, 5, 12, 50)} %" for share in (self.gravel, self.sand, self.fines)
        )
        if not self._fines_count:
            tests = "With fines below 5 %, the grading alone decides. Their plasticity does not count."
        elif self._grading_counts:
            tests = "With fines from 5 to 12 %, it takes a dual symbol: the grading, then the fines."
        else:
            tests = "With fines above 12 %, their plasticity alone decides. The grading does not count."
        return [
            f"Fines are {fines}, which is below 50 %: the soil is coarse-grained.",
            f"Gravel ({gravel}) exceeds sand ({sand}): it is a gravel (G)."
            if self._gravelly
            else f"Gravel ({gravel}) does not exceed sand ({sand}): it is a sand (S).",
            tests,
        ]

    def gradation_reason(self) -> str:
        """The key's sentence on its grading."""
        least = _least_Cu(self.division)
        Cu, Cz = _shown(self.Cu, least, figures=3), _shown(self.Cz, 1, 3, figures=3)
        return (
            f"$C_u$ = {Cu} is {'at least' if _reaches(self.Cu, least) else 'below'} {least}, "
            f"and $C_z$ = {Cz} is {'within' if _Cz_passes(self.Cz) else 'outside'} 1 to 3: "
            f"it is {self._gradation} ({self._gradation[0].upper()})."
        )

    def organic_reason(self) -> str:
        """The key's sentence on whether it is organic."""
        if self.LL_ratio is None:
            return "No test shows it to be organic, so it is taken as inorganic."
        verdict = "below 0.75: it is organic (O)" if self._organic else "not below 0.75: it is inorganic"
        ratio = _shown(self.LL_ratio, ORGANIC_RATIO, figures=3)
        return f"Oven-drying leaves {ratio} of its liquid limit, which is {verdict}."

    def symbol_reasons(self) -> list[str]:
        """What the plasticity chart adds to the symbol, and then the group."""
        group = f"The group is {self.symbol}, and its name (not asked for) is *{self.name}*."
        if self.peat or not self._fines_count:
            return [group]
        if self.fine_grained:
            chart = f"It plots in the zone {self.zone} of the plasticity chart."
            if self._organic:
                chart += " An organic soil takes only the L or H from that, on either side of the A-line."
            return [chart, group]
        band = "count as clay (C) in a dual symbol" if self._grading_counts else "take both letters (C and M)"
        return [
            f"The fines plot as {self.zone}, so they {self._by_fines('are silt (M)', band, 'are clay (C)')}.",
            group,
        ]

    @property
    def _gravelly(self) -> bool:
        return not _reaches(self.sand, self.gravel)

    @property
    def _grading_counts(self) -> bool:
        return _reaches(12, self.fines)

    @property
    def _fines_count(self) -> bool:
        return _reaches(self.fines, 5)

    @property
    def _organic(self) -> bool:
        return self.LL_ratio is not None and organic_or_not(self.LL_ratio) == "organic"

    @property
    def _gradation(self) -> str:
        return gradation(self.division, self.Cu, self.Cz)

    def _by_fines(self, silt: str, silty_clay: str, clay: str) -> str:
        return silty_clay if self.zone == "CL-ML" else clay if "C" in self.zone else silt
