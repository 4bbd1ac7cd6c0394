"""A laid-out workbook as pages of boxes, for whoever paints a PDF. Sizes are in pixels, at 96 to the inch.

A sheet's charts and highlights are described to XlsxWriter, so they are read here by standing in for it.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from ...i18n import _, language
from ...trace.excel import missing_text
from .sheet import LINE_HEIGHT, TITLE_HEIGHTS, Item, Quantity, Sheet, Text
from .styles import STYLES, number_format, style_of
from .writer import Book

Rectangle = tuple[float, float, float, float]
_PIXELS_PER_POINT = 4 / 3
BODY = 810  # the height of a page below its heading
_CONTENTS_COLUMNS = 4
_DEPTH = 0.465  # of a page's body, in points for each pixel of its width


class Box(NamedTuple):
    place: Rectangle
    text: str
    style: dict[str, Any]


class Drawing:
    """A chart's options, as XlsxWriter takes them, with its ranges replaced by their values."""

    def __init__(self, kind: dict[str, str], reader: "_Reader") -> None:
        self.kind, self._reader = kind["type"], reader
        self.series: list[dict[str, Any]] = []
        self.options: dict[str, dict[str, Any]] = {}

    def add_series(self, series: dict[str, Any]) -> None:
        ranges = {key: self._reader.values(*own) for key, own in series.items() if isinstance(own, list)}
        self.series.append(series | ranges | {"kind": self.kind})

    def combine(self, other: "Drawing") -> None:
        self.series += other.series

    def __getattr__(self, name: str) -> Any:
        return lambda options: self.options.update({name.removeprefix("set_"): options})


class Page(NamedTuple):
    title: str
    width: float
    boxes: list[Box]
    drawings: list[tuple[tuple[float, float], Drawing]]
    pictures: list[tuple[tuple[float, float], bytes, float]]  # each with its scale


def number_text(value: float, numbers: str) -> str:
    """As a spreadsheet shows it under that format."""
    if not math.isfinite(value):
        return missing_text()
    parts = numbers.split('"')
    code = "".join(parts[::2])
    decimals = code.partition(".")[2].partition("E")[0].count("0")
    digits = f"{value:g}" if code == "General" else f"{value:{',' * (',' in code)}.{decimals}{'fE'['E' in code]}}"
    digits = digits.translate({ord(","): ".", ord("."): ","}) if language() == "id" else digits
    digits = digits if digits.strip("-0.,") else digits.lstrip("-")
    return "".join(part if at % 2 else digits * bool(part) for at, part in enumerate(parts))


def _content(item: Item) -> tuple[float | str, str, str]:
    """Its value, number format and style."""
    if isinstance(item, Text):
        return item.text, "", item.style
    if not isinstance(item, Quantity):
        return item.value, item.numbers, item.style
    cell, heading = item.cell, item.cell.column.heading
    if heading.choices and math.isfinite(cell.value):
        return _(heading.choices[int(cell.value)]), "", "choice"
    return cell.value, number_format(heading), style_of(cell.source.origin) if cell.source else "fixed"


