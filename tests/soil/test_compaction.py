import pytest

from generator.model import Refuse
from generator.soil.compaction import compacted_dry_density, dry_density_at, peak


def test_saturation_line():
    assert dry_density_at(100, 20, 2.5) == pytest.approx(2500 / 1.5)
    assert dry_density_at(50, 20, 2.5) == pytest.approx(2500 / 2)


def test_model_curve_peaks_at_the_optimum_and_stays_below_its_wet_line():
    curve = {w: compacted_dry_density(w, 2.7, w_opt=16, Sr_opt=80, Sr_wet=95) for w in range(6, 40)}
    assert max(curve, key=curve.get) == 16
    assert curve[16] == pytest.approx(2700 / 1.54)
    assert all(density < dry_density_at(95, w, 2.7) for w, density in curve.items())


@pytest.mark.parametrize("w", [(9, 12, 13.5, 17, 20), (17, 9, 20, 13.5, 12), (12, 13.5, 17)])
def test_peak_of_a_parabola_whatever_the_order_and_spacing(w):
    assert peak(w, [1800 - 4 * (x - 14.2) ** 2 for x in w]) == pytest.approx((14.2, 1800))


@pytest.mark.parametrize("density", [(1650, 1700, 1700, 1650), (1700, 1700, 1650, 1550)])
def test_tied_readings_put_the_peak_between_them(density):
    first = density.index(1700)
    assert peak((10, 12, 14, 16), density) == pytest.approx((11 + 2 * first, 1706.25))


@pytest.mark.parametrize("density", [(1600, 1650, 1700), (1700, 1650, 1600), (1700, 1700, 1700)])
def test_no_peak_between_the_readings(density):
    with pytest.raises(Refuse, match="both sides of the peak"):
        peak((10, 12, 14), density)


def test_repeated_water_content_at_the_peak():
    with pytest.raises(Refuse, match="differ"):
        peak((10, 12, 12, 14), (1600, 1690, 1700, 1600))
