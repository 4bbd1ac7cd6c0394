"""Triangles in the boat's axes, n × 3 × 3, and their area and centre."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ..hull.solid import area_vectors, mirrored
from ..trace.column import Floats

Corner = tuple[float, float, float]
NO_TRIANGLES: Floats = np.zeros((0, 3, 3))


class Measure(NamedTuple):
    """An area or a length, and its centre."""

    size: float
    x_m: float
    z_m: float


def corner(x: float, position: complex) -> Corner:
    return x, position.real, position.imag


def strip(one_edge: Sequence[Corner], other_edge: Sequence[Corner]) -> Floats:
    """Between two lines of as many corners."""
    first, second = np.array(one_edge, float), np.array(other_edge, float)
    return np.concatenate(
        [np.stack([first[:-1], first[1:], second[1:]], 1), np.stack([first[:-1], second[1:], second[:-1]], 1)]
    )


def both_sides(triangles: Floats) -> Floats:
    return np.concatenate([triangles, mirrored(triangles)])


def in_each_hull(triangles: Floats, centres_m: Sequence[float]) -> Floats:
    return np.concatenate([triangles + np.array([0, centre_m, 0]) for centre_m in centres_m])


def measure_of(triangles: Floats) -> Measure:
    areas = np.linalg.norm(area_vectors(triangles), axis=1)
    x, _y, z = areas @ triangles.mean(axis=1) / (areas.sum() or 1)
    return Measure(float(areas.sum()), float(x), float(z))


def together(measures: Iterable[Measure]) -> Measure:
    size = moment_x = moment_z = 0.0
    for measure in measures:
        size += measure.size
        moment_x += measure.size * measure.x_m
        moment_z += measure.size * measure.z_m
    return Measure(size, moment_x / size, moment_z / size) if size else Measure(0, 0, 0)
