"""The shell must close from keel to sheer in every section, and lie on the hull if the boat has one."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...geometry.curves import Curve
from ...geometry.frames import Stretch
from ...i18n import N_, _
from ...model.project import BOAT
from ...model.structure import BOTTOM_ZONES, Section, Strake, Tie, Zone
from ...trace.checks import Verdict
from .objections import Fault, Objection
from .shapes import JOINED_WITHIN_M, WETTED_ZONES, SectionShape, distance_to
from .subject import Subject
from .zones import FLATTEST_SIDE_DEG, slope_of, wrong_strake

if TYPE_CHECKING:
    from ...geometry.boat import Geometry
    from ...geometry.mould import Mould

CLOSED_SHELL = N_("Closed shell")
ON_THE_HULL = N_("Section on the hull")
MIDSHIP = N_("Midship section")
LOWEST_SHEER = 0.6  # of the depth, anywhere along the boat
FREE_MISFIT = 0.08  # of the girth from keel to sheer: a free section is a few straight lines for a whole stretch
TIED_MISFIT_M = 0.03

_MOULDED_ZONES = (*BOTTOM_ZONES, Zone.SIDE)
_SAMPLES = 12  # along the girth


def check_shell(boat: Subject) -> Iterator[Objection]:
    if boat.ends and boat.shapes and len(boat.shapes) == len(boat.sections) and boat.midship is None:
        reason = _("No section lies in the middle half of the length, where the hull bends most. Add one there.")
        yield Fault(BOAT, _("Whole boat"), MIDSHIP, reason, Verdict.MISSING_INPUT)
    for shape in boat.shapes:
        if not _closes(boat, shape, shape.strakes_in(*WETTED_ZONES)):
            yield _why_open(boat, shape)
        elif boat.mould and boat.hull.is_drawn and not shape.section.is_tied:
            yield from _off_the_hull(boat.mould, shape)
    if geometry := boat.layout.geometry:
        for index, section in enumerate(geometry.sections):
            if section.is_tied and not _is_tied_throughout(section):
                yield from _leaves_the_hull(geometry, index)


def _reached_from(start: complex, curves: list[Curve]) -> list[complex]:
    """The ends of those that are joined to it. One may end on another's middle."""
    reached = [curve for curve in curves if distance_to(curve, start) <= JOINED_WITHIN_M]
    waiting = [curve for curve in curves if curve not in reached]
    for curve in reached:  # it grows as they are found
        for other in list(waiting):
            gaps_m = [distance_to(curve, end) for end in (other.start, other.end)]
            gaps_m += [distance_to(other, end) for end in (curve.start, curve.end)]
            if min(gaps_m) <= JOINED_WITHIN_M:
                waiting.remove(other)
                reached.append(other)
    return [end for curve in reached for end in (curve.start, curve.end)]


def _closes(boat: Subject, shape: SectionShape, strakes: list[Strake]) -> bool:
    particulars, curves = boat.particulars, [shape.curves[strake.id] for strake in strakes]
    # A depth that is typed too great is another check's affair.
    depth_m = min(particulars.depth_m or 0, max(other.sheer_m for other in boat.shapes))
    dry_m = max(particulars.draught_m or 0, LOWEST_SHEER * depth_m)
    deck_edge = max(shape.corners_in(Zone.WEATHER_DECK), key=lambda corner: corner.real, default=0j)
    sheer_m = max(shape.sheer_m, deck_edge.imag, dry_m) - JOINED_WITHIN_M

    if not (particulars.twin_hull and shape.is_of_twin_hulls):
        lowest = min(shape.corners_in(*WETTED_ZONES), key=lambda corner: corner.imag)
        ends = _reached_from(lowest, curves)
        reaches_the_centreline = any(end.real <= JOINED_WITHIN_M and end.imag < sheer_m for end in ends)
        return reaches_the_centreline and any(end.imag >= sheer_m for end in ends)

    # Each side of a twin hull by itself, since the deck joins the two.
    keel = shape.keel
    outer = _reached_from(keel, [curve for curve in curves if max(curve.start.real, curve.end.real) > keel.real])
    inner = _reached_from(keel, [curve for curve in curves if min(curve.start.real, curve.end.real) < keel.real])
    if not any(end.real > keel.real and end.imag >= sheer_m for end in outer):
        return False
    # The hulls may be open between them towards the ends, or all along if only beams join them.
    if shape.strakes_in(Zone.WET_DECK) or (particulars.wet_deck_height_m and shape is boat.midship):
        return any(end.real <= JOINED_WITHIN_M for end in inner)
    return any(end.real < keel.real and end.imag >= dry_m for end in inner)


