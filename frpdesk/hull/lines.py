"""A hull's surface, lofted from its stations with straight lines, so that chines stay sharp."""

from collections.abc import Sequence
from copy import copy
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..i18n import _
from ..model.hull import Offset
from ..trace.column import Floats
from .chine import HARD_CHINE_DEG, found_chine, from_centreline, knuckles_of
from .deck_edge import deck_edge
from .polyline import simplified as simplified
from .solid import Solid, area_vectors, clipped, mirrored


class Surface(NamedTuple):
    area: float
    x: float
    z: float


def stations_of(offsets: Sequence[Offset]) -> list[Floats]:
    """Each station's points as x, y and z, from aft."""
    points: Floats = np.array([(one.x_m, one.y_m, one.z_m) for one in offsets]).reshape(-1, 3)
    points = points[np.argsort(points[:, 0], kind="stable")]
    return np.split(points, np.flatnonzero(np.diff(points[:, 0])) + 1)


def offsets_of(stations: Sequence[Floats]) -> list[dict[str, float]]:
    points = np.round(np.concatenate(stations), 5) + 0.0
    return [{"x_m": x, "y_m": y, "z_m": z} for x, y, z in points.tolist()]


def _quadrilaterals(aft: Floats, fore: Floats) -> Floats:
    """Four triangles round each centre: either diagonal alone would favour one end of the boat."""
    ring = [aft[:-1], aft[1:], fore[1:], fore[:-1], aft[:-1]]
    centre = sum(ring[:4]) / 4
    return np.concatenate([np.stack([start, end, centre], axis=1) for start, end in pairwise(ring)])


def _stitched(aft: Floats, fore: Floats) -> Floats:
    """Between stations of unlike points: the triangles whose rungs are shortest in all."""
    rungs = np.linalg.norm(aft[:, None, 1:] - fore[None, :, 1:], axis=2)
    along = np.cumsum(rungs, axis=1)
    least = [along[0]]
    for own, running in zip(rungs[1:], along[1:], strict=True):
        least.append(running + np.minimum.accumulate(least[-1] + own - running))
    triangles, i, j = [], len(aft) - 1, len(fore) - 1
    while i or j:
        if not j or (i and least[i - 1][j] <= least[i][j - 1]):
            triangles.append((aft[i - 1], aft[i], fore[j]))
            i -= 1
        else:
            triangles.append((aft[i], fore[j], fore[j - 1]))
            j -= 1
    return np.array(triangles).reshape(-1, 3, 3)


def _are_alike(stations: Sequence[Floats]) -> bool:
    return len({len(points) for points in stations}) == 1


def _lofted(stations: Sequence[Floats]) -> list[Floats]:
    join = _quadrilaterals if _are_alike(stations) else _stitched
    return [join(aft, fore) for aft, fore in pairwise(stations)]


def _centreline(points: Floats) -> Floats:
    return np.where([True, False, True], points, 0.0)


def _real(triangles: Floats) -> Floats:
    """What lies wholly in the centreplane is not hull."""
    has_area = np.linalg.norm(area_vectors(triangles), axis=1) > 1e-14
    real: Floats = triangles[has_area & triangles[:, :, 1].any(axis=1)]
    return real


