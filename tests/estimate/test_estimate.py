import math

import pytest

import frpdesk
from tests.boats import boat, box, catamaran, example, laminate, member, work


def test_weight_list_centres():
    items = [{"name": "a", "mass_kg": 400, "x_m": 2, "z_m": 1}, {"name": "b", "mass_kg": 100, "x_m": 4, "z_m": 2}]
    project = boat(weights=items)
    assert [work(project).weight.boat.value(symbol) for symbol in ("m", "x", "z", "margin")] == pytest.approx(
        [500, 2.4, 1.2, 7500]
    )
    assert work(project.edit({"weights.1.x_m": 7})).weight.boat.value("x") == pytest.approx(3)


def test_a_box_by_hand():
    """One ply of mat 450 is 1.5 kg/m² with its resin, 1.0105 times that resin with catalyst, and 1.0508 mm thick."""
    hat = {"id": "hat", "name": "hat", "web": "solid", "crown_mm": 70, "former": "former-foam"}
    project = boat(
        laminates=[laminate("solid", "M450")], profiles=[hat], sections=[box(longitudinals=[{"strake": "s0"}])]
    )
    area, web = 9 * 10.8, 80 - 1.05078
    length = area / 1.0 + 2 * 10.8
    laminated = area + length * (2 * web + 70 + 100) / 1000
    foam_m3 = length * web * 70 / 1e6
    results = frpdesk.analyse(project)
    assert results.mass_kg == pytest.approx(laminated * 1.5105 + 35 * foam_m3, rel=1e-6)
    assert results.cost == pytest.approx(
        laminated * (3600 + 1.05 * 6500 + 0.0105 * 33_150) + 468_000 * foam_m3, rel=1e-6
    )


def test_overlap_is_carried_and_waste_is_only_bought():
    plain = boat(members=[member(material="solid", area_m2=10)])
    base = frpdesk.analyse(plain)
    lapped = frpdesk.analyse(plain.edit({"costing.overlap_pct": 10}))
    wasteful = frpdesk.analyse(plain.edit({f"costing.{kind}_waste_pct": 20 for kind in ("fabric", "resin", "other")}))
    assert (lapped.mass_kg / base.mass_kg, lapped.cost / base.cost) == pytest.approx((1.1, 1.1))
    assert (wasteful.mass_kg / base.mass_kg, wasteful.cost / base.cost) == pytest.approx((1, 1.2))


def test_a_typed_area_replaces_the_drawn_one():
    project = boat(sections=[box()]).edit({"sections.0.strakes.0.area_m2": 3.24})
    masses = frpdesk.table(frpdesk.analyse(project), "weight").set_index("part")["mass_kg"]
    assert masses["Mid: s0"] == pytest.approx(masses["Mid: s2"] / 10)


@pytest.mark.parametrize("make", [example, catamaran])
def test_every_total_is_the_sum_of_its_lines(make):
    results, workings = frpdesk.analyse(make()), work(make())
    assert frpdesk.table(results, "weight")["mass_kg"].sum() == pytest.approx(results.mass_kg)
    materials = frpdesk.table(results, "cost")
    assert materials["mass_kg"].sum() == pytest.approx(workings.weight.boat.value("m_structure"))
    assert materials["cost"].sum() == pytest.approx(workings.cost.boat.value("cost_priced"))


@pytest.mark.parametrize(
    ("change", "remedy"),
    [
        ({"materials.fabrics.wr800.price": None}, "Woven roving 800 has no price"),
        ({"laminates.side.plies.6.thickness_mm": 24}, "PVC foam 100 has no price for a thickness in use"),
        ({"materials.resins.polyester.currency": "USD"}, "Enter the exchange rate"),
    ],
)
def test_a_missing_price_is_flagged_and_never_zero(change, remedy):
    results = frpdesk.analyse(example().edit(change))
    assert results.cost is None
    assert any(remedy in warning for warning in results.warnings)
    assert sum(map(math.isnan, frpdesk.table(results, "cost")["cost"])) == 1


def test_an_unused_material_needs_no_price():
    assert frpdesk.analyse(example().edit({"materials.fabrics.bx600.price": None})).cost


@pytest.mark.parametrize(
    "change",
    [
        {"materials.resins.polyester.price": 7800, "materials.resins.polyester.price_per": "litre"},
        {"materials.resins.polyester.price": 7_800_000, "materials.resins.polyester.price_per": "m3"},
        {"materials.fabrics.wr800.price": 10_000, "materials.fabrics.wr800.price_per": "kg"},
        {"materials.resins.polyester.price": 2.6, "materials.resins.polyester.currency": "usd"}
        | {"costing.exchange_rates": [{"currency": "USD", "rate": 2500}]},
    ],
)
def test_the_same_price_in_another_unit_or_currency_costs_the_same(change):
    assert frpdesk.analyse(example().edit(change)).cost == pytest.approx(frpdesk.analyse(example()).cost)
