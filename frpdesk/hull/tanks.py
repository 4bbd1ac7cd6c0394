"""What each tank holds, and the moment of its free surface."""

import math

from ..i18n import N_, _
from ..memo import remembered
from ..model.hull import Tank
from ..trace.clause import Basis, Heading, Reference, Value, clause
from ..trace.column import Mask, Origin
from ..trace.table import Table, Topic, mask

LOADING = Reference(N_("Loading"), Basis.THEORY)
_CUT = LOADING.noting(N_("Of the part of its box that lies inside the hull."))
_WIDEST = LOADING.noting(N_("At the level where it is greatest."))
_ENTERED = {
    "n": "count",
    "l": "length_m",
    "b": "breadth_m",
    "h": "height_m",
    "u": "usable_pct",
    "rho_t": "density_t_m3",
    "x": "x_m",
    "y": "y_m",
    "z_0": "z_m",
}


class CutTank(Tank):
    """A built-in tank as the hull cuts it, which is never stored. Each figure is for one of a pair."""

    inboard_m3: float
    centre_x_m: float  # of its liquid, when it is full
    centre_z_m: float
    surface_m4: float  # the greatest second moment of its free surface, with any cross flow


@clause(N_("Capacity"), "v", "m³", LOADING, 3)
def _capacity(n: Value, l: Value, b: Value, h: Value, u: Value) -> Value:
    return n * l * b * h * u / 100


@clause(N_("Capacity"), "v", "m³", LOADING, 3)
def _cut_capacity(n: Value, v_i: Value, u: Value) -> Value:
    return n * v_i * u / 100


@clause(N_("Mass when full"), "m", "kg", LOADING, 1)
def _mass(v: Value, rho_t: Value) -> Value:
    return 1000 * rho_t * v


@clause(N_("VCG when full"), "z", "m", LOADING)
def _centre(z_0: Value, h: Value, u: Value) -> Value:
    return z_0 + h * u / 200


@clause(N_("Free-surface moment"), "FSM", "kg·m", LOADING, 1)
def _free_surface(rho_t: Value, n: Value, l: Value, b: Value, y: Value, k: Value) -> Value:
    return 1000 * rho_t * n * l * b * (b**2 / 12 + k * y**2)


@clause(N_("Free-surface moment"), "FSM", "kg·m", LOADING, 1)
def _cut_free_surface(rho_t: Value, n: Value, i_s: Value) -> Value:
    return 1000 * rho_t * n * i_s


@remembered
def tanks_table(tanks: tuple[Tank, ...]) -> Table:
    table = Table(N_("Tanks"), Topic.WEIGHT, [tank.name for tank in tanks], [tank.id for tank in tanks])
    table.texts[N_("Holds")] = [_(tank.liquid.label) for tank in tanks]
    for symbol, field in _ENTERED.items():
        table.entered(symbol, Tank, field, [getattr(tank, field) for tank in tanks])
    table.given(Heading(N_("Cross flow"), "k", "", 0), [tank.connected for tank in tanks])
    is_cut = mask([isinstance(tank, CutTank) for tank in tanks])
    if is_cut.any():
        _add_cut_tanks(table, tanks, is_cut)
    for derived in (_capacity, _centre, _free_surface):
        table.apply(derived, rows=~is_cut)
    table.apply(_mass)
    return table


def _add_cut_tanks(table: Table, tanks: tuple[Tank, ...], is_cut: Mask) -> None:
    for heading, field, reference in (
        (table["x"].heading, "centre_x_m", _CUT),
        (Heading(N_("Inside the hull"), "v_i", "m³", 3), "inboard_m3", _CUT),
        (Heading(N_("Inertia of the free surface"), "i_s", "m⁴", 4), "surface_m4", _WIDEST),
        (_centre.heading, "centre_z_m", _CUT),
    ):
        table.given(heading, [getattr(tank, field, math.nan) for tank in tanks], Origin.SOLVER, reference, is_cut)
    table.apply(_cut_capacity, rows=is_cut)
    table.apply(_cut_free_surface, rows=is_cut)
    # Liquid in a V does not sink as fast as it does in a box, so it keeps the centre that it has when full.
    emptied = table.link(Heading(N_("VCG when nearly empty"), "z_e", "m"), table["z_0"], ~is_cut)
    table.link(emptied.heading, table["z"], is_cut)
