"""The rule loads rest on the particulars, and the spans on the hull and the sections. They must be one boat."""

from collections.abc import Iterator

import numpy as np

from ...i18n import N_, _
from ...model.project import BOAT
from ...model.structure import BOTTOM_ZONES, Form, Zone
from .objections import Entry, Fault, Objection, too_large, too_small
from .shapes import SectionShape, least_draught_m
from .subject import Subject

TOLERANCE = 0.05
DRAUGHT_TOLERANCE = 0.03
CHINE_TOLERANCE = 0.1  # a round bilge has no chine to measure to
DEADRISE_TOLERANCE_DEG = 3
LEAST_RUNNING_DRAUGHT = 0.7  # of that at rest, which takes 22 % off DNV's slamming
HULL_TYPE = N_("Hull type")

_KINDER_IF_LESS = ("length_overall_m", "length_m", "breadth_m", "waterline_breadth_m", "depth_m", "draught_m")
_KINDER_IF_MORE = ("length_m", "depth_m", "deadrise_deg")
_LCG_RANGE = (0.35, 0.5)  # of the length
_CHINE_STATION = 0.4  # of the length
_ROUNDING_M = 0.01
_GREATEST_RAKE = 2  # metres that a stem runs forward for each that it rises
_BY_THE_HULL = N_("The hull gives another value. Empty the field, or correct the hull.")
_BY_THE_SECTIONS = N_("The sections give another value. Correct the particulars, or redraw the sections.")
_BY_THE_STEM = N_("The stem stands elsewhere. Correct the length, or move the stem. Stretch moves everything at once.")
_RISES_TOO_FAR = N_("So small a draught at speed takes too much off the slamming. Raise it, or empty the field.")
_BOW_TOO_DEEP = N_("The bow's least draught at speed is no more than the draught at rest. Empty the field.")
_WIDER_THAN_THE_BOAT = N_("The chines cannot be further apart than the boat is broad. Empty the field.")
_TOO_SHALLOW = N_("The sections cannot float the displacement at this draught. Deepen it.")


def check_particulars(boat: Subject) -> Iterator[Objection]:
    midship = boat.midship
    if boat.hull.is_drawn:
        yield from _against_the_hull(boat)
    elif midship and not midship.section.is_tied:
        yield from _against_the_sections(boat, midship)
        yield from _against_the_stem(boat)
    if boat.particulars.length_m and not boat.hull.is_drawn:
        length_m = boat.particulars.length_m
        yield from too_small(_entry(boat, "length_overall_m"), length_m, TOLERANCE * length_m, _BY_THE_STEM)
    if midship:
        yield from _of_twin_hulls(boat, midship) if boat.particulars.twin_hull else _of_one_hull(boat, midship)
    yield from _draughts_at_speed(boat)
    yield from _wide_chines(boat)


def _entry(boat: Subject, field: str) -> Entry:
    return Entry(BOAT, _("Whole boat"), "particulars", boat.typed, field)


def _draughts_at_speed(boat: Subject) -> Iterator[Objection]:
    """DNV's slamming falls with the draught amidships, and its pitching slamming as the bow lies deeper."""
    draught_m = boat.particulars.draught_m
    if not draught_m:
        return
    running, bow = _entry(boat, "running_draught_m"), _entry(boat, "bow_draught_m")
    rise_m = (1 - LEAST_RUNNING_DRAUGHT) * draught_m
    yield from too_small(running, draught_m, rise_m, _RISES_TOO_FAR, (running.emptied(),))
    yield from too_large(bow, draught_m, TOLERANCE * draught_m, _BOW_TOO_DEEP, (bow.emptied(),))


def _wide_chines(boat: Subject) -> Iterator[Objection]:
    """ISO spreads the slamming over the chine beam. Only the tightest limit is reported."""
    entry, particulars = _entry(boat, "chine_breadth_m"), boat.particulars
    limits = []
    if particulars.breadth_m:
        limits.append((particulars.breadth_m, _ROUNDING_M, _WIDER_THAN_THE_BOAT))
    if measured_m := boat.measured.get((BOAT, "chine_breadth_m")):
        limits.append((measured_m, TOLERANCE * measured_m, _BY_THE_HULL))
    elif boat.shapes and boat.ends:
        hulls = 2 if particulars.twin_hull else 1
        breadths_m = [2 * hulls * (shape.chine.real - shape.keel.real) for shape in boat.shapes]
        chine_m = max(_along(boat, breadths_m, _CHINE_STATION), particulars.waterline_breadth_m or 0)
        limits.append((chine_m, CHINE_TOLERANCE * chine_m, _BY_THE_SECTIONS))
    if limits:
        real_m, tolerance_m, advice = min(limits, key=lambda limit: limit[0] + limit[1])
        yield from too_large(entry, real_m, tolerance_m, advice, (entry.emptied(),))


def _against_the_hull(boat: Subject) -> Iterator[Objection]:
    measured = {field: value for (owner, field), value in boat.measured.items() if owner == BOAT}
    if not (measured and boat.mould):
        return
    least = {field: measured[field] for field in _KINDER_IF_LESS if field in measured}
    most = {field: measured[field] for field in _KINDER_IF_MORE if field in measured}
    if _is_sized_to_float(boat, least.get("draught_m", 0)):
        least.pop("draught_m", None)
    if "depth_m" in least:
        least["depth_m"] = min([least["depth_m"], *_weather_deck_heights(boat)])

    for beyond, limits in ((too_small, least), (too_large, most)):
        for field, real in limits.items():
            entry = _entry(boat, field)
            yield from beyond(entry, real, _tolerance(field, real), _BY_THE_HULL, (entry.emptied(),))


