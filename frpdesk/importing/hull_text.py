"""Offsets in the text files of two hull programs: FREE!ship's surface import, and GHS geometry."""

import re

import numpy as np

from ..errors import InputError
from ..i18n import _
from .offsets import Points
from .units import factor

_FOOT = 0.3048
_COUNTED = re.compile(r"\s*[-+]?[\d.]+\s*,\s*\d+\s*")


def _numbers(name: str, lines: list[str], at: int, count: int, separator: str | None) -> list[float]:
    try:
        values = [float(part.replace(",", ".")) for part in lines[at].split(separator)[:count]]
    except (ValueError, IndexError):
        values = []
    if len(values) < count or not np.isfinite(values).all():
        message = _("{name}, line {line}: {count} numbers are needed here. The file is cut short or damaged.")
        raise InputError(message.format(name=name, line=at + 1, count=count))
    return values


def is_freeship(lines: list[str]) -> bool:
    filled = [line.split() for line in lines[:20] if line.strip()]
    return len(filled) > 1 and filled[0] in (["0"], ["1"]) and len(filled[1]) == 3


def from_freeship(name: str, lines: list[str], unit: str) -> Points:
    first = next(at for at, line in enumerate(lines) if line.strip())
    scale = factor(unit, "m") or (_FOOT if lines[first].strip() == "1" else 1)
    curves: list[list[list[float]]] = [[]]
    for at in range(first + 1, len(lines)):
        if lines[at].strip().upper() == "EOF":
            break
        curves[-1].append(_numbers(name, lines, at, 3, None)) if lines[at].strip() else curves.append([])
    else:
        raise InputError(_("{name} has no EOF line, so it may be cut short. Export it again.").format(name=name))
    lines_of_points = [scale * np.array(curve) for curve in curves if curve]
    if all(np.ptp(curve[:, 0]) < 1e-3 for curve in lines_of_points):
        return [(curve[0, 0], y, z) for curve in lines_of_points for _x, y, z in curve.tolist()]
    if any(np.ptp(curve[:, 0]) < np.ptp(curve[:, 1:], axis=0).max() for curve in lines_of_points):
        raise InputError(
            _("{name} has curves that are neither stations nor lengthwise lines. Export stations.").format(name=name)
        )
    along = sorted((curve[np.argsort(curve[:, 0])] for curve in lines_of_points), key=lambda curve: curve[:, 2].mean())
    return [
        (x, float(np.interp(x, curve[:, 0], curve[:, 1])), float(np.interp(x, curve[:, 0], curve[:, 2])))
        for x in np.unique(np.concatenate([curve[:, 0] for curve in along])).tolist()
        for curve in along
        if curve[0, 0] <= x <= curve[-1, 0]
    ]


def is_ghs(lines: list[str]) -> bool:
    return any(line.strip() == "*" for line in lines[:60]) and any(map(_COUNTED.fullmatch, lines[:60]))


def from_ghs(name: str, lines: list[str], unit: str, notes: list[str]) -> Points:
    """Its x runs aft, and it is in feet whatever its P: line says."""
    starts = [at for at, line in enumerate(lines[:-1]) if line.strip() == "*"]
    hulls = [at for at in starts if lines[at + 1].strip().upper().startswith("HULL")] or starts
    if len(hulls) > 1:
        raise InputError(
            _("{name} has several shapes, and not one alone is called HULL. Keep only the hull.").format(name=name)
        )
    notes += [_("Only the shape “{name}” is used.").format(name=lines[hulls[0] + 1].strip())] * (len(starts) > 1)
    scale, at, points = factor(unit, "m") or _FOOT, hulls[0] + 3, Points()
    for _section in range(int(_numbers(name, lines, at - 1, 1, ",")[0])):
        x, count = _numbers(name, lines, at, 2, ",")
        own = [_numbers(name, lines, line, 2, ",") for line in range(at + 1, at + 1 + int(count))]
        points += [(-x * scale, y * scale, z * scale) for y, z in own if y >= 0]
        at += 1 + int(count)
    return points
