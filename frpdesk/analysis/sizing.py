"""The project with the dimensions of a parent hull."""

import math

from ..errors import InputError
from ..hull.parents import Parent, Sized, sized
from ..hull.reshaping import with_generated_hull
from ..i18n import _
from ..model.hull import HullForm
from ..model.project import Project
from .pipeline import analyse

_AGREEMENT = 0.01


def sized_for(project: Project, parent: Parent, displacement_t: float) -> Sized:
    return sized(parent, displacement_t / project.hull.water_t_m3 / (1 + project.particulars.twin_hull))


def _resized(project: Project, parent: Parent, displacement_t: float) -> Project:
    """The overhang, the flare and the freeboard stay as they were."""
    old, size = project.particulars, sized_for(project, parent, displacement_t)
    hulls = 1 + old.twin_hull
    wider = size.breadth - (old.waterline_breadth_m or 0) / hulls
    dimensions = {
        "length_m": size.length,
        "length_overall_m": size.length + max((old.length_overall_m or 0) - (old.length_m or math.inf), 0),
        "waterline_breadth_m": hulls * size.breadth,
        "breadth_m": max(
            old.breadth_m + wider if old.breadth_m and old.waterline_breadth_m else old.breadth_m or 0,
            hulls * size.breadth,
        ),
        "draught_m": size.draught,
        "depth_m": size.draught + (old.depth_m - old.draught_m if old.depth_m and old.draught_m else size.draught),
        "displacement_t": displacement_t,
    }
    if old.hull_breadth_m:
        dimensions["hull_breadth_m"] = max(old.hull_breadth_m + wider, size.breadth)
    if old.scantling_draught_m:
        dimensions["scantling_draught_m"] = min(max(old.scantling_draught_m, size.draught), dimensions["depth_m"])
    hull = {"form": HullForm.ROUND_BILGE, "lcb_pct": parent.lcb_pct, "midship_coefficient": parent.midship_coefficient}
    changes = {f"particulars.{field}": round(value, 3) for field, value in dimensions.items()}
    return project.edit(changes | {f"hull.{field}": value for field, value in hull.items()})


def from_parent(project: Project, parent: Parent) -> Project:
    """Its hull is generated, with the parent's proportions, midship coefficient and LCB. Raises InputError."""
    if not (displacement := project.particulars.displacement_t):
        raise InputError(_("Enter the displacement in the particulars."))
    project = with_generated_hull(project)
    for _round in range(20):
        resized = _resized(project, parent, displacement)
        weight = analyse(resized).mass_kg / 1000
        if not project.brief.match_weight or 0 <= 1 - weight / displacement <= _AGREEMENT:
            return resized
        displacement = round(weight * (1 + _AGREEMENT / 2), 3)
    raise InputError(_("The size and the weight do not come to agree. Size it without matching the weight."))
