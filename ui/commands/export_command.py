"""`frpdesk export`: the workbook, the PDF report or the drawings."""

import argparse
from pathlib import Path

import frpdesk
from frpdesk import Results, i18n
from frpdesk.i18n import _
from frpdesk.report.audiences import REVISIONS, Audience, sheets_for
from frpdesk.report.export import Order, write_export

from .arguments import add_project, pdf_printer, project_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_project(parser)
    parser.add_argument("out", metavar="OUT", type=Path, help=_("a name that ends in .xlsx, .pdf or .dxf"))
    parser.add_argument("--for", dest="audience", choices=[reader.value for reader in Audience], default="surveyor")
    parser.add_argument("--sheets", metavar="NAME,NAME", help=_("these sheets, in place of the audience's own"))
    parser.add_argument("--since", metavar="OLD", help=_("add a sheet of what changed since this project file"))
    parser.add_argument("--logo", metavar="PNG", type=Path, help=_("the yard's logo, for a PDF"))


def run(arguments: argparse.Namespace) -> int:
    earlier = frpdesk.load(arguments.since) if arguments.since else None
    printer = pdf_printer(arguments.out, arguments.logo)
    sheets = (*sheets_for(arguments.audience, arguments.sheets), REVISIONS)
    results = frpdesk.analyse(project_of(arguments))
    return write(results, arguments.out, Order(sheets, i18n.language(), earlier, printer))


def write(results: Results, path: Path, order: Order) -> int:
    write_export(results.project, path, order, lambda _share: None)
    print(_("Wrote {path}. Verdict: {verdict}.").format(path=path, verdict=_(results.verdict)))
    return 0
