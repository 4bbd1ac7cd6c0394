"""The watertight bulkheads that the class books demand. Their clauses were not available, so these are as recalled."""

from collections.abc import Iterator

from ...geometry.frames import Stretch
from ...geometry.supports import is_bulkhead
from ...i18n import N_, _
from ...model.editing import unused_name
from ...model.project import BOAT
from ...model.structure import Form, Member, Zone
from ...trace.checks import Verdict
from .objections import Fault, Fix, Objection, added, rezoned
from .subject import Subject

COLLISION_BULKHEAD = N_("Collision bulkhead")
ENGINE_ROOM_BULKHEAD = N_("Engine room bulkhead")
_RECALLED = N_("This demand is unconfirmed: check it against the rule book.")
# Ours, as shares of the length. The books give the collision bulkhead a narrower range, which is not checked.
_FORE_BODY = 1 / 3
_USUAL_FORE_PEAK = 0.15
_ENGINE_ROOM_REACH = 0.05


def check_bulkheads(boat: Subject) -> Iterator[Objection]:
    if boat.ends is None or not boat.sections or not boat.needs_bulkheads:
        return
    bulkheads = _up_to_the_sheer(boat)
    yield from _fore_peak(boat, boat.ends, bulkheads)
    yield from _engine_room(boat, boat.ends, bulkheads)


def _up_to_the_sheer(boat: Subject) -> list[Member]:
    """A typed one's top has a check of its own."""
    geometry = boat.layout.geometry
    full = [bulkhead.member for bulkhead in geometry.bulkheads if bulkhead.reaches_the_sheer] if geometry else []
    return [*full, *filter(is_bulkhead, boat.typed_members)]


def _fore_peak(boat: Subject, hull: Stretch, bulkheads: list[Member]) -> Iterator[Fault]:
    aftmost_m = hull.fore_m - _FORE_BODY * hull.length_m
    forward = [member for member in bulkheads if member.x_m >= aftmost_m and member.zone is not Zone.TRANSOM]
    if any(member.zone is Zone.COLLISION_BULKHEAD for member in forward):
        return
    if forward:
        foremost = max(forward, key=lambda member: member.x_m)
        fixes: tuple[Fix, ...] = (rezoned(foremost.name, f"members.{foremost.id}", Zone.COLLISION_BULKHEAD),)
    else:
        x = hull.fore_m - _USUAL_FORE_PEAK * hull.length_m
        fixes = _new_bulkhead(boat, _(COLLISION_BULKHEAD), Zone.COLLISION_BULKHEAD, x)
    reason = _("The book asks for a collision bulkhead. Put one forward of x = {x:.2f} m, up to the sheer.")
    yield _lacking(COLLISION_BULKHEAD, reason.format(x=aftmost_m), fixes)


def _engine_room(boat: Subject, hull: Stretch, bulkheads: list[Member]) -> Iterator[Fault]:
    reach_m = _ENGINE_ROOM_REACH * hull.length_m
    for x in (boat.particulars.engine_room_aft_m, boat.particulars.engine_room_fore_m):
        if x is None or not hull.aft_m + reach_m < x < hull.fore_m - reach_m:
            continue
        there = [member for member in bulkheads if abs(member.x_m - x) <= reach_m]
        if any(member.zone is not Zone.STRUCTURAL_BULKHEAD for member in there):
            continue
        if there:
            fixes: tuple[Fix, ...] = (rezoned(there[0].name, f"members.{there[0].id}", Zone.WATERTIGHT_BULKHEAD),)
        else:
            fixes = _new_bulkhead(boat, _(ENGINE_ROOM_BULKHEAD), Zone.WATERTIGHT_BULKHEAD, x)
        reason = _("The book asks for a watertight bulkhead at each end of the engine room. Put one at x = {x:.2f} m.")
        yield _lacking(ENGINE_ROOM_BULKHEAD, reason.format(x=x), fixes)


def _lacking(item: str, reason: str, fixes: tuple[Fix, ...]) -> Fault:
    return Fault(BOAT, _("Whole boat"), item, f"{reason} {_(_RECALLED)}", Verdict.MISSING_INPUT, fixes)


def _new_bulkhead(boat: Subject, name: str, zone: Zone, x: float) -> tuple[Fix, ...]:
    """Only an arranged boat can give it its outline."""
    if boat.layout.geometry is None:
        return ()
    fields = {"name": unused_name(name, [member.name for member in boat.members]), "x_m": round(x, 2), "zone": zone}
    built = boat.built_like(Zone.WATERTIGHT_BULKHEAD, Zone.COLLISION_BULKHEAD)
    return (added(Member.build(fields | built | {"form": Form.BULKHEAD})),)
