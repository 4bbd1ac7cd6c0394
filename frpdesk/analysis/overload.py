"""The rule loads rest on the design displacement and draught, so no loading condition may exceed either."""

from typing import TYPE_CHECKING

import numpy as np

from ..estimate.weight import IF_TOO_HEAVY, WITHIN_DISPLACEMENT
from ..i18n import N_, _
from ..memo import remembered
from ..model.hull import Condition, Liquid
from ..model.particulars import RuleBookId
from ..model.project import BOAT, Project, books_of
from ..trace.checks import Findings, Gap, Notice, at_most
from ..trace.clause import PROJECT_CHOICE, Heading
from ..trace.column import Origin
from ..trace.table import Table, Topic
from .results import HullStages

if TYPE_CHECKING:
    from ..hull.lines import Lines

WITHIN_DRAUGHT = N_("Weight within the design draught")
DRAUGHT_ALLOWANCE = 1.02  # a draught is typed to the centimetre
_CARRIED = Heading(N_("Displacement at the design draught"), "m_T", "kg", 1)
_LEVEL = PROJECT_CHOICE.noting(N_("Of the hull, floating level, with 2 % on the draught for rounding."))
# These take the scantling draught, or no draught at all.
_DEEP_BOOKS = (RuleBookId.BKI_FRP, RuleBookId.BKI_FISHING, RuleBookId.LR_1978)


def design_draught_m(project: Project) -> float | None:
    """The shallowest that any of the books has sized the boat for."""
    particulars = project.particulars
    if all(id in _DEEP_BOOKS for id in books_of(project)):
        return particulars.scantling_draught_m or particulars.draught_m
    return particulars.draught_m


def check_loading(hull_stages: HullStages) -> Findings:
    """The full load is weighed against the displacement already, and only ballast can make a condition heavier."""
    project, boat = hull_stages.project, hull_stages.weight.boat
    found = Findings(notices=_float_notices(project))
    if "m_design" not in boat.columns:
        return found
    carried_kg = _carried_by_the_hull(project)
    if carried_kg is not None:
        boat.given(_CARRIED, carried_kg, Origin.SOLVER, _LEVEL)
        found.requirements.append(at_most(WITHIN_DRAUGHT, boat, "m", _CARRIED.symbol).advising(IF_TOO_HEAVY))

    if any(tank.liquid is Liquid.BALLAST for tank in project.tanks):
        found.include(_check_ballast(hull_stages))
    return found


def _float_notices(project: Project) -> list[Notice]:
    text = _(
        "{name}: the floats count in buoyancy and stability only. Their booms and lashings are not checked, "
        "their drag is not in the resistance, and their weight belongs in the weight list."
    )
    return [Notice(text.format(name=outrigger.name), outrigger.id) for outrigger in project.hull.floats]


def _takes_ballast(condition: Condition) -> bool:
    return bool(condition.ballast_pct or condition.target_draught_m)


def _check_ballast(hull_stages: HullStages) -> Findings:
    conditions, boat = hull_stages.project.stability.conditions, hull_stages.weight.boat
    rows = np.flatnonzero([_takes_ballast(condition) for condition in conditions])
    if not len(rows):
        text = _("No loading condition fills the ballast tanks, so the structure is not checked with ballast aboard.")
        return Findings(notices=[Notice(text)])
    masses = hull_stages.afloat.masses
    if masses is None:
        return Findings(gaps=[Gap(BOAT, _("Whole boat"), WITHIN_DISPLACEMENT, hull_stages.afloat.why_not)])

    names = [conditions[row].name for row in rows]
    owners = [conditions[row].id for row in rows]
    table = Table(N_("With ballast aboard"), Topic.WEIGHT, names, owners, boat)
    table.link(Heading(N_("Weight"), "m_c", "kg", 1), masses.look("m", rows))
    found = Findings([table], [at_most(WITHIN_DISPLACEMENT, table, "m_c", "m_design").advising(IF_TOO_HEAVY)])
    if _CARRIED.symbol in boat.columns:
        found.requirements.append(at_most(WITHIN_DRAUGHT, table, "m_c", _CARRIED.symbol).advising(IF_TOO_HEAVY))
    return found


def _carried_by_the_hull(project: Project) -> float | None:
    """A generated hull displaces the design displacement at the design draught, so it needs no such check."""
    draught_m = design_draught_m(project)
    if not (project.hull.is_drawn and draught_m):
        return None
    from ..hull.source import lines_of  # a boat that needs no hull yet starts without it

    lines = lines_of(project.hull, project.particulars)
    if isinstance(lines, str):
        return None
    return 1000 * project.hull.water_t_m3 * _volume_m3(lines, DRAUGHT_ALLOWANCE * draught_m)


@remembered
def _volume_m3(lines: "Lines", draught_m: float) -> float:
    return float(lines.bare.upright(draught_m).volume[0])
