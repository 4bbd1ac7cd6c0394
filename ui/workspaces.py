"""Which docks there are, and how each workspace arranges them."""

from collections.abc import Callable
from importlib import import_module
from typing import NamedTuple

from PySide6.QtCore import QByteArray, QSettings, Qt
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabWidget, QVBoxLayout, QWidget

from frpdesk.i18n import N_, _

from .document import Document
from .widgets.dock_style import DockStyle

# Title, and where its content is made: a module is imported only when its dock is first seen.
DOCKS = {
    "particulars": (N_("Particulars"), "particulars.ParticularsEditor"),
    "tonnage": (N_("Tonnage"), "particulars.TonnageEditor"),
    "pressure": (N_("Pressure along the hull"), "load_plots.pressure_plot"),
    "speed": (N_("Speed in waves"), "load_plots.speed_plot"),
    "offsets": (N_("Hull and offsets"), "lines.HullEditor"),
    "parents": (N_("Parent hulls"), "lines.ParentSizing"),
    "plan": (N_("Lines plan"), "lines.PlanView"),
    "hull view": (N_("3D view"), "lines.HullView"),
    "arrangement": (N_("Profile and plan"), "arrangement.ArrangementEditor"),
    "selected part": (N_("Selected"), "arrangement.Inspector"),
    "arranged parts": (N_("Parts"), "arrangement.PartsList"),
    "hydrostatics": (N_("Hydrostatics"), "stability.hydrostatic_table"),
    "hydrostatic curves": (N_("Hydrostatic curves"), "stability.hydrostatic_curves"),
    "conditions": (N_("Loading conditions"), "stability.conditions_table"),
    "tanks": (N_("Tanks"), "stability.tanks_table"),
    "openings": (N_("Openings"), "stability.openings_table"),
    "heeling": (N_("Criteria and heeling"), "stability.stability_settings"),
    "positions": (N_("How it floats"), "stability.positions"),
    "limiting": (N_("Limiting KG"), "stability.limiting_kg"),
    "levers": (N_("Righting levers"), "stability.levers_plot"),
    "cross curves": (N_("Cross curves"), "stability.cross_curves_plot"),
    "criteria": (N_("Stability checks"), "stability.StabilityChecks"),
    "powering": (N_("Method and engine"), "power.PowerSettings"),
    "residuary": (N_("Residuary table"), "power.residuary_table"),
    "power": (N_("Power"), "power.power_plot"),
    "resistance": (N_("Resistance"), "power.resistance_plot"),
    "spacing": (N_("Hull spacing"), "power.spacing_plot"),
    "engine": (N_("Engine, fuel and range"), "power.results_table"),
    "speeds": (N_("By speed"), "power.speeds_table"),
    "materials": (N_("Materials of this project"), "materials.MaterialsEditor"),
    "library": (N_("Library"), "library.LibraryBrowser"),
    "stack": (N_("Stack-up"), "stack_up.StackUpEditor"),
    "properties": (N_("Properties"), "laminate_properties.LaminateProperties"),
    "stiffness": (N_("Stiffness"), "laminate_theory.LaminateStiffness"),
    "stresses": (N_("Ply stresses"), "laminate_theory.PlyStressPlot"),
    "compare": (N_("Compare"), "laminate_properties.LaminateComparison"),
    "section": (N_("Section"), "section.SectionEditor"),
    "structure view": (N_("3D structure"), "structure_view.StructureView"),
    "frames": (N_("Frame table"), "frame_table.FrameList"),
    "strakes": (N_("Strakes"), "section_tables.StrakesTable"),
    "longitudinals": (N_("Longitudinals"), "section_tables.LongitudinalsTable"),
    "points": (N_("Frames and points"), "section_tables.Framing"),
    "profiles": (N_("Profiles"), "profiles.ProfilesEditor"),
    "members": (N_("Members"), "members.members_table"),
    "cross": (N_("Cross structure"), "members.cross_structure_table"),
    "pillars": (N_("Pillars"), "members.pillars_table"),
    "books": (N_("Compare rule books"), "comparison.BookTable"),
    "book chart": (N_("Utilisation by rule book"), "comparison.BookChart"),
    "guidance": (N_("Joint guidance"), "guidance.JointGuidance"),
    "checks": (N_("All checks"), "checks.ChecksTable"),
    "laminate checks": (N_("Checks of this laminate"), "checks.LaminateChecks"),
    "utilisation": (N_("Utilisation"), "checks.UtilisationChart"),
    "warnings": (N_("Warnings"), "checks.Warnings"),
    "explain": (N_("Explain"), "explain.Explanation"),
    "overrides": (N_("Overrides"), "overrides.overrides_table"),
    "series": (N_("Test series"), "series.SeriesTable"),
    "specimens": (N_("Specimens"), "series.SpecimenTables"),
    "series results": (N_("Results"), "series_results.SeriesResults"),
    "specimen chart": (N_("Against the limit"), "series_results.SpecimenChart"),
    "curves": (N_("Curves"), "series_results.CurvePlot"),
    "welch": (N_("Compare series"), "series_results.SeriesComparison"),
    "gaugings": (N_("Gaugings"), "as_built.gaugings_table"),
    "audit": (N_("As built"), "as_built.AuditTable"),
    "search": (N_("Search settings"), "search_settings.SearchSettings"),
    "whole boat": (N_("Whole boat"), "optimiser.WholeBoat"),
    "study": (N_("Trade study"), "trade_study.TradeStudy"),
    "weights": (N_("Weight list"), "estimate.weight_list"),
    "parts": (N_("Weight by part"), "estimate.PartWeights"),
    "weight chart": (N_("Weight"), "estimate.WeightChart"),
    "cost chart": (N_("Cost"), "estimate.CostChart"),
    "quantities": (N_("Quantities"), "estimate.Quantities"),
    "costing": (N_("Allowances and currency"), "estimate.CostingEditor"),
    "bays": (N_("Model and supports"), "bay.BaySettings"),
    "bay pressures": (N_("Typed pressures"), "bay.pressures_table"),
    "bay results": (N_("Finite elements"), "bay.BayResults"),
    "seas": (N_("Waves and solver"), "sea.SeaSettings"),
    "sea states": (N_("Sea states"), "sea.states_table"),
    "headings": (N_("Headings"), "sea.courses_table"),
    "static plot": (N_("Still water and design wave"), "sea.static_plot"),
    "wave plots": (N_("In waves"), "sea.waves_plot"),
    "storms": (N_("Sea states × headings"), "sea.Storms"),
    "static": (N_("Static balance"), "sea.static_table"),
    "mesh study": (N_("Mesh study"), "sea.study_table"),
    "section stresses": (N_("Stresses"), "section_stresses.SectionStresses"),
    "steel girder": (N_("Steel girder"), "steel.girder_table"),
    "steel plates": (N_("Steel plates"), "steel.plates_table"),
    "steel longitudinals": (N_("Steel longitudinals"), "steel.longitudinals_table"),
    "quoting": (N_("Labour, margin and mould"), "quotation.quotation_settings"),
    "rates": (N_("Labour rates"), "quotation.rates_table"),
    "items": (N_("Plug, engine and outfit"), "quotation.items_table"),
    "offer": (N_("Price"), "quotation.offer_table"),
    "stages": (N_("By stage"), "quotation.stages_table"),
    "labour": (N_("By part"), "quotation.labour_table"),
    "breakdown": (N_("Breakdown"), "quotation.Breakdown"),
    "series price": (N_("Length of the series"), "quotation.series_plot"),
    "purchases": (N_("Purchase list"), "quotation.Purchases"),
    "cards": (N_("Laminating cards"), "quotation.LaminatingCard"),
    "cracks": (N_("Cracks"), "quotation.repairs_table"),
    "repairs": (N_("Repair estimates"), "quotation.repair_estimates"),
    "venture": (N_("Capital, tax and loan"), "business.business_settings"),
    "trades": (N_("Trips"), "business.trades_table"),
    "expenses": (N_("Running costs"), "business.expenses_table"),
    "years": (N_("Unusual years"), "business.years_table"),
    "measures": (N_("Does it pay?"), "business.measures_table"),
    "capital": (N_("Capital"), "business.capital_table"),
    "accounts": (N_("Year by year"), "business.accounts_table"),
    "loan": (N_("Loan"), "business.loan_table"),
    "cash": (N_("Cash"), "business.cash_plot"),
    "sensitivity": (N_("Sensitivity"), "business.sensitivity_plot"),
}


