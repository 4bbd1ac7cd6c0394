"""What can be added to a boat, as a row of buttons and as a menu."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPainterPath, QPen, QPixmap, QTransform
from PySide6.QtWidgets import QMenu

from frpdesk import Project
from frpdesk.design import furnishing, placing
from frpdesk.design.moving import Position
from frpdesk.design.room import Added
from frpdesk.i18n import _
from frpdesk.model.arrangement import Use
from frpdesk.model.starter_equipment import Typical, equipment_catalogue
from frpdesk.model.weights import Equipment

from .. import theme
from .inks import tint
from .shapes import View, lines, polygons, rectangle, softened
from .symbols import symbol_of

ICON_PX = (34, 22)
_SHARPNESS = 2
_HULL = [1 + 12j, 33 + 14j, 26 + 3j, 1 + 3j]  # in an icon's pixels, upwards from its foot


class Addition(NamedTuple):
    title: str
    add: Callable[[Project, Position], Added]


class Group(NamedTuple):
    title: str
    additions: Sequence[Addition | None]  # None is a separator
    picture: Sequence[QPainterPath]  # what stands out in its icon
    is_in_a_hull: bool = True


def _equipment(typical: Typical) -> Addition:
    return Addition(typical.name, lambda project, at: furnishing.add_equipment(project, typical, at))


def _of_kinds(*kinds: Equipment) -> list[Addition | None]:
    return [_equipment(typical) for typical in equipment_catalogue().values() if typical.kind in kinds]


def _space(use: Use) -> Addition:
    return Addition(_(use.label), partial(furnishing.add_space, use=use))


def groups() -> list[Group]:
    decks = [
        Addition(_("Deck"), placing.add_deck),
        Addition(_("Side decks"), placing.add_side_decks),
        Addition(_("Sole"), placing.add_sole),
        Addition(_("Thwart"), placing.add_thwart),
    ]
    tanks = [
        Addition(_("Loose tank"), furnishing.add_tank),
        Addition(_("Built-in tank"), partial(furnishing.add_tank, built_in=True)),
    ]
    other_uses = [_space(use) for use in Use if use not in (Use.FOAM, Use.HOLD, Use.TANK)]
    inboards = [*_of_kinds(Equipment.INBOARD), None, Addition(_("Engine beds"), furnishing.add_beds)]
    gear = [
        *_of_kinds(Equipment.CONSOLE, Equipment.CANOPY, Equipment.FENDER),
        None,
        *_of_kinds(Equipment.BATTERY, Equipment.PUMP, Equipment.OTHER),
        None,
        *_of_kinds(Equipment.SAFETY),
    ]

    def alone(title: str, add: Callable[[Project, Position], Added], outline: list[complex]) -> Group:
        return Group(title, [Addition(title, add)], [polygons(outline)])

    def symbolised(title: str, additions: list[Addition | None], kind: Equipment, width_px: int) -> Group:
        picture = symbol_of(kind, View.PROFILE, complex(ICON_PX[0] - width_px, 2) / 2, complex(width_px, 20))
        return Group(title, additions, picture, is_in_a_hull=False)

    return [
        alone(_("Bulkhead"), placing.add_bulkhead, rectangle(15, 17, 3, 13)),
        alone(_("Transom"), placing.add_transom, rectangle(1, 3, 3, 12)),
        Group(_("Deck"), decks, [polygons([1 + 12j, 33 + 14j, 33 + 16j, 1 + 14j]), lines([1 + 7j, 22 + 7j])]),
        alone(
            _("Hatch"),
            placing.add_hatch,
            [12 + 13j, 21 + 13j, 21 + 16j, 23 + 16j, 23 + 18j, 10 + 18j, 10 + 16j, 12 + 16j],
        ),
        alone(_("Deckhouse"), placing.add_house, [8 + 12.5j, 23 + 13.5j, 19 + 21j, 8 + 21j]),
        alone(_("Well"), placing.add_well, rectangle(1, 8, 7, 12.3)),
        Group(_("Tank"), tanks, [softened(rectangle(9, 20, 4, 10), 2)]),
        Group(
            _("Space"),
            [_space(Use.FOAM), _space(Use.HOLD), None, *other_uses],
            [polygons([18 + 3j, 26 + 3j, 33 + 14j, 18 + 13j])],
        ),
        symbolised(_("Outboard"), _of_kinds(Equipment.OUTBOARD), Equipment.OUTBOARD, 13),
        symbolised(_("Inboard"), inboards, Equipment.INBOARD, 26),
        symbolised(_("Seats"), _of_kinds(Equipment.SEAT), Equipment.SEAT, 15),
        symbolised(_("Equipment"), gear, Equipment.CONSOLE, 18),
    ]


def icon_of(group: Group) -> QIcon:
    colours, (width_px, height_px) = theme.current, ICON_PX
    picture = QPixmap(_SHARPNESS * width_px, _SHARPNESS * height_px)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setTransform(QTransform(_SHARPNESS, 0, 0, -_SHARPNESS, 0, _SHARPNESS * height_px))
        if group.is_in_a_hull:
            painter.setPen(QPen(QColor(colours.muted), 1))
            painter.setBrush(QColor(colours.base))
            painter.drawPath(polygons(_HULL))
        painter.setPen(QPen(QColor(colours.accent), 1.1))
        painter.setBrush(tint(colours.accent, 0.35))
        for path in group.picture:
            painter.drawPath(path)
    return QIcon(picture)


def fill_menu(menu: QMenu, group: Group, choose: Callable[[Addition], None]) -> None:
    for addition in group.additions:
        if addition is None:
            menu.addSeparator()
        else:
            menu.addAction(addition.title, partial(choose, addition))
