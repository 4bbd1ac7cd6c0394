"""`frpdesk hydrostatics`: a hull file at one draught, with no project."""

import argparse
import json
import sys
from collections.abc import Sequence
from pathlib import Path

from frpdesk.hull.hydrostatics import label_of
from frpdesk.hull.imported.reading import HullFile, size_text
from frpdesk.i18n import N_, _
from frpdesk.importing.cells import typed_number
from frpdesk.importing.hull_choices import LENGTH_UNITS, UP_AXES, Account, Choices, typed_choices
from frpdesk.model.fields import Number
from frpdesk.trace.notation import value_text

_DRAUGHT = Number(N_("Draught"), "m", -50, 200)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    help = _("a table of offsets, a hull program's text, or STL, OBJ, IGES or 3dm")
    parser.add_argument("file", metavar="HULLFILE", type=Path, help=help)
    parser.add_argument("--draught", required=True, metavar="Z", help=_("in metres above the baseline"))
    add_file_arguments(parser)
    parser.add_argument("--json", action="store_true", help=_("print every figure, as JSON"))


def add_file_arguments(parser: argparse.ArgumentParser) -> None:
    """What a hull file may leave unsaid."""
    help = _("of a hull file's lengths, where it names none")
    parser.add_argument("--unit", choices=LENGTH_UNITS, default="", help=help)
    parser.add_argument("--station-spacing", metavar="METRES", help=_("where the stations are only numbered"))
    parser.add_argument("--waterline-spacing", metavar="METRES", help=_("where the waterlines are only numbered"))
    help = _("the axis that points up, in a mesh or a surface; write a negative one as --up=-y")
    parser.add_argument("--up", choices=UP_AXES, default="", help=help)
    parser.add_argument("--encoding", default="", help=_("a text file's code page, such as cp1251"))


def choices_of(arguments: argparse.Namespace) -> Choices:
    return typed_choices(arguments.unit, arguments.station_spacing, arguments.waterline_spacing, arguments.up)


def left_out_lines(left_out: Sequence[str]) -> list[str]:
    text = _("Left out ({count}): {names}.")
    return [text.format(count=len(left_out), names="; ".join(left_out))] if left_out else []


def run(arguments: argparse.Namespace) -> int:
    draught, account = typed_number(arguments.draught, _DRAUGHT), Account()
    found = HullFile(arguments.file, arguments.encoding).hydrostatics(draught, choices_of(arguments), account)
    for note in (size_text(account), *account.notes, *left_out_lines(account.left_out)):
        print(f"frpdesk: {note}", file=sys.stderr)
    rows = ((label_of(key), value) for key, value in found.items())
    lines = [f"{_(heading.label):20}{value_text(value, heading):>12} {heading.unit}" for heading, value in rows]
    print(json.dumps(found, indent=1) if arguments.json else "\n".join(lines))
    return 0