class Workspace(NamedTuple):
    """Two columns, each of one or two groups of tabbed docks."""

    title: str
    left: tuple[tuple[str, ...], ...]
    right: tuple[tuple[str, ...], ...]
    left_pct: int
    top_pct: int = 50


WORKSPACES = {
    "hull": Workspace(
        N_("Hull"), (("particulars",),), (("pressure", "explain"), ("speed", "checks", "warnings", "tonnage")), 56, 54
    ),
    "lines": Workspace(
        N_("Lines"), (("offsets", "parents"),), (("plan",), ("hull view", "hydrostatics", "hydrostatic curves")), 30, 52
    ),
    "arrangement": Workspace(
        N_("Arrangement"),
        (("arrangement", "structure view"),),
        (("selected part",), ("arranged parts", "checks", "warnings", "explain")),
        70,
        66,
    ),
    "materials": Workspace(N_("Materials"), (("materials",),), (("library",),), 73),
    "laminates": Workspace(
        N_("Laminates"),
        (("stack",),),
        (
            ("stresses", "properties", "stiffness", "compare", "explain"),
            ("laminate checks", "checks", "utilisation", "warnings"),
        ),
        43,
        52,
    ),
    "structure": Workspace(
        N_("Structure"),
        (
            ("section", "structure view", "frames", "section stresses"),
            ("strakes", "longitudinals", "points", "profiles", "members", "cross", "pillars"),
        ),
        (("checks", "warnings", "overrides"), ("utilisation", "explain")),
        51,
        56,
    ),
    "rules": Workspace(
        N_("Rule books"),
        (("books", "guidance", "steel girder", "steel plates", "steel longitudinals"),),
        (("book chart",), ("explain",)),
        65,
        56,
    ),
    "tests": Workspace(
        N_("Tests"),
        (("series", "gaugings"), ("specimens",)),
        (("series results", "audit", "explain"), ("specimen chart", "curves", "welch")),
        52,
    ),
    "weight": Workspace(
        N_("Weight and cost"),
        (("weights", "costing"), ("parts", "quantities")),
        (("weight chart",), ("cost chart",)),
        52,
        48,
    ),
    "stability": Workspace(
        N_("Stability"),
        (("conditions", "tanks", "openings", "heeling"), ("positions", "limiting")),
        (("levers", "cross curves", "explain"), ("criteria",)),
        48,
        45,
    ),
    "powering": Workspace(
        N_("Power"),
        (("powering", "residuary"),),
        (("power", "resistance", "spacing"), ("engine", "speeds", "explain")),
        30,
        52,
    ),
    "sea": Workspace(
        N_("Sea loads"),
        (("seas",), ("sea states", "headings")),
        (("static plot", "wave plots"), ("static", "storms", "mesh study", "explain")),
        30,
        54,
    ),
    "bay": Workspace(N_("Bay FE"), (("bays",), ("bay pressures",)), (("bay results",),), 29, 70),
    "optimise": Workspace(N_("Optimise"), (("search",),), (("whole boat", "study"),), 25),
    "quotation": Workspace(
        N_("Quotation"),
        (("quoting", "rates"), ("items",)),
        (("offer", "stages", "labour", "explain"), ("breakdown", "series price")),
        49,
        44,
    ),
    "shop": Workspace(N_("Shop"), (("purchases",), ("cracks", "repairs")), (("cards", "explain"),), 52, 60),
    "business": Workspace(
        N_("Business"),
        (("venture",), ("trades", "expenses", "years")),
        (("measures", "capital", "accounts", "loan", "explain"), ("cash", "sensitivity")),
        47,
        54,
    ),
}
FIRST_WORKSPACE = "structure"
_LAYOUT_VERSION = 1  # a remembered layout of another version is ignored


