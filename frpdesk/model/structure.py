"""Profiles, sections and the members that lie outside any section."""

from typing import Annotated

from pydantic import model_validator
from typing_extensions import Self

from ..i18n import N_, _
from . import bulbs
from .fields import Choice, Flag, Link, Number, Options, Rows
from .record import Named

PLATINGS = ("laminates", "metals")
SHORTEST_PART_M = 0.05


class Zone(Choice):
    KEEL = "keel", N_("Keel or stem")
    BOTTOM = "bottom", N_("Bottom")
    SIDE = "side", N_("Side")
    BULWARK = "bulwark", N_("Bulwark")
    TRANSOM = "transom", N_("Transom")
    WET_DECK = "wet_deck", N_("Wet deck")
    WEATHER_DECK = "weather_deck", N_("Weather deck")
    UPPER_DECK = "upper_deck", N_("Higher weather deck")
    CARGO_DECK = "cargo_deck", N_("Cargo deck")
    ACCOMMODATION_DECK = "accommodation_deck", N_("Accommodation deck")
    WATERTIGHT_BULKHEAD = "watertight_bulkhead", N_("Watertight bulkhead")
    COLLISION_BULKHEAD = "collision_bulkhead", N_("Collision bulkhead")
    INNER_BOTTOM = "inner_bottom", N_("Inner bottom")
    STRUCTURAL_BULKHEAD = "structural_bulkhead", N_("Structural bulkhead")
    TANK = "tank", N_("Tank wall")
    HOUSE_FRONT = "house_front", N_("Deckhouse front")
    HOUSE_UPPER_FRONT = "house_upper_front", N_("Upper deckhouse front")
    HOUSE_SIDE = "house_side", N_("Deckhouse side")
    HOUSE_SHELL = "house_shell", N_("Superstructure side")
    HOUSE_AFT = "house_aft", N_("Deckhouse aft end")
    HOUSE_ROOF = "house_roof", N_("Deckhouse roof")
    HOUSE_CASING = "house_casing", N_("Engine casing top")
    HOUSE_OTHER = "house_other", N_("Deckhouse, elsewhere")


BOTTOM_ZONES = (Zone.KEEL, Zone.BOTTOM)
SHELL_ZONES = (*BOTTOM_ZONES, Zone.SIDE, Zone.BULWARK, Zone.TRANSOM, Zone.WET_DECK)
DECK_ZONES = (Zone.WEATHER_DECK, Zone.UPPER_DECK, Zone.CARGO_DECK, Zone.ACCOMMODATION_DECK)
FLOODED_ZONES = (Zone.WATERTIGHT_BULKHEAD, Zone.COLLISION_BULKHEAD, Zone.INNER_BOTTOM)
BULKHEAD_ZONES = (*FLOODED_ZONES, Zone.STRUCTURAL_BULKHEAD, Zone.TANK)
ROOF_ZONES = (Zone.HOUSE_ROOF, Zone.HOUSE_CASING)
HOUSE_ZONES = tuple(zone for zone in Zone if zone.value.startswith("house_"))


class Edges(Choice):
    FIXED = "fixed", N_("Fixed")
    SIMPLE = "simple", N_("Simply supported")


class Shape(Choice):
    TOP_HAT = "top_hat", N_("Top hat")
    FLAT_BAR = "flat_bar", N_("Flat bar")
    TEE = "tee", N_("Tee")
    ANGLE = "angle", N_("Angle bar")
    BULB = "bulb_flat", N_("Bulb flat")


class Transverses(Choice):
    FRAMES = "frames", N_("Frames")
    BULKHEADS = "bulkheads", N_("Bulkheads only")


class Tie(Choice):
    """The line of the hull, or of a deck, that a section's point follows."""

    KEEL = "keel", N_("Keel")
    CHINE = "chine", N_("Chine or turn of bilge")
    SHEER = "sheer", N_("Sheer")
    DECK = "deck", N_("Deck, at its centre or inner edge")
    TUNNEL_CORNER = "tunnel_corner", N_("Tunnel corner")
    WET_DECK = "wet_deck", N_("Wet deck centre")


