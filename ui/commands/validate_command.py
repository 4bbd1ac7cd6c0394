"""`frpdesk validate`: the validation cases, recomputed on this machine."""

import argparse
import json
from pathlib import Path

from frpdesk.files.atomic import write_atomically
from frpdesk.i18n import _
from frpdesk.report import validation
from frpdesk.report.export import printer_for
from frpdesk.trace.checks import Verdict

from .arguments import pdf_printer, say_once


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("out", metavar="OUT", type=Path, nargs="?", help=_("write the report, as .xlsx or .pdf"))
    parser.add_argument("--json", action="store_true", help=_("print every figure, as JSON"))


def run(arguments: argparse.Namespace) -> int:
    printer = arguments.out and printer_for(arguments.out, pdf_printer(arguments.out))
    cases = validation.recomputed(say_once())
    if printer:
        write_atomically(arguments.out, printer(validation.validation_book(cases), lambda _share: None))
    lines = (
        _(Verdict.PASS.label if case.passed else Verdict.FAIL.label).ljust(6)
        + f"{case.expected:14.6g}{case.actual:14.6g} ±{case.tolerance:<9.2g} {case.name}"
        for own in cases.values()
        for case in own
    )
    print(
        json.dumps(validation.validation_summary(cases), indent=1)
        if arguments.json
        else "\n".join([*lines, validation.tally(cases)])
    )
    return 1 if validation.failures(cases) else 0
