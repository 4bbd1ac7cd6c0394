"""The compartments that the bulkheads and soles really close.

The hull is cut into cells at every bulkhead, at every end of a sole, and at every level of either. Two cells that
touch are in one compartment unless something stands between them. A compartment of a twin hull is that of both hulls.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from ..memo import remembered
from ..model.arrangement import House, Space
from ..model.structure import Zone
from .boat import AT_THE_SAME_PLACE_M, Deck, Geometry
from .frames import Stretch
from .mould import Mould
from .side_view import SideView, area_of, heights_at, house_side_view, hull_side_view, keel_at, sheer_at
from .supports import is_bulkhead
from .volumes import LEAST_VOLUME_M3, Box, Volume, inboard, layers_of, slab_of, summed


class Cell(NamedTuple):
    """What of the hull lies in a box. The lowest reaches down without end, and the highest up."""

    box: Box
    volume: Volume  # in all the hulls, less an outboard well


@dataclass(frozen=True, eq=False)
class Compartment:
    mould: Mould
    stretch: Stretch
    volume: Volume  # moulded
    cells: tuple[Cell, ...] = ()  # a house has none
    house: House | None = None
    space: Space | None = None

    @property
    def side_views(self) -> list[SideView]:
        """An outline for each of its cells, or the one of its house."""
        if self.house:
            return [house_side_view(self.house, self.mould)]
        views = (hull_side_view(self.mould, box.stretch, box.low_m, box.high_m) for box, _volume in self.cells)
        return [view for view in views if view]

    @property
    def low_m(self) -> float:
        return min((corner.imag for view in self.side_views for corner in view), default=self.volume.z_m)

    @property
    def high_m(self) -> float:
        return max((corner.imag for view in self.side_views for corner in view), default=self.volume.z_m)

    def holds(self, x: float, z: float) -> bool:
        if self.house:
            heights_m = heights_at(house_side_view(self.house, self.mould), x)
            return heights_m is not None and heights_m[0] <= z <= heights_m[1]
        boxes = (cell.box for cell in self.cells)
        if not any(box.stretch.aft_m <= x <= box.stretch.fore_m and box.low_m <= z < box.high_m for box in boxes):
            return False
        return keel_at(self.mould, x) - AT_THE_SAME_PLACE_M <= z <= sheer_at(self.mould, x)


class _Partition(NamedTuple):
    x_m: float
    top_m: float


@remembered
def compartments_of(geometry: Geometry) -> list[Compartment]:
    """Those of the hull from aft and from below, and then the houses. Of two spaces in one, the first names it."""
    compartments = [*_in_the_hull(geometry), *_houses(geometry)]
    named: dict[Compartment | None, Space] = {}
    for space in geometry.arrangement.spaces:
        named.setdefault(compartment_at(compartments, space.x_m, space.z_m), space)
    return [replace(compartment, space=named.get(compartment)) for compartment in compartments]


def compartment_at(compartments: Iterable[Compartment], x: float, z: float) -> Compartment | None:
    return next((compartment for compartment in compartments if compartment.holds(x, z)), None)


def is_whole_across(deck: Deck, stretch: Stretch) -> bool:
    """Whether it reaches from side to side of each hull. Side decks do so only where they meet."""
    if not deck.member.breadth_m:
        return True
    centre_m = deck.mould.centres_m[-1]
    for x in deck.mould.positions_between(*stretch):
        inner, outer = deck.edges(x)
        far_side_m = 2 * centre_m - outer.real if centre_m else 0
        if inner.real > far_side_m + AT_THE_SAME_PLACE_M:
            return False
    return True


def well_boxes(geometry: Geometry) -> list[Box]:
    """A twin hull's well lies between its hulls, and takes nothing from them."""
    if len(geometry.mould.centres_m) > 1:
        return []
    return [
        Box(Stretch(geometry.hull.aft_m, well.fore_m), well.floor_m, math.inf, -well.breadth_m / 2, well.breadth_m / 2)
        for well in geometry.arrangement.wells
    ]


def _houses(geometry: Geometry) -> list[Compartment]:
    houses = []
    for house in geometry.arrangement.houses:
        side = area_of(house_side_view(house, geometry.mould))
        if side.size > 0:
            volume = Volume(side.size * house.breadth_m, side.x_m, side.z_m)
            houses.append(Compartment(geometry.mould, Stretch(house.aft_m, house.fore_m), volume, house=house))
    return houses


