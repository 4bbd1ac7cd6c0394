"""`frpdesk new`: a project file from an example."""

import argparse
from pathlib import Path

import frpdesk
from frpdesk.i18n import _
from frpdesk.model.storage import EXAMPLE_PREFIX, example_names

from .arguments import add_changes, changed, refuse_to_replace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("example", metavar="EXAMPLE", help=", ".join(example_names()))
    parser.add_argument("path", metavar="PATH", type=Path)
    add_changes(parser)


def run(arguments: argparse.Namespace) -> int:
    project = changed(frpdesk.load(EXAMPLE_PREFIX + arguments.example.removeprefix(EXAMPLE_PREFIX)), arguments)
    refuse_to_replace(arguments.path)
    frpdesk.save(project, arguments.path)
    print(_("Wrote {path}").format(path=arguments.path))
    return 0
