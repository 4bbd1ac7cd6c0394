"""One laminate as a whole, core included, on its plies' default properties: for the laminate editor."""

from dataclasses import dataclass

import numpy as np

from ..model.materials import Fabric, Resin
from ..trace.column import Floats, Indices
from . import plies as arithmetic
from . import theory
from .stock import Stock


@dataclass(frozen=True)
class PlyStresses:
    """Arrays have a row for each layer, and a column for each face: mould side, then inner."""

    depth_mm: Floats  # through the skins alone
    along: Floats
    across: Floats
    shear: Floats
    index: Floats
    tsai_wu: Floats
    ply: int  # the first to fail, counted from 0 at the mould
    mode: str


class WholeLaminate:
    """Of a usable laminate. The core only holds the skins apart."""

    def __init__(self, stock: Stock, row: int) -> None:
        layup, lamination = stock.plies.layups[row], stock.skins.lamination
        self._stock, self._layup = stock, layup
        chosen = np.flatnonzero((lamination.ply_row >= layup.rows.start) & (lamination.ply_row < layup.rows.stop))
        self._known = {symbol: column.values[chosen] for symbol, column in lamination.layers.columns.items()}
        self._plies: Indices = lamination.ply_row[chosen] - layup.rows.start
        t = self._known["t"]
        core_mm = float(stock.plies.table["t"].values[layup.core].sum())
        beyond_core = lamination.ply_row[chosen] > (layup.core[0] if layup.core else layup.rows.stop)
        self.skin_mm, self.thickness_mm = float(t.sum()), float(t.sum()) + core_mm
        self.core_depth_mm = float(t[~beyond_core].sum()) if layup.core else 0
        self._z = np.cumsum(t) - t / 2 + core_mm * beyond_core - self.thickness_mm / 2
        self.abd = theory.abd(theory.Layers(*(self._known[name] for name in theory.Layers._fields)), self._z)
        self.compliance = np.linalg.inv(self.abd)

    @property
    def neutral_axis_mm(self) -> float:
        """From the mould side, in bending along the boat."""
        return float(self.thickness_mm / 2 - self.compliance[0, 3] / self.compliance[3, 3])

    def bending_stiffness(self, axis: int) -> float:
        """EI of a narrow strip along x (0) or y (1), in N·mm² per mm."""
        return float(1 / self.compliance[3 + axis, 3 + axis])

    def modulus_by_angle(self, angles_deg: Floats, bending: bool = False) -> Floats:
        """In plane it is that of the skins alone, and in bending that of the whole thickness."""
        cos, sin = np.cos(np.radians(angles_deg)), np.sin(np.radians(angles_deg))
        load, block = np.stack([cos**2, sin**2, cos * sin]), slice(3, 6) if bending else slice(3)
        turned = np.einsum("ia,ij,ja->a", load, self.compliance[block, block], load)
        moduli: Floats = (
            theory.flexural_modulus(turned, self.thickness_mm, 1)
            if bending
            else theory.in_plane_modulus(turned, self.skin_mm)
        )
        return moduli

    def constants(self) -> dict[str, float]:
        axes, compliance = np.array([0.0, 90.0]), self.compliance
        (E_x, E_y), (E_fx, E_fy) = self.modulus_by_angle(axes), self.modulus_by_angle(axes, bending=True)
        G, nu = (
            theory.in_plane_modulus(compliance[2, 2], self.skin_mm),
            theory.poisson_ratio(compliance[0, 1], compliance[0, 0]),
        )
        return {"E_x": E_x, "E_y": E_y, "G": G, "nu": nu, "E_fx": E_fx, "E_fy": E_fy}

    def stresses(self, load: Floats) -> PlyStresses:
        """Under N_x, N_y, N_xy in N/mm and M_x, M_y, M_xy in N·mm/mm. A positive moment stretches the inside."""
        known = {symbol: values[:, None] for symbol, values in self._known.items()}
        z = self._z[:, None] + known["t"] * [-0.5, 0.5]
        response = self.compliance @ load
        for axis, symbol in enumerate(("epsilon_x", "epsilon_y", "gamma")):
            known[symbol] = theory.strain(response[axis], response[axis + 3], z)
        for step in theory.STRESS_CLAUSES:
            known[step.heading.symbol] = step(*(known[name] for name in step.parameters))
        in_flexure = not self._layup.core and not load[:3].any()
        strengths = ("X_f", "X_f", "Y_f", "Y_f", "S") if in_flexure else ("X_t", "X_c", "Y_t", "Y_c", "S")
        state = [known[symbol] for symbol in ("sigma_1", "sigma_2", "tau_12", *strengths)]
        modes = np.array(theory.mode_indices(*state))
        mode, layer, _face = np.unravel_index(modes.argmax(), modes.shape)
        depth, first = np.cumsum(self._known["t"])[:, None] + known["t"] * [-1, 0], int(self._plies[layer])
        along, across, shear = state[:3]
        tsai_wu = theory.tsai_wu_index(*state)
        return PlyStresses(depth, along, across, shear, modes.max(axis=0), tsai_wu, first, theory.FAILURE_MODES[mode])

    def upper_estimates(self) -> tuple[float, float] | None:
        """Strength and modulus by the rule of mixtures, if every fabric has an effective modulus."""
        plies, catalogue = self._stock.plies, self._stock.catalogue
        rows = [row for skin in self._layup.skins for row in skin]
        fabrics = [fabric for row in rows if isinstance(fabric := plies.materials[row], Fabric)]
        resin = catalogue.records[catalogue.row[self._layup.laminate.resin]]
        E_f = np.array([fabric.effective_modulus_mpa for fabric in fabrics], float)
        if np.isnan(E_f).any() or not isinstance(resin, Resin):
            return None
        m, rho_f, t = (plies.table.find(symbol).values[rows] for symbol in ("m", "rho_f", "t"))
        state = (arithmetic.volume_fraction(m, rho_f, t), E_f, resin.modulus_mpa)
        strength, modulus = arithmetic.mixture_strength(*state), arithmetic.mixture_modulus(*state)
        return float(np.average(strength, weights=t)), float(np.average(modulus, weights=t))
