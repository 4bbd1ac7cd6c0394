import pytest
from PySide6.QtCore import QLocale, QPoint, Qt
from PySide6.QtWidgets import QApplication

from frpdesk_ui.docks.laminate_properties import OwnValuesDialog
from tests.boats import example

SHIFT = {"stateKey": Qt.KeyboardModifier.ShiftModifier}


def plies(user, laminate=0):
    return [ply.material for ply in user.project.laminates[laminate].plies]


def test_changing_a_ply_moves_checks_plots_weight_and_cost_and_undo_brings_them_back(user):
    table = user.dock("stack", "laminates").table
    checks, plot = user.dock("laminate checks"), user.dock("stresses").plot
    before = (user.headline, user.shown(checks.grid, 0), plot.curves[1].y.max())
    user.enter(table, 7, "material", "PVC foam 80")

    (verdict, was), (_worst, rise), (_mass, lighter), (_cost, cheaper) = user.headline
    assert (verdict, was, rise[0], lighter[0], cheaper[0]) == ("✗ fail", "was pass", "▲", "▼", "▼")
    assert user.shown(checks.grid, 0)[1:4:2] == ["Core shear ‡", "✗ fail"]
    user.enter(table, 3, "mass_g_m2", "400")
    assert plot.curves[1].y.max() > before[2]

    user.keys("Ctrl+Z")
    user.keys("Ctrl+Z")
    assert user.project == example()
    assert [value for value, _change in user.headline] == [value for value, _change in before[0]]
    assert (user.shown(checks.grid, 0), plot.curves[1].y.max()) == before[1:]
    user.keys("Ctrl+Y")
    assert plies(user)[7] == "pvc80"


def test_a_ply_can_change_between_fabric_and_core(user):
    table = user.dock("stack", "laminates").table
    user.enter(table, 7, "material", "Mat 450")
    user.enter(table, 9, "material", "PVC foam 60")
    assert [ply.thickness_mm for ply in user.project.laminates[0].plies[7:10]] == [None, 25, 20]


def test_typing_a_schedule_says_in_what_order_it_was_stacked(user):
    editor = user.dock("stack", "laminates")
    user.click(editor.picker.buttons["new"])
    user.type_into(editor.schedule, "G + M300 + 2 M450 + 2 WR800")
    assert plies(user, -1) == ["gelcoat", "m300", "m450", "wr800", "m450", "wr800"]
    assert editor.order.text() == "Counted plies were alternated: G + M300 + M450 + WR800 + M450 + WR800"
    user.type_into(editor.schedule, "3 M999")
    assert "“M999” is not the code" in editor.refusal.text()
    assert (editor.schedule.text(), len(plies(user, -1))) == ("3 M999", 6)


def test_plies_are_added_duplicated_dragged_and_removed(user):
    editor = user.dock("stack", "laminates")
    table, start = editor.table, plies(user)
    user.click_cell(table.grid, 3, 0)
    user.click(table.buttons["duplicate"])
    user.click(table.buttons["add"])
    assert plies(user)[3:6] == ["wr800", "wr800", "m300"]
    user.keys("Ctrl+Z")
    user.keys("Ctrl+Z")

    numbers = table.grid.verticalHeader()
    user.drag(
        numbers.viewport(),
        *(QPoint(5, numbers.sectionViewportPosition(row) + offset) for row, offset in ((3, 10), (1, 3))),
    )
    assert plies(user)[:4] == ["gelcoat", "wr800", "m300", "m450"]
    areas = editor.drawing.band_areas()
    user.drag(editor.drawing, areas[1].center().toPoint(), areas[3].center().toPoint())
    assert plies(user) == start
    user.click(table.buttons["remove"])
    assert plies(user) == start[:3] + start[4:]


@pytest.mark.parametrize("locale", ["id_ID", "en_US"])
@pytest.mark.parametrize("text", ["18,78", "18.78"])
def test_a_decimal_point_or_comma_in_any_locale(user, locale, text):
    user.window.setLocale(QLocale(locale))
    user.type_into(user.dock("particulars", "hull").editors["speed_kn"], text)
    table = user.dock("weights", "weight")
    user.enter(table, 0, "mass_kg", text)
    user.paste(table, 1, "mass_kg", text)
    user.click_cell(table.grid, 0, 2)
    user.keys("Ctrl+C")
    assert QApplication.clipboard().text() == f"18{QLocale(locale).decimalPoint()}78\n"
    assert (user.project.particulars.speed_kn, *(item.mass_kg for item in user.project.weights[:2])) == (18.78,) * 3


def test_a_refused_value_says_why_beside_its_field_and_changes_nothing(user):
    editor = user.dock("particulars", "hull").editors["draught_m"]
    user.type_into(editor, "2")
    refusal = editor.parent().refusal
    assert refusal.isVisible() and "must be less than the depth" in refusal.text()
    assert 0 <= refusal.y() - editor.geometry().bottom() < 12
    assert user.document.undo_stack.count() == 0
    user.keys("Escape")
    assert (editor.text(), refusal.isVisible()) == ("0.6", False)


