"""What each tank holds, and the moment of its free surface."""

from ..i18n import N_, _
from ..memo import remembered
from ..model.hull import Tank
from ..trace.clause import Basis, Heading, Reference, Value, clause
from ..trace.table import Table, Topic

LOADING = Reference(N_("Loading"), Basis.THEORY)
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


@clause(N_("Capacity"), "v", "m³", LOADING, 3)
def _capacity(n: Value, l: Value, b: Value, h: Value, u: Value) -> Value:
    return n * l * b * h * u / 100


@clause(N_("Mass when full"), "m", "kg", LOADING, 1)
def _mass(v: Value, rho_t: Value) -> Value:
    return 1000 * rho_t * v


@clause(N_("VCG when full"), "z", "m", LOADING)
def _centre(z_0: Value, h: Value, u: Value) -> Value:
    return z_0 + h * u / 200


@clause(N_("Free-surface moment"), "FSM", "kg·m", LOADING, 1)
def _free_surface(rho_t: Value, n: Value, l: Value, b: Value, y: Value, k: Value) -> Value:
    return 1000 * rho_t * n * l * b * (b**2 / 12 + k * y**2)


@remembered
def tanks_table(tanks: tuple[Tank, ...]) -> Table:
    table = Table(N_("Tanks"), Topic.WEIGHT, [tank.name for tank in tanks], [tank.id for tank in tanks])
    table.texts[N_("Holds")] = [_(tank.liquid.label) for tank in tanks]
    for symbol, field in _ENTERED.items():
        table.entered(symbol, Tank, field, [getattr(tank, field) for tank in tanks])
    table.given(Heading(N_("Cross flow"), "k", "", 0), [tank.connected for tank in tanks])
    for derived in (_capacity, _mass, _centre, _free_surface):
        table.apply(derived)
    return table
