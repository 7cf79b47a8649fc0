"""Figures of the inclined load. Those of the derivations use fixed angles, so they give nothing away.

The load pushes to the left, which makes its shear stress positive on a Mohr diagram.
"""

import math

from generator.drawing import Axis, Plot, Sketch, polar

_PHI, _DELTA = 32, 13


def _sin(degrees):
    return math.sin(math.radians(degrees))


def _tan(degrees):
    return math.tan(math.radians(degrees))


def _psi(phi, delta):
    return (delta + math.degrees(math.asin(min(1, _sin(delta) / _sin(phi))))) / 2


def _loaded_surface(s, left, right):
    """The footing runs from x = 0 to x = 1."""
    s.line([(left, 0), (right, 0)], style="thick")
    s.load((left, 0), (-0.05, 0), r"$\sigma_0$", height=9)
    s.load((1.05, 0), (right, 0), height=9)
    s.rectangle((0, 0), (1, 0.12), fill="concrete")
    s.force((0.5, 0.12), -90 - _DELTA, length=44)


def footing(v):
    s = Sketch("A strip footing with a load inclined to the vertical, and a surcharge on the sand beside it", width=260)
    s.rectangle((-1.2, 0), (2.2, -0.55), fill="sand", style="none")
    _loaded_surface(s, -1.2, 2.2)
    s.line([(0.5, 0.12), (0.5, 0.72)], style="thin dashed")
    s.angle((0.5, 0.12), 90 - _DELTA, 90, radius=34)
    s.label((0.5, 0.56), r"$\delta$", side="left")
    s.label((0.5, -0.28), r"Weightless sand, $\phi'$")
    return s


def _mohr_axes(alt, right, top, bottom, width):
    x, y = Axis(r"$\sigma$", 0, right), Axis(r"$\tau$", bottom, top)
    plot = Plot(alt, x, y, width=width, height=width, equal=True, qualitative=True)
    plot.line([(0, 0), (top / _tan(_PHI), top)], "Envelope", side="right", along=1)
    plot.label((0, 0), "O", side="below left")
    return plot


def active_circle(v):
    psi, radius, centre = _psi(_PHI, _DELTA), _sin(_PHI), (1, 0)
    F, pole, major = polar(centre, radius, 2 * psi), polar(centre, radius, 180 - 2 * psi), (1 + radius, 0)
    plot = _mohr_axes("A Mohr circle that touches the envelope, with the footing's stress and the pole", 1.8, 0.72, -0.56, 250)
    plot.circle(centre, radius)
    plot.line([(0, 0), F, centre], style="accent")
    plot.line([F, pole, major], style="dashed")
    plot.angle((0, 0), 0, _DELTA, r"$\delta$", radius=48, style="accent thin")
    plot.angle((0, 0), 0, _PHI, radius=26)
    plot.label(polar((0, 0), 0.27, 22), r"$\phi'$", fixed=True)
    plot.angle(centre, 0, 2 * psi, r"$2\psi$", radius=12, style="accent thin")
    plot.angle(pole, -psi, 0, r"$\psi$", radius=28)
    plot.dot(centre, "C, $s_F$", side="below")
    plot.dot(F, r"F $(\sigma_F, \tau_F)$", side="above right")
    plot.dot(pole, "Pole", side="above left", marker="open circle")
    plot.dot(major, r"$\sigma_1$", side="below right")
    return plot


def stress_field(v):
    psi, half_wedge, edge = _psi(_PHI, _DELTA), 45 - _PHI / 2, (0, 0)
    start, sweep = -90 - psi + half_wedge, 90 - psi
    first = _sin(90 - psi - half_wedge) / _sin(2 * half_wedge)
    turns = [sweep * index / 24 for index in range(25)]
    spiral = [polar(edge, first * math.exp(math.radians(turn) * _tan(_PHI)), start - turn) for turn in turns]
    toe = (2 * spiral[-1][0], 0)

    s = Sketch("An active wedge under the footing, a fan about its edge, and a passive wedge beyond", width=400, height=190)
    s.polygon([edge, *spiral], fill="light")
    for point in spiral[4:-1:4]:
        s.line([edge, point], style="thin grey")
    s.line([(1, 0), spiral[0]])
    s.line([spiral[-1], toe])
    _loaded_surface(s, toe[0] - 0.1, 1.4)
    s.angle(edge, start - sweep, start, r"$\Theta$", radius=26)
    s.label(polar(edge, 0.85, start - sweep / 2), "Fan")
    s.label((toe[0] / 2, -0.15), "Passive")
    s.arrow([(toe[0] / 2 - 0.25, -0.42), (toe[0] / 2 + 0.25, -0.42)], r"$\sigma_1$", side="below", both=True, style="accent")
    top = (0.42, -0.05)
    s.arrow([top, polar(top, 0.5, -90 - psi)], r"$\sigma_1$", side="left", along=0.3, both=True, style="accent")
    s.line([top, polar(top, 0.38, -90)], style="thin dashed")
    s.angle(top, -90 - psi, -90, r"$\psi$", radius=26)
    s.leader((0.68, -0.14), "Active", side="below right", length=26)
    return s


def discontinuity(v):
    turn = 30
    eta = math.degrees(math.asin(_sin(_PHI) * _sin(90 - turn)))
    far = _sin(90 - turn + eta) / _sin(90 - turn - eta)
    X = polar((1, 0), _sin(_PHI), 90 - turn + eta)
    plot = _mohr_axes("Two circles that touch the envelope and cross at X", 3.2, 1.2, 0, 320)
    for centre, name in ((1, "a"), (far, "b")):
        plot.arc((centre, 0), centre * _sin(_PHI), 0, 180)
        plot.line([(centre, 0), X], style="dashed")
        plot.dot((centre, 0), f"{name.upper()}, $s_{name}$", side="below")
    plot.line([(0, 0), X], style="accent")
    plot.angle((0, 0), 0, eta, r"$\eta$", radius=28, style="accent thin")
    plot.angle(X, (1, 0), (far, 0), r"$2\theta$", radius=18)
    plot.dot(X, "X", side="above")
    return plot


def envelopes(v):
    def by_field(delta):
        psi = math.radians(_psi(v.phi, delta))
        V = (1 + _sin(v.phi) * math.cos(2 * psi)) / (1 + _sin(v.phi)) * math.exp(-2 * psi * _tan(v.phi))
        return V, V * _tan(delta)

    field = [by_field(v.phi * _sin(90 * index / 40)) for index in range(41)]
    top = 1.25 * max(_tan(v.phi) / 4, *(H for _, H in field))
    x, y = Axis(r"$V/V_{\mathrm{ult}}$", 0, 1), Axis(r"$H/V_{\mathrm{ult}}$", low=0, cover=[top])
    plot = Plot("Two failure envelopes, cut by the line of the inclined load", x, y, width=270, height=115)
    plot.line([*field, (0, 0)], style="accent")
    plot.function(lambda V: V * _tan(v.phi) * (1 - V), 0, 1, style="dashed")
    plot.straight((0, 0), (1, _tan(v.delta)), style="thin")
    plot.dot((v.reduction, v.reduction * _tan(v.delta)), style="accent")
    plot.dot((v.reduction_envelope, v.reduction_envelope * _tan(v.delta)), marker="open circle")
    plot.legend("Stress field, then sliding", style="accent")
    plot.legend("Design rule", style="dashed")
    plot.legend(f"Load at {v.text('delta')}", style="thin")
    return plot
