"""Checks: what is required against what the design has, with a verdict."""

import copy
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from typing import TypeAlias

import numpy as np

from ..i18n import N_, _
from ..model.project import BOAT
from .arithmetic import utilisation
from .clause import Basis, Reference
from .column import Cell, Column, Floats, Indices, Mask, View
from .explain import deciding
from .governing import CheckedRows, joined, listed_rows
from .sources import Greatest
from .table import Table, indices
from .term import Term

# A laminate that sits exactly on a limit must not fail on the last bit of a float.
PASSING_UTILISATION = 1 + 1e-9
_CLEARANCE = 1e-6  # of a bound from its threshold: more than rounding, less than anyone types
CheckKey: TypeAlias = tuple[str, str, str, str]  # its book, owner and item, and which part of the owner it is of


class Verdict(IntEnum):
    """From best to worst."""

    PASS = 0
    TO_BE_TESTED = 1
    NOT_COVERED = 2
    MISSING_INPUT = 3
    FAIL = 4

    @property
    def label(self) -> str:
        return _VERDICT_LABELS[self]


_VERDICT_LABELS = (N_("pass"), N_("to be tested"), N_("not covered"), N_("missing input"), N_("fail"))


@dataclass(frozen=True)
class Gap:
    """A check that could not be made, and why."""

    owner: str
    member: str
    item: str
    reason: str
    verdict: Verdict = Verdict.MISSING_INPUT
    element: str = ""  # the id of the panel or stiffener, where it is of one
    in_bays: bool = False  # its owner is checked bay by bay, and this is listed once however many bays have it


@dataclass(frozen=True)
class Notice:
    """A result to treat with care. It names the value, the limit and the reason."""

    text: str
    owner: str = BOAT


@dataclass(frozen=True)
class Bound:
    """Some findings hold only while `cell` stays from `least` to `most`, both included.

    Declare one wherever an `if` on a number decides which checks, gaps or clauses there are. The workbook cannot
    follow such a choice, so beyond the bound its verdicts read "out of date". The cell's table must be reported.
    """

    cell: Cell
    least: float = -math.inf
    most: float = math.inf

    @classmethod
    def between(cls, cell: Cell, *thresholds: float) -> "Bound":
        """The stretch between thresholds that the cell lies in now.

        It stops short of them, so it serves for `<` and `<=` alike. A cell that is on one may not move at all.
        """
        if cell.value in thresholds:
            return cls(cell, cell.value, cell.value)
        below = [threshold + _CLEARANCE for threshold in thresholds if threshold < cell.value]
        above = [threshold - _CLEARANCE for threshold in thresholds if threshold > cell.value]
        return cls(cell, max(below, default=-math.inf), min(above, default=math.inf))


class Requirement:
    """One item, checked on some rows of a table.

    On `untested` rows there is no actual value yet, only the one that a test must reach.
    """

    note = ""
    advice = ""

    def __init__(
        self,
        item: str,
        table: Table,
        actual: Column | View,
        required: Column | View,
        is_minimum: bool,
        rows: Mask | None = None,
        unproven: Mask | None = None,
        untested: Mask | None = None,
    ) -> None:
        self.item, self.table, self.actual, self.required = item, table, actual, required
        self.is_minimum = is_minimum
        self.rows: Indices = np.arange(table.size) if rows is None else rows.nonzero()[0]
        self.basis = max(actual.basis, required.basis)
        demand, capacity = (required, actual) if is_minimum else (actual, required)
        used = utilisation.function(demand.values, capacity.values)
        self.utilisation: Floats = used[self.rows] if used.ndim else np.full(len(self.rows), used)
        self.unproven: Mask = np.zeros(len(self.rows), bool) if unproven is None else unproven[self.rows]
        self.untested: Mask = np.zeros(len(self.rows), bool) if untested is None else untested[self.rows]
        if untested is not None:
            self.utilisation = np.where(self.untested, np.nan, self.utilisation)

    def noted(self, note: str) -> "Requirement":
        """A copy, whose checks each carry this remark."""
        remarked = copy.copy(self)
        remarked.note = note
        return remarked

    def key(self, rules: str, row: int) -> CheckKey:
        """That of the check which stands for this row of its table."""
        table = self.table
        if table.elements is None:
            return rules, table.owners[row], self.item, table.names[row] or _("Whole boat")
        return rules, table.owners[row], self.item, "" if table.elements.in_bays[row] else table.elements.ids[row]

    def advising(self, advice: str) -> "Requirement":
        """Says what to do, beside each check that fails. The text is translated where it is shown."""
        self.advice = advice
        return self


