"""The changes that settle a check on the boat as a whole: its books, displacement, transom and soundness."""

import math
from collections.abc import Callable
from typing import Any

from ..estimate.weight import WITHIN_DISPLACEMENT
from ..i18n import _
from ..model.editing import unused_name
from ..model.laminates import Laminate, Ply
from ..model.materials import Core, CoreFamily, Fabric, Gelcoat, Weave
from ..model.particulars import Particulars, RuleBookId
from ..model.project import Project
from ..model.record import Path, new_id, walk
from ..model.storage import shipped_library
from ..model.structure import Plated
from ..rules.slamming import SLAMMING
from ..rules.transom import TRANSOM_CORE, core_for
from ..trace.checks import Check
from .enclosure import FIELD_BY_ITEM
from .engine_levers import carry_beds_to_their_supports, use_the_listed_power
from .engines import BEDS_REACH, OUTBOARD_POWER
from .general import outboards_kw
from .levers import Change, Lever
from .overload import WITHIN_DRAUGHT
from .results import Workings
from .soundness import change_of
from .soundness.bulkheads import COLLISION_BULKHEAD, ENGINE_ROOM_BULKHEAD
from .soundness.enclosures import FOOTING, WALLS
from .soundness.ends import BOW, STERN
from .soundness.shapes import least_draught_m, shapes_of

# The checks that a remedy settles by adding a member.
MISSING_PARTS = (STERN, BOW, WALLS, FOOTING, COLLISION_BULKHEAD, ENGINE_ROOM_BULKHEAD)
_SLAMMING_BOOKS = (RuleBookId.ISO_2008, RuleBookId.DNV_2011)
_MOST_SKIN_ROVINGS = 6


def boat_levers(workings: Workings, check: Check) -> list[Lever]:
    """None, for a check that is a member's own affair."""
    if objections := workings.soundness.behind(check):
        return [_only(change_of(workings.project, fix)) for objection in objections for fix in objection.fixes]
    find = _BY_ITEM.get(check.item)
    return find(workings, check) if find else []


def _only(change: Change) -> Lever:
    return Lever(1, lambda _step: change)


def _add_a_slamming_book(workings: Workings, _check: Check) -> list[Lever]:
    project = workings.project
    levers = []
    for book in _SLAMMING_BOOKS:
        values: dict[Path, Any] = {("rules",): (*project.rules, book)}
        if not project.fallback_rules:  # what the new book does not cover stays with the old
            values["fallback_rules",] = project.rules[0]
        levers.append(_only(Change(_("Add {book} to the rule books.").format(book=_(book.label)), values)))
    return levers


def _rounded_up(value: float) -> float:
    return math.ceil(100 * value - 1e-6) / 100


def _follow_the_arrangement(workings: Workings, check: Check) -> list[Lever]:
    field = FIELD_BY_ITEM[check.item]
    text = _("Clear “{field}”, so that it follows the arrangement.").format(field=_(check.item))
    return [_only(Change(text, {("particulars", field): Particulars.model_fields[field].default}))]


def _size_for_the_weight(workings: Workings, check: Check) -> list[Lever]:
    """The draught goes with the displacement, to where this hull floats at that weight."""
    from ..hull.floating import level_draught
    from ..hull.hydrostatics import waterline_of

    project, lines = workings.project, workings.afloat.lines
    was = workings.completed.particulars
    if not (check.actual and lines and was.displacement_t and was.draught_m):
        return []
    tonnes = max(_rounded_up(check.actual.value / 1000), was.displacement_t)
    volume_m3 = tonnes / project.hull.water_t_m3
    if volume_m3 >= lines.bare.volume:
        return []
    draught_m = max(_rounded_up(level_draught(lines.bare, volume_m3)), was.draught_m)
    shapes = shapes_of(workings.boat.layout)
    if shapes and not (project.hull.is_drawn or workings.boat.layout.geometry):
        draught_m = max(draught_m, _rounded_up(least_draught_m(shapes, volume_m3)))
    values: dict[Path, Any] = {("particulars", "displacement_t"): tonnes}
    if project.particulars.draught_m:  # one that is empty follows by itself
        values["particulars", "draught_m"] = draught_m
    if project.hull.is_drawn and project.particulars.waterline_breadth_m:
        at_water_m = min(round(lines.hulls * waterline_of(lines, draught_m)[2], 2), was.breadth_m or math.inf)
        values["particulars", "waterline_breadth_m"] = max(at_water_m, project.particulars.waterline_breadth_m)
    if was.scantling_draught_m:
        values["particulars", "scantling_draught_m"] = max(was.scantling_draught_m, draught_m)
    text = _("Size the structure for {tonnes:g} t at a draught of {draught:g} m, not {was:g} t at {was_draught:g} m.")
    words = text.format(tonnes=tonnes, draught=draught_m, was=was.displacement_t, was_draught=was.draught_m)
    return [_only(Change(words, values))]


