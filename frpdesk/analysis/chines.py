"""Members that fail where the chine is too shallow to hold them, and the girder that holds them in its place."""

from collections import defaultdict
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ..geometry.frames import Stretch
from ..i18n import _
from ..model.editing import unused_name
from ..model.project import Project
from ..model.record import Named, Path, walk
from ..model.structure import BOTTOM_ZONES, Point, Profile, Section, Tie, Zone
from ..structure.elements import WEB_SUFFIX, Element, Kind
from ..structure.layout import Layout
from ..structure.spans import FRAME_KNUCKLE_DEG, PANEL_KNUCKLE_DEG
from ..trace.checks import PASSING_UTILISATION, Check, Checks, Notice, Verdict
from .changes import Change, Lever

if TYPE_CHECKING:
    from ..geometry.boat import Geometry

_LEAST_RUN_M = 0.01
_HIGHER_SHARES = (1.25, 1.5, 2)  # of the highest profile, where that is not enough


def _across_the_chine(layout: Layout) -> list[Element]:
    """The elements of tied sections that take the loads of both bottom and side for want of a chine."""
    groups: dict[str, list[Element]] = defaultdict(list)
    for element in layout.elements.records:
        if element.section >= 0 and element.place and not element.owner.endswith(WEB_SUFFIX):
            groups[element.group].append(element)
    mixed = [element for group in groups.values() if _has_bottom_and_side(group) for element in group]
    # A longitudinal on the chine itself carries both as well, but then no panel runs across.
    open_bays = {element.place for element in mixed if element.kind is Kind.PANEL}
    return [
        element
        for element in mixed
        if element.kind is Kind.FRAME or (element.place in open_bays and not element.is_girder)
    ]


def _has_bottom_and_side(group: list[Element]) -> bool:
    zones = {element.zone for element in group}
    return Zone.SIDE in zones and not zones.isdisjoint(BOTTOM_ZONES)


def _failing_across(layout: Layout, checks: Checks) -> list[Element]:
    """In every bay. What fails on the bottom alone would have had the bottom's load anyway, and is left out."""
    if layout.geometry is None or not checks.tally(Verdict.FAIL):
        return []
    ids = set()
    for _rules, requirement in checks.requirements:
        if elements := requirement.table.elements:
            ids |= {elements.ids[row] for row in requirement.rows[requirement.utilisation > PASSING_UTILISATION]}
    failing = [element for element in _across_the_chine(layout) if element.id in ids]
    on_the_side = {element.group for element in failing if element.zone is Zone.SIDE}
    return [element for element in failing if element.group in on_the_side]


def chine_notices(project: Project, layout: Layout, checks: Checks) -> list[Notice]:
    """One for each section in which such an element fails."""
    by_section: dict[int, list[Element]] = defaultdict(list)
    for element in _failing_across(layout, checks):
        by_section[element.section].append(element)
    notices = []
    for index, elements in by_section.items():
        section = project.sections[index]
        notices.append(Notice(f"{section.name}, {_frames_of(elements)}: {_cause(section)}", section.id))
    return notices


def _cause(section: Section) -> str:
    if points := _slid_points(section):
        text = _(
            "the bottom meets the side {distance:g} m from the chine, at “{point}”. Where nothing holds them there, "
            "members of the side take the bottom's load. Put the point on the chine, or add a girder along it."
        )
        return text.format(distance=abs(points[0].offset_m), point=points[0].name)
    text = _(
        "the chine or bilge turns too gently to be a support. It takes {panel}° to hold plating, and {frame}° to hold "
        "a frame. So members of the side span on into the bottom, and take its load. Add a girder along the chine, "
        "or make the chine sharper."
    )
    return text.format(panel=PANEL_KNUCKLE_DEG, frame=FRAME_KNUCKLE_DEG)


def _ends_of(section: Section, *zones: Zone) -> set[str]:
    return {end for strake in section.strakes if strake.zone in zones for end in (strake.start, strake.end)}


def _slid_points(section: Section) -> list[Point]:
    """Those between the bottom and the side that are tied to the chine, but lie off it."""
    between = _ends_of(section, *BOTTOM_ZONES) & _ends_of(section, Zone.SIDE)
    return [point for point in section.points if point.id in between and point.tie is Tie.CHINE and point.offset_m]


def _frames_of(elements: Iterable[Element]) -> str:
    numbers = set()
    for element in elements:
        number = int(element.place.split()[-1])  # a bay has that of the frame at its aft end
        numbers |= {number} if element.kind is Kind.FRAME else {number, number + 1}
    if len(numbers) == 1:
        return _("frame {number}").format(number=min(numbers))
    return _("frames {aft}–{fore}").format(aft=min(numbers), fore=max(numbers))


