import datetime
from itertools import product

import numpy as np
import openpyxl
import pytest
from PySide6.QtCore import QLocale, QTimer
from PySide6.QtWidgets import QApplication

import frpdesk
from frpdesk.model.schedule import format_schedule
from frpdesk.model.storage import typed_boat
from frpdesk_ui.importing.preview import Preview
from frpdesk_ui.widgets.record_table import RecordTable
from frpdesk_ui.workspaces import DOCKS
from tests.boats import catamaran
from tests.coupons import series
from tests.importing.test_tables import UNTIDY, comma, text_of


def previewed(user, table, path, text=None):
    if text is not None:
        path.write_text(text, encoding="utf-8")
    user.pick_file(path)
    user.click(table.buttons["import"])
    return preview_of(user)


def preview_of(user):
    user.settle()
    return next(one for one in user.window.findChildren(Preview) if one.isVisible())


def test_a_weight_list_is_previewed_corrected_and_imported_in_one_step(user, tmp_path):
    before = user.project
    text = "DAFTAR BERAT\nKelompok;Uraian;Bobotnya;LCG (ft)\nMesin;Genset;1.500;33,33\n;FRESH WATER;0,08;6\n;Jumlah;;\n"
    preview = previewed(user, user.dock("weights", "weight"), tmp_path / "berat.csv", text)
    assert [one.currentText() for one in preview.fields] == ["Group", "Name", "Not used", "LCG"]
    assert "No column is headed “Mass”" in preview.refusal.text() and not preview.go.isEnabled()
    user.choose(preview.fields[2], "Mass")
    user.choose(preview.units[2], "lb")
    assert preview.table.item(2, 2).text().startswith("680.38") and user.project is before
    assert preview.table.verticalHeaderItem(4).text() == "5, skipped"
    assert "add up to 680.4 kg" in preview.outcome.text() and "row 5 “Jumlah”" in preview.outcome.text()
    user.click(preview.go)
    added, water = user.project.weights[-1], next(one for one in user.project.weights if one.id == "water")
    assert (added.name, added.group.value, added.x_m) == ("Genset", "machinery", pytest.approx(10.159, abs=1e-3))
    assert (water.name, water.x_m, water.z_m) == ("Fresh water", 1.8288, 0.5)
    user.keys("Ctrl+Z")
    assert user.project == before


def test_an_ambiguous_number_is_asked_about(user, tmp_path):
    preview = previewed(user, user.dock("weights", "weight"), tmp_path / "w.csv", "Item;Mass (kg)\nBallast;1.500\n")
    assert "cell B2" in preview.refusal.text() and not preview.go.isEnabled()
    user.choose(preview.mark, "Comma: 1,5")
    user.click(preview.go)
    assert user.project.weights[-1].mass_kg == 1500


def test_questions_are_answered_in_the_preview_and_the_list_is_totalled(user, tmp_path):
    text = "Item,Qty,Mass (kg),LCG from midship (m),VCG (m)\nOutboard,2,250,-5,0.9\nTotal,,500,,\n"
    preview = previewed(user, user.dock("weights", "weight"), tmp_path / "w.csv", text)
    user.choose(preview.questions.choosers["mass-of"], "Of them all")
    user.choose(preview.questions.choosers["lcg-from"], "From midships, positive forward")
    assert [*preview.questions.choosers] == ["mass-of", "lcg-from", "vcg-from", "total"] and not preview.go.isEnabled()
    user.choose(preview.questions.choosers["mass-of"], "Of one piece")
    user.choose(preview.questions.choosers["lcg-from"], "From midships, positive forward")
    assert "500 kg. That agrees with the total in the file" in preview.outcome.text()
    assert user.shown(preview.result_table, 0) == ["Outboard", "Outfit", "500", "0.40", "0.90", "new"]
    user.click(preview.go)
    assert (user.project.weights[-1].mass_kg, user.project.weights[-1].x_m) == (500, 0.4)


