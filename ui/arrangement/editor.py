"""The drawing with its tools."""

from functools import partial

from PySide6.QtCore import QPoint, QPointF, QSize, Qt
from PySide6.QtWidgets import QMenu, QToolButton

from frpdesk.design.moving import Position
from frpdesk.design.parts import parts_of
from frpdesk.design.placing import ANYWHERE
from frpdesk.i18n import _

from .. import theme
from ..document import Document
from ..widgets.panel import Panel, button, label, row_of
from ..widgets.pictures import offer_saving
from .canvas import ZOOM_STEP, ArrangementCanvas
from .outcomes import outcomes_of
from .palette import ICON_PX, Addition, Group, fill_menu, groups, icon_of


class ArrangementEditor(Panel):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.canvas = ArrangementCanvas(document)
        self._groups = groups()
        self.tools = {group.title: self._tool(group) for group in self._groups}
        zooms = [
            button("\N{MINUS SIGN}", partial(self.canvas.zoom, 1 / ZOOM_STEP), _("Zoom out")),
            button("+", partial(self.canvas.zoom, ZOOM_STEP), _("Zoom in")),
            button("⌂", partial(self.canvas.look_through, None), _("Fit the boat into the view (Home)")),
        ]
        corner = self.canvas.body
        corner.setContentsMargins(4, 4, 4, 4)
        corner.addLayout(row_of(None, *zooms))
        corner.addStretch()
        self.canvas.overlaid = list(zooms)
        for zoom in zooms:
            zoom.setAutoRaise(True)
            zoom.setAccessibleName(zoom.toolTip())
            zoom.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        bar = row_of(label(_("Add"), theme.current.accent, bold=True), *self.tools.values(), None)
        bar.setSpacing(2)
        self.body.addLayout(bar)
        self.body.addWidget(self.canvas, 1)
        offer_saving(self.canvas)
        self.canvas.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.canvas.customContextMenuRequested.connect(self._show_menu)

    def minimumSizeHint(self) -> QSize:
        return QSize(480, 300)

    def refresh(self) -> None:
        has_a_hull = outcomes_of(self.document.workings).geometry is not None
        for tool in (*self.tools.values(), *self.canvas.overlaid):
            tool.setEnabled(has_a_hull)

    def add(self, addition: Addition, at: Position = ANYWHERE) -> None:
        def edit() -> None:
            project, id = addition.add(self.document.project, at)
            self.document.apply(_("Add {noun}").format(noun=addition.title[0].lower() + addition.title[1:]), project)
            self.document.select(id)

        self.canvas.setFocus()  # which also enters whatever was being typed
        self.canvas.attempt(edit)

    def _tool(self, group: Group) -> QToolButton:
        tool = QToolButton()
        tool.setText(group.title)
        tool.setFont(self.canvas.small_font)
        tool.setIcon(icon_of(group))
        tool.setIconSize(QSize(*ICON_PX))
        tool.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        tool.setAutoRaise(True)
        tool.setToolTip(_("Adds it at a free place. To choose the place, right-click the drawing."))
        first, *others = group.additions
        if first and not others:
            tool.clicked.connect(lambda: self.add(first))
        else:
            menu = QMenu(tool)
            fill_menu(menu, group, self.add)
            tool.setMenu(menu)
            tool.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
            tool.setStyleSheet("QToolButton::menu-indicator { image: none }")
            tool.setText(group.title + " ▾")
        return tool

    def menu_at(self, pixel: QPointF) -> QMenu:
        menu, canvas = QMenu(self), self.canvas
        if canvas.outcomes and canvas.boat:
            add_here = partial(self.add, at=canvas.position_at(pixel))
            menu.addAction(_("Add here")).setEnabled(False)
            for group in self._groups:
                is_alone = len(group.additions) == 1
                fill_menu(menu if is_alone else menu.addMenu(group.title), group, add_here)
            menu.addSeparator()
            part = parts_of(self.document.project).get(canvas.outcomes.whole_of(canvas.record_at(pixel)))
            if part:
                self.document.select(part.id)
                menu.addAction(_("Remove {noun}").format(noun=part.name.replace("&", "&&")), canvas.remove_selected)
        menu.addActions(canvas.actions())
        return menu

    def _show_menu(self, pixel: QPoint) -> None:
        menu = self.menu_at(QPointF(pixel))
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(self.canvas.mapToGlobal(pixel))
