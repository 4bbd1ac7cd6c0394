"""What is aboard. A piece of equipment is a weight with a size, a price and perhaps a power."""

from collections.abc import Iterable
from typing import Annotated

from pydantic import model_validator
from typing_extensions import Self

from ..i18n import N_, _
from .fields import Choice, Flag, Money, Number, Options
from .numbers import without_noise
from .record import Named

_EXTENT = N_("For the weight curve. If empty, it is spread over its own length, or a twentieth of the boat's.")
_SIZE = N_("Of one, for the plans. It is drawn about its centre.")


class WeightGroup(Choice):
    STRUCTURE = "structure", N_("Other structure")
    MACHINERY = "machinery", N_("Machinery")
    OUTFIT = "outfit", N_("Outfit")
    LIQUIDS = "liquids", N_("Fuel and water")
    PERSONS = "persons", N_("Persons")
    PAYLOAD = "payload", N_("Cargo")


class Equipment(Choice):
    """None of these is structure, and none keeps the sea out."""

    OUTBOARD = "outboard", N_("Outboard engine")
    INBOARD = "inboard", N_("Inboard engine")
    SEAT = "seat", N_("Seat")
    CONSOLE = "console", N_("Console")
    CANOPY = "canopy", N_("Canopy")
    FENDER = "fender", N_("Fender")
    BATTERY = "battery", N_("Battery")
    PUMP = "pump", N_("Pump")
    SAFETY = "safety", N_("Safety gear")
    OTHER = "other", N_("Other equipment")


ENGINES = (Equipment.OUTBOARD, Equipment.INBOARD)
LIGHT_PARTS = (Equipment.SEAT, Equipment.CONSOLE, Equipment.CANOPY, Equipment.FENDER)


def _size(label: str) -> Number:
    return Number(label, "m", 0.01, 500, 2, _SIZE)


class WeightItem(Named):
    group: Annotated[WeightGroup, Options(N_("Group"), WeightGroup)] = WeightGroup.OUTFIT
    mass_kg: Annotated[float, Number(N_("Mass"), "kg", 0, 1e9, 1, N_("Of one."))] = 0
    x_m: Annotated[float, Number(N_("LCG"), "m", -50, 500, 2, N_("Forward of the aft perpendicular."))] = 0
    z_m: Annotated[float, Number(N_("VCG"), "m", -20, 200, 2, N_("Above the baseline."))] = 0
    aft_m: Annotated[float | None, Number(N_("From x"), "m", -50, 500, 2, _EXTENT)] = None
    fore_m: Annotated[float | None, Number(N_("To x"), "m", -50, 500, 2, _EXTENT)] = None
    like_a_hull: Annotated[bool, Flag(N_("Like a hull"), N_("Spread it heaviest in its middle third."))] = False

    kind: Annotated[Equipment | None, Options(N_("Equipment"), Equipment, N_("If empty, it is only a weight."))] = None
    count: Annotated[int, Number(N_("Number"), "", 1, 999, 0, N_("Abreast of one another."), whole=True)] = 1
    y_m: Annotated[
        float, Number(N_("Off centre"), "m", 0, 100, 2, N_("Of the outermost on each side. The rest stand between."))
    ] = 0
    length_m: Annotated[float | None, _size(N_("Length"))] = None
    breadth_m: Annotated[float | None, _size(N_("Breadth"))] = None
    height_m: Annotated[float | None, _size(N_("Height"))] = None
    power_kw: Annotated[
        float | None,
        Number(N_("Power"), "kW", 0.1, 1e5, 1, N_("Of one engine. Type it in kW, or as 115 hp or 115 PK.")),
    ] = None
    price: Annotated[
        float | None, Money(N_("Price"), "", 0, 1e15, 0, N_("Of one. Enter 0 if the owner supplies it."))
    ] = None
    typical_kg: Annotated[
        float | None, Number(N_("Typical mass"), "kg", 0, 1e9, 1, N_("As the starter list gave it."))
    ] = None

    @property
    def is_engine(self) -> bool:
        return self.kind in ENGINES

    @property
    def is_typical(self) -> bool:
        """Until the user types a mass of their own."""
        return self.mass_kg == self.typical_kg

    @property
    def total_kg(self) -> float:
        return self.count * self.mass_kg

    @property
    def offsets_m(self) -> list[float]:
        """The y of each one, from port to starboard."""
        if self.count == 1:
            return [self.y_m]
        return [self.y_m * (2 * place / (self.count - 1) - 1) for place in range(self.count)]

    @model_validator(mode="after")
    def _holds_its_centre(self) -> Self:
        if (self.aft_m is not None and self.aft_m >= self.x_m) or (self.fore_m is not None and self.fore_m <= self.x_m):
            raise ValueError(_("Its LCG must lie between its ends. Change either."))
        return self

    @model_validator(mode="after")
    def _engines_are_machinery(self) -> Self:
        """In another group, a loading condition could leave the engine ashore."""
        if self.is_engine:
            self.__dict__["group"] = WeightGroup.MACHINERY
        return self


def installed_kw(items: Iterable[WeightItem], *kinds: Equipment) -> float:
    """Of all the engines of these kinds together."""
    return without_noise(sum(item.count * (item.power_kw or 0) for item in items if item.kind in kinds))
