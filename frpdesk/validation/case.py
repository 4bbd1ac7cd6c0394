"""One value that the program recomputes, beside what it should be and where that comes from."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..trace.clause import Basis


class Case(NamedTuple):
    name: str
    expected: float
    actual: float
    tolerance: float  # in the value's own unit
    origin: str
    basis: Basis

    @property
    def passed(self) -> bool:
        return abs(self.actual - self.expected) <= self.tolerance


class Origin(NamedTuple):
    text: str
    basis: Basis

    def case(self, name: str, expected: float, actual: float, share: float = 0, within: float = 0) -> Case:
        """The tolerance is the greater of a `share` of the expected value and `within`."""
        return Case(name, float(expected), float(actual), max(share * abs(expected), within), *self)

    def cases(
        self,
        names: Iterable[str],
        expected: Iterable[float],
        actual: Iterable[float],
        share: float = 0,
        within: float = 0,
    ) -> Iterator[Case]:
        return (self.case(*one, share, within) for one in zip(names, expected, actual, strict=True))
