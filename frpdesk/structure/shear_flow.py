"""Shear flow round a section of any number of cells, from the warping of its joints. It needs no cell to be found.

Vertical shear is symmetric, so the half is enough: what lies on the centreline counts half.
"""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..geometry.curves import spread
from ..laminate.stock import Stock
from ..model.structure import Section
from ..trace.column import Floats, Indices
from .elements import plating_key
from .girder import Girder
from .spans import PANEL_KNUCKLE_DEG, Piece, Spans

_SAMPLES = np.linspace(0, 1, 5)


class Stretch(NamedTuple):
    """One panel's plating, at some points y + iz along it."""

    strake: str
    points: list[complex]
    flow: Floats  # in kN/m for each kN of shear, along its own direction
    thickness: float  # that carries it, in mm
    modulus: float


@lru_cache(maxsize=64)
def _pieces(section: Section) -> list[Piece]:
    return Spans(section, spread(section), PANEL_KNUCKLE_DEG).pieces


def _walls(section: Section, stock: Stock) -> dict[str, tuple[float, float, float]]:
    """Each strake's thickness, E t and G t, its skins together."""
    skins, walls = stock.skins.table, {}
    for strake, row in zip(section.strakes, stock.rows(map(plating_key, section.strakes)), strict=True):
        if stock.usable[row] and strake.effective_pct:
            t, E, G = (skins[symbol].values[stock.outer[row] : stock.inner[row] + 1] for symbol in ("t", "E_x", "G"))
            t = t * strake.effective_pct / 100
            walls[strake.id] = (float(t.sum()), float(t @ E), float(t @ G))
    return walls


def shear_flow(section: Section, index: int, girder: Girder, stock: Stock) -> list[Stretch] | None:
    """A stretch for each panel, in the layout's order. None if the section is in several parts."""
    pieces, walls = _pieces(section), _walls(section, stock)
    nodes: dict[object, int] = {}
    chords = []
    for number, piece in enumerate(pieces):
        line = piece.curve.polyline(piece.first, piece.last)
        keys = [piece.nodes[0], *((number, at) for at in range(1, len(line) - 1)), piece.nodes[1]]
        if piece.strake.id in walls:
            ends = [nodes.setdefault(key, len(nodes)) for key in keys]
            half = 0.5 if piece.curve.on_centreline else 1
            chords += [
                (number, *pair, *points, half, *walls[piece.strake.id][1:])
                for pair, points in zip(pairwise(ends), pairwise(line), strict=True)
            ]
    if not chords:
        return None
    owner, a, b, start, end, share, Et, Gt = (np.array(column) for column in zip(*chords, strict=True))
    length, places = abs(end - start), np.zeros(len(nodes), complex)
    places[a], places[b] = start, end

    rows = np.flatnonzero((girder.section_row == index) & ~girder.is_plate)
    strips = [girder.strips.records[row] for row in girder.strip_row[rows]]
    feet = np.array([complex(one.y, one.z) for one in strips], complex)
    foot = abs(places - feet[:, None]).argmin(axis=1)
    lumps, heights = (
        girder.items["A"].values[rows] * girder.sections.value("E_ref", index) / 20,
        girder.items["z"].values[rows],
    )
    axial = share * Et * length
    axis = (axial @ (start + end).imag / 2 + lumps @ heights) / (axial.sum() + lumps.sum())
    z_a, z_b = start.imag - axis, end.imag - axis
    per_shear = 0.5 / (axial @ (z_a**2 + z_a * z_b + z_b**2) / 3 + lumps @ (heights - axis) ** 2)
    at_a, at_b = (per_shear * axial * (2 * near + far) / 6 for near, far in ((z_a, z_b), (z_b, z_a)))
    loads = sum(
        np.bincount(at, own, len(nodes))
        for at, own in ((a, at_a), (b, at_b), (foot, per_shear * lumps * (heights - axis)))
    )
    stiffness, matrix = share * Gt / length, np.zeros((len(nodes), len(nodes)))
    for one, other, sign in ((a, a, 1), (b, b, 1), (a, b, -1), (b, a, -1)):
        np.add.at(matrix, (one, other), sign * stiffness)
    if not _is_connected(a, b):
        return None
    warping = np.append(0, np.linalg.solve(matrix[1:, 1:], np.asarray(loads)[1:]))
    shed = per_shear * axial[:, None] * _SAMPLES * (z_a[:, None] + (z_b - z_a)[:, None] * _SAMPLES / 2)
    flows = ((stiffness * (warping[b] - warping[a]) + at_a)[:, None] - shed) / share[:, None]
    points = start[:, None] + (end - start)[:, None] * _SAMPLES
    found = []
    for number, piece in enumerate(pieces):
        t, own_Et, _Gt = walls.get(piece.strake.id, (1, 0, 0))
        found.append(
            Stretch(
                piece.strake.id, points[owner == number].ravel().tolist(), flows[owner == number].ravel(), t, own_Et / t
            )
        )
    return found


def _is_connected(a: Indices, b: Indices) -> bool:
    reached = a[:1]
    while len(more := np.unique(np.concatenate([reached, b[np.isin(a, reached)], a[np.isin(b, reached)]]))) > len(
        reached
    ):
        reached = more
    return len(reached) == len({*a.tolist(), *b.tolist()})
