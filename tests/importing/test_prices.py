import datetime
import random

import pytest

from frpdesk import InputError
from frpdesk.files.delimited import grid_of
from frpdesk.importing.price_reading import PriceReading
from frpdesk.importing.prices import repriced
from frpdesk.model.laminates import Ply
from frpdesk.model.record import specs
from frpdesk.model.references import linked_id
from frpdesk.model.storage import typed_boat
from tests.importing.command import imported

PATROL = typed_boat("patrol-12m")


def material(project, id):
    return next(material for material in project.materials.every() if material.id == id)


def terms(project, id):
    found = material(project, id)
    return found.price, found.currency, found.price_per.value


def outcome_of(text, project=PATROL, **answers):
    reading = PriceReading(grid_of("list", text), project)
    reading.answers.given = {key.replace("_", "-"): answer for key, answer in answers.items()}
    return repriced(reading)


@pytest.mark.parametrize(
    ("sample", "id", "right"),
    [
        ("prices_per_kg_heading.csv", "m450", (30_000, "IDR", "kg")),
        ("rab_short_unit_heading.csv", "m300", (31_000, "IDR", "kg")),
        ("rab_trade_names.csv", "m450", (30_000, "IDR", "kg")),
        ("price_per_kg.csv", "m300", (25_350, "IDR", "kg")),
        ("price_per_kg_refused.csv", "m300", (25_350, "IDR", "kg")),
        ("price_unit_in_cell.csv", "m300", (25_350, "IDR", "kg")),
        ("price_thousands_refused.csv", "m300", (25_350, "IDR", "kg")),
        ("price_thousands_other_column.csv", "m300", (25_350, "IDR", "kg")),
        ("price_ribu.csv", "m300", (25_000, "IDR", "kg")),
        ("price_usd.csv", "m300", (2.5, "USD", "m2")),
    ],
)
def test_samples(tmp_path, sample, id, right):
    assert terms(imported(tmp_path, "prices", sample).project, id) == right


def test_a_price_beside_a_pack_is_asked_about(tmp_path):
    assert "--answer price-of=pack" in imported(tmp_path, "prices", "price_pack_kg.csv").said
    project = imported(tmp_path, "prices", "price_pack_kg.csv", "--answer", "price-of=pack").project
    assert (*terms(project, "polyester"), material(project, "polyester").pack) == (30_000, "IDR", "kg", 225)
    assert "unlikely" in imported(tmp_path, "prices", "price_pack_kg.csv", "--answer", "price-of=unit").said


def test_old_and_new_are_shown_in_one_unit_and_a_large_change_is_marked():
    outcome = outcome_of("Kode;Harga (Rp/kg);Stok\nM450;30.000;7\nWR800;11.000;2\nKuas;nego;1\nM300;;3")
    assert outcome.rows == [
        (("Mat 450", "Rp30.000/kg", "Rp8.000/kg", "Rp30.000/kg", "+275 %"), True),  # it was Rp 3600 for 0.45 kg
        (("Woven roving 800", "Rp11.000/kg", "Rp10.000/kg", "Rp11.000/kg", "+10 %"), False),
    ]
    assert outcome.left_out == ["column C “Stok”", "row 4 “Kuas” (not in this project)", "row 5 “M300” (no price)"]


