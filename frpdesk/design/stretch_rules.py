"""What a stretch does to each length, area and volume of the model. Each is in `SCALED` or in `KEPT`, or a test fails.

The hull's own fields are not here: `hull/scaling.py` stretches those.
"""

import math
from collections.abc import Callable
from typing import Any, TypeAlias

from ..model.arrangement import Aperture, EngineBed, Hatch, House, Space, Well
from ..model.business import Quotation
from ..model.hull import Brief, Condition, Opening, Powering, Stability, Tank
from ..model.particulars import Particulars
from ..model.record import Record
from ..model.sea import Sea, SeaState
from ..model.structure import HOUSE_ZONES, CrossMember, Form, Longitudinal, Member, Pillar, Point, Section, Strake, Tie
from ..model.weights import Equipment, WeightItem
from .scale import Scale
from .typed_sizes import growth_of

Rule: TypeAlias = Callable[[float, Any, Scale], float]  # from a value and its record to the new value


def _x(x: float, _record: Record, scale: Scale) -> float:
    return scale.x(x)


def _along(length_m: float, _record: Record, scale: Scale) -> float:
    return length_m * scale.along


def _across(breadth_m: float, _record: Record, scale: Scale) -> float:
    return breadth_m * scale.across


def _up(height_m: float, _record: Record, scale: Scale) -> float:
    return height_m * scale.up


def _in_plan(size: float, _record: Record, scale: Scale) -> float:
    return size * scale.along * scale.across


def _by_volume(size: float, _record: Record, scale: Scale) -> float:
    return size * scale.factors.volume


def _z(z: float, record: Member | CrossMember | Opening | Space, scale: Scale) -> float:
    return scale.z(z, record.x_m)


def _deadrise(slope_deg: float, _particulars: Particulars, scale: Scale) -> float:
    return math.degrees(math.atan(math.tan(math.radians(slope_deg)) * scale.up / scale.across))


def _amidships(z: float, _record: Record, scale: Scale) -> float:
    return scale.z(z, (scale.project.particulars.length_m or 0) / 2)


def _point_z(z: float, point: Point, scale: Scale) -> float:
    return z + min(z, scale.decks_under_m.get(point.id, z)) * (scale.up - 1)


def _girth(offset_m: float, point: Point, scale: Scale) -> float:
    if point.tie is Tie.SHEER and offset_m > 0:  # a bulwark keeps its height
        return offset_m
    is_on_the_side = point.tie in (Tie.SHEER, Tie.TUNNEL_CORNER) or (point.tie is Tie.CHINE and offset_m > 0)
    return offset_m * (scale.up if is_on_the_side else scale.across)


def _strake_area(area_m2: float, strake: Strake, scale: Scale) -> float:
    return area_m2 * scale.along * scale.factors.of_chord(scale.chords[strake.id])


def _bulge(bulge_m: float, strake: Strake, scale: Scale) -> float:
    chord = scale.chords[strake.id]
    longer = scale.factors.of_chord(chord)
    most_m = abs(chord) * longer / 2 - 0.002  # a half circle, less what its ends may lose in rounding
    return math.copysign(min(abs(bulge_m) * scale.across * scale.up / longer, most_m), bulge_m)


def _row_spacing(spacing_m: float, row: Longitudinal, scale: Scale) -> float:
    return spacing_m * scale.factors.of_chord(scale.chords[row.strake]) if row.count > 1 else spacing_m


def _grown(size: str) -> Rule:
    return lambda value, member, scale: value * float(getattr(growth_of(member, scale), size))


def _member_z(z: float, member: Member, scale: Scale) -> float:
    return scale.z(z, member.x_m) if member.zone in HOUSE_ZONES else z * scale.up


def _member_breadth(breadth_m: float, member: Member, scale: Scale) -> float:
    return breadth_m if member.form in (Form.STEM, Form.SKEG) else breadth_m * scale.across


def _roof(z: float, house: House, scale: Scale) -> float:
    return scale.z(z, (house.aft_m + house.fore_m) / 2)


def _weight_x(x: float, item: WeightItem, scale: Scale) -> float:
    return scale.with_the_stern(x) if item.kind is Equipment.OUTBOARD else scale.x(x)


def _weight_z(z: float, item: WeightItem, scale: Scale) -> float:
    if item.kind is not Equipment.OUTBOARD:
        return scale.z(z, item.x_m)
    wells = scale.project.arrangement.wells
    hangs_at_m = wells[0].sill_m if wells else scale.sheer_m(scale.stern_m)
    return z + (z if math.isinf(hangs_at_m) else hangs_at_m) * (scale.up - 1)


