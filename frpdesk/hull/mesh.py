"""A mesh as a CAD program wrote it, made fit to float: its faces turned outwards, and its leaks found."""

import numpy as np

from ..errors import InputError
from ..i18n import _
from ..trace.column import Floats, Indices
from .lines import outline_of
from .solid import Solid, area_vectors, clipped, mirrored

_WELD = 1e-6  # of the mesh's size
_HAIRLINE = 1e-5  # a crack this wide, as a share of the mesh's size, lets nothing in
_STATIONS = 71
_TOLERANCE = 0.0005  # of an outline, as a share of the breadth


def _components(count: int, first: Indices, second: Indices) -> Indices:
    from scipy.sparse import coo_array, csgraph  # slow to import

    graph = coo_array((np.ones(len(first), bool), (first, second)), shape=(count, count))
    labels: Indices = csgraph.connected_components(graph, directed=False)[1]
    return labels


def _ranks(rows: Indices) -> tuple[Indices, Indices]:
    """The first of each distinct row, and which of those each row is. `np.unique` on rows is many times slower."""
    order = np.lexsort(rows.T)
    new = np.append(True, np.diff(rows[order], axis=0).any(axis=1))
    ranks = np.empty(len(rows), np.intp)
    ranks[order] = np.cumsum(new) - 1
    return order[new], ranks


class Mesh:
    """Raises InputError."""

    def __init__(self, triangles: Floats, name: str) -> None:
        self._name, self._size = name, float(np.ptp(triangles, axis=(0, 1)).max())
        across = triangles[:, :, 1]
        self._weld(triangles)
        on_centreline = abs(self._vertices[self._open_edges()][:, :, 1]).max(axis=1) < _WELD * self._size
        if on_centreline.any() and min(across.max(), -across.min()) < _WELD * self._size:  # half a hull
            self._weld(np.concatenate([triangles, mirrored(triangles)]))
        self._turn_outwards()
        self.solid = Solid(self._vertices[self._faces])
        self.lowest_leak = self._lowest_leak()

    def _weld(self, triangles: Floats) -> None:
        corners = triangles.reshape(-1, 3)
        firsts, ranks = _ranks(np.round(corners / (_WELD * self._size or 1)).astype(np.intp))
        faces = ranks.reshape(-1, 3)
        faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
        if not len(faces):
            raise InputError(_("{name} holds no surface. Export the hull again.").format(name=self._name))
        self._vertices, self._faces = corners[firsts], faces[_ranks(np.sort(faces, axis=1))[0]]

    def _edges(self) -> tuple[Indices, Indices, Indices]:
        """Each face's three in turn; a key that both directions share; and which direction it is."""
        edges = np.stack([self._faces, np.roll(self._faces, -1, axis=1)], axis=2).reshape(-1, 2)
        keys = edges.min(axis=1) * len(self._vertices) + edges.max(axis=1)
        return edges, np.unique(keys, return_inverse=True)[1], np.sign(edges[:, 1] - edges[:, 0])

    def _open_edges(self) -> Indices:
        edges, keys, directions = self._edges()
        unmatched: Indices = edges[np.bincount(keys, directions)[keys] * directions > 0]
        return unmatched

    def _turn_outwards(self) -> None:
        """Each face is two nodes, as it is and turned over; neighbours join whichever pair of those agrees."""
        (_edges, keys, directions), count = self._edges(), len(self._faces)
        shared = np.flatnonzero(np.bincount(keys)[keys] == 2)
        one, other = shared[np.argsort(keys[shared], kind="stable")].reshape(-1, 2).T
        clash = count * (directions[one] == directions[other])
        first, second = np.append(one // 3, one // 3 + count), np.append(other // 3 + clash, other // 3 + count - clash)
        as_it_is, turned = _components(2 * count, first, second).reshape(2, -1)
        body = np.minimum(as_it_is, turned)
        kept = np.bincount(body, np.where(as_it_is == body, 1, -1))[body] >= 0  # most faces stay as they are
        faces = np.where(((as_it_is == body) == kept)[:, None], self._faces, self._faces[:, ::-1])
        # Patches that merely touch keep their own sense; a body as a whole is turned if it is inside out.
        triangles = self._vertices[faces]
        body = _components(len(self._vertices), faces[:, :2].ravel(), faces[:, 1:].ravel())[faces[:, 0]]
        depths = triangles[:, :, 2].mean(axis=1) - self._vertices[:, 2].max()
        volumes = np.bincount(body, area_vectors(triangles)[:, 2] * depths)
        self._faces = np.where(volumes[body, None] < 0, faces[:, ::-1], faces)
        self._refuse_nested([triangles[body == one] for one in np.flatnonzero(abs(volumes) > abs(volumes).max() / 20)])

    def _refuse_nested(self, bodies: list[Floats]) -> None:
        boxes = np.array([(-own.min(axis=(0, 1)), own.max(axis=(0, 1))) for own in bodies]).reshape(-1, 6)
        if (boxes[:, None] <= boxes[None]).all(axis=2).sum() > len(boxes):
            message = _("{name} has one body inside another, which would count twice. Export the outer surface alone.")
            raise InputError(message.format(name=self._name))

    def _lowest_leak(self) -> Floats | None:
        edges = self._open_edges()
        if not len(edges):
            return None
        rim, (start, end) = _components(len(self._vertices), *edges.T)[edges[:, 0]], self._vertices[edges.T]
        openings = np.linalg.norm([np.bincount(rim, part) for part in np.cross(start, end).T], axis=0) / 2
        lengths = np.bincount(rim, np.linalg.norm(end - start, axis=1))
        points = start[(openings > _HAIRLINE * self._size * lengths / 2)[rim]]
        return points[points[:, 2].argmin()] if len(points) else None

    def check_afloat(self, draught: float) -> None:
        if self.lowest_leak is not None and self.lowest_leak[2] < draught - _WELD * self._size:
            message = _(
                "{name} is open below the waterline, at x = {0:.2f}, y = {1:.2f}, z = {2:.2f} m. "
                "Close the hole there, or give a lesser draught."
            )
            raise InputError(message.format(*self.lowest_leak, name=self._name))
        wet, size = self.solid.upright(draught), min(draught - self.solid.low[2], np.ptp(self._vertices[:, 1]))
        if 2 * wet.volume[0] < 0.05 * size * wet.wetted[0]:
            message = _("{name} is a skin with a thickness, and holds no hull. Export the outer surface alone.")
            raise InputError(message.format(name=self._name))

    def stations(self, draught: float) -> list[Floats]:
        """Offsets that can be edited. They are refused if they would not displace what the mesh does."""
        self.check_afloat(draught)
        low, high = self.solid.low, self.solid.high
        centred = self.solid.triangles - np.array([0, (low[1] + high[1]) / 2, 0])
        half, spread = Solid(clipped(centred, -centred[:, :, 1])), np.linspace(0, 1, _STATIONS)
        stations = []
        for x in low[0] + (high[0] - low[0]) * (spread - np.sin(2 * np.pi * spread) / 10):  # closer at the ends
            points = outline_of(half.section(x), _TOLERANCE * (high[1] - low[1]))
            if len(points) > 2 and not points[-1, 0] and points[-1, 1] - points[-2, 1] < 1e-6:
                points = points[:-1]  # a flat deck is implied
            if len(points):
                stations.append(np.column_stack([np.full(len(points), x), points]))
        return stations
