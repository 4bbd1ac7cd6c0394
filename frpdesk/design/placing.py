"""Adds a whole piece of structure to a boat, at a given place or else at a free one. Each raises InputError.

The first sizes are our own choices, meant only to be dragged into shape.
"""

from typing import Any

from ..errors import InputError
from ..geometry.boat import AT_THE_SAME_PLACE_M, Geometry
from ..geometry.frames import Stretch
from ..geometry.side_view import sheer_at
from ..geometry.source import geometry_of
from ..i18n import N_, _
from ..model.arrangement import Aperture, ApertureKind, Hatch, House, Wall, Well
from ..model.editing import edited, unused_name
from ..model.hull import Tank
from ..model.project import Project
from ..model.structure import Form, Member, Zone
from .like_parts import BULKHEADS, DECKS, HOUSE_WALLS, built_like, girder_profile
from .moving import Position
from .parts import parts_of, paths_of
from .room import (
    Added,
    added,
    along,
    between_bulkheads,
    centimetres,
    chosen_gap,
    depth_at,
    free_place,
    gaps_in,
    half_breadth_over,
    on_a_frame,
    taken_by,
)

ANYWHERE = Position()
_SHORTEST_COMPARTMENT_M = 0.2
_CAMBER_PCT = 2
_SIDE_DECK_SHARE = 0.2  # of the half-breadth
_LOWEST_SOLE_SHARE = 0.25  # of the depth
_THWART_WIDTH_M = 0.3
_THWART_DROP_M = 0.2  # below the sheer
_HATCH_M = 0.6
_WELL_LENGTH_M = 0.6
_WELL_STEP_SHARE = 0.15  # of the depth: from the sheer down to the sill, and again to the floor
_HOUSE_LENGTH_SHARE = 0.2
_HOUSE_BREADTH_SHARE = 0.7
_HOUSE_HEIGHT_M = 1.8
_HOUSE_RAKE_DEG = 10
_WINDOW = {"kind": ApertureKind.WINDOW, "height_m": 0.45, "sill_m": 1.1, "weathertight": True}
_DOOR = {"kind": ApertureKind.DOOR, "height_m": 1.45, "sill_m": 0.2}
_APERTURE_M = 0.6
_AIR_PIPE_M = 0.3  # above the sheer
_HOUSE_WALLS = {
    Zone.HOUSE_FRONT: N_("{name}, front"),
    Zone.HOUSE_SIDE: N_("{name}, sides"),
    Zone.HOUSE_AFT: N_("{name}, aft end"),
    Zone.HOUSE_ROOF: N_("{name}, roof"),
}


def add_bulkhead(project: Project, at: Position = ANYWHERE) -> Added:
    geometry = geometry_of(project)
    gap = chosen_gap(gaps_in(between_bulkheads(geometry), (), _SHORTEST_COMPARTMENT_M), at.x)
    if gap is None:
        raise InputError(_("There is no room for a bulkhead there. Choose a place inside the hull."))
    x = on_a_frame(geometry, gap.middle_m if at.x is None else at.x, gap)
    built = built_like(project, BULKHEADS, x)
    return added(project, Member, name=_("Bulkhead"), form=Form.BULKHEAD, zone=Zone.WATERTIGHT_BULKHEAD, x_m=x, **built)


def add_transom(project: Project, at: Position = ANYWHERE) -> Added:
    """At the stern, or at the bow if that is the nearer end."""
    hull = geometry_of(project).hull
    is_aft = at.x is None or at.x < hull.middle_m
    for member in project.members:
        if member.zone is Zone.TRANSOM and (member.x_m < hull.middle_m) == is_aft:
            raise InputError(_("“{name}” closes that end already.").format(name=member.name))
    x = centimetres(hull.aft_m if is_aft else hull.fore_m)
    built = built_like(project, (Zone.TRANSOM, Zone.BOTTOM), x)
    return added(project, Member, name=_("Transom"), form=Form.BULKHEAD, zone=Zone.TRANSOM, x_m=x, **built)


