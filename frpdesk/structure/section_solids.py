"""The strakes, frames and longitudinals of a section: bay by bay on the hull if it is tied, and else drawn out."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..geometry.boat import Geometry
from ..geometry.curves import ON_THE_SPOT_M, curves_of, spread
from ..geometry.cutting import cut_section
from ..geometry.frames import Bay, Frame, Stretch
from ..geometry.solids import ALONG_THE_BOAT, Places, bar, in_space, lofted
from ..geometry.surfaces import both_sides
from ..model.structure import Section, Strake, Transverses, Zone
from ..trace.column import Floats
from .elements import FRAME_SUFFIX, WEB_SUFFIX, record_id
from .frame_lines import ARC_FINENESS, FrameLine, frame_lines
from .section_layout import frames_name, member_name
from .solid import ProfileShapes, Solid, layer_of

_CLEAR_OF_THE_PLATING_M = 0.004  # so that no stiffener shows through it
_STEPS_IN_A_BOW_BAY = 3
_BOW_SHARE = 0.25  # of the hull's length, where its shape changes quickly
_MOST_FREE_FRAMES = 150
_SHORTEST_FRAME_M = 0.2  # along the girth of one side; the stem holds whatever is less


def tied_solids(geometry: Geometry, index: int, shapes: ProfileShapes) -> list[Solid]:
    section, table = geometry.sections[index], geometry.frame_table
    solids = []
    for bay in table.bays:
        if bay.section == index:
            cuts = [(x, cut_section(section, geometry, x, bay.stretch)) for x in _stations(bay, geometry)]
            solids += _between(section, cuts, f"bay {bay.number}", shapes, geometry)
    for frame in table.frames:
        if frame.section == index:
            cut = cut_section(section, geometry, frame.x_m)
            lines, suffix = frame_lines(cut), WEB_SUFFIX if frame.is_web else FRAME_SUFFIX
            for strake, profile in framed_strakes(cut, geometry, frame):
                triangles = _frame(lines[strake.id], frame.x_m, profile, shapes)
                name = frames_name(section, strake)
                solids.append(_framing(strake.id + suffix, name, strake, profile, triangles, f"frame {frame.number}"))
    return solids


def framed_strakes(cut: Section, geometry: Geometry, frame: Frame) -> list[tuple[Strake, str | None]]:
    """Those that have a frame there, each with its profile. A bulkhead or the transom takes a frame's place."""
    is_at_the_stern = frame.x_m <= geometry.hull.aft_m + ON_THE_SPOT_M
    is_in_the_stem = geometry.mould.outline(frame.x_m).girth < _SHORTEST_FRAME_M
    if cut.transverses is not Transverses.FRAMES or is_at_the_stern or is_in_the_stem:
        return []
    if geometry.full_bulkhead_at(frame.x_m):
        return [(strake, strake.frame or cut.frame) for strake in cut.strakes if strake.zone is Zone.WET_DECK]
    return [(strake, cut.web_frame if frame.is_web else strake.frame or cut.frame) for strake in cut.strakes]


def free_solids(section: Section, stretch: Stretch, shapes: ProfileShapes) -> list[Solid]:
    """The same all along its stretch, which is at least one bay long."""
    spacing_m = section.frame_spacing_m
    if stretch.length_m < spacing_m:
        stretch = Stretch(stretch.middle_m - spacing_m / 2, stretch.middle_m + spacing_m / 2)
    solids = _between(section, [(x, section) for x in stretch], "", shapes, None)
    if section.transverses is not Transverses.FRAMES:
        return solids
    numbers = range(math.floor(stretch.aft_m / spacing_m) + 1, math.floor(stretch.fore_m / spacing_m) + 1)
    drawn = numbers[:: math.ceil(len(numbers) / _MOST_FREE_FRAMES) or 1]
    shifts = np.outer(drawn, spacing_m * ALONG_THE_BOAT)[:, None, None]
    lines = frame_lines(section)
    for strake in section.strakes:
        profile = strake.frame or section.frame
        triangles = (_frame(lines[strake.id], 0, profile, shapes) + shifts).reshape(-1, 3, 3)
        solids.append(_framing(strake.id + FRAME_SUFFIX, frames_name(section, strake), strake, profile, triangles, ""))
    return solids


def _stations(bay: Bay, geometry: Geometry) -> list[float]:
    """Its ends and any bulkhead between them, which must meet the shell."""
    hull, (aft_m, fore_m) = geometry.hull, bay.stretch
    steps = _STEPS_IN_A_BOW_BAY if fore_m > hull.fore_m - _BOW_SHARE * hull.length_m else 1
    bulkheads_m = [bulkhead.x_m for bulkhead in geometry.bulkheads if aft_m < bulkhead.x_m < fore_m]
    return sorted({*np.linspace(aft_m, fore_m, steps + 1).tolist(), *bulkheads_m})