def _partitions(geometry: Geometry) -> list[_Partition]:
    """A typed bulkhead is taken to reach the sheer, unless it stands for several at different places."""
    partitions = [
        _Partition(bulkhead.x_m, math.inf if bulkhead.reaches_the_sheer else bulkhead.top_m)
        for bulkhead in geometry.bulkheads
    ]
    for member in geometry.members:
        is_typed = is_bulkhead(member) and not member.form and member.zone is not Zone.TRANSOM
        if is_typed and member.count <= len(geometry.mould.centres_m):
            partitions.append(_Partition(member.x_m, math.inf))
    return [partition for partition in partitions if geometry.hull.aft_m < partition.x_m < geometry.hull.fore_m]


def _distinct(values: Iterable[float]) -> list[float]:
    """In order. Of two that are at the same place, the one given first stays."""
    kept: list[float] = []
    for value in values:
        if not any(value == other or abs(value - other) < AT_THE_SAME_PLACE_M for other in kept):
            kept.append(value)
    return sorted(kept)


def _in_the_hull(geometry: Geometry) -> list[Compartment]:
    partitions = _partitions(geometry)
    soles = [(deck, deck.member.level_m) for deck in geometry.decks if deck.member.level_m is not None]
    sole_ends_m = [x for sole, _level_m in soles for x in sole.stretch]
    positions_m = _distinct([*geometry.hull, *(partition.x_m for partition in partitions), *sole_ends_m])
    tops_m = [partition.top_m for partition in partitions]
    levels_m = _distinct([-math.inf, math.inf, *(level_m for _sole, level_m in soles), *tops_m])
    columns = [_cells(geometry, Stretch(*ends_m), levels_m) for ends_m in pairwise(positions_m)]

    touching = []
    for column in columns:
        touching += [(lower, upper) for lower, upper in pairwise(column) if not _has_a_sole_over(lower.box, soles)]
    for aft_column, fore_column in pairwise(columns):
        pairs = zip(aft_column, fore_column, strict=True)
        touching += [(aft, fore) for aft, fore in pairs if _is_open_forward(aft.box, partitions, geometry.mould)]

    cells = [cell for column in columns for cell in column if cell.volume.m3 > LEAST_VOLUME_M3]
    return [
        Compartment(
            mould=geometry.mould,
            stretch=Stretch(group[0].box.stretch.aft_m, group[-1].box.stretch.fore_m),
            volume=summed(cell.volume for cell in group),
            cells=tuple(group),
        )
        for group in _joined(cells, touching)
    ]


def _cells(geometry: Geometry, stretch: Stretch, levels_m: Sequence[float]) -> list[Cell]:
    mould, wells = geometry.mould, well_boxes(geometry)
    layers = layers_of(slab_of(mould, stretch, -math.inf, math.inf), levels_m)
    cells = []
    for (low_m, high_m), layer in zip(pairwise(levels_m), layers, strict=True):
        box = Box(stretch, low_m, high_m)
        recesses = [inboard(mould, box.shared_with(well)).times(-1) for well in wells]
        cells.append(Cell(box, summed([layer, *recesses]).times(len(mould.centres_m))))
    return cells


def _has_a_sole_over(box: Box, soles: Iterable[tuple[Deck, float]]) -> bool:
    return any(
        abs(level_m - box.high_m) < AT_THE_SAME_PLACE_M
        and sole.stretch.covers(box.stretch)
        and is_whole_across(sole, box.stretch)
        for sole, level_m in soles
    )


def _is_open_forward(box: Box, partitions: Iterable[_Partition], mould: Mould) -> bool:
    x = box.stretch.fore_m
    for partition in partitions:
        if abs(partition.x_m - x) < AT_THE_SAME_PLACE_M and partition.top_m + AT_THE_SAME_PLACE_M >= box.high_m:
            return False
    # A sole that runs out against the rising keel needs no bulkhead there.
    return box.high_m > keel_at(mould, x) + AT_THE_SAME_PLACE_M and box.low_m < sheer_at(mould, x)


def _joined(cells: Sequence[Cell], touching: Iterable[tuple[Cell, Cell]]) -> list[list[Cell]]:
    """The groups, and the cells in each, keep the order of `cells`."""
    group_of = {cell: number for number, cell in enumerate(cells)}
    for first, second in touching:
        if first in group_of and second in group_of and group_of[first] != group_of[second]:
            kept, absorbed = group_of[first], group_of[second]
            group_of = {cell: kept if number == absorbed else number for cell, number in group_of.items()}
    groups: dict[int, list[Cell]] = {}
    for cell in cells:
        groups.setdefault(group_of[cell], []).append(cell)
    return list(groups.values())
