"""`frpdesk fit`: ties a typed project to its hull."""

import argparse

from frpdesk.analysis.resizing import fitted
from frpdesk.i18n import _

from .arguments import project_of
from .resizing import add_files, write_and_tell


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_files(parser)
    parser.add_argument("--new-hull", action="store_true", help=_("put a fair hull in place of a generated one"))


def run(arguments: argparse.Namespace) -> int:
    project = project_of(arguments)
    return write_and_tell(project, fitted(project, arguments.new_hull), arguments)
