"""`frpdesk diff`: what changed between two project files."""

import argparse
import json

import frpdesk
from frpdesk.analysis.revisions import revision_between
from frpdesk.i18n import _


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", metavar="OLD")
    parser.add_argument("new", metavar="NEW")
    parser.add_argument("--json", action="store_true", help=_("print the changes as JSON"))


def run(arguments: argparse.Namespace) -> int:
    revision = revision_between(*(frpdesk.analyse(frpdesk.load(one)) for one in (arguments.old, arguments.new)))
    summary = {part: [change._asdict() for change in changes] for part, changes in revision._asdict().items()}
    blocks = [
        "\n".join([title, *(f"  {what}: {before} → {after}" for what, before, after in changes)])
        for title, changes in revision.parts
    ]
    print(json.dumps(summary, indent=1) if arguments.json else "\n\n".join(blocks) or _("Nothing has changed."))
    return 0
