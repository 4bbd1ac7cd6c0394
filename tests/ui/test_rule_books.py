from PySide6.QtCore import QPoint, QUrl

import frpdesk
from frpdesk.model.particulars import RuleBookId
from tests.sample_files import typed_file

BOX = QPoint(6, 8)


def open_example(user, name):
    user.document.reset(frpdesk.load(typed_file(name)), None)


def test_a_book_shows_only_its_own_inputs_and_says_when_it_does_not_apply(user):
    editor = user.dock("particulars", "hull")

    def asked():
        return {
            field for field in ("service_area", "design_category", "deep_keel") if editor.editors[field].isVisible()
        }

    assert asked() == {"service_area"}
    for id in (RuleBookId.ISO_2008, RuleBookId.DNV_1995):
        user.click(editor.books[id], pos=BOX)
    assert asked() == {"design_category"} and "not CE compliance" in editor.scope.text()
    user.choose(editor.fallback.editors["fallback_rules"], "BKI FRP ships")
    assert asked() == {"design_category", "deep_keel"} and user.project.fallback_rules is RuleBookId.BKI_FRP
    user.keys("Ctrl+Z")
    user.click(editor.books[RuleBookId.LR_1978], pos=BOX)
    assert "outside this book's scope" in editor.scope.text()
    assert user.headline[0][0] == "? not covered"


def test_comparing_books_and_explaining_a_row(user):
    user.document.apply("Books", user.project.edit({"rules": "dnv-hslc-2011,iso-12215-5-2008"}))
    table = user.dock("books", "rules")
    first, second = (user.shown(table.grid, row) for row in (0, 1))
    assert (first[1], second[1]) == ("DNV HSLC 2011", "ISO 12215-5:2008 (superseded edition)")
    assert [row[-1] for row in sorted((first, second), key=lambda row: float(row[-2]))] == ["", "◄"]
    user.click_cell(table.grid, 1, 2)
    assert "superseded" in user.dock("explain").browser.toPlainText()
    assert len(user.dock("book chart").chart.legend) == 2


def test_a_remedy_is_offered_and_applied_in_one_step(user):
    open_example(user, "fishing-3gt")
    user.enter(user.dock("members", "structure"), 2, "length_m", "0.4")
    failing = user.project
    user.click_cell(user.dock("checks").grid, 0, 0)
    browser = user.dock("explain").browser
    user.qtbot.waitUntil(lambda: "panel length 0.34 m" in browser.toPlainText(), timeout=30_000)
    browser.anchorClicked.emit(QUrl("remedy:0"))
    assert user.document.results.verdict == "pass"
    user.keys("Ctrl+Z")
    assert user.project == failing


def test_a_check_that_waits_for_coupons_says_what_they_must_show(user):
    open_example(user, "fishing-3gt")
    table = user.dock("checks", "structure")
    user.choose(table.filter, "To be tested")
    user.click_cell(table.grid, 0, 0)
    assert user.shown(table.grid, 0)[4] == "" and user.shown(table.grid, 0)[5].startswith("≥")
    assert "Coupon tests must show at least" in user.dock("explain").browser.toPlainText()


def test_guidance_and_tonnage(user):
    guidance = user.dock("guidance", "rules")
    user.click_cell(guidance.grid, 0, 0)
    assert "2.2" in user.dock("explain").browser.toPlainText()
    user.choose(guidance.form.editors["joint_guidance"], "no")
    assert guidance.grid.model().rowCount() == 0
    tonnage = user.dock("tonnage", "hull")
    user.type_into(tonnage.form.editors["deck_spaces_m3"], "0")
    assert user.shown(tonnage.figures.grid, 2)[:2] == ["Gross tonnage, domestic", "11.39"]