def _is_sized_to_float(boat: Subject, draught_m: float) -> bool:
    return (boat.design_draught_m or 0) >= (1 - DRAUGHT_TOLERANCE) * draught_m


def _tolerance(field: str, real: float) -> float:
    if field == "deadrise_deg":
        return DEADRISE_TOLERANCE_DEG
    return (DRAUGHT_TOLERANCE if field == "draught_m" else TOLERANCE) * abs(real)


def _weather_deck_heights(boat: Subject) -> list[float]:
    """The depth is taken to the deck, which may lie below the top of the side."""
    decks = (member for member in boat.members if member.form is Form.DECK and member.zone is Zone.WEATHER_DECK)
    heights = [deck.level_m for deck in decks if deck.level_m is not None]
    heights += boat.midship.section.heights(Zone.WEATHER_DECK) if boat.midship else []
    return [z for z in heights if z > (boat.particulars.draught_m or 0)]


def _against_the_sections(boat: Subject, midship: SectionShape) -> Iterator[Objection]:
    def at_least(field: str, real: float, advice: str = _BY_THE_SECTIONS) -> Iterator[Objection]:
        return too_small(_entry(boat, field), real, _tolerance(field, real), advice)

    def at_most(field: str, real: float) -> Iterator[Objection]:
        return too_large(_entry(boat, field), real, _tolerance(field, real), _BY_THE_SECTIONS)

    yield from at_least("breadth_m", 2 * max(shape.half_breadth_m for shape in boat.shapes))
    yield from at_least("depth_m", min([midship.sheer_m, *_weather_deck_heights(boat)]))
    yield from at_most("depth_m", midship.sheer_m)
    deadrises = [shape.deadrise_deg for shape in boat.shapes]
    yield from at_most("deadrise_deg", max(_along(boat, deadrises, share) for share in _LCG_RANGE))

    if boat.particulars.displacement_t and len(boat.shapes) == len(boat.sections):
        draught_m = least_draught_m(boat.shapes, boat.particulars.displacement_t / boat.hull.water_t_m3)
        if not _is_sized_to_float(boat, draught_m):
            yield from at_least("draught_m", draught_m, _TOO_SHALLOW)
        yield from at_least("waterline_breadth_m", midship.breadth_at(draught_m, boat.particulars.twin_hull))


def _along(boat: Subject, values: list[float], share: float) -> float:
    """Between the values of the sections, at this share of the length."""
    assert boat.ends
    positions_m = [shape.section.x_m for shape in boat.shapes]
    return float(np.interp(boat.ends.aft_m + share * boat.ends.length_m, positions_m, values))


def _against_the_stem(boat: Subject) -> Iterator[Objection]:
    """A typed boat's stem is all that says how long it was drawn."""
    length_m, draught_m = boat.particulars.length_m, boat.particulars.draught_m
    if not (length_m and draught_m):
        return
    zones = (*BOTTOM_ZONES, Zone.TRANSOM)
    forward = [member for member in boat.typed_members if member.zone in zones and member.x_m > length_m / 2]
    stem = max(forward, key=lambda member: member.x_m, default=None)
    if stem is None or stem.zone is Zone.BOTTOM:
        return
    entry, rounding_m = _entry(boat, "length_m"), TOLERANCE * stem.x_m
    overhang_m = _GREATEST_RAKE * (stem.z_m - draught_m)
    yield from too_small(entry, stem.x_m, rounding_m + max(overhang_m, 0), _BY_THE_STEM)
    yield from too_large(entry, stem.x_m, rounding_m + max(-overhang_m, 0), _BY_THE_STEM)


def _of_one_hull(boat: Subject, midship: SectionShape) -> Iterator[Objection]:
    if midship.is_of_twin_hulls and midship.strakes_in(Zone.WET_DECK):
        reason = _("The sections show twin hulls, whose cross structure has loads of its own. Change the hull type.")
        yield Fault(BOAT, _("Whole boat"), HULL_TYPE, reason)
    chine_m = _along(boat, [2 * shape.chine.real for shape in boat.shapes], _CHINE_STATION)
    chine_m = min(chine_m, boat.particulars.waterline_breadth_m or chine_m)
    yield from too_small(_entry(boat, "chine_breadth_m"), chine_m, CHINE_TOLERANCE * chine_m, _BY_THE_SECTIONS)


def _of_twin_hulls(boat: Subject, midship: SectionShape) -> Iterator[Objection]:
    if not midship.is_of_twin_hulls:
        reason = _("The midship section shows one hull. Change the hull type, or draw the section of twin hulls.")
        yield Fault(BOAT, _("Whole boat"), HULL_TYPE, reason)
        return
    hull_corners = midship.corners_in(*BOTTOM_ZONES, Zone.SIDE)
    inner_m = min(corner.real for corner in hull_corners)
    # The tunnel may be measured anywhere from the waterline up to the wet deck.
    inner_at_water_m = midship.across(boat.particulars.draught_m or midship.sheer_m, is_twin=True)[0]
    spacing_m = 2 * midship.keel.real
    least = {
        "hull_spacing_m": spacing_m,
        "tunnel_breadth_m": 2 * inner_m,
        "hull_breadth_m": min(midship.half_breadth_m - inner_m, 2 * midship.half_breadth_m - spacing_m),
    }
    most = {"hull_spacing_m": spacing_m, "tunnel_breadth_m": 2 * max(inner_m, inner_at_water_m)}
    if wet_deck := midship.section.heights(Zone.WET_DECK):
        most["wet_deck_height_m"] = max(wet_deck)
    for beyond, limits in ((too_small, least), (too_large, most)):
        for field, real in limits.items():
            yield from beyond(_entry(boat, field), real, _tolerance(field, real), _BY_THE_SECTIONS)
