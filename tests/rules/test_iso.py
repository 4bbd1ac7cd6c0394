"""Each branch of ISO 12215-5 and of the joint guidance, and both sides of each limit."""

from math import sqrt

import pytest

import frpdesk
from frpdesk.model.materials import CoreFamily
from frpdesk.rules import guidance
from frpdesk.rules.iso_12215 import book, loads, plating, stiffeners
from frpdesk.trace.checks import Verdict
from tests.boats import boat, box, check, example, laminate, member, pressures, values, verdicts, work
from tests.rules.test_bki import PLYWOOD

ISO = {"rules": ["iso-12215-5-2008"]}
SAILING = {"sail_area_m2": 60}


def with_panel(zone="bottom", particulars=(), **fields):
    panel = member(zone=zone, **{"material": "solid", "slope_deg": 0} | fields)
    return boat({"length_overall_m": 12} | dict(particulars), members=[panel], **ISO)


def base(**particulars):
    return values(with_panel(particulars=particulars), "Factors and base pressures")


@pytest.mark.parametrize(
    ("formula", "arguments", "expected"),
    [
        *(
            (book.load_factor, given, n)
            for given, n in (((2, 1), 2), ((5, 2), 3), ((5, 4), 4), ((4, 5), 4), ((9, 8), 7))
        ),
        (book.uncapped_load_factor, (7.1,), 7),
        (book.design_speed, (5, 9), 7.08),
        (book.first_acceleration, (10, 1, 5, 1, 1), 0.32 * 1.084 * 40),
        (book.first_acceleration, (10, 1, 35, 1, 1), 0.32 * 1.084 * 20),
        (book.light_sailing_factor, (1, 4, 320), sqrt(20 / 320**0.33)),
        (book.light_sailing_factor, (1, 4, 321), 1),
        (book.light_sailing_factor, (0.1, 4, 300), 1),
        (book.least_sailing_side, (4, 0.4), 5),
        *((loads.longitudinal_factor, given, k) for given, k in (((0, 10, 1), 0.501), ((-1, 10, 4), 0.668))),
        *((loads.longitudinal_factor, given, 1) for given in ((0, 10, 7), (6, 10, 3), (6.1, 10, 3), (11, 10, 3))),
        (loads.panel_area, (2400, 1000), 2.4),
        (loads.panel_area, (2600, 1000), 2.5),
        (loads.stiffener_area, (1000, 340), 0.34),
        (loads.stiffener_area, (1000, 320), 0.33),
        (loads.area_factor, (1, 1, 1, 0.25), 0.25),
        (loads.area_factor, (20, 1, 1, 0.25), 1),
        *((loads.ocean_sandwich_floor, (x, 10), k) for x, k in ((4, 0.4), (5, 0.45), (6, 0.5))),
        *((loads.share_below, given, share) for given, share in (((0, 1, 1), 1), ((1, 2, 1), 0), ((0, 4, 1), 0.25))),
        (loads.height_factor, (0, 2, 3, 1), 0.75),
        (loads.height_factor, (3, 4, 3, 1), 0),
        (loads.sheltered_side, (9, 7, 1, 2, 0, 5), 7),
        (loads.sheltered_side, (9, 7, 1, 2, 0, 4.9), 9),
        (loads.sheltered_side, (7, 9, 2, 1, 0, 5), 7),
        (loads.sheltered_side, (7, 9, 2, 1, 8, 5), 8),
        (loads.upper_area_factor, (0.3, 0.4, 5), 0.4),
        (loads.upper_area_factor, (0.3, 0.4, 4.9), 0.3),
        (loads.roof_factor, (0.8, 0), 0.5),
        (loads.roof_factor, (0.81, 0), 0.35),
        (loads.tank, (1, 2, 0.5), 25),
        (loads.tank, (1, 4, 0.5), 35),
        (loads.relieved, (20, 3000, 1000, 10, 1, 0.45, 1), 20),
        (loads.relieved, (20, 3001, 1000, 10, 1, 0.45, 1), 5),
        *((plating.strength_factor, (r,), k) for r, k in ((1, 0.308), (2, 0.49735), (2.01, 0.5))),
        *((plating.stiffness_factor, (r,), k) for r, k in ((1, 0.014), (2.01, 0.028))),
        *((plating.shear_factor, given, k) for given, k in (((1, 0), 0.339), ((1, 1), 0.465), ((5, 0), 0.5))),
        *((plating.curvature_factor, (c, 100), k) for c, k in ((3, 1), (10, 0.767), (18, 0.5006), (18.1, 0.5))),
        (plating.is_uneven, (124, 100), 0),
        (plating.is_uneven, (100, 125), 1),
        *((plating.least_core_shear, (L, 1), tau) for L, tau in ((9, 0.25), (12, 0.31), (16, 0.4))),
        (plating.inner_design_stress, (100, 1000, 10, 100), 30),
        (plating.long_moment, (2.01, 1, 1, 1, 1, 1), 0),
        (stiffeners.effective_breadth, (10, 50, 200), 0.2),
        (stiffeners.relaxed_limit, (30, 100, 80), 30),
        (stiffeners.relaxed_limit, (30, 100, 25), 60),
        (guidance.BOLT_OVERLAP, (7,), 30),
        (guidance.TABBING_LEG, (30,), 75),
        (guidance.TRANSOM_CORE, (40,), 40),
        (guidance.BONDING_FLANGE, (12, 14, 35, 3), 50),
        (guidance.BONDING_FLANGE, (12, 14, 55, 5), 70),
    ],
)
def test_formulas(formula, arguments, expected):
    assert formula(*arguments) == pytest.approx(expected, rel=1e-4)


