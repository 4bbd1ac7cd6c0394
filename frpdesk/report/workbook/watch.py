"""Formulas on the hidden sheet that notice every edit, so that no verdict outlives one that it cannot follow.

Each is an alarm: 0 while all is well, and 1 otherwise, even if the cell that it watches is an error or is gone.
"""

import math
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any, NamedTuple

from ...i18n import N_, _
from ...model.fields import Number
from ...trace.checks import Bound
from ...trace.excel import Address, quoted

OUT_OF_DATE = N_("out of date")
WATCH_COLUMNS = 5  # the copies, the changed inputs, the alarms, their places, and the totals
_ROUNDING = 1e-12  # a formula's text holds only 15 digits of a bound
_DRIFT = 1e-6  # of a utilisation: far more than a spreadsheet's arithmetic differs from the engine's


class Role(Enum):
    """What a formula is to the watch. A formula cannot heed an alarm on itself, hence the ranks."""

    WORKING = auto()
    UTILISATION = auto()  # a working that must also keep its value while no input changes
    VERDICT = auto()  # heeds the alarms on the workings
    TOTAL = auto()  # sums up verdicts, and heeds the alarms on them as well
    STATUS = auto()  # reports on every alarm, so none is set on it


class _Alarm(NamedTuple):
    is_well: str  # a condition
    place: str


@dataclass
class _Run:
    """Cells in one column that share an alarm, which keeps the hidden sheet small."""

    first: Address
    last: Address
    role: Role | None  # None for constants
    count: int = 1
    values: tuple[float | str, ...] = ()


class Totals:
    """The cells that sum up the alarms, as other sheets refer to them."""

    def __init__(self, hidden_sheet: str) -> None:
        cells = [Address(hidden_sheet, "$E", row).text("") for row in range(1, 7)]
        self.changed_inputs, self.on_workings, self.on_verdicts, self.on_anything = cells[:4]
        self.first_place, self.changed_strength = cells[4:]

    def guarded(self, formula: str, role: Role, needs_same_inputs: bool) -> str:
        """The formula, giving way to "out of date" if it is a verdict."""
        if role not in (Role.VERDICT, Role.TOTAL):
            return formula
        alarms = self.on_workings if role is Role.VERDICT else self.on_verdicts
        if needs_same_inputs:
            alarms += "+" + self.changed_inputs
        return f"=IF({alarms}=0,{formula[1:]},{quoted(_(OUT_OF_DATE))})"

    def by_state(self, as_exported: str, followed: str, out_of_date: str) -> str:
        """A formula that gives one of three expressions."""
        return f"=IF({self.on_anything}>0,{out_of_date},IF({self.changed_inputs}>0,{followed},{as_exported}))"


