"""What every book takes for granted of a skin and of a stiffener."""

import random

import numpy as np
import pytest

from frpdesk.laminate.whole import WholeLaminate
from frpdesk.model.storage import shipped_library, typed_boat
from frpdesk.rules.steel.book import material_factor
from frpdesk.trace.checks import Verdict
from tests.boats import boat, check, example, laminate, member, values, work
from tests.rules.test_bki import HEAD, TEN, with_panel
from tests.unsound import items_against, laid_up, objections, remedied

FISHING = typed_boat("fishing-3gt").edit({"materials.fabrics": shipped_library().materials.fabrics})
EVERY_KIND_OF_BOOK = ["bki-frp", "dnv-hslc-1995", "iso-12215-5-2008"]


@pytest.mark.parametrize("rules", ["bki-fishing-2015", "bki-frp", "lr-1978"])
@pytest.mark.parametrize(
    ("schedule", "weak"),
    [
        ("G + 12 UD600", "across"),
        ("M300 + 12 UD600@90", "along"),
        ("G + 12 UD600@45", "across"),
        ("G + 12 UD600@-45", "across"),
    ],
)
def test_plating_with_its_fibre_one_way_fails_before_any_test(rules, schedule, weak):
    project = laid_up(FISHING.edit({"rules": rules, "fallback_rules": None}), "bottom", schedule)
    assert ("Bottom", f"Tensile strength at best, {weak}") in objections(project)


@pytest.mark.parametrize("schedule", ["4 M450 + 3 WR800", "M450 + 3 (UD600 + UD600@90 + M450)", "4 M450 + 3 WR800@45"])
def test_plating_with_fibre_both_ways_waits_for_its_tests(schedule):
    assert not [item for member, item in objections(laid_up(FISHING, "bottom", schedule)) if member == "Bottom"]


def test_a_profile_needs_its_strength_only_along_it():
    assert not any("at best" in item for item in items_against(laid_up(FISHING, "beam-layup", "M300 + 4 UD600")))


def tensile_verdict(schedule, **known):
    project = boat(TEN, members=[member(material="solid")], laminates=[laminate("solid", schedule)], rules=["bki-frp"])
    thickness = work(project).boat.stock.skins.table.value("t_0")
    project = project.edit({"laminates.solid.outer": {"thickness_mm": thickness, **known}})
    return check(project, "solid", "Tensile strength").verdict


def test_a_test_along_proves_both_directions_only_of_a_balanced_skin():
    balanced, uneven = "4 M450 + 3 WR800", "4 M450 + 3 WR800 + UD600"
    assert tensile_verdict(balanced, evidence="tested", tensile_x_mpa=150) is Verdict.PASS
    assert tensile_verdict(uneven, evidence="tested", tensile_x_mpa=150) is Verdict.TO_BE_TESTED
    assert tensile_verdict(uneven, evidence="tested", tensile_x_mpa=150, tensile_y_mpa=100) is Verdict.PASS
    assert tensile_verdict(uneven, evidence="tested", tensile_x_mpa=150, tensile_y_mpa=90) is Verdict.FAIL


def test_a_typed_strength_can_fail_a_minimum_but_never_prove_it():
    assert tensile_verdict("4 M450 + 3 WR800", tensile_y_mpa=60) is Verdict.FAIL
    assert tensile_verdict("4 M450 + 3 WR800", tensile_x_mpa=300, tensile_y_mpa=300) is Verdict.TO_BE_TESTED


@pytest.mark.parametrize(
    ("factor", "evidence", "verdict"),
    [
        (1.14, "typed", Verdict.PASS),
        (1.16, "typed", Verdict.TO_BE_TESTED),
        (1.29, "tested", Verdict.PASS),
        (1.31, "tested", Verdict.FAIL),
        (10, "typed", Verdict.FAIL),
    ],
)
@pytest.mark.parametrize(("id", "skin", "name"), [("side", "inner", "Side, inner skin"), ("web", "outer", "Stiffener")])
def test_a_typed_thickness_must_be_one_that_the_plies_could_make(id, skin, name, factor, evidence, verdict):
    skins = work(example()).boat.stock.skins.table
    typed = {"thickness_mm": factor * skins.value("t_0", list(skins.names).index(name)), "evidence": evidence}
    assert (
        check(example().edit({f"laminates.{id}.{skin}": typed}), name, "Thickness against its plies").verdict is verdict
    )