def add_deck(project: Project, at: Position = ANYWHERE) -> Added:
    geometry = geometry_of(project)
    gap = _undecked(geometry, at)
    built = built_like(project, DECKS, gap.middle_m) | _ends(gap, geometry)
    return added(
        project, Member, name=_("Deck"), form=Form.DECK, zone=Zone.WEATHER_DECK, camber_pct=_CAMBER_PCT, **built
    )


def add_side_decks(project: Project, at: Position = ANYWHERE) -> Added:
    geometry = geometry_of(project)
    gap = _undecked(geometry, at)
    built = built_like(project, DECKS, gap.middle_m) | _ends(gap, geometry)
    built["girder"] = girder_profile(project)  # it holds the inner edge
    built["breadth_m"] = max(centimetres(_SIDE_DECK_SHARE * geometry.mould.outline(gap.middle_m).sheer.real), 0.1)
    return added(project, Member, name=_("Side decks"), form=Form.DECK, zone=Zone.WEATHER_DECK, **built)


def _undecked(geometry: Geometry, at: Position) -> Stretch:
    """The longest open stretch; or, at a given place, what is open between the bulkheads there."""
    decked = [deck.stretch for deck in geometry.decks if deck.is_at_the_sheer and deck.member.form is Form.DECK]
    gap = chosen_gap(gaps_in([geometry.hull] if at.x is None else between_bulkheads(geometry), decked), at.x)
    if gap is None:
        raise InputError(_("There is no open stretch for it. Shorten a deck first."))
    return gap


def _ends(stretch: Stretch, geometry: Geometry) -> dict[str, Any]:
    """One at the end of the hull is left empty, so that it follows the hull."""
    return {
        end: None if abs(end_m - hull_end_m) < AT_THE_SAME_PLACE_M else end_m
        for end, end_m, hull_end_m in zip(("aft_m", "fore_m"), stretch, geometry.hull, strict=True)
    }


def add_sole(project: Project, at: Position = ANYWHERE) -> Added:
    """From bulkhead to bulkhead, at the height of the chine unless one is given."""
    geometry = geometry_of(project)
    soles = [deck for deck in geometry.decks if not deck.is_at_the_sheer and deck.member.form is Form.DECK]
    gap = chosen_gap(gaps_in(between_bulkheads(geometry), [sole.stretch for sole in soles]), at.x)
    if gap is None:
        raise InputError(_("There is no free stretch for a sole. Shorten one first."))
    outline = geometry.mould.outline(gap.middle_m)
    lowest_m = outline.keel.imag + _LOWEST_SOLE_SHARE * depth_at(geometry, gap.middle_m)
    level_m = max(outline.at(outline.chine_girth).imag, lowest_m)
    if at.z is not None and outline.keel.imag < at.z < outline.sheer.imag:
        level_m = at.z
    zone = Zone.ACCOMMODATION_DECK if geometry.sheer_deck_over(gap) else Zone.WEATHER_DECK
    zone = soles[0].member.zone if soles else zone
    built = built_like(project, (zone, *DECKS), gap.middle_m) | _ends(gap, geometry)
    return added(project, Member, name=_("Sole"), form=Form.DECK, zone=zone, level_m=centimetres(level_m), **built)


def add_thwart(project: Project, at: Position = ANYWHERE) -> Added:
    geometry = geometry_of(project)
    thwarts = [deck for deck in geometry.decks if deck.member.form is Form.THWART]
    taken = [deck.stretch for deck in geometry.decks if deck.is_at_the_sheer and not deck.member.breadth_m]
    gaps = gaps_in(between_bulkheads(geometry), [*taken, *(thwart.stretch for thwart in thwarts)], _THWART_WIDTH_M)
    gap = chosen_gap(gaps, at.x)
    place = gap and free_place([gap], (), _THWART_WIDTH_M, gap.middle_m if at.x is None else at.x)
    if place is None:
        raise InputError(_("There is no open stretch for it. Shorten a deck first."))
    zone = thwarts[0].member.zone if thwarts else Zone.ACCOMMODATION_DECK
    built = built_like(project, (zone, *DECKS), place.middle_m) | place._asdict()
    level_m = centimetres(sheer_at(geometry.mould, place.middle_m) - _THWART_DROP_M)
    return added(project, Member, name=_("Thwart"), form=Form.THWART, zone=zone, level_m=level_m, **built)


