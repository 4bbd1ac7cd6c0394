import sys
from types import SimpleNamespace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QMenu

from frpdesk.model.particulars import RuleBookId
from frpdesk.rules import BOOKS
from frpdesk.rules.interface import Assessment, RuleBook
from tests.boats import example


def add_from_the_list(user, table, name):
    menus = table.findChildren(QMenu)
    next(action for each in menus for action in each.actions() if action.text().startswith(name + "\t")).trigger()
    user.settle()


def test_an_outboard_from_the_list_is_typical_until_its_mass_is_typed_and_reaches_the_forms(user):
    table, row = user.dock("weights", "weight"), len(user.project.weights)
    add_from_the_list(user, table, "Outboard, 115 hp")
    assert user.shown(table.grid, row)[-1] == "typical mass, 85.8 kW (115 hp)"
    assert user.project.powering.engine == "four-stroke" and user.project.weights[row].x_m < 0
    user.keys("Ctrl+Z")
    assert user.project == example()
    user.keys("Ctrl+Shift+Z")

    user.enter(table, row, "mass_kg", "178")
    user.enter(table, row, "count", "2")
    user.type_into(table.form.editors["power_kw"], "150 PK")
    assert user.shown(table.grid, row)[-1] == "111.9 kW (150 hp)"
    editor = user.dock("particulars", "hull").editors["outboard_kw"]
    assert (editor.placeholderText(), editor.parent().units["outboard_kw"].text()) == ("223.7", "kW (300 hp)")


def test_the_form_follows_the_selected_row_and_outlives_it(user):
    table = user.dock("weights", "weight")
    assert not table.form.isEnabled()
    user.click_cell(table.grid, 1, 0)
    user.choose(table.form.editors["kind"], "Canopy")
    assert user.project.weights[1].kind == "canopy" and user.shown(table.grid, 1)[-1] == "not structural"
    user.click_cell(table.grid, 0, 0)
    assert table.form.editors["kind"].currentData() == ""
    user.document.edit("Empty it", {("weights",): ()})
    assert not table.form.isEnabled()


@pytest.fixture
def ninth_book(monkeypatch):
    """A line among the ids and a module, which are all that a new book has."""
    id = str.__new__(RuleBookId, "made-up")
    id._name_, id._value_, id.label = "MADE_UP", "made-up", "Made-up rules"
    monkeypatch.setitem(RuleBookId._member_map_, id._name_, id)
    monkeypatch.setitem(RuleBookId._value2member_map_, id._value_, id)
    monkeypatch.setattr(RuleBookId, "_member_names_", [*RuleBookId._member_names_, id._name_])

    def assess(boat):
        return Assessment(scope=f"It sees a sail of {boat.particulars.sail_area_m2} m².")

    book = RuleBook(id, assess, inputs=("sail_area_m2",), assumptions=(), not_checked=())
    monkeypatch.setitem(sys.modules, "frpdesk.rules.made_up", SimpleNamespace(BOOKS=(book,)))
    yield id
    BOOKS.pop(id, None)


def test_a_ninth_book_is_offered_and_brings_its_own_inputs(ninth_book, user):
    editor = user.dock("particulars", "hull")
    sail = editor.editors["sail_area_m2"]
    assert not sail.isVisible()
    user.click(editor.books[ninth_book], pos=QPoint(6, 9))
    user.settle()
    assert user.project.rules == ("dnv-hslc-1995", "made-up") and sail.isVisible()
    user.type_into(sail, "12")
    assert "It sees a sail of 12.0 m²." in editor.scope.text()
    user.dock("books", "rules")