class Form(Choice):
    """What a member is, so that its outline can come from the hull."""

    BULKHEAD = "bulkhead", N_("Bulkhead or transom")
    DECK = "deck", N_("Deck or sole")
    THWART = "thwart", N_("Thwart")
    WALLS = "walls", N_("Walls of a house, tank or well")
    STEM = "stem", N_("Stem band")
    SKEG = "skeg", N_("Skeg")


_ENDS_HELP = N_("Fixed where it runs on over the support into an equally loaded bay; otherwise simply supported.")
_X = Number(N_("Position x"), "m", -50, 500, 2, N_("Forward of the aft perpendicular."))
_COUNT = Number(N_("Number"), "", 1, 999, 0, whole=True)
_WHOLE_RANGE = N_("In a tied section. If empty, as far as the section goes.")
_METAL_ONLY = N_("For metal only: a laminate has its own.")


def _size(label: str, help: str = "", least: float = 1) -> Number:
    return Number(label, "mm", least, 5000, 0, help)


def _distance(label: str, help: str = "") -> Number:
    return Number(label, "m", 0.02, 100, 3, help)


def _height(label: str, help: str = N_("Above the baseline.")) -> Number:
    return Number(label, "m", -20, 200, 3, help)


def _end(label: str, help: str) -> Number:
    return Number(label, "m", -50, 500, 2, help)


def refuse_reversed_ends(aft_m: float | None, fore_m: float | None) -> None:
    if aft_m is not None and fore_m is not None and fore_m - aft_m < SHORTEST_PART_M - 1e-9:
        raise ValueError(_("It must end at least 50 mm forward of where it starts. Change either end."))


class Profile(Named):
    shape: Annotated[Shape, Options(N_("Shape"), Shape)] = Shape.TOP_HAT
    height_mm: Annotated[float, _size(N_("Overall height"), N_("From the plating to the top of the crown."))] = 80
    crown_mm: Annotated[float, _size(N_("Crown width"), N_("Or the flange of a tee or angle."))] = 50
    base_mm: Annotated[float, _size(N_("Base width"), N_("Between the feet of a top hat's webs."))] = 70
    bonding_mm: Annotated[float, _size(N_("Bonding flange"), N_("Width of each, on the plating."), 0)] = 50
    web: Annotated[str | None, Link(N_("Web"), PLATINGS)] = None
    crown: Annotated[str | None, Link(N_("Crown"), PLATINGS, N_("If empty, as the web."))] = None
    bonding: Annotated[str | None, Link(N_("Bonding"), ("laminates",), N_("If empty, as the web."))] = None
    web_thickness_mm: Annotated[float | None, Number(N_("Web thickness"), "mm", 0.5, 200, 1, _METAL_ONLY)] = None
    crown_thickness_mm: Annotated[float | None, Number(N_("Crown thickness"), "mm", 0.5, 200, 1, _METAL_ONLY)] = None
    former: Annotated[
        str | None, Link(N_("Former"), ("supplies",), N_("Foam inside a top hat: weighs, but carries nothing."))
    ] = None

    @model_validator(mode="after")
    def _bulb_has_its_flange(self) -> Self:
        """A bulb's flange follows from its height and its web, whatever was typed."""
        if self.shape is Shape.BULB:
            if self.height_mm < bulbs.LOWEST_MM or not self.web_thickness_mm:
                raise ValueError(
                    _("A bulb flat needs its web thickness, and a height of 50 mm or more. Enter those first.")
                )
            width, thickness = bulbs.flange_of(self.height_mm, self.web_thickness_mm)
            self.__dict__.update(crown_mm=width, crown_thickness_mm=thickness, crown=None, bonding_mm=0)
        return self


