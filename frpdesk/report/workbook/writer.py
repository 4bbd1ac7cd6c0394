"""Writes laid-out sheets with XlsxWriter. Every formula carries the engine's value, for previews."""

import io
import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import xlsxwriter

from ...i18n import _
from ...model.fields import Number
from ...model.particulars import Particulars
from ...trace.column import Cell, Origin
from ...trace.excel import Address, ExcelWriter, missing_text, quoted, sheet_prefix
from .following import Reach, bears_on_strength, cells_behind, followed_range
from .hidden import Hidden
from .sheet import TITLE_HEIGHTS, Constant, Formula, Item, Quantity, Sheet, Text
from .stamp import Stamp
from .styles import FONT, RED, Formats, locked_style_of, number_format, style_of
from .watch import Role, Watch

_A4 = 9
_BANNER_SPAN = 5


class Book(NamedTuple):
    sheets: list[Sheet]
    omitted: list[str]
    addresses: dict[Cell, Address]
    hidden: Hidden
    stamp: Stamp
    title: str
    facts: str  # under each sheet's name
    reach: Reach = Reach()


class _Placed(NamedTuple):
    """An item in its place, with the text of its formula if it has one."""

    row: int
    column: int
    item: Item
    formula: str = ""
    is_frozen: bool = False  # its formula needs a sheet that is left out, so only the result goes in


def title_facts(particulars: Particulars, stamp: Stamp) -> str:
    revision = particulars.revision and _("revision {name}").format(name=particulars.revision)
    inputs = _("inputs {hash}").format(hash=stamp.inputs_hash)
    facts = (particulars.yard, particulars.name, particulars.hull_number, revision, stamp.date, stamp.program, inputs)
    return "  ·  ".join(filter(None, facts))