def test_the_share_of_a_cores_strength():
    cores = ((CoreFamily.BALSA, 50), (CoreFamily.PVC_1, 35), (CoreFamily.SAN, 36))
    assert [plating.core_shear_share(*core) for core in cores] == [0.5, 0.55, 0.65]


def test_sail_area_makes_a_sailing_craft():
    assert "P_BMP" in base(sail_area_m2=27.9) and "P_BMP" not in base(sail_area_m2=28.1)


def test_a_light_sailing_craft_needs_its_righting_lever_in_the_open_sea_only():
    light = SAILING | {"displacement_t": 6.2}
    assert "righting lever" in check(with_panel(particulars=light), "Whole boat", "Particulars").reason
    assert base(**light, righting_lever_m=1)["k_SLS"] > 1
    assert base(**light, righting_lever_m=1, design_category="C")["k_SLS"] == base(**SAILING)["k_SLS"] == 1


def test_the_options():
    assert (base()["n_CG"], base(uncapped_acceleration=True)["n_CG"]) == pytest.approx((3.7976, 7), rel=1e-4)
    assert (base()["k_6"], base(puncture_warning=True)["k_6"]) == (1, 0.9)
    for zone, z_m, relieved in (
        ("bottom", 0.2, 0.45 * 8000**0.33),
        ("side", 1, 0.3 * 8000**0.33),
        ("weather_deck", 2, 5),
    ):
        large = {"length_m": 5, "width_m": 2.6, "z_m": z_m}
        found = pressures(with_panel(zone, {"large_member_relief": True}, **large))
        assert (found["l"], found["P"]) == pytest.approx((3960, relieved))
        assert pressures(with_panel(zone, **large))["P"] >= relieved


@pytest.mark.parametrize(
    ("particulars", "applies"),
    [
        *(({"length_overall_m": 2.5}, True), ({"length_overall_m": 2.49}, False)),
        *(({"length_overall_m": 24}, True), ({"length_overall_m": 24.1}, False)),
        *(({"speed_kn": 50}, True), ({"speed_kn": 50.1}, False), ({"hull_type": "catamaran"}, False)),
    ],
)
def test_scope(particulars, applies):
    project = with_panel(particulars=particulars)
    (assessment,) = work(project).books.values()
    assert ("outside" not in assessment.scope) is bool(verdicts(project, "panel")) is applies


@pytest.mark.parametrize(
    ("zone", "fields", "factor"),
    [
        ("house_front", {}, 1),
        ("house_side", {}, 0.5),
        ("house_side", {"walked_on": True}, 0.67),
        ("house_roof", {"z_m": 2.3}, 0.5),
        ("house_roof", {"z_m": 2.4}, 0.35),
    ],
)
def test_superstructures(zone, fields, factor):
    found = pressures(with_panel(zone, length_m=0.2, width_m=0.2, **fields))
    assert found["P"] == pytest.approx(18.38 * 0.8 * factor)


@pytest.mark.parametrize(
    ("zone", "fields", "expected"),
    [
        ("house_roof", {"length_m": 2, "width_m": 2}, 5),
        ("accommodation_deck", {}, 5),
        ("bulwark", {}, 7.776),
        ("watertight_bulkhead", {"top_m": 1.2}, 7),
        ("collision_bulkhead", {"top_m": 1.2}, 10),
        ("tank", {"top_m": 1.2, "air_pipe_m": 2}, 30),
    ],
)
def test_fixed_pressures_and_heads(zone, fields, expected):
    assert pressures(with_panel(zone, **fields))["P"] == pytest.approx(expected)


