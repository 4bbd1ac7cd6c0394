"""A calculation laid out as an engineer would: a row for each member, a column for each quantity.

Columns are computed at once, on arrays. Each also notes what it was computed from, which costs next to
nothing, and is all that the explanation and the workbook need to trace any cell later.
"""

from collections.abc import Sequence
from enum import Enum
from typing import Any

import numpy as np

from ..i18n import N_
from ..model.fields import Number
from ..model.project import BOAT, Override
from ..model.record import Record, specs
from .clause import Basis, Clause, Heading, Reference
from .column import Column, Elements, Floats, Indices, Mask, Origin, Rows, Source, View
from .sources import (
    Applied,
    Given,
    Governing,
    Greatest,
    Groups,
    Interleaved,
    Inverse,
    Least,
    Linked,
    Lookup,
    Operand,
    Preceding,
    Reduction,
    Total,
)

_TRACED = (Column, View)  # any other operand is a plain number


class Topic(Enum):
    """The sheet of the workbook that a table belongs on, in the workbook's order."""

    PARTICULARS = N_("Particulars")
    MATERIALS = N_("Materials")
    LAMINATES = N_("Laminates")
    LOADS = N_("Loads")
    SECTION = N_("Midship section")
    WEIGHT = N_("Weight")
    COST = N_("Cost")
    QUOTATION = N_("Quotation")
    BUILD = N_("Build cost")
    PURCHASE = N_("Purchase list")
    CARDS = N_("Laminating cards")
    REPAIR = N_("Crack repair")
    BUSINESS = N_("Business case")
    HYDROSTATICS = N_("Hydrostatics")
    STABILITY = N_("Stability")
    POWER = N_("Power")
    WAVES = N_("Sea loads")
    BAY = N_("Finite elements")
    TESTS = N_("Test report")
    GUIDANCE = N_("Joint guidance")
    PANELS = N_("Panels")
    STIFFENERS = N_("Stiffeners")
    GIRDER = N_("Hull girder")
    LAMINATION = N_("Lamination")


class ShadowedSymbolError(Exception):
    """A fault in a calculation's code, never in the user's input."""


