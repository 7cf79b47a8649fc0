"""The options that a paper printed, as its record has them. They are never made again."""

from typing import Any

from generator.errors import InputError
from generator.expression.numbers import Cell, cells, round_figures
from generator.expression.units import UnitError, as_declared, factor
from generator.model.plan import Plan
from generator.variant.data import Option, Variant
from generator.variant.options.values import place_of


def saved_options(saved: dict[str, Any]) -> dict[str, tuple[Option, ...]]:
    """`saved` is a question's summary."""
    return {
        name: tuple(
            Option(one["right"], one.get("values", {}), tuple(one.get("mistakes", ())), one.get("text", ""))
            for one in options.values()
        )
        for name, options in saved.get("options", {}).items()
    }


def options_today(plan: Plan, variant: Variant, saved: dict[str, Any]) -> dict[str, tuple[Option, ...]]:
    """The same, in the units that the steps of a corrected question have."""

    def today(label: str, value: Cell) -> Cell:
        name, cell = place_of(label)
        gone = InputError(
            f"its options were printed with values of {label}, which {variant.question} no longer gives. "
            "Put that step back under its name."
        )
        step = plan.steps.get(name)
        if step is None or cell >= len(cells(variant.values[name])) or step.is_word != isinstance(value, str):
            raise gone
        was, now = saved["steps"][name]["unit"], as_declared(step.unit)
        try:
            return value if was == now else round_figures(float(value) * factor(was, now), 10)
        except UnitError:
            raise gone from None

    return {
        name: tuple(
            Option(one.is_right, {k: today(k, v) for k, v in one.values.items()}, one.mistakes, one.text)
            for one in options
        )
        for name, options in saved_options(saved).items()
    }
