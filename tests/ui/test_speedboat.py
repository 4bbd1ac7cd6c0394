"""A real order, a 9 m passenger boat at 28 kn, taken from its true verdict towards a pass in the window."""

from PySide6.QtCore import QUrl

from frpdesk.model.particulars import RuleBookId
from frpdesk.model.storage import typed_boat
from tests.unsound import laid_up, objections, released


def apply_first_remedy(user, shown):
    table = user.dock("checks", "structure")
    user.choose(table.filter, "Not passing")
    row = next(row for row in range(table.grid.model().rowCount()) if shown in user.shown(table.grid, row)[1])
    user.click_cell(table.grid, row, 0)
    browser = user.dock("explain").browser
    user.qtbot.waitUntil(lambda: "remedy:0" in browser.toHtml(), timeout=60_000)
    browser.anchorClicked.emit(QUrl("remedy:0"))
    user.settle()


def test_one_click_adds_a_book_with_slamming_and_another_gives_the_transom_its_core(user):
    user.document.reset(released("speedboat"), None)
    assert "no chosen book has a slamming load" in user.dock("particulars", "hull").scope.text()

    apply_first_remedy(user, "slamming load")
    assert RuleBookId.ISO_2008 in user.project.rules
    assert "slamming load" not in user.dock("particulars", "hull").scope.text()

    apply_first_remedy(user, "Transom core")
    assert not {"Slamming", "Transom core"} & {item for _member, item in objections(user.project)}

    user.keys("Ctrl+Z")
    user.keys("Ctrl+Z")
    assert user.project == released("speedboat")


def test_the_status_bar_says_when_the_engines_outrun_the_design_speed(user):
    user.follow()
    assert "35 kn" in user.window.warnings.text()
    user.document.apply("Smaller engines", user.project.edit({"powering.engine_kw": 100}))
    user.follow()
    assert "35 kn" not in user.window.warnings.text()


def test_sheathed_plywood_says_what_the_checks_use(user):
    project = typed_boat("fishing-3gt")
    user.document.reset(laid_up(project, project.laminates[0].id, "M450 + PLY/12"), None)
    assert "12 mm of plywood" in user.dock("properties", "laminates").grid.when_empty
