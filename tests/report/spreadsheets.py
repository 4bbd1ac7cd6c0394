"""Recalculating a workbook in LibreOffice."""

import shutil
import subprocess
import tempfile
from pathlib import Path

import openpyxl
import pytest

needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice Calc is not installed")
_PROFILE = tempfile.TemporaryDirectory()  # a new one for each run would cost seconds


def recalculated(book, folder):
    """Saving with openpyxl drops every cached value; a plain conversion would keep them and prove nothing."""
    book.save(folder / "stripped.xlsx")
    command = ["soffice", f"-env:UserInstallation={Path(_PROFILE.name).as_uri()}", "--headless"]
    command += ["--convert-to", "xlsx", "--outdir", str(folder / "out"), str(folder / "stripped.xlsx")]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    return openpyxl.load_workbook(folder / "out" / "stripped.xlsx", data_only=True)


def formula_cells(book):
    return [(sheet.title, cell.coordinate) for sheet in book for row in sheet for cell in row if cell.data_type == "f"]


def differences(cells, expected, actual):
    """Lamination theory has entries that are zero but for rounding, hence the absolute tolerance."""
    found = []
    for sheet, at in cells:
        wanted, got = expected[sheet][at].value, actual[sheet][at].value
        if isinstance(wanted, str) or isinstance(got, str):
            same = str(wanted).strip() == str(got or "").strip()
        else:
            same = got == pytest.approx(wanted, rel=1e-9, abs=1e-9 if sheet == "Lamination" else 1e-12)
        if not same:
            found.append((sheet, at, wanted, got))
    return found


def cell_in(sheet, row_label, heading=None):
    """The value of the first row so labelled or, in a table, its cell under the nearest such heading above."""
    for row in sheet.iter_rows():
        if row[0].value != row_label:
            continue
        if heading is None:
            return row[2]
        for above in range(row[0].row - 1, 0, -1):
            labels = [cell.value for cell in sheet[above]]
            if heading in labels:
                return row[labels.index(heading)]
    raise LookupError(f"{sheet.title} has no {row_label} under {heading}")