def _windage(area_m2: float, _stability: Stability, scale: Scale) -> float:
    """Only the topsides grow higher."""
    size = scale.project.particulars
    topsides_m2 = area_m2
    if size.length_m and size.depth_m and size.draught_m:
        topsides_m2 = min(size.length_m * (size.depth_m - size.draught_m), area_m2)
    return scale.along * (area_m2 + topsides_m2 * (scale.up - 1))


def _windage_lever(lever_m: float, stability: Stability, scale: Scale) -> float:
    foot_m = (scale.project.particulars.draught_m or 0) / 2
    return _amidships(foot_m + lever_m, stability, scale) - foot_m * scale.up


def _mould_area(area_m2: float, _quotation: Quotation, scale: Scale) -> float:
    return area_m2 * scale.along * math.sqrt(scale.across * scale.up)


def _all(rule: Rule, fields: str) -> dict[str, Rule]:
    return dict.fromkeys(fields.split(), rule)


_ENDS = _all(_x, "aft_m fore_m")

SCALED: dict[type[Record], dict[str, Rule]] = {
    Particulars: {
        **_all(_along, "length_overall_m length_m rule_length_m deck_length_m"),
        **_all(_x, "engine_room_aft_m engine_room_fore_m"),
        **_all(_across, "breadth_m waterline_breadth_m chine_breadth_m hull_spacing_m tunnel_breadth_m hull_breadth_m"),
        **_all(_up, "depth_m draught_m running_draught_m bow_draught_m scantling_draught_m wet_deck_height_m"),
        **_all(_by_volume, "displacement_t enclosed_volume_m3"),
        "deck_spaces_m3": _in_plan,
        "deadrise_deg": _deadrise,
    },
    Section: _all(_x, "x_m aft_m"),
    Point: {"y_m": _across, "z_m": _point_z, "offset_m": _girth},
    Strake: {"area_m2": _strake_area, "top_m": _up, "air_pipe_m": _amidships, "bulge_m": _bulge},
    Longitudinal: {**_ENDS, "girder_span_m": _along, "spacing_m": _row_spacing, "half_breadth_m": _across},
    Member: {
        **_ENDS,
        **_all(_member_z, "z_m vcg_m top_m level_m"),
        "x_m": _x,
        "air_pipe_m": _z,
        "breadth_m": _member_breadth,
        "area_m2": _grown("area"),
        "length_m": _grown("length"),
        "width_m": _grown("width"),
        "span_m": _grown("span"),
        "girder_span_m": _grown("girder_span"),
    },
    CrossMember: {"x_m": _x, "z_m": _z, "spacing_m": _along},
    Pillar: {"x_m": _x, "length_m": _amidships, "carried_m2": _in_plan},
    House: {**_ENDS, "breadth_m": _across, "roof_m": _roof},
    Well: {"fore_m": _x, "breadth_m": _across, "floor_m": _up, "sill_m": _up},
    Hatch: {"x_m": _x, "y_m": _across, "length_m": _along, "breadth_m": _across},
    Space: {"x_m": _x, "z_m": _z},
    EngineBed: _ENDS,
    WeightItem: {**_all(_weight_x, "x_m aft_m fore_m"), "y_m": _across, "z_m": _weight_z},
    Tank: {**_all(_along, "x_m length_m"), **_all(_across, "y_m breadth_m"), **_all(_up, "z_m height_m")},
    Opening: {"x_m": _x, "y_m": _across, "z_m": _z},
    Condition: {"target_draught_m": _up},
    Stability: {
        "crowd_offset_m": _across,
        "turning_radius_m": _along,
        "windage_m2": _windage,
        "windage_lever_m": _windage_lever,
    },
    Powering: {"frontal_area_m2": _across},
    Quotation: {"mould_area_m2": _mould_area},
}

KEPT: dict[type[Record], str] = {
    Particulars: "wave_height_m sail_area_m2 righting_lever_m",
    Section: "frame_spacing_m",
    Member: "spacing_m",
    Aperture: "width_m height_m sill_m",
    Hatch: "coaming_m",
    EngineBed: "gauge_m",
    WeightItem: "length_m breadth_m height_m",
    Powering: "thrust_below_m",
    Brief: "least_length_m most_length_m least_breadth_m most_breadth_m least_draught_m most_draught_m",
    Sea: "wave_height_m",
    SeaState: "height_m",
}
