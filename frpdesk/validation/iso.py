"""ISO 12215-5:2008: a published motor boat, and three craft with 13 members that were calculated separately."""

from collections.abc import Iterator
from typing import Any

from ..i18n import N_
from ..model.project import Project
from ..trace.clause import Basis
from .boats import boat, cells, data_in, laminate, member, work
from .case import Case, Origin
from .hull import SEPARATE

ISO: dict[str, Any] = {"rules": ["iso-12215-5-2008"]}
CRAFT = data_in("iso_cases.json")
_MOTOR_BOAT = Origin(N_("A published CraftSoft calculation of the 4.5 m boat MFS-MB3"), Basis.WORKED_EXAMPLE)
_SHARE, _DRAUGHT = 1e-3, 0.9
_CRAFT_SYMBOLS = {
    **{"kDC": "k_DC", "V_kn": "V_u", "nCG1": "n_1", "nCG2": "n_2", "nCG": "n_CG", "kSLS": "k_SLS"},
    **{"PBMD_BASE_kPa": "P_BMD", "PBS_BASE_kPa": "P_BMD", "PBMP_BASE_kPa": "P_BMP"},
    **{"PDM_BASE_kPa": "P_D", "PDS_BASE_kPa": "P_D"},
    **{f"P{zone}{kind}_MIN_kPa": f"P_{zone}min" for zone in "BS" for kind in "MS"},
}
_SYMBOLS = {
    **{"kL": "k_L", "AD_m2": "A_D", "kAR_disp": "k_ARd", "kAR_plan": "k_ARp", "kZ": "k_Z", "P_kPa": "P"},
    **{"k2": "k_2", "k3": "k_3", "kC": "k_C", "kSHC": "k_SHC", "kCS": "k_CS", "t_req_mm": "t_req", "t_min_mm": "t_min"},
    **{"to_mm": "t_1", "ti_mm": "t_2", "ts_mm": "d", "ts_req_mm": "d_req", "I_cm4_cm": "I", "I_req_cm4_cm": "I_req"},
    **{"SMo_cm3_cm": "SM_o", "SMi_cm3_cm": "SM_i", "SMo_req_cm3_cm": "SM_oreq", "SMi_req_cm3_cm": "SM_ireq"},
    **{"sigma_dci_MPa": "sigma_dci", "tau_d_MPa": "tau_d", "tau_d_min_MPa": "tau_dmin"},
    **{"w_req_kg_m2": "W_req", "w_min_kg_m2": "W_min", "wos_min_kg_m2": "W_omin", "wis_min_kg_m2": "W_imin"},
    **{"AW_req_cm2": "AW_req", "SM_req_cm3": "SM_req", "I_req_cm4": "I_req"},
}
_KINDS = {
    "single": ("Single-skin panels", "panel", "panel"),
    "sandwich": ("Sandwich panels", "panel", "sandwich"),
    "stiffener": ("Stiffeners", "panel, stiffeners", "stiffener"),
}
_ZONES = {"deck": "weather_deck", "superstructure": "house_front"}
_CORES = {("pvc_rigid_1", 100): "pvc100", ("pvc_rigid_1", 80): "pvc80", ("san", 100): "san100"}


def particulars_of(craft: dict[str, Any], level: str = "EL-b", freeboard: float = 1.0) -> dict[str, Any]:
    return {
        **{"length_overall_m": craft["LH_m"], "length_m": craft["LWL_m"], "displacement_t": craft["mLDC_kg"] / 1000},
        **{"chine_breadth_m": craft.get("BC_m"), "deadrise_deg": craft.get("beta_deg"), "speed_kn": craft.get("V_kn")},
        **{"design_category": craft["category"], "evaluation_level": level, "righting_lever_m": craft.get("GZmax60_m")},
        **{"sail_area_m2": 80 * (craft["type"] == "sail"), "draught_m": _DRAUGHT, "depth_m": _DRAUGHT + freeboard},
    }


def ply(kg_m2: float, psi: float, material: str = "m450") -> dict[str, Any]:
    return {"material": material, "mass_g_m2": 1000 * kg_m2, "fibre_pct": 100 * psi}


