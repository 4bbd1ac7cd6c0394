"""A testing machine's curves: one in a file, several side by side, or one on each sheet."""

import io
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..files.delimited import SPACES
from ..files.grid import MOST_CURVE_ROWS, SPARE_ROWS, Content, Grid, Unstored, text_of, too_long
from ..i18n import N_, _
from ..model.fields import Number, Text
from ..model.numbers import decimal_mark, parse_number, readings
from ..model.record import specs
from ..model.testing import Specimen, Travel
from .cells import number_in
from .headings import Wanted, best_fit, fields_named, title_of
from .reading import Reading, is_units_row
from .source import Source
from .units import FRACTION, factor, unit_named

KEPT_POINTS = 400
_FEWEST_POINTS, _ROWS_AT_A_TIME = 5, 200_000
_LOAD = "curve load"
# The best measure of travel comes first.
_TRAVELS = {
    "curve strain": Travel.STRAIN,
    "curve extensometer": Travel.EXTENSOMETER,
    "curve crosshead": Travel.CROSSHEAD,
}
CHANNELS = (
    Wanted(_LOAD, Number(N_("Load"), "N", -1e7, 1e7), required=True),
    Wanted("curve strain", Number(N_("Strain"), FRACTION, -1, 1)),
    Wanted("curve extensometer", Number(N_("Extensometer"), "mm", -1e3, 1e3)),
    Wanted("curve crosshead", Number(N_("Crosshead travel"), "mm", -1e4, 1e4)),
)
_SIZES = [Wanted(field, specs(Specimen)[field]) for field in Specimen.model_fields if field.endswith("_mm")]
_SIZES = [one for one in _SIZES if one.field != "travel_mm"]
_LABELS = [Wanted(field, Text(field)) for field in ("series", "specimen")]

Floats = NDArray[np.float64]


def curve_reading(grid: Grid) -> Reading | None:
    """None if the sheet is no curve: it has a load and a travel, but neither sizes nor names beside them."""
    for row, cells in enumerate(grid.rows[:SPARE_ROWS]):
        texts = [text_of(cell) for cell in cells]
        named = fields_named(texts, CHANNELS)
        if _LOAD in named and len(named) > 1 and not fields_named(texts, [*_SIZES, _LABELS[0]]):
            reading = Reading(grid, CHANNELS, row)
            column = [grid.at(at, reading.positions(_LOAD)[0]) for at in range(reading.first, reading.first + 60)]
            count = sum(isinstance(cell, float) or bool(readings(text_of(cell))) for cell in column)
            if count >= (50 if fields_named(texts, _LABELS) else _FEWEST_POINTS):
                return reading
    return None


class _Pair(NamedTuple):
    load: int
    travel: int
    left: int  # its first column, where several specimens stand side by side


def _pairs(reading: Reading) -> list[_Pair]:
    loads = reading.positions(_LOAD)
    travels = next((found for field in _TRAVELS if (found := reading.positions(field))), [])
    if not loads or len(travels) != len(loads):
        message = _("Each curve needs one column of load and one of travel or strain. Say which they are.")
        raise reading.grid.fault(reading.header, None, message)
    pitch = loads[1] - loads[0] if len(loads) > 1 else 0
    return [_Pair(load, travel, pitch * index) for index, (load, travel) in enumerate(zip(loads, travels, strict=True))]


def _scale(reading: Reading, position: int) -> float:
    column = reading.columns[position]
    wanted = reading.wanted[column.field]
    scale = factor(column.unit or ("mm" if wanted.unit == "mm" else ""), wanted.unit)
    if scale is None:
        message = _("“{name}” has no unit that fits. Put one in the heading, such as ({unit}).")
        unit = "%" if wanted.unit == FRACTION else wanted.unit
        raise reading.grid.fault(reading.header, position, message.format(name=column.heading, unit=unit))
    return scale


def _mark(reading: Reading) -> str | None:
    rows = reading.grid.rows[reading.first : reading.first + SPARE_ROWS]
    return reading.mark or decimal_mark(cell for cells in rows for cell in cells if isinstance(cell, str))


def _slowly(reading: Reading, position: int, cells: Sequence[Any], first: int, mark: str | None) -> Floats:
    """For a column that holds more than plain numbers. Text is allowed only after the last of them."""
    values, fault = np.full(len(cells), np.nan), None
    for index, cell in enumerate(cells):
        try:
            if isinstance(cell, Unstored):
                raise ValueError(_("This formula has no stored value. Open the file in a spreadsheet, and save it."))
            if isinstance(cell, str) and cell.strip(" -"):
                values[index] = parse_number(cell, mark=mark)
            elif not isinstance(cell, str):
                values[index] = cell
        except ValueError as error:
            fault = fault or reading.grid.fault(first + index, position, str(error))
            if isinstance(cell, Unstored) or readings(cell):
                raise fault from None
        if fault and not np.isnan(values[index]):
            raise fault
    return values


