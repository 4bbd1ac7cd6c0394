"""What goes into a square metre of each laminate or plate, and what that costs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..i18n import N_
from ..model.materials import Core, Metal, Resin
from ..model.money import money_decimals
from ..trace.arithmetic import priced
from ..trace.clause import Heading
from ..trace.column import Indices, Mask
from ..trace.sources import Groups, Lookup
from ..trace.table import Table, Topic, indices, mask
from . import plies as arithmetic
from .catalogue import Catalogue
from .layup import Plies

_PLY, _RESIN, _CATALYST, _ADHESIVE, _PLATE = range(5)
_MASS = Heading(N_("Mass"), "m", "kg/m²", 3)


class _Line(NamedTuple):
    plating: int
    material: int
    kind: int
    ply: int = -1


@dataclass(frozen=True, eq=False)
class Bill:
    table: Table
    plating_row: Indices
    material_row: Indices
    ply_row: Indices  # -1 for what belongs to no single ply
    adhesive_row: dict[int, int]  # by the row of its core among the plies


def _lines(plies: Plies, plates: Sequence[tuple[Metal, float]], catalogue: Catalogue) -> list[_Line]:
    lines = []
    material_rows = plies.material_row.tolist()
    for plating, layup in enumerate(plies.layups):
        lines += [_Line(plating, material_rows[row], _PLY, row) for row in layup.rows]
        resin = catalogue.records[catalogue.row[layup.laminate.resin]]
        if isinstance(resin, Resin) and plies.is_fabric[layup.rows.start : layup.rows.stop].any():
            lines.append(_Line(plating, catalogue.row[resin.id], _RESIN))
            if resin.catalyst:
                lines.append(_Line(plating, catalogue.row[resin.catalyst], _CATALYST))
        for row in layup.rows:
            core = plies.materials[row]
            if type(core) is Core and core.adhesive:
                lines.append(_Line(plating, catalogue.row[core.adhesive], _ADHESIVE, row))
    for plating, (metal, _t) in enumerate(plates, len(plies.layups)):
        lines.append(_Line(plating, catalogue.row[metal.id], _PLATE))
    return lines


def bill_of(plies: Plies, plates: Sequence[tuple[Metal, float]], catalogue: Catalogue, platings: Table) -> Bill:
    """`platings` already holds each one's resin and thickness."""
    lines = _lines(plies, plates, catalogue)
    plating_row, material_row, kind, ply_row = indices(lines).reshape(-1, 4).T
    names, owners = [platings.names[line[0]] for line in lines], [platings.owners[line[0]] for line in lines]
    table = Table(N_("Materials in one square metre"), Topic.LAMINATES, names, owners)
    table.texts[N_("Material")] = [catalogue.records[line.material].name for line in lines]

    own_mass = plies.table["m"].at(ply_row)
    resin_row = indices([catalogue.row[layup.laminate.resin] for layup in plies.layups] + [0] * len(plates))
    table.sees(platings, plating_row, "r", t="h")
    table.sees(catalogue.materials, material_row, "rho", listed="c_kg")
    table.sees(catalogue.materials, resin_row[plating_row], "dose")
    table.link(_MASS, own_mass, kind == _PLY)
    table.link(_MASS, table.find("r"), kind == _RESIN)
    table.apply(arithmetic.catalyst_mass, _MASS, rows=kind == _CATALYST)
    table.apply(arithmetic.solid_mass, _MASS, rows=kind == _PLATE)

    cores = [plies.materials[line.ply] if line.ply >= 0 else None for line in lines]
    typed = np.array([getattr(core, "adhesive_kg_m2", None) if type(core) is Core else None for core in cores], float)
    table.apply(arithmetic.adhesive_mass, _MASS, rows=(kind == _ADHESIVE) & np.isnan(typed), m=own_mass)
    table.entered("m", Core, "adhesive_kg_m2", typed, (kind == _ADHESIVE) & ~np.isnan(typed))

    is_sheet: Mask = (kind == _PLY) & mask([type(core) is Core for core in cores])
    candidates = [catalogue.sheet_rows.get(core.id, ()) if core else () for core in cores]
    listed, sheets = table.find("listed"), catalogue.sheets
    table.link(listed.heading, listed, ~is_sheet)
    by_thickness = Lookup(plies.table["t"].at(ply_row), sheets["t"], sheets["c_kg"], candidates, listed)
    table.lookup(listed.heading, by_thickness, is_sheet)
    cost = Heading(N_("Cost"), "cost", f"{catalogue.currency}/m²", money_decimals(catalogue.currency))
    table.apply(priced, cost, quantity="m", price="c_kg")

    by_plating = Groups(plating_row, platings.size)
    platings.total(Heading(N_("Mass"), "m", "kg/m²"), table["m"], by_plating)
    platings.total(cost, table["cost"], by_plating, "complete")
    adhesives = {line.ply: row for row, line in enumerate(lines) if line.kind == _ADHESIVE}
    return Bill(table, plating_row, material_row, ply_row, adhesives)
