"""What the commands that take a project share."""

import argparse
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import frpdesk
from frpdesk import InputError, Project
from frpdesk.files.probing import is_file
from frpdesk.i18n import _
from frpdesk.model.storage import example_names
from frpdesk.report.export import PDF_SUFFIX, Printer

from ..display import why_no_window


def add_project(parser: argparse.ArgumentParser, optional: bool = False) -> None:
    help = _("a project file, or example:NAME ({names})").format(names=", ".join(example_names()))
    parser.add_argument("project", metavar="PROJECT", nargs="?" if optional else None, help=help)
    add_changes(parser)


def add_changes(parser: argparse.ArgumentParser) -> None:
    help = _("change a value first, as in particulars.speed_kn=30; repeatable")
    parser.add_argument("--set", action="append", default=[], metavar="PATH=VALUE", help=help)
    parser.add_argument("--rules", metavar="ID,ID", help=_("use these rule books in place of the project's"))


def changed(project: Project, arguments: argparse.Namespace) -> Project:
    changes = {}
    for change in arguments.set:
        path, equals, value = change.partition("=")
        if not equals:
            message = _("--set {text} has no value. Write it as PATH=VALUE, as in particulars.speed_kn=30.")
            raise InputError(message.format(text=change))
        changes[path] = value
    if arguments.rules is not None:
        changes["rules"] = arguments.rules
    if any("points" in path for path in changes):  # a tied point that is moved keeps its other coordinate
        from frpdesk.design.tying import with_stored_places

        project = with_stored_places(project)
    return project.edit(changes) if changes else project


def refuse_to_replace(path: Path) -> None:
    if is_file(path):
        raise InputError(_("{path} exists already. Choose another name, or delete it.").format(path=path))


def project_of(arguments: argparse.Namespace) -> Project:
    return changed(frpdesk.load(arguments.project), arguments)


def say_once() -> Callable[..., None]:
    """A progress report that prints each new remark, and no shares."""
    said = {""}

    def report(_share: float, remark: str = "") -> None:
        if remark not in said:
            said.add(remark)
            print(remark, file=sys.stderr)

    return report


def pdf_printer(path: Path, logo: Path | None = None) -> Printer | None:
    """Only for a PDF, since it starts Qt. Raises InputError."""
    if path.suffix.lower() != PDF_SUFFIX:
        return None
    if obstacle := why_no_window(headless_will_do=True):
        raise InputError(obstacle)
    from PySide6.QtGui import QGuiApplication

    from ..pdf import logo_in, pdf_bytes

    if not QGuiApplication.instance():
        QGuiApplication(sys.argv[:1])
    return partial(pdf_bytes, logo=logo_in(logo) if logo else None)
