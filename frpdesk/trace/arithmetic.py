"""Clauses too plain to belong to any subject. Whoever applies one gives it a heading."""

import numpy as np

from ..i18n import N_
from .clause import ARITHMETIC, Value, clause


@clause(N_("Product"), "product", "", ARITHMETIC)
def product(a: Value, b: Value) -> Value:
    return a * b


@clause(N_("Ratio"), "ratio", "", ARITHMETIC)
def ratio(a: Value, b: Value) -> Value:
    """Zero over zero counts as zero: the share of nothing, or the centre of nothing."""
    return np.where(b == 0, 0, a / b)


@clause(N_("Sum"), "sum", "", ARITHMETIC)
def added(a: Value, b: Value) -> Value:
    return a + b


@clause(N_("Difference"), "difference", "", ARITHMETIC)
def difference(a: Value, b: Value) -> Value:
    return a - b


@clause(N_("Lesser"), "lesser", "", ARITHMETIC)
def lesser(a: Value, b: Value) -> Value:
    return np.minimum(a, b)


@clause(N_("Greater"), "greater", "", ARITHMETIC)
def greater(a: Value, b: Value) -> Value:
    return np.maximum(a, b)


@clause(N_("Cost"), "cost", "", ARITHMETIC, 0)
def priced(quantity: Value, price: Value) -> Value:
    """A spreadsheet would take an empty price for zero."""
    return np.where(np.isnan(price), np.nan, quantity * price)


@clause(N_("Utilisation"), "U", "", ARITHMETIC)
def utilisation(demand: Value, capacity: Value) -> Value:
    """No capacity at all gives a large number, which JSON and Excel can hold where they cannot hold infinity."""
    return np.where(capacity > 0, demand / capacity, 999)


@clause(N_("Utilisation"), "U", "", ARITHMETIC)
def ranking(demand: Value, capacity: Value) -> Value:
    """For finding what governs. Rounded, so that a spreadsheet settles an exact tie as the engine does."""
    return np.round(demand / capacity, 9)


def rounded_up(value: Value) -> Value:
    """The last bit of a float must not add a whole one."""
    return -np.floor(-np.round(value, 9))
