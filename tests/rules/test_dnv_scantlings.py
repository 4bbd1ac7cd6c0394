import random

import numpy as np
import pytest

import frpdesk
from frpdesk.model.structure import Zone
from frpdesk.trace.checks import Verdict
from frpdesk.trace.clause import Basis
from tests.boats import SANDWICH, SOLID, boat, box, catamaran, check, craft, example, laminate, member, values, work
from tests.rules.test_dnv_loads import TWIN

LATER = {"rules": ["dnv-hslc-2011"]}
ISOTROPIC = {"thickness_mm": 8, "poisson": 0.3, "shear_modulus_mpa": 8000 / 3, "shear_strength_mpa": 60}
ISOTROPIC |= {f"{name}_{axis}_mpa": 8000 for name in ("modulus", "flexural_modulus") for axis in "xy"}
ISOTROPIC |= {f"{name}_{axis}_mpa": 160 for name in ("tensile", "compressive", "flexural") for axis in "xy"}
KNOWN = [laminate("solid", SOLID, outer=ISOTROPIC)]


def at_30(*owners):
    return [(owner, "p_sl", 30) for owner in owners]


def test_single_skin_panel():
    project = boat(overrides=at_30("panel"), laminates=KNOWN, members=[member(material="solid", width_m=0.4)])
    found = values(project, "Single-skin panels", "panel")
    assert (found["w"], found["sigma"]) == pytest.approx((5.35, 37.8), rel=2e-3)
    assert (found["w_a"], found["sigma_a"], found["t_req"]) == pytest.approx((16, 48, 8 * (37.8 / 48) ** 0.5), rel=1e-3)


def test_stiffener():
    project = boat(
        overrides=at_30("panel:frame"),
        laminates=KNOWN,
        members=[member(material="solid", stiffener="hat", stiffener_ends="fixed")],
    )
    found = values(project, "Stiffeners", "panel, stiffeners")
    assert [found[symbol] for symbol in ("M", "Q", "b_e", "W_req")] == pytest.approx([1.65, 9.9, 0.318, 34.4], rel=2e-3)

    # Area, centre and depth of plating, webs, crown and bonding flanges, for a top hat 80 high on 50 and 70.
    parts = np.array([(8000 * found["b_e"], -4, 8), (16 * np.hypot(72, 10), 36, 72), (400, 76, 8), (800, 4, 8)])
    area, centre, depth = parts.T
    axis = area @ centre / area.sum()
    inertia = area @ ((centre - axis) ** 2 + depth**2 / 12)
    assert found["sigma"] == pytest.approx(1.65e6 * (80 - axis) / inertia, rel=1e-3)
    assert (found["tau"], found["tau_a"]) == pytest.approx((9900 / (2 * 72 * 8), 15))
    assert found["w"] == pytest.approx(30e-3 * 660 * 1e12 / (384 * 8000 * inertia), rel=1e-3)

    simple = values(project.edit({"members.0.stiffener_ends": "simple"}), "Stiffeners", "panel, stiffeners")
    assert (simple["M"], simple["w"]) == pytest.approx((1.5 * found["M"], 5 * found["w"]))


def test_hull_girder_of_a_box_by_hand():
    project = boat(laminates=KNOWN, sections=[box(longitudinals=[])])
    loads, inertia = craft(project), 2 * 3 * 0.008 * 0.75**2 + 2 * 0.008 * 1.5**3 / 12
    deck, bottom = (check(project, name, "Hull-girder bending") for name in ("Mid: s2", "Mid: s0"))
    assert deck.actual.value == bottom.actual.value == pytest.approx(loads["M_sag"] * 0.754 / inertia / 1000, rel=1e-4)
    assert deck.required.value == pytest.approx(48)
    first_moment = 3 * 0.008 * 0.75 + 0.008 * 0.75**2
    side = check(project, "Mid: s1", "Hull-girder shear")
    assert (side.actual.value, side.required.value) == pytest.approx(
        (loads["Q_h"] * first_moment / inertia / 16, 15), rel=1e-4
    )
    for name, moment in (
        ("Mid: s2", "M_sag"),
        ("Mid: s0", "M_hog"),
    ):  # each buckles under the moment that compresses it
        demand = check(project, name, "Panel buckling").actual.value
        assert demand == pytest.approx(1.5 * 8 * loads[moment] * 0.75 / inertia / 1000, rel=1e-4)


def test_a_thin_deck_buckles_long_before_it_is_overstressed():
    project = boat(sections=[box()])
    assert check(project, "Mid: s2", "Hull-girder bending").verdict is Verdict.PASS
    assert check(project, "Mid: s2", "Panel buckling").verdict is Verdict.FAIL


