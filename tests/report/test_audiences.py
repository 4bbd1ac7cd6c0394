import re
import zipfile

import openpyxl
import pytest

import frpdesk
from frpdesk.analysis.results import workings_of
from frpdesk.model.storage import typed_boat
from frpdesk.report.workbook import calculations
from frpdesk_ui import cli
from tests.report.spreadsheets import cell_in, differences, formula_cells, needs_libreoffice, recalculated
from tests.sample_files import typed_file

SECRETS = {"quotation.wage": 76543.21, "quotation.margin_pct": 23.456789}
PRIVATE = {"business.expenses.4.price": 432109.87, "business.expenses.4.name": "Skipper Budi"}


def results(**changes):
    return frpdesk.analyse(typed_boat("catamaran-6m").edit(SECRETS | PRIVATE | changes))


def whole_text(path):
    with zipfile.ZipFile(path) as archive:
        return "".join(archive.read(name).decode() for name in archive.namelist() if name.endswith(".xml"))


@pytest.mark.parametrize(
    ("audience", "secret", "private"), [("surveyor", 0, 0), ("shop", 0, 0), ("owner", 0, 1), ("all", 1, 1)]
)
def test_a_copy_holds_nothing_that_it_leaves_out(audience, secret, private, tmp_path):
    frpdesk.export(results(), tmp_path / "copy.xlsx", audience)
    text, commerce = whole_text(tmp_path / "copy.xlsx"), workings_of(results()).commerce
    stages, npv = commerce.estimate.prices.stages, commerce.appraisal.views[0][0].value("NPV")
    for value in (*SECRETS.values(), int(stages.value("margin", 2)), int(stages.value("labour", 2)), "Yard's margin"):
        assert (str(value) in text) == secret, value
    for value in (*PRIVATE.values(), int(abs(npv)), int(stages.value("price", 2)), "EBITDA"):
        assert (str(value) in text) == private, value
    named = set(re.findall(r"'([^'<]+)'!", text))
    assert named and named <= set(re.findall(r'<sheet name="([^"]+)"', text))


@needs_libreoffice
@pytest.mark.thorough
def test_the_business_case_follows_its_inputs_in_a_spreadsheet(tmp_path, monkeypatch):
    monkeypatch.setattr(calculations, "_LONGEST_NUMBER", 0)  # or a larger sum would take a wider cell
    taxed = {"business.tax_pct": 25, "business.repayment": "annuity", "business.years": 12, "quotation.mould_life": 2}
    taxed |= {"quotation.wage": 8000, "business.discount_pct": 10}  # like enough that both have the same layout
    changes = {"quotation.wage": 9000, "quotation.boats": 4, "business.interest_pct": 9, "business.discount_pct": 11}
    sheets = ["Materials", "Laminates", "Cost", "Quotation", "Build cost", "Purchase list", "Business case"]
    sheets += ["Laminating cards", "Crack repair"]
    for name, own in (("before", taxed), ("after", taxed | changes)):
        frpdesk.export(results(**own), tmp_path / f"{name}.xlsx", sheets=sheets)
    book = openpyxl.load_workbook(tmp_path / "before.xlsx")
    labels = (("Build cost", "Wage per hour"), ("Quotation", "Boats in the series"))
    labels += (("Business case", "Interest a year"), ("Business case", "Discount rate"))
    for (sheet, label), value in zip(labels, changes.values(), strict=True):
        cell_in(book[sheet], label).value = value
    assert "+NPV(" in cell_in(book["Business case"], "Net present value").value
    assert "IRR(" in cell_in(book["Business case"], "Internal rate of return").value
    cells = [(sheet, at) for sheet, at in formula_cells(book) if sheet != "As exported" and book[sheet][at].row > 1]
    engine = openpyxl.load_workbook(tmp_path / "after.xlsx", data_only=True)
    assert differences(cells, engine, recalculated(book, tmp_path))[:10] == []


def test_the_command_takes_an_audience_or_sheets(tmp_path, capsys):
    words = ["export", typed_file("catamaran-6m"), str(tmp_path / "copy.xlsx")]
    assert cli.main([*words, "--sheets", "purchase-list, Quotation"]) == 0
    assert openpyxl.load_workbook(tmp_path / "copy.xlsx").sheetnames == ["Quotation", "Purchase list", "As exported"]
    assert cli.main([*words, "--for", "shop", "--sheets", "margins"]) == 2
    assert "There is no sheet “margins”" in capsys.readouterr().err
