"""Each branch of BKI's two books and of Lloyd's table, and both sides of each limit."""

from math import sqrt

import pytest

import frpdesk
from frpdesk.model.storage import typed_boat
from frpdesk.rules import bki_fishing
from frpdesk.rules.bki_frp import book, framing, heads, hull, plating, sandwich, stiffeners
from frpdesk.trace.checks import Verdict
from tests.boats import SOLID, boat, box, check, laminate, member, section, values, verdicts, work

FRP, FISHING, LLOYDS = ({"rules": [id]} for id in ("bki-frp", "bki-fishing-2015", "lr-1978"))
TEN = {"length_m": 10, "length_overall_m": 10, "speed_kn": 8}
HEAD = 0.86  # 0.6 + 0.026 × 10
PLYWOOD = {
    "id": "ply",
    "name": "Plywood",
    "plywood": True,
    "density_g_cm3": 0.6,
    "modulus_mpa": 6000,
    "yield_mpa": 37.5,
}


def with_panel(zone, rules=FRP, particulars=(), **fields):
    usual = {"material": "solid", "length_m": 0.5, "width_m": 1.0, "x_m": 5, "z_m": 0.5}
    return boat(TEN | dict(particulars), members=[member(zone=zone, **usual | fields)], **rules)


@pytest.mark.parametrize(
    ("formula", "arguments", "expected"),
    [
        (book.keel_width, (10, 3.37), 674),
        (book.keel_width, (10, 3.39), 676),
        (book.midship_share, (3, 3, 10), 1),
        (book.midship_share, (2, 2, 10), 0.5),
        (book.midship_share, (0, 1, 10), 0),
        (book.midship_share, (9, 10, 10), 0),
        (book.midship_share, (0, 10, 10), 1),
        (book.modulus_credit, (196,), 0.5),
        (heads.weather_deck_load, (7, 10), 0.73),
        (heads.weather_deck_load, (7.01, 10), 0.97),
        (heads.cargo_deck_load, (7, 10, 1), 1.22),
        (heads.cargo_deck_load, (7.01, 10, 0.7), 0.952),
        (heads.stiffener_head, (1, 0.2, 1.5), 0.8),
        (heads.stiffener_head, (1, 0.3, 1.5), 0.75),
        (plating.in_forward_bottom, (15, 12.01, 1.5, 16), 1),
        (plating.in_forward_bottom, (15, 12, 1.5, 16), 0),
        (plating.in_forward_bottom, (15, 11.21, 1.51, 16), 1),
        (plating.in_forward_bottom, (15, 11.19, 1.51, 16), 0),
        (plating.in_forward_bottom, (15.1, 16, 2, 16), 0),
        (plating.forward_bottom, (1, 1, 16, 1, 1), 5.36 * 4),
        (plating.forward_bottom, (1, 1.3, 16, 1, 1), 6.175 * 4),
        (plating.forward_bottom, (1, 3, 16, 4, 1), 31.6),
        (plating.forward_bottom, (1, 3, 16, 4, 0), 0),
        (plating.superstructure_side, (1, 1, 1, 7.5, 10), 12),
        (plating.superstructure_side, (1, 1, 1, 7.51, 10), 15),
        (plating.greatest_spacing, (1, 8, 10), 0.75),
        (plating.greatest_spacing, (0.99, 8, 10), 0.5),
        (plating.greatest_spacing, (1, 8.01, 10), 0.5),
        *((plating.house_front, (0.5, L), t) for L, t in ((15, 5), (15.1, 5.5), (24, 5.5), (24.1, 6.5), (33.1, 7))),
        *((plating.house_wall, (1, L), t) for L, t in ((24, 8), (24.1, 10), (33, 10), (33.1, 11))),
        *((framing.house_front, (0.5, L), Z) for L, Z in ((15, 35), (20, 40), (24, 47), (27, 56), (30, 67), (34, 97))),
        *((framing.house_wall, (0.5, L), Z) for L, Z in ((20, 20), (20.1, 24), (27, 28), (30, 33), (33, 37), (34, 42))),
        (sandwich.bending_coefficient, (0.9, 0.25), (1.62 + 1.42 + 1.54 + 1.36) / 4),
        (sandwich.bending_coefficient, (1, 2), 1.07),
        (sandwich.least_skin, (1, 0.5, 1.4), 2.4),
        (sandwich.least_skin, (1, 0.5, 2), 3.6),
        (framing.frame, (1, 1, 1, 8.5, 10), 32),
        (framing.frame, (1, 1, 1, 8.51, 10), 37.5),
        (framing.floor_web, (20, 0, 1, 0), 7.2),
        (framing.floor_web, (20, 0, 20, 0), 8),
        (framing.floor_web, (20, 1, 10, 1), 1.25 * 12.7),
        (framing.side_girder_thickness, (20, 0), 9.5),
        (framing.side_girder_thickness, (20, 1), 1.25 * 12.7),
        (framing.girder_web, (10, 0), 8.5),
        (framing.girder_face_area, (10, 100, 0), 800),
        (framing.beam, (1, 1, 0.1, 4, 1, 1), 28),
        (framing.beam, (1, 1, 0.1, 5, 0, 1), 28),
        (framing.beam, (1, 1, 0.1, 5, 1, 0), 28),
        (framing.longitudinal_beam, (1, 1, 2, 4, 1, 1), 132),
        (framing.longitudinal_beam, (1, 1, 2, 4, 0, 1), 112),
        (framing.deck_girder, (1, 1, 1, 1), 42),
        (framing.deck_girder, (1, 1, 1, 0), 33),
        (stiffeners.effective_breadth, (1, 400), 0.6),
        (stiffeners.effective_breadth, (1, 50), 0.35),
        (stiffeners.effective_breadth, (0.2, 50), 0.2),
        (stiffeners.spare_strength, (1, 4), 0.5),
        (stiffeners.spare_strength, (4, 1), 1),
        (stiffeners.web_needed, (8, 0.4, 0.7, 4), 2.8),
        (hull.hull_modulus, (20, 1, 0.3), 44 * 400),
        (hull.hull_modulus, (25, 1, 0.3), 46 * 625),
        (hull.single_bottom_inertia, (1, 11.9, 1), 0),
        (hull.single_bottom_inertia, (1, 12, 1), 4.2 * 12),
        (bki_fishing.panel_factor, (1,), 0.77),
        (bki_fishing.panel_factor, (3,), 1),
        (bki_fishing.bottom_speed_factor, (3.5,), 1),
        (bki_fishing.bottom_speed_factor, (9,), 1.375),
        (bki_fishing.side_speed_factor, (3, 10), 1),
        (bki_fishing.side_speed_factor, (9, 10), 1.126 * 0.994),
        (bki_fishing.side_glass, (100, 400, 1, 1, 16), 1760),
        (bki_fishing.side_glass, (100, 400, 1, 1, 4), 1200),
        (bki_fishing.bottom_glass, (100, 400, 1, 1, 16, 1700), 1760),
        (bki_fishing.bottom_glass, (100, 400, 1, 1, 16, 1800), 1800),
    ],
)
def test_formulas(formula, arguments, expected):
    assert formula(*arguments) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("zone", "fields", "thickness", "modulus"),
    [
        ("side", {}, 7.5 * sqrt(HEAD), 16 * HEAD),
        ("side", {"x_m": 0.5}, 0.85 * 7.5 * sqrt(HEAD), 16 * HEAD),
        ("bottom", {"slope_deg": 0}, 7.9 * sqrt(HEAD), 27.8 * 0.775),
        ("house_shell", {}, 6 * sqrt(HEAD), 16 * HEAD),
        ("weather_deck", {}, 9.1 * sqrt(0.73), 14 * 0.73),
        ("weather_deck", {"length_m": 1, "width_m": 0.5}, 7.5 * sqrt(0.73), 16.5 * 0.73),
        ("weather_deck", {"x_m": 0.5}, 6.5 * sqrt(0.73), 14 * 0.73),
        ("weather_deck", {"deck_load_t_m2": 2}, 9.1 * sqrt(2), 28),
        ("weather_deck", {"deck_load_t_m2": 0.1}, 9.1 * sqrt(0.73), 14 * 0.73),
        ("cargo_deck", {}, 9.1 * sqrt(1.22), 14 * 0.7 * 1.22),
        ("cargo_deck", {"top_m": 2.5}, 9.1 * sqrt(1.4), 14 * 1.4),
        ("accommodation_deck", {}, 6.5 * sqrt(0.46), 14 * 0.46),
        ("watertight_bulkhead", {"top_m": 1.5}, 6 * sqrt(1.5), 15 * 2),
        ("watertight_bulkhead", {"top_m": 1.5, "stiffener_ends": "fixed"}, 6 * sqrt(1.5), 10 * 2),
        ("collision_bulkhead", {"top_m": 1.5}, 6 * sqrt(1.875), 15 * 2.5),
        ("structural_bulkhead", {}, 6 * sqrt(1.55), 15 * 2.04),
        ("tank", {"top_m": 1, "air_pipe_m": 2}, 6.5 * sqrt(1.5), 21),
        ("tank", {"top_m": 1, "air_pipe_m": 2, "stiffener_ends": "fixed"}, 6.5 * sqrt(1.5), 14),
        ("house_front", {}, 5, 35),
        ("house_aft", {}, 4, 20),
        ("house_casing", {}, 6.5 * sqrt(0.46), 24),
    ],
)
def test_every_zone_and_its_stiffeners(zone, fields, thickness, modulus):
    project = with_panel(zone, stiffener="hat", **fields)
    assert check(project, "panel", "Thickness").required.value == pytest.approx(thickness)
    assert check(project, "panel, stiffeners", "Section modulus").required.value == pytest.approx(modulus)