def test_a_longitudinal_buckles_as_a_pinned_column():
    project = boat(sections=[box(frame_spacing_m=2, longitudinals=[{"strake": "s2"}])])
    stiffness = values(project, "Stiffeners", "Mid: l0")["EI"]
    assert check(project, "Mid: l0", "Column buckling").required.value == pytest.approx(
        np.pi**2 * stiffness / 2000**2 / 1000
    )


def test_cross_members_share_the_twin_hull_loads():
    beams = [{"id": id, "name": id, "profile": "hat", "count": count} for id, count in (("aft", 1), ("fore", 3))]
    project = boat(TWIN | {"acceleration_m_s2": 20}, cross_members=beams)
    found = values(project, "Cross structure", "fore")
    assert (found["M"], found["Q"]) == pytest.approx((560 / 7.5 / 4, 160 / 5.5 / 4))
    assert check(project, "fore", "Bending stress").verdict is Verdict.FAIL
    decked = project.edit({"cross_members.fore.plating": "solid", "cross_members.fore.top_plating": "solid"})
    assert values(decked, "Cross structure", "fore")["M"] > found["M"] > values(decked, "Cross structure", "aft")["M"]


def test_good_skins_on_a_weak_core_fail_and_name_the_mode():
    strong_skins = laminate("sandwich", "2 M450 + 3 WR800 + PVC80/40 + 2 M450 + 3 WR800")
    project = boat(laminates=[strong_skins], profiles=[], members=[member()])
    assert [one.item for one in work(project).checks if one.verdict is Verdict.FAIL] == ["Core shear"]


@pytest.mark.parametrize(
    ("fields", "content", "changes", "shares"),
    [  # of the core's strength, of a skin's, and of the span
        ({}, {}, {}, (0.35, 0.3, 0.01)),
        ({}, {}, {"materials.cores.pvc100.slamming_approved": True}, (0.35, 0.3, 0.01)),
        ({}, LATER, {}, (0.35, 0.3, 0.02)),
        ({}, LATER, {"materials.cores.pvc100.slamming_approved": True}, (0.4, 0.3, 0.02)),
        ({"zone": "side", "z_m": 1}, {}, {}, (0.4, 0.3, 0.01)),
        ({"zone": "cargo_deck", "deck_load_t_m2": 3}, {}, {"particulars.speed_kn": 3}, (0.15, 0.3, 0.005)),
        (
            {"zone": "cargo_deck", "deck_load_t_m2": 3},
            LATER,
            {"particulars.speed_kn": 3, "particulars.service_area": "R5"},
            (0.15, 0.2, 0.01),
        ),
    ],
)
def test_each_load_meets_its_own_limit(fields, content, changes, shares):
    found = values(boat(members=[member(**fields)], **content).edit(changes), "Sandwich panels", "panel")
    assert (found["f_c"], found["f_s"], found["f_w"]) == shares


def test_a_soft_core_lets_the_skin_wrinkle():
    project = boat(members=[member()]).edit({"materials.cores.pvc100.shear_modulus_mpa": 1})
    found = values(project, "Strength of each skin", "sandwich, outer skin")
    assert check(project, "panel", "Outer skin stress").required.value == pytest.approx(0.3 * found["sigma_crx"])


def test_a_simply_supported_skin_is_stressed_one_way_and_a_fixed_one_both():
    def allowed(edges):
        return check(boat(members=[member(edges=edges)]), "panel", "Inner skin stress").required.value

    skin = frpdesk.table(frpdesk.analyse(boat()), "skins").iloc[2]
    assert (allowed("simple"), allowed("fixed")) == pytest.approx(
        (0.3 * skin.tensile_y_mpa, 0.3 * skin.compressive_y_mpa)
    )


def test_a_panel_that_spans_across_the_fibres_gets_the_strength_across():
    def utilisation(length, width):
        panel = member(material="solid", length_m=length, width_m=width)
        return check(
            boat(laminates=[laminate("solid", "12 UD600")], members=[panel]), "panel", "Bending stress"
        ).utilisation

    assert utilisation(1, 0.3) > 1.3 * utilisation(0.3, 1)


@pytest.mark.parametrize(
    ("fields", "length", "schedule", "item", "expected"),
    [
        ({}, 10.8, SANDWICH, "Outer skin fibre weight", 2400),
        ({}, 30, SANDWICH, "Outer skin fibre weight", 2400 * 1.25),
        ({}, 30, SANDWICH, "Inner skin fibre weight", 1600 * 1.13),
        ({}, 10.8, "CB400 + PVC80/20 + CB400", "Outer skin fibre weight", 1600),
        ({}, 10.8, "CB400 + WR400 + PVC80/20 + CB400", "Outer skin fibre weight", 1920),
        ({"zone": "keel"}, 10.8, SOLID, "Fibre weight", 7500),
        ({"zone": "weather_deck"}, 30, SOLID, "Fibre weight", 4200),
        ({"zone": "weather_deck"}, 30, SANDWICH, "Inner skin fibre weight", 750),
        ({"zone": "house_side"}, 30, SANDWICH, "Outer skin fibre weight", 1200 * 1.13),
    ],
)
def test_later_minimum_fibre(fields, length, schedule, item, expected):
    project = boat(
        {"length_m": length},
        laminates=[laminate("sandwich", schedule)],
        profiles=[],
        members=[member(**fields)],
        **LATER,
    )
    assert check(project, "panel", item).required.value == pytest.approx(expected)


