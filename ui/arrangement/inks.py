"""How each kind of part is drawn. A use has a hatching as well as a tint, so that colour is never the only sign."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from frpdesk.model.arrangement import Use
from frpdesk.model.hull import Liquid

from .. import theme
from .shapes import Ink

_BLUE, _ORANGE, _TEAL, _PURPLE, _WINE, _OLIVE, _GREY = range(7)  # places in a theme's series
_Brush = Qt.BrushStyle
_USES = {
    Use.VOID: (_GREY, _Brush.NoBrush),
    Use.FOAM: (_OLIVE, _Brush.Dense6Pattern),
    Use.HOLD: (_TEAL, _Brush.DiagCrossPattern),
    Use.ENGINE_ROOM: (_ORANGE, _Brush.BDiagPattern),
    Use.CABIN: (_PURPLE, _Brush.VerPattern),
    Use.PASSENGERS: (_BLUE, _Brush.Dense7Pattern),
    Use.HELM: (_PURPLE, _Brush.Dense7Pattern),
    Use.STORE: (_GREY, _Brush.FDiagPattern),
    Use.PUMPS: (_TEAL, _Brush.BDiagPattern),
    Use.BATTERIES: (_OLIVE, _Brush.CrossPattern),
    Use.TANK: (_BLUE, _Brush.HorPattern),
}
_LIQUIDS = {Liquid.FUEL: _ORANGE, Liquid.WATER: _BLUE, Liquid.BALLAST: _TEAL}
DASHED = Qt.PenStyle.DashLine


def wash(colour: str, opacity: float) -> QColor:
    washed = QColor(colour)
    washed.setAlphaF(opacity)
    return washed


def tint(colour: str, share: float) -> QColor:
    """Opaque: this share of the colour, and the rest the paper's."""
    ink, paper = QColor(colour), QColor(theme.current.base)
    pairs = ((ink.red(), paper.red()), (ink.green(), paper.green()), (ink.blue(), paper.blue()))
    red, green, blue = (round(share * of_ink + (1 - share) * of_paper) for of_ink, of_paper in pairs)
    return QColor(red, green, blue)


def space_ink(use: Use) -> Ink:
    place, hatching = _USES[use]
    return Ink(fill=wash(theme.current.series[place], 0.11), hatching=hatching)


def tank_ink(liquid: Liquid) -> Ink:
    colour = theme.current.series[_LIQUIDS[liquid]]
    return Ink(colour, 1.4, tint(colour, 0.26))


def gear_ink(is_engine: bool = False) -> Ink:
    colours = theme.current
    return Ink(colours.text, 1, tint(colours.muted, 0.42 if is_engine else 0.1))


def glass_ink() -> Ink:
    return Ink(theme.current.accent, 1, tint(theme.current.accent, 0.22))
