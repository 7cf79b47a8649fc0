"""Calls every released soil function on data that reach each of its branches. It also runs on the release."""

import dataclasses
import math
from itertools import product

from generator.model import Question, Refuse, Rng
from generator.soil import (
    bearing,
    compaction,
    consolidation,
    fitting,
    index_soils,
    index_tests,
    kappa_lambda,
    oedometer,
    phases,
    strength,
    uscs,
)
from generator.soil.figures import Circle
from generator.variant.solver import original

STRESS = (12.5, 25, 50, 100, 200, 400, 800, 1600)
VOID_RATIOS = (
    (1.10, 1.09, 1.07, 1.02, 0.92, 0.80, 0.68, 0.56),
    (1.78, 1.765, 1.745, 1.68, 1.36, 1.11, 0.92, 0.76),
    (0.90, 0.895, 0.89, 0.885, 0.88, 0.87, 0.78, 0.66),
    (1.20, 1.19, 1.18, 1.13, 1.01, 0.89, 0.77, 0.65),
    (1.4, 1.3, 1.2, 1.1, 1.0, 0.9, 0.8, 0.7),
    (1.0, 0.99, 0.70, 0.69, 0.68, 0.67, 0.66, 0.659),
)
MINUTES = (0, 0.25, 1, 2.25, 4, 9, 16, 25, 36, 64, 120, 1440)
COMPRESSIONS = (
    (0, 0.16, 0.28, 0.40, 0.52, 0.74, 0.89, 0.97, 1.01, 1.04, 1.06, 1.12),
    (0, 0.07, 0.12, 0.17, 0.22, 0.32, 0.42, 0.51, 0.59, 0.70, 0.77, 0.84),
    tuple(math.sqrt(time) for time in MINUTES),
)
GRADINGS = (
    ((19, 4.75, 2, 0.425, 0.075), (96, 71, 52, 24, 7)),
    ((4.75, 0.425, 0.075, 0.02), (100, 88, 61, 61)),
)
PROCTOR_W = (8, 11, 14, 17, 20)
DENSITIES = ((1620, 1700, 1745, 1710, 1640), (1620, 1700, 1700, 1660, 1600), (1600, 1650, 1690, 1720, 1740))
LIMITS = ((22, 3), (24, 6), (35, 7.00001), (35, 6), (40, 22), (49.99999, 30), (50, 15), (62, 40), (30, 26))
FRACTIONS = (
    (60, 37, 3), (10, 88, 2), (55, 40, 5), (20, 68, 12), (45, 30, 25), (5, 65, 30),
    (30, 20, 50), (5, 30, 65), (4, 16, 80), (0, 5, 95),
)  # fmt: skip


def outcome(function, *arguments, **options):
    """The result as JSON would hold it."""
    try:
        return _plain(function(*arguments, **options))
    except Refuse:
        return "refused"


def _plain(value):
    if dataclasses.is_dataclass(value):
        return {field.name: _plain(getattr(value, field.name)) for field in dataclasses.fields(value)}
    return [_plain(cell) for cell in value] if isinstance(value, tuple | list) else value


def formula(function, unit, *givens):
    """The value of a function that makes a step's formula. A given is (value, unit)."""
    q = Question("probe", topic="probe", title="Probe")
    terms = [q.given(f"x{number}", own, value) for number, (value, own) in enumerate(givens)]
    with q.part("Find it."):
        q.step("result", function(*terms), unit, marks=1, say="Result")
    return original(q).values["result"]


def formulas():
    weight = "kN/m^3"
    for phi in ((27, "deg"), (41, "deg")):
        for function in (
            bearing.surcharge_factor,
            bearing.self_weight_factor,
            strength.active_coefficient,
            strength.passive_coefficient,
        ):
            yield formula(function, "", phi)
        yield formula(bearing.depth_factor, "", phi, (1.5, "m"), (2.4, "m"))
    for faces in (1, 2):
        yield formula(consolidation.drainage_path, "m", (7, "m"), (faces, ""))
    yield formula(
        consolidation.log_compression, "m", (6, "m"), (0.9, ""), (0.3, ""), (80, "kPa"), (150, "kPa")
    )
    for function in (phases.dry_unit_weight, phases.saturated_unit_weight):
        yield formula(function, weight, (2.7, ""), (0.8, ""), (9.81, weight))
    yield formula(phases.dry_from_bulk, weight, (19, weight), (14, "%"))
    yield formula(phases.void_ratio, "", (2.7, ""), (16, weight), (9.81, weight))
    yield formula(phases.saturation, "%", (14, "%"), (2.7, ""), (0.6, ""))
    for function in (uscs.a_line, uscs.u_line):
        yield formula(function, "%", (55, "%"))


