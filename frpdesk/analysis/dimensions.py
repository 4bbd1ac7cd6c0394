"""The particulars of a boat whose hull is drawn. Its draught is where the design displacement floats it."""

from ..errors import InputError
from ..hull.hydrostatics import waterline_of
from ..hull.lines import Lines
from ..hull.measuring import carried_m3, measured
from ..hull.mould_stations import shape_notes
from ..hull.source import lines_of
from ..i18n import N_, _
from ..memo import remembered
from ..model.hull import Hull
from ..model.particulars import Particulars
from ..model.project import BOAT, Project
from ..trace.checks import Findings, Gap, Notice, Verdict
from .derived import Derived

_GREATEST_SHIFT = 0.1  # of the waterline's length: how far from x = 0 the hull may start
# Of the depth: how far a hull may reach below the baseline. Offsets may include a skeg, and a shape does not.
_DEEPEST_OFFSET, _DEEPEST_STATION = 0.2, 0.02
_ROUNDING = 0.01  # a breadth that is typed to the centimetre may be just short of a wall-sided waterline


def with_dimensions(project: Project) -> Derived:
    particulars, values, findings = _dimensions(project.hull, project.particulars)
    derived = {(BOAT, field): value for field, value in values.items()}
    return Derived(project.model_copy(update={"particulars": particulars}), derived, findings)


@remembered
def _dimensions(hull: Hull, typed: Particulars) -> tuple[Particulars, dict[str, float], Findings]:
    lines = lines_of(hull, typed)
    if isinstance(lines, str):
        # Offsets that only serve stability hold nothing else up.
        is_needed = not hull.offsets or not (typed.length_m and typed.waterline_breadth_m and typed.draught_m)
        return typed, {}, Findings(gaps=[_gap(lines)] if is_needed else [])

    volume_m3 = typed.displacement_t and typed.displacement_t / hull.water_t_m3
    values = measured(lines, volume_m3, typed.draught_m)
    filling = {field: value for field, value in values.items() if getattr(typed, field) is None}
    if hull.offsets and typed.waterline_breadth_m:
        filling.pop("chine_breadth_m", None)  # it is then taken as that breadth, as on a boat that is all typed
    if filling.get("draught_m", 1) <= 0:  # it floats below the baseline, where no rule has a load
        del filling["draught_m"]
    particulars = typed.model_copy(update=filling)

    gaps = _why_it_cannot_float(lines, hull, typed, values)
    if not gaps and filling.keys() & {"draught_m", "length_m"}:
        gaps = _misplacings(lines, hull, particulars)
    if not gaps and filling:
        gaps = _contradictions(particulars)
    return particulars, values, Findings(gaps=gaps, notices=[Notice(text) for text in _notes(hull)])


def _gap(reason: str, verdict: Verdict = Verdict.MISSING_INPUT) -> Gap:
    return Gap(BOAT, _("Whole boat"), N_("Hull"), reason, verdict)


def _why_it_cannot_float(lines: Lines, hull: Hull, typed: Particulars, values: dict[str, float]) -> list[Gap]:
    if typed.displacement_t and "draught_m" not in values:
        message = _(
            "The hull cannot float the displacement, {given:g} t: at {most:.2f} t the water is at its sheer. "
            "Lower the displacement, or enlarge the hull."
        )
        most_t = hull.water_t_m3 * carried_m3(lines)
        return [_gap(message.format(given=typed.displacement_t, most=most_t), Verdict.FAIL)]
    if typed.draught_m and not lines.hull.low[2] < typed.draught_m < values["depth_m"]:
        message = _(
            "The draught, {draught:g} m, is not between the hull's keel and its sheer. Clear it, or correct it."
        )
        return [_gap(message.format(draught=typed.draught_m), Verdict.FAIL)]
    return []


def _misplacings(lines: Lines, hull: Hull, particulars: Particulars) -> list[Gap]:
    """The rules measure the draught from z = 0, and spread their loads along the waterline from x = 0."""
    gaps = []
    keel_m = float(lines.hull.low[2])
    deepest = _DEEPEST_OFFSET if hull.offsets else _DEEPEST_STATION
    if keel_m < -deepest * (lines.hull.high[2] - keel_m):
        message = _(
            "The keel is {depth:.2f} m below the baseline, so the draught would be too small. "
            "Measure every height up from the lowest point of the keel."
        )
        gaps.append(_gap(message.format(depth=-keel_m)))
    if particulars.draught_m and particulars.length_m:
        start_m = waterline_of(lines, particulars.draught_m)[0]
        limit_m = _GREATEST_SHIFT * particulars.length_m
        # A stern that overhangs the water from x = 0 is in order: each part is then taken as farther forward.
        if start_m < -limit_m or lines.ends_m[0] > limit_m:
            message = _(
                "The waterline starts at x = {x:.2f} m, but the rules place their loads from 0. "
                "Measure every x forward from the transom."
            )
            gaps.append(_gap(message.format(x=start_m)))
    return gaps


def _contradictions(particulars: Particulars) -> list[Gap]:
    """What is derived must meet the same limits, beside what is typed, as if it had been typed too."""
    # The block coefficient's limit is for sea water and a keel on the baseline, which a real hull need not keep to.
    unloaded = dict(particulars) | {"displacement_t": None, "tunnel_breadth_m": None}
    if particulars.waterline_breadth_m:
        unloaded["waterline_breadth_m"] = particulars.waterline_breadth_m * (1 - _ROUNDING)
    try:
        Particulars.build(unloaded)
    except InputError as error:
        return [_gap(_("With the dimensions that the hull gives: {fault}").format(fault=error))]
    return []


def _notes(hull: Hull) -> list[str]:
    if not hull.shape.stations:
        return []
    if hull.offsets:
        return [_("The hull has both offsets and a shape. The offsets are used. Remove one or the other.")]
    return shape_notes(hull.shape.stations)
