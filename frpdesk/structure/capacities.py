"""What each compartment holds, once its tanks, its insulation and the structure in it are allowed for."""

from typing import NamedTuple

import numpy as np

from ..geometry.boat import Geometry
from ..geometry.space_measures import bounding_area_m2, tanks_in
from ..geometry.spaces import Compartment, compartments_of
from ..i18n import N_, _
from ..memo import remembered
from ..model.arrangement import Space, Use
from ..model.project import BOAT
from ..trace.clause import PROJECT_CHOICE, Basis, Heading, Reference, Value, clause
from ..trace.column import Origin
from ..trace.table import Table, Topic, mask

STRUCTURE_PCT = 5
_MOULDED = Reference(N_("Spaces"), Basis.THEORY, note=N_("Measured to the outside of the shell, in all the hulls."))
_FOR_STRUCTURE = PROJECT_CHOICE.noting(N_("For the shell, the frames and the stiffeners in it."))
_SHRUNK = PROJECT_CHOICE.noting(N_("The hold is taken to shrink evenly, which is exact for a cube."))
_INSULATION = Heading(N_("Insulation"), "V_i", "m³", 3)


@clause(N_("Size inside the insulation"), "s", "", _SHRUNK, 3)
def _shrinkage(t_i: Value, A: Value, V_m: Value) -> Value:
    return np.maximum(1 - t_i / 1000 * A / (3 * V_m), 0)


@clause(_INSULATION.label, "V_i", "m³", _SHRUNK, 3)
def _insulation(V_m: Value, s: Value) -> Value:
    return V_m * (1 - s**3)


@clause(N_("Area of the liner"), "A_l", "m²", _SHRUNK)
def _liner(A: Value, s: Value) -> Value:
    return A * s**2


@clause(N_("Capacity"), "V_c", "m³", _FOR_STRUCTURE, 3)
def _capacity(V_m: Value, V_tk: Value, V_i: Value, k_s: Value) -> Value:
    return np.maximum(V_m - V_tk - V_i, 0) * (1 - k_s / 100)


class Capacities(NamedTuple):
    compartments: list[Compartment]
    table: Table  # a row for each


def name_of(compartment: Compartment) -> str:
    named = compartment.space or compartment.house
    if named:
        return named.name
    aft_m, fore_m = compartment.stretch
    return _("Unnamed, {aft:.2f} to {fore:.2f} m").format(aft=aft_m, fore=fore_m)


def use_of(compartment: Compartment) -> Use | None:
    return compartment.space.use if compartment.space else None


@remembered
def capacities_of(geometry: Geometry) -> Capacities:
    compartments = compartments_of(geometry)
    owners = [compartment.space.id if compartment.space else BOAT for compartment in compartments]
    table = Table(N_("Spaces"), Topic.PARTICULARS, [*map(name_of, compartments)], owners)
    table.texts[N_("Use")] = [_(use.label) if use else "" for use in map(use_of, compartments)]
    tanks_m3 = [tanks_in(compartment, geometry.tanks).m3 for compartment in compartments]
    for heading, values in (
        (Heading(N_("From x"), "x_a", "m"), [compartment.stretch.aft_m for compartment in compartments]),
        (Heading(N_("To x"), "x_f", "m"), [compartment.stretch.fore_m for compartment in compartments]),
        (Heading(N_("Moulded volume"), "V_m", "m³", 3), [compartment.volume.m3 for compartment in compartments]),
        (Heading(N_("Tanks in it"), "V_tk", "m³", 3), tanks_m3),
    ):
        table.given(heading, values, Origin.SOLVER, _MOULDED)
    _add_insulation(table, compartments)
    table.given(Heading(N_("Structure"), "k_s", "%", 0), STRUCTURE_PCT, Origin.TABLE, _FOR_STRUCTURE)
    table.apply(_capacity)
    return Capacities(compartments, table)


def _add_insulation(table: Table, compartments: list[Compartment]) -> None:
    holds = [compartment.space if use_of(compartment) is Use.HOLD else None for compartment in compartments]
    is_hold = mask([hold is not None for hold in holds])
    if is_hold.any():
        areas_m2 = [bounding_area_m2(found) if hold else 0 for found, hold in zip(compartments, holds, strict=True)]
        table.given(Heading(N_("Area of its faces"), "A", "m²"), areas_m2, Origin.SOLVER, _MOULDED, is_hold)
        table.entered("t_i", Space, "insulation_mm", [hold.insulation_mm if hold else 0 for hold in holds], is_hold)
        for derived in (_shrinkage, _liner, _insulation):
            table.apply(derived, rows=is_hold)
    table.given(_INSULATION, 0, rows=~is_hold)