def add_hatch(project: Project, at: Position = ANYWHERE) -> Added:
    geometry, arrangement = geometry_of(project), project.arrangement
    decks = [deck.stretch for deck in geometry.decks if deck.member.form is Form.DECK and not deck.member.breadth_m]
    # A hatch must not straddle a bulkhead.
    panels = [
        Stretch(max(deck.aft_m, gap.aft_m), min(deck.fore_m, gap.fore_m))
        for deck in decks
        for gap in between_bulkheads(geometry)
    ]
    taken = taken_by([*arrangement.hatches, *arrangement.houses, *arrangement.wells], geometry)
    roomiest = chosen_gap(gaps_in(panels, taken), None) or geometry.hull
    place = free_place(panels, taken, _HATCH_M, roomiest.middle_m if at.x is None else at.x)
    if place is None:
        raise InputError(_("A hatch needs a clear piece of deck or sole. Add one first."))
    breadth_m = max(centimetres(min(_HATCH_M, half_breadth_over(geometry, place))), 0.1)
    centre_m = centimetres(geometry.mould.centres_m[-1])
    x = round(place.middle_m, 3)
    return added(project, Hatch, name=_("Hatch"), x_m=x, y_m=centre_m, length_m=_HATCH_M, breadth_m=breadth_m)


def add_well(project: Project, at: Position = ANYWHERE) -> Added:
    """It is at the stern, wherever it was asked for."""
    geometry = geometry_of(project)
    if project.arrangement.wells:
        raise InputError(_("The boat has its well already. Widen that one."))
    aft_m = geometry.hull.aft_m
    first_bulkhead_m = between_bulkheads(geometry)[0].fore_m
    fore_m = first_bulkhead_m if first_bulkhead_m < aft_m + 1.5 * _WELL_LENGTH_M else aft_m + _WELL_LENGTH_M
    step_m = _WELL_STEP_SHARE * depth_at(geometry, aft_m)
    sill_m = sheer_at(geometry.mould, aft_m) - step_m
    half_m = half_breadth_over(geometry, Stretch(aft_m, fore_m), sill_m - step_m)
    well = added(
        project,
        Well,
        name=_("Outboard well"),
        fore_m=round(fore_m, 3),
        breadth_m=max(centimetres(1.2 * half_m), 0.3),
        floor_m=centimetres(sill_m - step_m),
        sill_m=centimetres(sill_m),
    )
    return with_walls(*well)


def add_house(project: Project, at: Position = ANYWHERE) -> Added:
    """With its four walls, a door aft, and windows in its front and sides."""
    geometry, arrangement = geometry_of(project), project.arrangement
    taken = taken_by([*arrangement.hatches, *arrangement.houses, *arrangement.wells], geometry)
    length_m = round(_HOUSE_LENGTH_SHARE * geometry.hull.length_m, 1)
    abaft_the_bow = Stretch(geometry.hull.aft_m, along(geometry, 0.85))
    place = free_place([abaft_the_bow], taken, length_m, along(geometry, 0.4) if at.x is None else at.x)
    if place is None:
        raise InputError(_("There is no clear stretch for a house. Move a hatch or another house first."))
    half_m = geometry.mould.centres_m[-1] + half_breadth_over(geometry, place)
    breadth_m = max(centimetres(2 * _HOUSE_BREADTH_SHARE * half_m), 0.5)
    house = added(
        project,
        House,
        name=_("Deckhouse"),
        breadth_m=breadth_m,
        roof_m=centimetres(sheer_at(geometry.mould, place.middle_m) + _HOUSE_HEIGHT_M),
        rake_deg=_HOUSE_RAKE_DEG,
        apertures=[
            {"name": _("Door"), "wall": Wall.AFT} | _DOOR,
            {"name": _("Side windows"), "position_pct": 45, "width_m": centimetres(length_m / 2)} | _WINDOW,
            {"name": _("Front window"), "wall": Wall.FRONT, "width_m": centimetres(0.7 * breadth_m)} | _WINDOW,
        ],
        **place._asdict(),
    )
    return with_walls(*house)


