from generator.model import (
    NOT_NEGATIVE,
    Limits,
    Question,
    asin,
    between,
    cos,
    diff,
    evaluated,
    exp,
    integral,
    ln,
    pi,
    sin,
    symbol,
    tan,
)

from ._fan_figures import active_circle, discontinuity, envelopes, footing, stress_field

q = Question("inclined-load-fan", topic="plasticity", title="An inclined load on weightless sand", marks=20)

phi = q.given(
    "phi",
    "deg",
    between(28, 42, step=1),
    original=35,
    tex=r"\phi'",
    possible=Limits(above=0, below=90),
    say="friction angle of the sand",
)
delta = q.given("delta", "deg", between(8, 0.75 * phi, step=1), original=20, possible=NOT_NEGATIVE, say="inclination of the load")
q.possible(delta <= phi, "the load is inclined at no more than the friction angle, or the footing slides")

q.text(r"""
    A rough strip footing rests on dry sand of friction angle $\phi'$. The sand is taken as weightless, and its surface beside
    the footing carries a surcharge $\sigma_0$. The load is inclined at $\delta$ to the vertical, and at failure it applies the
    normal stress $\sigma_F$ and the shear stress $\tau_F$ to the sand. The major principal stress under the footing is then
    inclined at $\psi$ to the vertical. A stress field with one fan gives

    $$\text{(1)}\quad \sin(2\psi - \delta) = \frac{\sin\delta}{\sin\phi'}, \qquad
    \text{(2)}\quad \frac{\sigma_F}{\sigma_0} = \frac{1 + \sin\phi' \cos 2\psi}{1 - \sin\phi'}
    \exp\left[(\pi - 2\psi)\tan\phi'\right].$$
""")
q.figure("The footing. Not to scale.")(footing)


def derive_inclination():
    phi, delta, psi = symbol("phi", r"\phi'"), symbol("delta"), symbol("psi")
    s, R, sigma_F, tau_F = map(symbol, ("s_F", "R", "sigma_F", "tau_F"))

    d = q.derivation("inclination")
    radius = d.state(R, s * sin(phi), marks=0.5, say="The circle, with its centre at $s_F$, touches the envelope")
    normal = d.state(sigma_F, s + R * cos(2 * psi), marks=0.5, say="Normal stress on the horizontal plane")
    shear = d.state(tau_F, R * sin(2 * psi), marks=0.5, say="Shear stress on it")
    slope = d.state(tan(delta), tau_F / sigma_F, marks=0.5, say="Their resultant acts along the load")
    ratio = d.follows(
        tan(delta),
        sin(phi) * sin(2 * psi) / (1 + sin(phi) * cos(2 * psi)),
        using=[slope, normal, shear, radius],
        marks=0.5,
        say="Together",
    )
    d.follows(
        sin(delta),
        sin(phi) * (sin(2 * psi) * cos(delta) - cos(2 * psi) * sin(delta)),
        using=[ratio.solved_for(sin(phi))],
        marks=1,
        say="Multiply out, and collect the terms",
    )
    d.follows(
        sin(2 * psi - delta),
        sin(delta) / sin(phi),
        using=[ratio.solved_for(sin(phi))],
        marks=0.5,
        say="The bracket is the sine of a difference. The sine rule in the triangle OCF earns the marks of all these lines",
    )


with q.part(
    "Draw the Mohr circle for the sand under the footing at failure, and mark its pole. Hence derive relation (1).",
    id="principal-direction",
    marks=6,
):
    q.rubric(
        "circle",
        (1, r"A circle that touches the envelope, with the footing's stress F at the **far** crossing of a line at $\delta$."),
        (1, r"The pole, level with F. The plane of $\sigma_1$ is at $\psi$ to the horizontal, so CF is at $2\psi$ to the axis."),
    )
    q.figure("The Mohr circle under the footing, with anticlockwise shear positive.", on="key")(active_circle)
    derive_inclination()


def derive_capacity():
    phi, psi, eta, theta, Theta = symbol("phi", r"\phi'"), *map(symbol, ("psi", "eta", "theta", "Theta"))
    low, high, s_P, s_F, sigma_0, sigma_F = map(symbol, ("s_a", "s_b", "s_P", "s_F", "sigma_0", "sigma_F"))
    s = symbol("s", of=[theta])

    d = q.derivation("capacity")
    shared = d.state(
        low * cos(theta - eta),
        high * cos(theta + eta),
        marks=1,
        say=r"""
            Let $\sigma_1$ turn by $\theta$ across one discontinuity, on which the stress is inclined at $\eta$. The failure
            circles on its two sides cross at that stress, X, where the angles OXA and OXB are $\pi/2 - \theta$ and
            $\pi/2 + \theta$. By the sine rule, $\sin\eta = \sin\phi' \cos\theta$. Equate the side OX of the two triangles:
        """,
    )
    d.follows(high / low, cos(theta - eta) / cos(theta + eta), using=[shared.solved_for(high)], say="Ratio of the mean stresses")
    d.state(
        1 / s * diff(s, theta),
        evaluated(diff(cos(theta - phi) / cos(theta + phi), theta), theta, 0),
        2 * tan(phi),
        marks=1,
        say=r"In a fan each turn is tiny, so $\eta$ tends to $\phi'$. Any sound argument to here earns both marks",
    )
    summed = d.state(
        ln(s_F / s_P),
        integral(2 * tan(phi), theta, 0, Theta),
        2 * Theta * tan(phi),
        marks=1,
        say="Integrate through the fan, from $s_P$ in the passive zone to $s_F$ under the footing",
    )
    turn = d.state(
        Theta,
        pi / 2 - psi,
        marks=1,
        say=r"The fan's radii are slip lines, so its angle is the turn of $\sigma_1$: from horizontal to $\psi$ off the vertical",
    )
    passive = d.state(
        sigma_0, s_P * (1 - sin(phi)), marks=1, say="In the passive zone the surcharge is the minor principal stress"
    )
    active = d.state(sigma_F, s_F * (1 + sin(phi) * cos(2 * psi)), marks=0.5, say="Under the footing, from its Mohr circle")
    d.follows(
        sigma_F / sigma_0,
        (1 + sin(phi) * cos(2 * psi)) / (1 - sin(phi)) * exp((pi - 2 * psi) * tan(phi)),
        using=[active, passive, summed.solved_for(s_F), turn],
        marks=0.5,
        say="Together",
    )


