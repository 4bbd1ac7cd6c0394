"""A zone decides the loads, so each strake's and each member's must suit its place."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ...geometry.curves import Curve, slope_deg
from ...geometry.supports import ACROSS_ZONES
from ...i18n import N_, _
from ...model.structure import BOTTOM_ZONES, DECK_ZONES, FLOODED_ZONES, Form, Member, Section, Strake, Tie, Zone
from ...structure.section_layout import member_name
from .objections import Entry, Fault, Fix, Objection, rezoned
from .shapes import JOINED_WITHIN_M, WETTED_ZONES, SectionShape
from .subject import Subject

ZONE = N_("Zone")
FLATTEST_SIDE_DEG = 30
_STEEPEST_BOTTOM_DEG = 50  # of plating under a chine
_LEAST_CHINE_DEG = 25
_INNER_SHARE = 0.6  # of the waterline's half-breadth: plating this near to the keel is bottom, however steep
_HARMLESS_GIRTH_M = 0.1  # of bottom in a side strake, as a chine flat or a lap is
_GREATEST_CAMBER = 0.15  # of the half-breadth
_AT_THE_SHEER_M = 0.05

_EXPOSED_ZONES = (Zone.WEATHER_DECK, Zone.CARGO_DECK, *WETTED_ZONES)
# The first of each is the one that is offered.
_ZONES_OF_A_FORM = {
    Form.BULKHEAD: (Zone.WATERTIGHT_BULKHEAD, *ACROSS_ZONES, Zone.TANK),
    Form.DECK: (*DECK_ZONES, Zone.INNER_BOTTOM, Zone.TANK, Zone.WET_DECK),
    Form.THWART: DECK_ZONES,
    Form.STEM: BOTTOM_ZONES,
    Form.SKEG: BOTTOM_ZONES,
}
_ZONES_OF_A_WELL = (*_EXPOSED_ZONES, Zone.TRANSOM, *FLOODED_ZONES)


def check_zones(boat: Subject) -> Iterator[Objection]:
    entered = {section.id: section for section in boat.sections}
    for shape in boat.shapes:
        for strake in entered[shape.section.id].strakes:
            if due := _zone_due(boat, shape, strake):
                yield wrong_strake(shape.section, strake, due, _unsuited(strake.zone, due))
            elif strake.zone is Zone.SIDE:
                yield from _partly_bottom(boat, shape, entered[shape.section.id], strake)
    for member in boat.members:
        suited = _zones_for(boat, member)
        if suited and member.zone not in suited:
            fix = rezoned(member.name, f"members.{member.id}", suited[0])
            yield Fault(member.id, member.name, ZONE, _unsuited(member.zone, suited[0]), fixes=(fix,))


def wrong_strake(section: Section, strake: Strake, due: Zone, reason: str) -> Fault:
    name = member_name(section, strake.name)
    fix = rezoned(name, f"sections.{section.id}.strakes.{strake.id}", due)
    return Fault(strake.id, name, ZONE, reason, fixes=(fix,))


def slope_of(curve: Curve) -> float:
    return slope_deg(curve.end - curve.start)


def _unsuited(zone: Zone, due: Zone) -> str:
    text = _("It is entered as “{zone}”, but where it lies it takes the loads of “{due}”. Change its zone.")
    return text.format(zone=_(zone.label), due=_(due.label))


def _zone_due(boat: Subject, shape: SectionShape, strake: Strake) -> Zone | None:
    """None if its own will do."""
    if strake.zone not in _EXPOSED_ZONES and _is_open_to_the_sky(shape, strake):
        return Zone.WEATHER_DECK
    curve, draught_m = shape.curves.get(strake.id), boat.particulars.draught_m
    if curve is None or draught_m is None:
        return None
    middle = curve.point(0.5)
    is_over_the_tunnel = middle.real < shape.keel.real and middle.imag > draught_m
    if strake.zone is Zone.WET_DECK and middle.real >= shape.keel.real:
        return Zone.BOTTOM if slope_of(curve) < _STEEPEST_BOTTOM_DEG else Zone.SIDE
    if strake.zone is Zone.WET_DECK and middle.imag < shape.chine.imag:
        return Zone.BOTTOM
    if strake.zone is Zone.SIDE and is_over_the_tunnel and slope_of(curve) < FLATTEST_SIDE_DEG:
        return Zone.WET_DECK
    if strake.zone is Zone.SIDE and _is_bottom(shape, curve, draught_m):
        return Zone.BOTTOM
    return None


def _is_open_to_the_sky(shape: SectionShape, strake: Strake) -> bool:
    curve = shape.curves.get(strake.id)
    if curve is None:  # a tied section's deck is there only at some of its frames
        on_deck = {point.id for point in shape.section.points if point.tie is Tie.DECK}
        return bool(on_deck & {strake.start, strake.end})
    above_m = curve.point(0.5).imag - shape.sheer_m
    is_at_the_sheer = -_AT_THE_SHEER_M <= above_m <= _GREATEST_CAMBER * shape.half_breadth_m
    is_a_deck = is_at_the_sheer and slope_of(curve) < FLATTEST_SIDE_DEG
    is_a_cap = curve.length < _GREATEST_CAMBER * shape.half_breadth_m or strake.zone is Zone.HOUSE_CASING
    return is_a_deck and not is_a_cap and not shape.is_covered(strake)


def _is_bottom(shape: SectionShape, curve: Curve, draught_m: float) -> bool:
    """It is in the water, and lies flat, or under a chine, or close to the keel."""
    low, high = sorted((curve.start, curve.end), key=lambda end: end.imag)
    if low.imag >= draught_m:
        return False
    if slope_of(curve) < FLATTEST_SIDE_DEG:
        return True
    sides = (shape.curves[strake.id] for strake in shape.strakes_in(Zone.SIDE))
    above = [side for side in sides if min(abs(side.start - high), abs(side.end - high)) <= JOINED_WITHIN_M]
    has_a_chine = any(slope_of(side) - slope_of(curve) >= _LEAST_CHINE_DEG for side in above)
    if has_a_chine and slope_of(curve) < _STEEPEST_BOTTOM_DEG:
        return True
    half_breadth_m = shape.across(draught_m, is_twin=False)[1] - shape.keel.real
    is_near_the_keel = abs(curve.point(0.5).real - shape.keel.real) < _INNER_SHARE * half_breadth_m
    return is_near_the_keel and high.imag <= draught_m


def _partly_bottom(boat: Subject, shape: SectionShape, entered: Section, strake: Strake) -> Iterator[Fault]:
    """A strake that follows the hull may be steep from end to end, and yet run round the chine."""
    curve, draught_m = shape.curves.get(strake.id), boat.particulars.draught_m
    if curve is None or draught_m is None:
        return
    girth_m = _bottom_girth_m(curve, draught_m)
    if girth_m > _HARMLESS_GIRTH_M:
        reason = _("{girth:.2f} m of its girth is bottom, which takes slamming. Start it higher, or change its zone.")
        fault = wrong_strake(entered, strake, Zone.BOTTOM, reason.format(girth=girth_m))
        yield replace(fault, fixes=(*_back_to_the_chine(entered, strake), *fault.fixes))


def _bottom_girth_m(curve: Curve, draught_m: float) -> float:
    """Of its parts that are in the water, and lie flat or under a chine."""
    corners = list(curve.polyline())
    if corners[0].imag > corners[-1].imag:
        corners.reverse()
    chords = list(pairwise(corners))
    slopes_deg = [slope_deg(high - low) for low, high in chords]
    chines = [place for place, (under, over) in enumerate(pairwise(slopes_deg)) if over - under >= _LEAST_CHINE_DEG]
    girth_m = 0.0
    for place, (low, high) in enumerate(chords):
        is_under_a_chine = any(place <= chine for chine in chines)
        steepest_deg = _STEEPEST_BOTTOM_DEG if is_under_a_chine else FLATTEST_SIDE_DEG
        if low.imag < draught_m and slopes_deg[place] < steepest_deg:
            girth_m += abs(high - low)
    return girth_m


def _back_to_the_chine(section: Section, strake: Strake) -> Iterator[Fix]:
    for point in section.points:
        if point.id in (strake.start, strake.end) and point.tie is Tie.CHINE and point.offset_m < 0:
            path = f"sections.{section.id}.points.{point.id}"
            yield Entry(point.id, member_name(section, point.name), path, point, "offset_m").set_to(0)


def _zones_for(boat: Subject, member: Member) -> tuple[Zone, ...]:
    """Empty where any will do."""
    if member.form is None:
        return ()
    if member.form is Form.DECK and _is_at_the_sheer(boat, member):
        return _EXPOSED_ZONES
    if member.form is not Form.WALLS:
        return _ZONES_OF_A_FORM[member.form]
    if any(tank.id == member.part_of for tank in boat.tanks):
        return (Zone.TANK,)
    if any(well.id == member.part_of for well in boat.arrangement.wells):
        return _ZONES_OF_A_WELL
    # A house stands on the deck at the sheer, so it is no upper tier. The layout refuses a zone that is no house's.
    return (Zone.HOUSE_FRONT,) if member.zone is Zone.HOUSE_UPPER_FRONT else ()


def _is_at_the_sheer(boat: Subject, member: Member) -> bool:
    geometry = boat.layout.geometry
    if member.level_m is None or geometry is None:
        return member.level_m is None
    stretches = (deck.stretch for deck in geometry.decks if deck.member.id == member.id)
    sheers_m = [geometry.mould.outline(stretch.middle_m).sheer.imag for stretch in stretches]
    return any(member.level_m >= sheer_m - _AT_THE_SHEER_M for sheer_m in sheers_m)
