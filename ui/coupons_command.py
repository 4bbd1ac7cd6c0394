"""`frpdesk coupons`: a laboratory's results reduced, with no project."""

import argparse
import json
from pathlib import Path
from typing import Any

from frpdesk import InputError
from frpdesk.analysis.review import reviewed
from frpdesk.files.grid import letters
from frpdesk.i18n import N_, _
from frpdesk.importing.cells import number_in
from frpdesk.importing.coupons import series_from, sheets_in
from frpdesk.importing.headings import words
from frpdesk.importing.reading import Reading
from frpdesk.importing.source import Source
from frpdesk.importing.units import unit_named
from frpdesk.laboratory.flags import Specified
from frpdesk.laboratory.reduction import laboratory_of
from frpdesk.model.fields import Number, Several
from frpdesk.model.materials import FIBRE_CONTENT
from frpdesk.model.particulars import RuleBookId
from frpdesk.model.record import specs, unknown_field
from frpdesk.model.testing import NEEDS, Series, Specimen, Trial
from frpdesk.report.coupons import coupon_summary, every_pair, series_lines
from frpdesk.rules.acceptance import Glass

_OF_THE_SERIES = ("name", "standard", "loading")
_SPECIFIED = {"glass_pct": FIBRE_CONTENT, "specified_thickness_mm": Number(N_("Thickness"), "mm", 0.1, 500)}
_MOST_PAIRS_SHOWN = 6


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+", type=Path, help=_("a table of peak loads, or curves"))
    parser.add_argument("--test", required=True, choices=[test.value for test in Trial])
    parser.add_argument("--json", action="store_true", help=_("print every figure, as JSON"))
    parser.add_argument("--rules", default="", metavar="ID,ID", help=_("judge the series under these rule books"))
    help = _("a value that the file lacks, as in width_mm=25, glass_pct=40 or standard=astm-d3039; repeatable")
    parser.add_argument("--set", action="append", default=[], metavar="FIELD=VALUE", help=help)
    help = _("say what a column is, by its heading or letter, as in D=load_n:kN; with no field, ignore it; repeatable")
    parser.add_argument("--column", action="append", default=[], metavar="COLUMN=FIELD[:UNIT]", help=help)
    parser.add_argument("--decimal", choices=("point", "comma"), help=_("the decimal mark, where that is in doubt"))
    parser.add_argument("--encoding", default="", help=_("a text file's code page, such as cp1251"))


def _settings(pairs: list[str]) -> dict[str, Any]:
    known = specs(Specimen) | {field: specs(Series)[field] for field in _OF_THE_SERIES} | _SPECIFIED
    values = {}
    for field, _equals, text in (pair.partition("=") for pair in pairs):
        try:
            if field not in known:
                raise ValueError(unknown_field(Specimen, field))
            spec = known[field]
            values[field] = number_in(text, spec) if isinstance(spec, Number) else spec.parse(text)
        except ValueError as error:
            raise InputError(f"--set {field}: {error}") from None
    return values


def _correct(reading: Reading, corrections: list[str]) -> None:
    for correction in corrections:
        name, _equals, meaning = correction.rpartition("=")
        field, _colon, unit = meaning.partition(":")
        field = field if field in reading.wanted or not field else f"curve {field.removesuffix('_n')}"
        headings = [words(one.heading) for one in reading.columns]
        names = headings if words(name) in headings else [words(letters(at)) for at in range(len(headings))]
        if words(name) not in names or (field and field not in reading.wanted):
            message = _("--column {text}: give a heading or a letter, then = and one of: {names}.")
            fields = ", ".join(field.removeprefix("curve ") for field in reading.wanted)
            raise InputError(message.format(text=correction, names=fields))
        reading.assign(position := names.index(words(name)), field)
        reading.columns[position].unit = unit_named(unit) or unit or reading.columns[position].unit


def run(arguments: argparse.Namespace) -> int:
    test, settings = Trial(arguments.test), _settings(arguments.set)
    try:
        books = Several("", RuleBookId).parse(arguments.rules)
    except ValueError as error:
        raise InputError(f"--rules: {error}") from None
    glass, thickness = (settings.pop(field, None) for field in _SPECIFIED)
    common = {field: settings.pop(field) for field in _OF_THE_SERIES if field in settings}
    sheets = [sheet for path in arguments.files for sheet in sheets_in(Source(path, arguments.encoding), test)]
    for _source, reading, _is_curve in sheets:
        reading.mark, reading.constants = {"point": ".", "comma": ","}.get(arguments.decimal), settings
        _correct(reading, arguments.column)
    series = tuple(Series.build(dict(one) | common) for one in series_from(sheets, test))
    for own in (own for one in series for own in one.specimens if own.curve_load_n):
        if lacking := [field for field in NEEDS[test] if getattr(own, field) is None]:
            message = _("The curve of {name} does not give its size. Add: {flags}")
            raise InputError(message.format(name=own.name, flags=" ".join(f"--set {field}=…" for field in lacking)))
    known = (Specified(thickness_mm=thickness), Glass(glass) if glass else None)
    reviews = reviewed(laboratory_of(series), [known] * len(series), books)
    ignored = list(dict.fromkeys(name for sheet in sheets if not sheet.is_curve for name in sheet.reading.ignored))
    if arguments.json:
        print(json.dumps(coupon_summary(reviews) | {"ignored_columns": ignored}, indent=1))
        return 0
    lines = [line for review in reviews for line in series_lines(review)]
    lines += [pair.text for pair in pairs] if len(pairs := every_pair(reviews)) <= _MOST_PAIRS_SHOWN else []
    lines += [
        _("Not specimens: rows {rows} of {name}.").format(
            rows=", ".join(str(row + 1) for row in skipped), name=grid.name
        )
        for _source, reading, _is_curve in sheets
        for grid, skipped in [(reading.grid, reading.skipped)]
        if skipped
    ]
    print("\n".join(lines + [_("Columns not used: {names}.").format(names=", ".join(ignored))] * bool(ignored)))
    return 0
