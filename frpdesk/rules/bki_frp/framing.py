"""What frames, longitudinals, floors, girders and beams need. Moduli are in cm³, spans and spacings in m."""

import numpy as np

from ...i18n import N_
from ...model.particulars import Particulars
from ...model.structure import BOTTOM_ZONES, SHELL_ZONES, Zone
from ...structure.elements import Element, Kind, RecordArrays
from ...trace.clause import Heading, Value, clause
from ...trace.column import Mask, Origin
from ...trace.table import Table, Topic
from .book import RECALLED, confirmed, tapered
from .heads import UPPER_DECKS, is_bulkhead, runs_lengthwise
from .plating import DECKHOUSE, FRONTS, WALLS, by_length

_SEA, _DECK, _HEAD = N_("Against the sea"), N_("Under deck load"), N_("Under a head")
_WEB = N_("Web thickness needed")
_ON_THE_KEEL_M = 0.01


@clause(_SEA, "Z_s", "cm³", confirmed(42), 1)
def frame(S: Value, h_s: Value, l: Value, x_f: Value, L: Value) -> Value:
    return np.where(x_f > 0.85 * L, 37.5, 32) * S * h_s * l**2


@clause(_SEA, "Z_s", "cm³", confirmed(42), 1)
def side_longitudinal(S: Value, h_s: Value, l: Value) -> Value:
    return 49 * S * h_s * l**2


@clause(_SEA, "Z_s", "cm³", confirmed(37), 1)
def bottom_longitudinal(S: Value, h_s: Value, l: Value) -> Value:
    return 55.6 * S * h_s * l**2


@clause(_SEA, "Z_s", "cm³", confirmed(36), 1)
def floor(S: Value, H: Value, b: Value, engine: Value) -> Value:
    return (1 + 0.5 * engine) * 15.4 * S * H * b**2


@clause(N_("Depth needed"), "H_req", "mm", confirmed(35), 0)
def floor_depth(b: Value) -> Value:
    return 62.5 * b


@clause(N_("Centre girder thickness"), "t_cg", "mm", confirmed(33))
def centre_girder_thickness(L: Value, engine: Value) -> Value:
    return (1 + 0.25 * engine) * (0.4 * L + 4.7)


@clause(N_("Side girder thickness"), "t_sg", "mm", confirmed(34))
def side_girder_thickness(L: Value, engine: Value) -> Value:
    return np.where(engine > 0, centre_girder_thickness(L, engine), 0.3 * L + 3.5)


@clause(_WEB, "t_web", "mm", confirmed(35))
def floor_web(L: Value, k_m: Value, x_f: Value, engine: Value) -> Value:
    """No relief at the bow, where the floors may be in the forward bottom."""
    usual = 0.4 * L * np.where(x_f > 0.7 * L, 1, tapered(0.9, 1, k_m))
    return np.where(engine > 0, centre_girder_thickness(L, engine), usual)


@clause(_WEB, "t_web", "mm", confirmed(33))
def girder_web(t_g: Value, k_m: Value) -> Value:
    return t_g * tapered(0.85, 1, k_m)


@clause(N_("Face width needed"), "b_face", "mm", confirmed(33), 1)
def centre_girder_face(L: Value) -> Value:
    return 4 * L + 30


@clause(N_("Face width needed"), "b_face", "mm", confirmed(34), 1)
def side_girder_face(L: Value) -> Value:
    return 3.2 * L + 24


@clause(N_("Face area needed"), "A_face", "mm²", confirmed(33), 0)
def girder_face_area(t_g: Value, b_face: Value, k_m: Value) -> Value:
    return t_g * b_face * tapered(0.8, 1, k_m)


@clause(N_("Beam span as used"), "l_b", "m", confirmed(54))
def _beam_span(l: Value, B_h: Value, k_m: Value, upper: Value) -> Value:
    return np.maximum(l, tapered(0.2, 0.25, k_m * upper) * B_h)


@clause(_DECK, "Z_d", "cm³", confirmed(54), 1)
def beam(S: Value, h_d: Value, l: Value, B_h: Value, k_m: Value, upper: Value) -> Value:
    return 28 * S * h_d * _beam_span(l, B_h, k_m, upper) ** 2


@clause(_DECK, "Z_d", "cm³", confirmed(54), 1)
def longitudinal_beam(S: Value, h_d: Value, l: Value, B_h: Value, k_m: Value, upper: Value) -> Value:
    return tapered(28, 33, k_m) * S * h_d * _beam_span(l, B_h, k_m, upper) ** 2


@clause(_DECK, "Z_d", "cm³", confirmed(60), 1)
def deck_girder(S: Value, h_d: Value, l: Value, k_m: Value) -> Value:
    return tapered(33, 42, k_m) * S * h_d * l**2


@clause(_HEAD, "Z_h", "cm³", RECALLED.noting(N_("The form is confirmed; C only for girders.")), 1)
def under_head(C: Value, S: Value, head: Value, l: Value) -> Value:
    return C * S * head * l**2


@clause(N_("Deckhouse"), "Z_w", "cm³", DECKHOUSE, 1)
def house_front(S: Value, L: Value) -> Value:
    return by_length(L, (35, 40, 47, 56, 67, 82, 97)) * S / 0.5


