"""Tying a section's points to the hull, sliding them along it, and freeing them. A place is y + iz, in metres."""

from typing import NamedTuple

from ..errors import InputError
from ..geometry.boat import Geometry
from ..geometry.cutting import ON_THE_SHELL, cut_section, line_girth
from ..geometry.frames import Stretch
from ..geometry.source import geometry_of
from ..model.point_edits import UNTIED
from ..model.project import Project
from ..model.structure import Point, Section, Tie

SNAP_M = 0.02  # a point that is nearer than this to a named line is put on it
_DECIMALS = 3  # places and offsets are stored to the millimetre


class Fastening(NamedTuple):
    """One way to tie a point, and where it then lies."""

    tie: Tie
    offset_m: float
    inboard: bool
    place: complex


def place_of(point: Point) -> complex:
    return complex(point.y_m, point.z_m)


def moved_to(point: Point, place: complex) -> Point:
    y_m, z_m = max(round(place.real, _DECIMALS), 0.0), round(place.imag, _DECIMALS)
    return point.model_copy(update={"y_m": y_m, "z_m": z_m})


def on_the_shell(place: complex, geometry: Geometry, x: float, snap_m: float = SNAP_M) -> Fastening:
    """The nearest place on the shell, measured from the named line nearest to it. A bulwark runs on past the sheer."""
    outline, centre_m = geometry.mould.outline(x), geometry.mould.centres_m[-1]
    in_its_hull = complex(place.real - centre_m, place.imag)
    if not centre_m:
        in_its_hull = complex(max(place.real, 0), place.imag)
    girth = outline.girth_nearest(in_its_hull)
    inboard, girth = girth < 0, abs(girth)
    if not inboard and girth >= outline.girth:
        onwards = outline.at(outline.girth + 1) - outline.sheer
        girth += max(((in_its_hull - outline.sheer) / onwards).real, 0)

    has_a_tunnel = inboard and geometry.wet_deck_m is not None
    ties = (Tie.KEEL, Tie.TUNNEL_CORNER if has_a_tunnel else Tie.SHEER, Tie.CHINE)
    lines = {tie: line_girth(tie, outline, geometry.wet_deck_m) for tie in ties}
    tie = min(lines, key=lambda tie: abs(girth - lines[tie]))
    offset_m = round(girth - lines[tie], _DECIMALS)
    if abs(offset_m) <= snap_m:
        offset_m = 0.0
    if tie is Tie.KEEL and not offset_m:
        inboard = False
    girth = lines[tie] + offset_m
    return Fastening(tie, offset_m, inboard, centre_m + outline.at(-girth if inboard else girth))


def on_the_deck(place: complex, geometry: Geometry, x: float, snap_m: float = SNAP_M) -> Fastening:
    """At the same half-breadth on the deck at the sheer. Where there is none, at the centre of where it would be."""
    deck = geometry.sheer_deck_over(Stretch(x, x))
    if deck is None:
        return Fastening(Tie.DECK, 0.0, False, 1j * geometry.mould.outline(x).sheer.imag)
    inner, outer = deck.edges(x)
    offset_m = round(min(place.real, outer.real) - inner.real, _DECIMALS)
    if offset_m <= snap_m:
        return Fastening(Tie.DECK, 0.0, False, inner)
    y = inner.real + offset_m
    return Fastening(Tie.DECK, offset_m, False, complex(y, outer.imag + deck.camber_m(outer, y)))


def nearest_fastening(place: complex, geometry: Geometry, x: float, snap_m: float = SNAP_M) -> Fastening:
    """On the shell, the deck or the centre of the wet deck. Where the deck meets the shell, the shell has it."""
    shell = on_the_shell(place, geometry, x, snap_m)
    others = [on_the_deck(place, geometry, x, snap_m)]
    if geometry.wet_deck_m is not None:
        outline = geometry.mould.outline(x)
        corner = outline.at(line_girth(Tie.TUNNEL_CORNER, outline, geometry.wet_deck_m))
        others.insert(0, Fastening(Tie.WET_DECK, 0.0, False, 1j * corner.imag))
    other = min(others, key=lambda fastening: abs(fastening.place - place))
    is_at_the_edge = abs(other.place - shell.place) <= max(snap_m, SNAP_M)
    return shell if is_at_the_edge or abs(shell.place - place) <= abs(other.place - place) else other


def fastened(point: Point, fastening: Fastening) -> Point:
    fields = {"tie": fastening.tie, "offset_m": fastening.offset_m, "inboard": fastening.inboard}
    return moved_to(point.model_copy(update=fields), fastening.place)


def tied_point(point: Point, geometry: Geometry, x: float, snap_m: float = SNAP_M) -> Point:
    """Tied to the place on the hull that is nearest to its y and z, which become that place's."""
    return fastened(point, nearest_fastening(place_of(point), geometry, x, snap_m))


def with_places(section: Section, geometry: Geometry) -> Section:
    """With the y and z of its tied points as the hull gives them at its own x, unless a strake would then vanish."""
    cut = cut_section(section, geometry, section.x_m)
    points = tuple(
        moved_to(point, place_of(placed)) if point.tie else point
        for point, placed in zip(section.points, cut.points, strict=True)
    )
    if points == section.points:
        return section
    try:
        return Section.build(dict(section) | {"points": points})
    except InputError:
        return section


def with_stored_places(project: Project) -> Project:
    """Every tied point's y and z brought up to date. With no hull to follow, they stay as they were last drawn."""
    try:
        geometry = geometry_of(project)
    except InputError:
        return project
    sections = tuple(with_places(section, geometry) for section in project.sections)
    return project if sections == project.sections else project.model_copy(update={"sections": sections})


def following_the_hull(before: Project, after: Project) -> Project:
    """After an edit that may have moved tied points, with their stored places brought up to date."""
    is_reshaped = any(getattr(before, part) is not getattr(after, part) for part in ("hull", "particulars", "sections"))
    return with_stored_places(after) if is_reshaped else after


def freed_point(point: Point, section: Section, geometry: Geometry) -> Point:
    """Free, where the hull puts it at its section's own x."""
    placed = next(other for other in cut_section(section, geometry, section.x_m).points if other.id == point.id)
    return moved_to(point, place_of(placed)).model_copy(update=UNTIED)


def slid_point(point: Point, towards: complex, geometry: Geometry, x: float, snap_m: float = SNAP_M) -> Point:
    """Along its own surface. It is still measured from its own line, unless it comes to rest on another."""
    if point.tie is Tie.DECK:
        return fastened(point, on_the_deck(towards, geometry, x, snap_m))
    if point.tie not in ON_THE_SHELL:
        return point
    assert point.tie
    nearest = on_the_shell(towards, geometry, x, snap_m)
    is_inboard = point.inboard or point.tie is Tie.TUNNEL_CORNER
    if not nearest.offset_m or nearest.inboard != is_inboard:
        return fastened(point, nearest)
    outline = geometry.mould.outline(x)
    nearest_line, own_line = (line_girth(tie, outline, geometry.wet_deck_m) for tie in (nearest.tie, point.tie))
    offset_m = round(nearest_line + nearest.offset_m - own_line, _DECIMALS)
    return fastened(point, nearest._replace(tie=point.tie, offset_m=offset_m))
