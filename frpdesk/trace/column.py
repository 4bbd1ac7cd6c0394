"""A quantity for every row of a table, each cell of which knows how it was made."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..i18n import N_
from .clause import Basis, Heading, Reference
from .term import Term, as_term

Floats: TypeAlias = NDArray[np.floating[Any]]
Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]


class Origin(Enum):
    INPUT = N_("input")
    TYPED = N_("typed")
    TESTED = N_("tested")
    OVERRIDE = N_("override")
    DRAWING = N_("from the design")
    TABLE = N_("from a table")
    SOLVER = N_("from a solver")
    FORMULA = N_("calculated")

    @property
    def replaces(self) -> bool:
        return self in (Origin.TYPED, Origin.TESTED, Origin.OVERRIDE)


class Source:
    """How some cells of a column were made."""

    origin = Origin.FORMULA
    reference: Reference | None = None

    def trace(self, row: int) -> Term | None:
        """The cell as an expression of other cells; None if it was given."""
        return None


class Picked(Sequence[str]):
    """Entries of lists picked by index and joined, made only when read: most row names never are."""

    def __init__(self, *picks: tuple[Sequence[str], Indices]) -> None:
        self._picks = picks

    def __len__(self) -> int:
        return len(self._picks[0][1])

    def __getitem__(self, row: int) -> str:  # type: ignore[override]
        return ", ".join(filter(None, (texts[index[row]] for texts, index in self._picks)))


@dataclass(frozen=True, eq=False)
class Elements:
    """The element that each row of a table is about."""

    ids: Sequence[str]
    in_bays: Mask  # whether its owner is checked bay by bay, and so listed only where it governs
    owner_keys: Indices  # the same number for the same owner, in every table


@dataclass(eq=False)
class Rows:
    """What a column needs to know of its table. An owner is the id of the record that a row belongs to."""

    title: str
    names: Sequence[str]
    owners: Sequence[str]
    edition: str = ""


class Column:
    __slots__ = ("basis", "heading", "overridable", "parts", "replaced", "table", "values")

    def __init__(self, table: Rows, heading: Heading, values: Floats) -> None:
        self.table, self.heading, self.values = table, heading, values
        self.parts: list[tuple[Mask | None, Source]] = []
        self.basis = Basis.ARITHMETIC
        self.replaced: Column | None = None  # what was calculated, where the user gave a value instead
        self.overridable = False

    def source(self, row: int) -> Source | None:
        """None for a row that this quantity does not apply to."""
        for rows, source in reversed(self.parts):
            if rows is None or rows[row]:
                return source
        return None

    def filled(self) -> Mask:
        filled = np.zeros(len(self.values), bool)
        for rows, _source in self.parts:
            filled |= True if rows is None else rows
        return filled

    def cell(self, row: int) -> "Cell":
        return Cell(self, row)

    def at(self, index: Indices) -> "View":
        """This column as another table sees it: `index` gives one of our rows for each of theirs."""
        return View(self, index, self.values[index] if len(self.values) else np.full(len(index), np.nan))


class View:
    __slots__ = ("column", "rows", "values")

    def __init__(self, column: Column, rows: Indices | None, values: Floats) -> None:
        """`rows` is None for the single row of a table about the whole boat."""
        self.column, self.rows, self.values = column, rows, values

    @property
    def basis(self) -> Basis:
        return self.column.basis

    @property
    def heading(self) -> Heading:
        return self.column.heading

    def cell(self, row: int) -> "Cell":
        return Cell(self.column, 0 if self.rows is None else int(self.rows[row]))


class Cell(NamedTuple):
    column: Column
    row: int

    @property
    def value(self) -> float:
        return float(self.column.values[self.row])

    @property
    def source(self) -> Source | None:
        return self.column.source(self.row)

    def term(self) -> Term:
        """A blank cell stands for "missing", since a spreadsheet would take it for zero."""
        return Term("cell", (), self.column.values[self.row], self) if self.source else as_term(np.nan)

    def trace(self) -> Term | None:
        source = self.source
        return source.trace(self.row) if source else None
