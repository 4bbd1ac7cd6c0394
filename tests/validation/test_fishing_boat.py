"""The 3 GT fishing boat under BKI's two books and Lloyd's table. Every figure is to 0.1 %."""

import csv

import pytest

import frpdesk
from frpdesk.hull.tonnage import international_tonnage
from frpdesk.model.schedule import parse_schedule
from frpdesk.model.storage import typed_boat
from frpdesk.rules import bki_fishing, lloyds_1978
from frpdesk.rules.bki_frp import book, hull
from frpdesk.trace.checks import Verdict
from frpdesk.validation.boats import DATA
from tests.boats import check, member, section, values

BOAT = typed_boat("fishing-3gt")


def rows(name):
    return list(csv.DictReader((DATA / name).read_text().splitlines()))


def close_to(expected):
    return pytest.approx(expected, rel=1e-3)


def laid_up(schedule, **fields):
    return BOAT.edit(
        {"laminates.side.plies": parse_schedule(schedule, BOAT.materials, alternate=False).plies, **fields}
    )


def panels(rules, *members, **changes):
    """The published arithmetic takes the length as 10 m throughout."""
    particulars = {
        "particulars.length_m": 10,
        "particulars.length_overall_m": 10,
        "particulars.waterline_breadth_m": 1.2,
    }
    return BOAT.edit({"rules": rules, "sections": [], "members": members, **particulars, **changes})


def panel(id, zone, x_m, **fields):
    return member(id, zone, **{"material": "side", "length_m": 0.35, "width_m": 0.7, "x_m": x_m} | fields)


@pytest.mark.parametrize("row", rows("fishing_layups.csv"), ids=lambda row: row["layup"])
def test_layups_and_what_their_tests_must_reach(row):
    project = laid_up(row["plies"].replace(" ", " + "))
    found = frpdesk.table(frpdesk.analyse(project), "laminates").iloc[2]
    names = ("fibre_g_m2", "thickness_mm", "resin_kg_m2", "fibre_pct")
    assert [found[name] for name in names] == close_to([float(row[name]) for name in names])
    least = values(project, "What the laminates must reach in tests", "Side and hold deck")
    assert (least["R_t"], least["R_f"]) == close_to((float(row["tensile_mpa"]), float(row["flexural_mpa"])))


@pytest.mark.parametrize(
    ("psi", "tensile", "flexural"),
    [(30, 85.02, 151.98), (34, 97.3368, 164.8312), (40, 123.48, 187.12), (50, 187.5, 232.3)],
)
def test_minimum_strength_against_glass_content(psi, tensile, flexural):
    assert (bki_fishing.LEAST_TENSILE(psi), bki_fishing.LEAST_FLEXURAL(psi)) == close_to((tensile, flexural))


def test_the_fishing_vessel_books_spacing_and_keel():
    found = values(panels("bki-fishing-2015", panel("panel", "keel", 1)), "Length, spacing and pressures")
    assert (found["a"], found["b_kmin"]) == close_to((400, 550))


@pytest.mark.parametrize("row", rows("lloyds_shell_weights.csv"))
def test_lloyds_table_on_both_sides_of_each_column(row):
    length, ratio, spacing, bottom, side = (float(value) for value in row.values())
    for inside in (ratio, ratio - 1.79):
        assert (lloyds_1978.bottom_glass(inside, length), lloyds_1978.side_glass(inside, length)) == (bottom, side)
    assert lloyds_1978.frame_spacing(length) == spacing


def test_lloyds_table_for_the_boat_and_between_its_rows():
    project = BOAT.edit({"rules": "lr-1978"})
    for zone, glass in (("Bottom", 3500), ("Side", 2850)):
        found = check(project, f"Midship: {zone}", "Glass weight")
        assert (found.required.value, found.verdict) == (close_to(glass), Verdict.PASS)
    assert (lloyds_1978.bottom_glass(4, 9), lloyds_1978.side_glass(4, 9)) == (3775, 2675)


def test_framing_and_hull_girder_under_the_frp_ship_book():
    drawn = section([(0, 0), (0.6, 0.3), (0.6, 0.9)], ["bottom", "side"], material="side", frame="frame")
    drawn |= {"x_m": 5, "frame_spacing_m": 0.35}
    drawn["longitudinals"] = [
        {"name": "girder", "strake": "s0", "position_pct": 0, "profile": "frame"},
        {"name": "gunwale", "strake": "s1", "position_pct": 100, "profile": "frame", "girder_span_m": 1.4},
    ]
    project = panels("bki-frp", sections=[drawn])
    craft, girder = (
        values(project, "Head, keel and the reference laminate"),
        "Hull girder, every laminate counted alike",
    )
    assert (craft["H_d"], craft["b_kmin"]) == close_to((0.66, 240))
    frame, floor, centre = (
        values(project, "What stiffeners need", f"Mid: {name}") for name in ("frame on s1", "frame on s0", "girder")
    )
    # The one section stands for the bow too, where a frame takes 37.5 in place of 32.
    assert (frame["Z_0"] * 32 / 37.5, floor["Z_0"], floor["H_req"], centre["t_web"]) == close_to(
        (1.8144, 6.9854, 75, 8.7)
    )
    assert values(project, girder, "Mid")["Z_req"] == close_to(6056.9756)
    assert hull.hull_inertia(6056.9756, 10) == close_to(254_392.98)


@pytest.mark.parametrize(
    ("zone", "strength", "built", "needed", "verdict"),
    [("keel", 245.872, 9, 10.1539, Verdict.FAIL), ("side", 242.9, 4, 3.3517, Verdict.PASS)],
)
def test_the_credit_for_tested_strength(zone, strength, built, needed, verdict):
    known = {"evidence": "tested", "thickness_mm": built, "flexural_x_mpa": strength}
    project = panels("bki-frp", panel("panel", zone, 5), **{"laminates.side.outer": known})
    found = check(project, "panel", "Thickness")
    assert (found.required.value, found.verdict) == (close_to(needed), verdict)
    assert check(project.edit({"laminates.side.outer.evidence": "typed"}), "panel", "Thickness").verdict is Verdict.FAIL
    assert book.thickness_credit(149) == book.modulus_credit(97) == 1


def test_the_modulus_of_the_specified_top_hat():
    known = {"laminates.side.outer": {"thickness_mm": 5.3}, "laminates.frame-layup.outer": {"thickness_mm": 4.4}}
    project = panels("bki-frp", panel("panel", "side", 5, stiffener="frame"), **known)
    assert values(project, "Stiffeners", "panel, stiffeners")["Z"] == close_to(14.0884)


def test_tonnage():
    found = frpdesk.table(frpdesk.analyse(BOAT), "tonnage").set_index("symbol").value
    assert (found["V_t"], found["GT_d"]) == close_to((7.7868, 1.9467))
    assert (international_tonnage(10_000), international_tonnage(10)) == close_to((2800, 2.2))