def test_girders_that_carry_stiffeners():
    for zone, fields, modulus in (
        ("weather_deck", {}, 42 * 0.73),
        ("cargo_deck", {}, 42 * 0.45 * 1.22),
        ("watertight_bulkhead", {"top_m": 1.5}, 34 * 2),
        ("tank", {"top_m": 1, "air_pipe_m": 2}, 42),
    ):
        project = with_panel(zone, stiffener="hat", girder="hat", girder_span_m=2, **fields)
        assert check(project, "panel, girder", "Section modulus").required.value == pytest.approx(4 * modulus)


def test_an_inner_bottom_has_plating_but_no_formula_for_its_stiffeners():
    project = with_panel("inner_bottom", top_m=1.5, stiffener="hat")
    assert check(project, "panel", "Thickness").required.value == pytest.approx(5.75 * sqrt(0.6))
    assert verdicts(project, "panel, stiffeners") == {Verdict.NOT_COVERED}


def test_plywood_is_covered_only_as_a_bulkhead_of_known_strength():
    def made_of(plywood, zone="watertight_bulkhead"):
        wooden = {"material": "ply", "thickness_mm": 15}
        changes = {f"members.panel.{field}": value for field, value in wooden.items()}
        return with_panel(zone, top_m=1.5).edit({"materials.metals": [plywood], **changes})

    assert check(made_of(PLYWOOD), "panel", "Thickness").required.value == pytest.approx(12 * sqrt(1.5))
    assert verdicts(made_of(PLYWOOD | {"yield_mpa": None}), "panel") == {Verdict.NOT_COVERED}
    assert verdicts(made_of(PLYWOOD, "side"), "panel") == {Verdict.NOT_COVERED}


