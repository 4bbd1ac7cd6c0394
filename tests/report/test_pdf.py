import json
import re

import pypdf
import pytest
from PySide6.QtGui import QImage

import frpdesk
from frpdesk import i18n
from frpdesk.model.storage import typed_boat
from frpdesk.report import validation
from frpdesk.report.workbook.pages import number_text
from frpdesk.validation import cases_about
from frpdesk_ui import cli
from tests.sample_files import typed_file


def pages_in(path):
    return pypdf.PdfReader(path).pages


def words_on(page):
    return " ".join(page.extract_text().split())


def pictures_on(page):
    """How many are drawn. pypdf's own list of them would parse the whole page."""
    drawn = re.findall(r"(/\w+)\s+Do\b", page.get_contents().get_data().decode("latin-1"))
    return sum(page["/Resources"]["/XObject"][name]["/Subtype"] == "/Image" for name in drawn)


def test_every_check_is_on_an_a4_page_under_the_logo(tmp_path, qapp):
    logo = QImage(90, 30, QImage.Format.Format_RGB32)
    logo.fill(0x336699)
    logo.save(str(tmp_path / "logo.png"))
    words = [
        "export",
        typed_file("patrol-12m"),
        str(tmp_path / "boat.pdf"),
        "--sheets",
        "Scantlings,Midship section,Weight",
    ]
    assert cli.main([*words, "--logo", str(tmp_path / "logo.png")]) == 0
    pages = pages_in(tmp_path / "boat.pdf")
    assert all((page.mediabox.width, page.mediabox.height) == (842, 595) and pictures_on(page) == 1 for page in pages)
    texts = [words_on(page) for page in pages]
    listed = [text for text in texts if "Scantlings" in text]
    checks = frpdesk.table(frpdesk.analyse(typed_boat("patrol-12m")), "checks")
    assert len(listed) > 8 and all("Utilisation" in text for text in listed) and "Neutral axis" in " ".join(texts)
    assert all(f"{used:.2f}" in " ".join(listed) for used in checks.utilisation.dropna())
    assert cli.main([*words, "--logo", "README.md"]) == 2


@pytest.mark.parametrize("first", ["Summary", "Laminates"])
def test_the_contents_give_each_sheets_first_page(tmp_path, qapp, first):
    names = ["Loads", "Weight", "Cost", "Methods"]
    words = ["export", typed_file("fishing-3gt"), str(tmp_path / "boat.pdf"), "--sheets", ",".join([first, *names])]
    assert cli.main(words) == 0
    texts = [words_on(page) for page in pages_in(tmp_path / "boat.pdf")]
    contents = texts[first != "Summary"].partition("Contents")[2]
    for name in names:
        number = next(at for at, text in enumerate(texts, 1) if f"of {len(texts)} {name} " in text)
        assert f"{name} {number} " in contents + " "
    assert "workbook" not in " ".join(texts)


@pytest.mark.parametrize(
    ("value", "numbers", "english", "indonesian"),
    [
        (1234.567, "#,##0.00", "1,234.57", "1.234,57"),
        (-0.001, "#,##0.0", "0.0", "0,0"),
        (1.5e6, '"Rp"#,##0', "Rp1,500,000", "Rp1.500.000"),
        (0.000123, "0.000E+00", "1.230E-04", "1,230E-04"),
    ],
)
def test_numbers_are_written_as_the_reader_writes_them(value, numbers, english, indonesian):
    with i18n.speaking("id"):
        assert number_text(value, numbers) == indonesian
    assert number_text(value, numbers) == english


def test_the_validation_report_shows_a_failure_and_what_is_unconfirmed(tmp_path, qapp, capsys, monkeypatch):
    cases = cases_about("laminates")
    cases[0] = cases[0]._replace(actual=2 * cases[0].expected)
    monkeypatch.setattr(validation, "run_apart", lambda *_task: json.loads(json.dumps({"laminates": cases})))
    assert cli.main(["validate", str(tmp_path / "report.pdf"), "--json"]) == 1
    found = json.loads(capsys.readouterr().out)
    assert [case["passed"] for case in found["cases"]] == [False] + [True] * (len(cases) - 1)
    assert {"DNV", "BKI"} < {one["source"][:3] for one in found["unconfirmed"]}
    assert f"{len(cases) - 1} of {len(cases)} cases" in words_on(pages_in(tmp_path / "report.pdf")[0])
