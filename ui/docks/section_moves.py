"""Where a dragged point or longitudinal comes to rest. Each move gives a section and a read-out, or an InputError."""

from typing import NamedTuple

from frpdesk import InputError
from frpdesk.geometry.curves import curves_of
from frpdesk.i18n import _
from frpdesk.model.editing import edited
from frpdesk.model.structure import Point, Section

from .shown_section import ShownSection


class Pull(NamedTuple):
    """Of the pointer, on the starboard half."""

    start: complex
    end: complex
    snap_m: float  # nothing while Shift is held

    def on_the_grid(self, metres: float) -> float:
        """Of 10 mm, or of 1 mm while it does not snap."""
        return round(metres, 2 if self.snap_m else 3)

    def snapped(self, metres: float, others_m: list[float]) -> float:
        nearest_m = min(others_m, key=lambda other_m: abs(other_m - metres))
        return nearest_m if abs(nearest_m - metres) < self.snap_m else self.on_the_grid(metres)


def point_text(point: Point) -> str:
    if point.tie is None:
        return f"{point.name}: y {point.y_m:.3f} m, z {point.z_m:.3f} m"
    text = _("{point}: tied to {line}").format(point=point.name, line=_(point.tie.label).lower())
    return f"{text} {point.offset_m:+.3f} m" if point.offset_m else text


def moved_point(shown: ShownSection, id: str, pull: Pull) -> tuple[Section, str]:
    section, geometry = shown.entered, shown.geometry
    row = [point.id for point in section.points].index(id)
    point = section.points[row]
    if point.tie and geometry:
        from frpdesk.design.section_edits import keeps_its_order  # a typed boat starts without the hull
        from frpdesk.design.tying import slid_point

        slid = slid_point(point, pull.end, geometry, shown.x_m, 2 * pull.snap_m)
        tie = {"tie": slid.tie, "offset_m": pull.on_the_grid(slid.offset_m), "inboard": slid.inboard}
        moved = edited(section, {("points", row, field): value for field, value in tie.items()})
        if not keeps_its_order(section, moved, geometry, shown.x_m):
            raise InputError(_("A point cannot pass its neighbour."))
    else:
        others = [other for other in shown.cut.points if other.id != id]
        place = {
            "y_m": pull.snapped(pull.end.real, [0, *(other.y_m for other in others)]),
            "z_m": pull.snapped(pull.end.imag, [0, *(other.z_m for other in others)]),
        }
        moved = edited(section, {("points", row, field): value for field, value in place.items()})
    return moved, point_text(moved.points[row])


def moved_longitudinal(shown: ShownSection, id: str, pull: Pull) -> tuple[Section, str]:
    """It moves as far as the pointer has, wherever on its profile it was taken hold of."""
    row = [longitudinal.id for longitudinal in shown.entered.longitudinals].index(id)
    placed = next(longitudinal for longitudinal in shown.cut.longitudinals if longitudinal.id == id)
    curve = curves_of(shown.cut)[placed.strake]
    fraction = curve.fraction_nearest(curve.point(placed.position_pct / 100) + pull.end - pull.start)
    if shown.bay and placed.half_breadth_m is not None:
        field, value = "half_breadth_m", pull.on_the_grid(curve.point(fraction).real)
        text = f"y {value:.3f} m"
    else:
        field, value = "position_pct", round(100 * fraction, 0 if pull.snap_m else 1)
        text = f"{value:g} %"
    return edited(shown.entered, {("longitudinals", row, field): value}), f"{placed.name}: {text}"
