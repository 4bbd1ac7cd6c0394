"""A number that remembers the operations that made it."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin


class Term(NDArrayOperatorsMixin):
    """A node of an expression tree.

    `operation` is a NumPy name, or "number", or "cell" or "clause" with that thing as `subject`.
    """

    __slots__ = ("arguments", "operation", "subject", "value")

    def __init__(self, operation: str, arguments: tuple["Term", ...], value: Any, subject: Any = None) -> None:
        self.operation, self.arguments, self.subject = operation, arguments, subject
        self.value = value

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> "Term":
        terms = tuple(map(as_term, inputs))
        name = ufunc.__name__
        if name == "multiply" and any(_is_number(term, 1) for term in terms):
            return terms[1] if _is_number(terms[0], 1) else terms[0]
        if name == "add" and any(_is_number(term, 0) for term in terms):
            return terms[1] if _is_number(terms[0], 0) else terms[0]
        with np.errstate(all="ignore"):
            value = ufunc(*(term.value for term in terms))
        if name in ("maximum", "minimum"):
            terms = tuple(part for term in terms for part in (term.arguments if term.operation == name else (term,)))
        return Term(name, terms, value)

    def __array_function__(self, function: Any, types: Any, inputs: tuple[Any, ...], options: Any) -> Any:
        if function is np.clip:
            return np.minimum(np.maximum(inputs[0], inputs[1]), inputs[2])
        if function is np.interp:
            x, xs, ys = inputs
            return Term("interp", (x,), np.interp(x.value, xs, ys), (tuple(xs), tuple(ys)))
        if function is np.round:
            return Term("round", tuple(map(as_term, inputs)), np.round(inputs[0].value, inputs[1]))
        if function is np.where:
            return choice(*inputs)
        return NotImplemented

    def __pow__(self, exponent: Any) -> Any:
        return self.__array_ufunc__(np.power, "__call__", self, exponent)

    def __bool__(self) -> bool:
        raise TypeError("A clause cannot branch with `if`: use np.where, so that both branches are traced.")

    def descendants(self) -> Iterator["Term"]:
        """Every node below this one and then itself, so that each follows what it needs."""
        for argument in self.arguments:
            yield from argument.descendants()
        yield self


def as_term(value: Any) -> Term:
    return value if isinstance(value, Term) else Term("number", (), np.float64(value))


def choice(*operands: Any) -> Term:
    condition, if_so, if_not = map(as_term, operands)
    return Term("where", (condition, if_so, if_not), (if_so if condition.value else if_not).value)


def _is_number(term: Term, number: float) -> bool:
    return term.operation == "number" and bool(term.value == number)
