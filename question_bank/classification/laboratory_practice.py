from generator.model import Question

q = Question("laboratory-practice", topic="classification", title="Laboratory practice", marks=10)

THREAD = q.either("3 mm", "1/8 in.")

with q.part(
    f"In the plastic limit test, why must the thread crumble at one set diameter, {THREAD}? How do you check that diameter?",
    id="thread-diameter", marks=3, space=48):
    q.rubric("thread_diameter",
        (1, "Soil turns from plastic to brittle gradually, and a thread crumbles at a larger diameter the drier it is. So "
            "the result depends on the diameter."),
        (1, f"The {THREAD} is a convention. It fixes one repeatable state, so that results compare between operators, "
            "laboratories and published correlations."),
        (1, f"Lay the thread beside a {THREAD} rod, or gauge it with callipers."),
        say="Even moisture through the thread is not the reason, and earns nothing on its own")

with q.part("In the plastic limit test, why are at least 6 g of threads weighed together? "
            "What do you do if one thread gives less?", id="thread-mass", marks=3, space=48):
    q.rubric("thread_mass",
        (1, "The water content comes from a small difference between two weighings: 6 g of threads hold only about 1 g of "
            "water."),
        (1, "With less soil, the balance's error (0.01 g) and any evaporation become a large share of that water. Give half "
            "for saying only that more soil is more representative."),
        (1, "Roll more threads to crumbling, and pool them in one container, kept covered, until there are 6 g."))

with q.part("In the linear shrinkage test, how do you make sure that the soil in the mould starts saturated?",
            id="shrinkage-paste", marks=2, space=40):
    q.rubric("shrinkage_paste",
        (1, "Mix it thoroughly with water to a smooth paste at about its liquid limit (some 25 blows in the cup), so that "
            "water fills the voids."),
        (1, "Fill the mould in layers, and tap it to drive out air bubbles before striking the top level."))

with q.part("In the classical shrinkage limit test, why is the volume of the dry pat measured with mercury?",
            id="mercury", marks=2, space=40):
    q.rubric("mercury",
        (1, "Mercury does not wet soil and has a high surface tension, so it stays out of the pores. Water would soak in and "
            "slake the pat."),
        (1, "So the pat displaces its whole bulk volume, whatever its shape. That volume is the mass of mercury displaced "
            "over its density."),
        say="It is wrong to say that mercury enters the fine cracks. As mercury is toxic, a wax-coated pat weighed "
        "in water is now used")