def _plywood_transom(workings: Workings, check: Check) -> list[Lever]:
    """A laminate of its own, since the one that it has may be the keel's or the side's too."""
    project = workings.project
    found = [(path, one) for path, one in walk(project) if isinstance(one, Plated) and one.id == check.owner]
    mat, roving = (_heaviest_in_use(project, weave) for weave in (Weave.MAT, Weave.WOVEN))
    old = next((one for one in project.laminates if found and one.id == found[0][1].material), None)
    if not (old and mat and roving):
        return []
    (path, transom), plywood = found[0], _plywood_of(project)
    core_mm = float(core_for(outboards_kw(project)))
    materials = project.materials.for_plies()
    gelcoat = [ply for ply in old.plies[:1] if isinstance(materials[ply.material], Gelcoat)]
    name = unused_name(_("Outboard transom"), [laminate.name for laminate in project.laminates])

    def change(step: int) -> Change:
        skin = [Ply(material=fabric.id) for fabric in [mat, *[roving, mat] * step]]
        plies = (*gelcoat, *skin, Ply(material=plywood.id, thickness_mm=core_mm), *skin)
        laminate = Laminate(id=new_id(), name=name, resin=old.resin, plies=plies)
        values: dict[Path, Any] = {("laminates",): (*project.laminates, laminate), (*path, "material"): laminate.id}
        if plywood not in project.materials.cores:
            values["materials", "cores"] = (*project.materials.cores, plywood)
        text = _("{name}: {core:g} mm of plywood, between skins of {mats} × {mat} + {rovings} × {roving}.")
        counts = {"mats": step + 1, "mat": mat.code, "rovings": step, "roving": roving.code}
        return Change(text.format(name=transom.name, core=core_mm, **counts), values)

    return [Lever(_MOST_SKIN_ROVINGS, change)]


def _heaviest_in_use(project: Project, weave: Weave) -> Fabric | None:
    used = {ply.material for laminate in project.laminates for ply in laminate.plies}
    fabrics = [fabric for fabric in project.materials.fabrics if fabric.weave is weave]
    return max(fabrics, key=lambda fabric: (fabric.id in used, fabric.mass_g_m2), default=None)


def _plywood_of(project: Project) -> Core:
    """The project's own or else the shipped one, under a name and a code that are free."""
    cores = (*project.materials.cores, *shipped_library().materials.cores)
    plywood = next(core for core in cores if core.family is CoreFamily.PLYWOOD)
    if plywood in project.materials.cores:
        return plywood
    names = [core.name for core in project.materials.cores]
    codes = [material.code for material in project.materials.for_plies().values()]
    free = {"id": new_id(), "name": unused_name(plywood.name, names), "code": unused_name(plywood.code, codes, "-")}
    return plywood.model_copy(update=free)


_BY_ITEM: dict[str, Callable[[Workings, Check], list[Lever]]] = {
    SLAMMING: _add_a_slamming_book,
    WITHIN_DISPLACEMENT: _size_for_the_weight,
    WITHIN_DRAUGHT: _size_for_the_weight,
    TRANSOM_CORE: _plywood_transom,
    OUTBOARD_POWER: use_the_listed_power,
    BEDS_REACH: carry_beds_to_their_supports,
    **dict.fromkeys(FIELD_BY_ITEM, _follow_the_arrangement),
}