def add_aperture(project: Project, house_id: str, kind: ApertureKind) -> Added:
    """A first door goes in the aft end, and anything else in the widest blank stretch of the sides."""
    house = next(house for house in project.arrangement.houses if house.id == house_id)
    fields: dict[str, Any] = dict(_DOOR if kind is ApertureKind.DOOR else _WINDOW)
    headroom_m = house.roof_m - sheer_at(geometry_of(project).mould, house.fore_m)
    share = min(max(headroom_m / _HOUSE_HEIGHT_M, 0.15), 1)  # a low house gets a low window
    fields |= {size: centimetres(share * fields[size]) for size in ("height_m", "sill_m")}
    if kind is ApertureKind.DOOR and not any(aperture.wall is Wall.AFT for aperture in house.apertures):
        fields["wall"] = Wall.AFT
    else:
        length_m = house.fore_m - house.aft_m
        in_the_sides = (aperture for aperture in house.apertures if aperture.wall is Wall.SIDES)
        middles = [(length_m * aperture.position_pct / 100, aperture.width_m / 2) for aperture in in_the_sides]
        taken = [Stretch(middle_m - half_m, middle_m + half_m) for middle_m, half_m in middles]
        blank = chosen_gap(gaps_in([Stretch(0, length_m)], taken, _APERTURE_M / 3), None)
        if blank is None:
            raise InputError(_("The sides have no room for it. Narrow a window first."))
        fields["position_pct"] = round(100 * blank.middle_m / length_m)
        fields["width_m"] = centimetres(min(_APERTURE_M, 0.7 * blank.length_m))
    name = unused_name(_(kind.label), [aperture.name for aperture in house.apertures])
    aperture = Aperture.build(fields | {"name": name})
    path = (*paths_of(project)[house_id], "apertures")
    return Added(edited(project, {path: (*house.apertures, aperture)}), aperture.id)


def with_walls(project: Project, id: str) -> Added:
    """Gives a house, tank or well those of its walls that it lacks."""
    whole, geometry = parts_of(project)[id], geometry_of(project)
    has = {member.zone for member in project.members if member.part_of == id}
    walls: list[dict[str, Any]] = []
    if isinstance(whole, House):
        for zone, name in _HOUSE_WALLS.items():
            if zone not in has:
                built = built_like(project, (zone, *HOUSE_WALLS, *DECKS), whole.aft_m)
                walls.append({"name": _(name).format(name=whole.name), "zone": zone} | built)
    elif not has:
        wall: dict[str, Any] = {"name": _("{name}, walls").format(name=whole.name)}
        if isinstance(whole, Tank):
            air_pipe_m = max(sheer_at(geometry.mould, whole.x_m), whole.z_m + whole.height_m) + _AIR_PIPE_M
            wall |= {"zone": Zone.TANK, "air_pipe_m": centimetres(air_pipe_m)}
            walls.append(wall | built_like(project, (Zone.TANK, *BULKHEADS), whole.x_m))
        else:
            walls.append(
                wall | {"zone": Zone.WATERTIGHT_BULKHEAD} | built_like(project, BULKHEADS, geometry.hull.aft_m)
            )
    for fields in walls:
        project = added(project, Member, form=Form.WALLS, part_of=id, **fields).project
    return Added(project, id)
