"""The project's own tables, in and out."""

import csv
import io
from collections.abc import Sequence
from functools import partial
from pathlib import Path as FilePath
from typing import Any

from ..files.atomic import write_atomically
from ..i18n import _
from ..model.fields import Flag, Link, Number, Options, Text
from ..model.laminates import Ply
from ..model.numbers import exact_text
from ..model.project import Project
from ..model.record import Named, Path, Record, fields_of, specs
from ..model.references import linked_id, targets
from .cells import as_plain_text
from .headings import Wanted, price_unit, words
from .reading import ID, Reading

Template = list[list[str | float]]
# Where the table has such a column, an empty cell must not pass for the field's default.
_NEW_ROWS_NEED = ("name", "zone", "mass_kg", "x_m", "y_m", "z_m", "mass_g_m2", "density_kg_m3")


def wanted_for(project: Project, path: Path, kind: type[Record], fields: Sequence[str]) -> list[Wanted]:
    """`path` is that of the list."""
    return [
        Wanted(
            field,
            spec := specs(kind)[field],
            carries_down=field == "group",
            unit_needed=field == "load_n",
            resolve=partial(linked_id, project, (*path, 0), spec) if isinstance(spec, Link) else None,
        )
        for field in (*fields, *[ID] * issubclass(kind, Named))
    ]


def rows_from(reading: Reading, kind: type[Record], records: Sequence[Any]) -> dict[int, dict[str, Any]]:
    """New values by position in the list. A row updates the record of its id, code or name, and else is added.

    An empty cell leaves a value as it is. Records that have no names are all replaced.
    """
    lines, keys = reading.lines(), [key for key in (ID, "code", "name") if key in specs(kind)]
    needed = [field for field in _NEW_ROWS_NEED if reading.positions(field)]
    if kind is Ply:
        needed = ["material"]
    if not issubclass(kind, Named):
        for line in lines:
            reading.require(line, [field for field in needed if field != "name"])
        return {position: dict.fromkeys(fields_of(kind, Text), "") | line.values for position, line in enumerate(lines)}
    known = {key: {words(getattr(one, key)): at for at, one in reversed(list(enumerate(records)))} for key in keys}
    priced = next((price_unit(reading.columns[at].unit) for at in reading.positions("price")), None)
    rows: dict[int, dict[str, Any]] = {}
    added = len(records)
    for line in lines:
        values = dict(line.values)
        if priced and "price" in values:
            values = {"currency": priced[0]} | ({"price_per": priced[1]} if priced[1] else {}) | values
        matches = (known[key].get(words(values[key])) for key in keys if key in values)
        position = next((at for at in matches if at is not None and at not in rows), None)
        values.pop(ID, None)
        if position is None:
            reading.require(line, needed)
            position, added = added, added + 1
        elif "name" in values and words(values["name"]) == words(records[position].name) and ID not in line.values:
            del values["name"]  # it only found the record, in whatever case it was typed
        rows[position] = values
    return rows


def _template_cell(project: Project, path: Path, record: Record, field: str) -> str | float:
    value, spec = getattr(record, field), specs(type(record))[field]
    if value is None:
        return ""
    if isinstance(spec, Link):
        choices = targets(project, path, spec)
        name = next(one.name for one in choices if one.id == value)
        try:
            return name if linked_id(project, path, spec, name) == value else str(value)
        except ValueError:
            return str(value)
    if isinstance(spec, Flag):
        return _("yes") if value else _("no")
    return _(value.label) if isinstance(spec, Options) else float(value) if isinstance(spec, Number) else str(value)


def headings_of(wanted: Sequence[Wanted]) -> list[str | float]:
    return [f"{one.spec.title} ({one.unit})" if one.unit else one.spec.title for one in wanted]


def template_of(
    project: Project, path: Path, kind: type[Record], fields: Sequence[str], records: Sequence[Record]
) -> Template:
    wanted = wanted_for(project, path, kind, fields)
    rows = [[_template_cell(project, (*path, 0), record, one.field) for one in wanted] for record in records]
    return [headings_of(wanted), *rows]


def write_template(path: FilePath, rows: Template) -> None:
    """As xlsx or CSV, by the name's ending."""
    if path.suffix.lower() == ".csv":
        text = io.StringIO()
        cells = ([as_plain_text(one) if isinstance(one, str) else exact_text(one) for one in row] for row in rows)
        csv.writer(text, quoting=csv.QUOTE_ALL).writerows(cells)
        write_atomically(path, text.getvalue().encode("utf-8-sig"))
        return
    import xlsxwriter  # slow to import

    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        sheet, bold = book.add_worksheet(), book.add_format({"bold": True, "bottom": 1})
        for row, own in enumerate(rows):
            for column, cell in enumerate(own):
                if cell != "":
                    write = sheet.write_string if isinstance(cell, str) else sheet.write_number
                    write(row, column, cell, None if row else bold)
        sheet.freeze_panes(1, 0)
        sheet.autofit()
    write_atomically(path, stream.getvalue())
