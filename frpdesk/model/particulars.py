"""What the boat is and where it will work."""

from typing import Annotated

from pydantic import model_validator
from typing_extensions import Self

from ..i18n import N_, _
from .fields import Choice, Flag, Number, Options, Text
from .record import Record

SEA_WATER_T_M3 = 1.025


class RuleBookId(Choice):
    """A new book needs a line here, and a module of its id's name in `rules/`."""

    DNV_1995 = "dnv-hslc-1995", N_("DNV HSLC 1995")
    DNV_2011 = "dnv-hslc-2011", N_("DNV HSLC 2011")
    BKI_FRP = "bki-frp", N_("BKI FRP ships")
    BKI_FISHING = "bki-fishing-2015", N_("BKI fishing vessels 2015")
    LR_1978 = "lr-1978", N_("Lloyd's Register 1978")
    ISO_2008 = "iso-12215-5-2008", N_("ISO 12215-5:2008 (superseded edition)")
    GL_2011 = "gl-2011", N_("GL 2011, steel")
    IACS_S11 = "iacs-s11", N_("IACS UR S11, steel")


STEEL_BOOKS = (RuleBookId.GL_2011, RuleBookId.IACS_S11)
FRP_BOOKS = tuple(id for id in RuleBookId if id not in STEEL_BOOKS)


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


class ServiceRange(Choice):
    UNRESTRICTED = "unrestricted", N_("Unrestricted")
    MILES_200 = "200", N_("200 nautical miles")
    MILES_50 = "50", N_("50 nautical miles")
    MILES_20 = "20", N_("20 nautical miles")
    SHELTERED = "sheltered", N_("Sheltered water")


class HullType(Choice):
    MONOHULL = "monohull", N_("Monohull")
    CATAMARAN = "catamaran", N_("Catamaran")
    WAVE_PIERCER = "wave_piercer", N_("Wave-piercing twin hull")
    SURFACE_EFFECT = "surface_effect", N_("Surface-effect twin hull")
    SWATH = "swath", N_("SWATH twin hull")


class EvaluationLevel(Choice):
    EL_C = "EL-c", N_("EL-c: nothing measured")
    EL_B = "EL-b", N_("EL-b: glass content measured")


class DesignCategory(Choice):
    A = "A", N_("A: waves above 4 m")
    B = "B", N_("B: waves to 4 m")
    C = "C", N_("C: waves to 2 m")
    D = "D", N_("D: waves to 0.3 m")


class BottomForm(Choice):
    FLAT = "flat", N_("Flat, as a barge")
    SLOPED = "sloped", N_("Sloped, as a motor boat")
    SHARP = "sharp", N_("Other, as a sailing boat")


def _volume(label: str, help: str) -> Number:
    return Number(label, "m³", 0, 1e6, 1, help)


def _position(label: str) -> Number:
    return Number(label, "m", -50, 500, 2, N_("Forward of the aft perpendicular. Leave empty for an outboard engine."))


def _length(label: str, help: str = "", least: float = 0.05) -> Number:
    return Number(label, "m", least, 500, 2, help)


