"""Speed against a peer in the same run. From the project's root: python -m tests.benchmarks.run"""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time

from tests.benchmarks import solvers
from tests.benchmarks.arrangement import arranged_edits, arranged_workbook
from tests.benchmarks.sections import sections
from tests.benchmarks.specimens import specimens
from tests.benchmarks.timing import medians, report

START = """
import os, sys, time
from PySide6.QtWidgets import QApplication, QMainWindow

def leave_once_painted(application):
    application.processEvents()
    # getrusage would give the parent's peak, if that is higher.
    print(time.time(), open("/proc/self/status").read().split("VmHWM:")[1].split()[0], flush=True)
    os._exit(0)

QApplication.exec = leave_once_painted
"""
BARE_WINDOW = """
import pyqtgraph
application, window = QApplication([]), QMainWindow()
window.setCentralWidget(pyqtgraph.PlotWidget())
window.centralWidget().plot(range(200))
window.resize(1366, 768)
window.show()
application.exec()
"""
OUR_WINDOW = "from frpdesk_ui import cli; cli.main(['example:patrol-12m'])"


def ten_times(project):
    from frpdesk.model.editing import duplicate

    copies = {
        name: [*records, *(duplicate(record) for _copy in range(9) for record in records)]
        for name, records in (("sections", project.sections), ("members", project.members))
    }
    return project.edit(copies)


def edits():
    import numpy as np
    import pyqtgraph
    from PySide6.QtWidgets import QApplication

    from frpdesk.model.particulars import FRP_BOOKS
    from frpdesk.model.storage import typed_boat
    from frpdesk_ui.application import prepare
    from frpdesk_ui.document import Document
    from frpdesk_ui.window import MainWindow
    from frpdesk_ui.workspaces import WORKSPACES

    application = QApplication.instance() or QApplication([])
    prepare()

    def settle():
        for _pass in range(3):  # a new range asks for a new layout, which asks for a repaint
            application.processEvents()

    def plotter(rescaling):
        plot, x = pyqtgraph.PlotWidget(), np.linspace(0, 10, 200)
        curves = [plot.plot(x, np.sin(x), pen=pyqtgraph.intColor(index)) for index in range(8)]
        if not rescaling:
            plot.setRange(xRange=(0, 10), yRange=(-3, 3))

        def replot(repeat):
            for index, curve in enumerate(curves):
                curve.setData(x, (1 + repeat % 3) * np.sin(x + index + repeat))
            plot.show()
            settle()

        return replot

    weights = iter(range(600, 10_000))  # never the same twice, so that no result is remembered

    def editor(window):
        def edit(_repeat):
            window.document.edit("Change ply", {("laminates", 0, "plies", 3, "mass_g_m2"): next(weights)})
            settle()

        window.files.autosave.close()
        window.document.calculator.wait()
        for later in (window.files.autosave.schedule, window.document.calculator.follow):  # each waits for a pause
            window.document.changed.disconnect(later)
        window.show()
        return edit

    example = typed_boat("patrol-12m")  # copies of a tied section would rule no bay
    projects = {"one": example, "ten": ten_times(example), "books": example.edit({"rules": list(FRP_BOOKS)})}
    fishing = typed_boat("fishing-3gt")  # the only example within the scope of every book
    projects |= {"dnv": fishing.edit({"rules": example.rules}), "all": fishing.edit({"rules": list(FRP_BOOKS)})}
    windows = [MainWindow(Document(project), None) for project in projects.values()]
    editors = dict(zip(projects, map(editor, windows), strict=True))
    for workspace in WORKSPACES:
        tasks = {"plot": plotter(True), "fixed": plotter(False), **editors}
        for window in windows:
            window.commands[workspace].trigger()
        medians(tasks, 5)
        ms = {name: 1000 * seconds for name, seconds in medians(tasks, 60).items()}
        report(f"Ply edit, {workspace} workspace", ms["one"], ms["plot"], "ms", 3)
        print(f"  {ms['one'] / ms['fixed']:.1f} times the same plot with its axes fixed ({ms['fixed']:.2f} ms)")
        report("  with ten times the members", ms["ten"], ms["one"], "ms", 3)
        report("  with every rule book", ms["books"], ms["one"], "ms", 2)
        report("  with every rule book, on the fishing boat", ms["all"], ms["dnv"], "ms", 2)


def starts():
    for package in ("frpdesk", "ui"):  # as any installation does, and as the peer's is
        compileall.compile_dir(package, quiet=1)

    def run(script):
        start = time.time()
        command = [sys.executable, "-c", START + script]
        painted, memory_kb = subprocess.run(command, capture_output=True, check=True).stdout.split()
        return float(painted) - start, int(memory_kb) / 1024

    runs = [(run(OUR_WINDOW), run(BARE_WINDOW)) for _repeat in range(41)]
    for at, (what, unit, target) in enumerate((("Start to first paint", "s", 1.5), ("  memory", "MB", 2))):
        report(what, *(statistics.median(pair[which][at] for pair in runs) for which in (0, 1)), unit, target)


