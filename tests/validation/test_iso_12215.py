"""ISO 12215-5:2008 and 12215-6. Origins and tolerances are in data/README.md."""

import json
from pathlib import Path

import numpy as np
import pytest

import frpdesk
from frpdesk.rules.guidance import CORE_TAPER
from frpdesk.rules.iso_12215.laminates import interlaminar_strength, stack_analysis
from frpdesk.rules.iso_12215.plating import shear_force
from tests.boats import boat, example, member, values, work

ISO = {"rules": ["iso-12215-5-2008"]}
CASES = json.loads((Path(__file__).parent / "data" / "iso_cases.json").read_text())
DRAUGHT = 0.9
CRAFT_SYMBOLS = {"kDC": "k_DC", "V_kn": "V_u", "nCG1": "n_1", "nCG2": "n_2", "nCG": "n_CG", "kSLS": "k_SLS"}
CRAFT_SYMBOLS |= {f"{name}_BASE_kPa": "P_BMD" for name in ("PBMD", "PBS")} | {"PBMP_BASE_kPa": "P_BMP"}
CRAFT_SYMBOLS |= {f"{name}_BASE_kPa": "P_D" for name in ("PDM", "PDS")}
CRAFT_SYMBOLS |= {f"P{zone}{kind}_MIN_kPa": f"P_{zone}min" for zone in "BS" for kind in "MS"}
SYMBOLS = {
    **{"kL": "k_L", "AD_m2": "A_D", "kAR_disp": "k_ARd", "kAR_plan": "k_ARp", "kZ": "k_Z", "P_kPa": "P"},
    **{"k2": "k_2", "k3": "k_3", "kC": "k_C", "kSHC": "k_SHC", "kCS": "k_CS", "t_req_mm": "t_req", "t_min_mm": "t_min"},
    **{"to_mm": "t_1", "ti_mm": "t_2", "ts_mm": "d", "ts_req_mm": "d_req", "I_cm4_cm": "I", "I_req_cm4_cm": "I_req"},
    **{"SMo_cm3_cm": "SM_o", "SMi_cm3_cm": "SM_i", "SMo_req_cm3_cm": "SM_oreq", "SMi_req_cm3_cm": "SM_ireq"},
    **{"sigma_dci_MPa": "sigma_dci", "tau_d_MPa": "tau_d", "tau_d_min_MPa": "tau_dmin"},
    **{"w_req_kg_m2": "W_req", "w_min_kg_m2": "W_min", "wos_min_kg_m2": "W_omin", "wis_min_kg_m2": "W_imin"},
    **{"AW_req_cm2": "AW_req", "SM_req_cm3": "SM_req", "I_req_cm4": "I_req"},
}
ZONES = {"deck": "weather_deck", "superstructure": "house_front"}
CORES = {("pvc_rigid_1", 100): "pvc100", ("pvc_rigid_1", 80): "pvc80", ("san", 100): "san100"}


def particulars_of(craft, level="EL-b", freeboard=1.0):
    return {
        **{"length_overall_m": craft["LH_m"], "length_m": craft["LWL_m"], "displacement_t": craft["mLDC_kg"] / 1000},
        **{"chine_breadth_m": craft.get("BC_m"), "deadrise_deg": craft.get("beta_deg"), "speed_kn": craft.get("V_kn")},
        **{"design_category": craft["category"], "evaluation_level": level, "righting_lever_m": craft.get("GZmax60_m")},
        **{"sail_area_m2": 80 * (craft["type"] == "sail"), "draught_m": DRAUGHT, "depth_m": DRAUGHT + freeboard},
    }


def ply(kg_m2, psi, material="m450"):
    return {"material": material, "mass_g_m2": 1000 * kg_m2, "fibre_pct": 100 * psi}


def made_of(*plies):
    return [{"id": "solid", "name": "solid", "resin": "polyester", "plies": plies}]


def project_for(craft, given):
    if given["kind"] == "sandwich":
        fabric = "m450" if given["k5"] == 1 else "wr800"
        core = {"material": CORES[given["core"], given["core_kg_m3"]], "thickness_mm": given["tc_mm"]}
        plies = ply(given["w_o_kg_m2"], given["psi_o"], fabric), core, ply(given["w_i_kg_m2"], given["psi_i"], fabric)
    else:
        plies = (ply(3, given["psi"]),)
    stiffened = given["kind"] == "stiffener"
    short, long = (given[key] / 1000 for key in (("s_mm", "lu_mm") if stiffened else ("b_mm", "l_mm")))
    height = 0.2 if given["zone"] == "bottom" else DRAUGHT + given.get("h_m", 1)
    panel = member(
        zone=ZONES.get(given["zone"], given["zone"]),
        **{"material": "solid", "length_m": long, "width_m": short, "x_m": given["x_m"], "z_m": height},
        **{"slope_deg": 0, "stiffener": "hat" if stiffened else None},
    )
    crowns = [(owner, "c", given[key]) for owner, key in (("panel", "c_mm"), ("panel:frame", "cu_mm")) if key in given]
    particulars = particulars_of(craft, given["level"], given.get("Z_m", 1))
    return boat(particulars, crowns, laminates=made_of(*plies), members=[panel], **ISO)


@pytest.mark.parametrize("case", CASES)
def test_three_craft(case):
    found = values(boat(particulars_of(case["craft"]), **ISO), "Factors and base pressures")
    assert {key: found[CRAFT_SYMBOLS[key]] for key in case["expected"]} == pytest.approx(case["expected"], rel=1e-3)