@clause(N_("Deckhouse"), "Z_w", "cm³", DECKHOUSE, 1)
def house_wall(S: Value, L: Value) -> Value:
    return by_length(L, (20, 20, 24, 28, 33, 37, 42)) * S / 0.5


def is_floor(element: Element) -> bool:
    return element.kind is Kind.FRAME and element.zone in BOTTOM_ZONES and element.section >= 0


def is_centre_girder(element: Element) -> bool:
    return element.kind is Kind.LONGITUDINAL and element.zone in BOTTOM_ZONES and element.keel_distance < _ON_THE_KEEL_M


def is_side_girder(element: Element) -> bool:
    in_bottom = element.kind is Kind.LONGITUDINAL and element.zone in BOTTOM_ZONES
    return in_bottom and element.is_girder and not is_centre_girder(element)


def _span(element: Element) -> float:
    """A side frame's is measured upright."""
    low, high = element.span_heights
    upright = element.kind is Kind.FRAME and element.section >= 0 and element.zone in (Zone.SIDE, Zone.BULWARK)
    return high - low if upright else element.span


def _in_engine_room(beams: RecordArrays, particulars: Particulars) -> Mask:
    aft, fore = particulars.engine_room_aft_m, particulars.engine_room_fore_m
    if aft is None and fore is None:
        return np.zeros(len(beams), bool)
    return (beams.numbers("x_fore") > (-np.inf if aft is None else aft)) & (
        beams.numbers("x_aft") < (np.inf if fore is None else fore)
    )


def framing_needs(beams: RecordArrays, heads: Table, craft: Table, particulars: Particulars) -> Table:
    """With the reference laminate. No lay-up enters into it."""
    table = beams.table(N_("What stiffeners need"), Topic.STIFFENERS, craft)
    table.sees(heads, beams.rows, "h_s", "h_b", "h_t", "h_d", "h", "k_m", "x_f")
    table.given(Heading(N_("Spacing"), "S", "m", 3), beams.numbers("spacing"))
    table.given(Heading(N_("Span"), "l", "m", 3), [_span(element) for element in beams.records])
    floors, centre, side = (beams.derived(test.__name__, test) for test in (is_floor, is_centre_girder, is_side_girder))
    lengthwise, girder = beams.derived(runs_lengthwise.__name__, runs_lengthwise), beams.flags("is_girder")
    bottom, sides = (
        beams.in_zones(BOTTOM_ZONES),
        beams.in_zones((*SHELL_ZONES, Zone.HOUSE_SHELL)) & ~beams.in_zones(BOTTOM_ZONES),
    )
    table.apply(frame, rows=sides & ~lengthwise & ~girder)
    table.apply(side_longitudinal, rows=sides & (lengthwise | girder))
    table.apply(bottom_longitudinal, rows=bottom & ~floors & ~(girder & (centre | side)))
    _add_bottom(table, beams, floors, centre, side, particulars)

    loaded = heads["h_d"].filled()[beams.rows]
    table.given(Heading(N_("1 on the upper deck"), "upper", "", 0), beams.in_zones(UPPER_DECKS), rows=loaded)
    table.apply(beam, rows=loaded & ~girder & ~beams.flags("spans_along"))
    table.apply(longitudinal_beam, rows=loaded & ~girder & beams.flags("spans_along"))
    table.apply(deck_girder, rows=loaded & girder)
    fixed = beams.flags("fixed")
    for heading, rows, head, coefficients in (
        (under_head.heading, is_bulkhead(beams), "h_b", (34.0, 20.0, 30.0)),
        (under_head.heading.called(N_("Tank"), "Z_t"), beams.flags("is_tank"), "h_t", (42.0, 28.0, 42.0)),
    ):
        for kind, C in zip((girder, ~girder & fixed, ~girder & ~fixed), coefficients, strict=True):
            table.apply(under_head, heading, rows=rows & kind, C=C, head=head)
    table.apply(house_front, rows=beams.in_zones(FRONTS))
    table.apply(house_wall, rows=beams.in_zones(WALLS))
    table.given(house_wall.heading, 24, Origin.TABLE, confirmed(69), beams.in_zones([Zone.HOUSE_CASING]))
    table.greatest(Heading(N_("With the reference laminate"), "Z_0", "cm³", 1), "Z_s", "Z_d", "Z_h", "Z_t", "Z_w")
    return table


def _add_bottom(
    table: Table, beams: RecordArrays, floors: Mask, centre: Mask, side: Mask, particulars: Particulars
) -> None:
    girders = centre | side
    table.given(
        Heading(N_("Breadth of the bottom"), "b", "m", 3), beams.numbers("bottom_breadth"), rows=floors | centre
    )
    table.given(
        Heading(N_("1 in the engine room"), "engine", "", 0), _in_engine_room(beams, particulars), rows=floors | girders
    )
    table.apply(floor, rows=floors)
    table.apply(floor_depth, rows=centre | (floors & (beams.numbers("keel_distance") < _ON_THE_KEEL_M)))
    thickness = Heading(N_("Girder thickness"), "t_g", "mm")
    table.apply(centre_girder_thickness, thickness, rows=centre)
    table.apply(side_girder_thickness, thickness, rows=side)
    table.apply(floor_web, rows=floors)
    table.apply(girder_web, rows=girders)
    table.apply(centre_girder_face, rows=centre)
    table.apply(side_girder_face, rows=side)
    table.apply(girder_face_area, rows=girders)