class _Reader:
    """Takes the place of both the workbook and the worksheet."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self.cells = {
            (row, column): item
            for row, (_height, items) in enumerate(sheet.rows, len(TITLE_HEIGHTS))
            for item, column in zip(items, accumulate((one.span for one in items), initial=0), strict=False)
        }
        self.highlights: dict[tuple[int, int], dict[str, Any]] = {}
        self.drawings: list[tuple[int, tuple[float, float], Drawing]] = []
        self.pictures: list[tuple[int, int, bytes, float]] = []
        for finish in sheet.finishers:
            finish(self, self)

    def values(self, name: str, top: int, column: int, bottom: int, _last: int) -> list[Any]:
        if name == self._sheet.name:
            return [_content(self.cells[row, column])[0] for row in range(top, bottom + 1)]
        return [point[1] if isinstance(point, tuple) else point for point in self._sheet.hidden.column(column)]

    def add_chart(self, kind: dict[str, str]) -> Drawing:
        return Drawing(kind, self)

    def add_format(self, style: dict[str, Any]) -> dict[str, Any]:
        return style

    def insert_chart(self, row: int, _column: int, drawing: Drawing, options: dict[str, float]) -> None:
        self.drawings.append((row, (options["x_offset"], options["y_offset"]), drawing))

    def insert_image(self, row: int, column: int, _name: str, options: dict[str, Any]) -> None:
        self.pictures.append((row, column, options["image_data"].getvalue(), options["x_scale"]))

    def conditional_format(self, top: int, column: int, bottom: int, _last: int, rule: dict[str, Any]) -> None:
        for row in range(top, bottom + 1):
            if (item := self.cells.get((row, column))) and _content(item)[0] == rule["value"].strip('"'):
                self.highlights[row, column] = rule["format"]

    def autofilter(self, *_range: int) -> None:
        """Paper has none."""


def _breaks(sheet: Sheet) -> Iterator[int]:
    """A long list with a frozen header leaves its breaks to the spreadsheet."""
    first, filled = len(TITLE_HEIGHTS), 0.0
    header = sum(height for height, _items in sheet.rows[: sheet.frozen_rows - first])
    for row, (height, _items) in enumerate(sheet.rows, first):
        if row in sheet.breaks or (header and filled + height > _DEPTH * sum(sheet.widths)):
            yield row
            filled = header
        filled += height


def _pages(sheet: Sheet) -> Iterator[Page]:
    reader, lefts, first = _Reader(sheet), [0.0, *accumulate(sheet.widths)], len(TITLE_HEIGHTS)
    by_row: dict[int, list[tuple[int, Item]]] = {}
    for (row, column), item in reader.cells.items():
        by_row.setdefault(row, []).append((column, item))
    for start, end in pairwise([first, *_breaks(sheet), sheet.next_row]):
        rows: Sequence[int] = [*range(first, min(sheet.frozen_rows, start)), *range(start, end)]
        heights = [_PIXELS_PER_POINT * sheet.rows[row - first][0] for row in rows]
        tops, boxes = dict(zip(rows, accumulate(heights, initial=0), strict=False)), []
        for row, height in zip(rows, heights, strict=True):
            for column, item in by_row.get(row, ()):
                value, numbers, style = _content(item)
                place = (lefts[column], tops[row], lefts[column + item.span] - lefts[column], height)
                text = value if isinstance(value, str) else number_text(value, numbers)
                boxes.append(Box(place, text, STYLES[style] | reader.highlights.get((row, column), {})))
        drawings = [((x, tops[row] + y), one) for row, (x, y), one in reader.drawings if row in tops]
        pictures = [((lefts[at], tops[row]), png, scale) for row, at, png, scale in reader.pictures if row in tops]
        yield Page(sheet.name, lefts[-1], boxes, drawings, pictures)


def _contents(pages: Sequence[Page], top: float) -> list[Box]:
    """Each sheet's first page, in columns."""
    firsts = {page.title: number for number, page in reversed(list(enumerate(pages, 1)))}
    del firsts[pages[0].title]
    depth, width = math.ceil(len(firsts) / _CONTENTS_COLUMNS), pages[0].width / _CONTENTS_COLUMNS
    line = _PIXELS_PER_POINT * LINE_HEIGHT
    boxes = [Box((0, top, width, 2 * line), _("Contents"), STYLES["caption"])]
    for at, title in enumerate(sorted(firsts, key=firsts.__getitem__)):
        x, y = at // depth * width, top + (2 + at % depth) * line
        boxes.append(Box((x, y, width - 80, line), title, STYLES["text"]))
        boxes.append(Box((x + width - 80, y, 40, line), str(firsts[title]), STYLES["formula"]))
    return boxes


def pages_of(book: Book) -> list[Page]:
    """A report of several sheets lists them at the foot of its first page or, with no room there, on the next."""
    pages = [page for sheet in book.sheets for page in _pages(sheet) if page.boxes or page.drawings]
    if len({page.title for page in pages}) <= _CONTENTS_COLUMNS:
        return pages
    first = pages[0]
    below = _contents(pages, max((box.place[1] + box.place[3] for box in first.boxes), default=0))
    if not (first.drawings or first.pictures) and max(box.place[1] + box.place[3] for box in below) <= BODY:
        first.boxes.extend(below)
    else:
        pages.insert(1, Page(first.title, first.width, [], [], []))
        pages[1].boxes.extend(_contents(pages, 0))
    return pages
