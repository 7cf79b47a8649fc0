from generator.model import Question, choice

from ._wall_figures import pressure_against_movement, two_walls

q = Question("wall-movement", topic="earth-pressure", title="Wall movement and earth pressure", marks=6)

q.given("wall_A", "", choice("away", "towards"), original="away", say="which way wall A moves")
q.given("movement", "", choice("slides", "turns"), original="slides", say="how the walls move")

q.text("""
    Two walls retain the same sand. Each {{ "slides" if movement == "slides" else "turns about its base" }} from the dashed
    position, as its arrow shows, until the sand fails.
""")
q.figure("The two walls.")(two_walls)

with q.part("Name the state that the sand reaches behind each wall, and give your reason.", id="states", marks=2):
    AWAY = "**active**. The wall moves away, the sand stretches sideways, and the horizontal stress falls to its least value."
    TOWARDS = "**passive**. The wall pushes in, the sand is squeezed, and the horizontal stress rises to its greatest value."
    q.rubric(
        "states",
        (1, f"Wall A: {{% if wall_A == 'away' %}}{AWAY}{{% else %}}{TOWARDS}{{% endif %}}"),
        (1, f"Wall B: {{% if wall_A == 'away' %}}{TOWARDS}{{% else %}}{AWAY}{{% endif %}}"),
    )

with q.part(
    """
    On one graph, sketch the horizontal effective stress at a given depth against the wall's movement in both directions.
    Label the starting point and both limits.
    """,
    id="sketch",
    marks=4,
):
    q.rubric(
        "curve",
        (1, r"Labelled axes, and one smooth curve through the at-rest stress $K_0\,\sigma'_v$ at zero movement."),
        (1, r"Away from the soil, the stress falls and levels off at the active limit $K_a\,\sigma'_v$, which is above zero."),
        (1, r"Towards the soil, it rises by far more, and levels off at the passive limit $K_p\,\sigma'_v$."),
        (
            1,
            """The passive limit needs much more movement, roughly ten times as much: in sand, a few per cent of the wall's
            height, against a few tenths of a per cent for the active limit.""",
        ),
    )
    q.figure("Horizontal stress against wall movement, not to scale.", on="key")(pressure_against_movement)
