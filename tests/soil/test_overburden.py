import pytest

from generator.model import Refuse
from generator.soil.overburden import slices_between, water_table_for, weights_between


def test_layers_are_cut_at_the_water_table_and_at_each_depth():
    assert slices_between([0, 1, 7], [4, 5], [17, 16], [20, 18], 2) == [
        [],
        [(17, 1)],
        [(17, 1), (20, 2), (18, 3)],
    ]
    assert weights_between([1, 7, 9], [4, 5], [17, 16], [20, 18], 2) == [17, 111, 36]


def test_one_unit_weight_serves_above_and_below_the_water():
    assert weights_between([0.8], [0.1, 0.7], [10, 20]) == pytest.approx([15])


def test_a_depth_below_the_layers_or_a_missing_weight_is_refused():
    with pytest.raises(Refuse, match="within the layers"):
        weights_between([10], [4, 5], [17, 16])
    with pytest.raises(Refuse, match="each layer"):
        weights_between([3], [4, 5], [17, 16, 18])


def test_the_water_table_is_found_in_whichever_layer_it_lies():
    ground = 9, [4, 5], [17, 16], [20, 18], 10
    assert water_table_for(34 + 20 + 40, *ground) == pytest.approx(2)
    assert water_table_for(68 + 32 + 24, *ground) == pytest.approx(6)
    with pytest.raises(Refuse, match="gives this effective stress"):
        water_table_for(79, *ground)
