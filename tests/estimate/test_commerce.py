import numpy as np
import pytest

import frpdesk
from frpdesk import InputError
from frpdesk.analysis.results import workings_of
from frpdesk.files.delimited import grid_of
from frpdesk.importing import prices
from frpdesk.importing.price_reading import PriceReading
from frpdesk.model.money import money_text
from frpdesk.model.storage import typed_boat
from frpdesk.validation.commerce import measures_of, published_business
from tests.boats import boat, laminate, member


def catamaran(**changes):
    return typed_boat("catamaran-6m").edit({path.replace("__", "."): value for path, value in changes.items()})


def commerce(project):
    return workings_of(frpdesk.analyse(project)).commerce


@pytest.mark.parametrize(
    ("flows", "rates", "payback"),
    [
        ([-100, 110], [10], 0.90909),
        ([-100, 230, -132], [10, 20], None),
        ([-100, -10, -10], [], None),
        ([-100, 40, 40], [-13.668], None),
        ([-100, 120, -50, 60], [20], 2.5),
        ([-100, 200, -100], [0], 0.5),
        ([0, 0, 0], [], 0),
    ],
)
def test_every_rate_of_return_and_the_payback(flows, rates, payback):
    table = measures_of(flows)
    assert [table.value(symbol) for symbol in table.columns if symbol.startswith("IRR")] == pytest.approx(
        rates, abs=1e-3
    )
    assert (table.value("payback") if table["payback"].source(0) else None) == pytest.approx(payback, abs=1e-5)


def test_every_loan_is_repaid_exactly_and_tax_follows_the_losses():
    random = np.random.default_rng(7)
    for kind in ("equal_principal", "annuity", "catch_up") * 8:
        months, rate = int(random.integers(1, 121)), random.choice([0, random.uniform(0, 60)])
        grace, amount = int(random.integers(0, (months + 1) // 2)), random.uniform(1, 4e8)
        loan = {"loan": amount, "months": months, "grace_months": grace, "interest_pct": rate, "repayment": kind}
        found = published_business(**loan, tax_pct=25, levy_pct=random.uniform(0, 25))
        years, schedule = found.years, found.loan
        principal, interest = (schedule[symbol].values for symbol in ("principal", "interest"))
        assert principal.sum() == pytest.approx(amount) == years["principal"].values.sum()
        assert not principal[:grace].any() and schedule.value("owed", -1) == pytest.approx(principal[-1])
        assert years["interest"].values.sum() == pytest.approx(interest.sum())
        if kind == "annuity":
            assert (principal + interest)[grace:] == pytest.approx(principal[-1] + interest[-1])
        losses = 0
        for profit, tax in zip(years["profit"].values, years["tax"].values, strict=True):
            assert tax == pytest.approx(0.25 * max(profit - losses, 0), abs=1e-3)
            losses = max(losses - profit, 0)
        assert years.value("cash", -1) == pytest.approx(years["owner"].values[1:].sum())


def test_every_total_is_the_sum_of_its_visible_lines():
    random = np.random.default_rng(8)
    for _trial in range(10):
        rates = dict(zip(("wage", "margin_pct", "allowance_pct", "panel_hours"), random.uniform(0, 60, 4), strict=True))
        rates |= {"boats": int(random.integers(1, 30)), "mould_life": 7, "order": int(random.integers(1, 5))}
        project = catamaran(
            business__loan=0,
            costing__overlap_pct=random.uniform(0, 20),
            **{f"quotation__{key}": value for key, value in rates.items()},
        )
        found, workings = commerce(project), workings_of(frpdesk.analyse(project))
        parts, stages, offer, _series, _items = found.estimate.prices
        lines = sum(stages[symbol].values for symbol in ("material", "labour", "allowance", "margin"))
        assert stages["price"].values == pytest.approx(lines)
        assert stages["labour_1"].values.sum() == pytest.approx(rates["wage"] * parts["hours"].values.sum())
        former = workings.cost.materials.value("cost", -1)
        assert stages["material_1"].values.sum() == pytest.approx(parts["material"].values.sum() + former)
        tooling = -(-rates["boats"] // 7) * lines[:2].sum()
        assert offer.value("total") == pytest.approx(rates["boats"] * lines[2:].sum() + tooling)
        listed, order = found.purchases
        assert order.value("cost") == pytest.approx(listed["cost"].values.sum())
        spare, packed = listed["buy"].values - listed["need"].values, listed["pack"].filled()
        assert (spare > -1e-9).all() and (spare < listed["pack"].values)[packed].all()
        plies = found.cards.plies
        laid = np.nansum([plies["m"].values, plies["resin"].values, plies["m_k"].values / 1000])
        foam = workings.cost.materials.value("m", -1)
        assert laid + foam == pytest.approx(workings.weight.boat.value("m_structure"))
        capital, expenses = found.appraisal.capital, found.appraisal.expenses["yearly"].values.sum()
        assert capital.value("C_v") + capital.value("C_f") == pytest.approx(expenses + capital.value("fuel"))


def test_a_smaller_engine_is_one_edit():
    usual, smaller = (commerce(one).appraisal for one in (catamaran(), catamaran(powering__engine_kw=11)))
    assert usual.inputs.value("boat") - smaller.inputs.value("boat") == pytest.approx(7.4 * 1_250_000)
    assert smaller.inputs.value("q") == pytest.approx(11 * 0.85 * 0.33 / 0.74, rel=1e-3)
    assert smaller.views[0][0].value("NPV") > usual.views[0][0].value("NPV")


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"quotation__wage": None}, "the wage"),
        ({"quotation__items__0__price": None}, "the price of Plug"),
        ({"materials__resins__0__price": None}, "the price of Orthophthalic"),
        ({"particulars__outboard_kw": None}, "the engine's power"),
        ({"business__fuel_price": None}, "the fuel price"),
        ({"business__expenses__0__price": None}, "the price of Oil"),
        ({"particulars__speed_kn": None}, "the powering has no answer"),
        ({"business__loan": 9e9}, "more than the whole capital"),
    ],
)
def test_what_is_missing_is_named_and_never_taken_as_zero(changes, cause):
    assert cause in commerce(catamaran(**changes)).appraisal


