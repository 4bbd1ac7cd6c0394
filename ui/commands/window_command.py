"""`frpdesk` with no command: the window, or the workbook where there is no display."""

import argparse
import gc
import os
from pathlib import Path

import frpdesk
from frpdesk import InputError, i18n
from frpdesk.files.atomic import check_target
from frpdesk.i18n import _
from frpdesk.model.storage import EXAMPLE_PREFIX
from frpdesk.report.audiences import Audience
from frpdesk.report.export import Order

from ..display import why_no_window
from .arguments import add_project, changed
from .export_command import write

FIRST_EXAMPLE = "patrol-12m"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_project(parser, optional=True)
    parser.add_argument("--screenshot", metavar="PNG", type=Path, help=_("paint the window, save it and quit"))
    parser.add_argument("--version", action="version", version=f"frpdesk {frpdesk.__version__}")


def run(arguments: argparse.Namespace) -> int:
    if arguments.screenshot:
        check_target(arguments.screenshot)
    source = arguments.project or EXAMPLE_PREFIX + FIRST_EXAMPLE
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # or it reads every installed package's metadata
    saved = frpdesk.load(source)
    project = changed(saved, arguments)
    path = None if source.startswith(EXAMPLE_PREFIX) else Path(source).absolute()
    if obstacle := why_no_window(headless_will_do=bool(arguments.screenshot)):
        if arguments.screenshot:
            raise InputError(obstacle)
        print(obstacle, _("Writing the workbook instead."))
        workbook = _unused_workbook(path.stem if path else source.removeprefix(EXAMPLE_PREFIX))
        return write(frpdesk.analyse(project), workbook, Order(Audience.SURVEYOR.sheets, i18n.language()))
    gc.disable()  # start-up makes many objects and no garbage; the window turns it on again
    from ..application import run_window

    return run_window(
        saved, project, path, arguments.screenshot, arguments.lang, saved is project and not arguments.project
    )


def _unused_workbook(stem: str) -> Path:
    path = Path(f"{stem}.xlsx")
    number = 1
    while os.path.lexists(path):
        number += 1
        path = Path(f"{stem}-{number}.xlsx")
    return path.absolute()
