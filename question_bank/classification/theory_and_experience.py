from generator.model import Question, choice

q = Question("theory-and-experience", topic="classification", title="Theory and experience", marks=5)

EXAMPLES = {
    "the settlement of a building on clay": (
        "Old rules gave an allowable pressure for each kind of ground. Consolidation theory predicts how much and how fast, "
        "but unseen sand seams and disturbed samples can put it far out. So the prediction is compared with nearby "
        "buildings, and the settlement is measured."
    ),
    "the stability of a cutting": (
        "Old rules gave a safe angle for each kind of ground. Slip-circle analysis gives a factor of safety, but it misses "
        "an old slip surface or a pore pressure that nobody found. So it is compared with local slopes, and movements and "
        "water levels are watched."
    ),
    "the support of a deep excavation": (
        "Old rules sized the struts from earlier jobs. Earth-pressure theory gives the loads, but the real ones depend on "
        "how the wall moves and on the order of work. So design uses envelopes of measured loads, and the struts and the "
        "wall are monitored."
    ),
}

q.given("example", "", choice(*EXAMPLES), original="the settlement of a building on clay")

with q.part("""
    It is said that a branch of engineering passes through three stages. In the *empirical* stage it leans on precedent. In the
    *scientific* stage it advances quickly by theory, and comes to trust that theory too far. In the *mature* stage it knows the
    limits of both. Explain what this means for geotechnical engineering. As your example, take {{ example }}.
""", id="three-stages", space=72):
    q.rubric("three_stages",
        (1, "**Empirical.** Rules of thumb record what has worked, but not why. They fail on new ground or at a new scale."),
        (1, "**Scientific.** Soil mechanics (effective stress, testing, analysis) explains behaviour, and predicts beyond "
            "precedent."),
        (1, "**The warning.** Theory idealises a variable ground that is known from a few samples. A precise calculation is "
            "not an accurate one, and overconfidence has caused failures."),
        (1, "**Mature.** Judgement joins the two: analysis is checked against geology, case records and field observation, "
            "and the design allows for what is unknown."),
        (1, lambda v: f"**An example,** on these lines. {EXAMPLES[v.example]}"))
