"""The changes that settle a check on the engines: a typed power that is too low, and beds that are too short."""

from ..i18n import _
from ..trace.checks import Check
from .levers import Change, Lever
from .results import Workings


def use_the_listed_power(_workings: Workings, _check: Check) -> list[Lever]:
    change = Change(_("Use the power of the outboards in the weight list."), {("particulars", "outboard_kw"): None})
    return [Lever(1, lambda _step: change)]


def carry_beds_to_their_supports(workings: Workings, check: Check) -> list[Lever]:
    from .beds import between_supports  # a typed boat starts without the hull

    project, geometry = workings.project, workings.boat.layout.geometry
    assert geometry
    position, bed = next(row for row in enumerate(project.arrangement.beds) if row[1].id == check.owner)
    engine = next(item for item in project.weights if item.id == bed.engine)
    needed = between_supports(bed, engine, geometry)
    aft_m = round(min(bed.aft_m, needed.aft_m), 2)
    fore_m = round(max(bed.fore_m, needed.fore_m), 2)
    text = _("{name}: from x = {aft:.2f} to {fore:.2f} m.").format(name=bed.name, aft=aft_m, fore=fore_m)
    path = ("arrangement", "beds", position)
    change = Change(text, {(*path, "aft_m"): aft_m, (*path, "fore_m"): fore_m})
    return [Lever(1, lambda _step: change)]