def test_a_typed_price_is_rupiah_and_a_bare_price_list_adds_no_fabric(user):
    table, count = user.dock("materials", "materials").tables["fabrics"], len(user.project.materials.fabrics)
    user.enter(table, 0, "price", "38.000")
    mat = user.project.materials.fabrics[0]
    assert mat.price == 38_000 and datetime.date.fromisoformat(mat.price_date).year >= 2026
    user.paste(table, 0, "name", "Nama\tHarga/kg\nCSM 450\t30.000\nCSM 225\t32.000\n")
    user.click(preview_of(user).go)
    assert (user.project.materials.fabrics[1].price, len(user.project.materials.fabrics)) == (30_000, count)


def test_a_template_is_divided_as_the_systems_spreadsheet_expects(user, tmp_path, monkeypatch):
    monkeypatch.setattr(QLocale, "system", lambda: QLocale("id_ID"))
    table, before = user.dock("weights", "weight"), user.project
    user.pick_file(tmp_path / "berat.csv")
    table.export_file()
    assert '"Waterjets";"Machinery";"420";"0,5";"0,45"' in (tmp_path / "berat.csv").read_text(encoding="utf-8")
    user.click(previewed(user, table, tmp_path / "berat.csv").go)
    assert user.project == before


def test_a_price_list_updates_materials_by_code_and_a_percentage_is_read_as_shown(user, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Kode", "Harga (Rp/kg)", "Kadar serat"], ["m450", "Rp 1.500.000", 0.34], ["WR800", 31_000]):
        book.active.append(row)
    book.active["C2"].number_format = "0%"
    book.save(tmp_path / "harga.xlsx")
    user.click(previewed(user, user.dock("materials", "materials").tables["fabrics"], tmp_path / "harga.xlsx").go)
    mat, roving = (user.project.materials.for_plies()[id] for id in ("m450", "wr800"))
    assert (mat.price, mat.price_per.value, mat.fibre_pct, roving.price, roving.fibre_pct) == (
        1.5e6,
        "kg",
        34,
        31_000,
        48,
    )


def test_pasted_cells_with_headings_go_by_their_headings(user):
    table = user.dock("members", "structure")
    user.paste(table, 0, "name", "Zona\tNama\tLebar (mm)\tLaminasi\nSisi\tPatch\t450\tside\n")
    user.click(preview_of(user).go)
    patch = user.project.members[-1]
    assert (patch.name, patch.zone.value, patch.width_m, patch.material) == ("Patch", "side", 0.45, "side")
    user.enter(table, 0, "width_m", "55 cm")
    assert user.project.members[0].width_m == 0.55


def test_layups_by_schedule_or_ply_by_ply(user, tmp_path):
    editor, path = user.dock("stack", "laminates"), tmp_path / "layups.csv"
    path.write_text(
        "Bagian;Bahan;Jumlah;Tebal (mm);Sudut\nHatch;CSM 450;2;0,9;\n;PVC foam 80;;15;\n;WR800;;;45\n"
        "DECK;M300 + 2 M450 + WR800;;;\n"
    )
    user.pick_file(path)
    editor.exchange.menu().actions()[0].trigger()
    user.click(preview_of(user).go)
    schedules = {one.name: format_schedule(one.plies, user.project.materials) for one in user.project.laminates}
    assert (schedules["Hatch"], schedules["Deck"]) == ("2 M450 + PVC80/15 + WR800@45", "M300 + 2 M450 + WR800")
    before = user.project
    for action in reversed(editor.exchange.menu().actions()):
        action.trigger()
    user.click(preview_of(user).go)
    assert user.project is before


@pytest.mark.parametrize(("suffixes", "language"), [((".xlsx", ".csv"), "en"), ((".csv",), "id")])
def test_every_table_imports_its_own_template_unchanged(user, tmp_path, suffixes, language):
    user.window.commands[language].trigger()
    extras = {
        "pillars": [{"name": "Total"}],
        "gaugings": [{"name": "-1", "thickness_mm": 1.125}],
        "members.0.name": "=1+1",
    }
    user.document.reset(catamaran().edit(extras | {"tests": [series((150, 160.5))]}), None)
    before, tried = user.project, 0
    for name in (name for name in DOCKS if name != "series"):
        content = user.window.workspaces.docks[name].content
        tables = [found for found in (content, *content.findChildren(RecordTable)) if isinstance(found, RecordTable)]
        tables = [table for table in tables if "import" in table.buttons]
        if tables:  # each dock that is shown becomes one more tab to lay out
            user.dock(name)
        for table, suffix in product(tables, suffixes):
            if table.rows.records:
                user.pick_file(tmp_path / f"template{tried}{suffix}")
                table.export_file()
                table.import_file()
                preview = preview_of(user)
                assert (name, preview.refusal.text(), preview.reading.ignored) == (name, "", [])
                user.click(preview.go)
                assert user.project == before, name
                tried += 1
    print("TRIED", tried)
    assert tried >= 17 * len(suffixes)


def test_a_laboratorys_sheet_becomes_series_that_feed_the_design(user, tmp_path):
    user.document.reset(typed_boat("fishing-3gt").edit({"tests": []}), None)
    table = user.dock("series", "tests")
    preview = previewed(user, table, tmp_path / "uji.csv", text_of(UNTIDY, ";", comma))
    assert preview.test.currentText() == "Tension" and "Sisi É (3), Alas (2)" in preview.outcome.text()
    user.click(preview.go)
    user.enter(table, 0, "laminate", "Side and hold deck")
    notes = user.dock("series results").notes
    assert "holds the verdict" in notes.item(0).text()  # its coupons are too thin
    assert "pass against 125.3 MPa" in notes.item(2).text()
    assert user.dock("specimen chart").chart.limit == pytest.approx(125.33, abs=0.01)
    assert user.shown(user.dock("welch").grid, 0)[0] == "Alas"
    assert user.shown(user.dock("audit").grid, 0)[4] == "⚠ 78"
    user.dock("series results")
    user.enter(user.dock("specimens").table, 0, "excluded", "Broke in the grip")
    assert user.shown(table.grid, 0)[2] == "2" and "fewer than three" in notes.item(5).text()
    user.keys("Ctrl+Z")
    user.document.apply("Ply", user.project.edit({"laminates.side.plies.1.material": "m450"}))
    assert user.shown(table.grid, 0)[4] == "✗ holds the verdict"

    user.pick_file(tmp_path / "series.xlsx")
    user.click(table.buttons["export"])
    user.click(previewed(user, table, tmp_path / "series.xlsx").go)
    assert [one.specimens for one in user.project.tests[2:]] == [one.specimens for one in user.project.tests[:2]]


def test_a_long_curve_is_read_while_the_window_lives_and_is_plotted(user, tmp_path):
    strain = np.linspace(0, 2, 400_000)
    lines = "".join(f"{value:.6f},{9000 * value:.3f}\n" for value in strain.tolist())
    text = "Width,25,mm\nThickness,4,mm\nStrain (%),Load (N)\n" + lines
    preview = previewed(user, user.dock("series", "tests"), tmp_path / "b1.csv", text)
    ticks, timer = [], QTimer(interval=5)
    timer.timeout.connect(lambda: ticks.append(QApplication.activeModalWidget()))
    timer.start()
    user.click(preview.go)
    assert ticks
    assert [curve.name for curve in user.dock("curves").plot.curves] == ["b1", "Chord, extended", "Chord's ends"]
    assert frpdesk.table(user.document.results, "series").modulus_mpa[0] == pytest.approx(9000, rel=1e-4)
    frpdesk.save(user.project, tmp_path / "boat.frpd")
    assert frpdesk.load(tmp_path / "boat.frpd") == user.project
