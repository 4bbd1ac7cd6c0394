"""Each support that a span or a panel takes for granted must exist."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ...geometry.frames import Stretch
from ...geometry.supports import Foot, Supports
from ...i18n import N_, _
from ...model.editing import unused_name
from ...model.structure import DECK_ZONES, SHELL_ZONES, Form, Longitudinal, Member, Section, Transverses, Zone
from ...structure.section_layout import member_name
from .objections import Entry, Fault, Fix, Objection, added, too_small
from .shapes import JOINED_WITHIN_M, SectionShape
from .subject import Subject

SPAN_TOLERANCE = 0.05
# How many of its panels a member with no stiffener may hold. Its outline is seldom a rectangle.
MOST_PANELS = 2
MOST_PANELS_UNLOADED = 4  # a structural bulkhead, which doorways and soles divide
TANK_WALLS = 6
UNDIVIDED = N_("Supports of the panel")

_THWART_WIDTH_M = 0.25
_MOST_THWARTS = 40
_HIGHEST_SOLE = 0.75  # of the height of the sheer
_LEAST_TIE_SPAN = 0.75  # of the breadth: a deck with a shorter stiffener is a side deck
_NO_SUCH_SUPPORT = N_("Its real supports are further apart. Enter the real span, or add a bulkhead or a thwart.")
_NO_SUCH_BULKHEADS = N_("The bulkheads are further apart than this. Carry the section on frames, or add bulkheads.")


def check_supports(boat: Subject) -> Iterator[Objection]:
    shapes = {shape.section.id: shape for shape in boat.shapes}
    for section in boat.sections:
        shape = None if section.is_tied else shapes.get(section.id)
        for girder in section.longitudinals:
            if girder.girder_span_m:
                yield from _girder_span(boat, section, girder, shape)
        if shape and section.transverses is Transverses.BULKHEADS and not boat.is_a_steel_ship:
            yield from _bulkhead_spacing(boat, shape)
    for member in boat.typed_members:
        yield from _undivided(boat, member)


def _girder_span(
    boat: Subject, section: Section, girder: Longitudinal, free: SectionShape | None
) -> Iterator[Objection]:
    """`free` is the section's shape, unless that is tied."""
    real_m = boat.layout.derived.get((girder.id, "girder_span_m"))
    if real_m is None or boat.ends is None or (boat.is_a_steel_ship and not boat.members):
        return
    path = f"sections.{section.id}.longitudinals.{girder.id}"
    entry = Entry(girder.id, member_name(section, girder.name), path, girder, "girder_span_m")
    if free is None:
        follows = Fix(entry.emptied().text, {f"{path}.girder_span_m": None, f"{path}.girder": True})
        yield from too_small(entry, real_m, SPAN_TOLERANCE * real_m, _NO_SUCH_SUPPORT, (follows,))
        return

    foot = free.foot_of(girder)
    supports = Supports([*boat.members, *_typed_ties(boat)], boat.pillars, boat.ends)
    real_m = min(real_m, supports.longest_span_m(foot, free.stretch))
    for flattery in too_small(entry, real_m, SPAN_TOLERANCE * real_m, _NO_SUCH_SUPPORT):
        is_a_gunwale = foot.zone in (Zone.SIDE, Zone.BULWARK) and foot.z_m > _HIGHEST_SOLE * free.sheer_m
        thwarts = _thwarts(boat, supports.spans(foot), girder.girder_span_m or 0, foot) if is_a_gunwale else []
        yield replace(flattery, fixes=(added(*thwarts), *flattery.fixes)) if thwarts else flattery


def _typed_ties(boat: Subject) -> Iterator[Member]:
    """What holds one side to the other in a typed boat: whole decks in its sections, and members that span it."""

    def tie(aft_m: float, fore_m: float, z: float) -> Member:
        return Member.model_construct(name="", form=Form.THWART, aft_m=aft_m, fore_m=fore_m, level_m=z)

    for shape in boat.shapes:
        corners = shape.corners_in(*DECK_ZONES)
        inner_m = shape.keel.real + JOINED_WITHIN_M
        if not shape.section.is_tied and any(corner.real <= inner_m for corner in corners):
            yield tie(*shape.stretch, max(corners, key=lambda corner: corner.real).imag)
    for member in boat.typed_members:
        nearest = boat.shape_near(member.x_m)
        if member.zone not in DECK_ZONES or not (member.area_m2 and nearest):
            continue
        breadth_m = nearest.breadth_at(member.z_m, is_twin=False)
        reach_m = max(member.span_m or 0, member.length_m or 0, member.width_m or 0)
        if breadth_m and reach_m >= _LEAST_TIE_SPAN * breadth_m:
            half_m = member.area_m2 / breadth_m / 2
            yield tie(member.x_m - half_m, member.x_m + half_m, member.z_m)


