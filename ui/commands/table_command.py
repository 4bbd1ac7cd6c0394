"""`frpdesk table`: a result table as CSV."""

import argparse
import sys

import frpdesk
from frpdesk.report.tables import table_csv

from .arguments import add_project, project_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_project(parser)
    parser.add_argument("name", metavar="NAME", nargs="?")


def run(arguments: argparse.Namespace) -> int:
    results = frpdesk.analyse(project_of(arguments))
    sys.stdout.write(table_csv(results, arguments.name) if arguments.name else "\n".join([*frpdesk.table_names(), ""]))
    return 0
