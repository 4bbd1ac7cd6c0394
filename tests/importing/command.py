"""`frpdesk import`, run as a user would."""

import contextlib
import io
import itertools
from pathlib import Path
from typing import NamedTuple

import frpdesk
from frpdesk_ui import cli
from tests.sample_files import SAMPLES, typed_file

_NUMBERS = itertools.count()


class Run(NamedTuple):
    project: frpdesk.Project | None  # None if it was refused
    said: str


PATROL = typed_file("patrol-12m")


def imported(folder, kind, file, *flags, into=PATROL):
    """`file` is a path, a sample's name, or a table's text."""
    if isinstance(file, str) and "\n" in file:
        (folder / "list.csv").write_text(file, encoding="utf-8")
        file = folder / "list.csv"
    out, said = folder / f"new{next(_NUMBERS)}.frpd", io.StringIO()
    with contextlib.redirect_stdout(said), contextlib.redirect_stderr(said):
        status = cli.main(["import", str(into), kind, str(SAMPLES / Path(file)), "--out", str(out), *flags])
    assert (status, out.exists()) in ((0, True), (2, False))
    return Run(frpdesk.load(out) if status == 0 else None, said.getvalue())
