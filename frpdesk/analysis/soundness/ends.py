"""The shell must close at both ends."""

from collections.abc import Iterator
from typing import Any

from ...geometry.frames import Stretch
from ...geometry.supports import is_bulkhead
from ...i18n import N_, _
from ...model.editing import unused_name
from ...model.project import BOAT
from ...model.structure import Form, Member, Zone
from ...trace.checks import Verdict
from .objections import Fault, Fix, Objection, added, member_entry, rezoned
from .subject import Subject

STERN = N_("Closed stern")
BOW = N_("Closed bow")
END_REACH = 0.15  # of the length: how far from an end a typed transom or stem may stand
POINTED = 0.15  # of the hull's breadth: an end that is narrower needs no plate across it

_AT_THE_END_M = 0.1
_STEM_BAND_M = 0.3
_STEM_SLOPE_DEG = 55


def check_ends(boat: Subject) -> Iterator[Objection]:
    if boat.ends is None or boat.is_a_steel_ship or not boat.sections:
        return
    for item, x in zip((STERN, BOW), boat.ends, strict=True):
        if not _is_pointed(boat, x):
            yield from _open_end(boat, boat.ends, item, x)


def _is_pointed(boat: Subject, x: float) -> bool:
    """Only a hull of its own can show that the two sides meet."""
    mould = boat.mould
    if mould is None:
        return False
    half_breadth_m = max(point.real for point in mould.outline(x).points)
    return half_breadth_m <= POINTED * float(mould.lines.hull.high[1])


def _closes(boat: Subject, hull: Stretch, member: Member, x: float) -> bool:
    if member.form is None:
        is_a_plate = member.zone is Zone.TRANSOM or (member.zone is Zone.KEEL and boat.mould is None)
        return is_a_plate and abs(member.x_m - x) <= END_REACH * hull.length_m
    if member.form is Form.STEM:
        return boat.mould is None and x == hull.fore_m
    is_at_this_end = (member.x_m < hull.middle_m) == (x == hull.aft_m)
    return member.form is Form.BULKHEAD and member.zone is Zone.TRANSOM and is_at_this_end


def _open_end(boat: Subject, hull: Stretch, item: str, x: float) -> Iterator[Fault]:
    plates = [member for member in boat.members if _closes(boat, hull, member, x)]
    if plates:
        yield from _too_low(boat, plates, item)
        return
    there = [member for member in boat.members if is_bulkhead(member) and abs(member.x_m - x) <= _AT_THE_END_M]
    if there:
        member = there[0]
        fix = rezoned(member.name, f"members.{member.id}", Zone.TRANSOM)
        reason = _("It closes the end of the hull, but its zone gives it no sea load. Make it a transom.")
        yield Fault(member.id, member.name, item, reason, fixes=(fix,))
        return
    needs_a_stem = item == BOW and boat.mould is None
    if needs_a_stem:
        reason = _("Nothing closes the hull at x = {x:.2f} m. Add a member there in the zone “Keel or stem”.")
    else:
        reason = _("Nothing closes the hull at x = {x:.2f} m. Add a member there in the zone “Transom”.")
    yield Fault(BOAT, _("Whole boat"), item, reason.format(x=x), Verdict.MISSING_INPUT, _closing(boat, x, needs_a_stem))


def _too_low(boat: Subject, plates: list[Member], item: str) -> Iterator[Fault]:
    geometry = boat.layout.geometry
    low = {bulkhead.member.id for bulkhead in geometry.bulkheads if not bulkhead.reaches_the_sheer} if geometry else ()
    if all(plate.id in low for plate in plates):
        reason = _("It stops short of the sheer, which leaves the end open. Empty its level; a well cuts it down.")
        yield Fault(plates[0].id, plates[0].name, item, reason, fixes=(member_entry(plates[0], "level_m").emptied(),))


def _closing(boat: Subject, x: float, is_a_stem: bool) -> tuple[Fix, ...]:
    """A first transom or stem, sized from the nearest section."""
    shape = boat.shape_near(x)
    if shape is None:
        return ()
    name = unused_name(_("Stem") if is_a_stem else _("Transom"), [member.name for member in boat.members])
    fields: dict[str, Any] = {"name": name, "x_m": round(x, 2), "zone": Zone.KEEL if is_a_stem else Zone.TRANSOM}
    fields |= boat.built_like(Zone.KEEL if is_a_stem else Zone.BOTTOM)
    if shape.section.is_tied:
        return (added(Member.build(fields | {"form": Form.BULKHEAD})),)

    hulls = 2 if boat.particulars.twin_hull else 1
    height_m, spacing_m = shape.sheer_m - shape.keel.imag, shape.section.frame_spacing_m
    sizes = {"z_m": shape.keel.imag + height_m / 2}
    if is_a_stem:
        fields |= {"stiffener": None, "slope_deg": _STEM_SLOPE_DEG}
        sizes |= {"length_m": spacing_m, "width_m": _STEM_BAND_M, "area_m2": 2 * _STEM_BAND_M * height_m}
        sizes["z_m"] = boat.particulars.draught_m or sizes["z_m"]
    else:
        sizes |= {"length_m": height_m, "width_m": spacing_m, "area_m2": shape.area_below(shape.sheer_m) / hulls}
    rounded = {field: max(round(size, 2), 0.02) for field, size in sizes.items()}
    return (added(Member.build(fields | rounded | {"count": hulls})),)
