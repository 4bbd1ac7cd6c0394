"""The command line. Exit status: 0 done or passed, 1 the design does not pass, 2 bad input or a failed write."""

import argparse
import sys
from collections.abc import Sequence
from importlib import import_module

from frpdesk import InputError, i18n
from frpdesk.files.faults import unfinished
from frpdesk.i18n import N_, _

from .streams import ReaderGone, guarded_output, guarded_remarks

# The module of each command, which is imported only when wanted, and what it does.
COMMANDS = {
    "new": ("new_command", N_("write a project file from an example")),
    "check": ("check_command", N_("print the verdict and the checks")),
    "table": ("table_command", N_("print a result table as CSV; with no name, list them")),
    "export": ("export_command", N_("write the workbook, the PDF report or the drawings")),
    "import": ("import_command", N_("take prices, weights, laminates or a hull into a project")),
    "fit": ("fit_command", N_("tie a typed project to its hull")),
    "stretch": ("stretch_command", N_("write the same boat at another size")),
    "coupons": ("coupons_command", N_("reduce a test laboratory's results")),
    "optimise": ("optimise_command", N_("find the lightest or cheapest lay-ups and profiles that pass")),
    "hydrostatics": ("hull_command", N_("print the hydrostatics of a table of offsets or a mesh")),
    "waves": ("waves_command", N_("solve for the direct wave loads")),
    "fe": ("bay_command", N_("solve a finite-element model of a few frame bays")),
    "diff": ("diff_command", N_("print what changed between two project files")),
    "validate": ("validate_command", N_("recompute the validation cases on this machine")),
}
# The flags that take no value.
_SWITCHES = (
    *("-h", "--help", "--version", "--json", "--preview", "--study", "--halve"),
    *("--turn", "--no-turn", "--flip", "--new-hull"),
)
_CLOSED_PIPE = 141  # as a shell reports SIGPIPE


def main(argv: Sequence[str] | None = None) -> int:
    with guarded_remarks():
        try:
            with guarded_output():
                return _run(list(sys.argv[1:] if argv is None else argv))
        except ReaderGone:
            return _CLOSED_PIPE
        except InputError as error:
            return _refuse(error)
        except OSError as error:
            return _refuse(unfinished(error))


def _run(words: list[str]) -> int:
    position = _first_that_is_no_flag(words)
    name = words[position] if position < len(words) else ""
    if name in COMMANDS:
        arguments = command_parser(name).parse_intermixed_args(words[:position] + words[position + 1 :])
    else:
        arguments = window_parser().parse_args(words)
    i18n.use(arguments.lang or "en")  # a script's output must not depend on the system's language
    status: int = arguments.run(arguments)
    return status


def _first_that_is_no_flag(words: Sequence[str]) -> int:
    """Flags may stand before the command's name, as anywhere else."""
    position = 0
    while position < len(words) and words[position].startswith("-"):
        takes_a_value = "=" not in words[position] and words[position] not in _SWITCHES
        position += 2 if takes_a_value else 1
    return position


def _refuse(error: InputError) -> int:
    print(f"frpdesk: {error}", file=sys.stderr, flush=True)
    return 2


def command_parser(name: str) -> argparse.ArgumentParser:
    module, description = COMMANDS[name]
    parser = argparse.ArgumentParser(f"frpdesk {name}", description=_(description), allow_abbrev=False)
    return _with_arguments(parser, module)


def window_parser() -> argparse.ArgumentParser:
    listed = "\n".join(f"  frpdesk {name:14}{_(description)}" for name, (_module, description) in COMMANDS.items())
    parser = argparse.ArgumentParser(
        prog="frpdesk",
        description=_("Opens the design window."),
        epilog=_("other commands, each with its own --help:") + "\n" + listed,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    return _with_arguments(parser, "window_command")


def _with_arguments(parser: argparse.ArgumentParser, module: str) -> argparse.ArgumentParser:
    command = import_module(f".{module}", __package__)
    parser.add_argument("--lang", choices=list(i18n.LANGUAGES), help=_("the language of all that it writes"))
    command.add_arguments(parser)
    parser.set_defaults(run=command.run)
    return parser
