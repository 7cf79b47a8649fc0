"""Makes students of workings.

A working is a function of the givens, of how it rounds (`r`), and of the name of one `error` to make. A form has a list
of honest workings, and a list of (part, error) for the first of them. With no rounding, each is an exact calculation.
"""


def student(work, **error):
    def sits(g, rng):
        return work(g, **error)

    sits.__name__ = " ".join((work.__name__, *error.values()))
    return sits


def by_form(forms):
    """HONEST and ERRING."""
    honest = {form: [student(work) for work in works] for form, (works, _) in forms.items()}
    erring = {
        form: [(part, student(works[0], error=error)) for part, error in errors]
        for form, (works, errors) in forms.items()
    }
    return honest, erring