@pytest.mark.parametrize(
    "text",
    [
        "Daftar harga\nHarga dalam ribuan rupiah per kg\n\nNama;Harga\nMat 450;30",
        "Nama;Harga\n;(Rp/kg)\nMat 450;30.000",
        "Nama;Rp/kg\nMat 450;30.000",
        "Nama;Harga (x1000)/kg\nMat 450;30",
        "Nama;Harga\nMat 450;30 rb/kg",
        "Nama;Harga\nMat 450;Rp. 30.000,-/kg",
        "Nama;Satuan;Harga\nMat 450;roll 30 kg;Rp900.000",
        "Nama;Sat.;Isi;Harga\nMat 450;Roll;30 kg;900.000",
        "Nama;Sat;Harga\nMat 450 (roll 30 kg);roll;900.000",
        "No;Uraian;Vol;Sat;Harga;\n;;;;Satuan;Jumlah\n1;Mat 450;10;kg;30.000;300.000",
        "Uraian;Volume;Volume;Harga Satuan;Harga Satuan\nMat 450;10;kg;Rp;30.000",
        "Nama Bahan;Qty;Satuan;@;Harga\nMat 450;2;kg;30000;60000",
        "Uraian;Volume;Harga Satuan\nMat 450;200 kg;30.000",
        "Jenis Barang;Sat;Harga Lama;Harga Baru\nMat 450;kg;26.000;30.000\nWR 800;kg;25.000;Call",
        "Bahan;Sat;Harga;Diskon;Harga Netto\nMat 450;kg;33.000;9%;30.000",
        "Material,Price/roll,Kg/roll\nCSM 450,900000,30",
        "Bahan;Harga/kg (incl. PPN)\nMat 450;30000",
        "Bahan;Harga\nMat 450;30.000\nHarga per kg, belum termasuk PPN;",
        'Bahan;Sat;Harga\nMat 300;kg;31.000\nMat 450;"""";30.000',
        "Nama;Harga per ton\nMat 450;30 jt",
        "Uraian;Spesifikasi;Sat;Harga Satuan (Rp)\nMat;450 gr/m2;kg;30.000\nTukang;;OH;150.000\nJumlah;;;180.000",
        "Item,Currency,UoM,Unit price\nCSM 450,IDR,kg,30000\nCSM 450,IDR,kg,30000",
    ],
)
def test_ways_of_saying_one_price(text):
    assert terms(outcome_of(text).project, "m450") == (30_000, "IDR", "kg")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Nama;Harga\nMat 450;30.000", "does not say what a fabric's price buys"),
        ("Nama;Harga/kg\nMat 450;30", "unlikely: Mat 450, Rp30/kg"),
        ("Nama;Harga/kg\nMat 600;30", "unlikely: Mat 600, Rp30/kg"),
        ("Nama;Satuan;Harga\nMat 450;roll;900.000", "per “roll” cannot be used"),
        ("Nama;Satuan;Harga\nMat 450;m;9.000", "per “m” cannot be used"),
        ("Nama;Satuan;Harga/kg\nMat 450;m2;9.000", "per kg, but the row's unit is m2"),
        ("Nama;Mata uang;Harga/kg\nMat 450;IDR;$2", "in USD, but its row says IDR"),
        ("Nama;Price ($/kg)\nMat 450;2.500", "could mean 2.5 or 2500"),
        ("Nama;Harga/kg\nMat 450;¥300", "cell B2: Price: “¥300” is not a sum of money"),
        ("Nama;Harga/kg\nMat 450;30.000\nCSM 450;31.000", "another price in row 2"),
        ("Nama;Harga/kg;Diskon\nMat 450;30.000;10%", "discount in column C"),
        ("Nama;Harga/m2\nPVC foam 80;300.000", "needs its thickness"),
        ("Nama;Harga/m2\nGelcoat;30.000", "cannot be priced per m²"),
        ("Nama;Harga/kg\nResin;30.000", "Which material is in row 2"),
        ("Nama;Harga\nResin ortho 225 kg;6.750.000", "What does a price buy"),
        ("Bahan;Isi;Satuan;Harga\nGelcoat;5;kg;325.000", "What does a price buy"),
        ("Bahan;Harga;Keterangan\nGelcoat;325.000;per 5 kg", "What does a price buy"),
        ("Bahan;Banyaknya;Satuan;Harga\nGelcoat;5;kg;325.000", "of one unit, or of them all"),
        ("Bahan;Volume;Harga Satuan\nGelcoat;2 pail;325.000", "per “pail” cannot be used"),
        ("Bahan;Vol;Sat;Harga Satuan;Jumlah\nGelcoat;20;kg;6.500;1.300.000", "is not the row's amount"),
        ("Bahan;Harga/kg\nMat 450 Jushi;30.000", "Which material is in row 2"),
        ("Benda;Harga/kg\nMat 450;30.000", "No column is headed “Name”"),
        ("Nama;Harga/kg\nKuas;9.000", "No row gives a price"),
    ],
)
def test_what_is_in_doubt_stops_the_import(text, cause):
    with pytest.raises(InputError, match=cause):
        outcome_of(text)


def test_answers_settle_the_doubts():
    assert terms(outcome_of("Nama;Harga\nMat 450;30.000", fabric_per="kg").project, "m450")[::2] == (30_000, "kg")
    assert material(outcome_of("Nama;Harga/kg\nMat 450;30", unlikely="thousands").project, "m450").price == 30_000
    assert material(outcome_of("Nama;Harga/kg\nResin;70.000", row_2="epoxy").project, "epoxy").price == 70_000
    sheets = material(outcome_of("Nama;Harga/m2\nPVC 80 15 mm;300.000").project, "pvc80").sheets
    assert {sheet.thickness_mm: sheet.price for sheet in sheets}[15] == 300_000


