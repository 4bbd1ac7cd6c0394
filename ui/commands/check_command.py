"""`frpdesk check`: the verdict, the worst checks, and what would make them pass."""

import argparse
import json

import frpdesk
from frpdesk import Results
from frpdesk.analysis.remedies import failing_members, no_remedy_text
from frpdesk.analysis.results import workings_of
from frpdesk.i18n import _
from frpdesk.model.money import money_text
from frpdesk.model.numbers import rounded_text
from frpdesk.report.tables import summary
from frpdesk.report.wording import NOT_APPROVED, book_name, books_text, tally_text
from frpdesk.trace.checks import Check, Verdict
from frpdesk.trace.notation import value_text

from .arguments import add_project, project_of

_WORST_SHOWN = 10
_REMEDIED = 3


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_project(parser)
    parser.add_argument("--json", action="store_true", help=_("print every check, as JSON"))


def run(arguments: argparse.Namespace) -> int:
    results = frpdesk.analyse(project_of(arguments))
    print(json.dumps(summary(results), indent=1) if arguments.json else report(results))
    return 0 if workings_of(results).checks.verdict is Verdict.PASS else 1


def report(results: Results) -> str:
    workings = workings_of(results)
    checks, currency = workings.checks, results.project.costing.currency
    cost = _("incomplete") if results.cost is None else money_text(results.cost, currency)
    name = results.project.particulars.name or _("Untitled")
    lines = [
        f"{name}: {_(checks.verdict.label).upper()} ({tally_text(checks)})",
        books_text(results.project, workings),
        _("Loaded weight {mass} kg; material cost {cost}.").format(mass=rounded_text(results.mass_kg, 0), cost=cost),
        _("Stability: {verdict} ({criteria}, as a yardstick).").format(
            verdict=_(results.stability_verdict), criteria=_(workings.afloat.criteria.label)
        ),
        *results.warnings,
        *(notice.text for notice in workings.afloat.notices),
        "",
    ]
    unsatisfied = int((checks.verdicts > Verdict.TO_BE_TESTED).sum())
    lines += [_check_line(checks[index]) for index in checks.worst_first[: max(unsatisfied, _WORST_SHOWN)]]
    lines += _remedy_lines(results)
    return "\n".join(
        [*lines, "", _("The worst checks are shown; `frpdesk table PROJECT checks` lists all."), _(NOT_APPROVED)]
    )


def _check_line(check: Check) -> str:
    start = f"{check.member}, {_(check.item).lower()} ({book_name(check.rules)})"
    if not check.required:
        return f"{_(check.verdict.label):14}      {start}: {check.reason}"
    required = value_text(check.required.value, check.required.column.heading)
    limit = (_("at least {value}") if check.is_minimum else _("at most {value}")).format(value=required)
    if not check.actual:
        return f"{_(check.verdict.label):14}      {start}: {limit} {check.unit}"
    actual = f"{value_text(check.actual.value, check.actual.column.heading)} {check.unit}".strip()
    line = f"{_(check.verdict.label):14}{check.utilisation:5.2f} {start}: {actual}, {limit}"
    return f"{line}. {check.reason}" if check.verdict is Verdict.FAIL and check.reason else line


def _remedy_lines(results: Results) -> list[str]:
    lines = []
    for check, remedies in failing_members(results, _REMEDIED):
        title = _("For {member} to pass on {item}, any one of these:")
        lines += ["", title.format(member=check.member, item=_(check.item).lower())]
        lines += [f"  {text}" for text in [remedy.text for remedy in remedies] or [no_remedy_text(results, check)]]
    return lines