@pytest.mark.parametrize(
    ("outer", "inner", "core", "item", "verdict"),
    [
        (5, 4, 20, "Balance of the skins", Verdict.PASS),
        (5, 3.99, 20, "Balance of the skins", Verdict.FAIL),
        (2.4, 2.4, 24, "Skins over core", Verdict.PASS),
        (2.4, 2.4, 24.1, "Panel", Verdict.NOT_COVERED),
        (2.39, 2.4, 20, "Skin thickness", Verdict.FAIL),
        (3, 3, 20, "Thickness for shear", Verdict.TO_BE_TESTED),
    ],
)
def test_the_limits_of_a_sandwich(outer, inner, core, item, verdict):
    cored = laminate(
        "solid", f"M450 + PVC130/{core} + M450", outer={"thickness_mm": outer}, inner={"thickness_mm": inner}
    )
    assert check(with_panel("side").edit({"laminates": [cored]}), "panel", item).verdict is verdict


@pytest.mark.parametrize(("core", "warned"), [("PVC130/25", False), ("PVC130/26", True), ("2 PVC130/10", True)])
def test_a_thick_or_layered_core_warns(core, warned):
    project = with_panel("side").edit({"laminates": [laminate("solid", f"4 M450 + {core} + 4 M450")]})
    assert any("one layer" in text for text in frpdesk.analyse(project).warnings) is warned


