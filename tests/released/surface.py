"""The public surface, a line for each thing that a user's program may rely on.

`surface.txt` pins it. Run as a module, this adds what is new to that file. It never removes a line.
"""

import contextlib
import inspect
import io
import json
import tempfile
from pathlib import Path
from unittest import mock

import frpdesk
from frpdesk.model.fields import Options, Part, Rows
from frpdesk.model.record import Named, inner_kind, specs, walk
from frpdesk.model.storage import example_names, resource
from frpdesk.report import validation
from frpdesk.report.audiences import SHEETS
from frpdesk.validation import cases_about
from frpdesk_ui import cli
from frpdesk_ui.commands import command_line

PINNED = Path(__file__).with_name("surface.txt")
SAMPLES = Path(__file__).with_name("format-1")


def pinned():
    return set(PINNED.read_text("utf-8").splitlines())


def current():
    with tempfile.TemporaryDirectory() as folder:
        return {*_library(), *_paths(frpdesk.Project), *_tables(), *_names(), *_commands(), *_json_keys(Path(folder))}


def _library():
    for name in frpdesk.__all__:
        yield f"python {name}"
        if inspect.isfunction(function := getattr(frpdesk, name)):
            yield from _parameters(name, function)
    yield from _parameters("Project.edit", frpdesk.Project.edit)
    for name in [*vars(frpdesk.Results), *frpdesk.Results.__annotations__]:
        if not name.startswith("_"):
            yield f"python Results.{name}"


def _parameters(name, function):
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        place = "keyword" if parameter.kind is parameter.KEYWORD_ONLY else position
        default = "" if parameter.default is parameter.empty else f" = {parameter.default!r}"
        yield f"python {name}({place}: {parameter.name}{default})"


def _paths(kind, start=""):
    for name, spec in specs(kind).items():
        yield f"path {start}{name}"
        if isinstance(spec, Options):
            yield from (f"choice {spec.choices.__name__} {choice.value}" for choice in spec.choices)
        if isinstance(spec, Part | Rows):
            yield from _paths(inner_kind(kind, name), f"{start}{name}.")


def _tables():
    results = frpdesk.analyse(frpdesk.Project())
    for name in frpdesk.table_names():
        columns = frpdesk.table(results, name).columns
        yield from (f"table {name} {position} {column}" for position, column in enumerate(columns))


def _names():
    for name in example_names():
        yield f"example {name}"
        for path, record in walk(frpdesk.load(f"example:{name}")):
            if isinstance(record, Named):
                yield f"example {name} {path[-2]}.{record.id}"
    yield from (f"sheet {name}" for name in SHEETS)


def _commands():
    yield from _arguments("frpdesk", command_line.window_parser())
    for name in command_line.COMMANDS:
        yield from _arguments(f"frpdesk {name}", command_line.command_parser(name))


def _arguments(command, parser):
    positional = [action for action in parser._actions if not action.option_strings]
    for action in parser._actions:
        for word in action.option_strings or [f"{positional.index(action)}:{action.metavar}"]:
            takes_a_value = " VALUE" if action.option_strings and action.nargs != 0 else ""
            need = "required" if action.required else "optional"
            yield f"command {command} {word}{takes_a_value} {need}"
            yield from (f"command {command} {word} {choice}" for choice in action.choices or ())


def _json_keys(folder):
    hull = folder / "box.csv"
    hull.write_text("x,y,z\n" + "".join(f"{x},0,0\n{x},1,0\n{x},1,1\n" for x in (0, 5, 10)))
    fishing, solved = str(SAMPLES / "fishing-3gt.frpd"), str(SAMPLES / "fishing-solved.frpd")
    coupons = str(resource("validation") / "fishing_tensile.csv")
    few_cases = mock.patch.object(validation, "recomputed", return_value={"iso": cases_about("iso")})
    for command, *words in (
        ("check", fishing),
        ("coupons", coupons, "--test", "tensile", "--rules", "bki-frp"),
        ("optimise", "example:fishing-3gt", "--for", "mass", "--set", "search.stock=m300,m450,wr800"),
        ("hydrostatics", str(hull), "--draught", "0.5", "--unit", "m"),
        ("waves", solved, "--preview"),
        ("fe", fishing, "--mesh", "150"),
        ("diff", fishing, str(SAMPLES / "speedboat.frpd")),
        ("validate",),
    ):
        with contextlib.redirect_stdout(io.StringIO()) as out, few_cases:
            cli.main([command, *words, "--json"])
        yield from _keys(json.loads(out.getvalue()), f"json {command} ")


def _keys(data, start):
    if isinstance(data, list):
        for row in data:
            yield from _keys(row, start)
    elif isinstance(data, dict):
        for key, value in data.items():
            yield start + key
            yield from _keys(value, f"{start}{key}.")


if __name__ == "__main__":
    before, now = pinned(), current()
    PINNED.write_text("".join(f"{line}\n" for line in sorted(before | now)), "utf-8")
    print(*sorted(now - before), sep="\n")