def stiffness():
    import numpy as np
    from composites import laminated_plate

    from frpdesk.laminate.theory import Layers, abd

    random, shape = np.random.default_rng(1), (20_000, 12)
    ranges = ((0.3, 1.5), (-90, 90), (15_000, 30_000), (4000, 9000), (2000, 4000), (0.2, 0.35))
    layers = Layers(*(random.uniform(*limits, shape) for limits in ranges))
    t, theta, E_1, E_2, G, nu = (values[:100].tolist() for values in layers)
    laminae = [
        [(*ply, ply[3], ply[3]) for ply in zip(*stack, strict=True)] for stack in zip(E_1, E_2, nu, G, strict=True)
    ]

    def peer(_repeat):
        return [laminated_plate(theta[row], plyts=t[row], laminaprops=laminae[row]).ABD for row in range(100)]

    np.testing.assert_allclose(abd(layers)[:100], peer(0), rtol=1e-8)
    seconds = medians({"ours": lambda _repeat: abd(layers), "peer": peer}, 9)
    report(
        "ABD of 12 plies, against composites", 1e6 * seconds["ours"] / shape[0], 1e4 * seconds["peer"], "µs", 100, True
    )


def curves():
    from pathlib import Path

    import numpy as np
    import pandas as pd

    from frpdesk.importing.machines.coupons import series_from, sheets_in
    from frpdesk.importing.source import Source
    from frpdesk.model.testing import Trial

    path, travel = Path(os.environ["FRPDESK_HOME"]) / "curve.csv", np.linspace(0, 5, 1_000_000)
    frame = pd.DataFrame({"Time (s)": 30 * travel, "Extension (mm)": travel, "Load (N)": 3000 * travel})
    for style, encoding in (({}, "utf-8"), ({"sep": ";", "decimal": ","}, "utf-16")):
        frame.to_csv(path, index=False, float_format="%.5f", encoding=encoding, **style)
        tasks = {
            "ours": lambda _repeat: series_from(sheets_in(Source(path), Trial.TENSILE), Trial.TENSILE),
            "peer": lambda _repeat, style=style, encoding=encoding: pd.read_csv(path, encoding=encoding, **style),
        }
        seconds = medians(tasks, 5)
        report(f"A million-row curve in {encoding}, against pandas", seconds["ours"], seconds["peer"], "s", 3)


SEARCH = """
import sys, time
import numpy as np, frpdesk
from frpdesk.model.search import Objective
from frpdesk.search.blocks import Choices
from frpdesk.search.screen import Screen
from frpdesk.search.stock import core_choices, generated_skins

np.seterr(all="ignore")
boat, wanted = frpdesk.load("example:patrol-12m"), int(sys.argv[1])
start, cores = time.perf_counter(), core_choices(boat, 2)
skins = generated_skins(boat, 12)
count = int((wanted / len(cores)) ** 0.5) + 1
skins = [skins[at] for at in np.random.default_rng(0).permutation(len(skins))[:count]]
(block,) = Choices.of(boat, "polyester", skins, cores, lambda: None).blocks(boat, 0)
screen = Screen(block)
if sys.argv[2] == "every check":
    for _own, batch in screen.in_batches(np.arange(block.size), screen.whole_effort):
        screen.utilisations(batch)
else:
    assert screen.best(Objective.MASS, np.inf, (), lambda: None)[1]
ours, start = (time.perf_counter() - start) / block.size, time.perf_counter()
for candidate in np.random.default_rng(0).integers(block.size, size=200).tolist():
    frpdesk.analyse(block.applied(candidate)).verdict
# getrusage would give the parent's peak, if that is higher.
peak_kb = next(line.split()[1] for line in open("/proc/self/status") if line.startswith("VmHWM"))
print(ours, (time.perf_counter() - start) / 200, int(peak_kb) / 1024)
"""


def searches():
    """The patrol boat's bottom, each run in a process of its own for the sake of its peak memory."""

    def run(count, what):
        printed = subprocess.run([sys.executable, "-c", SEARCH, str(count), what], capture_output=True, check=True)
        return map(float, printed.stdout.split())

    (fewer, _peer, _memory), (ours, peer, memory) = (run(count, "every check") for count in (10**6, 10**7))
    report("Every check of ten million, for each", 1e6 * ours, 1e6 * peer, "µs", 200, True)
    report("  against the same for one million", 1e6 * ours, 1e6 * fewer, "µs", 1)
    report("  peak memory, against its limit", memory, 500, "MB", 1)
    ours, peer, _memory = run(10**7, "best")
    report("Only the best of ten million, for each", 1e6 * ours, 1e6 * peer, "µs", 200, True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(FRPDESK_HOME=home, QT_LOGGING_RULES="default.warning=false")
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
        benchmarks = {"starts": starts, "stiffness": stiffness, "edits": edits, "curves": curves, "searches": searches}
        benchmarks |= {"hulls": solvers.hulls, "sections": sections, "waves": solvers.waves}
        benchmarks |= {"bays": solvers.bays, "specimens": specimens}
        benchmarks |= {"arrangement": arranged_edits, "workbook": arranged_workbook}
        for name in sys.argv[1:] or benchmarks:
            benchmarks[name]()
