import openpyxl
from PySide6.QtWidgets import QApplication


def open_catamaran(user):
    user.window.commands["catamaran-6m"].trigger()
    user.follow()


def test_the_business_case_follows_a_smaller_engine(user):
    open_catamaran(user)
    measures, venture = user.dock("measures", "business"), user.dock("venture")
    before = user.shown(measures.grid, 1)
    user.type_into(venture.body.itemAt(1).widget().editors["engine_kw"], "11")
    user.follow()
    assert before[0] == "Net present value" and user.shown(measures.grid, 1)[1] > before[1] > "Rp1"
    user.click_cell(measures.grid, 1, 2)
    assert "NPV(" in user.dock("explain").browser.toPlainText()


def test_a_price_list_shows_what_it_changes_before_it_is_accepted(user, tmp_path):
    (tmp_path / "harga.csv").write_text("Nama;Harga (Rp/kg)\nMat 450;31.000\nKuas;9.000,0")
    open_catamaran(user)
    before = user.project
    user.pick_file(tmp_path / "harga.csv")
    user.click(user.dock("purchases", "shop").prices)
    dialog = QApplication.activeModalWidget()
    assert all(text in dialog.outcome.text() for text in ("Price of a boat: Rp", "Kuas"))
    assert user.shown(dialog.result_table, 0)[2:] == ["Rp26.650/kg", "Rp31.000/kg", "+16 %"]
    assert user.project is before
    user.click(dialog.go)
    assert user.project.materials.fabrics[1].price == 31_000 and user.document.undo_stack.count() == 1


def test_a_card_lists_the_plies_in_mould_order(user):
    open_catamaran(user)
    card = user.dock("cards", "shop")
    offered = map(card.chooser.itemText, range(card.chooser.count()))
    user.choose(card.chooser, next(text for text in offered if "Side" in text))
    assert user.shown(card.grid, 0)[0] == "1. Gelcoat"


def test_the_export_asks_who_it_is_for(user, tmp_path):
    open_catamaran(user)
    user.pick_file(tmp_path / "copy.xlsx")
    user.audience = "owner"
    user.click(user.window.export_button)
    names = openpyxl.load_workbook(tmp_path / "copy.xlsx", read_only=True).sheetnames
    assert "Business case" in names and "Build cost" not in names and not user.told