class Watch:
    """Is told of every number and formula as it is written, from the top of each sheet down."""

    def __init__(self, hidden_sheet: str) -> None:
        self._sheet = hidden_sheet
        self._copies: list[float | str] = []
        # A condition for each input that is followed.
        self._strength_unchanged: list[str] = []
        self._others_unchanged: list[str] = []
        self._on_inputs: list[_Alarm] = []
        self._on_results: list[_Alarm] = []
        self._runs: list[_Run] = []
        self._open: dict[tuple[str, str], _Run] = {}  # by sheet and column

    def followed_input(self, address: Address, value: float | str, allowed: Number, bears_on_strength: bool) -> None:
        """What was exported is always allowed: a price may be missing."""
        self._close(address)
        cell = address.text(self._sheet)
        unchanged = self._is_copy(address, address, (value,))
        in_range = [f"ISNUMBER({cell})", f"{cell}>={_text(allowed.least)}", f"{cell}<={_text(allowed.most)}"]
        if allowed.whole:
            in_range.append(f"{cell}=INT({cell})")
        (self._strength_unchanged if bears_on_strength else self._others_unchanged).append(unchanged)
        self._on_inputs.append(_Alarm(f"OR({unchanged},AND({','.join(in_range)}))", _place(address, address)))

    def fixed_input(self, address: Address, value: float | str) -> None:
        """A constant with an alarm of its own, so that the Summary can name the very cell."""
        self._close(address)
        self._on_inputs.append(_Alarm(self._is_copy(address, address, (value,)), _place(address, address)))

    def constant(self, address: Address, value: float | str) -> None:
        run = self._open.get((address.sheet, address.letters))
        if run and run.role is None and run.last.row == address.row - 1:
            run.last = address
            run.values += (value,)
        else:
            self._start(_Run(address, address, None, values=(value,)))

    def formula(self, address: Address, role: Role, value: float | str) -> None:
        """A run of formulas may span labels and blanks, since only the formulas in it are counted."""
        if role is Role.UTILISATION:
            self._keep_utilisation(address, value)
            role = Role.WORKING
        run = self._open.get((address.sheet, address.letters))
        if run and run.role is role:
            run.last = address
            run.count += 1
        else:
            self._start(_Run(address, address, role))

    def bound(self, address: Address, bound: Bound) -> None:
        cell, value = address.text(self._sheet), bound.cell.value
        conditions = [f"ISNUMBER({cell})"]
        for sign, limit, outwards in ((">=", min(bound.least, value), -1), ("<=", max(bound.most, value), 1)):
            if math.isfinite(limit):
                conditions.append(f"{cell}{sign}{_text(limit + outwards * _ROUNDING * abs(limit))}")
        self._on_results.append(_Alarm(f"AND({','.join(conditions)})", _place(address, address)))

    def write(self, worksheet: Any) -> None:
        # Causes come before their effects, since the Summary names the first alarm.
        alarms = [*self._on_inputs, *self._on_runs(None), *self._on_runs(Role.WORKING), *self._on_results]
        ends = [len(alarms)]
        for role in (Role.VERDICT, Role.TOTAL):
            alarms += self._on_runs(role)
            ends.append(len(alarms))
        for row, value in enumerate(self._copies):
            (worksheet.write_string if isinstance(value, str) else worksheet.write_number)(row, 0, value)
        followed = [*self._strength_unchanged, *self._others_unchanged]
        for row, unchanged in enumerate(followed):
            worksheet.write_formula(row, 1, _raised_unless(unchanged), None, 0)
        for row, alarm in enumerate(alarms):
            worksheet.write_formula(row, 2, _raised_unless(alarm.is_well), None, 0)
            worksheet.write_string(row, 3, alarm.place)
        totals = [_sum("B", len(followed)), *(_sum("C", end) for end in ends)]
        for row, total in enumerate(totals):
            worksheet.write_formula(row, 4, total, None, 0)
        last = max(len(alarms), 1)
        first_place = f'=IF(E4=0," ",INDEX(D1:D{last},MATCH(1,C1:C{last},0)))'
        worksheet.write_formula(len(totals), 4, first_place, None, " ")
        worksheet.write_formula(len(totals) + 1, 4, _sum("B", len(self._strength_unchanged)), None, 0)

    def _start(self, run: _Run) -> None:
        self._runs.append(run)
        self._open[run.first.sheet, run.first.letters] = run

    def _close(self, address: Address) -> None:
        """An input may be typed as a formula, which must not count for one that was overwritten."""
        self._open.pop((address.sheet, address.letters), None)

    def _keep_utilisation(self, address: Address, value: float | str) -> None:
        """This notices what the other alarms cannot: a formula replaced by another, or a row put into a sum."""
        if isinstance(value, str):
            return
        drift = f"ABS({address.text(self._sheet)}-({_text(value)}))<={_text(_DRIFT * max(abs(value), 1))}"
        self._on_results.append(_Alarm(f"IF(E1=0,{drift},TRUE)", _place(address, address)))

    def _is_copy(self, first: Address, last: Address, values: tuple[float | str, ...]) -> str:
        """Keeps a copy of the values. They are counted too, since a spreadsheet takes a blank for zero."""
        cells = first.text(self._sheet, last)
        top = len(self._copies) + 1
        self._copies += values
        if first == last:
            return f"AND(COUNTA({cells})=1,{cells}=A{top})"
        return f"AND(COUNTA({cells})={len(values)},SUMPRODUCT(--({cells}<>A{top}:A{len(self._copies)}))=0)"

    def _on_runs(self, role: Role | None) -> list[_Alarm]:
        return [_Alarm(self._is_intact(run), _place(run.first, run.last)) for run in self._runs if run.role is role]

    def _is_intact(self, run: _Run) -> str:
        if run.role is None:
            return self._is_copy(run.first, run.last, run.values)
        formulas = f"SUMPRODUCT(--_xlfn.ISFORMULA({run.first.text(self._sheet, run.last)}))"
        # Excel has had ISFORMULA since 2013. An older one must not call every verdict out of date.
        return f"IF(ISERROR(_xlfn.ISFORMULA(A1)),TRUE,{formulas}>={run.count})"


def _raised_unless(condition: str) -> str:
    return f"=IFERROR(IF({condition},0,1),1)"


def _sum(letter: str, rows: int) -> str:
    return f"=SUM({letter}1:{letter}{rows})" if rows else "=0"


def _place(first: Address, last: Address) -> str:
    return f"{first.sheet}, {first.text(first.sheet, last)}"


def _text(number: float) -> str:
    return f"{number:.15G}"
