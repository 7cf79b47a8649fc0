"""The LaTeX commands that maths may use. Each is known to pdflatex with amsmath and amssymb."""


def _pairs(listing: str) -> dict[str, str]:
    words = listing.split()
    return {"\\" + name: value for name, value in zip(words[::2], words[1::2], strict=True)}


GREEK = _pairs("""
    alpha α  beta β  gamma γ  delta δ  epsilon ϵ  varepsilon ε  zeta ζ  eta η  theta θ  vartheta ϑ  iota ι
    kappa κ  lambda λ  mu μ  nu ν  xi ξ  pi π  varpi ϖ  rho ρ  varrho ϱ  sigma σ  varsigma ς  tau τ
    upsilon υ  phi ϕ  varphi φ  chi χ  psi ψ  omega ω
    Gamma Γ  Delta Δ  Theta Θ  Lambda Λ  Xi Ξ  Pi Π  Sigma Σ  Upsilon Υ  Phi Φ  Psi Ψ  Omega Ω
""")

OPERATORS = _pairs("""
    times ×  cdot ⋅  div ÷  pm ±  mp ∓  ast ∗  star ⋆  bullet ∙  cap ∩  cup ∪
    land ∧  wedge ∧  lor ∨  vee ∨
    leq ≤  le ≤  geq ≥  ge ≥  leqslant ⩽  geqslant ⩾  neq ≠  ne ≠  approx ≈  sim ∼  simeq ≃  cong ≅
    equiv ≡  propto ∝  ll ≪  gg ≫  lesssim ≲  gtrsim ≳  in ∈  notin ∉  perp ⟂  parallel ∥  mid ∣
    rightarrow →  to →  leftarrow ←  leftrightarrow ↔  uparrow ↑  downarrow ↓  longrightarrow ⟶
    Rightarrow ⇒  Leftarrow ⇐  Leftrightarrow ⇔  Longrightarrow ⟹  implies ⟹  iff ⟺
    therefore ∴  because ∵
""")

_OTHERS = _pairs("""
    circ ∘  neg ¬  infty ∞  partial ∂  nabla ∇  ell ℓ  prime ′  angle ∠  triangle △
    square □  checkmark ✓  forall ∀  exists ∃  dots …  ldots …  cdots ⋯
    sum ∑  prod ∏  int ∫  iint ∬  oint ∮
""")

SYMBOLS = GREEK | OPERATORS | _OTHERS

DELIMITERS = {character: character for character in "()[]|/"} | _pairs("""
    { {  } }  | ‖  vert |  lvert |  rvert |  Vert ‖  lVert ‖  rVert ‖  langle ⟨  rangle ⟩
    lfloor ⌊  rfloor ⌋  lceil ⌈  rceil ⌉  lbrack [  rbrack ]
""")

# Every token that prints as one character other than itself, and the brackets.
CHARACTERS = SYMBOLS | DELIMITERS | _pairs("% %  # #  & &  _ _  $ $") | {"-": "−", "*": "∗", "·": "⋅"}

ACCENTS = _pairs("hat \u0302  widehat \u0302  tilde \u0303  dot \u0307  ddot \u0308  vec \u20d7")

# In ems.
SPACES = {"\\" + name: mu / 18 for name, mu in zip(",:;! ", (3, 4, 5, -3, 6), strict=True)}
SPACES |= {"~": 1 / 3, r"\quad": 1, r"\qquad": 2}

FUNCTIONS = frozenset(
    r"""\sin \cos \tan \cot \sec \csc \arcsin \arccos \arctan \sinh \cosh \tanh \coth
    \log \lg \ln \exp \min \max \lim \det \deg \arg""".split()  # noqa: SIM905
)

# The remaining tables give each command's Typst equivalent.
WRAPPERS = _pairs("""
    mathrm upright(%s)  mathit italic(%s)  mathbf bold(upright(%s))  boldsymbol bold(%s)
    mathsf sans(upright(%s))  mathcal cal(%s)  mathbb bb(%s)
    bar macron(%s)  overline overline(%s)  underline underline(%s)  hat hat(%s)  widehat hat(%s)
    tilde tilde(%s)  vec arrow(%s)  dot dot(%s)  ddot dot.double(%s)
    mathrel class("relation",%s)  mathbin class("binary",%s)  mathord class("normal",%s)
    boxed #box(stroke:0.4pt,inset:(x:3pt),outset:(y:3pt),$display(%s)$)
""")

FRACTIONS = _pairs("frac frac(%s,%s)  dfrac display(frac(%s,%s))  tfrac inline(frac(%s,%s))")

TEXTS = _pairs("text %s  textrm %s  mbox %s  textbf bold(%s)  textit italic(%s)  operatorname op(%s)")

STYLES = _pairs("displaystyle display(%s)  textstyle inline(%s)")

BIG = {
    f"\\{name}{side}": size
    for name, size in {"big": "1.2em", "Big": "1.8em", "bigg": "2.4em", "Bigg": "3em"}.items()
    for side in ("", "l", "r")
}

# Characters that a text font in pdflatex lacks, and the maths that draws them.
AS_MATHS = (
    {character: command for command, character in SYMBOLS.items()}
    | dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", (rf"\mathrm{{{letter}}}" for letter in "ABEZHIKMNOPTX"), strict=True))
    | {character: f"{{}}^{{{sign}}}" for character, sign in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-", strict=True)}
    | {character: f"{{}}_{{{sign}}}" for character, sign in zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True)}
    | {"−": "-", "′": "{}'", "″": "{}''", "°": r"{}^{\circ}", "·": r"\cdot", "√": r"\surd", "∆": r"\Delta"}
    | {"ο": "o", "\u2009": r"\,", "\u202f": r"\,"}
)