def chine_levers(project: Project, layout: Layout, checks: Checks, check: Check) -> list[Lever]:
    """None unless the check fails across the chine."""
    failing = _failing_across(layout, checks) if check.in_bays else []
    index = next((element.section for element in failing if element.id == check.element), None)
    if layout.geometry is None or index is None:
        return []
    run = _between_bulkheads(failing, layout.geometry)
    return [*_back_on_the_chine(project, index), *_girder_along(project, layout, run)]


def _back_on_the_chine(project: Project, index: int) -> list[Lever]:
    section = project.sections[index]
    points = _slid_points(section)
    values: dict[Path, Any] = {
        ("sections", index, "points", section.points.index(point), "offset_m"): 0 for point in points
    }
    text = _("{section}: let the bottom meet the side on the chine itself.").format(section=section.name)
    return [Lever(1, lambda _step: Change(text, values))] if points else []


def _girder_along(project: Project, layout: Layout, run: Stretch) -> list[Lever]:
    """Of the lowest profile with which it passes itself."""
    if not project.profiles:
        return []
    ids = [record.id for _path, record in walk(project) if isinstance(record, Named)]
    girders = {
        index: _chine_girders(section, ruled, run, ids)
        for index, (section, ruled) in enumerate(zip(project.sections, layout.stretches, strict=True))
        if section.is_tied and ruled.overlap_m(run) > _LEAST_RUN_M
    }
    highest = max(project.profiles, key=lambda profile: profile.height_mm)
    profiles = sorted(project.profiles, key=lambda profile: profile.height_mm)
    profiles += [_higher(highest, share, project, ids) for share in _HIGHER_SHARES]

    def change(step: int) -> Change:
        profile = profiles[step - 1]
        values: dict[Path, Any] = {}
        for index, rows in girders.items():
            added = (row | {"profile": profile.id} for row in rows)
            values["sections", index, "longitudinals"] = (*project.sections[index].longitudinals, *added)
        if profile in project.profiles:
            name = profile.name
        else:
            name = _("{profile}, made {height:g} mm high,").format(profile=highest.name, height=profile.height_mm)
            values["profiles",] = (*project.profiles, dict(profile))
        text = _("Add a girder of {profile} along the chine, from x = {aft:.2f} to {fore:.2f} m.")
        return Change(text.format(profile=name, aft=run.aft_m, fore=run.fore_m), values)

    new_ids = frozenset(row["id"] for rows in girders.values() for row in rows)
    return [Lever(len(profiles), change, adds=new_ids)] if new_ids else []


def _between_bulkheads(elements: list[Element], geometry: "Geometry") -> Stretch:
    """The shortest stretch that has them all, since a girder may not end between its supports."""
    hull = geometry.hull
    supports_m = [*hull, *(bulkhead.x_m for bulkhead in geometry.bulkheads if bulkhead.reaches_the_sheer)]
    places_m = [element.x for element in elements]
    return Stretch(
        max((x for x in supports_m if x <= min(places_m)), default=hull.aft_m),
        min((x for x in supports_m if x >= max(places_m)), default=hull.fore_m),
    )


def _chine_girders(section: Section, ruled: Stretch, run: Stretch, taken_ids: list[str]) -> list[dict[str, Any]]:
    """On the edge of each side strake that meets the bottom. Each hull of a twin has two."""
    on_bottom = _ends_of(section, *BOTTOM_ZONES)
    ids, names = list(taken_ids), [row.name for row in section.longitudinals]
    ends = {
        "aft_m": run.aft_m if run.aft_m > ruled.aft_m else None,
        "fore_m": run.fore_m if run.fore_m < ruled.fore_m else None,
    }
    girders = []
    for strake in section.strakes:
        if strake.zone is Zone.SIDE and on_bottom & {strake.start, strake.end}:
            ids.append(unused_name(f"{section.id[:40]}-chine-girder", ids, separator="-"))
            names.append(unused_name(_("Chine girder"), names))
            place = {"strake": strake.id, "position_pct": 0 if strake.start in on_bottom else 100}
            girders.append({"id": ids[-1], "name": names[-1], "girder": True, **place, **ends})
    return girders


def _higher(profile: Profile, share: float, project: Project, taken_ids: list[str]) -> Profile:
    name = unused_name(_("Chine girder"), [other.name for other in project.profiles])
    id = unused_name("chine-girder-profile", taken_ids, separator="-")
    return profile.model_copy(update={"id": id, "name": name, "height_mm": 5 * round(share * profile.height_mm / 5)})
