"""What an exam file sets for a given: a fixed value, a narrower range or a list to choose from."""

import math
from typing import Any

from generator.errors import InputError, nearest
from generator.expression.formula import frozen
from generator.model.question import Question
from generator.model.sampling import Between, Choice, Rounding, Sampler, Within
from generator.variant.solver import check_shape, original
from generator.variant.typed_values import in_own_unit

_KEYS = ("min", "max", "step", "one_of")


def sampler_for(question: Question, name: str, setting: Any) -> Sampler:
    givens = question.plan().givens
    if name not in givens:
        raise InputError(f"{question.id} has no given '{name}'. {nearest(name, givens)}")
    given = givens[name]
    if not isinstance(setting, dict):
        setting = {"one_of": [setting]}
    for key in setting:
        if key not in _KEYS:
            raise InputError(f"there is no key '{key}' for a given. {nearest(key, _KEYS)}")
    setting = {
        key: [in_own_unit(one, given) for one in value]
        if key == "one_of" and isinstance(value, list)
        else in_own_unit(value, given)
        for key, value in setting.items()
    }
    like = original(question).values[name]

    if "one_of" in setting:
        options = setting["one_of"]
        if len(setting) > 1 or not isinstance(options, list) or not options:
            raise InputError(f"one_of takes a list of values for {name}, and no min, max or step beside it.")
        for option in options:
            check_shape(question, name, option, like=like)
            if bound := given.possible.broken_by(frozen(option)):
                raise InputError(f"{name} must be {bound}, not {option}.")
        return Choice(tuple(map(frozen, options)))

    if isinstance(like, str) or not all(type(v) in (int, float) and abs(v) < 1e100 for v in setting.values()):
        raise InputError(f"min, max and step take numbers below 1e100, and {name} must be a number too.")
    own = given.sampler
    low, high = setting.get("min", -math.inf), setting.get("max", math.inf)
    if isinstance(own, Between) and isinstance(own.low, int | float) and isinstance(own.high, int | float):
        low, high = setting.get("min", own.low), setting.get("max", own.high)
        if setting.get("step", 1) < 1e-100:
            raise InputError(f"the step of {name} must be above 0.")
        rounding = Rounding(setting["step"]) if "step" in setting else own.rounding
        sampler: Sampler = Between(low, high, rounding, own.log and low > 0)
    elif "step" in setting:
        raise InputError(f"{name} is tied to other givens, so it takes min and max but no step.")
    else:
        sampler = Within(own, low, high)
    if low > high:
        raise InputError(f"the range of {name}, from {low:g} to {high:g}, is empty.")
    return sampler
