"""`frpdesk optimise`: the lightest or cheapest lay-ups and profiles that pass."""

import argparse
import json
from pathlib import Path

import frpdesk
from frpdesk.i18n import _
from frpdesk.report.proposals import proposal_lines, proposal_summary
from frpdesk.search.whole_boat import optimise

from .arguments import add_project, project_of, refuse_to_replace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_project(parser)
    parser.add_argument("--for", dest="objective", choices=("mass", "cost"), help=_("if not the project's own choice"))
    parser.add_argument("--out", metavar="NEW", type=Path, help=_("write the proposal as a new project file"))
    parser.add_argument("--json", action="store_true", help=_("print the proposal as JSON"))


def run(arguments: argparse.Namespace) -> int:
    project = project_of(arguments)
    if arguments.out:
        refuse_to_replace(arguments.out)
    proposal = optimise(project.edit({"search.objective": arguments.objective or project.search.objective}))
    lines = proposal_lines(proposal)
    if arguments.out and proposal.passes:
        frpdesk.save(proposal.after.project, arguments.out)
        lines.append(_("Wrote {path}").format(path=arguments.out))
    print(json.dumps(proposal_summary(proposal), indent=1) if arguments.json else "\n".join(lines))
    return 0 if proposal.passes else 1