def test_particulars_show_what_follows_and_undo_works_from_a_field(user):
    editor, speed = user.dock("particulars", "hull"), user.dock("speed").plot
    user.type_into(editor.editors["speed_kn"], "13")
    assert ["Speed regime", "semi-planing", ""] in [user.shown(editor.derived.grid, row) for row in range(5)]
    assert editor.scope.text().startswith("Not a high speed craft")
    assert speed.curves[0].y.max() == 13
    user.keys("Ctrl+Z")
    assert editor.editors["speed_kn"].text() == "35"
    assert not editor.editors["hull_spacing_m"].isVisible()
    user.choose(editor.editors["hull_type"], "Catamaran")
    assert editor.editors["hull_spacing_m"].isVisible()
    user.click(editor.books[list(editor.books)[1]], pos=QPoint(6, 9))
    assert user.project.rules == ("dnv-hslc-1995", "dnv-hslc-2011")


def test_a_block_pasted_from_excel_is_one_undo_step_and_adds_rows(user):
    table = user.dock("weights", "weight")
    user.paste(table, 6, "name", "Es batu\tCargo\t1.500\t2,5\t1\r\n=Jaring\tOutfit\t2.250,5\t7\t1\r\n")
    assert [(item.name, item.mass_kg, item.x_m) for item in user.project.weights[6:]] == [
        ("Es batu", 1500, 2.5),
        ("=Jaring", 2250.5, 7),
    ]
    user.click_cell(table.grid, 7, 0)
    user.keys("Ctrl+C")
    assert QApplication.clipboard().text() == "'=Jaring\n"
    user.keys("Ctrl+Z")
    assert user.project == example()


def test_one_bad_cell_refuses_the_whole_paste(user):
    table = user.dock("weights", "weight")
    user.paste(table, 0, "mass_kg", "10\n20\nberat\n")
    assert "Row 3, Mass: “berat” is not a number" in table.refusal.text()
    assert user.project == example()


def test_copying_plies_onto_themselves_changes_nothing_and_fill_down_works(user):
    table = user.dock("stack", "laminates").table
    user.click_cell(table.grid, 0, 0)
    user.keys("Ctrl+A")
    user.keys("Ctrl+C")
    user.keys("Ctrl+V")
    assert (table.refusal.text(), user.project) == ("", example())
    user.enter(table, 1, "fibre_pct", "25")
    assert user.project.laminates[0].plies[1].fibre_pct == 25
    user.click_cell(table.grid, 2, 0)
    user.click_cell(table.grid, 1, 3)
    user.click_cell(table.grid, 3, 3, **SHIFT)
    user.keys("Ctrl+D")
    assert [ply.fibre_pct for ply in user.project.laminates[0].plies[1:5]] == [25, 25, 25, None]
    user.keys("Delete")
    assert user.project == example()


def test_an_item_can_be_edited_once_made(user):
    user.document.edit("Start again", {("sections",): (), ("members",): (), ("weights",): (), ("tanks",): ()})
    table, margin = user.dock("weights", "weight"), user.dock("weight chart").margin
    user.click(table.buttons["add"])
    user.paste(table, 0, "mass_kg", "400\t2\n100\t4")
    assert margin.text().startswith("LCG 2.40 m")
    user.enter(table, 1, "x_m", "7")
    assert margin.text().startswith("LCG 3.00 m")
    user.keys("Ctrl+Z")
    assert margin.text().startswith("LCG 2.40 m")


def test_prices_and_materials(user):
    materials = user.dock("materials", "materials")
    user.enter(materials.tables["fabrics"], 0, "price", "Rp 1.500.000")
    assert user.project.materials.fabrics[0].price == 1_500_000
    user.keys("Delete")
    assert user.headline[3][0] == "price missing"
    user.click(materials.tables["fabrics"].buttons["remove"])
    assert "“Mat 300” is still used by Laminates › Bottom" in materials.tables["fabrics"].refusal.text()
    materials.setCurrentIndex(2)
    user.click_cell(materials.tables["cores"].grid, 1, 0)
    user.enter(materials.sheets, 0, "price", "60000")
    assert user.project.materials.cores[1].sheets[0].price == 60_000


def test_a_property_shows_whether_it_is_estimated_or_tested(user):
    user.dock("stack", "laminates")
    properties = user.dock("properties")
    assert user.shown(properties.grid, 5)[2:4] == ["96.8", "estimated"]
    user.click(properties.own_values)
    dialog = properties.findChild(OwnValuesDialog)
    user.qtbot.waitUntil(dialog.isActiveWindow)
    editors = dialog.forms["outer"].editors
    user.type_into(editors["thickness_mm"], "5,2")
    user.type_into(editors["tensile_x_mpa"], "140")
    user.choose(editors["evidence"], "tested")
    dialog.accept()
    assert user.shown(properties.grid, 5)[2:] == ["✎ 140.0", "tested, was 96.8", "111.3", "estimated"]


def test_two_laminates_are_compared(user):
    user.dock("stack", "laminates")
    comparison = user.dock("compare")
    user.choose(comparison.other, "Side")
    assert user.shown(comparison.grid, 1) == ["Fibre weight", "g/m²", "5150", "4450", "-13.6 %"]
