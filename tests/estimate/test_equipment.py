import pytest

import frpdesk
from frpdesk import InputError
from frpdesk.analysis.general import outboards_kw
from frpdesk.analysis.weight_curve import loads_of
from frpdesk.files.delimited import grid_of
from frpdesk.importing.questions import Question
from frpdesk.importing.weights import WeightReading, reweighed
from frpdesk.model.horsepower import power_text
from frpdesk.model.starter_equipment import equipment_catalogue
from frpdesk.trace.checks import Verdict
from tests.boats import work
from tests.equipped import piece, with_outboards
from tests.report.spreadsheets import rows_in
from tests.unsound import objections, released, remedied

TWO_115_HP_KW = 171.52
NAME = "Outboard, 115 hp"


def notices(project):
    return " ".join(notice.text for notice in work(project).basics.notices)


@pytest.mark.parametrize(
    ("text", "kw"),
    [("115 hp", 85.76), ("115PK", 85.76), ("9,9 HP", 7.38), ("85 kW", 85), ("85 KW", 85), ("85,5", 85.5)],
)
def test_a_power_is_typed_in_hp_or_kw_in_any_field(text, kw):
    paths = ("weights.outboards.power_kw", "particulars.outboard_kw", "powering.engine_kw")
    project = with_outboards().edit(dict.fromkeys(paths, text))
    assert (project.weights[0].power_kw, project.particulars.outboard_kw, project.powering.engine_kw) == (kw,) * 3


@pytest.mark.parametrize("text", ["hp", "2 x 115 hp", "-5 hp", "1e400 hp", "115 W", "9000 hp"])
def test_a_power_that_cannot_be_read_is_refused_by_its_field(text):
    with pytest.raises(InputError, match="Outboard power"):
        with_outboards().edit({"particulars.outboard_kw": text})


def test_every_starter_engine_shows_the_horsepower_of_its_name():
    for entry in equipment_catalogue().values():
        item = entry.item(group="payload")
        assert item.is_typical and item.price is None
        assert item.group == ("machinery" if entry.horsepower else "payload")
        if entry.horsepower:
            assert power_text(item.power_kw).endswith(f"({entry.horsepower} hp)")


def test_a_count_weighs_as_that_many_rows_do():
    person = {"name": "Person", "group": "persons", "x_m": 3, "z_m": 1.2}
    counted = work(with_outboards(person | {"mass_kg": 75, "count": 3}))
    lumped = work(with_outboards(person | {"mass_kg": 225}, count=1, y_m=0, mass_kg=370))
    for symbol in ("m", "x", "z"):
        assert counted.weight.boat.value(symbol) == pytest.approx(lumped.weight.boat.value(symbol))
    loads = loads_of(counted.completed, counted.take_off, counted.boat.layout, {}, 0)
    assert sum(load[0] for load in loads) == pytest.approx(counted.weight.boat.value("m"))


def test_an_engine_entered_once_reaches_the_powering_the_transom_and_the_price():
    workings, free = work(with_outboards(price=150e6)), work(with_outboards(price=0))
    assert workings.derived["boat", "outboard_kw"] == workings.derived["boat", "engine_kw"] == TWO_115_HP_KW
    assert workings.afloat.power.engine_kw == TWO_115_HP_KW
    (transom,) = (check for check in workings.checks if check.item == "Transom core")
    assert transom.required.value == 60  # 35 + 0.15 × 171.5, to the nearest 5
    price, without = (each.commerce.estimate.prices.offer.value("boat") for each in (workings, free))
    assert price - without == pytest.approx(300e6)


def test_the_purchase_list_has_the_equipment_for_every_boat_of_the_order():
    listed, order = work(with_outboards(price=150e6).edit({"quotation.order": 3})).commerce.purchases
    assert (listed.names[-1], listed["buy"].values[-1], listed["cost"].values[-1]) == (NAME, 6, 900e6)
    assert order.value("cost") == pytest.approx(listed["cost"].values.sum())


def test_a_typed_outboard_power_that_flatters_the_transom_fails_and_is_put_right():
    flattered = with_outboards().edit({"particulars.outboard_kw": 20})
    check = objections(flattered)["Whole boat", "Outboard power"]
    assert (check.verdict, check.actual.value) == (Verdict.FAIL, 20)
    assert outboards_kw(work(flattered).completed) == TWO_115_HP_KW
    assert remedied(flattered, "Whole boat", "Outboard power") == with_outboards()