def at_most(item: str, table: Table, actual: str, limit: str, rows: Mask | None = None) -> Requirement:
    return Requirement(item, table, table.find(actual), table.find(limit), False, rows)


def at_least(
    item: str, table: Table, actual: str, least: str, rows: Mask | None = None, unproven: Mask | None = None
) -> Requirement:
    """Where `unproven`, meeting the minimum is only expected, and remains to be tested."""
    return Requirement(item, table, table.find(actual), table.find(least), True, rows, unproven)


@dataclass
class Findings:
    """What a calculation hands on."""

    tables: list[Table] = field(default_factory=list)
    requirements: list[Requirement] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    bounds: list[Bound] = field(default_factory=list)

    def include(self, *others: "Findings") -> None:
        for other in others:
            self.tables += other.tables
            self.requirements += other.requirements
            self.gaps += other.gaps
            self.notices += other.notices
            self.bounds += other.bounds


@dataclass(frozen=True)
class Check:
    """One check. A `reason` says why it has no numbers, why this book was used, or what to do about it."""

    rules: str
    owner: str
    member: str
    item: str
    verdict: Verdict
    basis: Basis = Basis.ARITHMETIC
    utilisation: float | None = None
    required: Cell | None = None
    actual: Cell | None = None
    is_minimum: bool = False
    unproven: bool = False
    reason: str = ""
    element: str = ""  # the id of the panel or stiffener, where it is of one
    in_bays: bool = False  # it stands for all its owner's bays, of which this one governs

    @property
    def key(self) -> CheckKey:
        """The same from edit to edit, whichever bay governs. A row that is no element has only its name."""
        return self.rules, self.owner, self.item, "" if self.in_bays else self.element or self.member

    @property
    def unit(self) -> str:
        return self.required.column.heading.unit if self.required else ""

    @property
    def clause(self) -> str:
        for cell in filter(None, (self.required, self.actual)):
            source = _governing(cell).source
            reference: Reference | None = source.reference if source else None
            if reference and reference.basis:
                return reference.text(cell.column.table.edition)
        return ""

    def demand_and_capacity(self) -> tuple[Term, Term]:
        assert self.required and self.actual
        demand, capacity = (self.required, self.actual) if self.is_minimum else (self.actual, self.required)
        return demand.term(), capacity.term()


def _governing(cell: Cell) -> Cell:
    """Through a greatest-of that cites nothing itself, to the requirement that won."""
    cell = deciding(cell)
    term = cell.trace()
    if isinstance(cell.source, Greatest) and term is not None and term.operation == "maximum":
        return _governing(max(term.arguments, key=lambda one: float(one.value)).subject)
    return cell


def _each_once(gaps: list[tuple[str, Gap]]) -> list[tuple[str, Gap]]:
    """A gap of many bays is told of the first."""
    listed, told = [], set()
    for rules, gap in gaps:
        key = (rules, gap.owner, gap.item, gap.reason, gap.verdict)
        if not (gap.in_bays and key in told):
            listed.append((rules, gap))
            told.add(key)
    return listed


