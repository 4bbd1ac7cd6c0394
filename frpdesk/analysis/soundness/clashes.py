"""Tanks, engines and bulkheads cannot share a place, and outboards hang at the stern, clear of the sea."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...geometry.frames import Stretch
from ...i18n import N_, _
from ...model.hull import Tank
from ...model.record import Named
from ...model.weights import Equipment, WeightItem
from .objections import Entry, Fault, Fix, Objection
from .subject import Subject

if TYPE_CHECKING:
    from ...geometry.boat import Bulkhead, Geometry

CLEAR_PLACE = N_("Room for it")
AT_THE_STERN = N_("Outboard at the stern")
DRY_SILL = N_("Sill above the water")
OVERLAP_M = 0.05  # an engine does not fill the corners of its box
OUTBOARD_REACH = 0.1  # of the length, forward of the stern

_OFFERED_FREEBOARD_M = 0.15


def check_clashes(boat: Subject) -> Iterator[Objection]:
    yield from _outboards(boat)
    yield from _sills(boat)
    geometry = boat.layout.geometry
    if geometry is None:  # a typed boat's places are only centres of weight
        return
    inboards = [item for item in boat.weights if item.kind is Equipment.INBOARD]
    for engine in inboards:
        # A bulkhead that stays under the engine's centre may be a floor that is cut away for it.
        yield from _cut_by_a_bulkhead(geometry, engine, engine.length_m or 0, engine.z_m)
    for tank in boat.tanks:
        if engine_in_it := next((engine for engine in inboards if _overlap_m(tank, engine) > OVERLAP_M), None):
            text = _("It runs {depth:.2f} m into “{other}”. Move either, or make it smaller.")
            reason = text.format(depth=_overlap_m(tank, engine_in_it), other=engine_in_it.name)
            yield Fault(tank.id, tank.name, CLEAR_PLACE, reason)
        elif not tank.built_in:
            yield from _cut_by_a_bulkhead(geometry, tank, tank.length_m, tank.z_m + OVERLAP_M)


def foremost_outboard_m(boat: Subject, hull: Stretch) -> float:
    return max([hull.aft_m + OUTBOARD_REACH * hull.length_m, *(well.fore_m for well in boat.arrangement.wells)])


def _set(list_path: str, record: Named, field: str, value: float) -> Fix:
    return Entry(record.id, record.name, f"{list_path}.{record.id}", record, field).set_to(round(value, 2))


def _outboards(boat: Subject) -> Iterator[Fault]:
    if boat.ends is None:
        return
    for item in boat.weights:
        if item.kind is Equipment.OUTBOARD and item.x_m > foremost_outboard_m(boat, boat.ends):
            reason = _("It is at x = {x:.2f} m, where no transom carries it. Move it aft, or make it an inboard.")
            fix = _set("weights", item, "x_m", boat.ends.aft_m - (item.length_m or 0) / 2)
            has_ends = item.aft_m is not None or item.fore_m is not None  # which would have to move with it
            yield Fault(item.id, item.name, AT_THE_STERN, reason.format(x=item.x_m), fixes=() if has_ends else (fix,))


def _sills(boat: Subject) -> Iterator[Fault]:
    draught_m = max(boat.particulars.draught_m or 0, boat.design_draught_m or 0)
    for well in boat.arrangement.wells:
        if draught_m and well.sill_m < draught_m:
            text = _("The transom is cut to z = {sill:.2f} m, under the waterline at {draught:.2f} m. Raise the cut.")
            fix = _set("arrangement.wells", well, "sill_m", draught_m + _OFFERED_FREEBOARD_M)
            yield Fault(well.id, well.name, DRY_SILL, text.format(sill=well.sill_m, draught=draught_m), fixes=(fix,))


def _overlap_m(tank: Tank, engine: WeightItem) -> float:
    """The least move that parts them. An engine with no size is a point."""
    apart_m = min(abs(abs(y) - tank.y_m) if tank.count == 2 else abs(y - tank.y_m) for y in engine.offsets_m)
    return min(
        (tank.length_m + (engine.length_m or 0)) / 2 - abs(tank.x_m - engine.x_m),
        (tank.breadth_m + (engine.breadth_m or 0)) / 2 - apart_m,
        (tank.height_m + (engine.height_m or 0)) / 2 - abs(tank.z_m + tank.height_m / 2 - engine.z_m),
    )


def _cut_by_a_bulkhead(
    geometry: "Geometry", record: Tank | WeightItem, length_m: float, above_m: float
) -> Iterator[Fault]:
    """By one that rises higher than `above_m`."""

    def cuts(bulkhead: "Bulkhead") -> bool:
        return abs(bulkhead.x_m - record.x_m) < length_m / 2 - OVERLAP_M and bulkhead.top_m > above_m

    bulkhead = next(filter(cuts, geometry.bulkheads), None)
    if bulkhead is None:
        return
    reason = _("“{bulkhead}” passes through it at x = {x:.2f} m. Move either.")
    reason = reason.format(bulkhead=bulkhead.member.name, x=bulkhead.x_m)
    fixes: tuple[Fix, ...] = ()
    if isinstance(record, Tank):  # an engine's beds would have to move with it
        clear_m = length_m / 2 + OVERLAP_M
        x = bulkhead.x_m + (clear_m if record.x_m >= bulkhead.x_m else -clear_m)
        fixes = (_set("tanks", record, "x_m", x),)
    yield Fault(record.id, record.name, CLEAR_PLACE, reason, fixes=fixes)
