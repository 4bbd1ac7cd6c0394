"""The Scantlings sheet: every check, member by member, with a live verdict."""

from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from ...analysis.results import Workings
from ...i18n import _
from ...trace.arithmetic import utilisation
from ...trace.checks import PASSING_UTILISATION, Check, Verdict
from ...trace.excel import Address, quoted
from ..wording import book_name, members_of
from .sheet import Formula, Item, Sheet, Text, reference_to
from .styles import AMBER, GREEN, RED, Formats

WIDTHS = (215, 150, 180, 20, 62, 62, 50, 72, 88, 295, 245)
_UTILISATION, _VERDICT = 7, 8
_HIGHLIGHTS = {
    Verdict.PASS: (GREEN, "#E3F4E8"),
    Verdict.TO_BE_TESTED: (AMBER, "#FFF3D6"),
    Verdict.NOT_COVERED: (AMBER, "#FFE2B8"),
    Verdict.MISSING_INPUT: (AMBER, "#FFE2B8"),
    Verdict.FAIL: (RED, "#FDE3E0"),
}


@dataclass(frozen=True)
class CheckRows:
    """Neighbouring rows of the Scantlings sheet, for formulas elsewhere that sum them up."""

    sheet: Sheet
    first: int
    checks: list[Check]
    name: str = ""
    made_of: str = ""

    def under(self, rules: str) -> "CheckRows":
        own = [index for index, check in enumerate(self.checks) if check.rules == rules]
        return replace(self, first=self.first + own[0], checks=self.checks[own[0] : own[-1] + 1])

    def _range(self, column: int) -> str:
        last = self.sheet.address(self.first + len(self.checks) - 1, column)
        return self.sheet.address(self.first, column).text("", last)

    def _count(self, verdict: Verdict) -> str:
        return f"COUNTIF({self._range(_VERDICT)},{quoted(_(verdict.label))})"

    def count(self, verdict: Verdict) -> Formula:
        value = sum(check.verdict is verdict for check in self.checks)
        return Formula(lambda _writer: "=" + self._count(verdict), value, numbers="0")

    def utilisation(self) -> Item:
        values = [check.utilisation for check in self.checks if check.utilisation is not None]
        if not values:
            return Text("")
        return Formula(lambda _writer: f"=MAX({self._range(_UTILISATION)})", max(values), numbers="0.00")

    def verdict(self, style: str, span: int, overall: bool = False) -> Formula:
        """The worst verdict. Overall, what remains to be tested does not stand in the way of a pass."""
        counted = [verdict for verdict in Verdict if verdict > (Verdict.TO_BE_TESTED if overall else Verdict.PASS)]
        formula = quoted(_(Verdict.PASS.label))
        for verdict in counted:
            formula = f"IF({self._count(verdict)}>0,{quoted(_(verdict.label))},{formula})"
        worst = max((check.verdict for check in self.checks if check.verdict in counted), default=Verdict.PASS)
        return Formula(lambda _writer: "=" + formula, _(worst.label), style, span=span)


def colour_verdicts(sheet: Sheet, first_row: int, last_row: int, column: int) -> None:
    def finish(workbook: Any, worksheet: Any) -> None:
        for verdict, colours in _HIGHLIGHTS.items():
            rule = {"type": "cell", "criteria": "==", "value": quoted(_(verdict.label))}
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
        own = list(run)
        by_member.append(CheckRows(sheet, first, own, *members.get(owner, (own[0].member, ""))))
        first += len(own)
    return every, by_member


def add_checks(sheet: Sheet, checks: list[Check], subject: str) -> CheckRows:
    header = sheet.add(
        *(Text(label, "header") for label in (subject, _("Rule book"), _("Check"), "")),
        *(Text(label, "number header") for label in (_("Required"), _("Actual"))),
        Text("", "header"),
        Text(_("Utilisation"), "number header"),
        *(Text(" " + label, "header") for label in (_("Verdict"), _("Clause, or why there is no result"), _("Basis"))),
        height=30,
    )
    for check in checks:
        sheet.add(*_row(check, sheet.address(sheet.next_row, _UTILISATION)))
    sheet.breaks.clear()  # one long table: the header repeats as a print title instead
    sheet.frozen_rows = header + 1
    last = sheet.next_row - 1
    sheet.finishers.append(lambda _workbook, worksheet: worksheet.autofilter(header, 0, last, len(WIDTHS) - 1))
    colour_verdicts(sheet, header + 1, last, _VERDICT)
    return CheckRows(sheet, header + 1, checks)


def _row(check: Check, used: Address) -> list[Item]:
    start: list[Item] = [Text(check.member), Text(book_name(check.rules)), Text(_(check.item))]
    if not check.required:
        return [*start, *[Text("")] * 5, Text(_(check.verdict.label), "indented"), Text(check.reason, "indented", 2)]
    start += [Text("≥" if check.is_minimum else "≤", "formula"), reference_to(check.required)]
    end = [Text(" ".join(filter(None, (check.reason, check.clause))), "muted"), Text(_(check.basis.label), "muted")]
    if not check.actual or check.utilisation is None:
        return [
            *start,
            Text(""),
            Text(check.unit, "indented"),
            Text(""),
            Text(_(check.verdict.label), "indented"),
            *end,
        ]
    met = quoted(_((Verdict.TO_BE_TESTED if check.unproven else Verdict.PASS).label))
    cell, fail = used.text(used.sheet), quoted(_(Verdict.FAIL.label))
    verdict = f"=IF(ISNUMBER({cell}),IF({cell}<={PASSING_UTILISATION},{met},{fail}),{fail})"
    ratio = utilisation(*check.demand_and_capacity())
    return [
        *start,
        reference_to(check.actual),
        Text(check.unit, "indented"),
        Formula(lambda writer: writer.formula(ratio), check.utilisation, numbers="0.00"),
        Formula(lambda _writer: verdict, _(check.verdict.label), "indented"),
        *end,
    ]