class Plated(Named):
    """What strakes and members share."""

    zone: Annotated[Zone, Options(N_("Zone"), Zone, N_("Decides the loads and minima."))] = Zone.SIDE
    material: Annotated[str | None, Link(N_("Laminate or metal"), PLATINGS)] = None
    thickness_mm: Annotated[float | None, Number(N_("Thickness"), "mm", 0.5, 200, 1, _METAL_ONLY)] = None
    edges: Annotated[Edges, Options(N_("Panel edges"), Edges, _ENDS_HELP)] = Edges.FIXED
    area_m2: Annotated[
        float | None, Number(N_("Area"), "m²", 0, 1e5, 2, N_("For weight and cost. Count a sandwich once."))
    ] = None
    top_m: Annotated[
        float | None,
        _height(N_("Top"), N_("Of a watertight bulkhead or tank, or the flooded waterline if that is higher.")),
    ] = None
    air_pipe_m: Annotated[float | None, _height(N_("Air pipe top"), N_("Of a tank, above the baseline."))] = None
    liquid_t_m3: Annotated[
        float | None, Number(N_("Liquid density"), "t/m³", 0.3, 5, 3, N_("Counts only if heavier than sea water."))
    ] = None
    deck_load_t_m2: Annotated[
        float | None, Number(N_("Deck load"), "t/m²", 0, 50, 2, N_("Leave empty for the rule's own load."))
    ] = None
    walked_on: Annotated[bool, Flag(N_("Walked on"), N_("For a deckhouse side that people stand on."))] = False


class Point(Named):
    """A tied point lies where the hull puts it. Its y and z are then only where it was last drawn."""

    y_m: Annotated[float, Number(N_("Half-breadth y"), "m", 0, 100, 3, N_("From the centreline."))] = 0
    z_m: Annotated[float, _height(N_("Height z"))] = 0
    tie: Annotated[Tie | None, Options(N_("Tied to"), Tie, N_("If empty, it is free."))] = None
    offset_m: Annotated[
        float, Number(N_("Along the girth"), "m", -100, 100, 3, N_("From that line, towards the sheer."))
    ] = 0
    inboard: Annotated[bool, Flag(N_("Tunnel side"), N_("Of a twin hull."))] = False


class Strake(Plated):
    start: Annotated[
        str, Link(N_("From"), ("points",), N_("Go from the keel out, up and back: the inside is on the left."))
    ]
    end: Annotated[str, Link(N_("To"), ("points",))]
    bulge_m: Annotated[
        float, Number(N_("Bulge"), "m", -20, 20, 3, N_("Outward rise of a circular arc, for a bilge or camber."))
    ] = 0
    frame: Annotated[str | None, Link(N_("Frame"), ("profiles",), N_("If empty, the section's own."))] = None
    effective_pct: Annotated[
        float, Number(N_("Effective"), "%", 0, 100, 0, N_("Share that works in the hull girder: less at openings."))
    ] = 100
    between_hatches: Annotated[
        bool, Flag(N_("Between hatches"), N_("A steel deck inside the line of the openings may be thinner."))
    ] = False


class Longitudinal(Named):
    strake: Annotated[str, Link(N_("Strake"), ("strakes",))]
    position_pct: Annotated[float, Number(N_("Position"), "%", 0, 100, 1, N_("Along the strake."))] = 50
    profile: Annotated[str | None, Link(N_("Profile"), ("profiles",))] = None
    ends: Annotated[Edges, Options(N_("Ends"), Edges, _ENDS_HELP)] = Edges.FIXED
    girder_span_m: Annotated[
        float | None, _distance(N_("Girder span"), N_("Makes it a girder, which carries the frames between bulkheads."))
    ] = None
    count: Annotated[int, Number(N_("In a row"), "", 1, 200, 0, N_("Onwards along the strake."), whole=True)] = 1
    spacing_m: Annotated[float, _distance(N_("Spacing"), N_("Of a row of them."))] = 0.5
    girder: Annotated[
        bool, Flag(N_("Girder"), N_("It carries the frames, and spans between the supports that really cross it."))
    ] = False
    half_breadth_m: Annotated[
        float | None,
        Number(
            N_("At half-breadth"), "m", 0, 100, 3, N_("In a tied section, it then runs straight until it runs out.")
        ),
    ] = None
    aft_m: Annotated[float | None, _end(N_("From x"), _WHOLE_RANGE)] = None
    fore_m: Annotated[float | None, _end(N_("To x"), _WHOLE_RANGE)] = None

    @property
    def is_girder(self) -> bool:
        return self.girder or bool(self.girder_span_m)

    @model_validator(mode="after")
    def _has_a_length(self) -> Self:
        refuse_reversed_ends(self.aft_m, self.fore_m)
        return self