def test_a_side_that_crosses_the_waterline_takes_the_mean_by_area():
    found = pressures(boat({"length_overall_m": 12}, sections=[box()], **ISO), "Mid: s1")
    assert found["P"] == pytest.approx(0.4 * found["P_B"] + 0.6 * found["P_S"])


@pytest.mark.parametrize(
    ("particulars", "z_m", "floor"),
    [({}, 0.2, 0.4), ({"design_category": "A"}, 0.2, 0.5), ({"design_category": "A"} | SAILING, 1, 0.5)],
)
def test_the_floor_on_a_sandwichs_area_factor(particulars, z_m, floor):
    found = pressures(with_panel("side", particulars, material="sandwich", length_m=3, width_m=2.5, x_m=9, z_m=z_m))
    assert found["k_minb" if z_m < 0.6 else "k_ARd"] == floor


def test_only_a_skin_with_fibres_off_its_axes_needs_the_stack_analysis():
    def items(schedule, length):
        project = with_panel(length_m=length, width_m=0.5).edit({"laminates.solid": laminate("solid", schedule)})
        return {one.item for one in work(project).checks if one.member == "panel"}

    plain, stacked = {"Fibre for strength", "Minimum fibre"}, {"Ply stress, short way", "Interlaminar shear"}
    assert items("4 M450 + 3 WR800", 1) == plain
    assert items("M450 + WR800@45", 1.01) == items("M450 + TX1200", 1.01) == plain | stacked
    assert items("M450 + TX1200", 1) == plain | stacked | {"Ply stress, long way", "Deflection"}


@pytest.mark.parametrize(("schedule", "factor"), [("M450 + WR800", 1), ("2 WR800", 0.9), ("2 CB400", 0.7)])
def test_the_fibre_type_factor(schedule, factor):
    project = with_panel().edit({"laminates.solid": laminate("solid", schedule)})
    assert values(project, "Skin properties", "solid")["k_5"] == factor


@pytest.mark.parametrize(
    ("shape", "schedule", "limits"),
    [("top_hat", "4 M450", (30, 21)), ("tee", "4 M450", (30, 8)), ("angle", "4 CB400", (40, 13))],
)
def test_slenderness(shape, schedule, limits):
    changes = {"laminates.solid": laminate("solid", schedule), "profiles.hat.shape": shape}
    found = values(with_panel(stiffener="hat", span_m=3).edit(changes), "Stiffeners", "panel, stiffeners")
    assert (found["s_wmax"], found["s_cmax"]) == limits


def test_structural_bulkheads():
    cored = with_panel("structural_bulkhead", material="sandwich")
    found = values(cored, "Structural bulkheads", "panel")
    assert (found["t_b"], found["c_req"]) == pytest.approx((10.85, 5 * found["t"]))
    assert found["tc_req"] == pytest.approx(10.85**2 / 6 * 25 / found["sigma_d"])
    assert verdicts(with_panel("structural_bulkhead"), "panel") == {Verdict.NOT_COVERED}
    for mm, verdict in ((10.85, Verdict.PASS), (10.8, Verdict.FAIL)):
        wooden = {"materials.metals": [PLYWOOD], "members.panel.material": "ply", "members.panel.thickness_mm": mm}
        assert verdicts(cored.edit(wooden), "panel") == {verdict}


@pytest.mark.parametrize(("zone", "fields"), [("cargo_deck", {}), ("weather_deck", {"deck_load_t_m2": 1})])
def test_cargo_is_not_covered(zone, fields):
    assert verdicts(with_panel(zone, **fields), "panel") == {Verdict.NOT_COVERED}


def test_every_clause_names_the_edition_as_superseded():
    cited = {one.clause for one in work(example().edit(ISO)).checks if "ISO 12215-5" in one.clause}
    assert cited and all("superseded" in clause for clause in cited)


def test_guidance_never_changes_a_verdict():
    narrow = example().edit({"profiles.light.bonding_mm": 30, "particulars.outboard_kw": 40})
    on, off = (frpdesk.analyse(narrow.edit({"particulars.joint_guidance": flag})) for flag in (True, False))
    advice = frpdesk.table(on, "guidance")
    assert (advice.actual < advice.guidance).any() and frpdesk.table(off, "guidance").empty
    assert frpdesk.table(on, "checks").equals(frpdesk.table(off, "checks"))