def _why_open(boat: Subject, shape: SectionShape) -> Fault:
    section, wetted = shape.section, shape.strakes_in(*WETTED_ZONES)
    for strake in section.strakes:
        is_a_deck = shape.curves[strake.id].point(0.5).imag >= shape.sheer_m and _is_over_a_hull(shape, strake)
        if strake not in wetted and not is_a_deck and _closes(boat, shape, [*wetted, strake]):
            reason = _("It is part of the shell, but its zone gives it no sea load. Change its zone.")
            return wrong_strake(section, strake, _zone_for(boat, shape, strake), reason)
    reason = _(
        "Its shell does not run unbroken from the centreline to the sheer. Draw what is missing, and set the zones."
    )
    return Fault(section.id, section.name, CLOSED_SHELL, reason, Verdict.MISSING_INPUT)


def _is_over_a_hull(shape: SectionShape, strake: Strake) -> bool:
    """As a deck is, and a wet deck is not."""
    curve = shape.curves[strake.id]
    return min(curve.start.real, curve.end.real) <= shape.keel.real <= max(curve.start.real, curve.end.real)


def _zone_for(boat: Subject, shape: SectionShape, strake: Strake) -> Zone:
    curve, draught_m = shape.curves[strake.id], boat.particulars.draught_m or 0
    is_flat = slope_of(curve) < FLATTEST_SIDE_DEG
    if boat.particulars.twin_hull and is_flat and curve.point(0.5).imag > draught_m:
        return Zone.WET_DECK
    return Zone.BOTTOM if is_flat or max(curve.start.imag, curve.end.imag) <= draught_m else Zone.SIDE


def _misfit_m(mould: "Mould", shape: SectionShape) -> float:
    """The furthest that the section's outer side lies from the hull, or the hull from it."""
    outline, centre_m = mould.outline(shape.section.x_m), mould.centres_m[-1]
    curves = [shape.curves[strake.id] for strake in shape.strakes_in(*_MOULDED_ZONES, Zone.BULWARK)]
    on_the_hull = (centre_m + outline.at(outline.girth * step / _SAMPLES) for step in range(_SAMPLES + 1))
    away_m = [min(distance_to(curve, position) for curve in curves) for position in on_the_hull]
    for corner in shape.corners_in(*_MOULDED_ZONES):
        position = corner - centre_m
        if position.real >= 0 and position.imag >= outline.keel.imag:  # a skeg may hang below
            away_m.append(abs(outline.at(outline.girth_nearest(position)) - position))
    return max(away_m)


def _off_the_hull(mould: "Mould", shape: SectionShape) -> Iterator[Fault]:
    section = shape.section
    misfit_m, most_m = _misfit_m(mould, shape), FREE_MISFIT * mould.outline(section.x_m).girth
    if misfit_m > most_m:
        reason = _("It lies {misfit:.2f} m off the hull, and may lie {most:.2f} m. Redraw it, or use Fit to the hull.")
        yield Fault(section.id, section.name, ON_THE_HULL, reason.format(misfit=misfit_m, most=most_m))


def _is_tied_throughout(section: Section) -> bool:
    """Such a shell, if it closes at one frame, closes at all of them."""
    ends = {end for strake in section.strakes if strake.zone in _MOULDED_ZONES for end in (strake.start, strake.end)}
    points = [point for point in section.points if point.id in ends]
    has_a_keel = any(point.tie is Tie.KEEL and not point.offset_m for point in points)
    has_a_sheer = any(point.tie is Tie.SHEER and point.offset_m >= 0 and not point.inboard for point in points)
    return has_a_keel and has_a_sheer and all(point.tie not in (None, Tie.DECK) for point in points)


def _leaves_the_hull(geometry: "Geometry", index: int) -> Iterator[Fault]:
    from ...geometry.cutting import cut_section  # a typed boat starts without the hull

    section = geometry.sections[index]
    for bay in geometry.frame_table.bays:
        if bay.section != index:
            continue
        x = bay.stretch.middle_m
        shape = SectionShape(cut_section(section, geometry, x), Stretch(x, x))
        if shape.has_a_shell and (misfit_m := _misfit_m(geometry.mould, shape)) > TIED_MISFIT_M:
            reason = _(
                "At x = {x:.2f} m it lies {misfit:.2f} m off the hull. Tie its shell from the keel to the sheer."
            )
            yield Fault(section.id, section.name, ON_THE_HULL, reason.format(x=x, misfit=misfit_m))
            return
