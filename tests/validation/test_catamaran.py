"""One hull of the 6.2 m sandwich catamaran under BKI's FRP ship book. Every figure is to 0.1 %."""

import pytest

import frpdesk
from frpdesk.rules.bki_frp import framing
from frpdesk.rules.bki_frp.book import keel_width
from frpdesk.rules.bki_frp.stiffeners import web_needed
from frpdesk.trace.checks import Verdict
from tests.boats import check, laminate, member, values, work

KGF_MM2 = 9.80665
CORE = {"shear_strength_mpa": 0.14, "compressive_strength_mpa": 0.17, "compressive_modulus_mpa": 12.5}
BOAT = frpdesk.load("example:catamaran-6m").edit(
    {f"materials.cores.pvc100.{field}": KGF_MM2 * value for field, value in CORE.items()}
    | {"particulars.all_decks_as_upper": True}
)


def close_to(expected):
    return pytest.approx(expected, rel=1e-3)


def with_panel(zone, skin, core, **fields):
    known = {"thickness_mm": skin}
    fitted = laminate("fitted", f"M450 + PVC100/{core} + M450", outer=known, inner=known)
    panel = member(zone=zone, **{"material": "fitted", "length_m": 0.5, "width_m": 1.0, "x_m": 3.1} | fields)
    return BOAT.edit({"laminates": [*BOAT.laminates, fitted], "members": [panel]})


@pytest.mark.parametrize(
    ("zone", "skin", "core", "fields", "expected"),
    [
        ("keel", 3.5, 7, {}, {"t_f": 11.48, "C_1": 19.0714, "t_shear": 9.6425, "t_bend": 12.2836}),
        ("side", 2.4, 6, {}, {"t_f": 7.5419, "C_1": 18.3571, "t_shear": 9.2814, "t_bend": 8.2961, "C_4": 3.5634}),
        ("bottom", 2.4, 6, {}, {"t_f": 7.9441, "t_shear": 9.2814, "t_bend": 8.7385}),
        ("weather_deck", 2.4, 6, {"x_m": 5}, {"h": 0.7762, "t_f": 8.0173, "t_shear": 7.1244, "t_bend": 8.819}),
        ("weather_deck", 2.4, 6, {}, {"h": 0.6274}),
        ("accommodation_deck", 2.8, 7, {}, {"t_f": 6.1719, "t_shear": 4.2221, "t_bend": 6.7891}),
        ("watertight_bulkhead", 2.4, 6, {"top_m": 0.9, "z_m": 0.5}, {"t_shear": 8.2607, "t_bend": 6.2613}),
    ],
)
def test_the_panels_as_fitted(zone, skin, core, fields, expected):
    project = with_panel(zone, skin, core, **fields)
    found = values(project, "Sandwich panels", "panel")
    assert {symbol: found[symbol] for symbol in expected} == close_to(expected)
    assert found["t_skin"] == 2.4
    assert {one.verdict for one in work(project).checks if one.member == "panel"} == {Verdict.PASS}


def test_the_skin_formula_gives_less_than_its_floor():
    found = values(with_panel("side", 2.4, 6), "Sandwich panels", "panel")
    assert 3.6 * (found["C_4"] * (found["S"] * found["h"]) ** 4) ** (1 / 3) == close_to(2.2148)


def test_the_keel_as_fitted_is_too_narrow():
    edges = {f"sections.mid.points.mid-{side}-keel-edge": y for side, y in (("inner", 0.972), ("outer", 1.142))}
    changes = {f"{path}.y_m": y for path, y in edges.items()} | {f"{path}.z_m": 0 for path in edges}
    found = check(BOAT.edit(changes), "Midship: keel", "Keel width")
    assert (found.actual.value, found.required.value, found.verdict) == (close_to(170), close_to(177.2), Verdict.FAIL)
    assert keel_width(6.2, 100) == close_to(620.52)


def test_framing():
    S, head, L, hull = 0.5, 1.0112, 6.2, 0.886
    assert values(BOAT, "Head, keel and the reference laminate")["H_d"] == close_to(head)
    for found, expected in (
        (framing.frame(S, head, 1, 3, L), 16.1792),
        (framing.frame(S, head, 1, 6, L), 18.96),
        (framing.centre_girder_thickness(L, 0), 7.18),
        (framing.centre_girder_face(L), 54.8),
        (framing.centre_girder_thickness(4.41, 0), 6.464),
        (framing.centre_girder_face(4.41), 47.64),
        (framing.floor_depth(0.256), 16),
        (framing.floor_web(L, 1, 3, 0), 2.48),
        (web_needed(2.48, 1, 1, 4), 4),
        (framing.floor(S, 1, hull, 0), 6.0445),
        (framing.floor(S, 1, hull, 1), 9.0667),
        (framing.floor(S, 1, 1.225, 0), 11.5548),
        (framing.beam(S, 0.46, 0.1, hull, 1, 1), 0.316),
        (framing.beam(S, 0.46, 0.314, hull, 1, 1), 0.635),
    ):
        assert found == close_to(expected)


@pytest.mark.parametrize(
    ("height", "plate", "wall", "approximate", "exact"),
    [
        (20, 10.8, 4.8, 3.1632, 4.3388),
        (54.8, 14, 4.8, 14.484, 15.7892),
        (35, 12, 7, 10.3305, 10.0864),
        (20, 12, 5, 3.2973, 4.9796),
    ],
)
def test_the_profiles_as_fitted(height, plate, wall, approximate, exact):
    """On 300 mm of solid plating, as they were published."""
    laminates = [laminate(id, "M450", outer={"thickness_mm": mm}) for id, mm in (("plate", plate), ("wall", wall))]
    hat = {"id": "hat", "name": "hat", "web": "wall", "height_mm": height, "crown_mm": 20, "base_mm": 20}
    panel = member(zone="side", material="plate", width_m=0.3, stiffener="hat")
    changes = {"laminates": [*BOAT.laminates, *laminates], "profiles": [*BOAT.profiles, hat], "members": [panel]}
    found = values(BOAT.edit(changes), "Stiffeners", "panel, stiffeners")
    assert (found["Z_approx"], found["Z"]) == close_to((approximate, exact))
