"""Reads a label, text with a subset of TeX maths between dollar signs, into runs of characters."""

import re
from dataclasses import dataclass
from typing import NoReturn

from generator.errors import InputError, nearest


def _table(pairs: str) -> dict[str, str]:
    return {pair[:-1]: pair[-1] for pair in pairs.split()}


LETTERS = _table(
    "alphaα betaβ gammaγ deltaδ epsilonε varepsilonε zetaζ etaη thetaθ varthetaϑ iotaι kappaκ lambdaλ muμ nuν"
    " xiξ piπ rhoρ sigmaσ tauτ upsilonυ phiϕ varphiφ chiχ psiψ omegaω ellℓ"
)
SYMBOLS = _table(
    "GammaΓ DeltaΔ ThetaΘ LambdaΛ XiΞ PiΠ SigmaΣ PhiΦ PsiΨ OmegaΩ sumΣ int∫ partial∂ nabla∇ infty∞ circ°"
    " degree° prime′ angle∠ perp⊥ parallel∥ ldots… dots… %% && ## $$ __ {{ }}"
)
OPERATORS = _table(
    "le≤ leq≤ ge≥ geq≥ ne≠ neq≠ approx≈ sim∼ equiv≡ propto∝ ll≪ gg≫ pm± mp∓ times× cdot· to→ rightarrow→"
    " leftarrow← uparrow↑ downarrow↓ Rightarrow⇒"
)
_FUNCTIONS = (
    "log",
    "ln",
    "exp",
    "sin",
    "cos",
    "tan",
    "cot",
    "sec",
    "arcsin",
    "arccos",
    "arctan",
    "max",
    "min",
)
_SPACES = {",": 0.17, ":": 0.22, ";": 0.28, "!": -0.17, "quad": 1.0, "qquad": 2.0}
_STRUCTURES = ("mathrm", "operatorname", "mathit", "mathbf", "text", "sqrt", "bar", "overline", "dot")
_FRACTIONS = ("frac", "tfrac", "dfrac")
_SIGNS = {"-": "−", "+": "+", "=": "=", "<": "<", ">": ">"}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\?.", re.DOTALL)


@dataclass(frozen=True)
class Run:
    text: str
    face: str = "regular"


@dataclass(frozen=True)
class Space:
    ems: float


@dataclass(frozen=True)
class Scripts:
    below: list["Node"]
    above: list["Node"]
    primes: str


@dataclass(frozen=True)
class Overlined:
    content: list["Node"]
    root: bool


Node = Run | Space | Scripts | Overlined


def parse(line: str, face: str) -> list[Node]:
    pieces = re.split(r"(?<!\\)\$", line)
    if len(pieces) % 2 == 0:
        raise InputError(f"The figure label '{line}' has an unpaired $. Close it, or write \\$ for a dollar.")
    nodes: list[Node] = []
    for index, piece in enumerate(pieces):
        if index % 2:
            nodes += _Maths(piece, line).sequence("italic")
        elif piece:
            nodes.append(Run(piece.replace("\\$", "$"), face))
    return nodes


