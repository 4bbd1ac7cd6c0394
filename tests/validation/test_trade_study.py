"""The patrol boat's published trade study, and lay-ups for the fishing boat found by full enumeration."""

from collections import Counter
from functools import cache

import pytest

from frpdesk.model.search import Objective
from frpdesk.report.proposals import family_lines
from frpdesk.search.study import study_of
from tests.boats import boat, member
from tests.validation.test_patrol_boat import FACTORS, INPUTS, PUBLISHED_MATERIALS, as_tested, plies, rows_of

CORES_MM = (12, 15, 18, 20, 22, 25, 30)
PAIRS = {(row.outer, row.inner): row for row in rows_of("patrol_pairs.csv")}
TRIAXIAL = set("BDG")


@cache
def studied(region, skins, nu):
    own, sizes = INPUTS["skins"], INPUTS["regions"][region]
    laminates = [
        {"id": name, "name": name, "resin": "resin", "outer": as_tested(own[name])}
        | {"plies": plies(own[name].get("plies_for_costing", own[name]["plies"]))}
        for name in "ABCDEFG"
    ]
    size = {"length_m": sizes["a_m"], "width_m": sizes["b_m"], "area_m2": sizes["area_m2"]}
    overrides = [("panel", "p_sl" if region == "bottom" else "p_o", sizes["p_kPa"]), ("panel", "nu", nu)]
    overrides += [("panel", FACTORS[name], value) for name, value in INPUTS["chart_factors"][region].items()]
    fabrics = [one | {"weave": "triaxial"} if "TRIAX" in one["id"] else one for one in PUBLISHED_MATERIALS["fabrics"]]
    return study_of(
        boat(
            overrides=overrides,
            materials=PUBLISHED_MATERIALS | {"fabrics": fabrics},
            laminates=laminates,
            profiles=[],
            members=[member(zone=region, material="C", z_m=0.5, **size)],
            search={"study_zone": region, "study_skins": list(skins)},
        )
    )


def as_published(region):
    """Each pair has its own Poisson's ratio, and six thicknesses of core."""
    for (outer, inner), row in PAIRS.items():
        study = studied(region, "".join(sorted({outer, inner})), row.nu)
        thinnest = CORES_MM.index(15 if region == "bottom" else row.thinnest_side_core_mm)
        for candidate in range(len(study.passes)):
            made = study.laminate(candidate)
            skins = [known.thickness_mm for known in (made.outer, made.inner)]
            core = next((ply.thickness_mm for ply in made.plies if ply.thickness_mm), None)
            if skins == [INPUTS["skins"][name]["t_mm"] for name in (outer, inner)] and core in CORES_MM[thinnest:][:6]:
                family = len(TRIAXIAL & {outer}) + len(TRIAXIAL & {inner})
                yield family, study.passes[candidate], study.cost[candidate], study.mass_kg[candidate]


def test_the_published_pairs():
    found = {region: list(as_published(region)) for region in ("bottom", "side")}
    assert [(len(rows), sum(row[1] for row in rows)) for rows in found.values()] == [(324, 208), (324, 201)]
    woven, triaxial = (
        [
            sum(column)
            for column in zip(
                *(min(row[2:] for row in rows if row[:2] == (family, True)) for rows in found.values()), strict=True
            )
        ]
        for family in (0, 2)
    )
    assert (*woven, *triaxial) == pytest.approx((9_827_308, 791.19, 8_831_680, 632.55), rel=1e-4)
    assert [round(100 * (1 - new / old), 2) for new, old in zip(triaxial, woven, strict=True)] == [10.13, 20.05]


def test_every_pair():
    totals = Counter()
    for region in ("bottom", "side"):
        study = studied(region, "ABCDEFG", 0.3227)
        for family, line in zip(("woven", "triaxial"), family_lines(study, Objective.COST), strict=False):
            assert family in line.name
            totals += {(family, "mass"): study.mass_kg[line.candidate], (family, "cost"): study.cost[line.candidate]}
    assert [round(100 * (1 - totals["triaxial", one] / totals["woven", one]), 2) for one in ("mass", "cost")] == [
        17.19,
        4.17,
    ]