@pytest.mark.parametrize("rules", EVERY_KIND_OF_BOOK)
def test_the_bond_carries_the_shear_flow_of_beam_theory(rules):
    """A hat of one laminate throughout, so that V Q / I can be worked from its rectangles."""
    even = {"thickness_mm": 5, "modulus_x_mpa": 8000, "modulus_y_mpa": 8000}
    hat = {"id": "hat", "name": "hat", "web": "solid", "height_mm": 80, "crown_mm": 50, "base_mm": 50, "bonding_mm": 40}
    panel = member(zone="side", material="solid", length_m=0.5, width_m=1, z_m=0.8, stiffener="hat")
    laminates = [laminate("solid", "3 M450 + 2 WR800", outer=even)]
    project = boat(TEN, members=[panel], profiles=[hat], laminates=laminates, rules=[rules])
    found = values(project, "Stiffeners", "panel, stiffeners")

    flanges = [(80, 5, 2.5)] if rules.startswith("dnv") else []  # only DNV counts them in the section
    breadth, depth, centre = np.array([(1000 * found["b_e"], 5, -2.5), (10, 75, 37.5), (50, 5, 77.5), *flanges]).T
    area = breadth * depth
    axis = area @ centre / area.sum()
    inertia = (area * (depth**2 / 12 + (centre - axis) ** 2)).sum()
    pressure = found["P"] if "P" in found else found["p"]
    force_n = 1000 * pressure * 0.5 * 1 / 2
    bond = check(project, "panel, stiffeners", "Bond shear")
    assert bond.actual.value == pytest.approx(force_n * area[0] * (axis + 2.5) / inertia)
    assert bond.required.value == 2 * 40 * 3


@pytest.mark.parametrize("rules", [*EVERY_KIND_OF_BOOK, "lr-1978"])
def test_a_stiffener_must_be_bonded_under_any_book(rules):
    project = FISHING.edit({"rules": rules, "fallback_rules": None})
    assert ("Floor 90", "Bond width") in objections(project.edit({"profiles.floor.bonding_mm": 0}))
    assert ("Floor 90", "Bond width") in objections(project.edit({"profiles.floor.bonding_mm": 24}))
    assert "Bond width" not in items_against(project.edit({"profiles.floor.bonding_mm": 25}))


def test_a_narrow_bond_fails_in_shear_under_slamming_and_is_widened():
    narrow = example().edit({"profiles.floor.bonding_mm": 25})
    member_name = next(name for name, item in objections(narrow) if item == "Bond shear")
    assert not objections(remedied(narrow, member_name, "Bond shear", "bonding flange 50 mm"))


@pytest.mark.parametrize("rules", EVERY_KIND_OF_BOOK)
@pytest.mark.parametrize("shape", ["top_hat", "tee", "flat_bar"])
def test_a_slender_web_fails_under_any_book(rules, shape):
    thin = laminate("thin", "WR800@45 + M450")
    changes = {"laminates": [*example().laminates, thin], "profiles.stringer.web": "thin", "rules": rules}
    project = example().edit(changes | {"profiles.stringer.height_mm": 700, "profiles.stringer.shape": shape})
    assert "Web slenderness" in items_against(project)


def test_a_milder_book_beside_another_does_not_excuse_a_slender_web():
    both = example().edit({"profiles.stringer.height_mm": 500, "rules": "dnv-hslc-1995,iso-12215-5-2008"})
    assert "Web slenderness" in items_against(both)


def test_a_bond_is_no_stronger_than_its_laminate():
    tissue = laminate("tissue", "M300")
    project = example().edit({"laminates": [*example().laminates, tissue], "profiles.floor.bonding": "tissue"})
    bond = next(one for (_member, item), one in objections(project).items() if item == "Bond shear")
    skins = work(project).boat.stock.skins.table
    row = skins.owners.index("tissue")
    assert bond.required.value == pytest.approx(skins.value("t", row) * skins.value("tau", row))


def test_a_profile_that_is_not_used_is_not_judged():
    spare = {"name": "Spare", "web": "web", "height_mm": 900, "bonding_mm": 0}
    assert not objections(example().edit({"profiles": [*example().profiles, spare]}))


