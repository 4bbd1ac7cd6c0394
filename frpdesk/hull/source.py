"""The project's hull, from its offsets, its shape or its particulars, and where it disagrees with those."""

import numpy as np

from ..errors import InputError
from ..i18n import _
from ..memo import remembered
from ..model.hull import Hull, HullForm, Offset, OutriggerFloat
from ..model.hull_shape import HullShape, LineCorrection
from ..model.particulars import Particulars
from ..model.record import specs
from ..trace.column import Floats
from .correcting import corrected
from .fairing import faired
from .generator import Dimensions, generated
from .hydrostatics import waterline_of
from .lines import Lines, stations_of
from .measuring import depth_m
from .outriggers import float_triangles

_NEEDED = ("length_m", "breadth_m", "waterline_breadth_m", "depth_m", "draught_m", "displacement_t")
GREATEST_MISFIT = 0.05


def lines_of(hull: Hull, particulars: Particulars) -> Lines | str:
    """Or why there are none."""
    needed = [] if hull.is_drawn else list(_NEEDED)
    if particulars.twin_hull:
        needed.append("hull_spacing_m")
    if missing := [specs(Particulars)[field].title for field in needed if getattr(particulars, field) is None]:
        return _("The hull is waiting for these particulars: {names}.").format(names=", ".join(missing))
    spacing = (particulars.hull_spacing_m or 0) if particulars.twin_hull else 0
    try:
        if hull.offsets:
            lines: Lines | str = _corrected(_lofted(hull.offsets, spacing), hull.corrections)
        elif hull.shape.stations:
            lines = _faired(hull.shape, hull.form, spacing)
        else:
            lines = _generated(_dimensions(hull, particulars, spacing), spacing)
        return lines if isinstance(lines, str) or not hull.floats else _outrigged(lines, hull.floats)
    except InputError as error:
        return str(error)


def _dimensions(hull: Hull, particulars: Particulars, spacing: float) -> Dimensions:
    length, breadth, at_water, depth, draught, tonnes = (getattr(particulars, field) for field in _NEEDED)
    hulls = 2 if spacing else 1
    own = (particulars.hull_breadth_m or breadth - spacing) if spacing else breadth
    return Dimensions(
        hull.form,
        length,
        particulars.length_overall_m or length,
        max(own, at_water / hulls),
        at_water / hulls,
        depth,
        draught,
        tonnes / hull.water_t_m3 / hulls,
        particulars.deadrise_deg or 0,
        hull.lcb_pct,
        hull.midship_coefficient,
    )


@remembered
def _generated(size: Dimensions, spacing: float) -> Lines | str:
    """A failure is remembered too, since it is slow to find."""
    try:
        return Lines(generated(size), spacing)
    except InputError as error:
        return str(error)


@remembered
def _lofted(offsets: tuple[Offset, ...], spacing: float) -> Lines:
    return Lines(stations_of(offsets), spacing)


@remembered
def _corrected(lines: Lines, corrections: tuple[LineCorrection, ...]) -> Lines:
    return corrected(lines, corrections)


@remembered
def _faired(shape: HullShape, form: HullForm, spacing: float) -> Lines:
    stations, chine = faired(shape, form)
    return Lines(stations, spacing, chine, ends_at_sheer=True)


@remembered
def _outrigged(lines: Lines, floats: tuple[OutriggerFloat, ...]) -> Lines:
    return lines.with_floats(float_triangles(floats, float(lines.bare.high[1])))


def origin_text(hull: Hull) -> str:
    if hull.offsets:
        return _("Offsets: {source}.").format(source=hull.source or _("as typed"))
    if hull.is_drawn:
        text = _("Faired through the keel, chine and sheer at {count} stations.")
        return text.format(count=len(hull.shape.stations))
    return _("Generated from the particulars: these are not the boat's real lines.")


def _measured(lines: Lines, draught: float, water_t_m3: float) -> dict[str, float]:
    aft, fore, breadth = waterline_of(lines, draught)
    return {
        "length_m": fore - aft,
        "waterline_breadth_m": lines.hulls * breadth,
        "breadth_m": 2 * float(lines.bare.high[1]),
        "depth_m": depth_m(lines),
        "displacement_t": water_t_m3 * float(lines.bare.upright(draught).volume[0]),
    }


def misfits(lines: Lines, hull: Hull, particulars: Particulars) -> list[str]:
    """The rule loads rest on the particulars and the stability on the hull, so the two should be one boat."""
    if not (hull.is_drawn and particulars.draught_m):
        return []
    text = _("{name}: the offsets give {found:.2f} {unit} at the stated draught, the particulars {given:.2f} {unit}.")
    if not hull.offsets:
        text = _("{name}: the hull gives {found:.2f} {unit} at the stated draught, the particulars {given:.2f} {unit}.")
    found = []
    for field, value in _measured(lines, particulars.draught_m, hull.water_t_m3).items():
        spec, given = specs(Particulars)[field], getattr(particulars, field)
        if given and abs(value / given - 1) > GREATEST_MISFIT:
            line = text.format(name=spec.title, found=value, given=given, unit=getattr(spec, "unit", ""))
            found.append(f"{line} {_('Correct one of them.')}")
    aft = waterline_of(lines, particulars.draught_m)[0]
    if hull.offsets and particulars.length_m and abs(aft) > 2 * GREATEST_MISFIT * particulars.length_m:
        text = _(
            "The waterline of the offsets starts at x = {x:.2f} m, but weights are placed from 0. Move the offsets."
        )
        found.append(text.format(x=aft))
    return found


def fitted(lines: Lines, particulars: Particulars) -> list[Floats]:
    """The stations, stretched to the waterline length, waterline breadth and depth. Raises InputError."""
    length, breadth, depth = particulars.length_m, particulars.waterline_breadth_m, particulars.depth_m
    if not (length and breadth and depth and particulars.draught_m):
        raise InputError(_("First enter the waterline length, waterline breadth, depth and draught."))
    middle = (lines.hull.low[0] + lines.hull.high[0]) / 2
    up = depth / float(np.interp(middle, lines.sheer[:, 0], lines.sheer[:, 2]) or depth)
    aft, fore, at_water = waterline_of(lines, particulars.draught_m / up)
    if not (at_water and up > 0):
        raise InputError(_("The offsets lie clear of the stated draught. Move them to the baseline first."))
    scale = np.array([length / (fore - aft), breadth / lines.hulls / at_water, up])
    return [(own - np.array([aft, 0, 0])) * scale for own in lines.stations]
