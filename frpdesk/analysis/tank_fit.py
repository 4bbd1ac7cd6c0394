"""Tanks must lie in the boat, and not in one another. A built-in one is cut by the hull."""

from collections.abc import Sequence
from itertools import combinations
from typing import TYPE_CHECKING

from ..i18n import N_, _
from ..memo import remembered
from ..model.hull import Tank
from ..model.project import Project
from ..trace.checks import Findings, Gap, Notice, Verdict
from .derived import Derived

if TYPE_CHECKING:
    from ..hull.lines import Lines

INSIDE_THE_HULL = N_("Tank inside the hull")
CLEAR_OF_OTHERS = N_("Tanks clear of each other")
TOLERANCE_M = 0.011  # a tank's sizes are typed to the centimetre
# In a typed boat a box may stand for a tank that follows the bottom, if this much of it is inboard. It is our choice.
LEAST_STAND_IN_SHARE = 0.75


def with_tanks(project: Project, is_arranged: bool) -> Derived:
    """A typed boat's generated hull is only a likeness, so its tanks are not held to that."""
    if not project.tanks:
        return Derived(project)
    findings = Findings(gaps=[*_overlaps(project.tanks, is_arranged)])
    lines = _true_lines(project) if is_arranged or project.hull.is_drawn else None
    if lines is None:
        return Derived(project, findings=findings)
    wet_deck_m = project.particulars.wet_deck_height_m if project.particulars.twin_hull else None
    tanks, misfits = _in_the_hull(project.tanks, lines, wet_deck_m, is_arranged)
    findings.include(misfits)
    return Derived(project.model_copy(update={"tanks": tanks}), findings=findings)


def _true_lines(project: Project) -> "Lines | None":
    from ..hull.source import lines_of  # a typed boat starts without the hull

    lines = lines_of(project.hull, project.particulars)
    return None if isinstance(lines, str) else lines


def _failed(tank: Tank, item: str, reason: str) -> Gap:
    return Gap(tank.id, tank.name, item, reason, Verdict.FAIL)


@remembered
def _overlaps(tanks: tuple[Tank, ...], is_arranged: bool) -> Sequence[Gap]:
    gaps = []
    for tank in tanks:
        is_placed = bool(tank.y_m) or is_arranged  # a typed pair needs no y unless it is cross-connected
        if tank.count == 2 and is_placed and tank.breadth_m - 2 * tank.y_m > TOLERANCE_M:
            text = _("The pair overlap: each is {given:.2f} m off centre, and needs {least:.2f} m. Move them apart.")
            gaps.append(_failed(tank, CLEAR_OF_OTHERS, text.format(given=tank.y_m, least=tank.breadth_m / 2)))
    for first, second in combinations(tanks, 2):
        shared_m = min(
            (first.length_m + second.length_m) / 2 - abs(first.x_m - second.x_m),
            (first.breadth_m + second.breadth_m) / 2 - abs(first.y_m - second.y_m),
            first.z_m + first.height_m - second.z_m,
            second.z_m + second.height_m - first.z_m,
        )
        if shared_m > TOLERANCE_M:
            text = _("It runs {depth:.2f} m into “{other}”. Move either, or make it smaller.")
            gaps.append(_failed(second, CLEAR_OF_OTHERS, text.format(depth=shared_m, other=first.name)))
    return gaps


@remembered
def _in_the_hull(
    tanks: tuple[Tank, ...], lines: "Lines", wet_deck_m: float | None, is_arranged: bool
) -> tuple[tuple[Tank, ...], Findings]:
    from ..geometry.mould import mould_of
    from ..geometry.tank_shapes import cut_by_the_hull, inboard_share

    mould = mould_of(lines)
    placed = []
    found = Findings()
    for tank in tanks:
        cut = cut_by_the_hull(tank, mould) if tank.built_in else None
        placed.append(cut or tank)
        if tank.built_in:
            if cut is None:
                reason = _("It is built in, but none of it is in the hull. Move it.")
                found.gaps.append(_failed(tank, INSIDE_THE_HULL, reason))
        elif misfit := _sticking_out(tank, lines, wet_deck_m):
            share = inboard_share(tank, mould)
            if is_arranged or share < LEAST_STAND_IN_SHARE:
                found.gaps.append(misfit)
            else:
                found.notices.append(_stands_in(tank, share))
    return tuple(placed), found


def _stands_in(tank: Tank, share: float) -> Notice:
    text = _(
        "Only {share:.0f} % of the box of “{tank}” is inside the hull, but all of it is counted. "
        "Mark it as built in for its true capacity and centre."
    )
    return Notice(text.format(share=100 * share, tank=tank.name), tank.id)


def _sticking_out(tank: Tank, lines: "Lines", wet_deck_m: float | None) -> Gap | None:
    from ..geometry.frames import Stretch
    from ..geometry.mould import mould_of
    from ..geometry.tank_shapes import lowest_reach, stretch_of, widest_reach

    mould = mould_of(lines)
    if not Stretch(mould.aft_m, mould.fore_m).covers(stretch_of(tank)):
        text = _("It runs from x = {start:.2f} to {end:.2f} m, and the hull from {aft:.2f} to {fore:.2f} m. Move it.")
        start_m, end_m = stretch_of(tank)
        return _failed(tank, INSIDE_THE_HULL, text.format(start=start_m, end=end_m, aft=mould.aft_m, fore=mould.fore_m))
    bottom = lowest_reach(tank, mould)
    if bottom.needed_m < bottom.room_m - TOLERANCE_M:
        text = _(
            "At x = {x:.2f} m its bottom is at z = {bottom:.2f} m, under the keel at {keel:.2f} m. "
            "Raise it, or mark it as built in."
        )
        return _failed(tank, INSIDE_THE_HULL, text.format(x=bottom.x_m, bottom=bottom.needed_m, keel=bottom.room_m))
    side = widest_reach(tank, mould, wet_deck_m)
    if side.needed_m > side.room_m + TOLERANCE_M:
        text = _(
            "At x = {x:.2f} m it needs a half-breadth of {needed:.2f} m, and the hull has {room:.2f} m. "
            "Move it, make it smaller, or mark it as built in."
        )
        return _failed(tank, INSIDE_THE_HULL, text.format(x=side.x_m, needed=side.needed_m, room=side.room_m))
    return None