@pytest.mark.parametrize(("craft", "one"), [(case["craft"], one) for case in CASES for one in case["members"]])
def test_thirteen_members(craft, one):
    given, project = one["input"], project_for(craft, one["input"])
    title = {"single": "Single-skin panels", "sandwich": "Sandwich panels", "stiffener": "Stiffeners"}[given["kind"]]
    name = "panel, stiffeners" if given["kind"] == "stiffener" else "panel"
    found = values(project, "Pressures", name) | values(project, title, name)
    if given["kind"] == "sandwich":
        found |= {f"t_{n}": t for n, t in enumerate(frpdesk.table(frpdesk.analyse(project), "skins").thickness_mm, 1)}
    side = given["zone"] == "side"
    symbols = SYMBOLS | {"P_disp_kPa": "S_d" if side else "B_d", "P_plan_kPa": "S_p" if side else "B_p"}
    actual = {key: found[symbols[key]] / (1000 if key.startswith("w") else 1) for key in one["expected"]}
    assert actual == pytest.approx(one["expected"], rel=1e-3)


def test_the_interlaminar_strength_of_a_published_motor_boat():
    assert interlaminar_strength(0.8, 0.25) == pytest.approx(14.5, rel=1e-3)


def test_the_glass_content_of_a_whole_laminate():
    project = boat(laminates=made_of(ply(0.45, 0.3), ply(2.4, 0.3925), ply(0.5, 0.48, "wr800")))
    skin = frpdesk.table(frpdesk.analyse(project), "skins").iloc[0]
    assert (skin.fibre_pct, skin.thickness_mm) == pytest.approx((38.7, 5.7305), rel=2e-3)


def test_the_standards_seven_ply_stack():
    """Mat and roving need no stack analysis, so it is asked for directly."""
    stack = [(0.3, 0.3), (0.3, 0.3), (0.5, 0.48), (0.45, 0.3), (0.8, 0.48), (0.45, 0.3), (0.8, 0.48)]
    laminates = made_of(*(ply(w, psi, "m450" if psi == 0.3 else "wr800") for w, psi in stack))
    panel = member(material="solid", length_m=1.7, width_m=0.4)
    project = boat(particulars_of(CASES[0]["craft"]), [("panel", "P", 26)], laminates=laminates, members=[panel], **ISO)
    found = values(project, "Single-skin panels", "panel")
    assert (found["t"], found["M_d"], found["t_req"]) == pytest.approx((6.2188, 346.65, 4.7938), rel=5e-3)
    assert shear_force(1, 0.5, 26, 400) == pytest.approx(5.2)

    stock = work(project).boat.stock
    with np.errstate(all="ignore"):
        strips, layers = stack_analysis(stock, np.ones(1, bool))
    assert strips.value("EI") == pytest.approx(183_260, rel=5e-3)
    assert found["t"] / 2 + strips.value("z_NA") == pytest.approx(3.3801, rel=5e-3)
    flows = 5.2 * layers["Q"].values[1:7] / strips.value("EI")
    assert flows == pytest.approx([0.38545, 0.68178, 1.084, 1.238, 1.1464, 0.90238], rel=5e-3)
    assert strips.value("M_a") == pytest.approx(351.06, rel=5e-3)


@pytest.mark.parametrize(("psi", "expected"), [(0.3, (85, 117, 152, 62, 6400)), (0.48, (183, 144, 223, 76, 13_240))])
def test_rows_of_the_table_of_glass(psi, expected):
    project = boat(particulars_of(CASES[0]["craft"]), laminates=made_of(ply(2, psi)), **ISO)
    found = values(project, "Skin properties", "solid")
    assert [found[one] for one in ("sigma_tx", "sigma_cx", "sigma_fx", "tau", "E_x")] == pytest.approx(
        expected, abs=0.51
    )


@pytest.mark.parametrize(
    ("height", "base", "crown", "glass", "expected"),
    [
        (60, 90, 75, 1.2, (21.1, 3.4, 127)),
        (100, 100, 85, 1.8, (63.7, 8.4, 567)),
        (200, 75, 75, 3.6, (289.9, 33.6, 4102)),
    ],
)
def test_rows_of_the_tables_of_top_hats(height, base, crown, glass, expected):
    """The tables give the former's size, on 10 mm of mat."""
    t = 2.334 * glass
    laminates = [made_of(ply(10 / 2.334, 0.3))[0], made_of(ply(glass, 0.3))[0] | {"id": "web", "name": "web"}]
    hat = {"id": "hat", "name": "hat", "web": "web", "height_mm": height + t, "crown_mm": crown, "base_mm": base}
    panel = member(material="solid", stiffener="hat")
    project = boat(particulars_of(CASES[0]["craft"]), laminates=laminates, profiles=[hat], members=[panel], **ISO)
    found = values(project, "Stiffeners", "panel, stiffeners")
    assert (found["Z"], found["AW"], found["I"]) == pytest.approx(expected, rel=0.015)


def test_joint_guidance_for_the_twelve_metre_boat():
    lines = frpdesk.table(frpdesk.analyse(example()), "guidance").drop_duplicates("detail").set_index("detail").guidance
    expected = {
        **{"Keel band, fibre": 5170, "Keel band, each side of the centreline": 280, "Stem band, fibre": 4700},
        **{"Chine band, fibre": 3990, "Stem band, each side of the centreline": 140},
        **{"Hull-deck bolts, diameter": 7.84, "Hull-deck bolts, pitch": 241, "Hull-deck joint, overlap": 48},
    }
    assert lines[list(expected)].to_dict() == pytest.approx(expected, rel=1e-3)
    assert CORE_TAPER(25) == 75
