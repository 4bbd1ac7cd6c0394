"""The form of the hull, how it is loaded, and what drives it."""

from typing import Annotated

from pydantic import Field, model_validator
from typing_extensions import Self

from ..i18n import N_, _
from .fields import Choice, Flag, Link, Number, Options, Part, Rows, Text
from .hull_shape import HullShape, LineCorrection
from .particulars import SEA_WATER_T_M3
from .record import Named, Record

_X = Number(N_("Position x"), "m", -500, 500, 3, N_("Forward of the aft perpendicular."))
_Y = Number(N_("Half-breadth y"), "m", 0, 100, 3, N_("From the centreline."))
_Z = Number(N_("Height z"), "m", -20, 200, 3, N_("Above the baseline."))


def _size(label: str, help: str = "") -> Number:
    return Number(label, "m", 0.01, 500, 2, help)


def _share(label: str, help: str = "") -> Number:
    return Number(label, "%", 0, 100, 0, help)


def _efficiency(label: str, help: str) -> Number:
    return Number(label, "", 0.05, 1, 2, help)


class HullForm(Choice):
    HARD_CHINE = "hard_chine", N_("Hard chine")
    ROUND_BILGE = "round_bilge", N_("Round bilge")
    TRANSOM_SHIP = "transom_ship", N_("Transom ship")


class Offset(Record):
    """A station is the offsets that share an x, from the keel up. Of twin hulls, y is from one's own centreline."""

    x_m: Annotated[float, _X] = 0
    y_m: Annotated[float, _Y] = 0
    z_m: Annotated[float, _Z] = 0


class FloatForm(Choice):
    ROUND = "round", N_("Round, as a pipe")
    BOX = "box", N_("Box")


class OutriggerFloat(Named):
    """A pair of closed floats, one on each side. They give buoyancy, and their weight belongs in the weight list."""

    form: Annotated[FloatForm, Options(N_("Form"), FloatForm)] = FloatForm.ROUND
    length_m: Annotated[float, _size(N_("Length"), N_("Of its full section, without the pointed ends."))] = 4
    breadth_m: Annotated[float, _size(N_("Breadth"))] = 0.15
    depth_m: Annotated[float, _size(N_("Depth"))] = 0.15
    x_m: Annotated[float, Number(N_("Middle x"), "m", -500, 500, 2, N_("Forward of the aft perpendicular."))] = 4
    y_m: Annotated[float, Number(N_("Off centre"), "m", 0, 100, 2, N_("Of each of a pair."))] = 2
    z_m: Annotated[float, Number(N_("Bottom z"), "m", -20, 200, 2, N_("Above the baseline."))] = 0.3


class Hull(Record):
    """Its offsets, or else its shape. With neither, it is generated from the particulars."""

    form: Annotated[HullForm, Options(N_("Form"), HullForm)] = HullForm.HARD_CHINE
    lcb_pct: Annotated[
        float | None, Number(N_("LCB"), "%", -25, 25, 1, N_("Of the length, forward of amidships; aft is negative."))
    ] = None
    midship_coefficient: Annotated[
        float | None, Number(N_("Midship coefficient"), "", 0.5, 0.995, 3, N_("If empty, as suits the particulars."))
    ] = None
    source: Annotated[str, Text(N_("Offsets from"))] = ""
    gives_areas: Annotated[
        bool, Flag(N_("Areas from the hull"), N_("Of the shell and deck, and of bulkheads whose area is left empty."))
    ] = False
    water_t_m3: Annotated[float, Number(N_("Water density"), "t/m³", 0.99, 1.25, 3)] = SEA_WATER_T_M3
    offsets: Annotated[tuple[Offset, ...], Rows(N_("Offsets"), plain=True)] = ()
    shape: Annotated[HullShape, Part(N_("Shape"))] = Field(default_factory=HullShape)
    corrections: Annotated[tuple[LineCorrection, ...], Rows(N_("Corrected lines"), 200, plain=True)] = ()
    floats: Annotated[tuple[OutriggerFloat, ...], Rows(N_("Outrigger floats"), 4)] = ()

    @property
    def is_drawn(self) -> bool:
        """Whether it is the boat's own, so that the particulars can follow from it and not it from them."""
        return bool(self.offsets or self.shape.stations)


class Brief(Record):
    """The owner's limits, for sizing from a parent hull."""

    least_length_m: Annotated[float | None, _size(N_("Length from"))] = None
    most_length_m: Annotated[float | None, _size(N_("Length to"))] = None
    least_breadth_m: Annotated[float | None, _size(N_("Hull breadth from"))] = None
    most_breadth_m: Annotated[float | None, _size(N_("Hull breadth to"))] = None
    least_draught_m: Annotated[float | None, _size(N_("Draught from"))] = None
    most_draught_m: Annotated[float | None, _size(N_("Draught to"))] = None
    match_weight: Annotated[
        bool, Flag(N_("Match the weight"), N_("Resize until the displacement is within 1 % of the loaded weight."))
    ] = False