@pytest.mark.parametrize(
    ("rules", "known", "item", "verdict"),
    [
        (FRP, {}, "Tensile strength", Verdict.TO_BE_TESTED),
        (FRP, {"evidence": "typed", "tensile_x_mpa": 200}, "Tensile strength", Verdict.TO_BE_TESTED),
        (FRP, {"tensile_x_mpa": 98}, "Tensile strength", Verdict.PASS),
        (FRP, {"tensile_x_mpa": 200, "tensile_y_mpa": 97.9}, "Tensile strength", Verdict.FAIL),
        (FRP, {"flexural_y_mpa": 149}, "Flexural strength", Verdict.FAIL),
        (FRP, {"modulus_x_mpa": 6860}, "Tensile modulus", Verdict.PASS),
        (FRP, {"flexural_modulus_x_mpa": 6859}, "Flexural modulus", Verdict.FAIL),
        (FRP, {"thickness_mm": 7.61}, "Thickness as built", Verdict.PASS),
        (FRP, {"thickness_mm": 7.6}, "Thickness as built", Verdict.FAIL),
        (FISHING, {"tensile_x_mpa": 112}, "Tensile strength", Verdict.PASS),
        (FISHING, {"tensile_x_mpa": 108}, "Tensile strength", Verdict.FAIL),
        (FISHING, {"compressive_x_mpa": 120}, "Compressive strength", Verdict.FAIL),
    ],
)
def test_what_coupon_tests_must_show(rules, known, item, verdict):
    """The laminate is 8.01 mm thick as calculated, at 37.5 % glass."""
    tested = laminate("solid", SOLID, outer={"evidence": "tested", "thickness_mm": 8} | known if known else {})
    assert check(with_panel("side", rules).edit({"laminates": [tested]}), "solid", item).verdict is verdict


def test_a_stiffener_earns_the_credit_of_its_weakest_laminate():
    def tested(id, strength):
        return laminate(id, SOLID, outer={"evidence": "tested", "thickness_mm": 8, "tensile_x_mpa": strength})

    def needed(crown):
        laminates = [tested("solid", 196), tested("crown", 140), laminate("untested", SOLID)]
        project = with_panel("side", stiffener="hat").edit({"laminates": laminates, "profiles.hat.crown": crown})
        return check(project, "panel, stiffeners", "Section modulus").required.value / (16 * HEAD)

    assert [needed(crown) for crown in ("solid", "crown", "untested")] == pytest.approx([0.5, 0.7, 1])


@pytest.mark.parametrize(
    ("material", "length", "capacity"),
    [("steel", 2, 10 * 1.72 / 2.19), ("wood", 2, 10 * 0.51 / 12.89), ("wood", 3.1, 0)],
)
def test_pillars(material, length, capacity):
    pillar = {"name": "post", "material": material, "length_m": length, "area_cm2": 10, "x_m": 5}
    found = check(boat(TEN, pillars=[pillar], **FRP), "post", "Pillar")
    assert (found.actual.value, found.required.value) == pytest.approx((capacity, 0.73))
    assert found.verdict is (Verdict.PASS if capacity > 0.73 else Verdict.FAIL)
    assert verdicts(boat(TEN, pillars=[pillar]), "post") == {Verdict.NOT_COVERED}


def test_the_girders_that_a_bottom_must_have():
    def missing(half_breadth, *longitudinals, **particulars):
        project = boat(TEN | particulars, sections=[box(half_breadth, longitudinals=longitudinals)], **FRP)
        return {one.item for one in work(project).checks if one.verdict is Verdict.FAIL and not one.required}

    centre, side = {"strake": "s0", "position_pct": 0}, {"strake": "s0", "position_pct": 50, "girder_span_m": 2}
    assert missing(2) == {"Centre girder"}
    assert missing(2, centre) == missing(2, deep_keel=True) == missing(2.1, centre, side) == set()
    assert missing(2.1, centre) == {"Side girders"}


