"""Stresses at the elements' centres, smoothed over a patch, and the hot spots among them."""

from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from ..i18n import _
from ..model.bay import Spot
from ..trace.column import Floats, Indices, Mask
from .mesh import Mesh
from .solver import Solved

PATCH_MM = 40
_FLAT = np.cos(np.radians(12))


def _larger(one: Floats, other: Floats) -> Floats:
    return np.where(abs(one) >= abs(other), one, other)


def _principal(along: Floats, across: Floats, shear: Floats) -> Floats:
    mean, radius = (along + across) / 2, np.hypot((along - across) / 2, shear)
    return _larger(mean + radius, mean - radius)


class Stresses:
    """Arrays by face have the outer first."""

    def __init__(self, mesh: Mesh, solved: Solved) -> None:
        self.mesh, self.solved, self.centres, count = mesh, solved, mesh.centres, len(mesh.quads)
        self.faces, self.utilisation = np.zeros((2, 3, count)), np.zeros((2, count))
        self.core_shear, self._core_strength = np.zeros(count), np.ones(count)
        for at, part in enumerate(mesh.parts):
            own = mesh.part_of == at
            self.faces[:, :, own] = part.plating.faces @ solved.strains[own, :6].T
            self.utilisation[:, own] = part.plating.utilisation(solved.strains[own])
            self.core_shear[own] = part.plating.core_stress * np.hypot(*solved.strains[own, 6:].T)
            self._core_strength[own] = part.plating.core_strength
        self.principal = _principal(*self.faces.transpose(1, 0, 2))
        names = [part.name for part in mesh.parts]
        self._member = np.array([names.index(name) for name in names])[mesh.part_of]
        self._area = np.linalg.norm(mesh.areas, axis=1)
        self._normals = mesh.areas / self._area[:, None]

    @property
    def deflections(self) -> Floats:
        return np.asarray(np.linalg.norm(self.solved.displacements[:, :3], axis=1))

    def contours(self) -> Floats:
        """A row for each Contour, on whichever face it is greater."""
        on_faces = (self.principal, self.faces[:, 0], self.faces[:, 1], self.utilisation)
        return np.array(
            [self.deflections[self.mesh.quads].mean(axis=1), *(_larger(*own) for own in on_faces), self.core_shear]
        )

    @cached_property
    def neighbours(self) -> Indices:
        """Across each of an element's four sides; -1 at a web, a fold or a free edge."""
        ends = np.sort(np.stack([self.mesh.quads, np.roll(self.mesh.quads, -1, axis=1)], axis=2)).reshape(-1, 2)
        _keys, side, counts = np.unique(ends @ (len(self.mesh.nodes), 1), return_inverse=True, return_counts=True)
        own = np.arange(len(side)) // 4
        other = np.where(counts[side] == 2, np.bincount(side, own)[side].astype(np.intp) - own, -1)
        flat = (self._normals[own] * self._normals[other]).sum(axis=1) > _FLAT
        return np.where(flat, other, -1).reshape(-1, 4)

    def at_edges(self, values: Floats) -> Floats:
        """Carried on to each side that is an edge, from the next element in. Centres under-read there."""
        behind = np.roll(self.neighbours, 2, axis=1)
        carried = (self.neighbours < 0) & (behind >= 0) & (self._member[behind] == self._member[:, None])
        return np.where(carried, 1.5 * values[:, None] - 0.5 * values[behind], values[:, None])

    @cached_property
    def _weights(self) -> sparse.csr_matrix:
        tree = KDTree(np.column_stack([self.centres, 10.0 * PATCH_MM * self._member]))
        near = tree.sparse_distance_matrix(tree, PATCH_MM, output_type="ndarray")
        return sparse.csr_matrix(((1 - near["v"] / PATCH_MM) * self._area[near["j"]], (near["i"], near["j"])))

    def smoothed(self, values: Floats) -> Floats:
        """The greater face's mean within one member, weighted by area and nearness."""
        sums = self._weights @ abs(np.atleast_2d(values)).T
        return np.asarray(sums.max(axis=1) / (self._weights @ np.ones(len(sums))))

    @cached_property
    def _readings(self) -> dict[bool, tuple[Floats, Floats, Floats, Floats]]:
        """In the skins and in the core: patch, edge and raw stress, and the patch's share of its strength."""
        stress, shear = abs(self.principal), self.core_shear
        on_faces = [_principal(*map(self.at_edges, face)) for face in self.faces]
        edges = [np.abs(on_faces).max(axis=(0, 2)), self.at_edges(shear).max(axis=1)]
        return {
            False: (self.smoothed(stress), edges[0], stress.max(axis=0), self.smoothed(self.utilisation)),
            True: (self.smoothed(shear), edges[1], shear, self.smoothed(shear / self._core_strength)),
        }

    def reading(self, member: str, place: Floats, in_core: bool = False) -> list[float]:
        """The greatest of each of the four, within a patch of a member."""
        own = np.flatnonzero(self._member == [part.name for part in self.mesh.parts].index(member))
        distances = np.linalg.norm(self.centres[own] - place, axis=1)
        near = own[distances < max(PATCH_MM, distances.min() + 1e-6)]
        return [float(values[near].max()) for values in self._readings[in_core]]

    def _on_supports(self) -> Mask:
        held = self.mesh.held
        supports = self.mesh.nodes[held[:, 2] | (held[:, 1] & ~held[:, 3])]
        distances = KDTree(supports).query(self.centres, distance_upper_bound=3 * PATCH_MM + self._area.max() ** 0.5)[0]
        return np.asarray(distances < np.maximum(2 * PATCH_MM, self._area**0.5))

    def spots(self, coarser: "Stresses | None" = None) -> list[Spot]:
        """For each member: its greatest patch stress, its greatest off the supports, and its nearest to failure."""
        found, supported = [], self._on_supports()
        for member in np.unique(self._member):
            part, own = self.mesh.parts[member], np.flatnonzero(self._member == member)
            for in_core in (False, True)[: 1 + bool(part.plating.core_stress)]:
                patch, _edge, _raw, used = self._readings[in_core]
                peaks = [own[patch[own].argmax()], own[np.where(supported[own], 0, patch[own]).argmax()]]
                peaks += [own[used[own].argmax()]] * bool(used[own].max() > 1.05 * used[peaks].max())
                name = _("{name}, core shear").format(name=part.name) if in_core else part.name
                for at in dict.fromkeys(map(int, peaks)):
                    _patch, edge, raw, share = self.reading(part.name, self.centres[at], in_core)
                    before = coarser.reading(part.name, self.centres[at], in_core) if coarser else []
                    figures = {"stress_mpa": patch[at], "edge_mpa": edge, "raw_mpa": raw, "utilisation": share}
                    marks = {"on_support": bool(supported[at]), "in_core": in_core, "coarser": before[::2]}
                    found.append(Spot.build({"name": name, "quad": at, **figures, **marks}))
        return sorted(found, key=lambda spot: -spot.stress_mpa)

    def bulging(self) -> list[str]:
        """The plating with a panel whose middle moves over half its thickness more than its edges do."""
        mesh, (own, side) = self.mesh, np.nonzero(self.neighbours >= 0)
        links = sparse.csr_matrix((np.ones(len(own)), (own, self.neighbours[own, side])), (len(mesh.quads),) * 2)
        panel_of, found = connected_components(links, directed=False)[1], []
        moved = (self.solved.displacements[mesh.quads, :3].mean(axis=1) * self._normals).sum(axis=1)
        for panel in np.unique(panel_of[np.array([part.is_shell for part in mesh.parts])[mesh.part_of]]):
            inside = np.flatnonzero(panel_of == panel)
            middle = inside[np.linalg.norm(self.centres[inside] - self.centres[inside].mean(axis=0), axis=1).argmin()]
            part, rim = mesh.parts[mesh.part_of[middle]], inside[(self.neighbours[inside] < 0).any(axis=1)]
            found += [part.name] * bool(abs(moved[middle] - moved[rim].mean()) > part.plating.thickness / 2)
        return list(dict.fromkeys(found))
