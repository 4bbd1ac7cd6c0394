"""The command line. Exit status: 0 done or passed, 1 the design does not pass, 2 bad input or a failed write."""

import argparse
import gc
import json
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

import frpdesk
from frpdesk import InputError, Results, i18n
from frpdesk.analysis.remedies import failing_members, no_remedy_text
from frpdesk.analysis.results import workings_of
from frpdesk.files.atomic import check_target
from frpdesk.files.faults import unfinished
from frpdesk.i18n import _
from frpdesk.model.money import money_text
from frpdesk.model.numbers import rounded_text
from frpdesk.model.storage import EXAMPLE_PREFIX, example_names
from frpdesk.report.audiences import REVISIONS, Audience, sheets_for
from frpdesk.report.export import Order, write_export
from frpdesk.report.tables import summary, table_csv
from frpdesk.report.wording import NOT_APPROVED, book_name, books_text, tally_text
from frpdesk.trace.checks import Check, Verdict
from frpdesk.trace.notation import value_text

from ..display import why_no_window
from .arguments import add_changes, add_project, changed, pdf_printer, project_of, refuse_to_replace
from .streams import ReaderGone, guarded_output, guarded_remarks

FIRST_EXAMPLE = "patrol-12m"
# Each is imported only when wanted.
_MODULES = {"hydrostatics": "hull", "fe": "bay"}
_MODULES |= {name: name for name in ("import", "coupons", "waves", "diff", "validate")}
# The flags that take no value.
_SWITCHES = ("-h", "--help", "--version", "--json", "--preview", "--study", "--halve", "--turn", "--no-turn", "--flip")
_WORST_SHOWN, _REMEDIED = 10, 3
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
    parser, commands = _command_parser(name)
    if name in commands:
        arguments = parser.parse_intermixed_args(words[:position] + words[position + 1 :])
    else:
        arguments = _window_parser(commands).parse_args(words)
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


def _command_parser(wanted: str) -> tuple[argparse.ArgumentParser, dict[str, str]]:
    """That command's own parser, and what each command does."""
    commands = {
        "new": _("write a project file from an example"),
        "check": _("print the verdict and the checks"),
        "table": _("print a result table as CSV; with no name, list them"),
        "export": _("write the workbook, the PDF report or the drawings"),
        "import": _("take prices, weights, laminates or a hull into a project"),
        "coupons": _("reduce a test laboratory's results"),
        "optimise": _("find the lightest or cheapest lay-ups and profiles that pass"),
        "hydrostatics": _("print the hydrostatics of a table of offsets or a mesh"),
        "waves": _("solve for the direct wave loads"),
        "fe": _("solve a finite-element model of a few frame bays"),
        "diff": _("print what changed between two project files"),
        "validate": _("recompute the validation cases on this machine"),
    }
    parsers = {
        name: argparse.ArgumentParser(f"frpdesk {name}", description=text, allow_abbrev=False)
        for name, text in commands.items()
    }
    for command in parsers.values():
        _add_language(command)
    new, check, table, export, optimise = (parsers[name] for name in ("new", "check", "table", "export", "optimise"))
    new.add_argument("example", metavar="EXAMPLE", help=", ".join(example_names()))
    new.add_argument("path", metavar="PATH", type=Path)
    add_changes(new)
    for command, run in ((new, _new), (check, _check), (table, _table), (export, _export), (optimise, _optimise)):
        command.set_defaults(run=run)
        if command is not new:
            add_project(command)
    check.add_argument("--json", action="store_true", help=_("print every check, as JSON"))
    table.add_argument("name", metavar="NAME", nargs="?")
    export.add_argument("out", metavar="OUT", type=Path, help=_("a name that ends in .xlsx, .pdf or .dxf"))
    export.add_argument("--for", dest="audience", choices=[one.value for one in Audience], default="surveyor")
    export.add_argument("--sheets", metavar="NAME,NAME", help=_("these sheets, in place of the audience's own"))
    export.add_argument("--since", metavar="OLD", help=_("add a sheet of what changed since this project file"))
    export.add_argument("--logo", metavar="PNG", type=Path, help=_("the yard's logo, for a PDF"))
    optimise.add_argument(
        "--for", dest="objective", choices=("mass", "cost"), help=_("if not the project's own choice")
    )
    optimise.add_argument("--out", metavar="NEW", type=Path, help=_("write the proposal as a new project file"))
    optimise.add_argument("--json", action="store_true", help=_("print the proposal as JSON"))
    if wanted in _MODULES:
        module = import_module(f".{_MODULES[wanted]}_command", __package__)
        module.add_arguments(parsers[wanted])
        parsers[wanted].set_defaults(run=module.run)
    return parsers.get(wanted, check), commands


