"""All that a question file is written with. It knows no soil, file or format."""

# ruff: noqa: F401, F403
from inspect import ismodule as _is_module

from generator.expression.formula import Refuse
from generator.expression.operations import *
from generator.expression.terms import Term
from generator.model.content import Aid
from generator.model.derivation import diff, evaluated, integral, sum_over, symbol
from generator.model.functions import *
from generator.model.limits import ANY, NOT_NEGATIVE, POSITIVE, Limits
from generator.model.meanings import Meaning
from generator.model.methods import *
from generator.model.multiple_choice import option
from generator.model.pictures import picture
from generator.model.question import Question
from generator.model.sampling import Rng, between, choice, derived, simulated
from generator.model.unit_systems import SIOnly, USUnits
from generator.model.values import Values

__all__ = [name for name, value in globals().items() if name[0] != "_" and not _is_module(value)]