def _from_text(reading: Reading, text: str, positions: list[int], progress: Callable[[float], None]) -> list[Floats]:
    import pandas as pd  # slow to import

    grid, mark, content = reading.grid, _mark(reading), text.encode()
    if (count := max(content.count(b"\n"), content.count(b"\r"))) > MOST_CURVE_ROWS + SPARE_ROWS:
        raise too_long(grid.name, MOST_CURVE_ROWS)
    head = [text_of(grid.at(row, at)) for row in range(reading.first, reading.first + SPARE_ROWS) for at in positions]
    in_doubt = mark is None and any(len(set(readings(cell).values())) > 1 for cell in head)
    if in_doubt and grid.separator == "," and not any("," in cell for cell in head):
        mark, in_doubt = ".", False  # a machine that divides with commas writes points, and no thousands marks
    chunks = pd.read_csv(  # type: ignore[call-overload]
        io.BytesIO(content),
        **{"sep": r"\s+" if grid.separator == SPACES else grid.separator, "decimal": mark or ".", "header": None},
        **{"skiprows": reading.first, "names": range(len(reading.columns)), "usecols": positions, "index_col": False},
        **{"skip_blank_lines": False, "skipinitialspace": True, "dtype": str if in_doubt else None},
        chunksize=_ROWS_AT_A_TIME,
        low_memory=False,
    )
    parts, done = list[list[Floats]](), 0
    try:
        for chunk in chunks:
            progress(done / max(count, 1))
            parts.append(
                [
                    chunk[at].to_numpy(float)
                    if chunk[at].dtype.kind in "fi"
                    else _slowly(reading, at, chunk[at].tolist(), reading.first + done, mark)
                    for at in positions
                ]
            )
            done += len(chunk)
    except pd.errors.ParserError:
        raise grid.fault(
            reading.first + done, None, _("From here on it cannot be divided into columns. Check it.")
        ) from None
    return [np.concatenate(columns) for columns in zip(*parts, strict=True)]


def _thinned(travel: Floats, load: Floats) -> tuple[Floats, Floats]:
    """Rising, and up to the peak. Neighbouring readings are averaged, which keeps a slope and calms its noise."""
    load = load if load.max() >= -load.min() else -load
    end = int(load.argmax()) + 1
    travel, load = travel[:end] * (1 if travel[end - 1] >= travel[0] else -1), load[:end]
    if end <= KEPT_POINTS:
        return travel, load
    # Closer at the start, where the modulus is read; the first and the peak stay as they are.
    starts = np.unique(np.r_[0, 1 + (np.linspace(0, 1, KEPT_POINTS - 1) ** 1.5 * (end - 2)).astype(int)])
    counts = np.diff(np.r_[starts, end])
    return np.add.reduceat(travel, starts) / counts, np.add.reduceat(load, starts) / counts


def _sizes_in(reading: Reading, left: int, right: int) -> Iterator[tuple[str, float]]:
    """From the lines above the curve: beside its name or, in a table of results, below it."""
    grid = reading.grid
    for row, cells in enumerate(grid.rows[: reading.header]):
        for position in range(left, min(right, len(cells))):
            label, _colon, rest = text_of(cells[position]).removeprefix("Dimension :").partition(":")
            title = title_of(label)
            one = best_fit(title, _SIZES)[1]
            if not one or not isinstance(one.spec, Number):
                continue
            value, unit = rest.strip() or grid.at(row, position + 1), unit_named(text_of(grid.at(row, position + 2)))
            place: tuple[int, int] = (row, position + (not rest.strip()))
            if not _could_be_a_number(value):
                has_units = row + 1 < len(grid.rows) and is_units_row(grid.rows[row + 1])
                place, unit = (row + 1 + has_units, position), unit_named(text_of(grid.at(row + 1, position)))
                value = grid.at(*place) if not _could_be_a_number(grid.at(place[0] + 1, position)) else ""
            if isinstance(value, str | float) and _could_be_a_number(value):
                try:
                    yield one.field, number_in(value, one.spec, unit or title.unit, _mark(reading))
                except ValueError as error:
                    raise grid.fault(*place, f"{one.spec.title}: {error}") from None


def _could_be_a_number(cell: Content) -> bool:
    return text_of(cell)[:1].isdigit()


def curves_in(
    source: Source, reading: Reading, progress: Callable[[float], None] = lambda _share: None
) -> list[dict[str, Any]]:
    """A specimen's values for each curve."""
    grid, pairs = reading.grid, _pairs(reading)
    positions = sorted({at for pair in pairs for at in pair[:2]})
    scales = [_scale(reading, at) for at in positions]
    if source.text:
        columns = _from_text(reading, source.text, positions, progress)
    else:
        rows, mark = range(reading.first, len(grid.rows)), _mark(reading)
        columns = [_slowly(reading, at, [grid.at(row, at) for row in rows], reading.first, mark) for at in positions]
    values = {at: column * scale for at, column, scale in zip(positions, columns, scales, strict=True)}
    specimens = []
    for index, pair in enumerate(pairs):
        known = np.isfinite(values[pair.load]) & np.isfinite(values[pair.travel])
        if known.sum() < _FEWEST_POINTS:
            raise grid.fault(reading.first, pair.load, _("There is no curve here. Remove these columns."))
        travel, load = _thinned(values[pair.travel][known], values[pair.load][known])
        measured_by = _TRAVELS[reading.columns[pair.travel].field]
        right = pairs[index + 1].left if index + 1 < len(pairs) else len(max(grid.rows[: reading.first], key=len))
        above = (text_of(grid.at(reading.header - 1, at)) for at in range(pair.left, right))
        name = next(filter(None, above), str(index + 1)) if len(pairs) > 1 else source.title_of(grid)
        specimens.append(
            {
                **dict(_sizes_in(reading, pair.left, right)),
                **reading.constants,
                "name": name[:200],
                "load_n": float(f"{load[-1]:.9g}"),
                "travel_mm": None if measured_by is Travel.STRAIN else round(float(travel[-1] - travel[0]), 4) or None,
                "measured_by": measured_by,
                "curve_travel": [float(f"{value:.7g}") for value in travel],
                "curve_load_n": [float(f"{value:.7g}") for value in load],
            }
        )
    return specimens
