"""What `frpdesk fit` and `frpdesk stretch` share: the new file, and the account of what changed."""

import argparse
import json
from pathlib import Path

import frpdesk
from frpdesk import Project
from frpdesk.analysis.resizing import Resizing, resizing_between
from frpdesk.design.account import Account
from frpdesk.i18n import _
from frpdesk.report.tables import summary

from .arguments import add_project, refuse_to_replace
from .check_command import report


def add_files(parser: argparse.ArgumentParser) -> None:
    add_project(parser)
    parser.add_argument("out", metavar="OUT", type=Path, help=_("the new project file"))
    parser.add_argument("--json", action="store_true", help=_("print the changes and every check, as JSON"))


def write_and_tell(before: Project, account: Account, arguments: argparse.Namespace) -> int:
    """The status is 0 whatever the verdict, since the file has been written."""
    refuse_to_replace(arguments.out)
    results = frpdesk.analyse(account.project)
    resizing = resizing_between(frpdesk.analyse(before), results, account)
    if arguments.json:
        notes = {"tied": account.done, "to_check": account.to_check, "stays_typed": account.stays_typed}
        changes = {"changes": [figure._asdict() for figure in resizing.figures]}
        changes |= {key: [note._asdict() for note in rows] for key, rows in notes.items()}
        text = json.dumps(summary(results) | changes, indent=1)
    else:
        unchanged = [_("Nothing has changed.")] if account.project == before else []
        wrote = _("Wrote {path}").format(path=arguments.out)
        text = "\n\n".join([*unchanged, *_blocks(resizing), report(results), wrote])
    frpdesk.save(account.project, arguments.out)
    print(text)
    return 0


def _blocks(resizing: Resizing) -> list[str]:
    figures = [
        f"{what}: {before}" if before == after else f"{what}: {before} → {after}"
        for what, before, after in resizing.figures
    ]
    notes = [[title, *(f"  {subject}: {text}" for subject, text in notes)] for title, notes in resizing.notes]
    return ["\n".join(lines) for lines in (figures, *notes)]
