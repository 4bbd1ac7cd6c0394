"""`frpdesk waves`: direct wave loads."""

import argparse
import json
from pathlib import Path

import frpdesk
from frpdesk.analysis.results import workings_of
from frpdesk.analysis.sea_tables import sea_warnings, storm_tables, study_table
from frpdesk.analysis.sea_tasks import with_mesh_study, with_wave_loads
from frpdesk.i18n import _
from frpdesk.report.sea import statistic_text, waves_summary
from frpdesk.report.wording import table_lines

from .arguments import add_project, project_of, refuse_to_replace, say_once


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_project(parser)
    parser.add_argument("--preview", action="store_true", help=_("a coarse mesh, and fewer frequencies"))
    parser.add_argument("--study", action="store_true", help=_("also compare several meshes"))
    parser.add_argument("--out", metavar="NEW", type=Path, help=_("write a new project file that holds the results"))
    parser.add_argument("--json", action="store_true", help=_("print every figure, as JSON"))


def run(arguments: argparse.Namespace) -> int:
    project, progress = project_of(arguments), say_once()
    if arguments.out:
        refuse_to_replace(arguments.out)
    sea = workings_of(frpdesk.analyse(project)).sea
    sea.check_solvable()
    if not (sea.solution and (arguments.preview or sea.solution.panels > 0.8 * project.sea.panels)):
        project = with_wave_loads(project, arguments.preview, progress)
    if arguments.study:
        project = with_mesh_study(project, progress)
    if arguments.out:
        frpdesk.save(project, arguments.out)
    workings = workings_of(frpdesk.analyse(project))
    tables = filter(None, (storm_tables(workings.sea, workings.boat)[0], study_table(workings.sea)))
    lines = [
        *(line for table in tables for line in (*table_lines(table), "")),
        statistic_text(workings),
        *sea_warnings(workings.sea),
    ]
    print(json.dumps(waves_summary(workings), indent=1) if arguments.json else "\n".join(lines))
    return 0
