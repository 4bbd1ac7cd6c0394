"""Each member under each rule book, side by side."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from ..model.particulars import RuleBookId
from ..rules.interface import Assessment
from ..trace.checks import Check, Checks
from ..trace.column import Cell


class Judgement(NamedTuple):
    """A member under one book: its greatest design pressure, if the book has one, and its worst check."""

    book: RuleBookId
    pressure: Cell | None
    check: Check
    governs: bool


class Comparison:
    def __init__(self, checks: Checks, books: dict[RuleBookId, Assessment]) -> None:
        self._checks, self._books = checks, books
        self._judged: dict[str, list[Judgement]] = {}

    @cached_property
    def _worst(self) -> dict[str, dict[str, int]]:
        """By member and then by book, each worst first."""
        checks, ids = self._checks, {id.value for id in self._books}
        owners, rules = checks.owners, checks.rules
        worst: dict[str, dict[str, int]] = {}
        for index in checks.worst_first.tolist():
            if rules[index] in ids:
                worst.setdefault(owners[index], {}).setdefault(rules[index], index)
        return worst

    @property
    def owners(self) -> Sequence[str]:
        return list(self._worst)

    @cached_property
    def rows(self) -> list[tuple[int, str, int]]:
        """For each member under each book: the member's number, its owner id, and the place among its books."""
        members = enumerate(self._worst.items())
        return [(number, owner, place) for number, (owner, books) in members for place in range(len(books))]

    def of(self, owner: str) -> list[Judgement]:
        """In the order of the books. The greatest utilisation governs, so a book with no result never does."""
        if owner not in self._judged:
            self._judged[owner] = self._judge(owner)
        return self._judged[owner]

    def _judge(self, owner: str) -> list[Judgement]:
        worst = self._worst.get(owner, {})
        checks = {id: self._checks[worst[id.value]] for id in self._books if id.value in worst}
        most = max((check.utilisation or 0 for check in checks.values()), default=0)
        return [
            Judgement(id, self._pressure(id, owner), check, bool(most) and check.utilisation == most)
            for id, check in checks.items()
        ]

    def _pressure(self, id: RuleBookId, owner: str) -> Cell | None:
        cells = [
            column.cell(row)
            for column in self._books[id].pressures
            for row, other in enumerate(column.table.owners)
            if other == owner and column.values[row] > 0 and column.source(row)
        ]
        return max(cells, key=lambda cell: cell.value, default=None)