def _thwart_positions(span: Stretch, longest_m: float) -> list[float]:
    """As few as leave no clear length above `longest_m`."""
    if span.length_m * (1 - SPAN_TOLERANCE) <= longest_m:
        return []
    reach_m = span.length_m + _THWART_WIDTH_M
    bays = math.ceil(reach_m / (longest_m + _THWART_WIDTH_M))
    return [span.aft_m - _THWART_WIDTH_M / 2 + reach_m * number / bays for number in range(1, bays)]


def _thwarts(boat: Subject, spans: list[Stretch], longest_m: float, gunwale: Foot) -> list[Member]:
    """For the whole boat. They are typed, as the section is."""
    positions_m = [x for span in spans for x in _thwart_positions(span, longest_m)]
    if len(positions_m) > _MOST_THWARTS:
        return []
    names = [member.name for member in boat.members]
    # A thwart spans the whole breadth, as a floor does.
    built = boat.built_like(Zone.WEATHER_DECK) | {"stiffener": boat.built_like(Zone.BOTTOM).get("stiffener")}
    thwarts = []
    for x in positions_m:
        shape = boat.shape_near(x)
        assert shape
        z = gunwale.z_m + shape.sheer_m - gunwale.section.sheer_m
        breadth_m = max(shape.breadth_at(z, is_twin=False), _THWART_WIDTH_M)
        names.append(unused_name(_("Thwart"), names))
        fields = {"name": names[-1], "zone": Zone.WEATHER_DECK, "x_m": round(x, 2), "z_m": round(z, 2)}
        sizes = {"length_m": _THWART_WIDTH_M, "width_m": round(breadth_m, 2)}
        area = {"area_m2": round(_THWART_WIDTH_M * breadth_m, 2)}
        thwarts.append(Member.build({**fields, **sizes, **area, **built}))
    return thwarts


def _bulkhead_spacing(boat: Subject, shape: SectionShape) -> Iterator[Objection]:
    """A tied section takes its spans from the bulkheads by itself."""
    section = shape.section
    half_way_up = Foot(shape.half_breadth_m, (shape.keel.imag + shape.sheer_m) / 2, Zone.BOTTOM, shape.heights)
    real_m = boat.layout.supports.longest_span_m(half_way_up, shape.stretch)
    entry = Entry(section.id, section.name, f"sections.{section.id}", section, "frame_spacing_m")
    text = _("{member}: carry it on frames.").format(member=section.name)
    fixes = (Fix(text, {f"{entry.path}.transverses": Transverses.FRAMES}), entry.set_to(round(real_m, 2)))
    yield from too_small(entry, real_m, SPAN_TOLERANCE * real_m, _NO_SUCH_BULKHEADS, fixes)


def _undivided(boat: Subject, member: Member) -> Iterator[Objection]:
    """A typed member is checked by its worst panel, so something must divide it into such panels."""
    if member.stiffener or not (member.area_m2 and member.length_m and member.width_m):
        return
    if _lies_on_the_frames(boat, member):
        return
    panels = MOST_PANELS_UNLOADED if member.zone is Zone.STRUCTURAL_BULKHEAD else MOST_PANELS
    walls = TANK_WALLS if member.zone is Zone.TANK else 1
    panel_m2 = member.length_m * member.width_m
    if member.area_m2 <= panels * walls * panel_m2:
        return

    path, fixes = f"members.{member.id}", []
    if stiffener := boat.built_like(member.zone).get("stiffener"):
        text = _("{member}: give it stiffeners.").format(member=member.name)
        fixes.append(Fix(text, {f"{path}.stiffener": stiffener}))
    growth = math.sqrt(member.area_m2 / walls / panel_m2)
    length_m, width_m = round(growth * member.length_m, 2), round(growth * member.width_m, 2)
    text = _("{member}: check it as one panel of {length:g} × {width:g} m.")
    text = text.format(member=member.name, length=length_m, width=width_m)
    fixes.append(Fix(text, {f"{path}.length_m": length_m, f"{path}.width_m": width_m}))
    reason = _(
        "It has {area:.2f} m², but is checked as a panel of {panel:.2f} m², and no stiffener divides it. "
        "Give it stiffeners, or enter its real panel."
    )
    reason = reason.format(area=member.area_m2, panel=panel_m2)
    yield Fault(member.id, member.name, UNDIVIDED, reason, fixes=tuple(fixes))


def _lies_on_the_frames(boat: Subject, member: Member) -> bool:
    """As a stem band does, or a sole on the floors. Its panel then reaches from one frame to the next."""
    shape = boat.shape_near(member.x_m)
    if member.zone is Zone.TRANSOM:
        return False
    if shape is None:  # the boat is waiting for its sections
        return True
    is_a_sole = member.zone in (*DECK_ZONES, Zone.INNER_BOTTOM) and member.z_m < _HIGHEST_SOLE * shape.sheer_m
    longer_side_m = max(member.length_m or 0, member.width_m or 0)
    reaches_m = (1 - SPAN_TOLERANCE) * shape.section.frame_spacing_m
    return (member.zone in SHELL_ZONES or is_a_sole) and longer_side_m >= reaches_m
