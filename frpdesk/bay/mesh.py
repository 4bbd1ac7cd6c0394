"""The half section extruded as shells. A node is a station, a point of the girth and a level above the plating.

Parts are joined by sharing those three numbers, not by merging near points.
"""

from collections.abc import Iterable
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError
from ..i18n import _
from ..model.bay import Ends
from ..trace.column import Floats, Indices, Mask
from .girth import TOGETHER_MM, Bays, Girth, Placed, Stiffener, chains_of, divided, girth_of, nearest
from .plating import Plating

_ALIKE = 1.04  # stiffeners whose heights are this close share the lower level


class Part(NamedTuple):
    name: str
    plating: Plating
    share: float = 1  # of its stiffness: a half in the plane of symmetry
    is_shell: bool = False


class Mesh(NamedTuple):
    nodes: Floats
    quads: Indices  # a laminate's 0° runs from the first node to the second
    parts: list[Part]
    part_of: Indices
    pressures: Floats  # along each element's normal
    held: Mask  # by node: three displacements and three rotations

    @property
    def areas(self) -> Floats:
        """As vectors, along the normal."""
        corners = self.nodes[self.quads]
        return np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]) / 2

    @property
    def centres(self) -> Floats:
        return np.asarray(self.nodes[self.quads].mean(axis=1))

    def forces(self, on_elements: Floats | None = None) -> Floats:
        forces = np.zeros((len(self.nodes), 6))
        own = self.areas * self.pressures[:, None] if on_elements is None else on_elements
        np.add.at(forces[:, :3], self.quads, own[:, None] / 4)
        return forces


def quads_of(grid: Indices) -> Indices:
    return np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=2).reshape(-1, 4)


def area_of(bays: Bays) -> float:
    """Roughly, for choosing a mesh before making it."""

    def girth(one: Stiffener | None) -> float:
        return len(one.webs) * one.height + one.width if one else 0

    shell = sum(abs(one.end - one.start) * (bays.spacing + girth(one.frame)) for one in bays.segments)
    return bays.number * (shell + bays.spacing * sum(girth(one.stiffener) for one in bays.longitudinals))


def _levels(heights: Iterable[float]) -> dict[float, float]:
    levels, level = {}, 0.0
    for height in sorted(heights):
        level = levels[height] = level if height < _ALIKE * level else height
    return levels


def mesh_of(bays: Bays, size: float) -> Mesh:
    """Raises InputError, naming a member that cannot be modelled."""
    return _Extrusion(bays, size).mesh()


