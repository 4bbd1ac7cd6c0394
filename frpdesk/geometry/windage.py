"""The side that the wind sees. Whatever stands behind something else counts once."""

from collections.abc import Sequence
from typing import NamedTuple

import shapely

from ..model.structure import Section, Zone
from ..model.weights import WeightItem
from .boat import Geometry
from .side_view import SideView, house_side_view, hull_side_view, sheer_at

_FAR_M = 1000


class Windage(NamedTuple):
    area_m2: float
    lever_m: float  # from half the draught up to the centre of the area


def windage_of(
    geometry: Geometry, sections: Sequence[Section], weights: Sequence[WeightItem], draught_m: float
) -> Windage:
    """Above a level waterline. The sections are the layout's, for their bulwarks."""
    mould = geometry.mould
    views = [hull_side_view(mould, geometry.hull)]
    views += [house_side_view(house, mould) for house in geometry.arrangement.houses]
    views += [_bulwark(section, index, geometry) for index, section in enumerate(sections)]
    shapes = [shapely.Polygon([(corner.real, corner.imag) for corner in view]).buffer(0) for view in views if view]
    for item in weights:
        if item.length_m and item.height_m:
            along_m, up_m = item.length_m / 2, item.height_m / 2
            shapes.append(shapely.box(item.x_m - along_m, item.z_m - up_m, item.x_m + along_m, item.z_m + up_m))
    dry = shapely.union_all(shapes).intersection(shapely.box(-_FAR_M, draught_m, _FAR_M, _FAR_M))
    if not dry.area:
        return Windage(0, 0)
    keel_m = float(mould.lines.hull.low[2])
    return Windage(float(dry.area), float(dry.centroid.y) - (keel_m + draught_m) / 2)


def _bulwark(section: Section, index: int, geometry: Geometry) -> SideView:
    height_m = max(section.heights(Zone.BULWARK), default=0) - section.deck_height_m
    stretch = geometry.frame_table.stretch_of(index)
    if height_m <= 0 or not stretch.length_m:
        return []
    foot = [complex(x, sheer_at(geometry.mould, x)) for x in geometry.mould.positions_between(*stretch)]
    return [*foot, *(corner + 1j * height_m for corner in reversed(foot))]
