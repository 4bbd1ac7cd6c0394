import random

import numpy as np
import pytest

import frpdesk
from frpdesk.model.schedule import parse_schedule
from frpdesk.search.blocks import ProfileBlock
from frpdesk.search.screen import Screen
from frpdesk.trace.checks import Verdict
from tests.arranged import bulkhead
from tests.boats import work
from tests.equipped import with_beds
from tests.report.spreadsheets import changed_by_recalculating, needs_libreoffice
from tests.report.test_following import faults_in
from tests.unsound import objections, remedied

G = 9.81


def table_of(project, title="Engine beds"):
    return next(table for _rules, table in work(project).tables if table.title == title)


def checks_of(project):
    return {check.item: check for check in work(project).checks if check.owner == "beds"}


def test_a_flat_bar_bed_agrees_with_a_hand_calculation():
    """A bar 100 × 10 on plating 10 thick, all of one laminate, under 200 kg at our own least acceleration."""
    project = with_beds()
    skin = {"thickness_mm": 10, "modulus_x_mpa": 8000, "tensile_x_mpa": 120, "compressive_x_mpa": 100}
    plies = parse_schedule("10 M450", project.materials).plies
    solid = {"id": "solid", "name": "Solid", "resin": project.laminates[0].resin, "plies": plies}
    bar = {"id": "bar", "name": "Bar", "shape": "flat_bar", "height_mm": 100, "bonding_mm": 0, "web": "solid"}
    project = project.edit(
        {
            "rules": ["lr-1978"],
            "laminates": [*project.laminates, solid | {"outer": skin | {"shear_strength_mpa": 60}}],
            "profiles": [*project.profiles, bar],
            "arrangement.beds.beds.profile": "bar",
            "sections.mid.strakes.bottom-strake.material": "solid",
        }
    )
    load_n = 200 / 2 * 2 * G
    # The web is 1000 mm² at 50 mm. The plating is 20 thicknesses wide: 2000 mm² at -5 mm.
    axis_mm = (1000 * 50 - 2000 * 5) / 3000
    inertia_mm4 = 10 * 100**3 / 12 + 1000 * (50 - axis_mm) ** 2 + 200 * 10**3 / 12 + 2000 * (5 + axis_mm) ** 2
    bending, shear = (checks_of(project)[item] for item in ("Bending stress", "Web shear"))
    assert bending.actual.value == pytest.approx(load_n * 3000 / 4 * (100 - axis_mm) / inertia_mm4)  # 44.5 MPa
    assert (bending.required.value, shear.required.value) == (50, 30)
    assert shear.actual.value == pytest.approx(load_n / 1000)


def test_beds_weigh_their_length_on_the_bottom_under_each_engine():
    twin = with_beds().edit({"weights.engine.count": 2, "weights.engine.y_m": 0.5})
    beams = work(twin).take_off.beams
    row = beams.owners.index("beds")
    assert (beams.value("whole", row), beams.value("x", row)) == pytest.approx((12, 3.5))
    assert beams.value("z", row) == pytest.approx(0.3 * 0.5)  # at half-breadths of 0.25 and 0.75
    bare = twin.edit({"arrangement.beds": []})
    assert work(twin).weight.boat.value("m") - work(bare).weight.boat.value("m") == pytest.approx(beams.value("m", row))
    assert frpdesk.analyse(twin).cost > frpdesk.analyse(bare).cost
    assert table_of(twin).value("m_e") == 200


def test_the_greatest_acceleration_of_the_books_counts_and_a_low_typed_one_does_not():
    both = with_beds().edit({"rules": ["dnv-hslc-1995", "iso-12215-5-2008"], "particulars.speed_kn": 35})
    given = {column.heading.symbol: column.values[0] for book in work(both).books.values() for column in book.headlines}
    assert table_of(both).value("a") == pytest.approx(max(given["a_cg"], G * given["n_CG"]))
    assert table_of(with_beds().edit({"particulars.acceleration_m_s2": 0.1})).value("a") >= G


