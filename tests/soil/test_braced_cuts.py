import pytest

from generator.soil.braced_cuts import beam_loads, beam_moments, strut_reactions


@pytest.mark.parametrize(("envelope", "share"), [("sand", 1), ("soft clay", 7 / 8), ("stiff clay", 3 / 4)])
@pytest.mark.parametrize("struts", [[2, 6], [1, 4, 7], [0, 1, 3, 6.5, 8]])
def test_the_beams_carry_the_whole_envelope(envelope, share, struts):
    loads = beam_loads(envelope, 50, 8, struts)
    assert len(loads) == len(struts) - 1
    assert sum(loads) == pytest.approx(share * 50 * 8)


def test_moments_are_about_the_lower_strut_of_each_beam():
    # Above the hinge, 30 at 2.667 and 60 at 1. Below it, 60 at 2 and 30 at 0.333.
    assert beam_moments("stiff clay", 30, 8, [1, 4, 7]) == pytest.approx([140, 130])


def test_a_hinge_on_the_slope_of_the_envelope_cuts_it():
    assert beam_loads("soft clay", 40, 8, [0.5, 1, 7]) == pytest.approx([10, 270])


def test_an_inner_strut_carries_two_beams():
    assert strut_reactions([5, 3, 2], [1, 4, 6]) == [5, 4, 6, 6]