def _add_language(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--lang", choices=list(i18n.LANGUAGES), help=_("the language of all that it writes"))


def _window_parser(commands: dict[str, str]) -> argparse.ArgumentParser:
    listed = "\n".join(f"  frpdesk {name:14}{text}" for name, text in commands.items())
    parser = argparse.ArgumentParser(
        prog="frpdesk",
        description=_("Opens the design window."),
        epilog=_("other commands, each with its own --help:") + "\n" + listed,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add_project(parser, optional=True)
    _add_language(parser)
    parser.add_argument("--screenshot", metavar="PNG", type=Path, help=_("paint the window, save it and quit"))
    parser.add_argument("--version", action="version", version=f"frpdesk {frpdesk.__version__}")
    parser.set_defaults(run=_window)
    return parser


def _analysed(arguments: argparse.Namespace) -> Results:
    return frpdesk.analyse(project_of(arguments))


def _optimise(arguments: argparse.Namespace) -> int:
    from frpdesk.report.proposals import proposal_lines, proposal_summary  # not needed to start the window
    from frpdesk.search.whole_boat import optimise

    project = project_of(arguments)
    if arguments.out:
        refuse_to_replace(arguments.out)
    proposal = optimise(project.edit({"search.objective": arguments.objective or project.search.objective}))
    lines = proposal_lines(proposal)
    if arguments.out and proposal.passes:
        frpdesk.save(proposal.after.project, arguments.out)
        lines.append(_("Wrote {path}").format(path=arguments.out))
    print(json.dumps(proposal_summary(proposal), indent=1) if arguments.json else "\n".join(lines))
    return 0 if proposal.passes else 1


def _new(arguments: argparse.Namespace) -> int:
    project = changed(frpdesk.load(EXAMPLE_PREFIX + arguments.example.removeprefix(EXAMPLE_PREFIX)), arguments)
    refuse_to_replace(arguments.path)
    frpdesk.save(project, arguments.path)
    print(_("Wrote {path}").format(path=arguments.path))
    return 0


def _check(arguments: argparse.Namespace) -> int:
    results = _analysed(arguments)
    print(json.dumps(summary(results), indent=1) if arguments.json else _report(results))
    return 0 if workings_of(results).checks.verdict is Verdict.PASS else 1


def _report(results: Results) -> str:
    workings = workings_of(results)
    checks, currency = workings.checks, results.project.costing.currency
    cost = _("incomplete") if results.cost is None else money_text(results.cost, currency)
    name = results.project.particulars.name or _("Untitled")
    lines = [
        f"{name}: {_(checks.verdict.label).upper()} ({tally_text(checks)})",
        books_text(results.project, workings),
        _("Loaded weight {mass} kg; material cost {cost}.").format(mass=rounded_text(results.mass_kg, 0), cost=cost),
        _("Stability: {verdict} ({criteria}, as a yardstick).").format(
            verdict=_(results.stability_verdict), criteria=_(workings.afloat.criteria.label)
        ),
        *results.warnings,
        *(notice.text for notice in workings.afloat.notices),
        "",
    ]
    unsatisfied = int((checks.verdicts > Verdict.TO_BE_TESTED).sum())
    lines += [_check_line(checks[index]) for index in checks.worst_first[: max(unsatisfied, _WORST_SHOWN)]]
    lines += _remedy_lines(results)
    return "\n".join(
        [*lines, "", _("The worst checks are shown; `frpdesk table PROJECT checks` lists all."), _(NOT_APPROVED)]
    )


def _check_line(check: Check) -> str:
    start = f"{check.member}, {_(check.item).lower()} ({book_name(check.rules)})"
    if not check.required:
        return f"{_(check.verdict.label):14}      {start}: {check.reason}"
    required = value_text(check.required.value, check.required.column.heading)
    limit = (_("at least {value}") if check.is_minimum else _("at most {value}")).format(value=required)
    if not check.actual:
        return f"{_(check.verdict.label):14}      {start}: {limit} {check.unit}"
    actual = f"{value_text(check.actual.value, check.actual.column.heading)} {check.unit}".strip()
    line = f"{_(check.verdict.label):14}{check.utilisation:5.2f} {start}: {actual}, {limit}"
    return f"{line}. {check.reason}" if check.verdict is Verdict.FAIL and check.reason else line


def _remedy_lines(results: Results) -> list[str]:
    lines = []
    for check, remedies in failing_members(results, _REMEDIED):
        title = _("For {member} to pass on {item}, any one of these:")
        lines += ["", title.format(member=check.member, item=_(check.item).lower())]
        lines += [f"  {text}" for text in [one.text for one in remedies] or [no_remedy_text(results, check)]]
    return lines


def _table(arguments: argparse.Namespace) -> int:
    results = _analysed(arguments)
    sys.stdout.write(table_csv(results, arguments.name) if arguments.name else "\n".join([*frpdesk.table_names(), ""]))
    return 0


def _export(arguments: argparse.Namespace) -> int:
    earlier, printer = arguments.since and frpdesk.load(arguments.since), pdf_printer(arguments.out, arguments.logo)
    sheets = (*sheets_for(arguments.audience, arguments.sheets), REVISIONS)
    return _write(_analysed(arguments), arguments.out, Order(sheets, i18n.language(), earlier, printer))


def _write(results: Results, path: Path, order: Order) -> int:
    write_export(results.project, path, order, lambda _share: None)
    print(_("Wrote {path}. Verdict: {verdict}.").format(path=path, verdict=_(results.verdict)))
    return 0


def _unused_workbook(stem: str) -> Path:
    path = Path(f"{stem}.xlsx")
    number = 1
    while os.path.lexists(path):
        number += 1
        path = Path(f"{stem}-{number}.xlsx")
    return path.absolute()


def _window(arguments: argparse.Namespace) -> int:
    if arguments.screenshot:
        check_target(arguments.screenshot)
    source = arguments.project or EXAMPLE_PREFIX + FIRST_EXAMPLE
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # or it reads every installed package's metadata
    saved = frpdesk.load(source)
    project = changed(saved, arguments)
    path = None if source.startswith(EXAMPLE_PREFIX) else Path(source).absolute()
    if obstacle := why_no_window(headless_will_do=bool(arguments.screenshot)):
        if arguments.screenshot:
            raise InputError(obstacle)
        print(obstacle, _("Writing the workbook instead."))
        workbook = _unused_workbook(path.stem if path else source.removeprefix(EXAMPLE_PREFIX))
        return _write(frpdesk.analyse(project), workbook, Order(Audience.SURVEYOR.sheets, i18n.language()))
    gc.disable()  # start-up makes many objects and no garbage; the window turns it on again
    from ..application import run_window

    return run_window(
        saved, project, path, arguments.screenshot, arguments.lang, saved is project and not arguments.project
    )