def test_a_line_total_is_divided_and_an_unusable_row_can_be_left_out():
    text = "Bahan;Banyaknya;Satuan;Harga\nGelcoat;5;kg;325.000\nMat 450;3;meter;42.000"
    outcome = outcome_of(text, price_for="all", skip_3="yes")
    assert [material(outcome.project, id).price for id in ("gelcoat", "m450")] == [65_000, 3600]
    assert "row 3 “Mat 450” (its price cannot be used)" in outcome.left_out


@pytest.mark.parametrize(
    ("text", "currency", "answers"),
    [
        ("Item,Unit,Price (AUD)\nCSM 450,kg,$2.80", "AUD", {}),
        ("All prices in SGD\nItem,Unit,Price\nCSM 450,kg,$2.80", "SGD", {}),
        ("Item,Unit,Price\nCSM 450,kg,2.80\nAll prices in USD,,", "USD", {}),
        ("Item,Unit,Price\nCSM 450,kg,2.80", "USD", {"unlikely": "dollars"}),
    ],
)
def test_which_dollar(text, currency, answers):
    assert terms(outcome_of(text, **answers).project, "m450") == (2.8, currency, "kg")


def test_random_prices_read_back_however_they_are_written():
    chance = random.Random(14)
    styles = (str, "Rp{:,}".format, lambda value: f"Rp {value:,},-".replace(",", ".", 1), "{:,}.00".format)
    styles += (lambda value: f"{value:,}".replace(",", "."), lambda value: f"{value:,}".replace(",", " "))
    for _case in range(60):
        prices = {code: chance.randrange(9_000, 99_000, 50) for code in chance.sample(["M300", "M450", "WR800"], 2)}
        heading, unit = chance.choice([("Harga/kg", ""), ("Price (IDR per kg)", ""), ("Harga", "/kg")])
        write = chance.choice(styles)
        rows = [f"{code};{write(price)}{unit};{chance.choice(['1.04', '1,04'])}" for code, price in prices.items()]
        project = outcome_of("\n".join([f"Kode;{heading};Lebar", *rows])).project
        assert {code: terms(project, code.lower()) for code in prices} == {
            code: (price, "IDR", "kg") for code, price in prices.items()
        }


@pytest.mark.parametrize(
    ("typed", "right"),
    [("38.000", (38_000, "IDR", "m2")), ("38 rb/kg", (38_000, "IDR", "kg")), ("$2.50", (2.5, "USD", "m2"))],
)
def test_a_typed_price_is_read_in_its_currency(typed, right):
    assert terms(PATROL.edit({"materials.fabrics.m300.price": typed}), "m300") == right


def test_other_typed_sums_are_in_the_projects_currency():
    quoted = PATROL.edit({"quotation.items": [{"name": "Anchor"}], "costing.exchange_rates": [{"currency": "USD"}]})
    assert quoted.edit({"costing.exchange_rates.0.rate": "16.500"}).costing.exchange_rates[0].rate == 16_500
    assert PATROL.edit({"materials.cores.pvc80.sheets.0.price": "56.500"}).materials.cores[1].sheets[0].price == 56_500
    assert quoted.edit({"quotation.items.0.price": "38.000"}).quotation.items[0].price == 38_000
    with pytest.raises(InputError, match="in USD, but it must be in IDR"):
        quoted.edit({"quotation.items.0.price": "$38"})
    with pytest.raises(InputError, match="could mean 38 or 38000"):
        PATROL.edit({"materials.fabrics.m300.price": "38.000", "materials.fabrics.m300.currency": "usd"})


def test_a_link_finds_a_material_by_its_trade_name():
    link = specs(Ply)["material"]
    assert linked_id(PATROL, ("laminates", 0, "plies", 0), link, "CSM 450") == "m450"
    for text in ("1.5 oz mat", "PVC 80 15 mm", "Resin ortho"):
        with pytest.raises(ValueError, match="There is no"):
            linked_id(PATROL, ("laminates", 0, "plies", 0), link, text)


def test_a_changed_price_takes_todays_date_unless_it_brings_its_own():
    first_day = datetime.date.today().isoformat()
    listed = outcome_of("Kode;Harga/m2;Tanggal\nM300;2.500;\nM450;3.700;2026-01-05\nWR800;8.000;").project
    typed = PATROL.edit({"materials.fabrics.m300.price": 2500, "materials.fabrics.m450.fibre_pct": 31})
    today = {first_day, datetime.date.today().isoformat()}
    assert {material(project, "m300").price_date for project in (listed, typed)} <= today
    assert [material(listed, id).price_date for id in ("m450", "wr800")] == ["2026-01-05", "1996"]
    assert material(typed, "m450").price_date == "1996"
