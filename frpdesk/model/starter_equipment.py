"""Engines and outfit to begin a weight list with.

The masses and sizes are round figures of our own choosing, typical of their class. They are no maker's.
"""

from typing import Any, NamedTuple

from ..i18n import N_, _
from .horsepower import kilowatts
from .hull import Engine
from .weights import Equipment, WeightItem

_OUTBOARD = N_("Outboard, {hp} hp")
_TWO_STROKE = N_("Outboard, {hp} hp, two-stroke")
_INBOARD = N_("Inboard diesel with gearbox, {hp} hp")


class Size(NamedTuple):
    length_m: float
    breadth_m: float
    height_m: float


class Typical(NamedTuple):
    id: str
    label: str
    kind: Equipment
    mass_kg: float
    size: Size
    horsepower: int | None = None
    engine: Engine | None = None

    @property
    def name(self) -> str:
        return _(self.label).format(hp=self.horsepower)

    def item(self, **fields: Any) -> WeightItem:
        """A row for the weight list. `fields` say where it is and how many there are, or replace what is typical."""
        typical = {
            "name": self.name,
            "kind": self.kind,
            "mass_kg": self.mass_kg,
            "typical_kg": self.mass_kg,
            "power_kw": kilowatts(self.horsepower) if self.horsepower else None,
        }
        return WeightItem.build(typical | self.size._asdict() | fields)


def _outboard(hp: int, mass_kg: float, size: Size) -> Typical:
    return Typical(f"outboard-{hp}", _OUTBOARD, Equipment.OUTBOARD, mass_kg, size, hp, Engine.FOUR_STROKE)


def _two_stroke(hp: int, mass_kg: float, size: Size) -> Typical:
    return Typical(f"two-stroke-{hp}", _TWO_STROKE, Equipment.OUTBOARD, mass_kg, size, hp, Engine.TWO_STROKE)


def _inboard(hp: int, mass_kg: float, size: Size) -> Typical:
    return Typical(f"inboard-{hp}", _INBOARD, Equipment.INBOARD, mass_kg, size, hp, Engine.DIESEL)


_STARTER_LIST = (
    _outboard(5, 28, Size(0.45, 0.3, 1.1)),
    _outboard(10, 43, Size(0.55, 0.35, 1.15)),
    _outboard(15, 55, Size(0.6, 0.4, 1.2)),
    _outboard(25, 70, Size(0.65, 0.4, 1.25)),
    _outboard(40, 100, Size(0.7, 0.4, 1.35)),
    _outboard(60, 120, Size(0.7, 0.4, 1.45)),
    _outboard(90, 170, Size(0.8, 0.5, 1.6)),
    _outboard(115, 185, Size(0.8, 0.5, 1.65)),
    _outboard(150, 230, Size(0.9, 0.55, 1.75)),
    _outboard(200, 245, Size(0.9, 0.55, 1.75)),
    _outboard(250, 280, Size(0.95, 0.65, 1.85)),
    _outboard(300, 295, Size(0.95, 0.65, 1.9)),
    _two_stroke(15, 40, Size(0.55, 0.35, 1.15)),
    _two_stroke(25, 55, Size(0.6, 0.4, 1.25)),
    _two_stroke(40, 78, Size(0.65, 0.4, 1.35)),
    _two_stroke(85, 120, Size(0.75, 0.4, 1.5)),
    _inboard(10, 100, Size(0.6, 0.45, 0.5)),
    _inboard(20, 140, Size(0.7, 0.5, 0.6)),
    _inboard(30, 190, Size(0.8, 0.5, 0.65)),
    _inboard(50, 260, Size(0.95, 0.55, 0.7)),
    _inboard(80, 380, Size(1.1, 0.65, 0.75)),
    _inboard(120, 520, Size(1.25, 0.7, 0.85)),
    _inboard(200, 700, Size(1.45, 0.75, 0.9)),
    _inboard(300, 850, Size(1.55, 0.8, 0.95)),
    _inboard(450, 1000, Size(1.65, 0.9, 1.0)),
    Typical("helm-seat", N_("Helm seat"), Equipment.SEAT, 15, Size(0.5, 0.5, 0.95)),
    Typical("seat", N_("Passenger seat"), Equipment.SEAT, 8, Size(0.5, 0.45, 0.8)),
    Typical("bench", N_("Bench for three"), Equipment.SEAT, 22, Size(0.5, 1.35, 0.8)),
    Typical("console", N_("Console with steering"), Equipment.CONSOLE, 45, Size(0.7, 0.8, 1.1)),
    Typical("short-canopy", N_("Canopy on a tube frame, 2 m"), Equipment.CANOPY, 30, Size(2, 1.7, 0.1)),
    Typical("canopy", N_("Canopy on a tube frame, 5 m"), Equipment.CANOPY, 85, Size(5, 2, 0.1)),
    Typical("fender", N_("Rubber fender, 8 m"), Equipment.FENDER, 16, Size(8, 0.05, 0.08)),
    Typical("battery-70", N_("Battery, 12 V, 70 Ah"), Equipment.BATTERY, 19, Size(0.28, 0.18, 0.22)),
    Typical("battery-120", N_("Battery, 12 V, 120 Ah"), Equipment.BATTERY, 33, Size(0.5, 0.18, 0.24)),
    Typical("bilge-pump", N_("Electric bilge pump with hose"), Equipment.PUMP, 3, Size(0.15, 0.12, 0.16)),
    Typical("hand-pump", N_("Hand bilge pump with hose"), Equipment.PUMP, 4, Size(0.3, 0.2, 0.15)),
    Typical("life-jacket", N_("Life jacket"), Equipment.SAFETY, 0.8, Size(0.5, 0.3, 0.1)),
    Typical("lifebuoy", N_("Lifebuoy with line"), Equipment.SAFETY, 3.5, Size(0.72, 0.1, 0.72)),
    Typical("extinguisher", N_("Fire extinguisher, 3 kg"), Equipment.SAFETY, 5.5, Size(0.15, 0.15, 0.45)),
    Typical("life-raft", N_("Life raft for six"), Equipment.SAFETY, 45, Size(0.8, 0.55, 0.35)),
    Typical("anchor", N_("Anchor, 10 kg, with chain and rope"), Equipment.OTHER, 25, Size(0.65, 0.4, 0.25)),
    Typical("stern-gear", N_("Shaft, propeller and rudder, small"), Equipment.OTHER, 45, Size(2, 0.4, 0.4)),
    Typical("electronics", N_("Lights, radio and wiring"), Equipment.OTHER, 15, Size(0.3, 0.3, 0.2)),
)


def equipment_catalogue() -> dict[str, Typical]:
    """By id, in the order in which they are offered."""
    return {entry.id: entry for entry in _STARTER_LIST}
