"""Edits of one section that keep a tied boat tied. Each gives a new record, or raises InputError."""

import math

from ..errors import InputError
from ..geometry.boat import AT_THE_SAME_PLACE_M, Geometry, deck_strakes
from ..geometry.curves import Curve, curves_of, spread
from ..geometry.cutting import ON_THE_SHELL, cut_section
from ..geometry.frames import Stretch
from ..geometry.source import geometry_of
from ..i18n import _
from ..model.editing import edited, unused_name
from ..model.project import Project
from ..model.record import new_id
from ..model.structure import DECK_ZONES, Form, Longitudinal, Member, Point, Section, Strake, Tie
from .fit_decks import ends_of
from .fit_sections import StaysTyped, tied_section
from .tying import (
    SNAP_M,
    fastened,
    freed_point,
    moved_to,
    on_the_deck,
    on_the_shell,
    place_of,
    tied_point,
    with_places,
    with_stored_places,
)

_SHORTEST_PIECE_M = 0.02


def with_point(section: Section, point: Point) -> Section:
    """In place of the one with its id."""
    return Section.build(dict(section) | {"points": [point if old.id == point.id else old for old in section.points]})


def keeps_its_order(before: Section, after: Section, geometry: Geometry, x: float) -> bool:
    """Whether no point has slid up to or past its neighbour, which would turn a strake round or leave none of it."""
    old, new = (curves_of(cut_section(section, geometry, x)) for section in (before, after))
    return all(
        id in new and ((new[id].end - new[id].start) / (curve.end - curve.start)).real > 0 for id, curve in old.items()
    )


def split_strake(section: Section, strake: Strake, near: complex, geometry: Geometry | None, x: float) -> Section:
    """At the nearest place on it, as it is cut at x. The new point is tied if both its ends are."""
    cut = cut_section(section, geometry, x) if geometry else section
    curve = curves_of(cut)[strake.id]
    share = curve.fraction_nearest(near)
    if min(share, 1 - share) * curve.length < _SHORTEST_PIECE_M:
        raise InputError(_("That is the end of the strake. Split it further from its ends."))
    name = unused_name(_("Seam"), [point.name for point in section.points])
    seam = moved_to(Point(name=name), curve.point(share))
    ends = [point for point in section.points if point.id in (strake.start, strake.end)]
    if geometry and all(point.tie for point in ends):
        if strake.zone in DECK_ZONES:
            seam = fastened(seam, on_the_deck(place_of(seam), geometry, x, snap_m=0))
        elif all(point.tie in ON_THE_SHELL for point in ends):
            seam = fastened(seam, on_the_shell(place_of(seam), geometry, x, SNAP_M))

    def piece(first: float, last: float, **fields: str) -> Strake:
        area_m2 = None if strake.area_m2 is None else strake.area_m2 * (last - first)
        bulge_m = 0 if seam.tie else _bulge_of(curve, first, last)
        return strake.model_copy(update={"bulge_m": bulge_m, "area_m2": area_m2, **fields})

    lower = piece(0, share, end=seam.id)
    upper_name = unused_name(strake.name, [other.name for other in section.strakes])
    upper = piece(share, 1, id=new_id(), name=upper_name, start=seam.id)
    position = section.strakes.index(strake)
    strakes = [*section.strakes[:position], lower, upper, *section.strakes[position + 1 :]]
    as_cut = {row.id: row for row in cut.longitudinals}
    longitudinals = []
    for row in section.longitudinals:
        if row.strake == strake.id:
            longitudinals += _shared_out(as_cut.get(row.id, row), cut, 100 * share, upper.id)
        else:
            longitudinals.append(row)
    split = Section.build(
        dict(section) | {"points": [*section.points, seam], "strakes": strakes, "longitudinals": longitudinals}
    )
    return with_places(split, geometry) if geometry else split


def _bulge_of(curve: Curve, first: float, last: float) -> float:
    """Of a piece of the same arc."""
    return abs(curve.point(last) - curve.point(first)) / 2 * math.tan(curve.turn * (last - first) / 4)