class Section(Named):
    """The starboard half, on the mid-plane of its plating. The port half is its mirror image."""

    x_m: Annotated[float, _X] = 0
    frame_spacing_m: Annotated[float, _distance(N_("Frame spacing"), N_("Centre to centre."))] = 0.5
    transverses: Annotated[Transverses, Options(N_("Carried by"), Transverses)] = Transverses.FRAMES
    frame: Annotated[str | None, Link(N_("Frame"), ("profiles",))] = None
    frame_ends: Annotated[Edges, Options(N_("Frame ends"), Edges, _ENDS_HELP)] = Edges.FIXED
    aft_m: Annotated[float | None, _end(N_("Rules from x"), N_("If empty, from halfway to the section aft of it."))] = (
        None
    )
    web_frame: Annotated[
        str | None, Link(N_("Web frame"), ("profiles",), N_("In a tied section. It carries the girders."))
    ] = None
    web_every: Annotated[
        int, Number(N_("Web frame at every"), "", 1, 50, 0, N_("3 puts one at frames 3, 6, 9 and so on."), whole=True)
    ] = 3
    points: Annotated[tuple[Point, ...], Rows(N_("Points"))] = ()
    strakes: Annotated[tuple[Strake, ...], Rows(N_("Strakes"))] = ()
    longitudinals: Annotated[tuple[Longitudinal, ...], Rows(N_("Longitudinals"))] = ()

    @property
    def is_tied(self) -> bool:
        return any(point.tie for point in self.points)

    def heights(self, *zones: Zone) -> list[float]:
        """Of the ends of the strakes in these zones, or of all strakes."""
        z = {point.id: point.z_m for point in self.points}
        return [z[end] for one in self.strakes if not zones or one.zone in zones for end in (one.start, one.end)]

    @property
    def deck_height_m(self) -> float:
        return max(self.heights(Zone.SIDE) or self.heights() or [0])

    @model_validator(mode="after")
    def _holds_together(self) -> Self:
        points = {point.id: point for point in self.points}
        for strake in self.strakes:
            if strake.start not in points or strake.end not in points:
                message = _("Strake “{name}” ends at a point that is not in this section. Choose one that is.")
                raise ValueError(message.format(name=strake.name))
            start, end = points[strake.start], points[strake.end]
            chord = abs(complex(end.y_m - start.y_m, end.z_m - start.z_m))
            if chord < 0.005:
                message = _("Strake “{name}” would have no length. Keep its two points at least 5 mm apart.")
                raise ValueError(message.format(name=strake.name))
            if abs(strake.bulge_m) > chord / 2 + 1e-9:
                message = _("Strake “{name}” would be more than a half circle. Keep its bulge within {most:.3f} m.")
                raise ValueError(message.format(name=strake.name, most=chord / 2))
        strakes = {strake.id for strake in self.strakes}
        for longitudinal in self.longitudinals:
            if longitudinal.strake not in strakes:
                message = _("Longitudinal “{name}” is on a strake that is not in this section. Choose one that is.")
                raise ValueError(message.format(name=longitudinal.name))
        return self


