"""The same hull at another size."""

from typing import Any

from ..model.hull import Hull
from ..model.record import Record

_DECIMALS = 9  # enough to stretch there and back, without a tail of rounding in the file


def scaled_hull(hull: Hull, along: float, across: float, up: float) -> Hull:
    """Each x, y and z times its factor, about the origin. Raises InputError if a size leaves its range.

    A generated hull has nothing to scale: it follows the particulars.
    """
    station = {"x_m": along, "chine_y_m": across, "sheer_y_m": across}
    station |= {"keel_z_m": up, "chine_z_m": up, "sheer_z_m": up}
    point = {"x_m": along, "y_m": across, "z_m": up}
    outrigger = point | {"length_m": along, "breadth_m": across, "depth_m": up}
    correction = {"x_m": along, "chine_z_m": up, "sheer_z_m": up}

    shape = _scaled(hull.shape, {"chine_flat_m": across})
    shape["stations"] = [_scaled(row, station) for row in hull.shape.stations]
    changes = {
        "shape": shape,
        "offsets": [_scaled(row, point) for row in hull.offsets],
        "floats": [_scaled(row, outrigger) for row in hull.floats],
        "corrections": [_scaled(row, correction) for row in hull.corrections],
    }
    return Hull.build(dict(hull) | changes)


def _scaled(record: Record, factors: dict[str, float]) -> dict[str, Any]:
    content = dict(record)
    for field, factor in factors.items():
        if content[field] is not None:
            content[field] = round(content[field] * factor, _DECIMALS)
    return content