@pytest.mark.parametrize("changes", [{"grace_months": 60}, {"years": 4}, {"repayment": "catch_up", "grace_months": 31}])
def test_a_loan_that_cannot_be_repaid_is_refused(changes):
    with pytest.raises(InputError, match="Change either"):
        published_business(**changes)


def test_a_venture_that_runs_out_of_cash_is_warned_of():
    found = published_business(levy_pct=90)
    assert [text[:12] for text in found.warnings] == ["The cash run", "In year 1 th", "The project,", "The owner's "]


def test_the_worked_repair():
    project = boat(laminates=[laminate("solid", "2 M450 + 3 WR800")], members=[member(material="solid")], profiles=[])
    table = commerce(project.edit({"quotation.repairs": [{"name": "Crack"}, {"name": "None", "zone": "tank"}]})).repairs
    assert [table.value(symbol) for symbol in ("A", "glass", "resin", "m_k")] == pytest.approx([0.1, 0.39, 0.585, 5.85])
    assert not table["glass"].source(1)


def test_money_is_written_as_its_users_write_it():
    texts = [money_text(-1234567.891, currency) for currency in ("idr", "USD", "EUR", "FJD")]
    assert texts == ["−Rp1.234.568", "−$1,234,567.89", "−1.234.567,89 €", "−1\xa0234\xa0567.89 FJD"]


@pytest.mark.parametrize(
    "text",
    [
        *(f"Nama;Harga;Mata uang\nMat 450;31000;{written}" for written in ("Rp", "Rp.", "rupiah", "idr", "ＩＤＲ")),
        "Nama;Harga\n;Rp/kg\nMat 450;31000",
    ],
)
def test_the_rupiah_however_it_is_written(text):
    outcome = repriced(text)
    assert changes_in(outcome) == [("Mat 450", "Rp26.650/kg", "Rp31.000/kg")] and frpdesk.analyse(outcome.project).cost


def repriced(text):
    return prices.repriced(PriceReading(grid_of("list", text), catamaran()))


def changes_in(outcome):
    return [(name, was, now) for (name, _listed, was, now, _share), _marked in outcome.rows if was != now]


def test_a_currency_in_the_row_of_units_counts_and_a_price_needs_a_name():
    assert changes_in(repriced("Name;Price\n;$/kg\nMat 450;3")) == [("Mat 450", "Rp26.650/kg", "$3.00/kg")]
    with pytest.raises(InputError, match="row 3: This price has no name"):
        repriced("Name;Price\nMat 450;30000\n;7")


def test_a_suppliers_price_list():
    text = "Daftar harga\nNama barang;Tebal (mm);Harga\n"
    text += "MAT 450;;Rp 31.000\nPVC100;10;Rp 350.000\nKuas;;Rp 9.000\nGelcoat;;Rp 35.750"
    outcome = repriced(text)
    assert changes_in(outcome) == [
        ("Mat 450", "Rp26.650/kg", "Rp31.000/kg"),
        ("PVC foam 100, 10 mm", "missing", "Rp350.000/m²"),
    ]
    assert "row 5 “Kuas” (not in this project)" in outcome.left_out
    assert len(outcome.project.materials.every()) == len(catamaran().materials.every())
    with pytest.raises(InputError, match="row 7: This material has another price in row 3"):
        repriced(text + "\nM450;;Rp 30.000")
