"""A new boat from a few particulars: an example of its type is stretched to them, and then laid up until it passes."""

import math
from collections.abc import Callable
from typing import Annotated, Any

from pydantic import model_validator
from typing_extensions import Self

from ..analysis.pipeline import analyse
from ..analysis.results import workings_of
from ..analysis.soundness import change_of
from ..analysis.soundness.shapes import shapes_of, volume_below
from ..errors import InputError
from ..i18n import N_, _
from ..model.editing import edited
from ..model.fields import Choice, Number, Options, Text
from ..model.hull import Liquid
from ..model.particulars import SEA_WATER_T_M3, RuleBookId
from ..model.project import Project
from ..model.record import Record
from ..model.storage import plain_data, typed_boat
from ..model.structure import Zone
from ..model.weights import WeightGroup
from ..rules.slamming import SLAMMING
from .names import new_name
from .whole_boat import optimise

_ALONG = "x_m aft_m fore_m length_overall_m engine_room_aft_m engine_room_fore_m"
_ACROSS = "y_m breadth_m waterline_breadth_m hull_spacing_m tunnel_breadth_m hull_breadth_m bulge_m span_m"
_UP = "z_m vcg_m top_m air_pipe_m height_m depth_m wet_deck_height_m"
_STRETCHED = ("particulars", "sections", "members", "cross_members", "weights", "tanks", "stability")
_SIZES = ("length_m", "breadth_m", "depth_m", "draught_m", "speed_kn")
_DROPPED = ("tests", "gaugings", "overrides", "search", "brief", "bay")
_UNBALLASTED_CATAMARAN = {"draught_m": 0.48, "displacement_t": 2.23, "waterline_breadth_m": 1.57}
_PRISMATIC = 0.7
_MOST_FIXES = 30
_MARGIN_PCT = 5  # so that the first small change does not fail it
_LEAST_LOAD = 0.15  # of the displacement, for the engine, the people and the cargo


class BoatType(Choice):
    FISHING = "fishing-3gt", N_("Open fishing boat")
    PLANING = "patrol-12m", N_("Fast decked boat, in sandwich")
    CATAMARAN = "catamaran-6m", N_("Passenger catamaran")


def _size(label: str, least: float, most: float, help: str = "") -> Number:
    return Number(label, "m", least, most, 2, help)


class BoatOrder(Record):
    kind: Annotated[BoatType, Options(N_("Type"), BoatType)] = BoatType.FISHING
    name: Annotated[str, Text(N_("Vessel"))] = ""
    length_m: Annotated[float, _size(N_("Length overall"), 4, 24)]
    breadth_m: Annotated[float, _size(N_("Breadth"), 0.8, 12)]
    depth_m: Annotated[float, _size(N_("Depth"), 0.5, 4, N_("From the baseline to the deck at side."))]
    draught_m: Annotated[float, _size(N_("Draught"), 0.15, 3, N_("Fully loaded, at rest."))]
    speed_kn: Annotated[float, Number(N_("Top speed"), "kn", 2, 50, 1)]

    @model_validator(mode="after")
    def _is_a_boat(self) -> Self:
        if self.draught_m > 0.8 * self.depth_m:
            raise ValueError(_("That leaves too little freeboard. Keep the draught within four fifths of the depth."))
        if self.breadth_m > 0.6 * self.length_m:
            raise ValueError(_("That is too wide for its length. Keep the breadth within three fifths of it."))
        return self


def usual_order(kind: BoatType) -> BoatOrder:
    """One that meets the stability criteria too, which two of the examples do not."""
    sizes = {BoatType.FISHING: (9, 2.2, 1.2, 0.4, 7), BoatType.CATAMARAN: (9, 4, 1.4, 0.6, 7)}.get(kind)
    return BoatOrder.build({"kind": kind, **dict(zip(_SIZES, sizes, strict=True))}) if sizes else _parent(kind)


def _example(kind: BoatType) -> Project:
    """The catamaran's ballast is for viewing the reef, so a new boat has none, and is sized without it."""
    example = typed_boat(kind.value)
    if kind is BoatType.FISHING:  # a new boat gets as many thwarts as its own length needs
        return example.edit({"members": [member for member in example.members if not member.id.endswith("thwart")]})
    if kind is not BoatType.CATAMARAN:
        return example
    changes: dict[str, Any] = {f"particulars.{field}": value for field, value in _UNBALLASTED_CATAMARAN.items()}
    changes["tanks"] = [tank for tank in example.tanks if tank.liquid is not Liquid.BALLAST]
    changes["members"] = [member for member in example.members if member.zone is not Zone.TANK]
    changes["stability.conditions"] = [one for one in example.stability.conditions if not one.target_draught_m]
    return example.edit(changes)


def _parent(kind: BoatType) -> BoatOrder:
    particulars = _example(kind).particulars
    sizes = {field: getattr(particulars, field) for field in _SIZES[1:]}
    return BoatOrder.build({"kind": kind, "length_m": particulars.length_overall_m, **sizes})


def _scaled(data: Any, factors: dict[str, float]) -> Any:
    if isinstance(data, list):
        return [_scaled(one, factors) for one in data]
    if not isinstance(data, dict):
        return data
    return {
        key: round(own * factors[key], 2 if abs(own) > 0.3 else 3) if key in factors else _scaled(own, factors)
        for key, own in data.items()
    }


