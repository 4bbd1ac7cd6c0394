"""Bar charts that follow their cells, and the drawing of a section to scale."""

import math
from collections.abc import Callable, Sequence
from itertools import cycle
from typing import Any

from xlsxwriter.utility import xl_cell_to_rowcol

from ...i18n import _
from ...structure.sketch import SectionSketch
from ...trace.excel import Address
from ..plots import Chart
from .hidden import Point
from .sheet import GRID, Sheet
from .styles import FONT, GREY, NAVY, RED

_SMALL = {"name": FONT, "size": 8, "color": GREY}
_GRIDLINES = {"visible": True, "line": {"color": "#E4E7EB"}}
_SERIES = (NAVY, "#E8933A", "#1E8A7A", "#A67BCB", "#9AA5B1", "#6B7A1F")
_DRAWING_PX = (sum(GRID), 440)
_PLOT_AREA = {"x": 0.06, "y": 0.03, "width": 0.92, "height": 0.84}


def _chart(workbook: Any, kind: dict[str, str], size: tuple[int, int]) -> Any:
    chart = workbook.add_chart(kind)
    chart.set_size({"width": size[0], "height": size[1]})
    chart.set_chartarea({"border": {"none": True}})
    chart.set_legend({"none": True})
    chart.set_title({"none": True})
    return chart


def _axis(name: str, **options: Any) -> dict[str, Any]:
    return {"name": name, "name_font": _SMALL, "num_font": _SMALL, "major_gridlines": _GRIDLINES, **options}


def add_bars(sheet: Sheet, first: Address, last: Address, axis: str) -> None:
    """Of the cells from `first` to `last`, named by the sheet's first column."""
    (top, column), bottom = xl_cell_to_rowcol(f"{first.letters}{first.row}"), last.row - 1
    height = min(60 + 20 * (bottom - top + 1), 480)

    def make(workbook: Any) -> Any:
        chart = _chart(workbook, {"type": "bar"}, (900, height))
        ranges = {"categories": [sheet.name, top, 0, bottom, 0], "values": [sheet.name, top, column, bottom, column]}
        labels = {"value": True, "num_format": "#,##0", "font": _SMALL}
        chart.add_series(ranges | {"fill": {"color": NAVY}, "gap": 50, "data_labels": labels})
        chart.set_y_axis({"reverse": True, "num_font": _SMALL, "crossing": "max"})
        chart.set_x_axis(_axis(axis, num_format="#,##0"))
        return chart

    sheet.chart(0.75 * height, make)


def add_utilisations(sheet: Sheet, names: Sequence[str], series: dict[str, list[Point]]) -> None:
    """A group of columns for each name, and the limit as a line."""
    size, categories = (sum(sheet.widths), 375), sheet.hidden.series(names)
    drawn = [
        {
            "name": name,
            "categories": categories,
            "values": sheet.hidden.series(values),
            "fill": {"color": colour},
            "gap": 90,
        }
        for (name, values), colour in zip(series.items(), cycle(_SERIES))
    ]
    limit = {"name": _("Limit"), "categories": categories, "values": sheet.hidden.series([1] * len(names))}

    def make(workbook: Any) -> Any:
        chart, line = _chart(workbook, {"type": "column"}, size), workbook.add_chart({"type": "line"})
        for one in drawn:
            chart.add_series(one)
        line.add_series(limit | {"line": {"color": RED, "width": 1.25}})
        chart.combine(line)
        chart.set_legend({"position": "top", "font": _SMALL})
        chart.set_x_axis({"num_font": _SMALL})
        chart.set_y_axis(_axis(_("Utilisation"), min=0, num_format="0.0"))
        return chart

    sheet.chart(0.75 * size[1], make)


