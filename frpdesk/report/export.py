"""Results to a file, in the format that its name asks for."""

import os
from collections.abc import Callable, Collection, Iterable
from pathlib import Path

from ..analysis.results import Results
from ..errors import InputError
from ..files.atomic import write_atomically
from ..i18n import _
from .audiences import sheets_for

WORKBOOK_SUFFIX, DRAWING_SUFFIX = ".xlsx", ".dxf"


def export(
    results: Results, path: str | os.PathLike[str], audience: str = "surveyor", sheets: Iterable[str] | None = None
) -> None:
    """Write the workbook (.xlsx) or the drawings (.dxf). A failure raises InputError, and spares any old file.

    The audience is `surveyor`, `shop`, `owner` or `all`. `sheets`, by name, replace its own.
    """
    write_export(results, Path(path), sheets_for(audience, sheets), lambda _share: None)


def write_export(results: Results, path: Path, sheets: Collection[str], progress: Callable[[float], None]) -> Path:
    """`progress` is told the share that is done, and may raise to stop before the file is touched."""
    if path.suffix.lower() == DRAWING_SUFFIX:
        from .drawings import dxf_bytes  # ezdxf is slow to import

        write_atomically(path, dxf_bytes(results))
        return path
    if path.suffix.lower() != WORKBOOK_SUFFIX:
        raise InputError(_("Cannot export to {path}. Give a name that ends in .xlsx or .dxf.").format(path=path))
    # Excel locks an open workbook only on Windows; elsewhere its owner file is the only sign.
    for owner_file in (f"~${path.name}", f".~lock.{path.name}#"):
        if os.path.exists(path) and os.path.exists(path.with_name(owner_file)):
            message = _(
                "{path} is open in Excel or LibreOffice. Close it, or use another name. "
                "If it is not open, delete the leftover file {owner_file}. Nothing was changed."
            )
            raise InputError(message.format(path=path, owner_file=owner_file))
    from .workbook import workbook_bytes  # XlsxWriter is slow to import, and the window starts without it

    write_atomically(path, workbook_bytes(results, sheets, progress))
    return path
