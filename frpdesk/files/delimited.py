"""Text with any usual separator, as cells."""

import csv
import io
import re
from collections import Counter
from itertools import islice

from ..errors import InputError
from ..i18n import _
from .grid import MOST_COLUMNS, MOST_ROWS, SPARE_ROWS, Content, Grid, too_long

SPACES = " "
_SEPARATORS = "\t;|,"  # a comma last, since it may be a decimal mark
_DECLARED = re.compile(r"\"?sep=(.)\"?[,;]*\r?\n", re.IGNORECASE)
_ONE_QUOTED_CELL = re.compile(r'(?:"[^"]*"\r?\n){2}')
_HEAD_CHARACTERS = 100_000
_GAP = re.compile(r"\s{2,}|\s(?=[-+]?[\d.,]+(?:\s|$))")


def _split(text: str, separator: str, count: int) -> list[list[str]]:
    lines = io.StringIO(text, newline="")
    if separator == SPACES:
        return [_GAP.split(line.strip()) for line in islice(lines, count)]
    return list(islice(csv.reader(lines, delimiter=separator, skipinitialspace=True), count))


def separator_of(text: str) -> str:
    """The first that divides most lines alike; one in a title or a remark does not count."""
    if declared := _DECLARED.match(text):
        return declared[1]
    best, most = ",", 0.0
    for separator in _SEPARATORS:
        try:
            rows = _split(text[:_HEAD_CHARACTERS], separator, SPARE_ROWS)
        except csv.Error:
            continue
        widths = Counter(len(row) for row in rows if any(row))
        divided = sum(count for width, count in widths.items() if width > 1) / max(widths.total(), 1)
        if divided >= 0.5:
            return separator
        if divided > most:
            best, most = separator, divided
    return best if most or _ONE_QUOTED_CELL.match(text) else SPACES


def grid_of(name: str, text: str, separator: str = "", only_the_head: bool = False, keep_empty: bool = False) -> Grid:
    separator, most = separator or separator_of(text), SPARE_ROWS if only_the_head else MOST_ROWS + SPARE_ROWS
    text = (text[:_HEAD_CHARACTERS] if only_the_head else text).rstrip("\x1a")
    if "\0" in text:
        raise InputError(_("{name} is not a table. Save it as CSV, xlsx, xls or ods.").format(name=name))
    if not (only_the_head or keep_empty):
        text = text.rstrip("\r\n ,;\t")  # a spreadsheet may add a million empty rows
    try:
        rows = _split(text, separator, most + 1)
    except csv.Error:
        raise InputError(_("{name} has a quotation mark that is never closed. Close it.").format(name=name)) from None
    if len(rows) > most and not only_the_head:
        raise too_long(name, MOST_ROWS)
    if any(any(row[MOST_COLUMNS:]) for row in rows):
        raise InputError(_("{name} has more than {most} columns. Remove some.").format(name=name, most=MOST_COLUMNS))
    cells: list[list[Content]] = [list(row[:MOST_COLUMNS]) for row in rows]
    return Grid(name, cells, separator)
