import openpyxl
from PySide6.QtCore import QPoint, QPointF

import frpdesk
from frpdesk.model.schedule import format_schedule
from frpdesk.model.storage import typed_boat
from tests.report.spreadsheets import differences, formula_cells, needs_libreoffice, recalculated
from tests.search.test_search import FISHING, SMALL


def tick(user, page, name):
    item = next(page.items.item(row) for row in range(page.items.count()) if page.items.item(row).text() == name)
    user.click(page.items.viewport(), pos=page.items.visualItemRect(item).topLeft() + QPoint(10, 8))
    user.settle()


def test_the_whole_boat_is_searched_and_applied_in_one_step(user):
    user.document.reset(FISHING.edit(SMALL), None)
    settings = user.dock("search", "optimise")
    user.choose(settings.form.editors["objective"], "Least cost")
    tick(user, settings.lists["In stock"], "Woven roving 600")
    settings.tabs.setCurrentIndex(1)
    tick(user, settings.lists["Locked"], "Keel")
    before, search = user.project, user.dock("whole boat")
    assert before.search.locked == ("keel",) and "wr600" in before.search.stock
    user.click(search.find_button)
    assert "best found" in search.status.text() and "coupon tests" in search.notes.text() and user.project is before
    user.click(search.apply_button)
    assert user.document.results.verdict == "pass" and user.headline[3][1].startswith("▼")
    assert user.shown(search.figures, 1)[2] == user.headline[3][0]
    user.keys("Ctrl+Z")
    assert user.project == before and search.apply_button.isEnabled()
    user.type_into(settings.form.editors["margin_pct"], "5")
    assert "changed since" in search.status.text() and not search.apply_button.isEnabled()


def test_a_search_can_be_cancelled(user):
    search, before = user.dock("whole boat", "optimise"), user.project
    cancelled = user.cancel_next_work()
    user.click(search.find_button)
    assert cancelled.is_set() and search.proposal is None and user.project is before


def test_a_point_of_the_trade_study_is_picked_and_applied(user):
    user.document.reset(user.project.edit(SMALL), None)
    study = user.dock("study", "optimise")
    user.choose(study.form.editors["study_zone"], "Side")
    before = user.project
    user.click(study.run_button)
    user.settle()
    assert user.shown(study.families, 0)[0] == "Sandwich, woven roving"
    fails = study.plot.curves[0]
    lightest = fails.x.argmin()
    at = study.plot.item.vb.mapViewToScene(QPointF(fails.x[lightest], fails.y[lightest]))
    user.click(study.plot.view.viewport(), pos=study.plot.view.mapFromScene(at))
    assert study.study.reasons(study.picked) and float(user.shown(study.checks, 0)[1]) > 1
    user.choose(study.axis, "Core shear")
    assert study.plot.curves[-1].name == "Limit"
    user.click_cell(study.families, 0, 0)
    user.click(study.apply_button)
    assert format_schedule(user.project.laminates[-1].plies, before.materials) == study.stack.text()
    assert user.document.results.verdict == "pass" and not study.apply_button.isEnabled()
    user.keys("Ctrl+Z")
    assert user.project == before


@needs_libreoffice
def test_the_study_goes_into_the_workbook(tmp_path):
    project = typed_boat("catamaran-6m").edit(SMALL | {"search.study_zone": "side", "search.stock": ""})
    frpdesk.export(frpdesk.analyse(project), tmp_path / "boat.xlsx", sheets=["Laminates", "Trade study"])
    formulas, cached = (openpyxl.load_workbook(tmp_path / "boat.xlsx", data_only=only) for only in (False, True))
    cells = [cell for cell in formula_cells(formulas) if cell[0] == "Trade study"]
    assert len(cells) > 2 and differences(cells, cached, recalculated(formulas, tmp_path)) == []
    assert "Why lay-ups fail" in [row[0] for row in cached["Trade study"].values]
