"""Where things are, besides the bulkheads and decks: houses, wells, hatches, spaces and engine beds.

A house or a well is only a shape. The members that are `part_of` it say how its walls are built.
"""

from typing import Annotated

from pydantic import model_validator
from typing_extensions import Self

from ..i18n import N_, _
from .fields import Choice, Flag, Link, Number, Options, Rows
from .record import Named, Record
from .structure import refuse_reversed_ends

_MOST_ROWS = 500


def _position(label: str) -> Number:
    return Number(label, "m", -50, 500, 2, N_("Forward of the aft perpendicular."))


def _level(label: str, help: str = N_("Above the baseline.")) -> Number:
    return Number(label, "m", -20, 200, 2, help)


def _size(label: str, help: str = "") -> Number:
    return Number(label, "m", 0.05, 100, 2, help)


class Wall(Choice):
    FRONT = "front", N_("Front")
    SIDES = "sides", N_("Both sides")
    AFT = "aft", N_("Aft end")


class ApertureKind(Choice):
    WINDOW = "window", N_("Window")
    DOOR = "door", N_("Door")


class Aperture(Named):
    """The wall is weighed whole, since glass and doors are no lighter than the laminate that they replace."""

    kind: Annotated[ApertureKind, Options(N_("Kind"), ApertureKind)] = ApertureKind.WINDOW
    wall: Annotated[Wall, Options(N_("Wall"), Wall)] = Wall.SIDES
    position_pct: Annotated[
        float, Number(N_("Position"), "%", 0, 100, 0, N_("Of its middle along the wall, from aft or from port."))
    ] = 50
    width_m: Annotated[float, _size(N_("Width"))] = 0.6
    height_m: Annotated[float, _size(N_("Height"))] = 0.4
    sill_m: Annotated[float, Number(N_("Sill"), "m", 0, 20, 2, N_("Above the deck."))] = 0.9
    weathertight: Annotated[bool, Flag(N_("Weathertight"), N_("No if it may stand open at sea."))] = False


class House(Named):
    """It stands on the deck at the sheer, on the centreline."""

    aft_m: Annotated[float, _position(N_("From x"))]
    fore_m: Annotated[float, _position(N_("To x"))]
    breadth_m: Annotated[float, _size(N_("Breadth"))]
    roof_m: Annotated[float, _level(N_("Roof z"))]
    rake_deg: Annotated[float, Number(N_("Rake of the front"), "°", 0, 60, 0, N_("Aft of the vertical."))] = 0
    apertures: Annotated[tuple[Aperture, ...], Rows(N_("Windows and doors"), 100)] = ()

    @model_validator(mode="after")
    def _has_a_length(self) -> Self:
        refuse_reversed_ends(self.aft_m, self.fore_m)
        return self


class Well(Named):
    """A recess for outboards, from the transom forward. Its walls rise to the sheer."""

    fore_m: Annotated[float, _position(N_("To x"))]
    breadth_m: Annotated[float, _size(N_("Breadth"))]
    floor_m: Annotated[float, _level(N_("Floor z"))]
    sill_m: Annotated[float, _level(N_("Transom cut to z"), N_("Where the outboards hang, above the baseline."))]

    @model_validator(mode="after")
    def _drains_aft(self) -> Self:
        if self.sill_m < self.floor_m:
            raise ValueError(_("The transom is cut down below the floor of the well. Raise it, or lower the floor."))
        return self


class Cover(Choice):
    WEATHERTIGHT = "weathertight", N_("Weathertight")
    LOOSE = "loose", N_("Loose")
    NONE = "none", N_("None")


class Hatch(Named):
    """In the uppermost deck or sole at its place. Its coaming and cover are built as that deck is."""

    x_m: Annotated[float, _position(N_("Centre x"))]
    y_m: Annotated[float, Number(N_("Off centre"), "m", -100, 100, 2, N_("To starboard; to port is negative."))] = 0
    length_m: Annotated[float, _size(N_("Length"))] = 0.6
    breadth_m: Annotated[float, _size(N_("Breadth"))] = 0.6
    coaming_m: Annotated[float, Number(N_("Coaming"), "m", 0, 5, 2, N_("Its height above the deck."))] = 0.1
    cover: Annotated[Cover, Options(N_("Cover"), Cover, N_("Water gets in unless it is weathertight."))] = Cover.LOOSE

    @property
    def aft_m(self) -> float:
        return self.x_m - self.length_m / 2

    @property
    def fore_m(self) -> float:
        return self.x_m + self.length_m / 2


class Use(Choice):
    VOID = "void", N_("Void")
    FOAM = "foam", N_("Buoyancy foam")
    HOLD = "hold", N_("Hold")
    ENGINE_ROOM = "engine_room", N_("Engine room")
    CABIN = "cabin", N_("Cabin")
    PASSENGERS = "passengers", N_("Passengers")
    HELM = "helm", N_("Helm")
    STORE = "store", N_("Store")
    PUMPS = "pumps", N_("Pumps")
    BATTERIES = "batteries", N_("Batteries")
    TANK = "tank", N_("Tank")


class Space(Named):
    """Names the compartment that holds its point. The hull, the bulkheads and the decks give its bounds."""

    use: Annotated[Use, Options(N_("Use"), Use)] = Use.VOID
    x_m: Annotated[float, Number(N_("A point in it, x"), "m", -50, 500, 2, N_("Anywhere between its bulkheads."))]
    z_m: Annotated[float, _level(N_("A point in it, z"), N_("Under a sole or above it."))]
    foam: Annotated[
        str | None, Link(N_("Foam"), ("supplies",), N_("Fills a space for buoyancy, or insulates a hold."))
    ] = None
    insulation_mm: Annotated[float, Number(N_("Insulation"), "mm", 0, 500, 0, N_("On every face of a hold."))] = 0
    liner: Annotated[str | None, Link(N_("Liner"), ("laminates",), N_("Laid over a hold's insulation."))] = None


class EngineBed(Named):
    """A pair of girders on the bottom, one on each side of the engine."""

    aft_m: Annotated[float, _position(N_("From x"))]
    fore_m: Annotated[float, _position(N_("To x"))]
    gauge_m: Annotated[float, _size(N_("Apart"), N_("From the middle of one bed to the middle of the other."))] = 0.5
    profile: Annotated[str | None, Link(N_("Profile"), ("profiles",))] = None
    engine: Annotated[
        str | None, Link(N_("Engine"), ("weights",), N_("The beds lie under it, and a pair of engines has two pairs."))
    ] = None

    @model_validator(mode="after")
    def _has_a_length(self) -> Self:
        refuse_reversed_ends(self.aft_m, self.fore_m)
        return self


class Arrangement(Record):
    houses: Annotated[tuple[House, ...], Rows(N_("Deckhouses"), _MOST_ROWS)] = ()
    wells: Annotated[tuple[Well, ...], Rows(N_("Outboard wells"), 1)] = ()
    hatches: Annotated[tuple[Hatch, ...], Rows(N_("Hatches"), _MOST_ROWS)] = ()
    spaces: Annotated[tuple[Space, ...], Rows(N_("Spaces"), _MOST_ROWS)] = ()
    beds: Annotated[tuple[EngineBed, ...], Rows(N_("Engine beds"), _MOST_ROWS)] = ()
