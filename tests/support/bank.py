from functools import cache

from generator.variant.bank import Bank
from generator.variant.forms import all_forms

SOURCE_PAPERS = (
    "consolidation-and-plasticity",
    "index-properties",
    "settlement-and-strength",
    "stress-and-settlement",
    "walls-footings-slopes",
)


@cache
def bundled_forms():
    """Every bundled question, once in each of its forms."""
    return [form for question in Bank().questions() for form in all_forms(question)]
