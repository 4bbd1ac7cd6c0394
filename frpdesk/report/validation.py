"""The validation report: each case as recomputed on this machine, and what is still unconfirmed."""

import platform
import sys
from collections.abc import Iterator
from importlib import metadata
from typing import Any

from ..analysis.pipeline import analyse
from ..analysis.results import workings_of
from ..analysis.worker import Report, run_apart
from ..i18n import _
from ..model.particulars import RuleBookId
from ..model.project import Project
from ..model.storage import EXAMPLE_PREFIX, example_names, load
from ..trace.clause import Basis, Clause, Heading, Reference
from ..trace.notation import symbol_text
from ..validation import SUBJECTS
from ..validation.case import Case
from .workbook.hidden import Hidden
from .workbook.methods import steps_of
from .workbook.sheet import GRID, Constant, Item, Sheet, Text
from .workbook.stamp import stamp_of
from .workbook.writer import Book

Cases = dict[str, list[Case]]


def recomputed(progress: Report) -> Cases:
    """Raises InputError."""
    found = run_apart("validation", Project(), {}, progress)
    return {subject: [Case(*row)._replace(basis=Basis(row[-1])) for row in rows] for subject, rows in found.items()}


def failures(cases: Cases) -> list[Case]:
    return [case for own in cases.values() for case in own if not case.passed]


def tally(cases: Cases) -> str:
    count = sum(map(len, cases.values()))
    return _("{passed} of {count} cases agree within their tolerance.").format(
        passed=count - len(failures(cases)), count=count
    )


def _formulas() -> Iterator[tuple[Heading, str, Reference]]:
    """Those that the examples use under every book, written out; and then all the others, by name."""
    for name in example_names():
        workings = workings_of(analyse(load(EXAMPLE_PREFIX + name).edit({"rules": list(RuleBookId)})))
        for _rules, table in workings.reported_tables:
            yield from ((step.heading, step.formula, reference) for _key, step, reference in steps_of(table))
    for clause in sorted(Clause.made, key=lambda one: (one.heading.label, one.heading.symbol, one.reference.text())):
        yield clause.heading, "", clause.reference


def unconfirmed() -> list[tuple[str, str, str]]:
    """The source, the quantity and the formula of each."""
    found: dict[tuple[str, str], dict[str, None]] = {}
    for heading, formula, reference in _formulas():
        if reference.basis is Basis.UNCONFIRMED:
            own = found.setdefault((reference.text(), f"{_(heading.label)}, {symbol_text(heading.symbol)}"), {})
            own |= {formula: None} if formula else {}
    return sorted((*key, formula) for key, own in found.items() for formula in own or [""])


def validation_summary(cases: Cases) -> dict[str, Any]:
    return {
        "passed": not failures(cases),
        "cases": [
            {"subject": subject, **case._asdict(), "basis": case.basis.label, "passed": case.passed}
            for subject, own in cases.items()
            for case in own
        ],
        "unconfirmed": [dict(zip(("source", "quantity", "formula"), row, strict=True)) for row in unconfirmed()],
    }


def _machine() -> str:
    libraries = (f"{name} {metadata.version(name)}" for name in ("numpy", "scipy", "capytaine", "pyfe3d"))
    return ", ".join([f"{sys.platform} {platform.machine()}", f"Python {platform.python_version()}", *libraries])


def _figure(value: float, digits: int = 6) -> Item:
    return Constant(
        float(f"{value:.{digits}g}") if abs(value) < 1e6 else round(value),
        "General" if abs(value) < 1e6 else "#,##0",
        "choice",
    )


def _row(case: Case) -> list[Item]:
    return [
        Text(case.name, span=2),
        *(_figure(case.expected), _figure(case.actual), _figure(case.tolerance, 2)),
        Text(_("pass"), "indented") if case.passed else Text(_("fail"), "alert"),
        Text(_(case.origin), "muted", 5),
        Text(_(case.basis.label), "muted", 2),
    ]


def validation_book(cases: Cases) -> Book:
    hidden, stamp = Hidden(), stamp_of(Project())
    results, doubts = (Sheet(name, {}, hidden, GRID) for name in (_("Validation"), _("Unconfirmed")))
    results.note(tally(cases), "alert" if failures(cases) else "note")
    results.note(_("Recomputed on this machine: {machine}.").format(machine=_machine()))
    results.note(_("Agreement shows that the arithmetic is right, not that a coefficient is in the current rule book."))
    figures = (Text(title, "number header") for title in (_("Expected"), _("Computed"), _("Tolerance")))
    words = (
        Text("  " + title, "header", span) for title, span in ((_("Verdict"), 1), (_("Source"), 5), (_("Basis"), 2))
    )
    header = [Text(_("Case"), "header", 2), *figures, *words]
    for subject, own in cases.items():
        results.listing(_(SUBJECTS[subject]), [header], [_row(case) for case in own])
    header = [Text(_("Source"), "header"), Text(_("Quantity"), "header", 4), Text(_("Formula"), "header", 8)]
    rows = [
        [Text(source), Text(quantity, span=4), Text(formula, span=8)] for source, quantity, formula in unconfirmed()
    ]
    doubts.listing(_("Coefficients to check against the rule book"), [header], rows)
    return Book([results, doubts], [], {}, hidden, stamp, results.name, f"{stamp.date}  ·  {stamp.program}")