class Liquid(Choice):
    FUEL = "fuel", N_("Fuel")
    WATER = "water", N_("Fresh water")
    BALLAST = "ballast", N_("Ballast")


class Tank(Named):
    """A box. Fuel and water count in the loaded weight, so they are not entered in the weight list as well."""

    liquid: Annotated[Liquid, Options(N_("Holds"), Liquid)] = Liquid.FUEL
    density_t_m3: Annotated[float, Number(N_("Density"), "t/m³", 0.3, 5, 3)] = 0.84
    count: Annotated[int, Number(N_("Number"), "", 1, 2, 0, N_("2 for a pair, one on each side."), whole=True)] = 1
    length_m: Annotated[float, _size(N_("Length"))] = 0.5
    breadth_m: Annotated[float, _size(N_("Breadth"))] = 0.5
    height_m: Annotated[float, _size(N_("Height"))] = 0.3
    x_m: Annotated[float, _X] = 0
    y_m: Annotated[float, Number(N_("Off centre"), "m", 0, 100, 2, N_("Of each of a pair."))] = 0
    z_m: Annotated[float, Number(N_("Bottom z"), "m", -20, 200, 2, N_("Above the baseline."))] = 0
    usable_pct: Annotated[float, _share(N_("Usable"), N_("Of the box."))] = 95
    connected: Annotated[bool, Flag(N_("Cross flow"), N_("The pair is cross-connected, or open to the sea."))] = False
    built_in: Annotated[
        bool, Flag(N_("Built in"), N_("The hull is its bottom, so it holds only the part of its box that is inboard."))
    ] = False

    @model_validator(mode="after")
    def _is_balanced(self) -> Self:
        if self.count == 1 and self.y_m:
            raise ValueError(_("One tank off the centreline lists the boat, which is not assessed. Make it a pair."))
        return self


class Condition(Named):
    """Each share is of what the weight list and the tanks hold."""

    persons_pct: Annotated[float, _share(N_("Persons"))] = 100
    cargo_pct: Annotated[float, _share(N_("Cargo"))] = 100
    consumables_pct: Annotated[float, _share(N_("Fuel, water"))] = 100
    ballast_pct: Annotated[float, _share(N_("Ballast"))] = 0
    target_draught_m: Annotated[
        float | None, _size(N_("Or ballast to"), N_("A draught to reach, as far as the ballast tanks allow."))
    ] = None


def usual_conditions() -> tuple[Condition, ...]:
    return (
        Condition(id="at-departure", name=_("Departure")),
        Condition(id="at-arrival", name=_("Arrival"), consumables_pct=10),
        Condition(id="at-lightship", name=_("Lightship"), persons_pct=0, cargo_pct=0, consumables_pct=0),
    )


class Opening(Named):
    """The lowest corner of a door, hatch or vent through which the hull could flood."""

    x_m: Annotated[float, _X] = 0
    y_m: Annotated[float, _Y] = 0
    z_m: Annotated[float, _Z] = 0


class Criteria(Choice):
    IS_CODE = "is-code", N_("IMO 2008 IS Code, Part A")
    HSC_MULTIHULL = "hsc-annex-7", N_("HSC Code, Annex 7")


class Deck(Choice):
    WATERTIGHT = "watertight", N_("Watertight")
    OPEN = "open", N_("Open boat")


class Stability(Record):
    criteria: Annotated[
        Criteria | None, Options(N_("Criteria"), Criteria, N_("If empty, Annex 7 for twin hulls, else the IS Code."))
    ] = None
    deck: Annotated[
        Deck | None, Options(N_("Deck"), Deck, N_("If empty, watertight only where every section has a weather deck."))
    ] = None
    fishing: Annotated[bool, Flag(N_("Fishing vessel"), N_("With one deck: it needs a greater GM."))] = False
    crowd_kg: Annotated[
        float | None, Number(N_("Crowd"), "kg", 0, 1e6, 0, N_("If empty, all persons aboard. Allow 75 kg each."))
    ] = None
    crowd_offset_m: Annotated[
        float | None, _size(N_("Crowd off centre"), N_("If empty, at the rail. Allow four persons to the m²."))
    ] = None
    turning_radius_m: Annotated[
        float | None, Number(N_("Turning radius"), "m", 1, 5000, 1, N_("If empty, two boat lengths."))
    ] = None
    windage_m2: Annotated[
        float | None, Number(N_("Windage area"), "m²", 0, 1e5, 1, N_("The whole side above the lightest waterline."))
    ] = None
    windage_lever_m: Annotated[
        float | None, _size(N_("Windage lever"), N_("From half the lightest draught up to the centre of that area."))
    ] = None
    wind_m_s: Annotated[float, Number(N_("Worst wind"), "m/s", 1, 80, 0)] = 26
    pump_m3_h: Annotated[float | None, Number(N_("Ballast pump"), "m³/h", 0.01, 1e5, 1)] = None
    conditions: Annotated[tuple[Condition, ...], Rows(N_("Loading conditions"), 40)] = Field(
        default_factory=usual_conditions
    )
    openings: Annotated[tuple[Opening, ...], Rows(N_("Openings"))] = ()


