"""`frpdesk stretch`: the same boat at another size."""

import argparse

from frpdesk import InputError
from frpdesk.analysis.resizing import Size, stretched
from frpdesk.i18n import _

from .arguments import project_of
from .resizing import add_files, write_and_tell


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_files(parser)
    parser.add_argument("--length", metavar="M", help=_("the new length overall, in metres"))
    parser.add_argument("--breadth", metavar="M", help=_("the new breadth, in metres"))
    parser.add_argument("--depth", metavar="M", help=_("the new depth, in metres"))


def run(arguments: argparse.Namespace) -> int:
    size = Size.build({"length_m": arguments.length, "breadth_m": arguments.breadth, "depth_m": arguments.depth})
    if size == Size():
        raise InputError(_("Give the new size with --length, --breadth or --depth."))
    project = project_of(arguments)
    return write_and_tell(project, stretched(project, size), arguments)
