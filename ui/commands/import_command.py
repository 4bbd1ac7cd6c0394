"""`frpdesk import`: prices, weights, laminates or a hull go into a project, as in the window."""

import argparse
from collections.abc import Sequence
from pathlib import Path

import frpdesk
from frpdesk import InputError, Project
from frpdesk.hull.imported.placing import Placing, imported_hull
from frpdesk.hull.imported.reading import HullFile
from frpdesk.i18n import _
from frpdesk.importing.outcome import Outcome
from frpdesk.importing.questions import Question
from frpdesk.importing.reading import Reading
from frpdesk.importing.source import Source
from frpdesk.importing.units import unit_named

from ..table_kinds import TABLE_KINDS, fit_of, sheets_left_out
from . import hull_command
from .arguments import add_project, project_of, refuse_to_replace
from .column_flag import DECIMAL_MARKS, parts_of, position_named

_HULL = "hull"
_HULL_FLAGS = ("unit", "station_spacing", "waterline_spacing", "up", "turn", "flip")
_TABLE_FLAGS = ("sheet", "column", "decimal", "answer")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_project(parser)
    parser.add_argument("kind", metavar="KIND", choices=(*TABLE_KINDS, _HULL), help=", ".join((*TABLE_KINDS, _HULL)))
    parser.add_argument("file", metavar="FILE", type=Path)
    parser.add_argument("--out", required=True, metavar="NEW", type=Path, help=_("the new project file"))
    parser.add_argument("--sheet", metavar="NAME", help=_("the workbook's sheet, where several could be meant"))
    help = _("say what a column is, by its heading or letter, as in C=mass_kg:lb; with no field, ignore it; repeatable")
    parser.add_argument("--column", action="append", metavar="COLUMN=FIELD[:UNIT]", help=help)
    parser.add_argument("--decimal", choices=DECIMAL_MARKS, help=_("the decimal mark, where that is in doubt"))
    help = _("answer a question that the import has asked; repeatable")
    parser.add_argument("--answer", action="append", metavar="QUESTION=ANSWER", help=help)
    hull_command.add_file_arguments(parser)
    help = _("turn a hull end for end, or do not; with neither, its shape decides")
    parser.add_argument("--turn", action=argparse.BooleanOptionalAction, help=help)
    parser.add_argument("--flip", action="store_true", default=None, help=_("turn a hull upside down"))


def run(arguments: argparse.Namespace) -> int:
    _refuse_idle_flags(arguments)
    project = project_of(arguments)
    refuse_to_replace(arguments.out)
    outcome = _hull(arguments, project) if arguments.kind == _HULL else _table(arguments, project)
    frpdesk.save(outcome.project, arguments.out)
    print("\n".join([*_lines(outcome), _("Wrote {path}").format(path=arguments.out)]))
    return 0


def _refuse_idle_flags(arguments: argparse.Namespace) -> None:
    for name in _TABLE_FLAGS if arguments.kind == _HULL else _HULL_FLAGS:
        if getattr(arguments, name) not in (None, ""):
            message = _("--{flag} has no effect on an import of {kind}. Leave it out.")
            raise InputError(message.format(flag=name.replace("_", "-"), kind=arguments.kind))


def _hull(arguments: argparse.Namespace, project: Project) -> Outcome:
    file, placing = HullFile(arguments.file, arguments.encoding), Placing(arguments.turn, bool(arguments.flip))
    return imported_hull(project, file, hull_command.choices_of(arguments), placing).outcome


def _table(arguments: argparse.Namespace, project: Project) -> Outcome:
    source, kind = Source(arguments.file, arguments.encoding), TABLE_KINDS[arguments.kind]
    readings = [kind.reading_of(grid, project) for grid in source.grids()]
    reading = _chosen_sheet(readings, arguments.sheet)
    for correction in arguments.column or ():
        _correct_column(reading, correction)
    reading.mark = DECIMAL_MARKS.get(arguments.decimal)
    reading.answers.given = dict(answer.partition("=")[::2] for answer in arguments.answer or ())
    try:
        outcome = kind.outcome_of(reading, project)
    except Question as question:
        raise InputError(_question_text(question)) from None
    except InputError as error:
        raise InputError(f"{error}{_column_advice(reading)}") from None
    if idle := [key for key in reading.answers.given if key not in reading.answers.asked]:
        raise InputError(_("--answer {key} has no effect: that was not asked. Leave it out.").format(key=idle[0]))
    if reading.mark and not reading.has_marked_numbers():
        raise InputError(_("--decimal has no effect: no number is written with a point or a comma. Leave it out."))
    outcome.left_out += [*sheets_left_out(readings, reading), *source.hidden_sheets()]
    return outcome


def _chosen_sheet(readings: Sequence[Reading], name: str | None) -> Reading:
    if name is None:
        best = max(map(fit_of, readings))
        fitting = [reading for reading in readings if fit_of(reading) == best]
    elif not readings[0].grid.sheet:
        raise InputError(_("--sheet has no effect: the file is not a workbook. Leave it out."))
    else:
        fitting = [reading for reading in readings if reading.grid.sheet.strip().casefold() == name.strip().casefold()]
    if len(fitting) != 1:
        names = ", ".join(f"“{reading.grid.sheet}”" for reading in fitting or readings)
        raise InputError(_("Say with --sheet which sheet is meant: {names}.").format(names=names))
    return fitting[0]


def _correct_column(reading: Reading, correction: str) -> None:
    name, field, unit = parts_of(correction)
    position = position_named(reading, name)
    if position is None or (field and field not in reading.wanted):
        message = _("--column {text}: give a heading or a letter, then = and one of: {names}.")
        raise InputError(message.format(text=correction, names=", ".join(reading.wanted)))
    reading.assign(position, field)
    if unit and not (field and reading.wanted[field].takes_a_unit):
        raise InputError(_("--column {text}: that field has no unit. Leave the unit out.").format(text=correction))
    if unit:
        reading.set_unit(position, unit_named(unit) or unit)


def _question_text(question: Question) -> str:
    width = max(map(len, question.options)) + 3
    flags = [f"  --answer {question.key}={value:{width}}{label}" for value, label in question.options.items()]
    return "\n".join([f"{question} {_('To go on, add one of:')}", *flags])


def _column_advice(reading: Reading) -> str:
    """Where a column that is not used might be what the fault is about."""
    if not reading.ignored:
        return ""
    text = _("To say what a column is, add such as --column C={field}. The fields are: {names}.")
    return "\n" + text.format(field=next(iter(reading.wanted)), names=", ".join(reading.wanted))


def _lines(outcome: Outcome) -> list[str]:
    lines = []
    if outcome.rows:
        table = [outcome.headings, *(row.cells for row in outcome.rows)]
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        for cells, is_marked in zip(table, [False, *(row.is_marked for row in outcome.rows)], strict=True):
            padded = [
                cell.ljust(width) if index < outcome.text_columns else cell.rjust(width)
                for index, (cell, width) in enumerate(zip(cells, widths, strict=True))
            ]
            lines.append(("! " if is_marked else "  ") + "  ".join(padded).rstrip())
        lines.append("")
    return [*lines, *outcome.summary, *hull_command.left_out_lines(outcome.left_out)]
