"""The faces of each member that has a form."""

import math
from itertools import pairwise

import numpy as np

from ..i18n import _
from ..model.structure import Form, Member
from .boat import Bulkhead, Geometry
from .deck_faces import deck_faces
from .face import Face, Line, panel_width, stiffener_offsets
from .frames import Stretch, stretch_from
from .surfaces import both_sides, corner, in_each_hull, strip
from .wall_faces import wall_faces

_USUAL_STEM_BAND_M = 0.3
_USUAL_SKEG_M = 0.1
_SHALLOWEST_SKEG_M = 0.02
_FLATTEST_STEM_DEG = 20


def faces_of(member: Member, geometry: Geometry) -> list[Face]:
    """None if it misses the hull, or if the sections build all of it."""
    if member.form is Form.BULKHEAD:
        placed = (bulkhead for bulkhead in geometry.bulkheads if bulkhead.member.id == member.id)
        faces = [_bulkhead_face(bulkhead, geometry) for bulkhead in placed]
    elif member.form in (Form.DECK, Form.THWART):
        decks = (deck for deck in geometry.decks if deck.member.id == member.id)
        faces = [face for deck in decks for face in deck_faces(deck, geometry)]
    elif member.form is Form.WALLS:
        faces = wall_faces(member, geometry)
    elif member.form is Form.STEM:
        faces = _stem_faces(member, geometry)
    else:
        faces = _skeg_faces(member, geometry)
    return [face for face in faces if min(face.span, face.spacing) > 0.005]


def _bulkhead_face(bulkhead: Bulkhead, geometry: Geometry) -> Face:
    member, x, top_m = bulkhead.member, bulkhead.x_m, bulkhead.top_m
    outline, centres_m = geometry.mould.outline(x), geometry.mould.centres_m
    starboard = [corner(x, point) for point in bulkhead.outline]
    port = [corner(x, -point.conjugate()) for point in bulkhead.outline]
    breadth_m = 2 * max(point.real for point in bulkhead.outline)
    keel_m = outline.keel.imag
    spacing_m = panel_width(member, breadth_m, geometry.frame_table.spacing_at(x))
    offsets_m = stiffener_offsets(breadth_m, spacing_m) if spacing_m else []
    stiffeners: list[Line] = [
        ((x, centre_m + y, min(outline.height(y), top_m)), (x, centre_m + y, top_m))
        for centre_m in centres_m
        for y in offsets_m
    ]
    middle_m = (keel_m + top_m) / 2
    half_m = outline.half_breadth(middle_m)
    girders: list[Line] = [((x, y - half_m, middle_m), (x, y + half_m, middle_m)) for y in centres_m]
    return Face(
        key="",
        place="",
        triangles=in_each_hull(strip(starboard, port), centres_m),
        stretch=Stretch(x, x),
        z_low=keel_m,
        z_high=top_m,
        slope_deg=90,
        span=top_m - keel_m,
        spacing=spacing_m,
        girder_span=2 * half_m,
        fibres_follow_span=True,
        is_stiffened=bool(stiffeners),
        stiffeners=stiffeners,
        girders=girders if member.girder else (),
    )


def _stem_faces(member: Member, geometry: Geometry) -> list[Face]:
    """A band over the keel line, from where that turns up at the bow. The frames hold it."""
    mould = geometry.mould
    keel = [complex(x, mould.outline(x).keel.imag) for x in mould.positions_between(*geometry.hull)]
    head = complex(geometry.hull.fore_m, mould.outline(geometry.hull.fore_m).sheer.imag)
    stem = [head]
    for lower in reversed(keel):
        rise = stem[-1] - lower
        if abs(rise) < 0.005:
            continue
        if member.aft_m is None and math.degrees(math.atan2(rise.imag, rise.real)) < _FLATTEST_STEM_DEG:
            break
        if member.aft_m is not None and lower.real < member.aft_m:
            break
        stem.append(lower)
    if len(stem) < 2:
        return []
    foot, half_m = stem[-1], (member.breadth_m or _USUAL_STEM_BAND_M) / 2
    band = strip(*([(point.real, y, point.imag) for point in stem] for y in (-half_m, half_m)))
    length_m, slope = abs(head - foot), math.atan2((head - foot).imag, (head - foot).real)
    spacing_m = geometry.frame_table.spacing_at(foot.real) or length_m
    between_frames_m = min(spacing_m / max(math.cos(slope), 1e-9), length_m)
    face = Face(
        key="",
        place="",
        triangles=in_each_hull(band, mould.centres_m),
        stretch=Stretch(foot.real, head.real),
        z_low=foot.imag,
        z_high=foot.imag + between_frames_m * math.sin(slope),
        slope_deg=math.degrees(slope),
        span=between_frames_m,
        spacing=2 * half_m,
        girder_span=2 * half_m,
        fibres_follow_span=True,
    )
    return [face]


def _skeg_faces(member: Member, geometry: Geometry) -> list[Face]:
    """A box under the keel. The floors run down into it, so it has a face for each bay."""
    mould, heel_m = geometry.mould, member.level_m or 0
    half_m = (member.breadth_m or _USUAL_SKEG_M) / 2
    extent = stretch_from(member.aft_m, member.fore_m, geometry.hull)
    faces = []
    for number, (aft_m, fore_m) in enumerate(pairwise(geometry.frame_table.positions_in(extent))):
        tops_m = [max(mould.outline(x).keel.imag, heel_m) for x in (aft_m, fore_m)]
        is_under_the_stem = tops_m[1] > tops_m[0] and aft_m > geometry.hull.middle_m
        if fore_m <= aft_m or max(tops_m) - heel_m < _SHALLOWEST_SKEG_M or is_under_the_stem:
            continue
        top = [(aft_m, half_m, tops_m[0]), (fore_m, half_m, tops_m[1])]
        heel = [(aft_m, half_m, heel_m), (fore_m, half_m, heel_m)]
        middle = [(aft_m, 0.0, heel_m), (fore_m, 0.0, heel_m)]
        side = both_sides(np.concatenate([strip(top, heel), strip(heel, middle)]))
        faces.append(
            Face(
                key=str(number),
                place=_("at {x:.2f} m").format(x=(aft_m + fore_m) / 2),
                triangles=in_each_hull(side, mould.centres_m),
                stretch=Stretch(aft_m, fore_m),
                z_low=heel_m,
                z_high=max(tops_m),
                slope_deg=90,
                span=max(tops_m) - heel_m,
                spacing=fore_m - aft_m,
                girder_span=fore_m - aft_m,
                fibres_follow_span=False,
            )
        )
    return faces
