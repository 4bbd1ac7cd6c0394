"""The particulars of a boat whose hull is drawn. Its draught is where the design displacement floats it."""

import math

from ..geometry.mould import mould_of
from ..hull.floating import level_draught
from ..hull.hydrostatics import waterline_of
from ..hull.lines import Lines
from ..hull.source import lines_of
from ..memo import remembered
from ..model.particulars import Particulars
from ..model.project import BOAT, Project
from .derived import Derived


def with_dimensions(project: Project) -> Derived:
    lines = lines_of(project.hull, project.particulars)
    if isinstance(lines, str):
        return Derived(project)
    measured = _measured(lines, project.particulars.displacement_t, project.hull.water_t_m3)
    particulars = _filled(project.particulars, tuple(measured.items()))
    values = {(BOAT, field): value for field, value in measured.items()}
    return Derived(project.model_copy(update={"particulars": particulars}), values)


@remembered
def _filled(particulars: Particulars, measured: tuple[tuple[str, float], ...]) -> Particulars:
    return particulars.model_copy(
        update={field: value for field, value in measured if getattr(particulars, field) is None}
    )


@remembered
def _measured(lines: Lines, displacement_t: float | None, water_t_m3: float) -> dict[str, float]:
    mould = mould_of(lines)
    aft_m, fore_m = mould.aft_m, mould.fore_m
    measured = {"length_overall_m": fore_m - aft_m, "breadth_m": 2 * float(lines.boat.high[1])}
    volume_m3 = (displacement_t or 0) / water_t_m3
    if 0 < volume_m3 < lines.boat.volume:
        draught_m = level_draught(lines.boat, volume_m3)
        aft_m, fore_m, breadth_m = waterline_of(lines, draught_m)
        outline = mould.outline(float(lines.boat.upright(draught_m).centre[0, 0]))
        bottom = outline.at(outline.chine_girth) - outline.keel
        measured["draught_m"] = draught_m
        measured["length_m"] = fore_m - aft_m
        measured["waterline_breadth_m"] = lines.hulls * breadth_m
        measured["deadrise_deg"] = math.degrees(math.atan2(bottom.imag, bottom.real))
    measured["depth_m"] = mould.outline((aft_m + fore_m) / 2).sheer.imag
    return measured