def add_charts(sheet: Sheet, *charts: Chart) -> None:
    """Two to a row. One with no curves is left out."""
    drawn, size = [chart for chart in charts if chart.curves], (sum(GRID) // 2, 370)
    for first in range(0, len(drawn), 2):
        sheet.chart(0.75 * size[1], *(_plotter(chart, sheet, size) for chart in drawn[first : first + 2]))


def _plotter(chart: Chart, sheet: Sheet, size: tuple[int, int]) -> Callable[[Any], Any]:
    series = []
    for curve, colour, dash in zip(chart.curves, cycle(_SERIES), cycle(("solid", "dash", "dash_dot", "square_dot"))):
        xs, ys = (
            sheet.hidden.series([one if one == one else None for one in own.tolist()]) for own in (curve.x, curve.y)
        )
        marker = {"type": "circle", "size": 5, "fill": {"color": RED}, "border": {"none": True}}
        look = (
            {"line": {"none": True}, "marker": marker}
            if curve.marks
            else {"line": {"color": colour, "width": 1.25, "dash_type": dash}}
        )
        series.append({"name": sheet.hidden.series([curve.name]), "categories": xs, "values": ys} | look)

    def make(workbook: Any) -> Any:
        made = _chart(workbook, {"type": "scatter", "subtype": "straight"}, size)
        for one in series:
            made.add_series(one)
        made.show_blanks_as("gap")
        made.set_title({"name": chart.title, "name_font": _SMALL | {"size": 10, "color": NAVY}})
        made.set_legend({"position": "bottom", "font": _SMALL} if len(series) > 1 else {"none": True})
        made.set_x_axis(_axis(chart.x_label, label_position="low"))
        made.set_y_axis(_axis(chart.y_label, label_position="low"))
        return made

    return make


def add_front(sheet: Sheet, points: dict[str, tuple[list[float], list[float]]], cost: str) -> None:
    """Cost against mass, the second set of points standing out."""
    size, markers = (sum(GRID), 420), (("circle", 4, "#9AA5B1"), ("diamond", 9, NAVY))
    drawn = [
        {"name": name, "categories": sheet.hidden.series(masses), "values": sheet.hidden.series(costs)}
        | {"marker": {"type": shape, "size": across, "fill": {"color": colour}, "border": {"none": True}}}
        for (name, (masses, costs)), (shape, across, colour) in zip(points.items(), markers, strict=True)
    ]
    lightest, cheapest = (float(f"{0.9 * min(min(own[axis]) for own in points.values()):.2g}") for axis in (0, 1))

    def make(workbook: Any) -> Any:
        chart = _chart(workbook, {"type": "scatter"}, size)
        for one in drawn:
            chart.add_series(one)
        chart.set_legend({"position": "top", "font": _SMALL})
        chart.set_x_axis(_axis(_("Mass, kg"), min=lightest, num_format="#,##0"))
        chart.set_y_axis(_axis(cost, min=cheapest, num_format="#,##0"))
        return chart

    sheet.chart(0.75 * size[1], make)


def add_drawing(sheet: Sheet, sketch: SectionSketch, numbers: dict[str, int], neutral_axis: float) -> None:
    """The chart's plot area and both axes are fixed, so that a metre is as long across as it is up."""
    lines = [*sketch.strakes.values(), *(line for lines in sketch.longitudinals.values() for line in lines)]
    low, high, half = sketch.extent
    width, height = _DRAWING_PX[0] * _PLOT_AREA["width"], _DRAWING_PX[1] * _PLOT_AREA["height"]
    step = next(size for size in (0.1, 0.25, 0.5, 1, 2, 5, 50) if max(high - low, half) / size <= 8)
    bottom = step * math.floor(low / step - 0.3)
    reach = step * math.ceil(max(1.15 * half, (high + 0.4 * step - bottom) * width / height / 2) / step)
    top = bottom + 2 * reach * height / width

    def series(points: Sequence[complex | None], **options: Any) -> dict[str, Any]:
        across = sheet.hidden.series([None if point is None else point.real for point in points])
        up = sheet.hidden.series([None if point is None else point.imag for point in points])
        return {"categories": across, "values": up, "marker": {"type": "none"}, **options}

    def labelled(texts: Sequence[str], position: str, colour: str) -> dict[str, Any]:
        font = _SMALL | {"color": colour, "size": 9, "bold": True}
        return {"value": True, "position": position, "font": font, "custom": [{"value": text} for text in texts]}

    outline = [
        point for line in lines for mirrored in (line, [-at.conjugate() for at in line]) for point in (*mirrored, None)
    ]
    tags = {owner: at + away * (top - bottom) / 25 for owner, (at, away) in sketch.anchors.items() if owner in numbers}
    axis = [complex(-1.08 * half, neutral_axis), complex(1.08 * half, neutral_axis)]
    axis_label = labelled([" ", _("Neutral axis")], "right", RED)
    tag_labels = labelled([str(numbers[owner]) for owner in tags], "center", NAVY)
    drawn = [
        series(outline, line={"color": NAVY, "width": 1.5}),
        series(axis, line={"color": RED, "width": 0.75, "dash_type": "dash_dot"}, data_labels=axis_label),
        series(list(tags.values()), line={"none": True}, data_labels=tag_labels),
    ]

    def make(workbook: Any) -> Any:
        chart = _chart(workbook, {"type": "scatter", "subtype": "straight"}, _DRAWING_PX)
        for one in drawn:
            chart.add_series(one)
        chart.show_blanks_as("gap")
        chart.set_plotarea({"layout": _PLOT_AREA})
        scale = {"major_unit": step, "label_position": "low", "num_format": "0.00", "line": {"color": "#B8C0CA"}}
        chart.set_x_axis(_axis(_("Half-breadth y, m"), min=-reach, max=reach, **scale))
        chart.set_y_axis(_axis(_("Height z, m"), min=bottom, max=top, **scale))
        return chart

    sheet.chart(0.75 * _DRAWING_PX[1], make)
