"""What an element is made of. A strain is a row of three mid-plane strains, three curvatures and two shears."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..laminate import theory
from ..laminate.stock import Stock
from ..laminate.theory import Layers
from ..trace.column import Floats

_STRENGTHS = ("X_t", "X_c", "Y_t", "Y_c", "S")
_SKIN_STRENGTHS = ("sigma_tx", "sigma_ty", "sigma_cx", "sigma_cy", "tau", "sigma_fx", "sigma_fy")
_CORE_POISSON = 0.3


class Foam(NamedTuple):
    thickness: float
    modulus: float
    shear_modulus: float
    shear_strength: float


@dataclass(frozen=True, eq=False)
class Plating:
    abd: Floats
    shear: float
    thickness: float
    faces: Floats  # 2 × 3 × 6: the stress on the outer and inner face, or in those skins, for each unit strain
    plies: Floats  # the same on both faces of each layer, in its own axes
    strengths: Floats  # for each of `plies`; a metal has a single one
    core_stress: float = 0  # for each unit of shear strain
    core_strength: float = 1

    def utilisation(self, strains: Floats) -> Floats:
        """On the outer and the inner half: by maximum stress in a ply, and by von Mises in a metal."""
        along, across, shear = (self.plies @ strains[:, :6].T).transpose(1, 0, 2)
        if self.strengths.shape[1] == 1:
            index = np.sqrt(along**2 + across**2 - along * across + 3 * shear**2) / self.strengths
        else:
            index = theory.failure_index.function(along, across, shear, *self.strengths.T[:, :, None])
        return np.array([half.max(axis=0) for half in np.split(np.asarray(index), 2)])


def layers_of(*rows: Sequence[float]) -> Layers:
    """Each row is E_1, E_2, G_12, nu_12, the angle and the thickness."""
    return Layers(**dict(zip(("E_1", "E_2", "G_12", "nu_12", "theta", "t"), np.array(rows, float).T, strict=True)))


def _at(height: float) -> Floats:
    return np.hstack([np.eye(3), height * np.eye(3)])


def _ply_stresses(layers: Layers, centres: Floats) -> Floats:
    found = []
    for at, (theta, t) in enumerate(zip(np.radians(layers.theta), layers.t, strict=True)):
        own = Layers(*(values[at : at + 1] for values in layers))._replace(theta=np.zeros(1))
        c, s = np.cos(theta), np.sin(theta)
        turn = np.array([[c * c, s * s, c * s], [s * s, c * c, -c * s], [-2 * c * s, 2 * c * s, c * c - s * s]])
        found += [theory.abd(own)[:3, :3] / t @ turn @ _at(centres[at] + side * t / 2) for side in (-1, 1)]
    return np.array(found)


def plating_of(skins: Sequence[Layers], strengths: Floats, core: Foam | None = None) -> Plating:
    """Skins and layers go from the outside in. `strengths` has a row for each layer."""
    sizes = [float(skin.t.sum()) for skin in skins]
    height = sum(sizes) + (core.thickness if core else 0)
    middles = [(sizes[0] - height) / 2, (height - sizes[-1]) / 2]
    centres = np.concatenate([skin.centres() + middle for skin, middle in zip(skins, middles, strict=False)])
    layers = Layers(*map(np.concatenate, zip(*skins, strict=True)))
    abd, plies = theory.abd(layers, centres), (_ply_stresses(layers, centres), np.repeat(strengths, 2, axis=0))
    if not core:
        faces = np.array([abd[:3] / height + side * 6 * abd[3:] / height**2 for side in (-1, 1)])
        return Plating(abd, 5 / 6 * float(layers.G_12 @ layers.t), height, faces, *plies)
    foam = layers_of((core.modulus, core.modulus, core.shear_modulus, _CORE_POISSON, 0, core.thickness))
    abd += theory.abd(foam, np.array([(sizes[0] - sizes[1]) / 2]))
    faces = np.array([theory.abd(one)[:3, :3] / t @ _at(z) for one, t, z in zip(skins, sizes, middles, strict=True)])
    stress = core.shear_modulus * (middles[1] - middles[0]) / core.thickness
    return Plating(abd, stress * (middles[1] - middles[0]), height, faces, *plies, stress, core.shear_strength)


def isotropic(thickness: float, modulus: float, poisson: float, strength: float = 1) -> Plating:
    layer = (modulus, modulus, modulus / (2 + 2 * poisson), poisson, 0, thickness)
    return plating_of([layers_of(layer)], np.array([[strength]]))


def _skin(stock: Stock, row: int, is_single: bool) -> tuple[Layers, Floats]:
    """Its plies, scaled to whatever is typed or tested for the skin as a whole: the least of each kind counts."""
    table, lamination = stock.skins.table, stock.skins.lamination

    def known(*symbols: str) -> float:
        columns = [table[symbol] for symbol in symbols]
        ratios = [one.values[row] / one.replaced.values[row] if one.replaced else 1 for one in columns]
        return float(np.nanmin(ratios))

    t, t_0, t_r = (table[symbol].values[row] for symbol in ("t", "t_0", "t_r"))
    own = {
        symbol: lamination.layers[symbol].values[lamination.skin_row == row] for symbol in Layers._fields + _STRENGTHS
    }
    stiffer = known("E_x", "E_y") * t_0 / t_r
    layers = Layers(*(own[symbol] for symbol in Layers._fields))._replace(t=own["t"] * t / t_0)
    layers = layers._replace(E_1=stiffer * layers.E_1, E_2=stiffer * layers.E_2, G_12=stiffer * layers.G_12)
    stronger = known(*_SKIN_STRENGTHS[: None if is_single else 5]) * (t_0 / t_r) ** (1 + is_single)
    return layers, stronger * np.column_stack([own[symbol] for symbol in _STRENGTHS])


def plating_in(stock: Stock, row: int) -> Plating:
    if stock.metal[row]:
        return isotropic(*(stock.skins.table[one].values[stock.outer[row]] for one in ("t", "E_x", "nu", "sigma_tx")))
    cored = bool(stock.sandwich[row])
    skins = [_skin(stock, skin, not cored) for skin in range(stock.outer[row], stock.inner[row] + 1)]
    core = Foam(*(stock.platings[one].values[row] for one in ("c", "E_c", "G_c", "tau_u"))) if cored else None
    return plating_of([layers for layers, _own in skins], np.vstack([own for _layers, own in skins]), core)
