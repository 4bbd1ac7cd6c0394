"""The checks that hold whichever books are chosen, since each book takes them for granted."""

from ..i18n import _
from ..model.hull import Engine
from ..model.particulars import RuleBookId
from ..model.project import BOAT, Project
from ..model.weights import ENGINES, Equipment, WeightGroup, installed_kw
from ..rules.interface import Assessment, Boat
from ..rules.proportions import check_proportions
from ..rules.slamming import check_slamming
from ..rules.transom import TRANSOM_CORE, check_transom
from ..trace.checks import Findings, Gap, Notice

_NEAREST_INBOARD_M = 0.3


def general_findings(project: Project, boat: Boat, books: dict[RuleBookId, Assessment]) -> Findings:
    found = check_proportions(boat, with_webs=project.rules != (RuleBookId.ISO_2008,))
    if books:
        found.include(check_slamming(boat, books.values()))
    lists_outboards = any(item.kind is Equipment.OUTBOARD for item in project.weights)  # each asks for its own power
    if project.particulars.outboard_kw:
        found.include(check_transom(boat, outboards_kw(project)), Findings(notices=_other_engines(project)))
    elif _engines_hang_aft(project) and not lists_outboards:
        reason = _("The engines weigh on the transom, as outboards do. Enter the outboard power in the particulars.")
        found.gaps.append(Gap(BOAT, _("Whole boat"), TRANSOM_CORE, reason))
    return found


def outboards_kw(project: Project) -> float:
    """Power may be entered in three places. Where they are of the same engines, the greatest counts."""
    listed_kw = installed_kw(project.weights, Equipment.OUTBOARD)
    by_the_powering_kw = _not_inboard_kw(project) if listed_kw or _engines_hang_aft(project) else 0
    greatest_kw = max(project.particulars.outboard_kw or 0, listed_kw)
    return by_the_powering_kw if round(by_the_powering_kw - greatest_kw, 6) > 0 else greatest_kw


def _not_inboard_kw(project: Project) -> float:
    """The powering's engine power, less that of the inboards which lie within the hull."""
    inside = [item for item in project.weights if item.x_m >= outboards_lie_abaft_m(project)]
    return (project.powering.engine_kw or 0) - installed_kw(inside, Equipment.INBOARD)


def _engines_hang_aft(project: Project) -> bool:
    machinery = [
        item
        for item in project.weights
        if item.group is WeightGroup.MACHINERY and item.kind in (None, Equipment.OTHER, *ENGINES)
    ]
    return bool(machinery) and max(machinery, key=lambda item: item.total_kg).x_m < outboards_lie_abaft_m(project)


def outboards_lie_abaft_m(project: Project) -> float:
    """No inboard's centre is as near to the transom as this. A diesel is taken for one unless it is outside."""
    return 0 if project.powering.engine is Engine.DIESEL else _NEAREST_INBOARD_M


def _other_engines(project: Project) -> list[Notice]:
    on_transom_kw = outboards_kw(project)
    if round(_not_inboard_kw(project) - on_transom_kw, 6) <= 0:
        return []
    text = _("The transom is checked for {outboard:g} kW of the engines' {all:g}. Raise the outboard power if need be.")
    return [Notice(text.format(outboard=on_transom_kw, all=project.powering.engine_kw))]
