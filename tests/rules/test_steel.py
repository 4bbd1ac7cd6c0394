import numpy as np
import pytest

import frpdesk
from frpdesk.analysis.results import workings_of
from frpdesk.model import bulbs
from frpdesk.model.templates import Template, section_from
from frpdesk.rules.steel import local, members
from frpdesk.structure.shear_flow import shear_flow
from frpdesk.validation.sea import published_corvette, steel_box
from tests.boats import example


def corvette(**changes):
    return frpdesk.load("example:corvette-106m").edit(
        {path.replace("__", "."): value for path, value in changes.items()}
    )


def checks(project):
    return frpdesk.table(frpdesk.analyse(project), "checks")


def test_the_example_passes_and_s11_needs_gl_for_its_plates():
    verdicts = [
        frpdesk.analyse(one).verdict
        for one in (corvette(), corvette(rules="iacs-s11"), corvette(rules="iacs-s11", fallback_rules="gl-2011"))
    ]
    assert verdicts == ["pass", "not covered", "pass"]
    ship = (
        workings_of(frpdesk.analyse(corvette(rules="iacs-s11", particulars__draught_m=3.6))).books["iacs-s11"].tables[0]
    )
    assert ship.value("M_sag") == pytest.approx(168_586.5, rel=1e-3)


@pytest.mark.parametrize("rules", ["gl-2011", "iacs-s11"])
def test_steel_rules_are_never_applied_to_frp_nor_the_reverse(rules):
    table = checks(example().edit({"rules": rules})).query("rules != 'general'")
    assert table.verdict.tolist() == ["not covered"]
    for changes in ({"materials__metals__0__yield_mpa": None}, {"materials__metals__0__modulus_mpa": 70_000}):
        assert frpdesk.analyse(corvette(rules=rules, **changes)).verdict == "not covered"
    assert frpdesk.analyse(corvette(rules="dnv-hslc-1995", particulars__deadrise_deg=10)).verdict != "pass"


def test_an_overstressed_plate_fails_with_the_reason():
    table = checks(corvette(sea__moment_knm=1.2e6))
    assert "uses up the plate's strength" in " ".join(table.query("verdict == 'fail'").note)
    failing = set(table.query("verdict == 'fail'").item)
    assert failing >= {
        "Deck modulus",
        "Keel stress",
        "Moment of inertia",
        "Panel buckling",
        "Section modulus",
        "Hull-girder bending",
    }
    assert np.isfinite(table.utilisation.dropna()).all()


def test_sagging_buckles_the_deck_and_hogging_the_bottom():
    def buckled(symbol):
        table = checks(corvette(overrides=[{"target": "midship", "symbol": symbol, "value": 470_000}]))
        return {
            name.split()[1].strip(",") for name in table.query("item == 'Panel buckling' and verdict == 'fail'").member
        }

    assert "Main" in buckled("M_s") - buckled("M_h") and "Bottom" in buckled("M_h") - buckled("M_s")


def test_the_stresses_are_those_that_were_printed():
    """I = 7.905 and z_NA = 4.083 are the printed properties; the rebuilt section's differ."""
    for z, hogging, sagging in ((8.75, 208, -160), (3.25, -37, 29), (0.001, -182, 140)):
        unit = members._unit_stress(z, 4.083, 1, 7.905)
        found = (members._signed(352_900, unit, unit, 1), members._signed(270_900, unit, unit, -1))
        assert found == pytest.approx((hogging, sagging), abs=1)


def test_grades():
    assert [local.GRADES[local.grade(t, 10)][:2] for t in (10.4, 10.2, 10, 9.8, 9.6)] == ["++", "+", "+", "−,", "✗"]


def test_a_short_ship_in_sheltered_water():
    short = {"particulars.rule_length_m": 80, "particulars.service_range": "sheltered", "particulars.speed_kn": 10}
    ship = published_corvette(short).books["gl-2011"].tables[0]
    assert ship.value("c_W") == pytest.approx(7.3 * 0.6 * (80 / 90) ** 0.5)
    assert (ship.value("sigma_0"), ship.value("c_v")) == pytest.approx((18.5 * 80**0.5, 1))
    assert "90 to 500 m" in published_corvette(short | {"rules": "iacs-s11"}).books["iacs-s11"].scope


def flows_of(workings):
    return shear_flow(workings.project.sections[0], 0, workings.boat.girder, workings.boat.stock)


def test_the_flow_in_many_cells_adds_up_to_the_shear():
    workings = published_corvette({"sections.0.longitudinals": []})
    assert workings.boat.girder.sections.value("I") == pytest.approx(6.282008, rel=0.005)
    lifted = 0
    for stretch in flows_of(workings):
        rise, sides = (
            (stretch.points[-1] - stretch.points[0]).imag,
            2 if any(point.real for point in stretch.points) else 1,
        )
        lifted += sides * rise * stretch.flow @ np.array([1, 4, 2, 4, 1]) / 12
    assert lifted == pytest.approx(1)


def test_a_centre_bulkhead_takes_the_share_that_theory_gives_it():
    box = steel_box().project
    wall = dict(box.sections[0].strakes[1]) | {"id": "wall", "start": "p0", "end": "p3"}
    found = flows_of(workings_of(frpdesk.analyse(box.edit({"sections.0.strakes": [*box.sections[0].strakes, wall]}))))
    # q, in units of Q t / I, flows from the bulkhead into each half of the deck. It is what leaves the cell untwisted.
    t, inertia = 0.01, 2 * 0.1 * 9 + 3 * 0.01 * 18
    q = (2 * 5 * 7.5 + 6 * (15 + 3) - 6 * 3) / (2 * 5 + 6 + 2 * 6)
    assert [abs(found[at].flow).max() for at in (1, 3)] == pytest.approx(
        np.array([15 - q + 4.5, 2 * q + 4.5]) * t / inertia
    )


def test_separate_parts_and_a_row_that_does_not_fit_are_named():
    section = corvette().sections[0]
    points = [
        *section.points,
        {"id": "a", "name": "a", "y_m": 1, "z_m": 7},
        {"id": "b", "name": "b", "y_m": 2, "z_m": 7},
    ]
    loose = dict(section.strakes[-1]) | {"id": "loose", "start": "a", "end": "b"}
    assert "separate parts" in " ".join(
        checks(corvette(sections__0__points=points, sections__0__strakes=[*section.strakes, loose])).note
    )
    assert "of this row fit" in " ".join(checks(corvette(sections__0__longitudinals__30__count=50)).note)


@pytest.mark.parametrize(("height", "web", "centroid"), [(60, 4, 38.2), (100, 7, 58.7), (120, 6, 72), (160, 7, 96.6)])
def test_a_bulb_flat_has_the_catalogues_area_and_centroid(height, web, centroid):
    width, thickness = bulbs.flange_of(height, web)
    areas = np.array([(height - thickness) * web, width * thickness])
    assert areas.sum() == pytest.approx(100 * bulbs.CATALOGUE[height, web], rel=1e-3)
    assert areas @ [(height - thickness) / 2, height - thickness / 2] / areas.sum() == pytest.approx(centroid, rel=0.02)


def test_the_steel_template_can_be_checked_at_once():
    project = corvette()
    table = checks(project.edit({"sections": [section_from(Template.STEEL_SHIP, project, "New")]}))
    assert set(table.verdict) <= {"pass", "fail"} and len(table) > 300
