"""A realistic paper and key, built directly from document nodes."""

from dataclasses import replace

from generator.document import tree
from generator.drawing.figure import Figure
from generator.tex import symbols

FORMULAS = (
    r"\frac{a + b}{c} + \dfrac{1}{2} + \tfrac{1}{2} + \frac12 + \frac{1{,}5}{3;4}",
    r"\sqrt{\left(\frac{\sigma_z - \sigma_x}{2}\right)^{2} + \tau_{xz}^{2}} + \sqrt[3]{x}",
    r"\left|\frac{a}{b} - 1\right| + |x - y| + \left[1 - e_0\right] + [0, 1)",
    r"C_c \log_{10}\left(\frac{a}{b}\right) \times 2 \cdot \ln x \exp\left(-T_v\right) \log_{10} 2",
    r"\tan^{2}\left(45^{\circ} + \frac{\phi'}{2}\right) \tan^{-1}(0.5) \sin 30^\circ",
    r"\min\left(a, b\right) + \max(a, b) + \operatorname{atan2}(y, x)",
    r"\sum_{i=1}^{n} H_i + \int_{0}^{H} u\,\mathrm{d}z + \frac{\partial^{2} u}{\partial z^{2}}",
    r"18.5\ \mathrm{kN/m^{3}} + 3\,\mathrm{kN{\cdot}m/m} + 12\,\% + 5~\mathrm{m^{2}/yr}",
    r"x \text{ if the clay is \#1, (wet)} \quad \text{or } y",
    r"{\sigma'_{v0}}^{2} + \sigma'_{1,f} + \Delta\sigma_z + c_{\alpha} + \sigma_3' + f'' + c^{\prime}",
    r"\gamma_{d,\max} + \gamma_{\mathrm{sat}} + 17\,623 + 8 \times 10^{-7} + \left(-3.5\right)^{2}",
    r"\bar{u} \pm \dot{\varepsilon} \le \hat{x} \approx a/b \ge \overline{AB} \ne -1",
    r"\phi \varphi \epsilon \varepsilon \Rightarrow \boldsymbol{\sigma} \mathbf{A} \boxed{S = 114}",
    r"\left.\frac{a}{b}\right|_{z=0} \left\{a\right\} \bigl(a\bigr) σ ≤ 30° < x_{\text{é}} > 2",
)

EVERY_COMMAND = [
    *(f"a {name} b" for name in (*symbols.SYMBOLS, *symbols.FUNCTIONS, *symbols.SPACES, *symbols.STYLES)),
    *(rf"\left{name} a \right{name} b {name}" for name in symbols.DELIMITERS),
    *(f"{name}( a" for name in symbols.BIG),
    *(f"{name}{{A}}_1" for name in (*symbols.WRAPPERS, *symbols.TEXTS)),
    *(f"{name}{{a}}{{b}}" for name in symbols.FRACTIONS),
    *(f"a {character} b" for character in symbols.AS_MATHS),
]


def words(text):
    """Inlines from text with $maths$."""
    parts = text.split("$")
    return tuple(tree.Maths(p) if n % 2 else tree.Text(p) for n, p in enumerate(parts) if p)


def paragraph(text):
    return tree.Paragraph(words(text))


def table(header, rows, **options):
    return tree.Table(tuple(map(words, header)), tuple(tuple(map(words, row)) for row in rows), **options)


def document(*blocks, **options):
    return tree.Document("Sample", blocks, **options)


def profile(depth=4.0):
    labels = "".join(
        f'<rect x="40" y="{20 + 45 * n}" width="280" height="45" fill="#{fill}" stroke="black"/>'
        f'<text x="50" y="{46 + 45 * n}">{name}, γ = {17 + n} kN/m³</text>'
        f'<text x="326" y="{46 + 45 * n}">{depth + n:.2f} m</text>'
        for n, (name, fill) in enumerate([("Sand", "f6eed5"), ("Clay", "ddd"), ("Gravel", "eee")])
    )
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" width="380pt" height="170pt" viewBox="0 0 380 170" '
        f'font-family="Libertinus Serif" font-size="10">{labels}</svg>'
    )
    return Figure(svg, 380, 170, 'Sand over clay & "gravel"')


