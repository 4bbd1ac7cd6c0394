"""The whole boat as solids to look at. Like the layout, they depend on no lay-up and on no rule book."""

from dataclasses import replace

from ..geometry.boat import Geometry
from ..geometry.member_faces import faces_of
from ..geometry.solids import Box, parted_by
from ..geometry.wall_faces import FRONT_ZONES, SIDE_ZONES
from ..memo import remembered
from ..model.arrangement import Aperture, House, Wall
from ..model.hull import Tank
from ..model.structure import Profile, Zone
from ..model.weights import WeightItem
from .elements import record_id
from .layout import Layout
from .member_solids import bed_solid, equipment_solids, hatch_solids, member_solids, tank_solid
from .section_solids import free_solids, tied_solids
from .solid import Layer, ProfileShapes, Solid

_FAR_M = 1000.0
_BEAM_DEPTH_M = 0.25  # an opening in a deck reaches this far below it


@remembered
def solids_of(
    layout: Layout, profiles: tuple[Profile, ...], tanks: tuple[Tank, ...], weights: tuple[WeightItem, ...]
) -> list[Solid]:
    """A member with no form has no place in the boat, so it is not among them."""
    geometry, shapes = layout.geometry, ProfileShapes(profiles)
    solids = []
    for index, section in enumerate(layout.sections):
        if geometry and section.is_tied:
            solids += tied_solids(geometry, index, shapes)
        else:
            solids += free_solids(section, layout.stretches[index], shapes)
    walled = set()
    if geometry:
        formed = [member for member in geometry.members if member.form]
        walled = {member.part_of for member in formed}
        solids += [
            solid for member in formed for solid in member_solids(member, faces_of(member, geometry), geometry, shapes)
        ]
        solids = with_openings(solids, geometry)
        solids += [solid for hatch in geometry.arrangement.hatches for solid in hatch_solids(hatch, geometry)]
        solids += [bed_solid(bed, weights, geometry, shapes) for bed in geometry.arrangement.beds]
    solids += [tank_solid(tank, geometry) for tank in tanks if tank.id not in walled]
    solids += [solid for item in weights for solid in equipment_solids(item, geometry)]
    return [solid for solid in solids if len(solid.triangles)]


def with_openings(solids: list[Solid], geometry: Geometry) -> list[Solid]:
    """Less the hatches, the well, and the windows and doors."""
    solids = list(solids)
    arrangement, aft_m = geometry.arrangement, geometry.hull.aft_m
    for hatch in arrangement.hatches:
        if deck := geometry.deck_under(hatch):
            deck_m = min(deck.edges(x).outer.imag for x in (hatch.aft_m, hatch.fore_m))
            low = (hatch.aft_m, hatch.y_m - hatch.breadth_m / 2, deck_m - _BEAM_DEPTH_M)
            opening = Box(low, (hatch.fore_m, hatch.y_m + hatch.breadth_m / 2, _FAR_M))
            solids = [_less(solid, opening) if solid.layer is Layer.DECKS else solid for solid in solids]
    for well in arrangement.wells:
        walls = {member.id for member in geometry.members if member.part_of == well.id}
        half_m = well.breadth_m / 2
        recess = Box((aft_m - 1, -half_m, well.floor_m), (well.fore_m, half_m, _FAR_M))
        notch = Box((aft_m - 1, -half_m, well.sill_m), recess.high)
        for position, solid in enumerate(solids):
            if solid.zone is Zone.TRANSOM:
                solids[position] = _less(solid, notch)
            elif solid.layer is Layer.DECKS and record_id(solid.owner) not in walls:
                solids[position] = _less(solid, recess)
    for house in arrangement.houses:
        for aperture in house.apertures:
            solids = _with_aperture(solids, aperture, house, geometry)
    return solids


def _less(solid: Solid, opening: Box) -> Solid:
    outside, inside = parted_by(solid.triangles, opening)
    return replace(solid, triangles=outside) if len(inside) else solid


def _with_aperture(solids: list[Solid], aperture: Aperture, house: House, geometry: Geometry) -> list[Solid]:
    """What it takes out of the wall's plating is its pane."""
    zones = {Wall.FRONT: FRONT_ZONES, Wall.SIDES: SIDE_ZONES, Wall.AFT: (Zone.HOUSE_AFT,)}[aperture.wall]
    walls = {member.id for member in geometry.members if member.part_of == house.id and member.zone in zones}
    opening, kept = _aperture_box(aperture, house, geometry), []
    for solid in solids:
        if record_id(solid.owner) not in walls:
            kept.append(solid)
            continue
        outside, pane = parted_by(solid.triangles, opening)
        kept.append(replace(solid, triangles=outside))
        if not solid.is_framing:
            kept.append(Solid(aperture.id, aperture.name, Layer.HOUSES, pane, is_glass=True))
    return kept


def _aperture_box(aperture: Aperture, house: House, geometry: Geometry) -> Box:
    """It runs right through the house, square to its wall."""
    share, half_m = aperture.position_pct / 100, aperture.width_m / 2
    if aperture.wall is Wall.SIDES:
        x = house.aft_m + share * (house.fore_m - house.aft_m)
        sill_m = geometry.mould.outline(x).sheer.imag + aperture.sill_m
        return Box((x - half_m, -_FAR_M, sill_m), (x + half_m, _FAR_M, sill_m + aperture.height_m))
    x = house.fore_m if aperture.wall is Wall.FRONT else house.aft_m
    y, sill_m = (share - 0.5) * house.breadth_m, geometry.mould.outline(x).sheer.imag + aperture.sill_m
    return Box((-_FAR_M, y - half_m, sill_m), (_FAR_M, y + half_m, sill_m + aperture.height_m))
