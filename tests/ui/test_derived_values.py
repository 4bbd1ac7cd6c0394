"""Forms and tables show what an empty field stands for, and what a typed one hides."""

from frpdesk.model.particulars import Particulars
from frpdesk.model.structure import Member
from frpdesk_ui import theme
from frpdesk_ui.document import Document
from frpdesk_ui.widgets.form import RecordForm
from frpdesk_ui.widgets.record_rows import RecordRows
from frpdesk_ui.widgets.record_table import RecordTable
from tests.arranged import prism


def test_a_form_shows_the_derived_value_in_an_empty_field_and_beside_a_typed_one(qtbot):
    document = Document(prism())
    form = RecordForm(document, Particulars, lambda: ("particulars",), ("breadth_m",))
    qtbot.addWidget(form)
    form.show()
    editor, unit = form.editors["breadth_m"], form.units["breadth_m"]
    assert (editor.text(), float(editor.placeholderText()), unit.text()) == ("", 2, "m")
    qtbot.keyClicks(editor, "1.8\r")
    assert unit.text() == f"m  ≠ {editor.placeholderText()}"
    document.undo_stack.undo()
    assert unit.text() == "m"


def test_a_table_shows_the_derived_value_in_an_empty_cell_and_beside_a_typed_one(qtbot):
    document = Document(prism().edit({"members.bow.area_m2": 2.5}))
    table = RecordTable(RecordRows(document, Member, lambda: ("members",), "member"), ("area_m2",), "")
    qtbot.addWidget(table)
    table.show()
    (transom,), (bow,) = table.grid.looks_of(0), table.grid.looks_of(1)
    assert (transom.text, transom.colour) == ("1.70", theme.current.muted)
    assert (bow.text, bow.number) == ("2.50 ≠ 1.70", 2.5)
