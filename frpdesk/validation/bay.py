"""The shell elements against plate theory and a standard roof; and the five bays of the 3 GT fishing boat."""

from collections.abc import Iterator
from itertools import pairwise, product

import numpy as np

from ..bay.girth import Bays, Longitudinal, Segment, Stiffener
from ..bay.mesh import Mesh, Part, mesh_of, quads_of
from ..bay.plating import Foam, Plating, isotropic, layers_of, plating_of
from ..bay.solver import solve
from ..bay.stresses import Stresses
from ..i18n import N_
from ..model.bay import Ends
from ..trace.clause import Basis
from ..trace.column import Floats
from .case import Case, Origin
from .hull import EXACT

_THIN_PLATE = Origin(N_("Thin-plate factors for a clamped square"), Basis.UNCONFIRMED)
_ROOF = Origin(N_("The Scordelis-Lo roof, as the Kratos Multiphysics wiki gives it"), Basis.PUBLISHED)
_TRIAL = Origin(N_("A separate model of the 3 GT fishing boat, with the same elements"), Basis.WORKED_EXAMPLE)
_PRESSURE, _ACROSS = 0.01, 32
_PLIES = {
    "m": (7920, 7920, 2818, 0.3, 0, 0.6025),
    "M": (7920, 7920, 2818, 0.3, 0, 0.9037),
    "W": (14000, 14000, 3090, 0.25, 0, 0.9792),
}


