from generator.drawing import Axis, Plot, Sketch, panels
from generator.model import Question, call, choice

q = Question("wall-movement", topic="earth-pressure", title="Wall movement and earth pressure", marks=6)

wall_A = q.given("wall_A", "", choice("away", "towards"), original="away", say="which way wall A moves")
q.given("movement", "", choice("slides", "turns"), original="slides", say="how the walls move")

q.text("""Two walls retain the same sand. Each {{ "slides" if movement == "slides" else "turns about its base" }} from the dashed
    position until the sand fails: wall A to the {{ "left" if wall_A == "away" else "right" }}, and wall B the other way.""")

def moved_wall(shift, movement):
    """The wall starts at x = 0, dashed, with the soil on its right."""
    foot = 0 if movement == "turns" else shift
    s = Sketch("A wall", width=150, height=95)
    s.include((-3, 0), (9, 6.6))
    s.polygon([(foot, 0), (shift, 6), (9, 6), (9, 0)], fill="sand", style="none")
    s.line([(shift, 6), (9, 6)], style="thick")
    s.polygon([(foot - 0.5, 0), (shift - 0.5, 6), (shift, 6), (foot, 0)], fill="dark")
    s.rectangle((-0.5, 0), (0, 6), style="thin dashed")
    s.support((-3, 0), (9, 0))
    s.arrow([(-0.25, 6.7), (-0.25 + 2.2 * shift, 6.7)], style="thick")
    return s

@q.figure("The two walls.")
def two_walls(v):
    shift, first, second = (0.9, "towards", "away from") if v.wall_A == "towards" else (-0.9, "away from", "towards")
    alt = f"Wall A {v.movement} {first} the soil that it retains. Wall B {v.movement} {second} it."
    return panels(alt, [moved_wall(shift, v.movement), moved_wall(-shift, v.movement)], ["Wall A", "Wall B"])

STATES = ("active", "passive")
OTHER_NAMES = {"active": ["Ka", "Rankine active", "active failure"], "at rest": ["K0", "Ko"],
    "passive": ["Kp", "Rankine passive", "passive failure", "passive resistance"]}

def state_if(way, then, otherwise):
    return call(lambda moves: then if moves == way else otherwise, wall_A)

with q.part("Name the state that the sand reaches behind each wall, and give your reason.", id="states", marks=2):
    for wall, away in (("A", "away"), ("B", "towards")):
        state = q.decision(f"state_{wall}", state_if(away, *STATES), (*STATES, "at rest"), marks=0.5, ask=True,
            synonyms=OTHER_NAMES, label=f"Wall {wall}", say=f"State of the sand behind wall {wall}",
            how=f"The wall moves {{{{ 'away from' if wall_A == '{away}' else 'into' }}}} the sand.")
        state.mistake("states-swapped", state_if(away, *reversed(STATES)),
            say="The state is named from the soil: it is active when it pushes the wall away.")
    q.rubric("states",
        (0.5, "Active: the wall moves away, the sand stretches sideways, and the horizontal stress falls to its least value."),
        (0.5, "Passive: the wall pushes in, the sand is squeezed, and the horizontal stress rises to its greatest value."),
        say="The reasons")

with q.part("""On one graph, sketch the horizontal effective stress at a given depth against the wall's movement in both
        directions. Label the starting point and both limits.""", id="sketch", marks=4, sketch=True):
    q.rubric("curve",
        (1, r"Labelled axes, and one smooth curve through the at-rest stress $K_0\,\sigma'_v$ at zero movement."),
        (1, r"Away from the soil, the stress falls and levels off at the active limit $K_a\,\sigma'_v$, which is above zero."),
        (1, r"Towards the soil, it rises by far more, and levels off at the passive limit $K_p\,\sigma'_v$."),
        (1, """The passive limit needs much more movement, roughly ten times as much: in sand, a few per cent of the wall's
            height, against a few tenths of a per cent for the active limit."""))

    @q.figure("Horizontal stress against wall movement, not to scale.", on="key")
    def pressure_against_movement(v):
        away, towards = ("B", "A") if v.wall_A == "towards" else ("A", "B")
        active, at_rest, passive = 0.33, 0.8, 3
        alt = "From its value at rest, the pressure falls quickly to the active limit and rises slowly to the passive limit"
        x, y = Axis("Movement towards the soil", -4.5, 10), Axis(r"$\sigma'_h$", 0, 3.6)
        plot = Plot(alt, x, y, qualitative=True, width=330, height=150)
        falling = [(x / 10, active + (at_rest - active) * max(0, 1 + x / 13) ** 2) for x in range(-42, 0)]
        rising = [(x / 4, passive - (passive - at_rest) * max(0, 1 - x / 28) ** 2.3) for x in range(39)]
        plot.line(falling + rising, style="accent thick")
        plot.dot((0, at_rest), r"At rest, $K_0\,\sigma'_v$", side="below right")
        plot.label((-2.7, active), f"Wall {away}: active,\n$K_a\\,\\sigma'_v$", side="above")
        plot.label((7.5, passive), rf"Wall {towards}: passive, $K_p\,\sigma'_v$", side="above")
        plot.guide((-1.3, active), x="Small")
        plot.guide((7, passive), x="Large")
        return plot

q.script("Wall A moves away.", {"state_A": "Active", "state_B": "passive"}, earns={"state_A": "full", "state_B": "full"})
q.script("The same words, where wall A pushes in.", {"state_A": "active", "state_B": "passive"}, given={"wall_A": "towards"},
    earns={"state_A": "none", "state_B": "none"})
q.script("The states in everyday words.",
    {"state_A": "The sand is in the active state", "state_B": "passive earth pressure (Kp)"},
    earns={"state_A": "full", "state_B": "full"})