with q.part(
    r"""
    Sketch the stress field, with the direction of the major principal stress in each zone. Show that the mean stress
    $s = (\sigma_1 + \sigma_3)/2$ grows by the factor $\exp(2\Theta\tan\phi')$ across a fan of angle $\Theta$, and hence derive
    relation (2).
    """,
    id="stress-fan",
    marks=8,
):
    q.rubric(
        "field",
        (1, "An active zone, a fan centred on the edge that the load pushes towards, and a passive zone beyond that edge."),
        (1, r"$\sigma_1$ at $\psi$ to the vertical in the active zone, and horizontal in the passive zone."),
    )
    q.figure("The stress field. The other edge is not critical: a fan there could turn further.", on="key")(stress_field)
    q.figure("The Mohr circles on the two sides of one discontinuity.", on="key")(discontinuity)
    derive_capacity()

with q.part(
    r"""
    For {{ phi.eq }} and {{ delta.eq }}, find $\sigma_F/\sigma_0$, and the ratio $r$ of $\sigma_F$ to its value under a vertical
    load. A design rule puts the vertical and horizontal loads at failure on the envelope
    $H = V \tan\phi' \, (1 - V/V_{\mathrm{ult}})$, where $V_{\mathrm{ult}}$ is the capacity under a vertical load. Find
    $V/V_{\mathrm{ult}}$ by this rule for the same inclination, and comment.
    """,
    id="loss-of-capacity",
    marks=6,
):
    psi = q.step(
        "psi",
        (delta + asin(sin(delta) / sin(phi))) / 2,
        "deg",
        marks=1,
        say="Direction of the major stress. The acute inverse sine belongs to the far crossing of the circle",
    )
    Theta = q.step("Theta", pi / 2 - psi, "rad", marks=0.5, say="Angle of the fan")
    inclined = q.step(
        "ratio_inclined",
        (1 + sin(phi) * cos(2 * psi)) / (1 - sin(phi)) * exp(2 * Theta * tan(phi)),
        marks=1,
        ask=True,
        tex=r"\sigma_F/\sigma_0",
        say="Capacity under the inclined load",
    )
    vertical = q.step(
        "ratio_vertical",
        (1 + sin(phi)) / (1 - sin(phi)) * exp(pi * tan(phi)),
        marks=1,
        tex="N_q",
        say=r"Capacity under a vertical load, for which $\psi = 0$",
    )
    q.step("reduction", inclined / vertical, marks=0.5, ask=True, tex="r", say="Fraction of the capacity that is left")
    by_rule = q.step(
        "reduction_envelope",
        1 - tan(delta) / tan(phi),
        marks=1,
        ask=True,
        tex=r"V/V_{\mathrm{ult}}",
        say=r"Put $H = V\tan\delta$ into the design rule",
    )
    q.rubric(
        "comment",
        (
            0.5,
            r"""
            {% if (reduction.value - reduction_envelope.value) | abs < 0.015 %}The two agree closely at this inclination.
            {% elif reduction < reduction_envelope %}The rule allows more load than this lower-bound field shows to be safe.
            {% else %}The rule allows less load than this lower-bound field, so it is safe at this inclination.
            {% endif %}Judge the comparison on the student's own numbers.
            """,
        ),
        (
            0.5,
            r"""
            One further point, such as: inclination costs capacity long before the footing slides; as $\delta$ nears
            $\phi'$ the rule falls to nothing, while the surcharge leaves the stress field some capacity;
            or real sand has weight, which the field ignores.
            """,
        ),
    )

    psi.mistake("along-the-load", delta, say="The major principal stress was taken to act along the load.")
    psi.mistake(
        "sign",
        (asin(sin(delta) / sin(phi)) - delta) / 2,
        credit=0.5,
        say=r"In solving for $\psi$, $\delta$ was subtracted, not added.",
    )
    Theta.mistake("right-angled-fan", pi / 2, say="The fan was kept at a right angle, as for a vertical load.")
    by_rule.mistake("angles-for-tangents", 1 - delta / phi, credit=0.5, say="The angles were used in place of their tangents.")
    by_rule.mistake(
        "loss-for-remainder", tan(delta) / tan(phi), credit=0.5, say="This is the fraction lost, not the fraction left."
    )

    q.figure("Loads at failure, by the stress field and by the design rule.", on="key")(envelopes)

q.text(
    r"""
    **Common errors in this question**

    - Taking the near crossing of the Mohr circle. It has the smaller normal stress, and belongs to a passive state.
    - Using $\Delta s = 2 s_u \Theta$, which is for undrained clay. In sand the mean stress grows by a factor.
    - Putting degrees into the exponent. As a check, $\delta = 0$ must give the usual $N_q$.
    - Treating $\sigma_F$ as the resultant stress. It is the normal component, so it compares directly with $V$.
    """,
    on="key",
)