TWIN_HULL_FIELDS = ("hull_spacing_m", "tunnel_breadth_m", "wet_deck_height_m", "hull_breadth_m")
# Marks a particular that only some books use. It is hidden, and has no effect, unless a chosen book names it.
_FOR_A_BOOK = "for a book"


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
    service: Annotated[Service, Options(N_("Service"), Service), _FOR_A_BOOK] = Service.PATROL
    service_area: Annotated[
        ServiceArea,
        Options(N_("Service area"), ServiceArea, N_("R0 is the open ocean, R6 a sheltered harbour.")),
        _FOR_A_BOOK,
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
        _FOR_A_BOOK,
    ] = 0.25
    acceleration_m_s2: Annotated[
        float | None,
        Number(
            N_("Design acceleration"),
            "m/s²",
            0.1,
            1000,
            2,
            N_("If empty, as the speed needs. A lower value restricts the speed."),
        ),
        _FOR_A_BOOK,
    ] = None
    running_draught_m: Annotated[
        float | None,
        _length(N_("Draught at speed"), N_("If empty, as at rest. It is measured amidships.")),
        _FOR_A_BOOK,
    ] = None
    bow_draught_m: Annotated[
        float | None,
        _length(
            N_("Bow draught at speed"),
            N_("If empty, as at rest. It is the least, to the keel line; a planing boat has less than at rest."),
            0,
        ),
        _FOR_A_BOOK,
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
        float, Number(N_("Buckling safety factor"), "", 1, 10, 2, N_("On panels and longitudinals.")), _FOR_A_BOOK
    ] = 1.5
    kept_afloat: Annotated[
        bool,
        Flag(N_("Kept afloat"), N_("Treat the still-water pressure on the hull as a long-term load.")),
        _FOR_A_BOOK,
    ] = True

    hull_breadth_m: Annotated[
        float | None, _length(N_("Breadth of one hull"), N_("Of a twin hull's two, over the shell."))
    ] = None
    scantling_draught_m: Annotated[
        float | None,
        _length(N_("Scantling draught"), N_("If empty, the draught. It is the deepest, such as in ballast.")),
        _FOR_A_BOOK,
    ] = None
    engine_room_aft_m: Annotated[float | None, _position(N_("Engine room from")), _FOR_A_BOOK] = None
    engine_room_fore_m: Annotated[float | None, _position(N_("Engine room to")), _FOR_A_BOOK] = None
    deep_keel: Annotated[
        bool, Flag(N_("Deep keel"), N_("One that is not a flat plate replaces the centre girder.")), _FOR_A_BOOK
    ] = False
    all_decks_as_upper: Annotated[
        bool,
        Flag(N_("All decks as upper deck"), N_("Size every deck as the upper deck amidships, which is safe.")),
        _FOR_A_BOOK,
    ] = False

    design_category: Annotated[DesignCategory, Options(N_("Design category"), DesignCategory), _FOR_A_BOOK] = (
        DesignCategory.B
    )
    chine_breadth_m: Annotated[
        float | None,
        _length(N_("Chine beam"), N_("If empty, as at the waterline. It is taken 0.4 L from aft, for planing.")),
    ] = None
    sail_area_m2: Annotated[
        float | None,
        Number(N_("Sail area"), "m²", 0, 5000, 1, N_("Enough of it makes the boat a sailing craft.")),
        _FOR_A_BOOK,
    ] = None
    righting_lever_m: Annotated[
        float | None,
        _length(N_("Greatest righting lever"), N_("Up to 60° of heel. For light sailing craft only.")),
        _FOR_A_BOOK,
    ] = None
    uncapped_acceleration: Annotated[
        bool,
        Flag(N_("Acceleration by equation 1"), N_("Above 3 g the standard allows a lower value, used by default.")),
        _FOR_A_BOOK,
    ] = False
    large_member_relief: Annotated[
        bool,
        Flag(N_("Relief for large members"), N_("Limit lengths to 330 LH, and the pressure on very large areas.")),
        _FOR_A_BOOK,
    ] = False
    puncture_warning: Annotated[
        bool,
        Flag(N_("Puncture warning given"), N_("The owner's manual says that a holed skin must be mended at once.")),
        _FOR_A_BOOK,
    ] = False

    rule_length_m: Annotated[
        float | None, _length(N_("Rule length"), N_("If empty, 97 % of the waterline."), 1), _FOR_A_BOOK
    ] = None
    service_range: Annotated[ServiceRange, Options(N_("Range of service"), ServiceRange), _FOR_A_BOOK] = (
        ServiceRange.UNRESTRICTED
    )

    joint_guidance: Annotated[
        bool, Flag(N_("Joint guidance"), N_("Report ISO 12215-6 good practice. It never passes or fails a boat."))
    ] = False
    outboard_kw: Annotated[
        float | None,
        Number(
            N_("Outboard power"),
            "kW",
            0.1,
            2000,
            1,
            N_("If empty, from the weight list. It is that of all the outboards, and sizes the transom."),
        ),
    ] = None
    bottom_form: Annotated[BottomForm, Options(N_("Bottom, for tonnage"), BottomForm)] = BottomForm.SLOPED
    deck_length_m: Annotated[
        float | None, _length(N_("Length at the deck"), N_("From stem to stern. If empty, the length overall."), 1)
    ] = None
    deck_spaces_m3: Annotated[
        float, _volume(N_("Closed spaces on deck"), N_("Together, counting only those of 1 m³ or more."))
    ] = 0
    enclosed_volume_m3: Annotated[
        float | None, _volume(N_("Enclosed volume"), N_("Measured, of the whole boat. If empty, it is estimated."))
    ] = None

    @property
    def twin_hull(self) -> bool:
        return self.hull_type is not HullType.MONOHULL

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if self.draught_m and self.depth_m and self.draught_m >= self.depth_m:
            message = _("The draught, {draught:g} m, must be less than the depth, {depth:g} m. Change either.")
            raise ValueError(message.format(draught=self.draught_m, depth=self.depth_m))
        if self.scantling_draught_m and not (self.draught_m or 0) <= self.scantling_draught_m <= (self.depth_m or 500):
            raise ValueError(_("The scantling draught must lie between the draught and the depth. Change it."))
        aft, fore = self.engine_room_aft_m, self.engine_room_fore_m
        if aft is not None and fore is not None and aft >= fore:
            raise ValueError(_("The engine room must end forward of where it starts. Change either end."))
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


BOOK_INPUTS = tuple(name for name, field in Particulars.model_fields.items() if _FOR_A_BOOK in field.metadata)
