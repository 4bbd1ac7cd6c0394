"""What is drawn but is not structure: loose tanks, equipment and outrigger floats."""

import math

import numpy as np

from ..geometry.boat import Geometry
from ..geometry.solids import Box
from ..geometry.surfaces import both_sides
from ..geometry.wall_faces import tank_walls
from ..hull.outriggers import float_triangles
from ..model.hull import OutriggerFloat, Tank
from ..model.weights import Equipment, WeightItem
from .solid import Layer, Solid

_CANOPY_M = 0.03
_CANOPY_POST_M = 0.03
_WHOLE = Box((0, 0, 0), (1, 1, 1))
# Enough to tell a seat from an engine. Each box is in shares of the item's own length, breadth and height.
_LIKENESSES: dict[Equipment | None, list[Box]] = {
    Equipment.SEAT: [
        Box((0, 0, 0.42), (0.12, 1, 1)),
        Box((0.12, 0, 0.42), (1, 1, 0.52)),
        Box((0.35, 0.38, 0), (0.65, 0.62, 0.42)),
    ],
    Equipment.OUTBOARD: [
        Box((0.12, 0.14, 0.93), (0.88, 0.86, 1)),
        Box((0.05, 0.06, 0.68), (0.95, 0.94, 0.93)),
        Box((0.2, 0.25, 0.58), (0.85, 0.75, 0.68)),
        Box((0.35, 0.42, 0), (0.65, 0.58, 0.58)),
        Box((0.1, 0.3, 0.22), (0.7, 0.7, 0.23)),
        Box((0.15, 0.39, 0.07), (0.72, 0.61, 0.14)),
    ],
    Equipment.INBOARD: [
        Box((0.25, 0, 0), (1, 1, 0.7)),
        Box((0.3, 0.2, 0.7), (0.95, 0.8, 1)),
        Box((0, 0.25, 0.1), (0.25, 0.75, 0.5)),
    ],
}


def tank_solid(tank: Tank, geometry: Geometry | None) -> Solid:
    """Of one that no member builds."""
    if geometry:
        triangles = np.concatenate([wall.triangles for wall in tank_walls(tank, geometry)])
    else:
        centre = (tank.x_m, tank.y_m, tank.z_m + tank.height_m / 2)
        triangles = Box.about(centre, (tank.length_m, tank.breadth_m, tank.height_m)).triangles
        if tank.count == 2:
            triangles = both_sides(triangles)
    return Solid(tank.id, tank.name, Layer.TANKS, triangles)


def float_solid(outrigger: OutriggerFloat) -> Solid:
    """It is drawn even where it is not clear of the hull."""
    return Solid(
        outrigger.id, outrigger.name, Layer.EQUIPMENT, float_triangles([outrigger], hull_half_breadth_m=-math.inf)
    )


def equipment_solids(item: WeightItem, geometry: Geometry | None) -> list[Solid]:
    """One for each of its number, if it has a size. A fender runs round the boat, so its box would hide it."""
    if not (item.length_m and item.breadth_m and item.height_m) or item.kind is Equipment.FENDER:
        return []
    size, solids = (item.length_m, item.breadth_m, item.height_m), []
    for y in item.offsets_m:
        whole = Box.about((item.x_m, y, item.z_m), size)
        if item.kind is Equipment.CANOPY:
            layer, triangles = Layer.HOUSES, np.concatenate([box.triangles for box in _canopy(whole, geometry)])
        else:
            shares = np.concatenate([box.triangles for box in _LIKENESSES.get(item.kind, [_WHOLE])])
            layer, triangles = Layer.EQUIPMENT, shares * size + whole.low
        solids.append(Solid(item.id, item.name, layer, triangles))
    return solids


def _canopy(whole: Box, geometry: Geometry | None) -> list[Box]:
    """Its roof, on a post from the sheer at each corner."""
    (aft_m, port_m, foot_m), (fore_m, starboard_m, top_m) = whole
    boxes = [Box((aft_m, port_m, top_m - _CANOPY_M), whole.high)]
    for x in (aft_m, fore_m - _CANOPY_POST_M):
        sheer_m = geometry.mould.outline(x).sheer.imag if geometry else foot_m
        for y in (port_m, starboard_m - _CANOPY_POST_M):
            boxes.append(Box((x, y, sheer_m), (x + _CANOPY_POST_M, y + _CANOPY_POST_M, top_m - _CANOPY_M)))
    return boxes
