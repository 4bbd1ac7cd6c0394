"""The 6.2 m catamaran's sandwich panels and profiles as fitted, under BKI's book for FRP ships."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from ..model.project import Project
from ..model.storage import typed_boat
from .boats import cells, laminate, member
from .case import Case
from .hull import CATAMARAN

_KGF_MM2, _SHARE = 9.80665, 1e-3
_CORE = {"shear_strength_mpa": 0.14, "compressive_strength_mpa": 0.17, "compressive_modulus_mpa": 12.5}
PANELS: tuple[tuple[str, float, float, dict[str, float], dict[str, float]], ...] = (
    ("keel", 3.5, 7, {}, {"t_f": 11.48, "C_1": 19.0714, "t_shear": 9.6425, "t_bend": 12.2836}),
    ("side", 2.4, 6, {}, {"t_f": 7.5419, "C_1": 18.3571, "t_shear": 9.2814, "t_bend": 8.2961, "C_4": 3.5634}),
    ("bottom", 2.4, 6, {}, {"t_f": 7.9441, "t_shear": 9.2814, "t_bend": 8.7385}),
    ("weather_deck", 2.4, 6, {"x_m": 5}, {"h": 0.7762, "t_f": 8.0173, "t_shear": 7.1244, "t_bend": 8.819}),
    ("weather_deck", 2.4, 6, {}, {"h": 0.6274}),
    ("accommodation_deck", 2.8, 7, {}, {"t_f": 6.1719, "t_shear": 4.2221, "t_bend": 6.7891}),
    ("watertight_bulkhead", 2.4, 6, {"top_m": 0.9, "z_m": 0.5}, {"t_shear": 8.2607, "t_bend": 6.2613}),
)
_PROFILES = ((20, 10.8, 4.8, 4.3388), (54.8, 14, 4.8, 15.7892), (35, 12, 7, 10.0864), (20, 12, 5, 4.9796))


@cache
def as_published() -> Project:
    core = {f"materials.cores.pvc100.{field}": _KGF_MM2 * value for field, value in _CORE.items()}
    return typed_boat("catamaran-6m").edit(core | {"particulars.all_decks_as_upper": True})


def with_panel(zone: str, skin: float, core: float, **fields: Any) -> Project:
    known = {"thickness_mm": skin}
    fitted = laminate("fitted", f"M450 + PVC100/{core} + M450", outer=known, inner=known)
    panel = member("panel", zone, **{"material": "fitted", "length_m": 0.5, "width_m": 1.0, "x_m": 3.1} | fields)
    return as_published().edit({"laminates": [*as_published().laminates, fitted], "members": [panel]})


def _with_profile(height: float, plate: float, wall: float) -> Project:
    """On 300 mm of solid plating, as they were published."""
    boat = as_published()
    laminates = [laminate(id, "M450", outer={"thickness_mm": mm}) for id, mm in (("plate", plate), ("wall", wall))]
    hat = {"id": "hat", "name": "hat", "web": "wall", "height_mm": height, "crown_mm": 20, "base_mm": 20}
    panel = member("panel", "side", material="plate", width_m=0.3, stiffener="hat")
    return boat.edit(
        {"laminates": [*boat.laminates, *laminates], "profiles": [*boat.profiles, hat], "members": [panel]}
    )


def cases() -> Iterator[Case]:
    for zone, skin, core, fields, expected in PANELS:
        found = cells(with_panel(zone, skin, core, **fields), "Sandwich panels", "panel")
        subject = f"BKI FRP, sandwich {zone.replace('_', ' ')}" + " forward" * ("x_m" in fields)
        yield from (CATAMARAN.cell(subject, value, found[symbol], _SHARE) for symbol, value in expected.items())
    for height, plate, wall, modulus in _PROFILES:
        found = cells(_with_profile(height, plate, wall), "Stiffeners", "panel, stiffeners")
        subject = f"BKI FRP, top hat {height} × {wall} mm on {plate} mm"
        yield CATAMARAN.cell(subject, modulus, found["Z"], _SHARE)