def cover(name="Zoë O'Varrin"):
    scores = [[f"Question {n}", "25", ""] for n in (1, 2, 3, 4)] + [["Total", "100", ""]]
    return tree.Cover(
        "University of the Northern Plains",
        "Department of Civil Engineering",
        "CE 3204 Soil Mechanics II",
        "Final examination",
        (("Date", "12 June 2027"), ("Time allowed", "3 hours"), ("Permitted aids", "Calculator and ruler")),
        (("Name", name), ("Student ID", "0041207"), ("Section", ""), ("Signature", "")),
        (
            "Answer all questions in the spaces provided.",
            "Show your working. A correct method earns marks even where an earlier value is wrong, so carry "
            "on with the value that you have.",
            "Give each answer with its unit.",
        ),
        table(["Question", "Marks", "Score"], scores, writable=True, align="lcc"),
        checked_by="The examinations office",
    )


def _statement(number, x):
    return (
        tree.Origin(f"wide-fill-{number}"),
        tree.Heading(1, words(f"Question {number}. Settlement under a wide fill"), "25 marks"),
        paragraph(
            rf"A wide fill adds ${x:.1f}\ \mathrm{{kPa}}$ to the profile below. The clay is normally "
            r"consolidated, with $e_0 = 1.08$ and $C_c = 0.32$, and drains at both faces. The water table is "
            r"at the surface; take $\gamma_w = 9.81\ \mathrm{kN/m^{3}}$ and φ′ = 30°."
        ),
        tree.Picture(profile(x / 10 + number), words(f"Figure {number}. The soil profile")),
        table(
            ["$t$ (min)", *map(str, range(1, 7))],
            [["Dial (mm)", *(f"{x / n:.2f}" for n in range(1, 7))]],
            caption=words(f"Table {number}. Oedometer readings"),
        ),
    )


def _task(label):
    wording = (
        r"Find the final primary settlement $S_c$ of the clay, and the stress $\sigma'_{v0}$ at its "
        "mid-depth before the fill is placed."
    )
    return tree.Task(f"({label})", (paragraph(wording),), "[6 marks]")


def _aid():
    rows = [[f"{u}", f"{0.7854 * (u / 100) ** 2:.4f}"] for u in range(1, 56)]
    return tree.Heading(1, words("Attachment: time factors")), table([r"$U$ (%)", "$T_v$"], rows)


def paper(x=60.0, **options):
    blocks = []
    for number in (1, 2, 3):
        blocks += _statement(number, x)
        for label in "ab":
            finals = ((words("$S_c =$"), words("mm")), (words(r"$\sigma'_{v0} =$"), words("kPa")))
            blocks += [_task(label), tree.AnswerSpace(70, finals)]
    sample = tree.Document(
        "Final examination",
        (*blocks, *_aid()),
        header="CE 3204 · Final examination",
        code="K7QF",
        cover=cover(),
    )
    return replace(sample, **options)


def step(x, long=False):
    chunks = (
        r"S_c",
        r"= \frac{C_c H}{1 + e_0} \log_{10}\left(\frac{\sigma'_{v0} + \Delta\sigma}{\sigma'_{v0}}\right)",
        rf"= \frac{{0.32 \times 4.5}}{{1 + 1.08}} \log_{{10}}\left(\frac{{52.4 + {x:.1f}}}{{52.4}}\right)",
        *(rf"+ \frac{{{x + n:.1f} \times 17\,623}}{{1 + 1.08}}" for n in range(4 * long)),
        rf"= {x * 3.8:.1f}\ \mathrm{{mm}}",
    )
    accept = words(f"Accept {x * 3.7:.1f} to {x * 3.9:.1f} mm")
    return tree.MarkedLine((paragraph("Primary settlement of the layer"), tree.Working(chunks)), "1½", accept)


