"""A table of offsets in a spreadsheet's layouts: a grid either way round, a boatbuilder's table, or a long list."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import takewhile
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..errors import InputError
from ..files.grid import Content, Grid, Unstored, text_of
from ..i18n import N_, _
from ..model.fields import Number
from ..model.numbers import decimal_mark, parse_number, readings
from .cells import typed_number
from .headings import Wanted, title_of, words
from .reading import Reading, is_units_row
from .units import factor, split_unit, unit_named
from .vocabulary import NOTHING

LENGTH_UNITS = ("m", "cm", "mm", "ft", "inch")
SPACINGS = (Number(N_("Station spacing"), "m", 0.001, 100), Number(N_("Waterline spacing"), "m", 0.001, 20))
Place = tuple[int, int]
Points = list[tuple[float, float, float]]
_FEET = re.compile(r"(\d+)\s*[-–]\s*(\d+)\s*[-–]\s*(\d)\s*([+-]?)")
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?/\d\d?/\d{2,4}")
_NUMBER = re.compile(r"(?:(?<![\w])|(?<=_))[-−]?[.,]?\d[\d.,]*|\d[\d.,]*")
_FRACTION = re.compile(r"(\d*)\s*([¼½¾]|(?<!\d)[13]/[24](?!\d))")
_WORD = re.compile(r"[^\W\d_]+")
_ALONG = {"x", "length", "distance", "position", "jarak", "posisi", "panjang"}
_STATION = {
    "station",
    "stations",
    "sta",
    "st",
    "stn",
    "frame",
    "frames",
    "fr",
    "gading",
    "gd",
    "section",
    "ordinate",
    "ord",
}
_STERN, _BOW = {"ap", "transom", "buritan"}, {"fp", "haluan"}
_WATERLINE = {"wl", "waterline", "waterlines", "z", "air", "ga", "dwl", "lwl"}
_BASE = {"bl", "base", "baseline", "dasar"}
_HEIGHTS, _WIDTHS = {"height", "heights", "tinggi"}, {"width", "widths", "breadth", "breadths", "lebar", "beam"}
_SHEER = {"sheer", "gunwale", "gunnel", "deck", "geladak", "dek"}
_KEEL = {"keel", "lunas", "bottom", "alas", "rabbet", "profile", "fairbody"}
_SPACING = {"spacing", "interval", "apart", "jarak"}


@dataclass
class Choices:
    """What the file may leave unsaid. Spacings are in metres."""

    unit: str = ""
    station_spacing: float | None = None
    waterline_spacing: float | None = None
    notes: list[str] = field(default_factory=list)


def choices_from(unit: str, *typed: str | None) -> Choices:
    """With the two spacings as they were typed. Raises InputError."""
    stations, waterlines = (
        typed_number(text, spec) if text else None for text, spec in zip(typed, SPACINGS, strict=True)
    )
    return Choices(unit, stations, waterlines)


def _tokens(text: str) -> set[str]:
    return set(_WORD.findall(unicodedata.normalize("NFKC", text).casefold().replace(".p", "p").replace(".l", "l")))


def _unit_in(text: str) -> str:
    """`in` counts only in brackets, where it cannot be the English word."""
    names = [title_of(text).unit, *(word for word in _WORD.findall(text) if word.casefold() != "in")]
    return next((unit for unit in map(unit_named, names) if unit and factor(unit, "m")), "")


def _is_blank(text: str) -> bool:
    return not text or text.casefold() in NOTHING or text.casefold() == "x"


def _is_figure(text: str) -> bool:
    return bool(readings(split_unit(text)[0]) or _FEET.fullmatch(text) or _DATE.fullmatch(text)) or text == "=?"


def _is_station(text: str) -> bool:
    tokens = _tokens(text)
    numbered = bool(_NUMBER.search(text) or _FRACTION.search(text)) and tokens <= _STATION | {"x", "m", "mm", "no"}
    return numbered or _is_figure(text) or bool(tokens & (_STERN | _BOW) and len(tokens) < 3)


def _is_waterline(text: str) -> bool:
    return bool(_tokens(text) & _WATERLINE and _NUMBER.search(text)) or words(text).replace(" ", "") in _BASE


def _long_list(grid: Grid, choices: Choices) -> Points | None:
    wanted = [
        Wanted(name, Number(label, "m", -1e6, 1e6), required=True, carries_down=name == "offset x")
        for name, label in (("offset x", "x"), ("offset y", N_("Half-breadth y")), ("offset z", "z"))
    ]
    filled = [row for row in grid.rows if any(map(text_of, row))]
    bare = all(len(row) == 3 and all(_is_figure(text_of(cell)) for cell in row) for row in filled)
    reading = Reading(Grid(grid.name, [["x", "y", "z"], *grid.rows]) if bare and len(filled) > 3 else grid, wanted)
    if not all(len(reading.positions(one.field)) == 1 for one in wanted):
        return None
    for column in reading.columns:
        column.unit = column.unit or choices.unit
    lines = [line for line in reading.lines() if "offset y" in line.values]
    for line in lines:
        reading.require(line, ["offset x", "offset z"])
    return [(line.values["offset x"], line.values["offset y"], line.values["offset z"]) for line in lines]


class _Line(NamedTuple):
    """A waterline or a named line: the cells that head it, and one cell for each station."""

    heads: list[Place]
    cells: list[Place]


class _Table:
    """Seen with its stations running down, however the sheet has them."""

    def __init__(self, grid: Grid, choices: Choices) -> None:
        self._grid, self._choices = grid, choices
        self._spacings = {True: choices.station_spacing, False: choices.waterline_spacing}
        self._mark = decimal_mark(
            split_unit(text_of(cell))[0] for row in grid.rows for cell in row if isinstance(cell, str)
        )
        self._unit = choices.unit
        rows = self._rows()
        width = max((len(grid.rows[row]) for row in rows), default=0)
        columns = [at for at in range(width) if any(self._text((row, at)) for row in rows)]
        if len(rows) < 3 or len(columns) < 3:
            raise grid.fault(
                0, None, _("This is not a table of offsets. Give stations against waterlines, or x, y and z.")
            )
        matrix = [[(row, column) for column in columns] for row in rows]
        self.matrix = [list(own) for own in zip(*matrix, strict=True)] if self._runs_across(matrix) else matrix

    def _text(self, place: Place) -> str:
        return text_of(self._grid.at(*place))

    def _fault(self, place: Place, message: str) -> InputError:
        return self._grid.fault(*place, message)

    def _rows(self) -> list[int]:
        """Titles and notes are left out, once any spacing or unit in them has been taken."""
        kept: list[int] = []
        for row, cells in enumerate(self._grid.rows):
            texts = [text for text in map(text_of, cells) if text]
            whole = " ".join(dict.fromkeys(texts))
            tokens, counted = _tokens(whole), sum(_is_station(text) or _is_waterline(text) for text in texts)
            if tokens & _SPACING and tokens & (_STATION | _WATERLINE) and counted < 2 and _NUMBER.search(whole):
                for phrase in re.split(r";|,\s", whole):
                    if (found := _NUMBER.search(phrase)) and _tokens(phrase) & (_STATION | _WATERLINE):
                        spacing = self._metres(
                            found[0].rstrip(".,"), (row, 0), _unit_in(phrase[found.end() :]) or _unit_in(phrase)
                        )
                        is_stations = bool(_tokens(phrase) & _STATION)
                        self._spacings[is_stations] = self._spacings[is_stations] or spacing
            elif not texts or texts[0].startswith("#"):
                continue
            elif (counted > 1 and len(set(texts)) > 1) or (kept and (counted or self._is_banner(row))):
                kept += [row - 1] * (not kept and self._is_banner(row - 1)) + [row]
            elif not kept:
                self._unit = _unit_in(whole) if _unit_in(whole) and not _NUMBER.search(whole) else self._unit
                said = re.search(r"(?:\bin|\bdalam|units?|satuan|\()[\s:]*(\w+)", whole, re.IGNORECASE)
                self._unit = (said and _unit_in(said[1])) or self._unit
        return kept

    def _is_banner(self, row: int) -> bool:
        texts = {text for text in map(text_of, self._grid.rows[row]) if text} if row >= 0 else set()
        if any(_tokens(text) & _SPACING and _NUMBER.search(" ".join(texts)) for text in texts):
            return False
        naming = [text for text in texts if _tokens(text) & (_HEIGHTS | _WIDTHS | _STATION | _ALONG | _WATERLINE)]
        return (
            is_units_row(self._grid.rows[row])
            or len(naming) > 1
            or (
                len(naming) == 1
                and len(naming[0]) < 32
                and bool(self._grid.rows[row + 1 :])
                and not any(map(_is_figure, texts))
            )
        )

    def _runs_across(self, matrix: list[list[Place]]) -> bool:
        side = [self._text(place) for row in matrix[1:] for place in row[:2]]
        top = [self._text(place) for row in matrix[:2] for place in row[1:]]
        waterlines = [sum(_is_waterline(text) or bool(_tokens(text) & _SHEER) for text in own) for own in (side, top)]
        if max(waterlines) > 1:
            return waterlines[0] > waterlines[1]
        stations = [sum(_is_station(text) and not _is_figure(text) for text in own) for own in (side, top)]
        if any(stations):
            return stations[1] > stations[0]
        head = next(row for row in matrix if sum(_is_figure(self._text(place)) for place in row) > 1)
        spans = [
            np.ptp([min(readings(text).values()) for text in map(self._text, places) if readings(text)] or [0])
            for places in ([row[0] for row in matrix], head[1:])
        ]
        corner = _tokens(self._text(head[0]))
        return bool(spans[1] > spans[0]) and not (
            corner & _STATION
            and spans[0]
            and self._spacings[True]
            and not corner & _WATERLINE
            and self._counts([row[0] for row in matrix[1:]])
        )

    def _counts(self, places: Sequence[Place]) -> bool:
        """Whether they number stations, halves included, and do not measure to them."""
        numbers = sorted(number for number in map(self._label, places) if number is not None)
        return bool(numbers) and all(number * 4 % 1 == 0 for number in numbers)

    def _metres(self, content: Content, place: Place, unit: str) -> float:
        text = text_of(content)
        try:
            if isinstance(content, Unstored):
                raise ValueError(_("This formula has no stored value. Open the file in a spreadsheet, and save it."))
            if _DATE.fullmatch(text):
                raise ValueError(_("A spreadsheet has turned this into a date. Format it as text, and type it again."))
            if feet := _FEET.fullmatch(text):
                if int(feet[2]) > 11 or int(feet[3]) > 7:
                    raise ValueError(_("“{text}” is not feet, inches and eighths. Correct it.").format(text=text))
                eighths = int(feet[3]) + {"+": 0.5, "-": -0.5, "": 0}[feet[4]]
                return 0.0254 * (12 * int(feet[1]) + int(feet[2]) + eighths / 8)
            text, own = split_unit(text)
            scale = factor(own or unit or self._unit or "m", "m")
            if scale is None:
                raise ValueError(_("“{unit}” is not a unit that fits here. Use another.").format(unit=own))
            value = (
                content
                if isinstance(content, float)
                else parse_number(
                    text, lambda one: abs(one * scale) <= 500 and (scale == 1 or one % 1 == 0), self._mark
                )
            )
        except ValueError as error:
            raise self._fault(place, str(error)) from None
        return value * scale

    def _label(self, place: Place) -> float | None:
        text = self._text(place)
        if part := _FRACTION.search(text):
            share = unicodedata.numeric(part[2]) if len(part[2]) == 1 else int(part[2][0]) / int(part[2][2])
            return int(part[1] or 0) + share
        found = _NUMBER.search(text)
        return min(readings(found[0]).values(), key=abs, default=None) if found else None

    def _head(self, line: _Line) -> str:
        return " ".join(map(self._text, line.heads))

    def _split(self) -> list[_Line]:
        """A second block below the first, which repeats its stations, is laid beside it."""
        blocks: list[tuple[list[list[Place]], list[list[Place]]]] = [([], [])]
        for row in self.matrix:
            texts = list(map(self._text, row))
            is_data = any(map(_is_station, texts[:2])) and not any(_is_waterline(text) for text in texts)
            is_data &= _is_station(texts[0]) or (not texts[0] and bool(blocks[-1][1]))
            if not is_data and blocks[-1][1]:
                blocks.append(([], []))
            blocks[-1][is_data].append(row)
        count = len(blocks[0][1])
        if not blocks[0][0] or count < 2:
            raise self._fault(
                self.matrix[0][0], _("No headings and stations were found here. Head the columns, as in x, z=0, z=0.5.")
            )
        lines = []
        for number, (heads, rows) in enumerate(block for block in blocks if block[1]):
            if len(rows) != count or (
                number and not any(_tokens(self._text(at)) & (_HEIGHTS | _WIDTHS) for row in heads for at in row)
            ):
                raise self._fault(heads[0][0], _("This is not a station. Give its x, or remove the row."))
            lines += [
                _Line([row[at] for row in heads], [row[at] for row in rows]) for at in range(bool(number), len(rows[0]))
            ]
        return lines

    def _positions(self, lines: list[_Line]) -> tuple[list[float], list[_Line]]:
        """The stations' x, and the lines that are left."""
        leading = [lines[0], *takewhile(lambda line: self._names_stations(line), lines[1:3])]
        measured = [line for line in leading if _tokens(self._head(line)) & _ALONG or _unit_in(self._head(line))]
        line = (measured or leading)[-1]
        texts, unit = list(map(self._text, line.cells)), _unit_in(self._head(line))
        says_x = all("x" in _tokens(text) for text in texts)
        numbered = bool(_tokens(self._head(line)) & _STATION or not all(map(_is_figure, texts))) and not (
            measured or says_x
        )
        if (
            not (numbered and self._counts(line.cells))
            or _FEET.fullmatch(texts[0])
            or (
                all(map(_is_figure, texts))
                and not self._spacings[True]
                and np.ptp([self._label(at) or 0 for at in line.cells]) > 500
            )
        ):
            cells = [
                (_NUMBER.search(text) or [text])[0] if says_x else self._grid.at(*at)
                for text, at in zip(texts, line.cells, strict=True)
            ]
            return [
                self._metres(cell, at, (says_x and _unit_in(self._text(at))) or unit)
                for cell, at in zip(cells, line.cells, strict=True)
            ], lines[len(leading) :]
        return self._spaced(line), lines[len(leading) :]

    def _names_stations(self, line: _Line) -> bool:
        head = self._head(line)
        return (
            bool(_tokens(head) & (_ALONG | _STATION))
            and not any(map(_is_waterline, map(self._text, line.heads)))
            and not any(_is_figure(self._text(at)) for at in line.heads)
        )

    def _spaced(self, line: _Line) -> list[float]:
        if not (spacing := self._spacings[True]):
            message = _("The stations are numbered, but their spacing is not given. Give it, or add a column headed x.")
            raise self._fault(line.cells[0], message)
        labels, tokens = [self._label(at) for at in line.cells], [_tokens(self._text(at)) for at in line.cells]
        known = [label for label in labels if label is not None]
        sense = 1 if known[0] < known[-1] or (len(known) == 1 and not tokens[0] & _BOW) else -1
        for end, outwards in ((0, -sense), (-1, sense)):
            if labels[end] is None and tokens[end] & {"ap", "fp"}:  # the next whole station
                labels[end] = float(outwards * (np.floor(outwards * known[end]) + 1))
        if None in labels:
            message = _("This station has no number to place it by. Add a column headed x.")
            raise self._fault(line.cells[labels.index(None)], message)
        numbers = np.array(labels, float)
        low, high = tokens[numbers.argmin()], tokens[numbers.argmax()]
        return list(spacing * (numbers.max() - numbers if low & _BOW or high & _STERN else numbers))

    def _waterline_heights(self, lines: Sequence[_Line]) -> list[float]:
        places = [
            next(at for at in reversed(line.heads) if _is_waterline(self._text(at)) or _is_figure(self._text(at)))
            for line in lines
        ]
        texts = list(map(self._text, places))
        numbers = [self._label(at) or 0 for at in places]
        labelled = [
            text
            for text in texts
            if not _is_figure(text) and "z" not in _tokens(text) and not _unit_in(text) and _NUMBER.search(text)
        ]
        if labelled and all(number * 4 % 1 == 0 for number in numbers) and max(numbers) < 50:
            if spacing := self._spacings[False]:
                return [number * spacing for number in numbers]
            if np.diff(sorted(numbers)).max(initial=1) == 1:
                message = _(
                    "The waterlines are numbered, but their spacing is not given. Give it, or head them as z=0.5."
                )
                raise self._fault(places[texts.index(labelled[0])], message)
        found = [_NUMBER.search(text) for text in texts]
        return [
            self._metres(
                self._grid.at(*at) if _is_figure(text) else number[0],
                at,
                _unit_in(text[number.end() :]) or self._corner_unit(line, at),
            )
            if number
            else 0
            for line, text, at, number in zip(lines, texts, places, found, strict=True)
        ]

    def _corner_unit(self, line: _Line, place: Place) -> str:
        """As the heading at the start of the waterlines' own row gives it, such as `z (mm)`."""
        corner = self._text(self.matrix[line.heads.index(place)][0])
        return (_tokens(corner) & (_WATERLINE | _HEIGHTS) and _unit_in(corner)) or self._block_units[line.heads[0]]

    def _values(self, line: _Line) -> list[float | None]:
        unit = self._block_units[line.heads[0]]
        return [None if _is_blank(self._text(at)) else self._metres(self._grid.at(*at), at, unit) for at in line.cells]

    def points(self) -> Points:
        xs, lines = self._positions(every := self._split())
        self._check_stations(xs, every[0])
        waterlines, named, unit, block = [], dict[str, dict[bool, _Line]](), "", False
        self._block_units: dict[Place, str] = {}
        for line in lines:
            texts = list(map(self._text, line.heads))
            banner = _tokens(" ".join(texts)) & (_HEIGHTS | _WIDTHS)
            block = bool(banner & _HEIGHTS and not banner & _WIDTHS) if banner else block
            stated = (_unit_in(text) for text in texts if not _NUMBER.search(text) or "y" in _tokens(text))
            unit = self._block_units[line.heads[0]] = next(filter(None, stated), unit)
            name = " ".join(
                word
                for word in words(" ".join(texts)).split()
                if word not in {*_HEIGHTS, *_WIDTHS, "half", "setengah", "of", "at"} and not unit_named(word)
            )
            if any(map(_is_waterline, texts)) or (
                not block and any(map(_is_figure, texts)) and not _tokens(name) - _WATERLINE - {"garis"}
            ):
                waterlines.append(line)
            elif any(not _is_blank(self._text(at)) for at in line.cells):
                if not name:
                    raise self._fault(line.heads[-1], _("These offsets have no heading. Name their waterline."))
                named.setdefault(name, {})[block] = line
        return self._assembled(xs, waterlines, named)

    def _check_stations(self, xs: list[float], line: _Line) -> None:
        for at, x in enumerate(xs):
            if x in xs[:at]:
                raise self._fault(line.cells[at], _("This station is given twice. Remove one, or correct its x."))

    def _assembled(self, xs: list[float], waterlines: list[_Line], named: dict[str, dict[bool, _Line]]) -> Points:
        usable = {
            name: pair for name, pair in named.items() if True in pair and (False in pair or set(name.split()) & _KEEL)
        }
        if unused := [name for name in named if name not in usable]:
            self._choices.notes.append(
                _("Not used, for want of both a height and a half-breadth: {names}.").format(names=", ".join(unused))
            )
        zs = self._waterline_heights(waterlines) if waterlines else []
        for at, z in enumerate(zs):
            if z in zs[:at]:
                raise self._fault(
                    waterlines[at].heads[-1], _("This waterline is given twice. Remove one, or correct it.")
                )
        order = np.argsort(zs).tolist()
        waterlines, zs = [waterlines[at] for at in order], [zs[at] for at in order]
        heights = np.array([self._values(pair[True]) for pair in usable.values()], float).reshape(len(usable), len(xs))
        widths = np.array(
            [self._half_breadths(pair[False]) if False in pair else [0] * len(xs) for pair in usable.values()], float
        ).reshape(heights.shape)
        means = np.array([np.nanmean(own) for own in heights])
        if len(means) > 1 and self._runs_downwards(list(usable), means, widths):
            self._choices.notes.append(_("The heights run downwards, so they are taken up from the lowest point."))
            heights, means = np.nanmax(heights) - heights, -means
        if len(zs) + len(usable) < 2:
            raise self._fault(
                self.matrix[0][0], _("Fewer than two waterlines were found. Head the columns, as in x, z=0, z=0.5.")
            )
        grid = np.array([self._half_breadths(line) for line in waterlines], float).reshape(len(zs), len(xs))
        points: Points = []
        for station, x in enumerate(xs):
            own = [(widths[at, station], heights[at, station]) for at in np.argsort(means, kind="stable")]
            own = [(y, z) for y, z in own if np.isfinite(y + z)]
            given = np.flatnonzero(~np.isnan(grid[:, station])).tolist()
            for at in range(given[0], given[-1]) if given else ():
                if at not in given:
                    if (
                        len(xs) < 30
                        and grid[[at - 1, min(at + 1, len(zs) - 1)], station].min() > 0
                        and 0 < station < len(xs) - 1
                    ):
                        raise self._fault(
                            waterlines[at].cells[station],
                            _("This offset is missing, between two that are given. Enter it, or 0."),
                        )
                    grid[at, station] = 0
            if usable:
                own = (
                    sorted([*own, *((grid[at, station], zs[at]) for at in given)], key=lambda one: one[1])
                    if given
                    else own
                )
            else:  # below the keel there is no breadth, and above the deck the last point stands
                last = given[-1] if given else len(zs) - 1
                own = [(np.nan_to_num(grid[min(at, last), station]), zs[min(at, last)]) for at in range(len(zs))]
            points += [(x, float(y), float(z)) for y, z in own]
        return points

    def _runs_downwards(self, names: list[str], heights: NDArray[np.float64], widths: NDArray[np.float64]) -> bool:
        """As for a boat that is built upside down. `heights` are each named line's mean."""
        least, greatest = (set(names[at].split()) for at in (heights.argmin(), heights.argmax()))
        if least & (_SHEER | _KEEL) or greatest & (_SHEER | _KEEL):
            return bool(least & _SHEER or greatest & _KEEL)
        if np.nanmax(widths[heights.argmin()]) > np.nanmax(widths[heights.argmax()]):
            message = _("The lowest line is the widest, so the heights may run downwards. Name the sheer or the keel.")
            raise self._fault(self.matrix[0][0], message)
        return False

    def _half_breadths(self, line: _Line) -> list[float | None]:
        values = self._values(line)
        for value, place in zip(values, line.cells, strict=True):
            if value is not None and value < 0:
                raise self._fault(place, _("A half-breadth cannot be negative. Correct it."))
        return values


def points_in(grid: Grid, choices: Choices) -> Points:
    """x, y and z in metres. Raises InputError, naming the cell."""
    return _long_list(grid, choices) or _Table(grid, choices).points()
