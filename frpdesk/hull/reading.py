"""A hull from a file of any kind."""

from itertools import groupby
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..files.grid import MOST_ROWS
from ..files.stl import is_stl, triangles_in
from ..files.text import read_bytes
from ..i18n import _
from ..importing import hull_text
from ..importing.offset_layout import Choices
from ..importing.offsets import Points, points_in
from ..importing.source import Source
from ..importing.units import factor
from ..trace.column import Floats
from .hydrostatics import at_draught
from .lines import Lines
from .mesh import Mesh

_LONGEST_M, _SHORTEST_M = 500, 0.1
_GREATEST_LOSS = 0.01  # of a mesh's volume, when it is turned into offsets


def _in_order(points: Floats) -> Floats:
    """As given, unless they were shuffled: then the way up by height is the shorter."""
    rising = points[np.lexsort((points[:, 1], points[:, 2]))]
    if points[0, 2] > points[-1, 2]:
        points = points[::-1]
    if len(points) > 2 and np.array_equal(points[0], points[-1]):
        points = points[:-1]  # a closed outline
    if (np.diff(points[:, 2]) >= 0).all() and not points[0, 1] > points[1:, 1][points[1:, 2] == points[0, 2]].min(
        initial=np.inf
    ):
        return points
    girths = [np.linalg.norm(np.diff(own, axis=0), axis=1).sum() + own[0, 1] for own in (points, rising)]
    return points if girths[0] <= girths[1] else rising


def _stations(name: str, points: Points) -> list[Floats]:
    across = [y for _x, y, _z in points]
    if min(across, default=0) < 0:
        if max(across) > 0 and not np.isclose(max(across), -min(across)):
            x, y, z = min(points, key=lambda point: point[1])
            message = _("{name} has a negative half-breadth, {y:g}, at x = {x:g} and z = {z:g}. Correct it.")
            raise InputError(message.format(name=name, x=x, y=y, z=z))
        points = [(x, abs(y), z) for x, y, z in points if y >= 0 or max(across) <= 0]  # the port side, or both
    by_x = groupby(sorted(points, key=lambda point: point[0]), lambda point: point[0])
    return [_in_order(np.array(list(own))) for _x, own in by_x]


class HullFile:
    """Raises InputError, here and wherever a choice makes no sense of it."""

    def __init__(self, path: Path, encoding: str = "") -> None:
        self.name, content = path.name, read_bytes(path)
        self._triangles = triangles_in(self.name, content) if is_stl(self.name, content) else None
        self._source = Source(path, encoding) if self._triangles is None else None

    def _check_size(self, size: Floats) -> None:
        if not _SHORTEST_M <= size.max() <= _LONGEST_M or (self._source and size[0] < max(size[1] / 2, size[2]) / 2):
            message = _("{name} would be {0:g} m long, {1:g} m wide and {2:g} m deep. Say what unit it is in.")
            raise InputError(message.format(*np.round(size, 3), name=self.name))

    def _mesh(self, triangles: Floats, choices: Choices) -> Mesh:
        triangles = triangles * (factor(choices.unit, "m") or 1)
        size = np.ptp(triangles, axis=(0, 1))
        self._check_size(size)
        if size[0] < 0.8 * size[1:].max():
            choices.notes.append(_("It is not longest along x. The length must run along x, with z up."))
        return Mesh(triangles, self.name)

    def _offsets(self, source: Source, choices: Choices) -> list[Floats]:
        lines = source.text.splitlines()
        if hull_text.is_freeship(lines):
            points = hull_text.from_freeship(self.name, lines, choices.unit)
        elif hull_text.is_ghs(lines):
            points = hull_text.from_ghs(self.name, lines, choices.unit, choices.notes)
        else:
            faults, points = [], Points()
            for grid in source.grids():
                try:
                    points = points or points_in(grid, choices)
                except InputError as error:
                    faults.append((len(grid.rows), error))
            if faults and not points:
                raise max(faults, key=lambda fault: fault[0])[1]
        stations = _stations(self.name, points)
        lines_of_hull = Lines(stations).hull
        self._check_size(lines_of_hull.high - lines_of_hull.low)
        return stations

    def hydrostatics(self, draught: float, choices: Choices) -> dict[str, float]:
        if self._source:
            return at_draught(Lines(self._offsets(self._source, choices)).hull, draught)
        assert self._triangles is not None
        mesh = self._mesh(self._triangles, choices)
        if mesh.solid.low[2] < draught <= mesh.solid.high[2]:
            mesh.check_afloat(draught)
        return at_draught(mesh.solid, draught)

    def stations(self, choices: Choices, draught: float | None) -> list[Floats]:
        """A mesh is cut into stations, and judged at the draught."""
        if self._source:
            stations = self._offsets(self._source, choices)
        else:
            assert self._triangles is not None
            mesh = self._mesh(self._triangles, choices)
            low, high = mesh.solid.low[2], mesh.solid.high[2]
            level = draught if draught and low < draught < high else low + 0.4 * (high - low)
            stations = mesh.stations(level)
            loss = Lines(stations).hull.upright(level).volume[0] / mesh.solid.upright(level).volume[0] - 1
            if abs(loss) > _GREATEST_LOSS:
                message = _(
                    "As offsets, {name} would displace {loss:+.1f} % more or less. Export one symmetric hull, "
                    "with no tunnel or appendage."
                )
                raise InputError(message.format(name=self.name, loss=100 * loss))
            text = _("The mesh is cut into stations, whose volume differs from its own by {loss:+.2f} %.")
            choices.notes.append(text.format(loss=100 * loss))
        if sum(map(len, stations)) > MOST_ROWS:
            raise InputError(
                _("{name} has more than {most} offsets. Use fewer.").format(name=self.name, most=MOST_ROWS)
            )
        return stations
