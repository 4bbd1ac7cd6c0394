"""`frpdesk fe`: finite elements of a few frame bays."""

import argparse
import json
from pathlib import Path

import frpdesk
from frpdesk.analysis.bay import with_bay_results
from frpdesk.files.atomic import check_target
from frpdesk.i18n import _
from frpdesk.report import bay

from .arguments import add_project, project_of, refuse_to_replace, say_once

_SPOTS_SHOWN = 12


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_project(parser)
    parser.add_argument("--mesh", metavar="MM", help=_("the greatest size of an element"))
    parser.add_argument("--halve", action="store_true", help=_("solve on half that too, and say what converged"))
    parser.add_argument("--vtk", metavar="FILE", type=Path, help=_("write a .vtu or .vtk file for ParaView"))
    parser.add_argument("--out", metavar="NEW", type=Path, help=_("write a new project file that holds the results"))
    parser.add_argument("--json", action="store_true", help=_("print every figure, as JSON"))


def run(arguments: argparse.Namespace) -> int:
    project = project_of(arguments).edit({"bay.results": []})
    project = project if arguments.mesh is None else project.edit({"bay.mesh_mm": arguments.mesh})
    if arguments.vtk:
        check_target(arguments.vtk)
    for path in filter(None, (arguments.out, arguments.vtk)):
        refuse_to_replace(path)
    project = with_bay_results(project, arguments.halve, say_once())
    result = project.bay.results[0]
    if arguments.out:
        frpdesk.save(project, arguments.out)
    if arguments.vtk:
        bay.write_vtk(result, arguments.vtk)
    spots = [
        _("{name}: {stress:.2f} MPa, safety factor {safety:.1f}").format(
            name=spot.name, stress=spot.stress_mpa, safety=bay.safety_of(spot) or float("inf")
        )
        + f"  {bay.remark_on(spot)}".rstrip()
        for spot in result.spots[:_SPOTS_SHOWN]
    ]
    lines = [result.model, result.supports, result.loads, *bay.findings_of(result), "", *spots, "", result.warning]
    print(json.dumps(bay.bay_summary(result), indent=1) if arguments.json else "\n".join([*lines, _(bay.CAUTION)]))
    return 0
