"""Plywood as a core, as a sole or bulkhead, and in a transom that carries outboards."""

from math import sqrt

import pytest

import frpdesk
from frpdesk.model.materials import Core
from frpdesk.model.storage import typed_boat
from frpdesk.trace.checks import Verdict
from frpdesk.trace.clause import Basis
from tests.boats import boat, check, laminate, member, values, verdicts
from tests.rules.test_bki import HEAD, TEN
from tests.unsound import items_against, laid_up, objections, released, remedied

FISHING = typed_boat("fishing-3gt")
TRANSOM = "Transom core"
SKIN = "M450 + WR800 + M450"


def panel_of(schedule, zone, rules="bki-frp", known=None, **fields):
    usual = {"material": "wood", "length_m": 0.5, "width_m": 1.0, "x_m": 5, "z_m": 0.5}
    skins = {"outer": known, "inner": known} if known else {}
    laminates = [laminate("wood", schedule, **skins), laminate("solid", SKIN)]
    return boat(TEN, members=[member(zone=zone, **usual | fields)], laminates=laminates, rules=[rules])


def test_a_plywood_core_has_the_korean_standards_own_formulas():
    """Worked by hand from its article 27, for L = 10 m, d = 0.6 m, S = 0.5 m and skins half as thick as the core."""
    project = panel_of(f"{SKIN} + PLY/12 + {SKIN}", "bottom", known={"thickness_mm": 3}, slope_deg=20)
    found = values(project, "Sandwich panels", "panel")
    assert (found["t_shear"], found["t_bend"], found["t_skin"]) == pytest.approx((8.600, 8.388, 2.4), abs=5e-4)


def test_a_plywood_core_too_thick_for_the_table_must_do_by_itself():
    project = panel_of(f"{SKIN} + PLY/60 + {SKIN}", "side", known={"thickness_mm": 3})
    assert values(project, "Sandwich panels", "panel")["t_bend"] == pytest.approx(6 + 7.5 * sqrt(HEAD * 150 / 25))
    assert verdicts(project, "panel") == {Verdict.PASS}


@pytest.mark.parametrize("schedule", ["PLY/12", "M450 + PLY/12", "G + M300 + PLY/12 + M300", f"{SKIN} + PLY/6 + PLY/6"])
def test_lightly_sheathed_plywood_is_checked_as_plywood_alone(schedule):
    sole = check(panel_of(schedule, "accommodation_deck"), "panel", "Thickness")
    assert (sole.actual.value, sole.required.value) == pytest.approx((12, 6.5 * sqrt(0.46) * sqrt(150 / 25)))
    bulkhead = check(panel_of(schedule, "structural_bulkhead", "iso-12215-5-2008"), "panel", "Thickness")
    assert (bulkhead.actual.value, bulkhead.required.value) == pytest.approx((12, 7 * 1.55))


def test_sheathing_weighs_and_a_makers_strength_counts():
    project = panel_of("M450 + PLY/12", "watertight_bulkhead", top_m=1.5)
    assert frpdesk.analyse(project).mass_kg == pytest.approx(12 * 0.6 + 0.45 / 0.3, rel=0.01)  # and the catalyst
    stronger = project.edit({"materials.cores.plywood.flexural_strength_mpa": 37.5})
    assert check(stronger, "panel", "Thickness").required.value == pytest.approx(2 * 6 * sqrt(1.5))


def test_under_iso_a_plywood_bulkhead_bears_its_head_as_a_clamped_plate():
    project = panel_of("PLY/12", "watertight_bulkhead", "iso-12215-5-2008", top_m=1.5, width_m=2)
    found = values(project, "Plywood panels", "panel")
    stress = 6 * (found["P"] / 1000 * 500**2 / 12) / found["t_req"] ** 2
    assert stress == pytest.approx(25 / 2)


@pytest.mark.parametrize("rules", ["bki-frp", "iso-12215-5-2008"])
def test_a_stiffener_on_plywood_is_checked_with_no_help_from_it(rules):
    def modulus(schedule):
        project = panel_of(schedule, "watertight_bulkhead", rules, top_m=1.5, stiffener="hat")
        return check(project, "panel, stiffeners", "Section modulus").actual.value

    assert 0 < modulus("PLY/9") == modulus("M450 + PLY/24") < modulus("4 M450 + 3 WR800")


@pytest.mark.parametrize(
    ("zone", "rules"), [("bottom", "bki-frp"), ("side", "iso-12215-5-2008"), ("weather_deck", "dnv-hslc-2011")]
)
def test_sheathed_plywood_is_no_way_round_the_rules_for_the_shell(zone, rules):
    assert verdicts(panel_of("M450 + PLY/30 + M450", zone, rules), "panel") == {Verdict.NOT_COVERED}


def test_foam_cannot_be_called_plywood():
    strong = {f"{load}_{kind}_mpa": 5 for load in ("shear", "compressive") for kind in ("strength", "modulus")}
    with pytest.raises(frpdesk.InputError, match="Plywood weighs 400"):
        Core.build({"name": "Foam", "code": "F", "family": "plywood", "density_kg_m3": 80, **strong})


@pytest.mark.parametrize(("kw", "mm"), [(2, 35), (18.4, 40), (60, 45), (99, 50), (171.5, 60), (450, 105)])
@pytest.mark.parametrize("rules", ["bki-frp", "dnv-hslc-1995"])
def test_the_transom_core_follows_the_outboards_under_any_book(kw, mm, rules):
    transom = check(FISHING.edit({"particulars.outboard_kw": kw, "rules": rules}), "Transom", TRANSOM)
    assert (transom.required.value, transom.actual.value) == (mm, 45)
    assert (transom.basis is Basis.UNCONFIRMED) == ("Our extension" in transom.reason) == (kw > 100)


def test_what_a_transom_is_made_of_decides_what_it_counts_as():
    assert objections(released("speedboat"))["Transom", TRANSOM].actual.value == 18  # a dense board of another kind
    assert "Foam and balsa crush" in objections(released("catamaran-6m"))["Transoms", TRANSOM].reason

    known = {"thickness_mm": 14, "flexural_x_mpa": 300, "flexural_y_mpa": 200}
    solid = released("fishing-3gt").edit({"laminates.keel.outer": known})
    assert objections(solid)["Transom", TRANSOM].actual.value == pytest.approx(14 * sqrt(100 / 25))


def test_the_remedy_gives_the_transom_a_laminate_of_its_own():
    before = released("fishing-3gt")
    after = remedied(before, "Transom", TRANSOM, "40 mm of plywood")
    assert items_against(after) == items_against(before) - {TRANSOM}
    assert after.laminates[:-1] == before.laminates


def test_outboards_cannot_slip_past_the_transom():
    without = FISHING.edit({"members": [one for one in FISHING.members if one.id != "transom"]})
    assert "need a transom" in objections(without)["Whole boat", TRANSOM].reason
    blank = FISHING.edit({"particulars.outboard_kw": None})
    assert "Enter the outboard power" in objections(blank)["Whole boat", TRANSOM].reason
    assert objections(FISHING.edit({"powering.engine_kw": 171.5}))["Transom", TRANSOM].required.value == 60


def test_an_inboard_engine_asks_nothing_of_the_transom():
    thin = laid_up(FISHING, "transom-layup", "5 M450 + 4 WR800")
    assert TRANSOM in items_against(thin)
    assert not objections(thin.edit({"particulars.outboard_kw": None, "weights.engine.x_m": 2}))