class _Maths:
    def __init__(self, source: str, label: str) -> None:
        self.tokens = _TOKEN.findall(source)[::-1]
        self.label = label
        self.in_script = False

    def fail(self, problem: str) -> NoReturn:
        raise InputError(f"The figure label '{self.label}' {problem}")

    def peek(self) -> str:
        while self.tokens and self.tokens[-1] == " ":
            self.tokens.pop()
        return self.tokens[-1] if self.tokens else ""

    def sequence(self, face: str, closer: str = "") -> list[Node]:
        nodes: list[Node] = []
        while (token := self.peek()) != closer:
            if token in ("", "}"):
                self.fail("has an unpaired brace. Add its partner.")
            nodes += self.scripts(face) if token in "_^'" else self.atom(face, nodes)
        del self.tokens[-1:]
        return nodes

    def scripts(self, face: str) -> list[Node]:
        parts: dict[str, list[Node]] = {"_": [], "^": []}
        primes = ""
        outer, self.in_script = self.in_script, True
        while self.peek() in ("_", "^", "'"):
            token = self.tokens.pop()
            content = [Run("′")] if token == "'" else self.atom(face, [])
            match content:
                case [Run("′" | "°" as raised)] if token != "_":
                    primes += raised
                case _:
                    parts[token] += content
        self.in_script = outer
        return [Scripts(parts["_"], parts["^"], primes)]

    def atom(self, face: str, before: list[Node]) -> list[Node]:
        if self.peek() in ("", "}"):
            self.fail("stops where a symbol or a {group} should follow.")
        token = self.tokens.pop()
        if token == "{":
            return self.sequence(face, "}")
        if token.startswith("\\"):
            return self.command(token[1:], face, before)
        if token in _SIGNS:
            return self.operator(_SIGNS[token], before)
        if token == "," and not self.in_script and not self.peek().isdigit():
            return [Run(", ")]
        if token.isalpha():
            return [Run(token, face)]
        return [Run(token.replace("~", " "), "bold" if face == "bold" else "regular")]

    def operator(self, sign: str, before: list[Node]) -> list[Node]:
        last = before[-1] if before else None
        unary = sign in "−+±∓" and (last is None or (isinstance(last, Run) and last.text[-1] in " ([,"))
        return [Run(sign if unary or self.in_script else f" {sign} ")]

    def command(self, name: str, face: str, before: list[Node]) -> list[Node]:
        if name in LETTERS:
            return [Run(LETTERS[name], face)]
        if name in SYMBOLS or name == " ":
            return [Run(SYMBOLS.get(name, " "))]
        if name in OPERATORS:
            return self.operator(OPERATORS[name], before)
        if name in _SPACES:
            return [Space(_SPACES[name])]
        if name in ("left", "right"):
            return []
        if name in _FUNCTIONS:
            return self.function(name, face, before)
        if name in _FRACTIONS:
            return [*self.bracketed(face), Run("/"), *self.bracketed(face)]
        if name in _STRUCTURES:
            return self.structure(name, face)
        known = [*LETTERS, *SYMBOLS, *OPERATORS, *_FUNCTIONS, *_STRUCTURES, *_FRACTIONS]
        self.fail(f"uses \\{name}, which figures do not know. {nearest(name, known)}")

    def function(self, name: str, face: str, before: list[Node]) -> list[Node]:
        last = before[-1] if before else None
        follows = isinstance(last, Scripts) or (isinstance(last, Run) and last.text[-1].isalnum())
        nodes: list[Node] = [Space(0.17), Run(name)] if follows else [Run(name)]
        if self.peek() in ("_", "^"):
            nodes += self.scripts(face)
        return nodes if self.peek() in ("", "}", "(", "\\left") else [*nodes, Space(0.17)]

    def bracketed(self, face: str) -> list[Node]:
        nodes = self.atom(face, [])
        runs = [node.text for node in nodes if isinstance(node, Run)]
        simple = len(runs) == 1 or "".join(runs).replace(".", "").isdigit()
        return nodes if simple else [Run("("), *nodes, Run(")")]

    def structure(self, name: str, face: str) -> list[Node]:
        if name == "text":
            return self.words()
        if name in ("sqrt", "bar", "overline"):
            return [Overlined(self.atom(face, []), root=name == "sqrt")]
        if name == "dot":
            return [*self.atom(face, []), Run("\u0307", face)]
        return self.atom({"mathit": "italic", "mathbf": "bold"}.get(name, "regular"), [])

    def words(self) -> list[Node]:
        if self.peek() != "{" or "}" not in self.tokens:
            self.fail("needs braces after \\text.")
        self.tokens.pop()
        nodes: list[Node] = []
        while (token := self.tokens.pop()) != "}":
            nodes += self.command(token[1:], "regular", []) if token.startswith("\\") else [Run(token)]
            if not self.tokens:
                self.fail("has an unpaired brace. Add its partner.")
        return nodes