def test_only_a_support_that_crosses_the_beds_shortens_their_span():
    assert table_of(with_beds()).value("l") == pytest.approx(3)
    assert table_of(with_beds(bulkhead("low", 4.2, level_m=0.3))).value("l") == pytest.approx(2.2)
    assert table_of(with_beds(bulkhead("too-low", 4.2, level_m=0.01))).value("l") == pytest.approx(3)


def test_removing_a_support_never_lowers_the_stress():
    chance = random.Random(15)
    for _trial in range(4):
        supports = [bulkhead(f"floor-{number}", round(chance.uniform(2.1, 4.9), 2)) for number in range(2)]
        place = {"weights.engine.x_m": chance.uniform(2.4, 4.6)}
        stresses = [table_of(with_beds(*supports[:count]).edit(place)).value("sigma") for count in (2, 1, 0)]
        assert stresses == sorted(stresses)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"arrangement.beds": []}, "Nothing carries it"),
        ({"arrangement.beds.beds.engine": None}, "Choose the engine"),
        ({"weights.engine.kind": "other", "weights.engine.power_kw": None}, "Choose the engine"),
        ({"weights.engine.x_m": 4.9}, "not under all of"),
        ({"arrangement.beds.beds.aft_m": 20, "arrangement.beds.beds.fore_m": 22}, "not under all of"),
        ({"weights.engine.y_m": 0.9}, "outside the hull"),
        ({"weights.engine.count": 2}, "too close"),
        ({"arrangement.beds.beds.aft_m": 2.8}, "end short of the supports"),
        ({"arrangement.beds.beds.profile": None}, "profile"),
    ],
)
def test_beds_that_cannot_carry_their_engine_do_not_pass(changes, words):
    before = objections(with_beds())
    fresh = [check for name, check in objections(with_beds().edit(changes)).items() if name not in before]
    assert any(words in check.reason for check in fresh)


def test_the_web_of_a_bed_must_be_stout_under_iso_alone_too():
    slender = with_beds().edit({"rules": ["iso-12215-5-2008"], "profiles.light.height_mm": 400})
    assert any(check.owner == "light" and item == "Web slenderness" for (_, item), check in objections(slender).items())


def test_short_beds_and_weak_beds_have_remedies():
    short = with_beds().edit({"arrangement.beds.beds.aft_m": 2.8})
    assert remedied(short, "Beds", "Beds reach their supports") == with_beds()
    weak = with_beds().edit({"weights.engine.mass_kg": 350})
    assert checks_of(weak)["Bending stress"].verdict is Verdict.FAIL
    assert checks_of(remedied(weak, "Beds", "Bending stress", "height"))["Bending stress"].verdict is Verdict.PASS


def test_the_search_judges_a_beds_profile_as_the_analysis_does():
    project = with_beds().edit({"search.margin_pct": 0})
    block = ProfileBlock(project, [profile.id for profile in project.profiles].index("light"), (100, 50))
    screen = Screen(block, with_displacement=False)
    (bending,) = (condition for condition in screen.conditions if condition.item == "Bending stress")
    candidates = np.array([0, block.size // 2, block.size - 1])
    replayed = bending.worst(screen.batch(candidates))
    analysed = [checks_of(block.applied(candidate))["Bending stress"].utilisation for candidate in candidates]
    assert replayed == pytest.approx(analysed)
    assert replayed[0] > 1 > replayed[-1]


def test_the_workbook_follows_an_engines_mass_and_price_or_says_that_it_cannot():
    assert faults_in(with_beds(), only="weights.") == []


@needs_libreoffice
def test_the_workbooks_formulas_give_the_beds_and_the_equipment(tmp_path):
    twin = with_beds().edit({"weights.engine.count": 2, "weights.engine.y_m": 0.5})
    sheets = ["Loads", "Weight", "Stiffeners", "Build cost", "Purchase list"]
    frpdesk.export(frpdesk.analyse(twin), tmp_path / "boat.xlsx", sheets=sheets)
    assert changed_by_recalculating(tmp_path / "boat.xlsx") == []