class Dock(QDockWidget):
    """Its content is made when first seen, and is hidden with it, so that a dock behind a tab does no work."""

    def __init__(self, name: str, document: Document, window: QMainWindow) -> None:
        super().__init__(_(DOCKS[name][0]), window)
        self.hide()
        self.setObjectName(name)
        self._document, self.no_title = document, QWidget(self)
        self.no_title.hide()
        self._content: QWidget | None = None
        self._holder = QVBoxLayout()
        self._holder.setContentsMargins(5, 4, 5, 5)
        self.setWidget(QWidget())
        self.widget().setLayout(self._holder)
        self.visibilityChanged.connect(self._show_content)

    @property
    def content(self) -> QWidget:
        if self._content is None:
            module, _dot, maker = DOCKS[self.objectName()][1].partition(".")
            make: Callable[[Document], QWidget] = getattr(import_module(f".docks.{module}", __package__), maker)
            self._content = make(self._document)
            self._holder.addWidget(self._content)
        return self._content

    def _show_content(self, visible: bool) -> None:
        if visible or self._content:
            self.content.setVisible(visible)

    def rebuild(self) -> None:
        self.setWindowTitle(_(DOCKS[self.objectName()][0]))
        if self._content:
            visible = self._content.isVisible()
            self._content.hide()
            self._content.deleteLater()
            self._content = None
            self._show_content(visible)


