"""The patrol boat's published trade study, and lay-ups for the fishing boat found by full enumeration."""

from collections import Counter
from functools import cache

import pytest

from frpdesk.model.search import Objective
from frpdesk.report.proposals import family_lines
from frpdesk.search.study import study_of
from frpdesk.search.whole_boat import objective_of, optimise
from tests.boats import boat, member
from tests.validation.test_fishing_boat import BOAT, panel, panels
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


@pytest.mark.parametrize(
    ("zone", "rules", "objective", "counts", "mass", "cost"),
    [
        ("side", "lr-1978", "mass", (4, 0, 3, 0), 7.1294, 26.1424),
        ("side", "lr-1978,bki-frp", "mass", (4, 0, 3, 0), 7.1294, 26.1424),
        ("side", "lr-1978,bki-frp", "cost", (3, 1, 0, 2), 7.1706, 25.4276),
        ("bottom", "lr-1978,bki-frp", "mass", (4, 0, 0, 3), 8.3294, 29.3824),
        ("bottom", "lr-1978,bki-frp", "cost", (4, 0, 0, 3), 8.3294, 29.3824),
        ("keel", "bki-fishing-2015,bki-frp", "mass", (3, 7, 0, 5), 19.9118, 69.2629),
    ],
)
def test_the_enumerated_layups(zone, rules, objective, counts, mass, cost):
    """The prices are invented, and in no currency."""
    prices = {"m300": 3, "m450": 3, "wr600": 2.6, "wr800": 2.6}
    changes = {f"materials.fabrics.{id}.price": price for id, price in prices.items()}
    changes |= {"materials.resins.0.price": 2.8, "materials.resins.0.catalyst": None, "weights": [], "costing": {}}
    changes |= {"search": {"objective": objective, "stock": list(prices), "labour_per_ply": 0.9}}
    changes |= {"laminates.side.plies": BOAT.laminates[2].plies[1:]}
    proposal = optimise(panels(rules, panel("panel", zone, 5), **changes))
    used = Counter(ply.material for ply in proposal.after.project.laminates[2].plies)
    assert tuple(used[id] for id in prices) == counts and proposal.after.utilisation <= 1
    assert (proposal.after.mass_kg, objective_of(proposal.after, Objective.COST)) == pytest.approx(
        (mass, cost), rel=1e-3
    )