class Writer:
    def __init__(self, book: Book) -> None:
        self._book = book
        self._omitted = [sheet_prefix(name) for name in book.omitted]
        self._stream = io.BytesIO()
        options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False, "nan_inf_to_errors": True}
        self._workbook = xlsxwriter.Workbook(self._stream, options)
        self._formats = Formats(self._workbook)
        self._watch = Watch(book.hidden.name)
        self._pinned: set[Cell] = set()

    def write(self, progress: Callable[[float], None]) -> bytes:
        book = self._book
        self._workbook.set_properties({"title": book.title, "comments": book.stamp.program})
        steps = 2 * len(book.sheets)
        # An input's look depends on what is frozen on any sheet, so all are placed before one is written.
        placed = []
        for done, sheet in enumerate(book.sheets):
            progress(done / steps)
            placed.append(list(self._place(sheet)))
        frozen = [cell for items in placed for entry in items if entry.is_frozen for cell in _rests_on(entry.item)]
        self._pinned = cells_behind([*book.reach.pinned, *frozen, *self._watch_bounds()])
        for done, (sheet, items) in enumerate(zip(book.sheets, placed, strict=True), len(placed)):
            progress(done / steps)
            self._write_sheet(sheet, items)
        hidden = self._workbook.add_worksheet(book.hidden.name)
        self._watch.write(hidden)
        book.hidden.write(hidden)
        self._workbook.close()
        progress(1)
        return self._stream.getvalue()

    def _watch_bounds(self) -> list[Cell]:
        """Returns the cells whose bounds cannot be watched, as they hold no number in this file."""
        unwatched = []
        for bound in dict.fromkeys(self._book.reach.bounds):
            address = self._book.addresses.get(bound.cell)
            is_number = math.isfinite(bound.cell.value) and not bound.cell.column.heading.choices
            if address and is_number and address.sheet not in self._book.omitted:
                self._watch.bound(address, bound)
            else:
                unwatched.append(bound.cell)
        return unwatched

    def _banner(self) -> Formula:
        same = _("Inputs are as exported")
        followed = _("INPUTS CHANGED: this is no longer the exported design")
        lost = _("OUT OF DATE: make the change in frpdesk, and export again")
        formula = self._book.hidden.totals.by_state(quoted(same), quoted(followed), quoted(lost))
        return Formula(lambda _writer: formula, same, "banner", span=_BANNER_SPAN, rests_on=(), role=Role.STATUS)

    def _title_block(self, sheet: Sheet) -> list[tuple[float, Sequence[Item]]]:
        width = len(sheet.widths)
        title: list[Item] = [Text(sheet.name, "title", width - _BANNER_SPAN), self._banner()]
        facts = [Text(self._book.facts, "subtitle", width)]
        return list(zip(TITLE_HEIGHTS, (title, facts), strict=True))

    def _place(self, sheet: Sheet) -> Iterator[_Placed]:
        formulas = ExcelWriter(sheet.name, self._book.addresses.__getitem__)
        for row, (_height, items) in enumerate(self._title_block(sheet) + sheet.rows):
            column = 0
            for item in items:
                shown = _as_formula(item, formulas) if isinstance(item, Quantity) else item
                formula = shown.write(formulas) if isinstance(shown, Formula) else ""
                is_frozen = bool(formula) and any(prefix in formula for prefix in self._omitted)
                yield _Placed(row, column, shown, formula, is_frozen)
                column += item.span

    def _write_sheet(self, sheet: Sheet, items: list[_Placed]) -> None:
        worksheet = self._workbook.add_worksheet(sheet.name)
        for column, width in enumerate(sheet.widths):
            worksheet.set_column_pixels(column, column, width)
        for row, (height, _items) in enumerate(self._title_block(sheet) + sheet.rows):
            worksheet.set_row(row, height)
        for placed in items:
            self._write_item(worksheet, placed, sheet.address(placed.row, placed.column))
        for finish in sheet.finishers:
            finish(self._workbook, worksheet)
        self._set_up_page(worksheet, sheet)

    def _set_up_page(self, worksheet: Any, sheet: Sheet) -> None:
        last = len(sheet.widths) - 1
        banner = last + 1 - _BANNER_SPAN
        unchanged = f'="{self._banner().value}"'
        alarm = {
            "type": "cell",
            "criteria": "!=",
            "value": unchanged,
            "format": self._formats.highlight("#FFFFFF", RED),
        }
        worksheet.conditional_format(0, banner, 0, last, alarm)
        worksheet.hide_gridlines(2)
        worksheet.freeze_panes(sheet.frozen_rows, 0)
        worksheet.repeat_rows(0, sheet.frozen_rows - 1)
        worksheet.set_paper(_A4)
        worksheet.set_landscape()
        worksheet.set_margins(left=0.45, right=0.45, top=0.45, bottom=0.6)
        worksheet.fit_to_pages(1, 0)
        worksheet.print_area(0, 0, sheet.next_row - 1, last)
        worksheet.set_h_pagebreaks(sheet.breaks)
        font = f'&"{FONT},Regular"&8 '
        page = _("Page {page} of {pages}").format(page="&P", pages="&N")
        worksheet.set_footer(f"&L{font}&A&R{font}{page}", {"margin": 0.3})
        worksheet.protect(options={"autofilter": True, "format_columns": True, "format_rows": True})

    def _write_item(self, worksheet: Any, placed: _Placed, address: Address) -> None:
        item = placed.item
        if isinstance(item, Text):
            self._put(worksheet, placed, item.text, item.style)
        elif isinstance(item, Constant):
            self._put(worksheet, placed, _stored(item.value), item.style, item.numbers)
            self._watch.constant(address, _stored(item.value))
        elif isinstance(item, Quantity):
            self._write_given(worksheet, placed, address, item.cell)
        else:
            self._write_formula(worksheet, placed, address, item)

    def _write_formula(self, worksheet: Any, placed: _Placed, address: Address, item: Formula) -> None:
        value = _stored(item.value)
        formula = placed.formula
        style = item.style
        if placed.is_frozen:
            style = style if isinstance(item.value, str) else "fixed"
            if item.role not in (Role.VERDICT, Role.TOTAL):
                self._put(worksheet, placed, value, style, item.numbers)
                self._watch.constant(address, value)
                return
            formula = "=" + (quoted(value) if isinstance(value, str) else f"{value:.15G}")
        formula = self._book.hidden.totals.guarded(formula, item.role, item.needs_same_inputs)
        self._put(worksheet, placed, value, style, item.numbers, formula)
        self._watch.formula(address, item.role, value)

    def _write_given(self, worksheet: Any, placed: _Placed, address: Address, cell: Cell) -> None:
        value, numbers = _stored(cell.value), number_format(cell.column.heading)
        origin = cell.source.origin if cell.source else Origin.DRAWING
        allowed = None if cell in self._pinned else followed_range(cell)
        self._put(worksheet, placed, value, style_of(origin) if allowed else locked_style_of(origin), numbers)
        if allowed:
            self._watch.followed_input(address, value, allowed, bears_on_strength(cell))
            worksheet.data_validation(placed.row, placed.column, placed.row, placed.column, _validation(allowed))
        elif origin is Origin.INPUT or origin.replaces:
            self._watch.fixed_input(address, value)
        else:
            self._watch.constant(address, value)

    def _put(
        self, worksheet: Any, at: _Placed, value: float | str, style: str, numbers: str = "General", formula: str = ""
    ) -> None:
        row, column, look = at.row, at.column, self._formats.get(style, numbers)
        if at.item.span > 1:
            worksheet.merge_range(row, column, row, column + at.item.span - 1, "", look)
        if formula:
            worksheet.write_formula(row, column, formula, look, value)
        elif not isinstance(value, str):
            worksheet.write_number(row, column, value, look)
        elif not value:
            worksheet.write_blank(row, column, None, look)
        elif value.startswith("<r>") and value.endswith("</r>"):
            worksheet.write_string(row, column, value + " ", look)  # or XlsxWriter would take it for ready-made XML
        else:
            worksheet.write_string(row, column, value, look)


def _as_formula(quantity: Quantity, formulas: ExcelWriter) -> Formula | Quantity:
    """A quantity that was given stays as it is."""
    cell = quantity.cell
    heading, source, formula = cell.column.heading, cell.source, formulas.formula_of(cell)
    if source is None or formula is None:
        return quantity
    value: float | str = cell.value
    style = "tested" if source.origin.replaces else style_of(source.origin)
    role = Role.WORKING
    if heading.choices:
        value, style = _(heading.choices[int(cell.value)]), "choice"
        role = Role.VERDICT if heading.symbol == "verdict" else role
    return Formula(
        lambda _writer: formula, value, style, number_format(heading), quantity.span, rests_on=[cell], role=role
    )


def _rests_on(item: Item) -> Sequence[Cell]:
    """What goes out of date at any edit need not hold any input back."""
    return item.rests_on if isinstance(item, Formula) and not item.needs_same_inputs else ()


def _validation(allowed: Number) -> dict[str, Any]:
    return {
        "validate": "integer" if allowed.whole else "decimal",
        "criteria": "between",
        "minimum": allowed.least,
        "maximum": allowed.most,
        "error_message": _("Enter a number from {least:g} to {most:g}.").format(least=allowed.least, most=allowed.most),
    }


def _stored(value: float | str) -> float | str:
    return missing_text() if isinstance(value, float) and math.isnan(value) else value