def test_floors_are_stronger_in_the_engine_room():
    def needed(**room):
        sections = [box(x_m=5)]
        return values(boat(TEN | room, sections=sections, **FRP), "What stiffeners need", "Mid: frame on s0")["Z_0"]

    assert needed(engine_room_fore_m=2) == needed(engine_room_aft_m=4) == pytest.approx(1.5 * needed())
    assert needed(engine_room_aft_m=11) == needed()


def test_the_hull_girder_of_a_box_counts_skins_alike_and_foam_not_at_all():
    known = {"thickness_mm": 5}
    laminates = [laminate("solid", "M450 + PVC80/10 + TX1200", outer=known, inner=known)]
    project = boat(TEN, laminates=laminates, sections=[box(1.5, 1.5, x_m=5)], **FRP)
    inertia_cm4 = 2 * 300 * 75**2 + 2 * 150**3 / 12
    assert check(project, "Mid", "Hull modulus").actual.value == pytest.approx(inertia_cm4 / 75, rel=2e-3)
    assert check(project.edit({"sections.mid.x_m": 7.1}), "Whole boat", "Hull girder").verdict is Verdict.MISSING_INPUT


def test_a_fast_twin_hull_is_told_that_the_book_has_no_slamming():
    def warned(speed):
        project = typed_boat("catamaran-6m").edit({"particulars.speed_kn": speed})
        return any("slamming" in text for text in frpdesk.analyse(project).warnings)

    assert warned(7.5) and not warned(7.4)


@pytest.mark.parametrize(
    ("rules", "length", "speed", "applies"),
    [
        *((FRP, 34.9, 8, True), (FRP, 35, 8, False), (FISHING, 24, 8, True), (FISHING, 24.1, 8, False)),
        *((LLOYDS, 6, 8, True), (LLOYDS, 5.9, 8, False), (LLOYDS, 12, 8, True), (LLOYDS, 12.1, 8, False)),
        *((LLOYDS, 9, 27, True), (LLOYDS, 9, 27.1, False)),
    ],
)
def test_scope(rules, length, speed, applies):
    project = with_panel("side", rules, {"length_m": length, "length_overall_m": length, "speed_kn": speed})
    assert (verdicts(project, "panel") != set()) is applies
    if not applies:
        assert "outside this book's scope" in check(project, "Whole boat", "Scope").reason
        assert frpdesk.analyse(project).verdict != "pass"


@pytest.mark.parametrize(
    ("rules", "x_m", "limit"), [(FRP, 5, 0.75), (FRP, 9, 0.5), (FISHING, 5, 0.4), (LLOYDS, 5, 0.4)]
)
def test_stiffener_spacing(rules, x_m, limit):
    for spacing, verdict in ((limit, Verdict.PASS), (limit + 0.001, Verdict.FAIL)):
        assert (
            check(with_panel("side", rules, x_m=x_m, length_m=spacing), "panel", "Stiffener spacing").verdict is verdict
        )


@pytest.mark.parametrize("rules", [FISHING, LLOYDS])
def test_the_shell_books_cover_nothing_else(rules):
    for project in (with_panel("weather_deck", rules), with_panel("side", rules, material="sandwich")):
        assert verdicts(project, "panel") == {Verdict.NOT_COVERED}
    assert Verdict.NOT_COVERED in verdicts(with_panel("side", rules, top_m=1, air_pipe_m=2), "panel")


def test_bottom_plating_at_the_centreline_is_the_keel_unless_there_is_a_keel_strake():
    def glass(*zones):
        drawn = section([(0, 0), (0.3, 0), (0.6, 0), (0.6, 1)], zones, [{"strake": "s1", "position_pct": 0}], x_m=5)
        project = boat(TEN, sections=[drawn | {"frame_spacing_m": 0.35}], **FISHING)
        return [check(project, f"Mid: {name}", "Glass weight").required.value > 5000 for name in ("s0", "s1")]

    assert glass("bottom", "bottom", "side") == glass("keel", "bottom", "side") == [True, False]


@pytest.mark.parametrize(("psi", "warned"), [(29, True), (30, False), (55, False), (56, True)])
def test_unusual_glass_content_warns(psi, warned):
    project = with_panel("side", FISHING).edit({"laminates.solid.plies": [{"material": "m450", "fibre_pct": psi}]})
    assert any("% glass" in text for text in frpdesk.analyse(project).warnings) is warned
