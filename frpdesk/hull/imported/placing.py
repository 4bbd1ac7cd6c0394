"""An imported hull, turned the right way round and set in the project's axes."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...errors import InputError
from ...i18n import _
from ...importing.hull_choices import Account, Choices
from ...importing.outcome import Outcome
from ...model.editing import edited
from ...model.particulars import Particulars
from ...model.project import Project
from ...model.record import Path, specs
from ...trace.column import Floats
from ..hydrostatics import waterline_of
from ..lines import Lines
from ..reshaping import FROM_THE_HULL, with_offsets
from ..source import lines_of, misfits
from .reading import HullFile, is_unit_in_doubt, lengths_by_unit, size_text

_USUAL_LENGTH_M = 12  # stands in for the boat's while it has none
_END_SHARE = 0.04  # of the length: how far from each end the hull's bluntness is measured
_BLUNTER = 2.5
# Shares of the depth. A skeg may hang below the baseline; a hull that is farther off has another datum.
_DEEPEST_APPENDAGE, _HIGHEST_KEEL = 0.2, 0.05


@dataclass(frozen=True)
class Placing:
    """None leaves it to the hull's shape."""

    turn: bool | None = None  # end for end
    flip: bool = False  # upside down
    start_at_zero: bool = True
    keel_on_baseline: bool | None = None


class PlacedHull(NamedTuple):
    outcome: Outcome
    lines: Lines
    placing: Placing  # with nothing left open
    account: Account


def imported_hull(project: Project, file: HullFile, choices: Choices, placing: Placing) -> PlacedHull:
    """Raises InputError."""
    particulars, account = project.particulars, Account()
    stations = file.stations(choices, particulars.draught_m, account)
    _check_unit(file, account, project)
    stations, placing, moves = _placed(stations, placing, particulars.draught_m)
    spaced = edited(project, _hull_spacing(file, account, particulars))
    imported = with_offsets(spaced, stations, file.name[:200])
    spacing = imported.particulars.hull_spacing_m if particulars.twin_hull else None
    lines = Lines(stations, spacing or 0)
    counted = _("{stations} stations, {points} offsets.").format(stations=len(stations), points=sum(map(len, stations)))
    summary = [f"{size_text(account)} {counted}", *account.notes, *moves, *_shape_notes(lines)]
    summary += _emptied_notes(particulars, imported.particulars)
    summary += misfits(lines, imported.hull, imported.particulars)
    return PlacedHull(Outcome(imported, summary, left_out=account.left_out), lines, placing, account)


def _emptied_notes(before: Particulars, after: Particulars) -> list[str]:
    emptied = [field for field in FROM_THE_HULL if getattr(after, field) is None and getattr(before, field) is not None]
    if not emptied:
        return []
    names = ", ".join(specs(Particulars)[field].title for field in emptied)
    return [_("These particulars were the old hull's, and follow the new one: {names}.").format(names=names)]


def _expected_length_m(project: Project) -> float:
    particulars = project.particulars
    if typed_m := particulars.length_overall_m or particulars.length_m:
        return typed_m
    lines = lines_of(project.hull, particulars)
    return _USUAL_LENGTH_M if isinstance(lines, str) else lines.ends_m[1] - lines.ends_m[0]


def _check_unit(file: HullFile, account: Account, project: Project) -> None:
    """A unit that is only assumed must be the one that best fits the boat."""
    if not is_unit_in_doubt(account):
        return
    expected_m = _expected_length_m(project)
    lengths = lengths_by_unit(account)
    likeliest = min(lengths, key=lambda unit: abs(math.log(lengths[unit] / expected_m)))
    if likeliest != account.unit:
        hint = _("In {unit} it would be {length:.2f} m long.").format(unit=likeliest, length=lengths[likeliest])
        raise InputError(f"{file.unlikely(account)} {hint}")


def _hull_spacing(file: HullFile, account: Account, particulars: Particulars) -> dict[Path, Any]:
    if not account.hull_spacing_m:
        return {}
    if not particulars.twin_hull:
        message = _("{name} holds two hulls, but this boat has one. Change the hull type under Particulars first.")
        raise InputError(message.format(name=file.name))
    account.notes.append(_("The hull spacing becomes {spacing:.3f} m.").format(spacing=account.hull_spacing_m))
    return {("particulars", "hull_spacing_m"): round(account.hull_spacing_m, 5)}


def _placed(stations: list[Floats], placing: Placing, draught: float | None) -> tuple[list[Floats], Placing, list[str]]:
    """The stations, the placing as it was settled, and a note of each move."""
    notes = []
    hull = Lines(stations).hull
    middle = (hull.low + hull.high) / 2
    if placing.flip:
        stations = [(middle + (points - middle) * (1, 1, -1))[::-1] for points in stations]
    turn = _is_blunter_forward(Lines(stations)) if placing.turn is None else placing.turn
    if turn:
        stations = [middle + (points - middle) * (-1, 1, 1) for points in reversed(stations)]
    if turn and placing.turn is None:
        notes.append(_("Its sharp end was at the low x, so it is turned end for end."))
    keel, depth = float(hull.low[2]), float(hull.high[2] - hull.low[2])
    is_off_the_baseline = not -_DEEPEST_APPENDAGE * depth <= keel <= _HIGHEST_KEEL * depth
    lower = is_off_the_baseline if placing.keel_on_baseline is None else placing.keel_on_baseline
    if lower and round(keel, 3):
        stations = [points - (0, 0, keel) for points in stations]
        notes.append(_("Its lowest point, at z = {z:.3f} m in the file, is put on the baseline.").format(z=keel))
    if placing.start_at_zero:
        aft, fore, _breadth = waterline_of(Lines(stations), draught or 0)
        start = aft if fore > aft else float(stations[0][0, 0])
        stations = [points - (start, 0, 0) for points in stations]
        if round(start, 3):
            notes.append(
                _("It is moved by {shift:+.3f} m, so that its waterline starts at x = 0.").format(shift=-start)
            )
    return stations, Placing(turn, placing.flip, placing.start_at_zero, lower), notes


def _is_blunter_forward(lines: Lines) -> bool:
    """A transom is broad and a stem is not. Where the ends are much alike, the file's way stands."""
    low, high = lines.hull.low, lines.hull.high
    inset = _END_SHARE * (high[0] - low[0])
    heights = np.linspace(low[2], high[2], 21)
    aft, fore = lines.half_breadths(np.array([low[0] + inset, high[0] - inset]), heights).max(axis=1)
    return bool(fore > _BLUNTER * aft and fore > high[1] / 2)


def _shape_notes(lines: Lines) -> list[str]:
    notes = []
    if lines.has_a_lid:
        notes.append(_("Its sections are closed over the top. That is taken as deck, and the gunwale as its edge."))
    low, high = lines.hull.low, lines.hull.high
    below, above = lines.half_breadths((low[:1] + high[:1]) / 2, low[2] + (high[2] - low[2]) * np.array([0.03, 0.9]))[0]
    if below > 0.9 * high[1] and above < 0.7 * below:
        notes.append(_("It is widest at the bottom, so it may be upside down."))
    return notes