def made_of(*plies: dict[str, Any]) -> list[dict[str, Any]]:
    return [{"id": "solid", "name": "solid", "resin": "polyester", "plies": plies}]


def _project_for(craft: dict[str, Any], given: dict[str, Any]) -> Project:
    if given["kind"] == "sandwich":
        fabric = "m450" if given["k5"] == 1 else "wr800"
        core = {"material": _CORES[given["core"], given["core_kg_m3"]], "thickness_mm": given["tc_mm"]}
        plies = [ply(given["w_o_kg_m2"], given["psi_o"], fabric), core, ply(given["w_i_kg_m2"], given["psi_i"], fabric)]
    else:
        plies = [ply(3, given["psi"])]
    stiffened = given["kind"] == "stiffener"
    short, long = (given[key] / 1000 for key in (("s_mm", "lu_mm") if stiffened else ("b_mm", "l_mm")))
    height = 0.2 if given["zone"] == "bottom" else _DRAUGHT + given.get("h_m", 1)
    place = {"length_m": long, "width_m": short, "x_m": given["x_m"], "z_m": height, "slope_deg": 0}
    zone = _ZONES.get(given["zone"], given["zone"])
    panel = member("panel", zone, material="solid", stiffener="hat" if stiffened else None, **place)
    crowns = [(owner, "c", given[key]) for owner, key in (("panel", "c_mm"), ("panel:frame", "cu_mm")) if key in given]
    particulars = particulars_of(craft, given["level"], given.get("Z_m", 1))
    return boat(particulars, crowns, laminates=made_of(*plies), members=[panel], **ISO)


def _member(subject: str, craft: dict[str, Any], given: dict[str, Any], expected: dict[str, float]) -> Iterator[Case]:
    project, (title, name, kind) = _project_for(craft, given), _KINDS[given["kind"]]
    found = cells(project, "Pressures", name) | cells(project, title, name)
    if given["kind"] == "sandwich":
        found |= {f"t_{row + 1}": work(project).boat.stock.skins.table["t"].cell(row) for row in range(2)}
    letter = "S" if given["zone"] == "side" else "B"
    symbols = _SYMBOLS | {"P_disp_kPa": letter + "_d", "P_plan_kPa": letter + "_p"}
    for key, value in expected.items():
        skin = {"to_mm": ", outer skin", "ti_mm": ", inner skin"}.get(key, "")
        in_our_unit = 1000 * value if key.endswith("kg_m2") else value
        yield SEPARATE.cell(f"{subject}, {given['zone']} {kind}{skin}", in_our_unit, found[symbols[key]], _SHARE)


def _motor_boat() -> Iterator[Case]:
    craft = {"length_overall_m": 4.5, "length_m": 4, "chine_breadth_m": 1.2, "deadrise_deg": 17, "speed_kn": 9.5}
    particulars = craft | {"displacement_t": 0.625, "design_category": "D", "draught_m": 0.9, "depth_m": 1.9}
    project = boat(particulars, laminates=[laminate("solid", "M450[2000g][25%]")], **ISO)
    found = cells(project, "Factors and base pressures") | cells(project, "Skin properties", "solid")
    expected = {"n_CG": 0.91638, "P_BMD": 40.084, "P_BMP": 20.567, "P_Bmin": 5.2058, "P_Smin": 1.44, "P_D": 16}
    for symbol, value in (expected | {"sigma_tx": 53.6, "sigma_cx": 87.6, "sigma_fx": 110.7, "tau": 46.4}).items():
        yield _MOTOR_BOAT.cell("4.5 m motor craft", value, found[symbol], _SHARE)


def cases() -> Iterator[Case]:
    yield from _motor_boat()
    for case in CRAFT:
        craft = case["craft"]
        subject = f"{craft['LH_m']} m {craft['type']} craft, category {craft['category']}"
        found = cells(boat(particulars_of(craft), **ISO), "Factors and base pressures")
        for key, value in case["expected"].items():
            yield SEPARATE.cell(subject, value, found[_CRAFT_SYMBOLS[key]], _SHARE)
        for number, one in enumerate(case["members"], 1):
            name = f"{craft['LH_m']} m {craft['type']} craft, no. {number}"
            yield from _member(name, craft, one["input"], one["expected"])