@pytest.mark.parametrize("typed_kw", [169.2, 180])  # in metric horsepower, and a cautious one
def test_a_typed_outboard_power_that_is_near_or_above_raises_no_alarm(typed_kw):
    assert ("Whole boat", "Outboard power") not in objections(
        with_outboards().edit({"particulars.outboard_kw": typed_kw})
    )


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"power_kw": None}, "Enter its power"),
        ({"mass_kg": 0}, "Enter its mass"),
        ({"kind": "other"}, "It has a power"),
        ({"kind": None}, "It has a power"),
        ({"kind": "other", "power_kw": None}, "named as an engine"),
        ({"kind": "other", "power_kw": None, "name": "Yamaha"}, "hangs on the transom"),
    ],
)
def test_an_engine_that_is_carelessly_entered_does_not_pass(fields, words):
    checks = work(with_outboards(**fields)).checks
    assert any(words in check.reason for check in checks if check.verdict is Verdict.MISSING_INPUT)


def test_a_small_outboard_does_not_hide_a_large_one_that_is_only_a_weight():
    large = {"name": "Main engines", "group": "machinery", "mass_kg": 370, "x_m": -0.3}
    assert ("Main engines", "Engine") in objections(with_outboards(large, count=1, y_m=0, power_kw="5 hp"))


def test_an_inboard_does_not_count_on_the_transom_and_its_beds_are_said_to_be_unchecked():
    mixed = with_outboards(piece("inboard-30", x_m=3))
    assert work(mixed).derived["boat", "engine_kw"] == pytest.approx(TWO_115_HP_KW + 22.37)
    assert outboards_kw(work(mixed).completed) == TWO_115_HP_KW
    assert "are not checked" in notices(mixed) and "The transom is checked for" not in notices(mixed)


def test_warnings_of_a_list_of_another_power_and_of_the_wrong_fuel():
    assert notices(with_outboards()) == notices(released("speedboat"))
    assert "Battery, 12 V, 70 Ah, 10 kg·m" in notices(with_outboards(piece("battery-70", x_m=1, y_m=0.5, mass_kg=20)))
    assert "is for 74.6 kW (100 hp)" in notices(with_outboards().edit({"powering.engine_kw": "100 hp"}))
    assert "as a diesel's" in notices(with_outboards().edit({"powering.engine": "diesel"}))


@pytest.mark.parametrize(
    ("price", "item", "waits_for"),
    [
        (None, None, f"the price of {NAME}"),
        (150e6, {"name": "Engines", "per": "kw", "price": 1e6}, f"one price for {NAME}"),
        (150e6, {"name": NAME.upper(), "price": 1e6}, f"one price for {NAME}"),
        (None, {"name": "Engines", "per": "kw", "price": 1e6}, ""),
        (150e6, {"name": "Installing", "per": "kw", "price": 1e4, "labour": True}, ""),
    ],
)
def test_equipment_has_exactly_one_price_in_a_quotation(price, item, waits_for):
    project = with_outboards(price=price).edit({"quotation.items": [item] if item else []})
    estimate = work(project).commerce.estimate
    if waits_for:
        assert estimate.prices is None and estimate.missing[0].startswith(waits_for)
    else:
        outfit = 2 * (price or 0) + item["price"] * TWO_115_HP_KW
        assert estimate.prices.offer.value("outfit") == pytest.approx(outfit)


def test_the_workbook_marks_typical_masses_and_light_parts(tmp_path):
    project = with_outboards(piece("canopy", x_m=4, z_m=2.5), mass_kg=178)
    frpdesk.export(frpdesk.analyse(project), tmp_path / "boat.xlsx", sheets=["Weight"])
    (sheet,) = rows_in(tmp_path / "boat.xlsx", "Weight").values()
    rows = {row[0]: row for row in sheet if row}
    assert {"85.8 kW (115 hp)", 2, 178, 356} <= set(rows[NAME])
    assert "typical mass, not structural" in rows["Canopy on a tube frame, 5 m"]


def imported(text, **answers):
    reading = WeightReading(grid_of("list", text), with_outboards())
    reading.answers.given = {key.replace("_", "-"): answer for key, answer in answers.items()}
    engines = reweighed(reading).project.weights[0]
    return engines.count, engines.mass_kg, engines.power_kw


def test_an_imported_mass_is_shared_among_the_pieces_of_its_row():
    assert imported(f"Item;Qty;Mass each (kg)\n{NAME};3;170\n") == (3, 170, 85.76)
    alone = f"Item;Mass (kg)\n{NAME};340\n"
    with pytest.raises(Question, match="one piece, or of them all"):
        imported(alone)
    assert imported(alone, mass_of_2="all") == (2, 170, 85.76)
    assert imported(alone, mass_of_2="each") == (2, 340, 85.76)
