"""The 12 m patrol boat's published sandwich panels, and its trade study of them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Any

import numpy as np

from ..i18n import N_
from ..model.project import Project
from ..search.study import Study, study_of
from ..trace.checks import Verdict
from ..trace.clause import Basis
from .boats import boat, data_in, member, rows_in, work
from .case import Case, Origin, quantity

PATROL_BOAT = Origin(N_("The published 12 m patrol boat, its slips corrected"), Basis.WORKED_EXAMPLE)
INPUTS = data_in("patrol_inputs.json")
MATERIALS: dict[str, Any] = {
    "resins": [{"id": "resin", "name": "resin", "density_g_cm3": 1.23, "price": 6500}],
    "supplies": [{"id": "adhesive", "name": "adhesive", "price": 4500}],
    "fabrics": [
        {"id": id, "name": id, "code": id, "mass_g_m2": fabric["areal_g_m2"], "density_g_cm3": 2.55}
        | {"weave": "woven_roving" if fabric["continuous"] else "mat", "price": fabric["price_IDR_m2"]}
        | {"price_per": "m2", "effective_modulus_mpa": 1000 * fabric["effective_E_GPa"]}
        for id, fabric in INPUTS["fabrics"].items()
    ],
    "cores": [
        {"id": id, "name": id, "code": id, "density_kg_m3": core["density_kg_m3"], "adhesive": "adhesive"}
        | {"shear_strength_mpa": core["shear_MPa"], "shear_modulus_mpa": core["G_MPa"]}
        | {"compressive_strength_mpa": core["compression_MPa"], "compressive_modulus_mpa": core["E_MPa"]}
        | {"sheets": [{"thickness_mm": t, "price": price} for t, price in core["price_IDR_m2_by_mm"].items()]}
        for id, core in INPUTS["cores"].items()
    ],
}
_FAILURES = {
    "Thin skins": "thin_skin",
    "Deflection": "deflection",
    "Core shear": "core_shear",
    "Outer skin stress": "skin_stress",
    "Inner skin stress": "skin_stress",
    "Outer skin thickness": "min_thickness",
    "Inner skin thickness": "min_thickness",
}
_RESPONSES = {
    "D": "D_Nmm",
    "w": "w_mm",
    "sigma_1S": "outer_short_MPa",
    "sigma_1L": "outer_long_MPa",
    "sigma_2S": "inner_short_MPa",
    "tau": "tau_long_edge_MPa",
}
_CORES_MM = (12, 15, 18, 20, 22, 25, 30)
_TRIAXIAL_SKINS = set("BDG")


def plies(pairs: Iterable[Sequence[Any]]) -> list[dict[str, Any]]:
    return [{"material": fabric, "fibre_pct": 100 * fraction} for fabric, fraction in pairs]


def _skin(name: str) -> tuple[list[dict[str, Any]], dict[str, Any]]:
    """Its plies and its tests. The published calculation uses one strength and modulus for every direction."""
    skin = INPUTS["skins"][name]
    strengths = ("tensile_x_mpa", "tensile_y_mpa", "compressive_x_mpa", "compressive_y_mpa")
    tested = {"evidence": "tested", "thickness_mm": skin["t_mm"], **dict.fromkeys(strengths, skin["strength_MPa"])}
    moduli = dict.fromkeys(("modulus_x_mpa", "modulus_y_mpa"), skin["E_MPa"])
    return plies(skin.get("plies_for_costing", skin["plies"])), tested | moduli


def _panel(id: str, row: dict[str, Any], material: str, graph_readings: bool) -> tuple[dict[str, Any], list[Any]]:
    """The member, and the overrides that give it the published loads."""
    zone, given = row["region"], INPUTS["regions"][row["region"]] | row
    size = {"length_m": given["a_m"], "width_m": given["b_m"], "area_m2": given["area_m2"]}
    overrides = [(id, "p_sl" if zone == "bottom" else "p_o", given["p_kPa"]), (id, "nu", row["nu"])]
    if graph_readings:
        overrides += [(id, f"C_{name[1:]}", value) for name, value in INPUTS["chart_factors"][zone].items()]
    return member(id, zone, material=material, z_m=0.5, edges=given["edges"], **size), overrides


def published_panels(rows: Sequence[dict[str, Any]], graph_readings: bool) -> Project:
    laminates, members, overrides = [], [], []
    for number, row in enumerate(rows):
        id, (outside, outer), (inside, inner) = f"m{number}", _skin(row["outer"]), _skin(row["inner"])
        stack = [*outside, {"material": row["core"], "thickness_mm": row["core_mm"]}, *inside]
        laminates.append(
            {"id": "of-" + id, "name": id, "resin": "resin", "plies": stack, "outer": outer, "inner": inner}
        )
        panel, own = _panel(id, row, "of-" + id, graph_readings)
        members.append(panel)
        overrides += own
    return boat(overrides=overrides, materials=MATERIALS, laminates=laminates, members=members, profiles=[])


def _panels(file: str, graph_readings: bool, share: float) -> Iterator[Case]:
    """One panel in full, and then how many of them all agree."""
    rows = rows_in(file)
    workings = work(published_panels(rows, graph_readings))
    tables = {table.title: table for _rules, table in workings.tables}
    panels, factors = tables["Sandwich panels"], "graph readings" if graph_readings else "computed factors"
    first = {symbol: rows[0][column] for symbol, column in _RESPONSES.items()}
    yield from PATROL_BOAT.read(f"DNV, a bottom panel with {factors}", panels, first, share)

    def agreeing(what: str, column: str, actual: Any, share: float) -> Case:
        count = np.isclose(actual, [row[column] for row in rows], rtol=share, atol=0).sum()
        return PATROL_BOAT.case(f"DNV, panels with {factors} within {100 * share:g} %: {what}", len(rows), count)

    for symbol, column in _RESPONSES.items():
        yield agreeing(quantity(panels[symbol].heading), column, panels[symbol].values, share)
    short_edge = panels["tau"].values * panels["C_5"].values / panels["C_4"].values
    yield agreeing("Core shear at the short edge", "tau_short_edge_MPa", short_edge, share)
    if graph_readings:
        areas = np.array([INPUTS["regions"][row["region"]]["area_m2"] for row in rows])
        for what, column, symbol in (("Mass", "mass_kg", "m"), ("Cost", "cost_IDR", "cost")):
            yield agreeing(what, column, workings.boat.stock.platings[symbol].values[: len(rows)] * areas, 1e-4)
    else:
        wrinkling = tables["Strength of each skin"]["sigma_crx"].values[::2]
        yield agreeing("Wrinkling stress", "wrinkling_outer_MPa", wrinkling, 1e-3)
    failed = defaultdict(set)
    for check in workings.checks:
        if check.verdict is Verdict.FAIL and check.owner != "boat":
            failed[check.owner].add(_FAILURES[check.item])
    same = sum(failed[f"m{at}"] == set(row["failed"].split("+")) - {"none"} for at, row in enumerate(rows))
    yield PATROL_BOAT.case(f"DNV, panels with {factors} that fail the same checks, or none", len(rows), same)


def panel_cases() -> Iterator[Case]:
    yield from _panels("patrol_panels.csv", True, 1e-3)
    yield from _panels("patrol_panels_computed_factors.csv", False, 5e-3)


@cache
def studied(region: str, skins: str, nu: float) -> Study:
    laminates = [
        {"id": name, "name": name, "resin": "resin", **dict(zip(("plies", "outer"), _skin(name), strict=True))}
        for name in INPUTS["skins"]
    ]
    panel, overrides = _panel("panel", {"region": region, "nu": nu}, "C", True)
    fabrics = [one | {"weave": "triaxial"} if "TRIAX" in one["id"] else one for one in MATERIALS["fabrics"]]
    content = {
        "materials": MATERIALS | {"fabrics": fabrics},
        "laminates": laminates,
        "profiles": [],
        "members": [panel],
    }
    return study_of(boat(None, overrides, search={"study_zone": region, "study_skins": list(skins)}, **content))


def _variants(region: str) -> Iterator[tuple[int, bool, float, float]]:
    """The number of triaxial skins, the verdict, cost and mass. Each pair has its own Poisson's ratio and cores."""
    for row in rows_in("patrol_pairs.csv"):
        pair = (row["outer"], row["inner"])
        study = studied(region, "".join(sorted(set(pair))), row["nu"])
        thinnest = _CORES_MM.index(15 if region == "bottom" else row["thinnest_side_core_mm"])
        for at in range(len(study.passes)):
            made = study.laminate(at)
            skins = [known.thickness_mm for known in (made.outer, made.inner)]
            core = next((ply.thickness_mm for ply in made.plies if ply.thickness_mm), None)
            if skins == [INPUTS["skins"][name]["t_mm"] for name in pair] and core in _CORES_MM[thinnest:][:6]:
                yield sum(name in _TRIAXIAL_SKINS for name in pair), study.passes[at], study.cost[at], study.mass_kg[at]


def study_cases() -> Iterator[Case]:
    cheapest = np.zeros((2, 2))
    for region, passing in (("bottom", 208), ("side", 201)):
        variants = list(_variants(region))
        names = (f"Patrol boat's {region}: variants {one}" for one in ("tried", "that pass"))
        yield from PATROL_BOAT.cases(names, (324, passing), (len(variants), sum(one[1] for one in variants)))
        cheapest += [min(one[2:] for one in variants if one[:2] == (skins, True)) for skins in (0, 2)]
    measures = ("Cost, Rp", "Mass, kg")
    names = (
        f"Patrol boat's cheapest in {family}: {one}" for family in ("woven roving", "triaxial") for one in measures
    )
    yield from PATROL_BOAT.cases(names, (9_827_308, 791.19, 8_831_680, 632.55), cheapest.flat, 1e-4)
    names = (f"Patrol boat: saving in {one} with triaxial, %" for one in ("cost", "mass"))
    yield from PATROL_BOAT.cases(names, (10.13, 20.05), 100 * (1 - cheapest[1] / cheapest[0]), within=0.005)
