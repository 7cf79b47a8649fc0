"""What all pile questions share: the section of a round or a square pile, and the sum of shaft and tip."""

from generator.model import NOT_NEGATIVE, Question, Rng, Term, pi
from generator.model.quantities import Quantity


def usual_alpha(cu: float, rng: Rng) -> float:
    """An adhesion factor to draw for a strength in kPa: near 1 in soft clay, and near 0.5 from 80 kPa."""
    return min(1, max(0.5, 1.2 - cu / 115) + rng.uniform(-0.07, 0.03))


def pile_section(q: Question, D: Quantity, side: Quantity) -> tuple[Term, Term]:
    """Declares the perimeter and the tip area of a pile that has either a diameter or a side."""
    perimeter = q.quantity("perimeter", "m", tex="p", say="perimeter of the pile")
    Ap = q.quantity("Ap", "m^2", say="area of the tip")
    q.relation(perimeter, pi * D, marks=0.5, without=[side])
    q.relation(Ap, pi * D**2 / 4, marks=0.5, without=[side]).mistake(
        "diameter-as-radius", pi * D**2, say="The diameter was taken for the radius."
    )
    q.relation(perimeter, 4 * side, marks=0.5, without=[D]).mistake(
        "round-pile", pi * side, say="The pile is square, not round."
    )
    q.relation(Ap, side**2, marks=0.5, without=[D]).mistake(
        "round-pile", pi * side**2 / 4, say="The pile is square, not round."
    )
    return perimeter, Ap


def pile_capacity(q: Question, FS: Term) -> tuple[Term, Term, Term, Term]:
    """Declares the shaft's and the tip's resistance, their sum and the allowable load: Qs, Qp, Qu and Q_all."""
    Qs = q.quantity("Qs", "kN", say="shaft resistance", possible=NOT_NEGATIVE)
    Qp = q.quantity("Qp", "kN", say="tip resistance", possible=NOT_NEGATIVE)
    Qu = q.quantity("Qu", "kN", step=10, say="ultimate capacity")
    Q_all = q.quantity("Q_all", "kN", step=10, say="allowable load")
    q.relation(Qu, Qs + Qp, marks=1, states="Neglect the weight of the pile.").mistake(
        "no-tip", Qs, say="The tip resistance was left out."
    )
    q.relation(Q_all, Qu / FS, marks=1).mistake(
        "no-safety-factor", Qu, say="The factor of safety was left out."
    )
    return Qs, Qp, Qu, Q_all
