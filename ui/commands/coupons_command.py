"""`frpdesk coupons`: a laboratory's results reduced, with no project."""

import argparse
import json
from pathlib import Path
from typing import Any

from frpdesk import InputError
from frpdesk.analysis.review import Review, reviewed
from frpdesk.i18n import _
from frpdesk.importing.machines.channels import Unsettled
from frpdesk.importing.machines.coupons import Layout, intake_from, series_of, sheets_in
from frpdesk.importing.machines.intake import Intake
from frpdesk.importing.source import Source
from frpdesk.laboratory.flags import Specified
from frpdesk.laboratory.reduction import laboratory_of
from frpdesk.model.fields import Several
from frpdesk.model.particulars import RuleBookId
from frpdesk.model.testing import NEEDS, Series, Trial
from frpdesk.report.coupons import coupon_summary, every_pair, series_lines
from frpdesk.rules.acceptance import Glass

from . import coupons_flags as flags
from .column_flag import DECIMAL_MARKS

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
    parser.add_argument("--decimal", choices=list(DECIMAL_MARKS), help=_("the decimal mark, where that is in doubt"))
    parser.add_argument("--encoding", default="", help=_("a text file's code page, such as cp1251"))
    help = _("what the files hold, where their numbers do not show it")
    parser.add_argument("--layout", choices=[layout.value for layout in Layout], help=help)


def run(arguments: argparse.Namespace) -> int:
    test = Trial(arguments.test)
    given = flags.settings_from(arguments.set, test)
    try:
        books = Several("", RuleBookId).parse(arguments.rules)
    except ValueError as error:
        raise InputError(f"--rules: {error}") from None
    glass, thickness = (given.pop(field, None) for field in flags.SPECIFIED)
    common = {field: given.pop(field) for field in flags.OF_THE_SERIES if field in given}
    intake = _read(arguments, test, given)
    series = tuple(Series.build(dict(found) | common) for found in series_of(intake))
    if "name" in common and len(series) > 1:
        raise InputError(_("--set name would give several series one name. Leave it out."))
    if glass and not books:
        raise InputError(_("--set glass_pct counts only under a rule book. Add --rules, or leave it out."))
    known = (Specified(thickness_mm=thickness), Glass(glass) if glass else None)
    reviews = reviewed(laboratory_of(series), [known] * len(series), books)
    print(_as_json(reviews, intake) if arguments.json else _as_text(reviews, intake))
    return 0


def _read(arguments: argparse.Namespace, test: Trial, given: dict[str, Any]) -> Intake:
    corrections = [flags.Correction.of(text) for text in arguments.column]
    layout = Layout(arguments.layout) if arguments.layout else None
    sources = [Source(path, arguments.encoding) for path in arguments.files]
    sheets = [sheet for source in sources for sheet in sheets_in(source, test, layout)]
    is_declared = not layout and any(correction.declares_a_curve for correction in corrections)
    if is_declared and not any(sheet.is_curve for sheet in sheets):
        sheets = [sheet for source in sources for sheet in sheets_in(source, test, Layout.CURVES)]
    flags.correct(sheets, corrections)
    if arguments.decimal:
        flags.check_decimal_mark(sheets, arguments.decimal)
        for sheet in sheets:
            sheet.reading.mark = DECIMAL_MARKS[arguments.decimal]
    try:
        intake = intake_from(sheets, test, given, overrules=True)
    except Unsettled as error:
        raise InputError(f"{error} {error.flags}") from None
    flags.check_columns_served(intake, corrections)
    _check_sizes(intake)
    return intake


def _check_sizes(intake: Intake) -> None:
    specimens = [specimen for _series, specimen in intake.specimens]
    for specimen in (specimen for specimen in specimens if specimen.curve_load_n):
        if lacking := [field for field in NEEDS[intake.test] if getattr(specimen, field) is None]:
            message = _("The curve of {name} does not give its size. Add: {flags}")
            wanted = " ".join(f"--set {field}=…" for field in lacking)
            raise InputError(message.format(name=specimen.name, flags=wanted))
    has_curves = any(specimen.curve_load_n for specimen in specimens)
    if "measured_by" in intake.given and not has_curves:
        raise flags.no_effect("--set measured_by")
    if "gauge_mm" in intake.given and not has_curves and not any(specimen.travel_mm for specimen in specimens):
        raise flags.no_effect("--set gauge_mm")


def _as_json(reviews: list[Review], intake: Intake) -> str:
    unused = intake.unused_columns.items()
    headings = (reading.columns[position].heading for reading, positions in unused for position in positions)
    ignored = list(dict.fromkeys(filter(None, headings)))
    account = {"ignored_columns": ignored, "notes": intake.notes, "left_out": intake.left_out}
    return json.dumps(coupon_summary(reviews) | account, indent=1)


def _as_text(reviews: list[Review], intake: Intake) -> str:
    lines = [line for review in reviews for line in series_lines(review)]
    pairs = every_pair(reviews)
    if len(pairs) <= _MOST_PAIRS_SHOWN:
        lines += [pair.text for pair in pairs]
    for title, entries in ((_("Read as"), intake.notes), (_("Left out"), intake.left_out)):
        if entries:
            lines += [f"{title}:", *(f"  {entry}" for entry in entries)]
    return "\n".join(lines)
