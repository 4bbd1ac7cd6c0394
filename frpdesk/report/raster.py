"""Triangles and lines seen from any side, drawn with NumPy alone: no graphics card, and no Qt."""

import struct
import zlib
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..hull.solid import area_vectors
from ..trace.column import Floats, Indices

Pixels = NDArray[np.uint8]
_LIGHT = np.array([-0.35, 0.5, 0.79])  # right, up and towards the eye
DEPTHS = 2**28


class Camera(NamedTuple):
    """Looking at the middle of the scene, with z up. At azimuth 0 the bow is to the right."""

    azimuth_deg: float = 35
    elevation_deg: float = 22
    zoom: float = 1

    @property
    def axes(self) -> Floats:
        around, up = np.radians([self.azimuth_deg, self.elevation_deg])
        eye = np.array([np.sin(around) * np.cos(up), -np.cos(around) * np.cos(up), np.sin(up)])
        right = np.array([np.cos(around), np.sin(around), 0])
        return np.array([right, np.cross(eye, right), eye])


class Scene(NamedTuple):
    triangles: Floats
    colours: Pixels  # of each triangle
    lines: Floats  # n × 2 × 3
    shading: float = 0.55  # less where the colours are to be read against a scale


class Picture(NamedTuple):
    pixels: Pixels  # rows × columns × red, green and blue
    faces: Indices  # the triangle in each pixel, or -1
    projection: Floats  # from x, y, z and 1 to column, row and depth


def _runs(firsts: Indices, ends: Indices) -> tuple[Indices, Indices]:
    """Every whole number in each run, and which run it is of."""
    counts = np.maximum(ends - firsts, 0)
    run = np.repeat(np.arange(len(counts)), counts)
    return np.arange(len(run)) + (firsts - np.cumsum(counts) + counts)[run], run


def _covered(low: Floats, high: Floats, size: int) -> tuple[Indices, Indices]:
    return _runs(*(np.clip(np.ceil(edge - 0.5), 0, size).astype(np.intp) for edge in (low, high)))


def nearest_faces(seen: Floats, width: int, height: int) -> NDArray[np.int64]:
    """In each pixel, the depth and number of the nearest triangle, packed so that one comparison keeps both."""
    seen = np.take_along_axis(seen, np.argsort(seen[:, :, 1], axis=1)[:, :, None], axis=1)
    rows, face = _covered(seen[:, 0, 1], seen[:, 2, 1], height)
    top, middle, bottom = seen[face].transpose(1, 2, 0)

    def crossing(start: Floats, end: Floats) -> Floats:
        point: Floats = start + (end - start) * (rows + 0.5 - start[1]) / np.maximum(end[1] - start[1], 1e-12)
        return point

    upper = rows + 0.5 < middle[1]
    one, other = crossing(top, bottom), crossing(np.where(upper, top, middle), np.where(upper, middle, bottom))
    columns, span = _covered(np.minimum(one[0], other[0]), np.maximum(one[0], other[0]), width)
    slope = (other[2] - one[2]) / np.where(other[0] == one[0], 1, other[0] - one[0])
    depth = (one[2] + slope * (0.5 - one[0]))[span] + slope[span] * columns
    nearest = np.full(width * height, -1, np.int64)
    np.maximum.at(nearest, rows[span] * width + columns, (depth.astype(np.int64) << 32) + face[span])
    return nearest


def rendered(scene: Scene, camera: Camera, size: tuple[int, int], paper: Any, ink: Any, fineness: int = 1) -> Picture:
    """With a `fineness` above 1, edges are smoothed by drawing that much larger."""
    (width, height), axes = (fineness * side for side in size), camera.axes
    corners = scene.triangles.reshape(-1, 3) @ axes.T
    low, high = corners.min(axis=0), corners.max(axis=0)
    scale = 0.92 * camera.zoom * min(np.array([width, height]) / np.maximum((high - low)[:2], 1e-9))
    scales = np.array([scale, -scale, DEPTHS / np.linalg.norm(high - low)])
    shift = np.array([width / 2, height / 2, DEPTHS]) - scales * (low + high) / 2
    nearest = nearest_faces((corners * scales + shift).reshape(-1, 3, 3), width, height)
    faces = np.where(nearest < 0, -1, nearest & 0xFFFFFFFF)
    normals = area_vectors(scene.triangles) @ axes.T
    lit = abs(normals @ _LIGHT) / np.maximum(np.linalg.norm(normals, axis=1), 1e-30)
    palette = np.vstack([scene.colours * (1 - scene.shading * (1 - lit))[:, None], paper]).astype(np.uint8)
    pixels = palette.take(faces, axis=0)
    start, end = (scene.lines @ axes.T * scales + shift).transpose(1, 0, 2)
    counts = np.minimum(abs(end - start)[:, :2].max(axis=1), 4 * width).astype(np.intp) + 1
    steps, line = _runs(0 * counts, counts + 1)
    column, row, depth = (start[line] + (end - start)[line] * (steps / counts[line])[:, None]).T
    inside = (column >= 0) & (column < width) & (row >= 0) & (row < height)
    at = row[inside].astype(np.intp) * width + column[inside].astype(np.intp)
    pixels[at[depth[inside] + 4 * scales[2] / scale >= nearest[at] >> 32]] = ink
    blocks = pixels.reshape(size[1], fineness, size[0], fineness, 3)
    total = sum(blocks[:, i, :, j].astype(np.uint16) for i in range(fineness) for j in range(fineness))
    projection = np.column_stack([axes * scales[:, None], shift]) / fineness
    smooth = np.asarray(total // fineness**2, np.uint8)
    return Picture(smooth, faces.reshape(height, width)[::fineness, ::fineness], projection)


def png_of(pixels: Pixels) -> bytes:
    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    height, width, _channels = pixels.shape
    rows = np.pad(pixels.reshape(height, -1), ((0, 0), (1, 0))).tobytes()
    header = struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b"")
