"""What the boat is and where it will work."""

from typing import Annotated

from pydantic import model_validator
from typing_extensions import Self

from ..i18n import N_, _
from .fields import Choice, Flag, Number, Options, Text
from .record import Record

SEA_WATER_T_M3 = 1.025


class RuleBookId(Choice):
    DNV_1995 = "dnv-hslc-1995", N_("DNV HSLC 1995")
    DNV_2011 = "dnv-hslc-2011", N_("DNV HSLC 2011")


class Service(Choice):
    PASSENGER = "passenger", N_("Passenger")
    CAR_FERRY = "car_ferry", N_("Car ferry")
    CARGO = "cargo", N_("Cargo")
    PATROL = "patrol", N_("Patrol")
    YACHT = "yacht", N_("Yacht")


class ServiceArea(Choice):
    R0 = "R0", "R0"
    R1 = "R1", "R1"
    R2 = "R2", "R2"
    R3 = "R3", "R3"
    R4 = "R4", "R4"
    R5 = "R5", "R5"
    R6 = "R6", "R6"


class HullType(Choice):
    MONOHULL = "monohull", N_("Monohull")
    CATAMARAN = "catamaran", N_("Catamaran")
    WAVE_PIERCER = "wave_piercer", N_("Wave-piercing twin hull")
    SURFACE_EFFECT = "surface_effect", N_("Surface-effect twin hull")
    SWATH = "swath", N_("SWATH twin hull")


class EvaluationLevel(Choice):
    EL_C = "EL-c", N_("EL-c: nothing measured")
    EL_B = "EL-b", N_("EL-b: glass content measured")


def _length(label: str, help: str = "", least: float = 0.05) -> Number:
    return Number(label, "m", least, 500, 2, help)


class Particulars(Record):
    name: Annotated[str, Text(N_("Vessel"))] = ""
    yard: Annotated[str, Text(N_("Yard"))] = ""
    hull_number: Annotated[str, Text(N_("Hull number"))] = ""
    designer: Annotated[str, Text(N_("Prepared by"))] = ""
    revision: Annotated[str, Text(N_("Revision"), longest=20)] = ""
    description: Annotated[str, Text(N_("Description"), longest=2000)] = ""

    hull_type: Annotated[HullType, Options(N_("Hull type"), HullType)] = HullType.MONOHULL
    length_overall_m: Annotated[float | None, _length(N_("Length overall"), least=1)] = None
    length_m: Annotated[
        float | None, _length(N_("Waterline length"), N_("Between perpendiculars; x runs along it."), 1)
    ] = None
    breadth_m: Annotated[float | None, _length(N_("Breadth"), N_("Greatest breadth of the whole craft."))] = None
    waterline_breadth_m: Annotated[
        float | None, _length(N_("Waterline breadth"), N_("Amidships. For twin hulls, the sum of both."))
    ] = None
    depth_m: Annotated[float | None, _length(N_("Depth"), N_("From the baseline to the deck at side."))] = None
    draught_m: Annotated[float | None, _length(N_("Draught"), N_("Fully loaded, at rest."))] = None
    displacement_t: Annotated[
        float | None, Number(N_("Displacement"), "t", 0.01, 500_000, 2, N_("Fully loaded. The rule loads rest on it."))
    ] = None
    deadrise_deg: Annotated[float | None, Number(N_("Deadrise at the LCG"), "°", 0, 80, 1)] = None
    hull_spacing_m: Annotated[
        float | None, _length(N_("Hull spacing"), N_("Between the centrelines of twin hulls."))
    ] = None
    tunnel_breadth_m: Annotated[
        float | None, _length(N_("Tunnel breadth"), N_("Clear breadth between twin hulls."))
    ] = None
    wet_deck_height_m: Annotated[
        float | None, _length(N_("Wet deck height"), N_("Underside of the bridge deck, above the baseline."))
    ] = None

    speed_kn: Annotated[float | None, Number(N_("Top speed"), "kn", 0.1, 100, 1)] = None
    service: Annotated[Service, Options(N_("Service"), Service)] = Service.PATROL
    service_area: Annotated[
        ServiceArea, Options(N_("Service area"), ServiceArea, N_("R0 is the open ocean, R6 a sheltered harbour."))
    ] = ServiceArea.R3
    wave_height_m: Annotated[
        float,
        Number(
            N_("Wave height at top speed"),
            "m",
            0,
            15,
            2,
            N_("The significant wave height in which the boat must keep its top speed."),
        ),
    ] = 0.25
    acceleration_m_s2: Annotated[
        float | None,
        Number(
            N_("Design acceleration"),
            "m/s²",
            0.1,
            1000,
            2,
            N_("Leave empty to use what the speed needs. A lower value restricts the speed."),
        ),
    ] = None
    running_draught_m: Annotated[
        float | None, _length(N_("Draught at speed"), N_("Amidships. Leave empty to use the draught at rest."))
    ] = None
    bow_draught_m: Annotated[
        float | None,
        _length(N_("Bow draught at speed"), N_("Least, to the keel line. A planing boat has less than at rest."), 0),
    ] = None

    evaluation_level: Annotated[
        EvaluationLevel,
        Options(
            N_("Default properties"),
            EvaluationLevel,
            N_("EL-c takes 80 % of the ISO 12215-5 values. EL-b needs measured glass content and spot tests."),
        ),
    ] = EvaluationLevel.EL_C
    buckling_factor: Annotated[
        float, Number(N_("Buckling safety factor"), "", 1, 10, 2, N_("On panels and longitudinals."))
    ] = 1.5
    kept_afloat: Annotated[
        bool, Flag(N_("Kept afloat"), N_("Treat the still-water pressure on the hull as a long-term load."))
    ] = True

    @property
    def twin_hull(self) -> bool:
        return self.hull_type is not HullType.MONOHULL

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if self.draught_m and self.depth_m and self.draught_m >= self.depth_m:
            message = _("The draught, {draught:g} m, must be less than the depth, {depth:g} m. Change either.")
            raise ValueError(message.format(draught=self.draught_m, depth=self.depth_m))
        if self.waterline_breadth_m and self.breadth_m and self.waterline_breadth_m > self.breadth_m:
            message = _("The waterline breadth, {at_water:g} m, exceeds the breadth, {most:g} m. Change either.")
            raise ValueError(message.format(at_water=self.waterline_breadth_m, most=self.breadth_m))
        if self.length_m and self.waterline_breadth_m and self.draught_m and self.displacement_t:
            box_t = SEA_WATER_T_M3 * self.length_m * self.waterline_breadth_m * self.draught_m
            if self.displacement_t > box_t * (1 + 1e-9):
                message = _(
                    "A displacement of {given:g} t needs a block coefficient above 1: this waterline length, "
                    "waterline breadth and draught hold {box:.2f} t at most. Lower it, or enlarge them first."
                )
                raise ValueError(message.format(given=self.displacement_t, box=box_t))
        return self