def sheet(points: Floats, plating: Plating) -> Mesh:
    """A grid of points, under pressure and not yet held."""
    quads = quads_of(np.arange(points.size // 3).reshape(points.shape[:2]))
    loads, held = np.full(len(quads), _PRESSURE), np.zeros((points.size // 3, 6), bool)
    return Mesh(points.reshape(-1, 3), quads, [Part("", plating)], np.zeros(len(quads), np.intp), loads, held)


def flat(a: float, b: float) -> Floats:
    x, y = np.meshgrid(np.linspace(0, a, _ACROSS + 1), np.linspace(0, b, _ACROSS + 1), indexing="ij")
    return np.stack([x, y, 0 * x], axis=2)


def solved(mesh: Mesh) -> Stresses:
    return Stresses(mesh, solve(mesh, mesh.forces()))


def _plate(a: float, b: float, plating: Plating, clamped: bool = False) -> tuple[list[float], Stresses]:
    """Its deflection and two moments in the middle."""
    mesh = sheet(flat(a, b), plating)
    for axis, side in enumerate((a, b)):
        mesh.held[np.isin(mesh.nodes[:, axis], (0, side))] |= np.isin(range(6), (0, 1, 2, 3 + axis)) | clamped
    found = solved(mesh)
    middle = np.argsort(np.linalg.norm(found.centres - (a / 2, b / 2, 0), axis=1))[:4]
    return [found.deflections.max(), *abs(plating.abd[3:5] @ found.solved.strains[middle, :6].mean(axis=0))], found


def _navier(a: float, b: float, plating: Plating) -> Floats:
    """With transverse shear."""
    (d11, d12), d22, d66, shear = plating.abd[3, 3:5], plating.abd[4, 4], plating.abd[5, 5], plating.shear
    total = np.zeros(3)
    for m, k in product(range(1, 80, 2), repeat=2):
        alpha, beta = m * np.pi / a, k * np.pi / b
        twist = (d12 + d66) * alpha * beta
        system = [
            [shear * (alpha**2 + beta**2), shear * alpha, shear * beta],
            [shear * alpha, d11 * alpha**2 + d66 * beta**2 + shear, twist],
            [shear * beta, twist, d66 * alpha**2 + d22 * beta**2 + shear],
        ]
        w, x, y = np.linalg.solve(system, [16 * _PRESSURE / (np.pi**2 * m * k), 0, 0])
        total += (-1) ** ((m + k) // 2 - 1) * np.array(
            [w, -d11 * alpha * x - d12 * beta * y, -d12 * alpha * x - d22 * beta * y]
        )
    return total


def _plates() -> Iterator[Case]:
    solid, skin = isotropic(5, 10_000, 0.3), layers_of((12_000, 12_000, 4800, 0.25, 0, 2))
    sandwich = plating_of([skin, skin], np.ones((2, 5)), Foam(30, 80, 30, 1))
    orthotropic = plating_of([layers_of((25_000, 8000, 3000, 0.25, 0, 8))], np.ones((1, 5)))
    for name, a, b, plating, stated in (
        ("Simply supported plate", 500, 500, solid, 22.192),
        ("Orthotropic plate", 800, 500, orthotropic, 13.019),
        ("Sandwich plate", 1000, 600, sandwich, 1.2169),
    ):
        (w, *moments), found = _plate(a, b, plating)
        yield EXACT.case(f"{name}: Deflection, mm", stated, w, 0.005)
        yield from EXACT.cases(
            (f"{name}: Moment M_x, N·mm/mm", f"{name}: Moment M_y, N·mm/mm"), _navier(a, b, plating)[1:], moments, 0.01
        )
    yield EXACT.case(
        "Sandwich plate: Shear at the edge, N/mm", 2.645, 32 * found.at_edges(found.core_shear).max(), 0.01
    )
    (w, moment, _other), found = _plate(500, 500, solid, True)
    yield _THIN_PLATE.case("Clamped plate: Deflection, mm", 6.909, w, 0.005)
    yield _THIN_PLATE.case("Clamped plate: Moment M_x, N·mm/mm", 57.26, moment, 0.01)
    yield _THIN_PLATE.case(
        "Clamped plate: Moment at the edge, N·mm/mm", 128.3, found.at_edges(found.faces[0, 0]).max() * 25 / 6, 0.02
    )


def _roof() -> Case:
    x, angle, _z = flat(25, np.radians(40)).transpose(2, 0, 1)
    mesh = sheet(np.stack([x, 25 * np.sin(angle), 25 * np.cos(angle)], axis=2), isotropic(0.25, 4.32e8, 0))
    for edge, freedoms in ((x == 0, (1, 2, 3)), (x == 25, (0, 4, 5)), (angle == 0, (1, 3, 5))):
        mesh.held[np.ix_(edge.ravel(), freedoms)] = True
    weight = np.outer(np.linalg.norm(mesh.areas, axis=1), (0, 0, -90))
    return _ROOF.case(
        "Scordelis-Lo roof: Deflection", 0.3024, -solve(mesh, mesh.forces(weight)).displacements[-1, 2], 0.01
    )


def _hat_strip() -> Iterator[Case]:
    plating = isotropic(4, 10_000, 0)
    hat = Longitudinal(Stiffener("Hat", 40, 50, plating, plating, 40), 0, 0.5)
    found = solved(mesh_of(Bays([Segment("Plate", 100, 200, plating, _PRESSURE)], [hat], 2000, 1), 20))
    top = np.linalg.norm(found.mesh.nodes - (1000, 130, 50), axis=1).argmin()
    crown = np.linalg.norm(found.centres - (1000, 150, 50), axis=1).argmin()
    yield EXACT.case("Top-hat strip: Deflection, mm", 10.756, found.solved.displacements[top, 2], 0.01)
    yield EXACT.case("Top-hat strip: Crown stress, MPa", 13.13, found.faces[:, 0, crown].mean(), 0.01)


def fishing_boat(one_material: bool = False) -> Bays:
    def laminate(plies: str) -> Plating:
        own = plating_of([layers_of(*(_PLIES[ply] for ply in plies))], np.ones((len(plies), 5)))
        return isotropic(own.thickness, 10_000, 0.3) if one_material else own

    keel, bottom, side, web = map(laminate, ("mM" + "WM" * 6, "mM" + "WM" * 3, "mMWMWM", "mMWMW"))
    hat, points = Stiffener("Frame", 40, 50, web, web, 40), (0, 120 + 40j, 450 + 150j, 500 + 400j, 600 + 900j)
    strakes = (("Keel", keel, 30.29), ("Bottom", bottom, 24.23), ("Bottom", bottom, 24.23), ("Side", side, 16.41))
    segments = [
        Segment(name, *ends, plating, pressure / 1000, hat)
        for ends, (name, plating, pressure) in zip(pairwise(points), strakes, strict=True)
    ]
    places = (("Bottom stringer", 1, 0.5), ("Side stringer", 3, 0.3), ("Gunwale", 3, 1))
    return Bays(segments, [Longitudinal(hat._replace(name=name), on, at) for name, on, at in places], 350, 5)


def _at_the_toe(found: Stresses) -> float:
    at = np.linalg.norm(found.centres - (1025, 563, 715.2), axis=1).argsort()[:2]
    return float(abs(found.at_edges(found.faces[0, 0]))[at].max(axis=1).mean())


def _five_bays() -> Iterator[Case]:
    boat = fishing_boat()
    found, thwarted, warping = (
        solved(mesh_of(one, 20)) for one in (boat, boat._replace(thwart_every=1), boat._replace(ends=Ends.DIAPHRAGM))
    )
    for name, forces in (("Load", found.solved.load), ("Reactions reversed", -found.solved.reactions)):
        yield from EXACT.cases(
            (f"Five bays: {name} in {axis}, N" for axis in "yz"), (-31744, 25345.6), forces[1:], 1e-4
        )
    middle = np.linalg.norm(found.centres - (875, 563, 715.2), axis=1).argsort()[:4]
    for name, expected, actual, share in (
        ("Deflection, mm", 14.58, found.deflections.max(), 0.02),
        ("Panel stress, MPa", 7.39, abs(found.faces[1, 1, middle].mean()), 0.03),
        ("Stress at the toe, MPa", 8.37, _at_the_toe(found), 0.08),
        ("Patch stress on the gunwale, MPa", 32.4, found.reading("Gunwale, crown", np.array([875, 547, 890]))[0], 0.03),
        ("Patch stress on the side, MPa", 25.1, found.reading("Side", np.array([0, 598, 890]))[0], 0.05),
        ("Patch stress on the bottom, MPa", 20.5, found.reading("Bottom", np.array([0, 498, 390]))[0], 0.05),
        ("Deflection with thwarts, mm", 3.48, thwarted.deflections.max(), 0.02),
        ("Stress at the toe with thwarts, MPa", 13.6, _at_the_toe(thwarted), 0.08),
        ("Deflection on diaphragms, mm", 40.9, warping.deflections.max(), 0.03),
    ):
        yield _TRIAL.case(f"Five bays: {name}", expected, actual, share)


def cases() -> Iterator[Case]:
    yield from (*_plates(), _roof(), *_hat_strip(), *_five_bays())
