"""The arranged patrol boat, against the same boat as the first release typed it."""

import itertools
import os
import sys
from pathlib import Path
from unittest.mock import patch

from tests.benchmarks.timing import medians, report

_REPEATS = 60
_PLY_WEIGHTS = itertools.count(601)  # shared, since both boats have the same laminates


def _boats():
    import frpdesk
    from tests.unsound import released

    arranged = frpdesk.load("example:patrol-12m")
    assert all(section.is_tied for section in arranged.sections)
    return arranged, released("patrol-12m")


def _with_ten_times_the_frames(project):
    return project.edit({f"sections.{one.id}.frame_spacing_m": one.frame_spacing_m / 10 for one in project.sections})


class _Window:
    """The real window in one workspace. No value is given twice, so that no result is remembered."""

    def __init__(self, application, project, workspace):
        from frpdesk_ui.document import Document
        from frpdesk_ui.window import MainWindow

        self._application = application
        self._window = MainWindow(Document(project), None)
        self._document = self._window.document
        self._window.files.autosave.close()
        self._document.calculator.wait()
        for later in (self._window.files.autosave.schedule, self._document.calculator.follow):  # each waits for a pause
            self._document.changed.disconnect(later)
        self._window.resize(1366, 768)
        self._window.show()
        self._window.commands[workspace].trigger()

    def _repaint(self):
        for _pass in range(3):  # a new range asks for a new layout, which asks for a repaint
            self._application.processEvents()

    def edit_a_ply(self, _repeat):
        self._document.edit("Change ply", {("laminates", 0, "plies", 3, "mass_g_m2"): next(_PLY_WEIGHTS)})
        self._repaint()

    def dragging(self, path, start_m, step_m):
        steps = itertools.count(1)

        def drag(_repeat):
            self._document.edit("Drag", {path: round(start_m + step_m * next(steps), 6)}, gesture=1)
            self._repaint()

        return drag


def _milliseconds(tasks, repeats=_REPEATS):
    medians(tasks, 3)
    return {name: 1000 * seconds for name, seconds in medians(tasks, repeats).items()}


def arranged_edits():
    with patch("sys.excepthook", wraps=sys.excepthook) as faults:
        _time_the_edits()
    assert not faults.called, "A panel failed, and so seemed quicker than it is."


def _time_the_edits():
    from PySide6.QtWidgets import QApplication

    from frpdesk.model.structure import Zone
    from frpdesk_ui.application import prepare

    application = QApplication.instance() or QApplication([])
    prepare()
    arranged, typed = _boats()

    def window(project, workspace):
        return _Window(application, project, workspace)

    # Two boats at a time, since each stage remembers only a few.
    ply_edit = window(arranged, "structure").edit_a_ply
    ms = _milliseconds({"arranged": ply_edit, "typed": window(typed, "structure").edit_a_ply})
    report("Ply edit, every bay, against format 1", ms["arranged"], ms["typed"], "ms", 1.5)

    crowded = _with_ten_times_the_frames(arranged)
    ms = _milliseconds({"one": ply_edit, "ten": window(crowded, "structure").edit_a_ply})
    report("  with ten times the frames", ms["ten"], ms["one"], "ms", 10)

    row = next(row for row, member in enumerate(arranged.members) if member.zone is Zone.WATERTIGHT_BULKHEAD)
    bulkhead = (("members", row, "x_m"), arranged.members[row].x_m, 0.005)
    drag_bulkhead = window(arranged, "arrangement").dragging(*bulkhead)
    ms = _milliseconds({"ply": ply_edit, "drag": drag_bulkhead})
    report("Dragging a bulkhead, against a ply edit", ms["drag"], ms["ply"], "ms", 4)

    ms = _milliseconds({"one": drag_bulkhead, "ten": window(crowded, "arrangement").dragging(*bulkhead)}, 15)
    report("  with ten times the frames", ms["ten"], ms["one"], "ms", 10)

    stations = arranged.hull.shape.stations
    middle = len(stations) // 2
    handle = (("hull", "shape", "stations", middle, "chine_y_m"), stations[middle].chine_y_m, -0.001)
    ms = _milliseconds({"ply": ply_edit, "drag": window(arranged, "lines").dragging(*handle)})
    report("Dragging a hull handle, against a ply edit", ms["drag"], ms["ply"], "ms", 8)


def arranged_workbook():
    import frpdesk

    path, sizes_kb = Path(os.environ["FRPDESK_HOME"]) / "boat.xlsx", []
    for project in _boats():
        frpdesk.export(frpdesk.analyse(project), path)
        sizes_kb.append(path.stat().st_size / 1000)
    report("Workbook, against format 1", *sizes_kb, "kB", 1.5)