def _framing(owner: str, name: str, on: Strake, profile: str | None, triangles: Floats, place: str) -> Solid:
    return Solid(owner, name, layer_of(on), triangles, place, on.zone, profile=profile, is_framing=True)


def _frame(line: FrameLine, x: float, profile: str | None, shapes: ProfileShapes) -> Floats:
    depth_m = shapes.depth_m(profile)
    feet = line.inner_edge(_CLEAR_OF_THE_PLATING_M)
    up = (line.inner_edge(depth_m) - feet) / depth_m
    return both_sides(bar(in_space(x, feet), ALONG_THE_BOAT, in_space(0, up), shapes.lines(profile)))


def _between(
    section: Section,
    cuts: Sequence[tuple[float, Section]],
    place: str,
    shapes: ProfileShapes,
    geometry: Geometry | None,
) -> list[Solid]:
    """The strakes and longitudinals from the first of some cuts to the last."""
    lines = [(x, _strake_lines(section, cut)) for x, cut in cuts]
    present = {strake.id for _x, cut in cuts for strake in cut.strakes}
    solids = []
    for strake in section.strakes:
        if strake.id in present:
            half = np.concatenate(
                [
                    lofted(aft_m, aft[strake.id], fore_m, fore[strake.id])
                    for (aft_m, aft), (fore_m, fore) in pairwise(lines)
                ]
            )
            name = member_name(section, strake.name)
            solids.append(
                Solid(strake.id, name, layer_of(strake), both_sides(half), place, strake.zone, strake.material)
            )

    strakes = {strake.id: strake for strake in section.strakes}
    bars = _longitudinal_bars(cuts, shapes, geometry)
    for row in section.longitudinals:
        if row.id in bars:
            name, triangles = member_name(section, row.name), np.concatenate(bars[row.id])
            solids.append(_framing(row.id, name, strakes[row.strake], row.profile, triangles, place))
    return solids


def _strake_lines(section: Section, cut: Section) -> dict[str, Places]:
    """One that has run out, as at the stem, is a point."""
    places = {point.id: complex(point.y_m, point.z_m) for point in cut.points}
    lines = {strake.id: [places[strake.start], places[strake.end]] for strake in section.strakes}
    lines |= {id: curve.polyline(fineness=ARC_FINENESS) for id, curve in curves_of(cut).items()}
    return {id: np.array(line, complex) for id, line in lines.items()}


def _longitudinal_bars(
    cuts: Sequence[tuple[float, Section]], shapes: ProfileShapes, geometry: Geometry | None
) -> dict[str, list[Floats]]:
    """By the id of their row."""
    footings: dict[tuple[str, str | None], list[tuple[float, complex, complex, bool]]] = defaultdict(list)
    for x, cut in cuts:
        curves = curves_of(cut)
        for longitudinal in spread(cut):
            footing = curves[longitudinal.strake].footing(longitudinal.position_pct / 100)
            footings[longitudinal.id, longitudinal.profile].append((x, *footing))

    bars = defaultdict(list)
    for (id, profile), along in footings.items():
        if len(along) > 1:
            positions_m, feet, bases, is_central = (np.array(column) for column in zip(*along, strict=True))
            feet = feet + 1j * bases * _CLEAR_OF_THE_PLATING_M
            triangles = bar(
                in_space(positions_m, feet), in_space(0, bases), in_space(0, 1j * bases), shapes.lines(profile)
            )
            if geometry:
                triangles = kept_inboard(triangles, geometry)
            bars[record_id(id)].append(triangles if is_central.all() else both_sides(triangles))
    return bars


def kept_inboard(triangles: Floats, geometry: Geometry) -> Floats:
    """A bar is trimmed where the hull is narrower than itself, as it is in a vee and at the stem."""
    centre_m, wet_deck_m = geometry.mould.centres_m[-1], geometry.wet_deck_m
    corners, order = np.unique(triangles.reshape(-1, 3), axis=0, return_inverse=True)
    for corner in corners:
        x, y, z = corner.tolist()
        half_m = max(geometry.mould.outline(x).half_breadth(z) - _CLEAR_OF_THE_PLATING_M, 0)
        is_over_the_tunnel = centre_m and (wet_deck_m is None or z >= wet_deck_m - ON_THE_SPOT_M)
        corner[1] = min(y if is_over_the_tunnel else max(y, centre_m - half_m), centre_m + half_m)
    trimmed: Floats = corners[order.ravel()].reshape(-1, 3, 3)
    return trimmed