class Lines:
    """One hull, closed by a flat bottom, flat ends, and its lid or a flat deck.

    With a `spacing`, the boat has two. Its named lines are looked for, unless it is given the `chine` at each station,
    or told that each station `ends_at_sheer`. Raises InputError.
    """

    def __init__(
        self, stations: Sequence[Floats], spacing: float = 0, chine: Floats | None = None, ends_at_sheer: bool = False
    ) -> None:
        if len(stations) < 2:
            raise InputError(_("A hull needs two stations at least. Add offsets at another x."))
        self.stations = [own if own[0, 2] <= own[-1, 2] else own[::-1] for own in stations]
        self.spacing, self.hulls = spacing, 2 if spacing else 1
        half_breadth = max(points[:, 1].max() for points in self.stations)
        if ends_at_sheer:
            edges = [len(points) - 1 for points in self.stations]
        else:
            edges = [deck_edge(points[:, 1:], half_breadth) for points in self.stations]
        self.floats: Floats = np.zeros((0, 3, 3))  # the outriggers' triangles
        self._known_chine = chine
        sides = [points[: edge + 1] for points, edge in zip(self.stations, edges, strict=True)]
        lids = [points[edge:] for points, edge in zip(self.stations, edges, strict=True)]
        self.sides = sides
        self.has_a_lid = any(len(lid) > 1 for lid in lids)
        self.keel = np.array([side[0] for side in sides])
        self.sheer = np.array([side[-1] for side in sides])
        self.alike = _are_alike(stations)
        tops = np.array([lid[-1] for lid in lids])
        bottom = _quadrilaterals(self.keel, _centreline(self.keel))
        # Each of these is the half with y positive.
        self.shell = _real(np.concatenate([bottom, *_lofted(sides)]))
        self.deck = _real(
            np.concatenate([*(_lofted(lids) if self.has_a_lid else ()), _quadrilaterals(_centreline(tops), tops)])
        )
        stern, bow = self.stations[0], self.stations[-1]
        ends = [_quadrilaterals(_centreline(stern), stern), _quadrilaterals(bow, _centreline(bow))]
        self.ends = _real(np.concatenate(ends))
        self.half = np.concatenate([self.shell, self.deck, self.ends])
        if not len(self.half) or not np.ptp(self.half[:, :, 2]):
            raise InputError(
                _("These offsets enclose nothing. Give each station half-breadths at two heights or more.")
            )
        self.hull = Solid(np.concatenate([self.half, mirrored(self.half)]))
        if 0 < spacing < 2 * self.hull.high[1] - 1e-9:
            message = _("Hulls {breadth:.2f} m wide overlap at a spacing of {spacing:.2f} m. Widen the hull spacing.")
            raise InputError(message.format(breadth=2 * self.hull.high[1], spacing=spacing))

    def with_floats(self, triangles: Floats) -> "Lines":
        outrigged = copy(self)
        outrigged.floats = triangles
        outrigged.boat = Solid(np.concatenate([self.bare.triangles, triangles]))
        return outrigged

    @cached_property
    def bare(self) -> Solid:
        """The hull or both hulls, without floats. The particulars, the rule loads and the resistance are of this."""
        if not self.spacing:
            return self.hull
        starboard = self.hull.triangles + np.array([0, self.spacing / 2, 0])
        return Solid(np.concatenate([starboard, mirrored(starboard)]))

    @cached_property
    def boat(self) -> Solid:
        """All that gives buoyancy."""
        return self.bare

    @cached_property
    def ends_m(self) -> tuple[float, float]:
        """The x of the stern and of the stemhead."""
        return float(self.half[:, :, 0].min()), float(self.half[:, :, 0].max())

    @cached_property
    def chine(self) -> Floats:
        """Or the turn of the bilge, at each station."""
        return found_chine(self.sides) if self._known_chine is None else self._known_chine

    @cached_property
    def has_a_hard_chine(self) -> bool:
        """Whether the chine is a sharp corner where it is widest."""
        widest = int(self.chine[:, 1].argmax())
        knuckles = knuckles_of(from_centreline(self.sides[widest]), HARD_CHINE_DEG)
        return bool(np.isclose(knuckles, self.chine[widest, 1:]).all(axis=1).any())

    @property
    def gunwale(self) -> Floats:
        """On the boat's outer side. Stations beyond the hull's ends have none."""
        real = np.convolve([own[:, 1].any() for own in self.stations], [1, 1, 1])[1:-1] > 0
        points: Floats = self.sheer[real] + np.array([0, self.spacing / 2, 0])
        return points

    def outline(self, x: float) -> Floats:
        """The y and z of the shell at any x, from the keel to the sheer."""
        points = outline_of(self.hull.section(x))
        if len(points) <= 2:
            return points
        points = points[: deck_edge(points, float(self.hull.high[1])) + 1]
        return points[:-1] if len(points) > 2 and not points[-1, 0] else points

    def half_breadths(self, xs: Floats, zs: Floats) -> Floats:
        """A grid of them, by x and z."""
        known = [own[0, 0] for own in self.stations]
        at_stations = np.array(
            [_half_breadths(np.stack([own[:-1], own[1:]], 1)[:, :, 1:], zs) for own in self.stations]
        )
        return np.array([np.interp(xs, known, column, 0, 0) for column in at_stations.T]).T


def surface_between(half: Floats, aft: float, fore: float) -> Surface:
    """Of both sides of one hull."""
    piece = clipped(half, half[:, :, 0] - fore)
    piece = clipped(piece, aft - piece[:, :, 0])
    areas = np.linalg.norm(area_vectors(piece), axis=1)
    x, _y, z = areas @ piece.mean(axis=1) / (areas.sum() or 1)
    return Surface(2 * float(areas.sum()), float(x), float(z))


def _half_breadths(segments: Floats, zs: Floats) -> Floats:
    """The outermost at each height."""
    (y_0, z_0), (y_1, z_1) = segments[segments[:, 0, 1] != segments[:, 1, 1]].transpose(1, 2, 0)
    share = (zs[:, None] - z_0) / (z_1 - z_0)
    widest: Floats = np.where(abs(share - 0.5) <= 0.5 + 1e-9, y_0 + share * (y_1 - y_0), 0).max(axis=1, initial=0)
    return widest


def outline_of(segments: Floats, tolerance: float = 1e-6) -> Floats:
    """A section's outer edge from bottom to top, with no more points than its corners need."""
    if not len(segments):
        return np.zeros((0, 2))
    heights = np.unique(np.round(segments[:, :, 1], 7))
    heights = heights[np.unique(np.linspace(0, len(heights) - 1, 400).astype(int))]
    sides = [_half_breadths(segments, heights + step) for step in (-1e-7, 1e-7)]  # either side of a flat
    points = np.column_stack([np.round(np.column_stack(sides).ravel(), 6), np.repeat(heights, 2)])
    return simplified(points, tolerance)
