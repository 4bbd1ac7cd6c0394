"""Writes laid-out sheets with XlsxWriter. Every formula carries the engine's value, for previews."""

import io
import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import xlsxwriter

from ...i18n import _
from ...model.particulars import Particulars
from ...trace.column import Cell, Origin
from ...trace.excel import Address, ExcelWriter, missing_text, quoted, sheet_prefix
from ...trace.sources import Given
from .hidden import Hidden
from .sheet import TITLE_HEIGHTS, Constant, Formula, Item, Quantity, Sheet, Text
from .stamp import Stamp
from .styles import FONT, RED, Formats, number_format, style_of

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


def title_facts(particulars: Particulars, stamp: Stamp) -> str:
    revision = particulars.revision and _("revision {name}").format(name=particulars.revision)
    inputs = _("inputs {hash}").format(hash=stamp.inputs_hash)
    facts = (particulars.yard, particulars.name, particulars.hull_number, revision, stamp.date, stamp.program, inputs)
    return "  ·  ".join(filter(None, facts))


class Writer:
    def __init__(self, book: Book) -> None:
        self._sheets, omitted, self._addresses, self._hidden, self._stamp, self._title, self._facts = book
        self._omitted = [sheet_prefix(name) for name in omitted]
        self._stream = io.BytesIO()
        options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False, "nan_inf_to_errors": True}
        self._workbook = xlsxwriter.Workbook(self._stream, options)
        self._formats = Formats(self._workbook)

    def write(self, progress: Callable[[float], None]) -> bytes:
        self._workbook.set_properties({"title": self._title, "comments": self._stamp.program})
        for done, sheet in enumerate(self._sheets):
            progress(done / len(self._sheets))
            self._write_sheet(sheet)
        self._hidden.write(self._workbook.add_worksheet(self._hidden.name))
        self._workbook.close()
        progress(1)
        return self._stream.getvalue()

    def _banner(self) -> Formula:
        same, changed = (_("Inputs are as exported"), _("INPUTS CHANGED: this is no longer the exported design"))
        formula = f"=IF({self._hidden.changes}=0,{quoted(same)},{quoted(changed)})"
        return Formula(lambda _writer: formula, same, "banner", span=_BANNER_SPAN)

    def _title_block(self, sheet: Sheet) -> list[tuple[float, Sequence[Item]]]:
        width = len(sheet.widths)
        title: list[Item] = [Text(sheet.name, "title", width - _BANNER_SPAN), self._banner()]
        facts = [Text(self._facts, "subtitle", width)]
        return list(zip(TITLE_HEIGHTS, (title, facts), strict=True))

    def _write_sheet(self, sheet: Sheet) -> None:
        worksheet = self._workbook.add_worksheet(sheet.name)
        formulas = ExcelWriter(sheet.name, self._addresses.__getitem__)
        for column, width in enumerate(sheet.widths):
            worksheet.set_column_pixels(column, column, width)
        for row, (height, items) in enumerate(self._title_block(sheet) + sheet.rows):
            worksheet.set_row(row, height)
            column = 0
            for item in items:
                self._write_item(worksheet, row, column, item, formulas)
                column += item.span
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

    def _write_item(self, worksheet: Any, row: int, column: int, item: Item, formulas: ExcelWriter) -> None:
        if isinstance(item, Quantity):
            content, look = self._quantity(worksheet, row, column, item.cell)
        else:
            content, look = (
                item.value if isinstance(item, Constant) else item,
                self._formats.get(item.style, getattr(item, "numbers", "General")),
            )
        formula = content.write(formulas) if isinstance(content, Formula) else ""
        if isinstance(content, Formula) and any(prefix in formula for prefix in self._omitted):
            # Only the result goes in: the values that it was made from are not this reader's.
            content = Text(content.value) if isinstance(content.value, str) else content.value
            look = look if isinstance(content, Text) else self._formats.get("fixed", look.num_format)
        if item.span > 1:
            worksheet.merge_range(row, column, row, column + item.span - 1, "", look)
        if isinstance(content, Formula):
            worksheet.write_formula(row, column, formula, look, _stored(content.value))
        elif isinstance(content, Text):
            # XlsxWriter takes text between these tags for ready-made XML.
            text = content.text + " " * (content.text.startswith("<r>") and content.text.endswith("</r>"))
            (worksheet.write_string if text else worksheet.write_blank)(row, column, text, look)
        else:
            worksheet.write(row, column, _stored(content), look)

    def _quantity(self, worksheet: Any, row: int, column: int, cell: Cell) -> tuple[Formula | Text | float, Any]:
        heading, source, term = cell.column.heading, cell.source, cell.trace()
        origin = source.origin if source else Origin.DRAWING
        style = "tested" if origin.replaces and term is not None else style_of(origin)
        look = self._formats.get("choice" if heading.choices else style, number_format(heading))
        if term is not None:
            value = _(heading.choices[int(cell.value)]) if heading.choices else cell.value
            return Formula(lambda writer: writer.formula(term, heading.choices), value), look
        if origin is Origin.INPUT or origin.replaces:
            self._hidden.watch(self._addresses[cell], _stored(cell.value))
            if isinstance(source, Given) and source.limits:
                least, most = source.limits.least, source.limits.most
                message = _("Enter a number from {least:g} to {most:g}.").format(least=least, most=most)
                rule = {"validate": "decimal", "criteria": "between", "minimum": least, "maximum": most}
                worksheet.data_validation(row, column, row, column, rule | {"error_message": message})
        return cell.value, look


def _stored(value: float | str) -> float | str:
    return missing_text() if isinstance(value, float) and math.isnan(value) else value
