"""The factors C1 to C8 of a uniformly loaded rectangular plate, computed where DNV gives graphs."""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from ..trace.column import Floats

_CATALAN = 0.9159655942
_RITZ_TERMS = 12
_NARROWEST_RITZ_RATIO = 0.2  # a narrower plate bends as a strip, and the series would need more terms


class PlateFactors(NamedTuple):
    C_1S: float
    C_1L: float
    C_2: float
    C_3: float
    C_4: float
    C_5: float
    C_6: float
    C_7: float
    C_8: float


@lru_cache(maxsize=4096)
def plate_factors(ratio: float, fixed: bool) -> PlateFactors:
    """`ratio` is the short side over the long side."""
    deflection, across, along, long_edge_shear, short_edge_shear = _simply_supported(ratio)
    short_moment = long_moment = fixity = 1.0
    if fixed:
        limited = max(ratio, _NARROWEST_RITZ_RATIO)
        free_deflection, free_across, free_along, *_shears = _simply_supported(limited)
        fixed_deflection, long_edge_moment, short_edge_moment = _fixed_edges(limited)
        fixity = fixed_deflection / free_deflection
        short_moment = long_edge_moment / (free_across + 0.3 * free_along)
        long_moment = short_edge_moment / (free_along + 0.3 * free_across)
    shear_deflection = 1000 * (along + across) / np.pi**2
    return PlateFactors(
        short_moment,
        long_moment,
        6.25 * along,
        6.25 * across,
        long_edge_shear / 0.52,
        short_edge_shear / 0.52,
        1000 * deflection,
        shear_deflection,
        fixity,
    )


def _simply_supported(ratio: float) -> tuple[float, ...]:
    """Lévy's series: centre deflection and curvatures, and the shear in the middle of each edge."""
    m = np.arange(1, 20, 2)
    sign = (-1.0) ** (m // 2)
    beta = np.minimum(m * np.pi / (2 * ratio), 300)  # beyond that, cosh would overflow
    cosh, tanh = np.cosh(beta), np.tanh(beta)
    weight = (2 + beta * tanh) / (2 * cosh)
    return (
        float(5 / 384 - 4 / np.pi**5 * np.sum(sign * weight / m**5)),
        float(1 / 8 - 4 / np.pi**3 * np.sum(sign * weight / m**3)),
        float(4 / np.pi**3 * np.sum(sign * (weight - 1 / cosh) / m**3)),
        float(1 / 2 - 4 / np.pi**2 * np.sum(1 / (m**2 * cosh))),
        float(4 / np.pi**2 * (_CATALAN - np.sum(sign * (1 - tanh) / m**2))),
    )


@cache
def _ritz_basis() -> tuple[Floats, ...]:
    """For the shapes (1 − ξ²)² P_2i(ξ): the three stiffness terms, the load, and centre and edge values."""
    from numpy.polynomial import legendre

    clamp = legendre.poly2leg([1, 0, -2, 0, 1])
    shapes = np.zeros((2 * _RITZ_TERMS + 3, _RITZ_TERMS))
    for term in range(_RITZ_TERMS):
        shapes[: 2 * term + 5, term] = legendre.legmul(clamp, np.eye(2 * term + 1)[-1])
    points, weights = legendre.leggauss(28)
    values = [legendre.legval(points, legendre.legder(shapes, order)) for order in range(3)]
    mass, slope, curvature = ((value * weights) @ value.T for value in values)
    load = values[0] @ weights
    centre, edge = legendre.legval(0.0, shapes), legendre.legval(1.0, legendre.legder(shapes, 2))
    terms = (np.kron(curvature, mass), np.kron(slope, slope), np.kron(mass, curvature), np.kron(load, load))
    return tuple(np.asarray(array, float) for array in (*terms, centre, edge))


def _fixed_edges(ratio: float) -> tuple[float, float, float]:
    """Ritz's method: centre deflection, and the moment in the middle of a long and of a short edge."""
    across, twist, along, load, centre, edge = _ritz_basis()
    stiffness = 16 * (across + 2 * ratio**2 * twist + ratio**4 * along)
    amplitudes = np.linalg.solve(stiffness, load).reshape(_RITZ_TERMS, _RITZ_TERMS)
    return (
        float(centre @ amplitudes @ centre),
        float(4 * edge @ amplitudes @ centre),
        float(4 * ratio**2 * centre @ amplitudes @ edge),
    )