def _shared_out(row: Longitudinal, cut: Section, seam_pct: float, upper_id: str) -> list[Longitudinal]:
    """Each stays where it was. A row that crosses the seam becomes two."""
    positions_pct = [each.position_pct for each in spread(cut.model_copy(update={"longitudinals": (row,)}))]
    lower = [position for position in positions_pct if position <= seam_pct]
    upper = positions_pct[len(lower) :]
    rows = []
    if lower:
        rows.append(row.model_copy(update={"position_pct": 100 * lower[0] / seam_pct, "count": len(lower)}))
    if upper:
        position_pct = min(100 * (upper[0] - seam_pct) / (100 - seam_pct), 100)
        fields = {"strake": upper_id, "position_pct": position_pct, "count": len(upper)}
        if lower:
            fields |= {"id": new_id(), "name": unused_name(row.name, [other.name for other in cut.longitudinals])}
        rows.append(row.model_copy(update=fields))
    return rows


def with_point_freed(project: Project, index: int, point: Point) -> Project:
    section = project.sections[index]
    return edited(
        project, {("sections", index): with_point(section, freed_point(point, section, geometry_of(project)))}
    )


def with_point_tied(project: Project, index: int, point: Point) -> Project:
    """A deck strake that is tied becomes the deck at the sheer, so this is refused where the boat would lose it."""
    section, geometry = project.sections[index], geometry_of(project)
    tied = tied_point(point, geometry, section.x_m)
    after = with_point(section, tied)
    is_on_the_deck = tied.tie in (Tie.SHEER, Tie.DECK) and geometry.sheer_deck_over(Stretch(section.x_m, section.x_m))
    for strake in deck_strakes(after):
        if strake not in deck_strakes(section) and not is_on_the_deck:
            message = _(
                "The boat has no deck there for “{name}” to follow. Tie the whole section, or leave this point free."
            )
            raise InputError(message.format(name=strake.name))
    return edited(project, {("sections", index): after})


def with_section_tied(project: Project, index: int) -> Project:
    """Where the section has a deck and the arrangement has none, that deck is laid over the section's stretch."""
    geometry = geometry_of(project)
    drawn = with_places(project.sections[index], geometry)
    try:
        section, plan = tied_section(drawn, geometry, bool(project.hull.offsets))
    except StaysTyped as reason:
        raise InputError(str(reason)) from None
    strakes = tuple(strake.model_copy(update={"area_m2": None}) for strake in section.strakes)
    project = edited(project, {("sections", index): section.model_copy(update={"strakes": strakes})})
    stretch = geometry_of(project).frame_table.stretch_of(index)
    decks = [deck for deck in geometry.decks if deck.is_at_the_sheer and deck.member.form is Form.DECK]
    if plan and stretch.length_m and not any(deck.stretch.overlap_m(stretch) > AT_THE_SAME_PLACE_M for deck in decks):
        deck = {
            "name": unused_name(
                _("Side decks") if plan.breadth_m else _("Deck"), [member.name for member in project.members]
            ),
            "form": Form.DECK,
            "stiffener": plan.strake.frame or section.frame,
            "breadth_m": plan.breadth_m,
            "camber_pct": plan.camber_pct,
            **{field: getattr(plan.strake, field) for field in ("zone", "material", "thickness_mm")},
            **ends_of(stretch, geometry),
        }
        project = edited(project, {("members",): (*project.members, Member.build(deck))})
    return with_stored_places(project)


def tied_like_the_others(section: Section, project: Project) -> Section:
    """A new section for this project. It stays free in a typed boat, and where it cannot be tied."""
    if not any(other.is_tied for other in project.sections):
        return section
    try:
        geometry = geometry_of(project)
        return with_places(tied_section(section, geometry, bool(project.hull.offsets))[0], geometry)
    except (StaysTyped, InputError):
        return section
