"""Puts each inboard engine on its beds, and says what is wrong where that cannot be done."""

from collections.abc import Iterable

from ..geometry.boat import AT_THE_SAME_PLACE_M, Geometry
from ..geometry.frames import Stretch, stretch_from
from ..i18n import _
from ..laminate.stock import PlatingKey
from ..model.arrangement import EngineBed
from ..model.project import Project
from ..model.structure import BOTTOM_ZONES, Zone
from ..model.weights import Equipment, WeightItem
from ..rules.engine_beds import LoadedBed, check_beds
from ..rules.interface import Assessment, Boat
from ..structure.elements import plating_key
from ..structure.engine_beds import lies_in_the_hull, spans_under
from ..trace.checks import Bound, Findings, Gap, Verdict
from ..trace.table import Table
from .engines import BEDS_REACH, ENGINE_BEDS

_SHORT_OF_A_SUPPORT_M = 0.05  # a bed that ends this near to one is tabbed to it


def bed_findings(project: Project, boat: Boat, books: Iterable[Assessment], weight_list: Table) -> Findings:
    geometry = boat.layout.geometry
    assert geometry
    inboards = {item.id: item for item in project.weights if item.kind is Equipment.INBOARD}
    found = Findings()
    loaded = []
    for bed in project.arrangement.beds:
        engine = inboards.get(bed.engine or "")
        if engine is None:
            reason = _("Choose the engine that it carries. That must be an inboard engine in the weight list.")
            found.gaps.append(Gap(bed.id, bed.name, ENGINE_BEDS, reason))
            continue
        x = weight_list["x"].cell(weight_list.owners.index(engine.id))
        found.bounds.append(Bound(x, x.value, x.value))  # its place decides the span
        if fault := _misplaced(bed, engine, geometry):
            found.gaps.append(Gap(bed.id, bed.name, ENGINE_BEDS, fault, Verdict.FAIL))
            continue
        found.gaps += _short_of_its_supports(bed, engine, geometry)
        span = max(_loaded_spans(bed, engine, geometry), key=lambda span: span.length_m)
        loaded += [LoadedBed(bed, engine, span.length_m, plating) for plating in _bottom_platings(span, geometry)]
    found.include(check_beds(loaded, boat, books, weight_list))
    return found


def _extent(engine: WeightItem) -> Stretch:
    half_m = (engine.length_m or 0) / 2
    return Stretch(engine.x_m - half_m, engine.x_m + half_m)


def _misplaced(bed: EngineBed, engine: WeightItem, geometry: Geometry) -> str:
    """Empty for beds that lie in the hull, under their engine."""
    extent = _extent(engine)
    if not stretch_from(bed.aft_m, bed.fore_m, geometry.hull).covers(extent):
        text = _("They are not under all of “{engine}”, from x = {aft:.2f} to {fore:.2f} m. Move them, or the engine.")
        return text.format(engine=engine.name, aft=extent.aft_m, fore=extent.fore_m)
    if not lies_in_the_hull(bed, geometry):
        return _("They lie outside the hull. Change how far apart they are, or how far off centre the engine is.")
    if engine.count > 1 and engine.offsets_m[1] - engine.offsets_m[0] < bed.gauge_m:
        text = _("The {count} engines “{engine}” stand too close for their beds. Put them further off centre.")
        return text.format(count=engine.count, engine=engine.name)
    return ""


def _loaded_spans(bed: EngineBed, engine: WeightItem, geometry: Geometry) -> list[Stretch]:
    """An engine of unknown length may bear anywhere on its beds."""
    aft_m, fore_m = _extent(engine) if engine.length_m else (bed.aft_m, bed.fore_m)
    inset_m = min(_SHORT_OF_A_SUPPORT_M, (fore_m - aft_m) / 4)
    load = stretch_from(aft_m + inset_m, fore_m - inset_m, geometry.hull)
    if load.length_m <= 0:  # it is only just within an end of the hull
        load = Stretch(aft_m - 2 * AT_THE_SAME_PLACE_M, fore_m + 2 * AT_THE_SAME_PLACE_M)
    return spans_under(load, bed, geometry)


def between_supports(bed: EngineBed, engine: WeightItem, geometry: Geometry) -> Stretch:
    """From the support aft of the engine to the one forward of it."""
    spans = _loaded_spans(bed, engine, geometry)
    return Stretch(spans[0].aft_m, spans[-1].fore_m)


def _short_of_its_supports(bed: EngineBed, engine: WeightItem, geometry: Geometry) -> list[Gap]:
    needed = between_supports(bed, engine, geometry)
    if Stretch(bed.aft_m, bed.fore_m).covers(needed, within_m=_SHORT_OF_A_SUPPORT_M):
        return []
    text = _(
        "They end short of the supports at x = {aft:.2f} and {fore:.2f} m. "
        "Lengthen them, or put a bulkhead or a web frame at each end."
    )
    return [Gap(bed.id, bed.name, BEDS_REACH, text.format(aft=needed.aft_m, fore=needed.fore_m), Verdict.FAIL)]


def _bottom_platings(span: Stretch, geometry: Geometry) -> list[PlatingKey]:
    """The beds are checked on each that the bottom has there. The keel's is heavier, and counts only if it is alone."""
    strakes = [
        strake
        for index, section in enumerate(geometry.sections)
        for strake in section.strakes
        if strake.zone in BOTTOM_ZONES and geometry.frame_table.stretch_of(index).overlap_m(span) > 0
    ]
    beside_the_keel = [strake for strake in strakes if strake.zone is not Zone.KEEL]
    return list(dict.fromkeys(map(plating_key, beside_the_keel or strakes))) or [(None, None)]
