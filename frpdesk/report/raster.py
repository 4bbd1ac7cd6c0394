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


def _first_pixel(edges: Floats, size: int) -> Indices:
    """Whose middle lies beyond each edge."""
    pixels: Indices = np.ceil(np.clip(edges - 0.5, 0, size)).astype(np.intp)
    return pixels


class _Spans(NamedTuple):
    """The runs of pixels that triangles cover, one for each row of each."""

    faces: Indices
    rows: Indices
    first_columns: Indices
    lengths: Indices


def _spans(seen: Floats, width: int, height: int) -> _Spans:
    """Of triangles whose corners are in order from the top. Each is an upper and a lower half with straight sides."""
    (top_x, middle_x, bottom_x), (top_y, middle_y, bottom_y) = seen[:, :, :2].T
    long_slope = np.tile((bottom_x - top_x) / np.maximum(bottom_y - top_y, 1e-9), 2)
    starts_x, starts_y = np.concatenate([top_x, middle_x]), np.concatenate([top_y, middle_y])
    ends_x, ends_y = np.concatenate([middle_x, bottom_x]), np.concatenate([middle_y, bottom_y])
    short_slope = (ends_x - starts_x) / np.maximum(ends_y - starts_y, 1e-9)
    rows, half = _runs(_first_pixel(starts_y, height), _first_pixel(ends_y, height))

    long_start = np.tile(top_x, 2) + long_slope * (0.5 - np.tile(top_y, 2))
    short_start = starts_x + short_slope * (0.5 - starts_y)
    long_side = _first_pixel(long_start[half] + long_slope[half] * rows, width)
    short_side = _first_pixel(short_start[half] + short_slope[half] * rows, width)
    kept = np.flatnonzero(long_side != short_side)
    long_side, short_side = long_side[kept], short_side[kept]
    return _Spans(half[kept] % len(seen), rows[kept], np.minimum(long_side, short_side), abs(long_side - short_side))


def _ramps(firsts: NDArray[np.int64], steps: NDArray[np.int64], lengths: Indices) -> NDArray[np.int64]:
    """Runs of evenly spaced numbers, one after another. A running sum needs only the one large array."""
    lasts = firsts + steps * (lengths - 1)
    ramps = np.repeat(steps, lengths)
    ramps[np.cumsum(lengths) - lengths] = firsts - np.append(0, lasts[:-1])
    return np.cumsum(ramps, out=ramps)


def nearest_faces(seen: Floats, width: int, height: int) -> NDArray[np.int64]:
    """In each pixel, the depth and number of the nearest triangle, packed so that one comparison keeps both."""
    nearest = np.full(width * height, -1, np.int64)
    seen = np.take_along_axis(seen, np.argsort(seen[:, :, 1], axis=1)[:, :, None], axis=1)
    faces, rows, columns, lengths = _spans(seen, width, height)
    if not len(faces):
        return nearest
    normals = area_vectors(seen)
    per_column, per_row = -normals[:, :2].T / np.where(normals[:, 2] == 0, np.inf, normals[:, 2])
    at_the_origin = seen[:, 0, 2] + per_column * (0.5 - seen[:, 0, 0]) + per_row * (0.5 - seen[:, 0, 1])
    depths = at_the_origin[faces] + per_column[faces] * columns + per_row[faces] * rows
    depths = np.clip(depths, 0, 2 * DEPTHS).astype(np.int64)
    steps = np.clip(per_column, -DEPTHS, DEPTHS).astype(np.int64)[faces]
    pixels = _ramps(rows * width + columns, np.ones_like(steps), lengths)
    np.maximum.at(nearest, pixels, _ramps((depths << 32) + faces, steps << 32, lengths))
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
