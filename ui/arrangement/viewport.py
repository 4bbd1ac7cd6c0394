"""Where the profile, the ruler and the plan lie on the screen. Both views have one scale, and the bow to the right."""

from dataclasses import dataclass, replace

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QTransform

from .shapes import Sketch, View, point_of

RULER_PX = 52
_GAP_PX = 16  # between the ruler and each view
_MARGIN_PX = 34
_LABELS_PX = 46  # above the profile, and again below the plan
_SCALES = (0.5, 3000)  # pixels to the metre


@dataclass(frozen=True)
class Viewport:
    scale: float = 50
    origin_x: float = 0
    ruler_y: float = 0
    lowest_m: float = 0  # of the profile
    half_breadth_m: float = 1

    @classmethod
    def fitted(cls, sketch: Sketch, size: QSizeF) -> "Viewport":
        profile, plan = (_bounds(sketch, view) for view in View)
        half_breadth_m = max(plan.bottom(), -plan.top())
        height_m = profile.height() + 2 * half_breadth_m
        free_px = size.height() - RULER_PX - 2 * (_GAP_PX + _LABELS_PX)
        scale = max(min((size.width() - 2 * _MARGIN_PX) / profile.width(), free_px / height_m), _SCALES[0])
        spare_px = free_px - scale * height_m
        return cls(
            scale=scale,
            origin_x=size.width() / 2 - scale * profile.center().x(),
            ruler_y=round(_LABELS_PX + spare_px / 2 + scale * profile.height() + _GAP_PX),
            lowest_m=profile.top(),
            half_breadth_m=half_breadth_m,
        )

    def transform(self, view: View) -> QTransform:
        """Seen from above, starboard is down."""
        if view is View.PROFILE:
            baseline_y = self.ruler_y - _GAP_PX + self.scale * self.lowest_m
            return QTransform(self.scale, 0, 0, -self.scale, self.origin_x, baseline_y)
        centreline_y = self.ruler_y + RULER_PX + _GAP_PX + self.scale * self.half_breadth_m
        return QTransform(self.scale, 0, 0, self.scale, self.origin_x, centreline_y)

    def view_at(self, pixel: QPointF) -> View:
        return View.PROFILE if pixel.y() < self.ruler_y + RULER_PX / 2 else View.PLAN

    def pixel(self, view: View, corner: complex) -> QPointF:
        return self.transform(view).map(point_of(corner))

    def metres(self, view: View, pixel: QPointF) -> complex:
        point = self.transform(view).inverted()[0].map(pixel)
        return complex(point.x(), point.y())

    def pixel_x(self, x: float) -> float:
        return self.origin_x + self.scale * x

    def ruler(self, size: QSizeF) -> QRectF:
        """It stays in sight, however far the drawing is moved."""
        return QRectF(0, round(min(max(self.ruler_y, 0), size.height() - RULER_PX)), size.width(), RULER_PX)

    def panned(self, by: QPointF) -> "Viewport":
        return replace(self, origin_x=self.origin_x + by.x(), ruler_y=self.ruler_y + by.y())

    def zoomed(self, factor: float, about: QPointF) -> "Viewport":
        view = self.view_at(about)
        scaled = replace(self, scale=min(max(self.scale * factor, _SCALES[0]), _SCALES[1]))
        return scaled.panned(about - scaled.pixel(view, self.metres(view, about)))


def _bounds(sketch: Sketch, view: View) -> QRectF:
    bounds = QRectF()
    for shape in sketch.shapes:
        if shape.view is view:
            bounds = bounds.united(shape.path.boundingRect())
    for marker in sketch.markers:
        if marker.view is view:
            bounds = bounds.united(QRectF(point_of(marker.at), QSizeF(0.01, 0.01)))
    return bounds