def constants():
    yield from (compaction.WATER_DENSITY, index_tests.SMALLEST_PARTICLE, index_tests.STANDARD_BLOWS)
    yield from (oedometer.TAYLOR_STRETCH, uscs.GRAVEL_SIEVE, uscs.FINES_SIEVE, uscs.ORGANIC_RATIO)
    yield from (list(uscs.ZONES), list(uscs.SYMBOLS))
    for limits, value in product(
        (phases.SPECIFIC_GRAVITY, strength.FRICTION_ANGLE), (-1, 0, 1, 1.01, 89, 90)
    ):
        yield bool(limits.broken_by(value))


def compaction_curves():
    for w in PROCTOR_W:
        yield compaction.dry_density_at(90, w, 2.68)
        yield compaction.compacted_dry_density(w, 2.68, w_opt=14, Sr_opt=80, Sr_wet=92)
    for function in (compaction.top_three, compaction.peak):
        yield from (outcome(function, PROCTOR_W, density) for density in DENSITIES)
        yield outcome(function, (8, 14, 14, 17, 20), DENSITIES[0])


def consolidation_in_time():
    yield from map(consolidation.degree_of_consolidation, (0, 0.01, 0.039, 0.04, 0.197, 0.848, 3))
    yield from map(consolidation.time_factor, (0.05, 0.5, 0.9, 0.99))


def lines():
    xs, ys = (1, 2, 4, 7), (9, 7.5, 7.5, 1)
    line = fitting.Line.through((2, 3), -0.5)
    yield from (list(line), line.y_at(7), line.x_at(7))
    yield from (outcome(fitting.fit_line, xs, ys, through_origin=through) for through in (False, True))
    yield outcome(fitting.fit_line, (1, 1), (2, 3))
    yield from (outcome(fitting.intersection, line, fitting.Line(slope, 1)) for slope in (2, -0.5))
    yield from (outcome(fitting.interpolate, xs, ys, x) for x in (1, 3, 6, 7, 8))
    yield from (outcome(fitting.inverse_interpolate, xs, ys, y) for y in (8, 7.5, 2, 0))


def random_soils():
    for fines, gravelly, well in product((2, 8, 30, 60), (False, True), (None, False, True)):
        rng = Rng(fines, gravelly, well)
        yield outcome(index_soils.random_grading, rng, fines, gravelly=gravelly, top=37.5, well_graded=well)
    for least in (0.2, 50):
        suits = lambda grading, least=least: grading.size(60) > least  # noqa: E731
        yield outcome(index_soils.random_grading, Rng(least), 20, gravelly=False, top=19, suits=suits)
    for zone, highest, seed in product(uscs.ZONES, (100, 60), range(3)):
        yield outcome(index_soils.random_limits, Rng(zone, seed), zone, highest=highest)
    grading = index_soils.Grading(0.2, 0.02, 0.7, 1.5, 0.9, 19)
    yield from (*map(grading.finer, (0.075, 2, 40)), *map(grading.size, (10, 60)))


def index_test_curves():
    for sizes, finer in GRADINGS:
        curve = index_tests.GradingCurve(sizes, finer)
        yield from (_plain(curve.points), curve.follows_last_segment, curve.slope(70))
        yield from (*map(curve.size, (3, 10, 60, 98)), *map(curve.finer, (1e-6, 0.05, 1, 30, 100)))
    for function, w in product(
        (index_tests.flow_line, index_tests.liquid_limit), ((48, 45, 41), (41, 45, 48))
    ):
        yield outcome(function, (14, 22, 38), w)


def oedometer_constructions():
    def slopes(e):
        found = kappa_lambda.compression_lines(STRESS, tuple(1 + cell for cell in e))
        return *found, found.kappa, found.lambda_, found.preconsolidation

    for e in VOID_RATIOS:
        yield from (outcome(oedometer.casagrande, STRESS, e), outcome(slopes, e), outcome(slopes, e[1:]))
        yield outcome(oedometer.casagrande, STRESS[1:6], e[1:6])
    for d, start in product(COMPRESSIONS, (0, 1)):
        yield outcome(oedometer.taylor, MINUTES[start:], d[start:])
    yield from (outcome(oedometer.ends_of_step, STRESS, range(1, 9), load) for load in (12.5, 200))


def classification():
    for LL, PI in LIMITS:
        yield from (function(LL, PI, 0.73 * (LL - 20)) for function in (uscs.chart_zone, uscs.zone_reason))
    gradings = ((8, 2, None), (5, 1, 0.7), (0.6 / 0.1, 3.2, 0.75))
    for fractions, zone, rest in product(FRACTIONS, uscs.ZONES, gradings):
        sample = uscs.Sample(*fractions, zone, *rest)
        yield [sample.symbol, sample.name, sample.fine_grained, sample.decision_path()]
    peat = uscs.Sample(0, 10, 90, peat=True)
    yield [peat.symbol, peat.name, peat.decision_path()]


def circles():
    circle = Circle(85, 687.5)
    yield from (list(circle.centre), circle.radius, list(circle.across((687.5, 0), 35)))


GROUPS = {
    group.__name__: group
    for group in (
        formulas,
        constants,
        compaction_curves,
        consolidation_in_time,
        lines,
        random_soils,
        index_test_curves,
        oedometer_constructions,
        classification,
        circles,
    )
}