class _Extrusion:
    def __init__(self, bays: Bays, size: float) -> None:
        self._bays, self._girths = bays, [girth_of(bays, chain, size) for chain in chains_of(bays.segments)]
        frames = [one.frame for one in bays.segments if one.frame]
        # One width for the whole ring keeps its webs in one plane; the least leaves the longest panels.
        self._ring = min(frames, key=lambda one: one.width, default=None)
        if odd := [one for one in frames if one.webs != frames[0].webs or one.width > bays.spacing - TOGETHER_MM]:
            message = _("“{name}” is wider than its spacing, or of another shape than the rest of its ring. Change it.")
            raise InputError(message.format(name=odd[0].name))
        lines = [self._ring.width * share for share in (-0.5, 0.5, *self._ring.webs)] if self._ring else [0]
        breaks = [bays.spacing * number + line for number in range(1, bays.number) for line in lines]
        self._x = divided([0, bays.number * bays.spacing, *breaks], size)
        self._frames = [[nearest(self._x, at) for at in own] for own in np.reshape(breaks, (-1, len(lines)))]
        placed = [one for girth in self._girths for one in girth.longitudinals]
        self._level = _levels([*(one.height for one in frames), *(one.height for one in placed)])
        self._heights = divided([0, *self._level.values()], size)
        self._points = np.concatenate([girth.points for girth in self._girths])
        self._offsets = np.concatenate([girth.offsets for girth in self._girths])
        self._firsts = np.cumsum([0, *(len(girth.points) for girth in self._girths)])
        self._on_plating, self._above = self._joints()
        self._grids: list[tuple[Indices, Part, float]] = []

    def _joints(self) -> tuple[Indices, Indices]:
        """For each point, the one that stands for it: on the plating, and above it."""
        on_plating, above = np.arange(len(self._points)), np.arange(len(self._points))
        starts = [
            at + first for girth, first in zip(self._girths, self._firsts, strict=False) for at in _runs(girth)[0]
        ]
        corners = np.unique([*starts, *(self._firsts[1:] - 1)])
        on_plating[corners] = corners[
            (abs(self._points[corners, None] - self._points[corners]) < TOGETHER_MM).argmax(1)
        ]
        closed = on_plating[self._firsts[:-1]] == on_plating[self._firsts[1:] - 1]
        above[self._firsts[1:][closed] - 1] = self._firsts[:-1][closed]
        return on_plating, above

    def _up_to(self, height: float) -> Indices:
        return np.arange(nearest(self._heights, self._level[height]) + 1)

    def _ids(self, station: Any, point: Any, level: Any) -> Indices:
        point = np.where(np.asarray(level) > 0, self._above[point], self._on_plating[point])
        return np.asarray((station * len(self._points) + point) * len(self._heights) + level)

    def _add(self, part: Part, station: Any, point: Any, level: Any, pressure: float = 0) -> None:
        """The first axis of the grid is the laminate's 0°. The order of the second turns the normal to the foam."""
        self._grids.append((quads_of(self._ids(station, point, level)), part, pressure))

    def _add_longitudinal(self, own: Placed, first: int) -> None:
        stiffener, levels, stations = own.stiffener, self._up_to(own.height), np.arange(len(self._x))[:, None]
        for at in own.webs:
            share = 0.5 if self._points[first + at].real < TOGETHER_MM else 1
            rising = levels if at == own.footprint[-1] else levels[::-1]
            self._add(_web(stiffener)._replace(share=share), stations, first + at, rising)
        if stiffener.crown:
            self._add(_crown(stiffener, stiffener.width), stations, first + own.footprint[::-1], levels[-1])

    def _add_frame(self, girth: Girth, first: int, stations: list[int], width: float) -> None:
        across = np.arange(stations[0], stations[1] + 1)
        tops = np.array([self._up_to(one.frame.height)[-1] if one.frame else 0 for one in girth.segments])
        crowned = np.zeros(len(tops), bool)
        for one in girth.longitudinals:
            crowned[one.footprint[:-1]] = tops[one.footprint[:-1]] == self._up_to(one.height)[-1]
        for start, end in zip(*_runs(girth, crowned), strict=True):
            if not (frame := girth.segments[start].frame):
                continue
            points, levels = first + np.arange(start, end + 1)[:, None], self._up_to(frame.height)
            for at in stations[2:]:
                self._add(_web(frame), at, points, levels[::-1] if at == stations[1] else levels)
            if frame.crown and not crowned[start]:
                self._add(_crown(frame, width), across, points, levels[-1])
            for point, beside in ((start, start - 1), (end, end)):  # a step in its height is closed
                lower = tops[beside] if 0 <= beside < len(tops) else 0
                closed = any(point in one.webs for one in girth.longitudinals)
                if frame.crown and 0 < lower < levels[-1] and not closed:
                    self._add(_web(frame), across, first + point, levels[lower:, None])

    def mesh(self) -> Mesh:
        stations = np.arange(len(self._x))[:, None]
        for girth, first in zip(self._girths, self._firsts, strict=False):
            for start, end in zip(*_runs(girth), strict=True):
                own = girth.segments[start]
                part = Part(own.name, own.plating, 0.5 if own.on_centreline else 1, True)
                self._add(part, stations, first + np.arange(start, end + 1), 0, own.pressure)
            for longitudinal in girth.longitudinals:
                self._add_longitudinal(longitudinal, first)
            for lines in self._frames if self._ring else ():
                self._add_frame(girth, first, lines, self._ring.width if self._ring else 0)
        grids, parts, pressures = zip(*self._grids, strict=True)
        ids, quads = np.unique(np.concatenate(grids), return_inverse=True)
        station, point, level = np.unravel_index(ids, (len(self._x), len(self._points), len(self._heights)))
        places = self._points[point] + self._heights[level] * self._offsets[point]
        distinct, counts = list(dict.fromkeys(parts)), [len(grid) for grid in grids]
        return Mesh(
            np.column_stack([self._x[station], places.real, places.imag]),
            quads.reshape(-1, 4),
            distinct,
            np.repeat([distinct.index(part) for part in parts], counts),
            np.repeat(pressures, counts),
            self._held(ids, np.asarray(station), places.real),
        )

    def _held(self, ids: Indices, station: Indices, y: Floats) -> Mask:
        bays, held, at_ends = self._bays, np.zeros((len(ids), 6), bool), np.isin(station, (0, len(self._x) - 1))
        held[:, [1, 3, 5]] = (y < TOGETHER_MM)[:, None]
        held[at_ends, 1:4] = held[0, 0] = True
        held[at_ends] |= bays.ends is Ends.CLAMPED
        if bays.on_bulkheads:
            held[np.isin(station, self._frames), 1:4] = True
        if bays.thwart_every:
            gunwale = self._gunwale()
            for lines in self._frames[bays.thwart_every - 1 :: bays.thwart_every]:
                held[np.isin(ids, self._ids(np.arange(min(lines), max(lines) + 1)[:, None], gunwale, 0)), 1] = True
        return held

    def _gunwale(self) -> Indices:
        """The highest free edge, with the plating under any longitudinal along it."""
        edges = [
            (self._points[first + end].imag, [first + end, *(first + at for one in under for at in one)])
            for girth, first in zip(self._girths, self._firsts, strict=False)
            for end in (0, len(girth.points) - 1)
            if girth.points[end].real > TOGETHER_MM and (self._on_plating == self._on_plating[first + end]).sum() == 1
            for under in [[one.footprint for one in girth.longitudinals if end in one.footprint]]
        ]
        if not edges:
            raise InputError(_("This section has no free gunwale for a thwart to hold. Clear “Thwart every”."))
        return np.array(max(edges)[1])


def _runs(girth: Girth, marks: Mask | None = None) -> tuple[list[int], list[int]]:
    """The first and last point of each stretch that is on one segment and marked alike."""
    keys = [(id(one), marks is not None and marks[at]) for at, one in enumerate(girth.segments)]
    ends = np.cumsum([len(list(run)) for _key, run in groupby(keys)]).tolist()
    return [0, *ends[:-1]], ends


def _web(stiffener: Stiffener) -> Part:
    return Part(_("{name}, web").format(name=stiffener.name), stiffener.web)


def _crown(stiffener: Stiffener, width: float) -> Part:
    assert stiffener.crown
    return Part(_("{name}, crown").format(name=stiffener.name), stiffener.crown, stiffener.crown_width / width)
