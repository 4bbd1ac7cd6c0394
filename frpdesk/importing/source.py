"""A file's sheets, whatever its format."""

from pathlib import Path

from ..errors import InputError
from ..files.delimited import grid_of
from ..files.grid import Grid
from ..files.spreadsheets import is_spreadsheet, sheets_of
from ..files.text import decoded, read_bytes
from ..i18n import _

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")


class Source:
    """Text stays undivided until asked for, since a machine's curve is too long to be held as cells."""

    def __init__(self, path: Path, encoding: str = "") -> None:
        self.name, self.stem, content = path.name, path.stem, read_bytes(path)
        self.text = "" if is_spreadsheet(content) else decoded(content, path, encoding)
        self._sheets = sheets_of(self.name, content) if is_spreadsheet(content) else []
        if not self._sheets and not self.text[:10_000].strip():
            raise InputError(_("{name} is empty. Choose another file.").format(name=self.name))
        if self.text[:200].lstrip().startswith(("<", "%PDF", "{")):
            raise InputError(_("{name} is not a table. Save it as CSV, xlsx, xls or ods.").format(name=self.name))

    def grids(self, only_the_head: bool = False) -> list[Grid]:
        return self._sheets or [grid_of(self.name, self.text, only_the_head=only_the_head)]

    def title_of(self, grid: Grid) -> str:
        """The sheet's own name or, if it is the only one, the file's."""
        return grid.name.removeprefix(f"{self.name} › ") if grid.name != self.name else self.stem