def _renamed(data: Any) -> Any:
    if isinstance(data, dict):
        return {key: new_name(own) if key == "name" else _renamed(own) for key, own in data.items()}
    return [_renamed(one) for one in data] if isinstance(data, list) else data


def _fullest_displacement(particulars: dict[str, Any]) -> float:
    """Of a V-bottomed hull with ends fine enough to be driven."""
    length, breadth, draught = (particulars[key] for key in ("length_m", "waterline_breadth_m", "draught_m"))
    chine = min(breadth / 2 * math.tan(math.radians(particulars["deadrise_deg"])), draught)
    return round(float(SEA_WATER_T_M3 * _PRISMATIC * length * breadth * (draught - chine / 2)), 2)


def _stretched(order: BoatOrder) -> Project:
    data, parent = plain_data(_example(order.kind)), _parent(order.kind)
    x, y, z, d = (getattr(order, one) / getattr(parent, one) for one in _SIZES[:4])
    factors = {key: factor for keys, factor in ((_ALONG, x), (_ACROSS, y), (_UP, z)) for key in keys.split()}
    factors |= {"area_m2": y * max(x, z), "deck_spaces_m3": x * y, "displacement_t": x * y * d, "length_m": x}
    for part in _STRETCHED:  # a member's panel keeps its size, since it is that between its stiffeners
        data[part] = _scaled(
            data[part], {key: own for key, own in factors.items() if (part, key) != ("members", "length_m")}
        )
    own = data["particulars"]
    own |= {"name": order.name, "draught_m": order.draught_m, "speed_kn": order.speed_kn}
    own["deadrise_deg"] = round(math.degrees(math.atan(math.tan(math.radians(own["deadrise_deg"])) * z / y)), 1)
    if order.kind is BoatType.FISHING:
        own["displacement_t"] = min(own["displacement_t"], _fullest_displacement(own))
    own["description"] = _(
        "A first design, stretched from an example. Its weights, engine, prices and business figures are "
        "placeholders: enter your own."
    )
    data["hull"] = {"form": data["hull"]["form"]}
    data["powering"].pop("engine_kw", None)
    kept = {key: part if key in ("materials", "particulars") else _renamed(part) for key, part in data.items()}
    return Project.build({key: part for key, part in kept.items() if key not in _DROPPED})


def _afloat(project: Project) -> Project:
    """With no more displacement than its sections have at the draught that was ordered."""
    particulars, shapes = project.particulars, shapes_of(workings_of(analyse(project)).boat.layout)
    most_t = SEA_WATER_T_M3 * volume_below(shapes, particulars.draught_m or 0)
    if (particulars.displacement_t or 0) <= most_t:
        return project
    return project.edit({"particulars.displacement_t": max(math.floor(100 * most_t) / 100, 0.01)})


def _made_whole(project: Project) -> Project:
    """Stretching moves supports apart, and leaves the example's hull behind. Each fault takes its first remedy."""
    for _round in range(_MOST_FIXES):
        objections = workings_of(analyse(project)).soundness.objections
        fix = next((fix for objection in objections for fix in objection.fixes), None)
        if fix is None:
            break
        project = edited(project, change_of(project, fix).values)
    return project


def _with_slamming(project: Project) -> Project:
    """A boat that is asked to plane also gets a book that has the load for it."""
    if not any(gap.item == SLAMMING for _rules, gap in workings_of(analyse(project)).checks.gaps):
        return project
    book = RuleBookId.DNV_2011 if project.particulars.twin_hull else RuleBookId.ISO_2008
    return project.edit({"rules": [*project.rules, book]})


def _loaded_to(project: Project, share: float) -> Project:
    """With its weight list scaled to bring the whole to that share of the displacement."""
    listed, displacement = sum(one.mass_kg for one in project.weights), 1000 * (project.particulars.displacement_t or 0)
    room = share * displacement - (analyse(project).mass_kg - listed)
    if room < _LEAST_LOAD * displacement:
        raise InputError(_("A hull that passes would be too heavy to carry a load. Give it more draught or breadth."))
    cargo = sum(one.mass_kg for one in project.weights if one.group is WeightGroup.PAYLOAD)
    rest = min(room / listed, (room / listed) ** 0.3) if cargo > listed / 4 else room / listed  # a hold takes the most
    factors = {WeightGroup.PAYLOAD: (room - rest * (listed - cargo)) / (cargo or 1)}
    masses = {one.id: round(one.mass_kg * factors.get(one.group, rest), 1) for one in project.weights}
    return project.edit({f"weights.{id}.mass_kg": mass for id, mass in masses.items()})


def first_design(order: BoatOrder, progress: Callable[[float], None] = lambda _share: None) -> Project:
    """It passes the structural checks, subject to coupon tests. Raises InputError where none was found."""
    project = _with_slamming(_made_whole(_afloat(_stretched(order))))
    unladen = project.edit({f"weights.{one.id}.mass_kg": one.mass_kg / 1000 for one in project.weights})
    proposal = optimise(unladen.edit({"search.margin_pct": _MARGIN_PCT}), progress)
    if not proposal.passes:
        message = _("No passing design was found: {obstacle}. Try particulars nearer to those offered for this type.")
        checks = workings_of(proposal.after).checks
        worst = checks[checks.worst_first[0]]
        raise InputError(message.format(obstacle=f"{worst.member}, {worst.reason or _(worst.item)}"))
    return _loaded_to(proposal.after.project.edit({"weights": project.weights}), 0.98)