class _Docks(dict[str, Dock]):
    """Each is made when first asked for."""

    def __init__(self, window: QMainWindow, document: Document) -> None:
        super().__init__()
        self._window, self._document = window, document
        self._style = DockStyle(window)

    def __missing__(self, name: str) -> Dock:
        dock = self[name] = Dock(name, self._document, self._window)
        dock.setStyle(self._style)
        return dock


class Workspaces:
    def __init__(self, window: QMainWindow, document: Document, settings: QSettings | None) -> None:
        self._window, self._settings = window, settings
        self._layouts: dict[str, tuple[str, QByteArray]] = {}
        self.docks = _Docks(window, document)
        self.current, self.movable = "", False
        window.setDockNestingEnabled(True)
        window.setAnimated(False)
        window.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)

    def remember(self) -> None:
        """Qt restores only docks that exist, so their names are kept with the layout."""
        if self.current:
            placed = ",".join(name for name, dock in self.docks.items() if self._is_placed(dock))
            self._layouts[self.current] = (placed, self._window.saveState(_LAYOUT_VERSION))
            if self._settings:
                for key, value in zip(("docks", "layouts"), self._layouts[self.current], strict=True):
                    self._settings.setValue(f"{key}/{self.current}", value)

    def switch_to(self, name: str) -> None:
        self.remember()
        self.current = name
        self._clear()
        stored = [self._settings and self._settings.value(f"{key}/{name}") for key in ("docks", "layouts")]
        placed, layout = self._layouts.get(name, stored)
        docks = [self.docks[one] for one in str(placed).split(",") if one in DOCKS]
        if not (docks and isinstance(layout, QByteArray) and self._window.restoreState(layout, _LAYOUT_VERSION)):
            self.reset()
        self.let_docks_move(self.movable)

    def let_docks_move(self, movable: bool) -> None:
        """A tabbed dock's title bar only repeats its tab, so it is shown only while docks are being moved."""
        self.movable = movable
        for dock in filter(self._is_placed, self.docks.values()):
            bare = not movable and not dock.isFloating() and bool(self._window.tabifiedDockWidgets(dock))
            if bare != bool(dock.titleBarWidget()):
                dock.setTitleBarWidget(dock.no_title if bare else None)  # type: ignore[arg-type]

    def reset(self) -> None:
        window, workspace, area = self._window, WORKSPACES[self.current], Qt.DockWidgetArea.LeftDockWidgetArea
        self._clear()
        columns = [
            [[self.docks[name] for name in group] for group in column] for column in (workspace.left, workspace.right)
        ]
        tops = [column[0][0] for column in columns]
        for top in tops:
            window.addDockWidget(area, top, Qt.Orientation.Horizontal)
        for column in columns:
            for group in column[1:]:
                window.splitDockWidget(column[0][0], group[0], Qt.Orientation.Vertical)
        for group in (group for column in columns for group in column):
            for dock in group[1:]:
                window.tabifyDockWidget(group[0], dock)
            for dock in group:
                dock.blockSignals(True)  # or each would be built as it is shown, before it goes behind its tab
                dock.show()
                dock.blockSignals(False)
            group[0].raise_()
            group[0].visibilityChanged.emit(True)
        self.let_docks_move(self.movable)
        width, height = window.width(), window.height() - 100
        window.resizeDocks(
            tops,
            [width * workspace.left_pct // 100, width * (100 - workspace.left_pct) // 100],
            Qt.Orientation.Horizontal,
        )
        for column in columns:
            if len(column) == 2:
                sizes = [height * workspace.top_pct // 100, height * (100 - workspace.top_pct) // 100]
                window.resizeDocks([group[0] for group in column], sizes, Qt.Orientation.Vertical)

    def _clear(self) -> None:
        for dock in filter(self._is_placed, self.docks.values()):
            dock.hide()
            if dock.isFloating():
                dock.setFloating(False)
            self._window.removeDockWidget(dock)

    def _is_placed(self, dock: Dock) -> bool:
        return self._window.dockWidgetArea(dock) != Qt.DockWidgetArea.NoDockWidgetArea

    def bring_forward(self, name: str) -> None:
        """A dock that is not part of this workspace joins the tabs at its lower right."""
        dock = self.docks[name]
        if not self._is_placed(dock):
            self._window.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, dock)
            host = self.docks[WORKSPACES[self.current].right[-1][0]]
            if host.isVisible() and not host.isFloating():
                self._window.tabifyDockWidget(host, dock)
        dock.show()
        dock.raise_()
        self.let_docks_move(self.movable)
