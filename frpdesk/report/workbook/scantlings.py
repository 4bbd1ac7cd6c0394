"""The Scantlings sheet: every check, member by member, with a live verdict."""

from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from ...analysis.results import Workings
from ...i18n import N_, _
from ...trace.arithmetic import utilisation
from ...trace.checks import PASSING_UTILISATION, Check, Verdict
from ...trace.column import Cell
from ...trace.excel import Address, quoted
from ..wording import book_name, members_of
from .sheet import Formula, Item, Sheet, Text, reference_to
from .styles import AMBER, GREEN, GREY, RED, Formats
from .watch import OUT_OF_DATE, Role

WIDTHS = (215, 150, 180, 20, 62, 62, 50, 72, 88, 295, 245)
PASS_AS_SHOWN = N_("bays shown pass")
_UTILISATION, _VERDICT = 7, 8
_HIGHLIGHTS = {
    Verdict.PASS.label: (GREEN, "#E3F4E8"),
    Verdict.TO_BE_TESTED.label: (AMBER, "#FFF3D6"),
    Verdict.NOT_COVERED.label: (AMBER, "#FFE2B8"),
    Verdict.MISSING_INPUT.label: (AMBER, "#FFE2B8"),
    Verdict.FAIL.label: (RED, "#FDE3E0"),
    PASS_AS_SHOWN: (AMBER, "#FFE2B8"),
    OUT_OF_DATE: ("#FFFFFF", GREY),
}


@dataclass(frozen=True)
class CheckRows:
    """Neighbouring rows of the Scantlings sheet, for formulas elsewhere that sum them up."""

    sheet: Sheet
    first: int
    checks: list[Check]
    name: str = ""
    made_of: str = ""
    needs_same_inputs: bool = False

    @property
    def cells(self) -> list[Cell]:
        return [cell for check in self.checks for cell in _cells_of(check)]

    @property
    def leaves_bays_out(self) -> bool:
        return any(check.in_bays and check.utilisation is not None for check in self.checks)

    def under(self, rules: str) -> "CheckRows":
        rows = [index for index, check in enumerate(self.checks) if check.rules == rules]
        return replace(self, first=self.first + rows[0], checks=self.checks[rows[0] : rows[-1] + 1])

    def _formula(self, text: str, value: float | str, role: Role) -> Formula:
        return Formula(
            lambda _writer: "=" + text, value, rests_on=self.cells, role=role, needs_same_inputs=self.needs_same_inputs
        )

    def _range(self, column: int) -> str:
        last = self.sheet.address(self.first + len(self.checks) - 1, column)
        return self.sheet.address(self.first, column).text("", last)

    def _count(self, verdict: Verdict) -> str:
        return f"COUNTIF({self._range(_VERDICT)},{quoted(_(verdict.label))})"

    def count(self, verdict: Verdict) -> Formula:
        value = sum(check.verdict is verdict for check in self.checks)
        return replace(self._formula(self._count(verdict), value, Role.TOTAL), numbers="0")

    def utilisation(self, role: Role = Role.WORKING) -> Item:
        values = [check.utilisation for check in self.checks if check.utilisation is not None]
        if not values:
            return Text("")
        return replace(self._formula(f"MAX({self._range(_UTILISATION)})", max(values), role), numbers="0.00")

    def verdict(self, style: str, span: int, overall: bool = False) -> Formula:
        """The worst verdict. Overall, what remains to be tested does not stand in the way of a pass."""
        counted = [verdict for verdict in Verdict if verdict > (Verdict.TO_BE_TESTED if overall else Verdict.PASS)]
        formula = quoted(_(Verdict.PASS.label))
        if self.leaves_bays_out:  # a failure in the bay shown is a failure, but a pass there may hide one elsewhere
            formula = f"IF({self.sheet.hidden.totals.changed_strength}=0,{formula},{quoted(_(PASS_AS_SHOWN))})"
        for verdict in counted:
            formula = f"IF({self._count(verdict)}>0,{quoted(_(verdict.label))},{formula})"
        worst = max((check.verdict for check in self.checks if check.verdict in counted), default=Verdict.PASS)
        return replace(self._formula(formula, _(worst.label), Role.TOTAL), style=style, span=span)


