"""A clause is a pure NumPy function that knows its symbol, its unit and where it comes from."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import Any, ClassVar, TypeAlias
from weakref import WeakSet

from ..i18n import N_, _
from ..model.money import money_decimals
from .term import Term, as_term

Value: TypeAlias = Any  # a number, an array or a Term: a clause cannot tell which


class Basis(IntEnum):
    """How far a formula is confirmed. A result has the highest of all that it rests on."""

    ARITHMETIC = 0
    WORKED_EXAMPLE = 1
    PUBLISHED = 2
    THEORY = 3
    UNCONFIRMED = 4

    @property
    def label(self) -> str:
        return _BASIS_LABELS[self]


_BASIS_LABELS = (
    N_("theory"),
    N_("worked example"),
    N_("published text"),
    N_("theory"),
    N_("unconfirmed: check against the rule book"),
)

_IN_NUMBERS = (N_("as in the Korean FRP ship standard, article"), N_("equation"), N_("Table"), N_("Annex"))


@dataclass(frozen=True)
class Reference:
    """Where a formula or a tabulated value comes from. A number or edition that is not known stays empty."""

    book: str
    basis: Basis
    number: str = ""
    edition: str = ""
    note: str = ""

    def at(self, number: str, basis: Basis | None = None, note: str = "") -> "Reference":
        return replace(self, number=f"{self.number} {number}".strip(), basis=basis or self.basis, note=note)

    def noting(self, note: str) -> "Reference":
        return replace(self, note=note)

    def _numbered(self) -> str:
        return re.sub("|".join(_IN_NUMBERS), lambda found: _(found[0]), self.number)

    def text(self, edition: str = "") -> str:
        """The citation, for a calculation under `edition` of the same book."""
        text = ", ".join(filter(None, (f"{_(self.book)} {self.edition}".strip(), self._numbered())))
        if edition and self.edition and edition != self.edition:
            return _("{reference} (other edition)").format(reference=text)
        return text


ARITHMETIC = Reference(N_("Arithmetic"), Basis.ARITHMETIC)
STATICS = Reference(N_("Beam theory"), Basis.THEORY)
PROJECT_CHOICE = Reference(N_("frpdesk's own choice, not a class rule"), Basis.THEORY)


@dataclass(frozen=True)
class Heading:
    """A quantity's name. With `choices`, its values are positions among those texts."""

    label: str
    symbol: str
    unit: str = ""
    decimals: int | None = 2  # None for magnitudes that vary too widely
    choices: tuple[str, ...] = ()
    currency: str = ""  # a sum of money carries its own sign, in place of a unit

    def called(self, label: str, symbol: str) -> "Heading":
        return Heading(label, symbol, self.unit, self.decimals, currency=self.currency)


def money(label: str, symbol: str, currency: str) -> Heading:
    return Heading(label, symbol, "", money_decimals(currency), currency=currency)


class Clause:
    made: ClassVar["WeakSet[Clause]"] = WeakSet()  # for the list of those that are unconfirmed

    def __init__(self, function: Callable[..., Value], heading: Heading, reference: Reference) -> None:
        self.function, self.heading, self.reference = function, heading, reference
        self.parameters = function.__code__.co_varnames[: function.__code__.co_argcount]
        self.__doc__ = function.__doc__
        self.made.add(self)

    def __call__(self, *args: Value, **kwargs: Value) -> Value:
        result = self.function(*args, **kwargs)
        if any(isinstance(argument, Term) for argument in (*args, *kwargs.values())):
            body = as_term(result)
            return Term("clause", (body,), body.value, self)
        return result


def clause(
    label: str, symbol: str, unit: str, reference: Reference, decimals: int | None = 2, choices: tuple[str, ...] = ()
) -> Callable[[Callable[..., Value]], Clause]:
    return lambda function: Clause(function, Heading(label, symbol, unit, decimals, choices), reference)
