"""Where engine beds lie on the bottom, what they weigh, and what holds them."""

import math
from itertools import pairwise

from ..geometry.boat import Geometry
from ..geometry.face import Line
from ..geometry.frames import Stretch, stretch_from
from ..geometry.supports import Foot
from ..geometry.surfaces import Measure, together
from ..model.arrangement import EngineBed
from ..model.structure import Zone
from .elements import Part, Pieces


def bed_offsets_m(bed: EngineBed, geometry: Geometry) -> list[float]:
    """The y of each girder, from the boat's centreline. Beds that have no engine yet lie amid each hull."""
    engines_m = geometry.engine_offsets_m.get(bed.engine or "", geometry.mould.centres_m)
    return [y + side * bed.gauge_m / 2 for y in engines_m for side in (-1, 1)]


def _half_breadth_m(y: float, geometry: Geometry) -> float:
    """From the centreline of the nearer hull."""
    return min(abs(y - centre_m) for centre_m in geometry.mould.centres_m)


def _foot_m(x: float, y: float, geometry: Geometry) -> float:
    return geometry.mould.outline(x).height(_half_breadth_m(y, geometry))


def _stations_m(bed: EngineBed, geometry: Geometry) -> list[float]:
    stretch = stretch_from(bed.aft_m, bed.fore_m, geometry.hull)
    return geometry.mould.positions_between(*stretch) if stretch.length_m > 0 else []


def bed_lines(bed: EngineBed, geometry: Geometry) -> list[Line]:
    """The foot of each girder, in straight pieces that follow the shell."""
    lines: list[Line] = []
    for y in bed_offsets_m(bed, geometry):
        lines += pairwise((x, y, _foot_m(x, y, geometry)) for x in _stations_m(bed, geometry))
    return lines


def lies_in_the_hull(bed: EngineBed, geometry: Geometry) -> bool:
    outermost_m = max(_half_breadth_m(y, geometry) for y in bed_offsets_m(bed, geometry))
    outlines = [geometry.mould.outline(x) for x in _stations_m(bed, geometry)]
    return bool(outlines) and all(outermost_m < outline.sheer.real for outline in outlines)


def spans_under(load: Stretch, bed: EngineBed, geometry: Geometry) -> list[Stretch]:
    """Those that the load bears on. A low bulkhead counts only if it crosses even the highest girder."""
    x = load.middle_m
    y = max(bed_offsets_m(bed, geometry), key=lambda y: _foot_m(x, y, geometry))
    foot = Foot(abs(y), _foot_m(x, y, geometry), Zone.BOTTOM, geometry.heights_at(x))
    return [span for span in geometry.supports.spans(foot) if span.overlap_m(load) > 0]


def lay_out_bed(bed: EngineBed, geometry: Geometry) -> Pieces:
    girders = together(
        Measure(math.dist(start, end), (start[0] + end[0]) / 2, (start[2] + end[2]) / 2)
        for start, end in bed_lines(bed, geometry)
    )
    if not girders.size:
        return Pieces()
    part = Part(bed.id, bed.name, Zone.BOTTOM, girders.size, girders.x_m, girders.z_m, profile=bed.profile)
    return Pieces(beams=[part])
