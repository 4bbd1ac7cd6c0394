"""The wetted port half as panels, with edges on the cuts, and its lid. The origin is on the water, at x = 0."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..hull.lines import Lines, outline_of
from ..hull.solid import area_vectors, clipped, cut
from ..i18n import _
from ..trace.column import Floats

_GREATEST_CORRECTION = 0.08
_LID_DEPTH = 0.01  # of the draught


class Panels(NamedTuple):
    """Quadrilaterals, n × 4 × 3, anticlockwise seen from the water."""

    hull: Floats
    lid: Floats
    cuts: Floats
    error: float  # of the volume, before the breadths were scaled to remove it


def _quadrilaterals(grid: Floats) -> Floats:
    return np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=2).reshape(-1, 4, 3)


def _triangles(quadrilaterals: Floats) -> Floats:
    return np.concatenate([quadrilaterals[:, :3], quadrilaterals[:, [0, 2, 3]]])


def _flattened(quadrilaterals: Floats) -> Floats:
    """The solver takes a panel as flat, and a warped one would differ from its mirror image."""
    normals = np.cross(quadrilaterals[:, 2] - quadrilaterals[:, 0], quadrilaterals[:, 3] - quadrilaterals[:, 1])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    heights = np.einsum("nci,ni->nc", quadrilaterals - quadrilaterals.mean(axis=1, keepdims=True), normals)
    flat: Floats = quadrilaterals - heights[..., None] * normals[:, None]
    flat[..., 2] = np.minimum(flat[..., 2], 0)
    return flat


def _at_the_bilge(outline: Floats) -> tuple[Floats, Floats]:
    """Divided at its fullest point, so that a chine stays a panel's edge."""
    size = np.maximum(np.ptp(outline, axis=0), 1e-12)
    fullness = (outline[:, 0] / size[0] - outline[:, 1] / size[1])[1:-1]
    if not len(fullness):
        return _at_the_bilge(np.linspace(outline[0], outline[-1], 3))
    at = 1 + int(fullness.argmax())
    return outline[: at + 1], outline[at:]


def _girth(points: Floats) -> Floats:
    return np.append(0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1)))


def _evenly(points: Floats, count: int) -> Floats:
    girth = _girth(points)
    return np.column_stack([np.interp(np.linspace(0, girth[-1], count + 1), girth, own) for own in points.T])


def _end(station: Floats, count: int) -> Floats:
    """A transom, from the centreline outwards."""
    return _quadrilaterals(np.linspace(station * np.array([1, 0, 1]), station, count + 1))


def panels_of(lines: Lines, level: float, trim: float, count: int) -> Panels:
    """`level` and `trim` are as a floating position gives them. Raises InputError."""
    turned = lines.half @ np.array([[np.cos(trim), 0, -np.sin(trim)], [0, 1, 0], [np.sin(trim), 0, np.cos(trim)]])
    turned = turned - np.array([0, 0, level])
    wet = clipped(turned, turned[:, :, 2])
    (aft, _y, keel), (fore, breadth, _z) = wet.min(axis=(0, 1)), wet.max(axis=(0, 1))

    def outline(x: float) -> tuple[Floats, Floats]:
        inset = 1e-5 * (fore - aft)
        points = outline_of(cut(wet, 0, float(np.clip(x, aft + inset, fore - inset)))[:, :, 1:], 1e-5 * breadth)
        points = points[:-1] if len(points) > 2 and not points[-1, 0] else points
        return _at_the_bilge(points if len(points) > 1 else np.array([[0, 1e-3 * keel], [0, 0]]))

    lower, upper = (_girth(part)[-1] for part in outline((aft + fore) / 2))
    half = count / 2 / lines.hulls
    around = int(np.clip(round(np.sqrt(1.8 * half * (lower + upper) / (fore - aft))), 5, half / 8))
    across = int(np.clip(round(around * lower / (lower + upper)), 2, around - 2))
    cuts = np.linspace(aft, fore, 4 * max(round(half / around / 4), 2) + 1)
    sections = [
        np.vstack([_evenly(low, across), _evenly(high, around - across)[1:]]) for low, high in map(outline, cuts)
    ]
    grid = np.array([np.column_stack([np.full(around + 1, x), own]) for x, own in zip(cuts, sections, strict=True)])
    grid[:, :, 1] *= grid[:, :, 1] > 2e-3 * breadth
    grid[:, -1, 2] = np.where(grid[:, -1, 2] > 1e-4 * keel, 0, grid[:, -1, 2])
    hull = np.concatenate([_quadrilaterals(grid), _end(grid[0], across), _end(grid[-1], across)[:, ::-1]])
    sizes = np.linalg.norm(np.cross(hull[:, 2] - hull[:, 0], hull[:, 3] - hull[:, 1]), axis=1)
    hull = hull[
        (sizes > 2e-3 * np.median(sizes[sizes > 0]))
        & hull[:, :, 1].any(axis=1)
        & (hull[:, :, 2].mean(axis=1) < 1e-3 * keel)
    ]
    volumes = [area_vectors(own)[:, 2] @ own[:, :, 2].mean(axis=1) for own in (_triangles(hull), wet)]
    if abs(error := volumes[0] / volumes[1] - 1) > _GREATEST_CORRECTION:
        raise InputError(
            _("The panels miss the hull's volume by {error:.0f} %. Use more of them.").format(error=100 * abs(error))
        )
    lid = _lid(grid, _LID_DEPTH * keel, max(round(around / 4), 1))
    hull, lid = (_flattened(own * np.array([1, 1 / (1 + error), 1])) for own in (hull, lid))
    if lines.spacing:
        shift = np.array([0, lines.spacing / 2, 0])
        hull, lid = (np.concatenate([own, own[:, ::-1] * np.array([1, -1, 1])]) + shift for own in (hull, lid))
    return Panels(hull, lid, cuts, float(error))


def _lid(grid: Floats, z: float, count: int) -> Floats:
    """Just under the water and just inside the hull, facing down. It keeps irregular frequencies away."""
    edge = np.array(
        [
            (own[0, 0], np.interp(z, np.maximum.accumulate(own[:, 2]), own[:, 1], 0) * (own[-1, 2] > z), z)
            for own in grid
        ]
    )
    edge[:, 1] *= 0.95
    edge[[0, -1], 0] += 0.05 * np.diff(edge[:2, 0]) * np.array([1, -1])
    wide = [min(one[1], other[1]) > 0.1 * edge[:, 1].max() for one, other in pairwise(edge)]
    lid = _quadrilaterals(np.linspace(edge * np.array([1, 0, 1]), edge, count + 1).transpose(1, 0, 2))
    return lid.compress(np.repeat(wide, count), axis=0)
