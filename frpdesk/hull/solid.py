"""A body of triangles, and exact integrals over whatever of it lies below a plane.

Each integral is taken over the wet surface alone, of a field that vanishes on the plane. So the cut needs no lid, and
an open deck does no harm while it is dry. Every triangle's share is made once; a plane then only sums the shares of
the wet ones, and clips the few that it cuts.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..trace.column import Floats, Indices, Mask

UP = np.array([0.0, 0.0, 1.0])
_PAIRS = np.triu_indices(3)
_SQUARE = np.array([[0, 1, 2], [1, 3, 4], [2, 4, 5]])
_TURNS = np.array([[0, 1, 2], [1, 2, 0], [2, 0, 1]])
# By which corners are wet, as three bits: the corner that is alone on its side, and whether most are wet.
_LONE = np.array([0, 0, 1, 2, 2, 1, 0, 0])
_MOSTLY_WET = np.array([0, 0, 0, 1, 0, 1, 1, 1], float)
_MOST_AT_ONCE = 2_000_000  # planes × triangles


class Immersed(NamedTuple):
    """For each of some planes."""

    volume: Floats
    centre: Floats  # of buoyancy
    area: Floats  # of the waterplane
    flotation: Floats  # its centre
    inertia: Floats  # its second moments about that centre, 3 × 3
    wetted: Floats

    def second_moment(self, along: Floats) -> Floats:
        moment: Floats = np.einsum("...i,...ij,...j->...", along, self.inertia, along)
        return moment


def area_vectors(triangles: Floats) -> Floats:
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def _means(a: Floats, b: Floats, c: Floats) -> Floats:
    """Of 1, each coordinate and each product of two, over triangles whose corners are 3 × n."""
    total, (i, j) = a + b + c, _PAIRS
    squares = (a[i] * a[j] + b[i] * b[j] + c[i] * c[j] + total[i] * total[j]) / 12
    return np.concatenate([np.ones_like(total[:1]), total / 3, squares])


class Solid:
    """`triangles` is n × 3 × 3, with corners anticlockwise seen from the water."""

    def __init__(self, triangles: Floats) -> None:
        self.triangles = triangles
        self.low, self.high = triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1))
        self._origin = (self.low + self.high) / 2  # which keeps the products small
        self._corners = np.ascontiguousarray((triangles - self._origin).transpose(2, 1, 0)).reshape(3, -1)
        self._areas = np.ascontiguousarray(area_vectors(triangles).T)
        self._sizes = np.linalg.norm(self._areas, axis=0)
        means = _means(*self._corners.reshape(3, 3, -1).transpose(1, 0, 2))
        self._shares = np.concatenate([*(means * area for area in self._areas), self._sizes[None]]).T.copy()

    @cached_property
    def volume(self) -> float:
        return float(self.upright(self.high[2] + 1).volume[0])

    @cached_property
    def _by_height(self) -> tuple[Floats, Floats, Floats, Floats]:
        """Each triangle's lowest and highest z; the middle ones in order; and the running sums in that order."""
        lowest, middle, highest = np.sort(self._corners[2].reshape(3, -1), axis=0)
        order = np.argsort(middle)
        return lowest, highest, middle[order], np.cumsum(np.pad(self._shares[order, 20:], ((1, 0), (0, 0))), axis=0)

    def upright(self, draughts: Floats | float) -> Immersed:
        levels = np.atleast_1d(draughts) - self._origin[2]
        normals, (lowest, highest, middle, running) = np.broadcast_to(UP, (len(levels), 3)), self._by_height
        sums = running[np.searchsorted(middle, levels)]
        self._add_tips(sums, normals, levels, (lowest < levels[:, None]) & (highest >= levels[:, None]))
        return self._immersed(sums, normals, levels)

    def below(self, normals: Floats, levels: Floats) -> Immersed:
        """A point p is wet if normal · p < level."""
        levels, step = levels - normals @ self._origin, max(_MOST_AT_ONCE // len(self.triangles), 1)
        parts = [self._sums(normals[at : at + step], levels[at : at + step]) for at in range(0, len(levels), step)]
        return self._immersed(np.concatenate(parts), normals, levels)

    def _immersed(self, sums: Floats, normals: Floats, levels: Floats) -> Immersed:
        flux, first, second, wetted = sums[:, 0], sums[:, 1:4], sums[:, 4:10][:, _SQUARE], sums[:, 10]
        # With h the height above the plane, these are the surface integrals of h, p h and h².
        volume = (normals * first).sum(axis=1) - levels * flux
        with_height = np.einsum("kij,kj->ki", second, normals) - levels[:, None] * first
        squared = (normals * with_height).sum(axis=1) - levels * volume
        centre = (with_height - normals * squared[:, None] / 2) / np.maximum(volume, 1e-300)[:, None]
        # The waterplane closes the wet surface, so its moments are those of that surface, projected and negated.
        area, flat = np.maximum(-flux, 1e-12), np.eye(3) - normals[:, :, None] * normals[:, None, :]
        middle = -np.einsum("kij,kj->ki", flat, first) / area[:, None]
        inertia = -flat @ second @ flat - area[:, None, None] * middle[:, :, None] * middle[:, None, :]
        flotation = middle + normals * levels[:, None] + self._origin
        return Immersed(volume, centre + self._origin, area, flotation, inertia, wetted)

    def _sums(self, normals: Floats, levels: Floats) -> Floats:
        wet = (normals @ self._corners < levels[:, None]).view(np.uint8).reshape(len(levels), 3, -1)
        count = wet[:, 0] + wet[:, 1] + wet[:, 2]
        whole = (count > 1).astype(float) @ self._shares
        sums = np.column_stack([np.einsum("ki,kij->kj", normals, whole[:, :30].reshape(-1, 3, 10)), whole[:, 30]])
        self._add_tips(sums, normals, levels, (count == 1) | (count == 2), wet)
        return sums

    def _add_tips(
        self, sums: Floats, normals: Floats, levels: Floats, is_cut: Mask, wet: NDArray[np.uint8] | None = None
    ) -> None:
        """A cut triangle is its tip, if that is wet, or else the whole less its tip."""
        count = len(self.triangles)
        plane, cut = np.divmod(np.flatnonzero(is_cut), count)
        if not len(cut):
            return
        corners = cut + count * np.arange(3)[:, None]
        below = self._corners[2].take(corners) < levels[plane] if wet is None else wet.take(corners + 3 * count * plane)
        state, normal = below[0] + 2 * below[1] + 4 * below[2], normals.T.take(plane, axis=1)
        a, b, c = (self._corners.take(own, axis=1) for own in _TURNS.T[:, _LONE[state]] * count + cut)
        h_a, h_b, h_c = ((own * normal).sum(axis=0) - levels[plane] for own in (a, b, c))
        to_b, to_c = (np.clip(h_a / np.where(h_a == own, 1, h_a - own), 0, 1) for own in (h_b, h_c))
        share = to_b * to_c * (1 - 2 * _MOSTLY_WET[state])
        facing = (self._areas.take(cut, axis=1) * normal).sum(axis=0)
        tips = _means(a, a + to_b * (b - a), a + to_c * (c - a)) * (share * facing)
        starts = np.flatnonzero(np.diff(plane, prepend=-1))
        sums[plane[starts], :10] += np.add.reduceat(tips, starts, axis=1).T
        sums[plane[starts], 10] += np.add.reduceat(share * self._sizes[cut], starts)

    def section(self, x: float) -> Floats:
        """The y and z of the ends of its segments. At either end of the body, and beyond, it is the end's own."""
        inset = 1e-9 * (self.high[0] - self.low[0])
        return cut(self.triangles, 0, float(np.clip(x, self.low[0] + inset, self.high[0] - inset)))[:, :, 1:]


def _tips(triangles: Floats, heights: Floats) -> tuple[Indices, Floats, Floats]:
    """Each triangle's state; and of those that are cut, the corners from the lone one on, and the two crossings."""
    state = (heights < 0) @ np.array([1, 2, 4])
    crossed = np.flatnonzero((state > 0) & (state < 7))
    order = (crossed[:, None], _TURNS[_LONE[state[crossed]]])
    corners, own = triangles[order], heights[order][:, :, None]
    return state, corners, corners[:, :1] + own[:, :1] / (own[:, :1] - own[:, 1:]) * (corners[:, 1:] - corners[:, :1])


def cut(triangles: Floats, axis: int, level: float) -> Floats:
    """Segments, n × 2 × 3, that run anticlockwise round the body as seen from the positive end of the axis."""
    state, _corners, crossings = _tips(triangles, triangles[:, :, axis] - level)
    forwards = _MOSTLY_WET[state[(state > 0) & (state < 7)]] > 0
    return np.where(forwards[:, None, None], crossings, crossings[:, ::-1])


def clipped(triangles: Floats, heights: Floats) -> Floats:
    """What is left where the heights, given at each corner, are negative."""
    state, corners, crossings = _tips(triangles, heights)
    most = _MOSTLY_WET[state[(state > 0) & (state < 7)]] > 0
    points = np.concatenate([corners, crossings], axis=1)
    pieces = [points[~most][:, [0, 3, 4]], points[most][:, [3, 1, 2]], points[most][:, [3, 2, 4]]]
    return np.concatenate([triangles[state == 7], *pieces])


def mirrored(triangles: Floats) -> Floats:
    image: Floats = triangles[:, ::-1] * np.array([1, -1, 1])
    return image


def section_below(segments: Floats, levels: Floats | float) -> tuple[Floats, Floats, Floats]:
    """At each level: the area below it, that area's moment about z = 0, and the breadth at it."""
    (y_0, z_0), (y_1, z_1) = segments[segments[:, 0, 1] != segments[:, 1, 1]].transpose(1, 2, 0)
    level, slope = np.atleast_1d(levels)[:, None], (y_1 - y_0) / (z_1 - z_0)
    start, end = np.minimum(z_0, level), np.minimum(z_1, level)
    first, last = y_0 + slope * (start - z_0), y_0 + slope * (end - z_0)
    moment = (end - start) * (first * (2 * start + end) + last * (start + 2 * end)) / 6
    crossing = (z_0 < level) * 1.0 - (z_1 < level)
    breadth = crossing * (y_0 + slope * (level - z_0))
    return ((end - start) * (first + last) / 2).sum(axis=1), moment.sum(axis=1), breadth.sum(axis=1)