@pytest.mark.parametrize(
    ("rules", "item"), [("dnv-hslc-1995", "Bending stress"), ("iso-12215-5-2008", "Section modulus")]
)
def test_each_ply_of_a_cap_strengthens_its_stringer(rules, item):
    def utilisation(plies):
        cap = laminate("cap", "M450 + TX1200 + M450 + TX1200 + M300" + " + UD600" * plies)
        changes = {"laminates": [*example().laminates, cap], "profiles.stringer.crown": "cap", "rules": rules}
        checks = work(example().edit(changes)).checks
        return max(one.utilisation for one in checks if one.owner == "mid-stringer-1" and one.item == item)

    used = [utilisation(plies) for plies in range(4)]
    assert used == sorted(used, reverse=True)
    assert used[3] < 0.85 * used[0]


def test_a_crowns_modulus_is_that_of_its_in_plane_stiffness_alone():
    chance = random.Random(13)
    for _trial in range(8):
        plies = [
            f"{chance.choice(['M450', 'WR800', 'UD600', 'TX1200'])}@{chance.choice([0, 30, 90])}" for _ply in range(4)
        ]
        stock = work(boat(laminates=[laminate("solid", " + ".join(plies))])).boat.stock
        skins = stock.skins.table
        in_plane = WholeLaminate(stock, 0).abd[:3, :3]
        assert skins.value("E_h") == pytest.approx(1 / np.linalg.inv(in_plane)[0, 0] / skins.value("t"))


def test_a_crown_is_as_stiff_and_strong_as_its_plies_laid_symmetrically():
    """Doubling a stack about its inner face takes away its coupling and changes nothing else."""
    stack = "M450 + WR800@30 + UD600 + UD600"
    mirrored = laminate("mirrored", f"{stack} + UD600 + UD600 + WR800@30 + M450")
    skins = work(boat(laminates=[laminate("solid", stack), mirrored])).boat.stock.skins.table
    for stem in ("E_", "sigma_t", "sigma_c"):
        assert skins.value(stem + "h", 0) == pytest.approx(skins.value(stem + "x", 1))


@pytest.mark.parametrize(
    ("x_m", "expected"),
    [(5, (9.718, 9.964, 2.4)), (9, (17.492, 14.644, 3.259))],  # worked by hand from the Korean standard's article 27
)
def test_a_sandwich_in_the_forward_bottom_takes_more_head(x_m, expected):
    core = {"shear_strength_mpa": 0.1, "compressive_strength_mpa": 0.12, "compressive_modulus_mpa": 6}
    changes = {f"materials.cores.pvc100.{field}": 9.80665 * kgf for field, kgf in core.items()}
    changes |= {f"laminates.sandwich.{skin}.thickness_mm": 3 for skin in ("outer", "inner")}
    project = with_panel("bottom", material="sandwich", x_m=x_m, slope_deg=10).edit(changes)
    found = values(project, "Sandwich panels", "panel")
    assert (found["t_shear"], found["t_bend"], found["t_skin"]) == pytest.approx(expected, abs=5e-4)


def test_a_side_member_stiffened_lengthwise_has_longitudinals():
    project = with_panel("side", stiffener="hat", length_m=1, width_m=0.5, z_m=0.3)
    assert check(project, "panel, stiffeners", "Section modulus").required.value == pytest.approx(
        49 * 0.5 * (HEAD - 0.05)
    )
    assert check(project, "panel, stiffeners", "Span between supports").required.value == 2.4
    transom = with_panel("transom", stiffener="hat", length_m=1, width_m=0.5, z_m=0.3)
    assert check(transom, "panel, stiffeners", "Section modulus").required.value == pytest.approx(32 * 0.5 * HEAD)


@pytest.mark.parametrize(
    ("schedule", "against"),
    [
        ("8 M450 + WR800", {"Enough roving"}),
        ("3 M450[400g] + WR400", set()),
        ("M450 + 4 WR800", {"Enough mat"}),
        ("M450 + WR800 + M450 + PVC100/20 + M450 + WR800", {"Mat, roving and mat"}),
        ("M450 + WR800 + M450 + PVC100/20 + M450 + WR800 + M450", set()),
    ],
)
def test_bki_asks_for_both_mat_and_roving(schedule, against):
    project = laid_up(with_panel("side"), "solid", schedule)
    assert items_against(project) & {"Enough roving", "Enough mat", "Mat, roving and mat"} == against


@pytest.mark.parametrize(
    ("yield_mpa", "k"),
    [(200, 1.175), (235, 1), (265, 295 / 325), (315, 0.78), (354, 0.72), (355, 0.72), (390, 0.66), (460, 0.66)],
)
def test_steels_material_factor(yield_mpa, k):
    assert material_factor(yield_mpa) == pytest.approx(k)
