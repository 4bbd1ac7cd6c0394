"""The outside of the shell, at any x. A position in a section is y + iz, from one hull's own centreline."""

from bisect import bisect_right
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np

from ..hull.lines import Lines, Surface, outline_of, surface_between
from ..hull.solid import cut
from .curves import Polyline

_TOLERANCE_M = 2e-4  # a point that is nearer than this to a straight line is no corner
_END_INSET_M = 1e-7  # a plane through the very end of the hull would cut nothing
_OUTLINES_KEPT = 4096


class Outline:
    """One side, from the keel to the sheer. A girth runs from the keel, and is negative on the other side."""

    def __init__(self, points: list[complex], near_chine: complex) -> None:
        self.points = points
        self.keel, self.sheer = points[0], points[-1]
        self._line = Polyline(tuple(points))
        self.girth = self._line.length
        self.chine_girth = self.girth * self._line.fraction_nearest(near_chine)
        corner = min(self._line.girths, key=lambda girth: abs(girth - self.chine_girth))
        if abs(corner - self.chine_girth) < 10 * _TOLERANCE_M:
            self.chine_girth = corner

    def at(self, girth: float) -> complex:
        """Beyond the sheer it runs straight on, as a bulwark does."""
        if girth < 0:
            return -self.at(-girth).conjugate()
        if girth > self.girth:
            return self.sheer + (girth - self.girth) * self._line.direction(1)
        return self._line.point(girth / self.girth)

    def girth_nearest(self, position: complex) -> float:
        if position.real < 0:
            return -self.girth_nearest(-position.conjugate())
        return self.girth * self._line.fraction_nearest(position)

    def corners_between(self, first: float, last: float) -> list[complex]:
        """In order from the one girth to the other, without either end."""
        girths = sorted({side * girth for girth in self._line.girths for side in (-1, 1)}, reverse=last < first)
        least, most = min(first, last) + _TOLERANCE_M, max(first, last) - _TOLERANCE_M
        return [self.at(girth) for girth in girths if least < girth < most]

    def girth_up_to(self, z: float) -> float:
        """To the outermost point at that height."""
        girths = self._line.girths
        for index in reversed(range(len(self.points) - 1)):
            low, high = self.points[index].imag, self.points[index + 1].imag
            if high <= z:
                return girths[index + 1]
            if low <= z:
                return girths[index] + (girths[index + 1] - girths[index]) * (z - low) / (high - low)
        return 0

    def below(self, z: float) -> list[complex]:
        girth = self.girth_up_to(z)
        return [self.keel, *self.corners_between(0, girth), self.at(girth)]

    def half_breadth(self, z: float) -> float:
        """Nothing below the keel, and the sheer's above the sheer."""
        return self.at(self.girth_up_to(z)).real

    def height(self, y: float) -> float:
        """Of the shell under that half-breadth, or of the sheer if there is none."""
        fraction = self._line.fraction_at_half_breadth(abs(y))
        return self.sheer.imag if fraction is None else self._line.point(fraction).imag


def _without_straights(points: list[complex]) -> list[complex]:
    kept = [points[0]]
    for point, following in pairwise(points[1:]):
        chord, reach = following - kept[-1], point - kept[-1]
        if abs((reach * chord.conjugate()).imag) > _TOLERANCE_M * abs(chord):
            kept.append(point)
    return [*kept, points[-1]]


class Mould:
    """`centres_m` has the y of each hull's centreline in the boat, the starboard one last."""

    def __init__(self, lines: Lines) -> None:
        self.lines = lines
        self.aft_m = float(lines.shell[:, :, 0].min())
        self.fore_m = float(lines.shell[:, :, 0].max())
        self.centres_m = [-lines.spacing / 2, lines.spacing / 2] if lines.spacing else [0.0]
        self.outline = lru_cache(_OUTLINES_KEPT)(self._outline)
        self.shell_between = lru_cache(_OUTLINES_KEPT)(self._shell_between)

    @cached_property
    def stations_m(self) -> list[float]:
        return [float(points[0, 0]) for points in self.lines.stations]

    def _outline(self, x: float) -> Outline:
        """Beyond either end, it is that end's."""
        x = min(max(x, self.aft_m + _END_INSET_M), self.fore_m - _END_INSET_M)
        points = self._between_stations(x) if self._is_ruled else self._through_triangles(x)
        while len(points) > 2 and points[1].real < _TOLERANCE_M:  # offsets of 0 below the keel
            points.pop(0)
        if len(points) < 2 or abs(points[-1] - points[0]) < _TOLERANCE_M:  # the stemhead
            top = 1j * float(np.interp(x, self.lines.sheer[:, 0], self.lines.sheer[:, 2]))
            points = [top - 1j * _TOLERANCE_M, top]
        chine = self.lines.chine
        near_chine = complex(np.interp(x, chine[:, 0], chine[:, 1]), np.interp(x, chine[:, 0], chine[:, 2]))
        return Outline(points, near_chine)

    @cached_property
    def _is_ruled(self) -> bool:
        """Whether straight lines join like points of its stations, each of which rises from keel to sheer."""
        lines = self.lines
        return lines.alike and not lines.has_a_lid and bool((np.diff(np.array(lines.stations)[:, :, 2]) >= 0).all())

    def _between_stations(self, x: float) -> list[complex]:
        """Ten times as quick as cutting the triangles."""
        index = min(max(bisect_right(self.stations_m, x), 1), len(self.stations_m) - 1)
        aft, fore = self.lines.stations[index - 1 : index + 1]
        share = (x - aft[0, 0]) / (fore[0, 0] - aft[0, 0])
        points = [complex(y, z) for _x, y, z in (aft + share * (fore - aft)).round(7).tolist()]
        return _without_straights([1j * points[0].imag, *points])

    def _through_triangles(self, x: float) -> list[complex]:
        segments = cut(self.lines.shell, 0, x)[:, :, 1:]
        points = [complex(y, z) for y, z in outline_of(segments, _TOLERANCE_M).tolist()]
        is_closed_over_the_top = len(points) > 2 and not points[-1].real
        return points[:-1] if is_closed_over_the_top else points

    def _shell_between(self, aft_m: float, fore_m: float) -> Surface:
        """Of both sides of one hull."""
        return surface_between(self.lines.shell, aft_m, fore_m)

    def positions_between(self, aft_m: float, fore_m: float) -> list[float]:
        """Both ends and the stations between, which are enough to follow the hull's lines."""
        return [aft_m, *(x for x in self.stations_m if aft_m < x < fore_m), fore_m]


@lru_cache(maxsize=4)
def mould_of(lines: Lines) -> Mould:
    return Mould(lines)