class Member(Plated):
    """A bulkhead, transom, deck, deckhouse wall or other part.

    With no `form`, it is given by its worst panel. With one, its area, panels, spans and head come from the hull and
    the arrangement, and any of them that is typed is an override.
    """

    length_m: Annotated[
        float | None, _distance(N_("Panel length"), N_("Between supports, along the laminate's 0° direction."))
    ] = None
    width_m: Annotated[float | None, _distance(N_("Panel width"), N_("Between supports, across that."))] = None
    x_m: Annotated[float, _X] = 0
    z_m: Annotated[float, _height(N_("Panel centre z"), N_("Of the lowest panel, above the baseline."))] = 0
    slope_deg: Annotated[
        float | None,
        Number(N_("Slope"), "°", 0, 90, 0, N_("To the horizontal. If empty: the deadrise, a level deck or a wall.")),
    ] = None
    stiffener: Annotated[
        str | None, Link(N_("Stiffener"), ("profiles",), N_("Runs along the panel's longer sides."))
    ] = None
    span_m: Annotated[float | None, _distance(N_("Stiffener span"), N_("If empty, the panel's longer side."))] = None
    stiffener_ends: Annotated[Edges, Options(N_("Stiffener ends"), Edges, _ENDS_HELP)] = Edges.SIMPLE
    girder: Annotated[str | None, Link(N_("Girder"), ("profiles",), N_("Crosses the stiffeners and carries them."))] = (
        None
    )
    girder_span_m: Annotated[float | None, _distance(N_("Girder span"))] = None
    count: Annotated[int, _COUNT] = 1
    vcg_m: Annotated[float | None, _height(N_("VCG"), N_("Of the whole part. If empty, the panel centre."))] = None

    form: Annotated[Form | None, Options(N_("Form"), Form, N_("If empty, all its sizes are typed."))] = None
    part_of: Annotated[
        str | None, Link(N_("Part of"), ("houses", "tanks", "wells"), N_("Of a house, its zone says which wall."))
    ] = None
    aft_m: Annotated[float | None, _end(N_("From x"), N_("If empty, from the stern."))] = None
    fore_m: Annotated[float | None, _end(N_("To x"), N_("If empty, to the bow."))] = None
    level_m: Annotated[
        float | None,
        _height(N_("Level z"), N_("A sole's, a bulkhead's top or a skeg's heel. If empty, the sheer or the baseline.")),
    ] = None
    breadth_m: Annotated[
        float | None,
        _distance(N_("Breadth"), N_("Of each side deck, of a stem band or of a skeg. A whole deck has none.")),
    ] = None
    camber_pct: Annotated[float, Number(N_("Camber"), "%", 0, 15, 1, N_("Of the deck's breadth."))] = 0
    spacing_m: Annotated[float | None, _distance(N_("Stiffener spacing"), N_("If empty, as the frames there."))] = None

    @model_validator(mode="after")
    def _has_its_place(self) -> Self:
        refuse_reversed_ends(self.aft_m, self.fore_m)
        if (self.form is Form.WALLS) != bool(self.part_of):
            raise ValueError(_("Walls are part of a house, tank or well, and nothing else is. Choose both or neither."))
        return self


class CrossMember(Named):
    """A beam or bulkhead that runs from hull to hull. A bulkhead is a flat bar as high as itself."""

    profile: Annotated[
        str | None, Link(N_("Profile"), ("profiles",), N_("For a bulkhead, a flat bar as high as it is."))
    ] = None
    count: Annotated[int, _COUNT] = 1
    plating: Annotated[str | None, Link(N_("Deck at its foot"), ("laminates",))] = None
    top_plating: Annotated[str | None, Link(N_("Deck on top"), ("laminates",))] = None
    spacing_m: Annotated[float, _distance(N_("Deck breadth"), N_("The deck that belongs to each one."))] = 0.5
    x_m: Annotated[float, _X] = 0
    z_m: Annotated[float, _height(N_("VCG"))] = 0
    weighed: Annotated[
        bool, Flag(N_("Add its weight"), N_("No if it is already entered as a frame or a bulkhead."))
    ] = True


class PillarMaterial(Choice):
    STEEL = "steel", N_("Steel")
    WOOD = "wood", N_("Wood")


class Pillar(Named):
    """Its weight belongs in the weight list."""

    material: Annotated[PillarMaterial, Options(N_("Material"), PillarMaterial)] = PillarMaterial.STEEL
    length_m: Annotated[float, _distance(N_("Length"))] = 2
    area_cm2: Annotated[float, Number(N_("Section area"), "cm²", 0.1, 10_000, 1)] = 5
    gyration_cm: Annotated[float, Number(N_("Least radius of gyration"), "cm", 0.1, 100, 2)] = 2
    carried_m2: Annotated[float, Number(N_("Deck carried"), "m²", 0.01, 1000, 2)] = 1
    deck_load_t_m2: Annotated[
        float | None,
        Number(N_("Deck load"), "t/m²", 0.01, 50, 2, N_("If empty, the rule's load on the weather deck there.")),
    ] = None
    x_m: Annotated[float, _X] = 0