class Checks(Sequence[Check]):
    """The checks of a design. Verdicts are held as arrays, and a Check is made only when asked for.

    A member that is checked bay by bay is listed once for each book and item. `requirements` has all its bays.
    """

    def __init__(self, findings: Sequence[tuple[str, Findings]]) -> None:
        self.gaps = _each_once([(rules, gap) for rules, found in findings for gap in found.gaps])
        self.requirements = [(rules, one) for rules, found in findings for one in found.requirements if len(one.rows)]
        made = [requirement for _rules, requirement in self.requirements]
        used = joined((requirement.utilisation for requirement in made), float)
        unproven = joined((requirement.unproven for requirement in made), bool)
        # Written so that a utilisation which is not a number fails.
        verdicts = np.where(used <= PASSING_UTILISATION, unproven * int(Verdict.TO_BE_TESTED), int(Verdict.FAIL))
        verdicts[joined((requirement.untested for requirement in made), bool)] = Verdict.TO_BE_TESTED

        checked = [
            CheckedRows(rules, requirement.item, requirement.table.elements, requirement.rows.tobytes())
            for rules, requirement in self.requirements
        ]
        listed = listed_rows(checked, verdicts, used)
        starts = np.cumsum([0, *(len(requirement.rows) for requirement in made)])
        # For each check after the gaps: which requirement it is of, and its place among that one's rows.
        self._positions: Indices = starts.searchsorted(listed, "right") - 1
        self._offsets: Indices = listed - starts[self._positions]
        gap_count = len(self.gaps)
        self.utilisation: Floats = np.concatenate([np.full(gap_count, np.nan), used[listed]])
        self.verdicts: Indices = np.concatenate([indices([gap.verdict for _rules, gap in self.gaps]), verdicts[listed]])
        bases = indices([requirement.basis for requirement in made])
        self.bases: Indices = np.concatenate([np.zeros(gap_count, np.intp), bases[self._positions]])

    def __len__(self) -> int:
        return len(self.verdicts)

    def __iter__(self) -> Iterator[Check]:
        return (self[index] for index in range(len(self)))

    def __getitem__(self, index: int) -> Check:  # type: ignore[override]
        index = range(len(self))[index]
        if index < len(self.gaps):
            rules, gap = self.gaps[index]
            return Check(
                rules,
                gap.owner,
                gap.member,
                gap.item,
                gap.verdict,
                reason=gap.reason,
                element=gap.element,
                in_bays=gap.in_bays,
            )
        rules, requirement = self.requirements[self._positions[index - len(self.gaps)]]
        offset = self._offsets[index - len(self.gaps)]
        row, table = int(requirement.rows[offset]), requirement.table
        untested = requirement.untested[offset]
        verdict = Verdict(self.verdicts[index])
        advice = _(requirement.advice) if verdict is Verdict.FAIL else ""
        return Check(
            rules=rules,
            owner=table.owners[row],
            member=table.names[row] or _("Whole boat"),
            item=requirement.item,
            verdict=verdict,
            basis=requirement.basis,
            utilisation=None if untested else float(self.utilisation[index]),
            required=requirement.required.cell(row),
            actual=None if untested else requirement.actual.cell(row),
            is_minimum=requirement.is_minimum,
            unproven=bool(requirement.unproven[offset]),
            reason=f"{requirement.note} {advice}".strip(),
            element=table.elements.ids[row] if table.elements else "",
            in_bays=bool(table.elements and table.elements.in_bays[row]),
        )

    def find(self, like: Check) -> int | None:
        """Where the same check of an earlier design stands in this one."""
        owned = (index for index, owner in enumerate(self.owners) if owner == like.owner)
        alike = {index: check for index in owned if (check := self[index]).key == like.key}
        # One member may have several gaps under one item.
        same_reason = (index for index, check in alike.items() if check.reason == like.reason)
        return next(same_reason, next(iter(alike), None))

    @cached_property
    def owners(self) -> list[str]:
        made = [(requirement.table.owners, requirement.rows) for _rules, requirement in self.requirements]
        owners = [gap.owner for _rules, gap in self.gaps]
        for position, offset in zip(self._positions.tolist(), self._offsets.tolist(), strict=True):
            everyone, rows = made[position]
            owners.append(everyone[rows[offset]])
        return owners

    @cached_property
    def rules(self) -> list[str]:
        made = (self.requirements[position][0] for position in self._positions.tolist())
        return [*(rules for rules, _gap in self.gaps), *made]

    @cached_property
    def worst_first(self) -> Indices:
        """Failures, then checks that could not be made, then the rest by utilisation."""
        severity = np.where(self.verdicts == Verdict.TO_BE_TESTED, 0, self.verdicts)
        order: Indices = np.lexsort((-np.nan_to_num(self.utilisation, nan=0), -severity))
        return order

    @cached_property
    def worst_by_owner(self) -> dict[str, int]:
        """Each owner's worst check, the worst owner first."""
        owners = self.owners
        worst: dict[str, int] = {}
        for index in self.worst_first.tolist():
            worst.setdefault(owners[index], index)
        return worst

    def belonging_to(self, owners: set[str]) -> Mask:
        return np.fromiter(map(owners.__contains__, self.owners), bool, len(self))

    def tally(self, verdict: Verdict) -> int:
        return int(np.count_nonzero(self.verdicts == verdict))

    @property
    def unconfirmed(self) -> int:
        return int(np.count_nonzero(self.bases == Basis.UNCONFIRMED))

    @property
    def verdict(self) -> Verdict:
        """Checks still to be tested allow a pass; checks that could not be made never do."""
        worst = Verdict(self.verdicts.max()) if len(self) else Verdict.MISSING_INPUT
        return Verdict.PASS if worst is Verdict.TO_BE_TESTED else worst

    @property
    def greatest_utilisation(self) -> float:
        return float(np.fmax.reduce(self.utilisation, initial=np.nan))
