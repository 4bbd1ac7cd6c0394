"""What each kind of part is called, and which of its fields apply to it. Its place along the boat has its own rows."""

from typing import NamedTuple

from frpdesk.design.parts import Part
from frpdesk.i18n import N_
from frpdesk.model.arrangement import EngineBed, Hatch, House, Space, Use, Well
from frpdesk.model.hull import Tank
from frpdesk.model.structure import DECK_ZONES, Form, Member, Section, Zone
from frpdesk.model.weights import WeightItem


class Kind(NamedTuple):
    noun: str
    fields: tuple[str, ...]
    folded: tuple[str, ...] = ()  # overrides, and what is seldom needed
    zones: tuple[Zone, ...] = ()  # those that it may have; if none, any


BUILD = ("material", "thickness_mm", "stiffener", "spacing_m", "girder")
SIZES = ("area_m2", "length_m", "width_m", "span_m", "girder_span_m", "vcg_m", "edges", "stiffener_ends")
_HEADS = ("top_m", "air_pipe_m", "liquid_t_m3")
_BULKHEAD_ZONES = (Zone.WATERTIGHT_BULKHEAD, Zone.COLLISION_BULKHEAD, Zone.STRUCTURAL_BULKHEAD, Zone.TANK)
_DECK_ZONES = (*DECK_ZONES, Zone.INNER_BOTTOM, Zone.TANK)
_DECK_SIZES = (*SIZES, "deck_load_t_m2", *_HEADS)
_SIZE = ("length_m", "breadth_m", "height_m")
_SPREAD = ("aft_m", "fore_m", "like_a_hull")

BULKHEAD = Kind(N_("Bulkhead"), ("zone", "level_m", *BUILD), (*SIZES, *_HEADS), _BULKHEAD_ZONES)
TRANSOM = Kind(N_("Transom"), BUILD, (*SIZES, "slope_deg"))
DECK = Kind(N_("Deck"), ("zone", "level_m", "breadth_m", "camber_pct", *BUILD), _DECK_SIZES, _DECK_ZONES)
SIDE_DECKS = DECK._replace(noun=N_("Side decks"))
SOLE = DECK._replace(noun=N_("Sole"))
THWART = Kind(N_("Thwart"), ("level_m", "material", "thickness_mm", "stiffener"), (*SIZES, "deck_load_t_m2"))
STEM = Kind(N_("Stem band"), ("breadth_m", "aft_m", "material", "thickness_mm"), SIZES[:3])
SKEG = Kind(N_("Skeg"), ("level_m", "breadth_m", "material", "thickness_mm"), SIZES[:3])
TYPED = Kind(
    N_("Typed member"),
    ("zone", "material", "thickness_mm", "length_m", "width_m", "z_m", "area_m2", "count", "stiffener", "span_m"),
    ("girder", "girder_span_m", "vcg_m", "slope_deg", "edges", "stiffener_ends", "deck_load_t_m2", *_HEADS),
)
HOUSE_WALLS = Kind(N_("Walls"), BUILD, (*SIZES, "walked_on", "deck_load_t_m2"))
TANK_WALLS = Kind(N_("Walls"), (*BUILD, "air_pipe_m"), (*SIZES, "top_m", "liquid_t_m3"))
WELL_WALLS = Kind(N_("Walls"), BUILD, (*SIZES, "top_m"))
APERTURE = Kind(
    N_("Windows and doors"), ("name", "wall", "position_pct", "width_m", "height_m", "sill_m", "weathertight")
)
HOUSE = Kind(N_("Deckhouse"), ("breadth_m", "roof_m", "rake_deg"))
WELL = Kind(N_("Outboard well"), ("breadth_m", "floor_m", "sill_m"))
HATCH = Kind(N_("Hatch"), ("y_m", "breadth_m", "coaming_m", "cover"))
TANK = Kind(
    N_("Tank"),
    ("liquid", "density_t_m3", "built_in", "count", "y_m", "breadth_m", "z_m", "height_m"),
    ("usable_pct", "connected"),
)
SPACE = Kind(N_("Space"), ("use",), ("x_m", "z_m", "foam", "insulation_mm", "liner"))
FOAM = Kind(N_("Space"), ("use", "foam"), ("x_m", "z_m"))
HOLD = Kind(N_("Space"), ("use", "foam", "insulation_mm", "liner"), ("x_m", "z_m"))
BEDS = Kind(N_("Engine beds"), ("engine", "profile", "gauge_m"))
WEIGHT = Kind(N_("Weight"), ("kind", "group", "mass_kg", "z_m"), ("count", "y_m", "price", *_SPREAD))
EQUIPMENT = Kind(N_("Equipment"), ("kind", "count", "mass_kg", "price", "y_m", "z_m", *_SIZE), ("group", *_SPREAD))
ENGINE = Kind(N_("Engine"), ("kind", "count", "power_kw", "mass_kg", "price", "y_m", "z_m"), (*_SIZE, *_SPREAD))
SECTION = Kind(N_("Section"), ("frame_spacing_m", "frame", "web_frame", "web_every", "x_m", "aft_m"))

_BY_TYPE = {House: HOUSE, Well: WELL, Hatch: HATCH, Tank: TANK, EngineBed: BEDS, Section: SECTION}
_BY_FORM = {None: TYPED, Form.THWART: THWART, Form.STEM: STEM, Form.SKEG: SKEG}
WALLS_OF = {House: HOUSE_WALLS, Tank: TANK_WALLS, Well: WELL_WALLS}


def kind_of(part: Part | Section) -> Kind:
    match part:
        case Member(form=Form.BULKHEAD):
            return TRANSOM if part.zone is Zone.TRANSOM else BULKHEAD
        case Member(form=Form.DECK) if part.level_m is not None:
            return SOLE
        case Member(form=Form.DECK):
            return SIDE_DECKS if part.breadth_m else DECK
        case Member():
            return _BY_FORM[part.form]
        case Space():
            return {Use.FOAM: FOAM, Use.HOLD: HOLD}.get(part.use, SPACE)
        case WeightItem(kind=None):
            return WEIGHT
        case WeightItem():
            return ENGINE if part.is_engine else EQUIPMENT
    return _BY_TYPE[type(part)]


# A member's fields serve many forms, so each form has its own words for them: the title, and what empty means.
WORDING = {
    (BULKHEAD, "zone"): (N_("Kind"), ""),
    (BULKHEAD, "level_m"): (N_("Top z"), N_("up to the sheer")),
    (SKEG, "level_m"): (N_("Heel z"), N_("the baseline")),
    (THWART, "level_m"): (N_("Height z"), N_("at the sheer")),
    **{(kind, "level_m"): (N_("Height z"), N_("at the sheer")) for kind in (DECK, SIDE_DECKS, SOLE)},
    **{(kind, "breadth_m"): (N_("Breadth of each side"), N_("right across")) for kind in (DECK, SIDE_DECKS, SOLE)},
    **{(kind, "stiffener"): (N_("Beams"), "") for kind in (DECK, SIDE_DECKS, SOLE, THWART)},
    (STEM, "aft_m"): (N_("From x"), N_("where the keel turns up")),
}