def colour_verdicts(sheet: Sheet, first_row: int, last_row: int, column: int) -> None:
    def finish(workbook: Any, worksheet: Any) -> None:
        for label, colours in _HIGHLIGHTS.items():
            rule = {"type": "cell", "criteria": "==", "value": quoted(_(label))}
            worksheet.conditional_format(
                first_row, column, last_row, column, rule | {"format": Formats(workbook).highlight(*colours)}
            )

    sheet.finishers.append(finish)


def add_scantlings(sheet: Sheet, workings: Workings) -> tuple[CheckRows, list[CheckRows]]:
    """Returns all the rows, and each member's."""
    members = members_of(workings)
    position = {owner: index for index, owner in enumerate(members)}
    for check in workings.checks:
        position.setdefault(check.owner, len(position) - 10**9)  # the whole boat's own checks come first
    checks = sorted(workings.checks, key=lambda check: (position[check.owner], check.rules, check.member))
    every = add_checks(sheet, checks, _("Member"))
    by_member, first = [], every.first
    for owner, run in groupby(checks, lambda check: check.owner):
        of_member = list(run)
        name, made_of = members.get(owner, (of_member[0].member, ""))
        by_member.append(CheckRows(sheet, first, of_member, name, made_of))
        first += len(of_member)
    return every, by_member


def add_checks(sheet: Sheet, checks: list[Check], subject: str, needs_same_inputs: bool = False) -> CheckRows:
    header = sheet.add(
        *(Text(label, "header") for label in (subject, _("Rule book"), _("Check"), "")),
        *(Text(label, "number header") for label in (_("Required"), _("Actual"))),
        Text("", "header"),
        Text(_("Utilisation"), "number header"),
        *(Text(" " + label, "header") for label in (_("Verdict"), _("Clause, or why there is no result"), _("Basis"))),
        height=30,
    )
    for check in checks:
        verdict = _verdict(check, sheet.address(sheet.next_row, _UTILISATION))
        items = _row(check, verdict)
        if needs_same_inputs:
            items = [replace(item, needs_same_inputs=True) if isinstance(item, Formula) else item for item in items]
        sheet.add(*items)
    sheet.breaks.clear()  # one long table: the header repeats as a print title instead
    sheet.frozen_rows = header + 1
    last = sheet.next_row - 1
    sheet.finishers.append(lambda _workbook, worksheet: worksheet.autofilter(header, 0, last, len(WIDTHS) - 1))
    colour_verdicts(sheet, header + 1, last, _VERDICT)
    return CheckRows(sheet, header + 1, checks, needs_same_inputs=needs_same_inputs)


def _cells_of(check: Check) -> list[Cell]:
    return [cell for cell in (check.required, check.actual) if cell]


def _verdict(check: Check, used: Address) -> Formula:
    """That of a check with no numbers is a formula too, so that it can go out of date."""
    formula = quoted(_(check.verdict.label))
    if check.utilisation is not None:
        met = quoted(_((Verdict.TO_BE_TESTED if check.unproven else Verdict.PASS).label))
        fail = quoted(_(Verdict.FAIL.label))
        cell = used.text(used.sheet)
        formula = f"IF(ISNUMBER({cell}),IF({cell}<={PASSING_UTILISATION},{met},{fail}),{fail})"
    label = _(check.verdict.label)
    return Formula(lambda _writer: "=" + formula, label, "indented", rests_on=_cells_of(check), role=Role.VERDICT)


def _row(check: Check, verdict: Formula) -> list[Item]:
    start: list[Item] = [Text(check.member), Text(book_name(check.rules)), Text(_(check.item))]
    if not check.required:
        return [*start, *[Text("")] * 5, verdict, Text(check.reason, "indented", 2)]
    start += [Text("≥" if check.is_minimum else "≤", "formula"), reference_to(check.required)]
    unit = Text(check.unit, "indented")
    end = [Text(" ".join(filter(None, (check.reason, check.clause))), "muted"), Text(_(check.basis.label), "muted")]
    if not check.actual or check.utilisation is None:
        return [*start, Text(""), unit, Text(""), verdict, *end]
    ratio = utilisation(*check.demand_and_capacity())
    used = Formula(
        lambda writer: writer.formula(ratio),
        check.utilisation,
        numbers="0.00",
        rests_on=_cells_of(check),
        role=Role.UTILISATION,
    )
    return [*start, reference_to(check.actual), unit, used, verdict, *end]