def test_a_single_skin_under_1995_borrows_the_later_minimum_and_says_so():
    found = check(boat(members=[member(material="solid")]), "panel", "Fibre weight")
    assert (found.clause, found.basis) == ("DNV HSLC 2011, Pt.3 Ch.4 (other edition)", Basis.UNCONFIRMED)


def test_a_bottom_with_no_keel_strake_must_meet_the_keels_minimum():
    assert check(boat(sections=[box()]), "Mid: s0", "Fibre weight").required.value == 7500


@pytest.mark.parametrize(
    ("certified", "verdict"), [(None, Verdict.TO_BE_TESTED), (0.8, Verdict.PASS), (0.79, Verdict.FAIL)]
)
def test_a_cores_minimum_is_proved_only_by_a_certified_value(certified, verdict):
    project = boat(members=[member()]).edit({"materials.cores.pvc100.shear_strength_mpa": certified})
    assert check(project, "panel", "Core shear strength").verdict is verdict


def test_doubtful_laminates_are_warned_of():
    project = boat(
        laminates=[laminate("sandwich", "2 UD600 + BALSA150/20 + WR800[65%]")], profiles=[], members=[member()]
    )
    warnings = " ".join(frpdesk.analyse(project).warnings)
    for doubt in ("differ by 20 % at most", "20 % shear elongation", "tabulated for 25 to 60 %"):
        assert doubt in warnings


@pytest.mark.parametrize(
    ("change", "verdict"),
    [
        ({"members.transom.material": "steel", "members.transom.thickness_mm": 3}, "not covered"),
        ({"members.transom.material": None}, "missing input"),
        ({"members.transom.area_m2": None}, "missing input"),
        ({"sections.mid.frame": None}, "missing input"),
        ({"profiles.light.web": None}, "missing input"),
        ({"laminates.house.plies": []}, "missing input"),
        ({"particulars.speed_kn": None}, "missing input"),
        ({"sections": []}, "missing input"),
        ({"rules": []}, "missing input"),
        ({"particulars.speed_kn": 45}, "fail"),
        ({"particulars.service_area": "R1"}, "fail"),
        ({"particulars.displacement_t": 7.5}, "fail"),
    ],
)
def test_what_is_unchecked_or_failing_never_adds_up_to_a_pass(change, verdict):
    assert frpdesk.analyse(example().edit(change)).verdict == verdict


def test_the_example_passes_on_our_own_defaults():
    project = example()
    results, particulars = frpdesk.analyse(project), project.particulars
    assert (results.verdict, project.overrides, particulars.acceleration_m_s2) == ("pass", (), None)
    assert ["Fit to the hull" in notice.text for notice in work(project).notices] == [True]
    assert (particulars.service_area, particulars.length_m, particulars.speed_kn, particulars.displacement_t) == (
        "R3",
        10.8,
        35,
        8,
    )
    assert not work(project).replaced
    assert results.cost > 0


def test_no_check_is_ever_without_a_number_or_a_source():
    for found in work(catamaran()).checks:
        assert found.reason or (np.isfinite([found.actual.value, found.required.value]).all() and found.clause), found


@pytest.mark.parametrize("seed", range(40))
def test_more_speed_or_span_never_eases_a_panel(seed):
    chance = random.Random(seed)
    zone = chance.choice([zone for zone in Zone if zone is not Zone.STRUCTURAL_BULKHEAD])
    fields = {"length_m": chance.uniform(0.2, 2), "width_m": chance.uniform(0.2, 2), "x_m": chance.uniform(0, 11)}
    fields |= {"z_m": chance.uniform(0, 2), "top_m": 2.5, "edges": chance.choice(["fixed", "simple"])}
    fields |= {"air_pipe_m": 3} if zone is Zone.TANK else {}
    panel = member(zone=zone, material=chance.choice(["solid", "sandwich"]), stiffener="hat", **fields)
    speed = chance.uniform(10, 40)
    project = boat({"speed_kn": speed, "bow_draught_m": chance.uniform(0, 0.6)}, members=[panel])
    before = work(project).checks.utilisation[1:-1]  # neither the missing section nor the weight
    assert np.isfinite(before).all()
    larger = {"members.0.length_m": 1.2 * fields["length_m"], "members.0.width_m": 1.2 * fields["width_m"]}
    for change in ({"particulars.speed_kn": 1.2 * speed}, larger):
        assert (work(project.edit(change)).checks.utilisation[1:-1] >= before * (1 - 1e-9)).all()
