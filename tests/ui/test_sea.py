from frpdesk.waves.solver import green_function


def test_a_cancelled_solve_changes_nothing_and_a_preview_fills_the_matrix(user):
    green_function()
    user.document.edit("Fewer panels", {("sea", "panels"): 200})
    settings, before = user.dock("seas", "sea"), user.project
    cancelled = user.cancel_next_work()
    user.click(settings.buttons["solve"])
    assert cancelled.is_set() and user.project is before
    user.click(settings.buttons["preview"])
    user.follow()
    storms = user.dock("storms")
    assert [user.shown(storms.grid, row)[0] for row in (0, 2)] == ["Hs 1 m, 90°", "Hs 1 m, 180°"]
    user.type_into(settings.form.editors["speed_kn"], "9")
    user.follow()
    assert "out of date" in storms.warnings.text() and user.document.results.verdict == "missing input"
    user.click(settings.buttons["clear"])
    assert user.document.results.verdict == "pass"


def test_a_steel_section_with_its_stresses_and_a_bulb_from_the_catalogue(user):
    user.window.commands["corvette-106m"].trigger()
    drawing = user.dock("section stresses", "structure")
    user.choose(drawing.chooser, "Shear")
    plates = user.document.workings.books["gl-2011"].tables
    worst = next(table for table in plates if table.title == "Steel plates")["tau"].values.max()
    assert round(max(values.max() for _points, values in drawing.diagrams), 6) == round(worst, 6)
    user.dock("profiles").bulbs.actions()[-1].trigger()
    assert (user.project.profiles[-1].name, user.project.profiles[-1].web) == ("HP 160 × 7", "ah36")
    table = user.dock("steel plates", "rules")
    user.follow()
    assert user.shown(table.grid, 0)[1] == "++"


def test_no_number_is_cut_short_in_the_corvettes_checks(user):
    user.window.commands["corvette-106m"].trigger()
    grid = user.dock("checks", "structure").grid
    weight = user.shown(grid, 0)
    assert len(weight[5]) > 12 and not grid.horizontalScrollBar().maximum()
    assert all(grid.fontMetrics().horizontalAdvance(weight[at]) + 6 < grid.columnWidth(at) for at in (4, 5))
