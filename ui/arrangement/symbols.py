"""Equipment as a builder knows it on a plan. Each piece is drawn in a unit square, with the bow to the right."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtGui import QPainterPath

from frpdesk.model.weights import Equipment

from .shapes import View, rectangle, softened


class Piece(NamedTuple):
    corners: Sequence[complex]
    rounding: float = 0.04  # as a share of the symbol's shorter side


def _block(aft: float, fore: float, low: float, high: float, rounding: float = 0.04) -> Piece:
    return Piece(rectangle(aft, fore, low, high), rounding)


_WHOLE = _block(0, 1, 0, 1, 0.12)
_CROSS = (_block(0.42, 0.58, 0.2, 0.8, 0), _block(0.25, 0.75, 0.4, 0.6, 0))
_PROFILES: dict[Equipment, Sequence[Piece]] = {
    Equipment.OUTBOARD: (
        _block(0.7, 1, 0.44, 0.58),  # the bracket
        Piece([0.36 + 0.66j, 0.76 + 0.66j, 0.7 + 0.22j, 0.7 + 0.1j, 0.52, 0.44, 0.44 + 0.22j]),  # the leg and skeg
        _block(0.14, 0.74, 0.205, 0.225),  # the plate over the propeller
        Piece([0.3 + 0.11j, 0.2 + 0.19j, 0.33 + 0.19j, 0.28 + 0.11j, 0.22 + 0.03j, 0.35 + 0.03j], 0.1),
        _block(0.22, 0.78, 0.085, 0.14, 0.2),  # the gear case
        Piece([0.16 + 0.62j, 0.9 + 0.62j, 0.94 + 0.74j, 0.04 + 0.74j], 0.08),
        Piece([0.02 + 0.72j, 0.95 + 0.72j, 0.88 + 0.96j, 1j], 0.2),  # the cowl
    ),
    Equipment.INBOARD: (
        _block(0, 0.1, 0.24, 0.34),  # the coupling
        Piece([0.07 + 0.14j, 0.32 + 0.06j, 0.32 + 0.58j, 0.07 + 0.44j]),  # the gearbox
        _block(0.4, 0.86, 0, 0.2),
        _block(0.92, 1, 0.22, 0.56),
        _block(0.3, 0.94, 0.14, 0.78),
        *(_block(aft, aft + 0.13, 0.78, 1) for aft in (0.34, 0.485, 0.63, 0.775)),
    ),
    Equipment.SEAT: (
        _block(0.42, 0.66, 0, 0.42),
        _block(0.12, 1, 0.38, 0.54, 0.14),
        Piece([0.1 + 0.42j, 0.32 + 0.46j, 0.2 + 1j, 0.98j], 0.14),
    ),
    Equipment.CONSOLE: (
        Piece([0.72 + 0.76j, 0.8 + 0.76j, 0.62 + 1j, 0.58 + 1j], 0),  # the windscreen
        Piece([0.1 + 0.68j, 0.12 + 0.7j, 0.34 + 0.62j, 0.32 + 0.6j], 0),
        Piece([0.52j, 0.05 + 0.51j, 0.22 + 0.84j, 0.17 + 0.85j]),  # the wheel
        Piece([0.26, 1, 0.94 + 0.78j, 0.5 + 0.78j, 0.26 + 0.56j], 0.06),
    ),
    Equipment.CANOPY: (Piece([0, 1, 0.96 + 1j, 0.04 + 1j], 1),),
    Equipment.BATTERY: (_block(0.14, 0.3, 0.8, 1), _block(0.7, 0.86, 0.8, 1), _block(0, 1, 0, 0.84)),
    Equipment.PUMP: (_block(0.5, 1, 0.72, 1), _block(0, 1, 0, 1, 0.6), Piece([0.3 + 0.25j, 0.8 + 0.5j, 0.3 + 0.75j])),
    Equipment.SAFETY: (_WHOLE, *_CROSS),
}
_PLANS: dict[Equipment, Sequence[Piece]] = {
    Equipment.OUTBOARD: (
        _block(0.8, 1, 0.22, 0.78),
        Piece([0.14j, 0.55, 0.93 + 0.1j, 0.93 + 0.9j, 0.55 + 1j, 0.86j], 0.35),
        _block(0.16, 0.7, 0.34, 0.66, 0.2),
    ),
    Equipment.INBOARD: (
        _block(0, 0.1, 0.42, 0.58),
        Piece([0.07 + 0.32j, 0.32 + 0.16j, 0.32 + 0.84j, 0.07 + 0.68j]),
        _block(0.92, 1, 0.3, 0.7),
        _block(0.3, 0.94, 0, 1, 0.08),
        *(_block(aft, aft + 0.12, 0.34, 0.66, 0.3) for aft in (0.345, 0.49, 0.635, 0.78)),
    ),
    Equipment.SEAT: (_block(0.1, 1, 0.04, 0.96, 0.22), _block(0, 0.24, 0.02, 0.98, 0.14)),
    Equipment.CONSOLE: (
        _block(0.1, 0.3, 0.47, 0.53),
        _block(0.04, 0.12, 0.26, 0.74),
        Piece([0.26, 0.92, 1 + 0.5j, 0.92 + 1j, 0.26 + 1j], 0.14),
        _block(0.36, 0.6, 0.14, 0.86),
    ),
    Equipment.BATTERY: (_block(0, 1, 0, 1), _block(0.14, 0.3, 0.35, 0.65, 1), _block(0.7, 0.86, 0.35, 0.65, 1)),
    Equipment.PUMP: _PROFILES[Equipment.PUMP],
    Equipment.SAFETY: _PROFILES[Equipment.SAFETY],
}


def symbol_of(kind: Equipment, view: View, corner: complex, size: complex) -> list[QPainterPath]:
    """Its pieces from the back to the front, filling the box of that size from its lower aft corner."""
    pieces = (_PROFILES if view is View.PROFILE else _PLANS).get(kind, (_WHOLE,))
    return [
        softened(
            [corner + complex(unit.real * size.real, unit.imag * size.imag) for unit in piece.corners],
            piece.rounding * min(size.real, size.imag),
        )
        for piece in pieces
    ]
