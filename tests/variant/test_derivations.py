import pytest

from generator.model import cos, diff, evaluated, integral, sin, sum_over, symbol
from generator.model.derivation import Derivation
from generator.variant.verification import line_fault

z, t, k, m, H, F, i = map(symbol, "ztkmHFi")
u, flow = symbol("u", of=[z, t]), symbol("v", of=[z, t])
W, T = symbol("W", of=[i]), symbol("T", of=[i])


def diffusion(d, factor):
    darcy = d.state(flow, -k * diff(u, z), say="")
    volume = d.state(diff(flow, z), -m * diff(u, t), say="")
    return d.follows(
        diff(u, t), factor * k / m * diff(u, z, 2), using=[volume.solved_for(diff(u, t)), darcy], say=""
    )


def area(d, factor):
    shape = symbol("p", of=[z])
    parabola = d.state(shape, z**2, say="")
    return d.follows(integral(shape, z, 0, H), factor * H**3 / 3, using=[parabola], say="")


def slope(d, factor):
    return d.follows(evaluated(diff(z**2, z), z, H), factor * 2 * H, say="")


def slices(d, factor):
    shear = d.state(T, W / F, say="")
    return d.follows(sum_over(T), factor * sum_over(W) / F, using=[shear], say="")


def identity(d, factor):
    return d.state(F, sin(2 * z), factor * 2 * sin(z) * cos(z), say="")


@pytest.mark.parametrize("derive", [diffusion, area, slope, slices, identity])
def test_a_true_line_passes_and_a_slightly_wrong_one_fails(derive):
    assert line_fault(derive(Derivation("d", "", ""), 1)) == ""
    assert line_fault(derive(Derivation("d", "", ""), 1.000001))
    assert line_fault(derive(Derivation("d", "", ""), -1))


def test_a_line_needs_the_premises_that_it_rests_on():
    assert line_fault(Derivation("d", "", "").follows(diff(u, t), k * diff(u, z, 2), say=""))
