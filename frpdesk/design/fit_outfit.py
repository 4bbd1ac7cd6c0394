"""Finds the house that typed walls make, the tank that they belong to, and the outboards among the weights."""

import math
import re
from collections.abc import Sequence

from ..geometry.boat import Geometry
from ..geometry.wall_faces import SIDE_ZONES
from ..i18n import _
from ..model.arrangement import House
from ..model.project import Project
from ..model.structure import Form, Member, Zone
from ..model.weights import Equipment, WeightGroup, WeightItem
from .fit_members import area_of, formed, refuse_other_area
from .fit_sections import StaysTyped

HOUSE_WALLS = ((Zone.HOUSE_FRONT,), SIDE_ZONES, (Zone.HOUSE_AFT,), (Zone.HOUSE_ROOF,))
_SHORTEST_ROOF_M = 0.3
_GREATEST_RAKE_DEG = 60
_BEAM_MISFIT_SHARE = 0.25  # a roof beam as near as this to the roof's breadth spans all of it
_OUTBOARDS_APART_M = 0.7  # ours: a usual distance from one to the next
_AT_THE_TRANSOM_M = 1.0
_OUTBOARD = re.compile(r"\b(outboards?|tempel)\b", re.IGNORECASE)
_AND_MORE = re.compile(r"\b(and|with|dan|dengan|brackets?|braket|spare|cadangan)\b|[&+]", re.IGNORECASE)
_COUNT = re.compile(r"\b([1-6]) ?[x×] ?(?=\d|outboard|mesin|motor)", re.IGNORECASE)


def house_of(walls: Sequence[Member], id: str, geometry: Geometry) -> House:
    """Raises StaysTyped."""
    by_wall = [[wall for wall in walls if wall.zone in zones] for zones in HOUSE_WALLS]
    if any(len(alike) != 1 for alike in by_wall):
        raise StaysTyped(_("A house needs one member for each of its front, sides, aft end and roof."))
    front, _side, aft_end, roof = (alike[0] for alike in by_wall)
    deck_m = geometry.mould.outline(front.x_m).sheer.imag
    rake_deg = min(90 - (front.slope_deg or 90), _GREATEST_RAKE_DEG)
    rake = math.tan(math.radians(rake_deg))
    fore_m = front.x_m + max(front.z_m - deck_m, 0) * rake
    roof_length_m = fore_m - (roof.z_m - deck_m) * rake - aft_end.x_m
    is_aboard = geometry.hull.aft_m <= aft_end.x_m and fore_m <= geometry.hull.fore_m
    if not (roof.area_m2 and roof_length_m >= _SHORTEST_ROOF_M and roof.z_m > deck_m and is_aboard):
        raise StaysTyped(_("The positions of the house's walls and roof do not make a house on the deck."))
    breadth_m = roof.area_m2 / roof_length_m
    if roof.span_m and abs(roof.span_m / breadth_m - 1) < _BEAM_MISFIT_SHARE:
        breadth_m = roof.span_m
    half_m = geometry.mould.centres_m[-1] + min(geometry.mould.outline(x).sheer.real for x in (aft_end.x_m, fore_m))
    house = {"id": id, "name": _("Deckhouse"), "aft_m": aft_end.x_m, "fore_m": round(fore_m, 2), "roof_m": roof.z_m}
    return House.build(house | {"breadth_m": round(min(breadth_m, 2 * half_m), 2), "rake_deg": rake_deg})


def as_tank_walls(member: Member, geometry: Geometry) -> Member:
    """Raises StaysTyped."""
    walled = {other.part_of for other in geometry.members}
    tanks = [
        tank
        for tank in geometry.tanks
        if abs(member.x_m - tank.x_m) <= tank.length_m / 2 and 0 <= member.z_m - tank.z_m <= tank.height_m + 0.01
    ]
    if len(tanks) != 1 or tanks[0].id in walled:
        raise StaysTyped(_("It is not plain which tank it builds. Enter the tank under Stability, and fit again."))
    tank = tanks[0]
    has_a_greater_head = (member.top_m or 0) > tank.z_m + tank.height_m + 0.01
    walls = formed(member, Form.WALLS, part_of=tank.id, top_m=member.top_m if has_a_greater_head else None)
    refuse_other_area(member.area_m2 and member.count * member.area_m2, area_of(walls, geometry))
    return walls


def outboards_in(project: Project) -> list[WeightItem]:
    """The plain weights that are named as outboards."""
    machinery = (item for item in project.weights if item.group is WeightGroup.MACHINERY and item.kind is None)
    return [item for item in machinery if _OUTBOARD.search(item.name)]


def as_outboard(item: WeightItem, project: Project, geometry: Geometry) -> WeightItem:
    """It weighs what it did, and has the power that the transom was checked for. Raises StaysTyped."""
    power_kw = project.particulars.outboard_kw
    is_the_only_one = len(outboards_in(project)) == 1 and all(
        other.kind is not Equipment.OUTBOARD for other in project.weights
    )
    is_at_the_transom = abs(item.x_m - geometry.hull.aft_m) <= _AT_THE_TRANSOM_M
    if not (power_kw and is_the_only_one and is_at_the_transom) or _AND_MORE.search(item.name):
        raise StaysTyped(_("The mass and the power of each engine are not plain. Enter it as equipment."))
    named = _COUNT.search(item.name)
    count = int(named[1]) if named else item.count
    y_m = 0.0 if count == 1 else geometry.mould.centres_m[-1] or _OUTBOARDS_APART_M * (count - 1) / 2
    engines = {"count": count, "mass_kg": item.total_kg / count, "power_kw": power_kw / count, "y_m": round(y_m, 3)}
    return item.model_copy(update={"kind": Equipment.OUTBOARD, **engines})
