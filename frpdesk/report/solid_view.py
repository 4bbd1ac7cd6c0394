"""Solids in perspective, shaded and outlined, with NumPy alone. Colour comes last, so that changing it is quick."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..hull.solid import area_vectors
from ..trace.column import Floats, Indices
from .raster import DEPTHS, Camera, Pixels, nearest_faces

Shades = NDArray[np.float32]
_TO_PORT = np.array([1, -1, 1])  # the boat's y is to starboard, and a camera's is to port
_EYE_DISTANCE = 2.6  # in diagonals of the boat
_FILLED = 0.94  # of the picture
_KEY_LIGHT = np.array([-0.42, 0.62, 0.66])  # right, up and towards the eye
_AMBIENT, _KEY, _SKY = 0.72, 0.24, 0.08
_CREASE_COSINE = 0.85
_OUTLINE_SHADE, _SEAM_SHADE = 0.42, 0.80
_STEP = 0.006  # of the boat's diagonal: one part in front of itself by more than this is outlined
_DEEPEST_SHADOW = 0.22
_SHADOW_DEPTH = 0.03  # of the boat's diagonal: a recess this deep has the deepest shadow
_SHADOW_REACH = 0.018  # of the boat's diagonal


class Mesh:
    """Each triangle belongs to a part, and each part to a member. A member's parts are its bays."""

    def __init__(self, triangles: Floats, parts: Indices, members: Indices) -> None:
        self.triangles, self.parts, self.members = triangles * _TO_PORT, parts, members

    @cached_property
    def normals(self) -> Floats:
        vectors = area_vectors(self.triangles)
        normals: Floats = vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-30)
        return normals


class Viewpoint(NamedTuple):
    camera: Camera
    pan: tuple[float, float] = (0, 0)  # right and down, in widths of the picture

    @property
    def is_to_starboard(self) -> bool:
        return bool(self.camera.axes[2, 1] <= 0)


class Stage:
    """Where the boat stands, and how large it is drawn. That is settled once, so that it turns without swelling."""

    def __init__(self, triangles: Floats, home: Camera) -> None:
        corners = (triangles * _TO_PORT).reshape(-1, 3)
        low, high = corners.min(axis=0), corners.max(axis=0)
        self.centre, self.diagonal_m = (low + high) / 2, max(float(np.linalg.norm(high - low)), 0.01)
        seen = self._in_perspective(corners, home)[:, :2]
        self._middle = (seen.min(axis=0) + seen.max(axis=0)) / 2
        self._extent = np.maximum(np.ptp(seen, axis=0), 0.01)
        self._extent[0] = max(self._extent[0], 0.97 * (high - low)[0])  # so that it fits from abeam too

    def _in_perspective(self, corners: Floats, camera: Camera) -> Floats:
        seen = (corners - self.centre) @ camera.axes.T
        enlarged: Floats = seen / (1 - seen[..., 2:] / (_EYE_DISTANCE * self.diagonal_m))
        return enlarged

    def pixels_per_m(self, viewpoint: Viewpoint, size: tuple[int, int]) -> float:
        return _FILLED * viewpoint.camera.zoom * float((np.array(size) / self._extent).min())

    def projected(self, corners: Floats, viewpoint: Viewpoint, size: tuple[int, int]) -> Floats:
        """As column, row and nearness."""
        scale = self.pixels_per_m(viewpoint, size)
        seen = self._in_perspective(corners, viewpoint.camera) - np.append(self._middle, 0)
        middle = np.array(size) / 2 + size[0] * np.array(viewpoint.pan)
        placed: Floats = seen * (scale, -scale, DEPTHS / self.diagonal_m) + np.append(middle, DEPTHS)
        return placed