class Table(Rows):
    """With no `names`, a table has one row and is about the whole boat.

    A clause's parameters are found by name: among the columns, among what the table `sees` of other
    tables, and then in `boat`. Adding to a column that exists fills in further `rows` of it. A symbol that has
    been found in `boat` cannot then be given another meaning here.
    """

    def __init__(
        self,
        title: str,
        topic: Topic,
        names: Sequence[str] | None = None,
        owners: Sequence[str] | None = None,
        boat: "Table | None" = None,
    ) -> None:
        self.whole_boat = names is None
        names = [""] if names is None else names
        super().__init__(title, names, owners or [BOAT] * len(names), boat.edition if boat else "")
        self.topic, self.size, self.boat = topic, len(names), boat
        self.columns: dict[str, Column] = {}
        self.texts: dict[str, Sequence[str]] = {}  # descriptive columns, by label
        self.rows_per_item = 1
        self.elements: Elements | None = None  # where its rows are panels or stiffeners
        self._blank = np.full(self.size, np.nan)  # shared by the columns that have no cells yet
        self._blank.flags.writeable = False
        self._seen: dict[str, Column | View] = {}
        self._inherited: dict[str, View] = {}  # what has been found in `boat` so far

    def __getitem__(self, symbol: str) -> Column:
        return self.columns[symbol]

    def value(self, symbol: str, row: int = 0) -> float:
        return float(self.find(symbol).values.flat[row])

    def has(self, symbol: str) -> bool:
        return symbol in self.columns or symbol in self._seen or bool(self.boat and self.boat.has(symbol))

    def sees(self, other: "Table", index: Indices, *symbols: str, **renamed: str) -> None:
        """Let clauses use columns of another table without repeating them here."""
        for name, symbol in (*zip(symbols, symbols, strict=True), *renamed.items()):
            assert name not in self.columns, f"{name} would be hidden by a column of {self.title}"
            self._refuse_to_shadow(name)
            self._seen[name] = other.look(symbol, index)

    def look(self, symbol: str, index: Indices) -> View:
        found = self.find(symbol)
        if isinstance(found, Column):
            return found.at(index)
        if found.rows is None:
            return found
        return found.column.at(found.rows[index] if len(found.rows) else index)

    def find(self, symbol: str) -> Column | View:
        found = self.columns.get(symbol) or self._seen.get(symbol) or self._inherited.get(symbol)
        if found is not None:
            return found
        if self.boat is None:
            raise KeyError(f"{self.title} has no quantity {symbol}")
        found = self.boat.find(symbol)
        if isinstance(found, Column):
            found = View(found, None, found.values[0])
        self._inherited[symbol] = found
        return found

    def _refuse_to_shadow(self, symbol: str) -> None:
        """A clause applied too early would have taken the parent's quantity of that name, with no sign of it."""
        if symbol in self._inherited:
            inherited = self._inherited[symbol]
            raise ShadowedSymbolError(
                f"{self.title} has already taken {symbol} from {inherited.column.table.title}, "
                f"as “{inherited.heading.label}”. Make its own {symbol} first, or give that another symbol."
            )

    def given(
        self,
        heading: Heading,
        values: Any,
        origin: Origin = Origin.DRAWING,
        reference: Reference | None = None,
        rows: Mask | None = None,
    ) -> Column:
        basis = reference.basis if reference else Basis.ARITHMETIC
        return self._add(heading, np.asarray(values, float), rows, Given(origin, reference), basis)

    def entered(
        self, symbol: str, kind: type[Record], field: str, values: Any, rows: Mask | None = None, label: str = ""
    ) -> Column:
        """An input, headed and limited as its field declares."""
        spec = specs(kind)[field]
        assert isinstance(spec, Number)
        heading = Heading(label or spec.label, symbol, spec.unit, spec.decimals)
        return self._add(heading, np.asarray(values, float), rows, Given(limits=spec), Basis.ARITHMETIC)

    def link(self, heading: Heading, operand: Column | View, rows: Mask | None = None) -> Column:
        return self._add(heading, operand.values, rows, Linked(operand), operand.basis)

    def copy(self, other: "Table", index: Indices, *symbols: str, rows: Mask | None = None) -> None:
        """Repeat columns of another table here, for the reader's sake."""
        for symbol in symbols:
            view = other.look(symbol, index)
            self.link(view.heading, view, rows)

    def apply(
        self, clause: Clause, heading: Heading | None = None, /, rows: Mask | None = None, **bound: Operand | str
    ) -> Column:
        heading = heading or clause.heading
        if rows is not None and not np.count_nonzero(rows):
            return self._column(heading)
        basis = clause.reference.basis
        operands: list[Operand] = []
        arguments: list[Floats | float] = []
        for parameter in clause.parameters:
            given = bound.get(parameter, parameter)
            operand = self.find(given) if isinstance(given, str) else given
            operands.append(operand)
            if isinstance(operand, _TRACED):
                arguments.append(operand.values)
                if operand.basis > basis:
                    basis = operand.basis
            else:
                arguments.append(operand)
        values = np.asarray(clause.function(*arguments), float)
        return self._add(heading, values, rows, Applied(clause, operands), basis)

    def derived(self, heading: Heading, source: Source) -> Column:
        """From a source that can trace every row by itself."""
        terms = [source.trace(row) for row in range(self.size)]
        values = np.array([np.nan if term is None else term.value for term in terms], float)
        return self._add(
            heading, values, None, source, source.reference.basis if source.reference else Basis.ARITHMETIC
        )

    def greatest(self, heading: Heading, *symbols: str, rows: Mask | None = None) -> Column:
        """The greatest of the columns that apply to each row, or 0."""
        candidates = [self[symbol] for symbol in symbols]
        values = _where_they_apply(candidates).max(axis=0, initial=0)
        return self._add(heading, values, rows, Greatest(candidates), max(column.basis for column in candidates))

    def least(self, heading: Heading, source: Least) -> Column:
        return self._add(heading, source.values, ~np.isnan(source.values), source, source.basis)

    def name_greatest(self, label: str, symbol: str, *symbols: str, rows: Mask) -> Column:
        candidates = [self[symbol] for symbol in symbols]
        heading = Heading(label, symbol, choices=tuple(column.heading.label for column in candidates))
        values = _where_they_apply(candidates).argmax(axis=0).astype(float)
        basis = max(column.basis for column in candidates)
        return self._add(heading, values, rows, Greatest(candidates, which=True), basis)

    def total(
        self,
        heading: Heading,
        column: Column,
        groups: Groups,
        how: Reduction = "sum",
        weights: Column | None = None,
        rows: Mask | None = None,
    ) -> Column:
        values = groups.reduce(column.values if weights is None else column.values * weights.values, how)
        basis = max(column.basis, weights.basis) if weights else column.basis
        return self._add(heading, values, rows, Total(column, groups, how, weights, values), basis)

    def governing(self, by: Column, groups: Groups, *columns: Column, rows: Mask | None = None) -> Indices:
        """Repeat `columns` from the detail row with the greatest `by`, and return those rows."""
        winners = groups.greatest_rows(by.values)
        for column in columns:
            source = Governing(column, by, groups, winners)
            self._add(column.heading, column.at(winners).values, rows, source, max(column.basis, by.basis))
        return winners

    def preceding(self, heading: Heading, column: Column, firsts: Indices) -> Column:
        before = np.cumsum(column.values) - column.values
        values = before - before[firsts]
        return self._add(heading, values, None, Preceding(column, firsts, values), column.basis)

    def lookup(self, heading: Heading, source: Lookup, rows: Mask) -> Column:
        values = np.array(source.fallback.values)
        for row in np.flatnonzero(rows):
            for candidate in source.candidates[row]:
                if source.keys.values[candidate] == source.key.values[row]:
                    values[row] = source.values.values[candidate]
        return self._add(heading, values, rows, source, source.values.basis)

    def matrix(self, headings: Sequence[Heading], entries: Sequence[Sequence[Column]]) -> None:
        """Lay out one square matrix for each row of another table, below one another."""
        self.rows_per_item = len(entries)
        for heading, columns in zip(headings, zip(*entries, strict=True), strict=True):
            values = np.array([column.values for column in columns]).T.ravel()
            self._add(heading, values, None, Interleaved(columns), max(column.basis for column in columns))

    def inverse(self, headings: Sequence[Heading], matrices: "Table", reference: Reference) -> None:
        columns = list(matrices.columns.values())
        size = self.rows_per_item = len(columns)
        stacked = np.array([column.values for column in columns]).T.reshape(-1, size, size)
        inverted = np.linalg.inv(stacked).reshape(-1, size).T
        basis = max(reference.basis, *(column.basis for column in columns))
        for position, (heading, values) in enumerate(zip(headings, inverted, strict=True)):
            self._add(heading, values, None, Inverse(columns, position, values, reference), basis)

    def replace(self, symbol: str, values: Floats, source: Given | Least) -> None:
        """Use the user's `values`, where they are not NaN, and keep what they replace beside them."""
        column = self[symbol]
        rows = ~np.isnan(values)
        if not rows.any():
            return
        if column.replaced is None:
            column.replaced = Column(self, column.heading, column.values)
            column.replaced.parts, column.replaced.basis = list(column.parts), column.basis
        self._add(column.heading, values, rows, source, column.basis)

    def allow_overrides(self, overrides: Sequence[Override], *symbols: str) -> None:
        for symbol in symbols:
            column = self[symbol]
            column.overridable = True
            mine = {override.target: override for override in overrides if override.symbol == symbol}
            if mine:
                found = [mine.get(owner) if column.source(row) else None for row, owner in enumerate(self.owners)]
                values = np.array([override.value if override else np.nan for override in found])
                reasons = [override.reason if override else "" for override in found]
                self.replace(symbol, values, Given(Origin.OVERRIDE, reasons=reasons))

    def _column(self, heading: Heading) -> Column:
        column = self.columns.get(heading.symbol)
        if column is None:
            self._refuse_to_shadow(heading.symbol)
            column = self.columns[heading.symbol] = Column(self, heading, self._blank)
        return column

    def _add(self, heading: Heading, values: Floats, rows: Mask | None, source: Source, basis: Basis) -> Column:
        if isinstance(source, Linked) and source.operand is self._inherited.get(heading.symbol):
            del self._inherited[heading.symbol]  # repeating it here changes nothing
        if rows is None:
            self._refuse_to_shadow(heading.symbol)
            if values.shape != (self.size,):
                values = np.full(self.size, values)
            column = self.columns[heading.symbol] = Column(self, heading, values)
        else:
            column = self._column(heading)
            if not np.count_nonzero(rows):
                return column
            column.values = np.where(rows, values, column.values)
        column.parts.append((rows, source))
        if basis > column.basis:
            column.basis = basis
        return column


def _where_they_apply(columns: Sequence[Column]) -> Floats:
    """Only a blank is passed over: a value that failed to compute stays NaN, and so fails its check."""
    return np.array([np.where(column.filled(), column.values, -np.inf) for column in columns])


def indices(values: Any) -> Indices:
    return np.array(values, np.intp)


def mask(values: Any) -> Mask:
    return np.array(values, bool)