class ResistanceMethod(Choice):
    TABLE = "table", N_("Residuary table")
    THIN_SHIP = "thin-ship", N_("Thin ship")
    SAVITSKY = "savitsky", N_("Savitsky")
    OORTMERSSEN = "van-oortmerssen", N_("van Oortmerssen")


class Engine(Choice):
    DIESEL = "diesel", N_("Diesel")
    FOUR_STROKE = "four-stroke", N_("Four-stroke petrol")
    TWO_STROKE = "two-stroke", N_("Two-stroke petrol")


class Residuary(Record):
    froude: Annotated[float, Number(N_("Froude number"), "", 0, 5, 3)] = 0.3
    spacing_ratio: Annotated[float | None, Number(N_("s/L"), "", 0.01, 5, 3, N_("For twin hulls."))] = None
    coefficient: Annotated[float, Number(N_("1000 CR"), "", 0, 200, 3)] = 0


class Powering(Record):
    method: Annotated[
        ResistanceMethod | None, Options(N_("Method"), ResistanceMethod, N_("If empty, the one that fits best."))
    ] = None
    condition: Annotated[str | None, Link(N_("Condition"), ("conditions",), N_("If empty, fully loaded."))] = None
    speed_kn: Annotated[
        float | None, Number(N_("Service speed"), "kn", 0.1, 100, 1, N_("If empty, the top speed."))
    ] = None
    engine_kw: Annotated[
        float | None,
        Number(N_("Engine power"), "kW", 0.1, 1e6, 1, N_("If empty, the outboard's. Of all the engines together.")),
    ] = None
    engine: Annotated[Engine, Options(N_("Engine"), Engine)] = Engine.DIESEL
    consumption_kg_kwh: Annotated[
        float | None, Number(N_("Specific consumption"), "kg/kWh", 0.1, 2, 2, N_("If empty, what is usual."))
    ] = None
    fuel_l: Annotated[float | None, Number(N_("Usable fuel"), "l", 0, 1e8, 0, N_("If empty, the fuel tanks'."))] = None
    extras_pct: Annotated[float, _share(N_("Appendages and air"))] = 10
    frontal_area_m2: Annotated[
        float, Number(N_("Frontal area"), "m²", 0, 1e4, 1, N_("Adds air drag: lower the share above to suit."))
    ] = 0
    sea_margin_pct: Annotated[float, _share(N_("Sea margin"))] = 15
    propulsive_efficiency: Annotated[
        float, _efficiency(N_("Propulsive efficiency"), N_("About 0.50 for outboards, 0.55 to 0.65 for others."))
    ] = 0.55
    shaft_efficiency: Annotated[float, _efficiency(N_("Shaft efficiency"), N_("1 for an outboard."))] = 0.95
    service_rating: Annotated[float, _efficiency(N_("Service rating"), N_("The share of full power in use."))] = 0.85
    viscosity_mm2_s: Annotated[
        float, Number(N_("Water viscosity"), "mm²/s", 0.5, 10, 2, N_("About 0.85 in tropical seas."))
    ] = 1.19
    allowance: Annotated[
        float | None, Number(N_("Allowance, 1000 CA"), "", 0, 5, 2, N_("If empty, the method's own."))
    ] = None
    form_factor: Annotated[float | None, Number(N_("Form factor"), "", 1, 3, 2, N_("If empty, by slenderness."))] = None
    wave_factor: Annotated[float, Number(N_("Factor on wave resistance"), "", 0.1, 3, 2)] = 1
    thrust_angle_deg: Annotated[float, Number(N_("Thrust angle"), "°", -10, 30, 1, N_("To the keel."))] = 0
    thrust_below_m: Annotated[
        float | None, Number(N_("Thrust line below G"), "m", -5, 10, 2, N_("If empty, all forces pass through G."))
    ] = None
    residuary: Annotated[tuple[Residuary, ...], Rows(N_("Residuary table"), 2000)] = ()