class Sight(NamedTuple):
    """What is seen in each pixel, before it has a colour."""

    parts: Indices  # -1 where there is none
    shades: Shades
    fineness: int  # how many times larger than the picture it is, to smooth the edges

    def part_at(self, column: int, row: int) -> int:
        rows, columns = self.parts.shape
        row, column = row * self.fineness, column * self.fineness
        return int(self.parts[row, column]) if 0 <= row < rows and 0 <= column < columns else -1

    def coloured(self, colours: Pixels, paper: tuple[int, int, int]) -> Pixels:
        """With a colour for each part."""
        palette = np.vstack([colours, paper]).astype(np.float32) / self.fineness**2
        step = self.fineness
        samples = [(slice(row, None, step), slice(column, None, step)) for row in range(step) for column in range(step)]
        total = sum(palette.take(self.parts[sample], axis=0) * self.shades[sample][:, :, None] for sample in samples)
        return np.asarray(np.minimum(total, 255), np.uint8)


def sight_of(mesh: Mesh, stage: Stage, viewpoint: Viewpoint, size: tuple[int, int], fineness: int = 1) -> Sight:
    width, height = large = (size[0] * fineness, size[1] * fineness)
    packed = nearest_faces(stage.projected(mesh.triangles, viewpoint, large), width, height).reshape(height, width)
    faces = packed.astype(np.int32)  # the lower half, which is -1 where there is none
    nearness = (packed >> 32).astype(np.float32) / DEPTHS

    axes = viewpoint.camera.axes
    normals = mesh.normals @ axes.T
    normals *= np.where(normals[:, 2:] < 0, -1, 1)  # plating has two sides
    lit = _AMBIENT + _KEY * np.maximum(normals @ _KEY_LIGHT, 0) + _SKY * (normals @ axes[:, 2])
    shades = np.append(lit, 1).astype(np.float32).take(faces)
    reach_px = _SHADOW_REACH * stage.diagonal_m * stage.pixels_per_m(viewpoint, large)
    shades *= _shadows(nearness, faces >= 0, reach_px)
    _outline(shades, faces, nearness, mesh, normals)
    return Sight(np.append(mesh.parts, -1).take(faces), shades, fineness)


def _outline(shades: Shades, faces: NDArray[np.int32], nearness: Shades, mesh: Mesh, normals: Floats) -> None:
    """Darken the nearer of two neighbouring pixels wherever the member changes, or its surface turns or steps.

    Lines found in the picture can neither show through a part nor be swallowed by their own.
    """
    parts = np.append(mesh.parts, -1)
    members = np.append(mesh.members, -1).take(parts)
    flat_faces, flat_nearness = faces.ravel(), nearness.ravel()
    lines = np.ones(faces.size, np.float32)
    for stride in (1, faces.shape[1]):
        first = np.flatnonzero(flat_faces[:-stride] != flat_faces[stride:])
        second = first + stride
        face, neighbour = flat_faces[first], flat_faces[second]
        step = flat_nearness[first] - flat_nearness[second]
        is_creased = abs((normals[face] * normals[neighbour]).sum(axis=1)) < _CREASE_COSINE if len(face) else False
        is_edge = (members[face] != members[neighbour]) | is_creased | (abs(step) > _STEP)
        is_seam = ~is_edge & (parts[face] != parts[neighbour])
        nearer = np.where(step > 0, first, second)
        lines[nearer[is_seam]] = np.minimum(lines[nearer[is_seam]], _SEAM_SHADE)
        lines[nearer[is_edge]] = _OUTLINE_SHADE
    shades *= lines.reshape(faces.shape)


def _shadows(nearness: Shades, is_covered: NDArray[np.bool_], reach_px: float) -> Shades:
    """What lies deeper than its surroundings is darker, as a recess is under an overcast sky."""
    reach = int(min(max(reach_px, 1), 60))
    cover = is_covered.astype(np.float32)
    around = _blurred(nearness * cover, reach) / np.maximum(_blurred(cover, reach), 1e-3)
    shadows: Shades = 1 - _DEEPEST_SHADOW * cover * np.clip((around - nearness) / _SHADOW_DEPTH, 0, 1)
    return shadows


def _blurred(values: Shades, reach: int) -> Shades:
    """The sum over a square about each pixel."""
    side = 2 * reach + 1
    sums = np.pad(values, ((reach + 1, reach), (reach + 1, reach))).cumsum(axis=0)
    sums = (sums[side:] - sums[:-side]).cumsum(axis=1)
    return sums[:, side:] - sums[:, :-side]