def key(x=60.0, **options):
    blocks = []
    for number in range(1, 7):
        blocks += _statement(number, x)
        for part, label in enumerate("ab"):
            start = x + 20 * number + 5 * part
            mistakes = (
                words(rf"${start * 8.7:.0f}\ \mathrm{{mm}}$: natural logarithms were used (1 mark of 3)."),
                words("Total stress was used in place of effective stress (½ mark of 3)."),
            )
            blocks += [_task(label), *(step(start + n, long=n == 1) for n in range(3))]
            blocks += [tree.Callout("Likely wrong answers", (tree.ItemList(mistakes),))]
    answers = [[f"{n} (a)", "Primary settlement $S_c$", f"{x * n:.1f} mm"] for n in range(1, 13)]
    blocks += [
        tree.PageBreak(),
        tree.Heading(1, words("Final answers")),
        table(["Part", "Quantity", "Answer"], answers, widths=(1, 4, 2), align="llr"),
    ]
    sample = tree.Document(
        "Marking key", tuple(blocks), "Final examination, paper K7QF", "CE 3204 · Key", "K7QF"
    )
    return replace(sample, **options)


def awkward(**options):
    """Everything that is hard to fit on a page."""
    name = "Wolfeschlegelsteinhausenbergerdorff" * 4
    sentence = "Water drains from the pores and the load passes to the soil skeleton. "
    numbers = [[f"{1000 * n + row}.25" for n in range(1, 17)] for row in range(3)]
    long_table = table(["Row", "Value"], [[f"r{n}", "1.5"] for n in range(60)], caption=words("A long table"))
    wide_figure = tree.Picture(replace(profile(), width=440, height=197), words("The widest figure"))
    wide_chunk = tree.Working(("x", "= " + " + ".join(rf"\frac{{{n}.25}}{{3.5}}" for n in range(100, 116))))
    many = tree.ItemList(tuple(words(f"Point {n}. {sentence * 2}") for n in range(24)), numbered=True)
    blocks = (
        tree.Heading(1, words("A long heading that " + "goes on and " * 8 + "wraps"), "100 marks"),
        tree.Heading(2, words("1.1 Stress $\\sigma'$ at depth"), "12 marks"),
        tree.Heading(3, words("A minor title")),
        paragraph(name),
        table([f"$x_{{{n}}}$" for n in range(16)], numbers),
        table(["Term", "Meaning"], [["[a]", sentence * 3], ["*b", name]], align="ll"),
        table([], [[name, "1"], ["short row"]], widths=(1, 9), small=True),
        table(["Sieve (mm)", "Mass (g)", "Finer (%)"], [["4.75", "12", ""], ["2", "30", ""]], writable=True),
        tree.Task("1.2.10", (paragraph(sentence), wide_figure, paragraph(sentence)), "[12½ marks]"),
        tree.Task("(b)(iii)", (paragraph(sentence),), "[2 bonus marks]"),
        tree.MarkedLine((wide_chunk, wide_figure), "10½"),
        tree.MarkedLine(
            (paragraph("A table step"), table(["a", "b"], [["1", "2"]])), "2", words("Accept 1 %")
        ),
        tree.MarkedLine((paragraph("A tall step"), long_table), "4", words("Accept 2 %")),
        tree.Callout("Many remarks", (many,)),
        tree.Task("(c)", (paragraph(sentence), many), "[1 mark]"),
        tree.AnswerSpace(300, ((words("$S =$"), words("mm")),) * 5),
        tree.PageBreak(),
        tree.PageBreak(),
        tree.Heading(1, words("The end")),
        paragraph(sentence),
        tree.PageBreak(),
    )
    crowded = replace(
        cover(name), instructions=(sentence * 3,) * 14, institution="University of " + name[:70]
    )
    return document(*blocks, cover=crowded, header=name + " " + sentence, code="K7QF", **options)
